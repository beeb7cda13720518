"""Interior local minima by their definition, written apart from the solver's update.

A variable is in the relative interior of its minimizers when the slopes of (4) just left and just
right of it have left < 0 < right, or are both 0. At a bound, the slope beyond it is infinite.
"""

from collections.abc import Sequence
from fractions import Fraction

import z3

from proofcheck.core import smt
from solver.model.problem import Problem
from solver.model.row import Row


def is_inside(row: Row, t: Fraction, u: Sequence[Fraction]) -> bool:
    """Whether the variable is interior at t. `u` holds the arguments of all columns there."""
    if (row.lower is not None and t < row.lower) or (row.upper is not None and t > row.upper):
        return False
    hinges = [(u[j], c) for j, c in row.entries]
    if row.w is not None:
        hinges.append((row.w - t, Fraction(-1)))
    left = row.cost + sum(c for at, c in hinges if at > 0 or (at == 0 and c < 0))
    right = row.cost + sum(c for at, c in hinges if at > 0 or (at == 0 and c > 0))
    if t in (row.lower, row.upper):
        return right > 0 if t == row.lower else left < 0
    return left < 0 < right or left == 0 == right


def is_interior_minimum(problem: Problem, point: Sequence[Fraction]) -> bool:
    u = list(problem.v)
    for row, t in zip(problem.rows, point, strict=True):
        for j, c in row.entries:
            u[j] += c * t
    return all(is_inside(row, t, u) for row, t in zip(problem.rows, point, strict=True))


def find_interior_minimum(problem: Problem) -> list[Fraction] | None:
    """One from Z3, which is told nothing of the global optimum, or None if there is none."""
    point = [z3.Real(f"t{i}") for i in range(len(problem.rows))]
    u = [smt.real(v_j) for v_j in problem.v]
    for row, t in zip(problem.rows, point, strict=True):
        for j, c in row.entries:
            u[j] += smt.real(c) * t
    conditions = [_inside(row, t, u) for row, t in zip(problem.rows, point, strict=True)]
    model = smt.find_model("an interior local minimum", conditions)
    return None if model is None else [smt.value(model, t) for t in point]


def _inside(row: Row, t: z3.ArithRef, u: Sequence[z3.ArithRef]) -> z3.BoolRef:
    hinges = [(u[j], c) for j, c in row.entries]
    if row.w is not None:
        hinges.append((smt.real(row.w) - t, Fraction(-1)))
    left = right = smt.real(row.cost)
    for at, c in hinges:
        left += z3.If(at >= 0 if c < 0 else at > 0, smt.real(c), 0)
        right += z3.If(at >= 0 if c > 0 else at > 0, smt.real(c), 0)
    within = [z3.Or(z3.And(left < 0, right > 0), z3.And(left == 0, right == 0))]
    at_bounds = []
    if row.lower is not None:
        within.append(t > smt.real(row.lower))
        at_bounds.append(z3.And(t == smt.real(row.lower), right > 0))
    if row.upper is not None:
        within.append(t < smt.real(row.upper))
        at_bounds.append(z3.And(t == smt.real(row.upper), left < 0))
    return z3.Or(z3.And(within), *at_bounds)

"""Any linear program that is the dual (5) of some problem in form (4), section 4.5.

Column j is the program's variable j, scaled to [0, 1]. Each finite side of a row is a constraint
with one multiplier, and an equality is one constraint: first the rows' lower sides and equalities,
then their upper sides. A variable that occurs in one constraint alone is private to it:

- One with an infinite bound is a y, z, q or r of (5), and becomes a bound on the multiplier.
- A bounded third variable is an s of (5), and makes the multiplier a phi instead of a lambda.

The columns of both kinds stay empty. The phi come first, then the lambda, each in that order.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Unpack

import numpy as np

from solver.applications.arrays import matrix
from solver.applications.linear.constraints import (
    Constraints,
    Multipliers,
    multipliers,
    one_sided,
    variable_name,
)
from solver.applications.parts import Named, Part
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Integers, Mask, Vector, first_true, offsets
from solver.control.options import Options, checked
from solver.dispatch import solve_with
from solver.errors import InputError
from solver.model.inputs import bounds, naming
from solver.model.instances import LinearProgram
from solver.model.problem import Bounds, Problem


@dataclass(frozen=True, eq=False)
class LinearReduction(Reduction):
    """The program's variable j is `base[j] + span[j] * x_j`, with s_i in place of `thirds[i]`."""

    program: LinearProgram
    constraints: Constraints
    multipliers: Multipliers
    base: Vector
    span: Vector
    thirds: Indices

    def solve(self, options: Options) -> "LinearAnswer":
        return LinearAnswer(self, solve_with(self.problem, options))


class LinearAnswer(Answer[LinearReduction]):
    """`value` is the program's own objective, without integrality."""

    @cached_property
    def x(self) -> Vector | None:
        """An optimum in the program's own variables, if the status is `optimal`."""
        reduction, dual = self._reduction, self.solution.certificate.dual
        if dual is None:
            return None
        thirds = dual.s - dual.x[reduction.thirds]
        unit = dual.x + thirds.scatter_sum(reduction.thirds, len(dual.x))
        x = reduction.base + reduction.span * unit
        return x + reduction.multipliers.repair(reduction.constraints.residuals(x), len(x))

    def _parts(self) -> dict[str, Part]:
        columns = self._reduction.program.column_names
        return {"x": None if self.x is None else Named(columns, self.x)}


def reduce_linear(program: LinearProgram) -> LinearReduction:
    gains = program.objective if program.maximize else -program.objective
    lower, upper, p = program.lower, program.upper, len(program.objective)
    constraints = one_sided(program)
    rows, columns, size = constraints.rows, constraints.columns, len(constraints.sides)
    occurrences = np.bincount(columns, minlength=p)
    _require_bounds(program, gains, occurrences)
    box = multipliers(program, constraints, gains)

    base = lower.values.where(lower.finite, upper.values)
    span = (upper.values - base).where(lower.finite & upper.finite).positive_part()
    scaled = constraints.coefficients * span[columns]
    live = (scaled.numerators != 0) & ~box.fixed[rows]
    unit = _units(rows[live], abs(scaled[live]), constraints.residuals(base), size)
    third = _thirds(rows, live, occurrences[columns] == 1, unit.numerators != 0)
    thirds, is_phi = columns[third], np.bincount(rows[third], minlength=size) == 1

    # (5h) subtracts s, so a third variable that is added counts down from its upper bound.
    flipped = np.bincount(columns[third & (scaled.numerators > 0)], minlength=p) == 1
    base, span = upper.values.where(flipped, base), (-span).where(flipped, span)
    cost, v = constraints.residuals(base), gains * span
    constant = (gains * base).sum() + (program.offset if program.maximize else -program.offset)

    # (4) has no variable with lower = upper, so such a multiplier is substituted.
    substituted = box.lower.values.where(box.fixed)
    v += (scaled * substituted[rows]).scatter_sum(columns, p)
    constant += (cost * substituted).sum()

    order = np.concatenate([np.flatnonzero(is_phi), np.flatnonzero(~is_phi & ~box.fixed)])
    kept, in_phi = live & ~third, is_phi[rows]
    entries = np.concatenate([np.flatnonzero(kept & in_phi), np.flatnonzero(kept & ~in_phi)])
    unit = unit.where(unit.numerators != 0, Vector.full(size, 1))
    problem = Problem(
        starts=offsets(np.bincount(rows[entries], minlength=size)[order]),
        columns=columns[entries],
        coefficients=_divide(scaled[entries], unit[rows[entries]]),
        cost=_divide(cost[order], unit[order]),
        w=v[thirds],
        lower=Bounds((box.lower.values * unit)[order], box.lower.finite[order]),
        upper=Bounds((box.upper.values * unit)[order], box.upper.finite[order]),
        v=v.where(np.bincount(thirds, minlength=p) == 0),
        constant=constant,
    )
    name = "the LP relaxation" if program.integer.any() else "the LP"
    goal = Goal("lp", "objective", name, 1 if program.maximize else -1)
    return LinearReduction(problem, goal, program, constraints, box, base, span, thirds)


def _require_bounds(program: LinearProgram, gains: Vector, occurrences: Indices) -> None:
    for side, ends, sign in (("lower", program.lower, -1), ("upper", program.upper, 1)):
        runaway = (occurrences == 0) & (sign * gains.numerators > 0)
        if (j := first_true(~ends.finite & (runaway | (occurrences > 1)))) is not None:
            why = (
                "and no constraint, so the LP is unbounded or infeasible"
                if runaway[j]
                else f"but occurs in {occurrences[j]} constraints, so form (4) needs a finite one"
            )
            raise InputError(f"the variable {variable_name(program, j)} has no {side} bound {why}")


def _units(rows: Indices, sizes: Vector, cost: Vector, size: int) -> Vector:
    """For each row, the one size of all its entries if that also divides its cost, or else 0."""
    largest = np.zeros(size, sizes.numerators.dtype)
    np.maximum.at(largest, rows, sizes.numerators)
    uniform = largest != 0
    uniform[rows[sizes.numerators != largest[rows]]] = False
    unit = Vector(largest, sizes.denominator)
    whole, divisor = _common(cost, unit.where(uniform, Vector.full(size, 1)))
    return unit.where(uniform & (whole % divisor == 0))


def _thirds(rows: Indices, live: Mask, private: Mask, has_unit: Mask) -> Mask:
    """By entry: the last private one in each row that has a unit and exactly three entries."""
    triple = has_unit & (np.bincount(rows[live], minlength=len(has_unit)) == 3)
    candidates = np.flatnonzero(live & private & triple[rows])
    third = np.zeros(len(rows), bool)
    third[candidates[np.diff(rows[candidates], append=-1) != 0]] = True
    return third


def _common(left: Vector, right: Vector) -> tuple[Integers, Integers]:
    denominator = math.lcm(left.denominator, right.denominator)
    return left.over(denominator), right.over(denominator)


def _divide(values: Vector, units: Vector) -> Vector:
    """Entry by entry, where each unit is 1 or divides its value."""
    numerators, divisors = _common(values, units)
    exact = numerators % divisors == 0
    quotients = Vector(numerators // divisors)
    return quotients if exact.all() else quotients.where(exact, values)


def linear_program(
    objective: object,
    A: object = None,
    *,
    row_lower: object = None,
    row_upper: object = None,
    lower: object = 0,
    upper: object = None,
    maximize: bool = False,
    **options: Unpack[Options],
) -> LinearAnswer:
    """Optimize objective . x subject to row_lower <= Ax <= row_upper and lower <= x <= upper.

    A is nested lists, a NumPy array or a SciPy sparse matrix. One number may stand for all of a
    bound, and None or infinity is no bound. A variable in several constraints needs both bounds.
    """
    with naming("objective"):
        objective = Vector.of(objective)
    starts, columns, coefficients = matrix("A", A, len(objective))
    program = LinearProgram(
        maximize=bool(maximize),
        objective=objective,
        offset=Fraction(0),
        starts=starts,
        columns=columns,
        coefficients=coefficients,
        row_lower=bounds("row_lower", row_lower, len(starts) - 1),
        row_upper=bounds("row_upper", row_upper, len(starts) - 1),
        lower=bounds("lower", lower, len(objective), "variables"),
        upper=bounds("upper", upper, len(objective), "variables"),
        integer=np.zeros(len(objective), bool),
        column_names=(),
        row_names=(),
    )
    return reduce_linear(program).solve(checked(options))

"""Weighted partial Max-SAT (10) and Min-Ones, section 4.1.

Column i is variable i + 1. The phi are the soft clauses and the lambda the hard ones, each in input
order, with A = S, a = n^S, B = -H and b = 1 - n^H as in the paper. A repeated literal counts once,
and a tautology is the empty row with n = 1. Min-Ones has no phi, and v = -weight.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import Any, Unpack

import numpy as np

from solver.applications.arrays import (
    MAX_ITEMS,
    integers,
    non_negative,
    whole,
)
from solver.applications.propagation import refute
from solver.applications.reduction import Answer, Goal, Reduction, readable
from solver.arithmetic.vector import Indices, Vector, first_true, offsets, owners
from solver.control.options import Options, checked
from solver.control.solution import Solution
from solver.dispatch import solve_with
from solver.errors import InputError
from solver.model.inputs import is_single, naming, numbers
from solver.model.instances import Formula
from solver.model.problem import Bounds, Problem

MAX_SAT = Goal("maxsat", "satisfied weight", "the LP relaxation (10)", 1)
MIN_ONES = Goal("minones", "weight of the true variables", "the LP relaxation of Min-Ones", -1)


@dataclass(frozen=True, eq=False)
class MaxSatReduction(Reduction):
    def solve(self, options: Options) -> "MaxSatAnswer":
        return MaxSatAnswer(self, _solve(self.problem, options))

    def describe(self, status: str, value: Fraction | None) -> str:
        verdict = super().describe(status, value)
        if status == "unbounded" or value is None:
            return verdict
        return f"{verdict}, so cost >= {readable(self.problem.w.sum() - value)}"


@dataclass(frozen=True, eq=False)
class MinOnesReduction(Reduction):
    def solve(self, options: Options) -> "MinOnesAnswer":
        return MinOnesAnswer(self, _solve(self.problem, options))


class MaxSatAnswer(Answer[MaxSatReduction]):
    """No assignment that meets the hard clauses satisfies more soft weight than `value`."""

    @property
    def cost(self) -> Fraction | None:
        """The total soft weight less `value`: no such assignment falsifies less."""
        return None if self.value is None else self.problem.w.sum() - self.value

    @property
    def x(self) -> Vector | None:
        """An optimum of (10), variable 1 first, if the status is `optimal`."""
        return self._x


class MinOnesAnswer(Answer[MinOnesReduction]):
    """In no satisfying assignment do the true variables weigh less than `value`."""

    @property
    def x(self) -> Vector | None:
        """An optimum of the relaxation, variable 1 first, if the status is `optimal`."""
        return self._x


def _solve(problem: Problem, options: Options) -> Solution:
    if problem.in_class:
        return solve_with(problem, options)
    # Outside the class, sweeps on an infeasible problem would only lower the bound for ever.
    return refute(problem) or solve_with(problem, options, bounded=True)


def reduce_max_sat(formula: Formula) -> MaxSatReduction:
    return MaxSatReduction(_problem(formula), MAX_SAT)


def reduce_min_ones(formula: Formula, weights: Vector) -> MinOnesReduction:
    """The constraints are the hard clauses, or all clauses if none is hard, as in plain CNF."""
    kept = formula.hard if formula.hard.any() else ~formula.hard
    lengths = np.diff(formula.starts)
    constraints = replace(
        formula,
        starts=offsets(lengths[kept]),
        literals=formula.literals[np.repeat(kept, lengths)],
        hard=kept[kept],
        weights=formula.weights[kept],
    )
    return MinOnesReduction(replace(_problem(constraints), v=-weights), MIN_ONES)


def _problem(formula: Formula) -> Problem:
    clauses, soft = len(formula.hard), ~formula.hard
    m, width = int(soft.sum()), max(formula.variables, 1)
    row_of_clause = np.where(soft, np.cumsum(soft), m + np.cumsum(formula.hard)) - 1

    # One sort puts the rows in order, and a variable's occurrences in a clause side by side.
    places = row_of_clause[owners(formula.starts)] * width + np.abs(formula.literals) - 1
    keys = np.sort(2 * places + (formula.literals < 0))
    places, negated = np.divmod(keys[np.diff(keys, prepend=-1) != 0], 2)
    rows, columns = np.divmod(places, width)
    tautology = np.zeros(clauses, bool)
    tautology[rows[np.diff(places, prepend=-1) == 0]] = True
    kept = ~tautology[rows]
    rows, columns, negated = rows[kept], columns[kept], negated[kept]

    n = np.bincount(rows[negated == 1], minlength=clauses) + tautology
    is_soft = np.arange(clauses) < m
    return Problem(
        starts=offsets(np.bincount(rows, minlength=clauses)),
        columns=columns,
        coefficients=Vector(np.where(rows < m, 1 - 2 * negated, 2 * negated - 1)),
        cost=Vector(np.where(is_soft, n, 1 - n)),
        w=formula.weights[soft],
        lower=Bounds(Vector.full(clauses), is_soft),
        upper=Bounds(Vector.full(clauses), ~is_soft),
        v=Vector.full(formula.variables),
    )


def max_sat(
    soft: object,
    weights: object = 1,
    *,
    hard: object = (),
    variables: int | None = None,
    **options: Unpack[Options],
) -> MaxSatAnswer:
    """The LP relaxation (10) of weighted partial Max-SAT. It is exact for clauses of length 2.

    soft, hard  Clauses as in DIMACS: [1, -3] is "x1 or not x3".
    weights     A non-negative number for each soft clause, or one for all.
    variables   Their number. By default the largest that occurs.
    """
    formula = _formula(_clauses("soft", soft), weights, _clauses("hard", hard), variables)
    return reduce_max_sat(formula).solve(checked(options))


def min_ones(
    clauses: object,
    weights: object = 1,
    *,
    variables: int | None = None,
    **options: Unpack[Options],
) -> MinOnesAnswer:
    """The LP relaxation of Min-Ones: satisfy all clauses with the least weight of true variables.

    clauses    As in DIMACS: [1, -3] is "x1 or not x3".
    weights    A number for each variable, or one for all.
    variables  Their number. By default that of the weights, or the largest that occurs.
    """
    if variables is None and not is_single(weights):
        with naming("weights"):
            weights = Vector.of(weights)
        variables = len(weights)
    formula = _formula(_clauses("clauses", clauses), 1, _clauses("hard", ()), variables)
    by_variable = numbers("weights", weights, formula.variables, "variables")
    return reduce_min_ones(formula, by_variable).solve(checked(options))


def _clauses(name: str, clauses: Any) -> tuple[Indices, Indices]:
    """The length of each clause, and all their literals."""
    expected = "clauses, each a list of non-zero integers"
    if isinstance(clauses, np.ndarray) and clauses.ndim == 2:
        lengths, flat = np.full(len(clauses), clauses.shape[1]), clauses.reshape(-1)
    else:
        try:
            clauses = list(clauses)
            lengths = np.fromiter(map(len, clauses), np.int64)
        except TypeError:
            raise InputError(f"{name}: expected {expected}") from None
        flat = integers(name, chain.from_iterable(clauses), expected)
    literals = integers(name, flat, expected)
    if literals.ndim != 1:
        raise InputError(f"{name}: expected {expected}")
    outside = (literals == 0) | (literals > MAX_ITEMS) | (literals < -MAX_ITEMS)
    if (k := first_true(outside)) is not None:
        raise InputError(
            f"{name}[{owners(offsets(lengths))[k]}] has the literal {literals[k]}, "
            f"but variables count from 1 to at most {MAX_ITEMS:,}"
        )
    return lengths, literals.astype(np.int64)


def _formula(
    soft: tuple[Indices, Indices],
    weights: object,
    hard: tuple[Indices, Indices],
    variables: int | None,
) -> Formula:
    lengths, literals = (np.concatenate(parts) for parts in zip(soft, hard, strict=True))
    largest = int(np.abs(literals).max(initial=0))
    variables = largest if variables is None else whole("variables", variables)
    if largest > variables:
        raise InputError(f"variable {largest} occurs, but there are only {variables} variables")
    m = len(soft[0])
    by_clause = non_negative("weights", weights, m, "soft clauses")
    return Formula(
        variables=variables,
        starts=offsets(lengths),
        literals=literals,
        hard=np.arange(len(lengths)) >= m,
        weights=Vector.concatenate([by_clause, Vector.full(len(lengths) - m)]),
    )

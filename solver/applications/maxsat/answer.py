"""What a solution of form (4) says about a formula."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from solver.applications.maxsat.form import clause_problem
from solver.applications.maxsat.propagation import refute
from solver.applications.parts import Part
from solver.applications.reduction import Answer, Goal, Reduction, readable
from solver.arithmetic.vector import Vector, offsets
from solver.control.options import Options
from solver.control.solution import Solution
from solver.dispatch import solve_with
from solver.model.instances import Formula
from solver.model.problem import Problem

MAX_SAT = Goal("maxsat", "satisfied weight", "the LP relaxation (10)", 1)
MIN_ONES = Goal("minones", "weight of the true variables", "the LP relaxation of Min-Ones", -1)


@dataclass(frozen=True, eq=False)
class MaxSatReduction(Reduction):
    formula: Formula

    def solve(self, options: Options) -> "MaxSatAnswer":
        return MaxSatAnswer(self, _solve(self.problem, options))

    def describe(self, status: str, value: Fraction | None) -> str:
        verdict = super().describe(status, value)
        if status == "unbounded" or value is None:
            return verdict
        return f"{verdict}, so cost >= {readable(self.problem.w.sum() - value)}"


@dataclass(frozen=True, eq=False)
class MinOnesReduction(Reduction):
    formula: Formula
    """The constraints alone, all hard."""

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

    def _parts(self) -> dict[str, Part]:
        return {"cost": self.cost, "x": self.x}


class MinOnesAnswer(Answer[MinOnesReduction]):
    """In no satisfying assignment do the true variables weigh less than `value`."""

    @property
    def x(self) -> Vector | None:
        """An optimum of the relaxation, variable 1 first, if the status is `optimal`."""
        return self._x

    def _parts(self) -> dict[str, Part]:
        return {"x": self.x}


def _solve(problem: Problem, options: Options) -> Solution:
    if problem.in_class:
        return solve_with(problem, options)
    # Outside the class, sweeps on an infeasible problem would only lower the bound for ever.
    return refute(problem) or solve_with(problem, options, bounded=True)


def reduce_max_sat(formula: Formula) -> MaxSatReduction:
    return MaxSatReduction(clause_problem(formula), MAX_SAT, formula)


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
    return MinOnesReduction(replace(clause_problem(constraints), v=-weights), MIN_ONES, constraints)

"""A labelling and its score, from a solution of form (4)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from solver.applications.arrays import above_half
from solver.applications.parts import Part
from solver.applications.potts.form import many_labels, penalise_forbidden, two_labels
from solver.applications.potts.model import Potts, improve
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Vector
from solver.control.options import Options
from solver.dispatch import solve_multilabel, solve_with
from solver.model.certificate import Certificate, Dual
from solver.model.multilabel import Layout

GOAL = Goal("potts", "score", "the LP relaxation (19)", 1)


@dataclass(frozen=True, eq=False)
class PottsReduction(Reduction):
    model: Potts

    def solve(self, options: Options) -> "PottsAnswer":
        if self.model.labels == 2:
            return PottsAnswer(self, solve_with(self.problem, options))
        solution = solve_multilabel(self.problem, self.model.labels, options)
        answer = PottsAnswer(self, solution)
        if answer.status != "bound" or answer.labelling is None:
            return answer
        proof = _close_gap(self, solution.certificate.lambda_, answer.labelling)
        if proof is None:
            return answer
        return PottsAnswer(self, replace(solution, certificate=proof, interior=False, reason=None))


class PottsAnswer(Answer[PottsReduction]):
    """No labelling scores more than `value`."""

    @property
    def x(self) -> Vector | None:
        """If `optimal`, the marginals by node: of label 1 with two labels, or else of each."""
        return self._x

    @cached_property
    def labelling(self) -> Indices | None:
        """A label for each node, or None if the one that was found has a forbidden part."""
        if self.status == "infeasible":
            return None
        model, x = self._reduction.model, self._x
        if model.labels > 2:
            preference = self._arguments if x is None else x
            rounded = preference.numerators.reshape(-1, model.labels).argmax(axis=1)
        else:
            ones = self._arguments.numerators > 0 if x is None else above_half(x)
            rounded = ones.astype(np.int64)
        if model.score(rounded) != self.value:
            rounded = improve(model, rounded)
        return rounded if model.allows(rounded) else None

    @cached_property
    def score(self) -> Fraction | None:
        """That of `labelling`."""
        return None if self.labelling is None else self._reduction.model.score(self.labelling)

    @property
    def gap(self) -> Fraction | None:
        """`value` less `score`. If it is 0, no labelling is better."""
        return None if self.value is None or self.score is None else self.value - self.score

    def _parts(self) -> dict[str, Part]:
        return {"labelling": self.labelling, "score": self.score, "gap": self.gap}


def reduce_potts(model: Potts, goal: Goal = GOAL) -> PottsReduction:
    if model.labels == 2:
        return PottsReduction(two_labels(model), goal, model)
    model = penalise_forbidden(model)
    return PottsReduction(many_labels(model), goal, model)


def _close_gap(reduction: PottsReduction, point: Vector, labelling: Indices) -> Certificate | None:
    """The proof that a labelling is an optimum of the LP, if a point next to this one gives it.

    Complementary slackness puts lambda on its bounds across each cut edge, which sweeps may only
    approach. So those are moved there, and each mu_i is set to the maximum at its node again.
    """
    problem, model = reduction.problem, reduction.model
    x = np.zeros(problem.p, np.int64)
    x[model.places(labelling)] = 1
    by_node = x.reshape(-1, model.labels)
    slope = (by_node[model.tails] - by_node[model.heads]).reshape(-1)
    edge_part, zeros = slice(len(slope)), Vector.full(model.nodes)
    lower, upper = problem.lower.values[edge_part], problem.upper.values[edge_part]
    lambda_ = lower.where(slope > 0, upper.where(slope < 0, point[edge_part]))
    moved = Layout(problem, model.labels).with_maxima(lambda_)
    value = moved[len(slope) :].sum() + problem.constant
    if value != model.score(labelling):
        return None
    q, r = (
        Vector.concatenate([Vector(side(slope, 0)), zeros]) for side in (np.maximum, np.minimum)
    )
    empty = Vector.full(0)
    dual = Dual(x=Vector(x), s=empty, y=empty, z=empty, q=q, r=r)
    return Certificate(value, empty, moved, dual)

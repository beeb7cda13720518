"""MAP inference with Potts potentials (19), section 4.4.

With two labels, by (21), column i has v_i = theta_i(1) - theta_i(0). Each edge gives lambda_ij(0)
then lambda_ij(1), within half its weight of 0. A repulsive edge is an attractive one with the
labels of j swapped. Hard clauses follow: the forbidden labels, then the excluded pairs.

With more labels the layout is that of `solver.model.multilabel`.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Unpack

import numpy as np

from solver.applications.arrays import above_half, interleave, pairs, refuse_masked
from solver.applications.potts_model import Potts, from_tables, improve, weighted
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Mask, Vector, first_true, offsets
from solver.control.options import Options, checked
from solver.dispatch import solve_multilabel, solve_with
from solver.errors import InputError
from solver.model.certificate import Certificate, Dual
from solver.model.inputs import numbers
from solver.model.multilabel import Layout
from solver.model.problem import Bounds, Problem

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


def reduce_potts(model: Potts, goal: Goal = GOAL) -> PottsReduction:
    if model.labels == 2:
        return PottsReduction(_two_labels(model), goal, model)
    model = _penalise_forbidden(model)
    return PottsReduction(_many_labels(model), goal, model)


def _two_labels(model: Potts) -> Problem:
    edges, weights, zeros = len(model.tails), model.weights, model.unaries[0::2]
    coefficients = np.tile(np.array([-1, 1, 1, -1], np.int64), (edges, 1))
    cost = np.zeros((edges, 2), np.int64)
    repulsive = np.flatnonzero(weights.numerators < 0)
    coefficients[repulsive], cost[repulsive] = (-1, -1, 1, 1), (1, -1)
    sizes = np.abs(weights.numerators)
    half = Vector(interleave(sizes, sizes), 2 * weights.denominator)
    problem = Problem(
        starts=np.arange(0, 4 * edges + 1, 2),
        columns=interleave(model.tails, model.heads, model.tails, model.heads),
        coefficients=Vector(coefficients.reshape(-1)),
        cost=Vector(cost.reshape(-1)),
        w=Vector.full(0),
        lower=Bounds.at(-half),
        upper=Bounds.at(half),
        v=model.unaries[1::2] - zeros,
        constant=model.constant + zeros.sum() - weights[repulsive].sum(),
    )
    return _with_clauses(problem, np.flatnonzero(model.forbidden), model.exclusions)


def _with_clauses(problem: Problem, forbidden: Indices, exclusions: Indices) -> Problem:
    """Add lambda >= 0 for each clause "one of these nodes has its other label"."""
    clauses = len(forbidden) + len(exclusions)
    if clauses == 0:
        return problem
    nodes, labels = np.divmod(np.concatenate([forbidden, exclusions.reshape(-1)]), 2)
    starts = offsets(np.repeat([1, 2], [len(forbidden), len(exclusions)]))
    return replace(
        problem,
        starts=np.concatenate([problem.starts, problem.starts[-1] + starts[1:]]),
        columns=np.concatenate([problem.columns, nodes]),
        coefficients=Vector.concatenate([problem.coefficients, Vector(1 - 2 * labels)]),
        cost=Vector.concatenate([problem.cost, Vector(np.add.reduceat(labels, starts[:-1]) - 1)]),
        lower=Bounds.concatenate([problem.lower, Bounds.at(Vector.full(clauses))]),
        upper=Bounds.concatenate([problem.upper, Bounds.infinite(clauses)]),
    )


def _penalise_forbidden(model: Potts) -> Potts:
    """Forbidden labels get a unary so low that moving their mass to any other label gains."""
    if not model.forbidden.any():
        return model
    if (i := first_true(model.forbidden.reshape(-1, model.labels).all(axis=1))) is not None:
        raise InputError(f"every label of variable {i} is forbidden, so there is no labelling")
    pull = model.weights.scatter_sum(model.tails, model.nodes)
    pull += model.weights.scatter_sum(model.heads, model.nodes)
    lowest = model.unaries.numerators.reshape(-1, model.labels).min(axis=1)
    low = Vector(lowest, model.unaries.denominator) - pull - Vector.full(model.nodes, 1)
    node_of_place = np.arange(len(model.unaries)) // model.labels
    return replace(model, unaries=low[node_of_place].where(model.forbidden, model.unaries))


def _many_labels(model: Potts) -> Problem:
    labels, nodes = model.labels, model.nodes
    size, places = len(model.tails) * labels, nodes * labels
    ends = np.stack([model.tails, model.heads], axis=1) * labels
    columns = ends[:, None, :] + np.arange(labels)[None, :, None]
    signs = np.tile(np.array([1, -1], np.int64), size)
    half = Vector(np.repeat(model.weights.numerators, labels), 2 * model.weights.denominator)
    return Problem(
        starts=offsets(np.repeat([2, labels], [size, nodes])),
        columns=np.concatenate([columns.reshape(-1), np.arange(places)]),
        coefficients=Vector.concatenate([Vector(signs), Vector.full(places, -1)]),
        cost=Vector.concatenate([Vector.full(size), Vector.full(nodes, 1)]),
        w=Vector.full(0),
        lower=Bounds.concatenate([Bounds.at(-half), Bounds.infinite(nodes)]),
        upper=Bounds.concatenate([Bounds.at(half), Bounds.infinite(nodes)]),
        v=model.unaries,
        constant=model.constant,
    )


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


def potts(
    unaries: object,
    edges: object,
    weights: object = None,
    *,
    tables: object = None,
    **options: Unpack[Options],
) -> PottsAnswer:
    """The LP relaxation (19) of maximizing the unaries less the weights of the edges that are cut.

    unaries  A row for each node, with a score for each of at least two labels; -inf forbids one.
    edges    Pairs of nodes, which count from 0.
    weights  A number for each edge, or one for all; by default 1. Negative only with two labels.
    tables   With two labels, in place of weights: a 2 x 2 table of scores for each edge.
    """
    scores, forbidden, shape = _scores("unaries", unaries)
    if len(shape) != 2 or shape[1] < 2:
        raise InputError(f"unaries: expected the shape (nodes, labels >= 2), not {shape}")
    nodes, labels = shape
    tails, heads, _ = pairs("edges", edges, nodes)
    if tables is None:
        by_edge = numbers("weights", 1 if weights is None else weights, len(tails), "edges")
        if labels > 2 and (negative := by_edge.numerators < 0).any():
            raise InputError(f"weights[{negative.argmax()}] is negative, which needs two labels")
        model = weighted(labels, scores, forbidden, tails, heads, by_edge)
    else:
        if weights is not None or labels != 2:
            raise InputError("tables need two labels, and take the place of weights")
        entries, absent, shape = _scores("tables", tables)
        if shape != (len(tails), 2, 2) and (len(entries) or len(tails)):
            raise InputError(f"tables: expected the shape ({len(tails)}, 2, 2), not {shape}")
        if (loops := tails == heads).any():
            raise InputError(f"edges[{loops.argmax()}] is a loop, which cannot have a table")
        model = from_tables(scores, forbidden, tails, heads, entries, absent)
    return reduce_potts(model).solve(checked(options))


def _scores(name: str, values: Any) -> tuple[Vector, Mask, tuple[int, ...]]:
    """An array's entries in a row with 0 for -inf, where the -inf are, and its shape."""
    refuse_masked(name, values)
    try:
        # As objects, large integers are not rounded for having a float beside them.
        array = np.asarray(values, None if isinstance(values, np.ndarray) else object)
    except ValueError:
        raise InputError(f"{name}: the rows differ in length") from None
    flat = array.reshape(-1)
    if flat.dtype.kind not in "fO":
        return numbers(name, flat, len(flat), "entries"), np.zeros(len(flat), bool), array.shape
    if flat.dtype == object and any(isinstance(entry, list | tuple | np.ndarray) for entry in flat):
        raise InputError(f"{name}: the rows differ in length")
    absent = flat == -np.inf
    return numbers(name, np.where(absent, 0, flat), len(flat), "entries"), absent, array.shape

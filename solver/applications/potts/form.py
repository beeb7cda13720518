"""MAP inference with Potts potentials (19) in form (4).

With two labels, by (21), column i has v_i = theta_i(1) - theta_i(0). Each edge gives lambda_ij(0)
then lambda_ij(1), within half its weight of 0. A repulsive edge is an attractive one with the
labels of j swapped. Hard clauses follow: the forbidden labels, then the excluded pairs.

With more labels the layout is that of `solver.model.multilabel`.
"""

from dataclasses import replace

import numpy as np

from solver.applications.arrays import interleave
from solver.applications.potts.model import Potts
from solver.arithmetic.vector import Indices, Vector, first_true, offsets
from solver.errors import InputError
from solver.model.problem import Bounds, Problem


def two_labels(model: Potts) -> Problem:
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


def penalise_forbidden(model: Potts) -> Potts:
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


def many_labels(model: Potts) -> Problem:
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

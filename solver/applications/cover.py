"""Weighted vertex cover (11), section 4.2.

Column i is vertex i, with v_i = -weight. lambda_e >= 0 is edge e, in input order, with +1 at both
ends and b = -1. A loop has a single +1, so it forces its vertex into the cover.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Unpack

import numpy as np

from solver.applications.arrays import interleave, non_negative, pairs, whole
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Vector, offsets
from solver.control.options import Options, checked
from solver.dispatch import solve_with
from solver.model.inputs import is_single, naming
from solver.model.instances import Graph
from solver.model.problem import Bounds, Problem

GOAL = Goal("cover", "cover weight", "the LP relaxation (11)", -1)


@dataclass(frozen=True, eq=False)
class CoverReduction(Reduction):
    graph: Graph

    def solve(self, options: Options) -> "CoverAnswer":
        return CoverAnswer(self, solve_with(self.problem, options))


class CoverAnswer(Answer[CoverReduction]):
    """`value` is the least weight of a fractional cover, so no cover weighs less."""

    @property
    def x(self) -> Vector | None:
        """An optimum of (11) with entries 0, 1/2 and 1, or None if the status is `bound`."""
        return self._x

    @cached_property
    def fixed_in(self) -> Indices:
        """Some minimum cover has all of these and none of `fixed_out` (Nemhauser and Trotter)."""
        return self._vertices_at(1)

    @cached_property
    def fixed_out(self) -> Indices:
        """The vertices with x = 0. Like `fixed_in`, it is empty if the status is `bound`."""
        return self._vertices_at(0)

    @cached_property
    def cover(self) -> Indices:
        """The vertices of a cover. At an optimum it is x rounded up, at most twice `value`."""
        if self.x is not None:
            return np.flatnonzero(self.x.numerators)
        graph = self._reduction.graph
        chosen = self._arguments.numerators >= 0
        missed = ~(chosen[graph.tails] | chosen[graph.heads])
        tails, heads, weights = graph.tails[missed], graph.heads[missed], graph.weights.numerators
        chosen[np.where(weights[tails] <= weights[heads], tails, heads)] = True
        return np.flatnonzero(chosen)

    @cached_property
    def cover_weight(self) -> Fraction:
        return self._reduction.graph.weights[self.cover].sum()

    def _vertices_at(self, level: int) -> Indices:
        if self.x is None:
            return np.zeros(0, np.int64)
        return np.flatnonzero(self.x.numerators == level * self.x.denominator)


def reduce_cover(graph: Graph) -> CoverReduction:
    edges = len(graph.tails)
    columns = interleave(graph.tails, graph.heads)
    loops = graph.tails == graph.heads
    if loops.any():
        starts, columns = offsets(2 - loops), np.delete(columns, 2 * np.flatnonzero(loops))
    else:
        starts = np.arange(0, 2 * edges + 1, 2)
    problem = Problem(
        starts=starts,
        columns=columns,
        coefficients=Vector.full(len(columns), 1),
        cost=Vector.full(edges, -1),
        w=Vector.full(0),
        lower=Bounds.at(Vector.full(edges)),
        upper=Bounds.infinite(edges),
        v=-graph.weights,
    )
    return CoverReduction(problem, GOAL, graph)


def vertex_cover(
    edges: object, weights: object = 1, *, vertices: int | None = None, **options: Unpack[Options]
) -> CoverAnswer:
    """The LP relaxation (11) of minimum-weight vertex cover.

    edges     Pairs of vertices, which count from 0.
    weights   A non-negative number for each vertex, or one for all.
    vertices  Their number. By default that of the weights, or the largest vertex plus one.
    """
    if vertices is not None:
        vertices = whole("vertices", vertices)
    elif not is_single(weights):
        with naming("weights"):
            weights = Vector.of(weights)
        vertices = len(weights)
    tails, heads, vertices = pairs("edges", edges, vertices)
    graph = Graph(
        vertices=vertices,
        tails=tails,
        heads=heads,
        weights=non_negative("weights", weights, vertices, "vertices"),
        names=np.arange(vertices),
    )
    return reduce_cover(graph).solve(checked(options))

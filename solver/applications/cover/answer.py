"""What an optimum of the vertex cover LP (11) says about the graph."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from solver.applications.cover.form import cover_problem
from solver.applications.parts import Named, Part
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Vector
from solver.control.options import Options
from solver.dispatch import solve_with
from solver.model.instances import Graph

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

    def _parts(self) -> dict[str, Part]:
        names = self._reduction.graph.names
        return {
            "x": None if self.x is None else Named(names, self.x),
            "fixed_in": names[self.fixed_in],
            "fixed_out": names[self.fixed_out],
            "cover": names[self.cover],
            "cover_weight": self.cover_weight,
        }


def reduce_cover(graph: Graph) -> CoverReduction:
    return CoverReduction(cover_problem(graph), GOAL, graph)

"""The cut and the flow of a network, from a solution of form (4)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Unpack

import numpy as np

from solver.applications.arrays import above_half, interleave
from solver.applications.flow.form import cut_problem
from solver.applications.parts import Part
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Mask, Vector
from solver.control.options import Options, checked
from solver.dispatch import solve_with
from solver.model.instances import Network
from solver.model.problem import Bounds, Problem

GOAL = Goal("flow", "maximum flow", "the LP relaxation (13) of minimum cut", -1)


@dataclass(frozen=True, eq=False)
class CutReduction(Reduction):
    network: Network

    def solve(self, options: Options) -> "CutAnswer":
        return CutAnswer(self, solve_with(self.problem, options))


class CutAnswer(Answer[CutReduction]):
    """`value` is the maximum flow. The cut is a minimum cut if the status is `optimal`."""

    @cached_property
    def source_side(self) -> Mask:
        """For each node, whether it is on the source's side of the cut."""
        network = self._reduction.network
        # Every threshold of an optimal x is a minimum cut.
        side = self._arguments.numerators > 0 if self._x is None else above_half(self._x)
        side[network.source], side[network.sink] = True, False
        return side

    @cached_property
    def cut(self) -> Indices:
        """The arcs that leave the source's side, by position in the input."""
        network, side = self._reduction.network, self.source_side
        return np.flatnonzero(side[network.tails] & ~side[network.heads])

    @cached_property
    def cut_capacity(self) -> Fraction:
        """An upper bound on the maximum flow, equal to `value` if the status is `optimal`."""
        return self._reduction.network.capacities[self.cut].sum()

    def flow(self, **options: Unpack[Options]) -> Vector | None:
        """A conserving maximum flow, by arc, or None unless both solves reach their optimum.

        The phi of (14) need not conserve, so this takes a second solve.
        """
        if self.status != "optimal" or self.value is None:
            return None
        return _route(self._reduction.network, self.value, checked(options))

    def _parts(self) -> dict[str, Part]:
        network = self._reduction.network
        return {
            "source_side": np.flatnonzero(self.source_side) + 1,
            "cut": np.stack([network.tails[self.cut], network.heads[self.cut]], 1) + 1,
            "cut_capacity": self.cut_capacity,
        }


def reduce_cut(network: Network) -> CutReduction:
    return CutReduction(cut_problem(network), GOAL, network)


def _route(network: Network, amount: Fraction, options: Options) -> Vector | None:
    """A flow of a given value, as lambda in a problem whose u_i is the excess at node i.

    The excesses sum to 0, so the objective is 0 exactly when the flow conserves.
    """
    tails, heads, s, t = network.tails, network.heads, network.source, network.sink
    useful = (network.capacities.numerators > 0) & (tails != heads) & (heads != s) & (tails != t)
    arcs = np.flatnonzero(useful)
    problem = Problem(
        starts=np.arange(0, 2 * len(arcs) + 1, 2),
        columns=interleave(tails[arcs], heads[arcs]),
        coefficients=Vector(np.tile(np.array([-1, 1], np.int64), len(arcs))),
        cost=Vector.full(len(arcs)),
        w=Vector.full(0),
        lower=Bounds.at(Vector.full(len(arcs))),
        upper=Bounds.at(network.capacities[arcs]),
        v=Vector.from_fractions([amount, -amount]).scatter_sum(np.array([s, t]), network.nodes),
    )
    certificate = solve_with(problem, options).certificate
    return certificate.lambda_.scatter_sum(arcs, len(tails)) if certificate.value == 0 else None

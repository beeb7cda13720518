"""Minimum cut (13) and maximum flow (14), section 4.3.

Column i is node i. phi_e >= 0 is arc e = (i, j), in input order, with w = its capacity and the
row y_e <= 1 - x_i + x_j, into which x_s = 1 and x_t = 0 are substituted. That one rule also covers
arcs from s to t, into s and out of t, and loops; the columns of s and t stay empty. The constant
is minus the total capacity, so the minimum of (4) is minus the maximum flow.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Unpack

import numpy as np

from solver.applications.arrays import above_half, interleave, non_negative, pairs, whole
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Mask, Vector, offsets
from solver.control.options import Options, checked
from solver.dispatch import solve_with
from solver.errors import InputError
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


def reduce_cut(network: Network) -> CutReduction:
    tails, heads, s, t = network.tails, network.heads, network.source, network.sink
    from_source, to_source, proper = tails == s, heads == s, tails != heads
    has_tail = proper & ~from_source & (tails != t)
    has_head = proper & ~to_source & (heads != t)
    kept = interleave(has_tail, has_head)
    signs = np.tile(np.array([-1, 1], np.int8), len(tails))
    problem = Problem(
        starts=offsets(has_tail.astype(np.int8) + has_head),
        columns=interleave(tails, heads)[kept],
        coefficients=Vector(signs[kept].astype(np.int64)),
        cost=Vector((np.int8(1) - from_source + to_source).astype(np.int64)),
        w=network.capacities,
        lower=Bounds.at(Vector.full(len(tails))),
        upper=Bounds.infinite(len(tails)),
        v=Vector.full(network.nodes),
        constant=-network.capacities.sum(),
    )
    return CutReduction(problem, GOAL, network)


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


def min_cut(
    arcs: object,
    capacities: object,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
    **options: Unpack[Options],
) -> CutAnswer:
    """The minimum cut (13) between two nodes, whose capacity is the maximum flow.

    arcs        Pairs (tail, head) of nodes, which count from 0.
    capacities  A non-negative number for each arc, or one for all.
    nodes       Their number. By default the largest node plus one.
    """
    source, sink = whole("source", source), whole("sink", sink)
    if source == sink:
        raise InputError(f"the source and the sink are both node {source}")
    if nodes is not None:
        nodes = whole("nodes", nodes)
        if max(source, sink) >= nodes:
            raise InputError(f"the source {source} or the sink {sink} is outside range({nodes})")
    tails, heads, nodes = pairs("arcs", arcs, nodes)
    network = Network(
        nodes=max(nodes, source + 1, sink + 1),
        source=source,
        sink=sink,
        tails=tails,
        heads=heads,
        capacities=non_negative("capacities", capacities, len(tails), "arcs"),
    )
    return reduce_cut(network).solve(checked(options))

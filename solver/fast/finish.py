"""The finish of `solver.exact.finish` on scaled integers, after a few sweeps for a warm start."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from solver.arithmetic.vector import MACHINE_LIMIT, Integers, Vector
from solver.exact.finish import radius
from solver.fast.jit import interpreted
from solver.fast.passes import Data, Edges, build_edges, share_flow, sweep_edges
from solver.fast.pseudoflow import Pseudoflow
from solver.fast.scaling import ScaledFlow
from solver.model.problem import Problem

_LIMIT = MACHINE_LIMIT // 16
"""On inputs up to this size, no kernel of the finish forms a number that int64 cannot hold."""
WARM_SWEEPS = 3
_FINE_GRID = 8
"""Midpoints say little unless the average excess spans this many steps of the grid."""


class FastFinish:
    """Has the same parts as the exact `Finish`, and works on a problem in the class only."""

    def __init__(self, problem: Problem, start: Vector | None, max_sweeps: int) -> None:
        self._denominator = unit = problem.denominator
        # On its rays, a cost acts as any integer there does.
        cost = problem.cost.floor(1)
        steps = cost.numerators if cost.magnitude < 8 else np.clip(cost.numerators, -8, 8)
        signs = problem.coefficients.floor(1).numerators
        self._data = Data.of(problem, unit, signs, steps.astype(np.int64, copy=False))
        self._reach = int(radius(problem) * unit)
        start = Vector.full(len(cost)) if start is None else start.floor(unit)
        u, edges = self._build(start.numerators, problem.v.over(unit))
        self._of_row = edges.of_row
        self._warm_flow = np.zeros(len(edges.ends), u.dtype)
        total = Vector(u).norm()
        machine = u.dtype != object and total <= _LIMIT
        self.sweeps = max_sweeps if machine and total >= _FINE_GRID * len(u) else 0
        for _ in range(self.sweeps):
            sweep_edges(edges.ends, edges.forward, edges.backward, u, self._warm_flow)
        # Without an edge at a negated node, the doubled graph is two copies of one graph.
        self._copies = 2 if np.bitwise_or.reduce(edges.ends, axis=None) & 1 else 1
        ends, forward, backward, _ = edges
        if self._copies == 1:
            network = u, ends >> 1, forward, backward
        else:
            mirrored = np.concatenate([ends, ends[:, ::-1] ^ 1])
            excess = np.column_stack([u, -u]).ravel()
            network = excess, mirrored, np.tile(forward, 2), np.tile(backward, 2)
        self._flow = Pseudoflow(*network) if machine else ScaledFlow(*network)

    def _build(self, start: Integers, v: Integers) -> tuple[Integers, Edges]:
        """Set the point on the flat pieces, in int64 if possible, and return its u and edges."""
        size = len(start)
        arrays = (start, v)
        if self._reach <= _LIMIT and not any(a.dtype == object for a in (*arrays, *self._data)):
            self._t, u, edges = start.copy(), v.copy(), _blank_edges(size, np.int64)
            count = build_edges(self._data, self._reach, _LIMIT, self._t, u, edges)
            if count >= 0:
                return u, _first(edges, count)
        self._data = self._data.big()
        self._t, u, edges = start.astype(object), v.astype(object), _blank_edges(size, object)
        limit = self._reach * (size + 1)
        count = interpreted(build_edges)(self._data, self._reach, limit, self._t, u, edges)
        return u, _first(edges, count)

    def run(self) -> Iterator[None]:
        return self._flow.run()

    @property
    def steps(self) -> int:
        """Block steps: the move onto the flat pieces, then each merger of two trees."""
        return 1 + self._flow.steps

    @property
    def imbalance(self) -> Fraction:
        """Half the sum of all |u_j|: the part of the objective that the flow lowers."""
        return Vector(self._flow.excess, 2 * self._copies * self._denominator).norm()

    @property
    def point(self) -> Vector:
        """The current point, which is always feasible."""
        t, copies = self._t.copy(), self._copies
        flows = self._flow.flow.reshape(copies, len(self._warm_flow))
        flow = sum(flows, copies * self._warm_flow).astype(t.dtype, copy=False)
        share = interpreted(share_flow) if t.dtype == object else share_flow
        share(self._data, self._reach, copies, self._of_row, flow, t)
        return Vector(t, copies * self._denominator)

    @property
    def x(self) -> Vector:
        """At the end, an optimal x."""
        cut = self._flow.cut.astype(np.int64)
        return Vector(cut) if self._copies == 1 else Vector(cut[0::2] + 1 - cut[1::2], 2)


def _blank_edges(size: int, dtype: type) -> Edges:
    ends = np.empty((size, 2), np.uint32)
    return Edges(ends, np.empty(size, dtype), np.empty(size, dtype), np.empty(size, np.int32))


def _first(edges: Edges, count: int) -> Edges:
    return Edges(edges.ends[:count], edges.forward[:count], edges.backward[:count], edges.of_row)

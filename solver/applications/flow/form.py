"""Minimum cut (13) and maximum flow (14) in form (4).

Column i is node i. phi_e >= 0 is arc e = (i, j), in input order, with w = its capacity and the
row y_e <= 1 - x_i + x_j, into which x_s = 1 and x_t = 0 are substituted. That one rule also covers
arcs from s to t, into s and out of t, and loops; the columns of s and t stay empty. The constant
is minus the total capacity, so the minimum of (4) is minus the maximum flow.
"""

import numpy as np

from solver.applications.arrays import interleave
from solver.arithmetic.vector import Vector, offsets
from solver.model.instances import Network
from solver.model.problem import Bounds, Problem


def cut_problem(network: Network) -> Problem:
    tails, heads, s, t = network.tails, network.heads, network.source, network.sink
    from_source, to_source, proper = tails == s, heads == s, tails != heads
    has_tail = proper & ~from_source & (tails != t)
    has_head = proper & ~to_source & (heads != t)
    kept = interleave(has_tail, has_head)
    signs = np.tile(np.array([-1, 1], np.int8), len(tails))
    return Problem(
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

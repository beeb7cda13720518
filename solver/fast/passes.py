"""Kernels that walk the rows of form (4) in exact integers.

A kernel that could overflow watches a running bound, and gives up before it does. It is then run
again as plain Python, on big integers.
"""

from typing import NamedTuple

import numpy as np

from solver.arithmetic.vector import Integers, Mask
from solver.fast.jit import helper, kernel
from solver.model.problem import Problem

NO_EDGE = -1


class Data(NamedTuple):
    """The rows, with w and the bounds as numerators over one denominator."""

    starts: Integers
    columns: Integers
    coefficients: Integers
    cost: Integers
    w: Integers
    lower: Integers
    has_lower: Mask
    upper: Integers
    has_upper: Mask

    @staticmethod
    def of(problem: Problem, denominator: int, coefficients: Integers, cost: Integers) -> "Data":
        arrays = (
            problem.starts,
            problem.columns,
            coefficients,
            cost,
            problem.w.over(denominator),
            problem.lower.values.over(denominator),
            problem.lower.finite,
            problem.upper.values.over(denominator),
            problem.upper.finite,
        )
        return Data(*map(np.ascontiguousarray, arrays))

    @property
    def is_big(self) -> bool:
        return any(array.dtype == object for array in self)

    def big(self) -> "Data":
        return Data(*(array.astype(object) for array in self))


class Edges(NamedTuple):
    """The two-entry rows as edges between signed nodes: 2j has excess u_j, and 2j + 1 has -u_j."""

    ends: Integers
    forward: Integers
    backward: Integers
    of_row: Integers
    """2e if the variable rises with the flow on edge e, 2e + 1 if it falls, or NO_EDGE."""


@helper
def _flat_piece(data: Data, i: int, reach: int) -> tuple[int, int]:
    """`solver.exact.finish.flat_piece` in integers: `slope` is twice that of h_i right of w_i."""
    slope = 2 * data.cost[i]
    for k in range(data.starts[i], data.starts[i + 1]):
        slope += data.coefficients[k]
    left = data.lower[i] if data.has_lower[i] else -reach
    right = data.upper[i] if data.has_upper[i] else reach
    if slope < 0:
        return right, right
    if i >= len(data.w):
        return left, right if slope == 0 else left
    kink = min(max(data.w[i], left), right)
    return kink if slope < 2 else left, right if slope == 0 else kink if slope <= 2 else left


@kernel
def build_edges(data: Data, reach: int, limit: int, t: Integers, u: Integers, edges: Edges) -> int:
    """Move t onto the flat pieces, add it into u, and list the edges, merging parallel neighbours.

    Returns the number of edges, or -1 if an entry of u would pass the limit.
    """
    count, tail, head = 0, -1, -1
    for i in range(len(t)):
        left, right = _flat_piece(data, i, reach)
        value = t[i] = min(max(t[i], left), right)
        first, end = data.starts[i], data.starts[i + 1]
        if value != 0:
            for k in range(first, end):
                u[data.columns[k]] += data.coefficients[k] * value
                if abs(u[data.columns[k]]) > limit:
                    return -1
        edges.of_row[i] = NO_EDGE
        if end - first < 2 or left == right:
            continue
        source = 2 * data.columns[first] + (data.coefficients[first] > 0)
        target = 2 * data.columns[first + 1] + (data.coefficients[first + 1] < 0)
        if source & target & 1:
            source, target = target ^ 1, source ^ 1
        falls = (source == head and target == tail) or (source == tail ^ 1 and target == head ^ 1)
        e = count - 1
        if not (falls or (source == tail and target == head)) or (
            edges.forward[e] + edges.backward[e] > limit
        ):
            e, count, tail, head, falls = count, count + 1, source, target, False
            edges.ends[e, 0], edges.ends[e, 1] = tail, head
            edges.forward[e] = edges.backward[e] = 0
        edges.forward[e] += value - left if falls else right - value
        edges.backward[e] += right - value if falls else value - left
        edges.of_row[i] = 2 * e + falls
    return count


@kernel
def sweep_edges(
    ends: Integers, forward: Integers, backward: Integers, u: Integers, flow: Integers
) -> None:
    """Move each edge's flow to the middle of its minimizers, rounded to the grid."""
    for e in range(len(flow)):
        i, j = ends[e, 0] >> 1, ends[e, 1] >> 1
        sign_i, sign_j = 1 - 2 * np.int64(ends[e, 0] & 1), 1 - 2 * np.int64(ends[e, 1] & 1)
        empties = min(max(sign_i * u[i], -backward[e]), forward[e])
        fills = min(max(-sign_j * u[j], -backward[e]), forward[e])
        step = (empties + fills) >> 1
        u[i] -= sign_i * step
        u[j] += sign_j * step
        forward[e] -= step
        backward[e] += step
        flow[e] += step


@kernel
def share_flow(
    data: Data, reach: int, scale: int, of_row: Integers, flow: Integers, t: Integers
) -> None:
    """Scale t, and move each variable by as much of its edge's flow as its piece allows."""
    for i in range(len(t)):
        value, e = scale * t[i], of_row[i] >> 1
        if of_row[i] != NO_EDGE and flow[e] != 0:
            left, right = _flat_piece(data, i, reach)
            sign = -1 if of_row[i] & 1 else 1
            step = min(max(sign * flow[e], scale * left - value), scale * right - value)
            flow[e] -= sign * step
            value += step
        t[i] = value


@kernel
def add_rows(
    starts: Integers,
    columns: Integers,
    coefficients: Integers,
    t: Integers,
    limit: int,
    u: Integers,
) -> bool:
    """Add A'phi + B'lambda to u. False if an entry would pass the limit."""
    for i in range(len(t)):
        if t[i] != 0:
            for k in range(starts[i], starts[i + 1]):
                u[columns[k]] += coefficients[k] * t[i]
                if abs(u[columns[k]]) > limit:
                    return False
    return True


@kernel
def fill_duals(
    data: Data, t: Integers, x: Integers, one: int, s: Integers, low: Integers, high: Integers
) -> bool:
    """Theorem 2's `row_duals` for every row, in units of 1 / one, into arrays of zeros.

    False if (5h) or (5i) fails.
    """
    for i in range(len(t)):
        slope = data.cost[i]
        for k in range(data.starts[i], data.starts[i + 1]):
            slope += data.coefficients[k] * x[data.columns[k]]
        if i < len(s) and t[i] <= data.w[i]:
            s[i] = one if t[i] < data.w[i] else min(max(slope, 0), one)
            slope -= s[i]
        if slope > 0 and data.has_lower[i] and t[i] == data.lower[i]:
            low[i] = slope
        elif slope < 0 and data.has_upper[i] and t[i] == data.upper[i]:
            high[i] = slope
        elif slope != 0:
            return False
    return True

"""Appendix A in floats, for rows of any length. The result only guides: it is evaluated exactly."""

import numpy as np
from numpy.typing import NDArray

from solver.arithmetic.vector import Indices, Vector
from solver.fast.jit import helper, kernel
from solver.model.problem import Problem
from solver.model.update import DELTA

Floats = NDArray[np.float64]
_Three = tuple[float, float, float]

_ONE = np.uint64(1)
_SHORT = 24
"""This many kinks are picked one at a time, before the rest are sorted."""


class FloatDescent:
    """Cyclic updates to the midpoint of the minimizers, or DELTA into a half-line of them."""

    def __init__(self, problem: Problem, start: Vector) -> None:
        self.t = start.floats()
        self._u = problem.arguments(start).floats()
        self._cost, self._w = problem.cost.floats(), problem.w.floats()
        self._constant = float(problem.constant)
        longest = int(np.diff(problem.starts).max(initial=0))
        self._rows = (
            np.ascontiguousarray(problem.starts),
            np.ascontiguousarray(problem.columns),
            problem.coefficients.floats(),
            self._cost,
            self._w,
            np.where(problem.lower.finite, problem.lower.values.floats(), -np.inf),
            np.where(problem.upper.finite, problem.upper.values.floats(), np.inf),
            float(DELTA),
            np.empty(longest + 1),
            np.empty(longest + 1),
        )

    def sweep(self) -> None:
        _sweep(*self._rows, self.t, self._u)

    @property
    def value(self) -> float:
        return self._constant + _objective(self._cost, self._w, self.t, self._u)


@kernel
def _objective(cost: Floats, w: Floats, t: Floats, u: Floats) -> float:
    """(4a)."""
    total = 0.0
    for i in range(len(t)):
        total += cost[i] * t[i] + (max(w[i] - t[i], 0.0) if i < len(w) else 0.0)
    for argument in u:
        total += max(argument, 0.0)
    return total


@kernel
def _sweep(
    starts: Indices,
    columns: Indices,
    coefficients: Floats,
    cost: Floats,
    w: Floats,
    lower: Floats,
    upper: Floats,
    delta: float,
    kinks: Floats,
    rises: Floats,
    t: Floats,
    u: Floats,
) -> None:
    for i in range(len(t)):
        first, end = np.uint64(starts[i]), np.uint64(starts[i + 1])
        if end - first == 2:
            # Most rows of most problems: three kinks at most, which stay in registers.
            c, d = coefficients[first], coefficients[end - _ONE]
            at_c = t[i] - u[np.uint64(columns[first])] / c
            at_d = t[i] - u[np.uint64(columns[end - _ONE])] / d
            hinge, at_w = (1.0, w[i]) if i < len(w) else (0.0, at_d)
            slope = cost[i] + min(c, 0.0) + min(d, 0.0) - hinge
            left, right = _of_three(slope, (at_c, at_d, at_w), (abs(c), abs(d), hinge))
        else:
            slope, count = cost[i], 0
            for k in range(first, end):
                slope += min(coefficients[k], 0.0)
                kinks[count] = t[i] - u[np.uint64(columns[k])] / coefficients[k]
                rises[count] = abs(coefficients[k])
                count += 1
            if i < len(w):
                slope -= 1.0
                kinks[count], rises[count] = w[i], 1.0
                count += 1
            left, right = _minimizers(slope, kinks, rises, count)
        left, right = min(max(left, lower[i]), upper[i]), min(max(right, lower[i]), upper[i])
        if left == -np.inf:
            target = right - delta
        else:
            target = left + delta if right == np.inf else (left + right) / 2
        # An infinite target is a whole line of minimizers, or none at all.
        if target != t[i] and abs(target) < np.inf:
            for k in range(first, end):
                u[np.uint64(columns[k])] += coefficients[k] * (target - t[i])
            t[i] = target


@helper
def _of_three(slope: float, kinks: _Three, rises: _Three) -> tuple[float, float]:
    """`_minimizers` without branches: the first kinks after which the slope is >= 0, and > 0."""
    left = -np.inf if slope >= 0 else np.inf
    right = -np.inf if slope > 0 else np.inf
    for k in range(3):
        after = slope
        for other in range(3):
            after += rises[other] if kinks[other] <= kinks[k] else 0.0
        left = min(left, kinks[k] if after >= 0 else np.inf)
        right = min(right, kinks[k] if after > 0 else np.inf)
    return left, right


@helper
def _minimizers(slope: float, kinks: Floats, rises: Floats, count: int) -> tuple[float, float]:
    """The ends of the minimizers over the whole line, given the slope left of all kinks."""
    if slope > 0:
        return -np.inf, -np.inf
    left = -np.inf
    # Selection, not sorting: most rows turn upwards at their first or second kink.
    for rank in range(count):
        if rank == _SHORT:
            order = rank + np.argsort(kinks[rank:count])
            kinks[rank:count], rises[rank:count] = kinks[order], rises[order]
        least = rank
        for k in range(rank + 1, count if rank < _SHORT else 0):
            if kinks[k] < kinks[least]:
                least = k
        kink, rise = kinks[least], rises[least]
        kinks[least], rises[least] = kinks[rank], rises[rank]
        if slope < 0:
            left = kink
        slope += rise
        if slope > 0:
            return left, kink
    return np.inf if slope < 0 else left, np.inf

"""When float sweeps stop, and how their iterate becomes exact again."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import Protocol

import numpy as np

from solver.arithmetic.vector import Vector
from solver.control.options import Options
from solver.control.watch import Watch
from solver.fast.sweeps import Floats
from solver.model.problem import Problem

PAPER_EPSILON = 1e-7
"""The paper's rule: stop when a whole cycle gains less than this."""
WINDOW, STALL = 50, 1e-10
"""Our rule: stop when a window of sweeps gains less than this share of all that was gained..."""
WORK, MIN_SWEEPS = 300_000_000, 100
"""... or after reading about this many variables and non-zeros, but not before so many sweeps."""


class Sweeper(Protocol):
    def sweep(self) -> None: ...

    @property
    def value(self) -> float: ...


def run_sweeps(
    descent: Sweeper, problem: Problem, options: Options, watch: Watch
) -> tuple[int, str]:
    """Sweep, and return how often and why no more."""
    paper = options["method"] == "paper"
    limit = options.get("max_sweeps")
    if limit is None and not paper:
        limit = max(MIN_SWEEPS, WORK // (1000 + problem.size))
    first = last = descent.value

    def current() -> Fraction:
        return Fraction(float(np.nan_to_num(descent.value)))

    for sweeps in count():
        if limit is not None and sweeps >= limit:
            return sweeps, f"the limit of {limit:,} sweeps was reached"
        if watch.stop("sweeps", sweeps, current):
            return sweeps, str(watch.reason)
        descent.sweep()
        if paper or (sweeps + 1) % WINDOW == 0:
            before, last = last, descent.value
            if paper and not before - last >= PAPER_EPSILON:
                return sweeps + 1, f"a cycle gained less than {PAPER_EPSILON}"
            if not paper and not before - last > STALL * (first - last):
                return sweeps + 1, "the sweeps stalled"
    raise AssertionError("unreachable")


def roundings(t: Floats, denominator: int) -> Iterator[Vector]:
    """Exact points near t: on coarse grids, where an optimum may lie exactly, and on a fine one."""
    t = np.nan_to_num(t, posinf=0, neginf=0)
    # 2^50 steps keep nearly all of a float, and leave room in int64 for sums.
    finest = 50 - int(np.frexp(np.abs(t).max(initial=0))[1])
    spare = finest - denominator.bit_length()
    if spare < 0 or denominator.bit_length() > 60:
        yield Vector(np.rint(np.ldexp(t, finest)).astype(np.int64)) * Fraction(2) ** -finest
        return
    for bits in sorted({min(1, spare), min(10, spare), min(60, spare)}):
        grid = denominator << bits
        yield Vector(np.rint(t * grid).astype(np.int64), grid)

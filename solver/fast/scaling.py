"""Networks of big integers, solved by the int64 kernel on a few dozen leading bits at a time."""

from collections.abc import Iterator

import numpy as np

from solver.arithmetic.vector import Integers, Mask
from solver.fast.pseudoflow import Pseudoflow

_BITS = 60


class ScaledFlow:
    """`Pseudoflow` for numbers of any size.

    Each round rounds the remaining network towards zero, on a grid that lets the flow still to be
    found fit in int64. What the round's cut then lets through is at most one grid step for each
    arc and node, so the grid gets finer by at least 60 - 2 log2(size) bits until it is exact.
    """

    def __init__(
        self, excess: Integers, ends: Integers, forward: Integers, backward: Integers
    ) -> None:
        self.steps = 0
        self.excess: Integers = excess.astype(object)
        self.flow: Integers = np.zeros(len(ends), object)
        self.cut: Mask = np.zeros(len(excess), bool)
        self._ends, self._forward, self._backward = ends, forward, backward

    def run(self) -> Iterator[None]:
        tails, heads = self._ends.T
        while True:
            forward, backward = self._forward - self.flow, self._backward + self.flow
            # The cut bounds the flow that is left; anything larger may as well be that large.
            left = sum(
                int(np.maximum(part, 0).sum())
                for part in (
                    self.excess[~self.cut],
                    -self.excess[self.cut],
                    forward[self.cut[tails] & ~self.cut[heads]],
                    backward[self.cut[heads] & ~self.cut[tails]],
                )
            )
            if left == 0:
                return
            shift = max(0, (2 * left * len(self.excess)).bit_length() - _BITS)
            size, forward, backward = (
                (np.minimum(part, 2 * left) >> shift).astype(np.int64)
                for part in (np.abs(self.excess), forward, backward)
            )
            excess = np.where(self.excess < 0, -size, size)
            coarse = Pseudoflow(excess, self._ends, forward, backward)
            yield from coarse.run()
            self.steps += coarse.steps
            self.flow += coarse.flow.astype(object) << shift
            self.excess += (coarse.excess - excess).astype(object) << shift
            self.cut = coarse.cut
            yield

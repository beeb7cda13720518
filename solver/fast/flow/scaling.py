"""Networks of Python integers, solved by the int64 kernel on a few dozen leading bits at a time."""

from collections.abc import Iterator

import numpy as np

from solver.arithmetic.vector import Mask
from solver.fast.flow.pseudoflow import Network, Pseudoflow

_BITS = 60


class ScaledFlow:
    """`Pseudoflow` for numbers of any size.

    Each round rounds the remaining network towards zero, on a grid that lets the flow still to be
    found fit in int64. What the round's cut then lets through is at most one grid step for each
    arc and node, so the grid gets finer by at least 60 - 2 log2(size) bits until it is exact.
    """

    def __init__(self, network: Network) -> None:
        self.steps = 0
        self.excess, self._ends, self._room = network
        self.cut: Mask = np.zeros(len(self.excess), bool)

    def run(self) -> Iterator[None]:
        while (left := self._left_to_send()) > 0:
            yield
            shift = max(0, (2 * left * len(self.excess)).bit_length() - _BITS)
            # Anything larger than the flow that is left may as well be that large.
            size, room = (
                (np.minimum(part, 2 * left) >> shift).astype(np.int64)
                for part in (np.abs(self.excess), self._room)
            )
            excess, room_after = np.where(self.excess < 0, -size, size), room.copy()
            coarse = Pseudoflow(Network(excess.copy(), self._ends, room_after))
            yield from coarse.run()
            self.steps += coarse.steps
            used = np.flatnonzero(room_after != room)
            self._room[used] += (room_after - room)[used].astype(object) << shift
            self.excess += (coarse.excess - excess).astype(object) << shift
            self.cut = coarse.cut
            yield

    def _left_to_send(self) -> int:
        """What the last cut lets through, which bounds the flow that is still to be found."""
        inside = self.cut[self._ends].reshape(-1, 2)
        leaving = (inside & ~inside[:, ::-1]).reshape(-1)
        parts = (self.excess[~self.cut], -self.excess[self.cut], self._room[leaving])
        return sum(int(np.maximum(part, 0).sum()) for part in parts)

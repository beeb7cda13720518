"""The clock of a solve: its time limit, its progress reports, and a request to stop."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

REPORT_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """A report from a running solve."""

    phase: str
    """`sweeps` or `finish`."""
    steps: int
    """Sweeps, or block steps of the finish, so far."""
    value: Fraction
    """About the objective of (4) at the current point. It is for display, and proves nothing."""


class Watch:
    """Solvers call `stop` between small pieces of work. Once it says yes, `reason` says why."""

    def __init__(
        self, time_limit: float | None = None, progress: Callable[[Progress], object] | None = None
    ) -> None:
        self.reason: str | None = None
        self._time_limit = time_limit
        self._progress = progress
        self._began = time.perf_counter()
        self._next_report = REPORT_SECONDS
        self._shown: Callable[[], Fraction] | None = None

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @contextmanager
    def showing(self, value: Callable[[], Fraction]) -> Iterator[None]:
        """Report this value while an auxiliary problem is being solved."""
        self._shown = cache(value)
        try:
            yield
        finally:
            self._shown = None

    def stop(self, phase: str, steps: int, value: Callable[[], Fraction]) -> bool:
        now = self.seconds
        if self.reason is None and self._time_limit is not None and now >= self._time_limit:
            self.reason = "the time limit was reached"
        if self.reason is None and self._progress is not None and now >= self._next_report:
            if self._progress(Progress(phase, steps, (self._shown or value)())):
                self.reason = "the solve was interrupted"
            # However large the problem, reports take at most a twentieth of the time.
            self._next_report = now + max(REPORT_SECONDS, 20 * (self.seconds - now))
        return self.reason is not None

"""The options of a solve, checked."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import get_args

from solver.control.solution import Method
from solver.control.watch import Progress
from solver.errors import InputError, quoted


@dataclass(frozen=True, kw_only=True)
class Options:
    """See `solve`."""

    method: Method = "auto"
    start: object = None
    finish: bool = True
    max_sweeps: int | None = None
    max_bits: int | None = None
    time_limit: float | None = None
    progress: Callable[[Progress], object] | None = None

    def __post_init__(self) -> None:
        if self.method not in get_args(Method):
            known = ", ".join(get_args(Method))
            raise InputError(f"method is {quoted(self.method)}, not one of {known}")
        _check_limit("max_sweeps", self.max_sweeps, Integral, "a whole number")
        _check_limit("max_bits", self.max_bits, Integral, "a whole number")
        _check_limit("time_limit", self.time_limit, Real, "a number of seconds")
        if self.progress is not None and not callable(self.progress):
            raise InputError(f"progress is {quoted(self.progress)}, not a function")


def _check_limit(name: str, limit: float | None, kind: type, description: str) -> None:
    if limit is not None and not (isinstance(limit, kind) and limit >= 0):
        raise InputError(f"{name} is {quoted(limit)}, not {description} from 0 up")

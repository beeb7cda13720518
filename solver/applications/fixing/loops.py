"""Loops that no array operation expresses: plain Python on small inputs, compiled on large ones."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

SMALL = 100_000
"""Up to this many nodes and arcs, Python is done sooner than numba would load."""

_Loop = TypeVar("_Loop", bound=Callable[..., Any])


def sized(loop: _Loop, size: int) -> _Loop:
    """The form of the loop that is quicker on an input of this size."""
    return loop if size <= SMALL else cast(_Loop, _compiled(loop))


@cache
def _compiled(loop: Callable[..., Any]) -> Callable[..., Any]:
    from solver.fast.jit import kernel

    return kernel(loop)

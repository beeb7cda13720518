"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

_F = TypeVar("_F", bound=Callable[..., Any])
_compile: Any = numba.njit


def kernel(function: _F) -> _F:
    """Compile on first use, and keep the result on disk if there is anywhere to keep it.

    numba's cache notices edits to a kernel's own file only, so a kernel calls no other file.
    """
    try:
        return cast(_F, _compile(function, cache=True, error_model="numpy"))
    except RuntimeError:  # No cache folder is writable.
        return cast(_F, _compile(function, error_model="numpy"))


def helper(function: _F) -> _F:
    """A plain function that kernels may call too."""
    register_jitable(inline="always")(function)
    return function


def interpreted(function: _F) -> _F:
    """A kernel as plain Python, for arrays of big integers or Fractions."""
    return cast(_F, getattr(function, "py_func", function))

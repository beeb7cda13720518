"""A kernel as a C function, by numba."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import register_jitable

from solver.fast.jit import Signature
from solver.fast.jit.types import Span, Wide

_OPTIONS = {"error_model": "numpy", "forceinline": True, "no_cfunc_wrapper": True}
_RESULTS = {None: types.void, bool: types.int64, int: types.int64, float: types.float64}


def translate(
    function: Callable[..., Any], signature: Signature, helpers: Iterable[Callable[..., Any]]
) -> Any:
    """numba's C callback for the function, which takes all arguments as one structure."""
    for callee in (function, *helpers):
        _make_callable(callee)
    result = _RESULTS[function.__annotations__["return"]]
    return numba.cfunc(result(types.CPointer(_type(signature))), error_model="numpy")(
        lambda arguments: function(*arguments[0])
    )


@cache
def _make_callable(function: Callable[..., Any]) -> None:
    register_jitable(**_OPTIONS)(function)


def _type(signature: Signature) -> Any:
    if isinstance(signature, tuple):
        kind, *parts = signature
        return types.BaseTuple.from_types([_type(part) for part in parts], kind)
    if isinstance(signature, np.dtype):
        wide = signature.kind == "V" and signature.names is None
        return Span(Wide(8 * signature.itemsize) if wide else numba.from_dtype(signature))
    return types.float64 if signature == "d" else types.int64

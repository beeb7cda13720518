"""A user's numbers, bounds and matrices, checked and made exact."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from numbers import Rational
from typing import Any

import numpy as np

from solver.arithmetic.rational import exact
from solver.arithmetic.vector import Indices, Vector, listed
from solver.errors import InputError
from solver.model.problem import Bounds


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the argument's name before any error in reading it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error.cause}") from None


def is_single(values: object) -> bool:
    return isinstance(values, str) or not isinstance(values, Iterable)


def numbers(name: str, values: object, size: int, items: str = "rows") -> Vector:
    """A number for each of `size` items, or one for all."""
    with naming(name):
        vector = Vector.full(size, exact(values)) if is_single(values) else Vector.of(values)
    if len(vector) != size:
        raise InputError(f"{name}: {len(vector)} entries for {size} {items}")
    return vector


def bounds(name: str, values: Any, size: int, items: str = "rows") -> Bounds:
    """As `numbers`, with None or infinity for no bound. The name ends in `lower` or `upper`."""
    signs = ("-",) if name.endswith("lower") else ("", "+")
    infinities = [sign + word for sign in signs for word in ("inf", "infinity")]

    def is_finite(value: object) -> bool:
        return isinstance(value, Rational) or not (
            value is None or str(value).lower() in infinities
        )

    if is_single(values):
        return (
            Bounds.at(numbers(name, values, size, items))
            if is_finite(values)
            else Bounds.infinite(size)
        )
    if type(values) is np.ndarray and values.dtype.kind in "iuf":
        finite = values != float(infinities[0])
        return Bounds(numbers(name, np.where(finite, values, 0), size, items), finite)
    with naming(name):
        values = list(listed(values))
    finite = np.array([is_finite(value) for value in values], dtype=bool)
    return Bounds(numbers(name, [x if is_finite(x) else 0 for x in values], size, items), finite)


def triples(matrix: Any, p: int, source: str = "v") -> tuple[int, Any, Any, Any]:
    """The number of rows, and the row, column and value of each entry. `source` sets p."""
    if matrix is None:
        matrix = []
    if hasattr(matrix, "shape") and matrix.shape != (0,):
        if len(matrix.shape) != 2 or matrix.shape[1] != p:
            raise InputError(f"shape {matrix.shape}, but {source} asks for {p} columns")
        if hasattr(matrix, "tocoo"):
            sparse = matrix.tocoo()
            return matrix.shape[0], sparse.row, sparse.col, Vector.of(sparse.data)
        dense = np.asarray(listed(matrix))
        rows, columns = np.nonzero(dense != 0)
        return len(dense), rows, columns, Vector.of(dense[rows, columns])
    if is_single(matrix):
        raise InputError("expected a list of rows")
    vectors = [Vector.of(row) for row in listed(matrix)]
    for i, vector in enumerate(vectors):
        if len(vector) != p:
            raise InputError(f"row {i} has {len(vector)} entries, but {source} has {p}")
    rows, columns = np.divmod(np.arange(len(vectors) * p), max(p, 1))
    return len(vectors), rows, columns, Vector.concatenate(vectors)


def compress(
    size: int, p: int, rows: Indices, columns: Indices, values: Vector
) -> tuple[Indices, Indices, Vector]:
    """Compressed rows. Entries at one place add up, as in SciPy, and zeros are dropped."""
    places, index = np.unique(rows.astype(np.int64) * p + columns, return_inverse=True)
    totals = values.scatter_sum(index, len(places))
    kept = totals.numerators != 0
    rows, columns = np.divmod(places[kept], max(p, 1))
    return np.searchsorted(rows, np.arange(size + 1)), columns, totals[kept]

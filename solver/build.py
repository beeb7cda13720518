"""A problem from the paper's matrices and vectors, checked."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.problem import Bounds, Problem
from solver.rational import exact, spell
from solver.vector import Indices, Vector


def make_problem(
    *,
    v: object,
    A: object = None,
    a: object = 0,
    w: object = 0,
    phi_lower: object = None,
    phi_upper: object = None,
    B: object = None,
    b: object = 0,
    lambda_lower: object = None,
    lambda_upper: object = None,
    constant: object = 0,
) -> Problem:
    """Form (4), with A of shape m x p and B of shape n x p; a matrix left out has no rows.

    Matrices are nested lists, NumPy arrays or SciPy sparse matrices. One number may stand for
    all of a, b, w or a bound. A bound of None or infinity is no bound. Numbers are integers,
    Fractions, Decimals, strings like "-5/2", or floats, which mean the decimal that they print as.
    """
    with _naming("v"):
        v = Vector.of(v)
    with _naming("A"):
        m, *phi = _triples(A, len(v))
    with _naming("B"):
        n, *lam = _triples(B, len(v))
    with _naming("constant"):
        constant = exact(constant)
    starts, columns, coefficients = _compress(
        m + n,
        len(v),
        np.concatenate([phi[0], np.add(lam[0], m)]),
        np.concatenate([phi[1], lam[1]]),
        Vector.concatenate([phi[2], lam[2]]),
    )
    lower = _bounds("phi_lower", phi_lower, m), _bounds("lambda_lower", lambda_lower, n)
    upper = _bounds("phi_upper", phi_upper, m), _bounds("lambda_upper", lambda_upper, n)
    problem = Problem(
        starts=starts,
        columns=columns,
        coefficients=coefficients,
        cost=Vector.concatenate([_vector("a", a, m), _vector("b", b, n)]),
        w=_vector("w", w, m),
        lower=Bounds.concatenate(lower),
        upper=Bounds.concatenate(upper),
        v=v,
        constant=constant,
    )
    low, high = problem.lower, problem.upper
    empty = low.finite & high.finite & ((high.values - low.values).numerators <= 0)
    for i in np.flatnonzero(empty)[:1].tolist():
        ends = f"{spell(low.values[i])} and {spell(high.values[i])}"
        raise InputError(f"{problem.name(i)} needs lower < upper, but has {ends}")
    return problem


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error.cause}") from None


def _is_single(values: object) -> bool:
    return isinstance(values, str) or not isinstance(values, Iterable)


def _vector(name: str, values: object, size: int) -> Vector:
    with _naming(name):
        vector = Vector.full(size, exact(values)) if _is_single(values) else Vector.of(values)
        if len(vector) != size:
            raise InputError(f"{len(vector)} entries, but its matrix has {size} rows")
    return vector


def _bounds(name: str, values: Any, size: int) -> Bounds:
    signs = ("-",) if name.endswith("lower") else ("", "+")
    infinities = [sign + word for sign in signs for word in ("inf", "infinity")]

    def is_finite(value: object) -> bool:
        return isinstance(value, int) or not (value is None or str(value).lower() in infinities)

    if _is_single(values):
        return (
            Bounds.at(_vector(name, values, size)) if is_finite(values) else Bounds.infinite(size)
        )
    if isinstance(values, np.ndarray) and values.dtype.kind in "iuf":
        finite = values != float(infinities[0])
        return Bounds(_vector(name, np.where(finite, values, 0), size), finite)
    values = list(values)
    finite = np.array([is_finite(value) for value in values], dtype=bool)
    return Bounds(_vector(name, [x if is_finite(x) else 0 for x in values], size), finite)


def _triples(matrix: Any, p: int) -> tuple[int, Any, Any, Any]:
    """The number of rows, and the row, column and value of each entry."""
    if matrix is None:
        matrix = []
    if hasattr(matrix, "shape") and matrix.shape != (0,):
        if len(matrix.shape) != 2 or matrix.shape[1] != p:
            raise InputError(f"shape {matrix.shape}, but v asks for {p} columns")
        if hasattr(matrix, "tocoo"):
            sparse = matrix.tocoo()
            return matrix.shape[0], sparse.row, sparse.col, Vector.of(sparse.data)
        dense = np.asarray(matrix)
        rows, columns = np.nonzero(dense != 0)
        return len(dense), rows, columns, Vector.of(dense[rows, columns])
    if _is_single(matrix):
        raise InputError("expected a list of rows")
    vectors = [Vector.of(row) for row in matrix]
    for i, vector in enumerate(vectors):
        if len(vector) != p:
            raise InputError(f"row {i} has {len(vector)} entries, but v has {p}")
    rows, columns = np.divmod(np.arange(len(vectors) * p), max(p, 1))
    return len(vectors), rows, columns, Vector.concatenate(vectors)


def _compress(
    size: int, p: int, rows: Indices, columns: Indices, values: Vector
) -> tuple[Indices, Indices, Vector]:
    """Compressed rows. Entries at one place add up, as in SciPy, and zeros are dropped."""
    places, index = np.unique(rows.astype(np.int64) * p + columns, return_inverse=True)
    totals = values.scatter_sum(index, len(places))
    kept = totals.numerators != 0
    rows, columns = np.divmod(places[kept], max(p, 1))
    return np.searchsorted(rows, np.arange(size + 1)), columns, totals[kept]

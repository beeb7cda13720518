"""A problem from the paper's matrices and vectors, checked."""

import numpy as np

from solver.arithmetic.rational import exact, spell
from solver.arithmetic.vector import Vector, first_true
from solver.errors import InputError
from solver.model.inputs import bounds, compress, naming, numbers, triples
from solver.model.problem import Bounds, Problem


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
    with naming("v"):
        v = Vector.of(v)
    with naming("A"):
        m, *phi = triples(A, len(v))
    with naming("B"):
        n, *lam = triples(B, len(v))
    with naming("constant"):
        constant = exact(constant)
    starts, columns, coefficients = compress(
        m + n,
        len(v),
        np.concatenate([phi[0], np.add(lam[0], m)]),
        np.concatenate([phi[1], lam[1]]),
        Vector.concatenate([phi[2], lam[2]]),
    )
    lower = bounds("phi_lower", phi_lower, m), bounds("lambda_lower", lambda_lower, n)
    upper = bounds("phi_upper", phi_upper, m), bounds("lambda_upper", lambda_upper, n)
    problem = Problem(
        starts=starts,
        columns=columns,
        coefficients=coefficients,
        cost=Vector.concatenate([numbers("a", a, m), numbers("b", b, n)]),
        w=numbers("w", w, m),
        lower=Bounds.concatenate(lower),
        upper=Bounds.concatenate(upper),
        v=v,
        constant=constant,
    )
    low, high = problem.lower, problem.upper
    empty = low.finite & high.finite & ((high.values - low.values).numerators <= 0)
    if (i := first_true(empty)) is not None:
        ends = f"{spell(low.values[i])} and {spell(high.values[i])}"
        raise InputError(f"{problem.name(i)} needs lower < upper, but has {ends}")
    return problem

from fractions import Fraction

import pytest

from solver.arithmetic.vector import Vector
from solver.model.certificate import RowDuals, certify, certify_bound, column_dual, row_duals
from solver.model.problem import Problem
from solver.model.row import Row

HALF, ONE = Fraction(1, 2), Fraction(1)

# Minimize max(1 - t, 0) + max(t - 3, 0), which is 0 on [1, 3].
VALLEY = Problem.from_rows([Row(((0, -ONE), (1, ONE)), Fraction(0))], [1, -3])


def test_x_follows_the_exact_sign():
    tiny = Fraction(1, 10**50)
    assert [column_dual(u) for u in (-tiny, Fraction(0), tiny)] == [0, HALF, 1]


@pytest.mark.parametrize(
    ("cost", "data", "expected"),
    [
        (0, {"w": 1}, (1, 0, 0)),
        (0, {"w": -1}, (0, 0, 0)),
        (0, {"w": 0}, (HALF, 0, 0)),
        (3, {"w": 0, "lower": 0}, (1, Fraction(5, 2), 0)),
        (-2, {"w": 0, "upper": 0}, (0, 0, Fraction(-3, 2))),
        (1, {"lower": 0}, (0, Fraction(3, 2), 0)),
        (1, {"lower": -1}, (0, 0, 0)),
        (-1, {"lower": 0}, (0, 0, 0)),
        (1, {"upper": 0}, (0, 0, 0)),
    ],
)
def test_row_duals_at_zero_with_a_tied_column(cost, data, expected):
    row = Row(((0, ONE),), Fraction(cost), **data)
    assert row_duals(row, Fraction(0), [HALF]) == RowDuals(*expected)


def test_an_interior_minimum_is_certified():
    certificate = certify(VALLEY, Vector.of([2]))
    assert (certificate.status, certificate.value) == ("optimal", 0)
    assert list(certificate.dual.x) == [0, 0]


@pytest.mark.parametrize(("t", "value"), [(1, 0), (5, 2)], ids=["end point", "no minimizer"])
def test_any_other_point_gives_only_a_bound(t, value):
    certificate = certify(VALLEY, Vector.of([t]))
    assert (certificate.status, certificate.value, certificate.dual) == ("bound", value, None)


def test_a_given_x_certifies_an_end_point():
    assert certify(VALLEY, Vector.of([1]), x=Vector.of([0, 0])).status == "optimal"


def test_duals_are_split_between_phi_and_lambda():
    rows = [
        Row((), Fraction(3), w=ONE, lower=Fraction(0)),
        Row((), Fraction(-5), upper=Fraction(2)),
    ]
    certificate = certify(Problem.from_rows(rows, []), Vector.of([0, 2]))
    duals = [list(getattr(certificate.dual, name)) for name in "syzqr"]
    assert (certificate.value, duals) == (-9, [[1], [2], [0], [0], [-5]])


def test_a_ray_makes_the_status_unbounded():
    problem = Problem.from_rows([Row((), -ONE)], [])
    assert certify_bound(problem, Vector.of([0]), Vector.of([1])).status == "unbounded"

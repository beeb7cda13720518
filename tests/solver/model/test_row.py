from fractions import Fraction

import pytest

from solver.model.row import Row, violations


def row(coefficients, cost, w=None):
    return Row(tuple(enumerate(map(Fraction, coefficients))), Fraction(cost), w)


@pytest.mark.parametrize("cost", ["-100", "-5/2", "-2", "-1", "0", "1", "2", "3", "7/2"])
@pytest.mark.parametrize("coefficients", [(), (1,), (-1, 1), (-1, -1)])
def test_rows_of_the_class_have_no_violations(coefficients, cost):
    assert violations(row(coefficients, cost)) == []
    assert violations(row(coefficients, cost, w=Fraction(0))) == []


@pytest.mark.parametrize(
    ("offender", "reason"),
    [
        (row((1, 1, 1), 0), "3 non-zeros"),
        (row((1, 2), 0), "coefficient 2 in column 1"),
        (row(("-1/2",), 0), "coefficient -1/2 in column 0"),
        (row((1,), "-199/100"), "b = -199/100"),
        (row((1,), "199/100"), "b = 199/100"),
        (row((1,), "1/2", w=Fraction(0)), "a = 1/2"),
    ],
)
def test_each_broken_hypothesis_is_named(offender, reason):
    (found,) = violations(offender)
    assert reason in found


def test_the_upper_ray_starts_at_2_for_b_and_at_3_for_a():
    assert not violations(row((1,), "5/2"))
    assert violations(row((1,), "5/2", w=Fraction(1)))


def test_all_broken_hypotheses_are_listed():
    assert len(violations(row((1, 1, 3), "1/2"))) == 3

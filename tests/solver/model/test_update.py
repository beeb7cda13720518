from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.model.row import Row
from solver.model.update import DELTA, Interval, interior_point, minimizers

numbers = st.builds(Fraction, st.integers(-6, 6), st.integers(1, 3))


def objective(row, offsets, t):
    terms = [c * t + k for (_, c), k in zip(row.entries, offsets, strict=True)]
    if row.w is not None:
        terms.append(row.w - t)
    return row.cost * t + sum(max(term, 0) for term in terms)


@pytest.mark.parametrize(
    ("coefficients", "offsets", "cost", "box", "expected"),
    [
        pytest.param((-1, 1), (1, -3), 0, (None, None), Interval(1, 3), id="segment"),
        pytest.param((-1, 1), (3, -3), 0, (None, None), Interval(3, 3), id="point"),
        pytest.param((-1, 1), (1, -3), 0, (2, 9), Interval(2, 3), id="cut by a bound"),
        pytest.param((-1, 1), (1, -3), 0, (5, 9), Interval(5, 5), id="outside the box"),
        pytest.param((1,), (-2,), 0, (None, None), Interval(None, 2), id="left half-line"),
        pytest.param((-1,), (2,), 0, (None, None), Interval(2, None), id="right half-line"),
        pytest.param((), (), 0, (None, None), Interval(None, None), id="whole line"),
        pytest.param((1,), (0,), 1, (0, None), Interval(0, 0), id="increasing"),
        pytest.param((1,), (0,), -2, (None, 0), Interval(0, 0), id="decreasing"),
        pytest.param((1,), (0,), 1, (None, 0), None, id="unbounded to the left"),
        pytest.param((1,), (0,), -2, (0, None), None, id="unbounded to the right"),
    ],
)
def test_shapes_of_the_minimizers(coefficients, offsets, cost, box, expected):
    row = Row(tuple(enumerate(map(Fraction, coefficients))), Fraction(cost), None, *box)
    assert minimizers(row, offsets) == expected


@given(
    st.lists(st.tuples(numbers.filter(bool), numbers), max_size=4),
    numbers,
    st.none() | numbers,
    st.lists(numbers, min_size=2, max_size=2, unique=True).map(sorted),
)
def test_minimizers_of_any_rational_row_match_its_values(terms, cost, w, box):
    row = Row(tuple(enumerate(c for c, _ in terms)), cost, w, *box)
    offsets = [k for _, k in terms]
    marks = [*box, w or 0, *(-k / c for c, k in terms)]
    values = {t: objective(row, offsets, t) for t in marks if box[0] <= t <= box[1]}
    best = [t for t in values if values[t] == min(values.values())]
    assert minimizers(row, offsets) == Interval(min(best), max(best))


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (1, 2, Fraction(3, 2)),
        (2, 2, 2),
        (2, None, 2 + DELTA),
        (None, 2, 2 - DELTA),
        (None, None, 7),
    ],
)
def test_the_update_is_interior(left, right, expected):
    interval = Interval(left and Fraction(left), right and Fraction(right))
    assert interior_point(interval, Fraction(7)) == expected
    assert interval.has_inside(expected)


@pytest.mark.parametrize(("left", "right"), [(0, 1), (0, None), (None, 0), (-1, 0), (1, 1)])
def test_an_end_or_an_outside_point_is_not_interior(left, right):
    assert not Interval(left, right).has_inside(Fraction(0))

from fractions import Fraction

import pytest

from solver import Descent, InputError, make_problem, vertex_cover

SLOW = make_problem(v=[1, 0, -1], B=[[-1, 1, 0], [0, -1, 1]], lambda_lower=-9, lambda_upper=9)


def test_updates_go_to_midpoints_in_cyclic_order():
    descent = Descent(SLOW)
    assert descent.step(0)
    assert descent.point == [Fraction(1, 2), 0]
    descent.step(1)
    assert descent.point == [Fraction(1, 2), Fraction(3, 4)]


def test_sweeps_can_converge_only_in_the_limit():
    descent = Descent(SLOW)
    for sweeps in range(1, 40):
        assert descent.sweep()
        assert (descent.sweeps, descent.value) == (sweeps, Fraction(2, 4**sweeps))
    assert not descent.is_interior_minimum()


def test_an_end_of_the_minimizers_is_not_interior():
    problem = make_problem(v=[0], B=[[1]])
    descent = Descent(problem, start=[0])
    assert not descent.is_interior_minimum()
    descent.sweep()
    assert descent.point == [-1]
    assert descent.is_interior_minimum()
    assert not descent.sweep()


def test_going_inward_leaves_an_inner_variable_alone():
    descent = Descent(make_problem(v=[0], B=[[1]]), start=[-5])
    assert (list(descent.inward()), descent.sweeps) == ([-5], 0)
    assert descent.step(0)


def test_going_inward_against_the_order_of_a_chain_takes_linear_work():
    edges = [(i, i + 1) for i in range(200)]
    start = [1, 0] * 100  # A matching that leaves the slack at the far end.
    descent = Descent(vertex_cover(edges, max_sweeps=0).problem, start=start)
    assert len(list(descent.inward())) < 4 * len(edges)
    assert (descent.sweeps, descent.value, descent.is_interior_minimum()) == (200, -100, True)


@pytest.mark.parametrize(("cost", "direction"), [(2, -1), (-2, 1)])
def test_an_unbounded_coordinate_gives_its_ray(cost, direction):
    descent = Descent(make_problem(v=[0], B=[[1], [1]], b=[cost, 0]))
    descent.sweep()
    assert descent.ray == [direction, 0]
    assert not descent.is_interior_minimum()


@pytest.mark.parametrize(
    ("start", "cause"), [([0], "1 entries for 2"), ([0, 10], r"lambda\[1\] = 10, outside")]
)
def test_a_bad_start_is_refused(start, cause):
    with pytest.raises(InputError, match=cause):
        Descent(SLOW, start=start)

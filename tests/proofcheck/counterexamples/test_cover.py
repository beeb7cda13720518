from dataclasses import replace
from fractions import Fraction

import pytest

from proofcheck.core.refutation import Refuted
from proofcheck.counterexamples.cover.instance import Cover, star, unstuck_block, verify
from proofcheck.counterexamples.cover.search import search


def fractions(text):
    return tuple(map(Fraction, text.split()))


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_search_rediscovers_the_star(n):
    assert search(n + 1, n) == star(n)


@pytest.mark.parametrize("block", [1, 2, 3])
def test_a_witness_for_a_smaller_block_verifies(block):
    evidence = verify(search(5, block), block)
    assert Fraction(evidence["optimum"]) < Fraction(evidence["value"])


@pytest.mark.parametrize("vertices", [1, 3, 5])
def test_there_is_none_when_the_block_is_everything(vertices):
    assert search(vertices, vertices) is None


@pytest.mark.parametrize(
    ("cover", "block", "reason"),
    [
        (star(3), 4, "can move"),
        (replace(star(3), weights=fractions("3/2 1 1 1")), 3, "can move"),
        (replace(star(3), weights=fractions("2 1 1 1")), 3, "can move"),
        (replace(star(3), weights=fractions("3 1 1 1")), 3, "is optimal"),
        (replace(star(3), x=fractions("0 0 1 1")), 3, "not a fractional cover"),
    ],
    ids=["whole block", "light centre", "end of the minimizers", "heavy centre", "infeasible"],
)
def test_a_wrong_witness_is_rejected(cover, block, reason):
    with pytest.raises(Refuted, match=reason):
        verify(cover, block)


def test_a_point_inside_a_segment_of_minimizers_is_stuck():
    assert unstuck_block(Cover(fractions("1 1"), ((0, 1),), fractions("1/3 2/3")), 2) is None

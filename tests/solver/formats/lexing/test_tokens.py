from fractions import Fraction
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from solver.arithmetic.rational import exact
from solver.errors import InputError
from solver.formats.lexing import scanner
from solver.formats.lexing.tokens import tokenize
from tests.solver.formats.reading import pieces, text_of

NUMBERS = st.one_of(
    st.from_regex(r"\+?[0-9]{1,22}(\.[0-9]{0,22})?(e-?[0-9]{1,2})?", fullmatch=True),
    st.integers(-9, 9).flatmap(lambda k: st.sampled_from([str(2**n + k) for n in (62, 63, 64)])),
)


def tokens_of(content):
    tokens = tokenize(text_of(content), b"c#")
    return tokens, np.arange(len(tokens))


@given(st.text("c#1x \t\n", max_size=60), st.integers(1, 20))
def test_tokens_and_lines_agree_with_plain_splitting(content, chunk):
    expected = []
    for number, line in enumerate(content.split("\n"), 1):
        words = []
        for word in line.split():
            if word[0] == "#" or word == "c" or (word[0] == "c" and not words):
                break
            words.append((word, number))
        expected += [words] if words else []
    with mock.patch.object(scanner, "_CHUNK", chunk):
        tokens, at = tokens_of(content)
        lines = tokens.lines_at(tokens.offsets)
    assert [[(tokens.word(t), lines[t]) for t in r] for r in pieces(tokens.firsts, at)] == expected
    assert [tokens.line(t) for t in at] == lines.tolist()


@given(st.lists(NUMBERS, max_size=8))
@example(["0", "0.000000000000000000000000000001"])
@example(["0.0000000000000000000000002", "0.0000000000000000000000004"])
@example(["1", "1.0", "1e0", "2/2", "-0", ".5", "5."])
def test_numbers_are_exact(words):
    tokens, at = tokens_of(" ".join(words))
    expected = [Fraction(word) for word in words]
    amounts = tokens.amounts(at, "weight")
    assert amounts == expected
    assert (amounts.numerators.dtype == object) == (amounts.magnitude >= 2**62)
    numbers, codes = tokens.distinct(at, "weight")
    assert [numbers[code] for code in codes] == expected
    assert len(numbers) == len(set(expected))


@given(st.text("0129+-.e,", min_size=1, max_size=6))
def test_a_token_is_a_number_just_when_exact_says_so(word):
    tokens, at = tokens_of(word)
    try:
        expected = exact(word)
    except InputError:
        with pytest.raises(InputError):
            tokens.distinct(at, "weight")
    else:
        assert tokens.distinct(at, "weight")[0] == [expected]


def test_plain_decimals_stay_on_the_fast_path():
    tokens, _ = tokens_of("1000000000000000000 -0.012345678901234567 +7 .5")
    assert tokens.places.tolist() == [0, 18, 0, 1]


def test_an_id_does_not_wrap_into_range():
    tokens, at = tokens_of(str(2**64 + 1))
    with pytest.raises(InputError, match="out of the range 1 to 5"):
        tokens.integers(at, "vertex", 1, 5)


def test_an_absurd_common_denominator_is_refused_with_its_place():
    tokens, at = tokens_of("1\n" + " ".join(f"1/{10**10 * k + 1}" for k in range(9000)))
    with pytest.raises(InputError, match="input:2: the numbers' common denominator"):
        tokens.amounts(at, "weight")

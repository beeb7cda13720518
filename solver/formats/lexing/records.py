"""Checks that the line-by-line formats share: the header, the shape of a line, the count."""

import re

import numpy as np

from solver.arithmetic.vector import Indices, Mask
from solver.errors import counted, quoted
from solver.formats.lexing.tokens import Tokens
from solver.formats.text import Text

DIMACS_COMMENTS = b"cC#"


def has_problem_line(tokens: Tokens) -> bool:
    return len(tokens) > 0 and tokens.word(0).lower() == "p"


def check_header(tokens: Tokens, pattern: str, shape: str) -> None:
    """The first record must match the pattern. `shape` is what a message shows of it."""
    if not tokens.records:
        tokens.refuse(0, f"the file ends before the line '{shape}'")
    header = " ".join(tokens.word(t) for t in range(min(int(tokens.firsts[1]), 8)))
    if not re.fullmatch(pattern, header, re.IGNORECASE):
        tokens.refuse(0, f"expected '{shape}', found {quoted(header)}")


def select(
    tokens: Tokens, skip: int, shape: str, widths: tuple[int, int], chosen: Mask | None = None
) -> Indices:
    """The first tokens of the records after `skip`, or of those `chosen` among them.

    Each must have a number of fields within `widths`.
    """
    firsts, found = tokens.firsts[skip:-1], np.diff(tokens.firsts[skip:])
    faulty = (found < widths[0]) | (found > widths[1])
    if chosen is not None:
        faulty &= chosen
    if faulty.any():
        record = int(faulty.argmax())
        cause = f"expected '{shape}', found {counted(int(found[record]), 'field')}"
        if record == len(found) - 1 and found[record] < widths[0]:
            cause += ": the file is truncated"
        tokens.refuse(int(firsts[record]), cause)
    return firsts if chosen is None else firsts[chosen]


def endpoints(tokens: Tokens, at: Indices, what: str, count: int | None) -> tuple[Indices, Indices]:
    """The 1-based ids at these tokens and at the next ones, as indices."""
    return tokens.integers(at, what, 1, count) - 1, tokens.integers(at + 1, what, 1, count) - 1


def compare_count(
    text: Text, line: int, what: str, declared: int, found: int, *, closed: bool = False
) -> None:
    """Warn of a wrong count in the header on that line.

    Too few items and no final line end mean a file cut within a line, unless its last item is
    known to be `closed`, or the header counts each edge in both directions.
    """
    if declared == found:
        return
    cause = f"the header declares {declared:,} {what}, but the file has {found:,}"
    if found < declared != 2 * found and not closed and not text.data[-1:].isspace():
        text.refuse(text.last_line, f"{cause} and ends within a line: it is truncated")
    text.warn(line, cause + ("; it may be truncated" if found < declared else ""))


def repeats(keys: Indices) -> Mask:
    """Which keys have come before."""
    repeated = np.ones(len(keys), bool)
    repeated[np.unique(keys, return_index=True)[1]] = False
    return repeated

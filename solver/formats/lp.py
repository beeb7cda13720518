"""CPLEX LP files, read by HiGHS after a look for what it would pass over."""

import re
from dataclasses import replace
from fractions import Fraction

from solver.formats.highs import check_numbers, read_with_highs
from solver.formats.models import LinearProgram
from solver.formats.text import Text

_SENSE = re.compile(r"\s*(max|min)(imi[sz]e|imum)?(\s|$)", re.IGNORECASE)
_NAME = r"[^-+*<>=:\s0-9.][^-+*<>=:\s]*"
# Labels and names are matched too, so that the digits within them are not taken for numbers.
_TERM = re.compile(
    rf"([^-+<>=:\s]++\s*+:)|((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|({_NAME})"
)
# Modelling tools write names like x[1,2], in which HiGHS would see a quadratic term.
_HIDE_BRACKETS, _SHOW_BRACKETS = str.maketrans("[]", "⟦⟧"), str.maketrans("⟦⟧", "[]")
_NOT_LINEAR = {
    "a quadratic term": re.compile(r"(?<![^-+:\s])\[|\^[ \t]*2\b"),
    "a semi-continuous variable": re.compile(
        r"^[ \t]*semi(s|-continuous)?\s+(?![-+<>=:\s]|(end|sos|gen\w*|bin\w*|free)\b)", re.I | re.M
    ),
}


def parse_lp(text: Text) -> LinearProgram:
    source = _without_comments(text)

    def line_at(offset: int) -> int:
        return source.count("\n", 0, offset) + 1

    if not _SENSE.match(source):
        line = line_at(len(source) - len(source.lstrip()))
        text.refuse(line, "an LP file in the CPLEX format starts with 'Minimize' or 'Maximize'")
    if not re.search(r"\bend\b", source, re.IGNORECASE):
        text.refuse(text.last_line, "the file is truncated: it has no 'End'")
    for what, pattern in _NOT_LINEAR.items():
        if found := pattern.search(source):
            text.refuse(line_at(found.start()), f"{what} has no place in a linear program")

    numbers: dict[str, int] = {}
    for line, content in enumerate(source.split("\n"), 1):
        for _, number, _ in _TERM.findall(content):
            if number:
                numbers.setdefault(number, line)
    check_numbers(text, numbers)
    program = read_with_highs(text, source.translate(_HIDE_BRACKETS), "lp", numbers)
    _check_sums(text, program, numbers)
    return replace(
        program,
        column_names=tuple(name.translate(_SHOW_BRACKETS) for name in program.column_names),
        row_names=tuple(name.translate(_SHOW_BRACKETS) for name in program.row_names),
    )


def _without_comments(text: Text) -> str:
    data = re.sub(rb"\\.*", b"", text.data)
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")  # Whatever the code page, names stay distinct.


def _check_sums(text: Text, program: LinearProgram, numbers: dict[str, int]) -> None:
    """HiGHS adds up repeated terms in doubles. A number that the file lacks is such a sum."""
    written = {0.0, 1.0, *map(float, numbers)}
    found = {program.offset}
    for vector in (program.objective, program.coefficients):
        found |= {Fraction(n, vector.denominator) for n in set(vector.numerators.tolist())}
    sums = [x for x in map(float, found) if abs(x) not in written]
    largest = max(written)
    if doubtful := [x for x in sums if not x.is_integer() or max(abs(x), largest) >= 2**52]:
        text.warn(None, f"repeated terms are added in floating point, which gives {min(doubtful)}")

"""CPLEX LP files, read by HiGHS after a look for what it would pass over."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from solver.arithmetic.vector import Vector
from solver.errors import quoted
from solver.formats.linear.highs import check_numbers, read_with_highs
from solver.formats.text import Text
from solver.model.instances import LinearProgram
from solver.model.problem import Bounds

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
_BINARY_SECTION = re.compile(
    r"^[ \t]*bin(?:ary|aries)?\s(?!\s*[-+<>=:])(.*?)"
    r"(?<!\S)(?:end|gen(?:erals?)?|integers?|bounds?|semi(?:s|-continuous)?|sos)(?!\S)",
    re.IGNORECASE | re.DOTALL | re.MULTILINE,
)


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
    program = replace(
        program,
        column_names=tuple(name.translate(_SHOW_BRACKETS) for name in program.column_names),
        row_names=tuple(name.translate(_SHOW_BRACKETS) for name in program.row_names),
    )
    program = _confine_binaries(program, source)
    for name, doubt in _doubts(program):
        found = re.search(rf"(?<![^-+*<>=:\s0-9]){re.escape(name)}(?![^-+<>=\s])", source)
        text.warn(line_at(found.start()) if found else None, f"{quoted(name)} {doubt}")
    return program


def _confine_binaries(program: LinearProgram, source: str) -> LinearProgram:
    """HiGHS lets wider bounds stand on a variable of the Binary section."""
    names = {name for section in _BINARY_SECTION.findall(source) for name in section.split()}
    binary = program.integer & np.array([name in names for name in program.column_names], bool)
    lower, upper, one = program.lower, program.upper, Vector.full(len(binary), 1)
    below = binary & (lower.values.numerators < 0)
    above = binary & (~upper.finite | ((upper.values - one).numerators > 0))
    return replace(
        program,
        lower=Bounds(lower.values.where(~below), lower.finite | binary),
        upper=Bounds(one.where(above, upper.values), upper.finite | binary),
    )


def _doubts(program: LinearProgram) -> Iterator[tuple[str, str]]:
    """The first variable with each of two slips that the format reads as something else."""
    for name in program.column_names:
        if name.endswith((",", ";")) or name.count("(") != name.count(")"):
            yield name, "is read as a variable's name, punctuation included"
            break
    lower, upper = program.lower, program.upper
    crossed = lower.finite & (lower.values.numerators == 0) & (upper.values.numerators < 0)
    if crossed.any():
        name = program.column_names[crossed.argmax()]
        yield name, "has a negative upper bound, and its lower bound is 0"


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

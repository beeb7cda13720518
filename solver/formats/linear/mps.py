"""MPS files, free or fixed. Each line is vetted and respelled before HiGHS reads the whole.

HiGHS skips what it does not understand, names no lines, and adds ranges in floating point.
So it gets a plain free-format text with names of our own, and the ranges are applied here.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from solver.arithmetic.rational import exact
from solver.errors import InputError, quoted
from solver.formats.linear.highs import INFINITE_BOUND, check_numbers, read_with_highs
from solver.formats.linear.mps_draft import Draft
from solver.formats.text import Text
from solver.model.instances import LinearProgram
from solver.model.problem import Bounds

_SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_NOT_LINEAR = (
    "QUADOBJ",
    "QMATRIX",
    "QSECTION",
    "QCMATRIX",
    "CSECTION",
    "SOS",
    "SETS",
    "INDICATORS",
)
# PuLP's comment, or a section with nothing in it.
_IDLE_SENSE = re.compile(rb"^(\*SENSE:MAX|[ \t]*OBJSENSE\s)", re.IGNORECASE | re.MULTILINE)
_FIXED_FIELDS = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) *")


def parse_mps(text: Text) -> LinearProgram:
    try:
        draft = _draft(text, str.split)
    except InputError as free_error:
        try:
            draft = _draft(text, _fixed_fields)  # Names may hold blanks.
        except InputError as fixed_error:
            raise max(free_error, fixed_error, key=lambda error: error.line or 0) from None
    source = draft.finish()
    for line, cause in draft.doubts:
        text.warn(line, cause)
    if draft.maximize is None and (idle := _IDLE_SENSE.search(text.data, 0, 4096)):
        line = text.line_at(idle.start())
        text.warn(line, "this line sets no sense; to maximize, add OBJSENSE MAX")
    check_numbers(text, draft.numbers)
    program = replace(
        read_with_highs(text, source, "mps", draft.numbers),
        maximize=bool(draft.maximize),
        row_names=tuple(name for name, kind in draft.kinds.items() if kind != "N"),
        column_names=tuple(draft.columns),
    )
    return _with_ranges(program, draft.kinds, draft.ranges) if draft.ranges else program


def _draft(text: Text, split: Callable[[str], list[str]]) -> Draft:
    draft, section, met = Draft(text), "", set()
    if not re.search(rb"^[ \t]*ENDATA\b", text.data, re.IGNORECASE | re.MULTILINE):
        text.refuse(text.last_line, "the file is truncated: it has no ENDATA")
    for number, line in enumerate(text.data.decode(errors="backslashreplace").split("\n"), 1):
        words = line.split()
        if not words or line[0] == "*":
            continue
        title = words[0].upper()
        if title in _NOT_LINEAR and len(words) <= 2:
            text.refuse(number, f"a {title} section has no place in a linear program")
        if section == "ENDATA":
            text.refuse(number, f"{quoted(words[0])} follows ENDATA")
        # A column or a set may share the name of a section, but then more fields follow.
        if title in ("OBJSENSE", "OBJNAME") and len(words) == 2:
            draft.add(number, title, words[1:])
        elif (title in _SECTIONS and len(words) == 1) or (title == "NAME" and "ROWS" not in met):
            section = title
            met.add(section)
        else:
            draft.add(number, section, split(line))
    for needed in ("ROWS", "COLUMNS", "ENDATA"):
        if needed not in met:
            text.refuse(text.last_line, f"the section {needed} is missing")
    return draft


def _fixed_fields(line: str) -> list[str]:
    found = _FIXED_FIELDS.fullmatch(line.ljust(61))
    return [field.strip() for field in found.groups() if field.strip()] if found else line.split()


def _with_ranges(
    program: LinearProgram, kinds: dict[str, str], ranges: dict[str, str]
) -> LinearProgram:
    lower, upper = program.row_lower.tolist(), program.row_upper.tolist()
    for i, name in enumerate(program.row_names):
        if name in ranges:
            double = float(ranges[name])
            width = abs(exact(double)) if abs(double) < INFINITE_BOUND else None
            if kinds[name] == "G" or (kinds[name] == "E" and double > 0):
                upper[i] = _shifted(lower[i], width)
            else:
                lower[i] = _shifted(upper[i], width and -width)
    return replace(program, row_lower=Bounds.of(lower), row_upper=Bounds.of(upper))


def _shifted(side: Fraction | None, step: Fraction | None) -> Fraction | None:
    return None if side is None or step is None else side + step

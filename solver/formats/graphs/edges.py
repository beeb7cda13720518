"""Edge lists: a pair of vertices a line, separated by blanks or as CSV."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.arithmetic.vector import Indices, Vector
from solver.errors import counted, quoted
from solver.formats.lexing.records import compare_count
from solver.formats.lexing.tokens import tokenize
from solver.formats.text import Text
from solver.model.instances import Graph

_TAIL = r"source|src|from|tail|start|u|i|(node|vertex|id)(1|a|u)"
_HEAD = r"target|tgt|dst|dest|destination|to|head|end|v|j|(node|vertex|id)(2|b|v)"
_DECIMAL = re.compile(r"[+-]?[0-9]{1,100}(\.[0-9]{0,30})?([eE]\+(0?[0-9]|10))?")
_SNAP_COUNT = re.compile(rb"^# Nodes: \d+ Edges: (\d{1,18})\b", re.MULTILINE)
_SEPARATOR_LINE = re.compile(rb"sep=[,;|\t]\n")
_BIPARTITE = re.compile(rb"% *bip\b")  # KONECT's first line.
_ATTRIBUTES = re.compile(rb"^(\S+[ \t]+\S+)[ \t]+\{.*\}$", re.MULTILINE)  # As NetworkX writes them.

_Row = tuple[int, list[str]]  # A line's number and its fields.
_Names = NDArray[Any]


@dataclass(frozen=True)
class _Layout:
    delimiter: str | None
    width: int
    columns: tuple[int, int]
    first_line: int
    titles: list[str]  # Empty if the first row is an edge.


def integer_id(field: str) -> int | None:
    """An integer id, also as it is printed after a passage through floats: `7.0` or `1e+05`.

    Not `1.000`, which may be a thousand, nor `1.23457E+11`, which has lost digits.
    """
    if field.isascii() and field.isdigit() and len(field) <= 100:
        return int(field)
    if not _DECIMAL.fullmatch(field) or re.search(r"\.[0-9]{3}$", field):
        return None
    number = Fraction(field)
    return number.numerator if number.denominator == 1 else None


def are_ids(row: list[str]) -> list[bool]:
    """Whether each of the first two fields is an integer."""
    return [integer_id(field) is not None for field in [*row, ""][:2]]


def parse_edges(text: Text) -> Graph:
    if b"{" in text.data:
        text = Text(text.name, _ATTRIBUTES.sub(rb"\1", text.data))
    return _parse(text, None)


def parse_csv(text: Text) -> Graph:
    """The delimiter is the commonest of comma, semicolon, tab and bar in the first row."""
    if _SEPARATOR_LINE.match(text.data):  # Excel's hint; as a comment it keeps its line.
        text = Text(text.name, b"#" + text.data)
    first = next((line for line in _lines(text) if line.strip()), "")
    unquoted = re.sub(r'"[^"]*"', "", first)
    delimiter = max(";\t,|", key=unquoted.count)
    return _parse(text, delimiter if delimiter in unquoted else None)


def _parse(text: Text, delimiter: str | None) -> Graph:
    """The vertices are the ids that occur, so sparse ids cost nothing and none is invented."""
    if _BIPARTITE.match(text.data):
        text.refuse(1, "each side of this bipartite graph counts from 1; give them distinct ids")
    opening = list(islice(_rows(text, delimiter), 2))
    if not opening:
        text.refuse(text.last_line, "the file has no edges")
    layout = _layout(text, delimiter, opening)
    names, ends = _plain_ends(text, layout) or _named_ends(text, layout)
    if not len(ends):
        text.refuse(text.last_line, "the file has a header, but no edges")
    if layout.width > 2:
        first, second = (column + 1 for column in layout.columns)
        text.warn(opening[0][0], f"columns {first} and {second} are the edge; the rest is ignored")
    if snap := _SNAP_COUNT.search(text.data, 0, 4096):
        compare_count(text, text.line_at(snap.start()), "edges", int(snap[1]), len(ends) // 2)
    tails, heads = ends.reshape(-1, 2).T.copy()
    return Graph(len(names), tails, heads, Vector.full(len(names), 1), names)


def _lines(text: Text, delimiter: str | None = None) -> Iterator[str]:
    """Every line, with comments blanked. Legacy bytes are escaped, so names stay distinct.

    Within a table, a line that has the delimiter is a row even if it starts like `#N/A`.
    """
    within = False
    for raw in io.BytesIO(text.data):
        line = unicodedata.normalize("NFC", raw.decode(errors="backslashreplace"))
        if line.lstrip()[:1] in "#%" and not (within and delimiter and delimiter in line):
            yield ""
        else:
            within = True
            yield line


def _rows(text: Text, delimiter: str | None) -> Iterator[_Row]:
    if delimiter is None:
        for number, line in enumerate(_lines(text), 1):
            if row := re.split(r"\s[#%]", line, maxsplit=1)[0].split():
                yield number, row
        return
    reader = csv.reader(
        _lines(text, delimiter), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        for row in reader:
            if any(row := [" ".join(field.split()) for field in row]):
                yield reader.line_num, row
    except csv.Error as error:
        text.refuse(reader.line_num, f"not valid CSV: {error}")


def _layout(text: Text, delimiter: str | None, opening: list[_Row]) -> _Layout:
    """The first row is a header if it has the usual titles, or words above numbers."""
    line, row = opening[0]
    if len(filled := [field for field in row if field]) < 2:
        text.refuse(line, f"expected an edge or two column titles, found only {quoted(filled[0])}")
    if len(row) > 2 and (re.fullmatch("<?-+>?", row[1]) or re.fullmatch(r"\(.*,", row[0])):
        text.refuse(line, f"expected two vertices of one word each, found {quoted(' '.join(row))}")
    titles = [re.sub(r"[\W_]", "", field.lower()) for field in row]
    tails, heads = (
        [k for k, title in enumerate(titles) if re.fullmatch(f"({side})(node|vertex)?(id)?", title)]
        for side in (_TAIL, _HEAD)
    )
    above_numbers = len(opening) > 1 and all(are_ids(opening[1][1])) and not any(are_ids(row))
    # One letter is as likely to name a vertex as a column.
    if tails and heads and (above_numbers or len(titles[tails[0]]) > 1):
        return _Layout(delimiter, len(row), (tails[0], heads[0]), line, row)
    if not above_numbers:
        return _Layout(delimiter, len(row), (0, 1), line, [])
    if not row[0]:
        text.refuse(line, "the first column has no title; call two columns 'source' and 'target'")
    text.warn(line, f"{quoted(row[0])} and {quoted(row[1])} are read as titles, not as an edge")
    return _Layout(delimiter, len(row), (0, 1), line, row)


def _plain_ends(text: Text, layout: _Layout) -> tuple[_Names, Indices] | None:
    """The fast path, for a regular table whose ids are integers. It leaves all faults alone."""
    skipped = layout.first_line - (not layout.titles)
    data = b"".join(text.data.split(b"\n", skipped)[skipped:])
    if layout.delimiter:
        delimiter = layout.delimiter.encode()
        data = data.replace(delimiter + b" ", delimiter)
        if any(mark in data for mark in b'"#% \t' if mark not in delimiter):
            return None
        delimiters, data = data.count(delimiter), data.replace(delimiter, b" ")
    tokens = tokenize(Text(text.name, data), b"#%")
    if (np.diff(tokens.firsts) != layout.width).any():
        return None
    if layout.delimiter and delimiters != len(tokens) - tokens.records:
        return None
    at = (tokens.firsts[:-1, None] + layout.columns).ravel()
    return None if tokens.places[at].any() else _numbered(tokens.values[at])


def _numbered(ids: _Names) -> tuple[_Names, Indices]:
    """The distinct ids in order, and the index of each id among them."""
    if len(ids) and ids.dtype != object and ids.min() >= 0 and ids.max() < 4 * len(ids):
        used = np.bincount(ids) > 0  # Ids this dense need no sorting.
        return np.flatnonzero(used), (np.cumsum(used) - 1)[ids]
    return np.unique(ids, return_inverse=True)


def _named_ends(text: Text, layout: _Layout) -> tuple[_Names, Indices]:
    """The general path, a row at a time."""
    index: dict[str, int] = {}
    lines: list[int] = []  # The first line of each name.
    codes = []
    for line, row in _rows(text, layout.delimiter):
        if layout.titles and line == layout.first_line:
            continue
        if len(row) != layout.width:
            text.refuse(line, f"{counted(len(row), 'field')}, but the first row has {layout.width}")
        for name in (row[column] for column in layout.columns):
            if not name:
                text.refuse(line, "an edge needs two vertices, but a field is empty")
            if name not in index:
                index[name] = len(lines)
                lines.append(line)
            codes.append(index[name])
    ends = np.array(codes, np.int64)

    ids = [integer_id(name) for name in index]
    if None not in ids:
        fits = all(abs(x) < 2**63 for x in ids if x)
        names, merged = _numbered(np.array(ids, np.int64 if fits else object))
        return names, merged[ends]
    _check_names(text, layout, list(index), lines, ends)
    return np.array(list(index), object), ends


def _check_names(
    text: Text, layout: _Layout, names: list[str], lines: list[int], ends: Indices
) -> None:
    """Any word can name a vertex, so a stray cell or a header would pass for one."""
    numeric = np.array([bool(re.fullmatch(r"[-+0-9][-+0-9.,eE ]*", name)) for name in names])
    if 2 * numeric[ends].sum() > len(ends):
        odd = next(k for k, name in enumerate(names) if integer_id(name) is None)
        text.refuse(
            lines[odd], f"the ids are numbers, but {quoted(names[odd])} is no plain integer"
        )
    if escaped := [k for k, name in enumerate(names) if re.search(r"\\x[89a-f]", name)]:
        text.warn(lines[escaped[0]], "a name is not UTF-8; its other bytes are shown as \\xNN")
    if not layout.titles:
        if len(ends) > 2 and ends[2:].min() > 1 == ends[1]:
            text.warn(lines[0], "this is read as an edge; a header would be 'source' and 'target'")
    elif (title := layout.titles[layout.columns[0]]) in names:
        text.warn(lines[names.index(title)], f"{quoted(title)} is both a title and a vertex")

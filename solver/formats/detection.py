"""Tells a file's format: by a signature in its content, else by its name, else by its shape."""

import io
import re
import warnings
from itertools import islice
from pathlib import PurePath

from solver.errors import InputError, InputWarning, quoted
from solver.formats.graphs.dimacs import GRAPH_PROBLEM
from solver.formats.graphs.layout import usual_titles
from solver.formats.graphs.matrix_market import BANNER
from solver.formats.graphs.metis import parse_metis
from solver.formats.graphs.rows import are_ids, integer_id
from solver.formats.text import Text

_SUFFIXES = {
    "json": "json",
    "cnf": "cnf",
    "wcnf": "wcnf",
    "dimacs": "clq wclq col mis",
    "metis": "graph metis chaco",
    "mtx": "mtx mm",
    "edges": "edges edgelist el",
    "csv": "csv tsv",
    "max": "max",
    "uai": "uai",
    "mps": "mps",
    "lp": "lp",
}
# Matched against the first lines that are not comments.
_SIGNATURES = {
    "json": r"[{\[]\s*([\"{}\[\]]|$)",
    "cnf": r"p cnf\b",
    "wcnf": r"p wcnf\b",
    "max": r"p max\b",
    "pace": rf"p {GRAPH_PROBLEM} \S+ \S+\n\d|p ocr \d+ \d+ \d",
    "dimacs": (
        rf"p (edges?|col|clq|sp) |p {GRAPH_PROBLEM} \d+ \d+\n([envdx] |$)|e \d+ \d+\n[en] \d+ \d"
    ),
    "uai": r"(MARKOV|BAYES)\s\d",
    "mps": r"((NAME|OBJSENSE|OBJNAME|MAX|MIN).*\n){0,5}ROWS( \S{1,8})?\n",
}
# These yield to the name, since an edge list with named vertices can begin in the same way.
_HINTS = {
    "wcnf": r"(.*\n)*h( -?\d+)* 0\b",
    "dimacs": r"[en] \d+ \d",
    "lp": r"(max|min)(imi[sz]e|imum)?\b",
}
_COMMENT = re.compile(rb"[#%*\\]|[cC]($|[^,;])")
_BLANK_LINE = re.compile(rb"\n(?=\n)")
_FIELDS = re.compile(r'[^\s,;|"]+')
_SAMPLE, _MOST_TITLES = 200, 5


class Guess(str):
    """A format that the file does not declare, but that its name or its shape suggests."""


def detect_format(text: Text) -> str:
    if not text.data or text.data.isspace():
        text.refuse(1, "the file is empty")
    opening = _opening(text)
    sample = "".join(f"{line}\n" for _, line in opening)
    start = opening[0][0] if opening else len(text.data)
    if BANNER.search(text.data, 0, start):
        return "mtx"
    if signed := _match(_SIGNATURES, sample):
        return Guess(signed) if signed == "pace" else signed
    named, hinted = _by_name(text.name), _match(_HINTS, sample)
    if hinted and hinted == named:
        return hinted
    return Guess(_guess(text, opening, named, hinted))


def _guess(
    text: Text, opening: list[tuple[int, str]], named: str | None, hinted: str | None
) -> str:
    start = opening[0][0] if opening else len(text.data)
    if named == "cnf" and hinted == "wcnf":
        return hinted
    if named in ("edges", "csv") and opening:
        if _counts_edges(text, start, [_FIELDS.findall(line) for _, line in opening]):
            text.warn(text.line_at(start), "this line is read as an edge, but may be counts")
        if re.fullmatch(r"\w+ ?[,;] ?\w+([,;].*)?", opening[0][1]):
            return "csv"
    if found := named or hinted:
        return found
    if not opening:
        text.refuse(1, "the file has only comments")
    return _by_shape(text, start, [line for _, line in opening])


def _opening(text: Text) -> list[tuple[int, str]]:
    """The first lines that are neither blank nor comments, with their offsets, singly spaced."""
    stream = io.BytesIO(text.data)
    lines = ((stream.tell() - len(line), line.strip()) for line in stream)
    content = ((offset, line) for offset, line in lines if line and not _COMMENT.match(line))
    return [
        (offset, b" ".join(line[:4096].split()).decode(errors="replace"))
        for offset, line in islice(content, _SAMPLE)
    ]


def _match(patterns: dict[str, str], sample: str) -> str | None:
    return next((name for name, start in patterns.items() if re.match(start, sample, re.I)), None)


def _by_name(name: str) -> str | None:
    suffix = PurePath(re.sub(r"\.(gz|xz|bz2|lzma)$", "", name.lower())).suffix[1:]
    return next((format for format, known in _SUFFIXES.items() if suffix in known.split()), None)


def _by_shape(text: Text, start: int, lines: list[str]) -> str:
    """The formats that are nothing but numbers."""
    line = text.line_at(start)
    if lines[0].startswith("p "):
        text.refuse(line, f"this kind of problem is not read: {quoted(lines[0])}")
    for row in lines[:_MOST_TITLES]:
        if len(fields := re.split("[,;|]", row)) > 1 and usual_titles(fields):
            return "csv"
        if usual_titles(row.split()) == (0, 1):
            return "edges"
    delimited = bool(re.search("[,;|]", lines[0]))
    rows = [re.split(" ?[,;|] ?" if delimited else " ", row.replace('"', "")) for row in lines]
    # A title may come first, and a clause may have a decimal weight.
    if not any(all(are_ids(row[1:] if row[2:] and row[-1] == "0" else row)) for row in rows[:2]):
        text.refuse(line, f"cannot tell the format from {quoted(lines[0])}; name it with --format")
    if delimited:
        return "csv"

    closed = [row[-1] == "0" for row in rows]
    if len(rows) > 1 and not closed[-1]:
        closed.pop()  # It may be truncated, and the reader will say so.
    if all(closed) and any(len(row) > 2 for row in rows):
        if b"\nh " in text.data or any(x.startswith("-") for row in rows for x in row[1:]):
            return "wcnf"
        if not _is_metis(text, start, rows[0]):
            text.refuse(line, "this may be clauses or edges; use --format wcnf or --format edges")
    regular = all(len(row) == len(rows[0]) for row in rows)
    if _is_metis(text, start, rows[0]):
        if regular:
            text.refuse(line, "this may be METIS or edges; use --format metis or --format edges")
        return "metis"
    if regular and _counts_edges(text, start, rows):
        cause = "this line may be an edge (use --format edges) or counts (put 'p td' before them)"
        text.refuse(line, cause)
    return "edges"


def _lines_after(text: Text, start: int) -> int:
    """How many lines that are not comments follow the one at `start`, up to the last with text."""
    data, end = text.data, len(text.data.rstrip())
    return data.count(b"\n", start, end) - data.count(b"\n%", start) - data.count(b"\n#", start)


def _is_metis(text: Text, start: int, header: list[str]) -> bool:
    """Whether it reads as METIS without a fault, which its symmetry makes unlikely by chance."""
    if not re.fullmatch("[0-9]{1,18}", header[0]) or _lines_after(text, start) > int(header[0]):
        return False
    with warnings.catch_warnings():
        warnings.simplefilter("error", InputWarning)
        try:
            return parse_metis(text).vertices > 0
        except (InputError, InputWarning):
            return False


def _counts_edges(text: Text, start: int, rows: list[list[str]]) -> bool:
    """Whether the first row would be right as `VERTICES EDGES`, or `ROWS COLUMNS ENTRIES`."""
    if not re.fullmatch(r"([0-9]{1,18})( \1)? [1-9][0-9]{0,17}", " ".join(rows[0])):
        return False
    ids = (integer_id(field) for row in rows[1:] for field in row[:2])
    if not all(vertex is not None and vertex <= int(rows[0][0]) for vertex in ids):
        return False
    blank = len(_BLANK_LINE.findall(text.data.rstrip(), start))
    declared, lines = int(rows[0][-1]), _lines_after(text, start) - blank
    return declared == lines or (2 * declared == lines and _lists_both_ways(text, start))


def _lists_both_ways(text: Text, start: int) -> bool:
    lines = text.data[start:].decode(errors="replace").split("\n")[1:]
    pairs = {tuple(_FIELDS.findall(line)[:2]) for line in lines if line[:1] not in "#%"}
    return all(pair[::-1] in pairs for pair in pairs)

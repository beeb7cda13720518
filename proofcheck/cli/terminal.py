"""A run of claims on the terminal: progress, the table, the failures and the verdict line."""

import os
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import zip_longest

import click

from proofcheck.core.record import Claim, Status
from proofcheck.runner.run import Record, Run

_COLOURS = {
    "proved": "green",
    "tested": "cyan",
    "refuted": "red",
    "unknown": "yellow",
    "verified": "green",
    "undecided": "yellow",
}
_SHORT = {"Theorem": "Thm", "Appendix": "App.", "Section": "Sec.", "Consequence": "Cons."}
_GAP = "  "
_WRAPPED = (2, 3, 4)
"""The columns that may wrap: source, method and size."""
_NARROWEST = 6


@contextmanager
def progress(claims: Sequence[Claim]) -> Iterator[Callable[[Claim, bool], None]]:
    """The `progress` argument of `run`: a bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda claim, done: None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.BarColumn(bar_width=20),
        bars.MofNCompleteColumn(),
        bars.TimeElapsedColumn(),
        bars.TextColumn("{task.description}", markup=False),
    )
    running: list[str] = []
    with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=len(claims))

        def update(claim: Claim, done: bool) -> None:
            if done:
                running.remove(claim.id)
            else:
                running.append(claim.id)
            bar.update(task, advance=int(done), description=", ".join(running[:2]))

        yield update


def width() -> int | None:
    """The width to fill. A pipe has none, so that each claim is one line for grep."""
    if sys.stdout.isatty() or "COLUMNS" in os.environ:
        return max(shutil.get_terminal_size().columns, 60)
    return None


def show(run: Run) -> None:
    """Print the table, each failure, and last the verdict."""
    failures = [line for record in run.records for line in _failure(record)]
    for line in (*table(run.records, width()), *failures, "", verdict_line(run)):
        click.echo(click.unstyle(line) if os.environ.get("NO_COLOR") else line)


def table(records: Sequence[Record], columns: int | None) -> list[str]:
    """A line for each claim if `columns` allows, or nearly so. Otherwise two lines for each."""
    rows: list[Sequence[str]] = [("status", "claim", "source", "method", "size", "time")]
    rows += [(r.status, r.id, r.source, r.method, r.size, f"{r.seconds:.1f} s") for r in records]
    full = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    if columns is None or _line_length(full) <= columns:
        return _lay_out(rows, full)
    short = [(*row[:2], _shorten(row[2]), *row[3:]) for row in rows]
    lines = _lay_out(short, _fit(short, full, columns))
    return lines if 3 * len(lines) <= 4 * len(rows) else _stack(rows, full, columns)


def _lay_out(rows: Sequence[Sequence[str]], widths: Sequence[int]) -> list[str]:
    lines = []
    for row in rows:
        for cells in zip_longest(*map(_wrap, row, widths), fillvalue=""):
            status, *middle = map(str.ljust, cells[:-1], widths)
            line = _GAP.join([_paint(status, cells[0]), *middle, cells[-1].rjust(widths[-1])])
            lines.append(line.rstrip())
    return lines


def _stack(rows: Sequence[Sequence[str]], full: Sequence[int], columns: int) -> list[str]:
    """Status, id, size and time, and under them the source and the method."""
    room = columns - _line_length([full[0], full[1], 0, full[-1]])
    widths = [full[0], full[1], max(min(room, full[4]), _NARROWEST), full[-1]]
    indent = " " * (full[0] + 2 * len(_GAP))
    lines = []
    for status, claim, source, method, size, time in rows:
        lines += _lay_out([(status, claim, size, time)], widths)
        below = _wrap(f"{source}; {method}", columns - len(indent))
        lines += [indent + click.style(line, dim=True) for line in below]
    return lines


def _shorten(source: str) -> str:
    return " ".join(_SHORT.get(word, word) for word in source.split())


def _wrap(text: str, columns: int) -> list[str]:
    return textwrap.wrap(text, columns, break_on_hyphens=False)


def _line_length(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _fit(rows: Sequence[Sequence[str]], full: Sequence[int], columns: int) -> list[int]:
    """The column widths that split the fewest words, and then take the fewest lines."""

    @cache
    def splits(k: int, size: int) -> int:
        return sum(len(word) > size for row in rows for word in row[k].split())

    @cache
    def heights(k: int, size: int) -> list[int]:
        return [len(_wrap(row[k], size)) for row in rows]

    def cost(sizes: tuple[int, ...]) -> tuple[int, int]:
        cells = zip(*map(heights, _WRAPPED, sizes), strict=True)
        return sum(map(splits, _WRAPPED, sizes)), sum(map(max, cells))

    room = max(columns - _line_length([*full[:2], 0, 0, 0, full[-1]]), 3 * _NARROWEST)
    spans = range(_NARROWEST, room)
    choices = [(a, b, room - a - b) for a in spans for b in spans if room - a - b >= _NARROWEST]
    return [*full[:2], *min(choices, key=cost), full[-1]]


def _failure(record: Record) -> list[str]:
    if record.holds:
        return []
    lines = ["", f"{_paint(record.status, record.status)} {record.id}"]
    lines += [f"  {line}" for line in (record.failure or "").splitlines()]
    if record.replay:
        lines.append(f"  replay: {record.replay}")
    return lines


def verdict_line(run: Run) -> str:
    """The one line to grep. It says so if the run left claims out."""
    counts = Counter(record.status for record in run.records)
    statuses: tuple[Status, ...] = ("refuted", "unknown", "proved", "tested")
    tally = ", ".join(f"{counts[status]} {status}" for status in statuses if counts[status])
    checked = len(run.records)
    if run.left_out:
        scope = f"only {checked} of {checked + len(run.left_out)} claims"
    else:
        scope = f"all {checked} claims"
    verdict = _paint(run.verdict.upper(), run.verdict)
    return f"{verdict}: {tally} ({scope}, {run.seconds:.1f} s)"


def _paint(text: str, status: str) -> str:
    return click.style(text, fg=_COLOURS[status], bold=True) if status in _COLOURS else text

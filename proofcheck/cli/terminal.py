"""A run of claims on the terminal: progress, the table, the failures and the verdict line."""

import os
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest

import click

from proofcheck.record import Claim, Status
from proofcheck.run import Record, Run

_COLOURS = {
    "proved": "green",
    "tested": "cyan",
    "refuted": "red",
    "unknown": "yellow",
    "verified": "green",
    "undecided": "yellow",
}
_GAP = "  "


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
    """A row for each claim. Source, method and size wrap where `columns` is too narrow."""
    rows = [("status", "claim", "source", "method", "size", "time")]
    rows += [(r.status, r.id, r.source, r.method, r.size, f"{r.seconds:.1f} s") for r in records]
    widths = _fit(rows, columns)
    lines = []
    for row in rows:
        for cells in zip_longest(*map(_wrap, row, widths), fillvalue=""):
            status, *middle = map(str.ljust, cells[:-1], widths)
            line = _GAP.join([_paint(status, row[0]), *middle, cells[-1].rjust(widths[-1])])
            lines.append(line.rstrip())
    return lines


def _wrap(text: str, columns: int) -> list[str]:
    return textwrap.wrap(text, columns, break_on_hyphens=False)


def _fit(rows: Sequence[Sequence[str]], columns: int | None) -> list[int]:
    """Column widths: take one character at a time from where it adds the fewest lines."""
    by_column = list(zip(*rows, strict=True))
    widths = [max(map(len, cells)) for cells in by_column]

    def harm(k: int) -> tuple[bool, float]:
        splits_a_word = any(len(word) >= widths[k] for c in by_column[k] for word in c.split())
        return splits_a_word, sum(len(cell) >= widths[k] for cell in by_column[k]) / widths[k] ** 2

    while columns and sum(widths) + len(_GAP) * (len(widths) - 1) > columns:
        narrowed = min((2, 3, 4), key=harm)
        if widths[narrowed] <= len("source"):
            break
        widths[narrowed] -= 1
    return widths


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

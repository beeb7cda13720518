"""From arrays in memory to the answer: we and the peers take turns on each instance."""

import math
import tempfile
import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

from benchmarks.processes import Contender, Record, task

ROUNDS, PATIENCE = 9, 6.0
"""A time is the best of this many rounds, or of as many as start within this many seconds."""
HOPELESS, HOPELESS_SECONDS = 1.5, 3.0
"""A peer is stopped once it has taken this many times the best peer's time, and this long."""
GRACE = 20.0
"""Seconds past its own limit after which HiGHS is stopped."""


def max_flow(names: Iterable[str], folder: Path | None) -> Iterator[tuple[str, Record]]:
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            record = task("prepare_race", name, folder or "", scratch)
            tolerance = 1e-9 if record["family"] == "floats" else 0
            works = {who: Path(scratch) / who for who in record.pop("contenders")}
            yield name, record | {"runs": _interleaved(works, tolerance)}


def _interleaved(works: dict[str, Path], tolerance: float) -> dict[str, Record]:
    """Each contender's best time and its peak memory. We come first, and set the value."""
    active: dict[str, Contender] = {}
    runs: dict[str, Record] = {who: {"seconds": math.inf, "finished": True} for who in works}
    try:
        for who, work in works.items():
            active[who] = Contender(work)
        began = time.perf_counter()
        for _ in range(ROUNDS):
            for who in list(active):
                if (reply := active[who].run(limit := _limit(who, runs))) is None:
                    if runs[who]["seconds"] == math.inf:
                        runs[who] = {"seconds": limit, "finished": False}
                    runs[who]["megabytes"] = active.pop(who).close()
                    continue
                expected = str(runs["ours"].setdefault("value", reply["value"]))
                confirm(who, Fraction(reply["value"]), Fraction(expected), tolerance)
                runs[who]["seconds"] = min(runs[who]["seconds"], reply["seconds"])
            if time.perf_counter() - began > PATIENCE:
                break
    finally:
        for who, contender in active.items():
            runs[who]["megabytes"] = contender.close()
    return runs


def _limit(who: str, runs: dict[str, Record]) -> float | None:
    best = min(run["seconds"] for peer, run in runs.items() if peer != "ours")
    return None if who == "ours" or best == math.inf else max(HOPELESS * best, HOPELESS_SECONDS)


def confirm(who: str, found: Fraction, value: Fraction, tolerance: float) -> None:
    if abs(found - value) > tolerance * abs(value):
        raise RuntimeError(f"{who} found {found}, and we found {value}")


def highs(names: Iterable[str], folder: Path | None, limit: float) -> Iterator[tuple[str, Record]]:
    """One run of each of its methods. Only the better counts, so the second need not outlast it."""
    for name in names:
        record: Record = {}
        for method in ("simplex", "ipm"):
            seconds = min([limit, *(run["seconds"] for run in record.values())])
            record[method] = _highs(name, folder, method, seconds)
        yield name, record


def _highs(name: str, folder: Path | None, method: str, limit: float) -> Record:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch) / "work"
        value = task("prepare_highs", name, folder or "", method, limit, work)["value"]
        contender = Contender(work)
        try:
            reply = contender.run(limit + GRACE)
        finally:
            megabytes = contender.close()
    if reply is None or reply["value"] is None:
        return {"megabytes": megabytes, "seconds": limit, "finished": False}
    confirm(method, Fraction(reply["value"]), Fraction(value), 1e-5)
    return {"megabytes": megabytes, "seconds": reply["seconds"], "finished": True}

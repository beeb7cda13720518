"""Times and peak memory on the instances, for us and for the peers."""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from benchmarks.families import CASES
from proofcheck import checker

Record = dict[str, Any]

GRACE = 20.0
"""Seconds past its limit after which a peer's process is stopped. Its repeats fit in there."""
LONE_CHECKER_CASES = ("BVZ-tsukuba0", "distinct-500k")


def _process(*arguments: object, limit: float = 3600) -> tuple[str | None, Record]:
    """Run Python. Returns what it printed (None if it overran), and its time and peak memory."""
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as child:
        assert child.stdout is not None
        alarm = threading.Timer(limit, child.kill)
        alarm.start()
        output = child.stdout.read().decode()
        _, status, usage = os.wait4(child.pid, 0)
        alarm.cancel()
    seconds = time.perf_counter() - began
    if status != 0 and seconds < limit:
        raise RuntimeError(f"{arguments} failed")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return output if status == 0 else None, {"seconds": seconds, "megabytes": megabytes}


def _task(*arguments: object, limit: float = 3600) -> Record:
    output, usage = _process("-m", "benchmarks.worker", *arguments, limit=limit)
    return {"megabytes": usage["megabytes"], **json.loads(output or "{}")}


def _peer(name: str, scratch: str, limit: float, value: Fraction) -> Record:
    """A peer that ran out of time gets its limit as a lower bound. A wrong value is an error."""
    record = _task("contend", name, scratch, limit, limit=limit + GRACE)
    if "value" not in record:
        return {**record, "seconds": limit, "finished": False}
    found = Fraction(record.pop("value"))
    in_floats = name in ("simplex", "ipm")
    if found != value and not (in_floats and math.isclose(found, value, rel_tol=1e-5)):
        raise RuntimeError(f"{name} found {found}, and we found {value}")
    return {**record, "finished": True}


def from_arrays(
    names: Iterable[str], instances: Path, limit: float
) -> Iterator[tuple[str, Record]]:
    """Every contender on each instance."""
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            record = {
                "family": CASES[name].family,
                **_task("save_arrays", name, instances, scratch),
            }
            record["ours"] = _task("contend", "ours", scratch, limit)
            value = Fraction(record["ours"]["value"])
            for peer in ("pymaxflow", "ortools", "simplex"):
                record[peer] = _peer(peer, scratch, limit, value)
            # Only the better of HiGHS's methods counts, so the second need not outlast the first.
            record["ipm"] = _peer("ipm", scratch, min(limit, record["simplex"]["seconds"]), value)
        yield name, {key: part for key, part in record.items() if key != "megabytes"}


def from_files(names: Iterable[str], instances: Path) -> Iterator[tuple[str, Record]]:
    """Our reader and our two commands, on each instance that a file can hold."""
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            saved = _task("save_file", name, instances, scratch)
            if (file := saved["file"]) is not None:
                lone = name in LONE_CHECKER_CASES
                yield name, _commands(file, Fraction(saved["value"]), Path(scratch), lone=lone)


def _commands(file: str, value: Fraction, scratch: Path, *, lone: bool) -> Record:
    certificate, problem = scratch / "certificate.json", scratch / "problem.json"
    solve = ("-m", "solver", file, "--method", "fast", "--certificate", certificate)
    record = {
        "read": _task("reading", file),
        "process": _timed(value, *solve),
        "check": _timed(value, "-m", "proofcheck", "check", file, certificate),
    }
    if lone:
        _task("export", file, problem)
        # For cuts and covers, the minimum of (4) is minus the value.
        record["lone_check"] = _timed(-value, "-I", checker.__file__, problem, certificate)
    return record


def _timed(value: Fraction, *arguments: object) -> Record:
    """The best of three runs of a command that must report this value as the optimum."""
    runs = [_process(*arguments) for _ in range(3)]
    if not all(re.search(rf"optimal: .*(=|is) {value}\s", output or "") for output, _ in runs):
        raise RuntimeError(f"{arguments} did not give the optimum {value}")
    return min((usage for _, usage in runs), key=lambda usage: usage["seconds"])

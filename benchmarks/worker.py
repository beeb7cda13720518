"""One measurement in a process of its own: `python -m benchmarks.worker TASK ARGUMENT...`.

Apart, contenders cannot share memory or libraries, and one that overruns can be stopped.
"""

import json
import pickle
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import solver
from benchmarks import models, peers
from benchmarks.families import CASES
from solver.formats.registry import parse
from solver.formats.text import read_text
from solver.load import load

RUNS, PATIENCE = 5, 8.0
"""A time is the best of this many runs, or of as many as start within this many seconds."""


def best_time(work: Callable[[], Any], at_least: int = 1) -> tuple[float, Any]:
    times: list[float] = []
    while len(times) < at_least or (len(times) < RUNS and sum(times) < PATIENCE):
        result = None  # Frees the last run's memory.
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return min(times), result


def save_arrays(name: str, instances: str, scratch: str) -> dict[str, Any]:
    model = CASES[name].build(Path(instances))
    (Path(scratch) / "model").write_bytes(pickle.dumps(model))
    return {"edges": len(model.edges)}


def save_file(name: str, instances: str, scratch: str) -> dict[str, Any]:
    """The instance's file, if it can have one, and the value that its arrays give."""
    case = CASES[name]
    model = case.build(Path(instances))
    if isinstance(model, models.TwoLabels):
        return {"file": None}
    file = Path(scratch) / "instance" if case.file is None else Path(instances) / case.file
    if case.file is None:
        models.write(model, file, case.places)
    value = models.solve(model, {"method": "fast"}).value
    assert value is not None
    return {"file": str(file), "value": str(value / 10**case.places)}


def contend(contender: str, scratch: str, limit: str) -> dict[str, Any]:
    """From arrays in memory to the value."""
    model = pickle.loads((Path(scratch) / "model").read_bytes())
    if contender == "ours":
        # The first run loads the kernels.
        seconds, answer = best_time(lambda: models.solve(model, {"method": "fast"}), at_least=2)
        if answer.status != "optimal":
            raise RuntimeError(f"the status is {answer.status}")
        return {"seconds": seconds, "value": str(answer.value)}
    contenders: dict[str, Callable[[models.Model], object]] = {
        "pymaxflow": peers.pymaxflow,
        "ortools": peers.ortools,
        "simplex": partial(peers.highs, method="simplex", limit=float(limit)),
        "ipm": partial(peers.highs, method="ipm", limit=float(limit)),
    }
    seconds, value = best_time(lambda: contenders[contender](model))
    return {} if value is None else {"seconds": seconds, "value": str(value)}


def reading(file: str) -> dict[str, Any]:
    seconds, _ = best_time(lambda: parse(read_text(file)))
    return {"seconds": seconds, "nonzeros": len(load(file).problem.columns)}


def export(file: str, target: str) -> dict[str, Any]:
    solver.write_problem(load(file).problem, target)
    return {}


if __name__ == "__main__":
    tasks: dict[str, Callable[..., object]] = {
        task.__name__: task for task in (save_arrays, save_file, contend, reading, export)
    }
    print(json.dumps(tasks[sys.argv[1]](*sys.argv[2:])))

"""Tables 1 and 2 of the paper again, and how sweeps alone converge."""

import csv
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path

import solver
from benchmarks import models
from benchmarks.families import CASES
from benchmarks.speed import Record
from solver.applications.reduction import AnyAnswer

KE_XU = ("frb15-9-1", "frb25-13-1")
CUTS = ("BVZ-tsukuba0", "stereo-5", "stereo-10", "volume-100k")
CURVES = ("cover-200k", "denoise-220k", "stereo-5", "BVZ-tsukuba0", "ak-4102")


def _difference(answer: AnyAnswer, optimum: Fraction | None) -> float:
    assert answer.value is not None and optimum is not None
    return float(abs(answer.value - optimum) / abs(optimum))


def _run(answer: AnyAnswer, optimum: Fraction | None) -> Record:
    solution = answer.solution
    return {
        "difference": _difference(answer, optimum),
        "sweeps": solution.sweeps,
        "seconds": solution.seconds,
        "timed_out": "time limit" in (solution.reason or ""),
    }


def _group(name: str, shortest: int, longest: int) -> str:
    if name in KE_XU:
        return "Ke Xu"
    return "no units" if shortest >= 2 else f"up to {min(max(longest, 2), 4)}"


def max_sat(instances: Path, limit: float) -> Iterator[tuple[str, Record]]:
    """Each feasible file with a non-zero optimum, in its group of Table 1."""
    with (instances / "index.tsv").open() as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["problem"] == "maxsat"]
    for row in rows:
        if row["reference"] in ("0", "infeasible", "invalid"):
            continue
        path, size = instances / row["file"], dict(s.split("=") for s in row["size"].split())
        name = path.name.removesuffix(".xz").removesuffix(".wcnf").removesuffix(".cnf")
        with warnings.catch_warnings(action="ignore", category=solver.InputWarning):
            paper = solver.solve_file(path, method="paper", time_limit=limit)
            fast = solver.solve_file(path, method="fast")
        optimum = fast.value if fast.status == "optimal" else Fraction(row["reference"])
        yield (
            name,
            {
                "group": _group(name, int(size["minlen"]), int(size["maxlen"])),
                "paper": _run(paper, optimum),
                "fast": _run(fast, optimum),
            },
        )


def _solved(
    names: tuple[str, ...], instances: Path, work: Callable[[models.Model, AnyAnswer], Record]
) -> Iterator[tuple[str, Record]]:
    for name in names:
        model = CASES[name].build(instances)
        yield name, work(model, models.solve(model, {"method": "fast"}))


def max_flow(instances: Path, limit: float) -> Iterator[tuple[str, Record]]:
    """The paper's method on cuts. The difference is that of the flow's value."""

    def work(model: models.Model, exact: AnyAnswer) -> Record:
        assert isinstance(model, models.Cut) and exact.value is not None
        paper = models.solve(model, {"method": "paper", "time_limit": limit})
        run = _run(paper, exact.value)
        # The criterion of (14) is the total capacity less the flow, so its difference is smaller.
        share = exact.value / (int(model.capacities.sum()) - exact.value)
        return {**run, "criterion": run["difference"] * float(share)}

    return _solved(CUTS, instances, work)


def convergence(instances: Path) -> Iterator[tuple[str, Record]]:
    """The relative difference after 1, 2, 4, ... sweeps of the paper's method."""

    def work(model: models.Model, exact: AnyAnswer) -> Record:
        points = {}
        for sweeps in (2**k for k in range(12)):
            answer = models.solve(model, {"method": "paper", "max_sweeps": sweeps})
            points[answer.solution.sweeps] = _difference(answer, exact.value)
            if answer.solution.sweeps < sweeps:
                break
        return {"sweeps": list(points), "differences": list(points.values())}

    return _solved(CURVES, instances, work)

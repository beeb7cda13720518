"""The two plots of the benchmark page, as SVG."""

from io import BytesIO

import matplotlib
from matplotlib.figure import Figure

from benchmarks.speed import Record
from benchmarks.targets import highs

_FLOOR = 1e-16


def convergence(results: Record) -> bytes:
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for name, curve in results["convergence"].items():
        gaps = [max(difference, _FLOOR) for difference in curve["differences"]]
        axes.loglog(curve["sweeps"], gaps, marker=".", label=name)
    axes.set(xlabel="sweeps", ylabel="relative difference from the optimum")
    axes.grid(alpha=0.3)
    axes.legend(frameon=False)
    return _svg(figure)


def time_against_size(results: Record) -> bytes:
    figure = Figure(figsize=(8, 3.8), layout="constrained")
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, family in zip(panels, ("volume", "weighted cover"), strict=True):
        records = [record for record in results["speed"].values() if record["family"] == family]
        sizes = [record["edges"] for record in records]
        for name, runs in {
            "coordinate-lp": [record["ours"] for record in records],
            "PyMaxflow": [record["pymaxflow"] for record in records],
            "OR-Tools": [record["ortools"] for record in records],
            "HiGHS": [highs(record) for record in records],
        }.items():
            (line,) = axes.loglog(sizes, [run["seconds"] for run in runs], marker="o", label=name)
            for size, run in zip(sizes, runs, strict=True):
                if not run.get("finished", True):
                    axes.plot(size, run["seconds"], "o", color=line.get_color(), mfc="white")
        axes.set(title=family, xlabel="edges")
        axes.grid(alpha=0.3)
    panels[0].set(ylabel="seconds (hollow: stopped unfinished)")
    panels[1].legend(frameon=False, loc="lower right")
    return _svg(figure)


def _svg(figure: Figure) -> bytes:
    stream = BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "coordinate-lp", "svg.fonttype": "none"}):
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()

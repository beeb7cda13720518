"""The two plots of the benchmark page, as SVG."""

from io import BytesIO

import matplotlib
from matplotlib.figure import Figure

from benchmarks.processes import Record
from benchmarks.targets import highs, peer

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
        records = {name: r for name, r in results["race"].items() if r["family"] == family}
        for label, runs in _contenders(records, results.get("highs", {})).items():
            points = [(records[name]["edges"], run) for name, run in runs.items() if run]
            sizes, seconds = [size for size, _ in points], [run["seconds"] for _, run in points]
            (line,) = axes.loglog(sizes, seconds, marker="o", label=label)
            for size, run in points:
                if not run["finished"]:
                    axes.plot(size, run["seconds"], "o", color=line.get_color(), mfc="white")
        axes.set(title=family, xlabel="edges")
        axes.grid(alpha=0.3)
    panels[0].set(ylabel="seconds (hollow: stopped unfinished)")
    panels[1].legend(frameon=False, loc="lower right")
    return _svg(figure)


def _contenders(records: Record, by_highs: Record) -> dict[str, dict[str, Record | None]]:
    peers = {"thinhpf": "hpf", "PyMaxflow": "pymaxflow", "OR-Tools": "ortools"}
    return {
        "coordinate-lp": {name: record["runs"]["ours"] for name, record in records.items()},
        **{
            label: {name: peer(record, prefix) for name, record in records.items()}
            for label, prefix in peers.items()
        },
        "HiGHS": {name: highs(by_highs[name]) for name in records if name in by_highs},
    }


def _svg(figure: Figure) -> bytes:
    stream = BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "coordinate-lp", "svg.fonttype": "none"}):
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()

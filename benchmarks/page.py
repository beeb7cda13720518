"""docs/benchmarks.md, from a run's records."""

from pathlib import Path
from statistics import mean, median

import jinja2

from benchmarks import targets
from benchmarks.speed import Record


def _seconds(run: Record) -> str:
    seconds = run["seconds"]
    text = (
        f"{seconds:.3f}" if seconds < 1 else f"{seconds:.2f}" if seconds < 10 else f"{seconds:.0f}"
    )
    return text if run.get("finished", True) else f"> {text}"


def render(results: Record) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "seconds": _seconds,
        "count": "{:,.0f}".format,
        "difference": lambda difference: f"{difference:.2e}" if difference else "0",
        "mean": mean,
        "median": median,
        "in_flow": results["max_flow"].get,
    }
    return environment.get_template("page.md.j2").render(results=results, targets=targets)

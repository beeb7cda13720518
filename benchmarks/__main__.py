"""`python -m benchmarks`: measure, save the records, write the page, and judge the targets."""

import json
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

import click

from benchmarks import accuracy, page, plots, speed, targets
from benchmarks.families import CASES
from solver.cli.command import ESTABLISHED, REFUTED, run
from solver.errors import InputError
from solver.formats.atomic import atomic_write

ROOT = Path(__file__).resolve().parents[1]
RESULTS = ROOT / "benchmarks" / "results.json"
PARTS = ("speed", "files", "max_sat", "max_flow", "convergence")
PACKAGES = ("numpy", "numba", "highspy", "PyMaxflow", "ortools")


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    processor = model[1] if model else platform.machine()
    return f"{os.cpu_count()} cores ({processor}, {platform.system()})"


def _save(path: Path, content: bytes) -> None:
    path.parent.mkdir(exist_ok=True)
    with atomic_write(path) as stream:
        stream.write(content)


@click.command()
@click.option(
    "--instances",
    type=click.Path(path_type=Path),
    default=ROOT.parent / "shared" / "instances",
    help="The folder of public instances.",
)
@click.option(
    "--only",
    type=click.Choice([*PARTS, *CASES, "page"]),
    multiple=True,
    help="Rerun only this part or instance, and keep the other records.",
)
@click.option("--limit", default=120.0, help="Seconds for a slow run; ten times that in Table 2.")
def command(instances: Path, only: tuple[str, ...], limit: float) -> int:
    """Run the benchmarks, and write docs/benchmarks.md. Exits 1 if a target is missed."""
    if only != ("page",) and not (instances / "index.tsv").is_file():
        raise InputError("the public instances are not there; see --instances", file=str(instances))
    results = json.loads(RESULTS.read_text()) if only and RESULTS.exists() else {}
    cases = [name for name in CASES if name in only] or list(CASES)
    chosen = [part for part in PARTS if part in only] or (PARTS[:2] if only else PARTS)
    parts = {
        "speed": speed.from_arrays(cases, instances, limit),
        "files": speed.from_files(cases, instances),
        "max_sat": accuracy.max_sat(instances, limit),
        "max_flow": accuracy.max_flow(instances, 10 * limit),
        "convergence": accuracy.convergence(instances),
    }
    for part in () if only == ("page",) else chosen:
        for name, record in parts[part]:
            click.echo(f"measured {part}: {name}", err=True)
            versions = [f"{package} {version(package)}" for package in PACKAGES]
            results["machine"] = _machine()
            results["versions"] = [f"Python {platform.python_version()}", *versions]
            results.setdefault(part, {})[name] = record
            _save(RESULTS, json.dumps(results, indent=1).encode() + b"\n")
    _save(ROOT / "docs" / "benchmarks.md", page.render(results).encode())
    _save(ROOT / "docs" / "plots" / "convergence.svg", plots.convergence(results))
    _save(ROOT / "docs" / "plots" / "time.svg", plots.time_against_size(results))
    judged = list(targets.judge(results))
    for target in judged:
        click.echo(f"{'met   ' if target.met else 'MISSED'} {target.goal}: {target.measured}")
    return ESTABLISHED if all(target.met for target in judged) else REFUTED


if __name__ == "__main__":
    sys.exit(run(command))

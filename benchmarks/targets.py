"""The project's targets, judged on a run's records."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import geometric_mean, mean

from benchmarks.speed import Record

TABLE_1 = {
    "no units": ("≥ 2", "any", 91, 0.0, 0.0),
    "up to 2": ("1", "2", 123, 1.44e-9, 1.09e-11),
    "up to 3": ("1", "3", 99, 6.98e-3, 1.90e-7),
    "up to 4": ("1", "≥ 4", 487, 1.26e-2, 2.97e-3),
    "Ke Xu": ("1", "2 (Ke Xu)", 60, 1.59e-9, 5.34e-10),
}
"""As published: shortest and longest clause, instances, mean and median relative difference."""


@dataclass(frozen=True)
class Target:
    goal: str
    measured: str
    met: bool


def highs(record: Record) -> Record:
    """The better of its two methods. If neither finished, the time is a lower bound."""
    runs: list[Record] = [record["simplex"], record["ipm"]]
    return min(runs, key=lambda run: (not run["finished"], run["seconds"]))


def speedup(record: Record) -> float:
    return float(highs(record)["seconds"] / record["ours"]["seconds"])


def flow_ratio(record: Record) -> float:
    """Our time over that of the faster max-flow peer."""
    peer = min(record["pymaxflow"]["seconds"], record["ortools"]["seconds"])
    return float(record["ours"]["seconds"] / peer)


def differences(results: Record, group: str, method: str) -> list[float]:
    runs = results["max_sat"].values()
    return [run[method]["difference"] for run in runs if run["group"] == group]


def judge(results: Record) -> Iterator[Target]:
    speed = results["speed"]
    large = [record for record in speed.values() if record["edges"] >= 100_000]
    ahead, least = geometric_mean(map(speedup, large)), min(map(speedup, speed.values()))
    yield Target("10 times faster than HiGHS, geometric mean", f"≥ {ahead:.0f} times", ahead >= 10)
    yield Target("Slower than HiGHS on none", f"≥ {least:.1f} times faster on each", least >= 1)
    ratio = geometric_mean(map(flow_ratio, large))
    goal = "Within 2 times the faster max-flow peer, geometric mean"
    yield Target(goal, f"{ratio:.2f} of its time", ratio <= 2)
    worst = max(flow_ratio(record) for record in large if record["family"] == "weighted cover")
    yield Target("Ahead of it on weighted cover", f"at most {worst:.2f} of its time", worst < 1)

    files = results["files"]
    small, big = (speed[name] | files[name] for name in ("volume-500k", "volume-5M"))
    seconds, megabytes = big["process"]["seconds"], big["process"]["megabytes"]
    yield Target(
        "5 million arcs, file to certificate, in 30 s and 2 GB",
        f"{seconds:.1f} s, {megabytes:,.0f} MiB",
        seconds <= 30 and megabytes * 2**20 <= 2e9,
    )
    growth = [big[part]["seconds"] / small[part]["seconds"] for part in ("ours", "process")]
    yield Target(
        "Ten times the size in at most 15 times the time",
        f"{growth[0]:.1f} times in memory, {growth[1]:.1f} times from the file",
        max(growth) <= 15,
    )
    rate, slowest = max(
        (record[part]["seconds"] / record["read"]["nonzeros"] * 1e6, name)
        for name, record in files.items()
        for part in record.keys() & {"check", "lone_check"}
        if speed[name]["edges"] >= 100_000
    )
    measured = f"at most {rate:.1f} s with start-up, on {slowest}"
    yield Target("Checking in 5 s a million non-zeros", measured, rate <= 5)
    for group in ("no units", "up to 3", "up to 4"):
        shortest, longest, _, published, _ = TABLE_1[group]
        found = mean(differences(results, group, "fast"))
        goal = f"Table 1's mean of {published:.3g} for clause lengths {shortest} to {longest}"
        yield Target(goal, f"{found:.2g}", found <= published)

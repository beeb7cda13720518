"""`solve`: picks the method, runs it, and says why an answer is only a bound."""

from collections.abc import Callable
from dataclasses import replace

from solver.exact import solve_exact
from solver.options import Options
from solver.problem import Problem
from solver.solution import Method, Solution
from solver.watch import Progress, Watch


def solve(
    problem: Problem,
    *,
    method: Method = "exact",
    start: object = None,
    finish: bool = True,
    max_sweeps: int | None = None,
    max_bits: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Solution:
    """Minimize (4). In the class of Theorem 1 the answer is `optimal` or `unbounded`.

    method      `exact` (Fractions, to an interior local minimum), `fast` (compiled, the same
                value), `auto` (one of the two, by size) or `paper` (float sweeps alone).
    start       A feasible point, phi then lambda. By default the one nearest to 0.
    finish      Whether to run the finite finish when sweeps do not settle.
    max_sweeps  The most sweeps before the finish, or before giving a bound.
    max_bits    Sweeps in Fractions stop when a denominator is longer than this.
    time_limit  Seconds, after which the best bound so far is returned.
    progress    Called a few times a second. If it returns true, the solve stops with a bound.
    """
    options = Options(
        method=method,
        start=start,
        finish=finish,
        max_sweeps=max_sweeps,
        max_bits=max_bits,
        time_limit=time_limit,
        progress=progress,
    )
    return solve_with(problem, options)


def solve_with(problem: Problem, options: Options) -> Solution:
    watch = Watch(options.time_limit, options.progress)
    solution = solve_exact(problem, options, watch)
    return replace(solution, seconds=watch.seconds, reason=_reason(problem, solution))


def _reason(problem: Problem, solution: Solution) -> str | None:
    if solution.status != "bound":
        return None
    if problem.in_class:
        return solution.reason
    (violation,) = problem.violations(1)
    return f"the guarantee of Theorem 1 is lost, as {violation}; {solution.reason}"

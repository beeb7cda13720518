"""`solve`: picks the method, runs it, and says why an answer is only a bound."""

from dataclasses import replace
from fractions import Fraction
from typing import Unpack

import numpy as np

from solver.arithmetic.vector import Vector
from solver.control.options import Options, checked
from solver.control.solution import Solution
from solver.control.watch import Watch
from solver.errors import require
from solver.exact.finish import recession
from solver.exact.method import limits, solve_exact
from solver.exact.potts import solve_by_exact_potts_sweeps
from solver.model.certificate import certify_bound
from solver.model.multilabel import Layout
from solver.model.problem import Problem

SMALL_IN_CLASS, SMALL_OUTSIDE_CLASS = 3000, 150
"""Up to these sizes, `auto` is done in Fractions sooner than numba would load."""
_FLOAT_RANGE = 10**100


def solve(problem: Problem, **options: Unpack[Options]) -> Solution:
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
    require("problem", problem, Problem)
    return solve_with(problem, checked(options, method="exact"))


def solve_with(problem: Problem, options: Options, *, bounded: bool = False) -> Solution:
    """`solve`. If (4) is known to be `bounded`, no time goes into looking for a ray first."""
    watch = Watch(options.get("time_limit"), options.get("progress"))
    options = _choose_method(problem, options)
    ray = None if bounded else _find_ray(problem, options, watch)
    solution = _run(problem, options if ray is None else options | {"max_sweeps": 0}, watch)
    if ray is None and not bounded and solution.status == "bound" and options["finish"]:
        ray = _drift(problem, solution.certificate.point)
    if ray is not None:
        certificate = certify_bound(problem, solution.certificate.point, ray)
        solution = replace(solution, certificate=certificate, interior=False)
    return _concluded(problem, solution, watch)


def solve_multilabel(problem: Problem, labels: int, options: Options) -> Solution:
    """Sweep on (19), with at least two labels. In the answer each mu_i is its node's maximum."""
    watch = Watch(options.get("time_limit"), options.get("progress"))
    layout, options = Layout(problem, labels), _choose_method(problem, options)
    if options["method"] == "exact":
        return _concluded(problem, solve_by_exact_potts_sweeps(layout, options, watch), watch)
    from solver.fast.potts import solve_by_potts_sweeps

    return _concluded(problem, solve_by_potts_sweeps(layout, options, watch), watch)


def _choose_method(problem: Problem, options: Options) -> Options:
    """Settle `auto`. Sweeps on numbers past the range of floats have to be in Fractions."""
    if options["method"] == "auto":
        small = SMALL_IN_CLASS if problem.in_class else SMALL_OUTSIDE_CLASS
        options = options | {"method": "exact" if problem.size + problem.p <= small else "fast"}
    if options["method"] == "exact" or _finishes(problem, options) or _fits_floats(problem):
        return options
    finish = options["finish"] and options["method"] != "paper"
    return options | {"method": "exact", "finish": finish}


def _concluded(problem: Problem, solution: Solution, watch: Watch) -> Solution:
    """With its time, and with a reason only if it is a bound."""
    reason = solution.reason if solution.status == "bound" else None
    if reason and not problem.in_class:
        (violation,) = problem.violations(1)
        reason = f"the guarantee of Theorem 1 is lost, as {violation}; {reason}"
    return replace(solution, seconds=watch.seconds, reason=reason)


def _finishes(problem: Problem, options: Options) -> bool:
    return options["finish"] and options["method"] != "paper" and problem.in_class


def _fits_floats(problem: Problem) -> bool:
    """A tiny entry beside ordinary ones may underflow, but no coefficient: sweeps divide by it."""
    data = (problem.v, problem.w, problem.lower.values, problem.upper.values, problem.cost)
    largest = [Fraction(vector.magnitude, vector.denominator) for vector in data]
    largest += [Fraction(problem.coefficients.magnitude, problem.coefficients.denominator)]
    return (
        max(abs(problem.constant), *largest) < _FLOAT_RANGE
        and all(size == 0 or size * _FLOAT_RANGE**2 > 1 for size in largest)
        and problem.coefficients.denominator < _FLOAT_RANGE**2
    )


def _run(problem: Problem, options: Options, watch: Watch) -> Solution:
    if options["method"] == "exact":
        return solve_exact(problem, options, watch)
    from solver.fast.method import solve_by_finish, solve_by_sweeps

    method = solve_by_finish if _finishes(problem, options) else solve_by_sweeps
    return method(problem, options, watch)


def _find_ray(problem: Problem, options: Options, watch: Watch) -> Vector | None:
    """Where no finish will run, sweeps could chase a ray for ever, so look for one first.

    This minimizes the slope at infinity. Outside the class that can stall too, and miss the ray.
    """
    boxed = problem.lower.finite.all() and problem.upper.finite.all()
    exact = options["method"] == "exact"
    if boxed or _finishes(problem, options) or (exact and not options["finish"]):
        return None
    slopes = recession(problem)
    sweeps, _ = limits(slopes, Options(), finishing=True)
    search = Options(method="exact", max_sweeps=sweeps) if exact else Options(method="fast")
    with watch.showing(lambda: problem.objective(problem.start(options.get("start")))):
        slope = _run(slopes, checked(search), watch).certificate
    return slope.point if slope.value < 0 else None


def _drift(problem: Problem, point: Vector) -> Vector | None:
    """Sweeps on an unbounded problem run off to infinity, and where they got to may be a ray."""
    blocked = np.where(point.numerators > 0, problem.upper.finite, problem.lower.finite)
    direction = point.where(~blocked)
    return (
        direction if direction.magnitude and recession(problem).objective(direction) < 0 else None
    )

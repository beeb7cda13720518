"""The compiled methods: `fast`, and `paper`, which is float sweeps alone."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from solver.control.options import Options
from solver.control.solution import Solution
from solver.control.watch import Watch
from solver.exact.finish import recession
from solver.fast.evaluate import certify
from solver.fast.finish import WARM_SWEEPS, FastFinish
from solver.fast.stopping import roundings, run_sweeps
from solver.fast.sweeps import FloatDescent
from solver.model.certificate import Ray, best
from solver.model.problem import Problem


def solve_by_finish(problem: Problem, options: Options, watch: Watch) -> Solution:
    """A problem in the class, to an optimum that need not be interior, or to a ray."""
    start = None if options.get("start") is None else problem.start(options.get("start"))
    max_sweeps = options.get("max_sweeps")
    warm = WARM_SWEEPS if max_sweeps is None else min(max_sweeps, WARM_SWEEPS)
    finish = FastFinish(problem, start, warm)
    _run(finish, problem, watch)
    steps = finish.steps
    certificate = certify(problem, finish.point, finish.x)
    if certificate.dual is None:
        at_start = certify(problem, problem.start(start))
        certificate = best([at_start, certificate])
    if certificate.dual is None and watch.reason is None:
        slopes = recession(problem)
        directions = FastFinish(slopes, None, 0)
        with watch.showing(lambda: certificate.value):
            _run(directions, slopes, watch)
        steps += directions.steps
        if certify(slopes, ray := directions.point).value < 0:
            certificate = replace(at_start, ray=Ray(ray[: problem.m], ray[problem.m :]))
    return Solution(
        certificate=certificate,
        method="fast",
        in_class=True,
        sweeps=finish.sweeps,
        finish_steps=steps,
        reason=watch.reason,
    )


def _run(finish: FastFinish, problem: Problem, watch: Watch) -> None:
    @cache
    def rest() -> Fraction:
        """The flow changes only the imbalance, so the rest of the objective is evaluated once."""
        return certify(problem, finish.point).value - finish.imbalance

    for _ in finish.run():
        if watch.stop("finish", finish.steps, lambda: rest() + finish.imbalance):
            return


def solve_by_sweeps(problem: Problem, options: Options, watch: Watch) -> Solution:
    """Any problem, to the best exact point near the float iterate."""
    start = problem.start(options.get("start"))
    descent = FloatDescent(problem, start)
    sweeps, reason = run_sweeps(descent, problem, options, watch)
    points = (*map(problem.project, roundings(descent.t, problem.denominator)), start)
    certificates = (certify(problem, point) for point in points)
    return Solution(
        certificate=best(certificates),
        method=options["method"],
        in_class=problem.in_class,
        sweeps=sweeps,
        reason=reason,
    )

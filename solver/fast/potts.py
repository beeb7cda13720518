"""Compiled float sweeps on the Potts problem (19)."""

import numpy as np

from solver.arithmetic.vector import Vector
from solver.control.options import Options
from solver.control.solution import Solution
from solver.control.watch import Watch
from solver.fast.evaluate import arguments, certify
from solver.fast.jit import kernel
from solver.fast.stopping import roundings, run_sweeps
from solver.model.certificate import best
from solver.model.multilabel import Layout, sweep_potts

_sweep = kernel(sweep_potts)


class _PottsDescent:
    def __init__(self, layout: Layout, start: Vector) -> None:
        self._layout = layout
        self._half = layout.half_weights.floats()
        self._theta = layout.table(arguments(layout.problem, layout.without_maxima(start)).floats())
        self.messages = layout.table(start.floats())

    def sweep(self) -> None:
        scratch = np.empty((2, self._layout.labels))
        _sweep(self._layout.ends, self._half, self.messages, self._theta, scratch)

    @property
    def value(self) -> float:
        return float(self._layout.problem.constant) + float(self._theta.max(axis=1).sum())


def solve_by_potts_sweeps(layout: Layout, options: Options, watch: Watch) -> Solution:
    problem = layout.problem
    start = layout.start(options.get("start"))
    descent = _PottsDescent(layout, start)
    sweeps, reason = run_sweeps(descent, problem, options, watch)
    near = (*roundings(descent.messages.ravel(), problem.denominator), start)
    certificates = (certify(problem, layout.with_maxima(point, arguments)) for point in near)
    return Solution(
        certificate=best(certificates),
        method=options["method"],
        in_class=problem.in_class,
        sweeps=sweeps,
        reason=reason,
    )

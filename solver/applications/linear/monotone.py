"""Binarized monotone programs (22), section 4.5, as linear programs over x and then z."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Unpack

import numpy as np

from solver.applications.arrays import above_half, interleave, matrix
from solver.applications.linear.program import reduce_linear
from solver.applications.reduction import Answer, Goal, Reduction
from solver.arithmetic.vector import Indices, Vector, offsets, owners
from solver.control.options import Options, checked
from solver.dispatch import solve_with
from solver.errors import InputError
from solver.model.inputs import naming, numbers
from solver.model.instances import LinearProgram
from solver.model.problem import Bounds

GOAL = Goal("lp", "objective", "the LP relaxation of (22)", -1)


@dataclass(frozen=True, eq=False)
class MonotoneReduction(Reduction):
    """Row k of A has its 1 in column `plus[k]` and its -1 in column `minus[k]`."""

    plus: Indices
    minus: Indices
    e: Vector

    def solve(self, options: Options) -> "MonotoneAnswer":
        return MonotoneAnswer(self, solve_with(self.problem, options))


class MonotoneAnswer(Answer[MonotoneReduction]):
    """The relaxation of (22) is tight: with the status `optimal`, binary x and z attain it."""

    @cached_property
    def x(self) -> Indices | None:
        if self._x is None:
            return None
        # As for a cut, every threshold of a fractional optimum is optimal.
        return above_half(self._x[: self.problem.p - len(self._reduction.e)]).astype(np.int64)

    @cached_property
    def z(self) -> Indices | None:
        if self.x is None:
            return None
        reduction = self._reduction
        needed = self.x[reduction.plus] > self.x[reduction.minus]
        return np.where(needed | (reduction.e.numerators < 0), 1, 0)


def monotone_program(
    w: object, *, A: object = None, e: object = 0, C: object = None, **options: Unpack[Options]
) -> MonotoneAnswer:
    """Problem (22): minimize w . x + e . z over binary x and z with Ax <= z and Cx <= 0.

    Each row of A and C has one 1, one -1 and nothing else. They are nested lists, NumPy arrays or
    SciPy sparse matrices, and one left out has no rows. One number may stand for all of e.
    """
    with naming("w"):
        w = Vector.of(w)
    plus, minus = _differences("A", A, len(w))
    soft = len(plus)
    e = numbers("e", e, soft, "rows of A")
    hard = interleave(*_differences("C", C, len(w)))
    counts, size = [soft, len(hard) // 2], len(w) + soft
    signs = np.tile([1, -1, -1], counts[0]), np.tile([1, -1], counts[1])
    program = LinearProgram(
        maximize=False,
        objective=Vector.concatenate([w, e]),
        offset=Fraction(0),
        starts=offsets(np.repeat([3, 2], counts)),
        columns=np.concatenate([interleave(plus, minus, np.arange(len(w), size)), hard]),
        coefficients=Vector(np.concatenate(signs)),
        row_lower=Bounds.infinite(sum(counts)),
        row_upper=Bounds.at(Vector.full(sum(counts))),
        lower=Bounds.at(Vector.full(size)),
        upper=Bounds.at(Vector.full(size, 1)),
        integer=np.ones(size, bool),
        column_names=(),
        row_names=(),
    )
    reduction = MonotoneReduction(reduce_linear(program).problem, GOAL, plus, minus, e)
    return reduction.solve(checked(options))


def _differences(name: str, values: object, width: int) -> tuple[Indices, Indices]:
    """The column of each row's 1, and of its -1."""
    starts, columns, coefficients = matrix(name, values, width)
    rows, height = owners(starts), len(starts) - 1
    plus, minus = (coefficients.numerators == sign * coefficients.denominator for sign in (1, -1))
    wrong = np.diff(starts) != 2
    for entries in (plus, minus):
        wrong |= np.bincount(rows[entries], minlength=height) != 1
    if wrong.any():
        raise InputError(f"{name}: row {wrong.argmax()} is not one 1, one -1 and zeros")
    return columns[plus], columns[minus]

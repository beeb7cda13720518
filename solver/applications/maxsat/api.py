"""The public functions, which check a user's data and solve."""

from itertools import chain
from typing import Any, Unpack

import numpy as np

from solver.applications.arrays import (
    MAX_ITEMS,
    integers,
    non_negative,
    whole,
)
from solver.applications.given import keeps_arguments
from solver.applications.maxsat.answer import (
    MaxSatAnswer,
    MinOnesAnswer,
    reduce_max_sat,
    reduce_min_ones,
)
from solver.arithmetic.vector import Indices, Vector, first_true, offsets, owners
from solver.control.options import Options, checked
from solver.errors import InputError
from solver.model.inputs import is_single, naming, numbers
from solver.model.instances import Formula


@keeps_arguments
def max_sat(
    soft: object,
    weights: object = 1,
    *,
    hard: object = (),
    variables: int | None = None,
    **options: Unpack[Options],
) -> MaxSatAnswer:
    """The LP relaxation (10) of weighted partial Max-SAT. It is exact for clauses of length 2.

    soft, hard  Clauses as in DIMACS: [1, -3] is "x1 or not x3".
    weights     A non-negative number for each soft clause, or one for all.
    variables   Their number. By default the largest that occurs.
    """
    formula = _formula(_clauses("soft", soft), weights, _clauses("hard", hard), variables)
    return reduce_max_sat(formula).solve(checked(options))


@keeps_arguments
def min_ones(
    clauses: object,
    weights: object = 1,
    *,
    variables: int | None = None,
    **options: Unpack[Options],
) -> MinOnesAnswer:
    """The LP relaxation of Min-Ones: satisfy all clauses with the least weight of true variables.

    clauses    As in DIMACS: [1, -3] is "x1 or not x3".
    weights    A number for each variable, or one for all.
    variables  Their number. By default that of the weights, or the largest that occurs.
    """
    if variables is None and not is_single(weights):
        with naming("weights"):
            weights = Vector.of(weights)
        variables = len(weights)
    formula = _formula(_clauses("clauses", clauses), 1, _clauses("hard", ()), variables)
    by_variable = numbers("weights", weights, formula.variables, "variables")
    return reduce_min_ones(formula, by_variable).solve(checked(options))


def _clauses(name: str, clauses: Any) -> tuple[Indices, Indices]:
    """The length of each clause, and all their literals."""
    expected = "clauses, each a list of non-zero integers"
    if isinstance(clauses, np.ndarray) and clauses.ndim == 2:
        lengths, flat = np.full(len(clauses), clauses.shape[1]), clauses.reshape(-1)
    else:
        try:
            clauses = list(clauses)
            lengths = np.fromiter(map(len, clauses), np.int64)
        except TypeError:
            raise InputError(f"{name}: expected {expected}") from None
        flat = integers(name, chain.from_iterable(clauses), expected)
    literals = integers(name, flat, expected)
    if literals.ndim != 1:
        raise InputError(f"{name}: expected {expected}")
    outside = (literals == 0) | (literals > MAX_ITEMS) | (literals < -MAX_ITEMS)
    if (k := first_true(outside)) is not None:
        raise InputError(
            f"{name}[{owners(offsets(lengths))[k]}] has the literal {literals[k]}, "
            f"but variables count from 1 to at most {MAX_ITEMS:,}"
        )
    return lengths, literals.astype(np.int64)


def _formula(
    soft: tuple[Indices, Indices],
    weights: object,
    hard: tuple[Indices, Indices],
    variables: int | None,
) -> Formula:
    lengths, literals = (np.concatenate(parts) for parts in zip(soft, hard, strict=True))
    largest = int(np.abs(literals).max(initial=0))
    variables = largest if variables is None else whole("variables", variables)
    if largest > variables:
        raise InputError(f"variable {largest} occurs, but there are only {variables} variables")
    m = len(soft[0])
    by_clause = non_negative("weights", weights, m, "soft clauses")
    return Formula(
        variables=variables,
        starts=offsets(lengths),
        literals=literals,
        hard=np.arange(len(lengths)) >= m,
        weights=Vector.concatenate([by_clause, Vector.full(len(lengths) - m)]),
    )

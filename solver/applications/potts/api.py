"""The public function, which checks a user's data and solves."""

from typing import Any, Unpack

import numpy as np

from solver.applications.arrays import pairs, refuse_masked
from solver.applications.given import keeps_arguments
from solver.applications.potts.answer import PottsAnswer, reduce_potts
from solver.applications.potts.model import from_tables, weighted
from solver.arithmetic.vector import Mask, Vector
from solver.control.options import Options, checked
from solver.errors import InputError
from solver.model.inputs import numbers


@keeps_arguments
def potts(
    unaries: object,
    edges: object,
    weights: object = None,
    *,
    tables: object = None,
    **options: Unpack[Options],
) -> PottsAnswer:
    """The LP relaxation (19) of maximizing the unaries less the weights of the edges that are cut.

    unaries  A row for each node, with a score for each of at least two labels; -inf forbids one.
    edges    Pairs of nodes, which count from 0.
    weights  A number for each edge, or one for all; by default 1. Negative only with two labels.
    tables   With two labels, in place of weights: a 2 x 2 table of scores for each edge.
    """
    scores, forbidden, shape = _scores("unaries", unaries)
    if len(shape) != 2 or shape[1] < 2:
        raise InputError(f"unaries: expected the shape (nodes, labels >= 2), not {shape}")
    nodes, labels = shape
    tails, heads, _ = pairs("edges", edges, nodes)
    if tables is None:
        by_edge = numbers("weights", 1 if weights is None else weights, len(tails), "edges")
        if labels > 2 and (negative := by_edge.numerators < 0).any():
            raise InputError(f"weights[{negative.argmax()}] is negative, which needs two labels")
        model = weighted(labels, scores, forbidden, tails, heads, by_edge)
    else:
        if weights is not None or labels != 2:
            raise InputError("tables need two labels, and take the place of weights")
        entries, absent, shape = _scores("tables", tables)
        if shape != (len(tails), 2, 2) and (len(entries) or len(tails)):
            raise InputError(f"tables: expected the shape ({len(tails)}, 2, 2), not {shape}")
        if (loops := tails == heads).any():
            raise InputError(f"edges[{loops.argmax()}] is a loop, which cannot have a table")
        model = from_tables(scores, forbidden, tails, heads, entries, absent)
    return reduce_potts(model).solve(checked(options))


def _scores(name: str, values: Any) -> tuple[Vector, Mask, tuple[int, ...]]:
    """An array's entries in a row with 0 for -inf, where the -inf are, and its shape."""
    refuse_masked(name, values)
    try:
        # As objects, large integers are not rounded for having a float beside them.
        array = np.asarray(values, None if isinstance(values, np.ndarray) else object)
    except ValueError:
        raise InputError(f"{name}: the rows differ in length") from None
    flat = array.reshape(-1)
    if flat.dtype.kind not in "fO":
        return numbers(name, flat, len(flat), "entries"), np.zeros(len(flat), bool), array.shape
    if flat.dtype == object and any(isinstance(entry, list | tuple | np.ndarray) for entry in flat):
        raise InputError(f"{name}: the rows differ in length")
    absent = flat == -np.inf
    return numbers(name, np.where(absent, 0, flat), len(flat), "entries"), absent, array.shape

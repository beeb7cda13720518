"""The public function, which checks a user's data and solves."""

from typing import Unpack

import numpy as np

from solver.applications.arrays import non_negative, pairs, whole
from solver.applications.cover.answer import CoverAnswer, reduce_cover
from solver.applications.given import keeps_arguments
from solver.arithmetic.vector import Vector
from solver.control.options import Options, checked
from solver.model.inputs import is_single, naming
from solver.model.instances import Graph


@keeps_arguments
def vertex_cover(
    edges: object, weights: object = 1, *, vertices: int | None = None, **options: Unpack[Options]
) -> CoverAnswer:
    """The LP relaxation (11) of minimum-weight vertex cover.

    edges     Pairs of vertices, which count from 0.
    weights   A non-negative number for each vertex, or one for all.
    vertices  Their number. By default that of the weights, or the largest vertex plus one.
    """
    if vertices is not None:
        vertices = whole("vertices", vertices)
    elif not is_single(weights):
        with naming("weights"):
            weights = Vector.of(weights)
        vertices = len(weights)
    tails, heads, vertices = pairs("edges", edges, vertices)
    graph = Graph(
        vertices=vertices,
        tails=tails,
        heads=heads,
        weights=non_negative("weights", weights, vertices, "vertices"),
        names=np.arange(vertices),
    )
    return reduce_cover(graph).solve(checked(options))

"""The public function, which checks a user's data and solves."""

from typing import Unpack

from solver.applications.arrays import non_negative, pairs, whole
from solver.applications.flow.answer import CutAnswer, reduce_cut
from solver.applications.given import keeps_arguments
from solver.control.options import Options, checked
from solver.errors import InputError
from solver.model.instances import Network


@keeps_arguments
def min_cut(
    arcs: object,
    capacities: object,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
    **options: Unpack[Options],
) -> CutAnswer:
    """The minimum cut (13) between two nodes, whose capacity is the maximum flow.

    arcs        Pairs (tail, head) of nodes, which count from 0.
    capacities  A non-negative number for each arc, or one for all.
    nodes       Their number. By default the largest node plus one.
    """
    source, sink = whole("source", source), whole("sink", sink)
    if source == sink:
        raise InputError(f"the source and the sink are both node {source}")
    if nodes is not None:
        nodes = whole("nodes", nodes)
        if max(source, sink) >= nodes:
            raise InputError(f"the source {source} or the sink {sink} is outside range({nodes})")
    tails, heads, nodes = pairs("arcs", arcs, nodes)
    network = Network(
        nodes=max(nodes, source + 1, sink + 1),
        source=source,
        sink=sink,
        tails=tails,
        heads=heads,
        capacities=non_negative("capacities", capacities, len(tails), "arcs"),
        first_id=0,
    )
    return reduce_cut(network).solve(checked(options))

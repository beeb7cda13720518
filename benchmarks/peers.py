"""Other solvers. Each is given the input that suits it best, which is prepared before the clock.

A peer is a function from a model to the work that is timed. That work builds the peer's own
structures, solves, and returns the value in the application's terms.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.models import Cover, Cut, Model, TwoLabels, both_ways, with_terminals
from solver.arithmetic.vector import Indices

Work = Callable[[], Fraction | None]
_Value = Callable[[Any], Fraction]


class Unsuited(Exception):
    """The peer cannot hold this model's numbers."""


@dataclass(frozen=True)
class _Flow:
    """A max-flow problem with its terminal links as capacities by node."""

    fed: Indices
    drained: Indices
    edges: Indices
    forward: Indices
    backward: Indices
    value: _Value


def _as_flow(model: Model) -> _Flow:
    match model:
        case Cut(nodes, arcs, capacities, source, sink):
            tails, heads = arcs.T
            fed, drained = np.zeros((2, nodes), np.int64)
            out, into = tails == source, heads == sink
            np.add.at(fed, heads[out], capacities[out])
            np.add.at(drained, tails[into], capacities[into])
            inner = ~(out | into | (heads == source) | (tails == sink) | (tails == heads))
            return _Flow(fed, drained, *_merged(arcs[inner], capacities[inner], nodes), Fraction)
        case Cover(edges, weights):
            doubled = both_ways(edges) + np.array([0, len(weights)])
            fed, drained = np.append(weights, 0 * weights), np.append(0 * weights, weights)
            forward = np.full(len(doubled), weights.max() + 1)
            return _Flow(fed, drained, doubled, forward, 0 * forward, lambda f: Fraction(f, 2))
        case TwoLabels(unaries, edges, weights):
            best = unaries.max(axis=1)
            fed, drained, top = best - unaries[:, 0], best - unaries[:, 1], best.sum().item()
            return _Flow(fed, drained, edges, weights, weights, lambda f: Fraction(top - f))


def _merged(arcs: Indices, capacities: Indices, nodes: int) -> tuple[Indices, Indices, Indices]:
    """All arcs between two nodes as one edge, with a capacity each way."""
    low, high = np.sort(arcs).T
    keys, edge = np.unique(low * nodes + high, return_inverse=True)
    both = np.zeros((2, len(keys)), np.int64)
    np.add.at(both, ((arcs[:, 0] != low).astype(int), edge), capacities)
    return np.column_stack(np.divmod(keys, nodes)), both[0], both[1]


def _as_cut(model: Model) -> tuple[Cut, _Value]:
    """With terminal arcs that cancel, and other arcs that are empty, left out."""
    flow = _as_flow(model)
    capacities = np.column_stack([flow.forward, flow.backward]).ravel()
    arcs, direct = both_ways(flow.edges), int(np.minimum(flow.fed, flow.drained).sum())
    cut = with_terminals(flow.fed - flow.drained, arcs[capacities > 0], capacities[capacities > 0])
    return cut, lambda f: flow.value(f + direct)


def _columns(pairs: Indices, dtype: type) -> list[NDArray[Any]]:
    return [np.ascontiguousarray(column, dtype) for column in pairs.T]


def pymaxflow(model: Model) -> Work:
    """Boykov and Kolmogorov's algorithm, up to the cut, in floats if the model has them."""
    import maxflow

    flow = _as_flow(model)
    number = float if flow.fed.dtype.kind == "f" else int
    tails, heads = _columns(flow.edges, np.uint32)

    def work() -> Fraction:
        graph = maxflow.Graph[number](len(flow.fed), len(tails))
        nodes = graph.add_nodes(len(flow.fed))
        graph.add_edges(tails, heads, flow.forward, flow.backward)
        graph.add_grid_tedges(nodes, flow.fed, flow.drained)
        value = graph.maxflow()
        graph.get_grid_segments(nodes)
        return flow.value(value)

    return work


def ortools(model: Model) -> Work:
    """Push-relabel, up to the flow's value."""
    from ortools.graph.python.max_flow import SimpleMaxFlow

    cut, value = _as_cut(model)
    tails, heads = _columns(cut.edges, np.int32)

    def work() -> Fraction:
        graph = SimpleMaxFlow()
        graph.add_arcs_with_capacity(tails, heads, cut.capacities)
        if graph.solve(cut.source, cut.sink) != graph.OPTIMAL:
            raise RuntimeError("OR-Tools found no maximum flow")
        return value(graph.optimal_flow())

    return work


def hpf(model: Model, order: str) -> Work:
    """Hochbaum's own highest-label pseudoflow code, up to the cut's value. It counts in 32 bits."""
    import thinhpf

    cut, value = (model, Fraction) if isinstance(model, Cut) else _as_cut(model)
    if cut.capacities[cut.edges[:, 0] == cut.source].sum() >= 2**31:
        raise Unsuited
    tails, heads = _columns(cut.edges, np.uint32)
    capacities = cut.capacities.astype(np.int32)

    def work() -> Fraction:
        graph = thinhpf.hpf(cut.nodes, len(tails), root_order=order)
        graph.add_node(cut.nodes)
        graph.set_source(cut.source)
        graph.set_sink(cut.sink)
        graph.add_edges(tails, heads, capacities)
        graph.mincut()
        return value(graph.compute_maxflow())

    return work


def highs(model: Model, method: str, limit: float) -> Work:
    """The LP (11), or (13) in its usual form with 1 - y, in floats. None if the time runs out."""
    import highspy

    value: _Value
    if isinstance(model, Cover):
        cost, value = model.weights, Fraction
        lower, upper, least = np.zeros(len(cost)), np.ones(len(cost)), 1.0
        # A loop asks for x >= 1, which is a bound.
        loops = model.edges[:, 0] == model.edges[:, 1]
        lower[model.edges[loops, 0]] = 1
        rows, signs = model.edges[~loops], [1.0, 1.0]
    else:
        cut, value = (model, Fraction) if isinstance(model, Cut) else _as_cut(model)
        cost = np.append(np.zeros(cut.nodes, np.int64), cut.capacities)
        lower, upper, least = np.zeros(len(cost)), np.ones(len(cost)), 0.0
        lower[cut.source], upper[cut.sink] = 1, 0
        rows = np.column_stack([cut.edges, cut.nodes + np.arange(len(cut.edges))])
        signs = [-1.0, 1.0, 1.0]
    count = len(rows)
    sides = np.full(count, least), np.full(count, np.inf)
    starts = np.arange(0, rows.size, len(signs))

    def work() -> Fraction | None:
        lp = highspy.Highs()
        for option, setting in (("output_flag", False), ("solver", method), ("time_limit", limit)):
            lp.setOptionValue(option, setting)
        lp.setOptionValue("run_crossover", "off")
        lp.addVars(len(cost), lower, upper)
        lp.changeColsCost(len(cost), np.arange(len(cost)), cost.astype(float))
        lp.addRows(count, *sides, rows.size, starts, rows.ravel(), np.tile(signs, count))
        lp.run()
        if lp.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
            return None
        if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {lp.getModelStatus()}")
        return value(0) + (value(1) - value(0)) * Fraction(lp.getObjectiveValue())

    return work


MAX_FLOW: dict[str, Callable[[Model], Work]] = {
    "pymaxflow": pymaxflow,
    "ortools": ortools,
    "hpf-lifo": partial(hpf, order="lifo"),
    "hpf-fifo": partial(hpf, order="fifo"),
}

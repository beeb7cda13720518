"""Other solvers on the same arrays. Each returns the value in the application's terms."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from benchmarks.models import Cover, Cut, Model, TwoLabels, both_ways, with_terminals
from solver.arithmetic.vector import Indices


@dataclass(frozen=True)
class _Flow:
    """A max-flow problem with its terminal links as capacities by node."""

    fed: Indices
    drained: Indices
    edges: Indices
    forward: Indices
    backward: Indices
    value: Callable[[int], Fraction]


def _as_flow(model: Model) -> _Flow:
    match model:
        case Cut(nodes, arcs, capacities, source, sink):
            tails, heads = arcs.T
            fed, drained = np.zeros((2, nodes), np.int64)
            out, into = tails == source, heads == sink
            np.add.at(fed, heads[out], capacities[out])
            np.add.at(drained, tails[into], capacities[into])
            inner = ~(out | into | (heads == source) | (tails == sink))
            forward = capacities[inner]
            return _Flow(fed, drained, arcs[inner], forward, 0 * forward, Fraction)
        case Cover(edges, weights):
            doubled = both_ways(edges) + np.array([0, len(weights)])
            fed, drained = np.append(weights, 0 * weights), np.append(0 * weights, weights)
            forward = np.full(len(doubled), weights.sum())
            return _Flow(fed, drained, doubled, forward, 0 * forward, lambda f: Fraction(f, 2))
        case TwoLabels(unaries, edges, weights):
            best = unaries.max(axis=1)
            fed, drained = best - unaries[:, 0], best - unaries[:, 1]
            return _Flow(
                fed, drained, edges, weights, weights, lambda f: int(best.sum()) - Fraction(f)
            )


def pymaxflow(model: Model) -> Fraction:
    """Boykov and Kolmogorov's algorithm, up to the cut."""
    import maxflow

    flow = _as_flow(model)
    graph = maxflow.Graph[int](len(flow.fed), len(flow.edges))
    nodes = graph.add_nodes(len(flow.fed))
    graph.add_edges(*flow.edges.T, flow.forward, flow.backward)
    graph.add_grid_tedges(nodes, flow.fed, flow.drained)
    value = graph.maxflow()
    graph.get_grid_segments(nodes)
    return flow.value(value)


def ortools(model: Model) -> Fraction:
    """Push-relabel, up to the flow's value."""
    from ortools.graph.python.max_flow import SimpleMaxFlow

    cut, value = _as_cut(model)
    graph = SimpleMaxFlow()
    graph.add_arcs_with_capacity(*cut.edges.T, cut.capacities)
    if graph.solve(cut.source, cut.sink) != graph.OPTIMAL:
        raise RuntimeError("OR-Tools found no maximum flow")
    return value(graph.optimal_flow())


def _as_cut(model: Model) -> tuple[Cut, Callable[[int], Fraction]]:
    if isinstance(model, Cut):
        return model, Fraction
    flow = _as_flow(model)
    arcs, capacities = flow.edges, flow.forward
    if isinstance(model, TwoLabels):
        arcs, capacities = both_ways(arcs), np.repeat(capacities, 2)
    return with_terminals(flow.fed - flow.drained, arcs, capacities), flow.value


def highs(model: Model, method: str, limit: float) -> float | None:
    """The LP (11), or (13) in its usual form with 1 - y, in floats. None if the time ran out."""
    import highspy

    lp = highspy.Highs()
    for option, setting in (("output_flag", False), ("solver", method), ("time_limit", limit)):
        lp.setOptionValue(option, setting)
    lp.setOptionValue("run_crossover", "off")
    value: Callable[[int], Fraction]
    if isinstance(model, Cover):
        cost, value = model.weights, Fraction
        lower, upper, least = np.zeros(len(cost)), np.ones(len(cost)), 1.0
        # A loop asks for x >= 1, which is a bound.
        loops = model.edges[:, 0] == model.edges[:, 1]
        lower[model.edges[loops, 0]] = 1
        rows, signs = model.edges[~loops], [1.0, 1.0]
    else:
        cut, value = _as_cut(model)
        cost = np.append(np.zeros(cut.nodes, np.int64), cut.capacities)
        lower, upper, least = np.zeros(len(cost)), np.ones(len(cost)), 0.0
        lower[cut.source], upper[cut.sink] = 1, 0
        rows = np.column_stack([cut.edges, cut.nodes + np.arange(len(cut.edges))])
        signs = [-1.0, 1.0, 1.0]
    count = len(rows)
    lp.addVars(len(cost), lower, upper)
    lp.changeColsCost(len(cost), np.arange(len(cost)), cost.astype(float))
    sides = np.full(count, least), np.full(count, np.inf)
    starts = np.arange(0, rows.size, len(signs))
    lp.addRows(count, *sides, rows.size, starts, rows.ravel(), np.tile(signs, count))
    lp.run()
    if lp.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
        return None
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {lp.getModelStatus()}")
    return float(value(0) + (value(1) - value(0)) * lp.getObjectiveValue())

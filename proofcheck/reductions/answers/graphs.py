"""Vertex cover and minimum cut."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from proofcheck.core.refutation import require
from proofcheck.reductions.answers.sample import (
    HALVES,
    Call,
    Document,
    File,
    Number,
    Point,
    Sample,
    Search,
    draw_weights,
    require_equal,
    require_fixed,
    require_kernel,
    words,
)

NODES = 5
Pairs = Sequence[tuple[int, int]]
Names = Sequence[int | str]

_FROM_ONE = range(1, NODES + 1)
_NAMES: dict[str, Names] = {
    "edges": (7, 0, 12, 3, 400),
    "csv": ("ash", "Elm", "fir", "oak", "bay"),
    "call": range(NODES),
    "loops": range(NODES),
    "names": ("ash", "Elm", "fir", "oak", "bay"),
}


def _edges(random: Random, *, simple: bool) -> Pairs:
    """Every vertex has an edge, as in a list of edges."""
    every = [*combinations(range(NODES), 2)]
    edges = {random.choice([edge for edge in every if i in edge]) for i in range(NODES)}
    listed = sorted(edges | {*random.sample(every, random.randint(0, 4))})
    if not simple:
        # A repeated edge, and loops at none, one or both of its ends.
        repeated = random.choice(listed)
        listed += [repeated, *((i, i) for i in repeated[: random.choice((0, 0, 1, 2))])]
    random.shuffle(listed)
    return [(i, j) if random.random() < 0.5 else (j, i) for i, j in listed]


def _around(i: int, edges: Pairs) -> list[int]:
    return [u + v - i for u, v in edges if i in (u, v)]


def _graph(route: str, edges: Pairs, w: Sequence[Number], names: Names) -> File | Call:
    named, size = [(names[i], names[j]) for i, j in edges], len(edges)
    pairs = [words(*edge) for edge in named]
    match route:
        case "dimacs":
            weights = [words("n", name, w_i) for name, w_i in zip(names, w, strict=True)]
            lines = [*reversed(weights), *(f"e {pair}" for pair in pairs)]
            return File("a.col", ["c a comment", words("p edge", NODES, size), *lines])
        case "shortest paths":
            weights = [words("v", name, w_i) for name, w_i in zip(names, w, strict=True)]
            return File(
                "a.gr", [words("p sp", NODES, size), *(f"a {pair} 9" for pair in pairs), *weights]
            )
        case "pace":
            return File("a.gr", [words("p td", NODES, size), *pairs])
        case "metis":
            lines = [words(w[i], *(j + 1 for j in _around(i, edges))) for i in range(NODES)]
            return File("a.graph", ["% a comment", words(NODES, size, 10), *lines])
        case "metis in full":
            # Each line has a size and a weight, and then each neighbour with its edge's weight.
            lines = [
                words(9, w[i], *(f"{j + 1} 8" for j in _around(i, edges))) for i in range(NODES)
            ]
            return File("a.graph", [words(NODES, size, 111, 1), *lines])
        case "symmetric mtx":
            banner = "%%MatrixMarket matrix coordinate real symmetric"
            entries = [words(max(edge), min(edge), "2.5") for edge in named]
            return File("a.mtx", [banner, words(NODES, NODES, size), *entries])
        case "mtx":
            banner = "%%MatrixMarket matrix coordinate pattern general"
            return File("a.mtx", [banner, words(NODES, NODES, size), *pairs])
        case "edges":
            return File("a.edges", ["# a comment", *pairs])
        case "csv":
            return File("a.csv", ["source,target", *(f"{u},{v}" for u, v in named)])
    weights_given = w if route != "names" else dict(zip(names, w, strict=True))
    return Call("vertex_cover", {"edges": named, "weights": weights_given})


def vertex_cover(random: Random, route: str) -> Sample:
    edges, names = _edges(random, simple="metis" in route), _NAMES.get(route, _FROM_ONE)
    w = draw_weights(random, NODES, whole=route not in ("call", "names"))
    if route == "loops":
        edges = [*edges, *((i, i) for i in random.sample(range(NODES), 2))]
        w = [random.choice((0, w_i)) for w_i in w]
    if route in ("pace", "mtx", "symmetric mtx", "edges", "csv"):
        w = [1] * NODES

    def weight(x: Point) -> Number | None:
        if any(x[i] + (x[j] if i != j else 0) < 1 for i, j in edges):
            return None
        return sum(w_i * x_i for w_i, x_i in zip(w, x, strict=True))

    search = Search(weight, [HALVES] * NODES)

    def inspect(document: Document) -> None:
        cover = [int(name in document["cover"]) for name in names]
        require_equal("the cover's weight", document["cover_weight"], weight(cover))
        for i in (i for i in range(NODES) if cover[i]):
            needed = weight([*cover[:i], 0, *cover[i + 1 :]]) is None
            require(needed, f"the cover does not need the vertex {names[i]}")
        require_kernel(document["kernel"], search.binary.best)
        if document["status"] != "optimal":
            return
        sides = {0: document["fixed_out"], 1: document["fixed_in"]}
        require_fixed(search, {names.index(u): x for x, side in sides.items() for u in side})
        twice = 2 * Fraction(document["value"])
        require(Fraction(document["cover_weight"]) <= twice, "the cover is over twice the value")

    return Sample(_graph(route, edges, w, names), search, inspect)


def min_cut(random: Random, route: str) -> Sample:
    names = _NAMES.get(route, _FROM_ONE)
    s, *inner, t = random.sample(range(NODES), NODES)
    arcs = [(s, i) for i in inner[:2]] + [(i, t) for i in inner[1:]]
    arcs += [(random.randrange(NODES), random.randrange(NODES)) for _ in range(6)]
    random.shuffle(arcs)
    undirected = route in ("csv", "names") and random.random() < 0.5
    w = draw_weights(random, len(arcs))
    # An arc between inner nodes may be infinite, which still leaves a finite cut.
    infinite = [i in inner and j in inner and random.random() < 0.3 for i, j in arcs]

    if route == "endless":
        infinite = [arc in ((s, inner[1]), (inner[1], t)) for arc in arcs]

    def capacity(x: Point) -> Number | None:
        cut = [e for e, (i, j) in enumerate(arcs) if x[i] > x[j] or (undirected and x[i] < x[j])]
        if (x[s], x[t]) != (1, 0) or any(infinite[e] for e in cut):
            return None
        return sum(w[e] for e in cut)

    search = Search(capacity, [(0, 1)] * NODES)

    def inspect(document: Document) -> None:
        if search.best is None:
            require(document["path"] == [names[i] for i in (s, inner[1], t)], "the path is wrong")
            return
        side = [int(name in document["source_side"]) for name in names]
        require_equal("the cut's capacity", document["cut_capacity"], capacity(side))
        if document["status"] == "optimal":
            require_equal("the cut's capacity", document["cut_capacity"], search.best)

    named = [(names[i], names[j]) for i, j in arcs]
    capacities = [float("inf") if endless else c for c, endless in zip(w, infinite, strict=True)]
    rows = [words(*arc, c) for arc, c in zip(named, capacities, strict=True)]
    ends = {"source": names[s], "sink": names[t], "undirected": undirected}
    given: File | Call
    if route in ("max", "endless"):
        head = [words("p max", NODES, len(arcs)), f"n {names[t]} t", f"n {names[s]} s"]
        given = File(f"{route}.max", [*head, *(f"a {row}" for row in rows)])
    elif route == "csv":
        given = File("a.csv", ["from,to,capacity", *(row.replace(" ", ",") for row in rows)], ends)
    else:
        given = Call("min_cut", {"arcs": named, "capacities": capacities, **ends})
    return Sample(given, search, inspect)

from fractions import Fraction

import numpy as np

from tests.solver.formats.reading import assert_refused, read, read_warned, table

HEAD = "p max 3 1\nn 1 s\nn 3 t\n"


def test_odd_arcs_stay_and_capacities_are_exact():
    network = read(
        f"p max 3 5\na 3 1 0.1\nn 3 t\nn 1 s\na 1 3 1e18\n"
        f"a 1 3 {2**63 - 1}\na 2 2 0\na 2 1 {2**32 + 1}"
    )
    assert (network.nodes, network.source, network.sink) == (3, 0, 2)
    assert (network.tails.tolist(), network.heads.tolist()) == ([2, 0, 0, 1, 1], [0, 2, 2, 1, 0])
    assert network.capacities == [Fraction(1, 10), 10**18, 2**63 - 1, 0, 2**32 + 1]


def test_infinite_capacities():
    network = read("p max 3 4\nn 1 s\nn 3 t\na 1 2 inf\na 2 3 1e2\na 1 3 +Infinity\na 3 1 .5\n")
    assert network.infinite.tolist() == [True, False, True, False]
    assert network.capacities == [0, 100, 0, Fraction(1, 2)]
    assert read(HEAD + "a 1 3 INF\n").capacities == [0]
    assert read(HEAD + "a 1 3 1e30\n").infinite is None


def test_a_path_of_100_000_nodes():
    n = 100_000
    arcs = "".join(f"a {k} {k + 1} {k}\n" for k in range(1, n))
    network = read(f"p max {n} {n - 1}\nn 1 s\nn {n} t\n{arcs}")
    assert np.array_equal(network.tails, np.arange(n - 1))
    assert np.array_equal(network.heads, network.capacities.numerators)


def test_a_wrong_count_is_a_warning():
    assert len(read_warned(HEAD, "max", 1, "declares 1 arcs, but the file has 0").tails) == 0


@table(
    "content, line, cause",
    {
        "half a line": (HEAD + "a 1 2", 4, "truncated"),
        "cut in a capacity": ("p max 3 5\nn 1 s\nn 3 t\na 1 2 1", 4, "truncated"),
        "lower and upper capacity": (HEAD + "a 1 2 0 5\n", 4, "found 5 fields"),
        "negative capacity": (HEAD + "a 1 2 -0.5\n", 4, "'-0.5' is negative"),
        "minus infinity": (HEAD + "a 1 2 -inf\n", 4, "not a finite number"),
        "node out of range": (HEAD + "a 1 4 1\n", 4, "range 1 to 3"),
        "node 0": ("p max 3 0\nn 0 s\nn 2 t\n", 2, "the least is 1"),
        "no sink": ("p max 3 0\nn 1 s\n", 1, "no sink"),
        "two sources": (HEAD + "n 2 s\n", 4, "a second source"),
        "source is sink": ("p max 3 0\nn 1 s\nn 1 t\n", 3, "both the source and the sink"),
        "supply": (HEAD + "n 2 5\n", 4, "'s' or 't'"),
        "unknown line": (HEAD + "e 1 2\n", 4, "not with 'e'"),
        "minimum cost": ("p min 3 0\n", 1, "expected 'p max"),
        "billions of nodes": ("p max 3000000000 0\n", 1, "past the limit"),
    },
)
def test_refused(content, line, cause):
    assert_refused(content, "max", line, cause)

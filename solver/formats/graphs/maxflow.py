"""DIMACS maximum-flow files."""

import unicodedata
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.arithmetic.vector import Indices, Mask, Vector, first_true
from solver.errors import quoted
from solver.formats.graphs.rows import INFINITY, integer_id
from solver.formats.lexing.records import (
    DIMACS_COMMENTS,
    check_header,
    compare_count,
    endpoints,
    select,
)
from solver.formats.lexing.scanner import WORD
from solver.formats.lexing.tokens import Tokens, tokenize
from solver.formats.text import Text
from solver.model.instances import Network


def parse_maxflow(text: Text, source: str | None = None, sink: str | None = None) -> Network:
    """A `source` or `sink`, as the user typed it, takes the place of the file's."""
    tokens = tokenize(text, DIMACS_COMMENTS + b"%")
    check_header(tokens, r"p max \S+ \S+", "p max NODES ARCS")
    nodes, declared = tokens.count(2, "nodes"), tokens.count(3, "arcs")

    tags = tokens.firsts[1:-1]
    is_arc, is_terminal = tokens.are(tags, "aA"), tokens.are(tags, "nN")
    tokens.forbid(tags, ~(is_arc | is_terminal), "a line starts with 'a', 'n' or 'c', not with {}")
    terminals = select(tokens, 1, "n NODE s|t", (3, 3), is_terminal)
    roles = terminals + 2
    tokens.forbid(roles, ~tokens.are(roles, "sStT"), "a terminal is 's' or 't', not {}")
    s, t = (
        _stated(tokens, roles[tokens.are(roles, letters)], what, nodes)
        if typed is None
        else terminal(text, np.arange(1, nodes + 1), what, typed)
        for typed, letters, what in ((source, "sS", "source"), (sink, "tT", "sink"))
    )
    if s == t and source is None and sink is None:
        tokens.refuse(int(terminals[-1]), f"node {s + 1} is both the source and the sink")

    arcs = select(tokens, 1, "a TAIL HEAD CAPACITY", (4, 4), is_arc)
    capacities, infinite = _capacities(tokens, arcs + 3)
    tails, heads = endpoints(tokens, arcs + 1, "node", nodes)
    compare_count(text, tokens.line(0), "arcs", declared, len(arcs))
    return Network(nodes, s, t, tails, heads, capacities, infinite)


def terminal(text: Text, names: NDArray[Any], what: str, typed: str) -> int:
    """The node that the user means by this word."""
    name = unicodedata.normalize("NFC", " ".join(typed.split()))
    wanted = name if len(names) and isinstance(names[0], str) else integer_id(name)
    if (node := first_true(names == wanted)) is None:
        cause = f"the {what} {quoted(typed)} is not a node of this network"
        if not typed.isascii() and any("\\x" in str(other) for other in names):
            cause += ", whose names are not UTF-8; save the file as UTF-8"
        text.refuse(None, cause)
    return node


def _capacities(tokens: Tokens, at: Indices) -> tuple[Vector, Mask | None]:
    """The capacities, with 0 for the infinite ones, and which those are if there are any."""
    words = np.flatnonzero(tokens.places[at] == WORD)
    initials = np.frombuffer(tokens.text.data, np.uint8)[tokens.offsets[at[words]]]
    words = words[(initials < ord("0")) | (initials > ord("9"))]
    infinite = np.zeros(len(at), bool)
    infinite[words] = [bool(INFINITY.fullmatch(tokens.word(t))) for t in at[words].tolist()]
    if not infinite.any():
        return tokens.amounts(at, "capacity"), None
    finite = np.flatnonzero(~infinite)
    return tokens.amounts(at[finite], "capacity").scatter_sum(finite, len(at)), infinite


def _stated(tokens: Tokens, roles: Indices, what: str, nodes: int) -> int:
    if len(roles) == 0:
        tokens.refuse(
            0, f"no {what}: a line 'n NODE {'s' if what == 'source' else 't'}' is missing"
        )
    if len(roles) > 1:
        tokens.refuse(int(roles[1]), f"a second {what}; there must be just one")
    return int(tokens.integers(roles - 1, "node", 1, nodes)[0]) - 1

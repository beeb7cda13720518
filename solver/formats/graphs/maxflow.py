"""DIMACS maximum-flow files."""

from solver.arithmetic.vector import Indices
from solver.formats.lexing.records import (
    DIMACS_COMMENTS,
    check_header,
    compare_count,
    endpoints,
    select,
)
from solver.formats.lexing.tokens import Tokens, tokenize
from solver.formats.text import Text
from solver.model.instances import Network


def parse_maxflow(text: Text) -> Network:
    tokens = tokenize(text, DIMACS_COMMENTS + b"%")
    check_header(tokens, r"p max \S+ \S+", "p max NODES ARCS")
    nodes, declared = tokens.count(2, "nodes"), tokens.count(3, "arcs")

    tags = tokens.firsts[1:-1]
    is_arc, is_terminal = tokens.are(tags, "aA"), tokens.are(tags, "nN")
    tokens.forbid(tags, ~(is_arc | is_terminal), "a line starts with 'a', 'n' or 'c', not with {}")
    terminals = select(tokens, 1, "n NODE s|t", (3, 3), is_terminal)
    roles = terminals + 2
    tokens.forbid(roles, ~tokens.are(roles, "sStT"), "a terminal is 's' or 't', not {}")
    source = _terminal(tokens, roles[tokens.are(roles, "sS")], "source", nodes)
    sink = _terminal(tokens, roles[tokens.are(roles, "tT")], "sink", nodes)
    if source == sink:
        tokens.refuse(int(terminals[-1]), f"node {source + 1} is both the source and the sink")

    arcs = select(tokens, 1, "a TAIL HEAD CAPACITY", (4, 4), is_arc)
    capacities = tokens.amounts(arcs + 3, "capacity")
    tails, heads = endpoints(tokens, arcs + 1, "node", nodes)
    compare_count(text, tokens.line(0), "arcs", declared, len(arcs))
    return Network(nodes, source, sink, tails, heads, capacities)


def _terminal(tokens: Tokens, roles: Indices, what: str, nodes: int) -> int:
    if len(roles) == 0:
        tokens.refuse(
            0, f"no {what}: a line 'n NODE {'s' if what == 'source' else 't'}' is missing"
        )
    if len(roles) > 1:
        tokens.refuse(int(roles[1]), f"a second {what}; there must be just one")
    return int(tokens.integers(roles - 1, "node", 1, nodes)[0]) - 1

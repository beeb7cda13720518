"""Graphs in the DIMACS format (`e` lines), and in that of the PACE challenges (bare pairs)."""

import numpy as np

from solver.arithmetic.vector import Vector
from solver.formats.lexing.records import (
    DIMACS_COMMENTS,
    check_header,
    compare_count,
    endpoints,
    has_problem_line,
    repeats,
    select,
)
from solver.formats.lexing.tokens import tokenize
from solver.formats.text import Text
from solver.model.instances import Graph

GRAPH_PROBLEMS = "edges?|col|clq|clique|graph|mis|td|tw|tww|vc|ds|cep"
"""What may follow `p` in a file that holds an undirected graph."""

_HEADER = rf"p ({GRAPH_PROBLEMS}) \S+ \S+"


def parse_dimacs(text: Text) -> Graph:
    tokens = tokenize(text, DIMACS_COMMENTS + b"%")
    skip = int(has_problem_line(tokens))
    if skip or not tokens.records:
        check_header(tokens, _HEADER, "p edge VERTICES EDGES")
    vertices = tokens.count(2, "vertices") if skip else None

    tags = tokens.firsts[skip:-1]
    is_edge, is_weight = tokens.are(tags, "eE"), tokens.are(tags, "nNvV")
    tokens.forbid(tags, ~(is_edge | is_weight), "a line starts with 'e', 'n' or 'c', not with {}")
    edges = select(tokens, skip, "e VERTEX VERTEX", (3, 4), is_edge)
    weighted = select(tokens, skip, "n VERTEX WEIGHT", (3, 3), is_weight)
    tails, heads = endpoints(tokens, edges + 1, "vertex", vertices)
    owners = tokens.integers(weighted + 1, "vertex", 1, vertices) - 1
    tokens.forbid(weighted + 1, repeats(owners), "vertex {} has a weight already")
    given = tokens.amounts(weighted + 2, "weight")

    if len(wide := tags[is_edge & (np.diff(tokens.firsts[skip:]) == 4)]):
        tokens.amounts(wide + 3, "edge weight")
        tokens.warn(int(wide[0]), "edge weights are ignored")
    if vertices is None:
        vertices = 1 + max(int(ids.max(initial=0)) for ids in (tails, heads, owners))
        tokens.warn(0, f"no 'p edge' line; the vertices are taken to be 1 to {vertices}")
    else:
        compare_count(text, tokens.line(0), "edges", tokens.count(3, "edges"), len(edges))
    is_given = np.bincount(owners, minlength=vertices) > 0
    weights = given.scatter_sum(owners, vertices).where(is_given, Vector.full(vertices, 1))
    return Graph(vertices, tails, heads, weights, np.arange(1, vertices + 1))


def parse_pace(text: Text) -> Graph:
    tokens = tokenize(text, DIMACS_COMMENTS + b"%")
    check_header(tokens, _HEADER, "p td VERTICES EDGES")
    vertices, declared = tokens.count(2, "vertices"), tokens.count(3, "edges")
    edges = select(tokens, 1, "VERTEX VERTEX", (2, 2))
    tails, heads = endpoints(tokens, edges, "vertex", vertices)
    compare_count(text, tokens.line(0), "edges", declared, len(edges))
    return Graph(vertices, tails, heads, Vector.full(vertices, 1), np.arange(1, vertices + 1))

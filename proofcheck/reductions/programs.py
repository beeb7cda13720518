"""The linear programs of Section 4 as the paper writes them, for Z3. Nothing here is the solver's.

Their variables have the names that they play in the pair (5): x_j by column, s_i by row of A, and
t_i for the i-th of phi and lambda.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import z3

from proofcheck.core.smt import maximum, minimum, real, total

Term = Any
"""A Z3 expression. Z3 has no type annotations."""
Number = Fraction | int
Clause = Sequence[int]
Pair = tuple[int, int]
Scores = Sequence[Number | None]
"""A score for each label. None forbids it."""


@dataclass(frozen=True)
class Program:
    """Optimize `objective` subject to `constraints`."""

    maximize: bool
    objective: Term
    constraints: Sequence[Term]
    best: Sequence[tuple[Term, Term]] = ()
    """Variables that a program has beyond the shared ones, each with a guess at its best value.

    A guess is proved before it counts.
    """


def x(j: int) -> Term:
    return z3.Real(f"x{j}")


def s(i: int) -> Term:
    return z3.Real(f"s{i}")


def t(i: int) -> Term:
    return z3.Real(f"t{i}")


def in_unit_box(*variables: Term) -> list[Term]:
    return [z3.And(variable >= 0, variable <= 1) for variable in variables]


def dot(weights: Sequence[Number], variables: Sequence[Term]) -> Term:
    return total(real(w) * variable for w, variable in zip(weights, variables, strict=True))


def _true_literals(clause: Clause) -> Term:
    """S_c x + n_c, for a clause as a set of literals that count from 1."""
    return total(x(k - 1) if k > 0 else 1 - x(-k - 1) for k in sorted(set(clause)))


def max_sat(
    soft: Sequence[Clause], w: Sequence[Number], hard: Sequence[Clause], variables: int
) -> Program:
    """(10)."""
    satisfied = [s(c) for c in range(len(soft))]
    rows = [s_c <= _true_literals(clause) for s_c, clause in zip(satisfied, soft, strict=True)]
    rows += [_true_literals(clause) >= 1 for clause in hard]
    box = in_unit_box(*map(x, range(variables)), *satisfied)
    return Program(True, dot(w, satisfied), rows + box)


def min_ones(clauses: Sequence[Clause], w: Sequence[Number]) -> Program:
    """(10c) and (10d), with the weight of the true variables to minimize."""
    true = [x(i) for i in range(len(w))]
    rows = [_true_literals(clause) >= 1 for clause in clauses]
    return Program(False, dot(w, true), rows + in_unit_box(*true))


def vertex_cover(edges: Sequence[Pair], v: Sequence[Number]) -> Program:
    """(11). An edge is a set, so a loop has one end."""
    chosen = [x(i) for i in range(len(v))]
    rows = [total(map(x, set(edge))) >= 1 for edge in edges]
    return Program(False, dot(v, chosen), rows + in_unit_box(*chosen))


def min_cut(
    arcs: Sequence[Pair], w: Sequence[Number], source: int, sink: int, nodes: int
) -> Program:
    """(13), with the cut as the total weight less (13a). (13c) and (13d) put x_s = 1, x_t = 0."""
    side = {i: x(i) for i in range(nodes)} | {source: real(1), sink: real(0)}
    y = [s(e) for e in range(len(arcs))]
    rows = [y_e <= 1 - side[i] + side[j] for y_e, (i, j) in zip(y, arcs, strict=True)]
    box = in_unit_box(*map(x, range(nodes)), *y)
    return Program(False, real(sum(w)) - dot(w, y), rows + box)


def potts(theta: Sequence[Sequence[Number]], edges: Sequence[Pair], w: Sequence[Number]) -> Program:
    """(19) with (20). The paper's edges have weight 1; (19b) is scaled by a weight w > 0."""
    labels = len(theta[0])
    moved = [[real(score) for score in scores] for scores in theta]
    box = []
    for (e, (i, j)), k in product(enumerate(edges), range(labels)):
        lambda_ = t(e * labels + k)
        moved[i][k] += lambda_
        moved[j][k] -= lambda_
        box.append(z3.And(-real(w[e]) <= 2 * lambda_, 2 * lambda_ <= real(w[e])))
    return Program(False, total(maximum(*scores) for scores in moved), box)


def local_polytope(
    unaries: Sequence[Scores], edges: Sequence[Pair], tables: Sequence[Scores]
) -> Program:
    """The LP that (15) is the dual of, for two labels and tables with the entries 00, 01, 10, 11.

    x_i is the marginal of label 1, and an edge's marginal of 11 settles its other three.
    """
    factors = [([1 - x(i), x(i)], scores) for i, scores in enumerate(unaries)]
    best = []
    for e, ((i, j), table) in enumerate(zip(edges, tables, strict=True)):
        both = z3.Real(f"both{e}")
        factors.append(([1 - x(i) - x(j) + both, x(j) - both, x(i) - both, both], table))
        most, least = minimum(x(i), x(j)), maximum(x(i) + x(j) - 1, real(0))
        best.append((both, most if _attracts(*table) else least))
    entries = [pair for factor in factors for pair in zip(*factor, strict=True)]
    rows = [mu == 0 if score is None else mu >= 0 for mu, score in entries]
    objective = total(real(score) * mu for mu, score in entries if score is not None)
    return Program(True, objective, rows, best)


def _attracts(a: Number | None, b: Number | None, c: Number | None, d: Number | None) -> bool:
    """Whether a table wants its ends to agree as often as they can."""
    if a is None or d is None:
        return False
    return b is None or c is None or a + d > b + c


def monotone(
    w: Sequence[Number],
    A: Sequence[Sequence[int]],
    e: Sequence[Number],
    C: Sequence[Sequence[int]],
) -> Program:
    """The relaxation of (22)."""
    xs, z = [x(j) for j in range(len(w))], [s(i) for i in range(len(A))]
    rows = [dot(row, xs) - z_i <= 0 for row, z_i in zip(A, z, strict=True)]
    rows += [dot(row, xs) <= 0 for row in C]
    return Program(False, dot(w, xs) + dot(e, z), rows + in_unit_box(*xs, *z))

"""Three remarks that the paper makes in passing, as claims."""

from fractions import Fraction
from itertools import product

import z3

from proofcheck.core import smt
from proofcheck.core.lemma import Lemma, prove_all
from proofcheck.core.record import Claim, Outcome
from proofcheck.counterexamples.examples import flow_program
from proofcheck.counterexamples.program import ZERO, Affine, Program
from proofcheck.counterexamples.symbolic import is_feasible, is_interior, symbols, value

_IN, _OUT = "phi(s,1)", "phi(1,t)"

PATH_14 = Program(
    [_IN, _OUT],
    [
        [Affine({_IN: -1}, 1), ZERO],
        [Affine({_OUT: -1}, 1), ZERO],
        [Affine({_OUT: 1})],
        [Affine({_IN: 1, _OUT: -1}), ZERO],
    ],
    [Affine({_IN: 1}), Affine({_OUT: 1})],
)
"""(14) for the path s, 1, t with unit capacities."""

MOST_MAXIMA = MOST_PIECES = 3
SHORTEST_CLAUSE = 2


def dualization() -> Outcome:
    """(12) and (14) are two duals of the minimum cut problem, and only (12) gets stuck."""
    point, rival = symbols(PATH_14), symbols(PATH_14, "rival.")
    given = [is_interior(PATH_14, point), is_feasible(PATH_14, rival)]
    optimal = value(PATH_14, point) <= value(PATH_14, rival)

    flows = flow_program([("s", "1"), ("1", "t")])
    capacities = dict.fromkeys(["w(s,1)", "w(1,t)"], Fraction(1))
    empty = capacities | dict.fromkeys(flows.variables, Fraction(0))
    full = capacities | dict.fromkeys(flows.variables, Fraction(1))
    flows.require_interior(empty)
    flows.require_better(full, empty)
    # (12) is stored as a minimization, and (14) gives the total capacity less the flow.
    least = smt.real(sum(capacities.values()) + flows.value(full))
    return prove_all(
        [
            Lemma("interior local minima of (14) are optimal", given, optimal),
            Lemma("they give the maximum flow", given, value(PATH_14, point) == least),
        ],
        {"stuck_flow": str(-flows.value(empty)), "maximum_flow": str(-flows.value(full))},
    )


def blocks() -> Outcome:
    """Whatever x is, the pieces have some real values, and those are the symbols here."""
    lemmas = []
    for m, n in product(range(1, MOST_MAXIMA + 1), range(1, MOST_PIECES + 1)):
        pieces = [z3.RealVector(f"piece{j}", n) for j in range(m)]
        z = z3.RealVector("z", m)
        best = [smt.maximum(*row) for row in pieces]
        least = smt.total(z) >= smt.total(best)
        name = f"for m = {m} and n = {n}, the least value of (1) over z is that of (2)"
        lemmas.append(Lemma(name, _above(z, pieces), z3.And(least, *_above(best, pieces))))
    return prove_all(lemmas)


def _above(z: list[z3.ArithRef], pieces: list[list[z3.ArithRef]]) -> list[z3.BoolRef]:
    """(1b)"""
    return [z_j >= piece for z_j, row in zip(z, pieces, strict=True) for piece in row]


def halves() -> Outcome:
    """A clause enters (10b) and (10c) at x = 1/2 only by its two counts of literals."""
    plain, negated, s, w = z3.Reals("plain negated s w")
    counts = [plain >= 0, negated >= 0, plain + negated >= SHORTEST_CLAUSE]
    right_side = (plain - negated) / 2 + negated
    return prove_all(
        [
            Lemma("x = 1/2 satisfies the clause with s = 1", counts, right_side >= 1),
            Lemma("no s earns more than s = 1", [w >= 0, s >= 0, s <= 1], w * s <= w, "QF_NRA"),
        ]
    )


CLAIMS = (
    Claim(
        "example.1",
        "On a path of two unit arcs, each interior local minimum of (14) is optimal and gives the "
        "maximum flow, 1. In the flow LP (12) of the same network, the zero flow is an interior "
        "local optimum.",
        "Example 1, Section 4.3",
        "Z3, exact check",
        dualization,
    ),
    Claim(
        "example.3.blocks",
        f"For up to {MOST_MAXIMA} maxima of up to {MOST_PIECES} real pieces, and any x, the least "
        "value of (1) over z is the value of (2). So the block of z and one x_i does the work of "
        "x_i alone in (2).",
        "Example 3",
        "Z3",
        blocks,
    ),
    Claim(
        "maxsat.half",
        "With x = 1/2 and s = 1, each clause of two or more literals satisfies (10b) or (10c) and "
        "earns its whole weight, which no s exceeds. So without unit clauses, x = 1/2 solves (10).",
        "Section 4.1",
        "Z3",
        halves,
    ),
)

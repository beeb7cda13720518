"""Section 4: the solver's reductions land in the class of Theorem 1.

The hypotheses are conditions on single rows. A reduction builds each row from one clause, edge or
constraint, and the row's coefficients and cost depend only on that item's shape, never on a weight
or an id. So running the reduction on every shape covers every input. That reading of the code is
trusted; the tests check it on random inputs.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product

from proofcheck.core.record import Caveat, Claim, Outcome
from proofcheck.proof.cases.definition import in_class
from solver import Problem, max_sat, min_cut, min_ones, monotone_program, potts, vertex_cover
from solver.control.options import Options

Shapes = Iterator[tuple[str, Problem]]

_REDUCE_ONLY = Options(method="exact", max_sweeps=0, finish=False)


def judge(shapes: Callable[[], Iterable[tuple[str, Problem]]]) -> Outcome:
    """Whether every row of every shape meets the hypotheses, by a test that is not the solver's."""
    count, kinds = 0, set()
    for shape, problem in shapes():
        count += 1
        for row in problem.rows:
            coefficients = [c for _, c in row.entries]
            name = "b" if row.w is None else "a"
            kind = f"({', '.join(map(str, sorted(coefficients)))}), {name} = {row.cost}"
            if not (
                in_class(coefficients, row.cost, hinge=row.w is not None)
                and len(coefficients) == len({j for j, _ in row.entries})
                and (row.lower is None or row.upper is None or row.lower < row.upper)
            ):
                return Outcome(
                    "refuted", f"{count} shapes", failure=f"{shape} gives the row {kind}"
                )
            kinds.add(kind)
    if not kinds:
        return Outcome("unknown", "no rows", failure="no shape gave a row")
    return Outcome("proved", f"{count} shapes", {"shapes": count, "rows": sorted(kinds)})


def _clauses() -> Shapes:
    """Each set of literals over two variables, in two orders, written once and twice."""
    for signs in product([(), (1,), (-1,), (1, -1)], [(), (2,), (-2,), (2, -2)]):
        for clause in ([*signs[0], *signs[1]], [*signs[1], *signs[0]] * 2):
            yield f"the soft clause {clause}", max_sat([clause], **_REDUCE_ONLY).problem
            yield f"the hard clause {clause}", max_sat([], hard=[clause], **_REDUCE_ONLY).problem
            yield f"the Min-Ones clause {clause}", min_ones([clause], **_REDUCE_ONLY).problem


def _edges() -> Shapes:
    for edge in product(range(2), repeat=2):
        yield f"the edge {edge}", vertex_cover([edge], **_REDUCE_ONLY).problem


def _arcs() -> Shapes:
    """Node 0 is the source, 1 the sink, and 2 and 3 stand for all others."""
    for arc in product(range(4), repeat=2):
        yield f"the arc {arc}", min_cut([arc], 1, 0, 1, **_REDUCE_ONLY).problem


def _tables() -> Shapes:
    """The sign of an edge's weight and the forbidden entries decide its rows."""
    forbid, nodes = float("-inf"), [[0, 0], [0, 0]]
    for weight in (-1, 0, 1):
        yield f"the weight {weight}", potts(nodes, [(0, 1)], weight, **_REDUCE_ONLY).problem
    for a, b, c, d in product((forbid, 0, Fraction(1, 3)), repeat=4):
        table = [[a, b], [c, d]]
        yield f"the table {table}", potts(nodes, [(0, 1)], tables=[table], **_REDUCE_ONLY).problem
    for unary in product((forbid, 0), repeat=2):
        yield f"the unary {unary}", potts([unary], [], **_REDUCE_ONLY).problem


def _differences() -> Shapes:
    """A row of A or C, in which each x is private or is shared with another row."""
    others = {0: [1, 0, -1], 1: [0, 1, -1]}
    for row, matrix, shared in product(([1, -1, 0], [-1, 1, 0]), "AC", ((), (0,), (1,), (0, 1))):
        C = [others[j] for j in shared]
        A, C = ([row], C) if matrix == "A" else ([], [row, *C])
        answer = monotone_program([1, 1, 1], A=A, e=1, C=C, **_REDUCE_ONLY)
        yield f"A = {A} with C = {C}", answer.problem


def _claim(name: str, subject: str, section: str, shapes: Callable[[], Shapes]) -> Claim:
    return Claim(
        id=f"reduction.{name}",
        statement=(
            f"For {subject}, each row of the reduction is in the class of Theorem 1. One small "
            "input stands for each shape: that a row depends on nothing else is read from the code."
        ),
        source=f"Section {section}",
        method="exhaustive over row shapes",
        check=partial(judge, shapes),
        caveats=(Caveat("words", "That a row depends on its shape alone is read from the code."),),
    )


CLAIMS = (
    _claim("maxsat", "soft, hard and Min-Ones clauses of at most two variables", "4.1", _clauses),
    _claim("cover", "every kind of edge of a vertex cover problem, loops included", "4.2", _edges),
    _claim("flow", "every kind of arc, those at the terminals and loops included", "4.3", _arcs),
    _claim("potts", "two labels, with attractive, repulsive or forbidding terms", "4.4", _tables),
    _claim("monotone", "both kinds of constraint of a monotone program (22)", "4.5", _differences),
)

"""Linear programs, monotone programs (22), and form (4) itself."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from random import Random

from proofcheck.reductions.answers.sample import (
    HALF,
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
    words,
)

NAMES = ("x", "y", "z", "third", "slack")
SHARED, THIRD, SLACK = range(3), 3, 4


@dataclass(frozen=True)
class _Row:
    entries: Mapping[int, int]
    lower: int | None
    upper: int | None

    def holds(self, x: Point) -> bool:
        total = sum(c * x[j] for j, c in self.entries.items())
        return (self.lower is None or self.lower <= total) and (
            self.upper is None or total <= self.upper
        )


@dataclass(frozen=True)
class _Program:
    """Each variable ranges over 1 from its lower bound, but the slack has no upper bound."""

    maximize: bool
    costs: Sequence[Number]
    offset: int
    lower: Sequence[int]
    rows: Sequence[_Row]

    @property
    def upper(self) -> list[int | None]:
        return [None if j == SLACK else low + 1 for j, low in enumerate(self.lower)]

    def objective(self, x: Point) -> Number | None:
        if not all(row.holds(x) for row in self.rows):
            return None
        return self.offset + sum(c * x_j for c, x_j in zip(self.costs, x, strict=True))


def _draw_program(random: Random, *, offset: int, ranges: bool) -> _Program:
    """A program in the class, with a third variable in one row and a slack in another."""
    maximize = random.random() < 0.5
    lower = [0, *(random.randint(-2, 2) for _ in range(1, SLACK)), 0]
    costs = draw_weights(random, len(NAMES), least=-4)
    costs[SLACK] = abs(Fraction(costs[SLACK])) * (-1 if maximize else 1)
    rows = []
    for private in ([THIRD], [SLACK], [], []):
        scale = random.choice((1, 1, 3))
        entries = {j: random.choice((-1, 1)) for j in [*random.sample(SHARED, 2), *private]}
        side = sum(c * lower[j] + min(c, 0) for j, c in entries.items() if j != SLACK) + 1
        sides = [(side, None), (None, side), (side, side)]
        low, high = random.choice(
            [(side - 1, side), (side, side + 1)] if ranges and not private else sides
        )
        scaled = [None if end is None else scale * end for end in (low, high)]
        rows.append(_Row({j: scale * c for j, c in entries.items()}, *scaled))
    return _Program(maximize, costs, offset, lower, rows)


def _lp_lines(program: _Program, random: Random) -> list[str]:
    """x is binary, the upper bound of y is a row, and that of z is on a line of its own."""

    def terms(entries: Mapping[int, Number]) -> str:
        return " ".join(words("-" if c < 0 else "+", abs(c), NAMES[j]) for j, c in entries.items())

    def relation(row: _Row) -> str:
        if row.lower == row.upper:
            return f"{terms(row.entries)} = {row.lower}"
        if row.upper is None:
            return f"{terms(row.entries)} {random.choice(('>=', '=>', '>'))} {row.lower}"
        right = f"{terms(row.entries)} {random.choice(('<=', '=<', '<'))} {row.upper}"
        return right if row.lower is None else f"{row.lower} <= {right}"

    lower, upper = program.lower, program.upper
    return [
        *("\\ a comment", "Maximize" if program.maximize else "Minimize"),
        f" obj: {terms(dict(enumerate(program.costs)))} + {program.offset}",
        *("Subject To", *(f" r{i}: {relation(row)}" for i, row in enumerate(program.rows))),
        f" cap: y <= {upper[1]}",
        *("Bounds", f" y >= {lower[1]}", f" {lower[2]} <= z", f" z <= {upper[2]}"),
        f" {lower[THIRD]} <= third <= {upper[THIRD]}",
        *("Binary", " x", "End"),
    ]


def _mps_row(row: _Row, random: Random) -> tuple[str, int | None, int | None]:
    """The kind, the right-hand side and the range, in any of the ways that mean this row."""
    if row.lower is None or row.upper is None:
        return ("L", row.upper, None) if row.lower is None else ("G", row.lower, None)
    if row.lower == row.upper:
        return "E", row.lower, None
    width = row.upper - row.lower
    either = random.choice((width, -width))
    equalities = [("E", row.lower, width), ("E", row.upper, -width)]
    return random.choice([("L", row.upper, either), ("G", row.lower, either), *equalities * 2])


def _mps_lines(program: _Program, random: Random) -> list[str]:
    """x is binary, by its kind of bound or as an integer column that has none."""
    rows = {f"r{i}": _mps_row(row, random) for i, row in enumerate(program.rows)}
    columns = [
        [
            words(f" {name} obj", program.costs[j]),
            *(f" {name} r{i} {r.entries[j]}" for i, r in enumerate(program.rows) if j in r.entries),
        ]
        for j, name in enumerate(NAMES)
    ]
    bounds = [" PL box slack"]
    if random.random() < 0.5:
        bounds.append(" BV box x")
    else:
        columns[0] = [" m 'MARKER' 'INTORG'", *columns[0], " m 'MARKER' 'INTEND'"]
    for j in range(1, SLACK):
        low, high = random.choice((("LO", "UP"), ("LI", "UI")))
        bounds += [words("", low, "box", NAMES[j], program.lower[j])]
        bounds += [words("", high, "box", NAMES[j], program.upper[j])]
    return [
        *("NAME sample", "OBJSENSE", " MAX" if program.maximize else " MIN"),
        *("ROWS", " N obj", *(f" {kind} {name}" for name, (kind, _, _) in rows.items())),
        *("COLUMNS", *chain.from_iterable(columns)),
        *("RHS", f" rhs obj {-program.offset}"),
        *(f" rhs {name} {side}" for name, (_, side, _) in rows.items()),
        *("RANGES", *(f" range {name} {width}" for name, (_, _, width) in rows.items() if width)),
        *("BOUNDS", *bounds, "ENDATA"),
    ]


def linear_program(random: Random, route: str) -> Sample:
    program = _draw_program(random, offset=0 if route == "call" else 7, ranges="ranges" in route)
    # No row is ever more than 1 from its side, so no optimum needs more slack.
    grid = [[low + step for step in HALVES] for low in program.lower]
    search = Search(program.objective, grid, program.maximize)

    def inspect(document: Document) -> None:
        if (x := document["x"]) is not None:
            point = [*map(Fraction, x if route == "call" else [x[name] for name in NAMES])]
            require_equal("the value", document["value"], program.objective(point))

    if route != "call":
        suffix = route.split()[0]
        lines = (_lp_lines if suffix == "lp" else _mps_lines)(program, random)
        return Sample(File(f"a.{suffix}", lines), search, inspect)
    arguments = {
        "objective": program.costs,
        "A": [[row.entries.get(j, 0) for j in range(len(NAMES))] for row in program.rows],
        "row_lower": [row.lower for row in program.rows],
        "row_upper": [row.upper for row in program.rows],
        "lower": program.lower,
        "upper": program.upper,
        "maximize": program.maximize,
    }
    return Sample(Call("linear_program", arguments), search, inspect)


def unbounded_above(random: Random, route: str) -> Sample:
    """No variable has an upper bound. A packing's rows imply 1, and a covering needs no more."""
    size, packing = 4, route == "packing"
    costs = draw_weights(random, size, least=1)
    A = [[int(j in pair) for j in range(size)] for pair in ((0, 1), (1, 2), (2, 0), (2, 3), (3, 0))]
    rows = [_Row(dict(enumerate(row)), *((None, 1) if packing else (1, None))) for row in A]
    program = _Program(packing, costs, 0, [0] * size, rows)
    sides = {"row_upper" if packing else "row_lower": 1}
    call = Call("linear_program", {"objective": costs, "A": A, "maximize": packing, **sides})
    return Sample(call, Search(program.objective, [HALVES] * size, packing))


def monotone_program(random: Random, route: str) -> Sample:
    size, soft = 4, 3
    rows = [random.sample((1, -1, 0, 0), size) for _ in range(soft + 2)]
    costs = draw_weights(random, size + soft, least=-3)

    def objective(point: Point) -> Number | None:
        x, room = point[:size], [*point[size:], 0, 0]
        for row, z_i in zip(rows, room, strict=True):
            if sum(c * x_j for c, x_j in zip(row, x, strict=True)) > z_i:
                return None
        return sum(c * value for c, value in zip(costs, point, strict=True))

    def inspect(document: Document) -> None:
        if document["status"] == "optimal":
            point = [*map(Fraction, [*document["x"], *document["z"]])]
            require_equal("the value", document["value"], objective(point))

    arguments = {"w": costs[:size], "A": rows[:soft], "e": costs[size:], "C": rows[soft:]}
    search = Search(objective, [(0, 1)] * (size + soft))
    return Sample(Call("monotone_program", arguments), search, inspect)


def form_4(random: Random, route: str) -> Sample:
    """Two variables whose data are multiples of one unit, so an optimum is on a grid of halves."""
    unit = random.choice((Fraction(1), Fraction(1, 3 * 10**20), Fraction(2**70)))
    w, constant, *v = (random.randint(-2, 2) * unit for _ in range(5))
    rows = [{j: random.choice((-1, 1)) for j in random.sample(range(3), 2)} for _ in range(2)]
    costs, lower = ([random.randint(-2, 1) for _ in rows] for _ in range(2))

    def objective(t: Point) -> Number:
        u = [
            v_j + sum(row.get(j, 0) * t_i for row, t_i in zip(rows, t, strict=True))
            for j, v_j in enumerate(v)
        ]
        hinges = sum(argument for argument in [w - t[0], *u] if argument > 0)
        return constant + costs[0] * t[0] + costs[1] * t[1] + hinges

    phi, lambda_ = (
        {"row": row, letter: cost, "lower": str(low * unit), "upper": str((low + 3) * unit)}
        for row, letter, cost, low in zip(rows, "ab", costs, lower, strict=True)
    )
    document = {
        "format": "coordinate-lp/1",
        "v": [*map(str, v)],
        "constant": str(constant),
        "phi": [phi | {"w": str(w)}],
        "lambda": [lambda_],
    }
    grid = [[(low + k * HALF) * unit for k in range(7)] for low in lower]
    return Sample(File("a.json", [json.dumps(document)]), Search(objective, grid))

"""Max-SAT and Min-Ones."""

from collections.abc import Sequence
from random import Random
from types import SimpleNamespace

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
    true_literals,
    words,
)

VARIABLES = 4
Clauses = Sequence[Sequence[int]]


def _clauses(random: Random, count: int, lengths: Sequence[int] = (1, 2, 2, 2, 2)) -> Clauses:
    literals = [sign * k for k in range(1, VARIABLES + 1) for sign in (1, -1)]
    return [random.choices(literals, k=random.choice(lengths)) for _ in range(count)]


def _fixed(document: Document) -> dict[int, int]:
    return {int(k) - 1: value for k, value in document["fixed"].items()}


def _conflict(random: Random) -> Clauses:
    """Unit propagation falsifies these, and uses its first literal several times."""
    a, b, c, d = (random.choice((k, -k)) for k in random.sample(range(1, VARIABLES + 1), 4))
    return random.sample([[a], [-a, b], [-a, -b, c], [-b, -c, d], [-d, -a, -c]], 5)


def _formula(random: Random, route: str) -> tuple[Clauses, Clauses]:
    """Soft and hard clauses. The last variable occurs, as a file may not declare it."""
    lengths = (1, 3, 3) if route == "long" else (1, 2, 2, 2, 2)
    soft = [*_clauses(random, random.randint(3, 9), lengths), [1, -VARIABLES]]
    match route:
        case "cnf" | "no top":
            return soft, []
        case "conflict":
            return soft, _conflict(random)
        case "one clause":
            # The hard clauses hold 1 and 2 at a half, so the kernel keeps one soft clause.
            return [[1], [1, -VARIABLES]], [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    return soft, _clauses(random, random.choice((1, 2, 3, 9)), lengths)


def max_sat(random: Random, route: str) -> Sample:
    soft, hard = _formula(random, route)
    w = draw_weights(random, len(soft), whole=route != "call", least=int(route == "one clause"))
    if route == "cnf":
        w = [1] * len(soft)
    in_class = all(len(set(c)) <= 2 or any(-k in c for k in c) for c in [*soft, *hard])

    def satisfied(x: Point) -> Number | None:
        if any(true_literals(clause, x) < 1 for clause in hard):
            return None
        return sum(w_c * min(true_literals(c, x), 1) for c, w_c in zip(soft, w, strict=True))

    search = Search(satisfied, [HALVES] * VARIABLES, maximize=True)

    def inspect(document: Document) -> None:
        if document["status"] == "optimal" and in_class:
            require_equal("the cost", document["cost"], sum(w) - (search.best or 0))
            require_fixed(search, _fixed(document))
        best = search.binary.best
        require_kernel(document["kernel"], None if best is None else sum(w) - best)

    top = sum(w) + 1
    marks = [*w, *[top if route == "wcnf" else "h"] * len(hard)]
    lines = [words(mark, *c, 0) for mark, c in zip(marks, [*soft, *hard], strict=True)]
    random.shuffle(lines)
    given: File | Call
    if route == "cnf":
        given = _cnf(soft)
    elif route == "wcnf":
        given = File("old.wcnf", [words("p wcnf", VARIABLES, len(lines), top), *lines])
    elif route == "no top":
        # Under a header, a clause may run over several lines.
        broken = [line.replace(" ", "\n", 1) for line in lines]
        given = File("older.wcnf", [words("p wcnf", VARIABLES, len(lines)), *broken])
    elif route == "pysat":
        formula = SimpleNamespace(soft=soft, wght=w, hard=hard, nv=VARIABLES)
        given = Call("max_sat", {"soft": formula})
    elif route in ("call", "one clause"):
        given = Call("max_sat", {"soft": soft, "weights": w, "hard": hard})
    else:
        given = File("new.wcnf", ["c no header", *lines])
    return Sample(given, search, inspect, in_class, None if in_class else 4)


def _cnf(clauses: Clauses, **options: str) -> File:
    header = words("p cnf", VARIABLES, len(clauses))
    return File("a.cnf", ["c a comment", header, *(words(*c, 0) for c in clauses)], options)


def min_ones(random: Random, route: str) -> Sample:
    clauses = _clauses(random, random.randint(2, 7))
    w = [1] * VARIABLES if route == "cnf" else draw_weights(random, VARIABLES, least=-2)

    def weight(x: Point) -> Number | None:
        if any(true_literals(clause, x) < 1 for clause in clauses):
            return None
        return sum(w_j * x_j for w_j, x_j in zip(w, x, strict=True))

    search = Search(weight, [HALVES] * VARIABLES)

    def inspect(document: Document) -> None:
        if document["status"] == "optimal":
            require_fixed(search, _fixed(document))
        require_kernel(document["kernel"], search.binary.best)

    if route == "cnf":
        return Sample(_cnf(clauses, problem="minones"), search, inspect)
    return Sample(Call("min_ones", {"clauses": clauses, "weights": w}), search, inspect)

"""A drawn problem: how a user hands it over, and what brute force says of it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import product
from random import Random
from typing import Any

from proofcheck.core.refutation import require

Number = Fraction | int
Point = Sequence[Number]
Document = Mapping[str, Any]
"""An answer, as `--solution` writes it."""

HALF = Fraction(1, 2)
HALVES = (0, HALF, 1)


@dataclass(frozen=True)
class File:
    """A file for the command line. `options` are for the solver and the checker alike."""

    name: str
    lines: Sequence[str]
    options: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Call:
    """A public function of the solver, and its arguments."""

    function: str
    arguments: Mapping[str, Any]


@dataclass(frozen=True)
class Search:
    """The best of an objective over a grid. The objective is None at an infeasible point."""

    objective: Callable[[Point], Number | None]
    grid: Sequence[Sequence[Number]]
    maximize: bool = False

    @cached_property
    def values(self) -> dict[Point, Number]:
        every = ((x, self.objective(x)) for x in product(*self.grid))
        return {x: value for x, value in every if value is not None}

    @cached_property
    def best(self) -> Number | None:
        return (max if self.maximize else min)(self.values.values(), default=None)

    @property
    def optima(self) -> list[Point]:
        return [x for x, value in self.values.items() if value == self.best]

    @cached_property
    def binary(self) -> "Search":
        return Search(self.values.get, [(0, 1)] * len(self.grid), self.maximize)


@dataclass(frozen=True)
class Sample:
    given: File | Call
    search: Search
    inspect: Callable[[Document], None] = lambda document: None
    """Holds the parts of an answer, other than its status and value, against brute force."""
    in_class: bool = True
    """Then the LP has an optimum on the grid, and the solver must find its value."""
    max_sweeps: int | None = None
    """Outside the class, a limit that keeps the sweeps short."""


def draw_weights(
    random: Random, count: int, *, whole: bool = False, least: int = 0
) -> list[Number]:
    """Small numbers with many ties. Some lists are huge or tiny, with ties broken by a hair."""
    scales: list[tuple[Number, Number]] = [(1, 0), (1, 0), (2**64, 1)]
    if not whole:
        scales += [(Fraction(1, 4), 0), (Fraction(1, 10**9), Fraction(1, 10**29))]
    unit, hair = random.choice(scales)
    return [random.randint(least, 4) * unit + random.randint(0, 1) * hair for _ in range(count)]


def words(*items: object) -> str:
    """A line of a file. A fraction, whose denominator divides a power of 10, is a decimal."""

    def word(item: object) -> str:
        if not isinstance(item, Fraction):
            return str(item)
        exact = Decimal(f"{int(item * 10**30)}e-30")
        return f"{exact:f}".rstrip("0").rstrip(".")

    return " ".join(map(word, items))


def true_literals(clause: Iterable[int], x: Point) -> Number:
    return sum(x[k - 1] if k > 0 else 1 - x[-k - 1] for k in set(clause))


def require_equal(what: str, stated: str | None, due: Number | None) -> None:
    found = None if stated is None else Fraction(stated)
    require(found == due, f"{what} is {stated}, but brute force gives {due}")


def require_fixed(search: Search, fixed: Mapping[int, int]) -> None:
    """All that an optimum of the LP has at 0 or 1 is fixed, and an integer optimum agrees."""
    fixable = {j for x in search.optima for j, x_j in enumerate(x) if x_j != HALF}
    require(
        set(fixed) == fixable, f"fixed are the positions {sorted(fixed)}, not {sorted(fixable)}"
    )
    optima = search.binary.optima
    agrees = any(all(x[j] == value for j, value in fixed.items()) for x in optima)
    require(agrees or not optima, f"no integer optimum agrees with the fixed values {fixed}")


def require_kernel(kernel: Document, least: Number | None) -> None:
    """The kernel's offset and least cost make up that of the whole problem."""
    weights, size = [*map(Fraction, kernel["weights"])], len(kernel["names"])
    if "edges" in kernel:
        soft = [[-1 - i] for i in range(size)]
        hard = [[1 + i, 1 + j] for i, j in kernel["edges"]]
    else:
        soft, hard = kernel["soft"], kernel["hard"]

    def cost(x: Point) -> Number | None:
        if not all(true_literals(clause, x) for clause in hard):
            return None
        falsified = (
            w for clause, w in zip(soft, weights, strict=True) if not true_literals(clause, x)
        )
        return Fraction(kernel["offset"]) + sum(falsified)

    found = Search(cost, [(0, 1)] * size).best
    require(found == least, f"the kernel gives the optimum {found}, not {least}")

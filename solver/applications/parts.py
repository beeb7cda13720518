"""The parts of an answer, and how they are spelled in JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from numpy.typing import NDArray

from solver.arithmetic.rational import spell
from solver.arithmetic.vector import Vector


@dataclass(frozen=True)
class Named:
    """A number for each name."""

    names: Sequence[str] | NDArray[Any]
    values: Vector


Part = Fraction | Vector | NDArray[Any] | Named | None


def plain(part: Part) -> Any:
    """As JSON data, with exact numbers as strings."""
    match part:
        case None:
            return None
        case Fraction():
            return spell(part)
        case Vector():
            return part.strings()
        case Named(names, values):
            return dict(zip(map(str, names), values.strings(), strict=True))
    return part.tolist()

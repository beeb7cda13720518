"""Vectors of exact rationals, without a Python object for each entry."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from solver.arithmetic.rational import exact, spell
from solver.errors import InputError, quoted

Integers = NDArray[Any]
"""Exact integers: int64, or Python integers in an array of objects."""
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

MACHINE_LIMIT = 2**62
"""Integers are int64 only below this size, so that the sum of two cannot wrap."""
MAX_DENOMINATOR_BITS = 2**17
MAX_TOTAL_BITS = 2**33


@dataclass(frozen=True, eq=False)
class Vector:
    """Integer numerators over one positive denominator. It reads as a sequence of Fractions.

    Arithmetic bounds its result beforehand, and moves to big integers rather than overflow.
    """

    numerators: Integers
    denominator: int = 1

    @staticmethod
    def of(values: object) -> "Vector":
        """From a user's list or 1-D array, each entry read as by `exact`."""
        if isinstance(values, Vector):
            return values
        values = listed(values)
        if isinstance(values, np.ndarray):
            if values.ndim != 1:
                raise InputError(
                    f"expected a list of numbers, not an array of shape {values.shape}"
                )
            if values.dtype.kind in "biu":
                return Vector(_fit(values, _magnitude(values)))
            if values.dtype == np.float64 and (short := _short_decimals(values)) is not None:
                return short
            if values.dtype.kind == "f" and np.isfinite(values).all():
                return Vector._from_ratios([Decimal(str(x)).as_integer_ratio() for x in values])
        return Vector.from_fractions([exact(value) for value in values])

    @staticmethod
    def from_fractions(values: Sequence[Fraction | int]) -> "Vector":
        return Vector._from_ratios([(value.numerator, value.denominator) for value in values])

    @staticmethod
    def _from_ratios(ratios: Sequence[tuple[int, int]]) -> "Vector":
        denominator = common_denominator({bottom for _, bottom in ratios}, len(ratios))
        scaled = [top * (denominator // bottom) for top, bottom in ratios]
        fits = max(map(abs, scaled), default=0) < MACHINE_LIMIT
        return Vector(np.array(scaled, dtype=np.int64 if fits else object), denominator)

    @staticmethod
    def full(size: int, value: Fraction | int = 0) -> "Vector":
        if value == 0:
            return Vector(np.zeros(size, np.int64))
        dtype = np.int64 if abs(value.numerator) < MACHINE_LIMIT else object
        return Vector(np.full(size, value.numerator, dtype), value.denominator)

    @staticmethod
    def concatenate(parts: Sequence["Vector"]) -> "Vector":
        parts = [part for part in parts if len(part)]
        if len(parts) <= 1:
            return parts[0] if parts else Vector.full(0)
        denominator = common_denominator((p.denominator for p in parts), sum(map(len, parts)))
        return Vector(np.concatenate([part.over(denominator) for part in parts]), denominator)

    @cached_property
    def magnitude(self) -> int:
        """The largest absolute numerator."""
        return _magnitude(self.numerators)

    def over(self, denominator: int) -> Integers:
        """The numerators over a multiple of this vector's denominator."""
        factor = denominator // self.denominator
        if factor == 1 or self.magnitude == 0:
            return self.numerators
        return _fit(self.numerators, self.magnitude * factor) * factor

    def __len__(self) -> int:
        return len(self.numerators)

    def __iter__(self) -> Iterator[Fraction]:
        return (Fraction(n, self.denominator) for n in self.numerators.tolist())

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice | NDArray[Any]) -> "Vector": ...
    def __getitem__(self, index: int | slice | NDArray[Any]) -> "Fraction | Vector":
        if isinstance(index, slice | np.ndarray):
            return Vector(self.numerators[index], self.denominator)
        return Fraction(int(self.numerators[index]), self.denominator)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list | tuple):
            return list(self) == list(other)
        if not isinstance(other, Vector):
            return NotImplemented
        return len(self) == len(other) and (self - other).magnitude == 0

    def __repr__(self) -> str:
        shown = self[:20].strings() + ["..."] * (len(self) > 20)
        return f"[{', '.join(shown)}]"

    def strings(self) -> list[str]:
        """Each entry spelled exactly, in lowest terms."""
        if self.numerators.dtype == object or self.denominator >= MACHINE_LIMIT:
            return [spell(entry) for entry in self]
        distinct, index = np.unique(self.numerators, return_inverse=True)
        common = np.gcd(distinct, self.denominator)
        ratios = zip(
            (distinct // common).tolist(), (self.denominator // common).tolist(), strict=True
        )
        texts = [str(top) if bottom == 1 else f"{top}/{bottom}" for top, bottom in ratios]
        return [texts[k] for k in index.tolist()]

    def floats(self) -> NDArray[np.float64]:
        """Floats close to the entries. Raises OverflowError past their range."""
        wide = self.denominator >= MACHINE_LIMIT
        numerators = self.numerators.astype(object) if wide else self.numerators
        return np.asarray(numerators / self.denominator, dtype=np.float64)

    def __neg__(self) -> "Vector":
        return Vector(-self.numerators, self.denominator)

    def __add__(self, other: "Vector") -> "Vector":
        denominator = math.lcm(self.denominator, other.denominator)
        total = self.over(denominator) + other.over(denominator)
        return Vector(_fit(total, _magnitude(total)), denominator)

    def __sub__(self, other: "Vector") -> "Vector":
        return self + -other

    def __mul__(self, other: "Vector | Fraction | int") -> "Vector":
        """By a number, or entry by entry."""
        factor = other if isinstance(other, Vector) else Vector.full(1, other)
        bound = max(self.magnitude, 1) * max(factor.magnitude, 1)
        product = _fit(self.numerators, bound) * _fit(factor.numerators, bound)
        return Vector(product, self.denominator * factor.denominator)

    def __abs__(self) -> "Vector":
        return Vector(np.abs(self.numerators), self.denominator)

    def floor(self, denominator: int) -> "Vector":
        """Each entry rounded down to a multiple of 1 / denominator."""
        if denominator == self.denominator and self.numerators.dtype != object:
            return self
        scaled = self * denominator
        floors = (
            _fit(scaled.numerators, max(scaled.magnitude, self.denominator)) // self.denominator
        )
        return Vector(_fit(floors, _magnitude(floors)), denominator)

    def positive_part(self) -> "Vector":
        """max{entry, 0}, entry by entry."""
        return Vector(np.maximum(self.numerators, 0), self.denominator)

    def where(self, mask: Mask, otherwise: "Vector | None" = None) -> "Vector":
        """These entries where the mask holds, and elsewhere those of `otherwise`, or 0."""
        if otherwise is None:
            return Vector(np.where(mask, self.numerators, 0), self.denominator)
        denominator = math.lcm(self.denominator, otherwise.denominator)
        chosen = np.where(mask, self.over(denominator), otherwise.over(denominator))
        return Vector(chosen, denominator)

    def sum(self) -> Fraction:
        values = self.numerators
        if values.dtype == object or self.magnitude * len(values) < MACHINE_LIMIT:
            return Fraction(int(values.sum()), self.denominator)
        high, low = int((values >> 31).sum()), int((values & (2**31 - 1)).sum())
        return Fraction((high << 31) + low, self.denominator)

    def norm(self) -> Fraction:
        """The sum of the absolute values."""
        return abs(self).sum() if self.magnitude else Fraction(0)

    def dot(self, other: "Vector") -> Fraction:
        if self.magnitude == 0:
            return Fraction(0)
        if self.magnitude * other.magnitude * len(self) >= MACHINE_LIMIT:
            return (self * other).sum()
        total = int(self.numerators @ other.numerators)
        return Fraction(total, self.denominator * other.denominator)

    def scatter_sum(self, index: NDArray[Any], size: int) -> "Vector":
        """The vector whose entry k is the sum of the entries here whose index is k."""
        bound = self.magnitude * len(self)
        if bound >= MACHINE_LIMIT:
            bound = self.magnitude * int(np.bincount(index).max())
        values = _fit(self.numerators, bound)
        totals = np.zeros(size, values.dtype)
        np.add.at(totals, index, values)
        return Vector(_fit(totals, _magnitude(totals)), self.denominator)


def first_true(mask: NDArray[Any] | np.bool_) -> int | None:
    """The position of the first entry that is true or non-zero, if there is one."""
    found = np.flatnonzero(mask)
    return int(found[0]) if len(found) else None


def offsets(lengths: NDArray[Any]) -> Indices:
    """Where each of consecutive runs starts, and where the last one ends."""
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=starts[1:])
    return starts


def owners(starts: Indices) -> Indices:
    """The run that each entry belongs to, given where each run starts and the last one ends."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))


def listed(values: object) -> Iterable[Any]:
    """The values, unless iterating over them would misread them."""
    if isinstance(values, str | bytes | Mapping | Set) or not isinstance(values, Iterable):
        raise InputError(f"expected a list of numbers, not {quoted(values)}")
    if hasattr(values, "mask") and isinstance(values, np.ndarray):
        raise InputError("expected a plain array, not a masked one")
    return values


def common_denominator(denominators: Iterable[int], entries: int) -> int:
    """Their least common multiple, unless that many entries over it would be absurdly large."""
    limit = min(MAX_DENOMINATOR_BITS, MAX_TOTAL_BITS // max(entries, 1))
    multiple = 1
    for denominator in denominators:
        multiple = math.lcm(multiple, denominator)
        if multiple.bit_length() > limit:
            raise InputError(f"the numbers' common denominator is past the limit of {limit:,} bits")
    return multiple


def _magnitude(values: Integers) -> int:
    return max(int(values.max()), -int(values.min())) if len(values) else 0


def _fit(values: Integers, bound: int) -> Integers:
    """The same integers, in the cheapest type that holds any result up to `bound`."""
    return values.astype(np.int64 if bound < MACHINE_LIMIT else object, copy=False)


def _short_decimals(values: NDArray[np.float64]) -> Vector | None:
    """Floats that are decimals of at most 15 digits, read without printing each of them.

    Such a decimal is the only one that rounds to its float, so the round trip identifies it.
    """
    largest = float(np.abs(values).max(initial=0))
    for places in range(16):
        scale = 10**places
        if not largest * scale < 1e15:
            break
        scaled = np.rint(values * scale)
        if np.array_equal(scaled / scale, values):
            return Vector(scaled.astype(np.int64), scale)
    return None

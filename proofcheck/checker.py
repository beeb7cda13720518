"""Checks a certificate for Dlask and Werner's form (4) by weak duality, in exact arithmetic.

It needs only the standard library, and runs alone: `python checker.py PROBLEM CERTIFICATE`.
Exit codes: 0 verified, 1 rejected, 2 bad input. docs/certificates.md describes both files.
"""

import gc
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from operator import mul
from pathlib import Path
from typing import Any

__all__ = ["Malformed", "Rejected", "Verdict", "check"]

Number = int | Fraction
Place = tuple[str | int, ...]
"""The keys and indices that lead to a part of a JSON document."""

PROBLEM_DIGITS, CERTIFICATE_DIGITS, MAX_EXPONENT = 10_000, 500_000, 10_000
PROOF_KEYS = {"optimal": ("x", "s", "y", "z", "q", "r"), "bound": (), "unbounded": ("ray",)}
MEANINGS = {
    "optimal": "the minimum of (4) is {}",
    "bound": "the minimum of (4) is at most {}",
    "unbounded": "(4) has no minimum",
}


class Rejected(Exception):
    """The certificate does not prove what it claims about this problem."""


class Malformed(ValueError):
    """A file cannot be read, or the problem is not one of form (4)."""

    def __init__(self, cause: str, place: Place = ()) -> None:
        path = "".join(f"[{p}]" if isinstance(p, int) else f".{ascii(p)[1:-1]:.40}" for p in place)
        super().__init__(f"{path[1:]}: {cause}" if place else cause)
        self.place = place


@dataclass(frozen=True)
class Verdict:
    """What a certificate proves. `value` is the objective at its point."""

    status: str
    value: Fraction

    def __str__(self) -> str:
        return f"VERIFIED {self.status}: {MEANINGS[self.status].format(_spell(self.value))}"


@dataclass(frozen=True)
class _Problem:
    """Form (4). The variables are the m of phi, then those of lambda; None is an infinite bound."""

    entries: list[tuple[int, int, Number]]  # variable, column, coefficient in A or B
    cost: list[Number]
    w: list[Number]
    lower: list[Number | None]
    upper: list[Number | None]
    v: list[Number]
    constant: Number

    def name(self, i: int, of_phi: str = "phi", of_lambda: str = "lambda") -> str:
        return f"{of_phi}[{i}]" if i < len(self.w) else f"{of_lambda}[{i - len(self.w)}]"


# The mathematics.


def check(problem: object, certificate: object) -> Verdict:
    """Judge two JSON documents, whose numbers are strings or integers.

    Raises `Malformed` for a fault in the problem, and `Rejected` for any in the certificate.
    """
    form = _read_problem(problem)
    try:
        verdict, lists = _read_certificate(certificate, form)
    except Malformed as error:
        raise Rejected(str(error)) from None
    point = lists["phi"] + lists["lambda"]
    _check_box(form, point, "")
    _check_value("the objective (4a) at the point", verdict.value, _objective(form, point))
    if verdict.status == "optimal":
        _check_value("the dual objective (6)", verdict.value, _dual_objective(form, lists))
    if verdict.status == "unbounded":
        _check_ray(form, lists["ray.phi"] + lists["ray.lambda"])
    return verdict


def _check_value(name: str, claimed: Number, computed: Number) -> None:
    if claimed != computed:
        raise Rejected(f"{name}: claimed {_show(claimed)}, computed {_show(computed)}")


def _check_box(form: _Problem, point: list[Number], prefix: str) -> None:
    """(4b) and (4c)."""
    for i, (lower, t, upper) in enumerate(zip(form.lower, point, form.upper, strict=True)):
        if lower is not None and t < lower:
            need = f"at least {_show(lower)}"
        elif upper is not None and t > upper:
            need = f"at most {_show(upper)}"
        else:
            continue
        label = "(4b)" if i < len(form.w) else "(4c)"
        raise Rejected(f"{label}: {prefix}{form.name(i)} is {_show(t)}, but must be {need}")


def _objective(form: _Problem, point: list[Number]) -> Fraction:
    """(4a) plus the constant."""
    unit, (t, w, u) = _whole(point, form.w, form.v)
    for i, j, coefficient in form.entries:
        u[j] += coefficient * t[i]
    hinges = [w_i - t_i for w_i, t_i in zip(w, t, strict=False)] + u
    return Fraction(sum(h for h in hinges if h > 0), unit) + _dot(form.cost, point) + form.constant


def _dual_objective(form: _Problem, lists: dict[str, list[Number]]) -> Fraction:
    """(6) plus the constant, once the constraints of the dual (5) are seen to hold."""
    x, s, y, z, q, r = (lists[name] for name in "xsyzqr")
    for name, label in zip("xsyzqr", ("5b, 5j", "5c, 5k", "5d", "5e", "5f", "5g"), strict=True):
        need = "from 0 to 1" if name in "xs" else "at least 0" if name in "yq" else "at most 0"
        for i, t in enumerate(lists[name]):
            top = t.numerator  # It has the sign of t, and is far quicker to compare.
            if top > 0 if name in "zr" else top < 0 or (name in "xs" and top > t.denominator):
                raise Rejected(f"({label}): {name}[{i}] is {_show(t)}, but must be {need}")
    value = _dot(form.v, x) + _dot(form.w, s) + form.constant
    for names, multipliers, bounds in (("yq", y + q, form.lower), ("zr", z + r, form.upper)):
        for i, (t, bound) in enumerate(zip(multipliers, bounds, strict=True)):
            if bound is None and t:
                need = "0, as its bound is infinite"
                raise Rejected(f"(6): {form.name(i, *names)} is {_show(t)}, but must be {need}")
        value += _dot([bound or 0 for bound in bounds], multipliers)

    unit, (x, s, y, z, cost) = _whole(x, s + [0] * len(q), y + q, z + r, form.cost)
    left = [s_i + y_i + z_i for s_i, y_i, z_i in zip(s, y, z, strict=True)]
    for i, j, coefficient in form.entries:
        left[i] -= coefficient * x[j]
    for i, (computed, needed) in enumerate(zip(left, cost, strict=True)):
        if computed != needed:
            side = "(5h): s + z + y - Ax" if i < len(form.w) else "(5i): r + q - Bx"
            raise Rejected(
                f"{side} is {_show(Fraction(computed, unit))} for {form.name(i)}, "
                f"but must be {form.name(i, 'a', 'b')} = {_show(form.cost[i])}"
            )
    return value


def _check_ray(form: _Problem, ray: list[Number]) -> None:
    """Far along a ray the bounds, v and w count as 0, and what is left of (4a) is the slope."""
    far = replace(form, w=[0] * len(form.w), v=[0] * len(form.v), constant=0)
    lower, upper = ([None if b is None else 0 for b in side] for side in (far.lower, far.upper))
    _check_box(replace(far, lower=[*lower], upper=[*upper]), ray, "ray.")
    if (slope := _objective(far, ray)) >= 0:
        raise Rejected(f"the slope of (4a) along the ray is {_show(slope)}, but must be negative")


def _dot(left: Sequence[Number], right: Sequence[Number]) -> Fraction:
    unit, (left, right) = _whole(left, right)
    return Fraction(sum(map(mul, left, right)), unit * unit)


def _whole(*vectors: Sequence[Number]) -> tuple[int, list[list[Number]]]:
    """A positive unit, and the vectors times it. For speed, it clears the denominators if small."""
    unit = 1
    for denominator in {t.denominator for vector in vectors for t in vector}:
        unit = math.lcm(unit, denominator)
        if unit.bit_length() > 4096:
            unit = 1
            break
    if unit == 1:
        return 1, [list(vector) for vector in vectors]
    return unit, [[t.numerator * (unit // t.denominator) for t in vector] for vector in vectors]


# The two formats.


def _read_problem(document: object) -> _Problem:
    top = _object(document, (), ("format", "v"), ("constant", "phi", "lambda"), "coordinate-lp/1")
    number = _Numbers(PROBLEM_DIGITS).read
    v = [number(t, ("v", j)) for j, t in enumerate(_list(top["v"], ("v",)))]
    form = _Problem([], [], [], [], [], v, number(top.get("constant", 0), ("constant",)))
    columns = {str(j): j for j in range(len(v))}
    for kind, keys in (("phi", ("a", "w", "row")), ("lambda", ("b", "row"))):
        for k, item in enumerate(_list(top.get(kind, []), (kind,))):
            item = _object(item, (kind, k), keys, ("lower", "upper"))
            for key, t in _members(item["row"], (kind, k, "row")).items():
                place = (kind, k, "row", key)
                if key not in columns:
                    raise Malformed(f"no such column, as v has {len(v)} entries", place)
                form.entries.append((len(form.cost), columns[key], number(t, place)))
            form.cost.append(number(item[keys[0]], (kind, k, keys[0])))
            if kind == "phi":
                form.w.append(number(item["w"], (kind, k, "w")))
            lower, upper = item.get("lower", "-inf"), item.get("upper", "inf")
            lower = None if lower == "-inf" else number(lower, (kind, k, "lower"))
            upper = None if upper in ("inf", "+inf") else number(upper, (kind, k, "upper"))
            if lower is not None and upper is not None and lower >= upper:
                ends = f"{_show(lower)} and {_show(upper)}"
                raise Malformed(f"needs lower < upper, but has {ends}", (kind, k))
            form.lower.append(lower)
            form.upper.append(upper)
    return form


def _read_certificate(document: object, form: _Problem) -> tuple[Verdict, dict[str, list[Number]]]:
    common = ("format", "status", "value", "phi", "lambda")
    top = _object(document, (), common, (*"xsyzqr", "ray"), "coordinate-lp-certificate/1")
    if top["status"] not in tuple(PROOF_KEYS):
        raise Malformed("expected optimal, bound or unbounded", ("status",))
    top = dict(_object(top, (), common + PROOF_KEYS[top["status"]]))
    if "ray" in top:
        ray = _object(top["ray"], ("ray",), ("phi", "lambda"))
        top |= {"ray.phi": ray["phi"], "ray.lambda": ray["lambda"]}
    m, n = len(form.w), len(form.cost) - len(form.w)
    sizes = dict.fromkeys(("phi", "s", "y", "z", "ray.phi"), m) | {"x": len(form.v)}
    sizes |= dict.fromkeys(("lambda", "q", "r", "ray.lambda"), n)
    number, lists = _Numbers(CERTIFICATE_DIGITS).read, {}
    for key in filter(top.__contains__, sizes):
        if len(_list(top[key], (key,))) != sizes[key]:
            raise Malformed(f"{len(top[key])} entries, but the problem needs {sizes[key]}", (key,))
        lists[key] = [number(t, (key, i)) for i, t in enumerate(top[key])]
    return Verdict(top["status"], Fraction(number(top["value"], ("value",)))), lists


@dataclass(frozen=True)
class _Repeated:
    """Stands for a JSON object that has this key twice."""

    key: str


def _members(value: object, place: Place) -> dict[str, Any]:
    if isinstance(value, dict):
        return value
    if isinstance(value, _Repeated):
        raise Malformed("repeated key", (*place, value.key))
    raise Malformed("expected an object", place)


def _object(
    value: object, place: Place, keys: tuple[str, ...], extra: tuple[str, ...] = (), tag: str = ""
) -> dict[str, Any]:
    """An object with all the `keys`, any of the `extra` ones, and the `tag` as its format."""
    members = _members(value, place)
    if tag and members.get("format", tag) != tag:
        raise Malformed(f"expected {tag!r}, found {members['format']!a:.40}", ("format",))
    for key in members:
        if key not in keys and key not in extra:
            raise Malformed(f"unknown key; expected {', '.join(keys + extra)}", (*place, key))
    for key in keys:
        if key not in members:
            raise Malformed(f"the key {key!r} is missing", place)
    return members


def _list(value: object, place: Place) -> list[Any]:
    if not isinstance(value, list):
        raise Malformed("expected a list", place)
    return value


class _Numbers:
    """Reads numbers of limited length, each distinct text once."""

    RATIO = re.compile(r"([+-]?)([0-9]+)(?:/(0*[1-9][0-9]*))?")
    DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.known: dict[str, Number] = {}

    def read(self, value: object, place: Place) -> Number:
        if type(value) is str:
            if value not in self.known:
                self.known[value] = self.parse(value.strip(), place)
            return self.known[value]
        if type(value) is int:
            return value
        hint = ", as a string: a float is not exact" if isinstance(value, float) else ""
        raise Malformed(f"expected a number{hint}", place)

    def parse(self, text: str, place: Place) -> Number:
        if len(text) > 2 * self.digits + 2:
            raise Malformed(f"the number is past the limit of {self.digits:,} digits", place)
        if match := self.RATIO.fullmatch(text):
            sign, top, bottom = match.groups("1")
            number = _integer(top) if bottom == "1" else Fraction(_integer(top), _integer(bottom))
        elif match := self.DECIMAL.fullmatch(text):
            sign, whole, part, exponent = match.groups("")
            if not -MAX_EXPONENT <= (power := Decimal(exponent or 0)) <= MAX_EXPONENT:
                raise Malformed(f"the exponent is past the limit of {MAX_EXPONENT:,}", place)
            shift = int(power) - len(part)
            number = Fraction(_integer(whole + part) * 10 ** max(shift, 0), 10 ** max(-shift, 0))
        else:
            raise Malformed(f"{text!a:.40} is not a finite number", place)
        size = max(number.numerator, number.denominator)
        if size.bit_length() > 3 * self.digits and size >= 10**self.digits:
            raise Malformed(f"the number is past the limit of {self.digits:,} digits", place)
        return -number if sign == "-" else number


def _integer(digits: str) -> int:
    """In halves, because `int` may refuse more than 640 digits."""
    if len(digits) <= 640:
        return int(digits)
    half = len(digits) // 2
    return int(_integer(digits[:-half]) * 10**half + _integer(digits[-half:]))


def _spell(number: Number) -> str:
    """Through Decimal, because `str` refuses long integers."""
    return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")


def _show(number: Number) -> str:
    digits = int(math.log10(max(abs(number.numerator), number.denominator))) + 1
    return _spell(number) if digits <= 400 else f"a number of about {digits:,} digits"


# Files.


@dataclass(frozen=True)
class File:
    name: str
    data: bytes

    def text(self) -> str:
        return self.data.decode(json.detect_encoding(self.data), errors="replace")

    def document(self) -> object:
        """The JSON, with each number kept as its text."""
        try:
            return _DECODER.decode(self.text())
        except json.JSONDecodeError as error:
            cause = f"{error.msg.lower().removesuffix(' at')} at column {error.colno}"
            raise Malformed(f"{self.name}:{error.lineno}: not valid JSON: {cause}") from None
        except RecursionError:
            raise Malformed(f"{self.name}:1: the JSON is nested too deeply") from None

    def line(self, place: Place) -> int:
        """Where a part of the document begins."""
        text = self.text()

        def skip(position: int) -> int:
            while text[position] in " \t\r\n,:":
                position += 1
            return position

        found = skip(0)
        for step in place:
            position, index = skip(found + 1), 0
            while text[position] not in "]}":
                key, end = _DECODER.raw_decode(text, position)
                if isinstance(step, str):
                    position = skip(end)
                    end = _DECODER.raw_decode(text, position)[1]
                if step == (key if isinstance(step, str) else index):
                    found = position
                position, index = skip(end), index + 1
        return text.count("\n", 0, found) + 1


def _join(pairs: list[tuple[str, object]]) -> dict[str, object] | _Repeated:
    if len(members := dict(pairs)) == len(pairs):
        return members
    return _Repeated(Counter(key for key, _ in pairs).most_common(1)[0][0])


_DECODER = json.JSONDecoder(
    object_pairs_hook=_join, parse_int=str, parse_float=str, parse_constant=str
)


def check_files(problem: File, certificate: File) -> Verdict:
    documents = problem.document(), certificate.document()
    try:
        return check(*documents)
    except Malformed as error:
        raise Malformed(f"{problem.name}:{problem.line(error.place)}: {error}") from None


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 2:
        print("usage: python checker.py PROBLEM CERTIFICATE", file=sys.stderr)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    gc.disable()  # Nothing here makes cycles, and looking for them takes a third of the time.
    try:
        print(check_files(*(File(name, Path(name).read_bytes()) for name in arguments)))
    except Rejected as error:
        print(f"REJECTED: {error}")
        return 1
    except OSError as error:
        print(f"error: {error.filename}: cannot read: {error.strerror}", file=sys.stderr)
        return 2
    except Malformed as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

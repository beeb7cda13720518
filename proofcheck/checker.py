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
from functools import lru_cache
from operator import ge, le, mul
from pathlib import Path
from typing import Any

__all__ = ["Malformed", "Rejected", "Verdict", "check"]

Number = int | Fraction
Keys = tuple[str, ...]
Place = tuple[str | int, ...]  # The keys and indices that lead to a part of a document.

PROBLEM_DIGITS, CERTIFICATE_DIGITS, MAX_EXPONENT = 10_000, 500_000, 10_000
PROOF_KEYS = {"optimal": ("x", "s", "y", "z", "q", "r"), "bound": (), "unbounded": ("ray",)}
MINIMUM = {"optimal": "{}", "bound": "at most {}", "unbounded": "-inf"}
NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:/(\d+)|(?:\.(\d*))?(?:[eE]([+-]?\d+))?)", re.ASCII)


class Rejected(Exception):
    """The certificate does not prove what it claims about this problem."""


class Malformed(ValueError):
    """A file is not JSON, or the problem is not one of form (4)."""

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
        minimum = MINIMUM[self.status].format(_spell(self.value))
        return f"VERIFIED {self.status}: the minimum of (4) is {minimum}"


@dataclass(frozen=True)
class _Problem:
    """Form (4). The variables are the m of phi, then those of lambda."""

    entries: list[tuple[int, int, Number]]  # Variable, column, and coefficient in A or B.
    cost: list[Number]
    w: list[Number]
    lower: dict[int, Number]  # The finite bounds, by variable.
    upper: dict[int, Number]
    v: list[Number]
    constant: Number

    def name(self, i: int, of_phi: str = "phi", of_lambda: str = "lambda") -> str:
        return f"{of_phi}[{i}]" if i < len(self.w) else f"{of_lambda}[{i - len(self.w)}]"


def check(problem: object, certificate: object) -> Verdict:
    """Judge two JSON documents, whose numbers are strings or integers.

    Raises `Malformed` for a fault in the problem, and `Rejected` for any in the certificate.
    """
    form = _read_problem(problem)
    try:
        verdict, lists = _read_certificate(certificate, form)
    except Malformed as error:
        raise Rejected(str(error)) from None
    values = {"the objective (4a)": _objective(form, lists["phi"] + lists["lambda"])}
    if verdict.status == "optimal":
        values["the dual objective (6)"] = _dual_objective(form, lists)
    for name, value in values.items():
        if value != verdict.value:
            raise Rejected(f"{name} is {_show(value)}, but the claim is {_show(verdict.value)}")
    if verdict.status == "unbounded":
        # Far along a ray, the finite data count as 0, and what is left of (4a) is its slope.
        far = replace(form, w=[0] * len(form.w), v=[0] * len(form.v), constant=0)
        far = replace(far, lower=dict.fromkeys(form.lower, 0), upper=dict.fromkeys(form.upper, 0))
        if (slope := _objective(far, lists["ray.phi"] + lists["ray.lambda"], "ray.")) >= 0:
            raise _broken("the slope of (4a) along the ray", slope, "negative")
    return verdict


def _objective(form: _Problem, point: list[Number], prefix: str = "") -> Fraction:
    """(4a) plus the constant, once (4b) and (4c) are seen to hold."""
    for bounds, holds, need in ((form.lower, ge, "at least"), (form.upper, le, "at most")):
        for i, bound in bounds.items():
            if not holds(point[i], bound):
                name = form.name(i, f"(4b): {prefix}phi", f"(4c): {prefix}lambda")
                raise _broken(name, point[i], f"{need} {_show(bound)}")
    unit, (t, w, u) = _whole(point, form.w, form.v)
    for i, j, coefficient in form.entries:
        u[j] += coefficient * t[i]
    hinges = [w[i] - t[i] for i in range(len(w))] + u
    return Fraction(sum(h for h in hinges if h > 0), unit) + _dot(form.cost, point) + form.constant


def _dual_objective(form: _Problem, lists: dict[str, list[Number]]) -> Fraction:
    """(6) plus the constant, once the constraints of the dual (5) are seen to hold."""
    unit, (x, s, y, z, q, r, cost) = _whole(*(lists[name] for name in "xsyzqr"), form.cost)
    for name, vector, holds, limit, label in (
        ("x", x, ge, 0, "5b"),
        ("s", s, ge, 0, "5c"),
        ("y", y, ge, 0, "5d"),
        ("z", z, le, 0, "5e"),
        ("q", q, ge, 0, "5f"),
        ("r", r, le, 0, "5g"),
        ("x", x, le, 1, "5j"),
        ("s", s, le, 1, "5k"),
    ):
        for i, t in enumerate(vector):
            if not holds(t, limit * unit):
                need = f"at {'least' if holds is ge else 'most'} {limit}"
                raise _broken(f"({label}): {name}[{i}]", lists[name][i], need)
    value = _dot(form.v, x) + _dot(form.w, s)
    for names, multipliers, bounds in (("yq", y + q, form.lower), ("zr", z + r, form.upper)):
        for i, t in enumerate(multipliers):
            if t and i not in bounds:
                raise _broken(form.name(i, *names), Fraction(t, unit), "0 on an infinite bound")
        value += _dot(list(bounds.values()), [multipliers[i] for i in bounds])
    left = [s[i] + z[i] + y[i] for i in range(len(s))] + [r[i] + q[i] for i in range(len(r))]
    for i, j, coefficient in form.entries:
        left[i] -= coefficient * x[j]
    for i in range(len(cost)):
        if left[i] != cost[i]:
            side = form.name(i, "(5h): (s + z + y - Ax)", "(5i): (r + q - Bx)")
            need = f"{form.name(i, 'a', 'b')} = {_show(form.cost[i])}"
            raise _broken(side, Fraction(left[i], unit), need)
    return value / unit + form.constant


def _dot(left: list[Number], right: list[Number]) -> Fraction:
    unit, (left, right) = _whole(left, right)
    return Fraction(sum(map(mul, left, right)), unit * unit)


def _whole(*vectors: list[Number]) -> tuple[int, list[list[Number]]]:
    """A positive unit, and the vectors times it. For speed, it clears denominators if it can."""
    unit = 1
    for denominator in {t.denominator for vector in vectors for t in vector}:
        if (unit := math.lcm(unit, denominator)).bit_length() > 4096:
            return 1, [list(vector) for vector in vectors]
    return unit, [[t.numerator * (unit // t.denominator) for t in vector] for vector in vectors]


def _broken(name: str, found: Number, need: str) -> Rejected:
    return Rejected(f"{name} is {_show(found)}, but must be {need}")


def _show(number: Number) -> str:
    digits = int(math.log10(max(abs(number.numerator), number.denominator))) + 1
    return _spell(number) if digits <= 400 else f"a number of about {digits:,} digits"


def _spell(number: Number) -> str:
    """Through Decimal, because `str` refuses long integers."""
    return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")


# The mathematics ends here. The rest reads the two formats.


def _read_problem(document: object) -> _Problem:
    top = _object(document, (), ("format", "v"), ("constant", "phi", "lambda"), "coordinate-lp/1")
    v = [_number(t, ("v", j)) for j, t in enumerate(_typed(list, top["v"], ("v",)))]
    form = _Problem([], [], [], {}, {}, v, _number(top.get("constant", 0), ("constant",)))
    columns = {str(j): j for j in range(len(v))}
    for kind, keys in (("phi", ("a", "w", "row")), ("lambda", ("b", "row"))):
        for k, item in enumerate(_typed(list, top.get(kind, []), (kind,))):
            i, item = len(form.cost), _object(item, (kind, k), keys, ("lower", "upper"))
            for key, t in _typed(dict, item["row"], (kind, k, "row")).items():
                if key not in columns:
                    raise Malformed(f"no such column, as v has {len(v)}", (kind, k, "row", key))
                form.entries.append((i, columns[key], _number(t, (kind, k, "row", key))))
            form.cost.append(_number(item[keys[0]], (kind, k, keys[0])))
            if kind == "phi":
                form.w.append(_number(item["w"], (kind, k, "w")))
            if item.get("lower", "-inf") != "-inf":
                form.lower[i] = _number(item["lower"], (kind, k, "lower"))
            if item.get("upper", "inf") not in ("inf", "+inf"):
                form.upper[i] = _number(item["upper"], (kind, k, "upper"))
                if i in form.lower and form.lower[i] >= form.upper[i]:
                    raise Malformed("needs lower < upper", (kind, k))
    return form


def _read_certificate(document: object, form: _Problem) -> tuple[Verdict, dict[str, list[Number]]]:
    common = ("format", "status", "value", "phi", "lambda")
    top = _object(document, (), common, (*"xsyzqr", "ray"), "coordinate-lp-certificate/1")
    if top["status"] not in tuple(PROOF_KEYS):
        raise Malformed("expected optimal, bound or unbounded", ("status",))
    if "ray" in _object(top, (), common + PROOF_KEYS[top["status"]]):
        ray = _object(top["ray"], ("ray",), ("phi", "lambda"))
        top = top | {"ray.phi": ray["phi"], "ray.lambda": ray["lambda"]}
    sizes = dict.fromkeys(("phi", "s", "y", "z", "ray.phi"), len(form.w)) | {"x": len(form.v)}
    sizes |= dict.fromkeys(("lambda", "q", "r", "ray.lambda"), len(form.cost) - len(form.w))
    lists = {key: _typed(list, top[key], (key,)) for key in sizes if key in top}
    for key, items in lists.items():
        if len(items) != sizes[key]:
            raise Malformed(f"{len(items)} entries, but the problem needs {sizes[key]}", (key,))
        lists[key] = [_number(t, (key, i), CERTIFICATE_DIGITS) for i, t in enumerate(items)]
    value = _number(top["value"], ("value",), CERTIFICATE_DIGITS)
    return Verdict(top["status"], Fraction(value)), lists


def _object(value: object, at: Place, keys: Keys, extra: Keys = (), tag: str = "") -> Any:
    """An object with all the `keys`, any of the `extra` ones, and the `tag` as its format."""
    members = _typed(dict, value, at)
    if tag and members.get("format", tag) != tag:
        raise Malformed(f"expected {tag!r}, found {members['format']!a:.40}", ("format",))
    for key in members:
        if key not in keys and key not in extra:
            raise Malformed(f"unknown key; expected {', '.join(keys + extra)}", (*at, key))
    for key in keys:
        if key not in members:
            raise Malformed(f"the key {key!r} is missing", at)
    return members


def _typed(kind: type, value: object, at: Place) -> Any:
    if isinstance(value, kind):
        return value
    if isinstance(value, KeyError):  # See `_join`.
        raise Malformed("repeated key", (*at, *value.args))
    raise Malformed("expected a list" if kind is list else "expected an object", at)


def _number(value: object, at: Place, digits: int = PROBLEM_DIGITS) -> Number:
    if type(value) is int:
        return value
    if not isinstance(value, str):
        raise Malformed("floats are not exact" if type(value) is float else "expected a number", at)
    try:
        return _parse(value, digits)
    except ValueError as error:
        raise Malformed(f"{value[:40]!a} {error}", at) from None


@lru_cache(maxsize=4096)
def _parse(text: str, digits: int) -> Number:
    if len(text := text.strip()) > 2 * digits + 2:
        raise ValueError(f"is past the limit of {digits:,} digits")
    if not (match := NUMBER.fullmatch(text)) or not (match[3] or "1").strip("0"):
        raise ValueError("is not a finite number")
    sign, whole, over, part, exponent = match.groups("")
    if not -MAX_EXPONENT <= (power := Decimal(exponent) if exponent else 0) <= MAX_EXPONENT:
        raise ValueError(f"has an exponent past the limit of {MAX_EXPONENT:,}")
    top, bottom = _integer(whole + part), _integer(over or "1")
    shift = int(power) - len(part)
    top, bottom = (top * 10**shift, bottom) if shift >= 0 else (top, 10**-shift)
    number: Number = top if bottom == 1 else Fraction(top, bottom)
    size = max(number.numerator, number.denominator)
    if size.bit_length() > 3 * digits and size >= 10**digits:
        raise ValueError(f"is past the limit of {digits:,} digits")
    return -number if sign == "-" else number


def _integer(digits: str) -> int:
    """In halves, because `int` may refuse more than 640 digits."""
    if (half := len(digits) // 2) < 320:
        return int(digits)
    return int(_integer(digits[:-half]) * 10**half + _integer(digits[-half:]))


def _join(pairs: list[tuple[str, object]]) -> dict[str, object] | KeyError:
    """A JSON object, or in its place the key that it repeats."""
    if len(members := dict(pairs)) == len(pairs):
        return members
    return KeyError(Counter(key for key, _ in pairs).most_common(1)[0][0])


_JSON = json.JSONDecoder(
    object_pairs_hook=_join, parse_int=str, parse_float=str, parse_constant=str
)


def decode(name: str, data: bytes) -> tuple[str, object]:
    """A file's text and its JSON document, in which each number is kept as written."""
    text = data.decode(json.detect_encoding(data), errors="replace")
    try:
        return text, _JSON.decode(text)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.lower().removesuffix(' at')} at column {error.colno}"
        raise Malformed(f"{name}:{error.lineno}: not valid JSON: {cause}") from None
    except RecursionError:
        raise Malformed(f"{name}:1: the JSON is nested too deeply") from None


def check_file(name: str, data: bytes, certificate: object) -> Verdict:
    """`check` for the content of a problem file, whose faults get a line number."""
    text, problem = decode(name, data)
    try:
        return check(problem, certificate)
    except Malformed as error:
        found = 0
        for step in error.place:  # Walk down the text; of a repeated key, take the last.
            position, index = _skip(text, _skip(text, found) + 1), 0
            while text[position] not in "]}":
                key, end = _JSON.raw_decode(text, position)
                if step == (key if isinstance(step, str) else index):
                    found = _skip(text, end) if isinstance(step, str) else position
                if isinstance(step, str):
                    end = _JSON.raw_decode(text, _skip(text, end))[1]
                position, index = _skip(text, end), index + 1
        line = text.count("\n", 0, _skip(text, found)) + 1
        raise Malformed(f"{name}:{line}: {error}") from None


def _skip(text: str, position: int) -> int:
    while text[position] in " \t\r\n,:":
        position += 1
    return position


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 2:
        print("usage: python checker.py PROBLEM CERTIFICATE", file=sys.stderr)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    gc.disable()  # Nothing here makes cycles, and the search for them is slow.
    try:
        problem, certificate = ((name, Path(name).read_bytes()) for name in arguments)
        print(check_file(*problem, decode(*certificate)[1]))
    except Rejected as error:
        print(f"REJECTED: {error}")
        return 1
    except (Malformed, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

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
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from operator import mul
from pathlib import Path
from typing import Any

__all__ = ["Malformed", "Rejected", "Verdict", "check"]

Number = int | Fraction
Keys = tuple[str, ...]
Place = tuple[str | int, ...]  # The keys and indices that lead to a part of a document.

PROBLEM_DIGITS, CERTIFICATE_DIGITS, MAX_EXPONENT = 10_000, 500_000, 10_000
PROOF_KEYS = {"optimal": ("x", "s", "y", "z", "q", "r"), "bound": (), "unbounded": ("ray",)}
MINIMUM = {"optimal": "{}", "bound": "at most {}", "unbounded": "-inf"}
COLUMN = re.compile(r"0|[1-9][0-9]{0,17}")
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
class _Vector:
    """The numbers items[i] / unit. The items are integers if they can be, as those are quick."""

    items: list[Number]
    unit: int = 1

    def at(self, i: int) -> Fraction:
        return Fraction(self.items[i], self.unit)

    def dot(self, other: "_Vector") -> Fraction:
        return Fraction(sum(map(mul, self.items, other.items)), self.unit * other.unit)


@dataclass(frozen=True)
class _Problem:
    """Form (4). The variables are the m of phi, then those of lambda."""

    rows: list[int]  # The variable, the column and the value of each entry of A and B.
    columns: list[int]
    coefficients: _Vector
    cost: _Vector
    w: _Vector
    lower: _Vector  # An infinite bound is 0 here, and false in `has_lower` or `has_upper`.
    upper: _Vector
    has_lower: list[bool]
    has_upper: list[bool]
    v: _Vector
    constant: Fraction

    def name(self, i: int, of_phi: str = "phi", of_lambda: str = "lambda") -> str:
        m = len(self.w.items)
        return f"{of_phi}[{i}]" if i < m else f"{of_lambda}[{i - m}]"


def check(problem: object, certificate: object) -> Verdict:
    """Judge two JSON documents, whose numbers are strings or integers.

    Raises `Malformed` for a fault in the problem, and `Rejected` for any in the certificate.
    """
    form = _read_problem(problem)
    try:
        verdict, point, proof = _read_certificate(certificate, form)
    except Malformed as error:
        raise Rejected(str(error)) from None
    values = {"the objective (4a)": _objective(form, point)}
    if verdict.status == "optimal":
        values["the dual objective (6)"] = _dual_objective(form, *proof)
    for name, value in values.items():
        if value != verdict.value:
            raise Rejected(f"{name} is {_show(value)}, but the claim is {_show(verdict.value)}")
    if verdict.status == "unbounded":
        # Far along a ray, the finite data count as 0, and what is left of (4a) is its slope.
        w, v, zero = (_Vector([0] * len(data.items)) for data in (form.w, form.v, form.cost))
        far = replace(form, w=w, v=v, lower=zero, upper=zero, constant=Fraction(0))
        if (slope := _objective(far, proof[0], "ray.")) >= 0:
            raise _broken("the slope of (4a) along the ray", slope, "negative")
    return verdict


def _objective(form: _Problem, point: _Vector, prefix: str = "") -> Fraction:
    """(4a) plus the constant, once (4b) and (4c) are seen to hold."""
    unit, (t, lower, upper, w, v) = _common(point, form.lower, form.upper, form.w, form.v)
    for i in range(len(t)):
        below = form.has_lower[i] and t[i] < lower[i]
        if below or (form.has_upper[i] and t[i] > upper[i]):
            need, bounds = ("at least", form.lower) if below else ("at most", form.upper)
            name = form.name(i, f"(4b): {prefix}phi", f"(4c): {prefix}lambda")
            raise _broken(name, point.at(i), f"{need} {_show(bounds.at(i))}")
    scale = form.coefficients.unit
    u = [scale * v_j for v_j in v]
    for i, j, coefficient in zip(form.rows, form.columns, form.coefficients.items, strict=True):
        u[j] += coefficient * t[i]
    alpha = Fraction(sum(w[i] - t[i] for i in range(len(w)) if w[i] > t[i]), unit)
    beta = Fraction(sum(u_j for u_j in u if u_j > 0), unit * scale)
    return alpha + form.cost.dot(point) + beta + form.constant


def _dual_objective(form: _Problem, x: _Vector, s: _Vector, yq: _Vector, zr: _Vector) -> Fraction:
    """(6) plus the constant, once the constraints of the dual (5) are seen to hold."""
    for name, vector in (("(5b), (5j): x", x), ("(5c), (5k): s", s)):
        for i, t in enumerate(vector.items):
            if not 0 <= t <= vector.unit:
                raise _broken(f"{name}[{i}]", vector.at(i), "from 0 to 1")
    for names, vector, sign, need, finite in (
        (("(5d): y", "(5f): q"), yq, 1, "at least 0", form.has_lower),
        (("(5e): z", "(5g): r"), zr, -1, "at most 0", form.has_upper),
    ):
        for i, t in enumerate(vector.items):
            if t and (sign * t < 0 or not finite[i]):
                need = need if finite[i] else "0 on an infinite bound"
                raise _broken(form.name(i, *names), vector.at(i), need)
    unit, (xs, ss, ys, zs, cost) = _common(x, s, yq, zr, form.cost)
    scale = form.coefficients.unit
    left = [scale * (s_i + z_i + y_i) for s_i, z_i, y_i in zip_longest(ss, zs, ys, fillvalue=0)]
    for i, j, coefficient in zip(form.rows, form.columns, form.coefficients.items, strict=True):
        left[i] -= coefficient * xs[j]
    for i in range(len(cost)):
        if left[i] != scale * cost[i]:
            side = form.name(i, "(5h): (s + z + y - Ax)", "(5i): (r + q - Bx)")
            need = f"{form.name(i, 'a', 'b')} = {_show(form.cost.at(i))}"
            raise _broken(side, Fraction(left[i], unit * scale), need)
    return form.upper.dot(zr) + form.lower.dot(yq) + form.w.dot(s) + form.v.dot(x) + form.constant


def _common(*vectors: _Vector) -> tuple[int, list[list[Number]]]:
    """One unit for all the vectors, and their items in it."""
    unit = math.lcm(*(vector.unit for vector in vectors))
    scaled = [(vector.items, unit // vector.unit) for vector in vectors]
    return unit, [items if k == 1 else [k * t for t in items] for items, k in scaled]


def _broken(name: str, found: Number, need: str) -> Rejected:
    return Rejected(f"{name} is {_show(found)}, but must be {need}")


def _show(number: Number) -> str:
    digits = int(math.log10(max(abs(number.numerator), number.denominator))) + 1
    return _spell(number) if digits <= 400 else f"a number of about {digits:,} digits"


def _spell(number: Number) -> str:
    """Through Decimal, because `str` refuses long integers."""
    return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")


# The mathematics ends here. The rest reads the two formats, a whole list at a time for speed.


def _read_problem(document: object) -> _Problem:
    top = _object(document, (), ("format", "v"), ("constant", "phi", "lambda"), "coordinate-lp/1")
    v, phi, lam = (_typed(list, top.get(key, []), (key,)) for key in ("v", "phi", "lambda"))
    for kind, keys, items in (("phi", ("row", "a", "w"), phi), ("lambda", ("row", "b"), lam)):
        shapes = set()
        for k, item in enumerate(items):
            if type(item) is not dict or tuple(item) not in shapes or type(item["row"]) is not dict:
                shapes.add(tuple(_object(item, (kind, k), keys, ("lower", "upper"))))
                _typed(dict, item["row"], (kind, k, "row"))

    def at(i: int, *keys: str) -> Place:
        return ("phi", i, *keys) if i < len(phi) else ("lambda", i - len(phi), *keys)

    items = phi + lam
    rows = [i for i, item in enumerate(items) for _ in item["row"]]
    names = [name for item in items for name in item["row"]]
    columns = [int(name) if COLUMN.fullmatch(name) else len(v) for name in names]
    if columns and max(columns) >= len(v):
        k = columns.index(max(columns))
        raise Malformed(f"no such column, as v has {len(v)} entries", at(rows[k], "row", names[k]))
    entries = [t for item in items for t in item["row"].values()]
    cost = [item["a"] for item in phi] + [item["b"] for item in lam]
    has_lower = [item.get("lower", "-inf") != "-inf" for item in items]
    has_upper = [item.get("upper", "inf") not in ("inf", "+inf") for item in items]
    lower = [item["lower"] if has_lower[i] else 0 for i, item in enumerate(items)]
    upper = [item["upper"] if has_upper[i] else 0 for i, item in enumerate(items)]
    form = _Problem(
        rows,
        columns,
        _vector(entries, lambda k: at(rows[k], "row", names[k])),
        _vector(cost, lambda i: at(i, "a" if i < len(phi) else "b")),
        _vector([item["w"] for item in phi], lambda i: at(i, "w")),
        _vector(lower, lambda i: at(i, "lower")),
        _vector(upper, lambda i: at(i, "upper")),
        has_lower,
        has_upper,
        _vector(v, lambda j: ("v", j)),
        _vector([top.get("constant", 0)], lambda _: ("constant",)).at(0),
    )
    _, (lower, upper) = _common(form.lower, form.upper)
    for i in range(len(items)):
        if has_lower[i] and has_upper[i] and lower[i] >= upper[i]:
            raise Malformed("needs lower < upper", at(i))
    return form


def _read_certificate(document: object, form: _Problem) -> tuple[Verdict, _Vector, list[_Vector]]:
    """The claim, the point, and the proof: nothing, the ray, or x, s, y with q, and z with r."""
    common = ("format", "status", "value", "phi", "lambda")
    top = _object(document, (), common, (*"xsyzqr", "ray"), "coordinate-lp-certificate/1")
    if (status := top["status"]) not in tuple(PROOF_KEYS):
        raise Malformed("expected optimal, bound or unbounded", ("status",))
    _object(top, (), common + PROOF_KEYS[status])
    m, n, p = len(form.w.items), len(form.cost.items) - len(form.w.items), len(form.v.items)

    def joined(members: Any, at: Place, sizes: dict[str, int]) -> _Vector:
        for key, size in sizes.items():
            if (found := len(_typed(list, members[key], (*at, key)))) != size:
                raise Malformed(f"{found} entries, but the problem needs {size}", (*at, key))
        items = [t for key in sizes for t in members[key]]
        places = ((*at, key, i) for key, size in sizes.items() for i in range(size))
        return _vector(items, lambda i: list(places)[i], CERTIFICATE_DIGITS)

    point, proof = joined(top, (), {"phi": m, "lambda": n}), []
    if status == "optimal":
        duals = {"x": p}, {"s": m}, {"y": m, "q": n}, {"z": m, "r": n}
        proof = [joined(top, (), sizes) for sizes in duals]
    if status == "unbounded":
        ray = _object(top["ray"], ("ray",), ("phi", "lambda"))
        proof = [joined(ray, ("ray",), {"phi": m, "lambda": n})]
    value = _vector([top["value"]], lambda _: ("value",), CERTIFICATE_DIGITS).at(0)
    return Verdict(status, value), point, proof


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


def _vector(values: list[Any], at: Callable[[int], Place], digits: int = PROBLEM_DIGITS) -> _Vector:
    if not set(map(type, values)) <= {str, int}:
        i = next(i for i, t in enumerate(values) if type(t) not in (str, int))
        cause = "a float is not exact" if type(values[i]) is float else "expected a number"
        raise Malformed(cause, at(i))
    ratios = {}
    for t in dict.fromkeys(values):
        try:
            ratios[t] = (t, 1) if type(t) is int else _ratio(t.strip(), digits)
        except ValueError as error:
            raise Malformed(f"{t[:40]!a} {error}", at(values.index(t))) from None
    unit = 1
    for denominator in {bottom for _, bottom in ratios.values()}:
        if (unit := math.lcm(unit, denominator)).bit_length() > 4096:
            return _Vector([Fraction(*ratios[t]) for t in values])
    scaled = {t: top * (unit // bottom) for t, (top, bottom) in ratios.items()}
    return _Vector([scaled[t] for t in values], unit)


def _ratio(text: str, digits: int) -> tuple[int, int]:
    """A numerator and a positive denominator, each of at most `digits` digits."""
    if len(text) > 2 * digits + 2:
        raise ValueError(f"is past the limit of {digits:,} digits")
    if not (match := NUMBER.fullmatch(text)):
        raise ValueError("is not a finite number")
    sign, whole, over, part, exponent = match.groups("")
    top, bottom = _integer(whole + part), _integer(over) if over else 10 ** len(part)
    if exponent:
        if not -MAX_EXPONENT <= (power := Decimal(exponent)) <= MAX_EXPONENT:
            raise ValueError(f"has an exponent past the limit of {MAX_EXPONENT:,}")
        top, bottom = top * 10 ** max(int(power), 0), bottom * 10 ** max(-int(power), 0)
    if bottom == 0:
        raise ValueError("divides by zero")
    size = top if top > bottom else bottom
    if size.bit_length() > 3 * digits and size // math.gcd(top, bottom) >= 10**digits:
        raise ValueError(f"is past the limit of {digits:,} digits")
    return -top if sign == "-" else top, bottom


def _integer(digits: str) -> int:
    """In halves, because `int` may refuse more than 640 digits."""
    if len(digits) <= 640:
        return int(digits)
    half = len(digits) // 2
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
    try:
        problem, certificate = ((name, Path(name).read_bytes()) for name in arguments)
        print(check_file(*problem, decode(*certificate)[1]))
    except Rejected as error:
        print(f"REJECTED: {error}")
        return 1
    except OSError as error:
        print(f"error: {error.filename}: cannot be read: {error.strerror}", file=sys.stderr)
        return 2
    except Malformed as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    gc.disable()  # Nothing here makes cycles, and the search for them is slow.
    sys.exit(main(sys.argv[1:]))

"""Checks a certificate for Dlask and Werner's form (4) by weak duality, in exact arithmetic.

It needs only the standard library, and runs alone: `python checker.py PROBLEM CERTIFICATE`.
"""

import gc
import json
import re
import sys
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, compress, repeat, zip_longest
from math import gcd, lcm
from operator import mul
from pathlib import Path
from types import SimpleNamespace
from typing import Any

__all__ = ["Malformed", "Rejected", "Verdict", "check"]

Place = tuple[str | int, ...]  # The keys and indices that lead to a part of a document.
Numbers = tuple[list[Any], int]  # Each item over the unit. Items are integers if they can be.

PROBLEM_DIGITS, CERTIFICATE_DIGITS = 10_000, 200_000
PROOFS = {"optimal": "x s y z q r", "bound": "", "unbounded": "ray"}
NUMBER = re.compile(r"([+-]?(?=\.?\d)\d*)(?:/(\d+)|(?:\.(\d*))?(?:[eE]([+-]?\d+))?)", re.ASCII)
PLAIN = re.compile(r"(?:[-,0-9]++|/(?=[1-9]))*+")
AS_WRITTEN: dict[str, Any] = {"parse_int": str, "parse_float": str, "parse_constant": str}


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
        minimum = {"optimal": "{}", "bound": "at most {}", "unbounded": "-inf"}[self.status]
        return f"VERIFIED {self.status}: the minimum of (4) is {minimum.format(_text(self.value))}"


def check(problem: Any, certificate: Any) -> Verdict:
    """Judge two JSON documents. A fault in the first is `Malformed`, in the second `Rejected`."""
    shape, data = _read_problem(problem)
    try:
        data |= _read_certificate(certificate, shape)
    except Malformed as error:
        raise Rejected(str(error)) from None
    # Integers are quick, so every number is multiplied by a common denominator, `one`.
    d = SimpleNamespace(**shape, one=(one := lcm(*(unit for _, unit in data.values()))))
    for key, (numbers, unit) in data.items():
        setattr(d, key, numbers if unit == one else [*map(mul, numbers, repeat(one // unit))])
    verdict = Verdict(certificate["status"], Fraction(d.value[0], one))
    values = {"the objective (4a)": _objective(d, d.t)}
    if verdict.status == "optimal":
        values["the dual objective (6)"] = _dual_objective(d)
    for name, value in values.items():
        if (value := value + Fraction(d.constant[0], one)) != verdict.value:
            raise Rejected(f"{name} is {_text(value)}, but the claim is {_text(verdict.value)}")
    if verdict.status == "unbounded":
        # Far along a ray, the finite data count as 0, and what is left of (4a) is its slope.
        d.w, d.v, d.lower, d.upper = ([0] * len(part) for part in (d.w, d.v, d.t, d.t))
        if (slope := _objective(d, d.ray, "ray.")) >= 0:
            raise Rejected(f"the slope of (4a) along the ray is {_text(slope)}, not negative")
    return verdict


def _objective(d: SimpleNamespace, t: list[int], of: str = "") -> Fraction:
    """(4a) at t = (phi, lambda), once (4b) and (4c) are seen to hold."""
    for i in range(len(t)):
        below = d.has_lower[i] and t[i] < d.lower[i]
        if below or (d.has_upper[i] and t[i] > d.upper[i]):
            need = ("at least", d.lower[i]) if below else ("at most", d.upper[i])
            raise _broken(d, (f"(4b): {of}phi", f"(4c): {of}lambda"), i, t[i], *need)
    u = [d.one * v_j for v_j in d.v]
    for i, j, coefficient in zip(d.rows, d.columns, d.entries, strict=True):
        u[j] += coefficient * t[i]
    alpha = sum(w_i - t_i for w_i, t_i in zip(d.w, t, strict=False) if w_i > t_i)
    beta = sum(u_j for u_j in u if u_j > 0)
    return Fraction(d.one * alpha + sum(map(mul, d.cost, t)) + beta, d.one**2)


def _dual_objective(d: SimpleNamespace) -> Fraction:
    """(6), once the constraints of the dual (5) are seen to hold. q follows y, and r follows z."""
    for name, vector in (("(5b), (5j): x", d.x), ("(5c), (5k): s", d.s)):
        for i, t in enumerate(vector):
            if not 0 <= t <= d.one:
                raise _broken(d, (name,), i, t, "from 0 to", d.one)
    for names, vector, sign, need, finite in (
        (("(5d): y", "(5f): q"), d.yq, 1, "at least 0", d.has_lower),
        (("(5e): z", "(5g): r"), d.zr, -1, "at most 0", d.has_upper),
    ):
        for i, t in enumerate(vector):
            if t and (sign * t < 0 or not finite[i]):
                raise _broken(d, names, i, t, need if finite[i] else "0 on an infinite bound")
    left = [d.one * (s + z + y) for s, z, y in zip_longest(d.s, d.zr, d.yq, fillvalue=0)]
    for i, j, coefficient in zip(d.rows, d.columns, d.entries, strict=True):
        left[i] -= coefficient * d.x[j]
    for i, cost in enumerate(d.cost):
        if left[i] != d.one * cost:
            names = "(5h): (s + z + y - Ax)", "(5i): (r + q - Bx)"
            need = f"a[{i}] =" if i < d.m else f"b[{i - d.m}] ="
            raise _broken(d, names, i, Fraction(left[i], d.one), need, cost)
    data, dual = chain(d.upper, d.lower, d.w, d.v), chain(d.zr, d.yq, d.s, d.x)
    return Fraction(sum(map(mul, data, dual)), d.one**2)


def _broken(d: Any, names: Sequence[str], i: int, found: Any, need: str, *number: int) -> Rejected:
    name = f"{names[1]}[{i - d.m}]" if i >= d.m and len(names) > 1 else f"{names[0]}[{i}]"
    need = " ".join([need, *(_text(Fraction(t, d.one)) for t in number)])
    return Rejected(f"{name} is {_text(Fraction(found, d.one))}, but must be {need}")


def _text(number: Fraction) -> str:
    # Decimal, here and in `_ratio`, because `str` and `int` refuse long integers.
    return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")


# The mathematics ends here. The rest reads the two formats.


def _read_problem(top: Any) -> tuple[dict[str, Any], dict[str, Numbers]]:
    """The shape, and the numbers, with 0 for an infinite bound."""
    _object(top, (), "format v", "constant phi lambda", "coordinate-lp/1")
    v, phi, lam = (_typed(list, top.get(key, []), (key,)) for key in ("v", "phi", "lambda"))
    for kind, keys, items in (("phi", "row a w", phi), ("lambda", "row b", lam)):
        shapes = set()
        for k, item in enumerate(items):
            if type(item) is not dict or tuple(item) not in shapes or type(item["row"]) is not dict:
                shapes.add(tuple(_object(item, (kind, k), keys, "lower upper")))
                _typed(dict, item["row"], (kind, k, "row"))
    items, m, column = phi + lam, len(phi), {str(j): j for j in range(len(v))}
    rows = [item["row"] for item in items]
    shape: dict[str, Any] = {"m": m, "n": len(lam), "p": len(v)}
    shape["rows"] = array("q", chain.from_iterable(map(repeat, range(len(rows)), map(len, rows))))
    try:
        shape["columns"] = array("q", map(column.__getitem__, chain.from_iterable(rows)))
    except KeyError as error:
        i = next(i for i, row in enumerate(rows) if error.args[0] in row)
        cause = f"no such column, as v has {len(v)} entries"
        raise Malformed(cause, (*_variable(i, m), "row", *error.args)) from None
    data = {"v": v, "w": [item["w"] for item in phi], "constant": [top.get("constant", 0)]}
    data["entries"] = [*chain.from_iterable(map(dict.values, rows))]
    data["cost"] = [item["a"] for item in phi] + [item["b"] for item in lam]
    for side, infinite in (("lower", ("-inf",)), ("upper", ("inf", "+inf"))):
        finite = shape[f"has_{side}"] = [side in it and it[side] not in infinite for it in items]
        data[side] = [item[side] if finite[i] else 0 for i, item in enumerate(items)]
    read = {key: _numbers(top, data[key], PROBLEM_DIGITS) for key in data}
    (lower, low_unit), (upper, up_unit) = read["lower"], read["upper"]
    for i in compress(range(len(items)), map(mul, shape["has_lower"], shape["has_upper"])):
        if lower[i] * up_unit >= upper[i] * low_unit:
            raise Malformed("needs lower < upper", _variable(i, m))
    return shape, read


def _variable(i: int, m: int) -> Place:
    return ("phi", i) if i < m else ("lambda", i - m)


def _read_certificate(top: Any, shape: dict[str, Any]) -> dict[str, Numbers]:
    keys, m, n = "format status value phi lambda", shape["m"], shape["n"]
    _object(top, (), keys, " ".join(PROOFS.values()), "coordinate-lp-certificate/1")
    if top["status"] not in tuple(PROOFS):
        raise Malformed("expected optimal, bound or unbounded", ("status",))
    _object(top, (), f"{keys} {PROOFS[top['status']]}")

    def joined(members: Any, sizes: dict[str, int], *at: str) -> list[Any]:
        for key, size in sizes.items():
            if (found := len(_typed(list, members[key], (*at, key)))) != size:
                raise Malformed(f"{found} entries, but the problem needs {size}", (*at, key))
        return [t for key in sizes for t in members[key]]

    data = {"value": [top["value"]], "t": joined(top, point := {"phi": m, "lambda": n})}
    if top["status"] == "optimal":
        data["x"], data["s"] = joined(top, {"x": shape["p"]}), joined(top, {"s": m})
        data["yq"], data["zr"] = joined(top, {"y": m, "q": n}), joined(top, {"z": m, "r": n})
    if top["status"] == "unbounded":
        data["ray"] = joined(_object(top["ray"], ("ray",), "phi lambda"), point, "ray")
    return {key: _numbers(top, data[key], CERTIFICATE_DIGITS) for key in data}


def _numbers(document: object, values: list[Any], digits: int) -> Numbers:
    typed = (kinds := set(map(type, values))) <= {str, int}
    if kinds == {int}:
        return values, 1
    if typed and 2 * len(distinct := [*dict.fromkeys(values)]) < len(values):  # Read each once.
        numbers, unit = _numbers(document, distinct, digits)
        return [*map(dict(zip(distinct, numbers, strict=True)).__getitem__, values)], unit
    if typed and PLAIN.fullmatch(text := ",".join([t for t in values if type(t) is str])):
        with suppress(ValueError):  # A short cut for lists of short integers and ratios.
            if "/" not in text:
                return [*map(int, values)], 1
            parts = [str(t).partition("/") for t in values]
            if sum(map(len, bottoms := {below for _, _, below in parts})) < 2000:
                unit = lcm(*(int(below or 1) for below in bottoms))
                factor = {below: unit // int(below or 1) for below in bottoms}
                return [int(above) * factor[below] for above, _, below in parts], unit
    ratios, unit = [], 1
    for t in values:
        try:
            ratios.append((t, 1) if type(t) is int else _ratio(t, digits))
        except ValueError as error:
            raise Malformed(str(error), next(_places(document, t))) from None
        unit = lcm(unit, ratios[-1][1]) if unit.bit_length() <= 4096 else unit
    if unit.bit_length() > 4096:
        return [Fraction(*ratio) for ratio in ratios], 1
    return [top * (unit // bottom) for top, bottom in ratios], unit


def _ratio(text: object, digits: int) -> tuple[int, int]:
    if type(text) is not str:
        raise ValueError("a float is not exact" if type(text) is float else "expected a number")
    if not (match := NUMBER.fullmatch(text.strip())):
        raise ValueError(f"{text[:40]!a} is not a finite number")
    whole, below, part, power = match.groups("")
    if len(text) < 640 and not power and (bottom := int(below) if below else 10 ** len(part)):
        return int(whole + part), bottom
    if len(text) <= 2 * digits + 2 and not (power and Decimal(power).copy_abs() > PROBLEM_DIGITS):
        shift = int(Decimal(power or 0)) - len(part)
        top, bottom = int(Decimal(whole + part)), int(Decimal(below or 1))
        top, bottom = (top * 10**shift, bottom) if shift >= 0 else (top, 10**-shift)
        if bottom == 0:
            raise ValueError(f"{text[:40]!a} divides by zero")
        if len(text) + abs(shift) < digits or max(abs(top), bottom) < 10**digits * gcd(top, bottom):
            return top, bottom
    raise ValueError(f"{text[:40]!a} is past the limit of {digits:,} digits or on exponents")


def _places(node: Any, wanted: object, at: Place = ()) -> Iterator[Place]:
    if node is wanted:
        yield at
    elif isinstance(node, dict | list) and len(at) < 4:
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _places(child, wanted, (*at, key))


def _object(value: object, at: Place, keys: str, extra: str = "", tag: str = "") -> Any:
    """An object with all the `keys`, any of the `extra` ones, and the `tag` as its format."""
    members, known = _typed(dict, value, at), f"{keys} {extra}".split()
    if tag and members.get("format", tag) != tag:
        raise Malformed(f"expected {tag!r}, found {members['format']!a:.40}", ("format",))
    for key in (key for key in members if key not in known):
        raise Malformed(f"unknown key; expected {', '.join(known)}", (*at, key))
    for key in (key for key in keys.split() if key not in members):
        raise Malformed(f"the key {key!r} is missing", at)
    return members


def _typed(kind: type, value: object, at: Place) -> Any:
    if isinstance(value, kind):
        return value
    if isinstance(value, KeyError):  # See `_join`.
        raise Malformed("repeated key", (*at, *value.args))
    raise Malformed("expected a list" if kind is list else "expected an object", at)


def _join(pairs: list[tuple[str, object]]) -> dict[str, object] | KeyError:
    """A JSON object, or in its place the key that it repeats."""
    if len(members := dict(pairs)) == len(pairs):
        return members
    return KeyError(Counter(key for key, _ in pairs).most_common(1)[0][0])


_JSON = json.JSONDecoder(object_pairs_hook=_join, **AS_WRITTEN)


def decode(name: str, data: bytes) -> tuple[str, Any]:
    """A file's text and its JSON document, in which each number is kept as written."""
    try:
        return (text := data.decode(json.detect_encoding(data), "replace")), _JSON.decode(text)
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
        found = _skip(text, 0)
        for step in error.place:  # Walk down the text. Of a repeated key, the last counts.
            at, index = _skip(text, found + 1), 0
            while text[at] not in "]}":
                key, end = _JSON.raw_decode(text, at) if isinstance(step, str) else (index, at)
                found = _skip(text, end) if key == step else found
                at, index = _skip(text, _JSON.raw_decode(text, _skip(text, end))[1]), index + 1
        line = text.count("\n", 0, found) + 1
        raise Malformed(f"{name}:{line}: {error}") from None


def _skip(text: str, at: int) -> int:
    return next(k for k in range(at, len(text)) if text[k] not in " \t\r\n,:")


def main(arguments: Sequence[str]) -> int:
    """Exit codes: 0 verified, 1 rejected, 2 bad input."""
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

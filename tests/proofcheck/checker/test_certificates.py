import json
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofcheck.checker import Malformed, Rejected, Verdict, check

FORMAT_1 = Path(__file__).parents[1] / "format_1"
"""Files as the first release wrote them. Every later one must open them, so never change them."""
PROBLEMS = {"optimal": "problem", "bound": "problem", "unbounded": "unbounded_problem"}
VALUES = {"optimal": "-47/5", "bound": "18/5", "unbounded": "-31138512899/536870912"}


def read(name):
    return json.loads((FORMAT_1 / f"{name}.json").read_text(), parse_float=str)


def rejection(problem, certificate):
    with pytest.raises(Rejected) as caught:
        check(problem, certificate)
    return str(caught.value)


def places(node, place=()):
    """The place of every part of a document."""
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield (*place, key)
            yield from places(node[key], (*place, key))


def spelled(place):
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in place)[1:]


def holder(document, place):
    for key in place[:-1]:
        document = document[key]
    return document


@pytest.mark.parametrize("status", PROBLEMS)
def test_certificates_of_format_1_are_accepted_and_left_alone(status):
    documents = read(PROBLEMS[status]), read(status)
    assert check(*documents) == Verdict(status, Fraction(VALUES[status]))
    assert documents == (read(PROBLEMS[status]), read(status))


@pytest.mark.parametrize("status", PROBLEMS)
def test_any_part_missing_or_of_a_wrong_kind_is_rejected(status):
    problem = read(PROBLEMS[status])
    for place in places(read(status)):
        certificate = read(status)
        del holder(certificate, place)[place[-1]]
        message = rejection(problem, certificate)
        if isinstance(place[-1], str):
            assert message.endswith(f"the key {place[-1]!r} is missing")
        else:
            assert message.startswith(f"{spelled(place[:-1])}: ")
        for wrong in (None, True, False, 0.0, "", "NaN", "inf", "1/0", "1e999999999", [], {}):
            certificate = read(status)
            holder(certificate, place)[place[-1]] = wrong
            assert rejection(problem, certificate).startswith(f"{spelled(place)}: ")


@pytest.mark.parametrize("change", [1, -1, Fraction(1, 10**40), Fraction(-1, 10**40)])
def test_any_number_changed_in_a_proof_of_optimality_is_rejected(change):
    numbers = [("value",), *(place for place in places(read("optimal")) if len(place) == 2)]
    assert len(numbers) == 18
    for place in numbers:
        certificate = read("optimal")
        part = holder(certificate, place)
        part[place[-1]] = str(Fraction(part[place[-1]]) + change)
        if place == ("lambda", 0) and abs(change) < 1:  # Inside an interval of minimizers.
            assert check(read("problem"), certificate).status == "optimal"
        else:
            rejection(read("problem"), certificate)


# The certificate, what is changed in it, and the rejection.
CORRUPTED = [
    ("optimal", {"value": "-9"}, "the objective (4a) is -47/5, but the claim is -9"),
    ("bound", {"value": "4"}, "the objective (4a) is 18/5, but the claim is 4"),
    ("unbounded", {"value": "0"}, "the objective (4a) is -31138512899/536870912, but the claim"),
    ("bound", {"phi": ["-1", "0"]}, "(4b): phi[0] is -1, but must be at least 0"),
    ("bound", {"phi": ["0", "7/3"]}, "(4b): phi[1] is 7/3, but must be at most 2"),
    ("bound", {"lambda": ["0", "-4"]}, "(4c): lambda[1] is -4, but must be at least -3"),
    ("bound", {"lambda": ["1", "0"]}, "(4c): lambda[0] is 1, but must be at most 1/2"),
    ("optimal", {"x": ["-1", "1", "1"]}, "(5b), (5j): x[0] is -1, but must be from 0 to 1"),
    ("optimal", {"x": ["0", "3/2", "1"]}, "(5b), (5j): x[1] is 3/2, but must be from 0 to 1"),
    ("optimal", {"s": ["1", "-1"]}, "(5c), (5k): s[1] is -1, but must be from 0 to 1"),
    ("optimal", {"s": ["2", "0"], "y": ["0", "0"]}, "(5c), (5k): s[0] is 2, but must be from 0"),
    ("optimal", {"y": ["-1", "0"]}, "(5d): y[0] is -1, but must be at least 0"),
    ("optimal", {"z": ["0", "1"]}, "(5e): z[1] is 1, but must be at most 0"),
    ("optimal", {"q": ["-1", "2"], "r": ["1", "0"]}, "(5f): q[0] is -1, but must be at least 0"),
    ("optimal", {"r": ["1", "0"]}, "(5g): r[0] is 1, but must be at most 0"),
    ("optimal", {"y": ["1", "1"]}, "(5d): y[1] is 1, but must be 0 on an infinite bound"),
    ("optimal", {"y": ["2", "0"], "z": ["-1", "-5/2"]}, "(5e): z[0] is -1, but must be 0 on an"),
    ("optimal", {"r": ["0", "-1"]}, "(5g): r[1] is -1, but must be 0 on an infinite bound"),
    ("optimal", {"y": ["3", "0"]}, "(5h): (s + z + y - Ax)[0] is 3, but must be a[0] = 1"),
    ("optimal", {"q": ["0", "1"]}, "(5i): (r + q - Bx)[1] is 1, but must be b[1] = 2"),
    (
        "optimal",
        {"q": ["1", "2"], "r": ["-1", "0"]},
        "the dual objective (6) is -52/5, but the claim is -47/5",
    ),
    (
        "optimal",
        {"phi": ["0", "0"], "lambda": ["0", "0"], "value": "18/5"},
        "the dual objective (6) is -47/5, but the claim is 18/5",
    ),
    ("unbounded", {"lambda": ["0", "5"]}, "(4c): lambda[1] is 5, but must be at most 4"),
    ("unbounded", {"ray": {"phi": [-1], "lambda": [0, 0]}}, "(4b): ray.phi[0] is -1, but must be"),
    ("unbounded", {"ray": {"phi": [1], "lambda": [1, 1]}}, "(4c): ray.lambda[1] is 1, but must be"),
    ("unbounded", {"ray": {"phi": [0], "lambda": [0, 0]}}, "the slope of (4a) along the ray is 0"),
    ("unbounded", {"ray": {"phi": [1], "lambda": [3, 0]}}, "the slope of (4a) along the ray is 1"),
    ("unbounded", {"ray": {"phi": [1], "lambda": [1, 0], "x": []}}, "ray.x: unknown key"),
    ("bound", {"status": "optimal"}, "the key 'x' is missing"),
    ("bound", {"status": "unbounded"}, "the key 'ray' is missing"),
    ("bound", {"status": "infeasible"}, "status: expected optimal, bound or unbounded"),
    ("optimal", {"status": "bound"}, "x: unknown key"),
    ("optimal", {"note": ""}, "note: unknown key"),
    ("optimal", {"\nVERIFIED": ""}, "\\nVERIFIED: unknown key"),
    ("optimal", {"format": "coordinate-lp-certificate/2"}, "format: expected 'coordinate-lp-cert"),
    ("optimal", {"x": ["0", "1", "1", "0"]}, "x: 4 entries, but the problem needs 3"),
    ("bound", {"phi": ["0"], "lambda": ["0"] * 3}, "phi: 1 entries, but the problem needs 2"),
    ("bound", {"lambda": ["0", "zero"]}, "lambda[1]: 'zero' is not a finite number"),
    *(
        ("bound", {"lambda": ["1/2", text]}, f"lambda[1]: {text!r} is not a finite number")
        for text in ("1/", "/2", "1/-2", "1/2/3", "1,2", "-", "1-")
    ),
    ("bound", {"value": 3.6}, "value: a float is not exact"),
    ("bound", {"value": "1e5000"}, "the objective (4a) is 18/5, but the claim is 1" + "0" * 5000),
    ("bound", {"value": "1" * 2_000_000}, f"value: '{'1' * 40}' is past the limit of 200,000"),
]


@pytest.mark.parametrize(
    ("status", "change", "message"), CORRUPTED, ids=[c[2][:80] for c in CORRUPTED]
)
def test_a_rejection_names_what_is_wrong(status, change, message):
    assert rejection(read(PROBLEMS[status]), read(status) | change).startswith(message)


@pytest.mark.parametrize(
    ("status", "place", "value"),
    [
        ("optimal", ("v", 1), 1),
        ("optimal", ("constant",), 0),
        ("optimal", ("phi", 0, "w"), 3),
        ("optimal", ("phi", 0, "a"), 2),
        ("optimal", ("phi", 0, "row", "1"), 2),
        ("optimal", ("phi", 1, "upper"), 3),
        ("optimal", ("lambda", 1, "lower"), "-inf"),
        ("optimal", ("lambda",), []),
        ("unbounded", ("phi", 0, "upper"), 10**9),
        ("unbounded", ("lambda", 1, "lower"), -(10**9)),
    ],
)
def test_a_certificate_for_another_problem_is_rejected(status, place, value):
    problem = read(PROBLEMS[status])
    holder(problem, place)[place[-1]] = value
    rejection(problem, read(status))


def test_the_hinge_of_phi_counts_in_the_slope_of_a_ray():
    problem = {"format": "coordinate-lp/1", "v": [], "phi": [{"row": {}, "a": 1, "w": -9}]}
    claim = {"value": 0, "phi": [0], "lambda": [], "ray": {"phi": [-1], "lambda": []}}
    assert "along the ray is 0" in rejection(problem, read("unbounded") | claim)


def test_rational_coefficients():
    row = {"row": {"0": "2/3"}, "b": "-1/3"}
    problem = {"format": "coordinate-lp/1", "v": [1], "lambda": [row]}
    claim = {"value": "1/2", "lambda": ["-3/2"], "x": ["1/2"], "q": [0], "r": [0]}
    certificate = read("optimal") | {key: [] for key in ("phi", "s", "y", "z")} | claim
    assert check(problem, certificate).value == Fraction(1, 2)
    assert "is -2/3, but must be b[0] = -1/3" in rejection(problem, certificate | {"x": [1]})


def test_numbers_past_the_limit_of_python_leave_that_limit_alone():
    limit, zeros = sys.get_int_max_str_digits(), "0" * 20_000
    problem = {"format": "coordinate-lp/1", "v": [0], "lambda": [{"row": {"0": 1}, "b": 1}]}
    claim = {"value": f"2/1{zeros}", "phi": [], "lambda": [f"1/1{zeros}"]}
    verdict = check(problem, read("bound") | claim)
    assert verdict.value == Fraction(2, 10**20_000)
    assert str(verdict).endswith(f"is at most 1/5{zeros[1:]}")
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize("spellings", [(3, "3", "-1"), ("1/2", 2, "2/3"), ("0.5", "1e1", "-1/3")])
def test_numbers_that_repeat_keep_their_values_and_places(spellings):
    v = [*spellings] * 5
    problem = {"format": "coordinate-lp/1", "v": v, "lambda": [{"row": {"14": 1}, "b": 0}]}
    value = sum(max(Fraction(t), 0) for t in v[:14]) + Fraction(v[14]) + 7
    claim = read("bound") | {"value": str(value), "phi": [], "lambda": [7]}
    assert check(problem, claim).value == value
    with pytest.raises(Rejected, match="the objective"):
        check(problem, claim | {"value": str(value + 1)})
    with pytest.raises(Malformed, match=r"v\[15\]: '1/0' divides by zero"):
        check(problem | {"v": [*v, "1/0", "1/0"]}, claim)


def test_a_fault_in_the_problem_is_no_rejection():
    with pytest.raises(Malformed, match=r"v\[0\]: expected a number"):
        check(read("problem") | {"v": [True, 0, 1]}, read("optimal"))


def test_variables_come_in_a_list():
    with pytest.raises(Malformed, match=r"^phi: expected a list"):
        check(read("problem") | {"phi": {}}, read("optimal"))

"""The VIPR files are read back by a small checker here, and by `viprchk` where it is installed."""

import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from proofcheck.bridge.arguments import linear_program
from proofcheck.checker import Malformed
from proofcheck.checker.answers import verify
from proofcheck.checker.vipr import vipr_lines
from proofcheck.reductions.genuine import GENUINE, LINEAR

SIGNS = {"G": 1, "E": 0, "L": -1}


def infeasible(multipliers, *arguments):
    problem = linear_program(*arguments)
    sense = "maximize" if arguments[-1] else "minimize"
    return replace(LINEAR, problem=problem).but(
        status="infeasible", value=None, x=None, sense=sense, multipliers=multipliers
    )


CASES = {
    name: case
    for name, case in GENUINE.items()
    if "CERTIFICATE" not in name and "ray" not in case.document
} | {
    "range": replace(LINEAR, problem=linear_program([1, 2], [[2, 2]], 2, 5, 0, 9, False)).but(
        multipliers=["1/2"]
    ),
    "short of a row": infeasible(["1/7"], [1, 1], [[1, 1]], 3, None, 0, 1, False),
    "crossed bounds": infeasible([5], [1, 1], [[1, 1]], 0, None, [0, 2], 1, False),
    "any bound, if crossed": infeasible([1], [1], [[1]], 2, 1, 0, 1, False).as_bound(
        "lower", value=7
    ),
    "crossed sides": infeasible([0], [1], [[1]], 2, 1, None, None, True),
}


def written(case):
    return "\n".join(vipr_lines(verify(case.problem, case.document)[1])) + "\n"


def proved(text):
    """What a file of one `lin` step and at most one solution proves: `infeas`, or a range."""
    assert "." not in text.removeprefix("VER 1.0")
    words = iter(text.split())

    def after(*expected):
        assert tuple(next(words) for _ in expected) == expected
        return next(words)

    def sparse(size):
        pairs = [(int(next(words)), Fraction(next(words))) for _ in range(int(size))]
        assert len(dict(pairs)) == len(pairs)
        return dict(pairs)

    def constraint():
        _, sign, side, size = (next(words) for _ in range(4))
        return SIGNS[sign], Fraction(side), objective if size == "OBJ" else sparse(size)

    names = [next(words) for _ in range(int(after("VER", "1.0", "VAR")))]
    sense = {"min": 1, "max": -1}[after("INT", "0", "OBJ")]
    objective, count, bounds = sparse(next(words)), int(after("CON")), int(next(words))
    constraints = [constraint() for _ in range(count)]
    assert len(set(names)) == len(names) > max(j for _, _, terms in constraints for j in terms)
    assert all(len(terms) == 1 for _, _, terms in constraints[:bounds])
    claim = "infeas" if after("RTP") == "infeas" else (next(words), next(words))
    found = ["-inf", "inf"]
    if int(after("SOL")):
        x = Counter(sparse(after("point")))
        for sign, side, terms in constraints:
            slack = sum(a * x[j] for j, a in terms.items()) - side
            assert sign * slack >= 0 if sign else slack == 0
        found[sense > 0] = str(sum(c * x[j] for j, c in objective.items()))
    if int(after("DER")):
        sign, side, terms = constraint()
        left, right = Counter(), 0
        for i, times in sparse(after("{", "lin")).items():
            assert sign * times * constraints[i][0] >= 0
            left.update({j: times * a for j, a in constraints[i][2].items()})
            right += times * constraints[i][1]
        assert (after("}"), sign) == ("-1", sense)
        is_absurd = not any(left.values()) and sign * right > 0
        assert is_absurd or {j: a for j, a in left.items() if a} == terms
        assert is_absurd or sign * right >= sign * side
        found[sense < 0] = str(side)
        if claim == "infeas":
            assert is_absurd and not terms and sign * side > 0
    assert claim in ("infeas", tuple(found)) and not list(words)
    return claim


@pytest.mark.parametrize("name", CASES)
def test_the_file_proves_the_answers_value(name):
    document = CASES[name].document
    value = str(document["value"])
    ranges = {None: (value, value), "lower": (value, "inf"), "upper": ("-inf", value)}
    expected = "infeas" if document["value"] is None else ranges[document.get("bound")]
    assert proved(written(CASES[name])) == expected


def test_the_names_say_what_each_constraint_is():
    lines = written(CASES["POTTS"]).splitlines()
    assert lines[2] == "x1 x2 x3 x4 x5 x6 x7 x8 one"
    names = [line.split()[0] for line in lines]
    assert names[7:9] + names[13:14] + names[22:25] == [
        "x1_lower",
        "x1_upper",
        "x4",
        "one",
        "row1",
        "row2",
    ]


def test_the_checker_here_rejects():
    text = written(CASES["COVER"])
    for wrong in (text.replace("5/2", "3"), text.replace("point 5 0 1/2", "point 5 0 1/3")):
        with pytest.raises(AssertionError):
            proved(wrong)


@pytest.mark.skipif(not shutil.which("viprchk"), reason="viprchk is not installed")
@pytest.mark.parametrize("name", CASES)
def test_viprchk_agrees(name, tmp_path):
    (tmp_path / "proof.vipr").write_text(written(CASES[name]))
    run = subprocess.run(["viprchk", tmp_path / "proof.vipr"], capture_output=True, text=True)
    assert run.returncode == 0 and "Successfully" in run.stdout, run.stdout + run.stderr


def test_vipr_cannot_say_unbounded():
    with pytest.raises(Malformed, match="unbounded"):
        written(GENUINE["ENDLESS_LINEAR"])

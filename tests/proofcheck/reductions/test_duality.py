from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

import solver
from proofcheck.reductions import duality, programs, shapes
from proofcheck.runner.run import run
from solver import Problem, make_problem
from tests.proofcheck import checks

CLAIMS = {claim.id: claim for claim in duality.CLAIMS}


@pytest.mark.parametrize("name", CLAIMS)
def test_each_reduction_is_the_dual_of_the_papers_lp(name):
    outcome = CLAIMS[name].outcome()
    assert (outcome.status, outcome.failure) == ("proved", None)
    assert outcome.evidence["rows"]


@pytest.mark.parametrize(
    "problem",
    [
        make_problem(v=[0, 0, 0], B=[[1, 1, 1]]),
        make_problem(v=[0], B=[[2]]),
        make_problem(v=[0], B=[[1]], b="1/2"),
        make_problem(v=[0], A=[[1]], a="5/2"),
    ],
)
def test_a_row_outside_the_class_is_refuted(problem):
    shape = shapes.Shape("a planted shape", SimpleNamespace(problem=problem), None)
    assert "a planted shape gives the row" in checks.outcome(duality.judge, lambda: [shape]).failure


def rows_changed(change):
    return lambda p: Problem.from_rows(map(change, p.rows), p.v, p.constant)


FAULTS = {
    "cost": rows_changed(lambda r: replace(r, cost=r.cost + 1)),
    "signs": rows_changed(lambda r: replace(r, entries=tuple((j, -c) for j, c in r.entries))),
    "an entry lost": rows_changed(lambda r: replace(r, entries=r.entries[:1])),
    "no bounds": rows_changed(lambda r: replace(r, lower=None, upper=None)),
    "constant": lambda p: replace(p, constant=p.constant + Fraction(1, 10**9)),
    "last row lost": lambda p: Problem.from_rows(p.rows[:-1], p.v, p.constant),
}


@pytest.mark.parametrize("fault", [*FAULTS, "sign of the value"])
@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("maxsat", "max_sat"),
        ("maxsat", "min_ones"),
        ("cover", "vertex_cover"),
        ("flow", "min_cut"),
        ("potts", "potts"),
        ("monotone", "monotone_program"),
    ],
)
def test_a_wrong_reduction_that_stays_in_the_class_is_refuted(name, function, fault, monkeypatch):
    true = getattr(solver, function)

    def wrong(*arguments, **options):
        answer = true(*arguments, **options)
        if fault in FAULTS:
            problem, value = FAULTS[fault](answer.problem), answer.value
        else:
            problem, value = answer.problem, answer.value and -answer.value
        return SimpleNamespace(problem=problem, value=value, solution=answer.solution)

    monkeypatch.setattr(solver, function, wrong)
    assert CLAIMS[f"reduction.{name}"].outcome().status == "refuted"


def test_a_wrong_guess_at_a_hidden_variable_proves_nothing(monkeypatch):
    monkeypatch.setattr(programs, "minimum", programs.maximum)
    assert CLAIMS["reduction.potts"].outcome().status == "refuted"


def test_no_rows_prove_nothing():
    assert run([checks.claim(lambda: duality.judge(list))], jobs=1).verdict == "undecided"

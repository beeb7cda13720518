import json
from types import SimpleNamespace

import pytest

from proofcheck.reductions import membership
from proofcheck.reductions.membership import CLAIMS, judge
from solver import make_problem, max_sat


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)
def test_each_reduction_lands_in_the_class(claim):
    outcome = claim.outcome()
    assert outcome.status == "proved" and json.loads(json.dumps(outcome.evidence))["rows"]


@pytest.mark.parametrize(
    "problem",
    [
        max_sat([[1, 2, 3]]).problem,
        make_problem(v=[0], B=[[2]]),
        make_problem(v=[0], B=[[1]], b="1/2"),
        make_problem(v=[0], A=[[1]], a="5/2"),
    ],
)
def test_a_row_outside_the_class_is_refuted(problem):
    outcome = judge(lambda: [("a planted shape", problem)])
    assert outcome.status == "refuted" and "a planted shape" in outcome.failure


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
def test_each_claim_is_refuted_by_a_fault_of_its_own_reduction(name, function, monkeypatch):
    answer = SimpleNamespace(problem=make_problem(v=[0], B=[[2]]))
    monkeypatch.setattr(membership, function, lambda *_, **__: answer)
    refuted = [claim.id for claim in CLAIMS if claim.outcome().status == "refuted"]
    assert refuted == [f"reduction.{name}"]


def test_no_rows_prove_nothing():
    assert judge(list).status == "unknown"

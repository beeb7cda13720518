import json

import pytest

from proofcheck.cli import main
from proofcheck.core import smt
from proofcheck.counterexamples.cover import search as cover_search
from proofcheck.counterexamples.cover.instance import star
from solver import read_problem, solve


@pytest.fixture
def ask(capsys):
    def run(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("options", "certifies", "in_paper_class"),
    [
        ("--coefficients=1,-1 --cost=0", True, True),
        ("--coefficients=0.5,0.5 --cost=-1/2", True, False),
        ("--coefficients=1,1,1 --cost=0", True, False),
        ("--coefficients=1,1,1 --cost=0 --hinge", False, False),
        ("--coefficients=1,1,1 --cost=-1", False, False),
        ("--coefficients=1,0,1,2 --cost=-2", False, False),
    ],
)
def test_row_decides(ask, options, certifies, in_paper_class):
    answer = json.loads(ask(f"row {options} --json").out)
    assert (answer["certifies"], answer["in_paper_class"]) == (certifies, in_paper_class)
    assert (answer["witness"] is None) == (answer["non_optimal_minimum"] is None) == certifies
    last = ask(f"row {options}").out.splitlines()[-1]
    assert last.startswith("CERTIFIES" if certifies else "DOES NOT CERTIFY")


def test_row_says_that_a_certifying_row_has_no_witness_to_save(ask, tmp_path):
    path = tmp_path / "stuck.json"
    assert "not written" in ask(f"row --coefficients=1,1 --cost=-1 --witness {path}").err
    assert not path.exists()


def test_row_without_a_cost_lists_the_costs(ask):
    answer = json.loads(ask("row --coefficients=2,2 --json").out)
    assert answer["costs"] == [["-inf", "-4"], ["-2", "-2"], ["0", "inf"]]
    assert answer["certifies"] is None


def test_sweeps_are_stuck_on_the_saved_witness(ask, tmp_path):
    ask(f"row --coefficients=2,1 --cost=-1 --witness {tmp_path}/stuck.json")
    solution = solve(read_problem(tmp_path / "stuck.json"), method="exact")
    assert (solution.status, solution.interior) == ("bound", True)


@pytest.mark.parametrize(
    ("options", "result"),
    [
        ("potts --nodes 4 --labels 3", "none"),
        ("potts --nodes 5 --labels 3", "found"),
        ("potts --nodes 4 --labels 3 --goal not-interior", "found"),
        ("potts --nodes 4 --labels 1 --goal not-interior", "none"),
        ("cover --vertices 4", "found"),
        ("cover --vertices 4 --block 4", "none"),
        ("cover --vertices 1", "none"),
    ],
)
def test_search_answers(ask, options, result):
    answer = json.loads(ask(f"search {options} --json").out)
    assert answer["result"] == result
    assert (answer["witness"] is None) == (result == "none")
    assert ask(f"search {options}").out.splitlines()[-1].startswith(result.upper())


def test_a_spent_budget_is_unknown(ask):
    with smt.budget(1):
        assert json.loads(ask("search cover --vertices 4 --json", 3).out)["result"] == "unknown"
        assert ask("row --coefficients=1,1 --cost=0", 3).err.startswith("unknown")


def test_a_false_witness_is_not_reported_as_found(ask, monkeypatch):
    monkeypatch.setattr(cover_search, "search", lambda *_: star(3))
    output = ask("search cover --vertices 4 --block 4", 1)
    assert not output.out
    assert "can move" in output.err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("row", "--coefficients"),
        ("row --coefficients=1,,2", "not a finite number"),
        ("row --coefficients=1 --cost=1/0", "--cost"),
        ("row --coefficients=1e30", "20 digits"),
        ("row --coefficients=1" + ",1" * 40, "limit of 40"),
        ("row --coefficients=1 --witness unused.json", "needs --cost"),
        ("search", "potts or cover"),
        ("search potts --nodes 1 --labels 3", "--nodes"),
        ("search potts --nodes 3 --labels 99", "--labels"),
        ("search cover --vertices 50", "--vertices"),
        ("search cover --vertices 3 --block 4", "more than --vertices"),
    ],
)
def test_bad_input_gets_one_line(ask, line, cause):
    output = ask(line, 2)
    assert not output.out
    (message,) = output.err.splitlines()
    assert cause in message

import gc
import gzip
import json
from pathlib import Path

import pytest

from proofcheck import checker, cli
from solver import load, solve, write_certificate

FORMAT_1 = Path(__file__).parents[1] / "format_1"
PROBLEM = (FORMAT_1 / "problem.json").read_text()
OPTIMAL = (FORMAT_1 / "optimal.json").read_text()
TRIANGLE = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"


def command(arguments):
    return cli.main(["check", *arguments])


both_ways = pytest.mark.parametrize("main", [command, checker.main], ids=["command", "lone"])


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Check files with the given content: the exit code, and the lines of output and of errors."""
    monkeypatch.chdir(tmp_path)

    def run(problem, certificate, *options, main=command, name="p.json"):
        for path, content in ((name, problem), ("c.json", certificate)):
            if content is not None:
                Path(path).write_bytes(content.encode() if isinstance(content, str) else content)
        code = main([name, "c.json", *options])
        assert gc.isenabled()
        return code, *(stream.splitlines() for stream in capsys.readouterr())

    return run


def test_a_json_problem_is_read_by_the_checker_alone(run, monkeypatch):
    monkeypatch.delattr(load, "load_text")
    lines = ["trusted: the checker alone", "VERIFIED optimal: the minimum of (4) is -47/5"]
    assert run(gzip.compress(PROBLEM.encode()), gzip.compress(OPTIMAL.encode())) == (0, lines, [])


@both_ways
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_encodings(run, main, encoding):
    files = (text.replace("\n", "\r\n").encode(encoding) for text in (PROBLEM, OPTIMAL))
    assert run(*files, main=main)[0] == 0


WRONG = {
    "value": (OPTIMAL.replace("-47/5", "-9"), "the objective (4a) is -47/5, but the claim is -9"),
    "repeated key": (OPTIMAL.replace('"x"', '"value": "0", "x"'), "value: repeated key"),
    "NaN": (OPTIMAL.replace('"-47/5"', "NaN"), "value: 'NaN' is not a finite number"),
    "a problem": (PROBLEM, "format: expected 'coordinate-lp-certificate/1'"),
    "a list": ("[]", "expected an object"),
}


@both_ways
@pytest.mark.parametrize("defect", WRONG)
def test_a_wrong_certificate_is_exit_1(run, main, defect):
    certificate, cause = WRONG[defect]
    code, (line,), errors = run(PROBLEM, certificate, main=main)
    assert (code, errors) == (1, [])
    assert line.startswith(f"REJECTED: {cause}")


BAD = {
    "no problem": (None, OPTIMAL, "p.json: cannot be read"),
    "no certificate": (PROBLEM, None, "c.json: cannot be read"),
    "empty certificate": (PROBLEM, "", "c.json:1: not valid JSON"),
    "truncated certificate": (PROBLEM, OPTIMAL[:100], "c.json:4: not valid JSON"),
    "binary certificate": (PROBLEM, bytes(range(128, 256)), "c.json:1: not valid JSON"),
    "swapped files": (OPTIMAL, PROBLEM, "p.json:1: format: expected 'coordinate-lp/1'"),
    "bad column": (PROBLEM.replace('{"2"', '{"3"'), OPTIMAL, "p.json:4: phi[1].row.3: no such"),
}


@both_ways
@pytest.mark.parametrize("defect", BAD)
def test_bad_input_is_exit_2(run, main, defect):
    problem, certificate, cause = BAD[defect]
    code, lines, (error,) = run(problem, certificate, main=main)
    assert (code, lines) == (2, [])
    assert error.startswith(f"error: {cause}")


def test_a_json_file_is_no_other_problem(run):
    code, _, (error,) = run(PROBLEM, OPTIMAL, "--problem", "cover")
    assert code == 2
    assert "cover" in error


def test_another_format_is_judged_in_its_own_terms(run):
    Path("graph").write_text(TRIANGLE)
    write_certificate(solve(load.load("graph").problem).certificate, "c.json")
    options = "--problem", "cover", "--format", "dimacs"
    code, (trusted, verdict), _ = run(None, None, *options, name="graph")
    assert code == 0
    assert "dimacs reader" in trusted
    assert verdict.startswith("VERIFIED optimal: cover weight = 3/2")

    forged = json.loads(Path("c.json").read_text()) | {"x": ["0"] * 3}
    code, (line,), _ = run(None, json.dumps(forged), name="graph")
    assert code == 1
    assert line.startswith("REJECTED: (5")

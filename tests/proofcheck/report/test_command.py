"""`report` on the shared run: its exit codes, its care for the folder, and --check."""

import json
import shutil
import sys
from dataclasses import replace

import pytest

from proofcheck.cli import main


@pytest.fixture
def out(reports, tmp_path):
    return shutil.copytree(reports, tmp_path / "reports")


@pytest.fixture
def report(monkeypatch, out):
    def command(run, *options, out=out):
        monkeypatch.setattr("proofcheck.cli.report.run", lambda claims, progress: run)
        return main(["report", "--out", str(out), *options])

    return command


@pytest.fixture
def no_typst(monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("status", "code"), [("proved", 0), ("refuted", 1), ("unknown", 3)])
def test_it_exits_as_verify_does(report, altered, tmp_path, no_typst, status, code):
    out, run = tmp_path / "new" / "folder", altered("lemma1", status=status)
    assert report(run, out=out) == code
    assert json.loads((out / "proof.json").read_bytes())["verdict"] == run.verdict
    assert report(run, "--check", out=out) == code


def test_without_typst_no_old_pdf_stays(report, real_run, out, no_typst, capsys):
    assert report(real_run) == 0
    assert {path.name for path in out.glob("*.*")} == {"proof.html", "proof.json", "proof.md"}
    assert capsys.readouterr().err.count('pip install ".[pdf]"') == 1


def test_only_its_own_stale_files_go(report, altered, out, no_typst):
    own = [out / "notes.txt", out / "witnesses" / "mine.json", out.parent / "outside.txt"]
    for path in own:
        path.write_text("mine")
    index = json.loads((out / "proof.json").read_bytes())
    index["files"] += ["../outside.txt", "smt/../notes.txt", "notes.txt"]
    (out / "proof.json").write_text(json.dumps(index))
    assert report(altered("vertex-cover.star", status="unknown", files={})) == 3
    assert not (out / "witnesses" / "star-form-4.json").exists()
    assert not (out / "figures" / "star.svg").exists()
    assert [path.read_text() for path in own] == ["mine"] * 3


@pytest.mark.parametrize("name", ["proof.pdf", "proof.json", "figures/star.svg", "smt"])
def test_a_file_in_the_way_is_kept(report, real_run, tmp_path, no_typst, capsys, name):
    path = tmp_path / "mine" / name
    path.parent.mkdir(parents=True)
    path.write_text("mine")
    assert report(real_run, out=tmp_path / "mine") == 2
    assert contents(tmp_path / "mine") == {path: b"mine"}
    assert capsys.readouterr().err.count("\n") == 1


def test_check_ignores_times_versions_and_models(report, altered, out, capsys):
    before = contents(out)
    assert report(altered("mutants", seconds=99.0, evidence={"z3": "0.1"}), "--check") == 0
    assert capsys.readouterr().out.splitlines()[-1].startswith("CURRENT")
    assert contents(out) == before


@pytest.mark.parametrize(
    "change",
    [
        {"status": "tested"},
        {"status": "unknown"},
        {"statement": "Something else."},
        {"size": "3 queries"},
        {"uses": ("fact11",)},
        {"caveats": ()},
        {"id": "lemma2"},
    ],
    ids=str,
)
def test_check_rejects_another_claim(report, altered, capsys, change):
    assert report(altered("lemma1", **change), "--check") == 1
    differences = capsys.readouterr().out.split("\n\n")[-1]
    assert "lemma1" in differences
    assert differences.splitlines()[-1].startswith("STALE")


def test_check_warns_of_other_source(report, real_run, capsys):
    assert report(real_run, "--check") == 0
    assert "digest" not in capsys.readouterr().err
    assert report(replace(real_run, source_digest="0" * 64), "--check") == 0
    assert "the digest of other source" in capsys.readouterr().err


def test_check_rejects_a_lost_claim(report, real_run):
    assert report(replace(real_run, records=real_run.records[1:]), "--check") == 1


@pytest.mark.parametrize("name", ["proof.md", "proof.html", "proof.json"])
@pytest.mark.parametrize("text", [None, "[]"], ids=["missing", "replaced"])
def test_check_rejects_a_stale_document(report, real_run, out, capsys, name, text):
    (out / name).unlink()
    if text:
        (out / name).write_text(text)
    assert report(real_run, "--check") == 1
    assert capsys.readouterr().out.splitlines()[-2].startswith(name)

"""The examples in the README and docs/ are run, and their links are followed."""

import doctest
import os
import re
import shutil
import subprocess
import sys
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest

import solver

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def matches(shown, printed):
    """Up to spacing, with `...` for anything. Durations vary, so they count as `...`."""
    shown = re.sub(r"\b\d+\.\d+ ?s\b", "...", shown)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    return doctest.OutputChecker().check_output(shown, printed, flags)


def test_other_output_does_not_match():
    assert matches("value 3\n...\nin 0.25 s\n", "value   3\nmore\nin 1.50 s\n")
    assert not matches("value 3\n...\n", "value 4\nmore\n")


def faults(text):
    """Run a transcript. A command must exit with 0, unless `echo $?` shows its code after it."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    examples = re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
    assert examples
    for (command, shown), (following, code) in pairwise([*examples, ("", "")]):
        if command == "echo $?":
            continue
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=ROOT,
            env=os.environ | {"PATH": path, "COLUMNS": "100"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        expected = int(code) if following == "echo $?" else 0
        if done.returncode != expected or not matches(shown, done.stdout):
            yield f"$ {command}\n{done.stdout}exit code {done.returncode}"


needs_bash = pytest.mark.skipif(not shutil.which("bash"), reason="the examples are run by bash")


@needs_bash
def test_an_exit_code_that_is_not_shown_is_a_fault():
    assert list(faults("$ false\n"))
    assert list(faults("$ true\n$ echo $?\n1\n"))
    assert not list(faults("$ false\n$ echo $?\n1\n"))


@needs_bash
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page, "pycon") or blocks(page, "console")],
    ids=lambda page: page.name,
)
def test_examples(page, tmp_path, monkeypatch):
    """Python first, as a page's commands may read the files that it wrote."""
    monkeypatch.chdir(ROOT)
    python, shell = (
        text.replace("/tmp/", f"{tmp_path.as_posix()}/")
        for text in ("\n".join(blocks(page, "pycon")), "".join(blocks(page, "console")))
    )
    if python:
        test = doctest.DocTestParser().get_doctest(python, {}, page.name, str(page), 0)
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        assert attempted and not failed
    if shell:
        found = list(faults(shell))
        assert not found, "\n\n".join(found)


def test_the_tutorials_picture_shows_the_solvers_own_sweeps():
    picture = (ROOT / "docs" / "plots" / "sweeps.svg").read_text("utf-8")
    drawn = re.search(r'id="sweeps" points="([^"]*)"', picture)[1].split()
    descent = solver.Descent(
        solver.make_problem(v=[0], B=[[1], [1]], b=[0, -1], lambda_lower=-1, lambda_upper=1)
    )
    assert len(drawn) == 7
    for step, corner in enumerate(drawn):
        right, up = descent.point
        expected = [200 + 140 * right, 170 - 140 * up]
        assert list(map(float, corner.split(","))) == pytest.approx(expected, abs=0.01)
        descent.step(step % 2)


def test_the_citation_has_the_packages_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.M | re.S)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]

"""The examples in the README and docs/ are run, and their links are followed."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def matches(shown, printed):
    """Up to spacing, with `...` for anything. Durations vary, so they count as `...`."""
    shown = re.sub(r"\b\d+\.\d+ ?s\b", "...", shown)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    return doctest.OutputChecker().check_output(shown, printed, flags)


def test_other_output_does_not_match():
    assert matches("value 3\n...\nin 0.25 s\n", "value   3\nmore\nin 1.50 s\n")
    assert not matches("value 3\n...\n", "value 4\nmore\n")


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = "\n".join(blocks(page, "pycon")).replace("/tmp/", f"{tmp_path.as_posix()}/")
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted and not failed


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
@pages_with("console")
def test_shell_examples(page, tmp_path):
    found = list(faults("".join(blocks(page, "console")).replace("/tmp/", f"{tmp_path}/")))
    assert not found, "\n\n".join(found)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.M | re.S)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]

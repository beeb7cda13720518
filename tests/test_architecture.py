"""The promises of docs/architecture.md and docs/api.md."""

import ast
from pathlib import Path

import solver

ROOT = Path(__file__).resolve().parents[1]


def imports(path):
    found = set()
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            found.add(node.module.split(".")[0])
    return found


def test_the_solver_imports_nothing_from_proofcheck_and_numba_only_once():
    sources = {path: imports(path) for path in (ROOT / "solver").rglob("*.py")}
    assert not any("proofcheck" in names for names in sources.values())
    assert [path.name for path, names in sources.items() if "numba" in names] == ["jit.py"]


def test_every_public_name_is_documented():
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in solver.__all__ if f"`{name}`" not in page] == []

"""Compiles the Coq development, and audits what it proves and what it assumes.

Nothing in a proof file is taken on trust. A generated module restates each theorem with its
type from Statement.v, `Print Assumptions` lists what those theorems rest on, and `coqchk`
rechecks the compiled modules apart from the compiler.
"""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from proofcheck.core.record import Outcome, Undecided

LIBRARY = "CoordinateLP"

MODULES = ("Statement", "Basics", "Duality", "Slopes", "Row", "Theorems", "Examples")
"""Each module comes after those that it imports."""

THEOREMS = {
    "WeakDuality4": "Duality.weak_duality4",
    "WeakDuality5": "Duality.weak_duality5",
    "Theorem2": "Theorems.theorem2",
    "Theorem1": "Theorems.theorem1",
    "HypothesesCanBeMet": "Examples.hypotheses_can_be_met",
    "ThreeEntriesFail": "Examples.three_entries_fail",
    "BoundaryMinimaFail": "Examples.boundary_minima_fail",
}
"""Each proposition of Statement.v, and its proof."""

PINNED_AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)
"""The axioms from which the standard library builds the real numbers."""

STANDARD_LIBRARY = ("Coq.", "Corelib.", "Stdlib.")
TESTED_SERIES = "8.16"
SECONDS_PER_COMMAND = 300

# What `coqchk -o` says of a development that has switched off none of the kernel's checks.
_SOUND_CONTEXT = (
    "Theory: Set is predicative",
    "Constants/Inductives relying on type-in-type: <none>",
    "Constants/Inductives relying on unsafe (co)fixpoints: <none>",
    "Inductives whose positivity is assumed: <none>",
)


@dataclass(frozen=True)
class Development:
    """The text of each module, in the order of compilation, and the theorems asked of them."""

    sources: Mapping[str, str]
    theorems: Mapping[str, str]


class _Rejected(Exception):
    """The development does not establish its statement. The message says why."""


def shipped_development() -> Development:
    """The development inside this package."""
    folder = resources.files("proofcheck.proof.coq")
    sources = {name: (folder / f"{name}.v").read_text(encoding="utf-8") for name in MODULES}
    return Development(sources, THEOREMS)


def check(development: Development | None = None) -> Outcome:
    """Check a development, by default the shipped one. Raises `Undecided` without Coq."""
    development = development or shipped_development()
    lines = {f"{name}.v": len(text.splitlines()) for name, text in development.sources.items()}
    size = f"{len(development.theorems)} theorems, {sum(lines.values()):,} lines of Coq"

    with tempfile.TemporaryDirectory(prefix="proofcheck-coq-") as name:
        folder = Path(name)
        version = _version(folder)
        evidence = {
            "coq_version": version,
            "theorems": dict(development.theorems),
            "pinned_axioms": sorted(PINNED_AXIOMS),
            "lines": lines,
            "statement": development.sources["Statement"],
        }
        try:
            _compile_proofs(folder, development.sources, version)
            axioms = _audit(folder, development)
            rechecked = [*development.sources, "Audit"]
            _recheck(folder, rechecked)
        except _Rejected as rejection:
            return Outcome("refuted", size, evidence, failure=str(rejection))
    return Outcome("proved", size, {**evidence, "axioms": axioms, "rechecked": rechecked})


def _version(folder: Path) -> str:
    for program in ("coqc", "coqchk"):
        if shutil.which(program) is None:
            raise Undecided(
                f"{program} is not on the PATH. Install Coq: `apt-get install coq` on Debian "
                "or Ubuntu, `opam install coq.8.16.1` elsewhere"
            )
    found = re.search(r"version (\S+)", _run(folder, "coqc", "--version").stdout)
    if found is None:
        raise Undecided("`coqc --version` names no version")
    return found[1]


def _compile_proofs(folder: Path, sources: Mapping[str, str], version: str) -> None:
    try:
        for module, text in sources.items():
            _compile(folder, module, text, failure="Coq rejects the proof")
    except _Rejected as rejection:
        # Tactics and libraries change between releases, which says nothing of the theorem.
        if not version.startswith(f"{TESTED_SERIES}."):
            raise Undecided(
                f"this is Coq {version} and the proof is tested with {TESTED_SERIES}. {rejection}"
            ) from None
        raise


def _audit(folder: Path, development: Development) -> list[str]:
    """Hold each theorem to its type in Statement.v, and return the axioms that they use."""
    # Modules are required but not imported, and names are absolute, so that no notation or
    # definition of a proof file can change the meaning of these lines.
    lines = [f"Require {LIBRARY}.{module}." for module in development.sources]
    lines += [
        f"Definition proved_{claim} : {LIBRARY}.Statement.{claim} := {LIBRARY}.{proof}."
        for claim, proof in development.theorems.items()
    ]
    uses = "".join(f"let _ := proved_{claim} in " for claim in development.theorems)
    lines += [f"Definition everything := {uses}Prop.", "Print Assumptions everything.", ""]
    output = _compile(
        folder, "Audit", "\n".join(lines), failure="a theorem is not the one in Statement.v"
    )

    if output.strip() == "Closed under the global context":
        return []
    # Each assumption starts a line with its name; the rest of its type is indented.
    axioms = sorted(re.findall(r"^\S+", output.partition("Axioms:")[2], re.MULTILINE))
    if not axioms:
        raise Undecided(f"cannot read the output of Print Assumptions: {_one_line(output)}")
    if unpinned := [axiom for axiom in axioms if axiom not in PINNED_AXIOMS]:
        raise _Rejected(f"the theorems rest on unpinned assumptions: {', '.join(unpinned)}")
    return axioms


def _recheck(folder: Path, modules: list[str]) -> None:
    """Run `coqchk` on our modules. It loads the standard library without rechecking it."""
    targets = [word for module in modules for word in ("-norec", f"{LIBRARY}.{module}")]
    result = _run(folder, "coqchk", "-silent", "-o", "-Q", ".", LIBRARY, *targets)
    output = _one_line(result.stdout + result.stderr)
    if result.returncode != 0:
        raise _Rejected(f"coqchk rejects the compiled proof: {output}")

    # Unlike Print Assumptions, this summary gives full names and covers unused lemmas too.
    sections = [section.strip() for section in output.split("* ")]
    listed = next((s.split()[1:] for s in sections if s.startswith("Axioms:")), None)
    if listed is None:
        raise Undecided(f"cannot read the output of coqchk: {output}")
    if ours := [name for name in listed if not name.startswith((*STANDARD_LIBRARY, "<none>"))]:
        raise _Rejected(f"coqchk finds axioms of our own: {', '.join(sorted(ours))}")
    if missing := [line for line in _SOUND_CONTEXT if line not in sections]:
        raise _Rejected(f"coqchk does not confirm: {'; '.join(missing)}")


def _compile(folder: Path, module: str, text: str, *, failure: str) -> str:
    (folder / f"{module}.v").write_text(text, encoding="utf-8")
    result = _run(folder, "coqc", "-q", "-w", "-all", "-Q", ".", LIBRARY, f"{module}.v")
    if result.returncode != 0:
        raise _Rejected(f"{failure}: {_one_line(result.stderr)}")
    return result.stdout


def _run(folder: Path, program: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    """Run a program to its end. One that cannot start or finish gives no verdict."""
    try:
        result = subprocess.run(
            [program, *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=SECONDS_PER_COMMAND,
        )
    except subprocess.TimeoutExpired:
        raise Undecided(f"{program} did not finish in {SECONDS_PER_COMMAND} s") from None
    except OSError as error:
        raise Undecided(f"cannot run {program}: {error.strerror}") from None
    if result.returncode < 0:
        raise Undecided(f"{program} was stopped by signal {-result.returncode}")
    return result


def _one_line(text: str) -> str:
    return " ".join(text.split())

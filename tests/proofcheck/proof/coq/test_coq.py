"""The Coq development is accepted, and each way of cheating in it is rejected."""

import json
import os
import pickle
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from proofcheck.core.record import Undecided
from proofcheck.proof.coq import CLAIMS, driver
from proofcheck.proof.coq.driver import Development, check, shipped_development

needs_coq = pytest.mark.skipif(
    not (shutil.which("coqc") and shutil.which("coqchk")),
    reason="Coq is not installed (apt-get install coq)",
)


def edited(module, old, new):
    """The shipped development, with the one match of the pattern `old` replaced."""
    development = shipped_development()
    text, count = re.subn(old, lambda _: new, development.sources[module], flags=re.DOTALL)
    assert count == 1
    return replace(development, sources={**development.sources, module: text})


def toy(proofs):
    """A development without the reals, which Coq checks in a moment."""
    statement = "Definition Claim : Prop := forall n : nat, n + 0 = n."
    return Development(
        {"Statement": statement, "Proofs": f"Require Import CoordinateLP.Statement.\n{proofs}"},
        {"Claim": "Proofs.claim"},
    )


def rejection(development):
    try:
        outcome = check(development)
    except Undecided as reason:
        # Under an untested version of Coq, a proof that does not compile is left undecided.
        assert "is tested with" in str(reason)
        return str(reason)
    assert outcome.status == "refuted"
    assert "axioms" not in outcome.evidence
    return outcome.failure


def test_every_file_and_every_stated_proposition_is_checked():
    files = {path.stem for path in Path(driver.__file__).parent.glob("*.v")}
    assert files == set(driver.MODULES)
    statement = shipped_development().sources["Statement"]
    assert set(re.findall(r"Definition (\w+) : Prop", statement)) == set(driver.THEOREMS)


@needs_coq
def test_the_claim_is_proved():
    (claim,) = CLAIMS
    outcome = claim.check()
    assert (claim.id, outcome.status, outcome.failure) == ("theorem1.coq", "proved", None)
    evidence = outcome.evidence
    assert evidence["theorems"]["Theorem1"] == "Theorems.theorem1"
    assert "ClassicalDedekindReals.sig_forall_dec" in evidence["axioms"]
    assert evidence["lines"]["Statement.v"] == evidence["statement"].count("\n")
    assert re.match(r"\d+\.\d+", evidence["coq_version"])
    assert json.loads(json.dumps(evidence)) == evidence
    assert pickle.loads(pickle.dumps(outcome)) == outcome


# Faults planted in the shipped development


@needs_coq
def test_a_weakened_hypothesis_is_rejected():
    # `three_entries_fail` shows that this makes Theorem 1 false.
    development = edited("Statement", ":= conditions 2", ":= conditions 3")
    found = re.search(r'rejects the proof: File "./Theorems.v", line (\d+)', rejection(development))
    assert found
    before_error = development.sources["Theorems"].splitlines()[: int(found[1])]
    assert re.findall(r"Lemma (\w+)", "\n".join(before_error))[-1] == "constraint_5i"


@needs_coq
def test_an_admitted_lemma_is_rejected():
    development = edited("Slopes", r"Proof\.\n  intros \(Hmin &.*?Qed\.", "Admitted.")
    assert rejection(development).endswith("unpinned assumptions: Slopes.up_or_flat")


@needs_coq
def test_an_added_axiom_is_rejected():
    development = edited(
        "Theorems",
        r"Theorem theorem1 .*Qed\.",
        "Axiom oracle : Theorem1. Theorem theorem1 : Theorem1. Proof. exact oracle. Qed.",
    )
    assert rejection(development).endswith("unpinned assumptions: Theorems.oracle")


# Faults planted in a small development

HONEST = "Theorem claim : Claim. Proof. intros n. symmetry. apply plus_n_O. Qed."
NOT_AS_STATED = "a theorem is not the one in Statement.v"

FAULTS = {
    "weaker conclusion": ("Definition claim : 0 + 0 = 0 := eq_refl.", NOT_AS_STATED),
    "extra hypothesis": ("Definition claim (H : Claim) : Claim := H.", NOT_AS_STATED),
    "section hypothesis": (
        "Section S. Hypothesis H : Claim. Definition claim : Claim := H. End S.",
        NOT_AS_STATED,
    ),
    "missing theorem": ("", NOT_AS_STATED),
    "redefined statement": (
        """Module CoordinateLP. Module Statement. Definition Claim := True. End Statement.
        End CoordinateLP.
        Definition Claim := True. Definition claim : Claim := I.""",
        NOT_AS_STATED,
    ),
    "unpinned axiom of the standard library": (
        """From Coq Require Import Classical_Prop.
        Theorem claim : Claim. Proof. intros n. apply NNPP. auto. Qed.""",
        "unpinned assumptions: Classical_Prop.classic",
    ),
    "axiom under a pinned name": (
        """Module ClassicalDedekindReals. Axiom sig_not_dec : Claim. End ClassicalDedekindReals.
        Definition claim := ClassicalDedekindReals.sig_not_dec.""",
        "Proofs.ClassicalDedekindReals.sig_not_dec",
    ),
    "unused admitted lemma": (
        f"{HONEST} Lemma unused : False. Admitted.",
        "axioms of our own: CoordinateLP.Proofs.unused",
    ),
    "endless recursion": (
        """Unset Guard Checking. Fixpoint loop (n : nat) : Claim := loop n.
        Set Guard Checking. Definition claim := loop 0.""",
        "unpinned assumptions: Proofs.loop",
    ),
    "universes switched off": (
        f"{HONEST} Unset Universe Checking. Definition universe : Set := Set.",
        "does not confirm: Constants/Inductives relying on type-in-type",
    ),
    "positivity switched off": (
        f"{HONEST} Unset Positivity Checking. Inductive Liar := lie (_ : Liar -> False).",
        "does not confirm: Inductives whose positivity is assumed",
    ),
}


@needs_coq
def test_the_small_development_is_proved_without_a_fault():
    outcome = check(toy(HONEST))
    assert (outcome.status, outcome.evidence["axioms"]) == ("proved", [])


@needs_coq
@pytest.mark.parametrize(("proofs", "reason"), FAULTS.values(), ids=FAULTS)
def test_fault_is_rejected(proofs, reason):
    assert reason in rejection(toy(proofs))


# A missing or broken Coq


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Puts a shell script on the PATH, ahead of any program of the same name."""
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    def install(program, script):
        (tmp_path / program).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / program).chmod(0o755)

    return install


def coqc(version, script):
    return f'[ "$1" = --version ] && echo "Coq, version {version}" && exit\n{script}'


CLOSED = coqc("8.16.1", "echo Closed under the global context")

BROKEN = {
    "no version": ("true", "true", "names no version"),
    "killed": (coqc("8.16.1", "kill -KILL $$"), "true", "coqc was stopped by signal 9"),
    "untested version": (coqc("8.4", "exit 1"), "true", "this is Coq 8.4"),
    "silent coqc": (coqc("8.16.1", "true"), "true", "cannot read the output of Print"),
    "silent coqchk": (CLOSED, "true", "cannot read the output of coqchk"),
}


@pytest.mark.parametrize(("compiler", "checker", "reason"), BROKEN.values(), ids=BROKEN)
def test_a_broken_coq_decides_nothing(install, compiler, checker, reason):
    install("coqc", compiler)
    install("coqchk", checker)
    with pytest.raises(Undecided, match=reason):
        check()


def test_coqchk_has_the_last_word(install):
    install("coqc", CLOSED)
    install("coqchk", "echo Type error >&2; exit 1")
    assert rejection(shipped_development()) == "coqchk rejects the compiled proof: Type error"


def test_a_time_out_decides_nothing(install, monkeypatch):
    def time_out(command, *, timeout, **_):
        raise subprocess.TimeoutExpired(command, timeout)

    install("coqc", "true")
    install("coqchk", "true")
    monkeypatch.setattr(subprocess, "run", time_out)
    with pytest.raises(Undecided, match="coqc did not finish"):
        check()


def test_without_coq_the_check_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(Undecided, match="apt-get install coq"):
        check()

"""The errata, what is trusted, how to repeat the run, and the list of claims."""

from collections.abc import Iterator

from proofcheck.counterexamples.errata import ERRATA, PREFACE
from proofcheck.report.content.parts import (
    BREAK,
    Words,
    bullets,
    cited,
    column,
    joined,
    link,
    paragraph,
    status,
    strong,
    table,
)
from proofcheck.report.model import Block, Heading, Span, Verbatim
from proofcheck.report.notation import typeset
from proofcheck.report.results import COQ, PROJECT, Results
from proofcheck.runner.run import Record
from proofcheck.statement import TRUSTED

_FILES = {
    "proof.json": "every claim with its evidence, as data.",
    "smt/": "the queries for the whole class in SMT-LIB. Any solver should answer `unsat`.",
    "witnesses/": "counterexamples in form (4), as problem files.",
}


def blocks(results: Results) -> Iterator[Block]:
    yield from _errata(results)
    yield from _trusted(results)
    yield from _reproducing(results)
    yield Heading("Every claim")
    yield table(
        "The claims of this run. Each statement gives the sizes that its check covers.",
        [column("Claim"), column("Statement", 1)],
        (_entry(results, record) for record in results.run.records),
    )


def _errata(results: Results) -> Iterator[Block]:
    yield Heading("Errata to the preprint")
    yield paragraph(PREFACE)
    yield table(
        "The errata, with the claims that bear on each. One without a claim comes from reading.",
        [column("Place", 3), column("In the preprint", 6), column("Correction", 9)],
        (
            [
                typeset(strong(erratum.place), BREAK, erratum.kind),
                erratum.printed,
                joined([erratum.correction, *(cited(results, c) for c in erratum.claims)], BREAK),
            ]
            for erratum in ERRATA
        ),
    )


def _trusted(results: Results) -> Iterator[Block]:
    yield Heading("What is trusted")
    yield paragraph(
        "The verdict rests on these assumptions. “These definitions” are those of the first "
        "section, which `proofcheck/statement.py` records."
    )
    items = [typeset(strong(f"{name.capitalize()}."), f" {text}") for name, text in TRUSTED.items()]
    in_words = (
        " A few steps, such as from lemmas about one column to rows of every length, are argued in"
        " words. `docs/counterexamples.md` lists them; Theorems 1 and 2 need none."
    )
    items.append(typeset(strong("For the counterexamples and the larger class."), in_words))
    if axioms := results.evidence(COQ).get("axioms"):
        items.append(
            typeset(
                strong("For the Coq proof."),
                " Coq's kernel and standard library, that `Statement.v` says what the paper says, "
                "and the axioms from which that library builds the reals:",
                BREAK,
                joined((Span("code", axiom) for axiom in axioms), BREAK),
            )
        )
    yield bullets(items)
    yield paragraph(
        "Neither theorem says that coordinate-wise minimization converges, and no claim here does."
    )


def _reproducing(results: Results) -> Iterator[Block]:
    yield Heading("Reproducing and citing")
    flag = " --coq" if results.record(COQ) else ""
    yield paragraph(
        f"In a clone of {PROJECT}{', with Coq installed' if flag else ''}, these commands repeat "
        "every check and write this report again:"
    )
    yield Verbatim(f'pip install ".[pdf]"\npython -m proofcheck report{flag}')
    versions = ", ".join(f"{name} {version}" for name, version in results.versions.items())
    yield paragraph(
        f"The checks took {results.run.seconds:.0f} seconds of wall time, with {versions}. "
        "`python -m proofcheck verify ID` repeats one claim. Beside this document are:"
    )
    yield bullets(f"`{name}`: {content}" for name, content in _FILES.items())
    yield paragraph(
        f"To cite a result, give the claim's name, {PROJECT} {results.versions[PROJECT]}, and the "
        f"fingerprint `{results.fingerprint}`. Every run with the same claims and verdicts has "
        "this fingerprint."
    )


def _entry(results: Results, record: Record) -> list[Words]:
    details = typeset(f"{record.source} · {record.method} · {record.size}")
    if record.uses:
        details = typeset(details, " · rests on ", joined(link(results, c) for c in record.uses))
    return [
        typeset(Span("target", record.id), BREAK, status(record.status)),
        typeset(record.statement, Span("note"), details),
    ]

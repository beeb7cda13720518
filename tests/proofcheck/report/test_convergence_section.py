"""The report's section on convergence says only what its claims found."""

from dataclasses import replace

import pytest

from proofcheck.proof.convergence import CLAIMS
from proofcheck.report import markdown
from proofcheck.report.content import convergence
from proofcheck.report.model import Document
from proofcheck.report.results import Results
from proofcheck.runner.run import run


@pytest.fixture(scope="module")
def counterexamples():
    wanted = ("convergence.other-rule", "convergence.early-stop")
    return run([claim for claim in CLAIMS if claim.id in wanted], jobs=1)


def section(checked):
    body = tuple(convergence.blocks(Results.of(checked)))
    return markdown.render(Document("title", "subject", "byline", "print", "digest", (), body))


def test_it_gives_the_figures_and_says_that_coq_was_not_run(counterexamples):
    text = section(counterexamples)
    assert "0, 1/2, 3/4" in text
    assert "tend to −1/3" in text
    assert "not run for this report" in text


def test_a_refuted_counterexample_is_not_described(counterexamples):
    records = tuple(replace(r, status="refuted", failure="no") for r in counterexamples.records)
    text = section(replace(counterexamples, records=records))
    assert "0, 1/2, 3/4" not in text
    assert "tend to −1/3" not in text

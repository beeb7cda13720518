"""`check`: judge a certificate."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import click

from proofcheck import checker
from solver import load
from solver.cli.command import ESTABLISHED, REFUTED
from solver.errors import InputError
from solver.formats.native.problem_json import problem_document
from solver.formats.text import read_text


@click.command("check")
@click.argument("problem_path", metavar="PROBLEM")
@click.argument("certificate_path", metavar="CERTIFICATE")
@click.option(
    "--problem", type=click.Choice(load.PROBLEMS), help="As given to the solver, if it was."
)
@click.option(
    "--format", type=click.Choice(load.FORMATS), help="The format of PROBLEM. Default: detected."
)
def command(
    problem_path: str, certificate_path: str, problem: str | None, format: str | None
) -> int:
    """Check a certificate in exact arithmetic. PROBLEM is any file that the solver reads."""
    text, proof = read_text(problem_path), read_text(certificate_path)
    format = load.detect(text, format)
    try:
        with _no_collection():
            certificate = checker.decode(proof.name, proof.data)[1]
            if format == "json" and problem in (None, "lp"):
                verdict = checker.check_file(text.name, text.data, certificate)
                lines = ["trusted: the checker alone", str(verdict)]
            else:
                reduction = load.load_text(text, problem=problem, format=format)
                document = problem_document(reduction.problem, integers=True)
                verdict = checker.check(document, certificate)
                meaning = reduction.describe(verdict.status, verdict.value)
                lines = [
                    f"trusted: the checker, and the solver's {format} reader and its reduction",
                    f"VERIFIED {verdict.status}: {meaning}",
                ]
    except checker.Rejected as error:
        click.echo(f"REJECTED: {error}")
        return REFUTED
    except checker.Malformed as error:
        raise InputError(str(error)) from None
    click.echo("\n".join(lines))
    return ESTABLISHED


@contextmanager
def _no_collection() -> Iterator[None]:
    """Documents have no cycles, and the search for them is slow among millions of objects."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()

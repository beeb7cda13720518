"""`report`: check the claims, and write the documents."""

from pathlib import Path

import click

from proofcheck.cli import terminal
from proofcheck.runner.run import Run, run, select
from solver.cli.command import REFUTED

NO_TYPST = 'proof.pdf needs typst: run `pip install ".[pdf]"` in a clone of this project'


@click.command("report")
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="reports",
    show_default=True,
    metavar="DIR",
    help="The folder of the reports.",
)
@click.option("--coq", is_flag=True, help="Also check the Coq proofs. Needs Coq or Rocq.")
@click.option(
    "--check",
    is_flag=True,
    help="Write nothing. Exit with 1 if the claims or verdicts in DIR differ from this run's.",
)
def command(out: Path, coq: bool, check: bool) -> int:
    """Check every claim, and write the proof as PDF, HTML, Markdown and JSON."""
    return _compare(out, coq) if check else _write(out, coq)


def _verify(coq: bool) -> Run:
    claims = select(coq=coq)
    with terminal.progress(claims) as progress:
        result = run(claims, progress=progress)
    terminal.show(result)
    return result


def _write(out: Path, coq: bool) -> int:
    from proofcheck.report import folder
    from proofcheck.report.results import Results

    folder.prepare(out)
    result = _verify(coq)
    files = folder.files(Results.of(result))
    folder.write(out, files)
    if "proof.pdf" not in files:
        click.echo(f"warning: {NO_TYPST}", err=True)
    documents = [name for name in (*folder.DOCUMENTS, folder.INDEX) if name in files]
    others = len(files) - len(documents)
    click.echo(f"wrote {', '.join(documents)} and {others} other files to {out}", err=True)
    return result.exit_code


def _compare(out: Path, coq: bool) -> int:
    from proofcheck.report import folder
    from proofcheck.report.results import Results

    result = _verify(coq)
    results = Results.of(result)
    if differences := folder.differences(out, results):
        click.echo("\n".join(["", *differences]))
        click.echo(f"STALE: the reports in {out} differ from this run")
        return REFUTED
    if folder.source_changed(out, results):
        click.echo(f"warning: the reports in {out} give the digest of other source", err=True)
    click.echo(f"CURRENT: the reports in {out} have the claims and verdicts of this run")
    return result.exit_code

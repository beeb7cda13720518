"""`verify`: check the claims."""

import json

import click

from proofcheck.cli import terminal
from proofcheck.cli.options import json_option
from proofcheck.runner.run import run, select


@click.command("verify")
@click.argument("prefixes", metavar="[ID_PREFIX]...", nargs=-1)
@click.option("--coq", is_flag=True, help="Also check the Coq proof. Needs Coq.")
@json_option
@click.option(
    "--jobs",
    type=click.IntRange(1, 60),
    metavar="N",
    help="Worker processes; 1 uses none. Default: one a core, up to 8.",
)
@click.option(
    "--rlimit",
    type=click.IntRange(1, 2**32 - 1),
    metavar="STEPS",
    help="The budget of each SMT query. A query that spends it is unknown.",
)
def command(
    prefixes: tuple[str, ...], coq: bool, as_json: bool, jobs: int | None, rlimit: int | None
) -> int:
    """Check every claim, or those whose id starts with a prefix."""
    claims = select(prefixes, coq=coq)
    with terminal.progress(claims) as progress:
        result = run(claims, jobs=jobs, rlimit=rlimit, progress=progress)
    if as_json:
        click.echo(json.dumps(result.to_json(), indent=2))
    else:
        terminal.show(result)
    return result.exit_code

"""The command line. Each subcommand is the `command` of a module here, imported when asked for."""

import sys
from collections.abc import Sequence
from importlib import import_module

import click

from proofcheck.cli import check

COMMANDS = ("verify", "list", "case", "check", "fuzz", "row", "search", "report")
_OWN_OPTIONS = ("-h", "--help", "--version")


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="coordinate-lp", message="%(package)s %(version)s")
def _group() -> None:
    """Check Dlask and Werner's theorem, and the solver's answers. The default is `verify`.

    Exit codes: 0 established, 1 refuted or invalid, 2 bad input, 3 undecided.
    """


def main(arguments: Sequence[str] | None = None) -> int:
    """Run `proofcheck`, by default on the process's arguments, and return its exit code."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in _OWN_OPTIONS):
        arguments = ["verify", *arguments]
    if arguments[0] == "check":  # It must work where the solver is not installed.
        return check.run(arguments[1:])
    from solver.cli.command import run

    return run(_group, arguments)

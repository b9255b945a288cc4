"""Parse the command line and hand over to a command."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from gcplab.cli import serve
from gcplab.errors import InputError

# Each is a module with HELP, add_arguments(parser) and run(arguments), which returns the status.
_COMMANDS: tuple[str, ...] = ("info", "generate", "fetch", "solve", "study")

BAD_INPUT = 2
INTERRUPTED = 130


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gcplab",
        description="Watch graph coloring algorithms think. With no command, start the app.",
        epilog="Exit status: 0 done, 1 no coloring found in the budget, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"gcplab {version('gcplab')}")
    serve.add_arguments(parser)
    parser.set_defaults(run=serve.run)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in _COMMANDS:
        module = import_module(f"gcplab.cli.{name}")
        command = commands.add_parser(name, help=module.HELP, description=module.HELP)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        return arguments.run(arguments)
    except InputError as error:
        print(f"gcplab: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED

"""Parse the command line and hand over to a command."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from gcplab.algorithms.registry import add_plugins
from gcplab.cli import serve
from gcplab.errors import InputError

# Each is a module with HELP, add_arguments(parser) and run(arguments), which returns the status.
_COMMANDS: tuple[str, ...] = ("info", "generate", "fetch", "solve", "study", "reproduce", "lessons")

BAD_INPUT = 2
INTERRUPTED = 130


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gcplab",
        description="Watch graph coloring algorithms think. With no command, start the app.",
        # Otherwise a command's --p would be taken for a short form of --port or --plugin.
        allow_abbrev=False,
        epilog="Exit status: 0 done, 1 no coloring found in the budget, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"gcplab {version('gcplab')}")
    serve.add_arguments(parser)
    parser.set_defaults(run=serve.run, more_plugins=[])
    _add_plugin_option(parser, "plugins")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in _COMMANDS:
        module = import_module(f"gcplab.cli.{name}")
        command = commands.add_parser(name, help=module.HELP, description=module.HELP)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
        if name in ("solve", "study"):
            _add_plugin_option(command, "more_plugins")
    return parser


def _add_plugin_option(parser: argparse.ArgumentParser, dest: str) -> None:
    hint = "offer the algorithms of this Python file"
    parser.add_argument(
        "--plugin", action="append", default=[], type=Path, dest=dest, metavar="FILE", help=hint
    )


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        add_plugins([*arguments.plugins, *arguments.more_plugins])
        return arguments.run(arguments)
    except InputError as error:
        print(f"gcplab: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED

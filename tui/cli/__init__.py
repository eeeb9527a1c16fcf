"""The `boardmix` command line."""

import argparse
from collections.abc import Sequence

from boardmix.tui.options import command_parser
from boardmix.tui.running import run


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the `boardmix` command, and returns its exit status."""
    return run(command_parser, argv, _act)


def _act(arguments: argparse.Namespace) -> int:
    from boardmix.tui.cli.actions import ACTIONS  # after parsing, so that --help is quick

    return ACTIONS[arguments.command](arguments)

"""The `boardmix-tui` command."""

import argparse
import gc
import os
import sys
from collections.abc import MutableMapping, Sequence

from boardmix.core import InputError, Settings
from boardmix.core.language.phrases import Phrase
from boardmix.tui.options import app_parser, settings_of
from boardmix.tui.running import run


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the `boardmix-tui` command. Without a terminal, it solves as `boardmix solve` does."""
    return run(app_parser, argv, _run)


def choose_keyboard(platform: str, environment: MutableMapping[str, str]) -> None:
    """Turns the kitty keyboard protocol on or off. Call it before Textual is imported.

    The kitty keyboard protocol breaks Chinese input methods in iTerm2, so there it is off. On
    Windows, Textual asks the terminal for it regardless, and the flag only stops the decoding:
    Ctrl+S would arrive as stray keys that end in `u`, which is undo.
    """
    terminals = environment.get("TERM_PROGRAM"), environment.get("LC_TERMINAL")
    if platform == "win32":
        environment.pop("TEXTUAL_DISABLE_KITTY_KEY", None)
    elif "iTerm.app" in terminals or "iTerm2" in terminals:
        environment.setdefault("TEXTUAL_DISABLE_KITTY_KEY", "1")


def keep_keys_quick() -> None:
    """Tunes the interpreter so that work in the background does not hold up a key."""
    # Threads that read, score and save hold the GIL; a short turn keeps the keys quick.
    sys.setswitchinterval(0.0005)
    # A full collection walks all of numba's objects, and stalls the screen for a tenth of a second.
    gc.set_threshold(700, 10, 1_000)


def _run(arguments: argparse.Namespace) -> int:
    settings_of(arguments, Settings())  # refuse a bad option before the screen is taken over
    if arguments.json or not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return _without_screen(arguments)

    choose_keyboard(sys.platform, os.environ)
    keep_keys_quick()

    from boardmix.tui.app import BoardmixApp
    from boardmix.tui.app.terminal import ShutdownGuard

    app = BoardmixApp(arguments)
    ShutdownGuard(app.rescue, app.close_from_outside).start()
    app.run()
    app.take_leave()
    # At once: an orderly shutdown with numba loaded takes half a second, and crashes if a
    # compilation, which cannot be interrupted, is still running.
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(app.return_code or 0)


def _without_screen(arguments: argparse.Namespace) -> int:
    from boardmix.tui.cli.actions import solve

    if arguments.file is None:
        raise InputError(
            Phrase.of(
                "There is no terminal for the file picker. Name the roster: boardmix-tui FILE"
            )
        )
    return solve(arguments)

"""Ending with one line after an error that no flow caught.

Textual has no public hook for such an error, so this is the one module that uses its private
parts. Should a release drop them, Textual prints its own traceback, and the plan is still rescued.
"""

import os

from textual.app import App
from textual.worker import WorkerFailed

from boardmix.tui.running import FAULT


class CrashAwareApp(App[None]):
    """An app that keeps the error that closed it as `crash`, and prints no traceback for it."""

    crash: Exception | None = None

    @property
    def return_code(self) -> int | None:
        """The exit status. Textual's own after a crash is 1, which here means a broken rule."""
        return FAULT if self.crash else super().return_code

    def _handle_exception(self, error: Exception) -> None:
        """Notes the error, as Textual closes the app because of it."""
        cause = error.error if isinstance(error, WorkerFailed) else error
        self.crash = self.crash or (cause if isinstance(cause, Exception) else error)
        super()._handle_exception(error)
        if not os.environ.get("BOARDMIX_DEBUG"):
            drop_traceback(self)


def drop_traceback(app: object) -> None:
    """Keeps Textual from printing its traceback, which has the roster among its locals."""
    waiting_to_print = getattr(app, "_exit_renderables", None)
    if isinstance(waiting_to_print, list):
        waiting_to_print.clear()

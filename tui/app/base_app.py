"""What the flows share: the open document, and a safe way to run."""

import argparse
import asyncio
import os
import sys
import threading
import traceback
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import BoardmixError, Plan
from boardmix.core.editing import NamedAfter
from boardmix.tui.app.crashes import CrashAwareApp
from boardmix.tui.app.document import Document
from boardmix.tui.app.screens.dialogs import MessageDialog
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.running import FAULT, fault_message


class OpeningFault(BoardmixError):
    """Something unforeseen kept any plan from opening."""

    exit_status = FAULT


class BaseApp(CrashAwareApp):
    """The part of the app that flows see: the open document, and ways to ask and to tell.

    `failure` is the error that sets the exit status, if nothing has gone right since.
    """

    def __init__(self, arguments: argparse.Namespace) -> None:
        # Without native colours, Textual takes NO_COLOR to mean shades of grey.
        super().__init__(ansi_color=True if "NO_COLOR" in os.environ else None)
        self.arguments = arguments
        self.document: Document | None = None
        self.failure: BoardmixError | None = None
        self.saving = asyncio.Lock()
        self.was_quit = False
        self.unfinished: Callable[[], Plan] | None = None  # gives the work in an open dialog
        self._rescuing = threading.Lock()
        self._rescued: Path | None = None

    def flow(self, steps: Callable[[], Awaitable[object]]) -> None:
        """Runs a flow so that whatever goes wrong ends in a dialog, and the plan stays open."""

        async def guarded() -> None:
            try:
                await steps()
            except BoardmixError as error:
                await self.explain(error)
            except Exception as error:
                # Textual's own report would print the roster among the locals.
                details = [traceback.format_exc()] if os.environ.get("BOARDMIX_DEBUG") else []
                self.failure = self.failure if self.document else OpeningFault()
                await self.push_screen_wait(
                    MessageDialog(tr("A fault in boardmix"), fault_message(error), *details)
                )

        self.run_worker(guarded())

    async def explain(self, error: BoardmixError, *advice: str) -> None:
        """Shows an error in a dialog, and waits until it is closed."""
        await self.push_screen_wait(
            MessageDialog(error.title, error.text(current_language()), *advice)
        )

    def tell(self, news: str) -> None:
        """Shows a notice that goes away by itself."""
        self.notify(news, markup=False, timeout=4)

    def rescue(self) -> Path | None:
        """Writes a copy of any unsaved changes, once, unless the user chose to discard them.

        Any thread may call this.
        """
        with self._rescuing:
            document = self.document
            if document is None or self.was_quit or self._rescued:
                return self._rescued
            plan = document.now.plan
            with suppress(BoardmixError):  # such ticks do not make a plan yet
                plan = self.unfinished() if self.unfinished else plan
            if document.is_dirty or plan != document.now.plan:
                self._rescued = NamedAfter(document.path).write_rescue(partial(core.write, plan))
            if self._rescued:
                document.drop_rescued_copy()
            return self._rescued

    def close_from_outside(self, status: int) -> None:
        """Closes the app without any question. This is for another thread to call."""
        with suppress(RuntimeError):  # it has closed already
            self.call_from_thread(self.exit, return_code=status)

    def take_leave(self) -> None:
        """Says where the plan is, once the terminal is back. A crash loses no unsaved change."""
        if self.crash:
            print(f"boardmix: {shown(fault_message(self.crash))}", file=sys.stderr)
        if path := self.rescue():
            print(tr("The plan is not lost: it was saved as {path} instead.", path=path))
        elif self.document and self.document.has_file:
            print(tr("The plan is in {path}", path=self.document.path))

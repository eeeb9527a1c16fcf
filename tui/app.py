"""The app: it only wires screens and flows together."""

import argparse
import asyncio
import traceback
from collections.abc import Awaitable, Callable, Iterable
from functools import partial

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.screen import Screen

from boardmix.core import BoardmixError
from boardmix.tui.document import Document
from boardmix.tui.flows import filing, opening
from boardmix.tui.screens.dialogs import Message
from boardmix.tui.screens.help import HelpScreen, described_keys
from boardmix.tui.widgets.bars import hidden_key


class BoardmixApp(App[None]):
    TITLE = "boardmix"
    CSS_PATH = "boardmix.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]
    BINDINGS = [
        Binding("question_mark", "help", "Help", key_display="?", tooltip="List every key"),
        hidden_key("t", "toggle_dark", "Theme", "Switch between light and dark"),
        Binding("q", "quit", "Quit", tooltip="Asks first if there are unsaved changes"),
    ]

    def __init__(self, arguments: argparse.Namespace) -> None:
        super().__init__()
        self.arguments = arguments
        self.document: Document | None = None
        self.failure: BoardmixError | None = None
        self.saving = asyncio.Lock()
        self._is_quitting = False

    def on_mount(self) -> None:
        self.flow(lambda: opening.begin(self, self.arguments.file))

    def flow(self, steps: Callable[[], Awaitable[object]]) -> None:
        """Run a flow so that whatever goes wrong ends in a dialog, and the plan stays open."""

        async def guarded() -> None:
            try:
                await steps()
            except BoardmixError as error:
                await self.explain(error)
            except Exception:  # Textual's own report would print the roster among the locals
                await self.push_screen_wait(Message("A fault in boardmix", traceback.format_exc()))

        self.run_worker(guarded())

    async def explain(self, error: BoardmixError) -> None:
        await self.push_screen_wait(Message(error.title, str(error)))

    async def open_another(self) -> None:
        await opening.open_another(self)

    def action_help(self) -> None:
        self.push_screen(HelpScreen(self.screen))

    async def action_quit(self) -> None:
        if not self._is_quitting:
            self._is_quitting = True
            self.flow(self._quit)

    async def _quit(self) -> None:
        try:
            if await filing.may_close(self):
                is_broken = bool(self.document and self.document.now.score.violations)
                self.exit(return_code=self.failure.exit_status if self.failure else int(is_broken))
        finally:
            self._is_quitting = False

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for node, binding in described_keys(screen):
            if node is screen and screen.check_action(binding.action.partition("(")[0], ()):
                yield SystemCommand(
                    binding.description,
                    f"{binding.tooltip} ({self.get_key_display(binding)})",
                    partial(self.call_later, self.run_action, binding.action, screen),
                )
        yield from super().get_system_commands(screen)

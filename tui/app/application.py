"""The app: it only wires screens and flows together."""

import argparse
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Protocol, runtime_checkable

from textual import events
from textual.binding import Binding
from textual.dom import DOMNode
from textual.widgets import Input, TextArea

from boardmix.core.editing import Mixer
from boardmix.core.language.alphabet import spellings
from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.flows import (
    amending,
    attending,
    conflicts,
    exporting,
    filing,
    handing_out,
    opening,
    seating,
)
from boardmix.tui.app.screens.dialogs import HEIGHTS, WIDTHS
from boardmix.tui.app.screens.help import HelpScreen
from boardmix.tui.app.screens.plan import PlanScreen
from boardmix.tui.app.terminal_input import plain_key
from boardmix.tui.app.widgets.keys import key
from boardmix.tui.app.widgets.pane import FlowRequested
from boardmix.tui.language import current_language, switch_language, tr

_FLOWS: dict[str, Callable[..., Awaitable[object]]] = {
    "swap": seating.swap,
    "mend": seating.mend_plan,
    "explain": conflicts.explain,
    "anneal_rest": seating.anneal_rest,
    "move": seating.move,
    "attendance": attending.attendance,
    "held": attending.held,
    "remove_person": attending.remove_person,
    "compare": seating.compare,
    "add_rule": amending.add_rule,
    "change_rule": amending.change_rule,
    "delete_rule": amending.delete_rule,
    "edit_person": amending.edit_person,
    "set_up": amending.set_up,
    "save": filing.save,
    "save_as": filing.save_as,
    "reload": filing.reload,
    "handout": handing_out.handout,
    "chosen_pages": handing_out.chosen_pages,
    "changed_pages": handing_out.changed_pages,
    "pages_changed_since": handing_out.pages_changed_since,
    "web_page": handing_out.web_page,
    "export": exporting.export,
    "open_another": opening.open_another,
    "open_pasted": opening.open_pasted,
    "go_back": opening.go_back,
    "go_forward": opening.go_forward,
    "read_again": opening.read_again,
}
_FLOWS_THAT_EXPLAIN = ("explain", "read_again", "open_another", "open_pasted")
_MANY_COLOURS = ("256", "truecolor")


@runtime_checkable
class Rewordable(Protocol):
    """A screen on which the language can be switched."""

    def reword(self) -> None: ...


class BoardmixApp(BaseApp):
    """The whole app: its global keys, and the flow that answers each request from a screen."""

    TITLE = "boardmix"
    CSS_PATH = ["boardmix.tcss", "setup.tcss", "plain.tcss"]
    HORIZONTAL_BREAKPOINTS, VERTICAL_BREAKPOINTS = WIDTHS, HEIGHTS
    ENABLE_COMMAND_PALETTE = False  # Textual's speaks only English; `HelpScreen` is ours
    BINDINGS = [
        Binding("f2", "language", show=False),
        Binding("t", "toggle_dark", show=False),
        key("question_mark", "help", Phrase.of("Help"), Phrase.of("List every key"), "?"),
        Binding("ctrl+p,f1", "help", show=False),
        key("q", "quit", Phrase.of("Quit"), Phrase.of("Asks first if there are unsaved changes")),
    ]

    def __init__(self, arguments: argparse.Namespace) -> None:
        super().__init__(arguments)
        self.animation_level = "none"  # a sliding underline takes longer than the key that moved it
        self._is_quitting = False
        self._under_way: set[str] = set()
        if self.no_color or self.console.color_system not in _MANY_COLOURS:
            self.theme = "ansi-dark"  # the terminal's own colours, where shades would run together
            self.add_class("-plain")
        if arguments.lang:
            switch_language(arguments.lang)

    def on_mount(self) -> None:
        self.flow(partial(in_thread, Mixer.prepare))
        self._prepare_pinyin()
        self.flow(lambda: opening.begin(self, self.arguments.file))

    def _prepare_pinyin(self) -> None:
        """Loads what the palette needs to search this language, which takes longer than a key."""
        self.flow(partial(in_thread, partial(spellings, tr("Help"))))

    async def on_event(self, event: events.Event) -> None:
        """Takes a Chinese input method's full-width keys for the plain ones, except in text."""
        is_text = self.screen_stack and isinstance(self.focused, Input | TextArea)
        if isinstance(event, events.Key) and not (event.is_forwarded or is_text):
            event = plain_key(event.character or " ") or event
        await super().on_event(event)

    def update_styles(self, node: DOMNode, animate: bool = True) -> None:
        if node.is_attached:  # any other is styled when it is mounted
            super().update_styles(node, animate)

    def on_flow_requested(self, request: FlowRequested) -> None:
        """Runs the flow that a screen asks for, and then redraws the plan.

        Keys that queue up must not start a second flow. A slow save holds up only saves.
        """
        kind = "saving" if request.flow in ("save", "save_as") else "changing"

        async def steps() -> None:
            document = self.document
            known = document.now.plan.explanation if document else None
            try:
                await _FLOWS[request.flow](self, document, *request.arguments)
                if document and request.flow not in _FLOWS_THAT_EXPLAIN and kind == "changing":
                    await conflicts.offer_cure_if_new(self, document, known)
            finally:
                self._under_way.remove(kind)
            for screen in self.screen_stack:
                if isinstance(screen, PlanScreen):
                    screen.show()

        if kind not in self._under_way:
            self._under_way.add(kind)
            self.flow(steps)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "language" or isinstance(self.screen, Rewordable)

    def action_help(self) -> None:
        screen = self.screen

        async def run(action: str) -> None:
            if not await self.run_action(action, screen):
                self.tell(tr("There is no need for that just now."))

        def chosen(action: str | None) -> None:
            if action:
                self.call_after_refresh(run, action)

        if not isinstance(screen, HelpScreen):
            self.push_screen(HelpScreen(screen), chosen)

    def action_help_quit(self) -> None:
        """Replaces Textual's answer to Ctrl+C."""
        self.tell(tr("Press q to quit."))

    def action_toggle_dark(self) -> None:
        family = "ansi" if self.current_theme.ansi else "textual"
        self.theme = f"{family}-light" if self.current_theme.dark else f"{family}-dark"

    def action_language(self) -> None:
        switch_language(LANGUAGES[(LANGUAGES.index(current_language()) + 1) % len(LANGUAGES)])
        self._prepare_pinyin()
        for screen in self.screen_stack:
            if isinstance(screen, Rewordable):
                screen.reword()

    async def action_quit(self) -> None:
        if not self._is_quitting:
            self._is_quitting = True
            self.flow(self._quit)

    async def _quit(self) -> None:
        try:
            if await filing.may_close(self):
                self.was_quit = True
                is_broken = bool(self.document and self.document.now.score.violations)
                self.exit(return_code=self.failure.exit_status if self.failure else int(is_broken))
        finally:
            self._is_quitting = False

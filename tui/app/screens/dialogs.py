"""Small dialogs: a message, a question, a file name, a wait."""

import asyncio
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from rich.text import Text
from textual import events, on
from textual.app import App, ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.geometry import Size
from textual.screen import ModalScreen, Screen
from textual.widgets import Button, Input, Static

from boardmix.tui.app.background import in_thread
from boardmix.tui.app.terminal_input import typed_path
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.language import shown, tr

Result = TypeVar("Result")
_UNNOTICED_SECONDS = 0.05
_FEW_LINES = 10
WIDTHS, HEIGHTS = [(0, "-narrow"), (110, "-wide")], [(0, "-short"), (36, "-tall")]


def size_classes(size: Size) -> list[str]:
    """Names the style classes for a window's width and height."""
    axes = zip(size, (WIDTHS, HEIGHTS), strict=True)
    return [max(step for step in steps if step[0] <= cells)[1] for cells, steps in axes]


class AnswerScreen(Screen[Result | None]):
    """A screen that ends with an answer, or with None."""

    _has_finished = False

    @property
    def is_over(self) -> bool:
        """Whether the screen or the app is closing. A worker must then leave the widgets be."""
        return self._has_finished or not self.app.is_running

    def finish(self, result: Result | None) -> None:
        if self.app.screen is self:  # a second key or click must not close the screen below
            self._has_finished = True
            self.dismiss(result)

    def action_cancel(self) -> None:
        self.finish(None)


class Dialog(ModalScreen[Result | None], AnswerScreen[Result]):  # Textual styles by the first base
    """A titled box that Escape, or a button with the id `cancel`, closes with None."""

    IS_LARGE = False
    BINDINGS = [
        Binding("escape", "cancel"),
        Binding("down,right", "app.focus_next"),
        Binding("up,left", "app.focus_previous"),
    ]

    def __init__(self, heading: str) -> None:
        super().__init__(classes="dialog large" if self.IS_LARGE else "dialog")
        self._heading = heading
        # Textual would style every field three times: on mounting, on showing, and for the size.
        self.add_class(*size_classes(self.app.size))

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = Text(shown(self._heading))
            yield from self.content()

    def content(self) -> ComposeResult:
        yield from ()

    def buttons(self, **labels: str) -> Horizontal:
        """Makes buttons by id. The first is the main one, and `cancel` is added if missing."""
        labels["cancel"] = labels.get("cancel") or tr("Cancel (Esc)")
        row = [
            Button(Text(label), "default" if at else "primary", id=name, compact=True)
            for at, (name, label) in enumerate(labels.items())
        ]
        return Horizontal(*row, classes="buttons")

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id == "cancel":
            self.action_cancel()


class MessageDialog(Dialog[None]):
    """Lines to read, and a button that closes them."""

    BINDINGS = [Binding("q", "app.quit"), Binding("enter", "cancel")]
    AUTO_FOCUS = "VerticalScroll"

    def __init__(self, heading: str, *lines: object) -> None:
        self.IS_LARGE = len(lines) > _FEW_LINES
        super().__init__(heading)
        self._text = "\n".join(map(shown, lines))

    def content(self) -> ComposeResult:
        yield VerticalScroll(Static(Prose([self._text])), classes="prose")
        yield self.buttons(cancel=tr("OK (Enter)"))


class QuestionDialog(Dialog[str]):
    """A question with a button for each answer.

    `answers` are labels by their key. Enter gives the first, unless it `rests_on_cancel`.
    """

    AUTO_FOCUS = "Button"
    BINDINGS = [Binding("pagedown", "turn(1)"), Binding("pageup", "turn(-1)")]

    def __init__(
        self,
        heading: str,
        text: str,
        answers: Mapping[str, str],
        cancel: str = "",
        rests_on_cancel: bool = False,
    ) -> None:
        self.IS_LARGE = text.count("\n") >= _FEW_LINES
        super().__init__(heading)
        self._text, self._answers, self._cancel = text, answers, cancel
        self._rests_on_cancel = rests_on_cancel

    def on_mount(self) -> None:
        if self._rests_on_cancel:
            self.query(Button).first().variant = "default"
            self.query_one("#cancel", Button).focus().variant = "primary"

    def action_turn(self, pages: int) -> None:
        text = self.query_one(VerticalScroll)
        text.scroll_relative(y=pages * text.size.height, animate=False)

    def content(self) -> ComposeResult:
        yield VerticalScroll(Static(Prose([self._text])), classes="prose")
        labels = {key: f"{label} ({key})" for key, label in self._answers.items()}
        yield self.buttons(**labels, cancel=self._cancel)

    def on_key(self, event: events.Key) -> None:
        if event.key in self._answers:
            event.stop()
            self.finish(event.key)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id in self._answers:
            self.finish(event.button.id)


class PathDialog(Dialog[Path]):
    """A dialog that asks for the name of a file or a folder.

    The answer ends in `suffix`, which a folder's name has none of. `does` labels its button.
    """

    def __init__(
        self, heading: str, suggestion: Path, suffix: str = ".xlsx", does: str = ""
    ) -> None:
        super().__init__(heading)
        self._does = does or tr("Save (Enter)")
        self._suggestion, self._suffix = suggestion, suffix

    def content(self) -> ComposeResult:
        yield Input(str(self._suggestion))
        yield self.buttons(save=self._does)

    @on(Input.Submitted)
    @on(Button.Pressed, "#save")
    def _submit(self) -> None:
        if (path := typed_path(self.query_one(Input).value)).name:
            is_whole = path.name.lower().endswith(self._suffix)
            self.finish(path if is_whole else path.with_name(path.name + self._suffix))


class BusyScreen(ModalScreen[None]):
    """Holds the keys while something is being done to the plan."""

    BINDINGS = [Binding("q", "app.quit")]

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def compose(self) -> ComposeResult:
        yield Static(Text(self._text))


async def waiting(app: App[Any], text: str, function: Callable[[], Result]) -> Result:
    """Runs a function on a thread, and shows `text` if that takes long enough to notice."""
    work = asyncio.ensure_future(in_thread(function))
    if not (await asyncio.wait([work], timeout=_UNNOTICED_SECONDS))[0]:
        await app.push_screen(busy := BusyScreen(text))
        await asyncio.wait([work])
        await close(busy)
    return work.result()


async def close(screen: Screen[Any]) -> None:
    """Closes a screen once whatever the user opened over it is gone."""
    while screen.app.screen is not screen:
        await asyncio.sleep(0.05)
    await screen.app.pop_screen()

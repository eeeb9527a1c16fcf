"""One question, with its answers one below the other."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Button, Static

from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.language import tr

_MOST_LINES = 14  # of answers, in the smallest window
_NUMBERED = 9  # answers that have a key of their own


@dataclass(frozen=True)
class OfferedAnswer:
    """One answer that can be chosen.

    `detail` stands under the label: what the answer means, or values from the file.
    """

    label: str
    detail: str = ""


class OneQuestion(Dialog[int]):
    """A question with its answers in a list.

    Ends with an answer's index, which its number, Enter or a click chooses.
    """

    AUTO_FOCUS = "LineList"
    BINDINGS = [Binding("enter", "choose"), Binding("q", "app.quit")]

    def __init__(
        self,
        heading: str,
        text: str,
        options: Sequence[OfferedAnswer],
        first: int = 0,
        cancel: str = "",
    ) -> None:
        super().__init__(heading)
        self._text, self._options, self._cancel = text, options, cancel
        self._list, self._first = LineList(), first

    def content(self) -> ComposeResult:
        yield Static(Prose([], self._text), id="asked")
        yield self._list
        yield self.buttons(choose=tr("Choose (Enter)"), cancel=self._cancel)

    def on_mount(self) -> None:
        tall = 2 if any(option.detail for option in self._options) else 1
        self._list.styles.height = min(_MOST_LINES, tall * len(self._options))
        self._list.at = self._first
        self._list.offer(len(self._options), self._lines, tall)

    def _lines(self, at: int) -> str:
        option, number = self._options[at], str(at + 1) if at < _NUMBERED else " "
        return f" {number}  {option.label}\n      {option.detail}"

    def on_key(self, event: events.Key) -> None:
        numbers = [str(at + 1) for at in range(min(_NUMBERED, len(self._options)))]
        if event.key in numbers:
            event.stop()
            self.finish(numbers.index(event.key))

    @on(LineList.Clicked)
    @on(Button.Pressed, "#choose")
    def action_choose(self) -> None:
        self.finish(self._list.at)

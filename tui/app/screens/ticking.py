"""Choosing several of many: a field that shows the choice, and the dialog that changes it."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Generic, TypeVar

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Button, Static

from boardmix.core.language.text import listed
from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.screens.menu import PopupField
from boardmix.tui.app.widgets.tick_list import TickList
from boardmix.tui.language import shown, tr

Choice = TypeVar("Choice", bound=Hashable)


class TickingScreen(Dialog[list[Choice]]):
    """A list to tick, which ends with the ticked choices."""

    IS_LARGE = True
    BINDINGS = [Binding("ctrl+s", "done")]

    def __init__(self, heading: str, labels: Mapping[Choice, str], ticked: list[Choice]) -> None:
        super().__init__(heading)
        self._labels = labels
        self._list = TickList(labels, ticked, tr("Type to search; Enter ticks"))

    def content(self) -> ComposeResult:
        yield self._list
        yield Static(id="ticked")
        yield self.buttons(done=tr("OK (Ctrl+S)"))

    def on_mount(self) -> None:
        self._show()

    @on(TickList.Changed)
    def _show(self) -> None:
        names = listed((self._labels[choice] for choice in self._list.ticked), 20)
        text = tr("Ticked: {names}", names=names) if names else tr("Nothing is ticked.")
        self.query_one("#ticked", Static).update(Text(text))

    @on(TickList.Done)
    @on(Button.Pressed, "#done")
    def action_done(self) -> None:
        self.finish(self._list.ticked)


class TicksField(PopupField, Generic[Choice]):
    """A field that shows several choices, and opens the list to tick them."""

    def __init__(
        self,
        name: str,
        heading: str,
        labels: Mapping[Choice, str],
        ticked: Iterable[Choice] = (),
        blank: str = "",
    ) -> None:
        super().__init__(name, blank or tr("Enter chooses"))
        self._heading = heading
        self.offer(labels, ticked)

    def offer(self, labels: Mapping[Choice, str], ticked: Iterable[Choice]) -> None:
        self._labels = labels
        self.ticked: list[Choice] = [choice for choice in ticked if choice in labels]
        self.refresh()

    def text(self) -> str:
        return shown(listed((self._labels[choice] for choice in self.ticked), 20))

    def ask(self) -> None:
        def take(ticked: list[Choice] | None) -> None:
            if ticked is not None:
                self.offer(self._labels, ticked)
                self.post_message(self.Changed(self))

        self.app.push_screen(TickingScreen(self._heading, self._labels, self.ticked), take)

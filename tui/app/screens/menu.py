"""Choosing one of several: a field that shows the choice, and the dialog that changes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.cells import cell_len
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.message import Message
from textual.widget import Widget

from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.widgets.fields import Field
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.prose import wrapped
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import shown, tr

_WIDTH, _MOST_LINES = 73, 14  # of the list, in the smallest window


class MenuScreen(Dialog[int]):
    """A list of labels, which ends with the index of the one chosen."""

    def __init__(self, heading: str, labels: Sequence[str], chosen: int) -> None:
        super().__init__(heading)
        self._labels, self._chosen = labels, chosen

    def content(self) -> ComposeResult:
        tall = 1 + any(cell_len(label) > _WIDTH for label in self._labels)
        lines = ["\n".join(wrapped(label, _WIDTH, tall)) for label in self._labels]
        searchable = SearchableList(
            self._labels, lines.__getitem__, tr("Type to search; Enter chooses"), tall=tall
        )
        searchable.styles.height = 3 + min(_MOST_LINES, tall * len(lines))
        searchable.list.at = self._chosen
        yield searchable

    def on_searchable_list_chosen(self, event: SearchableList.Chosen) -> None:
        self.finish(event.entry)

    def on_line_list_clicked(self, event: LineList.Clicked) -> None:
        self.query_one(SearchableList).choose()


class PopupField(Widget, can_focus=True):
    """A field that Enter, Space or a click opens. `blank` stands in it while it has no text."""

    BINDINGS = [Binding("enter,space", "open")]
    ALLOW_SELECT = False

    @dataclass
    class Changed(Message):
        field: "PopupField"

        @property
        def control(self) -> "PopupField":
            return self.field

    def __init__(self, name: str, blank: str) -> None:
        super().__init__(id=name)
        self.blank = blank

    def text(self) -> str:
        raise NotImplementedError

    def ask(self) -> None:
        raise NotImplementedError

    def render(self) -> Text:
        text, width = self.text(), max(1, self.size.width - 2)
        first, *more = wrapped(text or self.blank, width, max(1, self.size.height)) or [""]
        lines = (fitted(first, width), "" if text else "dim"), (" ▼", "dim")
        return Text.assemble(*lines, *(f"\n{line}" for line in more))

    def on_click(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        if self.app.screen is self.screen:
            self.ask()


class Menu(PopupField):
    """A field that holds one of several values.

    `options` are labels with their values. With a `blank`, the value "" is offered too.
    """

    def __init__(
        self,
        options: Sequence[tuple[str, str]],
        name: str,
        value: str | None = None,
        blank: str = "",
    ) -> None:
        super().__init__(name, blank)
        self.offer(options, value)

    def offer(self, options: Sequence[tuple[str, str]], value: str | None = None) -> None:
        self._options = [(self.blank, ""), *options] if self.blank else [*options]
        values = [choice for _, choice in self._options]
        self._at = values.index(value) if value in values else 0
        self.refresh()

    @property
    def value(self) -> str:
        return self._options[self._at][1]

    def text(self) -> str:
        return "" if self.blank and not self._at else shown(self._options[self._at][0])

    def ask(self) -> None:
        def take(at: int | None) -> None:
            if at is not None and at != self._at:
                self._at = at
                self.refresh()
                self.post_message(self.Changed(self))

        labels = [shown(label) for label, _ in self._options]
        self.app.push_screen(MenuScreen(self.query_ancestor(Field).label, labels, self._at), take)

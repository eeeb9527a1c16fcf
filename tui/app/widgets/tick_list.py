"""A list in which a few typed letters and Enter tick an entry."""

from collections.abc import Container, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

from textual import on
from textual.message import Message
from textual.widgets import Input

from boardmix.tui.app.widgets.line_list import LineList, with_box
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import tr

Choice = TypeVar("Choice", bound=Hashable)
_DONE = 0  # the entry above the choices


class TickList(SearchableList, Generic[Choice]):
    """A searchable list of choices, each with a box to tick.

    After a search, the cursor returns to Done: a name, Enter and Enter choose one person.
    """

    class Changed(Message):
        pass

    class Done(Message):
        pass

    def __init__(self, labels: Mapping[Choice, str], ticked: Iterable[Choice], prompt: str) -> None:
        self._labels, self._choices, self._ticked = labels, list(labels), dict.fromkeys(ticked)
        first = sorted(range(len(labels)), key=lambda at: self._choices[at] not in self._ticked)
        self._order = [_DONE, *(at + 1 for at in first)]
        super().__init__(["", *labels.values()], self._entry_line, prompt, self._order)

    @property
    def ticked(self) -> list[Choice]:
        """The choices in the order in which they were ticked."""
        return list(self._ticked)

    def withhold(self, choices: Container[Choice]) -> None:
        """Offers all but these choices, which also lose their ticks."""
        self._ticked = {choice: None for choice in self._ticked if choice not in choices}
        self.offer([at for at in self._order if not at or self._choices[at - 1] not in choices])

    def untick_last(self) -> None:
        if self._ticked:
            self._ticked.popitem()
            self.list.refresh()
            self.post_message(self.Changed())

    def _entry_line(self, entry: int) -> str:
        if entry == _DONE:
            return f" ↵  {tr('Done')}"
        choice = self._choices[entry - 1]
        return with_box(self._labels[choice], choice in self._ticked)

    def take(self, entry: int) -> None:
        if entry == _DONE:
            self.post_message(self.Done())
            return
        choice = self._choices[entry - 1]
        if choice in self._ticked:
            del self._ticked[choice]
        else:
            self._ticked[choice] = None
        was_searching = bool(self.search.value)
        self.search.clear()
        self.offer(self._offered, _DONE if was_searching else entry)
        self.post_message(self.Changed())

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()  # or a form around the list would take this Enter as its own

    def on_line_list_clicked(self, event: LineList.Clicked) -> None:
        if event.times == 1:
            self.choose()

    @on(Input.Changed)
    def _space(self, event: Input.Changed) -> None:
        """Ticks the entry under the cursor while the search is empty.

        No search begins with a space, so that key can tick, as in other lists.
        """
        event.stop()
        if event.value == " ":
            event.input.clear()
            self.choose()

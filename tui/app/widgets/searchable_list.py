"""A list that narrows as the user types."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input

from boardmix.core.language.alphabet import spellings
from boardmix.core.language.text import fold
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.language import tr


class SearchableList(Vertical):
    """A search field above a list.

    Entries go by their number in `names`, which are searched. `line` draws one.
    """

    BINDINGS = [
        Binding("down", "move(1)", show=False),
        Binding("up", "move(-1)", show=False),
        Binding("pagedown", "move(10)", show=False),
        Binding("pageup", "move(-10)", show=False),
    ]

    @dataclass
    class Highlighted(Message):
        entry: int

    @dataclass
    class Chosen(Message):
        entry: int

    def __init__(
        self,
        names: Sequence[str],
        line: Callable[[int], str],
        prompt: str,
        offered: Sequence[int] | None = None,
        tall: int = 1,
        heading: Widget | None = None,
    ) -> None:
        super().__init__()
        self._tall, self._heading = tall, heading
        self.names, self._line = names, line
        self._offered = range(len(names)) if offered is None else offered
        self._shown: list[int] = []
        self._narrowed_by = ""
        self.unlisted: Sequence[int] = ()  # entries that only a search brings up
        self.search, self.list = Input(placeholder=prompt, compact=True), LineList()
        self.list.can_focus = False

    def compose(self) -> ComposeResult:
        yield self.search
        if self._heading:
            yield self._heading
        yield self.list

    def on_mount(self) -> None:
        self.offer(self._offered, self.list.at)

    def offer(self, entries: Sequence[int], highlighted: int | None = None) -> None:
        """Shows those of the entries that match what is typed, the closest first."""
        typed = fold(self.search.value)
        self._offered, self._narrowed_by = entries, self.search.value
        self._shown = self.matches(typed) if typed else list(entries)
        self.list.at = self._shown.index(highlighted) if highlighted in self._shown else 0
        self.list.offer(len(self._shown), lambda at: self._line(self._shown[at]), self._tall)
        if typed and not self._shown:
            self.list.offer(1, lambda _: tr("Nothing matches."))
        self._highlight()

    def matches(self, typed: str) -> list[int]:
        """Finds the offered entries for this folded text, in the order in which to show them."""
        entries = (*self._offered, *self.unlisted)
        distances = {entry: _distance(typed, self.names[entry]) for entry in entries}
        found = {entry: distance for entry, distance in distances.items() if distance is not None}
        return sorted(found, key=found.__getitem__)

    @property
    def highlighted(self) -> int | None:
        return self._shown[self.list.at] if self._shown else None

    def action_move(self, step: int) -> None:
        self.list.action_move(step)

    @on(Input.Changed)
    def narrow(self) -> None:
        """Catches up with what has been typed."""
        if self.search.value != self._narrowed_by:
            self.offer(self._offered)

    @on(LineList.Moved)
    def _highlight(self) -> None:
        if self._shown:
            self.post_message(self.Highlighted(self._shown[self.list.at]))

    @on(Input.Submitted)
    def choose(self) -> None:
        if self._shown:
            self.take(self._shown[self.list.at])

    def take(self, entry: int) -> None:
        self.post_message(self.Chosen(entry))

    @on(LineList.Clicked)
    def _click(self, event: LineList.Clicked) -> None:
        """Highlights an entry on one click, so that its effect can be seen before it is chosen."""
        if event.times == 2:
            self.choose()


def _distance(typed: str, name: str) -> int | None:
    """Ranks how well a name matches, from 0 for exactly. None is no match."""
    *whole, initials = spellings(name)
    if typed in whole:
        return 0
    if any(spelling.startswith(typed) for spelling in whole):
        return 1
    if any(f" {typed}" in spelling for spelling in whole):
        return 2
    if initials.startswith(typed):
        return 3
    words = typed.split()
    return 4 if any(all(word in spelling for word in words) for spelling in whole) else None

"""A list that narrows as the user types."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import Input

from boardmix.core.editing import fold
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.language import tr


class Chooser(Vertical):
    """Entries go by their number in `names`, which are searched. `line` draws one."""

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
    ) -> None:
        super().__init__()
        self._tall = tall
        self._names, self._line = [fold(name) for name in names], line
        self._offered = range(len(names)) if offered is None else offered
        self._shown: list[int] = []
        self._narrowed_by = ""
        self.search, self.list = Input(placeholder=prompt, compact=True), LineList()
        self.list.can_focus = False

    def compose(self) -> ComposeResult:
        yield self.search
        yield self.list

    def on_mount(self) -> None:
        self.offer(self._offered, self.list.at)

    def offer(self, entries: Sequence[int], highlighted: int | None = None) -> None:
        """Every typed word must occur. An exact match comes first, then one that begins so."""
        typed = fold(self.search.value)
        words, names = typed.split(), self._names
        self._offered, self._narrowed_by = entries, self.search.value
        self._shown = [entry for entry in entries if all(word in names[entry] for word in words)]
        if typed:
            self._shown.sort(key=lambda at: (names[at] != typed, not names[at].startswith(typed)))
        self.list.at = self._shown.index(highlighted) if highlighted in self._shown else 0
        self.list.offer(len(self._shown), lambda at: self._line(self._shown[at]), self._tall)
        if typed and not self._shown:
            self.list.offer(1, lambda _: tr("Nothing matches."))
        self._highlight()

    def action_move(self, step: int) -> None:
        self.list.action_move(step)

    @on(Input.Changed)
    def _narrow(self) -> None:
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
        """One click only highlights, so that the effect can be seen first."""
        if event.times == 2:
            self.choose()

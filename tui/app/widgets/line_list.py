"""A list that draws only the lines on screen, so that its length costs nothing."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from boardmix.tui.app.widgets.pane import CURSOR, fitted


class LineList(ScrollView, can_focus=True):
    """A scrolling list, in which `at` is the entry under the cursor."""

    RESTING = Style()  # of the cursor, while the keys go elsewhere
    BINDINGS = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "move(-10)", show=False),
        Binding("pagedown", "move(10)", show=False),
        Binding("home", "move(-99999)", show=False),
        Binding("end", "move(99999)", show=False),
    ]

    @dataclass
    class Moved(Message):
        at: int

    @dataclass
    class Clicked(Message):
        at: int
        times: int

    def __init__(self) -> None:
        super().__init__()
        self.at, self.count, self._tall = 0, 0, 1
        self._draw: Callable[[int], str] = str

    def offer(self, count: int, draw: Callable[[int], str], tall: int = 1) -> None:
        """Replaces the entries. `draw` gives an entry's text, of at most `tall` lines."""
        self.count, self._draw, self._tall = count, draw, tall
        self.virtual_size = Size(0, count * tall)
        self.go_to(self.at)

    def go_to(self, at: int) -> None:
        self.at = max(0, min(at, self.count - 1))
        self.call_after_refresh(self._reveal)
        self.refresh()

    def _reveal(self) -> None:
        region = Region(0, self.at * self._tall, 1, self._tall)
        self.scroll_to_region(region, animate=False, immediate=True)

    def render_line(self, y: int) -> Strip:
        entry, line = divmod(y + self.scroll_offset.y, self._tall)
        width = self.scrollable_content_region.width
        lines = self._draw(entry).split("\n") if entry < self.count else []
        if line >= len(lines):
            return Strip.blank(width, self.rich_style)
        style = Style()
        if entry == self.at:
            style = CURSOR if self.has_focus or not self.can_focus else self.RESTING
        return Strip([Segment(fitted(lines[line], width), self.rich_style + style)])

    def action_move(self, step: int) -> None:
        if self.count:
            self.go_to(self.at + step)
            self.post_message(self.Moved(self.at))

    def on_click(self, event: events.Click) -> None:
        if offset := event.get_content_offset(self):
            entry = (offset.y + self.scroll_offset.y) // self._tall
            if entry < self.count:
                self.action_move(entry - self.at)
                self.post_message(self.Clicked(entry, event.chain))


def with_box(label: str, is_ticked: bool) -> str:
    """Puts a box before a label, ticked or empty."""
    return f"[{'✓' if is_ticked else ' '}] {label}"

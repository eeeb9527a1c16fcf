"""A table that draws only the lines on screen. DataTable takes seconds for a thousand people."""

from bisect import bisect_right
from itertools import accumulate

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from boardmix.tui.app.widgets.pane import CURSOR, Pane, Selected


class CursorGrid(ScrollView, can_focus=True):
    """A scrolling table with a row for each person.

    The heading line and column 0 stay in view. The cursor's row is the selected person.
    """

    FIRST_COLUMN = 0
    BINDINGS = [
        Binding("up", "move(-1, 0)", show=False),
        Binding("down", "move(1, 0)", show=False),
        Binding("left", "move(0, -1)", show=False),
        Binding("right", "move(0, 1)", show=False),
        Binding("pageup", "move(-15, 0)", show=False),
        Binding("pagedown", "move(15, 0)", show=False),
        Binding("ctrl+left,shift+left", "move(0, -15)", show=False),
        Binding("ctrl+right,shift+right", "move(0, 15)", show=False),
        Binding("home", "move(-99999, -99999)", show=False),
        Binding("end", "move(99999, 99999)", show=False),
    ]

    def __init__(self, pane: Pane) -> None:
        super().__init__()
        self.pane, self.column = pane, self.FIRST_COLUMN
        self.people: list[int] = []
        self.widths: list[int] = []
        self._edges = [0]

    def heading(self, column: int) -> str:
        raise NotImplementedError

    def cells(self, person: int, columns: list[int]) -> list[Segment]:
        """Gives a row's cells, each exactly as wide as its column."""
        raise NotImplementedError

    def arrange_rows(self, people: list[int], widths: list[int]) -> None:
        self.people, self.widths, self._edges = people, widths, [0, *accumulate(widths)]
        self.column = min(self.column, len(widths) - 1)
        self.virtual_size = Size(self._edges[-1], len(people) + 1)
        self.call_after_refresh(self._reveal)
        self.refresh()

    def on_resize(self) -> None:
        self._reveal()

    def _reveal(self) -> None:
        if self.pane.selection.person in self.people:
            row, frozen = self.people.index(self.pane.selection.person), self.widths[0]
            left = self._edges[self.column] - frozen if self.column else self.scroll_offset.x
            region = Region(left, row, frozen + (self.widths[self.column] if self.column else 0), 2)
            self.scroll_to_region(region, animate=False, immediate=True)

    def render_line(self, y: int) -> Strip:
        (left, top), width = self.scroll_offset, self.size.width
        if not self.people or top + y > len(self.people):
            return Strip.blank(width, self.rich_style)
        first = bisect_right(self._edges, left + self.widths[0]) - 1
        columns = [0, *range(first, min(len(self.widths), bisect_right(self._edges, left + width)))]
        if y == 0:
            segments = [
                Segment(self.heading(at), Style(bold=True, underline=at == self.column))
                for at in columns
            ]
        else:
            person = self.people[top + y - 1]
            segments = self.cells(person, columns)
            if person == self.pane.selection.person:
                segments = [
                    Segment(segment.text, CURSOR) if at in (0, self.column) else segment
                    for at, segment in zip(columns, segments, strict=True)
                ]
        hidden = left + self.widths[0] - self._edges[first]
        line = Strip.join([Strip(segments[:1]), Strip(segments[1:]).crop(hidden)])
        return line.adjust_cell_length(width).apply_style(self.rich_style)

    def action_move(self, down: int, across: int) -> None:
        self._select(self.people.index(self.pane.selection.person) + down, self.column + across)

    def on_click(self, event: events.Click) -> None:
        if at := event.get_content_offset(self):
            x, y = at + self.scroll_offset
            column = 0 if at.x < self.widths[0] else bisect_right(self._edges, x) - 1
            self._select(y - 1 if at.y else self.people.index(self.pane.selection.person), column)
            if at.y == 0:
                self.heading_clicked()

    def heading_clicked(self) -> None:
        """Does nothing, unless a table sorts."""

    def _select(self, row: int, column: int) -> None:
        self.pane.selection.person = self.people[max(0, min(row, len(self.people) - 1))]
        self.column = max(self.FIRST_COLUMN, min(column, len(self.widths) - 1))
        self._reveal()
        self.post_message(Selected())

"""The groups themselves, in bands, with a cursor on the selected person."""

import math
from dataclasses import dataclass

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from boardmix.tui.app.widgets.group_columns import GroupColumn, columns_of
from boardmix.tui.app.widgets.pane import CURSOR, Pane, Selected, fitted, marked_name

_NARROWEST, _WIDEST = 13, 30


@dataclass(frozen=True)
class BandLayout:
    """How the groups are arranged in bands across the window."""

    across: int = 1
    width: int = _NARROWEST
    captions: int = 1  # lines above the names
    height: int = 1  # of a band, with its blank line

    def bands(self, groups: int) -> int:
        return math.ceil(groups / self.across)


class GroupsGrid(ScrollView, can_focus=True):
    """One session's groups as columns of names."""

    COMPONENT_CLASSES = {"groups--heading", "groups--caption", "groups--marked"}
    BINDINGS = [
        Binding("up", "person(-1)", show=False),
        Binding("down", "person(1)", show=False),
        Binding("left", "group(-1)", show=False),
        Binding("right", "group(1)", show=False),
        Binding("right_square_bracket,pagedown,shift+right", "session(1)", show=False),
        Binding("left_square_bracket,pageup,shift+left", "session(-1)", show=False),
    ]

    def __init__(self, pane: Pane) -> None:
        super().__init__()
        self._pane, self._selection, self._bands = pane, pane.selection, BandLayout()
        self._columns: list[GroupColumn] = []

    @property
    def _groups(self) -> list[tuple[int, ...]]:
        return [column.members for column in self._columns]

    @property
    def _cursor(self) -> tuple[int, int] | None:
        """Finds the selected person's column and place, unless they are away."""
        person = self._selection.person
        for at, column in enumerate(self._columns):
            if person in column.members:
                return at, column.members.index(person)
            if person == column.host:
                return at, -1
        return None

    def show(self, most_lines: int) -> int:
        """Returns the lines that all the groups take."""
        self._columns = columns_of(self._pane.document.now, self._selection.session)
        layout = self._bands = self._lay_out(most_lines)
        self.virtual_size = Size(0, layout.bands(len(self._groups)) * layout.height - 1)
        self.call_after_refresh(self._reveal)
        self.refresh()
        return self.virtual_size.height

    def _reveal(self) -> None:
        if cursor := self._cursor:
            layout = self._bands
            top, lines = cursor[0] // layout.across * layout.height, layout.height - 1
            if lines > self.size.height:
                top, lines = top + max(0, cursor[1]), layout.captions + 1
            self.scroll_to_region(Region(0, top, 1, lines), animate=False, immediate=True)

    def _lay_out(self, most_lines: int) -> BandLayout:
        """Chooses whole names if all groups then fit, or else short ones if that makes them fit."""
        event, count = self._pane.document.now.plan.event, len(self._groups)
        room, captions = max(_NARROWEST, self.size.width), 1 + len(self._columns[0].captions)
        height = captions + max(map(len, self._groups)) + 1
        whole = min(
            _WIDEST, max(_NARROWEST, 3 + max(cell_len(person.name) for person in event.people))
        )
        layouts = []
        for least in (whole, _NARROWEST):
            across = math.ceil(count / math.ceil(count / max(1, room // least)))
            layouts.append(BandLayout(across, min(_WIDEST, room // across), captions, height))
        fitting = (layout for layout in layouts if layout.bands(count) * height - 1 <= most_lines)
        return next(fitting, layouts[0])

    def render_line(self, y: int) -> Strip:
        layout = self._bands
        band, line = divmod(y + self.scroll_offset.y, layout.height)
        groups = range(len(self._columns))[band * layout.across : (band + 1) * layout.across]
        segments = [segment for group in groups for segment in self._cell(group, line)]
        return Strip(segments).adjust_cell_length(self.size.width).apply_style(self.rich_style)

    def _cell(self, group: int, line: int) -> list[Segment]:
        now, layout, column = self._pane.document.now, self._bands, self._columns[group]
        width, style = layout.width - 1, Style()
        if line == 0:
            text = fitted(column.heading, width)
            style = self.get_component_rich_style("groups--heading")
        elif line <= len(column.captions):
            text = fitted(column.captions[line - 1], width)
            style = self.get_component_rich_style("groups--caption")
            if column.host == self._selection.person and line == len(column.captions):
                style = CURSOR
        elif 0 <= line - layout.captions < len(column.members):
            person = column.members[line - layout.captions]
            text = marked_name(now, person, width, picked=person == self._selection.picked)
            if person == self._selection.person:
                style = CURSOR
            elif now.plan.event.people[person].type in now.marks:
                style = self.get_component_rich_style("groups--marked")
        else:
            text = " " * width
        return [Segment(text, style), Segment(" ")]

    def action_session(self, step: int) -> None:
        count = len(self._pane.document.now.plan.seats)
        self._selection.session = (self._selection.session + step) % count
        self._selection.picked = None
        self._columns = columns_of(self._pane.document.now, self._selection.session)
        self.post_message(Selected())

    def action_group(self, step: int) -> None:
        group, place = self._cursor or (-step, 0)
        target = self._next_filled(group, step)
        if target is None and self._selection.picked is None:
            self.action_session(step)
            target = self._next_filled(-1 if step > 0 else len(self._groups), step)
        if target is not None:
            self._select(target, place)

    def action_person(self, step: int) -> None:
        group, place = self._cursor or (0, -step)
        beyond = group + step * self._bands.across
        if not 0 <= place + step < len(self._groups[group]) and 0 <= beyond < len(self._groups):
            self._select(beyond, 0 if step > 0 else len(self._groups[beyond]))
        else:
            self._select(group, place + step)

    def on_click(self, event: events.Click) -> None:
        layout = self._bands
        if (at := event.get_content_offset(self)) and at.x // layout.width < layout.across:
            band, line = divmod(at.y + self.scroll_offset.y, layout.height)
            if (group := band * layout.across + at.x // layout.width) < len(self._groups):
                self._select(group, line - layout.captions)
                if event.chain == 2:
                    self.call_later(self.run_action, "screen.pick")

    def _next_filled(self, group: int, step: int) -> int | None:
        """Finds the next group that has anyone, since an edit in Excel can leave one empty."""
        onward = range(group + step, len(self._groups) if step > 0 else -1, step)
        return next((other for other in onward if self._groups[other]), None)

    def _select(self, group: int, place: int) -> None:
        if members := self._groups[group]:
            self._selection.person = members[max(0, min(place, len(members) - 1))]
            self.post_message(Selected())

"""One row of an agenda as it is being typed, and what is suggested for its empty cells.

A suggestion follows from the row's name and from the rows above. What was typed always stays.
"""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from boardmix.core.editing.pasted_agenda import usual_kind
from boardmix.core.language.text import fold
from boardmix.core.model.agenda import (
    default_day,
)
from boardmix.core.model.event import Event
from boardmix.core.model.session import Break, Session, hours_text
from boardmix.core.reading.inputs.clock import parse_minutes, parse_span
from boardmix.core.reading.inputs.session_row import (
    BREAK,
    PLENARY,
    is_break,
    is_plenary,
    split,
)

HEADINGS = ("Session", "Start", "Minutes", "Groups", "Size", "Rooms", "Topics", "Hosts", "Balance")
_FOR_GROUPS = ("Size", "Rooms", "Hosts", "Balance")  # what a row takes from one like it

_DAY = 24 * 60  # minutes, as are all times here
_USUAL_LENGTH = 30
LONGEST_ITEM = 4 * 60  # a longer wait for the next start is not taken for a row's length
_EARLIEST_MORNING = 7 * 60  # "2:00" after lunch is in the afternoon


@dataclass(frozen=True)
class RowDraft:
    """One row. `cells` go by English heading. `origin` is the plan's session that it continues.

    `item` is what the cells say, as long as none has changed. A suggested start is `gap` minutes
    after the end of the row above. A row of the default day remembers its `usual_groups`, and
    whether it still `has_usual_time`.
    """

    cells: dict[str, str]
    suggested: frozenset[str] = frozenset(HEADINGS)
    origin: int | None = None
    item: Session | Break | None = None
    gap: int = 0
    usual_groups: str = ""
    has_usual_time: bool = False

    @classmethod
    def blank(cls) -> Self:
        return cls(dict.fromkeys(HEADINGS, ""))

    @property
    def kind(self) -> str:
        """Tells a "break" from a "plenary" and a "discussion"."""
        if is_break(self.cells):
            return "break"
        return "plenary" if is_plenary(self.cells) else "discussion"

    @property
    def start(self) -> int | None:
        span = parse_span(self.cells["Start"])
        return span[0].hour * 60 + span[0].minute if span else None

    @property
    def end(self) -> int | None:
        minutes = parse_minutes(self.cells["Minutes"])
        return None if self.start is None or minutes is None else self.start + minutes

    def text(self, heading: str) -> str:
        """Gives a cell as one line."""
        return self.cells[heading].replace("\n", "; ")

    def typed(self, **texts: str) -> Self:
        """Gives the row with these cells as the user's own."""
        return replace(self._holding(texts), suggested=self.suggested - texts.keys())

    def suggesting(self, **texts: str) -> Self:
        """Gives the row with these texts in those of the cells that are only suggested."""
        return self._holding({name: texts[name] for name in texts.keys() & self.suggested})

    def released(self, *headings: str) -> Self:
        """Gives the row with these cells open to suggestions again."""
        return replace(self, suggested=self.suggested.union(headings))

    def _holding(self, texts: dict[str, str]) -> Self:
        cells = self.cells | texts
        return self if cells == self.cells else replace(self, cells=cells, item=None)


def with_texts(row: RowDraft, cells: dict[str, str], above: Sequence[RowDraft]) -> RowDraft:
    for heading in HEADINGS:
        if heading in cells:
            row = _with_text(row, heading, cells[heading], above)
    return row


def _with_text(row: RowDraft, heading: str, text: str, above: Sequence[RowDraft]) -> RowDraft:
    """Types in one cell, and sets the cells beside it that go with it."""
    if heading in ("Start", "Minutes"):
        row = replace(row, has_usual_time=False)
    elif heading == "Session" and row.has_usual_time and above and _is_users_own(above[-1]):
        # The user is typing an agenda over the default day, whose times mean nothing to them.
        row = replace(row, has_usual_time=False, gap=0).released("Start", "Minutes")
    if heading == "Start" and (span := parse_span(text)):
        row = row.typed(Start=clock_text(_start_meant(text, span[0], above)))
        return row.typed(Minutes=str(span[1])) if span[1] else row
    if heading == "Minutes" and (minutes := parse_minutes(text)):
        return row.typed(Minutes=str(minutes))
    changed = row.typed(**{heading: text})
    if heading == "Session" and not text:
        return changed.released("Session")
    if heading in ("Groups", "Size") and not (changed.cells["Groups"] or changed.cells["Size"]):
        return changed.released("Groups")
    if heading == "Groups" and row.kind == "discussion" and changed.kind != "discussion":
        has_one_room = len(split(row.cells["Rooms"], 0)) == 1
        return changed.released("Size", "Hosts", "Balance", *([] if has_one_room else ["Rooms"]))
    return changed


def _start_meant(text: str, time: datetime.time, above: Sequence[RowDraft]) -> int:
    """Gives a typed start in minutes. A bare "2:00" below the morning's rows is after noon."""
    start = time.hour * 60 + time.minute
    is_after_morning = any(one.start and one.start >= _EARLIEST_MORNING for one in above)
    is_bare = not text.startswith("0") and not any(map(str.isalpha, text))
    if is_bare and is_after_morning and 60 <= start < _EARLIEST_MORNING:
        return start + _DAY // 2
    return start


def _is_users_own(row: RowDraft) -> bool:
    return not row.has_usual_time or row.kind != "discussion"


def with_groups_suggested(event: Event, row: RowDraft, above: Sequence[RowDraft]) -> RowDraft:
    """Suggests what kind of item a row is, and the groups and rooms of the last one like it."""
    own = {name: "" if name in row.suggested else row.cells[name] for name in HEADINGS}
    rooms = split(own["Rooms"], 0) if own["Rooms"] else ()
    kind = row.kind
    if "Groups" in row.suggested:
        kind = _suggested_kind(own["Session"], len(rooms), own["Size"])
    alike = [one for one in reversed(above) if one.kind == kind]
    if kind != "discussion":
        if kind == "break":  # lunch is seldom where the coffee was
            alike = [one for one in alike if fold(one.cells["Session"]) == fold(own["Session"])]
        word = (BREAK if kind == "break" else PLENARY).text(event.language)
        room = alike[0].cells["Rooms"] if alike else ""
        return row.suggesting(Groups=word, Size="", Rooms=room, Hosts="", Balance="")

    model = (alike[0] if alike else RowDraft.blank()).cells
    groups = own["Groups"]
    if "Groups" in row.suggested:
        groups = _suggested_groups(event, row, model, len(rooms), own["Size"])
    is_like_model = groups == model["Groups"] and not own["Size"]
    taken = {name: model[name] if is_like_model else "" for name in _FOR_GROUPS}
    if groups.isdecimal() and len(groups) < 10 and not taken["Rooms"]:
        taken["Rooms"] = _rooms_for(int(groups), alike)
    return row.suggesting(Groups=groups, **taken)


def _suggested_kind(name: str, rooms: int, size: str) -> str:
    if rooms > 1 or size:
        return "discussion"
    return usual_kind(name) or ("plenary" if name and rooms == 1 else "discussion")


def _suggested_groups(
    event: Event, row: RowDraft, model: dict[str, str], own_rooms: int, own_size: str
) -> str:
    if own_size:
        return ""
    if own_rooms > 1:
        return str(own_rooms)
    if row.usual_groups and not model["Rooms"]:
        return row.usual_groups
    if row.usual_groups and "Session" in row.suggested and model["Groups"].isdecimal():
        return min(row.usual_groups, model["Groups"], key=int)  # no more groups than rooms
    if model["Groups"] or model["Size"]:
        return model["Groups"]
    return str(default_day(len(event.people), event.language)[0].groups)


def _rooms_for(groups: int, alike: Iterable[RowDraft]) -> str:
    """Takes the first rooms of the nearest row that has enough."""
    for row in alike:
        written, wanted = row.cells["Rooms"], row.cells["Groups"]
        rooms = split(written, int(wanted[:9]) if wanted.isdecimal() else 0)
        if written and len(rooms) >= groups:
            return ("; " if any("," in room for room in rooms) else ", ").join(rooms[:groups])
    return ""


def with_times_suggested(
    row: RowDraft, above: Sequence[RowDraft], below: Sequence[RowDraft]
) -> RowDraft:
    """Suggests a start as the row above ends, and the length of the last row like this one.

    If no such length was given, or it would overrun, the row lasts until the next one's own start.
    """
    if above:
        end = above[-1].end
        row = row.suggesting(Start="" if end is None else clock_text(end + row.gap))
    given = (one for one in reversed(above) if "Minutes" not in one.suggested)
    lengths = [parse_minutes(one.cells["Minutes"]) for one in given if one.kind == row.kind][:1]
    lengths += [minutes_between(row, one) for one in below if "Start" not in one.suggested]
    usual = "" if row.start is None else _USUAL_LENGTH
    return row.suggesting(Minutes=str(min(filter(None, lengths), default=usual)))


def minutes_between(row: RowDraft, following: RowDraft) -> int | None:
    """Counts the minutes between two starts, if they could be the first row's length."""
    if row.start is None or following.start is None:
        return None
    return wait if 0 < (wait := following.start - row.start) <= LONGEST_ITEM else None


def clock_text(minutes: int) -> str:
    return hours_text(datetime.time(*divmod(minutes % _DAY, 60)), None)

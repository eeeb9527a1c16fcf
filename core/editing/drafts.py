"""The day as it is being typed. Its cells are read as the Sessions sheet's are.

Cells that the user has not filled in are *suggested*: they follow from the row's name and from the
rows above, and are worked out again after every change. What was typed always stays.
"""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

from boardmix.core.editing.pasted_agenda import PastedAgenda, item_in, table_in, usual_kind
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.agenda import (
    default_day,
    is_for_everyone,
    items_of,
    planned_agenda,
    session_name,
)
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.model.session import Break, Session, hours_text
from boardmix.core.reading.inputs.clock import parse_minutes, parse_span
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.session_row import (
    BREAK,
    PLENARY,
    is_break,
    is_plenary,
    item_cells,
    item_from,
    split,
)

HEADINGS = ("Session", "Start", "Minutes", "Groups", "Size", "Rooms", "Topics", "Hosts", "Balance")
_FOR_GROUPS = ("Size", "Rooms", "Hosts", "Balance")  # what a row takes from one like it

_DAY = 24 * 60  # minutes, as are all times here
_FIRST_START = 9 * 60
_USUAL_LENGTH = 30
_LONGEST_CHANGEOVER = 15  # a row that starts later than this after the one above has its own time
_LONGEST_ITEM = 4 * 60  # a longer wait for the next start is not taken for a row's length
_EARLIEST_MORNING = 7 * 60  # "2:00" after lunch is in the afternoon


class RowError(InputError):
    """A cell that cannot be read. `row` counts from 0."""

    def __init__(self, message: str, row: int, heading: str) -> None:
        super().__init__(message)
        self.row, self.heading = row, heading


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


@dataclass(frozen=True)
class DayDraft:
    """The rows of an agenda for the people of `event`. Each change gives a new draft."""

    event: Event = field(compare=False)
    rows: tuple[RowDraft, ...]

    @classmethod
    def of(cls, event: Event) -> Self:
        origins = [None if isinstance(one, Break) else one for one in event.agenda]
        return cls(event, _drafted(event, items_of(event), origins))

    def items(self, doubts: list[str] | None = None) -> list[Session | Break]:
        """Reads the rows, or raises RowError."""
        chooser, items = PeopleSelector(self.event), list[Session | Break]()
        for at, (row, name) in enumerate(zip(self.rows, self._usual_names(), strict=True)):
            own: list[Phrase] = []
            place = row.cells["Session"] or name
            try:
                items.append(row.item or item_from(chooser, row.cells, name, own))
            except CellError as error:
                raise RowError(placed(place, error.problem), at, error.heading) from None
            if doubts is not None:
                doubts += (placed(place, doubt) for doubt in own)
        return items

    def overlaps(self) -> Iterator[Phrase]:
        """Names the rows that start too soon. A much earlier start is on another day."""
        for above, row in pairwise(self.rows):
            if above.start is None or above.end is None or row.start is None:
                continue
            if above.start - _LONGEST_ITEM < row.start < above.end and row.start != above.start:
                yield Phrase.of(
                    "{later} starts before {earlier} ends, at {time}.",
                    later=row.cells["Session"],
                    earlier=above.cells["Session"],
                    time=_clock(above.end),
                )

    def typed(self, at: int, heading: str, text: str) -> Self:
        """Puts text in a cell. One row past the last is a new row.

        A whole line of an agenda may be given for the name, as a console that knows no pasting
        sends it.
        """
        day = self.inserted(at) if at == len(self.rows) else self
        rows = list(day.rows)
        cells = (item_in(text) if heading == "Session" else None) or {heading: text}
        rows[at] = _with_texts(rows[at], cells, rows[:at])
        return day._with_rows(rows)

    def filled_down(self, at: int, heading: str, text: str) -> Self:
        """Pastes a block of cells from this one on, rightwards and down."""
        headings = HEADINGS[HEADINGS.index(heading) :]
        block = [cells for cells in table_in(text) if any(cells)][: max(0, MAX_SESSIONS - at)]
        day = self if self.rows or not block else self.inserted(0)
        rows = [*day.rows, *(RowDraft.blank() for _ in range(len(day.rows), at + len(block)))]
        for place, cells in enumerate(block, at):
            texts = dict(zip(headings, cells, strict=False))
            rows[place] = _with_texts(rows[place], texts, rows[:place])
        return self._with_rows(rows)

    def inserted(self, at: int) -> Self:
        row = RowDraft.blank()
        if at == 0:
            row = row.suggesting(Start=_clock(_FIRST_START))
        return self._with_rows([*self.rows[:at], row, *self.rows[at:]])

    def removed(self, at: int) -> Self:
        """The rows below keep their times."""
        rows = [*self.rows[:at], *self.rows[at + 1 :]]
        if at < len(rows):
            rows[at] = rows[at].typed(Start=rows[at].cells["Start"])
        return self._with_rows(rows)

    def exchanged(self, upper: int) -> Self:
        """Puts a row below the next one. Together they take the same stretch of the day."""
        rows = list(self.rows)
        first, second = (row.typed(Minutes=row.cells["Minutes"]) for row in rows[upper : upper + 2])
        rows[upper] = replace(second, gap=first.gap).typed(Start=first.cells["Start"])
        if "Start" in first.suggested:
            rows[upper] = rows[upper].released("Start")
        gap = 0 if first.end is None or second.start is None else max(0, second.start - first.end)
        rows[upper + 1] = replace(first, gap=gap).released("Start")
        return self._with_rows(rows)

    def cleared(self) -> Self:
        return replace(self, rows=())

    def with_pasted(self, agenda: PastedAgenda, at: int | None = None) -> Self:
        """Inserts the rows at `at`, or else takes them for the whole day. A row then continues
        the session of the same name, with its seats and rules.
        """
        origins = defaultdict(list)
        for row in self.rows if at is None else ():
            origins[fold(row.cells["Session"])].append(row.origin)
        above = () if at is None else self.rows[:at]
        rows: list[RowDraft] = []
        for cells in agenda.rows:
            namesakes = origins[fold(cells.get("Session", ""))]
            row = replace(RowDraft.blank(), origin=namesakes.pop(0) if namesakes else None)
            rows.append(_with_texts(row, cells, [*above, *rows]))
        for place, row in enumerate(rows):  # an item lasts until the next; no length is made up
            if "Minutes" in row.suggested and row.start is not None:
                wait = _wait(row, rows[place + 1]) if place + 1 < len(rows) else None
                rows[place] = row.typed(Minutes=str(wait or ""))
        return self._with_rows([*above, *rows, *(() if at is None else self.rows[at:])])

    def reshaped(self, sessions: str, size: str) -> Self:
        """Gives what --size and --rounds, or --sessions for such as 3x6, make of this day."""
        is_count = sessions.isdecimal() and len(sessions) < 10
        if not sessions and not size:
            return self
        planned = planned_agenda(
            self.items(),
            len(self.event.people),
            self.event.language,
            None if is_count else sessions or None,
            int(sessions) if is_count else None,
            size or None,
        )
        origins = [None if one.origin is None else self.rows[one.origin].origin for one in planned]
        return replace(self, rows=_drafted(self.event, [one.item for one in planned], origins))

    def _usual_names(self) -> Iterator[str]:
        """Gives each row the name that it has if it is given none."""
        number = 0
        for row in self.rows:
            if row.kind == "break":
                yield Phrase.of("Break").text(self.event.language)
            else:
                yield session_name(number, self.event.language)
                number += 1

    def _with_rows(self, rows: Sequence[RowDraft]) -> Self:
        """Works out every suggested cell, from the top down."""
        done: list[RowDraft] = []
        for at, row in enumerate(rows):
            row = _with_groups_suggested(self.event, row, done)
            done.append(_with_times_suggested(row, done, rows[at + 1 : at + 2]))
        names = replace(self, rows=tuple(done))._usual_names()
        named = (row.suggesting(Session=name) for row, name in zip(done, names, strict=True))
        return replace(self, rows=tuple(named))


def _drafted(
    event: Event, items: Sequence[Session | Break], origins: Sequence[int | None]
) -> tuple[RowDraft, ...]:
    """Makes rows of items. A cell counts as suggested only if the suggestion would not alter it."""
    chooser, rows = PeopleSelector(event), list[RowDraft]()
    usual = default_day(len(event.people), event.language)
    number = 0
    for item, origin in zip(items, origins, strict=True):
        written = item_cells(chooser, item)
        cells = {name: written.get(name, "") for name in HEADINGS}
        row = RowDraft(cells, frozenset(), origin, item)
        if rows and rows[-1].end is not None and row.start is not None:
            gap = row.start - rows[-1].end
            if 0 <= gap <= _LONGEST_CHANGEOVER:
                row = replace(row, gap=gap).released("Start")
        if not any(one.cells["Rooms"] for one in [*rows, row] if one.kind == row.kind):
            row = row.released("Rooms")
        if isinstance(item, Session):
            if item.name == session_name(number, event.language):
                row = row.released("Session")
            if item in usual and not is_for_everyone(item):
                row = replace(row, usual_groups=cells["Groups"], has_usual_time=True)
                row = row.released("Groups")
            number += 1
        rows.append(row)
    return tuple(rows)


def _with_texts(row: RowDraft, cells: dict[str, str], above: Sequence[RowDraft]) -> RowDraft:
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
        start = span[0].hour * 60 + span[0].minute
        is_after_morning = any(one.start and one.start >= _EARLIEST_MORNING for one in above)
        is_bare = not text.startswith("0") and not any(map(str.isalpha, text))
        if is_bare and is_after_morning and 60 <= start < _EARLIEST_MORNING:
            start += _DAY // 2
        row = row.typed(Start=_clock(start))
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


def _is_users_own(row: RowDraft) -> bool:
    return not row.has_usual_time or row.kind != "discussion"


def _with_groups_suggested(event: Event, row: RowDraft, above: Sequence[RowDraft]) -> RowDraft:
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


def _with_times_suggested(
    row: RowDraft, above: Sequence[RowDraft], below: Sequence[RowDraft]
) -> RowDraft:
    """A row starts when the one above ends, and lasts as long as the last one like it. If no such
    length was given, or it would overrun, the row lasts until the next one's own start.
    """
    if above:
        end = above[-1].end
        row = row.suggesting(Start="" if end is None else _clock(end + row.gap))
    given = (one for one in reversed(above) if "Minutes" not in one.suggested)
    lengths = [parse_minutes(one.cells["Minutes"]) for one in given if one.kind == row.kind][:1]
    lengths += [_wait(row, one) for one in below if "Start" not in one.suggested]
    usual = "" if row.start is None else _USUAL_LENGTH
    return row.suggesting(Minutes=str(min(filter(None, lengths), default=usual)))


def _wait(row: RowDraft, following: RowDraft) -> int | None:
    """Counts the minutes between two starts, if they could be the first row's length."""
    if row.start is None or following.start is None:
        return None
    return wait if 0 < (wait := following.start - row.start) <= _LONGEST_ITEM else None


def _clock(minutes: int) -> str:
    return hours_text(datetime.time(*divmod(minutes % _DAY, 60)), None)

"""The day as it is being typed. Its cells are read as the Sessions sheet's are.

Cells that the user has not filled in are *suggested*: they follow from the row's name and from the
rows above, and are worked out again after every change. What was typed always stays.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

from boardmix.core.editing.pasted_agenda import PastedAgenda, item_in, table_in
from boardmix.core.editing.row_drafts import (
    HEADINGS,
    LONGEST_ITEM,
    RowDraft,
    clock_text,
    minutes_between,
    with_groups_suggested,
    with_texts,
    with_times_suggested,
)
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
from boardmix.core.model.session import Break, Session
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.session_row import (
    item_cells,
    item_from,
)

_FIRST_START = 9 * 60  # minutes after midnight
_LONGEST_CHANGEOVER = 15  # a row that starts later than this after the one above has its own time


class RowError(InputError):
    """A cell that cannot be read. `row` counts from 0."""

    def __init__(self, message: str, row: int, heading: str) -> None:
        super().__init__(message)
        self.row, self.heading = row, heading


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
        selector, items = PeopleSelector(self.event), list[Session | Break]()
        for at, (row, name) in enumerate(zip(self.rows, self._usual_names(), strict=True)):
            own: list[Phrase] = []
            place = row.cells["Session"] or name
            try:
                items.append(row.item or item_from(selector, row.cells, name, own))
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
            if above.start - LONGEST_ITEM < row.start < above.end and row.start != above.start:
                yield Phrase.of(
                    "{later} starts before {earlier} ends, at {time}.",
                    later=row.cells["Session"],
                    earlier=above.cells["Session"],
                    time=clock_text(above.end),
                )

    def typed(self, at: int, heading: str, text: str) -> Self:
        """Puts text in a cell. One row past the last is a new row.

        A whole line of an agenda may be given for the name, as a console that knows no pasting
        sends it.
        """
        day = self.inserted(at) if at == len(self.rows) else self
        rows = list(day.rows)
        cells = (item_in(text) if heading == "Session" else None) or {heading: text}
        rows[at] = with_texts(rows[at], cells, rows[:at])
        return day._with_rows(rows)

    def filled_down(self, at: int, heading: str, text: str) -> Self:
        """Pastes a block of cells from this one on, rightwards and down."""
        headings = HEADINGS[HEADINGS.index(heading) :]
        block = [cells for cells in table_in(text) if any(cells)][: max(0, MAX_SESSIONS - at)]
        day = self if self.rows or not block else self.inserted(0)
        rows = [*day.rows, *(RowDraft.blank() for _ in range(len(day.rows), at + len(block)))]
        for place, cells in enumerate(block, at):
            texts = dict(zip(headings, cells, strict=False))
            rows[place] = with_texts(rows[place], texts, rows[:place])
        return self._with_rows(rows)

    def inserted(self, at: int) -> Self:
        """Puts a blank row before the row `at`."""
        row = RowDraft.blank()
        if at == 0:
            row = row.suggesting(Start=clock_text(_FIRST_START))
        return self._with_rows([*self.rows[:at], row, *self.rows[at:]])

    def removed(self, at: int) -> Self:
        """Takes a row out. The rows below keep their times."""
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
            rows.append(with_texts(row, cells, [*above, *rows]))
        for place, row in enumerate(rows):  # an item lasts until the next; no length is made up
            if "Minutes" in row.suggested and row.start is not None:
                wait = minutes_between(row, rows[place + 1]) if place + 1 < len(rows) else None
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
            row = with_groups_suggested(self.event, row, done)
            done.append(with_times_suggested(row, done, rows[at + 1 : at + 2]))
        names = replace(self, rows=tuple(done))._usual_names()
        named = (row.suggesting(Session=name) for row, name in zip(done, names, strict=True))
        return replace(self, rows=tuple(named))


def _drafted(
    event: Event, items: Sequence[Session | Break], origins: Sequence[int | None]
) -> tuple[RowDraft, ...]:
    """Makes rows of items. A cell counts as suggested only if the suggestion would not alter it."""
    selector, rows = PeopleSelector(event), list[RowDraft]()
    usual = default_day(len(event.people), event.language)
    number = 0
    for item, origin in zip(items, origins, strict=True):
        written = item_cells(selector, item)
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

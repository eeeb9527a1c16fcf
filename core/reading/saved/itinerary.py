"""The Itineraries sheet is a report, but people add columns to it and change its cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import say, spoken
from boardmix.core.language.text import fold
from boardmix.core.layout import NAME_HEADING, TYPE_HEADING, Key, spellings_of
from boardmix.core.model.directory import Directory
from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.extras import Additions
from boardmix.core.model.person_types import type_phrase
from boardmix.core.model.plan import HandEdit
from boardmix.core.reading.inputs.forms import additions
from boardmix.core.reading.saved.saved_book import Cell, SavedBook
from boardmix.core.reading.saved.stamp import SavedSession, column_line, fingerprint
from boardmix.core.reading.saved.walls import group_in
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.tables.locating import Wanted, locate
from boardmix.core.reading.texts.kinds import known_type

_NAME = spellings_of(NAME_HEADING)
_TABLE = Wanted(lambda text: NAME_HEADING if keyword(text) in _NAME else None, [{NAME_HEADING}])
_ABOVE_MEETINGS = 30  # rows, among which the names stand across the table of meetings
_SHOWN_TIME = re.compile(r"^\d+:\d\d ")  # a number format, which some programs save as text


@dataclass(frozen=True)
class Itinerary:
    """The Itineraries sheet as it was found.

    `names` is the column of names, and `sessions` are those that hold groups.
    """

    sheet: Sheet
    header: Row
    names: int
    sessions: list[int]
    rows: list[Row]


@lru_cache(maxsize=8_192)
def stop_in(text: str) -> tuple[int | None, str]:
    """The group and the room of "Group 2 · Oak"."""
    group, _, room = _SHOWN_TIME.sub("", text).partition(" · ")
    return group_in(group), room


def itinerary_of(sheet: Sheet) -> Itinerary | None:
    """Finds the table of a sheet that has a column of names, and columns that hold groups."""
    if (found := locate(sheet.rows, _TABLE)) is None:
        return None
    header, names = found.row, found.column(NAME_HEADING) or 0
    rows = [row for row in sheet.rows if row.number > header.number and row[names]]
    some = rows[:: 1 + len(rows) // 100]
    sessions = [
        at
        for at in header.cells
        if at != names and 4 * sum(stop_in(row[at])[0] is not None for row in some) > len(some)
    ]
    return Itinerary(sheet, header, names, sessions, rows) if sessions else None


def itinerary_additions(saved_book: SavedBook, table: Itinerary, event: Event) -> Additions:
    """Gathers what the user added to the Itineraries sheet."""
    language, header = saved_book.stamp.language, table.header
    names = [one.name for one in saved_book.stamp.sessions] + [one.name for one in event.sessions]
    names += [*saved_book.stamp.texts(Key.BREAK), *(pause.name for pause in event.breaks)]
    times = [say(language, "{session} time", session=name) for name in names]
    ours = set(map(fold, (TYPE_HEADING.text(language), *names, *times)))
    ours |= {fold(header[at]) for at in table.sessions if _is_as_saved(saved_book, table, at)}
    directory = Directory(event.people)

    def is_from_roster(column: int) -> bool:
        values = set(event.written(header[column])) if header[column] in event.columns else set()
        theirs = [row[column] for row in table.rows if directory.knows(row[table.names])]
        return 2 * sum(value in values for value in theirs) > len(theirs)

    filled = {at for row in table.sheet.rows if row.number >= header.number for at in row.cells}
    columns = [
        at
        for at in sorted(filled - {table.names})
        if fold(header[at]) not in ours and not is_from_roster(at)
    ]
    keys = {row.number: row[table.names] for row in table.rows}
    kept = {header[at]: at for at in sorted(filled.difference(columns))}
    return additions(table.sheet, header, kept, columns, keys)


class ItineraryCheck:
    """Finds what was changed on this report, and was not only left behind by a change elsewhere.

    `saved` has each of the event's sessions as it was saved.
    """

    def __init__(
        self, saved_book: SavedBook, table: Itinerary, event: Event, saved: Sequence[SavedSession]
    ) -> None:
        self._saved_book, self._stamp, self._table = saved_book, saved_book.stamp, table
        self._event, self._saved = event, saved
        self._directory = Directory(event.people)
        self._people = [self._directory.get(row[table.names]) for row in table.rows]
        headings = [one.name for one in saved]
        columns = {table.header[at]: at for at in table.sessions}
        self._columns = {
            at: columns[name]
            for at, name in enumerate(headings)
            if name in columns and headings.count(name) == 1
        }

    def changed_seat(self, meetings: Sheet, seats: Seating) -> Cell | None:
        """Finds the first name, group or room that was changed, or row that was deleted."""
        table = self._table
        printed = self._stamp.printed or {fingerprint(row.first) for row in meetings.rows}
        changed = {
            at: column
            for at, column in self._columns.items()
            if not _is_as_saved(self._saved_book, table, column)
        }
        is_stale = False
        for row, person in zip(table.rows, self._people, strict=True):
            if person is None:
                if printed and fingerprint(row[table.names]) not in printed:
                    return Cell("", row.number, table.names)
                continue
            for at, column in changed.items():
                difference = self._difference(at, person, seats[at][person], row[column])
                if difference == "group" and not is_stale:
                    is_stale = not self._meets_as_saved(meetings, seats, person)
                if difference == "room" or (difference == "group" and not is_stale):
                    return Cell("", row.number, column)
        return self._deleted_row(seats, printed)

    def edits(self, seats: Seating, groups: Sequence[Mapping[int, int]]) -> Iterator[HandEdit]:
        """Finds who was moved on the sessions' sheets, by the columns here that are as saved.

        `groups` has, for each session, each group's number now by its number then.
        """
        for at, column in self._columns.items():
            if not groups[at] or not _is_as_saved(self._saved_book, self._table, column):
                continue
            moved = []
            for row, person in zip(self._table.rows, self._people, strict=True):
                then, _ = stop_in(row[column])
                old = NOWHERE if then is None else groups[at].get(then)
                if person is not None and seats[at][person] not in (old, NOWHERE):
                    moved.append(self._event.people[person].name)
            if moved:
                yield HandEdit(at, tuple(moved))

    def changed_detail(self, overview: Sheet) -> Cell | None:
        """Finds the first heading, type, time or e-mail address that was changed."""
        table = self._table
        if (column := self._renamed_session()) is not None:
            return Cell("", table.header.number, column)
        meant = self._meant_columns(overview)
        for column, heading in table.header.cells.items():
            if heading not in meant or _is_as_saved(self._saved_book, table, column):
                continue
            for row, person in zip(table.rows, self._people, strict=True):
                text = _gist(row[column])
                if person is not None and all(text != _gist(one[person]) for one in meant[heading]):
                    return Cell("", row.number, column)
        return None

    def _difference(
        self, at: int, person: int, seat: int, text: str
    ) -> Literal["group", "room", ""]:
        """Says how a cell differs from a person's seat."""
        now, was = self._event.sessions[at], self._saved[at]
        if self._event.people[person].name in (*now.hosts, *(was.hosts or ())):
            return ""
        group, place = stop_in(text)
        if seat != (NOWHERE if group is None else group):
            return "group"
        if group is None or not place:
            return ""
        known = {*now.rooms, *now.topics, *(was.rooms or ()), *(was.topics or ())}
        return "" if place in known or known.issuperset(place.split(" · ")) else "room"

    def _meets_as_saved(self, sheet: Sheet, seats: Seating, person: int) -> bool:
        """Tells whether someone's meetings are still those of the report.

        If not, it is the sessions' sheets that were changed, and the itineraries are only stale.
        """
        directory, counted = self._directory, list(seats)
        if not self._stamp.format.counts_plenaries:
            counted = [seats[at] for at in self._event.discussions]
        top = sheet.rows[:_ABOVE_MEETINGS]
        across = max(top, key=lambda row: len(row.cells), default=Row(0, {}))
        others = {at: directory.get(name) for at, name in across.cells.items()}
        rows = (
            row for row in sheet.rows if row is not across and directory.get(row.first) == person
        )
        if not any(others.values()) or (theirs := next(rows, None)) is None:
            return True  # a large event has no such table
        return all(
            str(sum(row[person] == row[other] != NOWHERE for row in counted)) == (theirs[at] or "0")
            for at, other in others.items()
            if other is not None and other != person
        )

    def _deleted_row(self, seats: Seating, printed: Collection[str]) -> Cell | None:
        table, listed = self._table, set(self._people)
        for person, one in enumerate(self._event.people):
            is_seated = any(row[person] != NOWHERE for row in seats)
            if person not in listed and is_seated and fingerprint(one.name) in printed:
                return Cell("", min(person + 1, len(table.rows)) + table.header.number, table.names)
        return None

    def _renamed_session(self) -> int | None:
        stamp, table = self._stamp, self._table
        names = {*stamp.own_columns, *(one.name for one in self._event.sessions)}
        # Without a record of the day, the saved names were taken from these very headings.
        names |= {one.name if stamp.format.records_the_day else one.tab for one in stamp.sessions}
        strange = [at for at in table.sessions if table.header[at] not in names]
        return strange[0] if strange and len(table.sessions) <= len(stamp.sessions) else None

    def _meant_columns(self, overview: Sheet) -> dict[str, list[Sequence[str]]]:
        """Gives, by heading, the columns that would be right: as things are, or as they were."""
        stamp, event = self._stamp, self._event
        meant: dict[str, list[Sequence[str]]] = defaultdict(list)
        types = [
            spoken(type_phrase(one.type, event.employee_word), stamp.language) if one.type else ""
            for one in event.people
        ]
        old = [types[person] for person in self._people if person is not None]
        if any(types) and (stamp.format.records_the_day or _is_counted(overview, old)):
            meant[TYPE_HEADING.text(stamp.language)] = [types]
        if not stamp.format.records_the_day:
            return meant
        for column in event.columns:
            if fingerprint(column) in stamp.printed and column not in stamp.own_columns:
                meant[column] = [event.written(column)]
        for now, was in zip(event.sessions, self._saved, strict=True):
            for name in {now.name, was.name}:
                heading = say(stamp.language, "{session} time", session=name)
                meant[heading] += [[hours] * len(types) for hours in (now.hours, was.hours or "")]
        return meant


def _gist(text: str) -> str:
    return known_type(text) or fold(text)


def _is_as_saved(saved_book: SavedBook, table: Itinerary, column: int) -> bool:
    """Never in format 1, which does not say."""
    pairs = ((row[table.names], row[column]) for row in table.rows)
    return fingerprint(column_line(pairs)) in saved_book.stamp.printed


def _is_counted(overview: Sheet, types: Sequence[str]) -> bool:
    """Tells whether the saved people still have as many of each type as Overview says."""
    top = " ".join(row.first for row in overview.rows[:5])
    return all(f" {count:,} {kind}" in top for kind, count in Counter(filter(None, types)).items())

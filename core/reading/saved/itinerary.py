"""The Itineraries sheet is a report, but people add columns to it and change its cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import say, spoken
from boardmix.core.language.text import fold
from boardmix.core.layout import NAME_HEADING, TYPE_HEADING, Key, spellings_of
from boardmix.core.model.directory import Directory
from boardmix.core.model.event import NOWHERE, Event, Seating, type_phrase
from boardmix.core.model.extras import Additions
from boardmix.core.reading.inputs.forms import HEADING_DEPTH, additions
from boardmix.core.reading.saved.evidence import Cell, Evidence
from boardmix.core.reading.saved.stamp import SavedSession, column_line, fingerprint
from boardmix.core.reading.saved.walls import group_in
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.texts.kinds import known_type

_NAME = spellings_of(NAME_HEADING)
_SHOWN_TIME = re.compile(r"^\d+:\d\d ")  # a number format, which some programs save as text


@dataclass(frozen=True)
class Itinerary:
    """`names` is the column of names, and `sessions` are those that hold groups."""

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
    for header in sheet.rows[:HEADING_DEPTH]:
        if names := [at for at, text in header.cells.items() if keyword(text) in _NAME]:
            rows = [row for row in sheet.rows if row.number > header.number and row[names[0]]]
            some = rows[:: 1 + len(rows) // 100]
            sessions = [
                at
                for at in header.cells
                if at != names[0]
                and 4 * sum(stop_in(row[at])[0] is not None for row in some) > len(some)
            ]
            return Itinerary(sheet, header, names[0], sessions, rows) if sessions else None
    return None


def itinerary_additions(evidence: Evidence, table: Itinerary, event: Event) -> Additions:
    language, header = evidence.stamp.language, table.header
    names = [one.name for one in evidence.stamp.sessions] + [one.name for one in event.sessions]
    names += [*evidence.stamp.texts(Key.BREAK), *(pause.name for pause in event.breaks)]
    times = [say(language, "{session} time", session=name) for name in names]
    ours = set(map(fold, (TYPE_HEADING.text(language), *names, *times)))
    ours |= {fold(header[at]) for at in table.sessions if _is_as_saved(evidence, table, at)}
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


def change_in(
    evidence: Evidence,
    table: Itinerary,
    meetings: Sheet | None,
    event: Event,
    seats: Seating,
    saved: Sequence[SavedSession],
) -> Cell | None:
    """The first cell that was changed here, and not only left behind by a change elsewhere."""
    directory, headings = Directory(event.people), [one.name for one in saved]
    columns = {table.header[at]: at for at in table.sessions}
    day = [
        (columns[name], at)
        for at, name in enumerate(headings)
        if name in columns and headings.count(name) == 1
        if not _is_as_saved(evidence, table, columns[name])
    ]
    printed = evidence.stamp.printed or {
        fingerprint(row.first) for row in (meetings.rows if meetings else ())
    }
    pairs = list(zip(event.sessions, saved, strict=True))
    hosts = [{*now.hosts, *(was.hosts or ())} for now, was in pairs]
    rooms = [
        {*now.rooms, *now.topics, *(was.rooms or ()), *(was.topics or ())} for now, was in pairs
    ]
    is_stale = False
    counted = [seats[at] for at in event.discussions] if evidence.stamp.version > 2 else seats
    for row in table.rows:
        if (person := directory.get(row[table.names])) is None:
            if printed and fingerprint(row[table.names]) not in printed:
                return Cell("", row.number, table.names)
            continue
        for column, at in day:
            if event.people[person].name in hosts[at]:
                continue
            group, room = stop_in(row[column])
            if group is None or seats[at][person] != group:
                if is_stale or (group is None and seats[at][person] == NOWHERE):
                    continue
                if meetings is None or _meets_as_saved(meetings, directory, counted, person):
                    return Cell("", row.number, column)
                is_stale = True
            elif room and room not in rooms[at] and not set(room.split(" · ")) <= rooms[at]:
                return Cell("", row.number, column)
    listed = {directory.get(row[table.names]) for row in table.rows}
    for person, one in enumerate(event.people):
        is_seated = any(row[person] != NOWHERE for row in seats)
        if person not in listed and is_seated and fingerprint(one.name) in printed:
            return Cell("", min(person + 1, len(table.rows)) + table.header.number, table.names)
    return None


def change_beside(
    evidence: Evidence,
    table: Itinerary,
    overview: Sheet | None,
    event: Event,
    saved: Sequence[SavedSession],
) -> Cell | None:
    """The first heading, type, time or e-mail address that was changed here."""
    stamp, header, directory = evidence.stamp, table.header, Directory(event.people)
    names = {one.name for one in event.sessions}
    names |= {one.name if stamp.version > 1 else one.tab for one in stamp.sessions}
    strange = [at for at in table.sessions if header[at] not in {*names, *stamp.own_columns}]
    if strange and len(table.sessions) <= len(stamp.sessions):
        return Cell("", header.number, strange[0])

    types = [
        spoken(type_phrase(p.type, event.employee_word), stamp.language) if p.type else ""
        for p in event.people
    ]
    meant: dict[str, list[Sequence[str]]] = {}
    listed = (directory.get(row[table.names]) for row in table.rows)
    old = [types[person] for person in listed if person is not None]
    if any(types) and (stamp.version > 1 or _is_counted(overview, old)):
        meant[TYPE_HEADING.text(stamp.language)] = [types]
    if stamp.version > 1:
        copied = [one for one in event.columns if fingerprint(one) in stamp.printed]
        meant |= {one: [event.written(one)] for one in copied if one not in stamp.own_columns}
        for now, was in zip(event.sessions, saved, strict=True):
            for name in {now.name, was.name}:
                meant.setdefault(say(stamp.language, "{session} time", session=name), []).extend(
                    [hours] * len(types) for hours in (now.hours, was.hours or "")
                )
    for column, heading in header.cells.items():
        if heading in meant and not _is_as_saved(evidence, table, column):
            for row in table.rows:
                person, text = directory.get(row[table.names]), _gist(row[column])
                if person is not None and all(text != _gist(one[person]) for one in meant[heading]):
                    return Cell("", row.number, column)
    return None


def _gist(text: str) -> str:
    return known_type(text) or fold(text)


def _is_as_saved(evidence: Evidence, table: Itinerary, column: int) -> bool:
    """Never in format 1, which does not say."""
    pairs = ((row[table.names], row[column]) for row in table.rows)
    return fingerprint(column_line(pairs)) in evidence.stamp.printed


def _is_counted(overview: Sheet | None, types: Sequence[str]) -> bool:
    """Whether those who were saved still have as many of each type as the top of Overview says."""
    top = " ".join(row.first for row in overview.rows[:5]) if overview else ""
    return all(f" {count:,} {kind}" in top for kind, count in Counter(filter(None, types)).items())


def _meets_as_saved(
    sheet: Sheet, directory: Directory, seats: Sequence[Sequence[int]], person: int
) -> bool:
    """If not, it is the sessions' sheets that were changed, and the itineraries are only stale."""
    across = max(sheet.rows[:HEADING_DEPTH], key=lambda row: len(row.cells), default=Row(0, {}))
    others = {at: directory.get(name) for at, name in across.cells.items()}
    rows = (row for row in sheet.rows if row is not across and directory.get(row.first) == person)
    if not any(others.values()) or (theirs := next(rows, None)) is None:
        return True  # a large event has no such table
    return all(
        str(sum(row[person] == row[other] != NOWHERE for row in seats)) == (theirs[at] or "0")
        for at, other in others.items()
        if other is not None and other != person
    )

"""A plain table as a Plan: one row a person, and one `Session N` column a session."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold
from boardmix.core.model.agenda import (
    ONE_SESSION,
    has_own_topics,
    is_for_everyone,
    sessions_and_breaks,
)
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Rule
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.reading.groups.labels import ABSENT, group_numbers
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rules import listed_rules
from boardmix.core.reading.inputs.sessions import listed_agenda
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.sheets import Book
from boardmix.core.reading.texts.headings import session_number

_GroupsByCell = dict[str, tuple[int, ...]]


def session_columns(roster: Roster) -> list[int]:
    """The `Session N` columns in the order of N, if any of them is filled in."""
    numbered = [
        (number, at) for at, title in enumerate(roster.columns) if (number := session_number(title))
    ]
    is_filled = any(person.details[at] for person in roster.people for _, at in numbered)
    return [at for _, at in sorted(numbered)] if is_filled else []


@dataclass(frozen=True)
class _SessionColumn:
    """One session as a column gives it. Each person has any number of `groups`, from 0."""

    session: Session
    groups: list[tuple[int, ...]]
    absent: tuple[int, ...]


def read_plain_plan(book: Book, hints: Hints) -> Plan:
    """Reads the table, with any Sessions and Rules sheets beside it."""
    roster = read_roster(book, hints)
    columns = session_columns(roster)
    if not columns:
        raise InputError(
            Phrase.of(
                "{file} is a roster, not a plan: it has no columns Session 1, Session 2… "
                "Make a plan with `boardmix solve`.",
                file=book.file,
            )
        )
    warnings = list(roster.warnings)
    bare = Event(roster.people, ONE_SESSION, columns=roster.columns, language=roster.language)
    agenda = listed_agenda(book, PeopleSelector(bare, roster.type_heading), warnings)
    stated, breaks = sessions_and_breaks(agenda)
    places = _places_in_day(book, stated, len(columns))
    warnings += _unread_sessions(book, roster, columns)
    read = {
        place: _column(book, roster, column, stated[place] if stated else None)
        for place, column in zip(places, columns, strict=True)
    }
    day = range(len(stated) or len(columns))
    sessions = tuple(read[at].session if at in read else stated[at] for at in day)
    event = replace(_people_alone(roster, columns), sessions=sessions, breaks=breaks)
    rules = listed_rules(book, PeopleSelector(event, roster.type_heading), warnings)
    absences = [Rule("absent", one.absent, (at,)) for at, one in read.items() if one.absent]
    event = replace(event, rules=(*rules, *absences), warnings=tuple(warnings))
    seats = tuple(_seats(read[at]) if at in read else plenary_seats(event, at) for at in day)
    misprints = (
        doubled(one.session.name, person.name, groups[0], other)
        for one in read.values()
        for person, groups in zip(roster.people, one.groups, strict=True)
        for other in groups[1:]
    )
    return Plan(event, seats, misprints=tuple(misprints))


def _places_in_day(book: Book, stated: Sequence[Session], columns: int) -> Sequence[int]:
    """Gives each column's session. The table has a column for each plenary, or for none of them."""
    if len(stated) in (0, columns):
        return range(columns)
    discussions = [at for at, session in enumerate(stated) if not is_for_everyone(session)]
    if len(discussions) != columns:
        raise InputError(
            Phrase.of(
                "{file}: the Sessions sheet lists {sessions}, but the "
                "table has {columns} headed Session N. Make them agree.",
                file=book.file,
                sessions=counted(len(discussions) or len(stated), "session"),
                columns=counted(columns, "column"),
            )
        )
    return discussions


def _unread_sessions(book: Book, roster: Roster, columns: Sequence[int]) -> list[Phrase]:
    return [
        Phrase.of(
            '{file}: the column "{column}" was not read as a session. Head one Session N.',
            file=book.file,
            column=title,
        )
        for at, title in enumerate(roster.columns)
        if at not in columns and re.match(r"(?:session|round|第) ?\d", fold(title))
    ]


def _people_alone(roster: Roster, columns: Sequence[int]) -> Event:
    """Makes an event of the people, less the columns that hold their groups."""
    others = [at for at in range(len(roster.columns)) if at not in columns]
    people = tuple(
        replace(person, details=tuple(person.details[at] for at in others))
        for person in roster.people
    )
    return Event(
        people=people,
        sessions=ONE_SESSION,
        columns=tuple(roster.columns[at] for at in others),
        language=roster.language,
        understood=roster.understood,
        title=roster.title,
        employee_titles=roster.employee_titles,
    )


def _seats(column: _SessionColumn) -> tuple[int, ...]:
    return tuple(groups[0] if groups else NOWHERE for groups in column.groups)


def plenary_seats(event: Event, at: int) -> tuple[int, ...]:
    """Seats everyone who is present at a session in its one group."""
    present = event.present[at]
    return tuple(0 if person in present else NOWHERE for person in range(len(event.people)))


def doubled(session: str, name: str, first: int, second: int) -> Phrase:
    """Says that someone is in two groups of one session."""
    return Phrase.of(
        "{session}: {name} is doubled, in group {first} and group {second}.",
        session=session,
        name=name,
        first=first + 1,
        second=second + 1,
    )


def _column(book: Book, roster: Roster, column: int, stated: Session | None) -> _SessionColumn:
    """Reads a column whose groups are numbers, or else the names of rooms."""
    title, cells = roster.columns[column], [person.details[column] for person in roster.people]
    place = Phrase.of('{file}, column "{column}"', file=book.file, column=title)
    absences = set(filter(ABSENT.matches, set(cells)))
    filled = [cell for cell in cells if cell and cell not in absences]
    groups: _GroupsByCell
    if stated and stated.rooms and set(map(fold, filled)) <= set(map(fold, stated.rooms)):
        session, groups = stated, {cell: (stated.find_group(cell) or 0,) for cell in set(filled)}
    else:
        session, groups = _by_number(place, title, filled) or _by_room(title, filled)
        if session.groups > len(cells):
            raise InputError(
                Phrase.of(
                    "{place}: group {number} is more than there are people. Number groups from 1.",
                    place=place,
                    number=session.groups,
                )
            )
        session = _as_stated(place, session, stated) if stated else session
    absent = tuple(person for person, cell in enumerate(cells) if cell in absences)
    return _SessionColumn(session, [groups.get(cell, ()) for cell in cells], absent)


def _by_number(
    place: str, title: str, cells: Sequence[str]
) -> tuple[Session, _GroupsByCell] | None:
    """Reads groups that are numbered from 1, or from 0. Gives None if most are not numbers."""
    numbers = {cell: group_numbers(cell) for cell in cells}
    if odd := [cell for cell in cells if not numbers[cell]]:
        if 2 * len(odd) >= len(cells):
            return None
        raise InputError(
            Phrase.of(
                '{place}: "{text}" is not a group number. Write a number, or "absent".',
                place=place,
                text=odd[0],
            )
        )
    first = 0 if any(0 in found for found in numbers.values()) else 1
    groups = {cell: tuple(number - first for number in found) for cell, found in numbers.items()}
    return Session(title, 1 + max(map(max, groups.values()), default=0)), groups


def _by_room(title: str, cells: Sequence[str]) -> tuple[Session, _GroupsByCell]:
    spellings = {fold(cell): cell for cell in reversed(cells)}
    numbers = {key: group for group, key in enumerate(sorted(spellings))}
    session = Session(title, len(numbers), rooms=tuple(spellings[key] for key in numbers))
    return session, {cell: (numbers[fold(cell)],) for cell in cells}


def _as_stated(place: str, found: Session, stated: Session) -> Session:
    """Gives the session of the Sessions sheet, with any rooms that only its column names."""
    if found.groups > stated.groups or (found.rooms and (stated.rooms or stated.hosts)):
        raise InputError(
            Phrase.of(
                "{place} has groups or rooms that the Sessions sheet does not. Make them agree.",
                place=place,
            )
        )
    if not found.rooms:
        return stated
    fits = found.groups == stated.groups or not has_own_topics(stated)
    return replace(
        stated,
        groups=found.groups,
        rooms=found.rooms,
        sizes=stated.sizes[: found.groups],
        topics=stated.topics if fits else (),
    )

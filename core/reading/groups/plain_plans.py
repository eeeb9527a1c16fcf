"""A plain table as a Plan: one row a person, and one `Session N` column a session."""

import re
from dataclasses import replace

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold
from boardmix.core.model.agenda import ONE_SESSION, is_for_everyone, resized, sessions_and_breaks
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Rule, Session
from boardmix.core.model.plan import Plan
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.people import Chooser
from boardmix.core.reading.inputs.rules import listed_rules
from boardmix.core.reading.inputs.sessions import listed_agenda
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.sheets import Book
from boardmix.core.reading.texts.headings import session_number

_ABSENT = words("- – — absent away n/a 缺席")
_NUMBER = r"(?:group|table|第)? ?(\d{1,4})(?:\.0)? ?[组組]?"


def session_columns(roster: Roster) -> list[int]:
    """The `Session N` columns in the order of N, if any of them is filled in."""
    numbered = [
        (number, at) for at, title in enumerate(roster.columns) if (number := session_number(title))
    ]
    is_filled = any(person.details[at] for person in roster.people for _, at in numbered)
    return [at for _, at in sorted(numbered)] if is_filled else []


def read_plain_plan(book: Book, hints: Hints) -> Plan:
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
    agenda = listed_agenda(book, Chooser(bare, roster.type_heading), warnings)
    whole_day, breaks = sessions_and_breaks(agenda)
    # The table may have a column for each plenary, or for none of them.
    has_plenaries = len(whole_day) == len(columns)
    places = [at for at, one in enumerate(whole_day) if has_plenaries or not is_for_everyone(one)]
    listed_day = [whole_day[at] for at in places]
    if listed_day and len(listed_day) != len(columns):
        raise InputError(
            Phrase.of(
                "{file}: the Sessions sheet lists {sessions}, but the "
                "table has {columns} headed Session N. Make them agree.",
                file=book.file,
                sessions=counted(len(listed_day), "session"),
                columns=counted(len(columns), "column"),
            )
        )
    warnings += [
        Phrase.of(
            '{file}: the column "{column}" was not read as a session. Head one Session N.',
            file=book.file,
            column=title,
        )
        for at, title in enumerate(roster.columns)
        if at not in columns and re.match(r"(?:session|round|第) ?\d", fold(title))
    ]
    sessions, seats, absences = [], [], []
    misprints: list[Phrase] = []
    for number, at in enumerate(columns):
        cells = [person.details[at] for person in roster.people]
        stated = listed_day[number] if listed_day else None
        place = Phrase.of('{file}, column "{column}"', file=book.file, column=roster.columns[at])
        session, groups = _column(place, roster.columns[at], cells, stated)
        sessions.append(session)
        seats.append(tuple(found[0] if found else NOWHERE for found in groups))
        for person, found in zip(roster.people, groups, strict=True):
            misprints += [
                doubled(session.name, person.name, found[0], other) for other in found[1:]
            ]
        if away := tuple(person for person, cell in enumerate(cells) if fold(cell) in _ABSENT):
            absences.append(Rule("absent", away, (places[number] if places else number,)))

    plenaries = [at for at in range(len(whole_day)) if at not in places]
    for at in plenaries:
        sessions.insert(at, whole_day[at])
        seats.insert(at, ())
    others = [at for at in range(len(roster.columns)) if at not in columns]
    people = tuple(
        replace(person, details=tuple(person.details[at] for at in others))
        for person in roster.people
    )
    event = Event(
        people=people,
        sessions=tuple(sessions),
        breaks=breaks,
        columns=tuple(roster.columns[at] for at in others),
        language=roster.language,
        understood=roster.understood,
        title=roster.title,
        employee_titles=roster.employee_titles,
    )
    rules = listed_rules(book, Chooser(event, roster.type_heading), warnings)
    event = replace(event, rules=(*rules, *absences), warnings=tuple(warnings))
    for at in plenaries:
        seats[at] = plenary_seats(event, at)
    return Plan(event, tuple(seats), misprints=tuple(misprints))


def plenary_seats(event: Event, at: int) -> tuple[int, ...]:
    """Seats everyone who is present at a session in its one group."""
    present = event.present[at]
    return tuple(0 if person in present else NOWHERE for person in range(len(event.people)))


def doubled(session: str, name: str, first: int, second: int) -> Phrase:
    return Phrase.of(
        "{session}: {name} is doubled, in group {first} and group {second}.",
        session=session,
        name=name,
        first=first + 1,
        second=second + 1,
    )


def _column(
    place: str, title: str, cells: list[str], stated: Session | None
) -> tuple[Session, list[list[int]]]:
    """The session, and each person's groups in it. Groups are numbers, or else names of rooms."""
    filled = [cell for cell in cells if cell and fold(cell) not in _ABSENT]
    numbers = {
        cell: [int(number) for number in re.findall(r"\d+", fold(cell).removesuffix(".0"))]
        for cell in filled
        if re.fullmatch(f"{_NUMBER}(?: ?[,;/&+、] ?{_NUMBER})*", fold(cell))
    }
    if stated and stated.rooms and set(map(fold, filled)) <= set(map(fold, stated.rooms)):
        session, groups = stated, {cell: [stated.find_group(cell) or 0] for cell in set(filled)}
    elif len(numbers) == len(set(filled)):
        first = int(all(0 not in found for found in numbers.values()))
        groups = {cell: [number - first for number in found] for cell, found in numbers.items()}
        session = Session(title, 1 + max((max(found) for found in groups.values()), default=0))
    elif 2 * sum(cell in numbers for cell in filled) > len(filled):
        odd = next(cell for cell in filled if cell not in numbers)
        raise InputError(
            Phrase.of(
                '{place}: "{text}" is not a group number. Write a number, or "absent".',
                place=place,
                text=odd,
            )
        )
    else:
        spellings = {fold(cell): cell for cell in reversed(filled)}
        rooms = tuple(spellings[key] for key in sorted(spellings))
        session = Session(title, len(rooms), rooms=rooms)
        groups = {cell: [session.find_group(cell) or 0] for cell in set(filled)}
    if session.groups > len(cells):
        raise InputError(
            Phrase.of(
                "{place}: group {number} is more than there are people. Number groups from 1.",
                place=place,
                number=session.groups,
            )
        )
    if stated and session is not stated:
        if session.groups > stated.groups or (session.rooms and (stated.rooms or stated.hosts)):
            raise InputError(
                Phrase.of(
                    "{place} has groups or rooms that the Sessions sheet does not. "
                    "Make them agree.",
                    place=place,
                )
            )
        session = (
            replace(
                resized(stated, session.groups, (), len(cells)),
                sizes=stated.sizes,
                elastic=stated.elastic,
                least_size=stated.least_size,
                rooms=session.rooms,
            )
            if session.rooms
            else stated
        )
    return session, [groups.get(cell, []) for cell in cells]

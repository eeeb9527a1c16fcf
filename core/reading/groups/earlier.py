"""Earlier groups as people keep them, for --history: any file that boardmix did not save."""

from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names
from boardmix.core.layout import RULES_SHEETS, SESSIONS_SHEETS
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Person
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.reading.groups.grids import groups_in_grid
from boardmix.core.reading.groups.labels import (
    NEARLY_ALL,
    Acquaintances,
    FoundGroups,
    ListedGroup,
    is_session_label,
)
from boardmix.core.reading.groups.tables import groups_in_table
from boardmix.core.reading.roster.people import encoding_warnings
from boardmix.core.reading.sheets import Book, Sheet


def read_earlier_groups(book: Book, today: Event) -> Plan:
    """Today's people tell a name from a team's name. Only who sat with whom is kept."""
    found, by_first_name = _found_by_any_name(book, today)
    if not found:
        raise InputError(
            Phrase.of(
                "{file}: found no earlier groups of today's people. Give one row a person, with "
                "columns such as Name, Week 1, Week 2; or one column a team, under its name.",
                file=book.file,
            )
        )
    days = {name: _sessions(one.groups) for name, one in found.items()}
    read = [name for name in found if is_session_label(name)]
    read = read or [max(found, key=lambda name: len(days[name]))]
    warnings = [*encoding_warnings(book), *(text for name in read for text in found[name].warnings)]
    if by_first_name:
        warnings.append(Phrase.of("People were matched to today's by their first names."))
    if unread := [name for name in found if name not in read]:
        warnings.append(
            Phrase.of(
                "Earlier groups were read from sheet {read}, not from {unread}. "
                "To have several read, name them Week 1, Week 2 and so on.",
                read=listed(read),
                unread=listed(unread),
            )
        )
    sessions = [session for name in read for session in days[name]]
    if len(sessions) > MAX_SESSIONS:
        warnings.append(Phrase.of("Only the last {most} sessions count.", most=MAX_SESSIONS))
    return _plan(book.file, [found[name] for name in read], sessions[-MAX_SESSIONS:], warnings)


def _found_by_any_name(book: Book, today: Event) -> tuple[dict[str, FoundGroups], bool]:
    """Finds the groups, and says whether first names were needed.

    Those are a last resort, since a team may be called Amber.
    """
    known = Acquaintances(today)
    found = _found(book, known)
    rows = (row for name in book.names for row in book.load(name).rows)
    if _has_anyone(found, known) or any(any(map(known.knows, row.cells.values())) for row in rows):
        return found, False
    guessed = _found(book, Acquaintances(today, by_first_name=True))
    return (guessed, True) if _has_anyone(guessed, known) else (found, False)


def _found(book: Book, known: Acquaintances) -> dict[str, FoundGroups]:
    """The groups on each sheet that has any."""
    load = book.load
    book = replace(book, load=lambda name: _upright(load(name), known))
    taken = {book.named(SESSIONS_SHEETS), book.named(RULES_SHEETS), *book.hidden}
    return {
        name: one
        for name in book.names
        if name not in taken
        and (one := groups_in_table(book, name, known) or groups_in_grid(book.load(name), known))
        and len(one.groups) > 1
        and any(len(group.members) > 1 for group in one.groups)
    }


def _has_anyone(found: dict[str, FoundGroups], known: Acquaintances) -> bool:
    groups = (group for one in found.values() for group in one.groups)
    return any(known.knows(name) for group in groups for name in group.members)


def _upright(sheet: Sheet, known: Acquaintances) -> Sheet:
    """Turned round, if the people are along the top and each row is a week."""
    if len(sheet.rows) < 2 or sum(map(known.knows, sheet.rows[0].cells.values())) < 3:
        return sheet
    people, *weeks = sheet.rows
    if any(known.knows(text) for row in weeks for text in row.cells.values()):
        return sheet
    turned, first = Sheet(sheet.name), min(weeks[0].cells)
    turned.add(1, {0: "Name"} | {at: row[first] for at, row in enumerate(weeks, 1)})
    for number, column in enumerate(sorted(people.cells.keys() - {first}), 2):
        turned.add(number, {at: row[column] for at, row in enumerate(sheet.rows) if row[column]})
    return turned


def _sessions(groups: Sequence[ListedGroup]) -> list[list[ListedGroup]]:
    """Under one label, or none, a new session begins with a group whose people are seated."""
    days: dict[str, list[list[ListedGroup]]] = {}
    seated: dict[str, set[str]] = {}
    for group in filter(lambda group: group.members, groups):
        day = days.setdefault(group.session, [])
        if not day or 2 * len(seated[group.session].intersection(group.members)) > len(
            group.members
        ):
            day.append([])
            seated[group.session] = set()
        day[-1].append(group)
        seated[group.session].update(group.members)
    return [session for day in days.values() for session in day]


def _session(groups: Sequence[ListedGroup], people: int) -> Session:
    """Makes a session. A lone group of a few is no plenary: the others were only not recorded."""
    is_few = len(groups[0].members) < NEARLY_ALL * people
    return Session(groups[0].session, 2 if len(groups) == 1 and is_few else len(groups))


def _plan(
    file: str,
    found: Sequence[FoundGroups],
    sessions: Sequence[Sequence[ListedGroup]],
    warnings: list[Phrase],
) -> Plan:
    ids = {name: code for one in found for name, code in one.ids.items()}
    members = (name for session in sessions for group in session for name in group.members)
    numbers = {name: at for at, name in enumerate(dict.fromkeys((*ids, *members)))}
    seats, doubled = [], []
    for session in sessions:
        row = [NOWHERE] * len(numbers)
        for number, group in enumerate(session):
            for name in group.members:
                if row[numbers[name]] == NOWHERE:
                    row[numbers[name]] = number
                elif row[numbers[name]] != number:
                    doubled.append(name)
        seats.append(tuple(row))
    if doubled:
        warnings.append(
            Phrase.of(
                "In two groups of one session, and counted in the first: {names}.",
                names=listed_names(dict.fromkeys(doubled)),
            )
        )
    event = Event(
        people=tuple(Person(name, details=(ids.get(name, ""),)) for name in numbers),
        sessions=tuple(_session(session, len(numbers)) for session in sessions),
        columns=("ID",),
        warnings=tuple(
            Phrase.of("{place}: {warning}", place=file, warning=text) for text in warnings
        ),
    )
    return Plan(event, tuple(seats))

"""A saved workbook as a Plan. The sessions' own sheets say who sits where."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, listed_names, suggestion, tidy
from boardmix.core.layout import MEETINGS, OVERVIEW
from boardmix.core.model.directory import Directory
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import HandEdit, Locks, Plan
from boardmix.core.reading.groups.plain_plans import doubled, plenary_seats
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.fields import placed
from boardmix.core.reading.saved.itinerary import ItineraryCheck
from boardmix.core.reading.saved.reopening import Reopened, reopened
from boardmix.core.reading.saved.reports import only_a_report
from boardmix.core.reading.saved.saved_book import Cell, spot
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.reading.saved.walls import WallSheet, person_in, unmarked
from boardmix.core.reading.sheets import Book

_MOST_SUGGESTIONS = 20


def read_saved_plan(book: Book, stamp: Stamp, hints: Hints) -> Plan:
    """Reads a saved workbook's plan, with any seats that were changed by hand."""
    found = reopened(book, stamp, hints)
    event, saved_book, day = found.event, found.saved_book, found.day
    misprints: list[Phrase] = []
    seats = tuple(_seats(found, at, misprints) for at in range(len(day)))
    edits: tuple[HandEdit, ...] = ()
    if itinerary := found.itinerary:
        check = ItineraryCheck(saved_book, itinerary, event, [one.saved for one in day])
        edits = tuple(check.edits(seats, found.groups))
        cell = check.changed_seat(found.tabs.sheet(book, MEETINGS), seats)
        if cell := cell or check.changed_detail(found.tabs.sheet(book, OVERVIEW)):
            saved_book.warn(only_a_report(saved_book.place(itinerary.sheet.name, cell)))
    held = [at for at, one in enumerate(day) if one.index is not None and one.index < stamp.held]
    locks = _locks(found)
    return Plan(
        replace(event, warnings=tuple(saved_book.warnings)),
        seats,
        stamp.settings,
        held=max(held, default=-1) + 1,
        tolerance=stamp.tolerance,
        stopped=stamp.stopped,
        misprints=tuple(misprints),
        locks=locks,
        edits=edits,
    )


def _locks(found: Reopened) -> Locks:
    people = {name: found.directory.get(name) for name in found.saved_book.stamp.locked}
    if lost := [name for name, person in people.items() if person is None]:
        found.saved_book.warn(
            Phrase.of(
                "{place} no longer has {names}, whose seats were locked. The locks are gone.",
                place=found.saved_book.book.place(found.roster.sheet),
                names=listed_names(lost),
            )
        )
    return Locks(
        [found.event.people[at].name for at in people.values() if at is not None],
        [at for at, one in enumerate(found.day) if one.saved.is_locked],
    )


def _seats(found: Reopened, at: int, misprints: list[Phrase]) -> tuple[int, ...]:
    event, directory, wall = found.event, found.directory, found.day[at].wall
    session, row = event.sessions[at], [NOWHERE] * len(event.people)
    was_split = (found.day[at].saved.groups or 1) > 1
    if event.is_plenary(at) and (wall is None or was_split):
        return plenary_seats(event, at)
    if wall is None:
        _explain_no_sheet(found, at)
        return tuple(row)
    left_out = {one.name for one in found.roster.left_out}
    closed: dict[int, Cell] = {}
    for number, cell in wall.seats:
        person, group = person_in(cell, directory), found.groups[at].get(number)
        if person is None:
            if cell.text not in left_out:
                problem = _unknown(found, at, number, cell, len(misprints) < _MOST_SUGGESTIONS)
                misprints.append(_seen_in(problem, wall, cell))
        elif group is None or group >= session.groups:
            closed[person] = cell
        elif row[person] != NOWHERE:
            problem = doubled(session.name, cell.text, row[person], group)
            misprints.append(_seen_in(problem, wall, cell))
        else:
            row[person] = group
    if closed:
        found.saved_book.warn(
            Phrase.of(
                "{place}: the session now has {groups}, so {names} have no seat until you replan.",
                place=found.saved_book.place(wall.tab, next(iter(closed.values()))),
                groups=counted(session.groups, "group"),
                names=listed_names(event.people[person].name for person in closed),
            )
        )
    found.saved_book.warnings += _seated_against_the_sheet(found, at, wall, row)
    found.saved_book.warnings += _unseated(found, at, wall, row, set(closed))
    return tuple(row)


def _seated_against_the_sheet(
    found: Reopened, at: int, wall: WallSheet, row: list[int]
) -> Iterator[Phrase]:
    """Tells of those who have a seat, though the sheet or a rule says that they are not there."""
    event, saved_book, directory = found.event, found.saved_book, found.directory
    line = wall.absent or Cell("", 0, 0)
    absent = [line._replace(text=tidy(name)) for name in re.split("[:：,，、;]", line.text)[1:]]
    for person, cell in _by_person([*absent, *wall.out], directory).items():
        if row[person] != NOWHERE:
            yield placed(
                saved_book.place(wall.tab, cell),
                Phrase.of(
                    "{name} also has a seat in a group, which is what counts.", name=cell.text
                ),
            )
    hosts = event.hosts_of(event.sessions[at])
    for person, cell in _by_person([cell for _, cell in wall.seats], directory).items():
        if person not in event.present[at] and person not in hosts:
            yield Phrase.of(
                "{place}: a rule says that {name} is absent, so replanning takes this seat away. "
                "If they are coming, change the Rules sheet.",
                place=saved_book.place(wall.tab, cell),
                name=cell.text,
            )


def _unseated(
    found: Reopened, at: int, wall: WallSheet, row: list[int], told: set[int]
) -> Iterator[Phrase]:
    """Tells of those who have no seat: taking a name out does not say that they are absent."""
    event, directory = found.event, found.directory
    out = _by_person(wall.out, directory)
    excused = told | set(out) if event.sitting_out(at) else told
    missing = [p for p in sorted(event.present[at]) if row[p] == NOWHERE and p not in excused]
    if not missing:
        return
    elsewhere = out | _by_person(wall.remarks, directory)
    cells = [elsewhere[person] for person in missing if person in elsewhere]
    cells += [c for _, c in wall.seats if not directory.knows(unmarked(c.text, directory))]
    yield Phrase.of(
        "{place}: no group has {names}. Replanning seats them; if they are away, add a "
        "rule `absent` on the Rules sheet.",
        place=found.saved_book.place(wall.tab, cells[0] if cells else _first_gap(wall)),
        names=listed_names(event.people[person].name for person in missing),
    )


def _by_person(cells: Sequence[Cell], directory: Directory) -> dict[int, Cell]:
    return {person: cell for cell in cells if (person := person_in(cell, directory)) is not None}


def _first_gap(wall: WallSheet) -> Cell:
    """Finds where a name was most likely deleted: within a group, or else below the smallest."""
    filled = {(cell.row, cell.column) for _, cell in wall.seats}
    rows = sorted({row for row, _ in filled})
    ends = []
    for head in wall.headings.values():
        first = next(iter(rows[bisect(rows, head.row) :]), head.row)
        gap = next(row for row in count(first) if (row, head.column) not in filled)
        ends.append((gap - first, Cell("", gap, head.column)))
    return min(ends)[1]


def _explain_no_sheet(found: Reopened, at: int) -> None:
    assert found.form
    one, saved_book = found.day[at], found.saved_book
    cell = Cell("", one.row, found.form.columns.get("Session", 0))
    if one.saved.has_sheet:
        raise InputError(
            Phrase.of(
                '{file} has lost its sheet "{sheet}". Put it back; or, to drop the session, delete '
                "its row too ({place}); or solve the file again.",
                file=saved_book.book.file,
                sheet=one.saved.tab,
                place=spot(found.form.name, cell),
            )
        )
    saved_book.warn(
        Phrase.of(
            '{place}: "{name}" is a new session, and nobody has a seat in it until you replan.',
            place=saved_book.place(found.form.name, cell),
            name=found.event.sessions[at].name,
        )
    )


def _unknown(found: Reopened, at: int, group: int, cell: Cell, may_suggest: bool) -> Phrase:
    names = (person.name for person in found.event.people)
    return Phrase.of(
        '{session}: "{name}" in group {group} is unknown: not on the roster.{hint}',
        session=found.event.sessions[at].name,
        name=cell.text,
        group=group + 1,
        hint=suggestion(cell.text, names) if may_suggest else "",
    )


def _seen_in(problem: Phrase, wall: WallSheet, cell: Cell) -> Phrase:
    return Phrase.of("{problem} See {place}.", problem=problem, place=spot(wall.tab, cell))

"""The sheet of earlier groups: one row a person, and one column an earlier session."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import suggestion
from boardmix.core.layout import EARLIER_HEADING, NAME_HEADING, OUT_LABEL, spellings_of
from boardmix.core.model.chain import SAT_OUT, FormerMember, PlanChain, history_and_turns
from boardmix.core.model.columns import role_of
from boardmix.core.model.directory import Directory, name_key, near_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.extras import Additions
from boardmix.core.reading.groups.labels import NEARLY_ALL, group_numbers, is_not_seated
from boardmix.core.reading.inputs.fields import placed
from boardmix.core.reading.inputs.forms import additions, cell_place
from boardmix.core.reading.saved.saved_book import Cell, SavedBook
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.locating import Wanted, locate

_SAMPLE = 120  # rows, by which to judge what a sheet or a column holds
_MOST_WARNINGS = 20
_OUT_WORDS = spellings_of(OUT_LABEL) | {"out"}


def earlier_number(heading: str) -> int | None:
    """The 3 of "Earlier 3"."""
    number = re.search(r"\d{1,3}", heading)
    is_ours = number and keyword(heading.replace(number[0], "1")) in spellings_of(EARLIER_HEADING)
    return int(number[0]) if number and is_ours else None


def _meaning(heading: str) -> str | None:
    if earlier_number(heading):
        return "earlier"
    return "name" if role_of(heading) == "name" else None


def history_header(sheet: Sheet) -> Row | None:
    found = locate(sheet.rows, Wanted(_meaning, [{"earlier"}]))
    return found.row if found else None


def could_be_history(sheet: Sheet) -> bool:
    """Whatever its sessions are called: under Name, most rows have a group's number."""
    rows = sheet.rows[:_SAMPLE]
    numbered = sum(any(map(_number, list(row.cells.values())[1:])) for row in rows)
    return 2 * numbered > len(rows) and any(role_of(row.first) == "name" for row in rows)


@dataclass(frozen=True)
class _HistoryRow:
    """Someone's row: the cell of their name, and their group in each earlier session."""

    name: Cell
    groups: tuple[int, ...]


def with_past(event: Event, saved_book: SavedBook, tab: str) -> tuple[Event, Additions]:
    """Gives the event that sheet's history, and gathers what the user added to the sheet."""
    book, stamp = saved_book.book, saved_book.stamp
    sheet = book.load(tab)
    if not sheet.rows:
        return event, Additions()
    header, names = _headings(book, sheet, Directory(event.people))
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    columns = _session_columns(header, names, rows, stamp)
    saved_book.warnings += _added_sessions(book, tab, header, columns)
    entries = _entries(book, tab, rows, names, columns)
    theirs = _by_person(saved_book, tab, event, entries)
    saved_marks = dict(enumerate(stamp.earlier_marks, 1))
    marks = [saved_marks.get(earlier_number(header[column]) or 0, "") for column in columns]
    owners = {entry.name.row: entry.name.text for entry in entries}
    owners |= {entry.name.row: event.people[person].name for person, entry in theirs.items()}
    others = sorted({at for row in (header, *rows) for at in row.cells} - {names, *columns})
    added = additions(sheet, header, {str(NAME_HEADING): names}, others, owners)
    return _remembering(event, stamp, entries, theirs, marks), added


def _remembering(
    event: Event,
    stamp: Stamp,
    entries: Sequence[_HistoryRow],
    theirs: Mapping[int, _HistoryRow],
    marks: Sequence[str],
) -> Event:
    """Makes a history of today's people's rows, and remembers the others for their return."""
    plenaries = _plenaries(entries, marks) if stamp.format.counts_plenaries else ()
    sessions = [at for at in range(len(marks)) if at not in plenaries]
    people = [theirs.get(person) for person in range(len(event.people))]
    history, sat_out = history_and_turns(
        [[entry.groups[at] if entry else NOWHERE for entry in people] for at in sessions]
    )
    taken, away = set(theirs.values()), []
    for entry in entries:
        name, groups = entry.name.text, tuple(entry.groups[at] for at in sessions)
        if entry not in taken and set(groups) - {NOWHERE}:
            away.append(FormerMember(name, stamp.away.get(name, ""), groups))
    chain = PlanChain(event.chain.mark, tuple(marks[at] for at in sessions), tuple(away), sat_out)
    return replace(event, history=history, chain=chain)


def _plenaries(entries: Sequence[_HistoryRow], marks: Sequence[str]) -> set[int]:
    """Finds the plenaries that an older format remembered as meetings.

    Each is one group of about as many people as the other sessions of its plan seat in several.
    """
    seats = [[one.groups[at] for one in entries if one.groups[at] >= 0] for at in range(len(marks))]
    fewest: dict[str, int] = {}
    for mark, groups in zip(marks, seats, strict=True):
        if len(set(groups)) > 1:
            fewest[mark] = min(len(groups), fewest.get(mark, len(groups)))
    return {
        at
        for at, (mark, groups) in enumerate(zip(marks, seats, strict=True))
        if len(set(groups)) == 1 and mark in fewest and len(groups) >= NEARLY_ALL * fewest[mark]
    }


def _added_sessions(book: Book, tab: str, header: Row, columns: Sequence[int]) -> Iterator[Phrase]:
    seen = set()
    for column in columns:
        if not earlier_number(header[column]) or header[column] in seen:
            yield Phrase.of(
                '{place}: "{heading}" was read as an earlier session.',
                place=cell_place(book, tab, header.number, column),
                heading=header[column],
            )
        seen.add(header[column])


def _entries(
    book: Book, tab: str, rows: Sequence[Row], names: int, columns: Sequence[int]
) -> list[_HistoryRow]:
    """Reads one entry a name. A row may be repeated, but not contradicted."""
    entries: dict[str, _HistoryRow] = {}
    for row in rows:
        key, groups = name_key(row[names]), tuple(_group(book, tab, row, at) for at in columns)
        is_contradicted = key in entries and entries[key].groups != groups
        if is_contradicted or (not key and set(groups) - {NOWHERE}):
            raise InputError(
                Phrase.of(
                    "{place}: each row needs a name, and each name one row. Correct or delete it.",
                    place=cell_place(book, tab, row.number, names),
                )
            )
        if key:
            entries[key] = _HistoryRow(Cell(row[names], row.number, names), groups)
    return list(entries.values())


def _headings(book: Book, sheet: Sheet, directory: Directory) -> tuple[Row, int]:
    """Finds the row of headings, and the column of names."""
    wide = [row for row in sheet.rows if row.cells.keys() - {0}]
    found = locate(sheet.rows, Wanted(_meaning, [{"earlier"}]))
    found = found or locate(wide, Wanted(_meaning, [{"name"}]))
    if found is None:
        raise InputError(
            Phrase.of(
                "{place} has lost its headings, such as Name and Earlier 1. Put them back.",
                place=book.place(sheet.name, sheet.rows[0].number),
            )
        )
    if (names := found.column("name")) is not None:
        return found.row, names
    cells = (cell for row in sheet.rows[:_SAMPLE] for cell in row.cells.items())
    known = Counter(at for at, text in cells if directory.knows(text))
    return found.row, max(known, key=known.__getitem__, default=0)


def _session_columns(header: Row, names: int, rows: Sequence[Row], stamp: Stamp) -> list[int]:
    """Finds the columns of earlier sessions, in time order.

    A column of the user's is a session if it holds only shared group numbers.
    """

    def is_session(column: int) -> bool:
        values = [row[column] for row in rows if row[column]]
        is_shared = len(set(values)) < len(values) and all(map(_number, values))
        return is_shared and header[column] not in stamp.own_columns

    ours = sorted((n, at) for at, text in header.cells.items() if (n := earlier_number(text)))
    numbered, places = iter(at for _, at in ours), {at for _, at in ours}
    return [
        next(numbered) if column in places else column
        for column in sorted(header.cells)
        if column in places or (column != names and is_session(column))
    ]


def _number(text: str) -> int:
    numbers = group_numbers(text)
    return numbers[0] if len(numbers) == 1 else 0


def _group(book: Book, name: str, row: Row, column: int) -> int:
    text = row[column]
    if keyword(text) in _OUT_WORDS:
        return SAT_OUT
    if text and not _number(text) and text != "0" and not is_not_seated(text):
        raise InputError(
            Phrase.of(
                '{place}: "{text}" must be a group number.',
                place=cell_place(book, name, row.number, column),
                text=text,
            )
        )
    return _number(text) - 1


def _by_person(
    saved_book: SavedBook, tab: str, event: Event, entries: Sequence[_HistoryRow]
) -> dict[int, _HistoryRow]:
    """Finds each person's row. Everyone had one, so a stray beside someone without is a slip."""
    directory, away = Directory(event.people), set(map(name_key, saved_book.stamp.away))
    people = {entry: directory.get(entry.name.text) for entry in entries}
    theirs = {person: entry for entry, person in people.items() if person is not None}
    strays = [entry for entry, person in people.items() if person is None]
    rowless = {one.name: at for at, one in enumerate(event.people) if at not in theirs}
    told = 0
    for entry in (entry for entry in strays if name_key(entry.name.text) not in away):
        found = directory.match(entry.name.text)
        if found and found.by == "reordered" and found.person not in theirs:
            theirs[rowless.pop(directory.names[found.person])] = entry
        elif (told := told + 1) <= _MOST_WARNINGS:
            near = near_name(entry.name.text, rowless)
            warning = _stray(entry.name.text, near, rowless)
            saved_book.warn(placed(saved_book.place(tab, entry.name), warning))
            if near:
                theirs[rowless.pop(near)] = entry
    return theirs


def _stray(name: str, near: str | None, rowless: Iterable[str]) -> Phrase:
    if near:
        return Phrase.of(
            '"{name}" is not on the roster, and was taken to be "{near}". '
            "If they are two people, delete that row.",
            name=name,
            near=near,
        )
    return Phrase.of(
        '"{name}" is not on the roster, so their earlier groups count only if they return.{hint}',
        name=name,
        hint=suggestion(name, rowless),
    )

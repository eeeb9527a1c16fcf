"""The sheet of earlier groups: one row a person, and one column an earlier session."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import suggestion
from boardmix.core.layout import EARLIER_HEADING, NAME_HEADING, OUT_LABEL, spellings_of
from boardmix.core.model.chain import SAT_OUT, Away, Chain, history_and_turns
from boardmix.core.model.columns import role_of
from boardmix.core.model.directory import Directory, name_key
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.extras import Additions
from boardmix.core.reading.groups.labels import group_numbers, is_not_seated
from boardmix.core.reading.inputs.fields import placed
from boardmix.core.reading.inputs.forms import HEADING_DEPTH, additions, cell_place
from boardmix.core.reading.saved.evidence import Cell, Evidence
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.reading.sheets import Book, Row, Sheet

ALIKE = 0.66  # one wrong character in a Chinese name of three
_MOST_WARNINGS = 20
_OUT_WORDS = spellings_of(OUT_LABEL) | {"out"}


def earlier_number(heading: str) -> int | None:
    """The 3 of "Earlier 3"."""
    number = re.search(r"\d{1,3}", heading)
    is_ours = number and keyword(heading.replace(number[0], "1")) in spellings_of(EARLIER_HEADING)
    return int(number[0]) if number and is_ours else None


def history_header(sheet: Sheet) -> Row | None:
    rows = sheet.rows[:HEADING_DEPTH]
    return next((row for row in rows if any(map(earlier_number, row.cells.values()))), None)


def could_be_history(sheet: Sheet) -> bool:
    """Whatever its sessions are called: under Name, most rows have a group's number."""
    rows = sheet.rows[: 4 * HEADING_DEPTH]
    numbered = sum(any(map(_number, list(row.cells.values())[1:])) for row in rows)
    return 2 * numbered > len(rows) and any(role_of(row.first) == "name" for row in rows)


def with_past(event: Event, evidence: Evidence, name: str) -> tuple[Event, Additions]:
    """The event with that sheet's history, and what the user added to the sheet."""
    book, stamp = evidence.book, evidence.stamp
    sheet = book.load(name)
    if not sheet.rows:
        return event, Additions()
    header, names = _headings(book, sheet, Directory(event.people))
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    columns = _session_columns(header, names, rows, stamp)
    evidence.warnings += [
        Phrase.of(
            '{place}: "{heading}" was read as an earlier session.',
            place=cell_place(book, name, header.number, column),
            heading=header[column],
        )
        for at, column in enumerate(columns)
        if not earlier_number(header[column]) or header[column] in (header[c] for c in columns[:at])
    ]
    groups: dict[str, tuple[int, ...]] = {}
    found: dict[str, Row] = {}
    for row in rows:
        theirs = tuple(_group(book, name, row, column) for column in columns)
        key = name_key(row[names])
        if groups.get(key, theirs) != theirs or (not key and set(theirs) - {NOWHERE}):
            raise InputError(
                Phrase.of(
                    "{place}: each row needs a name, and each name one row. Correct or delete it.",
                    place=cell_place(book, name, row.number, names),
                )
            )
        if key:
            groups[key], found[key] = theirs, row
    keys = [name_key(person.name) for person in event.people]
    cells = {key: Cell(row[names], row.number, names) for key, row in found.items()}
    keys = _adopted(evidence, name, event, keys, cells)
    strays = found.keys() - set(keys)
    blank = (NOWHERE,) * len(columns)
    numbers = (earlier_number(header[column]) or 0 for column in columns)
    marks = dict(enumerate(stamp.earlier_marks, 1))
    rows_of_groups = zip(*(groups.get(key, blank) for key in keys), strict=True)
    history, sat_out = history_and_turns(list(rows_of_groups))
    chain = Chain(
        event.chain.mark,
        tuple(marks.get(number, "") for number in numbers),
        tuple(
            Away(row[names], stamp.away.get(row[names], ""), groups[key])
            for key, row in found.items()
            if key in strays and groups[key] != blank
        ),
        sat_out,
    )
    others = sorted({at for row in (header, *rows) for at in row.cells} - {names, *columns})
    now = {key: person.name for key, person in zip(keys, event.people, strict=True)}
    owners = {row.number: now.get(key, row[names]) for key, row in found.items()}
    added = additions(sheet, header, {str(NAME_HEADING): names}, others, owners)
    return replace(event, history=history, chain=chain), added


def _headings(book: Book, sheet: Sheet, directory: Directory) -> tuple[Row, int]:
    """The row of headings, and the column of names."""
    top = sheet.rows[:HEADING_DEPTH]
    named = (row for row in top if row.cells.keys() - {0} and role_of(row.first) == "name")
    header = history_header(sheet) or next(named, None)
    known = [
        at for row in sheet.rows[:200] for at, text in row.cells.items() if directory.knows(text)
    ]
    if header is None:
        raise InputError(
            Phrase.of(
                "{place} has lost its headings, such as Name and Earlier 1. Put them back.",
                place=book.place(sheet.name, sheet.rows[0].number),
            )
        )
    headed = (at for at, text in header.cells.items() if role_of(text) == "name")
    return header, next(headed, max(set(known), key=known.count, default=0))


def _session_columns(header: Row, names: int, rows: Sequence[Row], stamp: Stamp) -> list[int]:
    """In time order. A column of the user's is a session if it holds only shared group numbers."""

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


def _adopted(
    evidence: Evidence, tab: str, event: Event, keys: list[str], cells: dict[str, Cell]
) -> list[str]:
    """Each person's row. Everyone had one, so a stray beside a person without one is a slip."""
    rowless = {key: at for at, key in enumerate(keys) if key not in cells}
    known = {*keys, *map(name_key, evidence.stamp.away)}
    for key in [key for key in cells if key not in known][:_MOST_WARNINGS]:
        cell = cells[key]
        if near := difflib.get_close_matches(key, rowless, n=1, cutoff=ALIKE):
            keys[person := rowless.pop(near[0])] = key
            warning = Phrase.of(
                '"{name}" is not on the roster, and was taken to be "{near}". '
                "If they are two people, delete that row.",
                name=cell.text,
                near=event.people[person].name,
            )
        else:
            warning = Phrase.of(
                '"{name}" is not on the roster, so their earlier groups count only if they '
                "return.{hint}",
                name=cell.text,
                hint=suggestion(cell.text, (event.people[at].name for at in rowless.values())),
            )
        evidence.warn(placed(evidence.place(tab, cell), warning))
    return keys

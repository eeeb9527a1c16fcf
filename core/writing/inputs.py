"""The input sheets, so that the workbook stands alone."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from openpyxl.utils import get_column_letter

from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import (
    HISTORY_TAB,
    NAME_HEADING,
    OPTIONAL_COLUMNS,
    OUT_LABEL,
    ROSTER_TAB,
    RULE_COLUMNS,
    RULES_TAB,
    SESSION_COLUMNS,
    SESSIONS_TAB,
    TYPE_HEADING,
)
from boardmix.core.model.agenda import items_of
from boardmix.core.model.chain import SAT_OUT
from boardmix.core.model.directory import name_key
from boardmix.core.model.errors import SaveError
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.extras import Additions
from boardmix.core.model.person_types import type_phrase
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rule_row import rule_cells
from boardmix.core.reading.inputs.session_row import item_cells
from boardmix.core.writing.additions import WrittenTable, put_as_typed, put_columns
from boardmix.core.writing.page import Page, Value

_CELL_LENGTH = 32_767  # Excel's limit; openpyxl cuts off the rest without a word
_NUMBERS = ("Minutes", "Groups")


def write_roster(page: Page, event: Event) -> WrittenTable:
    """Writes the Roster sheet, with the columns that the user added."""
    rows: list[list[Value]] = [
        [
            person.name,
            type_phrase(person.type, event.employee_word) if person.type else "",
            *person.details,
        ]
        for person in event.people
    ]
    headings = [NAME_HEADING, TYPE_HEADING, *event.columns]
    names, added = [person.name for person in event.people], event.extras.added_to(ROSTER_TAB)
    table = _listing(page, headings, rows, ["text"] * len(headings), added, names)
    for row, person in enumerate(event.people, page.row - len(rows)):
        for column, text in enumerate(person.details, 3):
            if text[-1:].isdigit():
                put_as_typed(page, row, column, text, "text")
    # Past the name and the type, the roster's columns are the user's own.
    read = event.extras.source.roster_columns if event.extras.source else ()
    own = {read.index(name): at for at, name in enumerate(event.columns, 3) if name in read}
    return replace(table, ours={str(NAME_HEADING): 1, str(TYPE_HEADING): 2}, own=own)


def write_sessions(page: Page, event: Event, is_template: bool = False) -> WrittenTable:
    """Writes the Sessions sheet, with a row for each session and each break."""
    selector, items = PeopleSelector(event), items_of(event)
    cells = [item_cells(selector, item) for item in items]
    headings = _used(SESSION_COLUMNS, cells, is_template)
    rows: list[list[Value]] = [
        [int(row[h]) if row[h].isdecimal() and h in _NUMBERS else row[h] for h in headings]
        for row in cells
    ]
    styles = ["number" if heading in _NUMBERS else "entry" for heading in headings]
    names = [item.name for item in items]
    return _listing(page, headings, rows, styles, event.extras.added_to(SESSIONS_TAB), names)


def write_rules(page: Page, event: Event, is_template: bool = False) -> WrittenTable:
    """Each rule stays on the row it came from, since messages name rules by row."""
    added, selector = event.extras.added_to(RULES_TAB), PeopleSelector(event)
    first = len(added.titles) + 2
    cells: list[dict[str, str]] = []
    keys: list[str] = []
    for rule in event.rules:
        gap = rule.row - first - len(cells)
        cells += [{}] * gap + [rule_cells(selector, rule)]
        keys += [""] * gap + [str(rule.row)]
        if max(map(len, cells[-1].values())) > _CELL_LENGTH:
            raise SaveError(
                Phrase.of(
                    "Rules row {row} has more names than a cell can hold. "
                    "Split it into several rules.",
                    row=event.row_of(rule),
                )
            )
    headings = _used(RULE_COLUMNS, cells, is_template)
    rows: list[list[Value]] = [[row.get(heading) for heading in headings] for row in cells]
    return _listing(page, headings, rows, ["entry"] * len(headings), added, keys)


def write_history(page: Page, event: Event) -> WrittenTable:
    """Writes everyone's group in each earlier session, former members' too."""
    headings = [Phrase.of("Earlier {number}", number=at + 1) for at in range(len(event.history))]
    present = {name_key(person.name) for person in event.people}
    chain = event.chain.beside(len(event.history))
    away = [one for one in chain.away if name_key(one.name) not in present]
    names = [*(person.name for person in event.people), *(one.name for one in away)]
    groups = [*zip(*chain.groups_in(event.history), strict=True), *(one.groups for one in away)]
    unseated: dict[int, Value] = {NOWHERE: None, SAT_OUT: OUT_LABEL}
    rows: list[list[Value]] = [
        [name, *(unseated.get(group, group + 1) for group in theirs)]
        for name, theirs in zip(names, groups, strict=True)
    ]
    styles = ["text"] + ["number"] * len(headings)
    added = event.extras.added_to(HISTORY_TAB)
    return _listing(page, [NAME_HEADING, *headings], rows, styles, added, names)


def _used(
    headings: Sequence[Phrase], rows: Sequence[Mapping[str, str]], is_template: bool
) -> list[Phrase]:
    return [
        heading
        for heading in headings
        if is_template or heading not in OPTIONAL_COLUMNS or any(row.get(heading) for row in rows)
    ]


def _listing(
    page: Page,
    headings: Sequence[str],
    rows: list[list[Value]],
    styles: Sequence[str],
    added: Additions,
    keys: Sequence[str],
) -> WrittenTable:
    """Writes a table, with the lines that the user put above it and the columns put in it."""
    for title in added.titles:
        page.section(title)
    top = page.row
    page.listing(headings, rows, styles)
    table = put_columns(page, added, keys, top, headings)
    # In new rows too, or Excel would make a date of 1-3, and one number of 101,102,103.
    for column, style in enumerate(styles, 1):
        if style == "entry":
            page.sheet.column_dimensions[get_column_letter(column)].number_format = "@"
    return table

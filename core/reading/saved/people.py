"""The roster of a saved workbook. Whoever was saved stays: a person may be called Total."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import NAME_HEADING, ROSTER_TAB, TYPE_HEADING
from boardmix.core.model.directory import Directory, name_key, near_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.extras import Additions
from boardmix.core.model.limits import MAX_COLUMNS
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.forms import additions, cell_place
from boardmix.core.reading.roster import Roster, read_roster, saved_roster
from boardmix.core.reading.roster.remarks import RowJudge
from boardmix.core.reading.roster.state import Naming
from boardmix.core.reading.saved.contents import DAMAGE
from boardmix.core.reading.saved.saved_book import Cell, SavedBook, cells_of
from boardmix.core.reading.saved.stamp import fingerprint
from boardmix.core.reading.saved.tabs import Tabs, roster_header
from boardmix.core.reading.saved.walls import WallSheet, unmarked
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table, refuse_wide, table_under
from boardmix.core.reading.texts.likeness import is_full_name
from boardmix.core.reading.texts.replies import refusals

_MOST_RENAMED = 50


def roster_in(saved_book: SavedBook, tabs: Tabs, hints: Hints) -> tuple[Roster, Additions]:
    """Reads a saved plan's people, and what the user added to their sheet."""
    book, tab = saved_book.book, tabs.ours.get(ROSTER_TAB)
    if not (tab or hints.sheet):
        raise InputError(
            Phrase.of(
                "{file} has lost its sheet {sheet}. Put it back, or go back to an earlier copy.",
                file=book.file,
                sheet=ROSTER_TAB.text(saved_book.stamp.language),
            )
        )
    is_guided = hints.sheet or hints.name_column or hints.type_column
    if not tab or is_guided or not (found := roster_header(book.load(tab))):
        return read_roster(book, replace(hints, sheet=hints.sheet or tab), True), Additions()
    return _as_saved(saved_book, tabs, hints, *found)


def _as_saved(
    saved_book: SavedBook, tabs: Tabs, hints: Hints, header: Row, names: int, types: int
) -> tuple[Roster, Additions]:
    """Reads a roster that still has its headings. Notes and totals are no people, and are kept."""
    book, tab = saved_book.book, tabs.ours[ROSTER_TAB]
    sheet = book.load(tab)
    refuse_wide(book.place(tab), sheet, MAX_COLUMNS + 2)
    table = table_under(book.place(tab), sheet, header)
    # A row of totals stays below the table, where its formulas can follow the people.
    calculated = set()
    with suppress(*DAMAGE):
        calculated = {row for row, _ in saved_book.contents.of(tab).formulas if row > header.number}
    nameless = [row.number for row in table.rows if not row[names] and row.number not in calculated]
    if nameless:
        saved_book.warn(
            Phrase.of(
                "{place} is blank. Rows without a name are left out, and are not saved again.",
                place=cell_place(book, tab, nameless[0], names),
            )
        )
    table = replace(table, rows=[row for row in table.rows if row[names]])
    notes = _notes_in(saved_book, tabs, table, names, types, calculated)
    table = replace(table, rows=[row for row in table.rows if row.number not in notes])
    totals = calculated - {row.number for row in table.rows}
    ours = {str(NAME_HEADING): names, str(TYPE_HEADING): types}
    added = additions(sheet, header, ours, (), {})
    assert added.origin
    return saved_roster(book, table, names, types, hints), replace(
        added,
        titles=(*added.titles, *(text for row, text in notes.items() if row not in totals)),
        origin=replace(added.origin, rows=tuple(("", row) for row in sorted(totals))),
    )


def _notes_in(
    saved_book: SavedBook, tabs: Tabs, table: Table, names: int, types: int, calculated: set[int]
) -> dict[int, str]:
    """Finds, by row, totals and remarks that were typed among the names and are nowhere else."""
    if all(row[types] for row in table.rows):
        return {}
    remarks = RowJudge(table, Naming((names,)), types).remarks()
    if not (rows := [row for row in remarks if not row[types]]):
        return {}
    others = [tab for tab in (*tabs.walls, *tabs.ours.values()) if tab != table.sheet.name]
    known = {cell.text for tab in others for cell in cells_of(saved_book.book.load(tab))}
    rows = [row for row in rows if row[names] not in known and not is_full_name(row[names])]
    saved_book.warnings += [
        Phrase.of(
            '{place}: "{text}" was read as a note, and is kept above the table. If it is a '
            "person, give them a type.",
            place=saved_book.place(table.sheet.name, Cell("", row.number, names)),
            text=row[names],
        )
        for row in rows
        if row.number not in calculated
    ]
    return {row.number: "  ".join(row.cells.values()) for row in rows}


def notice_refusals(saved_book: SavedBook, event: Event, roster: Roster) -> None:
    """A reply typed in since the plan was saved unseats nobody, so its editor is told."""
    seen = saved_book.stamp.printed
    for at, column, reply in refusals(event) if seen else ():
        name = event.people[at].name
        if fingerprint(f"{name} {reply}") not in seen and at in event.present[-1]:
            rows = saved_book.book.load(roster.sheet).rows
            theirs = (row for row in rows if name in row.cells.values())
            cells = [Cell(t, r.number, c) for r in theirs for c, t in r.cells.items() if t == reply]
            places = [saved_book.place(roster.sheet, cell) for cell in cells]
            saved_book.warn(
                Phrase.of(
                    '{place}: {name} now has "{value}" under "{column}", but is still seated. '
                    'To take them out, use replan --leave "{name}".',
                    place=next(iter(places), saved_book.book.place(roster.sheet)),
                    name=name,
                    value=reply,
                    column=column,
                )
            )


def respelt(
    saved_book: SavedBook, roster: Roster, walls: Iterable[WallSheet], saved_names: Iterable[str]
) -> dict[str, int]:
    """Those whose name was corrected on the roster alone, by the name that they had."""
    directory = Directory(roster.people)
    cells = {
        name_key(unmarked(cell.text, directory)): (wall.tab, cell)
        for wall in walls
        for cell in (*(c for _, c in wall.seats), *wall.out, *wall.captions["hosts"].values())
    }
    saved = {name_key(name): name for name in saved_names}
    keys = {name_key(person.name): at for at, person in enumerate(roster.people)}
    new = {key: at for key, at in keys.items() if key not in cells and key not in saved}
    found = {}
    for key in [key for key in saved if key in cells and key not in keys][:_MOST_RENAMED]:
        if near := near_name(key, new):
            found[saved[key]] = new.pop(near)
            saved_book.warn(
                Phrase.of(
                    '{place}: "{name}" is no longer on the roster, and was taken to be "{near}" '
                    "in every session and rule.",
                    place=saved_book.place(*cells[key]),
                    name=saved[key],
                    near=roster.people[found[saved[key]]].name,
                )
            )
    return found

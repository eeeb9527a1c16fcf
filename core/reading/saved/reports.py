"""The reports are never input. They show how a plan was saved, and may hold the user's notes."""

import re
from collections.abc import Collection, Sequence

from boardmix.core.language.phrases import Phrase, say
from boardmix.core.layout import (
    CHECKED_BY_FIGURES,
    CHECKED_BY_ROW,
    MEETINGS,
    OVERVIEW,
    STATISTICS,
)
from boardmix.core.marks import SIGNS
from boardmix.core.model.event import Event
from boardmix.core.model.numbers import number_in
from boardmix.core.model.options import OCCASION, TITLE
from boardmix.core.reading.saved.saved_book import Cell, SavedBook, cells_of
from boardmix.core.reading.saved.stamp import Stamp, figures_line, fingerprint, report_line
from boardmix.core.reading.saved.upgrading import agenda_in
from boardmix.core.reading.sheets import Sheet

_HEADCOUNT = re.compile(r"共?[\d,]+ ?(?:people|人)(?: ·|$)")  # the line under the title
_DIAGONAL = "╲"  # of the table of meetings


def only_a_report(place: Phrase) -> Phrase:
    """Says that a change to a report does nothing to the plan."""
    return Phrase.of(
        "{place}: this sheet is only a report, so a change here does nothing to the plan. Change "
        "the session's own sheet, or the Roster.",
        place=place,
    )


def title_in(saved_book: SavedBook, overview: Sheet) -> str:
    """The title at the top of the chairman's page, if the user has typed another."""
    stamp, lines = saved_book.stamp, [row.first for row in overview.rows[:5]]
    above = next((lines[:at] for at, line in enumerate(lines) if _HEADCOUNT.match(line)), [])
    occasion = " · ".join(filter(None, (stamp.text(one.key) for one in OCCASION)))
    above = above[:-1] if occasion and above[1:] else above  # the line under the title
    ours = (occasion, say(stamp.language, "Discussion groups"))
    typed = [line for line in above if line not in ours]
    saved = stamp.text(TITLE.key)
    return typed[0] if typed and saved not in typed else saved


def notes_on(
    saved_book: SavedBook, report: str, sheet: Sheet, event: Event, texts: Collection[str]
) -> list[Cell]:
    """Finds the user's notes on a report, and warns of any change that they made within it.

    `texts` are the event's own, some of which may have been replaced all over the workbook.
    """
    stamp = saved_book.stamp
    if report in CHECKED_BY_FIGURES and (row := _retyped_row(stamp, report, sheet)):
        saved_book.warn(only_a_report(saved_book.book.place(sheet.name, row)))
    if not stamp.format.records_the_day:
        return _guessed_notes(saved_book, report, sheet, event)
    cells, width = cells_of(sheet), stamp.reports[report]
    changed = [text for text in texts if fingerprint(text) not in stamp.printed]
    within = [cell for cell in cells if cell.column < width]
    foreign = {text for text in {cell.text for cell in within} if _is_foreign(stamp, text, changed)}
    inside = [cell for cell in within if cell.text in foreign]
    _warn_of_notes(saved_book, sheet, inside)
    if (
        not inside
        and report in CHECKED_BY_ROW
        and (row := _moved_row(stamp, report, sheet, changed))
    ):
        saved_book.warn(only_a_report(saved_book.book.place(sheet.name, row)))
    return inside + [cell for cell in cells if cell.column >= width]


def _is_foreign(stamp: Stamp, text: str, changed: Sequence[str]) -> bool:
    """Tells whether a text was neither saved, nor made by replacing one all over the workbook."""
    is_ours = not stamp.printed.isdisjoint(map(fingerprint, (text, text.rstrip(f" {SIGNS}"))))
    return not is_ours and number_in(text) is None and not any(new in text for new in changed)


def _moved_row(stamp: Stamp, report: str, sheet: Sheet, changed: Sequence[str]) -> int | None:
    """Finds the first row of a report whose texts are ours, but do not stand as they were saved."""
    width = stamp.reports[report]
    for row in sheet.rows:
        line = report_line(report, row.number, (t for at, t in row.cells.items() if at < width))
        if line and fingerprint(line) not in stamp.printed and not any(t in line for t in changed):
            return row.number
    return None


def _retyped_row(stamp: Stamp, report: str, sheet: Sheet) -> int | None:
    """Finds the first row of a report in which a number was changed."""
    if not stamp.format.records_figures:
        return _lopsided_row(sheet) if report == MEETINGS else None
    width = stamp.reports.get(report, 0)
    for row in sheet.rows:
        line = figures_line(text for at, text in row.cells.items() if at < width)
        if line and fingerprint(line) not in stamp.printed:
            return row.number
    return None


def _lopsided_row(sheet: Sheet) -> int | None:
    """Finds a row of the table of meetings that does not agree with its person's column."""
    rows = {at: row for row in sheet.rows for at, text in row.cells.items() if text == _DIAGONAL}
    for column, row in rows.items():
        if any(row[other] != theirs[column] for other, theirs in rows.items()):
            return row.number
    return None


def _warn_of_notes(saved_book: SavedBook, sheet: Sheet, inside: Sequence[Cell]) -> None:
    if inside:
        saved_book.warn(
            Phrase.of(
                '{place}: this sheet is only a report, so "{text}" changes nothing in the plan. '
                "It is kept as a note at the side.",
                place=saved_book.place(sheet.name, inside[0]),
                text=inside[0].text,
            )
        )


def _guessed_notes(saved_book: SavedBook, report: str, sheet: Sheet, event: Event) -> list[Cell]:
    """Finds the notes on a report of which there is no record, by how it was laid out."""
    stamp = saved_book.stamp
    if report not in (OVERVIEW, *CHECKED_BY_FIGURES):
        return []
    matrix = [max(row.cells) + 1 for row in sheet.rows if _DIAGONAL in row.cells.values()]
    width = max((*matrix, stamp.reports[report]))
    if not stamp.format.is_known:
        return [cell for cell in cells_of(sheet) if cell.column >= width]
    inside = _typed_over(saved_book, sheet, event) if report == OVERVIEW else []
    _warn_of_notes(saved_book, sheet, inside)
    last = _end_of_table(sheet, event)
    around = [cell for cell in cells_of(sheet) if cell.column >= width or 0 < last < cell.row]
    beside = _beside_tables(sheet) if report == STATISTICS else []
    return list(dict.fromkeys(inside + around + beside))


def _typed_over(saved_book: SavedBook, overview: Sheet, event: Event) -> list[Cell]:
    """Finds what was typed on format 1's Overview: under the title, or as an agenda's name."""
    stamp, found = saved_book.stamp, []
    if not any(_HEADCOUNT.match(row.first) for row in overview.rows[:5]):
        usual = say(stamp.language, "Discussion groups")
        found = [cell for cell in cells_of(overview) if cell.row <= 2 and cell.text != usual]
    names = {one.name for one in event.sessions} | {one.name for one in stamp.sessions}
    names |= {one.tab for one in stamp.sessions}
    return found + [cell for cell, _ in agenda_in(stamp, overview) if cell.text not in names]


def _end_of_table(sheet: Sheet, event: Event) -> int:
    """Finds the last row of the sessions or people with which each report of format 1 ends."""
    names = {one.name for one in event.people} | {one.name for one in event.sessions}
    last = max((row.number for row in sheet.rows if row.first in names), default=0)
    for row in sheet.rows:
        if row.number == last + 1 and len(row.cells) > 2:  # of one that has been renamed since
            last += 1
    return last


def _beside_tables(sheet: Sheet) -> list[Cell]:
    """Cells past the last heading of their table, whose rows hold figures."""
    found, width = [], 0
    for row in sheet.rows:
        if all(number_in(text) is None for text in row.cells.values()):
            width = max(row.cells) + 1
        elif width > 1:
            found += [Cell(text, row.number, at) for at, text in row.cells.items() if at >= width]
    return found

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
    Key,
)
from boardmix.core.marks import SIGNS
from boardmix.core.model.event import Event
from boardmix.core.model.numbers import number_in
from boardmix.core.reading.saved.evidence import Cell, Evidence, cells_of
from boardmix.core.reading.saved.former import agenda_in
from boardmix.core.reading.saved.stamp import Stamp, figures_line, fingerprint, report_line
from boardmix.core.reading.sheets import Sheet

_WIDTHS_IN_FORMAT_1 = {str(OVERVIEW): 4, str(STATISTICS): 5, str(MEETINGS): 8}
_HEADCOUNT = re.compile(r"共?[\d,]+ ?(?:people|人)(?: ·|$)")  # the line under the title
_DIAGONAL = "╲"  # of the table of meetings
_WIDEST = 8  # of these in any format, but for the table of meetings


def only_a_report(place: Phrase) -> Phrase:
    return Phrase.of(
        "{place}: this sheet is only a report, so a change here does nothing to the plan. Change "
        "the session's own sheet, or the Roster.",
        place=place,
    )


def title_in(evidence: Evidence, overview: Sheet) -> str:
    """The title at the top of the chairman's page, if the user has typed another."""
    stamp, lines = evidence.stamp, [row.first for row in overview.rows[:5]]
    above = next((lines[:at] for at, line in enumerate(lines) if _HEADCOUNT.match(line)), [])
    occasion = " · ".join(filter(None, map(stamp.text, (Key.DATE, Key.VENUE))))
    above = above[:-1] if occasion and above[1:] else above  # the line under the title
    ours = (occasion, say(stamp.language, "Discussion groups"))
    typed = [line for line in above if line not in ours]
    return typed[0] if typed and stamp.title not in typed else stamp.title


def notes_on(
    evidence: Evidence, report: str, sheet: Sheet, event: Event, texts: Collection[str]
) -> list[Cell]:
    """`texts` are the event's own, some of which may have been replaced all over the workbook."""
    stamp = evidence.stamp
    if report in CHECKED_BY_FIGURES and (row := _retyped_row(stamp, report, sheet)):
        evidence.warn(only_a_report(evidence.book.place(sheet.name, row)))
    if not stamp.printed:
        inside = _typed_over(evidence, sheet, event) if report == OVERVIEW and stamp.version else []
        _warn_of_notes(evidence, sheet, inside)
        return list(dict.fromkeys(inside + _notes_around(report, sheet, event, stamp.version)))
    cells, width = cells_of(sheet), stamp.reports[report]
    changed = [text for text in texts if fingerprint(text) not in stamp.printed]
    foreign = {
        text
        for text in {cell.text for cell in cells if cell.column < width}
        if number_in(text) is None
        and stamp.printed.isdisjoint(map(fingerprint, (text, text.rstrip(f" {SIGNS}"))))
        and not any(new in text for new in changed)
    }
    inside = [cell for cell in cells if cell.column < width and cell.text in foreign]
    _warn_of_notes(evidence, sheet, inside)
    if not inside and report in CHECKED_BY_ROW:
        for row in sheet.rows:
            line = report_line(report, row.number, (t for at, t in row.cells.items() if at < width))
            if (
                line
                and fingerprint(line) not in stamp.printed
                and not any(t in line for t in changed)
            ):
                evidence.warn(only_a_report(evidence.book.place(sheet.name, row.number)))
                break
    return inside + [cell for cell in cells if cell.column >= width]


def _retyped_row(stamp: Stamp, report: str, sheet: Sheet) -> int | None:
    """Finds the first row of a report in which a number was changed."""
    if stamp.version < 3:  # whose figures are not recorded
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


def _warn_of_notes(evidence: Evidence, sheet: Sheet, inside: Sequence[Cell]) -> None:
    if inside:
        evidence.warn(
            Phrase.of(
                '{place}: this sheet is only a report, so "{text}" changes nothing in the plan. '
                "It is kept as a note at the side.",
                place=evidence.place(sheet.name, inside[0]),
                text=inside[0].text,
            )
        )


def _typed_over(evidence: Evidence, overview: Sheet, event: Event) -> list[Cell]:
    """On format 1's Overview: the line under the title, and the agenda's names."""
    stamp, found = evidence.stamp, []
    if not any(_HEADCOUNT.match(row.first) for row in overview.rows[:5]):
        usual = say(stamp.language, "Discussion groups")
        found = [cell for cell in cells_of(overview) if cell.row <= 2 and cell.text != usual]
    names = {one.name for one in event.sessions} | {one.name for one in stamp.sessions}
    names |= {one.tab for one in stamp.sessions}
    return found + [cell for cell, _ in agenda_in(stamp, overview) if cell.text not in names]


def _notes_around(report: str, sheet: Sheet, event: Event, version: int) -> list[Cell]:
    """In format 1 each report ends with its table of sessions or of people."""
    if report not in _WIDTHS_IN_FORMAT_1:
        return []
    names = {one.name for one in event.people} | {one.name for one in event.sessions}
    table = [row for row in sheet.rows if row.first in names]
    last = max((row.number for row in table), default=0)
    for row in sheet.rows:  # rows of those who have been renamed since
        last += row.number == last + 1 and len(row.cells) > 2
    matrix = [max(row.cells) + 1 for row in sheet.rows if _DIAGONAL in row.cells.values()]
    width = max((*matrix, _WIDTHS_IN_FORMAT_1[report], 0 if version else _WIDEST))
    around = [c for c in cells_of(sheet) if c.column >= width or (version and 0 < last < c.row)]
    return around + (_beside_tables(sheet) if version and report == STATISTICS else [])


def _beside_tables(sheet: Sheet) -> list[Cell]:
    """Cells past the last heading of their table, whose rows hold figures."""
    found, width = [], 0
    for row in sheet.rows:
        if all(number_in(text) is None for text in row.cells.values()):
            width = max(row.cells) + 1
        elif width > 1:
            found += [Cell(text, row.number, at) for at, text in row.cells.items() if at >= width]
    return found

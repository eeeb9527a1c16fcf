"""Which tab is which. Each is known by its name, or else by what it holds."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted
from boardmix.core.layout import (
    HISTORY_SHEETS,
    HISTORY_TAB,
    INPUT_SHEETS,
    ITINERARIES,
    MEETINGS,
    MIXING_HEADING,
    NAME_HEADING,
    OVERVIEW,
    REPORTS,
    ROSTER_SHEETS,
    ROSTER_TAB,
    RULES_SHEETS,
    RULES_TAB,
    SESSIONS_SHEETS,
    SESSIONS_TAB,
    SETTINGS_SHEET,
    STATISTICS,
    TYPE_HEADING,
    spellings_of,
)
from boardmix.core.model.agenda import group_name
from boardmix.core.model.errors import InputError
from boardmix.core.reading.inputs.forms import HEADING_DEPTH
from boardmix.core.reading.inputs.rules import RULES_FORM
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM
from boardmix.core.reading.saved.evidence import Evidence, cells_of, first_difference, spot
from boardmix.core.reading.saved.itinerary import itinerary_of
from boardmix.core.reading.saved.past import could_be_history, history_header
from boardmix.core.reading.saved.stamp import fingerprint
from boardmix.core.reading.saved.walls import is_wall
from boardmix.core.reading.sheets import Row, Sheet

_NAME, _TYPE = spellings_of(NAME_HEADING), spellings_of(TYPE_HEADING)
_REPORTS_OF_FORMAT_1 = (OVERVIEW, ITINERARIES, STATISTICS, MEETINGS)


@dataclass
class Tabs:
    """`ours` has the inputs' and the reports' tabs, by their English names."""

    ours: dict[str, str] = field(default_factory=dict)
    walls: list[str] = field(default_factory=list)
    rest: list[str] = field(default_factory=list)


def roster_header(sheet: Sheet) -> tuple[Row, int, int] | None:
    """The row of headings, with the columns of names and of types."""
    for row in sheet.rows[:HEADING_DEPTH]:
        names, types = (
            [at for at, text in row.cells.items() if keyword(text) in known]
            for known in (_NAME, _TYPE)
        )
        if names and types:
            return row, names[0], types[0]
    return None


_INPUTS: dict[Phrase, tuple[Collection[str], Callable[[Sheet], object]]] = {
    SESSIONS_TAB: (SESSIONS_SHEETS, lambda sheet: SESSIONS_FORM.fits(sheet, 4)),
    RULES_TAB: (RULES_SHEETS, lambda sheet: RULES_FORM.fits(sheet, 2)),
    HISTORY_TAB: (HISTORY_SHEETS, history_header),
    ROSTER_TAB: (ROSTER_SHEETS, lambda sheet: roster_header(sheet) and not itinerary_of(sheet)),
}


def find_tabs(evidence: Evidence) -> Tabs:
    book, stamp = evidence.book, evidence.stamp
    tabs = Tabs(rest=[n for n in book.names if n not in (stamp.sheet, SETTINGS_SHEET)])
    reports = [report for report in REPORTS if report in stamp.reports]
    reports = reports or list(_REPORTS_OF_FORMAT_1 if stamp.version else REPORTS)
    saved = {session.tab for session in stamp.sessions}

    def claim(role: str, name: str | None) -> None:
        if name is not None:
            tabs.ours[role] = name
            tabs.rest.remove(name)

    for report in reports:
        named = [name for name in tabs.rest if name == report.text(stamp.language)]
        claim(report, next((name for name in named if not is_wall(book.load(name))), None))
    for role, (names, fits) in _INPUTS.items():
        named = [name for name in tabs.rest if keyword(name) in names and fits(book.load(name))]
        claim(role, min(named, key=book.hidden.__contains__, default=None))
    tabs.walls = [name for name in tabs.rest if name in saved or is_wall(book.load(name))]
    tabs.rest = [name for name in tabs.rest if name not in tabs.walls]
    for report in reports:
        if report not in tabs.ours:
            new = [name for name in tabs.rest if name not in stamp.own_sheets]
            new = [name for name in new if keyword(name) not in INPUT_SHEETS]
            claim(report, next((n for n in new if _is_report(evidence, report, n)), None))
    for role, (names, fits) in _INPUTS.items():
        alike = [n for n in tabs.rest if n not in stamp.own_sheets and fits(book.load(n))]
        alike = [name for name in alike if not _is_report(evidence, OVERVIEW, name)]  # its agenda
        named = [name for name in tabs.rest if keyword(name) in names]
        if role in tabs.ours:
            warn_of_copies(evidence, tabs.ours[role], alike)
        else:
            if role == HISTORY_TAB and not stamp.earlier_marks:  # it may be a history of the firm
                named = [name for name in named if could_be_history(book.load(name))]
            claim(role, _renamed(evidence, role, named, alike))
    return tabs


def _renamed(evidence: Evidence, role: Phrase, named: list[str], alike: list[str]) -> str | None:
    """A tab that still has its name has only lost some headings."""
    if named and evidence.book.load(named[0]).rows:
        warn_of_copies(evidence, named[0], alike)
        return named[0]
    found = the_one(evidence, role, alike)
    if found:
        evidence.warn(
            Phrase.of(
                "{place} was read as {sheet}, and gets that name back when the plan is saved.",
                place=evidence.book.place(found),
                sheet=role,
            )
        )
    return found or next(iter(named), None)


def the_one(evidence: Evidence, meant: str, tabs: Sequence[str]) -> str | None:
    """Of tabs that could all be meant. Copies that differ leave no way to tell."""
    book = evidence.book
    for other in tabs[1:]:
        if cell := first_difference(book.load(tabs[0]), book.load(other)):
            raise InputError(
                Phrase.of(
                    "{file}: the sheets {sheets} could each be {sheet}, and they differ, first at "
                    '{place}. Name the one that counts "{sheet}", or delete the others.',
                    file=book.file,
                    sheets=listed(map(quoted, tabs)),
                    sheet=meant,
                    place=spot(other, cell),
                )
            )
    return next(iter(tabs), None)


def warn_of_copies(evidence: Evidence, read: str, copies: Sequence[str]) -> None:
    for copy in copies:
        if cell := first_difference(evidence.book.load(copy), evidence.book.load(read)):
            evidence.warn(
                Phrase.of(
                    '{place} differs from the sheet "{sheet}", and only "{sheet}" was read. '
                    "If the copy is the one that counts, give it that name.",
                    place=evidence.place(copy, cell),
                    sheet=read,
                )
            )


def _is_report(evidence: Evidence, report: Phrase, name: str) -> bool:
    sheet, printed = evidence.book.load(name), evidence.stamp.printed
    if report == ITINERARIES:
        return bool(roster_header(sheet) and itinerary_of(sheet))
    if report in _REPORTS_OF_FORMAT_1:
        heading = spellings_of(MIXING_HEADING if report == OVERVIEW else report)
        is_headed = any(keyword(row.first) in heading for row in sheet.rows[: 2 * HEADING_DEPTH])
        return is_headed and len(sheet.rows) > 3
    texts = {cell.text for cell in cells_of(sheet)}
    has_groups = any(group_name(0, evidence.stamp.language) in text for text in texts)
    return has_groups and printed.issuperset(map(fingerprint, texts))

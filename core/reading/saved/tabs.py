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
    wordings_of,
)
from boardmix.core.model.agenda import group_name
from boardmix.core.model.errors import InputError
from boardmix.core.reading.inputs.rules import RULES_FORM
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM
from boardmix.core.reading.saved.itinerary import itinerary_of
from boardmix.core.reading.saved.past import could_be_history, history_header
from boardmix.core.reading.saved.saved_book import SavedBook, cells_of, first_difference, spot
from boardmix.core.reading.saved.stamp import fingerprint
from boardmix.core.reading.saved.walls import is_wall
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.locating import Wanted, locate

_MEANINGS = {word: str(one) for one in (NAME_HEADING, TYPE_HEADING) for word in spellings_of(one)}
_ROSTER = Wanted(lambda text: _MEANINGS.get(keyword(text)), [{NAME_HEADING, TYPE_HEADING}])
# The reports that are known by a heading near their top.
_HEADINGS = {OVERVIEW: MIXING_HEADING, STATISTICS: STATISTICS, MEETINGS: MEETINGS}
_NEAR_THE_TOP = 60  # rows


@dataclass
class Tabs:
    """A saved workbook's tabs, sorted by what they hold.

    `ours` has the inputs' and the reports' tabs, by their English names.
    """

    ours: dict[str, str] = field(default_factory=dict)
    walls: list[str] = field(default_factory=list)
    rest: list[str] = field(default_factory=list)

    def sheet(self, book: Book, role: str) -> Sheet:
        """Loads one of ours by its English name. One that is gone is empty."""
        return book.load(self.ours[role]) if role in self.ours else Sheet("")

    def claim(self, role: str, name: str | None) -> None:
        if name is not None:
            self.ours[role] = name
            self.rest.remove(name)


def roster_header(sheet: Sheet) -> tuple[Row, int, int] | None:
    """Finds a saved roster's row of headings, with its columns of names and of types."""
    if (found := locate(sheet.rows, _ROSTER)) is None:
        return None
    return found.row, found.column(NAME_HEADING) or 0, found.column(TYPE_HEADING) or 0


_INPUTS: dict[Phrase, tuple[Collection[str], Callable[[Sheet], object]]] = {
    SESSIONS_TAB: (SESSIONS_SHEETS, lambda sheet: SESSIONS_FORM.fits(sheet, 4)),
    RULES_TAB: (RULES_SHEETS, lambda sheet: RULES_FORM.fits(sheet, 2)),
    HISTORY_TAB: (HISTORY_SHEETS, history_header),
    ROSTER_TAB: (ROSTER_SHEETS, lambda sheet: roster_header(sheet) and not itinerary_of(sheet)),
}


def find_tabs(saved_book: SavedBook) -> Tabs:
    """Sorts the tabs: first those that have their names, and then the rest by what they hold."""
    book, stamp = saved_book.book, saved_book.stamp
    tabs = Tabs(rest=[name for name in book.names if name not in (stamp.sheet, SETTINGS_SHEET)])
    reports = [report for report in REPORTS if report in stamp.reports]
    _claim_by_name(saved_book, tabs, reports)
    saved = {session.tab for session in stamp.sessions}
    tabs.walls = [name for name in tabs.rest if name in saved or is_wall(book.load(name))]
    tabs.rest = [name for name in tabs.rest if name not in tabs.walls]
    for report in reports:
        if report not in tabs.ours:
            tabs.claim(report, _renamed_report(saved_book, tabs, report))
    for role in _INPUTS:
        _claim_input_by_content(saved_book, tabs, role)
    return tabs


def _claim_by_name(saved_book: SavedBook, tabs: Tabs, reports: Sequence[Phrase]) -> None:
    book = saved_book.book
    for report in reports:
        for name in wordings_of(report, saved_book.stamp.language):
            is_own = name in saved_book.stamp.own_sheets
            if name in tabs.rest and not is_own and not is_wall(book.load(name)):
                tabs.claim(report, name)
                break
    for role, (names, fits) in _INPUTS.items():
        named = [name for name in tabs.rest if keyword(name) in names and fits(book.load(name))]
        tabs.claim(role, min(named, key=book.hidden.__contains__, default=None))


def _renamed_report(saved_book: SavedBook, tabs: Tabs, report: Phrase) -> str | None:
    new = [name for name in tabs.rest if name not in saved_book.stamp.own_sheets]
    new = [name for name in new if keyword(name) not in INPUT_SHEETS]
    return next((name for name in new if _is_report(saved_book, report, name)), None)


def _claim_input_by_content(saved_book: SavedBook, tabs: Tabs, role: Phrase) -> None:
    """Finds an input that was renamed or has lost headings, and warns of copies that differ."""
    book, stamp, (names, fits) = saved_book.book, saved_book.stamp, _INPUTS[role]
    alike = [name for name in tabs.rest if name not in stamp.own_sheets and fits(book.load(name))]
    alike = [name for name in alike if not _is_report(saved_book, OVERVIEW, name)]  # by its agenda
    if role in tabs.ours:
        warn_of_copies(saved_book, tabs.ours[role], alike)
        return
    named = [name for name in tabs.rest if keyword(name) in names]
    if role == HISTORY_TAB and not stamp.earlier_marks:  # it may be a history of the firm
        named = [name for name in named if could_be_history(book.load(name))]
    tabs.claim(role, _renamed(saved_book, role, named, alike))


def _renamed(saved_book: SavedBook, role: Phrase, named: list[str], alike: list[str]) -> str | None:
    """A tab that still has its name has only lost some headings."""
    if named and saved_book.book.load(named[0]).rows:
        warn_of_copies(saved_book, named[0], alike)
        return named[0]
    found = the_one(saved_book, role, alike)
    if found:
        saved_book.warn(
            Phrase.of(
                "{place} was read as {sheet}, and gets that name back when the plan is saved.",
                place=saved_book.book.place(found),
                sheet=role,
            )
        )
    return found or next(iter(named), None)


def the_one(saved_book: SavedBook, meant: str, tabs: Sequence[str]) -> str | None:
    """Picks among tabs that could all be meant. Copies that differ leave no way to tell."""
    book = saved_book.book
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


def warn_of_copies(saved_book: SavedBook, read: str, copies: Sequence[str]) -> None:
    """Warns of each copy that differs from the sheet that was read."""
    for copy in copies:
        if cell := first_difference(saved_book.book.load(copy), saved_book.book.load(read)):
            saved_book.warn(
                Phrase.of(
                    '{place} differs from the sheet "{sheet}", and only "{sheet}" was read. '
                    "If the copy is the one that counts, give it that name.",
                    place=saved_book.place(copy, cell),
                    sheet=read,
                )
            )


def _is_report(saved_book: SavedBook, report: Phrase, name: str) -> bool:
    sheet, printed = saved_book.book.load(name), saved_book.stamp.printed
    if report == ITINERARIES:
        return bool(roster_header(sheet) and itinerary_of(sheet))
    if report in _HEADINGS:
        heading = spellings_of(_HEADINGS[report])
        is_headed = any(keyword(row.first) in heading for row in sheet.rows[:_NEAR_THE_TOP])
        return is_headed and len(sheet.rows) > 3
    texts = {cell.text for cell in cells_of(sheet)}
    has_groups = any(group_name(0, saved_book.stamp.language) in text for text in texts)
    return has_groups and printed.issuperset(map(fingerprint, texts))

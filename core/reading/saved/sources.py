"""What a save needs of the file that was read, and the naming of what it cannot put back."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.language.text import listed
from boardmix.core.layout import (
    NAME_HEADING,
    OVERVIEW,
    ROSTER_TAB,
    RULES_TAB,
    SESSIONS_TAB,
    STATISTICS,
    Key,
)
from boardmix.core.model.event import Event
from boardmix.core.model.extras import Extras, SourceWorkbook, TableOrigin
from boardmix.core.reading.saved.contents import DAMAGE, Contents, SheetContents, Spot, margin_words
from boardmix.core.reading.saved.saved_book import SavedBook
from boardmix.core.reading.saved.stamp import Stamp, fingerprint
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.table import letter

_CHARTED = (OVERVIEW, STATISTICS)  # each has one chart of ours
_USERS_MARGIN = "Header C"  # the one place that boardmix leaves free
_MOST_ROWS_SKIPPED = 200  # between two people: sub-headings, and those who were left out
_THINGS = {
    "picture": Phrase.of("a picture"),
    "chart": Phrase.of("a chart"),
    "shape": Phrase.of("a shape or text box"),
    "pivot table": Phrase.of("a pivot table"),
    "table": Phrase.of("the formatting as a table"),
    "object": Phrase.of("an embedded object or control"),
    "newer rule": Phrase.of("a drop-down list or conditional format of a newer kind"),
}


@dataclass(frozen=True)
class OurPage:
    """A report or a session's sheet in the file that was read. Past `width` it is the user's."""

    name: str
    tab: str
    width: int
    has_notes: bool


def with_source(
    extras: Extras,
    saved_book: SavedBook,
    event: Event,
    tables: Mapping[str, TableOrigin],
    reports: Sequence[OurPage],
    sessions: Sequence[OurPage],
) -> Extras:
    """Adds to what was read of a saved plan all that its values do not tell, and what is lost."""
    book, contents, stamp = saved_book.book, saved_book.contents, saved_book.stamp
    if not contents.is_xlsx:
        return replace(extras, unkept=tuple(_of_another_format(book, extras)))
    if contents.is_as_packed and not stamp.text(Key.OWN_WORK):
        return extras
    if saved := tables.get(ROSTER_TAB):  # which has only its rows of totals so far
        found = roster_origin(book.load(saved.tab), event, saved.ours)
        found = replace(found, header=saved.header, rows=(*found.rows, *saved.rows))
        tables = {**tables, str(ROSTER_TAB): found}
    own = [sheet.name for sheet in extras.sheets]
    unkept = _unkept(saved_book, own, tables, reports, sessions)
    source = SourceWorkbook(
        contents.slim_copy({*own, *_with_work(contents, tables, [*reports, *sessions])}),
        is_plan=True,
        tables=tables,
        roster_columns=event.columns,
        reports={page.name: page.tab for page in reports},
        sessions=tuple((page.name, page.tab) for page in sessions),
        marked_tabs=tuple(tab for tab in book.names if contents.of(tab).has_marks),
    )
    return replace(extras, source=source, unkept=tuple(unkept))


def _unkept(
    saved_book: SavedBook,
    own: Sequence[str],
    tables: Mapping[str, TableOrigin],
    reports: Sequence[OurPage],
    sessions: Sequence[OurPage],
) -> Iterator[Phrase]:
    """Names, sheet by sheet, what no save can put back."""
    book, contents = saved_book.book, saved_book.contents
    yield from _unkept_in_book(book, contents)
    for tab in own:
        things = contents.of(tab).things.keys() - {"table"}
        yield from _named(book, tab, [_THINGS[kind] for kind in sorted(things)])
    keepers = {page.tab: _beside(page) for page in (*reports, *sessions)}
    keepers |= {origin.tab: _within(origin) for origin in tables.values()}
    charted = {page.tab for page in reports if page.name in _CHARTED}
    for tab, is_kept in keepers.items():
        lost = _unkept_on_ours(contents.of(tab), is_kept, saved_book.stamp, int(tab in charted))
        yield from _named(book, tab, list(lost))


def _with_work(
    contents: Contents, tables: Mapping[str, TableOrigin], pages: Sequence[OurPage]
) -> Iterator[str]:
    """Gives those of our tabs that may hold the user's work. The rest are slow to load in vain."""
    for name, origin in tables.items():
        is_input = name in (ROSTER_TAB, SESSIONS_TAB, RULES_TAB)
        if is_input or origin.own or _shows_work(contents.of(origin.tab)):
            yield origin.tab
    for page in pages:
        if page.has_notes or _shows_work(contents.of(page.tab)):
            yield page.tab


def roster_source(book: Book, tab: str, event: Event) -> SourceWorkbook | None:
    """Keeps what the columns of a roster that is no plan need, if they need more than values."""
    with suppress(*DAMAGE):
        contents = Contents(book)
        if event.columns and (contents.has_number_formats or contents.of(tab).has_marks):
            tables = {str(ROSTER_TAB): roster_origin(book.load(tab), event)}
            return SourceWorkbook(contents.slim_copy([tab]), False, tables, event.columns)
    return None


def roster_origin(sheet: Sheet, event: Event, ours: Mapping[str, int] | None = None) -> TableOrigin:
    """Finds each person's row and each column's place on the sheet that they were read from.

    A column that is not found has the number 0.
    """
    rows = _rows_of_people(sheet, event)
    first = min((row.number for row in rows.values()), default=0)
    above = [row for row in sheet.rows if row.number < first]
    titles = set(event.columns)
    header = max(
        reversed(above), key=lambda row: len(titles & {*row.cells.values()}), default=Row(0, {})
    )
    if ours is None:
        ours = _name_column(rows, event)
    filled = {at for row in (header, *rows.values()) for at in row.cells}
    free, own = sorted(filled - {column - 1 for column in ours.values()}), []
    for title in event.columns:
        values = event.written(title)
        alike = (at for at in free if all(row[at] == values[p] for p, row in rows.items()))
        column = next((at for at in free if header[at] == title), None)
        column = next(alike, -1) if column is None else column
        free = [at for at in free if at != column]
        own.append(column + 1)
    keyed = tuple((event.people[person].name, row.number) for person, row in sorted(rows.items()))
    return TableOrigin(sheet.name, header.number, ours, tuple(own), keyed)


def _rows_of_people(sheet: Sheet, event: Event) -> dict[int, Row]:
    """Knows a row by its holding all of a person's other cells, and their name or a part of it."""
    texts = [set(row.cells.values()) for row in sheet.rows]
    holders: dict[str, list[int]] = defaultdict(list)
    for at, cells in enumerate(texts):
        for text in cells:
            holders[text].append(at)
    rows: dict[int, Row] = {}
    taken, last = set(), -1
    for person, one in enumerate(event.people):
        details = set(one.details) - {""}
        # A name that was put together, or told apart, is looked for below the person before.
        below = range(last + 1, min(len(texts), last + _MOST_ROWS_SKIPPED))
        for at in holders.get(one.name) or below:
            if at not in taken and details <= texts[at] and any(t in one.name for t in texts[at]):
                rows[person], last = sheet.rows[at], at
                taken.add(at)
                break
    return rows


def _name_column(rows: Mapping[int, Row], event: Event) -> dict[str, int]:
    for person, row in rows.items():
        for at, text in row.cells.items():
            if text == event.people[person].name:
                return {str(NAME_HEADING): at + 1}
    return {}


def _shows_work(sheet: SheetContents) -> bool:
    return sheet.has_marks or _USERS_MARGIN in sheet.margins


def _beside(page: OurPage) -> Callable[[Spot], bool]:
    return lambda spot: spot[1] > page.width


def _within(origin: TableOrigin) -> Callable[[Spot], bool]:
    rows = {origin.header, *(row for _, row in origin.rows)}
    columns = {*origin.ours.values(), *origin.own}
    return lambda spot: spot[0] in rows and spot[1] in columns


def _unkept_on_ours(
    sheet: SheetContents, is_kept: Callable[[Spot], bool], stamp: Stamp, charts: int
) -> Iterator[Phrase]:
    """Names what is lost from a sheet that boardmix writes anew, with so many `charts` of ours."""
    for kind, count in sorted(sheet.things.items()):
        if count > (charts if kind == "chart" else 0):
            yield _THINGS[kind]

    def lost(spots: Collection[Spot]) -> list[str]:
        return [f"{letter(at - 1)}{row}" for row, at in sorted(spots) if not is_kept((row, at))]

    if cells := lost(sheet.formulas):
        yield Phrase.of("the formula in {cells}", cells=listed(cells))
    if cells := lost(sheet.links):
        yield Phrase.of("the link in {cells}", cells=listed(cells))
    if cells := lost(sheet.comments):
        yield Phrase.of("the comment on {cells}", cells=listed(cells))
    for place, words in sheet.margins.items():
        if place != _USERS_MARGIN and not _is_our_margin(place, words, stamp):
            yield Phrase.of('the header or footer "{text}"', text=words)


def _is_our_margin(place: str, words: str, stamp: Stamp) -> bool:
    """Older formats do not record their margins, but had only page numbers in mid-footer."""
    if stamp.format.records_figures:
        return fingerprint(keyword(words)) in stamp.printed
    numbers = say(stamp.language, "Page {page} of {pages}", page="&P", pages="&N")
    return place != "Footer C" or not stamp.format.is_known or words == margin_words(numbers)


def _unkept_in_book(book: Book, contents: Contents) -> Iterator[Phrase]:
    things = [Phrase.of("the chart sheet {sheet}", sheet=tab) for tab in contents.chart_sheets]
    if contents.has_macros:
        things.append(Phrase.of("the macros"))
    return _named(book, "", things)


def _of_another_format(book: Book, extras: Extras) -> Iterator[Phrase]:
    if extras.sheets or any(added.headings for added in extras.tables.values()):
        yield Phrase.of(
            "{file}: your own sheets and columns keep only their values when the plan is saved. "
            "To keep formulas and formats too, first save this file as .xlsx.",
            file=book.file,
        )


def _named(book: Book, tab: str, things: Sequence[Phrase]) -> Iterator[Phrase]:
    if things:
        yield Phrase.of(
            "{place}: when the plan is saved, this is not kept: {things}. Keep this file if you "
            "need it.",
            place=book.place(tab),
            things=listed(things),
        )

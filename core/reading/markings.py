"""Warnings of what a sheet shows to its owner, but its values do not: see `Markings`."""

from collections.abc import Collection, Iterator

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted
from boardmix.core.reading.sheets import Book
from boardmix.core.reading.tables.table import letter


def struck_out(book: Book, tab: str) -> Iterator[Phrase]:
    sheet = book.load(tab)
    filled = {row.number: row.cells for row in sheet.rows} if sheet.markings.struck else {}
    if cells := [(row, at) for row, at in sheet.markings.struck if at in filled.get(row, ())]:
        yield Phrase.of(
            "{place}: what is struck through still counts. Delete it if it should not.",
            place=_place(book, tab, cells),
        )
    if parts := sheet.markings.passed_over:
        yield Phrase.of(
            "{place}: only the text that is not struck through was read. Passed over: {texts}.",
            place=_place(book, tab, parts),
            texts=listed(quoted(parts[cell]) for cell in sorted(parts)),
        )


def without_results(book: Book, tab: str) -> Iterator[Phrase]:
    if cells := book.load(tab).markings.formulas:
        yield Phrase.of(
            "{place}: a formula with no result, or an error, counts as blank. Have a spreadsheet "
            "program work it out and save the file, or type the value.",
            place=_place(book, tab, cells),
        )


def _place(book: Book, tab: str, cells: Collection[tuple[int, int]]) -> Phrase:
    addresses = listed(f"{letter(column)}{row}" for row, column in sorted(cells))
    return Phrase.of("{place}, cell {cell}", place=book.place(tab), cell=addresses)

"""What every step of reopening works with: the file, its hidden sheet, and the warnings."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.extras import Grid
from boardmix.core.reading.inputs.forms import cell_place
from boardmix.core.reading.saved.contents import Contents
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.reading.sheets import Book, Sheet
from boardmix.core.reading.tables.table import letter


class Cell(NamedTuple):
    """A text and where it stands. `row` counts from 1 and `column` from 0."""

    text: str
    row: int
    column: int


@dataclass
class SavedBook:
    """A saved workbook that is being reopened, with its hidden sheet and the warnings so far."""

    book: Book
    stamp: Stamp
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def contents(self) -> Contents:
        return Contents(self.book)

    def place(self, tab: str, cell: Cell) -> Phrase:
        return cell_place(self.book, tab, cell.row, cell.column)

    def warn(self, warning: Phrase) -> None:
        self.warnings.append(warning)


def spot(tab: str, cell: Cell) -> Phrase:
    """Names a cell, for a sentence that has named the file already."""
    address = f"{letter(cell.column)}{cell.row}"
    return Phrase.of("sheet {sheet}, cell {cell}", sheet=tab, cell=address)


def cells_of(sheet: Sheet) -> list[Cell]:
    return [Cell(text, row.number, at) for row in sheet.rows for at, text in row.cells.items()]


def grid_of(cells: list[Cell]) -> Grid:
    return tuple((cell.row, cell.column + 1, cell.text) for cell in sorted(cells, key=_address))


def first_difference(sheet: Sheet, other: Sheet) -> Cell | None:
    return min(set(cells_of(sheet)) ^ set(cells_of(other)), key=_address, default=None)


def _address(cell: Cell) -> tuple[int, int]:
    return cell.row, cell.column

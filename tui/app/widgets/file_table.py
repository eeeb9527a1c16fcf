"""A sheet's first rows, as the file has them."""

from rich.cells import cell_len
from rich.text import Text
from textual.widgets import DataTable

from boardmix.core.editing import Excerpt

_NARROWEST, _WIDEST = 8, 30
_NUMBERS = 3
_PADDING = 2


class FileTable(DataTable[Text]):
    """The top of a sheet, under the columns' letters.

    Long columns are cut so that more fit, and the arrows scroll to the rest.
    """

    def __init__(self) -> None:
        super().__init__(cursor_type="none", fixed_columns=1)

    def show(self, excerpt: Excerpt, room: int) -> None:
        columns = range(len(excerpt.letters))
        needs = [max(2, *map(cell_len, excerpt.column(column))) for column in columns]
        room -= 1 + _NUMBERS + _PADDING * (len(columns) + 1)
        fitting = (
            most
            for most in range(_WIDEST, _NARROWEST, -1)
            if sum(min(most, need) for need in needs) <= room
        )
        most = next(fitting, _NARROWEST)
        # With widths left to DataTable, a frame drawn before it has measured them stays cut off.
        self.clear(columns=True).add_column("", width=_NUMBERS)
        for letter, need in zip(excerpt.letters, needs, strict=True):
            self.add_column(letter, width=min(most, need))
        for number, row in zip(excerpt.row_numbers, excerpt.rows, strict=True):
            cells = (Text(text, overflow="ellipsis", no_wrap=True) for text in row)
            self.add_row(Text(str(number), "dim"), *cells)

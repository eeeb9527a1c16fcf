"""Putting back the values that the user added to a workbook. `own_work` does the rest."""

import datetime
import re
from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

from openpyxl.utils import get_column_letter

from boardmix.core.model.directory import name_key
from boardmix.core.model.extras import Additions, Grid, TableOrigin
from boardmix.core.reading.sheets import cell_text
from boardmix.core.writing.page import Page
from boardmix.core.writing.references import SheetMove, columns_axis, rows_axis
from boardmix.core.writing.style import Look
from boardmix.core.writing.typeset import ems

_MOMENTS = (
    ("%Y-%m-%d", "yyyy-mm-dd"),
    ("%Y-%m-%d %H:%M", "yyyy-mm-dd h:mm"),
    ("%H:%M", "h:mm"),
)
_WIDEST = 50


@dataclass(frozen=True)
class WrittenTable:
    """One of our tables as it now stands, with its headings in row `top`.

    `ours` has the columns that boardmix fills, by their English headings, and `own` the user's,
    by their places among those that were read. `keys` says what each row is about.
    """

    page: Page
    top: int
    ours: Mapping[str, int]
    own: Mapping[int, int]
    keys: Sequence[str]
    added: Additions

    def move(self, origin: TableOrigin) -> SheetMove:
        """Says where each row and column of the table that was read has gone."""
        old_keys = [key for key, _ in origin.rows]
        order = _row_order(old_keys, self.keys, self.added)
        rows = {origin.header: self.top}
        rows |= {
            origin.rows[at][1]: row for row, at in enumerate(order, self.top + 1) if at is not None
        }
        columns = {old: self.ours[name] for name, old in origin.ours.items() if name in self.ours}
        columns |= {origin.own[at]: new for at, new in self.own.items() if origin.own[at]}
        old_end = max((origin.header, *(row for _, row in origin.rows)))
        return SheetMove(
            self.page.sheet.title,
            rows_axis(rows, old_end, self.top + len(order)),
            columns_axis(columns, max((*self.ours.values(), *self.own.values()))),
            body={row for key, row in origin.rows if key},
            new_body_end=self.top + len(self.keys),
        )


def put_as_typed(page: Page, row: int, column: int, text: str, style: str | Look) -> None:
    """A number or a date again, if the reader would give back this very text: 007 stays text."""
    page.put(row, column, text, style)
    if re.fullmatch(r"-?\d{1,11}(\.\d{1,20})?", text) and cell_text(float(text)) == text:
        page.put(row, column, float(text) if "." in text else int(text), style)
    elif text in ("TRUE", "FALSE"):
        page.cell(row, column).value = text == "TRUE"
    elif re.fullmatch(r"(?:19[1-9]|2\d\d)\d-[-\d :]{5,11}|\d\d?:\d\d", text):
        for pattern, shown in _MOMENTS:
            with suppress(ValueError):
                moment = datetime.datetime.strptime(text, pattern)
                if cell_text(value := moment if "-" in text else moment.time()) == text:
                    cell = page.cell(row, column)
                    cell.value, cell.number_format = value, shown


def put_grid(page: Page, cells: Grid, style: str | Look = "plain") -> None:
    """Writes the user's cells in columns that are not yet in use, which get widths to suit."""
    widths: dict[int, float] = defaultdict(float)
    for row, column, text in cells:
        put_as_typed(page, row, column, text, style)
        widths[column] = max(widths[column], 2 * ems(text) + 3, 9)
    for column, width in widths.items():
        page.sheet.column_dimensions[get_column_letter(column)].width = min(_WIDEST, width)


def put_beside(page: Page, cells: Grid) -> None:
    """Where they were, or else in the first free cell of their row beside our own."""
    width = page.last_column
    placed = {(row, column): text for row, column, text in cells if column > width}
    for row, column, text in cells:
        if column <= width:
            column = width + 2
            while (row, column) in placed:
                column += 1
            placed[row, column] = text
    put_grid(page, tuple((*address, text) for address, text in placed.items()))


def put_on_wall(page: Page, cells: Grid) -> None:
    """A note among the groups would be read as a name, so it goes below them, in column A."""
    width = page.last_column
    put_beside(page, tuple(cell for cell in cells if cell[1] > width))
    for _, line in groupby((cell for cell in cells if cell[1] <= width), lambda cell: cell[0]):
        texts = [text for _, _, text in line]
        page.prose(" | ".join(texts) if texts[1:] or not texts[0].isdecimal() else f"({texts[0]})")


def put_columns(
    page: Page, added: Additions, keys: Sequence[str], top: int, headings: Sequence[str]
) -> WrittenTable:
    """Puts the user's columns beside our `headings` in row `top`, each value in its key's row."""
    left = len(headings) + 1
    cells = [(top, at, text) for at, text in enumerate(added.headings, left)]
    order = _row_order([key for key, _ in added.rows], keys, added) if cells else []
    for row, at in enumerate(order, top + 1):
        texts = [""] * len(added.headings) if at is None else added.rows[at][1]
        cells += [(row, column, text) for column, text in enumerate(texts, left)]
    put_grid(page, tuple(cells), "text")
    for at, text in enumerate(added.headings, left):
        page.put(top, at, text, "header")
    ours = {str(heading): at for at, heading in enumerate(headings, 1)}
    own = {at: left + at for at in range(len(added.headings))}
    return WrittenTable(page, top, ours, own, keys, added)


def _row_order(old_keys: Sequence[str], keys: Sequence[str], added: Additions) -> list[int | None]:
    """Gives each new row's place among the old ones, and then the old rows that go below them.

    Those are the rows without a key, and those whose key has gone but which hold something.
    """
    waiting: dict[str, deque[int]] = defaultdict(deque)
    for at, key in enumerate(old_keys):
        waiting[name_key(key)].append(at)
    found = [
        waiting[name_key(key)].popleft() if key and waiting[name_key(key)] else None for key in keys
    ]
    left = set(range(len(old_keys))).difference(found)
    keyed = [at for at, key in enumerate(old_keys) if key]
    if len(keyed) == len(keys):  # a new name in an old one's place is the same row, renamed
        for place, at in enumerate(keyed):
            if found[place] is None and keys[place] and at in left:
                found[place] = at
                left.remove(at)
    filled = {at for at, (_, texts) in enumerate(added.rows) if any(texts)}
    return [*found, *(at for at in sorted(left) if at in filled or not old_keys[at])]

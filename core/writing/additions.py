"""Putting back what the user added to a workbook. Values are kept, and formats are not."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby

from openpyxl.utils import get_column_letter

from boardmix.core.model.directory import name_key
from boardmix.core.model.extras import Additions, Grid
from boardmix.core.reading.sheets import cell_text
from boardmix.core.writing.page import Page
from boardmix.core.writing.style import Look
from boardmix.core.writing.typeset import ems

_MOMENTS = (
    ("%Y-%m-%d", "yyyy-mm-dd"),
    ("%Y-%m-%d %H:%M", "yyyy-mm-dd h:mm"),
    ("%H:%M", "h:mm"),
)
_WIDEST = 50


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
    """In columns that are not yet in use, which get widths to suit."""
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


def put_columns(page: Page, added: Additions, keys: Sequence[str], top: int, left: int) -> None:
    """Beside a table whose headings are in row `top`, each value in the row of its key."""
    rows = enumerate(_following(added, keys), top + 1)
    cells = ((row, at, text) for row, texts in rows for at, text in enumerate(texts, left))
    headings = ((top, at, text) for at, text in enumerate(added.headings, left))
    put_grid(page, (*headings, *cells), "text")
    for at, text in enumerate(added.headings, left):
        page.put(top, at, text, "header")


def _following(added: Additions, keys: Sequence[str]) -> list[tuple[str, ...]]:
    """The user's cells for each key, and then the filled rows whose key has gone."""
    waiting = defaultdict(list)
    for at, (key, _) in enumerate(added.rows):
        waiting[name_key(key)].append(at)
    found = [
        waiting[name_key(key)].pop(0) if key and waiting[name_key(key)] else None for key in keys
    ]
    left = set(range(len(added.rows))).difference(found)
    keyed = [at for at, (key, _) in enumerate(added.rows) if key]
    if len(keyed) == len(keys):  # a new name in an old one's place is the same row, renamed
        for place, at in enumerate(keyed):
            if found[place] is None and keys[place] and at in left:
                found[place] = at
                left.remove(at)
    blank = ("",) * len(added.headings)
    rest = (added.rows[at][1] for at in sorted(left))
    return [*(blank if at is None else added.rows[at][1] for at in found), *filter(any, rest)]

"""A worksheet on which users' text stays text, and which is set up for the printer."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.header_footer import HeaderFooter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.language.text import tidy
from boardmix.core.writing.packing import PackedWorkbook, Plain
from boardmix.core.writing.paper import BOTTOM_MARGIN, SIDE_MARGIN, TOP_MARGIN, system_paper
from boardmix.core.writing.style import BLUE, GREY, Look, styles
from boardmix.core.writing.typeset import ems, fit, leading, lines_in

Value = str | int | float | Phrase | None

POINTS_A_CHARACTER = 5.6  # a column's width is counted in characters
LINE = 15  # points
INSET = 14  # the points of a cell's width that its indent and margins take
_TYPE_SIZE = 11
TABLE_ROW = LINE + 4
_WIDEST = 45
_FIGURES = ("number", "count", "share")
_CELL_LENGTH = 32_767
_MARGIN_LENGTH = 150
_MOST_BREAKS = 1_023  # Excel takes a sheet with more for damaged
_FAR_BELOW = 9_999  # an empty row


def new_workbook() -> Workbook:
    workbook = PackedWorkbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "boardmix"
    for style in styles():
        workbook.add_named_style(style)
    return workbook


@lru_cache(maxsize=16_384)
def _stored(text: str) -> str:
    """Printable, and with nothing that a reader would take for an escape such as _x000D_."""
    printable = "\n".join(map(tidy, text.split("\n")))
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable)[:_CELL_LENGTH]


def _in_margin(text: str) -> str:
    """Within the 255 characters that Excel allows a header or footer, codes included."""
    # "&" starts a code, and openpyxl rewrites "&[Page]" and its like even after a doubled one.
    safe = _stored(tidy(text)).replace("&", "&&").replace("&[", "& [")
    return safe if len(safe) <= _MARGIN_LENGTH else safe[:_MARGIN_LENGTH].rstrip("&") + "…"


class Page:
    """Rows and columns count from 1. `row` is the next row to be filled, `height` points down.

    On paper, `title` heads every page, and `heading` or else the tab's name is at its foot.
    """

    def __init__(
        self, workbook: Workbook, tab: str, language: Language, heading: str = "", title: str = ""
    ) -> None:
        assert isinstance(workbook, PackedWorkbook), "it comes from new_workbook"
        self.sheet: Worksheet = workbook.create_sheet(tab)
        self.language, self.row, self.height = language, 1, 0.0
        self.paper = system_paper()
        self.widths: list[float] = []
        self.texts: set[str] = set()
        self._workbook, self._data = workbook, workbook.sheet_data[self.sheet]
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self._set_margins(heading or tab, title)
        self.set_paper(landscape=False)

    def _set_margins(self, heading: str, title: str) -> None:
        margins, texts = self.sheet.page_margins, self.sheet.HeaderFooter
        margins.left = margins.right = SIDE_MARGIN / 72
        margins.top, margins.bottom = TOP_MARGIN / 72, BOTTOM_MARGIN / 72
        margins.header, margins.footer = 0.35, 0.3
        texts.scaleWithDoc = False
        assert texts.oddHeader is not None and texts.oddFooter is not None
        number = say(self.language, "Page {page} of {pages}", page="&P", pages="&N")
        size = int(fit(title[:_MARGIN_LENGTH], self.paper.area(False)[0] - 80, 0, 13).size)
        for part, text, points, color in (
            (texts.oddHeader.left, _in_margin(title), size, BLUE),
            (texts.oddFooter.left, _in_margin(heading), 9, GREY),
            (texts.oddFooter.right, number, 9, GREY),
        ):
            if text:
                part.text, part.size, part.color, part.font = text, points, color, "Calibri,Regular"

    def drop_header(self) -> None:
        """From the first page."""
        texts = self.sheet.HeaderFooter
        texts.differentFirst, texts.firstFooter = True, texts.oddFooter

    def text(self, value: Value) -> str:
        if isinstance(value, Phrase):
            return value.text(self.language)
        return "" if value is None else str(value)

    def put(self, row: int, column: int, value: Value, style: str | Look) -> None:
        """Fills a cell with a number, or with text that no program takes for a formula."""
        plain: Plain = None
        if isinstance(value, int | float):
            plain = value if math.isfinite(value) else None
        elif text := _stored(self.text(value)):
            plain = text
            self.texts.add(text)
            if text[0] in "=+-@#'":
                style = Look.of(style)._replace(is_quoted=True)
        self._data.cells[row][column] = plain, self._workbook.style_number(style)

    def cell(self, row: int, column: int) -> Cell:
        """Gives openpyxl's own cell, for what `put` cannot do: a date, a formula, a link, a note.

        It starts with whatever `put` left there, and from then on it is the one that is saved.
        """
        cell = self.sheet.cell(row, column)
        assert isinstance(cell, Cell)
        if column in self._data.cells.get(row, ()):
            cell.value, style = self._data.cells[row].pop(column)
            self._workbook.looks[style].apply(cell)
            if isinstance(cell.value, str):
                cell.data_type = "s"
        return cell

    def set_result(self, row: int, column: int, result: Plain) -> None:
        """Saves what a cell's formula last gave, for programs that do not calculate."""
        self._data.results[row, column] = result

    @property
    def last_row(self) -> int:
        return max((self.sheet.max_row, *self._data.cells))

    @property
    def last_column(self) -> int:
        return max((self.sheet.max_column, *(max(row) for row in self._data.cells.values() if row)))

    def rows(self) -> Iterator[list[Plain]]:
        """Gives the values that `put` has left, in rows of one length from the first."""
        columns, blank = range(1, self.last_column + 1), (None, 0)
        for row in range(1, self.last_row + 1):
            cells = self._data.cells.get(row, {})
            yield [cells.get(column, blank)[0] for column in columns]

    def span(self, row: int, columns: range, value: Value, style: str | Look) -> None:
        """One value across merged cells. Each gets the style, or Excel draws no line under it."""
        for column in columns:
            self.put(row, column, value if column == columns[0] else None, style)
        if len(columns) > 1:
            # Not merge_cells, which compares each new range with all the earlier ones.
            merged = CellRange(None, columns[0], row, columns[-1], row)
            self.sheet.merged_cells.ranges.add(merged)

    def fitted(
        self,
        row: int,
        columns: range,
        value: Value,
        look: Look,
        height: float,
        inset: float = INSET,
    ) -> None:
        """In the look's size, or in the largest below it that the cells have room for."""
        width = POINTS_A_CHARACTER * sum(self.widths[columns[0] - 1 : columns[-1]]) - inset
        size, lines = fit(self.text(value), width, height, look.size)
        self.span(row, columns, value, look._replace(size=size, lines=min(lines, 2)))

    @property
    def columns(self) -> range:
        return range(1, len(self.widths) + 1)

    def set_height(self, row: int, points: float) -> None:
        # Down to a whole pixel, as Excel would otherwise round, perhaps up.
        self._data.heights[row] = min(points // 0.75 * 0.75, 409)

    def set_widths(self, widths: Iterable[float]) -> None:
        self.widths = list(widths)
        for column, width in enumerate(self.widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width

    def set_points(self, widths: Iterable[float]) -> None:
        self.set_widths(width / POINTS_A_CHARACTER for width in widths)

    def set_paper(self, landscape: bool, pages_wide: int = 1, pages_tall: int = 0) -> None:
        """The sheet shrinks to so many pages; 0 means as many as it takes."""
        setup = self.sheet.page_setup
        setup.paperSize = self.paper.code
        setup.orientation = "landscape" if landscape else "portrait"
        setup.fitToWidth, setup.fitToHeight = pages_wide, pages_tall

    def print_only(self, rows: int, columns: int) -> None:
        self.sheet.print_area = f"A1:{get_column_letter(columns)}{rows}"

    def leave_unprinted(self) -> None:
        """A sheet cannot be told not to print, short of hiding it. So it prints an empty cell."""
        self.sheet.print_area = f"A{_FAR_BELOW}:A{_FAR_BELOW}"
        if self.sheet.print_title_rows:
            self.sheet.print_title_rows = f"{_FAR_BELOW}:{_FAR_BELOW}"
        self.sheet.HeaderFooter = HeaderFooter()

    def break_page(self, before_row: int) -> None:
        breaks = self.sheet.row_breaks
        if len(breaks) < _MOST_BREAKS:
            breaks.brk.append(Break(id=before_row - 1))

    def skip(self, height: float) -> None:
        self.set_height(self.row, height)
        self.row, self.height = self.row + 1, self.height + height

    def line(self, value: Value, style: str | Look, height: float) -> None:
        self.put(self.row, 1, value, style)
        self.skip(height)

    def banner(self, value: Value, look: Look, height: float) -> None:
        """A line across the sheet, in type that fits it."""
        self.fitted(self.row, self.columns, value, look, height, inset=4)
        self.skip(height)

    def title(self, title: Value, subtitle: Value) -> None:
        self.line(title, "title", 32)
        self.line(subtitle, "subtitle", 22)

    def section(self, heading: Value) -> None:
        self.line(heading, "section", 32)

    def prose(
        self, sentence: Value, style: str = "prose", size: float = _TYPE_SIZE, air: float = 4
    ) -> None:
        text = self.text(sentence)
        lines = lines_in(text, (sum(self.widths) * POINTS_A_CHARACTER - INSET) / size)
        self.span(self.row, self.columns, text, Look(style, size))
        self.skip(air + size * leading(text) * lines)

    def cells(self, values: Sequence[Value], styles: Sequence[str | Look]) -> None:
        lines = 1
        for column, (value, style) in enumerate(zip(values, styles, strict=True), 1):
            self.put(self.row, column, value, style)
            if isinstance(value, str):  # a number never wraps
                width = self.widths[column - 1] * POINTS_A_CHARACTER - INSET
                lines = max(lines, lines_in(self.text(value), width / _TYPE_SIZE))
        self.skip(TABLE_ROW + (lines - 1) * (LINE + 1))

    def table(
        self,
        headings: Sequence[Value],
        rows: Iterable[Sequence[Value]],
        styles: Sequence[str | Look],
    ) -> None:
        self.cells(
            headings,
            ["header right" if style in _FIGURES else "header" for style in styles],
        )
        for values in rows:
            self.cells(values, styles)

    def keep_headings(self) -> None:
        """The next row and the first column stay in sight, on screen and on every page."""
        self.sheet.freeze_panes = f"B{self.row + 1}"
        self.sheet.print_title_rows = f"{self.row}:{self.row}"
        self.sheet.print_title_cols = "A:A"

    def name_in_header(self) -> None:
        """For a sheet that has no room for a title of its own."""
        texts = self.sheet.HeaderFooter
        assert texts.oddHeader is not None
        part = texts.oddHeader.right
        part.text, part.size, part.color, part.font = "&A", 13, BLUE, "Calibri,Bold"

    def listing(
        self, headings: Sequence[Value], rows: Sequence[Sequence[Value]], styles: Sequence[str] = ()
    ) -> None:
        """A table that fills the sheet."""
        longest = (
            max(ems(self.text(value)) for value in set(column))
            for column in zip(headings, *rows, strict=True)
        )
        self.set_widths(
            min(_WIDEST, max(10, math.ceil((width * _TYPE_SIZE + INSET) / POINTS_A_CHARACTER) + 1))
            for width in longest
        )
        self.keep_headings()
        if self.row == 1:
            self.name_in_header()
        self.set_paper(
            landscape=sum(self.widths) > 120, pages_wide=math.ceil(sum(self.widths) / 220)
        )
        self.table(headings, rows, styles or ["text"] * len(headings))

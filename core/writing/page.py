"""A worksheet on which users' text stays text, and which is set up for the printer."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.header_footer import HeaderFooter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from boardmix.core.language.alphabet import is_spaced_out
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
_LIKE_A_FORMULA = "=+-@#'"  # at the start of a text
# Excel allows a header or a footer 255 units, of which the codes for type and colour take the rest.
_HEADER_LENGTH, _OCCASION_LENGTH, _FOOTER_LENGTH = 160, 70, 100
_SPARE_WIDTH = 0.98  # of the paper, since programs differ a little over a column's width
_MOST_BREAKS = 1_023  # Excel takes a sheet with more for damaged
_FAR_BELOW = 9_999  # an empty row


def new_workbook() -> Workbook:
    """Makes a workbook that has boardmix's styles and no sheet yet."""
    workbook = PackedWorkbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "boardmix"
    for style in styles():
        workbook.add_named_style(style)
    return workbook


@lru_cache(maxsize=16_384)
def _stored(text: str) -> str:
    """Printable, and with nothing that a reader would take for an escape such as _x000D_."""
    if is_spaced_out(text):
        return text
    if text.isascii() and text.isprintable() and "_x" not in text:  # most are, and this is quick
        return " ".join(text.split())[:_CELL_LENGTH]
    printable = "\n".join(map(tidy, text.split("\n")))
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable)[:_CELL_LENGTH]


class Masthead(NamedTuple):
    """What every page says of its event. `occasion` is the date and the venue."""

    title: str = ""
    occasion: str = ""
    edition: str = ""


def _in_margin(text: str, most: int) -> str:
    """Makes text safe for a header or footer, and cuts it to so many UTF-16 units."""
    # "&" starts a code, and openpyxl rewrites "&[Page]" and its like even after a doubled one.
    safe = _stored(tidy(text)).replace("&", "&&").replace("&[", "& [")
    return safe if units_in(safe) <= most else first_units(safe, most - 1).rstrip("&") + "…"


def units_in(text: str) -> int:
    """Measures text as Excel does, for which a rare Chinese character or an emoji is two."""
    return len(text.encode("utf-16-le", "ignore")) // 2


def first_units(text: str, count: int) -> str:
    return text.encode("utf-16-le", "ignore")[: 2 * count].decode("utf-16-le", "ignore")


class Page:
    """Rows and columns count from 1. `row` is the next row to be filled, `height` points down.

    On paper, the `masthead`, or else just a `title`, heads every page. `heading`, or else the tab's
    name, is at its foot.
    """

    def __init__(
        self,
        workbook: Workbook,
        tab: str,
        language: Language,
        heading: str = "",
        title: str = "",
        masthead: Masthead | None = None,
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
        self.masthead = masthead or Masthead(title)
        self._set_margins(heading or tab)
        self.set_paper(landscape=False)

    def _set_margins(self, heading: str) -> None:
        margins, texts = self.sheet.page_margins, self.sheet.HeaderFooter
        margins.left = margins.right = SIDE_MARGIN / 72
        margins.top, margins.bottom = TOP_MARGIN / 72, BOTTOM_MARGIN / 72
        margins.header, margins.footer = 0.3, 0.3
        texts.scaleWithDoc = False
        assert texts.oddHeader is not None and texts.oddFooter is not None
        number = say(self.language, "Page {page} of {pages}", page="&P", pages="&N")
        number = " · ".join(filter(None, [number, self.masthead.edition]))
        occasion = _in_margin(self.masthead.occasion, _OCCASION_LENGTH)
        title = _in_margin(self.masthead.title, _HEADER_LENGTH - units_in(occasion))
        size = int(fit(title, self.paper.area(False)[0] - 100, 0, 13).size)
        if occasion:
            title += f"\n&09 &K{GREY}{occasion}"
        for part, text, points, color in (
            (texts.oddHeader.left, title, size, BLUE),
            (texts.oddFooter.left, _in_margin(heading, _FOOTER_LENGTH), 9, GREY),
            (texts.oddFooter.right, number, 9, GREY),
        ):
            if text:
                part.text, part.size, part.color, part.font = text, points, color, "Calibri,Regular"

    def drop_header(self) -> None:
        """Leaves the header off the first page, which has the title in its cells."""
        texts = self.sheet.HeaderFooter
        texts.differentFirst, texts.firstFooter = True, texts.oddFooter

    def text(self, value: Value) -> str:
        if isinstance(value, Phrase):
            return value.text(self.language)
        return "" if value is None else str(value)

    def put(self, row: int, column: int, value: Value, style: str | Look) -> None:
        """Fills a cell with a number, or with text that no program takes for a formula."""
        plain: Plain = None
        if isinstance(value, str):
            plain = (
                _stored(value.text(self.language) if isinstance(value, Phrase) else value) or None
            )
        elif value is not None and math.isfinite(value):
            plain = value
        if isinstance(plain, str):
            self.texts.add(plain)
            if plain[0] in _LIKE_A_FORMULA:
                style = Look.of(style)._replace(is_quoted=True)
        self._data.cells[row][column] = plain, self._workbook.style_number(style)

    def put_down(self, top: int, column: int, texts: Sequence[str], style: str | Look) -> None:
        """Fills a column from the row `top`, as `put` would, but works out each text only once."""
        cells = self._data.cells
        known: dict[str, tuple[Plain, int]] = {}
        for row, text in enumerate(texts, top):
            if text in known:
                cells[row][column] = known[text]
            else:
                self.put(row, column, text, style)
                known[text] = cells[row][column]

    def cell(self, row: int, column: int) -> Cell:
        """Gives openpyxl's own cell, for what `put` cannot do: a date, a formula, a link, a note.

        It starts with whatever `put` left there, and from then on it is the one that is saved.
        """
        return self._workbook.hand_over(self.sheet, row, column)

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

    def span_down(self, rows: range, column: int, value: Value, style: str | Look) -> None:
        """Puts one value down merged cells."""
        for row in rows:
            self.put(row, column, value if row == rows[0] else None, style)
        self.sheet.merged_cells.ranges.add(CellRange(None, column, rows[0], column, rows[-1]))

    def fitted(
        self,
        row: int,
        columns: range,
        value: Value,
        look: Look,
        height: float,
        inset: float = INSET,
    ) -> None:
        """Puts a value in the look's size, or in the largest below it that has room."""
        width = self.points_across(columns) - inset
        size, lines = fit(self.text(value), width, height, look.size)
        self.span(row, columns, value, look._replace(size=size, lines=min(lines, 2)))

    def points_across(self, columns: range) -> float:
        return POINTS_A_CHARACTER * sum(self.widths[columns[0] - 1 : columns[-1]])

    @property
    def columns(self) -> range:
        return range(1, len(self.widths) + 1)

    def set_height(self, row: int, points: float) -> None:
        # Down to a whole pixel, as Excel would otherwise round, perhaps up.
        self._data.heights[row] = min(points // 0.75 * 0.75, 409)

    def set_widths(self, widths: Iterable[float]) -> None:
        """Sets the columns' widths, in characters."""
        self.widths = list(widths)
        for column, width in enumerate(self.widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width

    def set_points(self, widths: Iterable[float]) -> None:
        """Sets the columns' widths, in points."""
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
        """Starts a new page. The widths and the paper must have been set."""
        breaks = self.sheet.row_breaks
        if not breaks.brk:
            self._fix_scale()
        if len(breaks) < _MOST_BREAKS:
            breaks.brk.append(Break(id=before_row - 1))

    def _fix_scale(self) -> None:
        """Excel may pass over manual breaks in a sheet that it is told to fit to the page."""
        setup = self.sheet.page_setup
        width, _ = self.paper.area(setup.orientation == "landscape")
        shrink = width / (POINTS_A_CHARACTER * sum(self.widths))
        setup.scale = max(10, round(100 * min(1, _SPARE_WIDTH * shrink)))
        setup.fitToWidth = setup.fitToHeight = None
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=False)
        self.sheet.print_options.horizontalCentered = True

    def skip(self, height: float) -> None:
        """Gives the current row its height, and goes on to the next."""
        self.set_height(self.row, height)
        self.row, self.height = self.row + 1, self.height + height

    def line(self, value: Value, style: str | Look, height: float) -> None:
        """Adds a row that has one value, in the first column."""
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
        """Adds a paragraph across the sheet, with `air` points of space."""
        text = self.text(sentence)
        lines = lines_in(text, (sum(self.widths) * POINTS_A_CHARACTER - INSET) / size)
        self.span(self.row, self.columns, text, Look(style, size))
        self.skip(air + size * leading(text) * lines)

    def cells(self, values: Sequence[Value], styles: Sequence[str | Look]) -> None:
        """Adds a row of values, tall enough for the one that wraps most."""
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
        """Adds a row of headings and the rows under it. The widths must have been set."""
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

    def name_in_header(self, name: str = "&A") -> None:
        """Names a sheet that has no room for a title of its own; by default, after its tab."""
        texts = self.sheet.HeaderFooter
        assert texts.oddHeader is not None
        part = texts.oddHeader.right
        part.text, part.size, part.color, part.font = name, 13, BLUE, "Calibri,Bold"

    def listing(
        self, headings: Sequence[Value], rows: Sequence[Sequence[Value]], styles: Sequence[str] = ()
    ) -> None:
        """Writes a table that fills the sheet, and chooses its widths and its paper."""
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

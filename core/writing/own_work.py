"""Putting back what values do not tell: formulas, formats, links, comments, widths, hidden state.

The values are in place by now. The rest is copied from the file that was read, cell by cell, to
wherever each cell's person, session or rule now stands.
"""

import base64
import datetime
import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy, deepcopy
from functools import cached_property
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import Cell
from openpyxl.formatting.formatting import ConditionalFormatting
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.cell_range import MultiCellRange
from openpyxl.worksheet.dimensions import ColumnDimension
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed
from boardmix.core.model.extras import OwnSheet, SourceWorkbook
from boardmix.core.reading.inputs.clock import parse_time
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, cell_text
from boardmix.core.writing.additions import WrittenTable
from boardmix.core.writing.packing import Plain
from boardmix.core.writing.page import Page
from boardmix.core.writing.references import References, SheetMove, Unfollowable
from boardmix.core.writing.style import INK

_MOST_CELLS = 500_000  # in a sheet's rectangle; past that only the filled ones are looked at
_PLAIN_FORMATS = ("General", "@")
_BY_POSITION = re.compile(r"\b(?:ROW|COLUMN|OFFSET|INDIRECT)\(", re.IGNORECASE)
_LOOK = ("font", "fill", "border", "alignment", "protection", "number_format")
_PRINT_SETTINGS = ("page_margins", "print_options", "HeaderFooter", "row_breaks", "col_breaks")


class UncopyableError(Exception):
    """The source could not be copied from, and the new workbook may be half changed."""


def put_back_own_work(
    workbook: Workbook,
    source: SourceWorkbook,
    tables: Mapping[str, WrittenTable],
    pages: Mapping[str, tuple[Page, int]],
    own: Mapping[OwnSheet, Page],
) -> list[Phrase]:
    """Copies the source's work to the new sheets, and names what turned out not to fit.

    `pages` are the reports and the sessions' sheets, by their tabs in the source, each with the
    number of columns that are ours.
    """
    try:
        return _put_back(workbook, source, tables, pages, own)
    except Exception as error:  # openpyxl raises anything for a file that it does not expect
        raise UncopyableError from error


def _put_back(
    workbook: Workbook,
    source: SourceWorkbook,
    tables: Mapping[str, WrittenTable],
    pages: Mapping[str, tuple[Page, int]],
    own: Mapping[OwnSheet, Page],
) -> list[Phrase]:
    old = _loaded(source, results=False)
    placed = {name: table for name, table in tables.items() if name in source.tables}
    moves = {tab: SheetMove(page.sheet.title) for tab, (page, _) in pages.items()}
    moves |= {sheet.name: SheetMove(page.sheet.title) for sheet, page in own.items()}
    moves |= {
        source.tables[name].tab: one.move(source.tables[name]) for name, one in placed.items()
    }
    copier = _Copier(source, old, References(moves))
    if source.is_plan:
        copier.copy_names(workbook, {sheet.name for sheet in own})
    for name, table in placed.items():
        origin = source.tables[name]
        copier.copy_table(old[origin.tab], table.page, moves[origin.tab], set(origin.own))
    for tab, (page, width) in pages.items():
        if moves[tab].rows is None:
            copier.copy_beside(old[tab], page, width + 1)
    for sheet, page in own.items():
        copier.copy_sheet(old[sheet.name], page, sheet)
    if own:  # their colours may be the theme's
        workbook.loaded_theme = old.loaded_theme
    return list(copier.losses()) if source.is_plan else []


def _loaded(source: SourceWorkbook, results: bool) -> Workbook:
    with warnings.catch_warnings(action="ignore"):  # of what it drops, which the reader has named
        content = io.BytesIO(base64.b64decode(source.workbook))
        return load_workbook(content, data_only=results, keep_links=False)


class _Copier:
    """Copies from the workbook that was read, and notes the formulas that had to become values."""

    def __init__(self, source: SourceWorkbook, old: Workbook, references: References) -> None:
        self._source, self._old, self._references = source, old, references
        self._valued: dict[str, list[str]] = defaultdict(list)

    def losses(self) -> Iterator[Phrase]:
        for tab, cells in self._valued.items():
            yield Phrase.of(
                "Sheet {sheet}: the formula in {cells} is saved as its last result, since cells "
                "that it uses are gone, rearranged or in another file.",
                sheet=tab,
                cells=listed(cells),
            )

    def copy_names(self, workbook: Workbook, own_tabs: set[str]) -> None:
        """Copies the workbook's defined names, and notes those that formulas can no longer use."""
        lost = self._references.lost_names
        for sheet in self._old.worksheets:
            if sheet.title not in own_tabs:
                lost.update(name.casefold() for name in (*sheet.tables, *sheet.defined_names))
        home = next(iter(self._source.tables.values())).tab if self._source.tables else ""
        for name, defined in self._old.defined_names.items():
            try:
                defined.attr_text = self._references.formula(defined.attr_text, home)
                workbook.defined_names[name] = defined
            except Unfollowable:
                lost.add(name.casefold())

    def copy_table(self, old: Worksheet, page: Page, move: SheetMove, own: set[int]) -> None:
        """Copies the work on one of our tables, whose `own` columns are the user's."""
        assert move.rows and move.columns
        written = list(page.rows())
        is_plan, header = self._source.is_plan, min(move.rows.moved)
        for old_row, row in move.rows.moved.items():
            is_total = old_row != header and old_row not in move.body
            for old_column, column in move.columns.moved.items():
                if not old_row or (old_row == header and not is_plan):
                    continue
                cell = old.cell(old_row, old_column)
                if isinstance(cell, Cell):
                    value = _written(page, written, row, column)
                    self._copy_entry(cell, page, (row, column), value, is_total, old_row == header)
            if is_plan and old_row in old.row_dimensions and old.row_dimensions[old_row].hidden:
                page.sheet.row_dimensions[row].hidden = True
        for old_column, column in move.columns.moved.items():
            if (was := _column_settings(old).get(old_column)) and (is_plan or old_column in own):
                now = page.sheet.column_dimensions[get_column_letter(column)]
                now.hidden = was.hidden or now.hidden
                if is_plan and was.width:
                    now.width = was.width if old_column in own else max(was.width, now.width)
        if is_plan:
            self._copy_rules(old, page.sheet, move)
            _copy_standing(old, page.sheet)

    def copy_beside(self, old: Worksheet, page: Page, first: int) -> None:
        """Copies the work beside a report or a session's groups, from the column `first` on."""
        _copy_standing(old, page.sheet)
        if old.max_column < first or old.max_row * old.max_column > _MOST_CELLS:
            return
        for cells in old.iter_rows(min_col=first):
            for cell in cells:
                if isinstance(cell, Cell) and (cell.value is not None or cell.comment):
                    self._copy_whole(cell, page)
        _copy_columns(old, page.sheet, first)

    def copy_sheet(self, old: Worksheet, page: Page, read: OwnSheet) -> None:
        """Copies one of the user's own sheets, with all that openpyxl knows of it."""
        new = page.sheet
        if old.max_row * old.max_column <= _MOST_CELLS:
            rows = old.iter_rows(max_row=min(old.max_row, LAST_ROW))
            cells = [cell for row in rows for cell in row[:LAST_COLUMN]]
        else:
            cells = [old.cell(row, column) for row, column, _ in read.cells]
        for cell in cells:
            if isinstance(cell, Cell) and (
                cell.has_style or cell.comment or cell.value is not None
            ):
                self._copy_whole(cell, page)
        for merged in old.merged_cells.ranges:
            new.merge_cells(merged.coord)
        new.column_dimensions.clear()
        _copy_columns(old, new, first=1)
        for number, was in old.row_dimensions.items():
            now = new.row_dimensions[number]
            now.height, now.hidden, now.outlineLevel = was.height, was.hidden, was.outlineLevel
        self._copy_rules(old, new, SheetMove(new.title))
        _copy_settings(old, new)
        for name, defined in old.defined_names.items():
            with suppress(Unfollowable):
                defined.attr_text = self._references.formula(defined.attr_text, old.title)
                new.defined_names[name] = defined

    def _copy_whole(self, cell: Cell, page: Page) -> None:
        new = page.cell(cell.row, cell.column)
        _copy_look(cell, new)
        if cell.data_type == "s" and "_x" not in str(cell.value):  # which may be an escape
            new.value = None  # the text that was read has lost its indents and double spaces
        self._copy_content(cell, page, new)
        self._copy_attached(cell, new)

    def _copy_entry(
        self,
        cell: Cell,
        page: Page,
        spot: tuple[int, int],
        written: object,
        is_total: bool,
        is_heading: bool,
    ) -> None:
        """Copies a table's cell. Its content comes back only if it still says the same."""
        is_marked = self._source.is_plan and not is_heading and _is_marked(cell)
        has_format = cell.number_format not in _PLAIN_FORMATS
        has_more = cell.data_type == "f" or cell.hyperlink or cell.comment
        if not (is_marked or has_format or has_more or (is_total and cell.value is not None)):
            return
        new = page.cell(*spot)
        if is_total or _says_the_same(self._result(cell), cell.number_format, written):
            if cell.data_type != "s" or is_total:
                new.number_format = cell.number_format
            self._copy_content(cell, page, new)
        else:
            cell.hyperlink = None
            if cell.data_type == "f" and self._source.is_plan:
                self._valued[cell.parent.title].append(cell.coordinate)
            if isinstance(written, int | float) and not cell.is_date:
                new.number_format = cell.number_format
        if is_marked:
            _copy_look(cell, new, ("font", "fill"))
        if not self._source.is_plan:
            cell.comment = None
        self._copy_attached(cell, new)

    def _copy_content(self, cell: Cell, page: Page, new: Cell) -> None:
        """Copies a formula with its last result, or else the value. Text that is there stays."""
        result = self._result(cell)
        if cell.data_type == "f":
            try:
                new.value = self._formula(cell, new)
            except Unfollowable:
                self._valued[cell.parent.title].append(cell.coordinate)
            else:
                new.quotePrefix = False
                page.set_result(new.row, new.column, _as_result(result))
                return
        if cell.data_type != "s" or new.value is None:
            new.value = result
            if isinstance(result, str) and cell.data_type != "e":
                new.data_type = "s"

    def _formula(self, cell: Cell, new: Cell) -> str | ArrayFormula:
        home, formula = cell.parent.title, cell.value
        if not self._source.is_plan and _BY_POSITION.search(str(formula)):
            raise Unfollowable  # a roster's rows and columns all move into its first plan
        if isinstance(formula, str):
            return self._references.formula(formula, home)
        if not isinstance(formula, ArrayFormula) or not formula.text:
            raise Unfollowable
        area = new.coordinate if formula.ref == cell.coordinate else formula.ref
        area = area if area == new.coordinate else self._references.formula(area, home)
        return ArrayFormula(area, self._references.formula(formula.text, home))

    def _copy_attached(self, cell: Cell, new: Cell) -> None:
        if cell.comment:
            new.comment = copy(cell.comment)
        if link := cell.hyperlink:
            link = copy(link)
            if link.location and not link.target:
                with suppress(Unfollowable):
                    link.location = self._references.formula(link.location, cell.parent.title)
            value, kind = new.value, new.data_type
            new.hyperlink = link  # which would fill an empty cell with its address
            new.value, new.data_type = value, kind

    def _copy_rules(self, old: Worksheet, new: Worksheet, move: SheetMove) -> None:
        """Copies the drop-down lists, the conditional formats and the filter that can follow."""

        def areas(ranges: MultiCellRange) -> str:
            return " ".join(move.area(area.coord) for area in ranges.ranges)

        def formula(text: str) -> str:
            return self._references.formula(text, old.title)

        for validation in old.data_validations.dataValidation:
            with suppress(Unfollowable):
                validation.formula1 = validation.formula1 and formula(validation.formula1)
                validation.formula2 = validation.formula2 and formula(validation.formula2)
                validation.sqref = MultiCellRange(areas(validation.sqref))
                new.add_data_validation(validation)
        formatting: ConditionalFormatting
        for formatting in old.conditional_formatting:
            for rule in formatting.rules:
                with suppress(Unfollowable):
                    rule.formula = [formula(text) for text in rule.formula]
                    new.conditional_formatting.add(areas(formatting.sqref), rule)
        if old.auto_filter.ref:
            with suppress(Unfollowable):
                old.auto_filter.ref = move.area(old.auto_filter.ref)
                old.auto_filter.sortState = None
                new.auto_filter = old.auto_filter

    def _result(self, cell: Cell) -> Any:
        """Gives a cell's value, which for a formula is what it last gave, if the file says."""
        if cell.data_type != "f":
            return cell.value
        found = self._results[cell.parent.title].cell(cell.row, cell.column)
        return None if found.data_type == "e" else found.value

    @cached_property
    def _results(self) -> Workbook:
        return _loaded(self._source, results=True)


def _written(page: Page, rows: list[list[Plain]], row: int, column: int) -> object:
    """Gives what the new table has in a cell, whether it was put or is openpyxl's own."""
    if row <= len(rows) and column <= len(rows[0]) and rows[row - 1][column - 1] is not None:
        return rows[row - 1][column - 1]
    return page.cell(row, column).value


def _says_the_same(old: object, number_format: str, written: object) -> bool:
    """A session's start is written as a time of day, and may have been typed with its date."""
    was = "" if old is None else cell_text(old, number_format)
    now = "" if written is None else cell_text(written)
    if fold(was) == fold(now):
        return True
    return isinstance(old, datetime.datetime) and ":" in now and old.time() == parse_time(now)


def _as_result(value: object) -> Plain:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return float(to_excel(value))  # type: ignore[no-untyped-call]
    return value if isinstance(value, str | int | float) else None


def _is_marked(cell: Cell) -> bool:
    """Tells whether the user has coloured or stressed an entry, which boardmix writes plain."""
    font = cell.font
    has_colour = (
        font.color and font.color.type == "rgb" and font.color.rgb[2:] not in (INK, "000000")
    )
    return bool(cell.fill.fill_type or font.b or font.i or font.u or font.strike or has_colour)


def _copy_look(
    old: Cell | ColumnDimension, new: Cell | ColumnDimension, parts: Sequence[str] = _LOOK
) -> None:
    for part in parts:
        setattr(new, part, copy(getattr(old, part)))


def _column_settings(sheet: Worksheet) -> dict[int, ColumnDimension]:
    """Gives each column's settings by its number. A file states them once for a run of columns."""
    return {
        column: settings
        for settings in sheet.column_dimensions.values()
        if settings.min and settings.max
        for column in range(settings.min, min(settings.max, LAST_COLUMN) + 1)
    }


def _copy_columns(old: Worksheet, new: Worksheet, first: int) -> None:
    for column, was in _column_settings(old).items():
        if column >= first:
            now = new.column_dimensions[get_column_letter(column)]
            now.width, now.hidden, now.outlineLevel = was.width, was.hidden, was.outlineLevel
            if was.has_style:
                _copy_look(was, now)


def _copy_standing(old: Worksheet, new: Worksheet) -> None:
    """Copies what the user may set for a sheet of ours: hidden, its tab's colour, a header."""
    if new.parent and new is not new.parent.worksheets[0]:  # the workbook opens on its first sheet
        new.sheet_state = old.sheet_state
    new.sheet_properties.tabColor = old.sheet_properties.tabColor
    if old.oddHeader is not None and new.oddHeader is not None and old.oddHeader.center.text:
        new.oddHeader.center = old.oddHeader.center


def _copy_settings(old: Worksheet, new: Worksheet) -> None:
    """Copies how one of the user's sheets is shown, protected and printed, and its tables."""
    for name in ("sheet_properties", "sheet_format", "views", "protection", *_PRINT_SETTINGS):
        setattr(new, name, deepcopy(getattr(old, name)))
    new.sheet_view.tabSelected = False
    for name in ("orientation", "paperSize", "scale", "fitToWidth", "fitToHeight"):
        setattr(new.page_setup, name, getattr(old.page_setup, name))
    new.print_area = old.print_area
    new.print_title_rows, new.print_title_cols = old.print_title_rows, old.print_title_cols
    for table in old.tables.values():
        # These count styles of the old workbook.
        for part in (table, *table.tableColumns):
            for name in [name for name in vars(part) if name.endswith("DxfId")]:
                setattr(part, name, None)
        new.add_table(table)

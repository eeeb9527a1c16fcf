"""A workbook that calamine has opened, as a Book."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import BinaryIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from boardmix.core.reading.sheets import Book, Markings, Merge, Sheet, cell_text


@dataclass
class Scan:
    """What calamine does not tell of a sheet.

    `formats` and `texts` are by row number and column. `texts` stand in for the cells' values.
    """

    hidden_rows: set[int] = field(default_factory=set)
    is_cut: bool = False
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    texts: dict[tuple[int, int], str] = field(default_factory=dict)
    markings: Markings = field(default_factory=Markings)


def open_calamine(file: str, content: BinaryIO, scans: Mapping[str, Scan]) -> Book:
    workbook = CalamineWorkbook.from_filelike(content)

    def load(name: str) -> Sheet:
        scan, source = scans.get(name, Scan()), workbook.get_sheet_by_name(name)
        sheet = Sheet(
            name, hidden_rows=scan.hidden_rows, is_cut=scan.is_cut, markings=scan.markings
        )
        for number, values in enumerate(source.to_python(skip_empty_area=False), 1):
            cells = {
                at: cell_text(
                    scan.texts.get((number, at), value), scan.formats.get((number, at), "")
                )
                for at, value in enumerate(values)
                if value != ""
            }
            sheet.add_near(number, cells)
        sheet.merges = [
            Merge(column, top + 1, bottom + 1)
            for (top, column), (bottom, _) in source.merged_cell_ranges or ()
        ]
        return sheet

    tabs = [tab for tab in workbook.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
    hidden = {tab.name for tab in tabs if tab.visible != SheetVisibleEnum.Visible}
    return Book(file, [tab.name for tab in tabs], load, hidden)

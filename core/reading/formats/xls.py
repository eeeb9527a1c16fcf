""".xls, through xlrd: unlike calamine it reports hidden rows, and keeps short rows short."""

import io
from typing import Any

from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Book, Merge, Sheet, cell_text


def open_xls(file: str, data: bytes) -> Book:
    import xlrd  # few users have such files

    workbook = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, workbook.datemode)
            return cell_text(moment.time() if cell.value < 1 else moment)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return cell_text(bool(cell.value))
        return "" if cell.ctype == xlrd.XL_CELL_ERROR else cell_text(cell.value)

    def load(name: str) -> Sheet:
        source, sheet = workbook.sheet_by_name(name), Sheet(name)
        for at in range(source.nrows):
            cells = {
                column: text(cell) for column, cell in enumerate(source.row(at)) if cell.value != ""
            }
            near = {
                column: value
                for column, value in cells.items()
                if column < LAST_COLUMN and at < LAST_ROW
            }
            sheet.is_cut |= len(near) < len(cells)
            sheet.add(at + 1, near)
        sheet.hidden_rows = {at + 1 for at, row in source.rowinfo_map.items() if row.hidden}
        sheet.merges = [Merge(column, top + 1, end) for top, end, column, _ in source.merged_cells]
        return sheet

    hidden = {tab.name for tab in workbook.sheets() if tab.visibility}
    return Book(file, workbook.sheet_names(), load, hidden)

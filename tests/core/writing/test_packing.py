import datetime
import zipfile

import openpyxl
from python_calamine import CalamineWorkbook

from boardmix.core.writing.page import Page, new_workbook


def test_plain_cells_and_openpyxls_own_are_saved_side_by_side(tmp_path):
    workbook, path = new_workbook(), tmp_path / "both.xlsx"
    page = Page(workbook, "Both", "en")
    page.set_widths([10] * 4)
    page.cells(["<Ada> & 陈", 1.5, "=1+1", "link"], ["text"] * 4)
    page.cell(1, 4).hyperlink = "https://example.org"
    page.sheet.row_dimensions[1].hidden = True
    for column, (formula, result) in enumerate([("=B1*2", 3), ('="a"', "a"), ("=1=1", True)], 1):
        page.cell(2, column).value = formula
        page.set_result(2, column, result)
    page.cell(2, 5).value = datetime.date(2027, 3, 1)
    workbook.save(path)

    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python() == [
        ["<Ada> & 陈", 1.5, "=1+1", "link", ""],
        [3, "a", True, "", datetime.date(2027, 3, 1)],
    ]
    sheet = openpyxl.load_workbook(path)["Both"]
    assert (sheet["A2"].value, sheet["C1"].data_type) == ("=B1*2", "s")
    assert (sheet["D1"].hyperlink.target, sheet["D1"].style) == (
        "https://example.org",
        "boardmix text",
    )
    assert sheet.row_dimensions[1].hidden and sheet.row_dimensions[1].height
    xml = zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml").decode()
    assert "inlineStr" not in xml and '<dimension ref="A1:E2"/>' in xml

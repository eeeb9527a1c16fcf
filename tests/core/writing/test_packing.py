import datetime
import zipfile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from boardmix import core
from boardmix.core.writing.page import Page, new_workbook
from support.files import FIXTURES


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


def contents(path):
    def described(cell):
        look = cell.font.sz, cell.font.b, cell.fill.fgColor.rgb, cell.number_format
        text = str(cell.value).replace("_x005F", "")  # openpyxl undoes this only in shared strings
        return cell.coordinate, text, cell.data_type, look

    return {
        sheet.title: (
            [
                described(cell)
                for row in sheet.iter_rows()
                for cell in row
                if cell.value is not None
            ],
            {row: round(one.height, 1) for row, one in sheet.row_dimensions.items() if one.height},
        )
        for sheet in openpyxl.load_workbook(path)
    }


def hide_style_numbers(monkeypatch):
    monkeypatch.setattr("boardmix.core.writing.packing._style_id", lambda cell: None)


def add_a_table_of_strings(monkeypatch):
    """As openpyxl did before 3.1, and may again."""
    save = openpyxl.Workbook.save

    def with_strings(workbook, file):
        save(workbook, file)
        with zipfile.ZipFile(file, "a") as package:
            package.writestr("xl/sharedStrings.xml", "<sst/>")

    monkeypatch.setattr(openpyxl.Workbook, "save", with_strings)


@pytest.mark.parametrize("change_openpyxl", [hide_style_numbers, add_a_table_of_strings])
def test_a_plan_is_saved_the_same_if_openpyxl_changes(change_openpyxl, monkeypatch, tmp_path):
    plan = core.read_plan(FIXTURES / "format-1-en.xlsx")
    core.write(plan, quick := tmp_path / "quick.xlsx")
    change_openpyxl(monkeypatch)
    core.write(plan, slow := tmp_path / "slow.xlsx")
    assert b"inlineStr" in zipfile.ZipFile(slow).read("xl/worksheets/sheet1.xml")
    assert contents(slow) == contents(quick)
    assert core.read_plan(slow) == core.read_plan(quick)

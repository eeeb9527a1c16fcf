"""The user's own work survives a save, and what cannot is named first."""

import datetime
import json
import pickle
import zipfile
from dataclasses import asdict, replace

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from boardmix import core
from boardmix.core.writing.references import (
    References,
    SheetMove,
    Unfollowable,
    columns_axis,
    rows_axis,
)
from boardmix.tui import cli
from support.events import drawn_plan
from support.files import ROWS, cell_of, edited, text_of, through_libreoffice, xlsx

ROSTER = [[*ROWS[0], "Fee"], *([*row, 100 + at] for at, row in enumerate(ROWS[1:]))]
DAY = [["Session", "Start", "Minutes", "Groups"], ["Pay", "9:00", 30, 2], ["Risk", "10:00", 30, 2]]
YELLOW = PatternFill("solid", fgColor="FFFF00")


@pytest.fixture
def saved(tmp_path):
    event = core.read(xlsx(tmp_path / "roster.xlsx", Roster=ROSTER, Sessions=DAY))
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    return tmp_path / "plan.xlsx"


def saved_again(path, change=lambda plan: plan, results=False):
    """Twice over, since the second save starts from a file of boardmix's own."""
    core.write(change(core.read_plan(path)), again := path.with_name("again.xlsx"), overwrite=True)
    core.write(core.read_plan(again), again, overwrite=True)
    return openpyxl.load_workbook(again, data_only=results)


def add_budget(workbook):
    sheet = workbook.create_sheet("Budget")
    sheet.append(["Item", "Cost"])
    sheet.append(["Fees", "=SUM(Roster!C2:C7)"])
    sheet.append(["  Tax", "=B2*Rate"])
    sheet.append(["Rate", 0.25])
    sheet["B4"].number_format, sheet["A1"].font = "0%", Font(bold=True, size=15)
    workbook.defined_names["Rate"] = DefinedName("Rate", attr_text="Budget!$B$4")


def test_a_sheet_of_ones_own_is_kept_whole(saved):
    def edit(workbook):
        add_budget(workbook)
        sheet = workbook["Budget"]
        sheet["A2"].hyperlink, sheet["A3"].comment = "https://example.org", Comment("Ask", "Al")
        sheet["D1"], sheet["D3"] = "=not a formula", ArrayFormula("D3", "=SUM(B2:B3*2)")
        sheet["D1"].data_type = "s"
        sheet.merge_cells("D1:E1")
        sheet.column_dimensions.group("G", "H", hidden=True)
        sheet.column_dimensions["A"].width, sheet.row_dimensions[4].hidden = 33, True
        sheet.freeze_panes, sheet.page_setup.orientation = "A2", "landscape"
        sheet.add_table(Table(displayName="Costs", ref="A1:B4"))
        sheet.conditional_formatting.add("B2:B3", CellIsRule(">", ["5"], fill=YELLOW))
        sheet.add_data_validation(DataValidation("list", '"a,b"', sqref="C2"))

    assert core.read_plan(edited(saved, edit)).event.warnings == ()
    workbook = saved_again(saved)
    sheet = workbook["Budget"]
    assert [cell.value for cell in sheet["B"]] == ["Cost", "=SUM(Roster!C2:C7)", "=B2*Rate", 0.25]
    assert sheet["A3"].value == "  Tax"
    assert workbook.defined_names["Rate"].attr_text == "Budget!$B$4"
    assert (sheet["B4"].number_format, sheet["A1"].font.size) == ("0%", 15)
    assert (sheet["A2"].hyperlink.target, sheet["A3"].comment.text) == (
        "https://example.org",
        "Ask",
    )
    assert (sheet["D1"].data_type, sheet["D3"].value.text) == ("s", "=SUM(B2:B3*2)")
    assert sheet.column_dimensions["H"].hidden and sheet.row_dimensions[4].hidden
    assert (sheet.column_dimensions["A"].width, sheet.freeze_panes) == (33, "A2")
    assert sheet.page_setup.orientation == "landscape" and "D1:E1" in sheet.merged_cells
    assert sheet.tables and sheet.conditional_formatting and sheet.data_validations.count


def add_to_roster(workbook):
    sheet = workbook["Roster"]
    sheet["D1"], sheet["D8"] = "Double", "=SUM(D2:D7)"
    for row in range(2, 8):
        sheet[f"D{row}"], sheet[f"C{row}"].number_format = f"=C{row}*2", "#,##0.00"
    sheet["A3"].hyperlink, sheet["C4"].fill = "mailto:bo@example.org", YELLOW
    sheet.column_dimensions["C"].hidden, sheet.column_dimensions["D"].width = True, 40
    add_budget(workbook)


def test_work_on_the_roster_follows_its_people_and_columns(saved):
    def change(plan):
        people = (*plan.event.people[1:], core.Person("Gil Gum", "outside", ("7", "")))
        people += (core.Person("Hal Haw", "outside", ("8", "")),)
        return drawn_plan(replace(plan.event, people=people, language="zh"))

    workbook = saved_again(edited(saved, add_to_roster), change)
    sheet = workbook["名单"]
    assert [sheet[f"D{row}"].value for row in (2, 6, 7, 9)] == [
        "=C2*2",
        "=C6*2",
        None,
        "=SUM(D2:D8)",
    ]
    assert sheet["A2"].hyperlink.target == "mailto:bo@example.org"
    assert (sheet["C3"].fill.fgColor.rgb, sheet["C3"].number_format) == ("00FFFF00", "#,##0.00")
    assert sheet.column_dimensions["C"].hidden and sheet.column_dimensions["D"].width == 40
    assert workbook["Budget"]["B2"].value == "=SUM('名单'!C2:C8)"


def test_formulas_keep_their_results_after_another_program_has_saved(saved):
    resaved = through_libreoffice(edited(saved, add_to_roster), "xlsx")
    plan = core.read_plan(resaved)
    assert plan.event.warnings == () and plan.event.people[1].details == ("101", "202")
    assert saved_again(resaved)["Roster"]["D3"].value == "=C3*2"
    assert saved_again(resaved, results=True)["Budget"]["B3"].value == 615 / 4
    assert pickle.loads(pickle.dumps(plan)) == plan and json.dumps(asdict(plan.event.extras))


def test_a_hidden_column_of_a_plain_roster_stays_hidden(tmp_path):
    def edit(workbook):
        sheet = workbook.active
        sheet.insert_cols(1)
        sheet["A1"], sheet["A3"], sheet["A3"].number_format = "Share", 0.5, "0%"
        sheet.column_dimensions["D"].hidden = True

    event = core.read(xlsx(tmp_path / "staff.xlsx", edit, Staff=ROSTER), sessions="1x2")
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    sheet = saved_again(tmp_path / "plan.xlsx")["Roster"]
    assert [sheet.column_dimensions[column].hidden for column in "ABCD"] == [False] * 3 + [True]
    assert (sheet["C3"].value, sheet["C3"].number_format) == (0.5, "0%")


def test_work_on_our_other_sheets_is_kept(saved):
    def edit(workbook):
        sheet = workbook["Sessions"]
        sheet["B3"] = datetime.datetime(2027, 5, 5, 10)
        sheet["H1"], sheet["H2"], sheet["H4"] = "Notes", "=C2*2", "=SUM(H2:H3)"
        workbook["Pay"]["H2"], workbook["Pay"].oddHeader.center.text = "=1+1", "Draft"
        workbook["Statistics"].sheet_state = "hidden"

    workbook = saved_again(edited(saved, edit))
    sheet = workbook["Sessions"]
    assert [cell.value for cell in sheet["G"]] == ["Notes", "=C2*2", None, "=SUM(G2:G3)"]
    assert sheet["B3"].value == datetime.datetime(2027, 5, 5, 10)
    assert (workbook["Pay"]["H2"].value, workbook["Pay"].oddHeader.center.text) == ("=1+1", "Draft")
    assert workbook["Statistics"].sheet_state == "hidden"


def add_chart(workbook):
    chart = BarChart()
    chart.add_data(Reference(workbook["Roster"], 3, 1, 3, 7))
    workbook["Roster"].add_chart(chart, "H2")


def relabel(workbook):
    workbook["Pay"].cell(cell_of(workbook["Pay"], 1).row, 1, "Chair")


@pytest.mark.parametrize(
    ("edit", "told"),
    [
        (add_chart, "sheet Roster: when the plan is saved, this is not kept: a chart"),
        (lambda book: setattr(book["Pay"].oddFooter.left, "text", "Secret"), 'footer "Secret"'),
        (lambda book: setattr(book["Overview"]["A1"], "hyperlink", "https://x.org"), "link in A1"),
        (lambda book: setattr(cell_of(book["Pay"], "Group 1"), "value", "Table 1"), '"Table 1"'),
        (lambda book: book["Meetings"].cell(5, 3, 9), "row 5: this sheet is only a report"),
        (relabel, 'labels "Chair"'),
    ],
)
def test_what_is_not_kept_is_told_on_reading(saved, edit, told):
    (warning,) = core.read_plan(edited(saved, edit)).event.warnings
    assert told in warning


def test_a_label_stays_with_its_people(saved):
    plan = core.read_plan(edited(saved, relabel))
    chairs = ", ".join(plan.event.people[group[0]].name for group in plan.groups[0])
    assert f"Chair: {chairs}" in text_of(saved_again(saved)["Pay"])


def test_what_replacing_would_lose_is_named(saved, tmp_path, capsys):
    fresh = core.read_plan(saved)
    assert core.would_lose(fresh, saved) == core.would_lose(fresh, tmp_path / "new.xlsx") == []
    edited(saved, lambda workbook: (add_to_roster(workbook), add_chart(workbook)))
    plan = core.read_plan(saved)
    (loss,) = core.would_lose(plan, saved)
    assert "a chart" in loss
    assert cli.main(["solve", str(tmp_path / "roster.xlsx"), "-o", str(saved)]) == 0
    told = capsys.readouterr().err
    assert "a chart" in told and 'the sheet "Budget", the column "Double"' in told


def test_a_formula_that_cannot_follow_is_named(saved):
    edited(saved, lambda workbook: workbook.create_sheet("Mine").append(["=Roster!C2"]))
    plan = core.read_plan(saved)
    assert core.would_lose(plan) == []
    (loss,) = core.would_lose(drawn_plan(replace(plan.event, people=plan.event.people[1:])))
    assert "Mine: the formula in A1" in loss


# Row 3 is gone, a row is added at the end, and the columns B and C have changed places.
MOVE = SheetMove(
    "New",
    rows_axis({1: 1, 2: 2, 4: 3}, 4, 4),
    columns_axis({1: 1, 2: 3, 3: 2, 4: 4}, 4),
    body={2, 3, 4},
    new_body_end=4,
)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('=$B$4&"B4"', '=$C$3&"B4"'),
        ("=SUM(B:B, 'Old'!C2:C4, 4:4)", "=SUM(C:C, 'New'!B2:B4, 3:3)"),
        ("=LOG10(B2)+Tax+SUM(B2:INDEX(B:B,2))", "=LOG10(C2)+Tax+SUM(C2:INDEX(C:C,2))"),
        ("=B3", None),
        ("=VLOOKUP(1,A:C,2)", None),
        ("=Gone!A1", None),
        ("=[1]Old!A1", None),
    ],
)
def test_references_follow_or_say_that_they_cannot(old, new):
    references = References({"Old": MOVE})
    if new:
        assert references.formula(old, "Old") == new
    else:
        with pytest.raises(Unfollowable):
            references.formula(old, "Old")


@pytest.mark.parametrize(
    ("part", "damage"),
    [
        ("xl/drawings/_rels/drawing1.xml.rels", lambda xml: xml[:50]),
        ("xl/styles.xml", lambda xml: xml.replace(b'horizontal="left"', b'horizontal="askew"')),
    ],
)
def test_a_part_that_cannot_be_read_costs_formats_and_not_the_plan(saved, part, damage):
    with zipfile.ZipFile(edited(saved, add_budget)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(saved, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, damage(content) if name == part else content)
    assert "keep only their values" in core.would_lose(core.read_plan(saved), saved)[0]
    assert saved_again(saved)["Budget"]["B4"].value == 0.25

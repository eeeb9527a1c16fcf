"""A column that release 1.0 passed over neither refuses a file nor changes seats in silence."""

import pytest

from boardmix import core
from support.events import drawn_plan
from support.files import ROWS, edited, xlsx

DAY = [["Session", "Groups"], ["A", 2], ["B", 2]]
APART = [["Rule", "People"], ["apart", "Ann Ash, Cy Cedar"], ["apart", "Bo Birch, Ed Elm"]]


def read(tmp_path, sheet=None, column=()):
    sheets = {"Sessions": DAY, "Rules": APART}
    if sheet:
        sheets[sheet] = [[*row, cell] for row, cell in zip(sheets[sheet], column, strict=True)]
    return core.read(xlsx(tmp_path / "event.xlsx", Roster=ROWS, **sheets))


@pytest.mark.parametrize(
    ("sheet", "column"),
    [
        ("Rules", ["Priority", "High", "Low"]),
        ("Rules", ["Importance", 1, 2]),
        ("Rules", ["From", "HR", None]),
        ("Rules", ["With", "care", None]),
        ("Sessions", ["Size", "2-3", "about 4"]),
        ("Sessions", ["Capacity", "10, 8, 8", None]),
        ("Sessions", ["Balance", "good", None]),
        ("Sessions", ["Venue", "Head office", "Head office"]),
    ],
)
def test_a_column_that_cannot_be_ours_is_ignored_and_told_once(tmp_path, sheet, column):
    event = read(tmp_path, sheet, column)
    (warning,) = event.warnings
    assert event == read(tmp_path) and f'column "{column[0]}" was ignored' in warning


@pytest.mark.parametrize(
    ("sheet", "column", "heading"),
    [
        ("Rules", ["From", "Di Dale", None], "With"),
        ("Sessions", ["Capacity", 2, 2], "Size"),
        ("Sessions", ["Leaders", "Di Dale, Flo Fir", None], "Hosts"),
        ("Sessions", ["Spread", "Type", None], "Balance"),
    ],
)
def test_a_column_that_changes_seats_is_told(tmp_path, sheet, column, heading):
    assert f'"{column[0]}" was read as {heading}' in read(tmp_path, sheet, column).warnings[0]


def test_a_saved_plan_keeps_such_a_column_as_the_users(tmp_path):
    def add(workbook):
        for row, text in enumerate(["Priority", "High", "Low"], 1):
            workbook["Rules"].cell(row, 5, text)

    core.write(drawn_plan(read(tmp_path)), tmp_path / "plan.xlsx")
    plan = core.read_plan(edited(tmp_path / "plan.xlsx", add))
    core.write(plan, tmp_path / "again.xlsx")
    again = core.read_plan(tmp_path / "again.xlsx").event
    assert again.extras.added_to("Rules").headings == ("Priority",) and again.warnings == ()


def test_a_department_is_not_taken_for_earlier_groups_in_silence(tmp_path):
    rows = [[*ROWS[0], "Team", "previous_lunches"]]
    rows += [[*row, "AB"[at // 3], f"{at % 2 + 1},{at % 3 + 3}"] for at, row in enumerate(ROWS[1:])]
    file = xlsx(tmp_path / "staff.xlsx", People=rows)
    told = " ".join(core.read(file, history=[file]).warnings)
    assert 'read from the column "Team"' in told and 'Not read: "previous_lunches"' in told

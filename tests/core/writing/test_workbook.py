import errno
import os
import string
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from boardmix import core
from boardmix.core import Person, SaveError, Session
from boardmix.core.sample import sample_board
from support.events import event_of, plan_of
from support.files import cell_of, text_of
from support.printouts import written


def test_the_boards_workbook(saved_board, board_plan):
    workbook, score = openpyxl.load_workbook(saved_board), core.score(board_plan)
    sessions = [f"Session {number}" for number in range(1, 8)]
    shown = [sheet.title for sheet in workbook if sheet.sheet_state == "visible"]
    assert shown == [
        "Overview",
        *sessions,
        "Itineraries",
        "Cards",
        "Statistics",
        "Meetings",
        "Roster",
        "Sessions",
        "Rules",
    ]
    assert (
        f"Each director meets {round(sum(score.met) / 37)} of the other 36 on average; "
        "a random draw gives 28" in text_of(workbook["Overview"])
    )
    for name in sessions:
        sheet = workbook[name]
        assert (
            sheet.page_setup.paperSize,
            sheet.page_setup.fitToHeight,
            sheet.sheet_properties.pageSetUpPr.fitToPage,
        ) == (9, 1, True)
        employee, outsider = cell_of(sheet, "Chen Jing"), cell_of(sheet, "Omar Haddad")
        assert employee.number_format == '@"\u00a0●"' and "●" not in outsider.number_format
        assert not employee.font.b
    assert [cell.value for cell in workbook["Itineraries"][3][:9]] == [
        "Omar Haddad",
        "outside",
        *(f"Group {row[1] + 1}" for row in board_plan.seats),
    ]

    statistics = workbook["Statistics"]
    assert (
        tuple(statistics.cell(4 + times, 2).value for times in range(len(score.histogram)))
        == score.histogram
    )
    assert cell_of(statistics, score.f).offset(0, 1).value == 1227.6
    assert cell_of(statistics, "Omar Haddad").offset(0, 2).value == 36 - score.met[1]
    heat = [cell.value for row in workbook["Meetings"]["B5:AL41"] for cell in row]
    assert [heat.count(times or None) // 2 for times in range(len(score.histogram))] == list(
        score.histogram
    )


def test_users_text_stays_text(tmp_path):
    people = tuple(map(Person, ("=1+1", "#N/A", "R&D", "+1")))
    event = replace(event_of(4, 0, "2"), people=people, sessions=(Session("9:30 [a/b] R&D", 2),))
    workbook = written(plan_of(event, "0011"), tmp_path)
    assert not {"f", "e"} & {
        cell.data_type for sheet in workbook for row in sheet.iter_rows() for cell in row
    }
    assert (
        workbook.sheetnames[1] == "9.30 (a-b) R&D"
        and cell_of(workbook.worksheets[1], "=1+1").quotePrefix
    )
    assert (
        "9:30 [a/b] R&amp;&amp;D"
        in zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet2.xml").decode()
    )


def test_broken_rules_are_on_the_first_page(tmp_path):
    plan = plan_of(event_of(4, 0, "2", core.Rule("apart", (0, 1))), "0011")
    assert "Rules row 2: P0, P1 must be apart" in text_of(written(plan, tmp_path)["Overview"])


def test_a_chinese_workbook_has_no_english_on_show(board_plan, tmp_path):
    for sheet in written(replace(board_plan, event=sample_board("zh")), tmp_path):
        if sheet.sheet_state == "visible":
            assert set(sheet.title + text_of(sheet)) & set(string.ascii_letters) <= set("mgf")


def test_a_hundred_tables_break_between_bands_and_repeats_replace_the_matrix(tmp_path):
    event = event_of(600, 0, "2x100")
    seats = (
        tuple(at // 6 for at in range(600)),
        tuple(0 if at == 1 else at % 100 for at in range(600)),
    )
    workbook = written(core.Plan(event, seats), tmp_path)
    sheet = workbook["Session 1"]
    assert sheet.row_breaks.brk and all(
        sheet.cell(brk.id + 1, 1).value == "Group" for brk in sheet.row_breaks.brk
    )
    assert list(workbook["Meetings"].values)[3:] == [("P0", "P1", 2, "1, 2")]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_template_solves_as_it_comes(tmp_path, lang):
    core.write_template(tmp_path / "t.xlsx", lang=lang)
    event = core.read(tmp_path / "t.xlsx")
    assert event.language == lang and len(event.rules) == 3 and not event.warnings
    assert not core.score(core.solve(event, effort="quick")).violations
    roster = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets[1]
    assert roster["B1"].comment and roster.data_validations.count == 1


def test_a_file_is_replaced_only_when_asked(saved_board, board_plan):
    with pytest.raises(SaveError, match="already exists"):
        core.write(board_plan, saved_board)
    saved_board.chmod(0o640)
    mode = saved_board.stat().st_mode
    core.write(replace(board_plan, held=1), saved_board, overwrite=True)
    assert core.read_plan(saved_board).held == 1 and saved_board.stat().st_mode == mode


@pytest.mark.parametrize(
    ("owner", "step", "code", "cure"),
    [
        (os, "fsync", errno.ENOSPC, "Free some space"),
        (Path, "replace", errno.EACCES, "open in Excel"),
    ],
)
def test_a_full_disk_or_a_locked_file_leaves_the_old_one_whole(
    saved_board, board_plan, monkeypatch, owner, step, code, cure
):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    before = saved_board.read_bytes()
    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(SaveError, match=cure):
        core.write(replace(board_plan, held=1), saved_board, overwrite=True)
    assert saved_board.read_bytes() == before and list(saved_board.parent.iterdir()) == [
        saved_board
    ]


def test_a_kill_during_the_save_leaves_the_old_file_whole(saved_board):
    before = saved_board.read_bytes()
    script = (
        "import os, sys; from boardmix import core; os.fsync = lambda _: os._exit(9)\n"
        "core.write_template(sys.argv[1], overwrite=True)"
    )
    assert subprocess.run([sys.executable, "-c", script, saved_board]).returncode == 9
    assert saved_board.read_bytes() == before


def test_a_rule_too_long_for_its_cell_is_refused_and_not_cut_off(tmp_path):
    people = tuple(core.Person(f"{at:0200}") for at in range(200))
    event = core.Event(people, (core.Session("Day", 1),), (core.Rule("together", (*range(200),)),))
    with pytest.raises(core.SaveError, match="row 2 has more names"):
        core.write(core.Plan(event, ((0,) * 200,)), tmp_path / "plan.xlsx")

"""Changing a plan, and saving it."""

import errno
import os
from pathlib import Path

import pytest

from boardmix import core
from boardmix.tui.app.crashes import CrashAwareApp
from boardmix.tui.app.widgets.meetings import MeetingsPane
from support.driving import running, saved
from support.events import event_of, plan_of, with_details
from support.files import FIXTURES, cell_of, edited

POOR = ((0, 1, 2) * 3,) * 2


async def swap_the_first_two(user):
    await user.see("Group 3")
    await user.press("space", "right", "space")
    await user.see("Breaks no rule")
    await user.press("enter")
    await user.see("Not saved")


async def test_a_swap_is_previewed_made_undone_and_redone(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("space", "right", "down", "space")
        await user.see("Swap P0", "✗ a quota", 'the quota for "employee" is broken')
        await user.press("escape", "s")
        await user.see("Swap P4", "Pairs who never meet: 27 → 23", "Breaks no rule")
        assert user.text.index("P3") < user.text.index("P0") < user.text.index("✗")
        assert user.plan.seats == POOR
        await user.press("enter")
        await user.see("Not saved")
        swapped = user.plan
        assert core.score(swapped).histogram[0] == 23 and swapped.seats[1] == POOR[1]
        await user.press("u")
        await user.see("Undid swapping P4", "Saved")
        assert user.plan.seats == POOR
        await user.press("U")
        assert user.plan == swapped


async def test_annealing_leaves_what_is_locked(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("L", "right", "l")
        await user.see("⊠ locked", "P1 ● ⊠")
        await user.press("s")
        await user.see("Session 1 is locked")
        await user.press("enter", "a")
        await user.see("optimal", "Not saved")
        assert user.plan.seats[0] == POOR[0] and user.plan.seats[1][1] == 1
        assert user.plan.locks.people == ("P1",)
        await user.press("u", "u", "u")
        await user.until(lambda: "⊠" not in user.text)
        assert user.plan.seats == POOR


async def test_locks_are_saved(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("l", "L", "ctrl+s")
        await user.see("Overwrite?")
        await user.press("o")
        await user.see("Saved")
    async with running(poor_plan) as user:
        await user.see("⊠ locked", "P0 ● ⊠")


async def test_other_goals_are_compared_and_one_adopted(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("c")
        await user.see("Key 4", "this plan even meet-everyone cap of 1")
        await user.until(lambda: user.text.count("Never meet 18") == 3)
        assert "Never meet 27" in user.text and "Highest count 2" in user.text
        await user.press("4")
        await user.see("Not saved", "optimal")
        assert user.plan.settings.max_meetings == 1 and core.score(user.plan).histogram == (18, 18)


async def test_quitting_asks_about_unsaved_changes(poor_plan):
    before = poor_plan.read_bytes()
    async with running(poor_plan) as user:
        await swap_the_first_two(user)
        await user.press("q")
        await user.see("Unsaved changes")
        await user.press("escape")
        await user.see("Not saved")
        await user.press("q")
        await user.click("Discard")
        assert await user.exit_status() == 0
    assert poor_plan.read_bytes() == before


async def test_what_a_save_would_lose_is_named_in_its_question(poor_plan):
    edited(poor_plan, lambda book: setattr(book["Overview"]["A1"], "hyperlink", "https://x.org"))
    async with running(poor_plan) as user:
        await swap_the_first_two(user)
        await user.press("ctrl+s")
        await user.see("Overwrite?", "link in A1")


async def test_saving_on_the_way_out(poor_plan):
    async with running(poor_plan) as user:
        await swap_the_first_two(user)
        await user.press("q", "s")
        await user.see("Overwrite?")
        await user.press("o")
        assert await user.exit_status() == 0
    assert core.read_plan(poor_plan).seats[0][:3] == (1, 0, 2)


async def test_save_as_confirms_an_overwrite_and_never_takes_the_roster():
    roster = Path("roster.xlsx")
    core.write_template(roster)
    before = roster.read_bytes()
    Path("old.xlsx").write_text("precious")
    async with running(roster, "--effort", "quick") as user:
        await user.see("Saved")
        await user.press("S")
        await user.enter("roster")
        await user.press("enter")
        await user.see("is an input")
        await user.press("enter")
        await user.see("Save as")
        await user.enter("old")
        await user.press("enter")
        await user.see("old.xlsx already exists")
        await user.press("n")
        await user.see("old-groups.xlsx")
        await user.press("enter")
        await user.see("Saved old-groups.xlsx")
        assert core.read_plan("old-groups.xlsx") == user.plan
    assert roster.read_bytes() == before and Path("old.xlsx").read_text() == "precious"


async def test_a_reopened_plan_never_replaces_a_roster(poor_plan):
    core.write_template("roster.xlsx")
    before = Path("roster.xlsx").read_bytes()
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("S")
        await user.see("Save as")
        await user.enter("roster")
        await user.press("enter")
        await user.see("The plan is still open")
    assert Path("roster.xlsx").read_bytes() == before


async def test_an_export_never_replaces_a_roster(poor_plan, roster):
    before = roster.read_bytes()
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("E", "c")
        await user.see("Save (Enter)")
        await user.enter("roster")
        await user.press("enter")
        await user.see("boardmix never changes")
    assert roster.read_bytes() == before


async def test_a_plan_is_exported_for_other_programs():
    addresses = [f"p{at}@example.org" for at in range(3)] + [""]
    event = with_details(event_of(4, 0, "2x2"), "Email", addresses)
    async with running(saved(plan_of(event, "0011", "0101"))) as user:
        await user.see("Group 2")
        for keys, text in (("c", "shown-list.csv"), ("z", "No e-mail address for P3")):
            await user.press("E")
            await user.see("Zoom rooms")
            await user.press(keys)
            await user.see("Save (Enter)")
            await user.press("enter")
            await user.see("Exported", text)
            await user.press("enter")
    assert len(Path("shown-list.csv").read_text("utf-8-sig").splitlines()) == 9
    assert len(list(Path("shown-zoom").glob("*.csv"))) == 2


async def test_a_plain_table_is_saved_as_a_new_workbook():
    table = Path("table.csv")
    table.write_bytes((FIXTURES / "published-plan.csv").read_bytes())
    async with running(table) as user:
        await user.see("pairs never meet")
        await user.press("ctrl+s")
        await user.see("Saved table-groups.xlsx")
    assert core.read_plan("table-groups.xlsx").seats == core.read_plan(table).seats


async def test_a_change_on_disk_is_noticed_and_can_be_reloaded(poor_plan):
    def swap(book):
        one, other = (cell_of(book["Session 1"], name) for name in ("P3", "P4"))
        one.value, other.value = other.value, one.value

    async with running(poor_plan) as user:
        await user.see("Group 3")
        edited(poor_plan, swap)
        await user.see("The file changed on disk")
        await user.press("ctrl+s")
        await user.see("has changed on disk")
        await user.press("escape", "R")
        await user.until(lambda: user.plan.seats[0][3:5] == (1, 0))
        await user.until(lambda: "changed on disk" not in user.text)


async def test_a_failed_save_keeps_the_plan_and_offers_another_name(roster, monkeypatch):
    def locked(*_):
        raise PermissionError(errno.EACCES, "in use")

    async with running(roster, "--sessions", "2x2") as user:
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", locked)
            await user.see("open in Excel", "The plan is still open")
        await user.press("enter")
        await user.see("Save as")
        await user.press("enter")
        await user.see("Saved")
        await user.press("q")
        assert await user.exit_status() == 0
    assert len(core.read_plan("roster-groups.xlsx").seats) == 2


async def test_a_file_that_was_deleted_no_longer_counts_as_saved(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Saved")
        poor_plan.unlink()
        await user.see("The file is gone", "Not saved")
        await user.press("q", "s")
        assert await user.exit_status() == 0
    assert core.read_plan(poor_plan).seats == POOR


@pytest.mark.parametrize("key", "scewgo/niE")
async def test_keys_that_queue_up_open_and_close_one_screen(poor_plan, key):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        plan_screen = user.app.screen
        user.press_at_once(key, key)
        await user.until(lambda: user.app.screen is not plan_screen)
        await user.pilot.pause(0.2)
        assert user.app.screen_stack[-2] is plan_screen
        user.press_at_once("escape", "escape")
        await user.until(lambda: user.app.screen is plan_screen)
        await user.pilot.pause(0.2)
        assert user.app.screen is plan_screen


async def test_a_crash_gives_one_line_and_keeps_the_unsaved_plan(poor_plan, monkeypatch, capsys):
    with pytest.raises(ZeroDivisionError):
        async with running(poor_plan) as user:
            await swap_the_first_two(user)
            monkeypatch.setattr(MeetingsPane, "show", lambda _: 1 / 0)
            user.press_at_once("3")
            assert await user.exit_status() == 3
    user.app.take_leave()
    out, errors = capsys.readouterr()
    assert errors.count("\n") == 1 and "An unexpected error" in errors and "poor-rescued" in out
    assert core.read_plan("poor-rescued.xlsx") == user.plan != core.read_plan(poor_plan)


async def test_a_crash_keeps_the_plan_though_textual_no_longer_reports_it(poor_plan, monkeypatch):
    monkeypatch.delattr(CrashAwareApp, "_handle_exception")
    with pytest.raises(ZeroDivisionError):
        async with running(poor_plan) as user:
            await swap_the_first_two(user)
            monkeypatch.setattr(MeetingsPane, "show", lambda _: 1 / 0)
            user.press_at_once("3")
            assert await user.exit_status()
    user.app.take_leave()
    assert core.read_plan("poor-rescued.xlsx") == user.plan != core.read_plan(poor_plan)

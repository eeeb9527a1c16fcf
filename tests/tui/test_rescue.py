"""Unsaved changes outlive the window, and are offered at the next opening."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core.editing import NamedAfter
from boardmix.tui.app.terminal import ShutdownGuard
from support.driving import running

CTRL_C_EVENT, CTRL_CLOSE_EVENT = 0, 2


def with_a_lock(path):
    return replace(core.read_plan(path), locks=core.Locks(["P0"]))


async def test_closing_windows_console_rescues_once_and_the_next_opening_continues(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Saved")
        guard = ShutdownGuard(user.app.rescue, user.app.close_from_outside)
        assert guard.on_console_event(CTRL_CLOSE_EVENT) and not NamedAfter(poor_plan).find_rescue()
        await user.press("l")
        assert not guard.on_console_event(CTRL_C_EVENT) and not NamedAfter(poor_plan).find_rescue()
        guard.on_console_event(CTRL_CLOSE_EVENT)
        guard.on_console_event(CTRL_CLOSE_EVENT)
    async with running(poor_plan) as user:
        await user.see("Unsaved changes were rescued", "poor-rescued.xlsx")
        await user.press("enter")
        await user.see("P0 ● ⊠", "Not saved")
        await user.press("u")
        await user.see("Saved")
        await user.press("ctrl+y", "ctrl+s")
        await user.see("Overwrite?")
        await user.press("o")
        await user.see("Saved")
    assert core.read_plan(poor_plan).locks.people == ("P0",)
    assert list(Path().iterdir()) == [Path("poor.xlsx")]


async def test_opening_the_roster_offers_a_plan_that_was_never_saved(roster, poor_plan):
    NamedAfter(Path("roster-groups-2.xlsx")).write_rescue(
        partial(core.write, with_a_lock(poor_plan))
    )
    async with running(roster) as user:
        await user.see("changes to roster-groups-2.xlsx")
        await user.press("c")
        await user.see("P0 ● ⊠")
        await user.press("ctrl+s")
        await user.see("Saved roster-groups-2.xlsx")


@pytest.mark.parametrize(("key", "is_kept"), [("escape", True), ("d", False)])
async def test_the_offer_can_be_put_off_or_refused(poor_plan, key, is_kept):
    copy = NamedAfter(poor_plan).write_rescue(partial(core.write, with_a_lock(poor_plan)))
    async with running(poor_plan) as user:
        await user.see("were rescued")
        await user.press(key)
        await user.see("Saved")
        assert not user.plan.locks.people and copy.exists() == is_kept
        await user.press("l", "q")
        await user.click("Discard")
        await user.exit_status()
    assert user.app.rescue() is None


def test_only_this_files_copies_are_offered():
    for name in ("board-zh-groups-rescued", "my board-rescued", "board-rescued-notes"):
        Path(f"{name}.xlsx").touch()
    assert NamedAfter(Path("board.xlsx")).find_rescue() is None
    assert NamedAfter(Path("board-zh.csv")).find_rescue() == Path("board-zh-groups-rescued.xlsx")

"""Every screen on a terminal with 16 colours, and on one with none."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from rich.color import ColorType

from boardmix.core import Rule
from support.driving import running, saved
from support.files import SAMPLES

KEPT_TO = {
    "no colour": {ColorType.DEFAULT},
    "16 colours": {ColorType.DEFAULT, ColorType.STANDARD},
}
# The keys that lead from the plan to each other screen, and a text that shows it has come.
SCREENS = [
    ("?", "What would you like to do?"),
    ("/", "Find a person"),
    ("w", "Enter ticks"),
    ("+", "Add a person"),
    ("g enter", "Pairs who never meet"),
    ("s", "Pairs who never meet"),
    ("n", "apart"),
    ("i", "Correct"),
    ("e", "Venue"),
    ("c", "Key 4"),
    ("S", "Save as"),
    ("E", "Zoom rooms"),
    ("v", "Paste"),
    ("o", "Paste names"),
]


def cells(user):
    strips = user.app.screen._compositor.render_strips()
    return [segment for strip in strips for segment in strip if segment.style]


def check(user, terminal, has_cursor=True):
    """No shade is used, and where the keys go can be seen without any colour."""
    colours = [one for cell in cells(user) for one in (cell.style.color, cell.style.bgcolor) if one]
    assert {colour.type for colour in colours} <= KEPT_TO[terminal], user.text
    below_the_title = list(user.app.screen._compositor.render_strips())[1:]
    is_marked = any(cell.style and cell.style.reverse for line in below_the_title for cell in line)
    assert is_marked or not has_cursor, user.text


@pytest.mark.parametrize("terminal", KEPT_TO)
async def test_a_search_is_watched_saved_and_shown_as_curves(terminal):
    shutil.copy(SAMPLES / "roster.xlsx", "in.xlsx")
    async with running("in.xlsx", "--time", "60", terminal=terminal) as user:
        await user.see("Temperature", "Best cost", "┫")
        check(user, terminal, has_cursor=False)
        await user.press("s")
        await user.see("Saved")
        await user.press("4")
        await user.see("on average", "Times met", "Below the figures")
        await user.press("?", *"cooling", "enter")
        await user.see("How the search went", "Temperature", "┫")
        check(user, terminal)
        await user.press("p")
        await user.see("Who takes part", "Ctrl+S")
        check(user, terminal)
    assert Path("in-groups.xlsx").exists()


@pytest.mark.parametrize("terminal", KEPT_TO)
async def test_every_view_and_dialog(board_plan, terminal):
    event = replace(board_plan.event, rules=(Rule("together", (0, 4), wish=True),))
    async with running(saved(replace(board_plan, event=event)), terminal=terminal) as user:
        await user.see("Group 6")
        plan_screen = user.app.screen
        for key in "23456t1":
            await user.press(key)
            check(user, terminal)
        for keys, text in SCREENS:
            await user.press(*keys.split())
            await user.until(lambda: user.app.screen is not plan_screen)
            await user.see(text)
            check(user, terminal, has_cursor=keys != "c")
            while user.app.screen is not plan_screen:
                await user.press("escape")

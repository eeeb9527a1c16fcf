"""From starting the app to a plan on screen."""

import os
import re
from dataclasses import replace
from pathlib import Path
from threading import Event as Signal

import pytest

from boardmix import core
from boardmix.core import Rule, Session
from boardmix.core.search import driver
from support.driving import running
from support.files import ROWS, SAMPLES, csv


async def test_a_roster_is_solved_saved_and_shown(roster):
    async with running(roster, "--sessions", "2x2") as user:
        await user.see("Saved", "roster-groups.xlsx", "Group 2", "Ann Ash ●", "● employee", "Quit")
        await user.press("q")
        assert await user.exit_status() == 0
    expected = core.solve(core.read(roster, sessions="2x2"))
    assert core.read_plan("roster-groups.xlsx").seats == expected.seats


async def test_the_search_is_shown_live_and_can_be_stopped():
    async with running(SAMPLES / "roster.xlsx", "--time", 600, "-o", "plan.xlsx") as user:
        await user.see("left", "Pairs who never meet", "Moves accepted", "% of the search")
        assert re.search(r"Temperature \D+ \d\.\d\d Pairs who never meet: \d", user.text)
        assert "no plan can go below 1227.6" in user.text and "Stop early" in user.text
        await user.press("s")
        await user.see("Saved", "Group 6")
    plan = core.read_plan("plan.xlsx")
    assert plan.stopped and not core.score(plan).violations


async def test_quitting_during_a_search_saves_nothing():
    async with running(SAMPLES / "roster.xlsx", "--time", 600, "-o", "plan.xlsx") as user:
        await user.see("Best cost")
        await user.press("q")
        assert await user.exit_status() == 0
    assert not list(Path().iterdir())


async def test_a_plan_opens_without_solving(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3", "poor.xlsx")
        assert user.plan.seats == ((0, 1, 2) * 3,) * 2
    assert list(Path().iterdir()) == [Path("poor.xlsx")]


@pytest.mark.parametrize(
    ("arguments", "message", "status"),
    [
        ("[b]nowhere.xlsx", "[b]nowhere.xlsx does not exist", 2),
        ("roster.csv --sessions 7", "7 groups but only 6 people", 2),
        ("roster.csv --sessions 4x2 --max-meetings 1", "is impossible", 1),
    ],
)
async def test_bad_input_gets_a_dialog(roster, arguments, message, status):
    async with running(*arguments.split()) as user:
        await user.see(message)
        await user.press("escape")
        await user.see("Open a roster")
        await user.press("q")
        assert await user.exit_status() == status


async def test_the_picker_lists_spreadsheets_and_opens_one(poor_plan):
    Path("notes.doc").touch()
    async with running() as user:
        await user.see("poor.xlsx")
        assert "notes.doc" not in user.text
        await user.press("down", "enter")
        await user.see("Group 3", "9 people")


async def test_the_picker_offers_the_template_and_the_sample():
    async with running("--effort", "quick") as user:
        await user.see("Write a template")
        await user.press("w")
        await user.see("my-roster.xlsx")
        await user.press("enter")
        await user.see("The template is ready")
        await user.press("enter")
        await user.see("my-roster.xlsx")
        await user.click("Try the sample")
        await user.see("Saved", "37 people")
    assert len(core.read("my-roster.xlsx").people) == 16
    assert len(core.read_plan("sample-groups.xlsx").event.people) == 37


async def test_another_file_can_be_opened_by_its_path(poor_plan, roster):
    async with running(poor_plan) as user:
        await user.see("9 people")
        await user.press("o")
        await user.see("Open a roster")
        await user.press("tab", *"roster.csv", "enter")
        await user.see("6 people", "Saved", "roster-groups.xlsx")


@pytest.mark.parametrize("form", ["'{}'", '"{}" ', "& '{}'", "escaped", "uri"])
async def test_a_file_that_is_dropped_on_the_picker_opens(poor_plan, form):
    if form == "escaped" and os.sep == "\\":
        pytest.skip("On Windows a backslash escapes nothing")
    path = poor_plan.rename(poor_plan.with_name("our plan (2).xlsx"))
    texts = {"escaped": re.sub(r"([ ()])", r"\\\1", str(path)) + " ", "uri": path.as_uri()}
    async with running() as user:
        await user.see("Open a roster")
        await user.type(texts.get(form) or form.format(path))
        await user.see("Group 3", "9 people")


async def test_warnings_stay_readable():
    async with running(csv(Path("in.csv"), [*ROWS, ["Gus Gorse", ""]]), "--sessions", 2) as user:
        await user.see("1 warning (key 5)")
        await user.press("5")
        await user.see("The type is blank in row 8")


async def test_compiling_starts_with_the_picker_and_a_later_wait_is_announced(roster, monkeypatch):
    prepared, compiled, real = Signal(), Signal(), driver.search

    def search(event, settings, warm, progress, stop):
        progress(core.Progress(fraction=0.5))
        progress(core.Progress(compiling=True))
        compiled.wait()
        return real(event, settings, warm, progress, stop)

    monkeypatch.setattr(driver, "prepare", prepared.set)
    monkeypatch.setattr(driver, "search", search)
    async with running("--sessions", "2x2") as user:
        await user.see("Open a roster")
        await user.until(prepared.is_set)
        await user.type(str(roster))
        await user.see("Compiling the search")
        compiled.set()
        await user.see("Saved")


async def test_a_title_for_an_opened_plan_is_a_change_to_save(poor_plan):
    async with running(poor_plan, "--title", "Retreat", "--chair", "p4") as user:
        await user.see("Not saved")
        assert (user.plan.event.title, user.plan.event.chair) == ("Retreat", "P4")


@pytest.fixture
def last_time(roster):
    """A plan with a day and a rule of its own, for five of today's six people and one other."""
    event = core.read(csv(Path("old.csv"), [*ROWS[:-1], ["Gus Gorse", "outside"]]))
    day = (Session("Risk", 2, rooms=("Oak", "Elm")), Session("Cost", 2))
    event = replace(event, sessions=day, rules=(Rule("apart", (2, 3)),))
    core.write(core.solve(event, effort="quick"), "spring.xlsx")


@pytest.mark.parametrize(
    ("key", "has_day", "has_meetings"),
    [("enter", True, True), ("2", True, False), ("3", False, True), ("escape", False, False)],
)
async def test_a_plan_beside_a_new_roster_is_offered(roster, last_time, key, has_day, has_meetings):
    Path("damaged.xlsx").write_text("no workbook")
    async with running(roster, "--effort", "quick") as user:
        await user.see("Same again?", "spring.xlsx", "5 of today's 6 people", "1 rule; Risk, Cost")
        await user.press(key)
        await user.see("Saved")
        event = user.plan.event
    assert (event.sessions[0].name == "Risk") == bool(event.rules) == has_day
    assert len(event.history) == 2 * has_meetings


async def test_a_second_try_is_asked_about_only_if_the_first_was_set_up(roster):
    core.write(core.solve(core.read(roster), effort="quick"), "roster-groups.xlsx")
    async with running(roster, "--effort", "quick") as user:
        await user.see("Saved", "roster-groups-2.xlsx")
    event = core.read(roster, sessions="2x2")
    core.write(core.solve(event, effort="quick"), "roster-groups-3.xlsx")
    async with running(roster) as user:
        await user.see("Same again?", "Open that plan")
        await user.press("enter")
        await user.see("Saved", "roster-groups-3.xlsx")
    assert not Path("roster-groups-4.xlsx").exists()


async def test_an_open_plan_can_take_an_earlier_day(roster, last_time):
    async with running(roster, "--sessions", "3x3") as user:
        await user.see("Saved")
        user.app.screen.action_want("set_up", "like")
        await user.see("spring.xlsx was saved on")
        await user.press("enter")
        await user.see("Same again?")
        await user.press("2")
        await user.see("Risk", "Not saved")
        assert len(user.plan.event.rules) == 1

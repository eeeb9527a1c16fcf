"""The day and the goal, in Set up."""

import datetime
from dataclasses import replace
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core import Rule, Session
from support.driving import running, saved
from support.events import event_of, plan_of, with_column, with_details
from support.files import csv

# Eight items, key by key: a tab is Tab, and a line ends with Enter.
TYPED_AGENDA = (
    "Welcome\t8:30\t25\t\t\tGreat Hall\n"
    "Strategy\t9:00\t50\t\t\tOak, Elm, Ash, Birch, Cedar\n"
    "Coffee\t\t20\t\t\tFoyer\n"
    "Risk\n"
    "Lunch\t12:30\t75\t\t\tTerrace\n"
    "Talent\t\t\t3\n"
    "Capital\n"
    "Close\t\t15"
)
MAILED_AGENDA = """Dear Ruth,
Date: 12 March 2027
8:30-8:55 Welcome (Great Hall)
9:00-9:50 Strategy - Oak, Elm, Ash, Birch, Cedar
9:50 Coffee, Foyer
10:10-11:00 Risk
12:30 Lunch on the Terrace
1:45 Talent (3 groups)
2:35 Capital
3:25-3:40 Close
"""
FIVE_ROOMS = ("Oak", "Elm", "Ash", "Birch", "Cedar")


def assert_is_the_agenda(plan):
    assert [(one.name, one.hours, one.groups, one.rooms) for one in plan.event.sessions] == [
        ("Welcome", "8:30–8:55", 1, ("Great Hall",)),
        ("Strategy", "9:00–9:50", 5, FIVE_ROOMS),
        ("Risk", "10:10–11:00", 5, FIVE_ROOMS),
        ("Talent", "13:45–14:35", 3, FIVE_ROOMS[:3]),
        ("Capital", "14:35–15:25", 3, FIVE_ROOMS[:3]),
        ("Close", "15:25–15:40", 1, ("Great Hall",)),
    ]
    assert [(one.name, one.before, one.hours, one.room) for one in plan.event.breaks] == [
        ("Coffee", 2, "9:50–10:10", "Foyer"),
        ("Lunch", 3, "12:30–13:45", "Terrace"),
    ]
    assert not core.score(plan).violations


@pytest.fixture
def board():
    return csv(Path("board.csv"), [("Name",), *((f"Director {at}",) for at in range(18))])


async def test_eight_items_are_typed_in_few_keys_and_an_untouched_plan_is_mixed_again(board):
    typed = [{"\t": "tab", "\n": "enter"}.get(key, key) for key in TYPED_AGENDA]
    async with running(board, "--effort", "quick") as user:
        await user.see("Saved")
        await user.press("e")
        await user.see("Venue")
        user.press_at_once(*typed, "ctrl+s")
        await user.see("mixed again")
        await user.press("ctrl+s")
        await user.until(lambda: not user.app.document.is_dirty)
    assert_is_the_agenda(core.read_plan("board-groups.xlsx"))
    characters = sum(len(key) == 1 for key in typed)
    keys = len(typed) - characters + len(["e", "ctrl+s", "ctrl+s"])
    assert keys <= 60 and characters <= 225


async def test_an_agenda_that_is_pasted_over_the_plan_opens_in_the_table(board):
    async with running(board, "--effort", "quick") as user:
        await user.see("Saved")
        await user.type(MAILED_AGENDA)
        await user.see("Lunch 12:30 75 break", 'Not taken from the paste: "Dear Ruth,"')
        await user.press("ctrl+s")
        await user.see("mixed again", "2 of 6")  # the first discussion, and not the welcome
        assert_is_the_agenda(user.plan)
        assert user.plan.event.date == "12 March 2027"


async def test_a_plan_that_was_touched_is_not_mixed_again_unasked(board):
    async with running(board, "--effort", "quick") as user:
        await user.see("Saved")
        await user.press("l", "e")
        await user.see("Venue")
        user.press_at_once("right", "right", "right", "2", "ctrl+s")
        await user.see("no longer fits")


async def test_the_form_says_what_the_day_allows_as_it_is_typed(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("e")
        await user.see("2 sessions in 3 groups of 3", "at least 4 sessions")
        await user.fill("day-sessions", "3,2x2")
        await user.see("1 session in 3 groups of 3; 2 sessions in 2 groups of 4 or 5")
        await user.enter("5")
        await user.fill("day-size", "3")
        await user.see("5 sessions in 3 groups of 3", "unavoidable after 4")
        await user.press("enter")
        await user.see("no longer fits")
        await user.press("m")
        await user.see("Who must be told")
        assert len(user.plan.seats) == 5 and user.plan.seats[:2] == ((0, 1, 2) * 3,) * 2


async def test_names_rooms_hosts_a_plenary_and_a_break_move_nobody(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        before = core.score(user.plan)
        await user.press("L", "e")
        await user.fill("venue", "The Grange")
        await user.press("enter")
        user.press_at_once(*"Risk", "tab", *"2pm", "tab", *"45", *["tab"] * 3, *"Oak, Elm", "enter")
        user.press_at_once("end", "left", *"Kim, Lee, Max", "ctrl+n", *"Tea", "enter", *"Close")
        user.press_at_once("ctrl+s")
        await user.see("✗ Risk", "lists 2 for 3 groups", "One a group, with commas")
        user.press_at_once("f2", *", Ash", "ctrl+s")
        await user.see("nobody has to move")
        first, second, close = user.plan.event.sessions
        assert first == Session("Risk", 3, datetime.time(14), 45, ("Oak", "Elm", "Ash"))
        assert (second.hosts, second.rooms) == (("Kim", "Lee", "Max"), first.rooms)
        assert (close.groups, user.plan.event.venue) == (1, "The Grange")
        assert user.plan.locks.sessions == (0,) and len(user.plan.event.breaks) == 1
        assert core.score(user.plan).histogram == before.histogram


async def test_escape_leaves_a_cell_and_asks_before_it_drops_an_agenda(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("e")
        await user.see("Venue")
        await user.press("x", "escape", "ctrl+l")
        await user.see("Type the first item")
        await user.press("ctrl+z")
        await user.click("Session 2")
        await user.press("x", "enter", "escape")
        await user.see("would be lost")
        await user.press("escape")
        await user.see("Session 1 3 x 3")
        await user.press("escape", "d")
        await user.see("Group 3", "Saved")


async def test_rules_and_locks_follow_their_sessions_when_one_is_removed_or_added():
    rules = Rule("apart", (0, 1), (0,)), Rule("together", (0, 1), (2,))
    plan = plan_of(event_of(6, 0, "3x2", *rules), "010101", "011001", "001101", effort="quick")
    async with running(saved(plan)) as user:
        await user.see("Group 2")
        await user.press("]", "]", "L", "e")
        await user.click("Ctrl+D Remove")
        await user.see("is dropped", "Keep P0, P1 apart")
        await user.press("+")
        await user.see("3 sessions in")
        await user.press("ctrl+s")
        await user.see("no longer fits", "no groups yet for Session 2")
        await user.press("m")
        await user.see("Who must be told")
        assert user.plan.event.rules == rules[1:] and user.plan.locks.sessions == (2,)
        assert user.plan.seats[::2] == plan.seats[1:]


async def test_every_aim_is_a_field_and_is_saved(poor_plan):
    event = with_column(event_of(9, 3, "2x3"), "Site", "xxxyyyyzz")
    event = with_details(event, "Age", "123456789")
    async with running(saved(plan_of(event, "012012012", "012012012", effort="quick"))) as user:
        await user.see("Group 3")
        await user.press("e")
        await user.fill("title", "Retreat")
        await user.press("ctrl+t")
        await user.see("Also balance Site", "Advanced")
        await user.choose("goal", "even")
        await user.choose("chairman", "p4")
        await user.focus("balance")
        await user.tick("site")
        await user.focus("average")
        await user.tick("age")
        await user.fill("seed", "x")
        await user.see('Seed must be a whole number, not "x"')
        for field, text in (("seed", "7"), ("max-meetings", "3")):
            await user.fill(field, text)
        await user.fill("history", str(poor_plan))
        await user.press("enter")
        await user.see("Not saved", "yet to meet")
        await user.press("ctrl+s")
        await user.see("will be written anew")
        await user.press("o")
        await user.see("Saved")
    plan = core.read_plan("shown.xlsx")
    assert plan.settings == core.Settings("even", max_meetings=3, seed=7, effort="quick")
    assert (plan.event.balance, plan.event.average, plan.event.title) == ((), ("Age",), "Retreat")
    assert len(plan.event.history) == 2 and plan.event.chair == "P4"


async def test_choices_are_offered_as_soon_as_the_day_has_their_topics():
    event = with_details(event_of(6, 0, "2"), "Wants", ["Risk"] * 3 + ["Cost"] * 3)
    async with running(saved(plan_of(event, "010101", effort="quick"))) as user:
        await user.see("Group 2")
        await user.press("e")
        await user.see("Venue")
        user.press_at_once(*["right"] * 6, *"Risk; Cost", "ctrl+t")
        await user.see("Choices Enter chooses")
        await user.focus("choices")
        await user.tick("wants")
        await user.press("ctrl+s")
        await user.see("Not saved")
        assert user.plan.event.choices == ("Wants",) and user.plan.seats == ((0, 0, 0, 1, 1, 1),)


async def test_another_shape_frees_that_session_and_an_impossible_cap_is_refused():
    day = (Session("Risk", 2, datetime.time(9)), Session("Cost", 2, rooms=("Oak", "Elm")))
    plan = plan_of(replace(event_of(6, 0, "2"), sessions=day), "000111", "010101", effort="quick")
    async with running(saved(plan)) as user:
        await user.see("Group 2")
        await user.press("L", "e")
        await user.fill("day-sessions", "3,2,2")
        await user.see("Risk is no longer locked")
        await user.press("ctrl+t")
        await user.fill("max-meetings", "1")
        await user.see("is impossible", "Raise “Most meetings”")
        await user.press("backspace", "enter")
        await user.see("no longer fits")
        await user.press("a")
        await user.see("Not saved", "Risk", "Group 3")
        assert "locked" not in user.text and user.plan.event.sessions[1] == day[1]


async def test_accepting_twice_is_one_change(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("e")
        await user.see("Venue")
        form = user.app.screen
        user.press_at_once(*"Risk", "ctrl+s", "ctrl+s")
        await user.see("nobody has to move")
        assert await form.action_accept().wait() is None  # as a key that came late would
        await user.press("u")
        await user.see("Session 1", "Saved")

"""The roster inside the app: pasted, previewed, corrected and added to."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core import Rule, Session
from support.driving import running, saved
from support.events import event_of, plan_of, with_details
from support.files import PEOPLE, csv, who, xlsx

BOARD = [
    ("Name", "Title", "Reply", "Region"),
    ("Ann Ash", "Chairman", "Accepted", "North"),
    ("Bob Birch", "Chief Executive Officer", "Accepted", "North"),
    ("Cy Cedar", "Independent Director", "Declined", "North"),
    ("Di Dogwood", "Independent Director", "Accepted", "North"),
    ("Ed Elm", "Director", "Accepted", "North"),
    ("Flo Fir", "Non-executive Director", "Accepted", "South"),
    ("Gus Gorse", "Non-executive Director", "Accepted", "South"),
]


async def test_a_corrected_name_takes_its_rules_and_lock_along(poor_plan):
    plan = core.read_plan(poor_plan)
    plan = replace(plan, event=replace(plan.event, rules=(Rule("apart", (0, 1)),)))
    async with running(saved(plan)) as user:
        await user.see("Group 3")
        await user.press("l", "i")
        await user.see("Correct P0")
        await user.enter("p1")
        await user.see('"p1" is already on the roster')
        await user.enter("Ada Stone")
        await user.press("enter")
        await user.see("Ada Stone ● ⊠", "nobody has to move")
        await user.press("6")
        await user.see("Keep Ada Stone, P1 apart")
        await user.press("u")
        await user.see("Keep P0, P1 apart")


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"{name}\t{kind}\r" for name, kind in PEOPLE),
        "; ".join(f"{name} <p{at}@example.org>" for at, (name, _) in enumerate(PEOPLE)),
    ],
)
async def test_pasted_names_start_a_roster(text):
    async with running("--sessions", "2x2") as user:
        await user.see("Paste names")
        await user.type(text)
        await user.see("6 people", "Make the plan")
        await user.press("enter")
        await user.see("Saved")
    names = [person.name for person in core.read_plan("names-groups.xlsx").event.people]
    assert names == [name for name, _ in PEOPLE]


async def test_names_pasted_over_a_plan_are_undone_and_redone(poor_plan):
    async with running(poor_plan) as user:
        await user.see("9 people")
        await user.type("陈静\n何文博\n苏映雪\n唐明远")
        await user.see("4 people", "Make the plan")
        await user.press("enter")
        await user.see("Saved names-groups.xlsx", "第1场")
        await user.until(lambda: not user.app.workers)
        await user.press("u")
        await user.see("9 people", "Saved poor.xlsx")
        await user.press("U")
        await user.see("4 people", "Saved names-groups.xlsx")


async def test_a_close_guess_of_the_encoding_is_asked_about():
    Path("in.csv").write_bytes("Name\nИя\nBo\nCy\nDi\n".encode("cp932"))
    async with running("in.csv", "--sessions", "2") as user:
        await user.see("Which of these looks right?")
        await user.press(re.search(r"(\d) Ия", user.text)[1])
        await user.see("Saved")
    assert core.read_plan("in-groups.xlsx").event.people[0].name == "Ия"


async def test_titles_that_do_not_say_are_asked_about():
    async with running(csv(Path("in.csv"), BOARD), "--sessions", "2x2") as user:
        await user.see("Chairman · Ann Ash", "(Cy Cedar)", "6 people: 1 employee, 5 outside")
        await user.press("space")
        await user.see("6 people: 2 employee, 4 outside")
        await user.press("ctrl+s")
        await user.see("Saved")
        assert [kind for _, kind in who(user.plan.event)] == ["employee"] * 2 + ["outside"] * 4
        await user.press("p")
        await user.see("Left out: 1 (Cy Cedar)", "✗ Cy Cedar", "✓ Ann Ash employee")
        await user.choose("keep", "seat")
        await user.focus("only")
        await user.tick("north")
        await user.see("5 people: 2 employee", "Flo Fir")
        await user.press("ctrl+s")
        await user.see("5 people", "Not saved")
        await user.press("u")
        await user.see("6 people", "Saved")


@pytest.fixture
def unclear():
    rows = [
        (f"[/]Al {name[:2]}ton", name, "yes" if kind == "employee" else "no")
        for name, kind in PEOPLE
    ]
    return xlsx(Path("in.xlsx"), List=[("Bringing", "Called", "Flag"), *rows])


async def test_an_unclear_roster_gets_one_question_at_a_time_with_its_values(unclear):
    async with running(unclear, "--sessions", "2x2") as user:
        await user.see("Which column has the names?", "Ann Ash, Bo Birch")
        assert "--" not in user.text and "yes" not in user.text
        await user.click("Called")
        await user.see('yes under "Flag"')
        await user.press("escape")
        await user.click("Called")
        await user.see('yes under "Flag"')
        await user.press("enter")
        await user.see("Saved")
    assert who(core.read_plan("in-groups.xlsx").event) == PEOPLE


async def test_an_unclear_roster_can_be_settled_in_the_whole_form(unclear):
    async with running(unclear, "--sessions", "2x2") as user:
        await user.click("Something else")
        await user.see("Who takes part", "[/]Al Anton", "the names could be in")
        await user.tick("called")
        await user.see("B: Called", "not what a yes means")
        await user.choose("yes", "employee")
        await user.see("6 people: 2 employee, 4 outside")
        await user.click("Continue")
        await user.see("Saved")
    assert who(core.read_plan("in-groups.xlsx").event) == PEOPLE


async def test_the_preview_shows_a_wide_file_across_the_window():
    headings = [f"Field {letter}" for letter in "ABCDEFGHIJKLMN"]
    rows = [[f"{name} of a long line {at}" for at in range(14)] for name, _ in PEOPLE]
    async with running(csv(Path("in.csv"), [headings, *rows]), size=(180, 40)) as user:
        await user.click("Something else")
        await user.see(*headings)


async def test_a_form_knows_to_drop_late_work_once_the_app_closes():
    async with running(csv(Path("in.csv"), BOARD)) as user:
        await user.see("One question")
        form = user.app.screen
        assert not form.is_over
    with user.app._context():
        assert form.is_over


async def test_those_who_sit_out_hosts_and_averages_are_shown_and_can_be_swapped():
    day = (Session("Round", 2, hosts=("P6", "Guest"), sizes=(2, 2)),)
    event = with_details(event_of(7, 0, "2"), "Age", "1357999")
    event = replace(event, sessions=day, average=("Age",))
    async with running(saved(plan_of(event, "0011---", effort="quick"))) as user:
        await user.see("Group 1 Group 2 Sitting out", "⌀ mean Age", "⌀ 2.0 ⌀ 6.0", "» P6 » Guest")
        await user.press("right", "right", "s")
        await user.see("Swap P4 (Round, sitting out)")
        await user.type("p0")
        await user.see("Breaks no rule")
        await user.press("enter")
        await user.see("⌀ 6.0 ⌀ 6.0")
        assert user.plan.out == ((0, 5),)
        await user.press("2")
        await user.see("○ sitting out", "» host", "»1")
        await user.press("end", "1")
        await user.see("Hosts all day")
        await user.press("s")
        await user.see("P6 hosts a group in Round")

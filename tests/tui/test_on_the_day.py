"""Who is here, moving people by hand, and the palette that finds both."""

import datetime
import re
from dataclasses import replace
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core import Break, Person, Session
from boardmix.core.sample import sample_board
from boardmix.tui.app.commands import APP_COMMANDS, PLAN_COMMANDS
from support.driving import running, saved
from support.events import event_of, plan_of
from support.files import PEOPLE, csv

POOR = ((0, 1, 2) * 3,) * 2


class Counted:
    """A user whose keys are counted. Each key that begins a job must be on the screen."""

    def __init__(self, user):
        self.user, self.keys = user, 0

    async def press(self, *keys, then):
        self.keys += len(keys)
        await self.user.press(*keys)
        await self.user.see(then)

    async def start(self, key, label, then):
        await self.user.see(f"{key} {label}")
        await self.press(key, then=then)


def number_of(plan, name):
    return next(at for at, person in enumerate(plan.event.people) if name in person.name)


@pytest.fixture
def board_with_lunch(board_plan):
    lunch = Break("Lunch", 3, datetime.time(12, 30), 75, "Terrace")
    return saved(replace(board_plan, event=replace(board_plan.event, breaks=(lunch,))))


async def test_two_people_leave_at_lunch_in_few_keys(board_with_lunch, board_plan):
    async with running(board_with_lunch) as user:
        secretary = Counted(user)
        await secretary.start("w", "Who is here", then="When (← →) All day")
        await secretary.press("right", "right", "right", then="After Lunch")
        await secretary.press(*"wre", "enter", then="Wren Calloway: absent from Session 4 onwards")
        await secretary.press(*"oma", "enter", then="35 of 37")
        await secretary.press("enter", then="Has Session 3 already happened?")
        await secretary.press("y", then="Who must be told")
        await secretary.press("enter", then="Not saved")
        plan = user.plan
    assert secretary.keys == 15
    assert plan.held == 3 and plan.seats[:3] == board_plan.seats[:3]
    gone = {number_of(plan, "Wren"), number_of(plan, "Omar")}
    assert all(set(range(37)) - here == gone for here in plan.event.present[3:])
    assert not core.score(plan).violations


async def test_four_changes_from_the_chairman_take_few_keys(board_with_lunch, board_plan):
    """Someone to a group, someone to his table, two people swapped, and two kept apart."""
    people, seats = board_plan.event.people, board_plan.seats
    outside = [at for at, person in enumerate(people) if person.type == "outside"]
    wren, chairman = number_of(board_plan, "Wren"), 0
    guest = next(at for at in outside if seats[1][at] != seats[1][chairman])
    first = outside[3]
    second = next(at for at in outside[4:] if seats[2][at] != seats[2][first])
    group = (seats[0][wren] + 1) % 6

    def letters(person):
        """The fewest letters that begin no other name, and at least three."""
        names = [one.name.lower() for one in people]
        starts = (names[person][:count] for count in range(3, 20))
        return next(start for start in starts if sum(n.startswith(start) for n in names) == 1)

    async with running(board_with_lunch) as user:
        secretary = Counted(user)
        await secretary.start("g", "Move", then="Move whom?")
        await secretary.press(*letters(wren), "enter", then="In exchange for")
        await secretary.press(str(group + 1), "enter", then="Not saved")
        await secretary.start("g", "Move", then="Move whom?")
        await secretary.press(*letters(guest), "enter", then="In exchange for")
        await secretary.press("right", *letters(chairman), "enter", then="◂ Session 2 ▸")
        await secretary.press("pagedown", "/", then="Find a person")
        await secretary.press(*letters(first), "enter", then="◂ Session 3 ▸")
        await secretary.press("s", then="Pairs who never meet")
        await secretary.press(*letters(second), "enter", then="◂ Session 3 ▸")
        await secretary.press("n", then="apart")
        await secretary.press(*letters(wren), "enter", then="apart all day")
        await secretary.press("ctrl+s", then="")
        await user.until(lambda: user.plan.event.rules or "no longer fits" in user.text)
        if not user.plan.event.rules:
            await secretary.press("m", then="Who must be told")
            await secretary.press("enter", then="Not saved")
        plan = user.plan
    assert secretary.keys <= 45
    assert plan.seats[0][wren] == group and plan.seats[1][guest] == plan.seats[1][chairman]
    assert (plan.seats[2][first], plan.seats[2][second]) == (seats[2][second], seats[2][first])
    assert all(row[first] != row[wren] for row in plan.seats) and not core.score(plan).violations


async def test_leaving_early_freezes_nothing_and_the_past_can_be_taken_back(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("x")
        await user.see("P0: absent all day")
        await user.press("right", "enter")
        await user.see("Has Session 1 already happened?")
        await user.press("enter")
        await user.see("Who must be told")
        assert user.plan.held == 0 and user.plan.seats[1][0] == -1
        await user.press("enter", "w")
        await user.choose("happened", "session 1")
        await user.see("When (← →) From Session 2 on")
        await user.press("ctrl+s")
        await user.see("⊠ already happened")
        await user.press("s")
        await user.see("say so in Who is here")
        await user.press("enter", "?", *"unfreeze", "enter")
        await user.see("What has already happened?")
        await user.press("up", "enter")
        await user.until(lambda: user.plan.held == 0)


async def test_a_queue_is_ticked_off_and_a_no_show_arrives_later(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("r")
        await user.click("Untick everyone")
        await user.see("0 of 9")
        await user.press("ctrl+s")
        await user.see("Too few people")
        user.press_at_once(*(key for number in "01234567" for key in ("p", number, "enter")))
        await user.see("8 of 9", "Unticked: P8")
        await user.press("escape")
        await user.see("Discard the ticks?")
        await user.press("escape")
        await user.see("8 of 9")
        assert core.read_plan(user.app.rescue()).event.present[0] == set(range(8))
        await user.press("ctrl+s")
        await user.see("Who must be told: nobody")
        await user.press("enter", "w")
        await user.see("[ ] P8 absent all day")
        await user.press("right", "8", "enter")
        await user.see("P8: arrives for Session 2")
        await user.press("enter")
        await user.see("already happened?")
        await user.press("y")
        await user.see("Who must be told: 1", "P8: Session 2: group 3")
        assert user.plan.seats == ((*POOR[0][:8], -1), POOR[1])


async def test_a_walk_in_is_added_with_their_columns_and_a_new_table_is_announced():
    rows = [("Name", "Type", "Site"), *((*person, "York") for person in PEOPLE)]
    roster = csv(Path("in.csv"), rows)
    before = roster.read_bytes()
    async with running(roster, "--rounds", "2", "--size", "3") as user:
        await user.see("Saved")
        await user.press("w")
        await user.see("Add someone new")
        await user.type("Gus Gorse")
        await user.see("Add “Gus Gorse”")
        await user.press("enter")
        await user.see("Add a person", "Site")
        await user.fill("column-0", "Leeds")
        await user.press("enter")
        await user.see("7 of 7")
        await user.press("enter")
        await user.see("Group 3 opens in Session 1, Session 2", "Gus Gorse: Session 1: group")
        assert user.plan.event.people[-1] == Person("Gus Gorse", "outside", ("Leeds",))
        await user.press("enter", "?", *"remove", "enter")
        await user.see("Take whom off")
        await user.press(*"gus", "enter")
        await user.see("Group 3 closes")
        assert len(user.plan.event.people) == 6
    assert roster.read_bytes() == before


async def test_a_room_that_loses_its_host_is_named_and_ticks_can_be_discarded():
    day = (Session("Talk", 2, rooms=("Oak", "Elm"), hosts=("P0", "P1")),)
    async with running(
        saved(plan_of(replace(event_of(8, 0, "2"), sessions=day), "--010101"))
    ) as user:
        await user.see("Oak")
        await user.press("w")
        await user.see("Enter ticks")
        await user.press("2", "enter", "3", "enter", "4", "enter", "escape", "d")
        await user.see("Saved")
        await user.press("w")
        await user.see("8 of 8")
        await user.press("1", "enter", "enter")
        await user.see("P1 was to host a group in Talk (Elm), which now has no host")


async def test_names_are_found_by_pinyin_and_initials(board_plan):
    async with running(saved(replace(board_plan, event=sample_board("zh")))) as user:
        await user.see("Group 6")
        await user.press("w")
        for typed, state in (("chenjing", "absent"), ("cj", "here")):
            await user.see("Enter ticks")
            await user.press(*typed, "enter")
            await user.see(f"陈静: {state} all day")


async def test_mending_keeps_a_move_that_was_made_without_an_exchange(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("g", "enter")
        await user.see("Group 1 (there now)", "Group 2 P1 ●", "Breaks no rule")
        await user.click("Move without an exchange")
        await user.see("broken rule", "Press m")
        await user.press("m")
        await user.see("Who must be told")
        assert user.plan.seats[0][0] == 1 and not core.score(user.plan).violations
        await user.press("enter", "5")
        await user.see("Who must be told, counting every change")


async def test_the_day_shows_its_plenaries_breaks_topics_date_and_venue():
    day = (
        Session("Welcome", 1, datetime.time(8, 30), rooms=("Hall",), topics=("The year",)),
        Session("Strategy", 2, datetime.time(9), rooms=("Oak", "Elm"), topics=("Growth", "Risk")),
    )
    event = replace(
        event_of(4, 0, "2"),
        sessions=day,
        breaks=(Break("Lunch", 2, datetime.time(12, 30), room="Terrace"),),
        date="12 March",
        venue="The Grange",
    )
    async with running(saved(plan_of(event, "0000", "0011"))) as user:
        await user.see("12 March · The Grange", "◂ Strategy ▸", "Growth Risk", "Never meets: 2")
        await user.see("8:30 Welcome, Hall", "12:30 Lunch, Terrace")
        await user.press("pageup")
        await user.see("◂ Welcome ▸", "The year", "Everyone")
        await user.press("s")
        await user.see("Everyone is together in Welcome")
        await user.press("enter", "3", "right")
        await user.see("P0 and P2 never meet.")


async def test_the_palette_knows_a_secretarys_words(poor_plan):
    wanted = {
        "print": "Print the handout",
        "reprint": "Print the changes",
        "projector": "Web page",
        "absent": "Who is here",
        "late": "Who is here",
        "lunch": "Agenda",
        "room": "Agenda",
        "rename": "Correct a person",
        "separate": "Keep people apart",
        "table": "Move",
        "zoom": "Export",
        "shuffle": "Mix afresh",
        "date": "Title, date and venue",
    }
    async with running(poor_plan) as user:
        await user.see("? More")
        await user.press("?")
        await user.see("What would you like to do?")
        for word, name in wanted.items():
            await user.enter(word)
            assert name in user.lines[3], (word, user.lines[3])
        await user.enter("pin")
        await user.press("enter")
        await user.see("P0 ● ⊠")
        assert "no need" not in user.text
        await user.press("?", *"redo", "enter")
        await user.see("There is no need for that just now")


def test_few_keys_are_listed_and_none_differ_only_by_case():
    keys = [command.key for command in (*PLAN_COMMANDS, *APP_COMMANDS) if command.key]
    assert len({key.lower() for key in keys}) == len(keys) <= 15


@pytest.mark.parametrize("language", ["en", "zh"])
async def test_no_line_of_the_palette_is_cut_short(poor_plan, language):
    async with running(poor_plan, "--lang", language) as user:
        await user.see("P8")
        await user.press("?")
        await user.see("Ctrl+Y")
        for _ in range(5):
            assert not [line for line in user.lines if re.search(r"…\W*$", line)]
            await user.press("pagedown")
        await user.see("F2")

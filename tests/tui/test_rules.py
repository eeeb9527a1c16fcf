"""Rules and wishes, made and changed inside the app."""

from dataclasses import replace
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core import Rule
from support.driving import running, saved
from support.events import event_of, plan_of, with_details
from support.files import ROWS, xlsx

POOR = ((0, 1, 2) * 3,) * 2


@pytest.fixture
def firms():
    """The three of each firm sit together."""
    event = with_details(event_of(9, 0, "2x3"), "Firm", ["Acme", "Bolt", "Cog"] * 3)
    return saved(plan_of(event, "012012012", "012012012", effort="quick"))


async def test_a_rule_about_the_selected_person_is_mended_saved_and_undone(poor_plan):
    async with running(poor_plan) as user:
        await user.see("Group 3")
        await user.press("n")
        await user.see("New rule", "People P0", "Choose 2 people or more")
        await user.press("p", "3", "enter")
        await user.see("Keep P0, P3 apart all day.", "will need mending")
        await user.press("ctrl+s")
        await user.see("The plan no longer fits", "share group 1 in Session 2")
        assert "Rules row" not in user.text
        await user.press("m")
        await user.see("Who must be told")
        moved = core.changes(core.read_plan(poor_plan), user.plan)
        assert len(moved) == 4 and not core.score(user.plan).violations
        await user.press("enter", "6")
        await user.see("✓ kept Keep P0, P3 apart all day.", "row 2 of the Rules sheet")
        await user.press("ctrl+s")
        await user.see("Overwrite?")
        await user.press("o")
        await user.see("Saved")
        await user.press("u")
        await user.see("There are no rules yet")
        assert user.plan.seats == POOR
    assert core.read_plan(poor_plan).event.rules == (Rule("apart", (0, 3)),)


async def test_two_rules_take_few_keys(board_plan):
    """The letters count as keys too, and so does all that it takes to mend the plan."""
    people, first = board_plan.event.people, board_plan.groups[0]
    pairs = (first[0][1:3], (first[1][1], first[2][1]))
    keys = []

    async def press(*pressed):
        keys.extend(pressed)
        await user.press(*pressed)

    def letters_of(person):
        name, others = people[person].name.lower(), {*people} - {people[person]}
        starts = (word[:length] for length in range(3, 9) for word in name.split())
        return next(one for one in starts if not any(one in p.name.lower() for p in others))

    async with running(saved(replace(board_plan, settings=core.Settings(effort="quick")))) as user:
        await user.see("Group 3")
        for pair, to_kind in zip(pairs, ([], ["right"]), strict=True):
            await press("n")
            await user.see("New rule")
            await press("backspace", *to_kind)
            for person in pair:
                await press(*letters_of(person), "enter")
            await press("enter")
            await user.see("no longer fits")
            await press("m")
            await user.see("Who must be told")
            await press("enter")
        assert user.plan.event.rules == (Rule("apart", pairs[0]), Rule("together", pairs[1]))
        assert not core.score(user.plan).violations
    assert len(keys) <= 37


async def test_a_shared_column_is_chosen_and_the_day_mixed_afresh(firms):
    async with running(firms) as user:
        await user.see("Group 3")
        await user.press("6", "n")
        await user.see("New rule")
        await user.type("same firm")
        await user.press("enter", "enter")
        await user.see("no longer fits", "and 3 more")
        await user.press("a")
        await user.see("✓ kept Keep people with the same Firm apart")
        assert core.score(user.plan).optimal


async def test_a_conflict_shows_as_it_is_entered_and_a_wish_gets_past_it(firms):
    async with running(firms) as user:
        await user.see("Group 3")
        await user.press("n")
        await user.see("New rule")
        await user.type("firm = bolt")
        await user.press("enter")
        await user.see("4 people cannot be apart in the 3 groups", "As a wish")
        assert "Rules row" not in user.text
        await user.press("ctrl+s")
        await user.choose("wish", "wish")
        await user.see("will need mending")
        await user.press("ctrl+s")
        await user.see("no longer fits")
        await user.press("escape", "6")
        await user.see("○ wish missed", "wishes missed", "Mend")
        assert user.plan.event.rules == (Rule("apart", (0,), where=(("Firm", "Bolt"),), wish=True),)
        assert user.plan.seats == POOR


async def test_a_rule_is_changed_to_another_kind_and_deleted():
    event = event_of(6, 0, "2x2", Rule("apart", (0, 1)), Rule("together", (2, 3), (1,)))
    async with running(saved(plan_of(event, "010011", "010101", effort="quick"))) as user:
        await user.see("1 broken rule")
        await user.press("6", "down")
        await user.see("✓ kept", "✗ broken", "must be together")
        await user.press("enter")
        await user.see("Change the rule", "P2, P3", "Session 2")
        await user.press("right")
        await user.choose("group", "Group 2")
        await user.see("Seat P2, P3 in group 2 in Session 2.")
        await user.press("ctrl+s")
        await user.see("no longer fits")
        await user.press("escape")
        await user.see("✗ broken Seat P2, P3")
        await user.press("m")
        await user.see("Who must be told")
        assert user.plan.seats[1][2:4] == (1, 1) and user.plan.seats[0] == (0, 1, 0, 0, 1, 1)
        await user.press("enter", "up", "d")
        await user.see("nobody has to move", "✓ kept Seat P2")
        assert user.plan.event.rules == (Rule("fixed", (2, 3), (1,), "2"),)


async def test_a_rule_between_two_lists(firms):
    async with running(firms) as user:
        await user.see("Group 3")
        await user.press("n")
        await user.see("New rule")
        await user.click(" meet ")
        await user.focus("with")
        await user.tick("p1", "p2")
        await user.press("ctrl+s")
        await user.see("no longer fits")
        await user.press("m")
        await user.see("Who must be told")
        assert user.plan.event.rules == (Rule("meet", (0,), others=(1, 2)),)
        assert all(any(row[0] == row[other] for row in user.plan.seats) for other in (1, 2))


async def test_a_roster_whose_rules_conflict_can_be_put_right_in_the_app():
    names = ", ".join(row[0] for row in ROWS[3:5])
    rules = [("Rule", "People"), ("apart", names), ("together", names)]
    xlsx(Path("in.xlsx"), Roster=ROWS, Rules=rules)
    async with running("in.xlsx", "--sessions", "2x2") as user:
        await user.see("Rules row 2 and row 3", "Open it")
        await user.press("o")
        await user.see("Not saved")
        await user.press("6", "d")
        await user.see("no longer fits")
        await user.press("a")
        await user.until(lambda: not user.app.document.now.score.violations)
    assert not Path("in-groups.xlsx").exists()

"""Whatever the app's forms make of a plan is saved whole, and can be mended."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import InputError, Person, Rule
from boardmix.core.editing import Mixer, PlanEditor
from boardmix.core.editing.day import with_day
from boardmix.core.editing.drafts import DayDraft
from boardmix.core.editing.people import with_person
from support import referee
from support.events import event_of, plan_of, rich_event, with_details

NAMES = ["Stone, Ada", "same Company", "Role = Chair", "=1+1", "陈静", "Total", "7", "A; B"]


def edit_person(plan, rng):
    event = plan.event
    like = rng.choice(event.people)
    number = rng.choice([None, rng.randrange(len(event.people))])
    absent = [at for at in range(len(event.sessions)) if rng.random() < 0.2]
    return with_person(plan, number, replace(like, name=rng.choice(NAMES)), absent)


def edit_rule(plan, rng):
    rules, people = plan.event.rules, range(len(plan.event.people))
    at = rng.randrange(len(rules)) if rules else None
    if rules and rng.random() < 0.3:
        return PlanEditor(plan).without_rule(at)
    pair = rng.sample([*people[:2], *people[-2:]], 2)
    rule = Rule(rng.choice(["apart", "together", "meet"]), tuple(pair), wish=rng.random() < 0.5)
    return PlanEditor(plan).with_rule(rng.choice([None, at]), rule)


def edit_day(plan, rng):
    day = DayDraft.of(plan.event)
    at = rng.randrange(len(day.rows))
    cells = [("Session", rng.choice(NAMES)), ("Size", "3"), ("Topics", rng.choice(NAMES))]
    cells += [("Groups", groups) for groups in ("2", "all", "break")]
    choices = (
        lambda: day.inserted(at),
        lambda: day.typed(len(day.rows), "Session", rng.choice(["Lunch", "Close"])),
        lambda: day.removed(at),
        lambda: day.exchanged(at - 1) if at else day,
        lambda: day.typed(at, *rng.choice(cells)),
        lambda: day.reshaped(rng.choice(["", "3"]), rng.choice(["", "4"])),
    )
    return with_day(plan, rng.choice(choices)())[0]


def edit_lock(plan, rng):
    plan = PlanEditor(plan).toggle_person_lock(rng.choice(plan.event.people).name)
    return PlanEditor(plan).toggle_session_lock(rng.randrange(len(plan.seats)))


@pytest.mark.parametrize("seed", range(12))
def test_an_edited_plan_reopens_as_it_was_saved(seed, tmp_path):
    rng = random.Random(seed)
    plan = first = Mixer.drawn_plan(rich_event(seed), core.Settings())
    for _ in range(8):
        with suppress(InputError):
            plan = rng.choice([edit_person, edit_rule, edit_day, edit_lock])(plan, rng)
    core.write(plan, tmp_path / "plan.xlsx")
    assert core.read_plan(tmp_path / "plan.xlsx") == plan != first


def test_a_rule_about_a_value_outlives_the_last_person_who_had_it(tmp_path):
    event = with_details(event_of(6, 0, "2"), "Firm", "ABBCCC")
    event = replace(event, rules=(Rule("apart", (1,), where=(("Firm", "A"),)),))
    plan = with_person(plan_of(event, "010101"), 0, Person("P0", "outside", ("C",)), ())
    core.write(plan, tmp_path / "plan.xlsx")
    assert core.read_plan(tmp_path / "plan.xlsx") == plan


@pytest.mark.parametrize("wish", [False, True])
def test_mending_for_a_new_rule_moves_two_people_where_it_is_broken(wish):
    plan = plan_of(event_of(9, 0, "2x3"), "000111222", "012012012", effort="quick")
    mended = Mixer(PlanEditor(plan).with_rule(None, Rule("apart", (0, 1), wish=wish))).mend()
    assert mended.seats[0][0] != mended.seats[0][1] and len(core.changes(plan, mended)) == 2
    assert referee.is_valid(mended.event, mended.seats)

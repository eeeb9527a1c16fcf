"""No-shows, walk-ins and leavers, who all stay on the roster."""

import random
from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import InputError, Person, Rule, Session
from boardmix.core.editing import Mixer
from boardmix.core.editing.attendance import Attendance
from support.events import event_of, plan_of, with_details

DAY = ("010101", "001101", "011001")


def plan_with(*rules, **changes):
    return plan_of(replace(event_of(6, 0, "3x2", *rules), **changes), *DAY, effort="quick")


def ticked(plan, span, *people, held=0):
    attendance = Attendance(plan, span, held)
    for person in people:
        attendance.toggle(person)
    return attendance.applied()


def test_leaving_later_holds_no_session_and_shares_one_rule():
    plan = ticked(ticked(plan_with(), range(2, 3), 0), range(2, 3), 1)
    assert plan.held == 0 and plan.event.rules == (Rule("absent", (0, 1), (2,)),)
    assert plan.seats[:2] == plan_with().seats[:2] and plan.seats[2][:2] == (-1, -1)


def test_a_no_show_stays_on_the_roster_and_arrives_later():
    plan = ticked(plan_with(), range(3), 0)
    assert plan.event.rules == (Rule("absent", (0,)),) and len(plan.event.people) == 6
    plan = Mixer(ticked(plan, range(1, 3), 0, held=1)).mend()
    assert [row[0] >= 0 for row in plan.seats] == [False, True, True]
    assert not core.score(plan).violations


def test_arriving_leaves_a_later_absence_and_two_ticks_change_nothing():
    plan = plan_with(Rule("absent", (0,), (0, 2)))
    assert ticked(plan, range(3), 0).event.rules == (Rule("absent", (0,), (2,)),)
    assert ticked(plan, range(3), 0, 1, 1, 0) == plan


def test_one_of_an_absent_firm_can_arrive():
    event = with_details(event_of(6, 0, "3x2"), "Firm", "AABBBB")
    event = replace(event, rules=(Rule("absent", where=(("Firm", "A"),)),))
    plan = ticked(plan_of(event, *["--0101"] * 3), range(1, 3), 0)
    assert [sorted({0, 1} & here) for here in plan.event.present] == [[], [0], [0]]


def test_a_rule_about_an_absentee_becomes_a_wish_that_holds_when_they_come():
    plan = Mixer(ticked(plan_with(Rule("fixed", (0, 2), (0,), "1")), range(3), 0)).mend()
    must, wish, _ = plan.event.rules
    assert (must.people, must.wish, wish.people, wish.wish) == ((2,), False, (0, 2), True)
    assert "only a wish" in plan.event.warnings[-1]
    assert Mixer(ticked(plan, range(3), 0)).mend().seats[0][0] == 0


def test_a_host_who_is_away_leaves_the_room_without_one():
    day = (Session("Talk", 2, rooms=("Oak", "Elm"), hosts=("P0", "P1")),)
    plan = ticked(plan_of(replace(event_of(6, 0, "2"), sessions=day), "--0101"), range(1), 1)
    assert plan.event.sessions[0].hosts == ("P0", "") and 1 not in plan.event.present[0]
    assert "P1 was to host a group in Talk (Elm)" in plan.event.warnings[-1]


def test_a_walk_in_who_takes_a_leavers_seat_opens_no_table():
    day = (Session("Talk", 2, sizes=(3, 3), elastic=True),)
    plan = plan_of(replace(event_of(6, 0, "2"), sessions=day), "010101")
    attendance = Attendance(plan, range(1), 0, newcomers=[Person("New", "outside")])
    assert "Group 3 opens" in attendance.applied().event.warnings[-1]
    attendance.toggle(0)
    assert attendance.applied().event.warnings == plan.event.warnings


def test_too_few_for_the_groups_are_refused():
    with pytest.raises(InputError, match=r"Too few people .* Session 2"):
        ticked(plan_with(), range(1, 3), 0, 1, 2, 3, 4)


@pytest.mark.parametrize("seed", range(20))
def test_the_plan_has_just_the_absences_that_the_list_showed(seed):
    rng = random.Random(seed)
    plan = plan_of(event_of(12, 0, "4x2"), *["01" * 6] * 4)
    for _ in range(4):
        first = rng.randrange(4)
        attendance = Attendance(plan, range(first, rng.randint(first + 1, 4)), 0)
        for person in rng.choices(range(8), k=3):
            attendance.toggle(person)
        plan = attendance.applied()
        for person in range(12):
            missed = {at for at in range(4) if person not in plan.event.present[at]}
            assert missed == attendance.missed_by(person)

"""Latecomers mix, a table that opens or closes is said, and mending keeps an edit."""

from dataclasses import replace
from itertools import combinations

import pytest

from boardmix import core
from boardmix.core import Rule, Session
from boardmix.core.editing import Mixer
from boardmix.core.scoring.swaps import swapped
from support import referee
from support.events import event_of


def at_tables_of(size, people, rounds):
    groups = -(-people // size)
    day = (Session(f"S{at}", groups, sizes=(size,) * groups, elastic=True) for at in range(rounds))
    return core.solve(replace(event_of(people, 0, "1x2"), sessions=tuple(day)), effort="quick")


def highest_count(plan):
    return len(core.score(plan).histogram) - 1


@pytest.mark.parametrize(("size", "people", "rounds"), [(6, 48, 4), (4, 20, 5), (5, 30, 7)])
def test_a_table_that_opens_is_said_and_has_new_faces_each_time(size, people, rounds):
    before = at_tables_of(size, people, rounds)
    after = core.replan(before, after=1, join=dict.fromkeys("AB", "outside"))
    assert highest_count(after) <= max(2, highest_count(before))
    new_table = [set(groups[-1]) for groups in after.groups[1:]]
    assert all(len(one & other) <= 2 for one, other in combinations(new_table, 2))
    (news,) = after.event.warnings
    assert news.startswith(f"Group {people // size + 1} opens in S1, S2")


def test_a_table_that_closes_is_said():
    after = core.replan(at_tables_of(4, 17, 3), after=1, leave="P0")
    assert after.event.warnings == (
        "Group 5 closes in S1, S2, since there are now too few people for it.",
    )
    assert highest_count(after) <= 2


@pytest.mark.parametrize("leavers", [["P1", "P2", "P3"], ["P7", "P9", "P11", "P20"]])
def test_leavers_cost_no_pair_a_third_meeting(leavers):
    before = core.solve(event_of(25, 0, "6x5"), effort="quick")
    assert highest_count(core.replan(before, leave=leavers)) <= 2


def test_a_room_that_loses_its_host_is_named():
    session = Session("Talk", 2, rooms=("Oak", "Elm"), hosts=("P0", "P1"))
    plan = core.solve(replace(event_of(8, 0, "1x2"), sessions=(session,)))
    (warning,) = core.replan(plan, leave="P1").event.warnings
    assert warning.startswith("P1 was to host a group in Talk (Elm), which now has no host.")


def seated_beside(plan, person, other):
    """Swaps the person into the other's group, for an outside director."""
    partner = max(set(plan.groups[0][plan.seats[0][other]]) - {other})
    return swapped(plan, 0, person, partner), partner


def test_mending_keeps_the_edit_and_moves_others_around_it():
    plan = core.solve(event_of(12, 3, "3x3"), effort="quick")
    edited, partner = seated_beside(plan, 0, 1)  # two employees in one group
    assert core.score(edited).violations
    mended = Mixer(edited).mend()
    assert referee.is_valid(mended.event, mended.seats) and not mended.event.warnings
    assert [mended.seats[0][who] for who in (0, partner)] == [
        edited.seats[0][who] for who in (0, partner)
    ]
    assert not mended.edits


def test_an_edit_that_cannot_be_kept_is_undone_and_said():
    plan = core.solve(event_of(12, 0, "2x3", Rule("fixed", (0,), group="1")), effort="quick")
    mended = Mixer(swapped(plan, 0, 0, plan.groups[0][1][0])).mend()
    assert referee.is_valid(mended.event, mended.seats)
    assert mended.event.warnings[0].startswith("P0 could not keep the seat given by hand in")


def test_only_the_latest_edit_is_kept_where_an_earlier_one_cannot_be():
    plan = core.solve(event_of(12, 3, "2x3", Rule("fixed", (5,), (1,), "1")), effort="quick")
    edited, _ = seated_beside(swapped(plan, 1, 5, plan.groups[1][1][-1]), 0, 1)
    mended = Mixer(edited).mend()
    assert referee.is_valid(mended.event, mended.seats)
    assert mended.seats[0][0] == edited.seats[0][0]

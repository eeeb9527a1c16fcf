"""Exact values at the scorer's limits. The seeded tests show that a bound is true, not tight."""

from boardmix.core import Rule, Settings
from boardmix.core.conflicts.refusals import conflicts_of
from boardmix.core.scoring.bounds import lower_bound, lower_bound_with_history
from boardmix.core.scoring.violations import breaks_a_must
from support.events import event_of, plan_of, table_of


def test_pairs_kept_apart_all_day_are_in_the_bound_however_long_the_day():
    event = event_of(6, 0, "10x3", Rule("apart", (0, 1, 2)))
    assert lower_bound(event, Settings()).m == 2 * 3


def test_those_whom_an_early_leaver_has_no_room_to_meet_are_in_the_bound():
    event = event_of(8, 0, "12x4", Rule("absent", (0,), tuple(range(1, 12))))
    # P0 meets one of seven. The bound halves what people miss, since a pair may be missed by both.
    assert 2 * 3 <= lower_bound(event, Settings()).m <= 2 * 6


def test_the_bound_with_history_knows_that_every_new_meeting_is_a_repeat():
    everyone_met = ((0, 0, 1, 1), (0, 1, 0, 1), (0, 1, 1, 0))
    event = event_of(4, 0, "2", history=everyone_met)
    assert lower_bound_with_history(event, Settings()).g == 2 * (4 * 1**2 + 2 * 2**2)


def test_the_cap_is_a_must():
    event = event_of(4, 0, "2x2")
    assert breaks_a_must(plan_of(event, "0011", "0011", max_meetings=1))
    assert not breaks_a_must(plan_of(event, "0011", "0101", max_meetings=1))


def test_more_people_than_groups_can_be_apart_if_one_sits_out():
    event = table_of("2", Rule("apart", (0, 1, 2)), sizes=(2, 2), Type="-----")
    assert not conflicts_of(event, Settings())

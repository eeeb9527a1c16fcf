import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from boardmix import core
from boardmix.core import Plan, Rule
from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.scoring.swaps import swapped, swaps_for
from boardmix.core.scoring.verdict import verdict
from support import referee
from support.events import event_of, plan_of, random_event, with_column
from support.files import FIXTURES


def drawn(seed):
    event = random_event(seed, balance=False)
    return Plan(event, tuple(map(tuple, random_draw(event, np.random.default_rng(seed)).tolist())))


def test_the_papers_schedule():
    score = core.score(core.read_plan(FIXTURES / "published-plan.csv"))
    assert score.histogram == (163, 234, 166, 83, 17, 1, 2)
    assert (score.m, score.g, score.f) == (326, 4028, 1806.8)
    assert (score.bound.m, score.bound.g, score.bound.f) == (6, 3060, 1227.6)
    assert score.gap == pytest.approx(1 - 1227.6 / 1806.8)
    assert not score.violations and not score.optimal


@given(st.integers(0, 9999))
def test_the_meeting_matrix_is_the_sum_of_p_times_p_transposed_minus_the_identity(seed):
    plan = drawn(seed)
    groupings = [np.equal.outer(row, range(max(row) + 1)).astype(int) for row in plan.seats]
    expected = sum(p @ p.T - np.diag(p.sum(axis=1)) for p in groupings)
    assert (meeting_matrix(plan.seats, len(plan.event.people)) == expected).all()
    assert core.score(plan).met == tuple((expected > 0).sum(axis=1))


@pytest.mark.parametrize("seed", range(150))
def test_violations_agree_with_the_referee(seed):
    plan = drawn(seed)
    lines = [str(violation) for violation in core.score(plan).violations]
    for rule in plan.event.rules:
        is_named = any(line.startswith(f"Rules row {plan.event.row_of(rule)}:") for line in lines)
        assert is_named != referee.keeps_rule(plan.event, rule, plan.seats)
    assert (not lines) == referee.is_valid(plan.event, plan.seats)


@pytest.mark.parametrize(
    ("event", "seats", "settings", "expected"),
    [
        (event_of(6, 0, "2"), ["000011"], {}, "group 1 has 4 people and group 2 has 2"),
        (
            event_of(6, 2, "2"),
            ["000111"],
            {},
            '"employee" is broken: group 1 has 2 and group 2 has 0',
        ),
        (event_of(5, 0, "2"), ["0011-"], {}, "Session 1: P4 is missing"),
        (event_of(4, 0, "2", Rule("absent", (3,))), ["0011"], {}, "row 2: P3 must be absent"),
        (event_of(4, 0, "2,2", hosts="AB"), ["0011", "0110"], {}, "P0 has the host A 2 times"),
        (event_of(4, 0, "2,2"), ["0011", "0011"], {"max_meetings": 1}, "P0, P1 meet 2 times"),
        (with_column(event_of(4, 0, "2"), "Site", "xxyy"), ["0011"], {}, "seats off quota: 4"),
    ],
)
def test_a_violation_says_who_and_where(event, seats, settings, expected):
    score = core.score(plan_of(event, *seats, **settings))
    assert expected in str(score.violations[0])
    assert not score.optimal


def test_the_most_numerous_type_only_fills_seats():
    assert not core.score(plan_of(event_of(5, 1, "2"), "00111")).violations


def test_a_host_may_repeat_once_no_other_is_left():
    assert not core.score(
        plan_of(event_of(4, 0, "3x2", hosts="AB"), "0011", "0101", "1010")
    ).violations


def test_pairs_who_must_be_together_are_exempt_from_the_cap():
    event = event_of(6, 0, "3,3", Rule("together", (0, 1)))
    assert not core.score(plan_of(event, "001122", "001212", max_meetings=1)).violations


def test_history_is_scored_apart_from_the_plans_own_meetings():
    score = core.score(plan_of(event_of(4, 0, "2", history=((0, 0, 1, 1),)), "0011"))
    assert (score.histogram, score.with_history.histogram) == ((4, 2), (4, 0, 2))
    assert score.gap == 0 and not score.optimal


@given(st.integers(0, 9999))
def test_a_swaps_forecast_is_what_rescoring_gives(seed):
    plan = drawn(seed)
    person = min(plan.event.present[0])

    def measures(some):
        return np.array(referee.m_and_g(some.event.history + some.seats, len(some.event.people)))

    swaps = swaps_for(plan, 0, person)
    assert [swap.change.f for swap in swaps] == sorted(swap.change.f for swap in swaps)
    for swap in swaps:
        change = measures(swapped(plan, 0, person, swap.partner)) - measures(plan)
        assert change.tolist() == [swap.change.m, swap.change.g]


def test_rounding_never_claims_that_everyone_meets_everyone():
    plan = core.solve(event_of(37, 9, "3x6,4x4"), goal="meet-everyone", effort="quick")
    first = str(next(verdict(plan, core.score(plan), random_histogram(plan.event))))
    assert first.startswith("Each director meets 35.")


def test_a_cap_does_not_tighten_the_bound_when_pairs_are_exempt_from_it():
    event = event_of(6, 0, "4x2", Rule("together", (0, 1, 2)), Rule("together", (3, 4, 5)))
    score = core.score(plan_of(event, *["000111"] * 4, max_meetings=1))
    assert not score.violations and score.bound.m <= score.m == 18


def test_a_plan_off_quota_is_not_called_optimal():
    seats = plan_of(with_column(event_of(4, 0, "2"), "Site", "xxyy"), "0011")
    score = core.score(Plan(seats.event, seats.seats, tolerance=4))
    assert (score.violations, score.gap, score.off_quota, score.optimal) == ((), 0, 4, False)

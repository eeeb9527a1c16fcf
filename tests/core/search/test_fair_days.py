"""Plans that an organiser would accept, whatever the shape of the day."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from boardmix import core
from boardmix.core.drawing.dealing import random_draw
from support import referee
from support.events import event_of, with_column


def solved(event, **settings):
    plan = core.solve(event, effort="quick", **settings)
    assert referee.is_valid(event, plan.seats)
    return plan.seats


def pairs_in(row):
    return {(a, b) for a, b in combinations(range(len(row)), 2) if row[a] == row[b] >= 0}


def counts(seats):
    return Counter(pair for row in seats for pair in pairs_in(row))


def top(seats):
    """The highest count, and the pairs at it."""
    return max(Counter(counts(seats).values()).items())


@pytest.mark.parametrize(
    ("people", "shape", "most"),
    [(30, "3x3", (3, 3)), (100, "3x4", (3, 36)), (90, "4x3", (4, 9)), (20, "4x2", (4, 4))],
)
def test_no_more_pairs_stay_together_all_day_than_must(people, shape, most):
    assert top(solved(event_of(people, 0, shape))) == most


def test_a_guard_that_cannot_hold_bends_by_one():
    assert top(solved(event_of(37, 0, "7x2")))[0] == 5


def test_the_guard_is_tightened_where_chance_might_leave_fewer_pairs_at_it():
    """The guard is 4. Left at that, the search has about ten pairs meet four times."""
    assert top(solved(event_of(80, 0, "7x8")))[0] == 3


@pytest.mark.parametrize(("people", "shape"), [(13, "5x3"), (14, "5x4")])
def test_no_other_order_has_first_meetings_sooner_and_repeats_further_apart(people, shape):
    def cost(day):
        total = 0
        for pair in set().union(*day):
            times = [at for at, pairs in enumerate(day) if pair in pairs]
            total += times[0] + sum(len(day) / (b - a) ** 2 for a, b in combinations(times, 2))
        return total

    day = [pairs_in(row) for row in solved(event_of(people, 0, shape))]
    assert cost(day) == pytest.approx(min(map(cost, permutations(day))))


@pytest.mark.parametrize("seed", range(12))
def test_no_plan_is_cliquier_than_a_random_draw(seed):
    rng = random.Random(seed)
    groups, sessions = rng.randint(2, 8), rng.randint(3, 10)
    people = rng.randint(max(10, 2 * groups), 150)
    event = event_of(people, rng.choice([0, people // 4]), f"{sessions}x{groups}")
    draws = [random_draw(event, np.random.default_rng(draw)).tolist() for draw in range(3)]
    assert top(solved(event)) <= min(map(top, draws))


@pytest.mark.parametrize(
    ("people", "size", "laps"),
    [(6, 2, 3), (8, 2, 2), (10, 2, 2), (14, 2, 1.5), (9, 3, 2), (16, 4, 2)],
)
def test_everyone_meets_before_anyone_repeats(people, size, laps):
    lap = (people - 1) // (size - 1)
    seats = solved(event_of(people, 0, f"{int(laps * lap)}x{people // size}"))
    assert len(counts(seats[:lap])) == people * (people - 1) // 2
    for pair in counts(seats):
        times = [at for at, row in enumerate(seats) if row[pair[0]] == row[pair[1]]]
        assert all(later - earlier >= lap for earlier, later in pairwise(times))


@pytest.mark.parametrize("seed", range(10))
def test_everyone_gets_the_odd_size_equally_often(seed):
    rng = random.Random(seed)
    size, groups = rng.choice([2, 3]), rng.randint(6, 12)
    people = size * groups + rng.randint(1, groups - 1)
    sessions = rng.randint(3, max(3, people // (2 * size)))
    seats = solved(event_of(people, 0, f"{sessions}x{groups}"))
    in_larger = [sum(row.count(row[p]) > size for row in seats) for p in range(people)]
    assert max(in_larger) - min(in_larger) <= 1
    assert top(seats)[0] == 1


@pytest.mark.parametrize(("people", "shape"), [(11, "7x5"), (16, "5x5"), (17, "4x5"), (17, "7x6")])
def test_the_odd_size_is_shared_also_where_no_swap_is_free(people, shape):
    seats = core.solve(event_of(people, 0, shape)).seats
    seen = [sum(row.count(row[person]) for row in seats) for person in range(people)]
    assert max(seen) - min(seen) <= 1 and top(seats)[0] == 1


@pytest.mark.parametrize("people", [6, 8, 12])
def test_a_repeat_that_must_come_is_not_of_last_week(people):
    event = event_of(people, 0, f"1x{people // 2}")
    for _ in range(2 * people):
        [row] = solved(event)
        assert not any(pairs_in(row) & pairs_in(past) for past in event.history[-2:])
        event = replace(event, history=(*event.history, row))


@pytest.mark.parametrize("seed", range(6))
def test_the_balance_that_one_session_reaches_all_reach(seed):
    rng = random.Random(seed)
    people = rng.choice([24, 30, 40])
    event = event_of(people, seed % 2 * people // 4, f"{rng.randint(3, 5)}x{rng.randint(4, 6)}")
    for column in range(rng.randint(6, 9)):
        values = "abcd"[: rng.randint(2, 4)]
        event = with_column(event, f"C{column}", [rng.choice(values) for _ in range(people)])
    one_session = replace(event, sessions=event.sessions[:1])
    assert len({referee.off_quota(one_session, [row]) for row in solved(event)}) == 1


@pytest.mark.parametrize(
    ("people", "shape", "seed"),
    [(100, "50x12", 0), (1500, "7x4", 1), *((0, "", seed) for seed in range(2, 12))],
)
def test_one_leaver_costs_at_most_two_seats_a_session(people, shape, seed):
    rng = random.Random(seed)
    people = people or rng.randint(12, 400)
    shape = shape or f"{rng.randint(2, 12)}x{rng.randint(2, people // 3)}"
    event = event_of(people, rng.randint(0, people // 2), shape)
    seats = random_draw(event, np.random.default_rng(seed)).tolist()
    before = core.Plan(event, tuple(map(tuple, seats)), core.Settings(effort="quick"))
    leaver = rng.choice([0, people - 1])
    after = core.replan(before, after=1, leave=[f"P{leaver}"])
    assert referee.is_valid(after.event, after.seats)
    for old, new in zip(before.seats, after.seats, strict=True):
        assert sum(old[p] != new[p] for p in range(people) if p != leaver) <= 2

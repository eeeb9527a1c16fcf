"""Nobody stays at one table all day if other numbers for the same groups would move them."""

import random
from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Rule, Settings
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.search.annealing.chain import solution_of
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.encoding.problem import encode
from boardmix.core.search.finishing.numbering import renumbered
from boardmix.core.search.warm_start import WarmStart
from support import referee
from support.events import event_of, rich_event


def staying(seats):
    days = ([group for group in day if group >= 0] for day in zip(*seats, strict=True))
    return sum(len(day) > 1 and len(set(day)) == 1 for day in days)


def drawn_and_renumbered(event, seed, locked=None):
    rng = np.random.default_rng(seed)
    seats = random_draw(event, rng)
    warm = None if locked is None else WarmStart(seats, locked)
    costs = costs_of(event, Settings(), seats, warm)
    return costs, seats, renumbered(costs, seats, rng)


@pytest.mark.parametrize("seed", range(20))
def test_no_other_numbers_leave_fewer_people_at_one_table(seed):
    rng = random.Random(seed)
    sessions, groups = rng.choice([(2, 5), (2, 3), (3, 3), (3, 4), (4, 3), (5, 2)])
    event = event_of(rng.randint(2 * groups, 40), 0, f"{sessions}x{groups}")
    _, before, after = drawn_and_renumbered(event, seed)
    fewest = min(
        staying([before[0], *(np.take(new, row) for new, row in zip(way, before[1:], strict=True))])
        for way in product(permutations(range(groups)), repeat=sessions - 1)
    )
    assert staying(after) == fewest
    people = len(event.people)
    assert referee.meetings(after, people) == referee.meetings(before, people)


@pytest.mark.parametrize("seed", range(6))
def test_the_one_numbering_in_many_that_moves_everyone_is_found(seed):
    _, before, after = drawn_and_renumbered(event_of(70, 0, "6x2"), seed)
    flips = product((0, 1), repeat=6)
    assert staying(after) == min(staying(before ^ np.array(flip)[:, None]) for flip in flips)


@pytest.mark.parametrize("seed", range(40))
def test_new_numbers_cost_nothing_and_move_no_locked_seat(seed):
    event = rich_event(seed, sessions=(2, 3))
    locked = np.zeros((len(event.sessions), len(event.people)), bool)
    locked[0], locked[:, 3] = seed % 3 == 0, seed % 2 == 0
    costs, before, after = drawn_and_renumbered(event, seed, locked)
    assert solution_of(encode(costs), after).tally == solution_of(encode(costs), before).tally
    assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(after.tolist()))
    assert (after == before)[locked].all()


@pytest.mark.parametrize(
    ("people", "shape"), [(16, "5x4"), (25, "3x5"), (10, "4x5"), (900, "2x150")]
)
def test_a_solved_plan_moves_everyone(people, shape):
    assert staying(core.solve(event_of(people, 0, shape), effort="quick").seats) == 0


def test_only_the_one_who_is_fixed_stays():
    event = event_of(25, 0, "4x5", Rule("fixed", (0,), group="2"))
    seats = core.solve(event, effort="quick").seats
    assert staying(seats) == 1 and referee.is_valid(event, seats)


def test_a_table_is_also_known_by_its_room():
    event, rooms = event_of(25, 0, "3x5"), ("Oak", "Elm", "Ash", "Yew", "Fir")
    day = [replace(one, rooms=rooms[at:] + rooms[:at]) for at, one in enumerate(event.sessions)]
    for seed in range(5):
        *_, seats = drawn_and_renumbered(replace(event, sessions=tuple(day)), seed)
        assert staying(seats) == staying([(row + at) % 5 for at, row in enumerate(seats)]) == 0

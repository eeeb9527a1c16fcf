"""Groups of two sizes: a design for more people, of whom some stay away, or one with guests."""

from dataclasses import replace
from functools import partial
from math import comb

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import Design, followed_by

_TRIES = 40  # people from whom a set of absentees is grown


def trimmed(design: Design, absent: int, size: int) -> Design:
    """Adapts a design to fewer people.

    A round is spoilt if two of the absent share a group. Those rounds come last.
    """
    if not absent:
        return design
    # They are of one row, or else one group, and at worst each other pair spoils a round.
    spoilt = min(
        comb(absent, 2),
        1 + max(0, comb(absent, 2) - comb(size, 2)),
        design.rounds - design.row_rounds,
    )
    build = followed_by(design.build, partial(_without, absent), spoilt)
    return replace(design, rounds=design.rounds - spoilt, build=build)


def with_guests(schedule: Array, people: int, rng: np.random.Generator) -> Array:
    """Adds people to a schedule. Each joins, round by round, the group of fewest they have met."""
    while schedule.shape[1] < people:
        met, route = np.zeros(schedule.shape[1]), []
        for seats in schedule:
            sizes = np.bincount(seats)
            known = np.bincount(seats, met) + rng.random(len(sizes))
            route.append(np.lexsort((known, sizes))[0])
            met += seats == route[-1]
        schedule = np.column_stack([schedule, route])
    return schedule


def _without(absent: int, schedule: Array) -> Array:
    """Removes the people whose absence spoils the fewest rounds."""
    people = schedule.shape[1]
    choices = [list(range(people - absent, people))]
    if _spoilt(schedule, choices[0]).any():
        group = np.flatnonzero(schedule[-1] == schedule[-1, -1])[:absent]
        seeds = [list(group), *([person] for person in range(people)[-_TRIES:])]
        choices += [_grown(schedule, seed, absent) for seed in seeds]
    away = min(choices, key=lambda choice: int(_spoilt(schedule, choice).sum()))
    return np.delete(schedule, away, axis=1)[np.argsort(_spoilt(schedule, away), kind="stable")]


def _spoilt(schedule: Array, away: list[int]) -> Array:
    """Tells for each round whether two of those who are away share a group."""
    return np.asarray((np.diff(np.sort(schedule[:, away]), axis=1) == 0).any(axis=1))


def _grown(schedule: Array, away: list[int], count: int) -> list[int]:
    """Adds, one by one, whoever spoils the fewest further rounds."""
    meets = (schedule[:, :, None] == schedule[:, None, away]).any(axis=2)
    while len(away) < count:
        harm = meets[~_spoilt(schedule, away)].sum(axis=0)
        harm[away] = len(schedule) + 1
        away = [*away, int(harm.argmin())]
        meets |= schedule == schedule[:, away[-1:]]
    return away

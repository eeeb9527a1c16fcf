"""Annealing the base sessions of a cyclic start, and developing them into the day."""

from collections.abc import Generator
from math import comb

import numpy as np

from boardmix.core.drawing.dealing import deal, random_draw, type_codes
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.search.annealing.chain import Step
from boardmix.core.search.annealing.schedule import COLD, SLICE, WARM
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.kernel.orbits import BaseSessions, anneal_bases
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import NOISE, new_stream
from boardmix.core.search.starts.cycles import Cycle, Symmetry, symmetry_of


def develop(
    costs: Costs, cycle: Cycle, hot: float, work: int, rng: np.random.Generator
) -> Generator[Step, None, tuple[Array, bool]]:
    """Anneal the base sessions. Returns the seating that they develop into, and whether it is at
    most one orbit of repeats away from perfect."""
    event, types = costs.event, type_codes(costs.event)
    people, groups = len(types), event.sessions[cycle.sessions[0]].groups
    heads, turn, twin = symmetry = symmetry_of(types, cycle, rng)
    group_at = np.arange(len(heads)) * groups // people
    bases = _bases(costs, cycle, symmetry, group_at, rng)
    order = cycle.length * cycle.copies
    target = _evenest(costs, cycle.bases * cycle.length * pairs_when_even(people, groups))

    work_a_try = 6 + 9 * people // groups
    slices = max(8, work // SLICE)
    tries = work // slices // work_a_try + 1
    for done in range(slices):
        temperature = hot * WARM * (COLD / WARM) ** (done / slices)
        anneal_bases(bases, temperature * order, tries, target)
        yield Step(tries * work_a_try)
        if bases.costs[1] <= target:
            break
    one_repeat = costs.weights.never + 2 * costs.weights.square
    is_close = bool(bases.costs[1] - target <= order * one_repeat)

    seats = random_draw(event, rng)
    members = bases.best_members
    for number, at in enumerate(cycle.sessions):
        row = members[number % cycle.bases]
        for copy in range(cycle.copies):
            seats[at, row], row = group_at + copy * groups // cycle.copies, twin[row]
        if (number + 1) % cycle.bases == 0:
            members = turn[members]
    return seats, is_close


def _pair_cost(costs: Costs, meetings: Array) -> Array:
    weights, cap = costs.weights, costs.settings.max_meetings or costs.guard
    excess = np.maximum(0, meetings - min(cap, int(meetings.max()))) if cap else 0
    cost: Array = weights.never * (meetings == 0) + weights.square * meetings**2
    return cost + 4 * (weights.never + weights.square) * excess**2


def _evenest(costs: Costs, meetings: int) -> int:
    pairs = comb(len(costs.event.people), 2)
    each, more = divmod(meetings, pairs)
    return int(_pair_cost(costs, np.array([each, each + 1])) @ [pairs - more, more])


def _bases(
    costs: Costs, cycle: Cycle, symmetry: Symmetry, group_at: Array, rng: np.random.Generator
) -> BaseSessions:
    heads, turn, twin = symmetry
    types, people, order = type_codes(costs.event), len(turn), cycle.length * cycle.copies
    # An orbit of pairs is known by its least member.
    image, least = np.arange(people), np.full((people, people), people**2)
    for step in range(1, order + 1):
        least = np.minimum(
            least, np.minimum.outer(image, image) * people + np.maximum.outer(image, image)
        )
        image = turn[image] if step % cycle.length else twin[turn[image]]
    orbit = np.unique(least, return_inverse=True)[1].reshape(people, people)
    upper = np.triu_indices(people, 1)
    pairs = np.bincount(orbit[upper], minlength=orbit.max() + 1)[:, None]
    meetings = np.arange(cycle.bases * cycle.length + 3) * (order // np.maximum(pairs, 1))
    table = pairs * _pair_cost(costs, meetings)

    sizes = np.bincount(group_at)
    members = np.empty((cycle.bases, len(heads)), np.int64)
    met = np.zeros(len(pairs), np.int64)
    for row in members:
        seats = deal(types[heads], len(sizes), rng)
        by_size = np.lexsort((seats, np.bincount(seats)[seats]))
        row[np.argsort(sizes[group_at], kind="stable")] = heads[by_size]
        one, other = heads[np.array(np.nonzero(np.triu(seats[:, None] == seats, 1)))]
        met += np.bincount(orbit[one, other], minlength=len(met))
    cost = table[np.arange(len(met)), met].sum()
    return BaseSessions(
        members=members,
        group_start=np.searchsorted(group_at, group_at),
        group_end=np.searchsorted(group_at, group_at, side="right"),
        types=types,
        twin=twin,
        orbit=orbit.astype(np.uint32),
        steps=np.diff(table, axis=1, prepend=table[:, :1]),
        met=met,
        best_members=members.copy(),
        costs=np.array([cost, cost]),
        stream=new_stream(rng),
        noise=NOISE,
    )

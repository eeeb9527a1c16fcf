"""Annealing base sessions, and developing them into the day.

The pairs of people fall into orbits under the symmetry, and all pairs of an orbit meet equally
often. If the base sessions hold n pairs of an orbit with p pairs, each of those meets

    q = n · order / p

times in the day. So the day's cost can be read from the base sessions alone.
"""

from collections.abc import Generator
from dataclasses import dataclass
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
from boardmix.core.search.starts.base_sessions import (
    BaseSessionScheme,
    Permutations,
    draw_permutations,
)


@dataclass(frozen=True)
class BaseAnnealingParams:
    """How base sessions are annealed."""

    # This kernel counts tries. One is worth so much work, and so much more for each group member.
    work_a_try: int = 6
    work_a_member: int = 9
    # The temperature falls only between slices, so even a short run has so many.
    fewest_slices: int = 8
    # It has no tiers. The cap or the guard is this many steps of the goal, times the excess².
    excess_price: int = 4


PARAMS = BaseAnnealingParams()
_BEST = 1  # the place of the best cost in the kernel's `costs`


def develop(
    costs: Costs, scheme: BaseSessionScheme, hot: float, work: int, rng: np.random.Generator
) -> Generator[Step, None, tuple[Array, bool]]:
    """Anneals base sessions, and returns the seating that they develop into.

    It also returns whether that is a *near miss*: at most one orbit of repeats from perfect.
    """
    event, types = costs.event, type_codes(costs.event)
    people, groups = len(types), event.sessions[scheme.sessions[0]].groups
    permutations = draw_permutations(types, scheme, rng)
    group_at = np.arange(len(permutations.heads)) * groups // people  # [place in a base session]
    bases = _first_bases(costs, scheme, permutations, group_at, rng)
    target = _cost_when_even(costs, scheme.bases * scheme.period * pairs_when_even(people, groups))

    work_a_try = PARAMS.work_a_try + PARAMS.work_a_member * people // groups
    slices = max(PARAMS.fewest_slices, work // SLICE)
    tries = work // slices // work_a_try + 1
    for done in range(slices):
        temperature = hot * WARM * (COLD / WARM) ** (done / slices)
        anneal_bases(bases, temperature * scheme.order, tries, target)
        yield Step(tries * work_a_try)
        if bases.costs[_BEST] <= target:
            break
    one_repeat = costs.weights.never + 2 * costs.weights.square
    is_near_miss = bool(bases.costs[_BEST] - target <= scheme.order * one_repeat)

    seats = random_draw(event, rng)
    members = bases.best_members
    for number, at in enumerate(scheme.sessions):
        row = members[number % scheme.bases]
        for copy in range(scheme.copies):
            seats[at, row] = group_at + copy * groups // scheme.copies
            row = permutations.twin[row]
        if (number + 1) % scheme.bases == 0:
            members = permutations.successor[members]
    return seats, is_near_miss


def _pair_cost(costs: Costs, meetings: Array) -> Array:
    """Gives what a pair costs for each of these numbers of meetings."""
    weights, cap = costs.weights, costs.settings.max_meetings or costs.guard
    excess = np.maximum(0, meetings - min(cap, int(meetings.max()))) if cap else 0
    cost: Array = np.where(meetings == 0, weights.never, weights.square * meetings**2)
    return cost + PARAMS.excess_price * (weights.never + weights.square) * excess**2


def _cost_when_even(costs: Costs, meetings: int) -> int:
    """Gives the cost of so many meetings, if they are spread over all pairs within one."""
    pairs = comb(len(costs.event.people), 2)
    each, more = divmod(meetings, pairs)
    return int(_pair_cost(costs, np.array([each, each + 1])) @ [pairs - more, more])


def _orbits_of_pairs(scheme: BaseSessionScheme, permutations: Permutations) -> Array:
    """Gives [person, person]: the number of the pair's orbit, which its least member decides."""
    people = len(permutations.successor)
    image, least = np.arange(people), np.full((people, people), people**2)
    for step in range(1, scheme.order + 1):
        pair = np.minimum.outer(image, image) * people + np.maximum.outer(image, image)
        least = np.minimum(least, pair)
        image = permutations.successor[image]
        if step % scheme.period == 0:
            image = permutations.twin[image]
    return np.unique(least, return_inverse=True)[1].reshape(people, people)


def _first_bases(
    costs: Costs,
    scheme: BaseSessionScheme,
    permutations: Permutations,
    group_at: Array,
    rng: np.random.Generator,
) -> BaseSessions:
    """Deals random base sessions, and gives them with the tables that the kernel needs."""
    types, heads = type_codes(costs.event), permutations.heads
    orbit = _orbits_of_pairs(scheme, permutations)
    pairs = np.bincount(orbit[np.triu_indices(len(types), 1)], minlength=orbit.max() + 1)[:, None]
    in_bases = np.arange(scheme.bases * scheme.period + 3)
    meetings = in_bases * (scheme.order // np.maximum(pairs, 1))
    table = pairs * _pair_cost(costs, meetings)  # [orbit, its pairs in the base sessions]

    sizes = np.bincount(group_at)
    members = np.empty((scheme.bases, len(heads)), np.int64)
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
        twin=permutations.twin,
        orbit=orbit.astype(np.uint32),
        steps=np.diff(table, axis=1, prepend=table[:, :1]),
        met=met,
        best_members=members.copy(),
        costs=np.array([cost, cost]),
        stream=new_stream(rng),
        noise=NOISE,
    )

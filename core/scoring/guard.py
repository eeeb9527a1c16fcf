"""The guard against cliques: how often a pair should meet at most, and the price of more.

The guard is soft. Where no plan can keep to it, the priced excess is made as small as can be.
"""

from collections import Counter
from collections.abc import Sequence
from math import comb, prod

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.scoring.meetings import pairs_when_even

_STEEPNESS, _STEEP_STEPS = 8, 4  # further steps stay level, so that costs fit 32 bits
_LIKELY_PAIRS = 0.7  # with so many pairs expected at a count, half of all draws have one


def guard_for(event: Event, settings: Settings) -> int | None:
    """Gives the most times that a pair should meet, or None if there is no guard.

    It is half the sessions, rounded up, or less if a random draw would not go above that.
    """
    if settings.goal != "balanced" or settings.max_meetings:
        return None
    by_chance = int(np.count_nonzero(pairs_by_chance(event) >= _LIKELY_PAIRS)) - 1
    return max(1, min((len(event.sessions) + 1) // 2, by_chance - 1))


def pairs_by_chance(event: Event) -> NDArray[np.float64]:
    """Estimates how many pairs a random draw brings together at least 0, 1, 2… times."""
    pairs, shares = comb(len(event.people), 2), np.ones(1)
    for at, session in enumerate(event.sessions):
        seated = len(event.present[at]) - event.sitting_out(at)
        meetings: float = pairs_when_even(seated, session.groups)
        if len(set(session.sizes)) > 1:
            sizes = np.array(session.sizes) * seated / sum(session.sizes)
            meetings = max(meetings, float((sizes * (sizes - 1)).sum() / 2))
        shares = np.convolve(shares, [1 - meetings / pairs, meetings / pairs])
    return pairs * np.cumsum(shares[::-1])[::-1]


def excess_price(excess: int) -> int:
    """Prices a pair's meetings above the guard: 0, 1, 9, 73 and so on.

    At a linear price, a few pairs would sit together all day to spare the rest.
    """
    return sum(_STEEPNESS ** min(step, _STEEP_STEPS) for step in range(excess))


def guard_excess(histogram: Sequence[int], guard: int) -> int:
    """Sums the prices of all pairs' meetings above the guard."""
    return sum(pairs * excess_price(times - guard) for times, pairs in enumerate(histogram))


def least_together_all_day(event: Event) -> int:
    """Counts the pairs who must stay together all day, for want of itineraries."""
    return pairs_when_even(_always_seated(event), prod(s.groups for s in event.sessions))


def least_guard_excess(event: Event, guard: int) -> int:
    """Bounds `guard_excess`, by a sum of binomials C(q,k) that stays below the price.

    Σ C(q,k) counts the pairs that share a cell of some k sessions, and even cells give the fewest.
    """
    people, day = _always_seated(event), len(event.sessions)
    unpriced = [excess_price(times - guard) for times in range(day + 1)]
    cells = Counter({(0, 1): 1})  # sets of sessions, by their number and their cells
    for session in event.sessions:
        cells += Counter(
            {
                (count + 1, routes * session.groups): sets
                for (count, routes), sets in cells.items()
                if routes * session.groups < people
            }
        )
    least = 0
    for k in range(guard + 1, max(count for count, _ in cells) + 1):
        weight = min(unpriced[q] // comb(q, k) for q in range(k, day + 1))
        unpriced = [price - weight * comb(q, k) for q, price in enumerate(unpriced)]
        least += weight * sum(
            sets * pairs_when_even(people, routes)
            for (count, routes), sets in cells.items()
            if count == k
        )
    if people < 2:
        return least
    meetings = sum(pairs_when_even(people, session.groups) for session in event.sessions)
    each, more = divmod(meetings, comb(people, 2))
    evenest = [0] * each + [comb(people, 2) - more, more]
    return max(least, guard_excess(evenest, guard))


def _always_seated(event: Event) -> int:
    """Bounds from below the people who have a seat in every session."""
    benched = sum(map(event.sitting_out, range(len(event.sessions))))
    return max(0, len(frozenset.intersection(*event.present)) - benched)

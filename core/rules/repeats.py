"""Whose returns to a stop could have been avoided.

Counting (see `tours`) forgives most of what the seats force, but not all. So a plan with more is
blamed only when a better seating is known to exist, or is found.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.rules.reseating import Numbers, Reseating
from boardmix.core.rules.terms import People, Visits
from boardmix.core.rules.tours import Pins, is_carousel

Quotas = Mapping[int, Sequence[People]]  # for each session, the sets that are spread evenly


@dataclass(frozen=True)
class RepeatParams:
    """How long to look for a better seating."""

    # Work is counted in prices looked at, and not by the clock, so that a verdict never varies.
    most_work: int = 800_000
    # What each search for a cycle is charged besides its prices, for numpy's overhead.
    work_a_step: int = 10_000
    # Rounds of free swaps before a session is reseated again, to get off a plateau.
    shuffles: int = 4


_PARAMS = RepeatParams()
_BARRED = 1 << 20  # the price of a seat that a pin forbids


def excesses(visits: Visits, seats: Seating | Numbers) -> Numbers:
    """Gives what each of the touring people's visits cost, above their floor."""
    rows = np.asarray(seats)[:, list(visits.people)]
    seen, cost = _no_visits(visits), np.zeros(len(visits.people), np.int64)
    for at, offer in visits.stops.items():
        who = np.flatnonzero(rows[at] != NOWHERE)
        where = np.array(offer)[rows[at, who]]
        cost[who] += seen[where, who]
        if visits.in_turn:
            cost[who] -= seen[list(offer)].min(axis=0)[who]
        seen[where, who] += 1
    cost -= np.array(visits.floors or 0)
    return cost.clip(0)


def to_blame(
    event: Event, visits: Visits, seats: Seating, held: int, quotas: Quotas, pins: Pins
) -> list[int]:
    """Picks enough people to account for the avoidable repeats.

    Those whom a better seating helps are picked first.
    """
    excess = excesses(visits, seats)
    if excess.sum() <= visits.slack:
        return []
    if is_carousel(event, visits.stops) and not pins and min(visits.stops) >= held:
        better = np.zeros_like(excess)
    else:
        better = _least_found(event, visits, seats, held, quotas, pins)
    avoidable, blamed = excess.sum() - max(visits.slack, better.sum()), []
    for position in np.argsort(better - excess, kind="stable"):
        if avoidable <= 0:
            break
        blamed.append(visits.people[position])
        avoidable -= excess[position] - better[position]
    return sorted(blamed)


def _least_found(
    event: Event, visits: Visits, seats: Seating, held: int, quotas: Quotas, pins: Pins
) -> Numbers:
    """Gives the excesses of the best seating found, with the same people sitting out.

    Each session in turn is reseated as well as can be. From the second round, swaps that cost
    nothing come first: they lead to the gains that take changes in several sessions.
    """
    rows, rng = np.array(seats), np.random.default_rng(0)
    best, work = excesses(visits, rows), 0
    at_first, day = best.sum(), [at for at in visits.stops if at >= held]
    seated = {at: np.flatnonzero(rows[at] != NOWHERE) for at in day}
    sessions = {at: Reseating(event, at, seated[at], quotas[at]) for at in day}
    for step, at in enumerate(cycle(day)):
        is_looked_over = step >= len(day)
        if work > _PARAMS.most_work and (is_looked_over or best.sum() < at_first):
            break
        groups, prices = rows[at, seated[at]], _prices(visits, rows, at, pins)[seated[at]]
        for _ in range(_PARAMS.shuffles if is_looked_over else 0):
            sessions[at].shuffle(groups, prices, rng)
        while True:
            work += _PARAMS.work_a_step + prices.size
            if not sessions[at].improve(groups, prices) or work > _PARAMS.most_work:
                break
        rows[at, seated[at]] = groups
        if (found := excesses(visits, rows)).sum() < best.sum():
            best = found
        if best.sum() <= visits.slack:
            break
    return best


def _prices(visits: Visits, rows: Numbers, session: int, pins: Pins) -> Numbers:
    """Prices each person's day if they sat in each group of the session, but for a constant."""
    touring = rows[:, list(visits.people)]
    seen = _no_visits(visits)
    completes = np.zeros_like(seen)  # later visits that would no longer be out of turn
    for position, (at, offer) in enumerate(visits.stops.items()):
        is_seated, stops = touring[at] != NOWHERE, sorted(set(offer))
        if visits.in_turn and at > session and position >= len(stops):
            is_least = seen[stops] == seen[stops].min(axis=0)
            completes[stops] += is_least & is_seated & (is_least.sum(axis=0) == 1)
        if at != session:
            seen[np.array(offer)[touring[at, is_seated]], is_seated] += 1
    prices = np.zeros((rows.shape[1], len(visits.stops[session])), np.int64)
    prices[list(visits.people)] = (seen - completes)[list(visits.stops[session])].T
    for (at, person), allowed in pins.items():
        if at == session:
            prices[person] += _BARRED
            prices[person, list({*allowed, rows[at, person]})] -= _BARRED
    return prices


def _no_visits(visits: Visits) -> Numbers:
    """Makes an empty table of visits, by stop and person."""
    return np.zeros((max(map(max, visits.stops.values())) + 1, len(visits.people)), np.int64)

"""Random draws: plans that keep sizes, type quotas and fair sit-outs, and do not try to mix."""

import numpy as np
from numpy.typing import NDArray

from boardmix.core.drawing.allotting import allot
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import is_even
from boardmix.core.scoring.counting import attendance
from boardmix.core.scoring.sitouts import unfair_turns
from boardmix.core.scoring.spreads import type_quota_by_session

_TRIES = 20  # at fair turns, which the quotas now and then upset


def codes_of(values: tuple[str, ...]) -> NDArray[np.int64]:
    """Numbers values in order of first appearance, so that spelling never alters a plan."""
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(value, len(numbers)) for value in values], np.int64)


def type_codes(event: Event) -> NDArray[np.int64]:
    """Numbers each person's type."""
    return codes_of(tuple(person.type for person in event.people))


def deal(types: NDArray[np.int64], groups: int, rng: np.random.Generator) -> NDArray[np.int64]:
    """Deals people to groups type by type, like cards, which keeps sizes and types within one."""
    order = np.lexsort((rng.random(len(types)), types))
    seats = np.empty(len(types), np.int64)
    seats[order] = rng.permutation(groups)[np.arange(len(types)) % groups]
    return seats


def random_draw(
    event: Event, rng: np.random.Generator, ahead: NDArray[np.float64] | None = None
) -> NDArray[np.int64]:
    """Deals a day. Those least `ahead` sit out first, and equals in a random order."""
    there = attendance(event)
    for _ in range(_TRIES):
        seats = _draw(event, there, rng, ahead)
        out = [np.flatnonzero(row).tolist() for row in there & (seats == NOWHERE)]
        if not any(unfair_turns(event, out)):
            break
    return seats


def _draw(
    event: Event,
    there: NDArray[np.bool_],
    rng: np.random.Generator,
    ahead: NDArray[np.float64] | None,
) -> NDArray[np.int64]:
    """Deals each session once, seating first those who have just sat out or are owed a seat."""
    people, types = len(event.people), type_codes(event)
    quotas = type_quota_by_session(event)
    seats = np.full(there.shape, NOWHERE, np.int64)
    is_short = any(map(event.sitting_out, quotas))
    owed = _queue(types, rng) if is_short else np.zeros(people)  # a seat, in turns sat out
    if ahead is not None:
        owed = np.lexsort((owed, ahead)).argsort() / people
    just_out = np.zeros(people, bool)
    for at, (row, present) in enumerate(zip(seats, there, strict=True)):
        codes, free = quotas[at].codes(people), len(quotas[at].sets)
        if is_even(event, at):
            kinds = 2 * types + (codes == free)
            row[present] = deal(kinds[present], event.sessions[at].groups, rng)
        else:
            order = np.lexsort((-owed, ~just_out))
            order = order[present[order]]
            row[order] = allot(event, at, codes[order], free, rng)
        just_out = present & (row == NOWHERE)
        owed += just_out - np.where(present, event.sitting_out(at) / present.sum(), 0)
    return seats


def _queue(types: NDArray[np.int64], rng: np.random.Generator) -> NDArray[np.float64]:
    """Gives each person a place from 0 to 1, so that each type comes up at even intervals."""
    places = np.empty(len(types))
    for kind, count in enumerate(np.bincount(types)):
        places[types == kind] = (rng.permutation(count) + rng.uniform(0.25, 0.75)) / count
    return places

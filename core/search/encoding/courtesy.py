"""Courtesies, as terms: what people would notice at once, although it breaks no rule.

Turns at sitting out come in order, parties sit out whole, and nobody has a room to themselves.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import fair_range, peers
from boardmix.core.rules.terms import Count, Term, Turns
from boardmix.core.scoring.sitouts import companions, turns_ahead
from boardmix.core.search.kernel.records import Array

_ROUNDING = 1e-9


def courtesies(event: Event, present: Array, past: Array) -> Iterator[Term]:
    """Yields only the terms that ask more than the rules do. `past` is the sessions held."""
    yield from _nobody_alone(event, len(past))
    benches = {at: [NOWHERE] for at in range(len(event.sessions)) if event.sitting_out(at)}
    if not benches:
        return
    ranges = turns_so_far(event, present, past)
    # In a day of one lap, the rule that nobody sits out twice already says it all.
    if event.history or ranges[:, -1, 1].max() > 1:
        yield Turns(range(len(event.people)), benches, so_far=ranges.tolist())
    yield from _whole_parties(event, len(past))


def turns_so_far(event: Event, present: Array, past: Array) -> Array:
    """Gives [person, session]: the fewest and the most turns to have had by its end.

    Those are the person's share, rounded down and up. Where people with the same attendance
    cannot all have the same number, those who sat out least at earlier events have the more.
    """
    held, day = len(past), range(len(event.sessions))
    chances = np.array([event.sitting_out(at) / len(event.present[at]) for at in day])
    shares = present * chances[:, None]
    shares[:held] = present[:held] & (past == NOWHERE)
    due = shares.cumsum(axis=0)
    ahead = turns_ahead(event)
    # Between equals, nobody sits out the last session of one event and the first of the next.
    ahead_at_first = turns_ahead(event, parting_equals=True)
    ranges = np.zeros((len(event.people), len(day), 2), np.int64)
    ranges[:, :held, 1] = held
    for people in peers(event):
        for at in day[held:]:
            standing = (ahead if at else ahead_at_first)[people]
            ranges[people, at] = _shared_out(due[at, people].sum(), standing)
    return ranges


def _shared_out(turns: float, ahead: Array) -> Array:
    """Gives each person's range of so many turns. The odd ones go to those least `ahead`."""
    each = int(turns / len(ahead) + _ROUNDING)
    odd = turns - each * len(ahead)
    queue = np.sort(ahead)
    before, up_to = queue.searchsorted(ahead, "left"), queue.searchsorted(ahead, "right")
    must, may = up_to <= odd + _ROUNDING, before < odd - _ROUNDING
    return each + np.column_stack([must, may])


def _whole_parties(event: Event, held: int) -> Iterator[Count]:
    """Asks that no group holds only some of a party, which must then sit out whole."""
    sessions = defaultdict(list)
    for at, parties in enumerate(companions(event)):
        sizes = {len(party) for party in parties}
        for size in sorted(sizes) if at >= held else ():
            sets = tuple(tuple(sorted(party)) for party in parties if len(party) == size)
            sessions[size, sets].append(at)
    for (size, sets), when in sessions.items():
        yield Count(sets, when, (0, *[1] * (size - 1), 0))


def _nobody_alone(event: Event, held: int) -> Iterator[Count]:
    """Asks that no group has just one person, where a small room's share could round to that."""
    sessions = []
    for at in range(held, len(event.sessions)):
        if len(set(event.sessions[at].sizes)) > 1:
            ranges = zip(*fair_range(event, at), strict=True)
            if any(fewest <= 1 <= most and fewest < most for fewest, most in ranges):
                sessions.append(at)
    if sessions:
        yield Count([range(len(event.people))], sessions, (0, 1, 0))

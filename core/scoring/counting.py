"""What the sizes of the groups alone say about meetings. The bounds are made of these counts."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import comb

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import Event
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.shares import extreme_counts, is_even
from boardmix.core.rules.terms import Visits
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.scoring.spreads import type_quotas

Attendance = NDArray[np.bool_]


def attendance(event: Event) -> Attendance:
    """Tells who is present, by session and person."""
    there = np.zeros((len(event.sessions), len(event.people)), bool)
    for row, present in zip(there, event.present, strict=True):
        row[list(present)] = True
    return there


def meetings_by_session(event: Event, there: Attendance, *, most: bool) -> list[int]:
    """Counts each session's most or fewest meetings, among all or an evenly spread set."""
    return [
        pairs_when_even(total, session.groups)
        if is_even(event, at)
        else sum(comb(size, 2) for size in extreme_counts(event, at, total, most))
        for at, (session, total) in enumerate(
            zip(event.sessions, there.sum(1).tolist(), strict=True)
        )
    ]


def fewest_meetings_among(event: Event, there: Attendance) -> list[int]:
    """Counts each session's fewest meetings among any set, even one that sits out."""
    return [
        pairs_when_even(max(0, int(row.sum()) - event.sitting_out(at)), session.groups)
        for at, (row, session) in enumerate(zip(there, event.sessions, strict=True))
    ]


def spread_all_day(event: Event, there: Attendance) -> Iterator[tuple[str, Attendance]]:
    """Yields each type whose quota holds in every session, with its people's attendance."""
    quotas = type_quotas(event)
    for kind, people in quotas[0].sets.items() if len(quotas) == 1 else ():
        theirs = there[:, people]
        yield kind, theirs[:, theirs.any(axis=0)]


def overlaps(event: Event, there: Attendance) -> dict[tuple[int, int], int]:
    """Counts, for each two sessions, the fewest pairs who meet in both.

    Sessions of a and b groups cut people into a·b cells, and a cell's pairs meet in both.
    """
    in_both = (there.astype(np.float32) @ there.T.astype(np.float32)).astype(int).tolist()
    day = range(len(event.sessions))
    out, groups = [event.sitting_out(at) for at in day], [s.groups for s in event.sessions]
    uneven = {
        at: tuple(extreme_counts(event, at, len(event.present[at]), False))
        for at in day
        if not is_even(event, at)
    }
    found, closed = {}, _closed_cells(event)
    for one, other in combinations(day, 2):
        both = in_both[one][other]
        cells = max(1, groups[one] * groups[other] - closed.get((one, other), 0))
        least = pairs_when_even(max(0, both - out[one] - out[other]), cells)
        for cut, cutter in ((one, other), (other, one)):
            if cut in uneven and both == len(event.present[cut]) and not out[cutter]:
                least = max(least, _pairs_when_cut(uneven[cut], groups[cutter]))
        found[one, other] = least
    return found


def _closed_cells(event: Event) -> dict[tuple[int, int], int]:
    """Counts the cells of each two sessions that a tour for everyone leaves empty.

    On its first lap, nobody is in two groups of one stop.
    """
    closed = {}
    for _, term in binding_terms(event):
        if isinstance(term, Visits) and term.in_turn and len(term.people) == len(event.people):
            offers = [(at, Counter(stops)) for at, stops in sorted(term.stops.items())]
            for position, (later, offer) in enumerate(offers):
                for at, before in offers[:position] if position < len(offer) else ():
                    closed[at, later] = sum(offer[stop] * before[stop] for stop in offer)
    return closed


@lru_cache(maxsize=256)
def _pairs_when_cut(sizes: tuple[int, ...], pieces: int) -> int:
    return sum(pairs_when_even(size, pieces) for size in sizes)


def pairs_with_absentees(there: Attendance) -> int:
    """Counts the pairs of whom one never has a seat, such as a host."""
    return comb(there.shape[1], 2) - comb(int(there.any(axis=0).sum()), 2)

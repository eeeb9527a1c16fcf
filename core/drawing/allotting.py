"""Seats in groups of given capacities, so that each group has its share of each set."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.matching import augmenting_paths
from boardmix.core.rules.shares import portions
from boardmix.core.scoring.quotas import size_range

Numbers = NDArray[np.int64]


def allot(event: Event, at: int, codes: Numbers, free: int, rng: np.random.Generator) -> Numbers:
    """Gives a group to each person present. If seats run out, those who come first have them.

    `codes` number the people's sets, and those numbered `free` have no quota. Each set starts from
    its shares rounded down. The rest is a matching of people to the seats still open.
    """
    parts, whole = portions(event, at)
    shuffled = rng.permutation(len(parts))
    totals = np.bincount(codes, minlength=free + 1)
    exact = np.outer(totals, np.array(parts)[shuffled])
    least, most = exact // whole, -(-exact // whole)
    least[free], most[free] = 0, len(codes)
    counts = least.copy()

    members = [np.flatnonzero(codes == code) for code in range(free + 1)]
    waiting = np.sort(np.concatenate([m[n:] for m, n in zip(members, least.sum(1), strict=True)]))
    # If everyone gets a seat, the order is free, and those with no quota fit anywhere.
    order = codes[waiting] if event.sitting_out(at) else np.sort(codes[waiting])
    queue = [(code, len(list(run))) for code, run in groupby(order.tolist())]
    for sizes in size_range(event, at):
        room, stuck, left = sizes[shuffled] - counts.sum(axis=0), set(), []
        for code, people in queue:
            while people and code not in stuck:
                if not (seated := _admit(code, people, counts, least, most, room)):
                    stuck.add(code)
                people -= seated
            left.append((code, people))
        queue = left

    seats = np.full(len(codes), NOWHERE, np.int64)
    for theirs, row in zip(members, counts, strict=True):
        seats[theirs[: row.sum()]] = rng.permutation(np.repeat(shuffled, row))
    return seats


def _admit(
    code: int, people: int, counts: Numbers, least: Numbers, most: Numbers, room: Numbers
) -> int:
    """Seats some of a set's people, and says how many.

    That is one in each of the roomiest groups, or else one for whom a chain of others make way.
    """
    open_seats = np.where(counts[code] < most[code], room, 0)
    if direct := min(people, int(np.count_nonzero(open_seats))):
        groups = np.argsort(-open_seats, kind="stable")[:direct]
        room[groups] -= 1
        counts[code, groups] += 1
        return direct

    def displaced_by(taker: int) -> Iterator[tuple[int, int]]:
        may_leave = (counts > least) & (counts[taker] < most[taker])
        for giver in np.flatnonzero(may_leave.any(axis=1)).tolist():
            yield giver, int(may_leave[giver].argmax())

    for mover, handovers in augmenting_paths(code, displaced_by, len(counts)):
        open_seats = np.where(counts[mover] < most[mover], room, 0)
        group = int(open_seats.argmax())
        if counts[mover, group] < most[mover, group] and room[group]:
            room[group] -= 1
            counts[mover, group] += 1
            for place, giver, taker in handovers:
                counts[giver, place] -= 1
                counts[taker, place] += 1
            return 1
    return 0

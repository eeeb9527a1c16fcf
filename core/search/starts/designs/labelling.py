"""Which person stands on which point of a design, so that each type is spread over the groups."""

from dataclasses import dataclass

import numpy as np

from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class LabellingParams:
    """The limits of the tabu search that trades types between points."""

    # Each swap looks at all pairs of people, so larger events do without.
    most_people: int = 300
    # The search is short, because repair and annealing come after it.
    swaps: int = 60
    # Swaps for which a point keeps its new type, so that a swap is not simply undone.
    tenure: int = 5


_PARAMS = LabellingParams()


def seated(schedule: Array, types: Array, rounds: int, rng: np.random.Generator) -> Array:
    """Puts people on a schedule's points, and gives their groups by [round, person].

    `types` are numbered from 0. If the schedule is too short it is played again, with people of one
    type changing places.
    """
    schedule = schedule[:rounds]
    totals = np.bincount(types)
    choices = [_in_rows(totals, int(schedule.max()) + 1), _in_turn(totals)]
    labels = min(choices, key=lambda choice: _crowding(schedule, choice))
    if _crowding(schedule, labels) and len(types) <= _PARAMS.most_people:
        labels = _swapped(schedule, labels, rng)
    points = np.argsort(labels, kind="stable")
    seats = np.empty((rounds, len(types)), np.int64)
    for first in range(0, rounds, len(schedule)):
        people = np.lexsort((rng.random(len(types)), types))
        seats[first : first + len(schedule), people] = schedule[: rounds - first, points]
    return seats


def _in_turn(totals: Array) -> Array:
    """Labels the points type after type, the rarest first."""
    order = np.argsort(totals, kind="stable")
    return np.repeat(order, totals[order])


def _in_rows(totals: Array, length: int) -> Array:
    """Labels the points so that each type has whole rows and one part of a row, by first fit."""
    labels = np.full(totals.sum(), -1)
    rows = [labels[start : start + length] for start in range(0, len(labels), length)]
    pieces = [
        (min(length, total - start), kind)
        for kind, total in enumerate(totals)
        if kind != totals.argmax()
        for start in range(0, total, length)
    ]
    room = np.array([len(row) for row in rows])
    for count, kind in sorted(pieces, reverse=True):
        while count:
            at = np.argmax(room >= min(count, room.max()))
            taken = min(count, room[at])
            rows[at][len(rows[at]) - room[at] :][:taken] = kind
            room[at], count = room[at] - taken, count - taken
    return np.where(labels < 0, totals.argmax(), labels)


def _crowding(schedule: Array, labels: Array) -> int:
    """Counts how many more pairs of one type meet than must, but for the commonest type."""
    totals, groups = np.bincount(labels), int(schedule.max()) + 1
    each, more = np.divmod(totals, groups)
    squares = -len(schedule) * (groups * each**2 + more * (2 * each + 1))
    for row in schedule:
        counts = np.bincount(row * len(totals) + labels, minlength=groups * len(totals))
        squares += (counts.reshape(groups, -1) ** 2).sum(axis=0)
    return int(squares.sum() - squares[totals.argmax()]) // 2


def _swapped(schedule: Array, labels: Array, rng: np.random.Generator) -> Array:
    """Lowers the crowding by a short tabu search, in which two points trade their types."""
    met = (schedule[:, :, None] == schedule[:, None]).sum(axis=0)
    np.fill_diagonal(met, 0)
    totals = np.bincount(labels)
    counted = np.arange(len(totals)) != totals.argmax()
    company = met @ (labels[:, None] == np.arange(len(totals))) * counted
    crowding = least = _crowding(schedule, labels)
    labels, best, free_at = labels.copy(), labels, np.zeros(len(labels))
    for step in range(_PARAMS.swaps):
        as_other = company[:, labels] - met * counted[labels]
        as_other -= as_other.diagonal()[:, None].copy()
        rise = as_other + as_other.T
        is_free = free_at <= step
        allowed = (labels[:, None] != labels) & is_free & is_free[:, None]
        if not least or not allowed.any():
            break
        one, other = rng.choice(np.argwhere(allowed & (rise == rise[allowed].min())))
        for point, kind in ((one, labels[other]), (other, labels[one])):
            company[:, labels[point]] -= met[point] * counted[labels[point]]
            company[:, kind] += met[point] * counted[kind]
            labels[point], free_at[point] = kind, step + _PARAMS.tenure
        crowding += rise[one, other]
        if crowding < least:
            best, least = labels.copy(), crowding
    return best

"""The meeting matrix and its measures (Ding and Yang, 2014).

With P a session's grouping matrix, its meeting matrix is PPᵀ − I, and q(i,j) sums those over the
sessions. Over ordered pairs, m counts q = 0, g = Σq², and f = w·m + (1 − w)·g.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Goal

Counts = NDArray[np.uint8]
SeatRows = Sequence[Sequence[int]] | NDArray[np.int64]


@dataclass(frozen=True)
class Measures:
    m: int
    g: int
    f: float

    @classmethod
    def of(cls, m: int, g: int, weight: float) -> Self:
        return cls(m, g, round(weight * m + (1 - weight) * g, 6))

    @classmethod
    def from_histogram(cls, histogram: Sequence[int], weight: float) -> Self:
        squares = sum(pairs * times**2 for times, pairs in enumerate(histogram))
        return cls.of(2 * histogram[0], 2 * squares, weight)

    def for_goal(self, goal: Goal) -> float:
        return float(getattr(self, MEASURE_OF[goal]))


MEASURE_OF: dict[Goal, str] = {"balanced": "f", "even": "g", "meet-everyone": "m"}


def meeting_matrix(seats: SeatRows, people: int) -> Counts:
    """q. PPᵀ is a block of ones for each group, so adding blocks needs only a byte a pair."""
    counts = np.zeros((people, people), np.uint8)
    for row in seats:
        session = np.asarray(row)
        for group in range(session.max() + 1):
            members = np.flatnonzero(session == group)
            counts[np.ix_(members, members)] += 1
    np.fill_diagonal(counts, 0)
    return counts


def meetings_of(seats: SeatRows, person: int) -> NDArray[np.int64]:
    """One person's row of q."""
    table = np.asarray(seats)
    own = table[:, [person]]
    row: NDArray[np.int64] = ((table == own) & (own != NOWHERE)).sum(axis=0)
    row[person] = 0
    return row


def histogram_of(counts: Counts) -> tuple[int, ...]:
    """The number of unordered pairs that meet 0, 1, 2… times."""
    length = int(counts.max()) + 1
    ordered = np.zeros(length, np.int64)
    for row in counts:  # bincount widens its input eightfold, so it gets a row at a time
        ordered += np.bincount(row, minlength=length)
    ordered[0] -= len(counts)
    return tuple(int(pairs) // 2 for pairs in ordered)


def pairs_when_even(people: int, cells: int) -> int:
    """The pairs that share a cell when people are spread evenly: the fewest there can be."""
    size, larger = divmod(people, cells)
    return cells * size * (size - 1) // 2 + larger * size

"""The meeting matrix (Ding and Yang, 2014).

With P a session's grouping matrix, its meeting matrix is PPᵀ − I, and q(i,j) sums those over the
sessions.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE

Counts = NDArray[np.uint8]
SeatRows = Sequence[Sequence[int]] | NDArray[np.int64]


def meeting_matrix(seats: SeatRows, people: int) -> Counts:
    """Counts how often each two people share a group, which is q.

    PPᵀ is a block of ones for each group, so adding blocks needs only a byte a pair.
    """
    counts = np.zeros((people, people), np.uint8)
    for row in seats:
        session = np.asarray(row)
        seated = np.flatnonzero(session != NOWHERE)
        seated = seated[np.argsort(session[seated], kind="stable")]
        sizes = np.bincount(session[seated])[session[seated]]
        for size in set(sizes.tolist()):
            groups = seated[sizes == size].reshape(-1, size)
            counts[groups[:, :, None], groups[:, None, :]] += 1
    np.fill_diagonal(counts, 0)
    return counts


def meetings_of(seats: SeatRows, person: int) -> NDArray[np.int64]:
    """Gives one person's row of q."""
    table = np.asarray(seats)
    own = table[:, [person]]
    row: NDArray[np.int64] = ((table == own) & (own != NOWHERE)).sum(axis=0)
    row[person] = 0
    return row


def histogram_of(counts: Counts) -> tuple[int, ...]:
    """Counts the unordered pairs that meet 0, 1, 2… times."""
    length = int(counts.max()) + 1
    ordered = np.zeros(length, np.int64)
    for row in counts:  # bincount widens its input eightfold, so it gets a row at a time
        ordered += np.bincount(row, minlength=length)
    ordered[0] -= len(counts)
    return tuple(int(pairs) // 2 for pairs in ordered)


def pairs_when_even(people: int, cells: int) -> int:
    """Counts the pairs that share a cell when people are spread evenly, which is the fewest."""
    size, larger = divmod(people, cells)
    return cells * size * (size - 1) // 2 + larger * size


def shared_sessions(seats: SeatRows, one: int, other: int) -> list[int]:
    """Lists the sessions in which the two share a group."""
    return [at for at, row in enumerate(seats) if row[one] == row[other] != NOWHERE]

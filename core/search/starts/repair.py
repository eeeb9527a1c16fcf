"""Turning any seating into one with the right people present and the right sizes, in few moves."""

from collections.abc import Collection, Sequence

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import portions
from boardmix.core.scoring.counting import attendance
from boardmix.core.scoring.quotas import size_range
from boardmix.core.scoring.spreads import Quota, type_quota_by_session
from boardmix.core.search.kernel.records import Array

_FULL = 1e6  # outweighs any surplus, so that a group at its quota is the last resort


def repaired(
    event: Event,
    seats: Array,
    rng: np.random.Generator,
    locked: Array | None = None,
    uneven: Collection[int] = (),
) -> Array:
    """Gives the seats with the right people present and the right sizes, in few moves.

    With `locked` seats it is a plan to keep, and the quotas are mended too. One leaver then costs
    two moves a session at most: one to make up their type, and one to make up a size. Otherwise it
    is a pattern, and the kernel mends its quotas by trading whole days.

    In the `uneven` sessions, sizes are only kept below their ceilings, and quotas are let be.
    """
    seats, present = seats.copy(), attendance(event)
    free = present if locked is None else present & ~locked
    is_open: Array = np.ones(len(seats), bool) if locked is None else np.sum(~locked, axis=1) > 0
    seats[is_open[:, None] & ~present] = NOWHERE
    moved = np.zeros(seats.shape[1], bool)
    quotas = type_quota_by_session(event)
    for at in np.flatnonzero(is_open).tolist():
        groups = event.sessions[at].groups
        seats[at, seats[at] >= groups] = NOWHERE
        out = present & (seats == NOWHERE)
        # A turn next to another counts for a little more.
        turns = 4 * out.sum(axis=0) + out[max(0, at - 1) : at + 2].sum(axis=0) - 5 * out[at]
        session = _SessionRepair(event, at, seats[at], quotas[at], free[at], turns, moved, rng)
        if at in uneven:
            session.let_sizes_give_way(event.sessions[at].sizes)
        elif locked is not None:
            session.mend_quotas()
        session.mend_sizes()
        row = np.where(session.seats < groups, session.seats, NOWHERE)
        moved |= row != seats[at]
        seats[at] = row
    return seats


class _SessionRepair:
    """One session under repair. Whoever is present without a seat is in a last group, the bench."""

    def __init__(
        self,
        event: Event,
        at: int,
        seats: Array,
        quota: Quota,
        free: Array,
        turns: Array,
        moved: Array,
        rng: np.random.Generator,
    ) -> None:
        there = list(event.present[at])
        self._bench, out = event.sessions[at].groups, event.sitting_out(at)
        self.seats = seats.copy()
        self.seats[there] = np.where(seats[there] == NOWHERE, self._bench, seats[there])
        self._codes, self._free, self._turns = quota.codes(len(seats)), free, turns
        self._willing = moved + rng.random(len(seats))  # so that fewer people need telling
        self._counts = np.zeros((self._bench + 1, len(quota.sets) + 1), np.int64)
        np.add.at(self._counts, (self.seats[there], self._codes[there]), 1)
        parts, whole = portions(event, at)
        self._exact = np.outer([*parts, whole - sum(parts)], self._counts.sum(axis=0)) / whole
        self._least, self._greatest = np.floor(self._exact), np.ceil(self._exact)
        self._least[:, -1], self._greatest[:, -1] = 0, len(seats)  # the type that fills up
        if out:
            self._least[-1], self._greatest[-1] = 0, len(seats)
        self._fewest, self._most = (np.append(sizes, out) for sizes in size_range(event, at))

    def let_sizes_give_way(self, ceilings: Sequence[int]) -> None:
        """Allows each group any size up to its ceiling."""
        self._fewest[:-1], self._most[:-1] = 0, ceilings

    def mend_quotas(self) -> None:
        """Moves people until each type is within its quota in every group, or nobody can move."""
        for code in range(self._counts.shape[1] - 1):
            count, least, most = (
                self._counts[:, code],
                self._least[:, code],
                self._greatest[:, code],
            )
            while pair := self._sources_and_targets(
                count, least, most, self._counts.sum(axis=1) - self._fewest
            ):
                if not self._move(*pair, self._codes == code):
                    break

    def mend_sizes(self) -> None:
        """Moves people until every group has a size in its range, or nobody can move."""
        fewest, most = self._fewest, self._most
        while pair := self._sources_and_targets(self._counts.sum(axis=1), fewest, most):
            if not self._move(*pair, self._free):
                break

    def _sources_and_targets(
        self, count: Array, least: Array, most: Array, crowding: Array | None = None
    ) -> tuple[Array, Array] | None:
        """Gives the groups to take one from and to give one to, if a count is out of its range."""
        over, under = count > most, count < least
        if not (over.any() or under.any()):
            return None
        sources, targets = (
            over if over.any() else count > least,
            under if under.any() else count < most,
        )
        if crowding is not None and sources.any() and targets.any():
            sources = sources & (crowding == crowding[sources].max())
            targets = targets & (crowding == crowding[targets].min())
        return sources, targets

    def _move(self, sources: Array, targets: Array, among: Array) -> bool:
        """Makes the move that does least harm to the quotas, and then to fair turns, if any."""
        able = np.flatnonzero(among & self._free & sources[self.seats])
        if not len(able) or not targets.any():
            return False
        surplus = self._counts - self._exact
        harm = np.where(self._counts >= self._greatest, surplus + _FULL, surplus)
        harm[~targets] = np.inf
        codes, seats = self._codes[able], self.seats[able]
        going = harm.argmin(axis=0)[codes]
        leaves_too_few = (self._counts <= self._least)[seats, codes]
        makes_too_many = (self._counts >= self._greatest)[going, codes]
        breaks = leaves_too_few.astype(int) + makes_too_many
        turns_gained = (going == self._bench).astype(int) - (seats == self._bench)
        unfair = self._turns[able] * turns_gained
        best = np.lexsort((-self._willing[able], unfair, breaks))[0]
        self._counts[seats[best], codes[best]] -= 1
        self._counts[going[best], codes[best]] += 1
        self.seats[able[best]] = going[best]
        return True

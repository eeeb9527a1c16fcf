"""One plan on its way through the kernel."""

from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.anneal import anneal, seat_session
from boardmix.core.search.kernel.arrays import (
    ACCEPTED,
    COUNTERS,
    GOAL,
    NEVER,
    TIERS,
    TRIED,
    WORK,
    Array,
    State,
)
from boardmix.core.search.kernel.stream import new_stream

_CACHE_LINE = 64


@dataclass(frozen=True)
class Outcome:
    seats: Array
    tally: tuple[int, ...]

    @property
    def rank(self) -> tuple[int, ...]:
        return self.tally[:NEVER]

    def reaches(self, target: int) -> bool:
        return max(self.tally[:GOAL]) <= 0 and self.tally[GOAL] <= target


@dataclass(frozen=True)
class Step:
    """What a slice of work came to. Annealers yield these, to be watched and stopped."""

    work: int
    best: Outcome | None = None
    current: tuple[int, ...] = ()
    temperature: float = 0.0
    acceptance: float = 0.0


def aligned(shape: tuple[int, ...], dtype: type[np.generic]) -> Array:
    """Zeros on cache lines of their own: no load straddles two, and no two cores share one."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    raw = np.zeros(size + 2 * _CACHE_LINE, np.uint8)
    start = -raw.ctypes.data % _CACHE_LINE
    return raw[start : start + size].view(dtype).reshape(shape)


class Walker:
    def __init__(self, encoded: Encoded, seats: Array, rng: np.random.Generator) -> None:
        self.encoded = encoded
        self.state = state = _empty_state(encoded, seats)
        state.stream[:] = new_stream(rng)
        for session, row in enumerate(seats):
            seat_session(encoded.problem, state, session, np.array(row, np.int64))
        state.best_seats[:] = state.seats
        state.best_tally[:] = state.tally
        # Work takes longer once the scanning tables outgrow the processor's caches.
        self._drag = 1 + (encoded.problem.people / 700) ** 2 if encoded.problem.scanned else 0.6
        self._counted = np.zeros(COUNTERS, np.int64)
        self.recent = np.zeros(COUNTERS, np.int64)  # the counters of the last advance alone
        self.best = self._outcome(state.best_seats, state.best_tally)

    def advance(self, hot: float, cold: float, work: int, recast: bool = False) -> Step:
        """Temperatures are in the goal's whole-number costs."""
        state, unit = self.state, float(self.state.prices[GOAL])
        state.broken_sweeps[:] = 0
        work = int(work / self._drag) + 1
        anneal(
            self.encoded.problem, state, hot * unit, cold * unit, work, self.encoded.target, recast
        )
        self.recent = state.counters - self._counted
        self._counted += self.recent
        if tuple(state.best_tally.tolist()) != self.best.tally:
            self.best = self._outcome(state.best_seats, state.best_tally)
        acceptance = self.recent[ACCEPTED] / max(1, self.recent[TRIED])
        return Step(
            int(self.recent[WORK] * self._drag) + 1,
            self.best,
            tuple(state.tally.tolist()),
            cold,
            min(1.0, float(acceptance)),
        )

    def _outcome(self, seats: Array, tally: Array) -> Outcome:
        problem = self.encoded.problem
        real = seats[:, : problem.people].astype(np.int64)
        real[real == problem.nowhere] = NOWHERE
        return Outcome(real, tuple(tally.tolist()))


def _empty_state(encoded: Encoded, seats: Array) -> State:
    problem = encoded.problem
    people, (sessions, width), rows = problem.people, problem.movable.shape, problem.nowhere + 1
    largest = max(int(np.bincount(row[row != NOWHERE], minlength=1).max()) for row in seats)
    scanned = width if problem.scanned else 0
    state = State(
        seats=aligned((sessions, width), np.uint32),
        members=aligned((sessions, rows, 2 * largest + 1), np.uint16),
        sizes=aligned((sessions, rows), np.int32),
        met=aligned((people, people), np.uint8),
        burdens=aligned((people, TIERS), np.int32),
        tally=aligned((TIERS,), np.int64),
        prices=aligned((TIERS,), np.int64),
        best_seats=aligned((sessions, width), np.uint32),
        best_tally=aligned((TIERS,), np.int64),
        changed=aligned((sessions,), np.bool_),
        counters=aligned((COUNTERS,), np.int64),
        broken_sweeps=aligned((TIERS,), np.int64),
        moves=aligned((2 * max(sessions, largest + 1), 4), np.int64),
        visits=aligned((max(rows, int(problem.hosts.max()) + 1),), np.int32),
        stream=aligned((1,), np.uint64),
        priced=aligned(problem.steps.shape[:2], np.int32),
        gain=aligned((scanned, scanned), np.int32),
        loss=aligned((scanned, scanned), np.int32),
        join=aligned((rows, scanned), np.int32),
        own=aligned((scanned,), np.int32),
        credit=aligned((scanned,), np.int32),
    )
    state.seats[:] = problem.nowhere
    state.tally[:] = encoded.origin
    return state

"""A Markov chain: one plan on its way through the kernel."""

from dataclasses import dataclass
from math import prod

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.kernel.anneal import anneal, seat_everyone, units_for
from boardmix.core.search.kernel.arrays import (
    ACCEPTED,
    COUNTERS,
    LONGEST_RESEATING,
    TIERS,
    TRIED,
    WORK,
    State,
)
from boardmix.core.search.kernel.loading import load
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import new_stream

_CACHE_LINE = 64


@dataclass(frozen=True)
class WorkRateParams:
    """What a unit of the kernel's work counts for in the budget, so that it tracks the time."""

    # Scanning slows as its tables outgrow the processor's caches. It counts double at this size.
    people_at_half_speed: int = 700
    # Without those tables, the kernel's unit is a cheaper one.
    unscanned: float = 0.6


PARAMS = WorkRateParams()


@dataclass(frozen=True)
class Solution:
    """A seating with its costs under one encoding."""

    seats: Array  # [session, person]
    tally: tuple[int, ...]  # [tier], as `Encoded.read` names them
    rank: tuple[int, ...]  # the tiers by which solutions are compared: the lower the better
    is_perfect: bool  # whether nothing is left to search for


@dataclass(frozen=True)
class Step:
    """What a slice of work came to. Annealers yield these, to be watched and stopped."""

    work: int
    best: Solution | None = None
    current: tuple[int, ...] = ()
    temperature: float = 0.0
    acceptance: float = 0.0


class MarkovChain:
    """One seating as the kernel anneals it, and the best that it has been so far."""

    def __init__(self, encoded: Encoded, seats: Array, rng: np.random.Generator) -> None:
        self.encoded, problem = encoded, encoded.problem
        load(units_for(problem))
        self.state = state = _empty_state(encoded, seats)
        state.stream[:] = new_stream(rng)
        state.best_seats[:, : problem.people] = np.where(seats == NOWHERE, problem.nowhere, seats)
        seat_everyone(problem, state)
        # Seats that were made elsewhere must not look better for having given up a choice.
        state.tally[0] += encoded.strays(seats)
        state.best_tally[:] = state.tally
        slowing = (problem.people / PARAMS.people_at_half_speed) ** 2
        self._work_rate = 1 + slowing if problem.scanned else PARAMS.unscanned
        self._counted = np.zeros(COUNTERS, np.int64)
        self.recent = np.zeros(COUNTERS, np.int64)  # the counters of the last advance alone
        self.best = self._solution(state.best_seats, state.best_tally)

    @property
    def current(self) -> Solution:
        return self._solution(self.state.seats, self.state.tally)

    def advance(self, hot: float, cold: float, work: int, recast: bool = False) -> Step:
        """Anneals for a slice of work, from `hot` to `cold` in the objective's whole numbers."""
        problem, state = self.encoded.problem, self.state
        price = float(state.prices[problem.goal])
        state.broken_sweeps[:] = 0
        work = int(work / self._work_rate) + 1
        anneal(problem, state, hot * price, cold * price, work, self.encoded.target, recast)
        self.recent = state.counters - self._counted
        self._counted += self.recent
        if tuple(state.best_tally.tolist()) != self.best.tally:
            self.best = self._solution(state.best_seats, state.best_tally)
        acceptance = self.recent[ACCEPTED] / max(1, self.recent[TRIED])
        return Step(
            int(self.recent[WORK] * self._work_rate) + 1,
            self.best,
            tuple(state.tally.tolist()),
            cold,
            min(1.0, float(acceptance)),
        )

    def _solution(self, seats: Array, counts: Array) -> Solution:
        problem, tally = self.encoded.problem, tuple(counts.tolist())
        real = seats[:, : problem.people].astype(np.int64)
        real[real == problem.nowhere] = NOWHERE
        return Solution(real, tally, tally[: problem.ranked], self.encoded.is_perfect(tally))


def solution_of(encoded: Encoded, seats: Array) -> Solution:
    """Gives the seats with their costs under this encoding."""
    return MarkovChain(encoded, seats, np.random.default_rng(0)).best


def _aligned(shape: tuple[int, ...], dtype: type[np.generic]) -> Array:
    """Gives zeros on cache lines of their own: no load straddles two, and no cores share one."""
    size = prod(shape) * np.dtype(dtype).itemsize
    raw = np.zeros(size + 2 * _CACHE_LINE, np.uint8)
    start = -raw.ctypes.data % _CACHE_LINE
    return raw[start : start + size].view(dtype).reshape(shape)


def _empty_state(encoded: Encoded, seats: Array) -> State:
    """Allocates all that the kernel writes to, with nobody seated."""
    problem = encoded.problem
    people, (sessions, width), rows = problem.people, problem.movable.shape, problem.nowhere + 1
    cells = (seats + rows * np.arange(sessions)[:, None])[seats != NOWHERE]
    largest = int(max(problem.most.max(), np.bincount(cells, minlength=1).max()))
    if problem.service.is_active:  # room for a whole chain of moves
        largest = max(largest, LONGEST_RESEATING + 1)
    scanned = width if problem.scanned else 0
    state = State(
        seats=_aligned((sessions, width), np.uint32),
        members=_aligned((sessions, rows, 2 * largest + 1), np.uint16),
        sizes=_aligned((sessions, rows), np.int32),
        met=_aligned((people, people), np.uint8),
        burdens=_aligned((people, TIERS), np.int32),
        unmet=_aligned(encoded.unmet.shape, np.int64),
        seated=_aligned(encoded.unmet.shape, np.int64),
        tally=_aligned((TIERS,), np.int64),
        prices=_aligned((TIERS,), np.int64),
        best_seats=_aligned((sessions, width), np.uint32),
        best_tally=_aligned((TIERS,), np.int64),
        changed=_aligned((sessions,), np.bool_),
        counters=_aligned((COUNTERS,), np.int64),
        broken_sweeps=_aligned((TIERS,), np.int64),
        moves=_aligned((2 * max(sessions, largest + 1), 4), np.int64),
        change=_aligned((TIERS,), np.int32),
        serving=_aligned((TIERS,), np.int32),
        shares=_aligned(problem.terms.shares.shape, np.int64),
        census=_aligned((int(problem.service.spreads[:, 1].max(initial=0)) + 1,), np.int32),
        visits=_aligned((int(problem.terms.places.max(initial=0)) + 1,), np.int32),
        stream=_aligned((1,), np.uint64),
        priced=_aligned(problem.steps.shape[:2], np.int32),
        gain=_aligned((scanned, scanned), np.int32),
        loss=_aligned((scanned, scanned), np.int32),
        join=_aligned((rows, scanned), np.int32),
        own=_aligned((scanned,), np.int32),
        term_saving=_aligned((scanned,), np.int32),
        total_saving=_aligned((scanned,), np.int32),
    )
    state.seats[:], state.shares[:] = problem.nowhere, problem.terms.shares
    state.tally[:], state.unmet[:] = encoded.origin, encoded.unmet
    return state

"""Mending what annealing leaves broken: the musts, then the balance, then the wishes.

Each gets ever dearer help until it holds. First comes a short breakout search, then annealing for
it alone, then a long breakout search and the solver's repair. The day is then mixed again.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.scoring.violations import breaks_a_must, wishes_missed
from boardmix.core.search.annealing.chain import Solution, solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.exact.allowance import solver_for
from boardmix.core.search.exact.formula import TooLargeError
from boardmix.core.search.exact.proving import Prover
from boardmix.core.search.exact.repair import Repaired, repaired_exactly
from boardmix.core.search.exact.task import BALANCE, LEVELS, RULE, WISH, Task
from boardmix.core.search.finishing.balance import levelled
from boardmix.core.search.finishing.breakout import broken_out
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class MendingParams:
    """What each step of the mending gets. Shares are of a day's budget, and come on top of it."""

    # A breakout search comes first, as it is the cheapest help and mostly enough.
    short_breakout: float = 0.2
    # Annealing without the mixing: for the musts or the wishes, and session by session for balance.
    annealing: float = 0.4
    levelling: float = 0.3
    # A longer search before the solver's repair, and this part of it once more after that.
    long_breakout: float = 0.5
    breakout_after_repair: float = 0.5
    # Winning back the mixing that the mending has spoilt.
    mixing_again: float = 0.4
    # The solver's work, as `exact.allowance` scales it: to see whether the musts are impossible,
    # and to repair.
    proof: float = 0.4
    repair: float = 1.0
    # A balance or a set of wishes that comes this far is mostly out of reach, and hard to prove so.
    repair_below_musts: float = 0.3
    # That proof is only to save time, so it builds no larger formula.
    proof_entries: int = 100_000
    # A small day's budget is tiny, but its rules can be as tangled as any.
    least_breakout_work: int = 150_000_000
    # Above so many people the solver seldom gets far. Only musts are then pursued, and they
    # get a breakout search so many times as long: their tangles come loose only after a while.
    large_event: int = 100
    patience_when_large: float = 7.0
    # By the clock, a step takes at most this part of the time left. Once a must has stayed broken,
    # the mixing leaves this share of the clock for explaining why.
    step_of_time_left: float = 0.4
    clock_for_explaining: float = 0.15


PARAMS = MendingParams()


def may_need_mending(encoded: Encoded) -> bool:
    """Tells whether the problem has musts, balanced columns or wishes."""
    return any(tier in encoded.tiers for tier in LEVELS[RULE:])


def mended(
    encoded: Encoded,
    best: Solution,
    end: float,
    monitor: Monitor,
    rng: np.random.Generator,
    are_wishes_hopeless: bool = False,
) -> Solution:
    """Gives a plan that ranks no lower than `best`. By the clock, it is done by the share `end`."""
    mending = _Mending(encoded, best, end, monitor, rng)
    is_all_kept = True
    for level in (RULE, BALANCE, WISH):
        # The solver asks for perfection, which is of no use below something that is not perfect.
        is_hopeful = is_all_kept and not (level == WISH and are_wishes_hopeless)
        is_all_kept &= mending.mend(level, is_hopeful)
    return best if mending.best is best else mending.mixed_again()


class _Mending:
    """The best solution on its way through the steps of the mending."""

    def __init__(
        self,
        encoded: Encoded,
        best: Solution,
        end: float,
        monitor: Monitor,
        rng: np.random.Generator,
    ) -> None:
        self._encoded, self.best, self._end = encoded, best, end
        self._monitor, self._rng = monitor, rng
        self._costs, self._task = encoded.costs, Task.of(encoded.costs)
        self._is_large = len(self._costs.event.people) > PARAMS.large_event

    def mend(self, level: int, is_hopeful: bool) -> bool:
        """Works on one level, and tells whether nothing is left to do for it."""
        if not self._is_open(level):
            return True
        is_sticky = self._costs.is_sticky  # then breakout comes last, since it moves many people
        is_thorough = not is_sticky and self._break_out(level, PARAMS.short_breakout)
        if self._is_open(level) and (level == BALANCE or not (is_thorough and is_hopeful)):
            self._anneal_alone(level)
        if is_hopeful and self._is_open(level):
            self._persist(level)
        if level == RULE and self._is_open(level):
            self._monitor.budget.hold_back(PARAMS.clock_for_explaining)
        return not self._is_open(level)

    def mixed_again(self) -> Solution:
        """Mixes with no way through broken plans, which would lose what was won, and then with."""
        for encoded in (replace(self._encoded, is_rigid=True), self._encoded):
            if not self._monitor.is_over:
                race = Race(encoded, self.best.seats, self._monitor, self._rng)
                self.best = race.refine(self._share(PARAMS.mixing_again / 2))
        return self.best

    def _persist(self, level: int) -> None:
        """Takes the dearer steps, until the level holds or is proved hopeless."""
        if self._is_large and level != RULE:
            return
        if level == RULE and self._is_impossible():
            return
        long = PARAMS.long_breakout * (PARAMS.patience_when_large if self._is_large else 1)
        if not self._costs.is_sticky:
            self._break_out(level, long)
        if self._is_open(level) and not self._repair(level).is_hopeless and self._is_open(level):
            last = 1 if self._costs.is_sticky else PARAMS.breakout_after_repair
            self._break_out(level, long * last)

    def _is_open(self, level: int) -> bool:
        """Tells whether the scorer finds fault at this level, with people who could yet move."""
        if self._monitor.is_over or self._encoded.read(self.best.tally).get(LEVELS[level], 0) <= 0:
            return False
        costs = self._costs
        judge = {RULE: breaks_a_must, BALANCE: seats_off_quota, WISH: wishes_missed}[level]
        if not judge(costs.plan_of(self.best.seats)):
            return False
        with suppress(TooLargeError):
            if costs.warm and not costs.yielding:
                faults = self._task.up_to(level).faults(self.best.seats)
                return any(fault.level == level for fault in faults.values())
        return True

    def _share(self, wanted: float) -> float:
        """Turns a share of a whole day's budget into one of this search's, within the time left."""
        budget = self._monitor.budget
        at_most = budget.spare(np.inf, self._end) * PARAMS.step_of_time_left
        return min(wanted / budget.scale, at_most)

    def _offer(self, seats: Array, level: int) -> None:
        """Takes the seats if they keep more, as far as this level."""
        found, depth = solution_of(self._encoded, seats), self._depth(level)
        if found.rank[:depth] < self.best.rank[:depth]:
            self.best = found

    def _depth(self, level: int) -> int:
        """Gives the number of tiers down to this level."""
        return self._encoded.tiers.index(LEVELS[level]) + 1

    def _break_out(self, level: int, share: float) -> bool:
        """Runs a breakout search, and tells whether it could reach every seat that may move."""
        budget = self._monitor.budget
        work = budget.work_for(self._share(share))
        if not budget.is_timed:
            work = max(work, PARAMS.least_breakout_work)
        try:
            task = self._task.up_to(level)
            found = broken_out(task, self.best.seats, work, self._monitor, self._rng)
        except TooLargeError:
            return False
        self._offer(found.seats, level)
        return found.is_thorough and not self._costs.yielding

    def _anneal_alone(self, level: int) -> None:
        """Anneals without the mixing, which holds in place those who would have to move."""
        monitor, rng = self._monitor, self._rng
        if level == BALANCE and not self._costs.is_sticky:
            share = self._share(PARAMS.levelling)
            self._offer(levelled(self._encoded, self.best, share, monitor, rng), level)
        elif level != BALANCE:
            alone = encode(self._costs, self._encoded.tiers[: self._depth(level)])
            race = Race(alone, self.best.seats, monitor, rng)
            self._offer(race.refine(self._share(PARAMS.annealing)).seats, level)

    def _is_impossible(self) -> bool:
        """Tells whether the solver can quickly prove that the musts cannot be kept."""
        costs = self._costs
        solver = solver_for(self._monitor, costs.settings, PARAMS.proof, self._share(np.inf))
        held, cap = costs.held, costs.settings.max_meetings
        prover = Prover(costs.event, self.best.seats, held, cap, solver, PARAMS.proof_entries)
        return prover.is_impossible()

    def _repair(self, level: int) -> Repaired:
        """Has the solver mend the level, and takes its seats if they are better."""
        costs, seats = self._costs, self.best.seats
        share = PARAMS.repair if level == RULE else PARAMS.repair_below_musts
        solver = solver_for(self._monitor, costs.settings, share, self._share(np.inf))
        homes = costs.warm.seats if costs.warm and costs.is_sticky else None
        try:
            found = repaired_exactly(self._task, seats, level, solver, self._rng, homes)
        except TooLargeError:
            return Repaired(seats)
        self._offer(found.seats, level)
        return found

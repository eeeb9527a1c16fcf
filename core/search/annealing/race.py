"""The strategy: try every kind of start briefly, then give the best of them longer runs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from boardmix.core.search.annealing.chain import Chain, Outcome, Step
from boardmix.core.search.annealing.design_search import search_designs
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.parallel import interleave
from boardmix.core.search.annealing.restarts import Restarts, Run
from boardmix.core.search.annealing.schedule import COLD, WARM, calibrate, cool
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import kernels_of

_CHAINS = 4
_MOST_SCOUTS = 16
_DESIGNS, _TIMED_DESIGNS = 1.2, 0.3  # shares of the budget
_SCOUT_WORK_A_SEAT = 10_000  # a shorter run says nothing about its start
_ANNEALING_WORK_A_SEAT = 1_000_000  # with less, a crowd with choices does better by descending
_DESCENT = 0.5  # of the budget, as it runs on one core
_DESCENT_WARMTH = 0.2  # of one step in the objective


class Race:
    def __init__(
        self, encoded: Encoded, start: Array, monitor: Monitor, rng: np.random.Generator
    ) -> None:
        self.encoded, self._monitor, self._budget, self._rng = encoded, monitor, monitor.budget, rng
        self._restarts = Restarts(encoded)
        monitor.load(self._restarts.units)
        self._pilot: Chain | None = Chain(encoded, start, rng)
        self.best = self._leader = self._pilot.best
        self._shown: Step | None = None
        self._scores: dict[Run, list[tuple[int, ...]]] = defaultdict(list)

    @property
    def is_over(self) -> bool:
        is_stuck = not len(self.encoded.problem.open_sessions)
        return self.best.is_perfect or is_stuck or self._monitor.is_over

    def run(self, share: float) -> Outcome:
        """Search with this share of the budget."""
        restarts = self._restarts
        if self._is_short_of_work():
            self._round([self._descend], _DESCENT * share)
            return self.best
        self._round([self._calibrate], 0.2 * share)
        self._round([self._glimpse], 0.0025 * share)
        plain: Run = restarts.plain
        if not self.encoded.problem.scanned:  # too large to start afresh
            plain = partial(restarts.reheat, self.best.seats, WARM)

        # Very short runs end the easy cases.
        self._round([plain] * _CHAINS, 0.005 * share)
        designs = [] if self.is_over else restarts.designs()
        self._round(designs, 0.002 * share)
        affordable = self._budget.work_for(0.15 * share) // (
            _SCOUT_WORK_A_SEAT * self.best.seats.size
        )
        structured = [] if self.is_over else restarts.structured()
        field = [plain, *structured[: min(max(affordable, _CHAINS), _MOST_SCOUTS) - 1]]
        ranked = self._round(field + [plain] * (-len(field) % _CHAINS), 0.145 * share)
        if self.is_over:
            return self.best
        # A rotation gains most from a long run, so it need not win the short ones.
        hopeful = [run for run in ranked[: len(ranked) // 2] if run in restarts.spins]
        # Designs have runs of their own, so that they take none from the other starts.
        designs = [*self._search_designs(share), *designs]
        self._round((designs * _CHAINS)[:_CHAINS], 0.1 * share)
        if hunts := restarts.near_misses():
            self._round((hunts * _CHAINS)[:_CHAINS], 0.425 * share)
            share /= 2
        ranked = self._round((ranked * _CHAINS)[:_CHAINS] * 2, 0.25 * share)
        if hopeful and self._is_exhausted(hopeful[0]):
            ranked, hopeful = [run for run in ranked if run != hopeful[0]] or ranked, []
        # Short runs flatter structure, so plain annealing always gets a long one too.
        self._round([ranked[0], *(hopeful or ranked)[:1] * (_CHAINS - 2), plain], 0.45 * share)
        for _ in range(2):
            self._reheat(np.linspace(0.8 * WARM, WARM, _CHAINS), 0.075 * share)
        return self.best

    def refine(self, share: float) -> Outcome:
        """Like `run`, from the start that was given and no other."""
        self._round([self._calibrate], 0.2 * share)
        self._pilot = None
        for _ in range(2):
            self._reheat(np.linspace(0.8 * WARM, 1, _CHAINS), share / 2)
        return self.best

    def _is_short_of_work(self) -> bool:
        """Tells whether a crowd with choices has too few moves a person to cool from any warmth."""
        is_crowd = not self.encoded.problem.scanned and bool(self.encoded.costs.yielding)
        return is_crowd and self._budget.work_for(1) < _ANNEALING_WORK_A_SEAT * self.best.seats.size

    def _descend(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Spends all on one cold chain, since the gains of several could not be added up."""
        assert self._pilot
        self._restarts.hot = _DESCENT_WARMTH * self.encoded.unit
        yield from cool(self._pilot, self._restarts.hot, work, WARM)

    def _is_exhausted(self, run: Run) -> bool:
        """A start that gave the very same score in its last two runs would give it again."""
        scores = self._scores[run]
        return len(scores) > 1 and scores[-1] == scores[-2]

    def _search_designs(self, share: float) -> list[Run]:
        """A run from a design that has to be searched for, if one is plausible and is found."""
        if self.is_over or not (fit := self._restarts.fit).searches:
            return []
        if not fit.has_repeats(self.best.seats):
            return []
        self._monitor.load(kernels_of(*fit.searches))
        # Work can be added to the budget, and then is no part of its progress; time cannot.
        timed = self._budget.reserved(_TIMED_DESIGNS)
        work = self._budget.work_for((timed or _DESIGNS) * share)

        def watch(done: int) -> bool:
            return self._watch(0, Step(done if timed else 0))

        schedule = search_designs(fit, work, self._rng.spawn(_CHAINS), watch)
        return [] if schedule is None else [partial(self._restarts.from_schedule, schedule)]

    def _reheat(self, starts: Array, share: float) -> None:
        self._round([partial(self._restarts.reheat, self.best.seats, at) for at in starts], share)

    def _calibrate(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        assert self._pilot
        self._restarts.hot = yield from calibrate(self._pilot, work)

    def _glimpse(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """The pilot is hot already, so cooling it shows a good plan at once."""
        assert self._pilot
        pilot, self._pilot = self._pilot, None  # a large event's chains are large
        yield from cool(pilot, self._restarts.hot, work, (WARM + COLD) / 2, slices=16)

    def _round(self, runs: Sequence[Run], share: float) -> list[Run]:
        """Split this share of the budget among the runs. Returns them, best first."""
        if self.is_over or not runs:
            return list(runs)
        work = max(self._budget.work_for(share), 1_000 * len(runs))
        rngs = self._rng.spawn(len(runs))
        outcomes: dict[int, Outcome] = {}

        def chain(first: int) -> Iterator[Step]:
            for number in range(first, len(runs), _CHAINS):
                for step in runs[number](work // len(runs), rngs[number]):
                    if step.best and step.best.rank <= outcomes.get(number, step.best).rank:
                        outcomes[number] = step.best
                    yield step

        def wins(step: Step) -> bool:
            return step.best is not None and step.best.is_perfect

        chains = [chain(first) for first in range(min(_CHAINS, len(runs)))]
        winner = interleave(chains, wins, self._watch)
        order = sorted(outcomes, key=lambda number: (outcomes[number].rank, number))
        for number in order:
            self._scores[runs[number]].append(outcomes[number].rank)
        if winner and winner.best:
            self.best = winner.best
        elif order and outcomes[order[0]].rank < self.best.rank:
            self.best = outcomes[order[0]]
        return list(dict.fromkeys(runs[number] for number in order)) or list(runs)

    def _watch(self, chain: int, step: Step) -> bool:
        self._budget.spent += step.work
        if step.best:
            self._leader = min(self._leader, step.best, key=lambda outcome: outcome.rank)
            self._shown = step if chain == 0 or not self._shown else self._shown
        self._monitor.see(self.encoded, self._restarts.hot, self._leader, self._shown)
        return not self._monitor.is_over

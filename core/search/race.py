"""The search's strategy: try every recipe briefly, then give the best of them longer runs."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from boardmix.core.search.budget import Budget
from boardmix.core.search.chains import interleave
from boardmix.core.search.cooling import WARM, calibrate
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import Array
from boardmix.core.search.recipes import Recipe, Recipes
from boardmix.core.search.walker import Outcome, Step, Walker

_CHAINS = 4
_MOST_SCOUTS = 16
_SCOUT_WORK_A_SEAT = 10_000  # a shorter run says nothing about a recipe


class Race:
    """`watch` sees every step with the chain it is from, and returns False to end the race."""

    def __init__(
        self,
        encoded: Encoded,
        start: Array,
        budget: Budget,
        rng: np.random.Generator,
        watch: Callable[["Race", int, Step], bool],
    ) -> None:
        self.encoded, self.budget, self._rng, self._watch = encoded, budget, rng, watch
        self._pilot: Walker | None = Walker(encoded, start, rng)
        self.best = self._pilot.best
        self.hot = 0.0
        self._over = self.best.reaches(encoded.target) or not len(encoded.problem.open_sessions)

    def run(self, share: float) -> Outcome:
        """Search with this share of the budget."""
        end = share
        self._round([self._calibrate], 0.2 * share)
        recipes = Recipes(self.encoded, self.hot)
        plain: Recipe = recipes.plain
        if not self.encoded.problem.scanned:  # too large to start afresh
            plain = partial(recipes.reheat, self.best.seats, WARM)
        affordable = self.budget.work_for(0.15 * share) // (
            _SCOUT_WORK_A_SEAT * self.best.seats.size
        )
        structured = [] if self._over else recipes.structured()
        field = [plain, *structured[: min(max(affordable, _CHAINS), _MOST_SCOUTS) - 1]]

        # A first, very short run shows a good plan at once, and ends the easy cases.
        self._round([plain] * _CHAINS, 0.005 * share)
        ranked = self._round(field + [plain] * (-len(field) % _CHAINS), 0.145 * share)
        if hunts := recipes.near_misses():
            self._round((hunts * _CHAINS)[:_CHAINS], 0.425 * share)
            share /= 2
        ranked = self._round((ranked * _CHAINS)[:_CHAINS] * 2, 0.25 * share)
        # Short runs flatter structure, so plain annealing always gets a long one too.
        self._round([ranked[0]] * (_CHAINS - 1) + [plain], 0.45 * share)
        for _ in range(2):
            self._reheat(np.linspace(0.8 * WARM, WARM, _CHAINS), 0.075 * share)
        return self._use_up_clock(end)

    def refine(self, share: float) -> Outcome:
        """Like `run`, from the start that was given and no other."""
        self._round([self._calibrate], 0.2 * share)
        for _ in range(2):
            self._reheat(np.linspace(0.8 * WARM, 1, _CHAINS), share / 2)
        return self._use_up_clock(1)

    def _use_up_clock(self, end: float) -> Outcome:
        while not self._over and (left := self.budget.time_left_of(end)) > 0.01:
            self._reheat(np.linspace(0.8 * WARM, WARM, _CHAINS), left)
        return self.best

    def _reheat(self, starts: Array, share: float) -> None:
        reheat = Recipes(self.encoded, self.hot).reheat
        self._round([partial(reheat, self.best.seats, start) for start in starts], share)

    def _calibrate(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        assert self._pilot
        self.hot = yield from calibrate(self._pilot, work)
        self._pilot = None

    def _round(self, runs: Sequence[Recipe], share: float) -> list[Recipe]:
        """Split this share of the budget among the runs. Returns their recipes, best first."""
        work = max(self.budget.work_for(share), 1_000 * len(runs))
        if self._over:
            return list(runs)
        rngs = self._rng.spawn(len(runs))
        outcomes: dict[int, Outcome] = {}

        def chain(first: int) -> Iterator[Step]:
            for number in range(first, len(runs), _CHAINS):
                for step in runs[number](work // len(runs), rngs[number]):
                    if step.best and step.best.rank <= outcomes.get(number, step.best).rank:
                        outcomes[number] = step.best
                    yield step

        def wins(step: Step) -> bool:
            return step.best is not None and step.best.reaches(self.encoded.target)

        def watch(number: int, step: Step) -> bool:
            self.budget.spent += step.work
            self._over |= not self._watch(self, number, step)
            return not self._over

        winner = interleave([chain(first) for first in range(min(_CHAINS, len(runs)))], wins, watch)
        order = sorted(outcomes, key=lambda number: (outcomes[number].rank, number))
        if winner and winner.best:
            self.best, self._over = winner.best, True
        elif order and outcomes[order[0]].rank < self.best.rank:
            self.best = outcomes[order[0]]
        return list(dict.fromkeys(runs[number] for number in order)) or list(runs)

"""Turning the chains' steps into progress reports, and passing on the wish to stop."""

import math
from collections.abc import Callable
from threading import Event as Signal

from boardmix.core.model.progress import Progress
from boardmix.core.search.cooling import FROZEN
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import GOAL, GUARD, NEVER
from boardmix.core.search.race import Race
from boardmix.core.search.walker import Outcome, Step


class Watcher:
    """Reports the best plan of all chains, and the temperature and current cost of one."""

    def __init__(
        self, encoded: Encoded, report: Callable[[Progress], object] | None, stop: Signal | None
    ) -> None:
        self._encoded, self._report, self._stop = encoded, report, stop
        self._best: Outcome | None = None
        self._shown: Step | None = None
        self._reached: int | None = None
        self.stopped = False

    def begin_ties(self, reached: Outcome) -> None:
        """From here on the goal stands in the GUARD tier, counted from what it has reached."""
        self._reached, self._best, self._shown = reached.tally[GOAL], None, None

    def __call__(self, race: Race, chain: int, step: Step) -> bool:
        if step.best:
            self._best = min(self._best or race.best, step.best, key=lambda outcome: outcome.rank)
            self._shown = step if chain == 0 or not self._shown else self._shown
        if self._report and self._best and self._shown:
            self._report(self._progress(race, self._best, self._shown))
        self.stopped = bool(self._stop and self._stop.is_set())
        return not (self.stopped or race.budget.is_overdue)

    def _goal(self, tally: tuple[int, ...]) -> float:
        cost = tally[GOAL] if self._reached is None else self._reached + tally[GUARD]
        return self._encoded.weights.shown(cost)

    def _progress(self, race: Race, best: Outcome, step: Step) -> Progress:
        warmth = 1 - math.log(step.temperature / race.hot, FROZEN) if race.hot else 0.0
        return Progress(
            fraction=race.budget.fraction,
            seconds_left=race.budget.seconds_left,
            temperature=step.temperature,
            warmth=min(1.0, max(0.0, warmth)),
            acceptance=step.acceptance,
            current=self._goal(step.current),
            best=self._goal(best.tally),
            bound=self._encoded.weights.shown(self._encoded.target),
            never_met=best.tally[NEVER],
        )

"""Turning the chains' steps into progress reports, and passing on the wish to stop."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from threading import Event as Signal

from boardmix.core.model.progress import Progress, Stage
from boardmix.core.search.annealing.budget import Budget
from boardmix.core.search.annealing.chain import Solution, Step
from boardmix.core.search.annealing.schedule import FROZEN
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.kernel.loading import load
from boardmix.core.search.kernel.units import Unit


class Monitor:
    """Reports one search's progress, and says when it must end.

    A stage that does not mix the whole day leaves the reported scores as they are.
    """

    def __init__(
        self, budget: Budget, report: Callable[[Progress], object] | None, stop: Signal | None
    ) -> None:
        self.budget, self._report, self._stop = budget, report, stop
        self._last: Progress | None = None
        self._day = 0
        self.stopped = False

    @property
    def is_over(self) -> bool:
        return self.stopped or self.budget.is_overdue

    def load(self, units: Sequence[Unit[...]]) -> None:
        """Loads or compiles kernels, with the clock stopped."""
        with self.budget.paused():
            load(units, lambda: self._report and self._report(Progress(compiling=True)))

    def see(self, encoded: Encoded, hot: float, best: Solution, step: Step | None) -> None:
        """Reports a step of annealing, and looks for the signal to stop.

        `best` is that of all chains, and `step` the latest of the one that is shown.
        """
        if self._report and step:
            self._last = self._progress(encoded, hot, best, step)
            self._report(self._last)
        self.stopped = bool(self._stop and self._stop.is_set())

    def goes_on(self, stage: Stage, done: float) -> bool:
        """Reports the share of a stage that is done, if it does not anneal. False means stop."""
        if self._report:
            last = replace(self._last or Progress(), stage=stage, stage_fraction=min(1.0, done))
            budget = self.budget
            self._report(replace(last, fraction=budget.fraction, seconds_left=budget.seconds_left))
        self.stopped = self.stopped or bool(self._stop and self._stop.is_set())
        return not self.is_over

    def _progress(self, encoded: Encoded, hot: float, best: Solution, step: Step) -> Progress:
        warmth = 1 - math.log(step.temperature / hot, FROZEN) if hot else 0.0
        progress = replace(
            self._last or Progress(),
            fraction=self.budget.fraction,
            seconds_left=self.budget.seconds_left,
            temperature=step.temperature,
            warmth=min(1.0, max(0.0, warmth)),
            acceptance=step.acceptance,
        )
        costs, reached = encoded.costs, encoded.read(best.tally)
        self._day = self._day or len(costs.event.sessions)
        if "goal" not in reached or len(costs.event.sessions) != self._day:
            return progress
        return replace(
            progress,
            current=costs.weights.shown(encoded.read(step.current)["goal"]),
            best=costs.weights.shown(reached["goal"]),
            bound=costs.weights.shown(costs.weights.of(costs.bound)),
            never_met=reached.get("never", progress.never_met),
        )

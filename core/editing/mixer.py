"""Searching again for a plan that exists."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Event as Signal
from typing import Protocol

import numpy as np

from boardmix.core.conflicts.refusals import refuse_conflicts
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.editing.anchoring import search_from
from boardmix.core.model.event import Event
from boardmix.core.model.options import GOALS, Settings
from boardmix.core.model.plan import Locks, Plan
from boardmix.core.model.progress import Progress
from boardmix.core.model.score import Score
from boardmix.core.search.warm_start import WarmStart

Report = Callable[[Progress], object]


class PendingSearch(Protocol):
    """A search that lacks only someone to watch it, such as a method of a `Mixer`."""

    def __call__(self, *, progress: Report, stop: Signal) -> Plan: ...


@dataclass(frozen=True)
class Mixer:
    """Seats the people of a plan again. What is locked or has happened always stays."""

    plan: Plan

    @staticmethod
    def prepare() -> None:
        """Loads the search and starts any compiling, while the user is still busy with the file."""
        from boardmix.core.search.driver import prepare

        prepare()

    @staticmethod
    def drawn_plan(event: Event, settings: Settings) -> Plan:
        """Seats people at random, for a plan to edit where no search can begin."""
        seats = random_draw(event, np.random.default_rng(settings.seed))
        return Plan(event, tuple(map(tuple, seats.tolist())), settings)

    def mend(self, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
        """Makes the seating keep every rule and quota, with few moves, around the edits by hand."""
        plan = self.plan
        warm = replace(_warm_start(plan), sticky=True)
        return search_from(warm, plan.event, plan, progress, stop)

    def improve(self, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
        """Anneals onward from this seating."""
        plan = self.plan
        return search_from(_warm_start(plan), plan.event, plan, progress, stop)

    def mix_afresh(self, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
        """Solves the event anew, or anneals onward if anything is locked or has happened."""
        plan = self.plan
        if plan.held or plan.locks != Locks():
            return self.improve(progress=progress, stop=stop)
        refuse_conflicts(plan.event, plan.settings)

        from boardmix.core.search.driver import search

        return search(plan.event, plan.settings, None, progress, stop)

    def alternatives(self, score: Score) -> list[Settings]:
        """Lists other settings to compare: each other goal, then a cap under the highest count.

        None of them takes long.
        """
        own = self.plan.settings
        base = replace(own, time=None, effort="quick" if own.effort == "quick" else "normal")
        others = [replace(base, goal=goal) for goal in GOALS if goal != own.goal]
        if (highest := len(score.histogram) - 1) > 1:
            others.append(replace(base, max_meetings=highest - 1))
        return others


def _warm_start(plan: Plan) -> WarmStart:
    seats = np.array(plan.seats)
    locked = np.zeros(seats.shape, bool)
    locked[: plan.held] = True
    return WarmStart(seats, locked, plan.held)

"""Searching again for a plan that exists. What is locked or held always stays."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event as Signal
from typing import Protocol

import numpy as np

from boardmix.core.conflicts.refusals import refuse_conflicts
from boardmix.core.editing.anchoring import search_from
from boardmix.core.model.plan import Locks, Plan
from boardmix.core.model.progress import Progress
from boardmix.core.search.warm_start import WarmStart

Report = Callable[[Progress], object]


class Search(Protocol):
    """A search that lacks only someone to watch it."""

    def __call__(self, *, progress: Report, stop: Signal) -> Plan: ...


def prepare_search() -> None:
    """Load the search and start any compiling, while the user is still busy with the file."""
    from boardmix.core.search.driver import prepare

    prepare()


def mend(plan: Plan, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
    """Makes the seating keep every rule and quota, with few moves, around the edits by hand."""
    warm = replace(_warm_start(plan), sticky=True)
    return search_from(warm, plan.event, plan, progress, stop)


def improve(plan: Plan, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
    """Anneal onward from this seating."""
    return search_from(_warm_start(plan), plan.event, plan, progress, stop)


def mix_afresh(plan: Plan, *, progress: Report | None = None, stop: Signal | None = None) -> Plan:
    """With nothing locked or held, this is the plan that solving its event would give."""
    if plan.held or plan.locks != Locks():
        return improve(plan, progress=progress, stop=stop)
    refuse_conflicts(plan.event, plan.settings)

    from boardmix.core.search.driver import search

    return search(plan.event, plan.settings, None, progress, stop)


def _warm_start(plan: Plan) -> WarmStart:
    seats = np.array(plan.seats)
    locked = np.zeros(seats.shape, bool)
    locked[: plan.held] = True
    return WarmStart(seats, locked, plan.held)

"""One search from start to finish.

From the outside in: `search` sets the budget and explains a failure, the plenaries are set aside,
`settling` fixes the choices and the sizes, and `stages` mixes the day.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from threading import Event as Signal

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Plan
from boardmix.core.model.progress import Progress
from boardmix.core.scoring.counting import attendance
from boardmix.core.scoring.extra_groups import with_groups, with_groups_for_musts
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.search import stages
from boardmix.core.search.annealing.budget import BUDGET, Budget
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.explaining import explained
from boardmix.core.search.kernel.anneal import units_for
from boardmix.core.search.kernel.loading import start_compiling
from boardmix.core.search.kernel.orbits import anneal_bases
from boardmix.core.search.settling import budget_scale, frozen_sessions, settled_and_mixed
from boardmix.core.search.warm_start import WarmStart


def prepare() -> None:
    """Starts to compile what a plain board needs, if that is not done, and returns at once."""
    start_compiling([*units_for(None), anneal_bases])


def search(
    event: Event,
    settings: Settings,
    warm: WarmStart | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: Signal | None = None,
) -> Plan:
    """Searches for the best plan, and says why if that breaks a must."""
    event = with_groups_for_musts(event, frozen_sessions(warm))
    size = len(event.people) * len(event.discussions)
    scale = BUDGET.replan_scale if warm and warm.sticky else budget_scale(event)
    budget = Budget(settings, size, scale)
    monitor = Monitor(budget, progress, stop)
    plan = _search_day(event, settings, warm, monitor)
    budget.hold_back(0)
    explanation = explained(plan, monitor)
    return replace(plan, stopped=monitor.stopped, explanation=explanation)


def _search_day(event: Event, settings: Settings, warm: WarmStart | None, monitor: Monitor) -> Plan:
    """Mixes the day's discussions, then seats everyone who is present in its plenaries."""
    discussions = event.without_plenaries
    if discussions is event:
        return _search_discussions(event, settings, warm, monitor)
    mixed = _search_discussions(
        discussions, settings, warm and warm.without_plenaries(event), monitor
    )
    held = warm.held if warm else 0
    seats = np.where(attendance(event), 0, NOWHERE)
    if warm:
        seats[:held] = warm.seats[:held]
    seats[list(event.discussions)] = mixed.seats
    counts = (session.groups for session in mixed.event.sessions)  # the search may add some
    event = with_groups(event, dict(zip(event.discussions, counts, strict=True)))
    return replace(mixed, event=event, seats=tuple(map(tuple, seats.tolist())), held=held)


def _search_discussions(
    event: Event, settings: Settings, warm: WarmStart | None, monitor: Monitor
) -> Plan:
    """Fixes the choices and the sizes of a day without plenaries, and mixes it."""
    rng = np.random.default_rng(settings.seed)
    mix = partial(stages.move_few if warm and warm.sticky else stages.mix, monitor=monitor, rng=rng)
    plan = settled_and_mixed(event, settings, warm, mix, monitor, rng)
    return replace(plan, tolerance=seats_off_quota(plan).total())

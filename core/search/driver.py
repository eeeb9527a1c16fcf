"""One search from start to finish."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event as Signal

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan, Settings
from boardmix.core.model.progress import Progress
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.search.anchor import Anchor
from boardmix.core.search.budget import Budget
from boardmix.core.search.encoding import encode
from boardmix.core.search.ordering import spread_repeats
from boardmix.core.search.race import Race
from boardmix.core.search.recipes import plain_start
from boardmix.core.search.ties import for_ties
from boardmix.core.search.warming import warm_up
from boardmix.core.search.watching import Watcher

_TIES_SHARE = 0.2
_STICKY_SHARE = 0.25  # choosing a few moves is a much smaller problem than mixing a day


def search(
    event: Event,
    settings: Settings,
    anchor: Anchor | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: Signal | None = None,
) -> Plan:
    warm_up(lambda: progress and progress(Progress(compiling=True)))
    sticky = bool(anchor and anchor.sticky)
    size = len(event.people) * len(event.sessions)
    budget = Budget(settings, size, _STICKY_SHARE if sticky else 1)
    searched = replace(event, balance=()) if anchor and anchor.like_for_like else event
    encoded, rng = encode(searched, settings, anchor), np.random.default_rng(settings.seed)
    watcher = Watcher(encoded, progress, stop)
    has_ties = settings.goal != "balanced" and not sticky

    race = Race(encoded, plain_start(encoded, rng), budget, rng, watcher)
    best = race.run(1 - _TIES_SHARE if has_ties else 1)
    if has_ties and not watcher.stopped:
        watcher.begin_ties(best)
        race = Race(for_ties(encoded, best), best.seats, budget, rng, watcher)
        best = race.refine(_TIES_SHARE)

    seats = best.seats
    if not sticky:
        locked = anchor.locked if anchor else np.zeros(seats.shape, bool)
        seats = spread_repeats(event, seats, locked)
    seating, held = tuple(map(tuple, seats.tolist())), anchor.held if anchor else 0
    plan = Plan(event, seating, settings, held, stopped=watcher.stopped)
    return replace(plan, tolerance=seats_off_quota(plan).total())

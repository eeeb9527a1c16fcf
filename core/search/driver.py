"""One search from start to finish."""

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
from boardmix.core.search.annealing.budget import Budget
from boardmix.core.search.annealing.chain import Outcome, outcome_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.explaining import explained
from boardmix.core.search.finishing.cliques import may_tighten, tightened
from boardmix.core.search.finishing.laps import in_laps, lap_length
from boardmix.core.search.finishing.mending import may_need_mending, mended
from boardmix.core.search.finishing.numbering import renumbered
from boardmix.core.search.finishing.order import in_best_order
from boardmix.core.search.finishing.rota import with_courteous_moves, with_rota
from boardmix.core.search.finishing.tiebreaks import comfort_share, comforted, for_other_measure
from boardmix.core.search.kernel.anneal import units_for
from boardmix.core.search.kernel.loading import start_compiling
from boardmix.core.search.kernel.orbits import anneal_bases
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.settling import budget_scale, frozen_sessions, settled_and_mixed
from boardmix.core.search.starts.plain import plain_start
from boardmix.core.search.warm_start import WarmStart
from boardmix.core.search.wishes import are_granted, as_musts

# Shares of the budget. All but the first two are spent only where they are needed, on top of it.
_STICKY = 0.25  # choosing a few moves is a much smaller problem than mixing a day
_OTHER_MEASURE = 0.2
_TIGHTENING, _LAPS = 0.5, 0.5
_HELD_BACK = 0.3  # of a clock, for those and for mending
_WISHES_AS_MUSTS = 0.6  # of a clock: if that fails, the rest is needed to begin again


def prepare() -> None:
    """Start to compile what a plain board needs, if that is not done, and return at once."""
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
    budget = Budget(settings, size, _STICKY if warm and warm.sticky else budget_scale(event))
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
    rng = np.random.default_rng(settings.seed)
    mix = partial(_move_few if warm and warm.sticky else _mix, monitor=monitor, rng=rng)
    plan = settled_and_mixed(event, settings, warm, mix, monitor, rng)
    return replace(plan, tolerance=seats_off_quota(plan).total())


def _move_few(costs: Costs, monitor: Monitor, rng: np.random.Generator) -> Array:
    """Averages are worth moving people for, but only if they can be had."""
    ranks: list[Tier] = [*costs.constraints, "goal"]
    share = 1.0
    if "average" in ranks:
        strict: list[Tier] = [tier for tier in ranks if tier != "average"]
        strict.insert(strict.index("moves"), "average")
        encoded, share = encode(costs, strict), 1 - monitor.budget.reserved(0.5)
        best = Race(encoded, plain_start(costs, rng), monitor, rng).run(share)
        if encoded.read(best.tally)["average"] <= 0:
            return with_courteous_moves(costs, best.seats, monitor, rng)
    budget, encoded = monitor.budget, encode(costs)
    share *= 1 - budget.reserved(_HELD_BACK * may_need_mending(encoded))
    best = Race(encoded, plain_start(costs, rng), monitor, rng).run(share)
    best = mended(encoded, best, 1, monitor, rng)
    best = _use_up_clock(encoded, best, 1, monitor, rng)
    return with_courteous_moves(costs, best.seats, monitor, rng)


def _mix(costs: Costs, monitor: Monitor, rng: np.random.Generator) -> Array:
    budget, has_ties = monitor.budget, costs.settings.goal != "balanced"
    ties_end = 1 - budget.reserved(comfort_share(costs))
    laps_end = ties_end - _OTHER_MEASURE * has_ties
    goal_end = laps_end - budget.reserved(0.2 * bool(lap_length(costs)))
    costs, encoded, best = _reach_goal_with_wishes(costs, goal_end, monitor, rng)
    if laps := in_laps(encoded, best, budget.spare(_LAPS, laps_end), monitor, rng):
        return renumbered(costs, laps.seats, rng)
    if has_ties and not monitor.is_over:
        encoded = for_other_measure(encoded, best)
        best = Race(encoded, best.seats, monitor, rng).refine(_OTHER_MEASURE)
        best = _use_up_clock(encoded, best, ties_end, monitor, rng)
    seats = in_best_order(costs, comforted(encoded, best, monitor, rng))
    return renumbered(costs, seats, rng)


def _reach_goal_with_wishes(
    costs: Costs, end: float, monitor: Monitor, rng: np.random.Generator
) -> tuple[Costs, Encoded, Outcome]:
    """Tries the wishes as musts first. Gives the costs by which the search is to go on."""
    strict = as_musts(costs)
    if not strict:
        return costs, *_reach_goal(costs, end, monitor, rng)
    first_end = end * (1 - monitor.budget.reserved(1 - _WISHES_AS_MUSTS))
    encoded, first = _reach_goal(strict, first_end, monitor, rng)
    if are_granted(costs, strict, first.seats):
        return strict, encoded, _use_up_clock(encoded, first, end, monitor, rng)
    monitor.budget.hold_back(0)  # what stayed broken may have been only a wish
    encoded, second = _reach_goal(costs, end, monitor, rng, are_wishes_hopeless=True)
    first = outcome_of(encoded, first.seats)
    return costs, encoded, min(second, first, key=lambda outcome: outcome.rank)


def _reach_goal(
    costs: Costs,
    end: float,
    monitor: Monitor,
    rng: np.random.Generator,
    are_wishes_hopeless: bool = False,
) -> tuple[Encoded, Outcome]:
    """Mixes and mends the day. By the clock, it is done by the share `end`."""
    budget, encoded = monitor.budget, encode(costs)
    has_more = may_need_mending(encoded) or may_tighten(costs)
    share = budget.spare(end, end) * (1 - budget.reserved(_HELD_BACK * has_more))
    best = Race(encoded, plain_start(costs, rng), monitor, rng).run(share)
    best = mended(encoded, best, end, monitor, rng, are_wishes_hopeless)
    best = with_rota(encoded, best, end, monitor, rng)
    if not monitor.is_over and (tighter := tightened(costs, best.seats)):
        encoded = encode(tighter)
        best = Race(encoded, best.seats, monitor, rng).run(budget.spare(_TIGHTENING, end))
    return encoded, _use_up_clock(encoded, best, end, monitor, rng)


def _use_up_clock(
    encoded: Encoded, best: Outcome, end: float, monitor: Monitor, rng: np.random.Generator
) -> Outcome:
    """If the search is by the clock, go on until this share of it has passed."""
    is_stuck = not len(encoded.problem.open_sessions)
    while not (best.is_perfect or is_stuck or monitor.is_over):
        if (left := monitor.budget.time_left_of(end)) <= 0.01:
            break
        best = Race(encoded, best.seats, monitor, rng).refine(left)
    return best

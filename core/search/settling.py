"""Settling the choices and the sizes before the mixing, which then holds both as they are.

They rank above all but the quotas and the musts, and an optimum of theirs is too narrow for
annealing to find again once it has left it.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace

import numpy as np

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import binding_terms
from boardmix.core.scoring.allocation import (
    Allocation,
    allocate,
    allocate_without_musts,
    note_floor,
    proved_floor,
)
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.scoring.evening import evening_move
from boardmix.core.scoring.extra_groups import growable_sessions, with_groups
from boardmix.core.scoring.matrix import load_library
from boardmix.core.scoring.quotas import broken_quotas
from boardmix.core.scoring.seat_program import OPEN
from boardmix.core.scoring.unevenness import (
    given_way,
    least_unevenness,
    sizes_in,
    unevenness,
    yielding_sessions,
)
from boardmix.core.scoring.violations import breaches_of, faults_of
from boardmix.core.search.annealing.chain import solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs, costs_of
from boardmix.core.search.encoding.problem import encode
from boardmix.core.search.encoding.service import measured
from boardmix.core.search.encoding.tiers import SERVICE, Tier
from boardmix.core.search.exact.allowance import solver_for
from boardmix.core.search.exact.sizing import seats_that_fit
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.plain import first_start, plain_start
from boardmix.core.search.starts.repair import repaired
from boardmix.core.search.warm_start import WarmStart


@dataclass(frozen=True)
class SettlingParams:
    """What the settling may spend. Each step runs only while something is above its bound."""

    step: float = 0.15  # of the budget, for each time that it anneals
    sticky_step: float = 0.6  # the same in a replan, whose budget is a quarter of the usual
    clock: float = 0.6  # of a search by the clock, by when it has to be done
    allocation_clock: float = 0.45  # leaves annealing a step, if the allocation is not done by then
    late_clock: float = 0.9  # the same as `clock`, if the clock has left a must broken
    exact_share: float = 0.7  # of the solver's work: a second or so
    most_people_to_polish: int = 100  # with more, the solver seldom betters annealing in that
    seats_at_full_budget: int = 1_500  # in sessions with choices
    least_scale: float = 0.25  # of the usual budget, however large the crowd
    most_added_groups: int = 3  # beyond those that counting asks for


_PARAMS = SettlingParams()
_CHOICES: tuple[Tier, ...] = ("unchosen", "ranks")
_SIZES: tuple[Tier, ...] = ("repeats", "sizes")


def budget_scale(event: Event) -> float:
    """Gives the share of its usual budget that an event gets, which is less for a crowd's choices.

    A plain crowd stops early at its bound. With choices no bound is in reach, and the last three
    quarters of the budget would spare only a few more pairs a second meeting.
    """
    seats = len(event.people) * len(rankings_of(event).ranks)
    return max(
        _PARAMS.least_scale, _PARAMS.seats_at_full_budget / max(seats, _PARAMS.seats_at_full_budget)
    )


def settled_and_mixed(
    event: Event,
    settings: Settings,
    warm: WarmStart | None,
    mix: Callable[[Costs], Array],
    monitor: Monitor,
    rng: np.random.Generator,
) -> Plan:
    """Has `mix` mix the day, with even sizes unless a choice or a must needs others.

    If a must stays broken, the sizes give way, and then groups are added where they may be. The
    plan's event has those groups.
    """

    def mixed(costs: Costs) -> Plan:
        plan = _plan(costs.event, settings, mix(costs), warm)
        return _evened(plan, costs.warm) if costs.uneven else plan

    is_foreseen = _needs_settling(event, warm)
    if is_foreseen:
        costs = _Settling(event, settings, warm, monitor, rng).run()
        plan = _plan(event, settings, costs.start, warm)
    else:
        plan = mixed(costs_of(event, settings, first_start(event, warm, rng), warm))

    has_way_out = yielding_sessions(event) or growable_sessions(event, frozen_sessions(warm))
    if has_way_out and not monitor.is_over and (tight := _sessions_with_breaches(plan)):
        for roomier in _ever_roomier(event, tight, warm, is_tried=is_foreseen):
            trial = _Settling(roomier, settings, warm, monitor, rng).run()
            if not _sessions_with_breaches(_plan(roomier, settings, trial.start, warm)):
                return mixed(trial)
            if monitor.is_over:
                break
    return mixed(costs) if is_foreseen else plan


def _plan(event: Event, settings: Settings, seats: Array, warm: WarmStart | None) -> Plan:
    return Plan(event, _seating(seats), settings, warm.held if warm else 0)


def _seating(seats: Array) -> Seating:
    return tuple(map(tuple, seats.tolist()))


def frozen_sessions(warm: WarmStart | None) -> list[int]:
    """Lists the sessions in which nobody can move."""
    if not warm:
        return []
    is_fixed = warm.locked | (warm.seats == NOWHERE)
    return np.flatnonzero(is_fixed.all(axis=1) & warm.locked.any(axis=1)).tolist()


def _needs_settling(event: Event, warm: WarmStart | None) -> bool:
    """Tells whether there are choices, or it is known without a search that sizes are uneven."""
    if rankings_of(event).ranks:
        return True
    if warm and given_way(event, warm.seats, warm.held).keys() & {*frozen_sessions(warm)}:
        return True
    yielding = yielding_sessions(event)
    terms = binding_terms(event) if yielding else []
    return any(least_unevenness(event, terms, at) for at in yielding)


def _sessions_with_breaches(plan: Plan) -> set[int]:
    """Lists the sessions still to come in which a must may be to blame for a fault."""
    event, to_come = plan.event, range(plan.held, len(plan.seats))
    found = set(to_come) if any(broken_quotas(plan)) else set()
    for rule in event.rules:
        if not rule.wish and any(breaches_of(plan, rule)):
            day = [at for at in event.sessions_of(rule) if at in to_come]
            alone = [at for at in day if any(breaches_of(plan, replace(rule, sessions=(at,))))]
            found.update(alone)
    return found


def _ever_roomier(
    event: Event, tight: Collection[int], warm: WarmStart | None, is_tried: bool
) -> list[Event]:
    """Lists the event as it is, unless that was tried, and then with more and more groups."""
    growable = [at for at in growable_sessions(event, frozen_sessions(warm)) if at in tight]
    events = [] if is_tried or not yielding_sessions(event) else [event]
    for added in range(1, _PARAMS.most_added_groups + 1):
        grown = with_groups(event, {at: event.sessions[at].groups + added for at in growable})
        if grown is not event:
            events.append(grown)
    return events


def _evened(plan: Plan, warm: WarmStart | None) -> Plan:
    """Makes every move that the scorer would hold against the plan's sizes."""
    for at in given_way(plan.event, plan.seats, plan.held):
        while move := evening_move(plan, at, faults_of, warm.locked[at] if warm else None):
            plan = move.made_in(plan, at)
    return plan


class _Watch:
    """Tells the allocation whether to go on. Once it has said no, it always does."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor, self._goes_on = monitor, True
        self._clock = _PARAMS.allocation_clock if monitor.budget.is_timed else math.inf

    def __call__(self) -> bool:
        is_in_time = self._monitor.budget.fraction < self._clock
        self._goes_on = self._goes_on and is_in_time and self._monitor.goes_on("mixing", 0)
        return self._goes_on


class _Settling:
    """Finds seats that keep the musts, serve the choices best, and then are the most even."""

    def __init__(
        self,
        event: Event,
        settings: Settings,
        warm: WarmStart | None,
        monitor: Monitor,
        rng: np.random.Generator,
    ) -> None:
        self._event, self._settings, self._monitor, self._rng = event, settings, monitor, rng
        self._has_choices = bool(rankings_of(event).ranks)
        self._is_sticky = bool(warm and warm.sticky)
        frozen, yielding = frozen_sessions(warm), yielding_sessions(event)
        past = given_way(event, warm.seats, warm.held) if warm else {}
        self._uneven = frozenset(yielding).union(at for at in past if at in frozen)
        if warm:
            self._seats = repaired(event, warm.seats, rng, warm.locked, self._uneven)
        else:
            even = costs_of(event, settings, first_start(event, None, rng))
            self._seats = plain_start(even, rng)
        self._warm = warm or WarmStart(self._seats, np.zeros(self._seats.shape, bool))

        terms = binding_terms(event)
        self._least = {
            at: self._unevenness(at) if at in frozen else least_unevenness(event, terms, at)
            for at in self._uneven
        }
        self._floor: tuple[int, ...] = ()
        self._is_spread = False
        self._watch = _Watch(monitor)
        self._costs = self._costs_from(self._uneven)

    def run(self) -> Costs:
        """Gives the costs for the mixing, which start from the settled seats."""
        allocated = self._serve_choices() if self._has_choices else {}
        if not (len(self._floor) >= len(_CHOICES) and self._keeps_musts()):
            self._anneal_by_rank()
        if self._ask_solver() and self._has_choices:
            self._anneal_by_rank()
        if self._has_choices and not self._watch() and not self._keeps_musts():
            self._mend_late()
        is_spread = self._is_spread and self._measured() == allocated
        if self._has_choices and not self._is_sticky and not is_spread:
            self._anneal(("squares",), held=SERVICE[:-1])
        return self._costs_from(frozenset(filter(self._unevenness, self._uneven)))

    def _unevenness(self, at: int) -> int:
        return unevenness(self._event, at, sizes_in(self._event, at, self._seats[at]))

    def _measured(self) -> dict[Tier, int]:
        return measured(self._event, self._seats, self._uneven)

    def _costs_from(self, uneven: frozenset[int]) -> Costs:
        return costs_of(self._event, self._settings, self._seats, self._warm, uneven=uneven)

    def _serve_choices(self) -> dict[Tier, int]:
        """Takes the seats that serve the choices best, and mends the musts with the choices held.

        Gives the measures of those seats before the mending, or none if no seats were found.
        """
        event, warm, watch = self._event, self._warm, self._watch
        with self._monitor.budget.paused():  # like the kernel's loading, it is not searching
            load_library()
        allocated: dict[Tier, int] = {}
        if not (self._is_sticky or warm.held or warm.locked.any()):
            with self._uncounted():
                hopeful = allocate_without_musts(event, watch)
            if hopeful:
                allocated = self._take(hopeful)
                if self._keeps_musts() or not watch():
                    note_floor(event, (), hopeful.floor, watch)
                    return allocated

        fixed = np.where(warm.locked, warm.seats, OPEN)
        if not warm.locked[warm.held :].any():
            fixed = fixed[: warm.held]
        homes = _seating(np.where(warm.seats == NOWHERE, OPEN, warm.seats))
        with self._uncounted():
            found = allocate(
                event, _seating(fixed), homes if self._is_sticky else None, self._rng, watch
            )
            # The scorer's proof passes over locks, and it could not be stopped there.
            proved_floor(event, _seating(warm.seats[: warm.held]), watch)
        if found.seats:
            return self._take(found)
        if not allocated and not watch() and budget_scale(event) < 1:
            self._keep_sizes_even()
        return allocated

    def _keep_sizes_even(self) -> None:
        """Lets no size give way to the choices alone, as a crowd has no time to even them again."""
        needed = (at for at in self._uneven if self._least[at] or self._unevenness(at))
        self._uneven = frozenset(needed)
        self._costs = self._costs_from(self._uneven)

    def _uncounted(self) -> AbstractContextManager[None]:
        """Keeps the time of a step that counts no work out of the estimate of the time left."""
        budget = self._monitor.budget
        return nullcontext() if budget.is_timed else budget.paused()

    def _take(self, allocation: Allocation) -> dict[Tier, int]:
        """Adopts an allocation's seats, and anneals them. Gives their measures as they came."""
        self._seats = self._seats.copy()
        self._floor, self._is_spread = allocation.floor, allocation.is_spread
        for at, row in allocation.seats.items():
            self._seats[at] = row
        self._costs = self._costs_from(self._uneven)
        allocated = self._measured()
        self._anneal(_SIZES, held=_CHOICES)  # most rules can be kept at no cost to the choices
        return allocated

    def _keeps_musts(self) -> bool:
        """Tells whether the present seats keep every quota and must."""
        return solution_of(encode(self._costs, ("quota", "rule"), held=()), self._seats).is_perfect

    def _bounds(self) -> dict[Tier, int]:
        """Gives what each measure cannot go below, with those before it as they now are."""
        now, bounds = self._measured(), dict.fromkeys(SERVICE, 0)
        bounds["sizes"] = sum(self._least.values())
        for tier, least in zip(SERVICE, self._floor, strict=False):
            if tier == "sizes":
                with_choices = rankings_of(self._event).ranks
                least += sum(more for at, more in self._least.items() if at not in with_choices)
            bounds[tier] = max(bounds[tier], least)
            if now[tier] != least:
                break
        return bounds

    def _anneal_by_rank(self) -> None:
        """Lowers the measures in their order, each with those before it held."""
        if self._has_choices:
            self._anneal(_CHOICES, held=())
        self._anneal(_SIZES if self._has_choices else ("sizes",), held=_CHOICES)

    def _anneal(self, lowered: Sequence[Tier], held: Collection[Tier]) -> None:
        """Mends the quotas and the musts, and then lowers these measures as far as their bounds."""
        ranks: tuple[Tier, ...] = ("quota", "rule", *lowered)
        bounds = {tier: least for tier, least in self._bounds().items() if tier in lowered}
        costs = replace(self._costs, start=self._seats)
        encoded = encode(costs, ranks, bounds, held=held)
        if self._monitor.is_over or solution_of(encoded, self._seats).is_perfect:
            return
        if self._is_sticky:
            encoded = encode(costs, (*ranks, "moves"), bounds, held=held)
        step = _PARAMS.sticky_step if self._is_sticky else _PARAMS.step
        share = self._monitor.budget.spare(step, _PARAMS.clock)
        self._seats = Race(encoded, self._seats, self._monitor, self._rng).refine(share).seats

    def _mend_late(self) -> None:
        """Spends the mixing's time on the musts, which it could not mend with the choices held."""
        share = self._monitor.budget.time_left_of(_PARAMS.late_clock)
        if share and not self._monitor.is_over:
            encoded = encode(replace(self._costs, start=self._seats), ("quota", "rule"), held=())
            self._seats = Race(encoded, self._seats, self._monitor, self._rng).refine(share).seats

    def _ask_solver(self) -> bool:
        """Has the exact solver keep the musts, or lower the measures.

        Tells whether it gave better seats that annealing may still improve.
        """
        event, warm, is_kept = self._event, self._warm, self._keeps_musts()
        before, bounds = _ranked(self._measured()), _ranked(self._bounds())
        is_small = len(event.people) <= _PARAMS.most_people_to_polish
        if self._monitor.is_over or (is_kept and (before == bounds or not is_small)):
            return False
        of_clock = self._monitor.budget.spare(1, _PARAMS.clock)
        solver = solver_for(self._monitor, self._settings, _PARAMS.exact_share, of_clock)
        cap, held, locked = self._settings.max_meetings, warm.held, warm.locked
        found = seats_that_fit(event, self._seats, solver, cap, held, locked, self._uneven)
        if found.seats is None:
            return False
        if is_kept and _ranked(measured(event, found.seats, self._uneven)) >= before:
            return False
        self._seats = found.seats
        return not found.is_proved


def _ranked(measures: Mapping[Tier, int]) -> list[int]:
    """Lists the measures in their order of rank, for comparing."""
    return [measures[tier] for tier in (*_CHOICES, *_SIZES)]

"""Everything that is said about a plan, worked out once."""

from dataclasses import replace

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Measures, Mixing, Score, gap_between
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.repeats import excesses
from boardmix.core.rules.terms import Visits
from boardmix.core.scoring.averages import mean_ranges
from boardmix.core.scoring.bonds import certain_meetings
from boardmix.core.scoring.bounds import lower_bound, lower_bound_with_history
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.scoring.counting import attendance, overlaps
from boardmix.core.scoring.explanations import current_explanation
from boardmix.core.scoring.giving_way import service_bounds
from boardmix.core.scoring.guard import guard_excess, guard_for, least_guard_excess
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.meetings import Counts, histogram_of, meeting_matrix
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.scoring.violations import violations_of, wishes_missed


def _mixing(counts: Counts, bound: Measures, plan: Plan) -> Mixing:
    """Measures a meeting matrix, and its gap to the bound on the plan's goal."""
    histogram = histogram_of(counts)
    own = Measures.from_histogram(histogram, plan.settings.weight)
    reached, least = (measures.for_goal(plan.settings.goal) for measures in (own, bound))
    return Mixing(own.m, own.g, own.f, histogram, bound, gap_between(reached, least))


def _without_excused_tours(plan: Plan) -> Event:
    """Gives the event without the tours that this plan does not take in turn.

    The bounds count on tours going in turn, which the seats or the past may have excused.
    """
    event = plan.event
    excused = {
        rule
        for rule, term in binding_terms(event)
        if isinstance(term, Visits) and term.in_turn and excesses(term, plan.seats).any()
    }
    rules = tuple(rule for rule in event.rules if rule not in excused)
    return replace(event, rules=rules) if excused else event


def _is_settled(plan: Plan, own: Mixing, leeway: Leeway | None) -> bool:
    """Tells whether the averages and the guard, which rank above the goal, could be no better."""
    if any(means.off for means in mean_ranges(plan)):
        return False
    guard = guard_for(plan.event, plan.settings)
    if guard is None or not (excess := guard_excess(own.histogram, guard)):
        return True
    by_rule = guard_excess(certain_meetings(plan.event), guard)
    # Over a guard of 1, a pair's price is at least C(q,2).
    level = leeway.levelled(plan.event) if leeway else plan.event
    twice = sum(overlaps(level, attendance(level)).values()) if guard == 1 else 0
    return excess <= max(by_rule, twice, least_guard_excess(plan.event, guard))


def score_of(whole_day: Plan) -> Score:
    """Measures the discussions, and lists what is broken anywhere in the day."""
    plan = whole_day.without_plenaries
    event, people = _without_excused_tours(plan), len(plan.event.people)
    counts = meeting_matrix(plan.seats, people)
    service, rankings = service_bounds(plan), rankings_of(plan.event)
    own = _mixing(counts, lower_bound(event, plan.settings, leeway=service.leeway), plan)
    violations = violations_of(whole_day)
    met = tuple(int(np.count_nonzero(row)) for row in counts)
    with_history = None
    if event.history:
        counts += meeting_matrix(event.history, people)
        bound = lower_bound_with_history(event, plan.settings, leeway=service.leeway)
        with_history = _mixing(counts, bound, plan)
    off_quota = seats_off_quota(plan).total()
    missed = wishes_missed(whole_day)
    return Score(
        **vars(own),
        with_history=with_history,
        optimal=not (violations or off_quota or missed or (with_history or own).gap)
        and service.is_settled
        and _is_settled(plan, own, service.leeway),
        violations=violations,
        off_quota=off_quota,
        met=met,
        wishes_missed=missed,
        choices=rankings.counts(plan.seats) if event.choices else None,
        explanation=current_explanation(whole_day) if violations else None,
    )

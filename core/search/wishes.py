"""Trying wishes as musts first.

The search plans around a must: a couple moves as one, their meetings do not count against the
guard, and the bounds know of them. A wish gets none of that, and so costs more of the mixing.
"""

from dataclasses import replace

from boardmix.core.conflicts.refusals import conflicts_of
from boardmix.core.model.event import Event
from boardmix.core.rules.registry import KINDS
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.scoring.spreads import column_quotas, type_quotas
from boardmix.core.scoring.violations import breaches_of, breaks_a_must
from boardmix.core.search.encoding.costs import Costs, costs_of
from boardmix.core.search.kernel.records import Array


def as_musts(costs: Costs) -> Costs | None:
    """Gives the costs with wishes made musts, or None if there is no wish that could be one.

    A wish stays one if it is seen to be impossible, or if as a must it would lift a quota.
    """
    event, held = costs.event, costs.held
    wishes = {number for number, rule in enumerate(event.rules) if rule.wish}
    for number in [n for n in wishes if KINDS[event.rules[n].kind].replaces_spread]:
        trial = _with_musts(event, {number})
        if (type_quotas(trial), column_quotas(trial)) != (type_quotas(event), column_quotas(event)):
            wishes.remove(number)
    while wishes:
        strict = _with_musts(event, wishes)
        rows = {
            row for refusal in conflicts_of(strict, costs.settings, held) for row in refusal.rows
        }
        refused = {number for number in wishes if strict.rules[number].row in rows}
        if not refused:
            return costs_of(strict, costs.settings, costs.start, costs.warm, uneven=costs.uneven)
        wishes -= refused
    return None


def are_granted(costs: Costs, strict: Costs, seats: Array) -> bool:
    """Tells whether seats keep the wishes that were made musts, and all that ranks above wishes."""
    event, plan = costs.event, costs.plan_of(seats)
    rules = zip(event.rules, strict.event.rules, strict=True)
    tried = (wish for wish, must in rules if wish.wish and not must.wish)
    is_missed = any(any(breaches_of(plan, wish)) for wish in tried)
    return not (is_missed or breaks_a_must(plan) or seats_off_quota(plan))


def _with_musts(event: Event, numbers: set[int]) -> Event:
    rules = (
        replace(rule, wish=rule.wish and number not in numbers, row=rule.row or number + 2)
        for number, rule in enumerate(event.rules)
    )
    return replace(event, rules=tuple(rules))

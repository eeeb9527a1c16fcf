"""All that an event asks of the search, as terms. Sizes and fair sit-outs are not among them."""

from boardmix.core.model.event import Event, Seating
from boardmix.core.rules.registry import terms_of
from boardmix.core.rules.terms import Demand, Mean, Priority, Spread
from boardmix.core.scoring.hosts import host_visits
from boardmix.core.scoring.spreads import Quota, column_quotas, type_quotas


def demands(event: Event, past: Seating = ()) -> list[Demand]:
    """Yields the event's terms with their tiers. `past` is the sessions held.

    They cost nothing just when the scorer is content.
    """
    found = _spread("quota", type_quotas(event))
    for rule in event.rules:
        priority: Priority = "wish" if rule.wish else "rule"
        found += [(priority, term) for term in terms_of(event, rule, len(past), past)]
    if visits := host_visits(event, past):
        found.append(("rule", visits))
    found += _spread("balance", column_quotas(event))
    day = range(len(event.sessions))
    return found + [("average", Mean(event.numbers(column), day)) for column in event.average]


def _spread(priority: Priority, quotas: list[Quota]) -> list[Demand]:
    return [(priority, Spread(list(q.sets.values()), q.sessions)) for q in quotas if q.sets]

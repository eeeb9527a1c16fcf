"""Nobody has the same host twice while another is possible."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.repeats import to_blame
from boardmix.core.rules.terms import Seats, Visits
from boardmix.core.rules.tours import Pins, tour
from boardmix.core.scoring.spreads import type_quota_by_session, type_quotas


@lru_cache(maxsize=2)  # each swap by hand asks again
def host_visits(event: Event, past: Seating = ()) -> Visits | None:
    """Gives the term for everyone's tour of the hosts, or None if no host has two sessions."""
    numbers: dict[object, int] = {}
    stops = {
        at: [numbers.setdefault(fold(h) or (at, n), len(numbers)) for n, h in enumerate(s.hosts)]
        for at, s in enumerate(event.sessions)
        if s.hosts
    }
    if len(numbers) == sum(len(set(offer)) for offer in stops.values()):
        return None
    quotas = type_quotas(event)
    spread = list(quotas[0].sets.values()) if len(quotas) == 1 else []
    return tour(event, range(len(event.people)), stops, _pins(event), spread, past)


def _pins(event: Event) -> Pins:
    """Finds the only groups that the musts allow, by session and person."""
    pins: dict[tuple[int, int], list[int]] = {}
    for _, term in binding_terms(event):
        if isinstance(term, Seats):
            for (at, groups), person in product(term.allowed.items(), term.people):
                pins[at, person] = [g for g in pins.get((at, person), groups) if g in groups]
    return pins


def repeated_hosts(plan: Plan) -> Iterator[Phrase]:
    """Reports each person who has a host again although that could be avoided."""
    event, visits = plan.event, host_visits(plan.event, plan.seats[: plan.held])
    if not visits:
        return
    hosts = {
        stop: host
        for at, stops in visits.stops.items()
        for stop, host in zip(stops, event.sessions[at].hosts, strict=True)
    }
    quotas = {at: list(q.sets.values()) for at, q in type_quota_by_session(event).items()}
    for person in to_blame(event, visits, plan.seats, plan.held, quotas, _pins(event)):
        day = ((stops, plan.seats[at][person]) for at, stops in visits.stops.items())
        theirs = Counter(stops[group] for stops, group in day if group != NOWHERE)
        [(stop, times)] = theirs.most_common(1)
        yield Phrase.of(
            "{name} has the host {host} {times} times, although another is possible.",
            name=event.people[person].name,
            host=hosts[stop],
            times=times,
        )


def seated_hosts(plan: Plan) -> Iterator[Phrase]:
    """Reports each host who also has a seat in the session."""
    for session, seats in zip(plan.event.sessions, plan.seats, strict=True):
        for person in plan.event.hosts_of(session):
            if seats[person] != NOWHERE:
                yield Phrase.of(
                    "{session}: {name} is a host, and cannot also be a member of group {group}.",
                    session=session.name,
                    name=plan.event.people[person].name,
                    group=seats[person] + 1,
                )

"""Who is bound to whom by `together` rules, which chain: A with B and B with C is one party."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations

from boardmix.core.model.event import Event, Rule


@dataclass(frozen=True)
class Party:
    people: frozenset[int]
    rules: tuple[Rule, ...]


def parties(event: Event, session: int) -> list[Party]:
    found: list[Party] = []
    for rule in event.rules_of("together"):
        people = event.present[session].intersection(event.people_of(rule))
        if session in event.sessions_of(rule) and len(people) > 1:
            touched = [party for party in found if party.people & people]
            found = [party for party in found if not party.people & people]
            rules = tuple(earlier for party in touched for earlier in party.rules)
            found.append(Party(people.union(*(party.people for party in touched)), (*rules, rule)))
    return found


def forced_meetings(event: Event) -> Counter[tuple[int, int]]:
    """How often `together` makes each pair meet, lower index first. No cap applies to them."""
    return Counter(
        pair
        for session in range(len(event.sessions))
        for party in parties(event, session)
        for pair in combinations(sorted(party.people), 2)
    )

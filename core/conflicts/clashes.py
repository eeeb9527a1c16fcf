"""Rules that contradict each other or the quotas. They are seen in their terms, of any kind.

Only what a form can show at once is here. The solver finds the rest, in `search.exact.proving`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from boardmix.core.conflicts.crowding import overfull, unfillable
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event, Rule
from boardmix.core.rules.kind import Contradiction, in_two_groups
from boardmix.core.rules.masks import mask_of, partners, people_in
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.scope import Scope, names_of
from boardmix.core.rules.shares import most_turns_out
from boardmix.core.rules.terms import Pairs, Seats, Term, Visits
from boardmix.core.scoring.bonds import Party, merged, parties
from boardmix.core.scoring.spreads import type_quota_by_session

Terms = Sequence[tuple[Rule, Term]]


class _Bar(NamedTuple):
    """A rule's ban on sharing a group: for each person, a mask of those whom they must avoid."""

    rule: Rule
    sessions: Sequence[int]
    avoided: dict[int, int]


def clashes(event: Event, held: int) -> Iterator[Contradiction]:
    """Yields the contradictions between musts, in the sessions after those `held`."""
    terms = binding_terms(event, held)
    if not terms:
        return
    bars = [
        _Bar(rule, term.sessions, partners(term))
        for rule, term in terms
        if isinstance(term, Pairs) and term.when == "share"
    ]
    quotas = type_quota_by_session(event)
    dodged: Counter[frozenset[int]] = Counter()
    for at in range(held, len(event.sessions)):
        bound = parties(event, terms, at)
        placed = _placed(event, terms, bound, at)
        settled = frozenset().union(*(party.people for party in placed.values()))
        loose = [party for party in bound if not party.people <= settled]
        found = [
            *_in_two_places(event, at, placed),
            *overfull(event, quotas[at], at, placed, loose),
            *_barred(event, at, bars, [*bound, *(p for g, p in placed.items() if len(g) == 1)]),
        ]
        if not event.sitting_out(at):
            yield from (conflict for _, conflict in found)
            yield from unfillable(event, quotas[at], at, terms)
            continue
        # One of the people may sit the session out, but only as often as is fair.
        turns = most_turns_out(event) if found else {}
        for people, conflict in dict(found).items():
            dodged[people] += 1
            if dodged[people] > sum(turns[person] for person in people) and not held:
                yield conflict
    yield from _never_free_to_meet(event, terms, bars)
    yield from _pinned_in_vain(event, terms)


def _placed(
    event: Event, terms: Terms, bound: list[Party], at: int
) -> dict[tuple[int, ...], Party]:
    """Finds those who must be in certain groups, with all who are bound to them."""
    pieces: dict[tuple[int, ...], list[Party]] = defaultdict(list)
    for rule, term in terms:
        if isinstance(term, Seats) and term.allowed.get(at):
            people = event.present[at].intersection(term.people)
            tied = (party for party in bound if party.people & people)
            if people:
                pieces[tuple(term.allowed[at])] += [Party(people, (rule,)), *tied]
    return {groups: merged(some) for groups, some in pieces.items()}


def _in_two_places(
    event: Event, at: int, placed: dict[tuple[int, ...], Party]
) -> Iterator[tuple[frozenset[int], Contradiction]]:
    """Finds people who must be in two groups that have nothing in common."""
    for (here, one), (there, other) in combinations(placed.items(), 2):
        if (both := one.people & other.people) and set(here).isdisjoint(there):
            reason = in_two_groups(event, sorted(both), at)
            yield one.people | other.people, Contradiction(one.rules + other.rules, reason)


def _barred(
    event: Event, at: int, bars: list[_Bar], companies: list[Party]
) -> Iterator[tuple[frozenset[int], Contradiction]]:
    """Finds people who must share a group and must also be apart."""
    for company in companies:
        members = mask_of(company.people)
        for rule, sessions, barred in bars:
            if at not in sessions:
                continue
            if both := [p for p in sorted(company.people) if barred.get(p, 0) & members]:
                reason = Phrase.of(
                    "{names} must be both apart and together in {session}.",
                    names=names_of(event, both),
                    session=event.sessions[at].name,
                )
                yield company.people, Contradiction((rule, *company.rules), reason)


def _never_free_to_meet(event: Event, terms: Terms, bars: list[_Bar]) -> Iterator[Contradiction]:
    """Finds a pair who must meet, and are apart or absent whenever they could."""
    for rule, term in terms:
        if not isinstance(term, Pairs) or term.when != "never":
            continue
        there = {at: mask_of(event.present[at]) for at in term.sessions}
        for person, wanted in partners(term).items():
            theirs = [(bar, when, whom[person]) for bar, when, whom in bars if person in whom]
            for at in term.sessions:
                if wanted and person in event.present[at]:
                    free = there[at]
                    for _, when, whom in theirs:
                        free &= ~whom if at in when else free
                    wanted &= ~free
            if wanted:
                pair = person, next(people_in(wanted))
                causes = [
                    bar
                    for bar, when, whom in theirs
                    if whom >> pair[1] & 1 and not there.keys().isdisjoint(when)
                ]
                causes += Scope(event, rule).absences(pair, term.sessions)
                names = names_of(event, sorted(pair))
                reason = Phrase.of(
                    "{names} must meet, but are always apart or absent.", names=names
                )
                if event.always_hosts.intersection(pair):
                    reason = Phrase.of("{names} must meet, but a host meets nobody.", names=names)
                yield Contradiction((rule, *causes), reason)
                break


def _pinned_in_vain(event: Event, terms: Terms) -> Iterator[Contradiction]:
    """Finds people who are held to one group, and must also go in turn."""
    tours = [(rule, t, set(t.people)) for rule, t in terms if isinstance(t, Visits) and t.in_turn]
    for rule, term in terms:
        if not isinstance(term, Seats):
            continue
        pins = {at: some for at, some in term.allowed.items() if some and not event.sitting_out(at)}
        for person in term.people:
            for other, tour, touring in tours:
                if person in touring and _stays_put(event, person, pins, tour):
                    name = event.people[person].name
                    reason = Phrase.of("{name} must both stay in one group and rotate.", name=name)
                    yield Contradiction((rule, other), reason)


def _stays_put(event: Event, person: int, pins: dict[int, Sequence[int]], tour: Visits) -> bool:
    """Tells whether the person is held to one stop twice before they could see the others."""
    visits: Counter[int] = Counter()
    for position, at in enumerate(at for at in tour.stops if person in event.present[at]):
        stops = {tour.stops[at][group] for group in pins.get(at, ())}
        if len(stops) == 1:
            stop = stops.pop()
            if visits[stop] * len(set(tour.stops[at])) > position:
                return True
            visits[stop] += 1
    return False

"""Who is bound to share a group. Bonds chain: A with B and B with C is one party."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb

from boardmix.core.model.event import Event, Rule
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.terms import Pairs, Term

BindingTerms = Sequence[tuple[Rule, Term]]  # as `binding_terms` gives them


@dataclass(frozen=True, eq=False)
class Party:
    """People who must share a group, and the rules that bind them."""

    people: frozenset[int]
    rules: tuple[Rule, ...]


def merged(pieces: Sequence[Party]) -> Party:
    """Joins parties into one, with each of their rules once."""
    rules = {id(rule): rule for piece in pieces for rule in piece.rules}
    return Party(frozenset().union(*(piece.people for piece in pieces)), tuple(rules.values()))


def parties(event: Event, terms: BindingTerms, at: int) -> list[Party]:
    """Lists the parties among those present in a session."""
    party_of: dict[int, Party] = {}
    for rule, term in terms:
        if isinstance(term, Pairs) and term.when == "split" and at in term.sessions:
            for people in map(event.present[at].intersection, term.sets):
                if len(people) > 1:
                    touched = dict.fromkeys(party_of[p] for p in people if p in party_of)
                    party = merged([*touched, Party(people, (rule,))])
                    party_of.update(dict.fromkeys(party.people, party))
    return list(dict.fromkeys(party_of.values()))


def forced_meetings(event: Event) -> Counter[tuple[int, int]]:
    """Counts how often the rules make each pair meet, lower index first. No cap applies."""
    forced: Counter[tuple[int, int]] = Counter()
    for people, times in _all_parties(event, range(len(event.sessions))).items():
        forced.update(dict.fromkeys(combinations(sorted(people), 2), times))
    return forced


def bonded(event: Event) -> list[int]:
    """Lists all but the first of each party, so that no two of the rest are bound together."""
    everywhere = _all_parties(event, range(len(event.sessions)))
    return sorted({person for people in everywhere for person in sorted(people)[1:]})


def certain_meetings(event: Event) -> list[int]:
    """Gives a histogram of the pairs whom the rules make meet, each pair counted once."""
    day = range(len(event.sessions))
    histogram, counted = [0] * (len(day) + 1), set[int]()
    all_seated = [at for at in day if not event.sitting_out(at)]
    for people, times in _all_parties(event, all_seated).most_common():
        if counted.isdisjoint(people):
            histogram[times] += comb(len(people), 2)
            counted |= people
    return histogram


def _all_parties(event: Event, sessions: Sequence[int]) -> Counter[frozenset[int]]:
    """Counts the sessions, among these, in which each set of people is a party."""
    terms = binding_terms(event)
    return Counter(party.people for at in sessions for party in parties(event, terms, at))

"""People bound to one group who outgrow it, a type's quota, or the seats that the quotas leave."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event, Rule
from boardmix.core.model.person_types import type_phrase
from boardmix.core.rules.kind import Contradiction
from boardmix.core.rules.shares import possible_range
from boardmix.core.rules.terms import Pairs, Term
from boardmix.core.scoring.bonds import Party
from boardmix.core.scoring.spreads import Quota


class _Limit(NamedTuple):
    """How many of some people each group may hold. Those who fill the seats have no `fewest`."""

    what: Phrase
    members: frozenset[int]
    fewest: list[int] | None
    most: list[int]


class _Need(NamedTuple):
    """The fewest of some people that every group must hold."""

    what: Phrase
    members: frozenset[int]
    fewest: int


def overfull(
    event: Event, quota: Quota, at: int, placed: dict[tuple[int, ...], Party], loose: list[Party]
) -> Iterator[tuple[frozenset[int], Contradiction]]:
    """Finds people bound to groups that cannot hold them all.

    `placed` people must be within certain groups, and each `loose` party in any one.
    """
    if not placed and not loose:
        return
    session = event.sessions[at].name
    for what, members, _, most in _limits(event, quota, at):
        companies = [(party, sum(most[g] for g in groups)) for groups, party in placed.items()]
        for party, room in (*companies, *zip(loose, [max(most)] * len(loose), strict=True)):
            if (count := len(party.people & members)) > room:
                reason = Phrase.of(
                    "{count} {people} would share a group in {session}, "
                    "where the quotas allow at most {most}.",
                    count=count,
                    people=what,
                    session=session,
                    most=room,
                )
                yield party.people, Contradiction(party.rules, reason)


def unfillable(
    event: Event, quota: Quota, at: int, terms: Sequence[tuple[Rule, Term]]
) -> Iterator[Contradiction]:
    """Finds people who may not mix with the rest, and lack a type that every group needs."""
    for rule, term in terms:
        if not isinstance(term, Pairs) or term.when != "mix" or at not in term.sessions:
            continue
        blanks = event.present[at].difference(*term.sets)
        for camp in filter(None, map(event.present[at].intersection, term.sets)):
            for what, members, needed in _needs(event, quota, at):
                if (count := len(members & (camp | blanks))) < needed:
                    reason = Phrase.of(
                        "every group in {session} needs {needed} or more {people}, "
                        "and {name}'s group could have only {count}.",
                        session=event.sessions[at].name,
                        needed=needed,
                        people=what,
                        name=event.people[min(camp)].name,
                        count=count,
                    )
                    cure = Phrase.of(
                        "Drop the types' quotas with --type-column none, or make the rule a wish."
                    )
                    yield Contradiction((rule,), reason, cure)


def _needs(event: Event, quota: Quota, at: int) -> Iterator[_Need]:
    """Yields each type's need. The last type fills what the others leave."""
    _, *types = _limits(event, quota, at)
    left = possible_range(event, at)[0]
    for what, members, fewest, most in types:
        yield _Need(what, members, min(left if fewest is None else fewest))
        left = [size - taken for size, taken in zip(left, most, strict=True)]


def _limits(event: Event, quota: Quota, at: int) -> Iterator[_Limit]:
    """Yields the limits on everyone, on each type with a quota, and on the rest."""
    rest = event.present[at]
    fewest, spare = possible_range(event, at)
    yield _Limit(Phrase.of("people"), rest, fewest, spare)
    for kind, people in quota.sets.items():
        members = rest.intersection(people)
        fewest, most = possible_range(event, at, len(members))
        yield _Limit(_of_type(event, kind), members, fewest, most)
        rest, spare = rest - members, [size - low for size, low in zip(spare, fewest, strict=True)]
    kinds = {event.people[person].type for person in rest}
    if quota.sets and kinds:
        what = _of_type(event, kinds.pop()) if len(kinds) == 1 else Phrase.of("people")
        yield _Limit(what, rest, None, spare)


def _of_type(event: Event, kind: str) -> Phrase:
    return Phrase.of('people of type "{type}"', type=type_phrase(kind, event.employee_word))

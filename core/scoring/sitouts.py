"""Turns at sitting out, when there are too few seats.

`unfair_turns` has what a plan must keep. The functions after it are about turns as people notice
them: session by session, week by week, and by party. Those are no rule: the search aims at them,
and the verdict says where a plan falls short.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.chain import SAT_OUT
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import terms_of
from boardmix.core.rules.scope import names_of
from boardmix.core.rules.shares import peers
from boardmix.core.scoring.bonds import parties

Benches = Sequence[Sequence[int]]  # for each session, those who sit it out

Shares = NDArray[np.float64]

_DIGITS = 6  # of a turn: sums of shares that should be equal then are
_TRIFLE = 1e-9  # too little to do more than break a tie


def least_twice_running(event: Event, at: int) -> int:
    """Counts those who must sit out both this session and the one before."""
    there = len(event.present[at - 1] | event.present[at])
    return max(0, event.sitting_out(at - 1) + event.sitting_out(at) - there)


def unfair_turns(event: Event, out: Benches, held: int = 0) -> Iterator[Phrase]:
    """Reports turns that differ by more than one, or that needlessly follow each other.

    It reports only what the sessions still to come could put right.
    """
    if not any(out):
        return
    benches = [frozenset(bench) for bench in out]
    turns = Counter(person for bench in out for person in bench)
    for people in peers(event):
        spared = min(people, key=turns.__getitem__)
        for person in people:
            if turns[person] > turns[spared] + 1 and any(
                person in bench and spared not in bench for bench in benches[held:]
            ):
                yield Phrase.of(
                    "{name} sits out {most} sessions, but {other} only {fewest}. "
                    "Turns must be within one.",
                    name=event.people[person].name,
                    most=turns[person],
                    other=event.people[spared].name,
                    fewest=turns[spared],
                )
    for at in range(max(1, held), len(out)):
        again = benches[at - 1] & benches[at]
        least = least_twice_running(event, at)
        if at == held:  # who sat out before is settled
            least = event.sitting_out(at) - len(event.present[at] - benches[at - 1])
        if len(again) > max(0, least):
            yield Phrase.of(
                "{session}: sitting out for the second time running: {names}.",
                session=event.sessions[at].name,
                names=names_of(event, sorted(again)),
            )


def turns_ahead(event: Event, parting_equals: bool = False) -> Shares:
    """Counts the turns that each person sat out at earlier events, beyond their share of them.

    Their share is of the sessions that they attended, so a newcomer starts level. A table kept by
    hand does not say who sat out: there, to have had fewer seats than others counts as one turn.
    `parting_equals` adds a trifle for having had no seat in the very last session.
    """
    chain = event.chain.beside(len(event.history))
    ahead, blanks = np.zeros((2, len(event.people)))
    for mark, row in zip(chain.marks, map(np.array, chain.groups_in(event.history)), strict=True):
        out, there = row == SAT_OUT, row != NOWHERE
        if out.any():
            ahead += out - np.where(there, out.sum() / there.sum(), 0)
        elif not mark:
            blanks += ~there
    guests = [person for person in range(len(ahead)) if person not in event.always_hosts]
    turns: Shares = np.round(ahead + (blanks > blanks[guests].min()), _DIGITS)
    if parting_equals and event.history:
        turns[np.array(event.history[-1]) == NOWHERE] += _TRIFLE
    return turns


def companions(event: Event) -> list[list[frozenset[int]]]:
    """Lists for each session the parties that would rather sit out whole. Wishes bind them too."""
    day = range(len(event.sessions))
    terms = [(rule, term) for rule in event.rules_of("together") for term in terms_of(event, rule)]
    return [
        [party.people for party in parties(event, terms, at)] if event.sitting_out(at) else []
        for at in day
    ]


def about_turns(plan: Plan) -> Iterator[Phrase]:
    """Names the first turn taken too soon, and the first party that is parted, from now on."""
    if not any(plan.out):
        return
    if early := next(_too_soon(plan), None):
        yield early
    parted = [
        (at, party)
        for at, some in enumerate(companions(plan.event))
        for party in some
        if at >= plan.held and 0 < len(party.intersection(plan.out[at])) < len(party)
    ]
    if parted:
        at, party = parted[0]
        yield Phrase.plural(
            "Of {names}, who sit together, not all sit out {session}.",
            "Those who sit together do not sit out together {count:,} times, "
            "first {names} in {session}.",
            len(parted),
            names=names_of(plan.event, sorted(party)),
            session=plan.event.sessions[at].name,
        )


def _too_soon(plan: Plan) -> Iterator[Phrase]:
    """Reports each session in which someone sits out before a peer who has had fewer turns."""
    event, earlier, alike = plan.event, turns_ahead(plan.event), peers(plan.event)
    today = np.zeros(len(event.people), np.int64)

    def turns(person: int) -> tuple[int, float]:
        return today[person], earlier[person]

    for at, bench in enumerate(map(frozenset, plan.out)):
        for people in alike if at >= plan.held else ():
            out, seated = bench.intersection(people), set(people) - bench
            if not out or not seated:
                continue
            one, other = max(sorted(out), key=turns), min(sorted(seated), key=turns)
            # Less than a whole turn comes from missed weeks, and nobody would notice it.
            if (today[one], earlier[one] - 0.999) > turns(other):
                yield Phrase.of(
                    "{name} sits out {session}, although {other} has sat out less often.",
                    name=event.people[one].name,
                    session=event.sessions[at].name,
                    other=event.people[other].name,
                )
        today[list(bench)] += 1

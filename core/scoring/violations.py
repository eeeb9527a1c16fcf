"""Every way in which a plan is broken, and the wishes that it misses."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import NOWHERE, Rule
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import KINDS
from boardmix.core.rules.scope import Scope, names_of
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.giving_way import needless_sizes
from boardmix.core.scoring.hosts import repeated_hosts, seated_hosts
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.scoring.quotas import broken_quotas, seats_off_quota
from boardmix.core.scoring.sitouts import unfair_turns

_MOST_PAIRS_NAMED = 500


def violations_of(plan: Plan) -> tuple[Phrase, ...]:
    """Lists what is broken. Of a plenary it asks only that the right people are in it."""
    discussions = plan.without_plenaries
    return (
        *plan.misprints,
        *_missing(plan),
        *seated_hosts(plan),
        *needless_sizes(discussions, faults_of),
        *broken_quotas(discussions),
        *unfair_turns(discussions.event, discussions.out, discussions.held),
        *_unbalanced(discussions),
        *(
            Phrase.of("Rules row {row}: {problem}", row=plan.event.row_of(rule), problem=problem)
            for rule in plan.event.rules
            if not rule.wish
            for problem in breaches_of(plan, rule)
        ),
        *repeated_hosts(discussions),
        *_over_cap(discussions),
    )


def faults_of(plan: Plan) -> int:
    """Counts what a day of discussions breaks that ranks above the evenness of its sizes."""
    musts = (rule for rule in plan.event.rules if not rule.wish)
    breaches = [breach for rule in musts for breach in breaches_of(plan, rule)]
    return len([*broken_quotas(plan), *breaches, *repeated_hosts(plan), *_over_cap(plan)])


def breaks_a_must(plan: Plan) -> bool:
    """Tells whether a size, a quota, a rule, the hosts' tour, fair turns or the cap is broken."""
    day, musts = plan.without_plenaries, (rule for rule in plan.event.rules if not rule.wish)
    return (
        any(any(breaches_of(plan, rule)) for rule in musts)
        or any(broken_quotas(day))
        or any(unfair_turns(day.event, day.out, day.held))
        or any(repeated_hosts(day))
        or any(_over_cap(day))
    )


def wishes_missed(plan: Plan) -> tuple[Phrase, ...]:
    """Lists each way in which a wish is not kept."""
    return tuple(
        Phrase.of("Rules row {row} (a wish): {problem}", row=plan.event.row_of(rule), problem=miss)
        for rule in plan.event.rules
        if rule.wish
        for miss in breaches_of(plan, rule)
    )


def breaches_of(plan: Plan, rule: Rule) -> Iterator[Phrase]:
    """Reports each way in which the plan breaks one rule or wish."""
    scope = Scope(plan.event, rule, plan.held, plan.seats[: plan.held])
    return KINDS[rule.kind].breaches(scope, plan.seats)


def _missing(plan: Plan) -> Iterator[Phrase]:
    """Reports those who are present and have no seat, though there are seats for all."""
    event = plan.event
    for at, (session, seats) in enumerate(zip(event.sessions, plan.seats, strict=True)):
        if event.sitting_out(at):  # an empty seat shows in the sizes
            continue
        for person, group in enumerate(seats):
            if group == NOWHERE and person in event.present[at]:
                name = event.people[person].name
                yield Phrase.of("{session}: {name} is missing.", session=session.name, name=name)


def _unbalanced(plan: Plan) -> Iterator[Phrase]:
    """Reports the balanced columns, if more seats are off quota than the plan tolerates."""
    off = seats_off_quota(plan)
    if off.total() > plan.tolerance:
        for (at, column), seats in off.items():
            yield Phrase.of(
                '{session}: "{column}" is not spread evenly (seats off quota: {seats}).',
                session=plan.event.sessions[at].name,
                column=column,
                seats=seats,
            )


def _over_cap(plan: Plan) -> Iterator[Phrase]:
    """Reports the pairs who meet more often than the cap, unless a rule makes them."""
    cap = plan.settings.max_meetings
    if cap is None or cap >= len(plan.seats):
        return
    counts = meeting_matrix(plan.seats, len(plan.event.people))
    exempt = forced_meetings(plan.event)
    pairs = (
        (one, other)
        for one, row in enumerate(counts)
        for other in np.flatnonzero(row > cap).tolist()
        if one < other and (one, other) not in exempt
    )
    for pair in islice(pairs, _MOST_PAIRS_NAMED):
        yield Phrase.of(
            "{names} meet {times} times, more than the cap of {cap} (--max-meetings).",
            names=names_of(plan.event, pair),
            times=int(counts[pair]),
            cap=cap,
        )
    if unnamed := sum(1 for _ in pairs):
        yield Phrase.of("{pairs:,} more pairs meet more often than the cap.", pairs=unnamed)

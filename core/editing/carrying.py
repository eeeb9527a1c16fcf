"""Keeping a seating while its event changes, so that it can be mended with few moves."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import refit
from boardmix.core.model.event import NOWHERE, Event, Rule, Seating
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.rules.notices import with_notices
from boardmix.core.rules.registry import KINDS
from boardmix.core.scoring.extra_groups import with_groups_as_before


def carried(
    plan: Plan, rules: Sequence[Rule], seats: Seating | None = None, **changes: Any
) -> Plan:
    """Gives the plan with these changes to its event. Whoever has no place left loses theirs.

    Rules get the rows that they will be saved in.
    """
    numbered = tuple(replace(rule, row=row) for row, rule in enumerate(rules, 2))
    kept = {*range(plan.held), *plan.locks.sessions}
    event = with_notices(refit(plan.event, kept, rules=numbered, **changes))
    if "sessions" not in changes:  # whoever changes the day itself knows of its groups
        event = with_groups_as_before(event, plan.event, kept)
        event = with_news_of_groups(plan.event, event)
    seating = tuple(
        tuple(
            group if group < session.groups and person in present else NOWHERE
            for person, group in enumerate(row)
        )
        for row, session, present in zip(
            seats or plan.seats, event.sessions, event.present, strict=True
        )
    )
    edits = () if "sessions" in changes else plan.edits  # they go by the sessions' numbers
    return replace(plan, event=event, seats=seating, edits=edits)


def with_news_of_groups(old: Event, new: Event) -> Event:
    """Adds a warning for each group that opens or closes because the headcount has changed."""
    opened: dict[int, list[str]] = defaultdict(list)
    closed: dict[int, list[str]] = defaultdict(list)
    for was, now in zip(old.sessions, new.sessions, strict=True):
        for number in range(was.groups + 1, now.groups + 1):
            opened[number].append(now.name)
        for number in range(now.groups + 1, was.groups + 1):
            closed[number].append(now.name)
    news = [
        Phrase.of(
            "Group {number} opens in {sessions}, since more people have come. It needs a table.",
            number=number,
            sessions=listed(sessions),
        )
        for number, sessions in opened.items()
    ]
    news += [
        Phrase.of(
            "Group {number} closes in {sessions}, since there are now too few people for it.",
            number=number,
            sessions=listed(sessions),
        )
        for number, sessions in closed.items()
    ]
    return replace(new, warnings=(*new.warnings, *news)) if news else new


def without_hosts_away(
    event: Event, away: Mapping[int, Collection[int]]
) -> tuple[tuple[Session, ...], list[Phrase]]:
    """Empties the places of hosts in the sessions that they miss, with a warning for each host."""
    sessions = []
    orphaned: dict[int, list[Phrase]] = defaultdict(list)
    for at, session in enumerate(event.sessions):
        hosts = list(session.hosts)
        for person, group in event.hosts_of(session).items():
            if at in away.get(person, ()):
                hosts[group] = ""
                orphaned[person].append(_place(session, group))
        sessions.append(replace(session, hosts=tuple(hosts) if any(hosts) else ()))
    warnings = [
        Phrase.of(
            "{name} was to host a group in {sessions}, which now has no host. "
            "Name another in the agenda, under Hosts.",
            name=event.people[person].name,
            sessions=listed(places),
        )
        for person, places in orphaned.items()
    ]
    return tuple(sessions), warnings


def _place(session: Session, group: int) -> Phrase:
    """Names a session with one of its rooms, or else with the group's number."""
    room = session.rooms[group] if session.rooms else ""
    where = room or Phrase.of("group {number}", number=group + 1)
    return Phrase.of("{session} ({where})", session=session.name, where=where)


def without_people(rule: Rule, gone: Collection[int]) -> Rule | None:
    """Takes people out of a rule. Nothing is left if it then binds too few to mean anything."""
    people = tuple(person for person in rule.people if person not in gone)
    others = tuple(person for person in rule.others if person not in gone)
    is_between = bool(rule.others or rule.others_where)
    fewest = 1 if is_between else KINDS[rule.kind].fewest
    if rule.people and not rule.where and len(people) < fewest:
        return None
    if is_between and not (others or rule.others_where):
        return None
    return replace(rule, people=people, others=others)


def same_shape(one: Event, other: Event) -> bool:
    """Tells whether two days have the same number of groups in every session."""
    return [s.groups for s in one.sessions] == [s.groups for s in other.sessions]

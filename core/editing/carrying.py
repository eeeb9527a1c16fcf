"""Keeping a seating while its event changes, so that it can be mended with few moves."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import refit
from boardmix.core.model.event import NOWHERE, Event, Rule, Seating
from boardmix.core.model.plan import Plan
from boardmix.core.rules.notices import with_notices


def carried(
    plan: Plan, rules: Sequence[Rule], seats: Seating | None = None, **changes: Any
) -> Plan:
    """The plan with these changes to its event. Whoever has no place left loses their seat.

    Rules get the rows that they will be saved in.
    """
    numbered = tuple(replace(rule, row=row) for row, rule in enumerate(rules, 2))
    kept = {*range(plan.held), *plan.locks.sessions}
    event = with_notices(refit(plan.event, kept, rules=numbered, **changes))
    if "sessions" not in changes:  # whoever changes the day itself knows of its groups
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
            "Group {number} opens in {sessions}, since the others are full. It needs a table.",
            number=number,
            sessions=listed(sessions),
        )
        for number, sessions in opened.items()
    ]
    news += [
        Phrase.of(
            "Group {number} closes in {sessions}, since everyone now fits in the others.",
            number=number,
            sessions=listed(sessions),
        )
        for number, sessions in closed.items()
    ]
    return replace(new, warnings=(*new.warnings, *news)) if news else new


def same_shape(one: Event, other: Event) -> bool:
    return [s.groups for s in one.sessions] == [s.groups for s in other.sessions]

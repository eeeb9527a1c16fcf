"""Giving a plan another day. Seats, rules and locks follow their sessions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from boardmix.core.editing.carrying import carried
from boardmix.core.editing.drafts import DayDraft
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import is_for_everyone, session_name, sessions_and_breaks
from boardmix.core.model.event import NOWHERE, Event, Rule
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.model.shapes import sizes_text
from boardmix.core.rules.registry import sentence_of
from boardmix.core.rules.scope import names_of

# For each session of the new day, the old one that it continues, if any.
Origins = Sequence[int | None]


def with_day(plan: Plan, day: DayDraft, **changes: Any) -> tuple[Plan, list[str]]:
    """Gives the plan with this day and any further changes to its event, and what to warn of.

    A session whose groups change is no longer locked or held. Everyone is seated in a plenary.
    """
    old, language = plan.event, changes.get("language", plan.event.language)
    notes: list[str] = [*day.overlaps()]
    items = day.items(notes)
    typed, breaks = sessions_and_breaks(items)
    sessions = tuple(
        replace(one, name=session_name(at, language))
        if one.name == session_name(at, old.language)
        else one
        for at, one in enumerate(typed)
    )
    rows = zip(day.rows, items, strict=True)
    origins = [row.origin for row, item in rows if isinstance(item, Session)]
    moved = {was: at for at, was in enumerate(origins) if was is not None}
    alike = {
        was: at
        for was, at in moved.items()
        if seats_of(old.sessions[was]) == seats_of(sessions[at])
    }
    locks = replace(plan.locks, sessions=[alike[at] for at in plan.locks.sessions if at in alike])
    rules = [_following(old, rule, sessions, origins) for rule in old.rules]
    new = carried(
        replace(plan, held=_still_held(plan, sessions, origins), locks=locks),
        [rule for rule in rules if rule],
        tuple(_seating(plan, one, was) for one, was in zip(sessions, origins, strict=True)),
        sessions=sessions,
        breaks=breaks,
        **changes,
    )
    edits = (replace(one, session=alike[one.session]) for one in plan.edits if one.session in alike)
    notes += _news_of_rules(old, rules, sessions, origins)
    notes += _news_of_sessions(plan, new, moved)
    return replace(new, edits=tuple(edits)), notes


def seats_of(session: Session) -> tuple[int, str]:
    """Gives what fixes a session's seats. An elastic one's groups follow from who is there."""
    return (0 if session.elastic else session.groups), sizes_text(session)


def _seating(plan: Plan, session: Session, origin: int | None) -> tuple[int, ...]:
    if is_for_everyone(session):
        return (0,) * len(plan.event.people)
    return (NOWHERE,) * len(plan.event.people) if origin is None else plan.seats[origin]


def _still_held(plan: Plan, sessions: Sequence[Session], origins: Origins) -> int:
    """Counts the sessions from the first that are as they were held, with new plenaries between."""
    held = 0
    for at, (session, was) in enumerate(zip(sessions[:-1], origins, strict=False)):
        if was is None and is_for_everyone(session):
            continue
        if (
            was is None
            or was >= plan.held
            or seats_of(plan.event.sessions[was]) != seats_of(session)
        ):
            break
        held = at + 1
    return held


def _following(
    old: Event, rule: Rule, sessions: Sequence[Session], origins: Origins
) -> Rule | None:
    """Gives a rule its sessions' new numbers. None if they are all gone."""
    if not rule.sessions:
        return rule
    if rule.kind == "absent":
        if len(set(rule.sessions)) == len(old.sessions) and origins != [*range(len(old.sessions))]:
            return replace(rule, sessions=())
        left = [at for at in range(len(sessions)) if _is_missed(at, rule, origins)]
    else:
        left = [
            at
            for at, was in enumerate(origins)
            if was in rule.sessions
            and (not is_for_everyone(sessions[at]) or is_for_everyone(old.sessions[was]))
        ]
    return replace(rule, sessions=tuple(left)) if left else None


def _is_missed(at: int, absence: Rule, origins: Origins) -> bool:
    """Tells whether a new session is missed, as it is by whoever misses those on both sides."""
    if origins[at] is not None:
        return origins[at] in absence.sessions
    before = [was for was in origins[:at] if was is not None][-1:]
    after = [was for was in origins[at:] if was is not None][:1]
    return bool(before or after) and all(was in absence.sessions for was in before + after)


def _news_of_rules(
    old: Event, rules: Sequence[Rule | None], sessions: Sequence[Session], origins: Origins
) -> Iterator[Phrase]:
    for was, now in zip(old.rules, rules, strict=True):
        if now is None:
            yield Phrase.of(
                "This rule is dropped with its session: {rule}", rule=sentence_of(old, was)
            )
        elif now.kind == "absent" and (
            added := [sessions[at].name for at in now.sessions if origins[at] is None]
        ):
            yield Phrase.of(
                "Also absent from {sessions}: {names}.",
                sessions=listed(added, 3),
                names=names_of(old, old.people_of(was)),
            )


def _news_of_sessions(old: Plan, new: Plan, moved: dict[int, int]) -> Iterator[Phrase]:
    bare = []
    for was, at in moved.items():
        before, after = old.event.sessions[was], new.event.sessions[at]
        if was < old.held and at >= new.held:
            yield Phrase.of("{session} no longer counts as held.", session=after.name)
        elif was in old.locks.sessions and at not in new.locks.sessions:
            yield Phrase.of("{session} is no longer locked.", session=after.name)
        if (before.rooms and not after.rooms) or (before.hosts and not after.hosts):
            bare.append(after.name)
    if bare:
        yield Phrase.of("Rooms or hosts are dropped from {sessions}.", sessions=listed(bare, 3))

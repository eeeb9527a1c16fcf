"""Warnings that follow from the event as it stands, and not from how its file was written."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import default_day, groups_for
from boardmix.core.model.event import Event
from boardmix.core.model.shapes import sizes_text
from boardmix.core.rules.registry import KINDS
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.shares import fair_range

_MOST_SESSIONS_NAMED = 3


class _Notice(Phrase):
    """A warning from here. It is taken back when the event changes and it no longer holds."""


def with_notices(event: Event) -> Event:
    """Gives the event with these warnings brought up to date, after its others."""
    others = [warning for warning in event.warnings if not isinstance(warning, _Notice)]
    notices = (*_about_sizes(event), *_idle_rules(event))
    warnings = (*others, *(_Notice.joined([notice]) for notice in notices))
    return event if warnings == event.warnings else replace(event, warnings=warnings)


def _about_sizes(event: Event) -> Iterator[Phrase]:
    """Says each thing once, with the sessions of which it is true."""
    if event.sessions == default_day(len(event.people), event.language):  # no number was given
        return
    sessions = defaultdict(list)
    for at in event.discussions:
        if remark := _left_over(event, at) or _too_many_groups(event, at):
            sessions[remark].append(event.sessions[at].name)
    for remark, names in sessions.items():
        named = listed(names, _MOST_SESSIONS_NAMED)
        yield Phrase.of("{sessions}: {remark}", sessions=named, remark=remark)


def _left_over(event: Event, at: int) -> Phrase | None:
    """Offers a size that seats everyone, if the one that was given does not divide them."""
    session, people = event.sessions[at], len(event.present[at])
    if not session.elastic or not event.sitting_out(at):
        return None
    most = session.sizes[0]
    if session.groups != groups_for(people, most, session.least_size):  # it is held or locked
        return None
    if most == 2:
        return Phrase.of(
            "{people:,} people do not make pairs, so one sits out, in turn. For one group of "
            "three instead, use --size 2-3, or write 2-3 under Size.",
            people=people,
        )
    return Phrase.of(
        "{people:,} people do not make groups of {size}, so some sit out, in turn. To seat "
        "everyone, use --size {wider}, or write {wider} under Size.",
        people=people,
        size=sizes_text(session),
        wider=f"{people // (session.groups + 1)}-{most}",
    )


def _too_many_groups(event: Event, at: int) -> Phrase | None:
    """Warns of a group of one, or one below the range, unless that is the size asked for."""
    session, people = event.sessions[at], len(event.present[at])
    fields = {"people": people, "groups": session.groups}
    if session.groups == 1 or session.least_size == 1:
        return None
    if _leaves_one_alone(event, at):
        return Phrase.of(
            "with {people:,} people in {groups:,} groups, someone sits alone. Use fewer groups.",
            **fields,
        )
    if people < session.groups * session.least_size:
        return Phrase.of(
            "with {people:,} people in {groups:,} groups, some have fewer than {least}. "
            "Use fewer groups, or give only the size.",
            least=session.least_size,
            **fields,
        )
    return None


def _leaves_one_alone(event: Event, at: int) -> bool:
    """Tells whether every way to round the groups' shares has one person in a room for more."""
    session = event.sessions[at]
    capacities = session.sizes or (len(event.people),) * session.groups
    least_seated = most_seated = 0
    for fewest, most, capacity in zip(*fair_range(event, at), capacities, strict=True):
        sizes = [size for size in (fewest, most) if size != 1 or capacity == 1]
        if not sizes:
            return True
        least_seated, most_seated = least_seated + min(sizes), most_seated + max(sizes)
    return not least_seated <= len(event.present[at]) - event.sitting_out(at) <= most_seated


def _idle_rules(event: Event) -> Iterator[Phrase]:
    for rule in event.rules:
        if reason := KINDS[rule.kind].why_idle(Scope(event, rule)):
            yield Phrase.of(
                "Rules row {row} binds nobody: {reason}", row=event.row_of(rule), reason=reason
            )

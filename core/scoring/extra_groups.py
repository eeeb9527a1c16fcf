"""Adding groups to a session that was given only a size, where the musts need them."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from boardmix.core.model.agenda import groups_for, refit
from boardmix.core.model.event import Event
from boardmix.core.rules.registry import binding_terms
from boardmix.core.scoring.unevenness import fewest_groups, sessions_with_musts


def growable_sessions(event: Event, keep: Collection[int] = ()) -> list[int]:
    """Lists the sessions that have musts, and whose number of groups nobody has fixed."""
    elastic = [
        at
        for at, session in enumerate(event.sessions)
        if session.elastic and at not in keep and not event.sitting_out(at)
        if not (session.rooms or session.hosts or len(session.topics) > 1)
    ]
    return sorted(sessions_with_musts(event).intersection(elastic)) if elastic else []


def with_groups(event: Event, counts: Mapping[int, int]) -> Event:
    """Gives the event with at least so many groups in these sessions, if there are the people."""
    sessions = list(event.sessions)
    for at, count in counts.items():
        if sessions[at].groups < count <= len(event.present[at]):
            sessions[at] = replace(sessions[at], groups=count, sizes=sessions[at].sizes[:1] * count)
    return event if tuple(sessions) == event.sessions else replace(event, sessions=tuple(sessions))


def with_groups_for_musts(event: Event, keep: Collection[int] = ()) -> Event:
    """Adds the groups that counting shows the musts to need, except in the sessions to `keep`."""
    growable = growable_sessions(event, keep)
    terms = binding_terms(event) if growable else []
    return with_groups(event, {at: fewest_groups(event, terms, at) for at in growable})


def added_groups(event: Event, keep: Collection[int] = ()) -> list[int]:
    """Lists the sessions that have more groups than their size alone would give, for the musts.

    A saved plan also keeps a group that only its absentees would have needed, and that is none.
    """
    growable = growable_sessions(event, keep)
    terms, added = binding_terms(event) if growable else [], []
    for at in growable:
        session = event.sessions[at]
        for_present, for_all = (
            groups_for(len(people), session.sizes[0], session.least_size)
            for people in (event.present[at], event.people)
        )
        if (
            session.groups > for_all
            or session.groups >= fewest_groups(event, terms, at) > for_present
        ):
            added.append(at)
    return added


def with_groups_as_before(event: Event, old: Event, keep: Collection[int] = ()) -> Event:
    """Adds the groups that the musts need after a change to the `old` event.

    Where it took a search to find that they needed one more, that group stays.
    """
    before = [at for at in added_groups(old, keep) if at in growable_sessions(event, keep)]
    counted = with_groups_for_musts(refit(old)) if before else old
    searched = (at for at in before if old.sessions[at].groups > counted.sessions[at].groups)
    event = with_groups(event, {at: old.sessions[at].groups for at in searched})
    return with_groups_for_musts(event, keep)

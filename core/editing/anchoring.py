"""Searching from a plan that exists, around what is locked and what was edited by hand."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from threading import Event as Signal

import numpy as np

from boardmix.core.conflicts.refusals import refuse_conflicts
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.plan import HandEdit, Locks, Plan
from boardmix.core.model.progress import Progress
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.counting import attendance
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.scoring.violations import violations_of
from boardmix.core.search.warm_start import WarmStart

# A second meeting is a fair price for leaving people where they are. A third is not.
_HARMLESS_MEETINGS = 2


def search_from(
    start: WarmStart,
    event: Event,
    old: Plan,
    progress: Callable[[Progress], object] | None = None,
    stop: Signal | None = None,
) -> Plan:
    """Searches for a plan of `event` that is to replace `old`, with its settings and locks.

    A sticky search first holds on to all the edits by hand, and lets go of them step by step only
    if that mends more. The plan's warnings then name each edit that was undone.
    """
    refuse_conflicts(event, old.settings, start.held)

    from boardmix.core.search.driver import search

    names = {person.name for person in event.people}
    locks = replace(old.locks, people=names.intersection(old.locks.people))
    edits = old.edits if start.sticky else ()
    if start.sticky:
        start = _keeping_the_mix(start, event, old)
    attempts: list[tuple[int, Plan]] = []
    for kept in _ever_fewer(edits):
        plan = search(event, old.settings, _locked(start, event, locks, kept), progress, stop)
        broken = len(violations_of(plan)) if edits else 0
        attempts.append((broken, plan))
        if not broken or plan.stopped:
            break
    _, plan = min(attempts, key=lambda attempt: attempt[0])
    if undone := tuple(_undone(edits, start, plan)):
        plan = replace(plan, event=replace(plan.event, warnings=(*plan.event.warnings, *undone)))
    return replace(plan, locks=locks)


def _keeping_the_mix(start: WarmStart, event: Event, old: Plan) -> WarmStart:
    """Says how much mixing the search may give up in order to tell fewer people.

    A plan without a third meeting gets none. Where a group opens, its seats have to be filled from
    the others, so no pair is to meet more often than any did before.
    """
    opens_a_group = any(
        not (start.seats[at] == event.sessions[at].groups - 1).any()
        for at in event.discussions
        if at >= start.held
    )
    highest = _most_meetings_by_choice(old.without_plenaries)
    is_limited = opens_a_group or highest <= _HARMLESS_MEETINGS
    most = max(highest, _HARMLESS_MEETINGS) if is_limited else None
    return replace(start, most_meetings=most, opens_a_group=opens_a_group)


def _most_meetings_by_choice(plan: Plan) -> int:
    """Finds the highest count of any pair whom no rule binds together."""
    counts = meeting_matrix(plan.seats, len(plan.event.people))
    for one, other in forced_meetings(plan.event):
        counts[one, other] = counts[other, one] = 0
    return int(counts.max())


def _ever_fewer(edits: tuple[HandEdit, ...]) -> list[tuple[HandEdit, ...]]:
    """Lists what to hold on to: every edit, the last, only the person it was made for, nothing."""
    if not edits:
        return [()]
    last = edits[-1]
    meant = replace(last, people=last.people[:1])
    return list(dict.fromkeys([edits, (last,), (meant,), ()]))


def _locked(start: WarmStart, event: Event, locks: Locks, edits: Sequence[HandEdit]) -> WarmStart:
    """Adds the user's locks and the edited seats to those that the search may not change."""
    names = [person.name for person in event.people]
    wanted = np.zeros(start.seats.shape, bool)
    wanted[:, np.isin(names, list(locks.people))] = True
    wanted[list(locks.sessions)] = True
    # No lock keeps someone who is now absent, or keeps out someone who has no seat yet.
    present = attendance(event)
    seats = np.where(start.locked | present, start.seats, NOWHERE)
    locked = start.locked | (wanted & (seats != NOWHERE))
    for edit in edits:
        at = edit.session
        may_stay = present[at] if event.sitting_out(at) else seats[at] != NOWHERE
        locked[at] |= np.isin(names, edit.people) & may_stay
    return replace(start, seats=seats, locked=locked)


def _undone(edits: Sequence[HandEdit], start: WarmStart, plan: Plan) -> Iterator[Phrase]:
    """Names those who were seated by hand, are still there, and have had to move again."""
    event = plan.event
    numbers = {person.name: number for number, person in enumerate(event.people)}
    for at, name in dict.fromkeys((edit.session, name) for edit in edits for name in edit.people):
        person = numbers.get(name)
        if person in event.present[at] and plan.seats[at][person] != start.seats[at, person]:
            yield Phrase.of(
                "{name} could not keep the seat given by hand in {session}: "
                "no plan was found that allows it and keeps every rule and quota.",
                name=name,
                session=event.sessions[at].name,
            )

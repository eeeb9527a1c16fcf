"""The searches that the app runs, each on a thread, with a progress callback and a stop."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from threading import Event as Signal

import numpy as np

from boardmix import core
from boardmix.core import Event, Plan, Progress, Settings
from boardmix.core.scoring.conflicts import refuse_conflicts
from boardmix.core.scoring.dealing import attendance
from boardmix.core.search.anchor import Anchor
from boardmix.core.search.replanning import rearranged
from boardmix.tui.document import Locks, Version

Report = Callable[[Progress], object]
Search = Callable[[Report, Signal], Plan]


def afresh(event: Event, settings: Settings) -> Search:
    def run(progress: Report, stop: Signal) -> Plan:
        return core.solve(event, **asdict(settings), progress=progress, stop=stop)

    return run


def around_locks(version: Version, settings: Settings) -> Search:
    """Anneal all but the locked people, the locked sessions and the sessions already held."""
    locked = np.zeros(version.seats.shape, bool)
    locked[[version.is_frozen(at) for at in range(len(locked))]] = True
    anchor = Anchor(version.seats, locked, version.plan.held)
    return _from(anchor, version.plan.event, settings, version.locks)


def again(version: Version, event: Event, settings: Settings) -> Search:
    """Solve anew; but while the event is the same, what is locked or held stays."""
    if event == version.plan.event and (version.plan.held or version.locks != Locks()):
        return around_locks(version, settings)
    return afresh(event, settings)


def replanning(
    version: Version, held: int, leave: Sequence[str], join: Sequence[tuple[str, str]], remix: bool
) -> Search:
    event, anchor = rearranged(version.plan, held, leave, join, remix)
    return _from(anchor, event, version.plan.settings, version.locks)


def _from(anchor: Anchor, event: Event, settings: Settings, locks: Locks) -> Search:
    def run(progress: Report, stop: Signal) -> Plan:
        from boardmix.core.search.driver import search

        refuse_conflicts(event, settings, anchor.held)
        people = np.array([person.name in locks.people for person in event.people])
        # A locked person who is about to be absent, or has no seat yet, cannot stay as they are.
        locked = anchor.locked | (people & (anchor.seats >= 0) & attendance(event))
        return search(event, settings, replace(anchor, locked=locked), progress, stop)

    return run

"""Whole days that look the same when people, sessions and groups all cycle by one step.

`symmetries.py` compares this search with the others.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from boardmix.core.drawing.dealing import deal, type_codes
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import is_even
from boardmix.core.search.kernel.arrays import Symmetry
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.symmetries import fixed_by_type, successors


@dataclass(frozen=True)
class WholeDayParams:
    """Which schemes are worth a run."""

    # The most promising first. The best plans for the sample board have a period of 3.
    periods: tuple[int, ...] = (3, 2, 4, 5)
    # With more people, chance evens out, and symmetric days vary no more than others.
    most_people: int = 100
    # At most one in so many sessions, and people, may be fixed. Both repeat their meetings.
    fixed_sessions_one_in: int = 4
    fixed_people_one_in: int = 4


PARAMS = WholeDayParams()


@dataclass(frozen=True)
class WholeDayScheme:
    """The form of a symmetry, before it is drawn who goes where in it.

    People cycle within their type with this `period`, but for so many `fixed` of each type.
    """

    period: int
    fixed: tuple[int, ...]


def whole_day_schemes(event: Event) -> list[WholeDayScheme]:
    """Lists the schemes that the event's shape allows, the most promising first."""
    people, day = len(event.people), range(len(event.sessions))
    is_regular = all(len(event.present[at]) == people and is_even(event, at) for at in day)
    if people > PARAMS.most_people or not is_regular:
        return []
    totals, schemes = np.bincount(type_codes(event)), []
    # Two fixed people who share a group do so in all its images, so each needs a group.
    most_fixed = min(people // PARAMS.fixed_people_one_in, *(s.groups for s in event.sessions))
    for period in PARAMS.periods:
        images = _session_images(event, period)
        shapes_fixed = [event.sessions[at].groups for at in day if images[at] == at]
        if PARAMS.fixed_sessions_one_in * len(shapes_fixed) > len(day):
            continue
        for more in (period, 0):
            fixed = fixed_by_type(totals, period, more)
            if fixed.sum() <= most_fixed and all(
                _fixed_session(totals, fixed, period, groups) for groups in shapes_fixed
            ):
                schemes.append(WholeDayScheme(period, tuple(fixed.tolist())))
    return schemes


def symmetric_day(
    event: Event, scheme: WholeDayScheme, rng: np.random.Generator
) -> tuple[Array, Symmetry]:
    """Draws a seating within the sizes and quotas, and gives it with its symmetry."""
    types, period = type_codes(event), scheme.period
    lined_up = np.lexsort((rng.random(len(types)), types))
    people = np.arange(len(types))
    for kind, fixed in enumerate(scheme.fixed):
        cycling = lined_up[types[lined_up] == kind][fixed:]
        people[cycling] = successors(cycling, period)
    sessions = _session_images(event, period)
    groups = np.zeros((len(sessions), max(s.groups for s in event.sessions)), np.int64)
    seats = np.full((len(sessions), len(types)), NOWHERE, np.int64)
    for at, session in enumerate(event.sessions):
        groups[at, : session.groups] = successors(np.arange(session.groups), period)
        if sessions[at] == at:
            totals = np.bincount(types)
            row = _fixed_session(totals, np.array(scheme.fixed), period, session.groups)
            seats[at, lined_up] = row
        else:
            if seats[at, 0] == NOWHERE:  # a base session
                seats[at] = deal(types, session.groups, rng)
            seats[sessions[at], people] = groups[at, seats[at]]
    return seats, Symmetry(period, people, sessions, groups)


def _session_images(event: Event, period: int) -> Array:
    """Gives each session's image, which has as many groups."""
    alike, images = defaultdict(list), np.zeros(len(event.sessions), np.int64)
    for at, session in enumerate(event.sessions):
        alike[session.groups].append(at)
    for sessions in alike.values():
        images[sessions] = successors(np.array(sessions), period)
    return images


def _fixed_session(totals: Array, fixed: Array, period: int, groups: int) -> list[int]:
    """Seats a session that is its own image, greedily. Gives nothing if it comes out uneven.

    A fixed person sits in a fixed group. A cycle of people sits either together in a fixed group,
    or one in each group of a cycle of groups. The seats are listed by type, the fixed people first.
    """
    cycling = groups - groups % period
    alone = [[group] for group in range(cycling, groups)]
    together = [seat * period for seat in alone]
    spread = [list(range(first, first + period)) for first in range(0, cycling, period)]
    if fixed.any() and not alone:
        return []
    counts = np.zeros((len(totals), groups), np.int64)
    seats: list[int] = []
    for kind, (total, fixed_people) in enumerate(zip(totals, fixed, strict=True)):
        cycles = (total - fixed_people) // period
        for options in [alone] * fixed_people + [spread + together] * cycles:
            after = [counts[kind] + np.bincount(option, minlength=groups) for option in options]
            others = counts.sum(axis=0) - counts[kind]
            type_squares = [count @ count for count in after]
            size_squares = [((count + others) ** 2).sum() for count in after]
            best = np.lexsort((size_squares, type_squares))[0]
            counts[kind], seats = after[best], seats + options[best]
    # The commonest type only fills up.
    to_even = np.vstack([counts.sum(axis=0), np.delete(counts, totals.argmax(), axis=0)])
    return seats if np.ptp(to_even, axis=1).max() <= 1 else []

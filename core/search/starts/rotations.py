"""Days that look the same when people, sessions and groups all turn by one step.

Such days are far fewer and their costs vary more, so the best of them is often better than
annealing finds among all days. Unlike a cycle, a rotation spans sessions of every shape.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from boardmix.core.drawing.dealing import deal, type_codes
from boardmix.core.model.event import Event
from boardmix.core.rules.shares import is_even
from boardmix.core.search.kernel.arrays import Symmetry
from boardmix.core.search.kernel.records import Array

_ORDERS = (3, 2, 4, 5)
_MOST_PEOPLE = 100  # with more, chance evens out


@dataclass(frozen=True)
class Spin:
    """People turn within their type in orbits of `order`, except for `fixed` of each type."""

    order: int
    fixed: tuple[int, ...]


def spins_for(event: Event) -> list[Spin]:
    people, day = len(event.people), range(len(event.sessions))
    if people > _MOST_PEOPLE or any(
        len(event.present[at]) < people or not is_even(event, at) for at in day
    ):
        return []
    totals, spins = np.bincount(type_codes(event)), []
    for order in _ORDERS:
        sessions = _session_images(event, order)
        still = [event.sessions[at].groups for at in day if sessions[at] == at]
        for more in (order, 0) if 4 * len(still) <= len(day) else ():
            fixed = totals % order
            fixed[totals.argmax()] += more
            # Two people who stand still and share a group do so in all its images.
            has_room = fixed.sum() <= min(people // 4, *(s.groups for s in event.sessions))
            if has_room and all(_own_image(totals, fixed, order, groups) for groups in still):
                spins.append(Spin(order, tuple(fixed.tolist())))
    return spins


def spun(event: Event, spin: Spin, rng: np.random.Generator) -> tuple[Array, Symmetry]:
    """A random seating within the sizes and quotas, and the rotation that maps it onto itself."""
    types, order = type_codes(event), spin.order
    lined_up = np.lexsort((rng.random(len(types)), types))
    people = np.arange(len(types))
    for kind, still in enumerate(spin.fixed):
        orbits = lined_up[types[lined_up] == kind][still:].reshape(-1, order)
        people[orbits] = np.roll(orbits, -1, axis=1)
    sessions = _session_images(event, order)
    groups = np.zeros((len(sessions), max(s.groups for s in event.sessions)), np.int64)
    seats = np.full((len(sessions), len(types)), -1, np.int64)
    for at, session in enumerate(event.sessions):
        groups[at, : session.groups] = _images(np.arange(session.groups), order)
        if sessions[at] == at:
            totals, fixed = np.bincount(types), np.array(spin.fixed)
            seats[at, lined_up] = _own_image(totals, fixed, order, session.groups)
        else:
            if seats[at, 0] < 0:
                seats[at] = deal(types, session.groups, rng)
            seats[sessions[at], people] = groups[at, seats[at]]
    return seats, Symmetry(order, people, sessions, groups)


def _images(items: Array, order: int) -> Array:
    """Each item's successor in its run of `order`. Those left over stay."""
    whole = len(items) - len(items) % order
    return np.append(np.roll(items[:whole].reshape(-1, order), -1, axis=1), items[whole:])


def _session_images(event: Event, order: int) -> Array:
    alike, images = defaultdict(list), np.zeros(len(event.sessions), np.int64)
    for at, session in enumerate(event.sessions):
        alike[session.groups].append(at)
    for sessions in alike.values():
        images[sessions] = _images(np.array(sessions), order)
    return images


def _own_image(totals: Array, fixed: Array, order: int, groups: int) -> list[int]:
    """A session that turns into itself, if any is found: type by type, the still and the orbits."""
    whole = groups - groups % order
    stays = [[group] * order for group in range(whole, groups)]
    turns = [list(range(first, first + order)) for first in range(0, whole, order)]
    if fixed.any() and not stays:
        return []
    counts = np.zeros((len(totals), groups), np.int64)
    seats: list[int] = []
    for kind, (total, still) in enumerate(zip(totals, fixed, strict=True)):
        alone = [stay[:1] for stay in stays]
        for options in [alone] * still + [turns + stays] * ((total - still) // order):
            after = [counts[kind] + np.bincount(option, minlength=groups) for option in options]
            others = counts.sum(axis=0) - counts[kind]
            best = np.lexsort(([((a + others) ** 2).sum() for a in after], [a @ a for a in after]))
            counts[kind], seats = after[best[0]], seats + options[best[0]]
    # The commonest type only fills up.
    spread = np.vstack([counts.sum(axis=0), np.delete(counts, totals.argmax(), axis=0)])
    return seats if np.ptp(spread, axis=1).max() <= 1 else []

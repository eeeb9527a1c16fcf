"""Cyclic symmetry: a few base sessions, each developed into more by rotating the people."""

from collections import Counter
from collections.abc import Generator
from dataclasses import dataclass
from math import comb
from typing import NamedTuple

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.scoring.dealing import deal, random_draw, type_codes
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.search.cooling import COLD, SLICE, WARM
from boardmix.core.search.costs import guard_for
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import Array
from boardmix.core.search.kernel.orbits import Bases, anneal_bases
from boardmix.core.search.kernel.stream import NOISE, new_stream
from boardmix.core.search.walker import Step

_MOST_PEOPLE = 320
_MOST_BASES = 3
_MOST_SURPLUS = 2
_MOST_COPIES = 3


@dataclass(frozen=True)
class Cycle:
    """People rotate within their type, in orbits of `length`; `fixed` of them stand still.

    With several `copies`, what rotates is a family of that many twins, who never meet. Only one
    group in so many is annealed, and the others are the same group made of its members' twins.
    """

    length: int
    fixed: int
    bases: int
    sessions: tuple[int, ...]
    copies: int


class Symmetry(NamedTuple):
    heads: Array  # one person of each family
    turn: Array  # whom each person turns into
    twin: Array  # each person's next twin


def cycles_for(event: Event) -> list[Cycle]:
    """For the commonest shape of session, the most promising first."""
    people = len(event.people)
    groups, count = Counter(session.groups for session in event.sessions).most_common(1)[0]
    if people > _MOST_PEOPLE or not 1 < groups < people:
        return []
    alike = [at for at, session in enumerate(event.sessions) if session.groups == groups]
    totals = np.bincount(type_codes(event))
    cycles = [
        Cycle(length, fixed, bases, tuple(alike[: length * bases]), copies)
        for copies in range(1, _MOST_COPIES + 1)
        # Twins help only where a day without repeats might exist.
        if copies == 1 or (people <= groups**2 and groups > copies)
        if np.gcd.reduce([groups, *totals]) % copies == 0
        for length, fixed, bases in _rotations(totals // copies, groups // copies, count)
    ]
    return sorted(cycles, key=lambda c: (abs(c.length * c.bases - count), c.bases, c.fixed))


def _rotations(totals: Array, groups: int, count: int) -> list[tuple[int, int, int]]:
    """Each as its length, the fixed and the bases."""
    return [
        (length, fixed, bases)
        for length in range(3, count + _MOST_SURPLUS + 1)
        for bases in range(1, _MOST_BASES + 1)
        if count - 1 <= length * bases <= count + _MOST_SURPLUS
        # Two fixed people in one group would meet in every session.
        for fixed in range(int((totals % length).sum()), groups + 1, length)
        if fixed - (totals % length).sum() <= totals.max() and fixed < totals.sum()
    ]


def develop(
    encoded: Encoded, cycle: Cycle, hot: float, work: int, rng: np.random.Generator
) -> Generator[Step, None, tuple[Array, bool]]:
    """Anneal the base sessions. Returns the seating that they develop into, and whether it is at
    most one orbit of repeats away from perfect."""
    event, types = encoded.event, type_codes(encoded.event)
    people, groups = len(types), event.sessions[cycle.sessions[0]].groups
    heads, turn, twin = symmetry = _symmetry(types, cycle, rng)
    group_at = np.arange(len(heads)) * groups // people
    bases = _bases(encoded, cycle, symmetry, group_at, rng)
    order = cycle.length * cycle.copies
    target = _evenest(encoded, cycle.bases * cycle.length * pairs_when_even(people, groups))

    work_a_try = 6 + 9 * people // groups
    slices = max(8, work // SLICE)
    tries = work // slices // work_a_try + 1
    for done in range(slices):
        temperature = hot * WARM * (COLD / WARM) ** (done / slices)
        anneal_bases(bases, temperature * order, tries, target)
        yield Step(tries * work_a_try)
        if bases.costs[1] <= target:
            break
    one_repeat = encoded.weights.never + 2 * encoded.weights.square
    is_close = bool(bases.costs[1] - target <= order * one_repeat)

    seats = random_draw(event, rng)
    members = bases.best_members
    for number, at in enumerate(cycle.sessions):
        row = members[number % cycle.bases]
        for copy in range(cycle.copies):
            seats[at, row], row = group_at + copy * groups // cycle.copies, twin[row]
        if (number + 1) % cycle.bases == 0:
            members = turn[members]
    return seats, is_close


def _symmetry(types: Array, cycle: Cycle, rng: np.random.Generator) -> Symmetry:
    totals = np.bincount(types) // cycle.copies
    fixed = totals % cycle.length
    fixed[totals.argmax()] += cycle.fixed - fixed.sum()
    heads, turn, twin = [], np.arange(len(types)), np.arange(len(types))
    for kind, still in enumerate(fixed):
        families = rng.permutation(np.flatnonzero(types == kind)).reshape(-1, cycle.copies)
        orbits = families[still:].reshape(-1, cycle.length, cycle.copies)
        turn[orbits], twin[families] = np.roll(orbits, 1, axis=1), np.roll(families, 1, axis=1)
        heads.append(families[:, 0])
    return Symmetry(np.sort(np.concatenate(heads)), turn, twin)


def _pair_cost(encoded: Encoded, meetings: Array) -> Array:
    weights, settings = encoded.weights, encoded.settings
    cap = settings.max_meetings or guard_for(encoded.event, settings)
    excess = np.maximum(0, meetings - min(cap, int(meetings.max()))) if cap else 0
    cost: Array = weights.never * (meetings == 0) + weights.square * meetings**2
    return cost + 4 * (weights.never + weights.square) * excess


def _evenest(encoded: Encoded, meetings: int) -> int:
    pairs = comb(len(encoded.event.people), 2)
    each, more = divmod(meetings, pairs)
    return int(_pair_cost(encoded, np.array([each, each + 1])) @ [pairs - more, more])


def _bases(
    encoded: Encoded, cycle: Cycle, symmetry: Symmetry, group_at: Array, rng: np.random.Generator
) -> Bases:
    heads, turn, twin = symmetry
    types, people, order = type_codes(encoded.event), len(turn), cycle.length * cycle.copies
    # An orbit of pairs is known by its least member.
    image, least = np.arange(people), np.full((people, people), people**2)
    for step in range(1, order + 1):
        least = np.minimum(
            least, np.minimum.outer(image, image) * people + np.maximum.outer(image, image)
        )
        image = turn[image] if step % cycle.length else twin[turn[image]]
    orbit = np.unique(least, return_inverse=True)[1].reshape(people, people)
    upper = np.triu_indices(people, 1)
    pairs = np.bincount(orbit[upper], minlength=orbit.max() + 1)[:, None]
    meetings = np.arange(cycle.bases * cycle.length + 3) * (order // np.maximum(pairs, 1))
    costs = pairs * _pair_cost(encoded, meetings)

    sizes = np.bincount(group_at)
    members = np.empty((cycle.bases, len(heads)), np.int64)
    met = np.zeros(len(pairs), np.int64)
    for row in members:
        seats = deal(types[heads], len(sizes), rng)
        by_size = np.lexsort((seats, np.bincount(seats)[seats]))
        row[np.argsort(sizes[group_at], kind="stable")] = heads[by_size]
        one, other = heads[np.array(np.nonzero(np.triu(seats[:, None] == seats, 1)))]
        met += np.bincount(orbit[one, other], minlength=len(met))
    cost = costs[np.arange(len(met)), met].sum()
    return Bases(
        members=members,
        group_start=np.searchsorted(group_at, group_at),
        group_end=np.searchsorted(group_at, group_at, side="right"),
        types=types,
        twin=twin,
        orbit=orbit.astype(np.uint32),
        steps=np.diff(costs, axis=1, prepend=costs[:, :1]),
        met=met,
        best_members=members.copy(),
        costs=np.array([cost, cost]),
        stream=new_stream(rng),
        noise=NOISE,
    )

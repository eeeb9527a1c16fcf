"""Cyclic symmetry: a few base sessions, each developed into more by rotating the people."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from boardmix.core.drawing.dealing import type_codes
from boardmix.core.model.event import Event
from boardmix.core.search.kernel.records import Array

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


def symmetry_of(types: Array, cycle: Cycle, rng: np.random.Generator) -> Symmetry:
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

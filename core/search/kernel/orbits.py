"""Annealing the base sessions of a symmetric day, with a cost for each orbit of pairs.

The symmetry generates all other sessions from these, so the pairs of one orbit meet equally often.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from boardmix.core.search.kernel.records import Array, Ints, IntTable, KernelRecord
from boardmix.core.search.kernel.stream import NOISE_SIZE, below
from boardmix.core.search.kernel.units import Unit, inlined


@dataclass(frozen=True, eq=False)
class BaseSessions(KernelRecord):
    """The base sessions being annealed, their costs, and the best that they have been."""

    members: IntTable  # [base, place]: people, group after group
    group_start: Ints  # [place]: where that place's group begins
    group_end: Ints
    types: Ints  # [person]: only people of one type are swapped
    twin: Ints  # [person]: who stands for them in the next copy of each group
    orbit: Annotated[Array, np.uint32, 2]  # [person, person]: the pair's orbit
    steps: IntTable  # [orbit, n]: the cost of its n-th meeting in the base sessions
    met: Ints  # [orbit]
    best_members: IntTable
    costs: Ints  # now, and at best
    stream: Annotated[Array, np.uint64, 1]
    noise: Annotated[Array, np.float32, 1]


@inlined
def _replace(bases: BaseSessions, base: int, place: int, person: int) -> int:
    """Puts the person in a place of a base session, and returns the change in cost."""
    leaver, change = bases.members[base, place], 0
    for other in range(bases.group_start[place], bases.group_end[place]):
        if other != place:
            orbit = bases.orbit[leaver, bases.members[base, other]]
            change -= bases.steps[orbit, bases.met[orbit]]
            bases.met[orbit] -= 1
            orbit = bases.orbit[person, bases.members[base, other]]
            bases.met[orbit] += 1
            change += bases.steps[orbit, bases.met[orbit]]
    bases.members[base, place] = person
    return change


@Unit
def anneal_bases(bases: BaseSessions, temperature: float, tries: int, target: int) -> int:
    """Tries so many swaps at one temperature, and stops early if the cost reaches `target`."""
    count, people = bases.members.shape
    for _ in range(tries):
        base = below(bases.stream, count)
        here, there = below(bases.stream, people), below(bases.stream, people)
        one, other = bases.members[base, here], bases.members[base, there]
        arriving, leaving = other, one
        if bases.twin[one] != one:
            coins = below(bases.stream, 4)
            arriving = bases.twin[other] if coins & 1 else other
            leaving = bases.twin[one] if coins & 2 else one
        elif bases.group_start[here] == bases.group_start[there]:
            continue
        if here == there or bases.types[one] != bases.types[other]:
            continue
        change = _replace(bases, base, here, arriving) + _replace(bases, base, there, leaving)
        if change > temperature * bases.noise[below(bases.stream, NOISE_SIZE)]:
            _replace(bases, base, here, one)
            _replace(bases, base, there, other)
            continue
        bases.costs[0] += change
        if bases.costs[0] < bases.costs[1]:
            bases.costs[1] = bases.costs[0]
            for base in range(count):
                for place in range(people):
                    bases.best_members[base, place] = bases.members[base, place]
            if bases.costs[1] <= target:
                break
    return 0

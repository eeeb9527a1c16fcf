"""Symmetries under which a few base sessions develop into many, by cycling the people.

This is the difference method of design theory. `annealing/bases.py` anneals the base sessions, and
`symmetries.py` compares this search with the others.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from boardmix.core.drawing.dealing import type_codes
from boardmix.core.model.event import Event
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.symmetries import fixed_by_type, successors


@dataclass(frozen=True)
class BaseSessionParams:
    """Which schemes are worth a run."""

    # The table of orbits has an entry for each pair of people.
    most_people: int = 320
    # With a shorter period or more base sessions, the search is hardly smaller than the day's.
    least_period: int = 3
    most_bases: int = 3
    # Sessions that a scheme may fall short of the day, which are annealed freely, and that it may
    # go beyond it, which are dropped. With more, little of its evenness is left.
    most_missing: int = 1
    most_surplus: int = 2
    # Twins or triplets: the kernel's moves reach no further members of a family.
    most_copies: int = 3


PARAMS = BaseSessionParams()


@dataclass(frozen=True)
class BaseSessionScheme:
    """The form of a symmetry, before it is drawn who goes where in it.

    People cycle within their type with this `period`, but for so many `fixed`. Each of the `bases`
    develops into `period` sessions, and those fill the day's `sessions`.

    With several `copies`, what cycles is a family of that many twins, who never meet. Only one
    group in so many is annealed, and the others are the same group made of its members' twins.
    """

    period: int
    fixed: int
    bases: int
    sessions: tuple[int, ...]
    copies: int

    @property
    def order(self) -> int:
        """The number of images of a seat."""
        return self.period * self.copies


class Permutations(NamedTuple):
    """Who goes where under a scheme."""

    heads: Array  # one person of each family
    successor: Array  # [person]: who has their seat in the next session from the same base
    twin: Array  # [person]: their next twin


def base_session_schemes(event: Event) -> list[BaseSessionScheme]:
    """Lists the schemes for the commonest shape of session, the most promising first."""
    people = len(event.people)
    groups, count = Counter(session.groups for session in event.sessions).most_common(1)[0]
    if people > PARAMS.most_people or not 1 < groups < people:
        return []
    alike = tuple(at for at, session in enumerate(event.sessions) if session.groups == groups)
    totals = np.bincount(type_codes(event))
    schemes: list[BaseSessionScheme] = []
    for copies in range(1, PARAMS.most_copies + 1):
        # Twins help only where a day without repeats might exist.
        may_help = copies == 1 or (people <= groups**2 and groups > copies)
        if may_help and np.gcd.reduce([groups, *totals]) % copies == 0:
            schemes += _schemes(totals // copies, groups // copies, alike, copies)

    def promise(scheme: BaseSessionScheme) -> tuple[int, ...]:
        misfit = abs(scheme.period * scheme.bases - count)
        return misfit, scheme.bases, scheme.fixed

    return sorted(schemes, key=promise)


def _schemes(
    families: Array, groups: int, sessions: tuple[int, ...], copies: int
) -> Iterator[BaseSessionScheme]:
    """Yields the schemes for so many families of each type, in so many annealed groups."""
    fewest, most = len(sessions) - PARAMS.most_missing, len(sessions) + PARAMS.most_surplus
    periods = range(PARAMS.least_period, most + 1)
    for period, bases in product(periods, range(1, PARAMS.most_bases + 1)):
        if fewest <= period * bases <= most:
            left_over = int((families % period).sum())
            # Two fixed people in one group would meet in every session.
            for fixed in range(left_over, groups + 1, period):
                if fixed - left_over <= families.max() and fixed < families.sum():
                    filled = sessions[: period * bases]
                    yield BaseSessionScheme(period, fixed, bases, filled, copies)


def draw_permutations(
    types: Array, scheme: BaseSessionScheme, rng: np.random.Generator
) -> Permutations:
    """Puts the people of each type into families and cycles at random."""
    totals = np.bincount(types) // scheme.copies
    left_over = int((totals % scheme.period).sum())
    heads, successor, twin = [], np.arange(len(types)), np.arange(len(types))
    for kind, fixed in enumerate(fixed_by_type(totals, scheme.period, scheme.fixed - left_over)):
        members = rng.permutation(np.flatnonzero(types == kind))
        twin[members] = successors(members, scheme.copies, step=-1)
        families = members.reshape(-1, scheme.copies)
        successor[families[fixed:]] = successors(families[fixed:], scheme.period, step=-1)
        heads.append(families[:, 0])
    return Permutations(np.sort(np.concatenate(heads)), successor, twin)

"""A design with a symmetry, as an exact cover of the orbits of pairs and of seats."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import comb

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.cover_kernel import BARRED, BLANK
from boardmix.core.search.starts.designs.symmetry import SymmetryGroup, subgroups

_MOST_FIXED = 400_000  # groups to look at in one go


@dataclass(frozen=True, eq=False)
class Template:
    """The form of a design to be sought: its symmetry group, and how its rounds arise.

    Each of `bases` is the subgroup that fixes one base round. If they make fewer than `rounds`
    rounds, the others are lone: the translates of one group, with a member in each layer.

    With no bases it is a transversal design, in which all of different layers meet, but for extras.
    The kinds of group are numbered as the bases, and the lone kind comes last.
    """

    symmetry: SymmetryGroup
    size: int
    rounds: int = 0
    bases: tuple[Array, ...] = ()

    @cached_property
    def lone_rounds(self) -> int:
        """How many rounds are the translates of a single group."""
        return self.rounds - sum(self.symmetry.order // len(base) for base in self.bases)

    @cached_property
    def slack(self) -> int:
        """How many pairs need not meet."""
        people = self.symmetry.people
        return comb(people, 2) - self.rounds * people * (self.size - 1) // 2 if self.bases else 0

    @cached_property
    def pairs(self) -> Array:
        """The item of each two people."""
        symmetry = self.symmetry
        codes = symmetry.pair_orbits.copy()
        np.fill_diagonal(codes, -1)
        if not self.bases:
            moving = symmetry.people - symmetry.extras
            codes[symmetry.layer_of[:, None] == symmetry.layer_of] = codes[moving:, moving:] = -1
        is_code = np.bincount(codes.ravel() + 1) > 0
        return np.asarray(np.cumsum(is_code)[codes + 1] - 1 + BARRED)

    @cached_property
    def first_seat(self) -> int:
        """The first item that is an orbit of seats. Those before it are orbits of pairs."""
        return int(self.pairs.max()) + 1

    @cached_property
    def seats(self) -> Array:
        """The item of each kind and person."""
        seats, first = [], self.first_seat
        for base in self.bases:
            seats.append(first + np.unique(base.min(axis=0), return_inverse=True)[1])
            first = seats[-1].max() + 1
        if self.lone_rounds or not self.bases:
            seats.append(np.full(self.symmetry.people, BLANK))
        return np.array(seats)

    @cached_property
    def sizes(self) -> Array:
        """By item, how many pairs or seats are in the orbit."""
        pairs = np.bincount(self.pairs.ravel()) // 2
        sizes = np.append(pairs, np.bincount(self.seats.ravel())[len(pairs) :])
        sizes[[BLANK, BARRED]] = 0
        return sizes

    @cached_property
    def fixed(self) -> tuple[Array, Array]:
        """The groups that some symmetry fixes, as members and then the kind, and their items."""
        groups = [np.empty((0, self.size + 1), int)]
        items = [np.empty((0, self.size + comb(self.size, 2)), int)]
        for kind in range(len(self.seats)):
            for members in self._fixed_groups(kind):
                used = np.sort(self._items(kind, members))
                used[:, 1:][used[:, 1:] == used[:, :-1]] = BLANK
                first = np.unique(used, axis=0, return_index=True)[1]
                groups.append(np.column_stack([members[first], np.full(len(first), kind)]))
                items.append(used[first])
        return np.vstack(groups), np.vstack(items)

    def _stabiliser(self, kind: int) -> Array:
        return self.bases[kind] if kind < len(self.bases) else self.symmetry.maps

    def _fixed_groups(self, kind: int) -> Iterator[Array]:
        """Yields, for each subgroup, those unions of its orbits that can be groups."""
        for subgroup in subgroups(self._stabiliser(kind)):
            heads, lengths = np.unique(subgroup.min(axis=0), return_counts=True)
            unions = {0: np.empty((1, 0), int)}  # by size
            for length in np.unique(lengths[lengths <= self.size]).tolist():
                orbits = np.sort(subgroup[:, heads[lengths == length]].T)
                orbits = self._fitting(kind, orbits[:, :: len(subgroup) // length], len(subgroup))
                for count, groups in list(unions.items()):
                    after = np.full(len(groups), -1)
                    for total in range(count + length, self.size + 1, length):
                        old, new = np.nonzero(orbits[:, 0] > after[:, None])
                        if len(old) > _MOST_FIXED:
                            break
                        groups = np.hstack([groups[old], orbits[new]])
                        groups = self._fitting(kind, groups, len(subgroup))
                        after = groups[:, -length]
                        unions[total] = np.vstack([unions.get(total, groups[:0]), groups])
            if len(unions.get(self.size, ())):
                yield unions[self.size]

    def _items(self, kind: int, groups: Array) -> Array:
        one, other = np.triu_indices(groups.shape[1], 1)
        return np.hstack([self.pairs[groups[:, one], groups[:, other]], self.seats[kind, groups]])

    def _fitting(self, kind: int, groups: Array, fixers: int) -> Array:
        """Keeps the groups whose images would use each of their items exactly once."""
        if kind == len(self.bases):
            groups = groups[np.diff(np.sort(self.symmetry.layer_of[groups])).all(axis=1)]
        items = self._items(kind, groups)
        uses = (items[:, :, None] == items[:, None]).sum(axis=2)
        order = np.where(items < self.first_seat, self.symmetry.order, len(self._stabiliser(kind)))
        fits = (uses * order == fixers * self.sizes[items]) | (items == BLANK)
        return np.asarray(groups[fits.all(axis=1)])

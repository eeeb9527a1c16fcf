"""Groups of permutations of the people: translations by a ring, and affine maps.

Person `layer * len(ring) + x` stands at x in a layer. The extras come after the layers, and no
translation moves them.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.rings import Ring


@dataclass(frozen=True)
class AffineMap:
    """A permutation of the people that keeps their layers whole.

    Multiplies by `unit`, adds each layer's `shifts`, and permutes the layers and the extras. What
    is not given stays.
    """

    unit: int
    layers: tuple[int, ...] = ()
    extras: tuple[int, ...] = ()
    shifts: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class SymmetryGroup:
    """All the permutations that a ring's translations and the `generators` make."""

    ring: Ring
    layers: int
    extras: int = 0
    generators: tuple[AffineMap, ...] = ()

    @property
    def people(self) -> int:
        return self.layers * len(self.ring) + self.extras

    @property
    def order(self) -> int:
        """The number of permutations in the group."""
        return len(self.ring) * len(self.maps)

    @cached_property
    def layer_of(self) -> Array:
        """Each person's layer. The extras are dealt to the layers in turn."""
        layers = np.arange(self.layers)
        return np.append(layers.repeat(len(self.ring)), np.arange(self.extras) % self.layers)

    @cached_property
    def translations(self) -> Array:
        """Each person's image, by [element of the ring, person]."""
        still = np.arange(self.people - self.extras, self.people)
        moved = [self.ring.plus + layer * len(self.ring) for layer in range(self.layers)]
        return np.hstack([*moved, np.tile(still, (len(self.ring), 1))])

    @cached_property
    def maps(self) -> Array:
        """The permutations that the generators make, the identity first."""
        return generated([self._permutation(each) for each in self.generators], self.people)

    @cached_property
    def pair_orbits(self) -> Array:
        """For each two people, the code of the least pair in their orbit."""
        people, length = self.people, len(self.ring)
        person, moving = np.arange(people), people - self.extras
        origin = np.where(person < moving, person - person % length, person)
        others = self.translations[self.ring.negative[person % length]]
        others[moving:] = origin
        codes = origin[:, None] * people + others
        return least_under(self.maps, np.minimum(codes, codes.T))

    def _permutation(self, each: AffineMap) -> Array:
        length = len(self.ring)
        layers = np.array(each.layers or range(self.layers))[:, None] * length
        shifts = np.array(each.shifts or [0])[:, None]
        moved = layers + self.ring.plus[shifts, self.ring.times[each.unit]]
        return np.append(moved, np.array(each.extras or range(self.extras), int) + moved.size)


def cycled(count: int, cycle: int) -> tuple[int, ...]:
    """Makes the permutation of `count` things with as many cycles of this length as fit."""
    whole = count - count % cycle
    return tuple(at - at % cycle + (at + 1) % cycle if at < whole else at for at in range(count))


def generated(generators: list[Array], people: int) -> Array:
    """Lists the group that these permutations generate, the identity first."""
    elements = [np.arange(people)]
    known = {elements[0].tobytes()}
    for element in elements:
        for generator in generators:
            if (key := (composed := generator[element]).tobytes()) not in known:
                known.add(key)
                elements.append(composed)
    return np.array(elements)


def least_under(group: Array, codes: Array) -> Array:
    """Gives, for each two people, the least of the codes of their images."""
    least = codes
    for element in group[1:]:
        least = np.minimum(least, codes[element][:, element])
    return least


def subgroups(group: Array) -> list[Array]:
    """Lists the subgroups that one or two elements generate, but for the trivial one."""
    found: dict[frozenset[bytes], Array] = {}

    def note(*generators: Array) -> None:
        subgroup = generated(list(generators), group.shape[1])
        found.setdefault(frozenset(element.tobytes() for element in subgroup), subgroup)

    for element in group[1:]:
        note(element)
    cyclic = [subgroup[1] for subgroup in found.values()]
    for at, one in enumerate(cyclic):
        for other in cyclic[:at]:
            note(one, other)
    return list(found.values())

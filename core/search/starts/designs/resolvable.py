"""Symmetries under which to search for a schedule in which nearly everyone meets everyone."""

from collections.abc import Iterator

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs import cover
from boardmix.core.search.starts.designs.design import Design, renumbered
from boardmix.core.search.starts.designs.rings import fields, residues, rings
from boardmix.core.search.starts.designs.symmetry import AffineMap, SymmetryGroup, cycled
from boardmix.core.search.starts.designs.template import Template

# By size, the most groups that a search can be expected to find, and the most in a round.
_MOST_BASE_GROUPS = {3: 46, 4: 11}
_MOST_GROUPS = 66


def resolvable(groups: int, size: int) -> Iterator[Design]:
    """Yields a search for the longest possible schedule of threes or fours, if there is hope."""
    if size in _MOST_BASE_GROUPS and size + 1 < groups <= _MOST_GROUPS:
        rounds = (groups * size - 1) // (size - 1)
        if templates := _templates(groups, size, rounds):
            yield Design("exact cover", rounds, cover.covered(templates, _developed), cover.KERNELS)


def _templates(groups: int, size: int, rounds: int) -> list[Template]:
    """Lists the templates for a shape that leave few enough base groups to find."""
    extras = groups * size - (size - 1) * rounds
    symmetries = _for_threes(groups, rounds, extras) if size == 3 else _for_fours(rounds, extras)
    found = [
        Template(symmetry, size, rounds, (symmetry.maps,) * max(1, symmetry.layers // (size - 1)))
        for symmetry in symmetries
        if groups <= _MOST_BASE_GROUPS[size] * len(symmetry.maps)
    ]
    if (groups, size) == (8, 4):
        found.append(_eight_groups_of_four())
    return found


def _for_threes(groups: int, rounds: int, extras: int) -> Iterator[SymmetryGroup]:
    """Yields the symmetry groups to try for threes.

    The remainders say where a count of odd differences, or of mixed ones, rules a family out.
    """
    ring = residues(rounds)
    if extras == 2 and rounds % 4 == 3:
        yield SymmetryGroup(ring, 2, 2, (AffineMap(ring.one, (1, 0), (1, 0)),))
    elif extras == 2 or rounds % 2:
        yield SymmetryGroup(ring, 2, extras)
    else:
        yield SymmetryGroup(residues(groups), 3)
    if rounds % 2 == 0 and groups < 10:  # too small for so much symmetry, perhaps
        yield SymmetryGroup(residues(rounds // 2), 4, extras)
    ring = fields(groups)
    for unit in ring.multipliers:
        if ring.order_of(unit) == 3 and ring.fixed_by(unit) <= 2:
            yield SymmetryGroup(ring, 3, 0, (AffineMap(unit, cycled(3, 3)),))


def _for_fours(rounds: int, extras: int) -> Iterator[SymmetryGroup]:
    """Yields the symmetry groups to try for fours.

    A map of order three cycles the layers. Negation may halve the search again.
    """
    for ring in rings(rounds):
        minus = AffineMap(int(ring.negative[ring.one]), extras=cycled(extras, 2))
        roots = [unit for unit in ring.multipliers if ring.order_of(unit) == 3]
        # Without a multiplier, two extras would need the same three companions.
        if not roots and extras != 2:
            roots = [ring.one]
        for unit in roots:
            yield SymmetryGroup(
                ring, 3, extras, (AffineMap(unit, cycled(3, 3), cycled(extras, 3)),)
            )
            if extras == 3:
                yield SymmetryGroup(ring, 3, extras, (AffineMap(unit, cycled(3, 3)), minus))


def _eight_groups_of_four() -> Template:
    """Gives a template for exactly one shape: 32 people in 10 rounds of 8 groups.

    That is the original social golfer problem. People are four layers of GF(8). Since x + x = 0
    there, two people of a layer can only meet in a round that their difference fixes. Three
    hyperplanes with a common axis hold every difference, and one more round is fixed by all.

    The idea needs a power of two, and the next, 16 groups, has more base groups than the search can
    be expected to find.
    """
    groups, size, rounds = 8, 4, 10
    symmetry = SymmetryGroup(fields(groups), size)
    planes = [[(x & mask).bit_count() % 2 == 0 for x in range(groups)] for mask in (1, 2, 3, 0)]
    return Template(symmetry, size, rounds, tuple(symmetry.translations[at] for at in planes))


def _developed(template: Template, groups: Array) -> Array:
    """Makes the schedule: all the images of the base rounds, then those of the lone ones."""
    symmetry, members, kinds = template.symmetry, groups[:, :-1], groups[:, -1]
    moves = symmetry.translations
    rounds = [base[:, members[kinds == kind]] for kind, base in enumerate(template.bases)]
    rounds += [moves[:, group] for group in members[kinds == len(template.bases)]]
    found: dict[bytes, Array] = {}
    for seated in rounds:
        for element in symmetry.maps:
            images = moves[:, element[seated.reshape(-1, template.size)]]
            leaders = np.empty_like(moves)  # each person's group, known by its least member
            leaders[np.arange(len(moves))[:, None, None], images] = images.min(2, keepdims=True)
            if leaders[0].tobytes() not in found:
                found |= {row.tobytes(): row for row in leaders}
    return renumbered(np.array(list(found.values())))

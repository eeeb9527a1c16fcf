"""Difference packings: matrices in which any two rows differ by another element in every column.

Each column, translated by every element of a ring, is a round. A symmetry of the matrix leaves
fewer columns to find.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import product, starmap
from math import ceil

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import new_stream
from boardmix.core.search.starts.designs.design import (
    BuildStep,
    Design,
    by_turns,
    completed,
    schedule_of,
)
from boardmix.core.search.starts.designs.packing_kernel import CLASHES, Packing, mend_packing
from boardmix.core.search.starts.designs.rings import field_orders, fields, is_prime_power, residues
from boardmix.core.search.starts.designs.symmetry import AffineMap, SymmetryGroup, cycled
from boardmix.core.search.starts.designs.template import Template


@dataclass(frozen=True)
class PackingParams:
    """Where difference packings are sought, and for how long."""

    # The tables of orbits grow with the square of the people.
    most_people: int = 640
    # The only smaller order without a field, 6, has too few elements to pack.
    fewest_groups: int = 10
    # The most rounds that a packing with blanks promises. Each has one blank.
    most_blanks: int = 6
    # Steps of tabu search before other searches, and a stop, get their chance.
    steps_a_slice: int = 1_000_000
    # Slices after which a run is given up for a new random start.
    slices_a_start: int = 12
    # Python's own time is charged in steps too: for each pair of people when setting up,
    steps_a_pair: int = 60
    # and for each random start.
    steps_a_start: int = 150_000
    # Steps to spend on one more round, when even that would not fill the day.
    steps_without_gain: int = 150_000_000


_PARAMS = PackingParams()


def packings(groups: int, size: int, wanted: int) -> Iterator[Design]:
    """Yields a search for a packing, if the groups are too large for a multiplication table."""
    if _PARAMS.fewest_groups <= groups <= _PARAMS.most_people // size and size > min(
        field_orders(groups)
    ):
        # Fitted to what the search finds, with a round to spare.
        reach = min(groups - 1, ceil(groups * (4.5 / size) ** 0.55) + 1)
        rounds = min(wanted, reach)
        templates = cache(partial(_templates, groups, size))
        build = partial(_climb, templates, rounds, reach, wanted > reach)
        yield Design("difference packing", rounds, build, (mend_packing,), rounds, is_gradual=True)


def short_squares(groups: int, wanted: int) -> Iterator[Design]:
    """Yields a search for a packing with blanks, if the number of groups has no field.

    For one fewer in a group than there are groups. The rounds are the rows of a matrix over a ring
    of that size, and each has a blank, where the people of that column are the last group.
    """
    if groups**2 <= _PARAMS.most_people and not is_prime_power(groups):
        rounds = min(wanted, _PARAMS.most_blanks)
        build = partial(_with_blanks, groups - 1, rounds)
        yield Design("packing with blanks", rounds, build, (mend_packing,), is_gradual=True)


def _with_blanks(size: int, rounds: int, rng: np.random.Generator) -> Iterator[BuildStep]:
    for rows in range(min(3, rounds), rounds + 1):
        template, found = Template(SymmetryGroup(residues(size), rows, rows), rows), None
        while found is None:
            found = yield from _packed(template, size + 1, False, rng)
        people = template.symmetry.translations[:, found].reshape(-1, rows).T
        yield completed(np.where(people < rows * size, people % size, size))


def _templates(groups: int, size: int) -> list[Template]:
    """Lists the symmetries to try: none but translations, multipliers, and cycles of the rows."""
    ring = fields(groups)
    maps = [AffineMap(ring.one)]
    maps += [
        AffineMap(unit)
        for unit in ring.multipliers
        if 1 < ring.order_of(unit) <= 3 and ring.fixed_by(unit) <= 2
    ]
    maps += [AffineMap(ring.one, cycled(size, c)) for c in range(2, size + 1) if size % c <= 1]
    return [Template(SymmetryGroup(ring, size, 0, (each,)), size) for each in maps]


def _climb(
    templates: Callable[[], list[Template]],
    rounds: int,
    reach: int,
    is_hopeless: bool,
    rng: np.random.Generator,
) -> Iterator[BuildStep]:
    """Yields ever longer packings.

    Each symmetry in turn tries for more rounds than any has found, with and without a column of
    zeros, which it maps to itself.
    """
    found = min(rounds - 1, reach // 2)

    def climb(template: Template, has_zero: bool) -> Iterator[BuildStep]:
        symmetry = template.symmetry
        yield BuildStep(_PARAMS.steps_a_pair * symmetry.people**2)
        zero, order = np.arange(template.size) * len(symmetry.ring), len(symmetry.maps)
        # Under a multiplier, no other column can have a difference of zero.
        is_free = (template.sizes[template.pairs[zero[0], zero[1:]]] < symmetry.order).all()
        while has_zero or not is_free:
            zeros = 1 if has_zero else 0
            count = (found - zeros) // order + 1
            most = reach + 1 if reach < len(symmetry.ring) - 1 else reach
            if count * order + zeros > most or not count:
                return
            before, search = found, _packed(template, count, has_zero, rng)
            try:
                while found == before:
                    yield next(search)
            except StopIteration as end:
                if end.value is not None:
                    columns = symmetry.maps[:, end.value].reshape(-1, template.size)
                    if has_zero:
                        columns = np.vstack([columns, zero])
                    yield completed(schedule_of(symmetry.translations[:, columns].swapaxes(0, 1)))

    plain, *others = templates()
    searches = [climb(plain, False), *starmap(climb, product(others, (False, True)))]
    idle = 0
    for step in by_turns([searches[at] for at in rng.permutation(len(searches))]):
        yield step
        idle = 0 if step.rounds else idle + step.work
        found = max(found, step.rounds)
        if found >= rounds or (is_hopeless and idle > _PARAMS.steps_without_gain):
            return


def _packed(
    template: Template, count: int, has_zero: bool, rng: np.random.Generator
) -> Generator[BuildStep, None, Array | None]:
    """Searches once from a random start, and returns the columns or None.

    It looks for `count` columns beside any of zeros. Each extra is put in a column of its own.
    """
    symmetry, pairs = template.symmetry, template.pairs
    length, (one, other) = len(symmetry.ring), np.triu_indices(template.size, 1)
    zero, extras = np.arange(template.size) * length, np.arange(symmetry.extras)
    members = zero + rng.integers(length, size=(count, template.size))
    members[extras, extras] = template.size * length + extras
    taken = template.sizes < symmetry.order
    taken[pairs[zero[one], zero[other]]] |= has_zero
    uses = taken + np.bincount(pairs[members[:, one], members[:, other]].ravel(), None, len(taken))
    packing = Packing(
        length=length,
        pair_item=pairs.astype(np.uint16),
        members=members,
        uses=uses.astype(np.int32),
        free_at=np.zeros((count, symmetry.people), np.int64),
        costs=np.zeros(length, np.int32),
        tally=np.array([(uses * (uses - 1) // 2).sum(), 0], np.int64),
        stream=new_stream(rng),
    )
    yield BuildStep(_PARAMS.steps_a_start)
    for _ in range(_PARAMS.slices_a_start):
        yield BuildStep(mend_packing(packing, _PARAMS.steps_a_slice))
        if not packing.tally[CLASHES]:
            return members
    return None

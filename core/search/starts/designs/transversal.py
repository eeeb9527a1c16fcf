"""Transversal designs of orders that have no field: any two of different rows share one block.

Under translation by a ring, the base blocks are a difference matrix. With a hole of extra points in
each row they are a quasi-difference matrix, and a smaller design fills the hole.
"""

from collections.abc import Iterator
from functools import partial
from math import comb, prod

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs import cover
from boardmix.core.search.starts.designs.design import Design, followed_by, schedule_of
from boardmix.core.search.starts.designs.rings import Ring, factors, field_orders, fields, residues
from boardmix.core.search.starts.designs.symmetry import AffineMap, SymmetryGroup, cycled
from boardmix.core.search.starts.designs.template import Template

_MOST_ROWS, _MOST_ORDER = 6, 66
_MOST_ORBITS = 180  # of pairs, beyond which a search is hopeless
_LEAST_ORDER = 10  # 2 and 6 have none of four rows


def transversal(groups: int, size: int) -> Iterator[Design]:
    """Yields a search for as many rounds as groups, where multiplication does not give them."""
    if min(field_orders(groups)) < size <= _MOST_ROWS and _LEAST_ORDER <= groups <= _MOST_ORDER:
        symmetries = [*_without_hole(groups, size), *_with_hole(groups, size + 1)]
        if templates := _promising(symmetries, groups):
            build = cover.covered(templates, partial(_resolved, size))
            yield Design("transversal design", groups, build, cover.KERNELS, row_rounds=groups)


def squares(groups: int, rounds: int) -> Iterator[Design]:
    """Yields searches for as many in a group as there are groups.

    People are the blocks of a transversal design, and rounds are its rows.
    """
    for rows in range(min(rounds, _MOST_ROWS), max(3, min(field_orders(groups)) + 1), -1):
        for design in transversal(groups, rows - 1):
            build = followed_by(design.build, _transposed)
            yield Design("orthogonal Latin squares", rows, build, design.kernels)


def _promising(symmetries: list[SymmetryGroup], order: int) -> list[Template]:
    """Makes templates of the symmetry groups that leave few enough orbits to search."""
    return [
        Template(symmetry, symmetry.layers, order)
        for symmetry in symmetries
        if comb(symmetry.layers, 2) * order**2 <= _MOST_ORBITS * symmetry.order
    ]


def _without_hole(order: int, rows: int) -> Iterator[SymmetryGroup]:
    """Yields symmetry groups for a difference matrix. There is none of twice an odd order."""
    if order % 4 == 2:
        return
    ring = fields(order)
    yield SymmetryGroup(ring, rows)
    if rows < _MOST_ROWS:
        yield SymmetryGroup(ring, rows, 0, (AffineMap(ring.one, cycled(rows, rows)),))
    for unit in ring.multipliers:
        if ring.order_of(unit) in (2, 3, 4) and ring.fixed_by(unit) == 1:
            yield SymmetryGroup(ring, rows, 0, (AffineMap(unit),))
    yield from _sheared(ring, rows, 0)


def _with_hole(order: int, rows: int) -> Iterator[SymmetryGroup]:
    """Yields symmetry groups for a quasi-difference matrix, for each size of hole."""
    for hole in range(1, order // (rows - 1) + 1) if rows <= _MOST_ROWS else ():
        if hole > 1 and min(field_orders(hole)) < rows - 1:
            continue
        yield from _sheared(fields(order - hole), rows, hole)
        ring = residues(order - hole)
        if rows < _MOST_ROWS and order % 4 == 2 and (hole > 1 or rows > 4) and hole <= rows:
            yield SymmetryGroup(ring, rows, rows * hole)
            for unit in ring.multipliers:
                for cycle in {rows, 3} & {ring.order_of(unit), rows}:
                    if cycle % ring.order_of(unit) == 0:
                        layers = cycled(rows, cycle)
                        extras = tuple(at * rows + row for at in range(hole) for row in layers)
                        yield SymmetryGroup(
                            ring, rows, rows * hole, (AffineMap(unit, layers, extras),)
                        )


def _sheared(ring: Ring, rows: int, hole: int) -> Iterator[SymmetryGroup]:
    """Yields symmetry groups that move each row by an amount of its own.

    In a field of order pᵃ within the ring, row i may also be moved by wⁱ·t, for each t in a
    subspace of order pᵃ⁻¹. The points of a hole are that subspace.
    """
    for at, (prime, exponent) in enumerate(factors(len(ring))):
        field, stride = fields(prime**exponent), prod(field_orders(len(ring))[at + 1 :])
        if exponent > 1 and len(field) >= rows and hole in (0, len(field) // prime):
            factors_by_row = [0, *field.powers(field.multipliers[-1])][:rows]
            maps = tuple(
                AffineMap(
                    ring.one,
                    extras=tuple((field.plus[t, :hole, None] * rows + np.arange(rows)).ravel()),
                    shifts=tuple(field.times[t, factors_by_row] * stride),
                )
                for t in prime ** np.arange(exponent - 1)
            )
            yield SymmetryGroup(ring, rows, rows * hole, maps)


def _resolved(size: int, template: Template, groups: Array) -> Array:
    """Makes the schedule in which the blocks through each point of a last row are a round."""
    symmetry, rows, length = template.symmetry, template.size, len(template.symmetry.ring)
    images = symmetry.translations[:, symmetry.maps[:, groups[:, :-1]]].reshape(-1, rows)
    blocks = np.unique(np.sort(images), axis=0)
    blocks = np.take_along_axis(blocks, np.argsort(symmetry.layer_of[blocks]), axis=1)
    points = np.where(blocks < rows * length, blocks % length, blocks // rows)
    if not symmetry.extras:  # the translates of a block, which have the same differences
        differences = symmetry.ring.plus[points[:, 1], symmetry.ring.negative[points[:, 0]]]
        points = np.column_stack([points, differences])
    else:
        points = np.vstack([points, length + _multiplied(symmetry.extras // rows, rows)])
    order = template.rounds
    members = points[np.argsort(points[:, -1]), :size] + np.arange(size) * order
    return schedule_of(members.reshape(order, order, size))


def _multiplied(order: int, rows: int) -> Array:
    """Lists the blocks of the design that multiplication gives."""
    if order == 1:
        return np.zeros((1, rows), int)
    ring, (x, y) = fields(order), np.divmod(np.arange(order**2), order)
    return np.column_stack([x, *ring.plus[y, ring.times[ring.slopes[: rows - 1]][:, x]]])


def _transposed(schedule: Array) -> Array:
    """Makes each group of each round a person."""
    order = len(schedule)
    members = np.argsort(schedule, kind="stable").reshape(order**2, -1) % order
    return np.vstack([members.T, np.arange(order).repeat(order)])

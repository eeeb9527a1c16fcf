"""Schedules in which everyone meets everyone exactly once, and that a formula gives."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import Design, at_once, renumbered, schedule_of
from boardmix.core.search.starts.designs.rings import Ring, field_orders, fields, is_prime_power


def formulas(groups: int, size: int) -> Iterator[Design]:
    """Yields each direct construction that fits this number and size of groups."""
    people = groups * size
    rounds, rest = divmod(people - 1, size - 1)
    if rest:
        return
    if size == 2:
        yield Design("round robin", rounds, at_once(_round_robin, rounds))
    if size == 3 and _has_roots(rounds, 6):
        yield Design("Kirkman system on two layers", rounds, at_once(_two_layers, rounds))
    if size == 3 and _has_roots(groups, 6):
        yield Design("Kirkman system on three layers", rounds, at_once(_three_layers, groups))
    if size == 4 and _has_roots(rounds, 4):
        yield Design("Moore's fours", rounds, at_once(_fours, rounds))
    if size > 4 and rounds == (size - 1) ** 2 and is_prime_power(size - 1):
        yield Design("Hermitian unital", rounds, at_once(_unital, size - 1))
    if size > 4 and groups == (size - 1) ** 2 + 1 and is_prime_power(size - 1):
        yield Design("parallelism", rounds, at_once(_parallelism, size - 1))
    if size > 2 and size.bit_count() == (rounds - 1).bit_count() == 1 and rounds > size:
        yield Design("Denniston arc", rounds, at_once(_arc, rounds - 1, size))


def _has_roots(order: int, degree: int) -> bool:
    """Tells whether each field in the ring of this order has roots of unity of this degree."""
    return order > 1 and all(part % degree == 1 for part in field_orders(order))


def _roots(ring: Ring, degree: int) -> tuple[list[int], list[int]]:
    """Finds the roots of unity that fix nothing but zero, and one element of each orbit."""
    roots = next(
        powers
        for powers in map(ring.powers, ring.units)
        if len(powers) == degree
        and all(ring.plus[root, ring.negative[ring.one]] in ring.units for root in powers[1:])
    )
    return roots, [int(least) for least in np.unique(ring.times[roots].min(axis=0))[1:]]


def _translated(ring: Ring, base: list[list[int]], layers: int) -> Array:
    """Develops the base round under every translation. People beyond the layers stay put."""
    layer, x = np.divmod(np.array(base), len(ring))
    return schedule_of(layer * len(ring) + np.where(layer < layers, ring.plus[:, x], x))


def _round_robin(rounds: int) -> Array:
    """Builds the circle schedule of pairs, for one person more than there are rounds."""
    seat = (np.arange(rounds) - np.arange(rounds)[:, None]) % rounds
    return np.pad(np.minimum(seat, rounds - seat), ((0, 0), (0, 1)))


def _fours(order: int) -> Array:
    """Builds fours of 3q + 1 people.

    Each group has ±x in one layer and ±ix in the next, where i² = −1.
    """
    ring = fields(order)
    roots, leaders = _roots(ring, 4)
    base = [[0, order, 2 * order, 3 * order]] + [
        [(layer + shift % 2) % 3 * order + ring.times[x, root] for shift, root in enumerate(roots)]
        for x, layer in product(leaders, range(3))
    ]
    return _translated(ring, base, 3)


def _two_layers(order: int) -> Array:
    """Builds threes of 2q + 1 people (Ray-Chaudhuri and Wilson, 1971).

    The second layer is cut into hexagons. A group is a side of one with its midpoint in the first
    layer, or a triangle of what is left.
    """
    ring = fields(order)
    roots, leaders = _roots(ring, 6)
    half = int(np.argmax(ring.plus.diagonal() == ring.one))
    base = [[0, order, 2 * order]]
    for x in leaders:
        sides = ring.times[x, roots].reshape(3, 2)
        midpoints = ring.times[half, ring.plus[sides[:, 0], sides[:, 1]]]
        base += np.column_stack([midpoints, order + sides]).tolist()
        base.append(list(ring.negative[midpoints]))
    return _translated(ring, base, 2)


def _three_layers(order: int) -> Array:
    """Builds threes of 3q people (Ray-Chaudhuri and Wilson, 1971).

    Each group is x, wx and w²x, with w³ = 1.
    """
    ring = fields(order)
    roots, leaders = _roots(ring, 6)
    layers = np.arange(3) * order
    base, across = [layers.tolist()], []
    for x in leaders:
        corners = ring.times[x, roots[::2]]
        for shift in range(3):
            base.append(list(layers[shift] + corners))
            base.append(list(layers + ring.negative[np.roll(corners, shift)]))
            across.append(layers + ring.plus[:, np.roll(corners, shift)])
    return np.vstack([_translated(ring, base, 3), schedule_of(np.array(across))])


def _arc(order: int, size: int) -> Array:
    """Builds a schedule from a maximal arc.

    The points of a plane of even order at which an irreducible quadratic form lies in an additive
    subgroup. Every line has `size` of them or none (Denniston, 1969).
    """
    field = fields(order)
    plus, times, squares = field.plus, field.times, field.raised(2)
    constant = min(set(range(order)) - set(plus[squares, np.arange(order)]))
    form = plus[plus[squares[:, None], times], times[constant, squares]]
    x, y = np.nonzero(form < size)
    return renumbered(np.vstack([plus[y, times[:, x]], x]))


def _unital(order: int) -> Array:
    """Builds a schedule from a Hermitian unital.

    The curve y + yᵠ = xᵠ⁺¹ over GF(q²), and its point at infinity. A round is a vertical line and
    the lines through its pole, which are those of one slope (Bose, 1959).
    """
    field = fields(order**2)
    conjugate, norm = field.raised(order), field.raised(order + 1)
    x, y = np.nonzero(norm[:, None] == field.plus[np.arange(len(field)), conjugate])
    lines = field.plus[y, field.negative[field.times[:, x]]]
    lines[conjugate[:, None] == x] = -1
    return renumbered(np.pad(lines, ((0, 0), (0, 1)), constant_values=-1))


def _parallelism(order: int) -> Array:
    """Builds a schedule from a parallelism of a projective space.

    The points of PG(3, q) as vectors (x, y) over GF(q²), and its lines in spreads. One spread is x
    = 0 and the y = mx. Another shares with it the regulus of the m in GF(q), and takes the opposite
    regulus instead. Its images under (x, ay + bx) are the other rounds (Denniston, 1972).
    """
    field = fields(order**2)
    plus, times, elements = field.plus, field.times, np.arange(len(field))
    conjugate = field.raised(order)
    scalars = np.flatnonzero(conjugate == elements)
    direction = times[scalars[1:]].min(axis=0)  # the same for all multiples by a scalar
    twist = next(
        image
        for image in (plus[times[factor], conjugate] for factor in elements)
        if (direction[image] != direction)[1:].all() and image[1:].all()
    )
    regular, derived = np.full((2, len(field), len(field)), -1)
    regular[elements, times] = elements[:, None]
    for number, (plain, twisted) in enumerate(product(scalars, repeat=2)):
        line = plus[times[plain], times[twisted, twist]]
        derived[elements, line] = len(field) + number if twisted else direction
    regular[0], derived[0] = -1, direction
    x, y = np.divmod(np.arange(1, len(field) ** 2), len(field))
    is_point = np.where(x, direction[x] == x, direction[y] == y)
    x, y = x[is_point], y[is_point]
    cosets = np.unique(plus[scalars].min(axis=0))
    maps = product(np.unique(direction)[1:], cosets)
    images = [derived[x, plus[times[a, y], times[b, x]]] for a, b in maps]
    return renumbered(np.array([regular[x, y], *images]))

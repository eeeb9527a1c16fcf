"""Designs in which people stand in rows, and a group takes one from each.

A difference matrix D, in which any two rows differ by another element in every column, gives a
round for each column t, with a group {(i, D[i, t] + x)} for each x.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import Design, at_once, renumbered
from boardmix.core.search.starts.designs.rings import Ring, field_orders, fields, is_prime_power

_TRIES = 6  # greedy choices of the rows' multipliers, of which the best is kept


def multiplication_table(groups: int, size: int) -> Design:
    """Gives the design whose difference matrix is a ring's slopes times its elements."""
    slopes = min(field_orders(groups))
    rounds = groups if size <= slopes else slopes
    return Design("multiplication table", rounds, at_once(_table, groups, size), row_rounds=rounds)


def _table(groups: int, size: int) -> Array:
    ring = fields(groups)
    is_narrow = size <= len(ring.slopes)
    matrix = ring.times[:, ring.slopes[:size]] if is_narrow else ring.times[ring.slopes, :size]
    return ring.plus[matrix].reshape(len(matrix), -1)


def one_more_group(groups: int, size: int) -> Iterator[Design]:
    """Yields a design for one group more than a field has elements.

    A field's table with a short row added, of `size` people. In each round, the groups that they
    join all give up their member of one row, and those are the new group.
    """
    if 2 < size < groups - 1 and is_prime_power(groups - 1) and not is_prime_power(groups):
        schedule = _with_short_row(groups - 1, size)
        yield Design("a field and one more group", len(schedule), at_once(schedule.copy))


@lru_cache(maxsize=16)
def _with_short_row(order: int, size: int) -> Array:
    field, rng = fields(order), np.random.default_rng(0)
    givers = max((_givers(field, size, rng) for _ in range(_TRIES)), key=lambda g: (g >= 0).sum())
    factors = np.unique(givers[givers > 0])
    spare = np.setdiff1d(np.arange(1, order), factors)
    factors = np.concatenate([factors, spare[: size - len(factors)], [0]])
    slopes = np.flatnonzero(givers >= 0)
    lines = field.plus[field.times[slopes][:, factors]]  # by round, row and place
    lines[(factors == givers[slopes, None])[:, :, None] & (lines < size)] = order
    return renumbered(lines.reshape(len(slopes), -1)[:, : (order + 1) * size])


def _givers(field: Ring, size: int, rng: np.random.Generator) -> Array:
    """Chooses for each slope the factor of the row that gives up members, or −1.

    The short row's factor is 0. What a row gives up are translates of the short row, and no two may
    share two people.
    """
    overlaps = (field.plus[:, :size] < size).sum(axis=1)
    apart = [0]
    for shift in range(len(field)):
        if (overlaps[field.plus[shift, field.negative[apart]]] <= 1).all():
            apart.append(shift)
    served = field.plus[field.times[1:][:, apart]].swapaxes(1, 2)  # by step, first slope and turn
    givers, is_unused = np.full(len(field), -1), np.ones(len(served), bool)
    for _ in range(size):
        gains = ((givers[served] < 0).sum(axis=2) + rng.random(served.shape[:2])) * is_unused[
            :, None
        ]
        step, first = np.unravel_index(gains.argmax(), gains.shape)
        slopes, is_unused[step] = served[step, first], False
        givers[slopes[givers[slopes] < 0]] = np.argmax(field.times[step + 1] == field.one)
    givers[np.flatnonzero(givers < 0)[:1]] = 0
    return givers

"""A start in which everyone visits every host, or room, before any again.

With as many sessions as stops, a random draw is too far from that for annealing to get there.
"""

from itertools import product

import numpy as np

from boardmix.core.drawing.dealing import random_draw, type_codes
from boardmix.core.model.event import Event
from boardmix.core.scoring.counting import attendance
from boardmix.core.search.encoding.tours import Tour
from boardmix.core.search.kernel.records import Array


def toured(event: Event, tours: list[Tour], rng: np.random.Generator) -> Array:
    """Gives a seating in which people follow Latin squares round the stops of each tour.

    People stand in layers of one a stop, and each layer follows its own square. Layers of mixed
    types share a square, which keeps the quotas as dealing does. Those with absences stand together
    and keep one square all day, so that a lap may begin anywhere. The repair takes them out.
    """
    seats, types, present = random_draw(event, rng), type_codes(event), attendance(event)
    is_absent: Array = np.sum(~present, axis=0) > 0
    for tour in tours:
        day = list(tour)
        count = int(tour[day[0]].max()) + 1
        people = np.lexsort((rng.random(len(types)), is_absent, types))
        people = people[np.sum(present[day], axis=0)[people] > 0]
        shared, stops = _latin_square(count, rng), np.full(seats.shape, -1)
        for first, start in product(range(0, len(day), count), range(0, len(people), count)):
            layer = people[start : start + count]
            is_free = len(layer) == count and not (np.ptp(types[layer]) or is_absent[layer].any())
            square = _latin_square(count, rng) if is_free else shared
            for at, row in zip(day[first:], square, strict=False):
                stops[at, layer] = row[: len(layer)]
        for at, stop in product(day, range(count)):
            visitors = np.flatnonzero(stops[at] == stop)
            visitors = visitors[np.lexsort((rng.random(len(visitors)), types[visitors]))]
            seats[at, visitors] = np.resize(np.flatnonzero(tour[at] == stop), len(visitors))
    return seats


def _latin_square(order: int, rng: np.random.Generator) -> Array:
    rows, columns, symbols = (rng.permutation(order) for _ in range(3))
    return symbols[(rows[:, None] + columns) % order]

"""Affine planes. People stand on points (x, y); a session's groups are the lines of one slope.

Two points share just one line, so nobody meets twice unless they share a point.
"""

from dataclasses import dataclass

import numpy as np

from boardmix.core.drawing.dealing import random_draw, type_codes
from boardmix.core.model.event import Event
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.rings import field_orders, fields, is_prime_power

_LARGEST_ORDER = 128  # with so many groups, plain descent finds no repeats anyway


@dataclass(frozen=True)
class Plane:
    """An affine plane of some order, and the sessions that take its slopes.

    If `curved`, people who share a point follow different parabolas, and meet at most twice.
    """

    order: int
    sessions: tuple[int, ...]
    curved: bool = False


def planes_for(event: Event) -> list[Plane]:
    """Lists the planes whose order is near the event's numbers of groups, the best first."""
    people, shape = len(event.people), [session.groups for session in event.sessions]
    orders = list(filter(is_prime_power, range(2, _LARGEST_ORDER + 1)))
    planes = []
    for groups in sorted(
        set(shape) & set(range(2, _LARGEST_ORDER + 1)), key=shape.count, reverse=True
    ):
        below = max(order for order in orders if order <= groups)
        above = min(order for order in orders if order >= groups)
        for order in (groups, below, above):
            for slack in (abs(groups - order), max(1, order // 4)):
                near = [at for at, size in enumerate(shape) if abs(size - order) <= slack]
                near.sort(key=lambda at: abs(shape[at] - order))
                # The vertical lines are a session too, if there are enough people to fill them.
                slopes = min(field_orders(order)) + (people > order * (order - 1))
                sessions = tuple(near[:slopes])
                if len(sessions) >= 3:
                    planes.append(Plane(order, sessions))
                    planes.append(Plane(order, sessions, curved=people > order**2))
    return list(dict.fromkeys(planes))


def lay_out(event: Event, plane: Plane, rng: np.random.Generator) -> Array:
    """Seats people by a plane, and other sessions at random. The seating may need repair."""
    order, ring = plane.order, fields(plane.order)
    plus, times = ring.plus, ring.times[ring.slopes]
    points = np.arange(len(event.people))
    x, y, layer = points // order % order, points % order, points // order**2 % order
    if len(plane.sessions) > len(times) and (last := len(points) % order**2):
        x[-last:], y[-last:] = _spread(last, order)

    def lines(slope: int) -> Array:
        if slope == len(times):
            return plus[x, layer] if plane.curved else x.copy()
        return plus[y, times[slope, plus[x, times[slope, layer]] if plane.curved else x]]  # type: ignore[no-any-return]

    # A type that fills lines of an unused direction has one member on each line of the others.
    has_extras = any(event.sessions[at].groups > order for at in plane.sessions)
    places = np.argsort(lines(len(times) - 1), kind="stable") if has_extras else points
    types = type_codes(event)
    people = np.lexsort((rng.random(len(types)), types, np.bincount(types)[types]))

    seats = random_draw(event, rng)
    vertical = 0
    for slope, at in enumerate(plane.sessions):
        groups, count = lines(slope), event.sessions[at].groups
        for extra in range(order, count):
            # Each extra group is one vertical line, taken from whichever groups are largest.
            line = np.flatnonzero((x == vertical % (x.max() + 1)) & (groups < order))
            line = line[np.argsort(-np.bincount(groups)[groups[line]], kind="stable")]
            groups[line[: len(points) // count]] = extra
            vertical += 1
        seats[at, people] = groups[places]
    return seats


def _spread(count: int, order: int) -> tuple[Array, Array]:
    """Picks points that fill the rows and the columns of a square evenly."""
    index = np.arange(count)
    return index % order, (index + index // order) % order

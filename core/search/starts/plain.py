"""The start that every event has: the old plan repaired, a tour, or a random draw."""

import numpy as np

from boardmix.core.drawing.dealing import random_draw
from boardmix.core.model.event import Event
from boardmix.core.rules.terms import Visits
from boardmix.core.scoring.sitouts import turns_ahead
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.tours import tight_tours
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.repair import repaired
from boardmix.core.search.starts.tours import toured
from boardmix.core.search.warm_start import WarmStart


def first_start(event: Event, warm: WarmStart | None, rng: np.random.Generator) -> Array:
    """Gives the old plan repaired, or else a random draw.

    It needs no costs, which start from it.
    """
    if warm:
        return repaired(event, warm.seats, rng, warm.locked)
    if event.history and any(map(event.sitting_out, range(len(event.sessions)))):
        return random_draw(event, rng, turns_ahead(event, parting_equals=True))
    return random_draw(event, rng)


def plain_start(costs: Costs, rng: np.random.Generator, afresh: bool = False) -> Array:
    """Gives a start without structure, but for any tight tours.

    That is the costs' own start, or if `afresh` a new one of its kind.
    """
    if costs.yielding:  # no other start serves the choices and the sizes as well
        return costs.start
    event = costs.event
    tours = tight_tours(event, [term for _, term in costs.terms if isinstance(term, Visits)])
    if tours and not costs.warm:
        return repaired(event, toured(event, tours, rng), rng)
    return first_start(event, costs.warm, rng) if afresh else costs.start

"""The start that every event has: the old plan repaired, a tour, or a random draw."""

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.terms import Visits
from boardmix.core.scoring.dealing import random_draw
from boardmix.core.scoring.turns import companions, out_last_time, turns_ahead
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.tours import tight_tours
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.repair import repaired
from boardmix.core.search.starts.tours import toured
from boardmix.core.search.warm_start import WarmStart


def first_start(event: Event, warm: WarmStart | None, rng: np.random.Generator) -> Array:
    if warm:
        return repaired(event, warm.seats, rng, warm.locked)
    return random_draw(event, rng, _queue_to_sit_out(event, rng))


def _queue_to_sit_out(event: Event, rng: np.random.Generator) -> Array | None:
    """Ranks people by their earlier turns, with each party side by side. None if any order does."""
    if not any(map(event.sitting_out, range(len(event.sessions)))):
        return None
    parties = max(companions(event), key=len)
    if not parties and not event.history:
        return None
    lots = rng.random(len(event.people)) if parties else np.zeros(len(event.people))
    for party in parties:
        lots[list(party)] = lots[min(party)]
    keys = np.column_stack([turns_ahead(event), out_last_time(event), lots])
    ranks: Array = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    return ranks


def plain_start(costs: Costs, rng: np.random.Generator, afresh: bool = False) -> Array:
    event = costs.event
    tours = tight_tours(event, [term for _, term in costs.terms if isinstance(term, Visits)])
    if tours and not costs.warm:
        return repaired(event, toured(event, tours, rng), rng)
    return first_start(event, costs.warm, rng) if afresh else costs.start

"""Tight tours: sessions in which people must visit nearly all of the stops on offer."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.terms import Visits
from boardmix.core.search.kernel.records import Array

Tour = dict[int, Array]  # for each of its sessions, each group's stop, numbered from 0 with no gap


@dataclass(frozen=True)
class TourParams:
    """When a tour is too tight for a random start and lone swaps."""

    # It binds more than this share of the people, and has sessions for this share of its stops.
    share_of_people: float = 0.25
    share_of_stops: float = 0.75


PARAMS = TourParams()


def tight_tours(event: Event, visits: Iterable[Visits]) -> list[Tour]:
    """Lists the tight tours among the terms. A session is in one of them at most."""
    tours, taken = [], set()
    for term in visits:
        alike = defaultdict(list)
        for at, stops in sorted(term.stops.items()):
            if at not in taken and len(term.people) > PARAMS.share_of_people * len(event.people):
                alike[frozenset(stops)].append(at)
        for offer, day in alike.items():
            if len(offer) > 1 and len(day) >= PARAMS.share_of_stops * len(offer):
                tours.append({at: np.searchsorted(sorted(offer), term.stops[at]) for at in day})
                taken.update(day)
    return tours

"""Reordering interchangeable sessions, so that repeats do not fall back to back."""

from collections import defaultdict
from itertools import combinations

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.search.kernel.arrays import Array


def spread_repeats(event: Event, seats: Array, locked: Array) -> Array:
    """Swap sessions of the same shape, hosts and rules for as long as that helps."""
    classes = defaultdict(list)
    for at, session in enumerate(event.sessions):
        rules = tuple(rule for rule in event.rules if at in event.sessions_of(rule))
        if not locked[at].any() and all(rule.kind != "rotate" for rule in rules):
            places = tuple(session.find_group(rule.group) for rule in rules)
            classes[session.groups, session.hosts, rules, places].append(at)
    swaps = [pair for sessions in classes.values() for pair in combinations(sessions, 2)]
    if not swaps:
        return seats

    repeats = np.zeros((len(seats), len(seats)), np.int64)
    for one, other in combinations(range(len(seats)), 2):
        both = (seats[one] >= 0) & (seats[other] >= 0)
        cells = np.unique(
            seats[one, both] * seats.shape[1] + seats[other, both], return_counts=True
        )[1]
        repeats[one, other] = repeats[other, one] = (cells * (cells - 1)).sum()

    order = np.arange(len(seats))
    least, improved = repeats.diagonal(1).sum(), True
    while improved:
        improved = False
        for one, other in swaps:
            trial = order.copy()
            trial[[one, other]] = order[[other, one]]
            if (cost := repeats[trial[:-1], trial[1:]].sum()) < least:
                order, least, improved = trial, cost, True
    return seats[order]

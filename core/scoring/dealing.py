"""Random draws: plans that keep sizes and type quotas, and make no attempt to mix."""

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE, Event


def codes_of(values: tuple[str, ...]) -> NDArray[np.int64]:
    """Values as numbers, in order of first appearance, so that spelling never alters a plan."""
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(value, len(numbers)) for value in values], np.int64)


def type_codes(event: Event) -> NDArray[np.int64]:
    return codes_of(tuple(person.type for person in event.people))


def attendance(event: Event) -> NDArray[np.bool_]:
    """Sessions by people: who is there."""
    there = np.zeros((len(event.sessions), len(event.people)), bool)
    for row, present in zip(there, event.present, strict=True):
        row[list(present)] = True
    return there


def deal(types: NDArray[np.int64], groups: int, rng: np.random.Generator) -> NDArray[np.int64]:
    """Dealing type by type, like cards, leaves sizes and every type within one."""
    order = np.lexsort((rng.random(len(types)), types))
    seats = np.empty(len(types), np.int64)
    seats[order] = rng.permutation(groups)[np.arange(len(types)) % groups]
    return seats


def random_draw(event: Event, rng: np.random.Generator) -> NDArray[np.int64]:
    types, there = type_codes(event), attendance(event)
    seats = np.full(there.shape, NOWHERE, np.int64)
    for row, present, session in zip(seats, there, event.sessions, strict=True):
        row[present] = deal(types[present], session.groups, rng)
    return seats

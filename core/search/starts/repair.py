"""Turning any seating into one with the right people present and even sizes."""

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.scoring.dealing import attendance, type_codes
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import Array


def repaired(encoded: Encoded, seats: Array, rng: np.random.Generator) -> Array:
    """Moves as few as even sizes need, with an eye to types. The kernel mends the quotas."""
    event, types = encoded.event, type_codes(encoded.event)
    seats = seats.copy()
    movable = encoded.problem.movable[:, : len(types)].astype(bool)
    for row, there, free, session in zip(
        seats, attendance(event), movable, event.sessions, strict=True
    ):
        if not free.any():
            continue
        row[~there | (row >= session.groups)] = NOWHERE
        counts = np.zeros((session.groups, types.max() + 1), np.int64)
        np.add.at(counts, (row[row != NOWHERE], types[row != NOWHERE]), 1)
        sizes = counts.sum(axis=1)
        for person in rng.permutation(np.flatnonzero(there & (row == NOWHERE))):
            row[person] = group = np.lexsort((counts[:, types[person]], sizes))[0]
            counts[group, types[person]] += 1
            sizes[group] += 1
        while len(able := np.flatnonzero(free & (sizes[row] > sizes.min() + 1))):
            target = sizes.argmin()
            surplus = counts[row[able], types[able]] - counts[target, types[able]]
            person = able[np.lexsort((rng.random(len(able)), surplus, sizes[row[able]]))[-1]]
            for group, change in ((row[person], -1), (target, 1)):
                counts[group, types[person]] += change
                sizes[group] += change
            row[person] = target
    return seats

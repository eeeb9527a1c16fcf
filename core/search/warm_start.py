"""Searching from a plan that exists."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import Event


@dataclass(frozen=True)
class WarmStart:
    """An earlier seating to start from: `locked` seats stay, and if `sticky` the rest try to.

    `held` sessions have taken place, and all their seats are locked. If the change is
    `like_for_like`, the balanced columns are let be, since a joiner's values are unknown.

    A sticky search would rather move people than let a pair meet more than `most_meetings` times.
    If it `opens_a_group`, it also would rather tell more people than seat the same few there.
    """

    seats: NDArray[np.int64]
    locked: NDArray[np.bool_]
    held: int = 0
    sticky: bool = False
    like_for_like: bool = False
    most_meetings: int | None = None
    opens_a_group: bool = False

    def without_plenaries(self, event: Event) -> "WarmStart":
        """Gives the same start for `event.without_plenaries`."""
        day = list(event.discussions)
        held = event.discussions_among(self.held)
        return replace(self, seats=self.seats[day], locked=self.locked[day], held=held)

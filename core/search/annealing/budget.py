"""How much work a search may do, and how far along it is."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from boardmix.core.model.options import Effort, Settings

# For a board. A core does about 600 million units a second.
_WORK: dict[Effort, float] = {"quick": 0.7e9, "normal": 2.3e9, "deep": 33e9}
_FIRST_PACE = 3e8
_LEAST_TO_TIME = 0.02  # seconds

# Smaller events need far less work; larger ones get somewhat more.
_SMALL_SEATS, _LARGE_SEATS = 200, 1_000


class Budget:
    """Counted in work, so that results repeat; or, with `settings.time`, by the clock."""

    def __init__(self, settings: Settings, seats: int, scale: float = 1.0) -> None:
        self.scale = scale  # of the budget for mixing a whole day
        scale *= max(0.01, min(1, seats / _SMALL_SEATS) ** 2) * max(1, seats / _LARGE_SEATS) ** 0.4
        self._total = _WORK[settings.effort] * scale
        self._seconds = settings.time
        self._began = time.monotonic()
        self.spent = 0
        self._held_back = 0.0
        self._pace, self._paced_at = _FIRST_PACE, (0.0, 0)

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def fraction(self) -> float:
        return min(
            1.0, self._elapsed / self._seconds if self._seconds else self.spent / self._total
        )

    @property
    def seconds_left(self) -> float:
        return self._elapsed * (1 - self.fraction) / max(self.fraction, 1e-3)

    @property
    def is_timed(self) -> bool:
        return self._seconds is not None

    def hold_back(self, share: float) -> None:
        """Makes the clock run out early by this share, until another call says otherwise."""
        self._held_back = share

    @property
    def is_overdue(self) -> bool:
        return self._seconds is not None and self.fraction >= 1 - self._held_back

    def work_for(self, share: float) -> int:
        if self._seconds is None:
            return int(share * self._total)
        # The latest pace, not the mean: calibration, which comes first, runs on one core.
        seconds, work = self._elapsed - self._paced_at[0], self.spent - self._paced_at[1]
        if work and seconds > _LEAST_TO_TIME:
            self._pace, self._paced_at = work / seconds, (self._elapsed, self.spent)
        return int(
            min(share, max(0, 1 - self._held_back - self.fraction)) * self._seconds * self._pace
        )

    def time_left_of(self, share: float) -> float:
        """What is left of the first `share` of the clock. Nothing, if work is what counts."""
        return max(0.0, min(share, 1 - self._held_back) - self.fraction) if self._seconds else 0.0

    def reserved(self, share: float) -> float:
        """What to hold back for a stage that may not be needed. Work can be added; time cannot."""
        return share if self._seconds else 0.0

    def spare(self, share: float, end: float) -> float:
        """What such a stage gets of the share that it wants, if it must be done by `end`."""
        return min(share, self.time_left_of(end)) if self._seconds else share

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Compiling is not searching."""
        stopped = time.monotonic()
        yield
        self._began += time.monotonic() - stopped

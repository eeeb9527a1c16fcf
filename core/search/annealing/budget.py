"""How much work a search may do, and how far along it is."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from boardmix.core.model.options import Effort, Settings


@dataclass(frozen=True)
class BudgetParams:
    """How much work an event gets. A core does about 600 million units of work a second."""

    # For an event of a board's size.
    work: Mapping[Effort, float] = field(
        default_factory=lambda: {"quick": 0.7e9, "normal": 2.3e9, "deep": 33e9}
    )
    # Smaller events need far less: below so many seats it falls as their square, to the least.
    small_seats: int = 200
    least_scale: float = 0.01
    # Larger ones get somewhat more, by this power of their seats, as someone is waiting.
    large_seats: int = 1_000
    large_exponent: float = 0.4
    # Choosing a few moves is a much smaller problem than mixing a day.
    replan_scale: float = 0.25
    # By the clock, time is turned into work at the pace last measured, and at first at this one.
    # Less than so many seconds are too few to measure it by.
    first_pace: float = 3e8
    least_seconds_to_time: float = 0.02


BUDGET = BudgetParams()


class Budget:
    """What a search may spend: work, so that results repeat, or with `settings.time` the clock."""

    def __init__(self, settings: Settings, seats: int, scale: float = 1.0) -> None:
        self.scale = scale  # of the budget for mixing a whole day
        if_small = max(BUDGET.least_scale, min(1, seats / BUDGET.small_seats) ** 2)
        if_large = max(1, seats / BUDGET.large_seats) ** BUDGET.large_exponent
        self._total = BUDGET.work[settings.effort] * (scale * (if_small * if_large))
        self._seconds = settings.time
        self._began = time.monotonic()
        self.spent = 0
        self._held_back = 0.0
        self._pace, self._paced_at = BUDGET.first_pace, (0.0, 0)

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def fraction(self) -> float:
        """The share of the budget that is spent."""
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
        """Whether the clock has run out. A budget of work never does, as stages may add to it."""
        return self._seconds is not None and self.fraction >= 1 - self._held_back

    def work_for(self, share: float) -> int:
        """Gives the work that a share of the budget comes to, within the time that is left."""
        if self._seconds is None:
            return int(share * self._total)
        # The latest pace, not the mean: calibration, which comes first, runs on one core.
        seconds, work = self._elapsed - self._paced_at[0], self.spent - self._paced_at[1]
        if work and seconds > BUDGET.least_seconds_to_time:
            self._pace, self._paced_at = work / seconds, (self._elapsed, self.spent)
        return int(
            min(share, max(0, 1 - self._held_back - self.fraction)) * self._seconds * self._pace
        )

    def time_left_of(self, share: float) -> float:
        """Gives what is left of the first `share` of the clock, or 0 if work is what counts."""
        return max(0.0, min(share, 1 - self._held_back) - self.fraction) if self._seconds else 0.0

    def reserved(self, share: float) -> float:
        """Gives the share to leave for a later stage, which is none if work can simply be added."""
        return share if self._seconds else 0.0

    def spare(self, share: float, end: float) -> float:
        """Gives what a later stage gets of the share that it wants, if it must be done by `end`."""
        return min(share, self.time_left_of(end)) if self._seconds else share

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stops the clock, for what is not searching, such as compiling."""
        stopped = time.monotonic()
        yield
        self._began += time.monotonic() - stopped

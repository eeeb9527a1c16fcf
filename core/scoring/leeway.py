"""What the bounds may assume about meetings, once sizes have given way."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import comb, isqrt
from typing import Self

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import fair_range
from boardmix.core.scoring.counting import attendance, meetings_by_session
from boardmix.core.scoring.unevenness import unevenness


@dataclass(frozen=True)
class Leeway:
    """The plans to be bounded: over these sessions, their unevenness is from `least` to `most`."""

    sessions: frozenset[int]
    least: int
    most: int

    @classmethod
    def widest(cls, event: Event, sessions: Collection[int]) -> Self:
        """Admits any sizes in these sessions. The most uneven fill the fewest rooms."""
        most = 0
        for at in sessions:
            sizes, people = event.sessions[at].sizes, len(event.present[at])
            if len(set(sizes)) == 1:
                full, rest = divmod(people, sizes[0])
                fullest = [*sizes[:full], rest, *[0] * (len(sizes) - full - 1)]
                most += unevenness(event, at, fullest)
            else:  # this lets every group be empty or full
                most += max(sizes) ** 2
        return cls(frozenset(sessions), 0, most)

    def levelled(self, event: Event) -> Event:
        """Gives the event with equal groups in those sessions. No sizes give fewer meetings."""
        sessions = (
            replace(session, sizes=(), elastic=False) if at in self.sessions else session
            for at, session in enumerate(event.sessions)
        )
        return replace(event, sessions=tuple(sessions))

    def meetings(self, event: Event) -> tuple[int, int]:
        """Gives the fewest and the most meetings of the whole day."""
        there, level = attendance(event), self.levelled(event)
        fewest = meetings_by_session(level, there, most=False)
        most = meetings_by_session(level, there, most=True)
        unequal = {at for at in self.sessions if len(set(event.sessions[at].sizes)) > 1}
        for at in unequal:
            most[at] = self._most_in_unequal_rooms(event, at)
        # In equal rooms, each two of unevenness are one meeting more.
        surely_more = 0 if unequal else self.least // 2
        at_most_more = 0 if unequal == self.sessions else self.most // 2
        return sum(fewest) + surely_more, sum(most) + at_most_more

    def _most_in_unequal_rooms(self, event: Event, at: int) -> int:
        """Fills the groups within reach of their shares, pricing each by the chord of its pairs."""
        reach = isqrt(self.most)
        shares = zip(*fair_range(event, at), event.sessions[at].sizes, strict=True)
        ranges = [(max(0, low - reach), min(size, high + reach)) for low, high, size in shares]
        left = len(event.present[at]) - sum(low for low, _ in ranges)
        twice = sum(2 * comb(low, 2) for low, _ in ranges)
        for low, high in sorted(ranges, key=sum, reverse=True):
            added = min(left, high - low)
            twice += added * (low + high - 1)
            left -= added
        return twice // 2

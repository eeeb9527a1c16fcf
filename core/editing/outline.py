"""An event's day in outline: its shape in words, and how it compares with another."""

from dataclasses import dataclass
from itertools import groupby

from boardmix.core.editing.carrying import same_shape
from boardmix.core.editing.day import seats_of
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.agenda import default_day
from boardmix.core.model.event import Event
from boardmix.core.scoring.outlook import outlook
from boardmix.core.scoring.quotas import size_range


@dataclass(frozen=True)
class DayOutline:
    """Describes a day before anyone is seated in it."""

    event: Event

    def in_words(self) -> Phrase:
        """Says such as "3 sessions in 6 groups of 6 or 7; 1 session in 4 groups of 9 or 10"."""
        event = self.event

        def shape(at: int) -> Phrase:
            fewest, most = (extremes.tolist() for extremes in size_range(event, at))
            low, high = min(fewest), max(most)
            size: object = low
            if high == low + 1:
                size = Phrase.of("{fewest} or {most}", fewest=low, most=high)
            elif high > low:
                size = Phrase.of("{fewest} to {most}", fewest=low, most=high)
            return Phrase.plural(
                "{count:,} group of {size}", "{count:,} groups of {size}", len(most), size=size
            )

        parts = (
            Phrase.plural(
                "{count:,} session in {groups}",
                "{count:,} sessions in {groups}",
                len(list(run)),
                groups=text,
            )
            for text, run in groupby(event.discussions, shape)
        )
        return Phrase.joined(parts, Phrase.of("; "))

    def outlook(self) -> list[Phrase]:
        """Says in short lines how well people could mix, the most useful first."""
        return outlook(self.event)

    def is_default(self) -> bool:
        """Tells whether this is the day that a bare roster gets."""
        event = self.event
        return not event.breaks and event.sessions == default_day(len(event.people), event.language)

    def has_shape_of(self, other: Event) -> bool:
        """Tells whether a seating of one day is a seating of the other."""
        return same_shape(self.event, other)

    def has_discussions_of(self, other: Event) -> bool:
        """Tells whether two days differ only in what the search never sees, such as times."""

        def searched(event: Event) -> list[object]:
            sessions = (event.sessions[at] for at in event.discussions)
            return [
                event.balance,
                *((seats_of(one), one.balance, event.hosts_of(one)) for one in sessions),
                # People's choices name topics and rooms.
                [(one.topics, one.rooms) for one in event.sessions] if event.choices else None,
            ]

        return searched(self.event) == searched(other)

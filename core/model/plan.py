"""Who sits where, and the settings that led there."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.explanation import Explanation
from boardmix.core.model.options import Settings


@dataclass(frozen=True)
class Locks:
    """Seats that no search may change. People go by name, since replanning renumbers them."""

    people: Collection[str] = ()
    sessions: Collection[int] = ()

    def __post_init__(self) -> None:
        # Kept as tuples, since programs turn a plan into JSON with `asdict`.
        object.__setattr__(self, "people", tuple(sorted(set(self.people))))
        object.__setattr__(self, "sessions", tuple(sorted(set(self.sessions))))


@dataclass(frozen=True)
class HandEdit:
    """Seats that someone changed by hand in one session. The first name is the one they meant."""

    session: int
    people: tuple[str, ...]


@dataclass(frozen=True)
class Plan:
    """An event with everyone's seat in each session.

    `seats[session][person]` is a group counted from 0, or -1 for someone in no group.

    `held` sessions had taken place when it was last replanned. `tolerance` is the number of seats
    off the balanced columns' quotas that the search could not avoid. `stopped` says that the search
    was cut short. `misprints` are the doubled and unknown names in the file it was read from.
    `edits` were made since the last search, oldest first, and mending keeps them if it can.
    `explanation` says why the search left a must broken, if it did.
    """

    event: Event
    seats: Seating
    settings: Settings = Settings()  # noqa: RUF009 - it is frozen
    held: int = 0
    tolerance: int = 0
    stopped: bool = False
    misprints: tuple[Phrase, ...] = ()
    locks: Locks = Locks()
    edits: tuple[HandEdit, ...] = field(default=(), compare=False)
    explanation: Explanation | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if len(self.seats) != len(self.event.sessions) or any(
            len(row) != len(self.event.people) or min(row) < NOWHERE or max(row) >= session.groups
            for row, session in zip(self.seats, self.event.sessions, strict=True)
        ):
            raise InputError(
                Phrase.of("A plan needs, in each session, one of its groups for each person.")
            )

    @property
    def without_plenaries(self) -> "Plan":
        """The seats of `Event.without_plenaries`, from which every figure is taken."""
        return self if self.event.without_plenaries is self.event else self._only_discussions

    @cached_property
    def _only_discussions(self) -> "Plan":
        day = self.event.discussions
        locked = [index for index, at in enumerate(day) if at in self.locks.sessions]
        return replace(
            self,
            event=self.event.without_plenaries,
            seats=tuple(self.seats[at] for at in day),
            held=self.event.discussions_among(self.held),
            locks=replace(self.locks, sessions=locked),
            edits=(),
        )

    @cached_property
    def counted_seats(self) -> Seating:
        """`seats` with nobody in the plenaries, for counting meetings by the day's own numbers."""
        nobody = (NOWHERE,) * len(self.event.people)
        day = self.event.discussions
        return tuple(row if at in day else nobody for at, row in enumerate(self.seats))

    @cached_property
    def groups(self) -> tuple[tuple[tuple[int, ...], ...], ...]:
        """`groups[session][group]` is its members, in roster order."""
        day = []
        for row, session in zip(self.seats, self.event.sessions, strict=True):
            groups: list[list[int]] = [[] for _ in range(session.groups)]
            for person, group in enumerate(row):
                if group != NOWHERE:
                    groups[group].append(person)
            day.append(tuple(map(tuple, groups)))
        return tuple(day)

    @cached_property
    def out(self) -> tuple[tuple[int, ...], ...]:
        """`out[session]` is those who sit it out for want of seats, in roster order."""
        return tuple(
            tuple(person for person in sorted(self.event.present[at]) if row[person] == NOWHERE)
            if self.event.sitting_out(at)
            else ()
            for at, row in enumerate(self.seats)
        )

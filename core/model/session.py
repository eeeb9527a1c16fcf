"""The items of a day: sessions, which have groups, and breaks, which have none."""

import datetime
import re
from dataclasses import dataclass

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold
from boardmix.core.model.errors import InputError


def hours_text(start: datetime.time | None, minutes: int | None) -> str:
    """Writes a span of time such as "9:00–9:30", or nothing if there is no start."""
    if start is None:
        return ""
    begin = start.hour * 60 + start.minute
    moments = [begin, begin + minutes] if minutes else [begin]
    return "–".join(f"{moment // 60 % 24}:{moment % 60:02}" for moment in moments)


@dataclass(frozen=True)
class Break:
    """An item of the agenda that has no groups and no number, such as lunch.

    It stands before the session whose index is `before`. After the last session, that is the
    number of sessions.
    """

    name: str
    before: int
    start: datetime.time | None = None
    minutes: int | None = None
    room: str = ""
    topic: str = ""

    @property
    def hours(self) -> str:
        """Such as "12:30–13:45", or nothing if there is no start."""
        return hours_text(self.start, self.minutes)


@dataclass(frozen=True)
class Session:
    """An item of the day in which people sit in groups.

    `rooms`, `hosts` and `sizes` are empty, or have one entry a group.

    `topics` is empty, or has one text for the whole session, or one a group.

    `sizes` are capacities. If `elastic`, only a size was given, and `groups` follows from who is
    present. `least_size` is the 2 of a size such as 2-3, or else 0. `balance` names columns to
    balance in this session alone. A host who is on the roster stays with their group and has no
    seat.
    """

    name: str
    groups: int
    start: datetime.time | None = None
    minutes: int | None = None
    rooms: tuple[str, ...] = ()
    hosts: tuple[str, ...] = ()
    sizes: tuple[int, ...] = ()
    elastic: bool = False
    balance: tuple[str, ...] = ()
    topics: tuple[str, ...] = ()
    least_size: int = 0

    @property
    def hours(self) -> str:
        """Such as "9:00–9:30", or nothing if there is no start."""
        return hours_text(self.start, self.minutes)

    def topic_of(self, group: int) -> str:
        """Gives the group's own topic, or else the session's, or else nothing."""
        if len(self.topics) > 1:
            return self.topics[group]
        return self.topics[0] if self.topics else ""

    def find_groups(self, text: str) -> tuple[int, ...]:
        """The groups, from 0, that a room name or a group number means."""
        if rooms := tuple(at for at, room in enumerate(self.rooms) if fold(room) == fold(text)):
            return rooms
        number = re.fullmatch(r"(?:group|table|第)? ?(\d{1,5}) ?[组組]?", fold(text))
        return (int(number[1]) - 1,) if number and 1 <= int(number[1]) <= self.groups else ()

    def find_group(self, text: str) -> int | None:
        return next(iter(self.find_groups(text)), None)


def check_session(session: Session) -> None:
    """Raises InputError unless a session's rooms, hosts, sizes and topics fit its groups."""
    lists = {len(session.rooms), len(session.hosts), len(session.sizes)}
    if session.groups < 1 or lists - {0, session.groups} or min((1, *session.sizes)) < 1:
        raise InputError(
            Phrase.of(
                "{session} needs at least one group, and one room or host a group if any. "
                "Sizes too are one a group, and at least 1.",
                session=session.name,
            )
        )
    if len(session.topics) not in (0, 1, session.groups):
        raise InputError(
            Phrase.of(
                "{session} has {topics} topics for {groups}. Give one topic for the "
                "session, or one a group.",
                session=session.name,
                topics=len(session.topics),
                groups=counted(session.groups, "group"),
            )
        )

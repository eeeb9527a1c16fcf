"""The shape of the day: the default one, and what --sessions, --rounds and --size make of it."""

import datetime
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.model.session import Break, Session
from boardmix.core.model.shapes import parse_shape, parse_sizes

# Hour, minute and preferred group size.
_DEFAULT_DAY = (
    (9, 0, 6),
    (9, 40, 6),
    (10, 20, 6),
    (14, 0, 9),
    (14, 40, 9),
    (15, 20, 9),
    (16, 0, 9),
)
_USUAL_SIZE = 6

# For an event whose people are known, and whose day is still to be read.
ONE_SESSION = (Session("", 1),)

Size = int | str | Sequence[int]
Item = Session | Break


@dataclass(frozen=True)
class PlannedItem:
    """An item of a changed agenda. `origin` is its place in the old one, unless it is new."""

    item: Item
    origin: int | None


def items_of(event: Event) -> list[Item]:
    """Lists the sessions and the breaks in the order of the day."""
    return [item if isinstance(item, Break) else event.sessions[item] for item in event.agenda]


def sessions_and_breaks(items: Iterable[Item]) -> tuple[tuple[Session, ...], tuple[Break, ...]]:
    """Splits an agenda as an `Event` holds it, giving each break its place among the sessions."""
    sessions: list[Session] = []
    breaks: list[Break] = []
    for item in items:
        if isinstance(item, Break):
            breaks.append(replace(item, before=len(sessions)))
        else:
            sessions.append(item)
    return tuple(sessions), tuple(breaks)


def is_for_everyone(session: Session) -> bool:
    """Tells whether a session is a plenary whoever comes: one group, of no stated size."""
    return session.groups == 1 and not session.sizes


def has_own_topics(session: Session) -> bool:
    """Tells whether each group has a topic of its own, so that their number cannot change."""
    return len(session.topics) > 1


def session_name(index: int, language: Language) -> str:
    return say(language, "Session {number}", number=index + 1)


def group_name(index: int, language: Language) -> str:
    return say(language, "Group {number}", number=index + 1)


def default_day(people: int, language: Language) -> tuple[Session, ...]:
    """Gives the usual day, for a roster that comes without one."""
    return tuple(
        Session(
            session_name(index, language),
            groups=_groups_of_about(size, people),
            start=datetime.time(hour, minute),
            minutes=30,
        )
        for index, (hour, minute, size) in enumerate(_DEFAULT_DAY)
    )


def _groups_of_about(size: int, people: int) -> int:
    return max(2, int(people / size + 0.5))


def planned_agenda(
    items: Sequence[Item],
    people: int,
    language: Language,
    shape: str | None = None,
    rounds: int | None = None,
    size: Size | None = None,
) -> list[PlannedItem]:
    """Applies --sessions, --rounds and --size to the discussions of an agenda.

    Plenaries and breaks are neither counted nor changed. New discussions follow the last old one,
    so that a closing plenary still closes the day.
    """
    sessions = {at: item for at, item in enumerate(items) if isinstance(item, Session)}
    discussions = {at: one for at, one in sessions.items() if not _is_plenary(one, people)}
    discussions = discussions or sessions
    day = planned_day(list(discussions.values()), people, language, shape, rounds, size)
    changed = dict(zip(discussions, day, strict=False))
    agenda = [
        PlannedItem(changed.get(at, item), at)
        for at, item in enumerate(items)
        if at in changed or at not in discussions
    ]
    added = day[len(discussions) :]
    if not discussions:
        return _by_the_clock([*(PlannedItem(one, None) for one in added), *agenda])
    # Discussions that are named by their number may count the plenaries, or may not.
    last = max(discussions)
    number = list(sessions).index(last)
    if discussions[last].name == session_name(number, language):
        names = (session_name(number + step, language) for step in range(1, len(added) + 1))
        added = tuple(replace(one, name=name) for one, name in zip(added, names, strict=True))
    agenda[last + 1 : last + 1] = [PlannedItem(one, None) for one in added]
    return agenda


def _is_plenary(session: Session, people: int) -> bool:
    has_room_for_all = not session.sizes or (session.sizes[0] >= people and not session.elastic)
    return session.groups == 1 and has_room_for_all


def _by_the_clock(agenda: list[PlannedItem]) -> list[PlannedItem]:
    """Sorts by start. Items that have none come last, in the order given."""
    return sorted(agenda, key=lambda planned: planned.item.start or datetime.time.max)


def planned_day(
    listed: Sequence[Session],
    people: int,
    language: Language,
    shape: str | None = None,
    rounds: int | None = None,
    size: Size | None = None,
) -> tuple[Session, ...]:
    """The sessions that are `listed`, or else the default day, as the options change them."""
    day = tuple(listed)
    if rounds is not None and not 1 <= rounds <= MAX_SESSIONS:
        raise InputError(
            Phrase.of("--rounds must be from 1 to the limit of {most} sessions.", most=MAX_SESSIONS)
        )
    if shape is not None:
        day = reshape(
            [resized(s, s.groups, (), people) if s.elastic else s for s in day],
            parse_shape(shape),
            language,
        )
        if rounds not in (None, len(day)):
            raise InputError(
                Phrase.of(
                    "--rounds and --sessions disagree on the number of sessions. Give only one of "
                    "them."
                )
            )
    elif rounds is not None:
        last = day[-1] if day else Session("", _groups_of_about(_USUAL_SIZE, people))
        alike = Session(
            "", last.groups, sizes=last.sizes, elastic=last.elastic, least_size=last.least_size
        )
        added = (replace(alike, name=session_name(at, language)) for at in range(len(day), rounds))
        day = (*day[:rounds], *added)
    day = day or default_day(people, language)
    if size is None:
        return day
    text = str(size) if isinstance(size, int | str) else ",".join(map(str, size))
    return tuple(with_size(s, None if shape is None else s.groups, text, people) for s in day)


def with_size(session: Session, groups: int | None, text: str, people: int) -> Session:
    """Does as `resized` does, for a size as it is typed. A blank one takes the sizes away."""
    least, sizes = parse_sizes(text) if text or groups is None else (0, ())
    return resized(replace(session, least_size=least), groups, sizes, people)


def groups_for(people: int, size: int, least_size: int) -> int:
    """Counts the groups for so many people, where only their size was given.

    Those are the fewest that hold everyone; for a range, as many as can have its lower number.
    Nobody is left alone unless the range begins at 1, so in pairs an odd one sits out.
    """
    if least_size > 1:
        return max(1, people // least_size)
    if size == 2 and not least_size:
        return max(1, people // 2)
    return -(-people // size)


def reshape(
    sessions: Sequence[Session], shape: Sequence[int], language: Language
) -> tuple[Session, ...]:
    """A day of that shape. Each session keeps its name, its time and whatever still fits."""
    kept = (
        old if old.groups == groups else resized(old, groups, (), 0)
        for old, groups in zip(sessions, shape, strict=False)
    )
    added = (
        Session(session_name(at, language), shape[at]) for at in range(len(sessions), len(shape))
    )
    return (*kept, *added)


def resized(session: Session, groups: int | None, sizes: Sequence[int], people: int) -> Session:
    """Gives a session that many groups, those capacities, or both. Rooms and hosts that fit stay.

    So do the groups' own topics. One size and no number of groups makes the session elastic, unless
    any of those stay.
    """
    if len(sizes) > 1 and groups not in (None, len(sizes)):
        raise InputError(
            Phrase.of(
                "There are {sizes} sizes for {groups} groups. Give one size for all, or one a "
                "group.",
                sizes=len(sizes),
                groups=groups,
            )
        )
    is_open = groups is None and len(sizes) == 1
    least = session.least_size if len(sizes) == 1 else 0
    count = groups_for(people, sizes[0], least) if is_open else groups or len(sizes)
    fitting = [count]
    if is_open:
        seated = max(1, people - len(session.hosts))  # the hosts may be among them
        fitting += range(-(-seated // sizes[0]), max(count, -(-people // sizes[0])) + 1)
    if _has_places(session) and session.groups in fitting:
        count, is_open = session.groups, False
    else:
        topics = () if has_own_topics(session) else session.topics
        session = replace(session, rooms=(), hosts=(), topics=topics)
    capacities = tuple(sizes) * (count if len(sizes) == 1 else 1)
    return replace(session, groups=count, sizes=capacities, elastic=is_open, least_size=least)


def _has_places(session: Session) -> bool:
    return bool(session.rooms or session.hosts or has_own_topics(session))


def refit(event: Event, keep: Collection[int] = (), **changes: Any) -> Event:
    """Changes an event's fields, and gives each elastic session the groups that it then needs.

    The sessions to `keep`, such as those already held, stay as they are.
    """
    sessions: Sequence[Session] = changes.pop("sessions", event.sessions)
    loose = {
        at: session.sizes[0]
        for at, session in enumerate(sessions)
        if session.elastic and at not in keep and not _has_places(session)
    }

    def day(counts: dict[int, int]) -> tuple[Session, ...]:
        return tuple(
            replace(session, groups=counts[at], sizes=(loose[at],) * counts[at])
            if at in loose
            else session
            for at, session in enumerate(sessions)
        )

    if not loose:
        return replace(event, sessions=tuple(sessions), **changes)
    # Only an event knows who is present, and it refuses more groups than people.
    narrow = replace(event, sessions=day(dict.fromkeys(loose, 1)), **changes)
    counts = {
        at: groups_for(len(narrow.present[at]), size, sessions[at].least_size)
        for at, size in loose.items()
    }
    return replace(narrow, sessions=day(counts))


def loses_places(old: Sequence[Item], new: Sequence[PlannedItem]) -> bool:
    """Tells whether changing an agenda dropped any session's rooms, hosts or topics."""

    def places(item: Item) -> object:
        return None if isinstance(item, Break) else (item.rooms, item.hosts, item.topics)

    return any(places(old[one.origin]) != places(one.item) for one in new if one.origin is not None)

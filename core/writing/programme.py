"""The day as participants see it: its items in order, and where each person goes for each."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from boardmix.core.language.alphabet import a_to_z
from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import say
from boardmix.core.language.text import counted, listed
from boardmix.core.model.agenda import group_name
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.options import OCCASION
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Break
from boardmix.core.writing.whereabouts import Part, Place, places_in

NOT_ASKED = "–"  # no page for participants calls anyone absent
_MOST_ROOMS = 12  # named on an agenda


def dotted(*parts: str) -> str:
    """Joins those of the parts that are not empty, as in "Group 2 · Elm"."""
    return " · ".join(filter(None, parts))


def title_of(event: Event) -> str:
    return event.title or say(event.language, "Discussion groups")


def occasion_of(event: Event) -> str:
    """Gives the date and the venue, which stand under the title."""
    return dotted(*(getattr(event, option.name) for option in OCCASION))


class Station(NamedTuple):
    """Where one group meets. `group` is its name, and is empty in a plenary or a break."""

    group: str = ""
    room: str = ""
    topic: str = ""
    host: str = ""


class Stop(NamedTuple):
    """What one person does during one item."""

    part: Part
    group: str = ""
    room: str = ""
    topic: str = ""

    @property
    def has_place(self) -> bool:
        return self.part in (Part.SEATED, Part.HOST)

    def role(self, language: Language) -> str:
        """Gives the word for anything but a seat, as a participant may read it."""
        if self.part is Part.SEATED:
            return ""
        return NOT_ASKED if self.part is Part.ABSENT else self.part.phrase.text(language)

    def text(self, language: Language) -> str:
        return dotted(self.group, self.room, self.topic, self.role(language))


@dataclass(frozen=True)
class Item:
    """A line of the agenda. `session` is its index among the sessions, and None for a break.

    A plenary or a break has one station, which has no group.
    """

    name: str
    hours: str
    stations: tuple[Station, ...]
    session: int | None = None

    @property
    def has_groups(self) -> bool:
        return bool(self.stations[0].group)

    @property
    def start(self) -> str:
        return self.hours.partition("–")[0]

    @property
    def shared_topic(self) -> str:
        """The topic, if all the groups have the same one."""
        topics = {station.topic for station in self.stations}
        return topics.pop() if len(topics) == 1 else ""

    @property
    def has_own_topics(self) -> bool:
        return len({station.topic for station in self.stations}) > 1

    def whereabouts(self, language: Language) -> list[str]:
        """Says where it takes place, for an agenda: a line a group if their topics differ."""
        if self.has_own_topics:
            return [dotted(one.room or one.group, one.topic) for one in self.stations]
        rooms = list(dict.fromkeys(one.room for one in self.stations if one.room))
        where = listed(rooms, _MOST_ROOMS).text(language)
        if self.has_groups and not 0 < len(rooms) <= _MOST_ROOMS:
            where = counted(len(self.stations), "group").text(language)
        return [line for line in (where, self.shared_topic) if line]


def session_item(event: Event, at: int) -> Item:
    """Describes a session as a line of the agenda, with a station for each group."""
    session, has_groups = event.sessions[at], not event.is_plenary(at)
    stations = tuple(
        Station(
            group_name(group, event.language) if has_groups else "",
            session.rooms[group] if session.rooms else "",
            session.topic_of(group),
            session.hosts[group] if session.hosts else "",
        )
        for group in range(session.groups)
    )
    return Item(session.name, session.hours, stations, at)


def _break_item(pause: Break) -> Item:
    return Item(pause.name, pause.hours, (Station(room=pause.room, topic=pause.topic),))


class Programme:
    """A plan, item by item. People are indexes into the roster, and so into `names`."""

    def __init__(self, plan: Plan) -> None:
        event = plan.event
        self.plan, self.event, self.language = plan, event, event.language
        self.names = [person.name for person in event.people]
        self.items = [
            _break_item(entry) if isinstance(entry, Break) else session_item(event, entry)
            for entry in event.agenda
        ]

    @cached_property
    def stops(self) -> list[list[Stop]]:
        """`stops[item][person]` is what that person does then."""
        return [self._stops_in(item) for item in self.items]

    def _stops_in(self, item: Item) -> list[Stop]:
        if item.session is None:
            places = [Place(Part.SEATED, 0)] * len(self.names)
        else:
            places = places_in(self.plan, item.session)
        stops = {}
        for place in set(places):
            station = Station() if place.group == NOWHERE else item.stations[place.group]
            stops[place] = Stop(place.part, station.group, station.room, station.topic)
        return [stops[place] for place in places]

    def day_of(self, person: int) -> list[Stop]:
        return [stops[person] for stops in self.stops]

    @cached_property
    def attending(self) -> list[int]:
        """Those who are asked to at least one session, in roster order."""
        day = zip(self.items, self.stops, strict=True)
        sessions = [stops for item, stops in day if item.session is not None]
        return [
            person
            for person in range(len(self.names))
            if any(stops[person].part is not Part.ABSENT for stops in sessions)
        ]

    def a_to_z(self, people: Iterable[int]) -> list[int]:
        return a_to_z(people, self.names)

    def members(self, item: Item) -> tuple[tuple[int, ...], ...]:
        """Gives each group's people in roster order, and nothing for a plenary or a break."""
        return (
            self.plan.groups[item.session] if item.has_groups and item.session is not None else ()
        )

    def bench(self, item: Item) -> tuple[int, ...]:
        """Gives those who sit the item out."""
        return () if item.session is None else self.plan.out[item.session]

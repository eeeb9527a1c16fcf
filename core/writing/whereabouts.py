"""What each person does in a session, for the pages and files that go person by person."""

from enum import Enum, auto
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan


class Part(Enum):
    """The part that someone plays in a session."""

    SEATED = auto()
    HOST = auto()
    OUT = auto()
    ABSENT = auto()
    MISSING = auto()  # expected, but an edit left them in no group

    @property
    def phrase(self) -> Phrase:
        return _PHRASES[self]


_PHRASES = {
    Part.SEATED: Phrase.of("seated"),
    Part.HOST: Phrase.of("host"),
    Part.OUT: Phrase.of("sitting out"),
    Part.ABSENT: Phrase.of("absent"),
    Part.MISSING: Phrase.of("no seat"),
}


class Place(NamedTuple):
    """Someone's part in a session, and their group if they have one."""

    part: Part
    group: int = NOWHERE


def places_in(plan: Plan, at: int) -> list[Place]:
    """One a person, in roster order."""
    event, session = plan.event, plan.event.sessions[at]
    hosts, present = event.hosts_of(session), event.present[at]
    seated = [Place(Part.SEATED, group) for group in range(session.groups)]
    unseated = Place(Part.OUT if event.sitting_out(at) else Part.MISSING)

    def without_seat(person: int) -> Place:
        if person in hosts:
            return Place(Part.HOST, hosts[person])
        return unseated if person in present else Place(Part.ABSENT)

    return [
        without_seat(person) if group == NOWHERE else seated[group]
        for person, group in enumerate(plan.seats[at])
    ]

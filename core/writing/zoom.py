"""Zoom's files of breakout rooms."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed_names, tidy
from boardmix.core.model.agenda import group_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.writing.exports import MOST_NAMED, packed
from boardmix.core.writing.programme import dotted
from boardmix.core.writing.whereabouts import Place, places_in

ZOOM_HEADINGS = ("Pre-assign Room Name", "Email Address")
ZOOM_ROOMS, ZOOM_PEOPLE = 100, 1_000


def zoom_files(plan: Plan) -> tuple[dict[str, bytes], list[Phrase]]:
    """Gives each discussion's file by its name, and the warnings.

    A Zoom meeting holds one assignment. A plenary stays in its main room, and so needs none.
    """
    event, addresses = plan.event, plan.event.addresses
    if not any(addresses):
        raise InputError(
            Phrase.of(
                "Zoom knows people by their e-mail address, and this roster has none. "
                "Add a column headed Email to the Roster sheet, and export again."
            )
        )
    day = {at: places_in(plan, at) for at in event.discussions}
    warnings = list(_address_faults(plan, list(day.values()), addresses))
    files = {}
    for at, places in day.items():
        session = event.sessions[at]
        groups: dict[str, tuple[int, str]] = {}
        for place, address in zip(places, addresses, strict=True):
            if address and place.group != NOWHERE:
                groups.setdefault(address.casefold(), (place.group, address))
        rooms = _zoom_rooms(session, event.language)
        ordered = sorted(groups.values(), key=lambda seat: seat[0])
        rows = [(rooms[group], address) for group, address in ordered]
        warnings += _past_limits(session, len({room for room, _ in rows}), len(rows))
        content = packed([ZOOM_HEADINGS, *rows], event.language, for_spreadsheet=False)
        files[_file_name(at, len(event.sessions), session)] = content
    return files, warnings


def _zoom_rooms(session: Session, language: Language) -> list[str]:
    """Names the rooms, each with its topic.

    Zoom makes one room of equal names, so rooms that share theirs get the group's too.
    """
    rooms = list(session.rooms or [""] * session.groups)
    if len(set(map(fold, rooms)) - {""}) < session.groups:
        rooms = [tidy(f"{group_name(at, language)} {room}") for at, room in enumerate(rooms)]
    return [dotted(room, session.topic_of(at)) for at, room in enumerate(rooms)]


def _file_name(at: int, sessions: int, session: Session) -> str:
    """Names a session's file so that it sorts in the day's order, and every system accepts it."""
    name = "-".join(re.findall(r"\w+", session.name))[:50]
    return f"{at + 1:0{len(str(sessions))}}-{name}".rstrip("-") + ".csv"


def _address_faults(
    plan: Plan, day: Sequence[Sequence[Place]], addresses: Sequence[str]
) -> Iterator[Phrase]:
    users = defaultdict(list)
    for number, person in enumerate(plan.event.people):
        if any(places[number].group != NOWHERE for places in day):
            users[addresses[number].casefold()].append(person.name)
    if without := users.pop("", []):
        yield Phrase.of(
            "No e-mail address for {names}, so Zoom's files leave them out. "
            "Add it on the Roster sheet, or move them to their rooms during the meeting.",
            names=listed_names(without, MOST_NAMED),
        )
    for address, names in users.items():
        if len(names) > 1:
            yield Phrase.of(
                "{names} share the address {address}. Zoom puts an address in one room, "
                "so only the first is listed. Give each their own on the Roster sheet.",
                names=listed_names(names, MOST_NAMED),
                address=address,
            )


def _past_limits(session: Session, rooms: int, people: int) -> Iterator[Phrase]:
    if rooms > ZOOM_ROOMS:
        yield Phrase.of(
            "{session} has {count:,} rooms, and Zoom pre-assigns at most {most:,} rooms. "
            "Use fewer groups, or split its file between meetings.",
            session=session.name,
            count=rooms,
            most=ZOOM_ROOMS,
        )
    if people > ZOOM_PEOPLE:
        yield Phrase.of(
            "{session} has {count:,} people, and Zoom pre-assigns at most {most:,} people. "
            "Split its file between meetings.",
            session=session.name,
            count=people,
            most=ZOOM_PEOPLE,
        )

"""Zoom's files of breakout rooms."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, tidy
from boardmix.core.model.agenda import group_name
from boardmix.core.model.errors import InputError, SaveError
from boardmix.core.model.event import NOWHERE, Session
from boardmix.core.model.plan import Plan
from boardmix.core.writing.exports import MOST_NAMED, Exported, packed, save_all, unseated
from boardmix.core.writing.whereabouts import Place, places_in

ZOOM_HEADINGS = ("Pre-assign Room Name", "Email Address")
ZOOM_ROOMS, ZOOM_PEOPLE = 100, 1_000


def export_zoom(
    plan: Plan, folder: Path, *, overwrite: bool = False, inputs: Iterable[Path] = ()
) -> Exported:
    """One file a session, since a Zoom meeting holds one assignment."""
    event, addresses = plan.event, plan.event.addresses
    if not any(addresses):
        raise InputError(
            Phrase.of(
                "Zoom knows people by their e-mail address, and this roster has none. "
                "Add a column headed Email to the Roster sheet, and export again."
            )
        )
    day = [places_in(plan, at) for at in range(len(plan.seats))]
    warnings = [*unseated(plan, day), *_address_faults(plan, day, addresses)]
    files = {}
    for at, (session, places) in enumerate(zip(event.sessions, day, strict=True)):
        groups: dict[str, tuple[int, str]] = {}
        for place, address in zip(places, addresses, strict=True):
            if address and place.group != NOWHERE:
                groups.setdefault(address.casefold(), (place.group, address))
        rooms = _zoom_rooms(session, event.language)
        ordered = sorted(groups.values(), key=lambda seat: seat[0])
        rows = [(rooms[group], address) for group, address in ordered]
        warnings += _past_limits(session, len({room for room, _ in rows}), len(rows))
        name = _file_name(at, len(day), session)
        files[folder / name] = packed([ZOOM_HEADINGS, *rows], event.language, "utf-8")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(
            Phrase.of(
                "Cannot make the folder {path}: {cause}. Choose another.",
                path=folder,
                cause=error.strerror or error,
            )
        ) from None
    save_all(files, overwrite, inputs)
    return Exported(tuple(files), tuple(warnings))


def _zoom_rooms(session: Session, language: Language) -> list[str]:
    """Zoom makes one room of equal names, so rooms that share theirs get the group's too."""
    groups = [group_name(group, language) for group in range(session.groups)]
    if len({fold(room) for room in session.rooms} - {""}) == session.groups:
        return list(session.rooms)
    if not session.rooms:
        return groups
    return [tidy(f"{group} {room}") for group, room in zip(groups, session.rooms, strict=True)]


def _file_name(at: int, sessions: int, session: Session) -> str:
    """It sorts in the day's order, and every system accepts it."""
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
            names=listed(without, MOST_NAMED),
        )
    for address, names in users.items():
        if len(names) > 1:
            yield Phrase.of(
                "{names} share the address {address}. Zoom puts an address in one room, "
                "so only the first is listed. Give each their own on the Roster sheet.",
                names=listed(names, MOST_NAMED),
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

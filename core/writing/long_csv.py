"""The plan as one long CSV, for other programs."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase, spoken
from boardmix.core.model.event import NOWHERE, type_phrase
from boardmix.core.model.plan import Plan
from boardmix.core.writing.exports import Exported, packed, save_all, unseated
from boardmix.core.writing.whereabouts import Place, places_in

_LONG_HEADINGS = (
    Phrase.of("Name"),
    Phrase.of("Type"),
    Phrase.of("Session"),
    Phrase.of("Start"),
    Phrase.of("End"),
    Phrase.of("Group"),
    Phrase.of("Room"),
    Phrase.of("Host"),
    Phrase.of("Status"),
)


def export_csv(
    plan: Plan, path: Path, *, overwrite: bool = False, inputs: Iterable[Path] = ()
) -> Exported:
    """One row a person and session, in the workbook's language. `inputs` are never replaced."""
    day = [places_in(plan, at) for at in range(len(plan.seats))]
    # The byte order mark is what makes Excel read the file as UTF-8.
    content = packed(_long_rows(plan, day), plan.event.language, "utf-8-sig")
    save_all({path: content}, overwrite, inputs)
    return Exported((path,), tuple(unseated(plan, day)))


def is_long_heading(cells: Sequence[str]) -> bool:
    """Whether this is the first row of a file that `export_csv` wrote."""
    found = list(cells[: len(_LONG_HEADINGS)])
    return any(found == [word.text(language) for word in _LONG_HEADINGS] for language in LANGUAGES)


def _long_rows(plan: Plan, day: Sequence[Sequence[Place]]) -> Iterator[Sequence[object]]:
    event, addresses = plan.event, plan.event.addresses
    has_addresses = any(addresses)
    yield [*_LONG_HEADINGS, *[Phrase.of("Email")] * has_addresses]
    hours = [session.hours.partition("–")[::2] for session in event.sessions]
    for number, person in enumerate(event.people):
        kind = spoken(type_phrase(person.type), event.language) if person.type else ""
        for session, times, places in zip(event.sessions, hours, day, strict=True):
            part, group = places[number]
            where = [
                values[group] if values and group != NOWHERE else ""
                for values in (range(1, session.groups + 1), session.rooms, session.hosts)
            ]
            address = [addresses[number]] * has_addresses
            yield [person.name, kind, session.name, *times, *where, part.phrase, *address]

"""The plan as one long CSV, for other programs."""

from collections.abc import Iterator, Sequence

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import TOPIC_LABEL
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.person_types import type_phrase
from boardmix.core.model.plan import Plan
from boardmix.core.writing.exports import packed
from boardmix.core.writing.programme import Station, session_item
from boardmix.core.writing.whereabouts import places_in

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


def long_csv(plan: Plan) -> bytes:
    """Gives one row a person and session, in the workbook's language."""
    return packed(_long_rows(plan), plan.event.language, for_spreadsheet=True)


def is_long_heading(cells: Sequence[str]) -> bool:
    """Tells whether this is the first row of a file that `long_csv` gave."""
    found = list(cells[: len(_LONG_HEADINGS)])
    return any(found == [word.text(language) for word in _LONG_HEADINGS] for language in LANGUAGES)


def _long_rows(plan: Plan) -> Iterator[Sequence[object]]:
    """Lists the rows. A plenary's have no group, and a break has none. Newer columns go last."""
    event = plan.event
    has_addresses, has_topics = any(event.addresses), any(one.topics for one in event.sessions)
    headings = [*_LONG_HEADINGS]
    headings += [Phrase.of("Email")] if has_addresses else []
    yield [*headings, TOPIC_LABEL] if has_topics else headings
    day = [(session_item(event, at), places_in(plan, at)) for at in range(len(event.sessions))]
    for number, person in enumerate(event.people):
        kind = type_phrase(person.type, event.employee_word) if person.type else ""
        for item, places in day:
            part, group = places[number]
            station = Station() if group == NOWHERE else item.stations[group]
            start, _, end = item.hours.partition("–")
            row = [person.name, kind, item.name, start, end, group + 1 if station.group else ""]
            row += [station.room, station.host, part.phrase]
            row += [event.addresses[number]] if has_addresses else []
            yield [*row, station.topic] if has_topics else row

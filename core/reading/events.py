"""A whole file as an Event."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from boardmix.core.language.catalogues import Language
from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import tidy
from boardmix.core.layout import (
    RULES_SHEETS,
    RULES_TAB,
    SESSIONS_SHEETS,
    SESSIONS_TAB,
)
from boardmix.core.model.agenda import ONE_SESSION, Size, loses_places, planned_day, refit
from boardmix.core.model.event import Event
from boardmix.core.reading.balance import evened
from boardmix.core.reading.cells.fields import in_file
from boardmix.core.reading.cells.people import Chooser
from boardmix.core.reading.choices import choosing, unused_choices
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.markings import struck_out, without_results
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.rules import RULES_FORM, listed_rules
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.reading.saved.reopening import reopened
from boardmix.core.reading.sessions import SESSIONS_FORM, listed_sessions
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.notices import with_notices

# By name, or by so many of the headings.
_LOOK_ALIKES = {
    SESSIONS_TAB: ("session|agenda|schedule|program|.*(?:场次|日程|议程)", SESSIONS_FORM, 3),
    RULES_TAB: ("rule|constraint|.*(?:规则|约束)", RULES_FORM, 2),
}


def read_event(
    book: Book,
    hints: Hints,
    shape: str | None = None,
    balance: Sequence[str] = (),
    language: Language | None = None,
    *,
    rounds: int | None = None,
    size: Size | None = None,
    average: Sequence[str] = (),
    title: str | None = None,
    choices: Sequence[str] = (),
) -> Event:
    warnings: list[str] = []
    if stamp := read_stamp(book):
        found = reopened(book, stamp, hints)
        roster, warnings = found.roster, found.evidence.warnings
        # What is solved from it is another plan of the chain.
        event = replace(found.event, chain=replace(found.event.chain, mark=""))
    else:
        roster = read_roster(book, hints)
        warnings += [*roster.warnings, *_unread(book, roster)]
        event = Event(
            roster.people,
            ONE_SESSION,
            columns=roster.columns,
            language=roster.language,
            understood=roster.understood,
            title=roster.title,
            employee_titles=roster.employee_titles,
        )
    title = event.title if title is None else tidy(title)
    event = replace(event, language=language or event.language, title=title)
    chooser = Chooser(event, roster.type_heading)
    listed = event.sessions if stamp else listed_sessions(book, chooser, warnings)
    sessions = planned_day(listed, len(event.people), event.language, shape, rounds, size)
    if loses_places(listed, sessions):
        warnings.append(
            Phrase.of(
                "The options change the day of the Sessions sheet, "
                "so rooms and hosts that no longer fit are dropped."
            )
        )
    with in_file(book.file):
        event = refit(event, sessions=sessions)
    rules = (
        event.rules if stamp else listed_rules(book, Chooser(event, roster.type_heading), warnings)
    )
    with in_file(book.file):
        spread, averaged = evened(chooser, balance, average, warnings)
        event = refit(
            event,
            rules=rules,
            balance=spread if balance else event.balance,
            average=averaged if average else tuple(dict.fromkeys((*event.average, *averaged))),
            warnings=tuple(warnings),
        )
        if choices:
            event = choosing(event, choices, book.load(roster.sheet))
    event = replace(event, warnings=(*event.warnings, *unused_choices(event)))
    return with_notices(event)


def _unread(book: Book, roster: Roster) -> Iterator[Phrase]:
    read = {roster.sheet, book.named(SESSIONS_SHEETS), book.named(RULES_SHEETS)}
    used = {*read, *book.hidden}
    for name in book.names:
        if name in read:
            yield from (*struck_out(book, name), *without_results(book, name))
        for meant, (pattern, form, fewest) in _LOOK_ALIKES.items():
            if name not in used and (
                re.match(pattern, keyword(name)) or form.fits(book.load(name), fewest)
            ):
                yield Phrase.of(
                    "{place} was not read. Only a sheet named {sheet} is.",
                    place=book.place(name),
                    sheet=meant,
                )

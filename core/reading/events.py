"""A whole file as an Event."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import (
    RULES_SHEETS,
    RULES_TAB,
    SESSIONS_SHEETS,
    SESSIONS_TAB,
)
from boardmix.core.model.agenda import (
    ONE_SESSION,
    Item,
    PlannedItem,
    Size,
    items_of,
    loses_places,
    planned_agenda,
    refit,
    sessions_and_breaks,
)
from boardmix.core.model.event import Event, Rule
from boardmix.core.model.extras import Extras
from boardmix.core.model.options import with_page_texts
from boardmix.core.model.session import Session
from boardmix.core.reading.choices import choosing, unused_choices
from boardmix.core.reading.files import open_book
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.balance import evened
from boardmix.core.reading.inputs.fields import in_file
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rules import RULES_FORM, listed_rules
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM, listed_agenda
from boardmix.core.reading.markings import struck_out, without_results
from boardmix.core.reading.opening import plan_in
from boardmix.core.reading.own_words import employee_word_in, event_title
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.same_again import joined_rules, same_again, with_earlier_titles
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.reading.saved.reopening import reopened
from boardmix.core.reading.saved.sources import roster_source
from boardmix.core.reading.saved.stamp import Stamp
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.notices import with_notices

# By name, or by so many of the headings.
_LOOK_ALIKES = {
    SESSIONS_TAB: (Term("tab.like_sessions"), SESSIONS_FORM, 3),
    RULES_TAB: (Term("tab.like_rules"), RULES_FORM, 2),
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
    choices: Sequence[str] = (),
    like: Path | None = None,
    **texts: str | None,
) -> Event:
    """Reads the people, the day and the rules, and applies the options to them.

    `shape` is the text of --sessions, and `texts` are the title and those printed under it.
    """
    stamp = read_stamp(book)
    event, roster = _begun(book, stamp, hints, language, like)
    event, warnings = with_page_texts(event, texts), list(event.warnings)

    selector = PeopleSelector(event, roster.type_heading)
    listed = items_of(event) if stamp or like else listed_agenda(book, selector, warnings)
    agenda = planned_agenda(listed, len(event.people), event.language, shape, rounds, size)
    if loses_places(listed, agenda):
        warnings.append(
            Phrase.of(
                "The options change the day of the Sessions sheet, "
                "so topics, rooms and hosts that no longer fit are dropped."
            )
        )
    numbered, places = _as_rules_count(listed, agenda)
    rules = event.rules
    if not stamp:
        with in_file(book.file):
            counted = refit(event, sessions=numbered, rules=(), breaks=())
        own = listed_rules(book, PeopleSelector(counted, roster.type_heading), warnings)
        rules = joined_rules(own, rules)
    sessions, breaks = sessions_and_breaks(planned.item for planned in agenda)
    with in_file(book.file):
        spread, averaged = evened(selector, balance, average, warnings)
        event = refit(
            event,
            sessions=sessions,
            breaks=breaks,
            rules=tuple(_following(rule, places) for rule in rules),
            balance=spread if balance else event.balance,
            average=averaged if average else tuple(dict.fromkeys((*event.average, *averaged))),
            warnings=tuple(warnings),
        )
        if choices:
            event = choosing(event, choices, book.load(roster.sheet))
    event = replace(event, warnings=(*event.warnings, *unused_choices(event)))
    return with_notices(event)


def _begun(
    book: Book, stamp: Stamp | None, hints: Hints, language: Language | None, like: Path | None
) -> tuple[Event, Roster]:
    """Reads the people, with the day and the rules if a saved plan or --like gives them."""
    earlier = plan_in(open_book(like), Hints()) if like else None
    if earlier and not stamp:
        hints = with_earlier_titles(hints, earlier, book)
    event, roster = _saved_event(book, stamp, hints) if stamp else _people_in(book, hints)
    event = replace(event, language=language or event.language)
    if not (like and earlier):
        return event, roster
    if unused := book.named(SESSIONS_SHEETS):
        warning = Phrase.of(
            "{place} was not read, since --like gives the day.", place=book.place(unused)
        )
        event = replace(event, warnings=(*event.warnings, warning))
    return same_again(event, earlier, like.name), roster


def _saved_event(book: Book, stamp: Stamp, hints: Hints) -> tuple[Event, Roster]:
    found = reopened(book, stamp, hints)
    # What is solved from it is another plan of the chain.
    chain = replace(found.event.chain, mark="")
    return replace(
        found.event, chain=chain, warnings=tuple(found.saved_book.warnings)
    ), found.roster


def _people_in(book: Book, hints: Hints) -> tuple[Event, Roster]:
    """Makes an event of the roster alone, whose day is still to be read."""
    roster = read_roster(book, hints)
    event = Event(
        roster.people,
        ONE_SESSION,
        columns=roster.columns,
        language=roster.language,
        understood=roster.understood,
        warnings=(*roster.warnings, *_unread(book, roster)),
        title=event_title(roster.title, roster.language),
        employee_word=employee_word_in(book.load(roster.sheet)),
        employee_titles=roster.employee_titles,
    )
    return replace(event, extras=Extras(source=roster_source(book, roster.sheet, event))), roster


def _as_rules_count(
    listed: Sequence[Item], agenda: Sequence[PlannedItem]
) -> tuple[list[Session], dict[int, int]]:
    """Lists the sessions as rules number them, and maps those numbers to the new day's.

    A rule was written beside the listed day. It stays with a closing plenary when the options add
    or drop discussions before that, and the numbers past the listed day are the added sessions'.
    """
    old = {at: item for at, item in enumerate(listed) if isinstance(item, Session)}
    new = [(one.origin, one.item) for one in agenda if isinstance(one.item, Session)]
    last_kept = max((origin for origin, _ in new if origin is not None), default=-1)
    numbers = {at: number for number, at in enumerate(at for at in old if at <= last_kept)}
    numbered, places = [old[at] for at in numbers], {}
    for place, (origin, session) in enumerate(new):
        if origin is None:
            places[len(numbered)] = place
            numbered.append(session)
        else:
            places[numbers[origin]] = place
            numbered[numbers[origin]] = session
    return numbered, places


def _following(rule: Rule, places: Mapping[int, int]) -> Rule:
    """Renumbers a rule's sessions. One that was dropped gets a number which the event refuses."""
    return replace(rule, sessions=tuple(sorted(places.get(at, -1) for at in rule.sessions)))


def _unread(book: Book, roster: Roster) -> Iterator[Phrase]:
    read = {roster.sheet, book.named(SESSIONS_SHEETS), book.named(RULES_SHEETS)}
    used = {*read, *book.hidden}
    for name in book.names:
        if name in read:
            yield from (*struck_out(book, name), *without_results(book, name))
        for meant, (names, form, fewest) in _LOOK_ALIKES.items():
            if name not in used and (names.matches(name) or form.fits(book.load(name), fewest)):
                yield Phrase.of(
                    "{place} was not read. Only a sheet named {sheet} is.",
                    place=book.place(name),
                    sheet=meant,
                )

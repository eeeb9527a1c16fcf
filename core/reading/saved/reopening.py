"""A saved workbook as an Event, with all that its editor changed and added."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from boardmix.core.language.phrases import Phrase, say
from boardmix.core.language.text import fold, suggestion
from boardmix.core.layout import (
    GROUP_LABEL,
    HISTORY_TAB,
    ITINERARIES,
    OVERVIEW,
    ROSTER_TAB,
    RULES_TAB,
    SESSIONS_TAB,
    STATISTICS,
    Key,
)
from boardmix.core.model.agenda import ONE_SESSION, Item, refit
from boardmix.core.model.chain import PlanChain
from boardmix.core.model.directory import Directory
from boardmix.core.model.edition import Edition
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event, Rule
from boardmix.core.model.extras import Additions
from boardmix.core.model.options import AVERAGE, BALANCE, CHAIR, CHOICES, OCCASION
from boardmix.core.model.session import Break, Session
from boardmix.core.model.shapes import sizes_text
from boardmix.core.reading.choices import unknown_choices
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.fields import in_file
from boardmix.core.reading.inputs.forms import FilledForm
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rules import RULES_FORM, read_rules
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM, read_agenda
from boardmix.core.reading.own_words import employee_word_in
from boardmix.core.reading.roster import Roster
from boardmix.core.reading.saved.itinerary import Itinerary, itinerary_of
from boardmix.core.reading.saved.keeping import extras_of
from boardmix.core.reading.saved.merging import merged
from boardmix.core.reading.saved.ordering import follow_sessions, in_order, placed_breaks
from boardmix.core.reading.saved.pairing import SessionVersions, paired
from boardmix.core.reading.saved.past import with_past
from boardmix.core.reading.saved.people import notice_refusals, respelt, roster_in
from boardmix.core.reading.saved.reports import title_in
from boardmix.core.reading.saved.saved_book import SavedBook
from boardmix.core.reading.saved.stamp import SavedSession, Stamp
from boardmix.core.reading.saved.tabs import Tabs, find_tabs
from boardmix.core.reading.saved.upgrading import upgraded
from boardmix.core.reading.saved.walls import WallSheet, read_wall
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.registry import format_1_rules


@dataclass(frozen=True)
class _MergedDay:
    """The merged day. `versions` and `groups` have an entry for each of the `sessions`.

    `groups` has each group's number now, by its number on the session's sheet. `dropped` are the
    sheets of sessions whose rows were deleted.
    """

    form: FilledForm | None
    versions: list[SessionVersions]
    sessions: tuple[Session, ...]
    groups: list[dict[int, int]]
    breaks: dict[int, Break]
    dropped: list[WallSheet]
    directory: Directory

    def additions(self) -> Additions:
        """Gathers what the user added to the Sessions sheet."""
        keys = {one.row: now.name for one, now in zip(self.versions, self.sessions, strict=True)}
        keys |= {row: pause.name for row, pause in self.breaks.items()}
        return self.form.additions(keys) if self.form else Additions()


@dataclass(frozen=True)
class Reopened:
    """A saved workbook's event, with what is needed to read its seats.

    `day` and `groups` have an entry a session: where it stands, and its groups' new numbers.
    """

    event: Event
    roster: Roster
    saved_book: SavedBook
    tabs: Tabs
    form: FilledForm | None
    itinerary: Itinerary | None
    directory: Directory
    day: list[SessionVersions]
    groups: list[dict[int, int]]


def reopened(book: Book, stamp: Stamp, hints: Hints) -> Reopened:
    """Reads the people, the day, the rules, the history and the user's own work, in that order."""
    saved_book = SavedBook(book, upgraded(book, stamp))
    if not saved_book.stamp.format.is_known:
        saved_book.warn(
            Phrase.of(
                "{file} has lost its hidden sheet boardmix, so its settings are the defaults: the "
                "goal, the columns to balance, locks and sessions held are forgotten.",
                file=book.file,
            )
        )
    tabs = find_tabs(saved_book)
    itinerary = itinerary_of(tabs.sheet(book, ITINERARIES))
    added: dict[str, Additions] = {}
    roster, added[ROSTER_TAB] = roster_in(saved_book, tabs, hints)
    saved_book.warnings += roster.warnings
    event = _people_and_titles(saved_book, tabs, roster)

    day = _read_day(saved_book, tabs, roster, event, itinerary)
    added[SESSIONS_TAB] = day.additions()
    event = _with_day(saved_book, event, day)

    selector = PeopleSelector(event, roster.type_heading, stamp.values)
    selector.directory = day.directory
    rules, added[RULES_TAB] = _rules(saved_book, tabs, selector, day.versions)
    event, added[HISTORY_TAB] = _with_history(saved_book, tabs, event)
    event = _with_rules_and_columns(saved_book, selector, event, rules, day)
    if event.choices:
        saved_book.warnings += unknown_choices(event, book.load(roster.sheet))
    notice_refusals(saved_book, event, roster)

    extras = extras_of(saved_book, tabs, event, day.versions, day.dropped, itinerary, added)
    event = replace(event, extras=extras)
    return Reopened(
        event,
        roster,
        saved_book,
        tabs,
        day.form,
        itinerary,
        day.directory,
        day.versions,
        day.groups,
    )


def _people_and_titles(saved_book: SavedBook, tabs: Tabs, roster: Roster) -> Event:
    """Makes an event whose day and rules are still to be read."""
    book, stamp = saved_book.book, saved_book.stamp
    sheet = book.load(roster.sheet) if roster.sheet in book.names else None
    texts: dict[str, Any] = {one.name: stamp.text(one.key) for one in (*OCCASION, CHAIR)}
    return Event(
        roster.people,
        ONE_SESSION,
        columns=roster.columns,
        language=stamp.language,
        understood=roster.understood,
        title=title_in(saved_book, tabs.sheet(book, OVERVIEW)),
        employee_titles=tuple(dict.fromkeys((*stamp.employee_titles, *roster.employee_titles))),
        chain=PlanChain(stamp.mark),
        seated_hosts=stamp.seated_hosts,
        edition=Edition.parsed(stamp.text(Key.EDITION)),
        employee_word=employee_word_in(sheet) if sheet else "",
        **texts,
    )


def _read_day(
    saved_book: SavedBook, tabs: Tabs, roster: Roster, event: Event, itinerary: Itinerary | None
) -> _MergedDay:
    """Merges the rows of Sessions, the sessions' own sheets and the record of what was saved."""
    selector = PeopleSelector(event, roster.type_heading)
    form, agenda = _agenda(saved_book, tabs, selector)
    listed = {row: item for row, item in agenda.items() if isinstance(item, Session)}
    walls = _walls(saved_book, tabs, Directory(event.people), list(listed.values()))
    saved_names = [row[itinerary.names] for row in itinerary.rows] if itinerary else []
    directory = Directory(event.people, respelt(saved_book, roster, walls, saved_names))
    found = paired(saved_book, walls, form, listed)
    versions = in_order(saved_book, form, found.day) if form else found.day
    merges = [merged(saved_book, form, one, versions, directory) for one in versions]
    return _MergedDay(
        form,
        versions,
        sessions=tuple(merge.session for merge in merges),
        groups=[merge.groups for merge in merges],
        breaks={row: item for row, item in agenda.items() if isinstance(item, Break)},
        dropped=found.dropped,
        directory=directory,
    )


def _with_day(saved_book: SavedBook, event: Event, day: _MergedDay) -> Event:
    if saved_book.stamp.format.seats_its_hosts:
        hosts = {person for session in day.sessions for person in event.hosts_of(session)}
        event = replace(event, seated_hosts=tuple(event.people[p].name for p in sorted(hosts)))
    with in_file(saved_book.book.file):
        return refit(event, sessions=day.sessions, breaks=placed_breaks(day.breaks, day.versions))


def _with_history(saved_book: SavedBook, tabs: Tabs, event: Event) -> tuple[Event, Additions]:
    if HISTORY_TAB in tabs.ours:
        return with_past(event, saved_book, tabs.ours[HISTORY_TAB])
    label = say(saved_book.stamp.language, "Earlier sessions counted")
    statistics = tabs.sheet(saved_book.book, STATISTICS)
    if saved_book.stamp.earlier_marks or any(row.first == label for row in statistics.rows):
        _warn_of_loss(saved_book, HISTORY_TAB)
    return event, Additions()


def _with_rules_and_columns(
    saved_book: SavedBook,
    selector: PeopleSelector,
    event: Event,
    rules: tuple[Rule, ...],
    day: _MergedDay,
) -> Event:
    """Adds the rules and the columns that count. Absences may change a size's number of groups."""
    stamp = saved_book.stamp
    balance = _columns(saved_book, selector, stamp.texts(BALANCE.key))
    average = _columns(saved_book, selector, stamp.texts(AVERAGE.key))
    with in_file(saved_book.book.file):
        event = refit(event, rules=rules, balance=balance, average=average)
        event = refit(
            event, _settled(stamp, day.versions, day.sessions, event), sessions=day.sessions
        )
    event = replace(event, choices=_choice_columns(saved_book, selector))
    return replace(event, rules=format_1_rules(event)) if stamp.format.seats_its_hosts else event


def _agenda(
    saved_book: SavedBook, tabs: Tabs, selector: PeopleSelector
) -> tuple[FilledForm | None, dict[int, Item]]:
    if SESSIONS_TAB not in tabs.ours:
        return None, {}
    names = {*tabs.walls, *(saved.name for saved in saved_book.stamp.sessions)}
    names.update(saved_book.stamp.texts(Key.BREAK))
    form = FilledForm(
        saved_book.book,
        tabs.ours[SESSIONS_TAB],
        SESSIONS_FORM,
        {"Session": names},
        saved_book.stamp.own_columns,
    )
    agenda = read_agenda(form, selector, saved_book.warnings, names)
    has_sessions = any(isinstance(item, Session) for item in agenda.values())
    return (form, agenda) if has_sessions else (None, {})


def _walls(
    saved_book: SavedBook, tabs: Tabs, directory: Directory, listed: Sequence[Session]
) -> list[WallSheet]:
    book, walls = saved_book.book, []
    saved = saved_book.stamp.sessions
    sessions: Sequence[Session | SavedSession] = (
        (*listed, *saved) if saved_book.stamp.format.records_the_day else (*saved, *listed)
    )
    titles = {fold(one.name): one for one in sessions}  # the later knows the rooms and hosts
    for tab in tabs.walls:
        if wall := read_wall(book.load(tab), directory, titles):
            walls.append(wall)
        elif book.load(tab).rows:
            raise InputError(
                Phrase.of(
                    '{place} has lost the label "{label}" in column A, beside its groups\' '
                    "headings. Put it back.",
                    place=book.place(tab),
                    label=GROUP_LABEL.text(saved_book.stamp.language),
                )
            )
    return walls


def _rules(
    saved_book: SavedBook, tabs: Tabs, selector: PeopleSelector, day: Sequence[SessionVersions]
) -> tuple[tuple[Rule, ...], Additions]:
    if RULES_TAB not in tabs.ours:
        _warn_of_loss(saved_book, RULES_TAB)
        return (), Additions()
    form = FilledForm(
        saved_book.book, tabs.ours[RULES_TAB], RULES_FORM, known=saved_book.stamp.own_columns
    )
    follow_sessions(saved_book, form, selector.event.sessions, [one.index for one in day])
    rules = read_rules(form, selector, saved_book.warnings)
    return rules, form.additions({rule.row: str(rule.row) for rule in rules})


def _warn_of_loss(saved_book: SavedBook, sheet: Phrase) -> None:
    saved_book.warn(
        Phrase.of(
            "{file} has lost its sheet {sheet}, so whatever that held no longer counts.",
            file=saved_book.book.file,
            sheet=sheet.text(saved_book.stamp.language),
        )
    )


def _columns(
    saved_book: SavedBook, selector: PeopleSelector, names: Sequence[str]
) -> tuple[str, ...]:
    found = {name: selector.column(name) for name in names}
    saved_book.warnings += [
        Phrase.of(
            '{place} no longer has the column "{column}", so the groups are not evened out by '
            "it.{hint}",
            place=saved_book.book.place(ROSTER_TAB.text(saved_book.stamp.language)),
            column=name,
            hint=suggestion(name, selector.event.columns),
        )
        for name, column in found.items()
        if column is None
    ]
    return tuple(filter(None, found.values()))


def _choice_columns(saved_book: SavedBook, selector: PeopleSelector) -> tuple[str, ...]:
    found = {name: selector.column(name) for name in saved_book.stamp.texts(CHOICES.key)}
    saved_book.warnings += [
        Phrase.of(
            '{place} no longer has the column "{column}", so the choices in it are forgotten.'
            "{hint}",
            place=saved_book.book.place(ROSTER_TAB.text(saved_book.stamp.language)),
            column=name,
            hint=suggestion(name, selector.event.columns),
        )
        for name, column in found.items()
        if column is None
    ]
    return tuple(filter(None, found.values()))


def _settled(
    stamp: Stamp, day: Sequence[SessionVersions], sessions: Sequence[Session], fitted: Event
) -> set[int]:
    """The sessions that keep their groups, whatever number their size alone would now give."""
    return {
        at
        for at, (one, session) in enumerate(zip(day, sessions, strict=True))
        if one.index is not None
        and one.saved.size in (None, sizes_text(session))
        and session.groups <= len(fitted.present[at])
        and (
            one.index < stamp.held
            or one.saved.is_locked
            or session.groups >= fitted.sessions[at].groups
            or sum(session.sizes) >= len(fitted.present[at])
        )
    }

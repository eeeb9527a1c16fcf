"""A saved workbook as an Event, with all that its editor changed and added."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
from boardmix.core.model.agenda import ONE_SESSION, Item, refit, sizes_text, with_size
from boardmix.core.model.chain import Chain
from boardmix.core.model.directory import Directory
from boardmix.core.model.edition import Edition
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Break, Event, Rule, Session
from boardmix.core.model.extras import Additions
from boardmix.core.reading.choices import unknown_choices
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.fields import in_file
from boardmix.core.reading.inputs.forms import Filled
from boardmix.core.reading.inputs.people import Chooser
from boardmix.core.reading.inputs.rules import RULES_FORM, read_rules
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM, read_agenda
from boardmix.core.reading.own_words import employee_word_in
from boardmix.core.reading.roster import Roster
from boardmix.core.reading.saved.evidence import Evidence
from boardmix.core.reading.saved.former import former_sessions
from boardmix.core.reading.saved.itinerary import Itinerary, itinerary_of
from boardmix.core.reading.saved.keeping import extras_of
from boardmix.core.reading.saved.merging import merged
from boardmix.core.reading.saved.pairing import (
    Trio,
    account_for,
    placed_breaks,
    with_rows,
    with_walls,
)
from boardmix.core.reading.saved.past import with_past
from boardmix.core.reading.saved.people import notice_refusals, respelt, roster_in
from boardmix.core.reading.saved.renumbering import follow_sessions
from boardmix.core.reading.saved.reports import title_in
from boardmix.core.reading.saved.stamp import SavedSession, Stamp
from boardmix.core.reading.saved.tabs import Tabs, find_tabs
from boardmix.core.reading.saved.walls import Wall, read_wall
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.registry import format_1_rules


@dataclass(frozen=True)
class Reopened:
    """`day` and `groups` have an entry a session: where it stands, and its groups' new numbers."""

    event: Event
    roster: Roster
    evidence: Evidence
    tabs: Tabs
    form: Filled | None
    itinerary: Itinerary | None
    directory: Directory
    day: list[Trio]
    groups: list[dict[int, int]]


def reopened(book: Book, stamp: Stamp, hints: Hints) -> Reopened:
    evidence = Evidence(book, stamp)
    if not stamp.version:
        evidence.warn(
            Phrase.of(
                "{file} has lost its hidden sheet boardmix, so its settings are the defaults: the "
                "goal, the columns to balance, locks and sessions held are forgotten.",
                file=book.file,
            )
        )
    tabs = find_tabs(evidence)
    sheets = {role: book.load(tab) for role, tab in tabs.ours.items()}
    added: dict[str, Additions] = {}
    roster, added[ROSTER_TAB] = roster_in(evidence, tabs, hints)
    evidence.warnings += roster.warnings
    event = Event(
        roster.people,
        ONE_SESSION,
        columns=roster.columns,
        language=stamp.language,
        understood=roster.understood,
        title=title_in(evidence, sheets[OVERVIEW]) if OVERVIEW in sheets else stamp.title,
        employee_titles=tuple(dict.fromkeys((*stamp.employee_titles, *roster.employee_titles))),
        chain=Chain(stamp.mark),
        seated_hosts=stamp.seated_hosts,
        date=stamp.text(Key.DATE),
        venue=stamp.text(Key.VENUE),
        chair=stamp.text(Key.CHAIR),
        edition=Edition.parsed(stamp.text(Key.EDITION)),
        employee_word=employee_word_in(book.load(roster.sheet))
        if roster.sheet in book.names
        else "",
    )
    chooser = Chooser(event, roster.type_heading)
    form, agenda = _agenda(evidence, tabs, chooser)
    listed = {row: item for row, item in agenda.items() if isinstance(item, Session)}
    breaks = {row: item for row, item in agenda.items() if isinstance(item, Break)}

    itinerary = itinerary_of(sheets[ITINERARIES]) if ITINERARIES in sheets else None
    if stamp.version < 2:
        walls = _walls(evidence, tabs, chooser.directory, list(listed.values()))
        former = former_sessions(stamp, itinerary, sheets.get(OVERVIEW), [w.name for w in walls])
        evidence.stamp = stamp = replace(stamp, sessions=former)
    spare = _walls(evidence, tabs, chooser.directory, list(listed.values()))
    saved_names = [row[itinerary.names] for row in itinerary.rows] if itinerary else []
    directory = Directory(event.people, respelt(evidence, roster, spare, saved_names))
    trios = with_walls(evidence, spare)
    day = with_rows(evidence, trios, spare, form, listed) if form else _unlisted(evidence, trios)
    account_for(evidence, day, spare)
    merges = [merged(evidence, form, trio, day, directory) for trio in day]
    sessions = tuple(merge.session for merge in merges)
    if form:
        keys = {trio.row: session.name for trio, session in zip(day, sessions, strict=True)}
        added[SESSIONS_TAB] = form.additions(keys | {row: one.name for row, one in breaks.items()})
    if stamp.version == 1:
        hosts = {person for session in sessions for person in event.hosts_of(session)}
        event = replace(event, seated_hosts=tuple(event.people[p].name for p in sorted(hosts)))

    with in_file(book.file):
        event = refit(event, sessions=sessions, breaks=placed_breaks(breaks, day))
    chooser = Chooser(event, roster.type_heading, stamp.values)
    chooser.directory = directory
    rules, added[RULES_TAB] = _rules(evidence, tabs, chooser, day)
    if HISTORY_TAB in sheets:
        event, added[HISTORY_TAB] = with_past(event, evidence, tabs.ours[HISTORY_TAB])
    elif stamp.earlier_marks or _counted_history(evidence, tabs):
        _warn_of_loss(evidence, HISTORY_TAB)
    balance, average = (_columns(evidence, chooser, c) for c in (stamp.balance, stamp.average))
    with in_file(book.file):
        event = refit(event, rules=rules, balance=balance, average=average)
        event = refit(event, _settled(stamp, day, sessions, event), sessions=sessions)
    event = replace(event, choices=_choice_columns(evidence, chooser))
    if event.choices:
        evidence.warnings += unknown_choices(event, book.load(roster.sheet))
    if stamp.version == 1:
        event = replace(event, rules=format_1_rules(event))
    notice_refusals(evidence, event, roster)
    dropped = [trio.wall for trio in trios if trio.wall and not trio.listed]
    event = replace(event, extras=extras_of(evidence, tabs, event, day, dropped, itinerary, added))
    groups = [merge.groups for merge in merges]
    return Reopened(event, roster, evidence, tabs, form, itinerary, directory, day, groups)


def _agenda(
    evidence: Evidence, tabs: Tabs, chooser: Chooser
) -> tuple[Filled | None, dict[int, Item]]:
    if SESSIONS_TAB not in tabs.ours:
        return None, {}
    names = {*tabs.walls, *(saved.name for saved in evidence.stamp.sessions)}
    names.update(evidence.stamp.texts(Key.BREAK))
    form = Filled(
        evidence.book,
        tabs.ours[SESSIONS_TAB],
        SESSIONS_FORM,
        {"Session": names},
        evidence.stamp.own_columns,
    )
    agenda = read_agenda(form, chooser, evidence.warnings, names)
    has_sessions = any(isinstance(item, Session) for item in agenda.values())
    return (form, agenda) if has_sessions else (None, {})


def _walls(
    evidence: Evidence, tabs: Tabs, directory: Directory, listed: Sequence[Session]
) -> list[Wall]:
    book, walls = evidence.book, []
    saved = evidence.stamp.sessions
    sessions: Sequence[Session | SavedSession] = (
        (*listed, *saved) if evidence.stamp.version > 1 else (*saved, *listed)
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
                    label=GROUP_LABEL.text(evidence.stamp.language),
                )
            )
    return walls


def _unlisted(evidence: Evidence, trios: list[Trio]) -> list[Trio]:
    """Without a Sessions sheet, the sessions' own sheets say all that there is."""
    for trio in trios:
        saved = trio.saved
        if trio.wall or not saved.has_sheet:
            groups = saved.groups or (len(trio.wall.headings) if trio.wall else 1)
            session = with_size(Session(saved.name, 0), groups, saved.size or "", 1)
            start, minutes = parse_span(saved.hours or "") or (None, None)
            trio.listed = replace(session, start=start, minutes=minutes)
            trio.saved = replace(saved, rooms=None, hosts=None, topics=None)
            if not trio.wall:
                rooms, hosts, topics = saved.rooms or (), saved.hosts or (), saved.topics or ()
                trio.listed = replace(trio.listed, rooms=rooms, hosts=hosts, topics=topics)
    evidence.warn(
        Phrase.of(
            "{file} has no rows on a sheet {sheet}, so the day was read from the sessions' own "
            "sheets.",
            file=evidence.book.file,
            sheet=SESSIONS_TAB.text(evidence.stamp.language),
        )
    )
    return [trio for trio in trios if trio.listed]


def _rules(
    evidence: Evidence, tabs: Tabs, chooser: Chooser, day: Sequence[Trio]
) -> tuple[tuple[Rule, ...], Additions]:
    if RULES_TAB not in tabs.ours:
        _warn_of_loss(evidence, RULES_TAB)
        return (), Additions()
    form = Filled(evidence.book, tabs.ours[RULES_TAB], RULES_FORM, known=evidence.stamp.own_columns)
    follow_sessions(evidence, form, chooser.event.sessions, [trio.index for trio in day])
    rules = read_rules(form, chooser, evidence.warnings)
    return rules, form.additions({rule.row: str(rule.row) for rule in rules})


def _counted_history(evidence: Evidence, tabs: Tabs) -> bool:
    label = say(evidence.stamp.language, "Earlier sessions counted")
    rows = evidence.book.load(tabs.ours[STATISTICS]).rows if STATISTICS in tabs.ours else ()
    return any(row.first == label for row in rows)


def _warn_of_loss(evidence: Evidence, sheet: Phrase) -> None:
    evidence.warn(
        Phrase.of(
            "{file} has lost its sheet {sheet}, so whatever that held no longer counts.",
            file=evidence.book.file,
            sheet=sheet.text(evidence.stamp.language),
        )
    )


def _columns(evidence: Evidence, chooser: Chooser, names: Sequence[str]) -> tuple[str, ...]:
    found = {name: chooser.column(name) for name in names}
    evidence.warnings += [
        Phrase.of(
            '{place} no longer has the column "{column}", so the groups are not evened out by '
            "it.{hint}",
            place=evidence.book.place(ROSTER_TAB.text(evidence.stamp.language)),
            column=name,
            hint=suggestion(name, chooser.event.columns),
        )
        for name, column in found.items()
        if column is None
    ]
    return tuple(filter(None, found.values()))


def _choice_columns(evidence: Evidence, chooser: Chooser) -> tuple[str, ...]:
    found = {name: chooser.column(name) for name in evidence.stamp.choices}
    evidence.warnings += [
        Phrase.of(
            '{place} no longer has the column "{column}", so the choices in it are forgotten.'
            "{hint}",
            place=evidence.book.place(ROSTER_TAB.text(evidence.stamp.language)),
            column=name,
            hint=suggestion(name, chooser.event.columns),
        )
        for name, column in found.items()
        if column is None
    ]
    return tuple(filter(None, found.values()))


def _settled(
    stamp: Stamp, day: Sequence[Trio], sessions: Sequence[Session], fitted: Event
) -> set[int]:
    """The sessions that keep their groups, whatever number their size alone would now give."""
    return {
        at
        for at, (trio, session) in enumerate(zip(day, sessions, strict=True))
        if trio.index is not None
        and trio.saved.size in (None, sizes_text(session))
        and session.groups <= len(fitted.present[at])
        and (
            trio.index < stamp.held
            or trio.saved.is_locked
            or session.groups >= fitted.sessions[at].groups
            or sum(session.sizes) >= len(fitted.present[at])
        )
    }

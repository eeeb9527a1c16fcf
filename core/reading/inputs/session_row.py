"""One row of the Sessions sheet."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.language.phrases import Phrase, say
from boardmix.core.language.text import counted, fold, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import HEADINGS, LIST_SEPARATORS, SESSION_COLUMNS
from boardmix.core.model.agenda import Item, is_for_everyone, resized, with_size
from boardmix.core.model.errors import InputError
from boardmix.core.model.session import Break, Session
from boardmix.core.model.shapes import RANGE_AS_DATE, sizes_text
from boardmix.core.reading.inputs.clock import parse_minutes, parse_span
from boardmix.core.reading.inputs.fields import CellError, Cells
from boardmix.core.reading.inputs.people import PeopleSelector, has_separators

# Under Groups, as they are written and as they are read.
PLENARY, BREAK = Phrase.of("plenary"), Phrase.of("break")
_PLENARY, _BREAK = Term("sessions.plenary"), Term("sessions.break")

# Strongest first: a name may hold a comma.
_SEPARATORS = ("\n", "\n;；", "\n、", f"\n{LIST_SEPARATORS}")
_TOPIC_SEPARATORS = ("\n", "\n;；")
_NONE = ("-", "–", "—", "——", "/")  # in a list: this group has no room, or no host


def item_from(
    selector: PeopleSelector, cells: Cells, default_name: str, doubts: list[Phrase] | None = None
) -> Item:
    """Reads a row as a session or a break. Raises CellError.

    `doubts` gets what was passed over or guessed, worded to follow a place and a colon. A break
    gets its place in the day from `sessions_and_breaks`.
    """
    typed = {heading: cells.get(heading, "") for heading in HEADINGS}
    doubts = [] if doubts is None else doubts
    if is_break(cells):
        return _break_from(selector, typed, doubts)
    return session_from(selector, typed, default_name, doubts)


def item_cells(selector: PeopleSelector, item: Item) -> dict[str, str]:
    """Writes the cells that `item_from` reads as this session or break."""
    if isinstance(item, Session):
        return session_cells(selector, item)
    return dict.fromkeys(map(str, SESSION_COLUMNS), "") | {
        "Session": item.name,
        "Start": item.hours.partition("–")[0],
        "Minutes": str(item.minutes or ""),
        "Groups": BREAK.text(selector.event.language),
        "Rooms": item.room,
        "Topics": item.topic,
    }


def is_break(cells: Cells) -> bool:
    """Tells whether a row is a break. Beside a Size, a dash only leaves Groups blank."""
    groups = _unless_dash(cells.get("Groups", ""))
    if not groups:
        return not _unless_dash(cells.get("Size", ""))
    return _BREAK.matches(groups) or fold(groups) == "0"


def is_plenary(cells: Cells) -> bool:
    """Tells whether a row says under Groups that it is for everyone together."""
    groups, size = cells.get("Groups", ""), _unless_dash(cells.get("Size", ""))
    return _PLENARY.matches(groups) or (fold(groups) == "1" and not size)


def _break_from(selector: PeopleSelector, typed: Cells, doubts: list[Phrase]) -> Break:
    name = tidy(typed["Session"]) or say(selector.event.language, "Break")
    if not tidy(typed["Groups"]):
        doubts.append(
            Phrase.of(
                '"{name}" has neither Groups nor Size, so it was taken as a break. Under Groups, '
                "write break, or all, or a number.",
                name=name,
            )
        )
    doubts += [
        Phrase.of("a break has no groups, so {heading} was ignored.", heading=HEADINGS[heading])
        for heading in ("Size", "Hosts", "Balance")
        if _unless_dash(typed[heading])
    ]
    start, minutes = _hours(tidy(typed["Start"]), tidy(typed["Minutes"]))
    return Break(name, 0, start, minutes, _unless_dash(typed["Rooms"]), _one_topic(typed["Topics"]))


def session_from(
    selector: PeopleSelector, cells: Cells, default_name: str, doubts: list[Phrase] | None = None
) -> Session:
    """Reads a row that is no break. Raises CellError.

    With only a Size, the session has groups for everyone until `refit`.
    """
    typed = {heading: cells.get(heading, "") for heading in HEADINGS}
    doubts = [] if doubts is None else doubts
    session = _with_places(selector, typed, _shape(typed, len(selector.event.people), doubts))
    start, minutes = _hours(tidy(typed["Start"]), tidy(typed["Minutes"]))
    topics = _topics(typed["Topics"], session.groups, doubts)
    return replace(
        session,
        name=tidy(typed["Session"]) or default_name,
        start=start,
        minutes=minutes,
        balance=_columns(selector, typed["Balance"]),
        topics=topics,
        elastic=session.elastic and len(topics) <= 1,
    )


def _shape(typed: Cells, people: int, doubts: list[Phrase]) -> Session:
    """Makes a session that has only its number of groups and their sizes."""
    count, size = _unless_dash(typed["Groups"]), _unless_dash(typed["Size"])
    if _PLENARY.matches(count):
        if size and not _PLENARY.matches(size):
            doubts.append(Phrase.of("a plenary seats everyone, so Size was ignored."))
        return Session("", 1)
    if not count and _PLENARY.matches(size):
        return Session("", 1)
    groups = _groups(count, is_needed=not size)
    try:
        session = with_size(Session("", 0), groups, size, people)
    except InputError as error:
        raise CellError("Size", error.args[0]) from None
    if RANGE_AS_DATE.fullmatch(size):
        doubts.append(
            Phrase.of(
                "Size holds the date {date}, which is what Excel makes of {size}, so it was taken "
                "as that.",
                date=size,
                size=sizes_text(session),
            )
        )
    return session


def _with_places(selector: PeopleSelector, typed: Cells, session: Session) -> Session:
    """Adds the rooms and the hosts, which settle the number of groups if only a size was given."""
    people = len(selector.event.people)
    hosts = _hosts(selector, typed["Hosts"], session.groups)
    rooms = split(typed["Rooms"], len(hosts) if session.elastic and hosts else session.groups)
    if session.elastic and (rooms or hosts):
        session = resized(session, len(rooms or hosts), session.sizes[:1], people)
    if session.groups > people:
        raise CellError(
            "Groups" if _unless_dash(typed["Groups"]) else "Size",
            Phrase.of(
                "{groups} groups are more than the {people} people. Use fewer.",
                groups=session.groups,
                people=people,
            ),
        )
    for heading, items in (("Rooms", rooms), ("Hosts", hosts)):
        if len(items) not in (0, session.groups):
            raise CellError(
                heading,
                Phrase.of(
                    "{heading} lists {count} for {groups}. "
                    "Give one a group, with commas between, or leave the cell blank.",
                    heading=HEADINGS[heading],
                    count=len(items),
                    groups=counted(session.groups, "group"),
                ),
            )
    return replace(session, rooms=one_a_group(rooms), hosts=one_a_group(hosts))


def _topics(text: str, groups: int, doubts: list[Phrase]) -> tuple[str, ...]:
    """Reads one topic for the session, or one a group.

    Any other number is no error, because earlier releases passed over this column.
    """
    topics = split(text, groups, _TOPIC_SEPARATORS)
    if len(topics) == groups > 1:
        return compact_topics(one_a_group(topics))
    if len(topics) > 1 and groups > 1:
        doubts.append(
            Phrase.of(
                "Topics lists {count} for {groups}, so it was taken as one text for the session. "
                "For a topic a group, make the two numbers agree.",
                count=len(topics),
                groups=counted(groups, "group"),
            )
        )
    return compact_topics([_one_topic(text)])


def compact_topics(topics: Sequence[str]) -> tuple[str, ...]:
    """Turns each group's topic into what a `Session` holds: a text that all share stands once."""
    if len(set(topics)) > 1:
        return tuple(topics)
    return (topics[0],) if any(topics) else ()


def _one_topic(text: str) -> str:
    return _unless_dash("; ".join(filter(tidy, text.splitlines())))


def _unless_dash(text: str) -> str:
    return "" if tidy(text) in _NONE else tidy(text)


def session_cells(selector: PeopleSelector, session: Session) -> dict[str, str]:
    """Writes the cells that `session_from` reads as this session."""
    if is_for_everyone(session):
        groups = PLENARY.text(selector.event.language)
    else:
        groups = "" if session.elastic else str(session.groups)
    has_semicolons = any(re.search("[;；]", topic) for topic in session.topics)
    return {
        "Session": session.name,
        "Start": session.hours.partition("–")[0],
        "Minutes": str(session.minutes or ""),
        "Groups": groups,
        "Size": sizes_text(session),
        "Rooms": _joined(session.rooms),
        "Hosts": _joined(session.hosts),
        "Balance": _joined([selector.title(column) for column in session.balance]),
        "Topics": ("\n" if has_semicolons else "; ").join(t or _NONE[0] for t in session.topics),
    }


def split(text: str, wanted: int, choices: Sequence[str] = _SEPARATORS) -> tuple[str, ...]:
    """Splits by the strongest separator that gives the wanted number, or else by the strongest."""
    ways = [
        tuple(item for part in re.split(f"[{separators}]", text) if (item := tidy(part)))
        for separators in choices
    ]
    several = next((items for items in ways if len(items) > 1), ways[-1])
    return next((items for items in ways if len(items) == wanted), several)


def one_a_group(items: Sequence[str]) -> tuple[str, ...]:
    named = tuple("" if item in _NONE else item for item in items)
    return named if any(named) else ()


def refuse_twice(hosts: Sequence[str]) -> None:
    """Raises CellError if a host is named for two groups."""
    named = [fold(host) for host in one_a_group(hosts) if host]
    if len(set(named)) < len(named):
        raise CellError(
            "Hosts", Phrase.of("a host cannot lead two groups at once. Name each host once.")
        )


def _joined(items: Sequence[str]) -> str:
    return ("\n" if has_separators(items) else ", ").join(item or _NONE[0] for item in items)


def _groups(typed: str, is_needed: bool) -> int | None:
    found = re.fullmatch(r"(\d{1,9})(?:[.,]0+)? ?(?:groups?|tables?|[个個]?[组組])?", fold(typed))
    if found and int(found[1]):
        return int(found[1])
    if is_needed and not typed:
        raise CellError(
            "Groups",
            Phrase.of("give Groups or Size."),
        )
    if typed:
        raise CellError(
            "Groups",
            Phrase.of(
                'Groups must be a whole number such as 6, not "{text}". It may also be all for a '
                "plenary, or break, or blank beside a Size.",
                text=typed,
            ),
        )
    return None


def _hours(start: str, length: str) -> tuple[datetime.time | None, int | None]:
    span = parse_span(start) if start else (None, None)
    if not span:
        raise CellError(
            "Start",
            Phrase.of('cannot read the start "{text}". Write it like 9:00 or 2pm.', text=start),
        )
    minutes = parse_minutes(length) if length else span[1]
    if length and not minutes:
        raise CellError(
            "Minutes",
            Phrase.of('cannot read the minutes "{text}". Write a number such as 30.', text=length),
        )
    return span[0], minutes


def _hosts(selector: PeopleSelector, text: str, groups: int) -> tuple[str, ...]:
    """A value such as `Role = Facilitator` stands for those who have it, in the roster's order."""
    event, hosts = selector.event, []
    items = split(text, groups)
    for item in items:
        column, sign, _ = item.replace("＝", "=").partition("=")
        is_value = selector.column(column) or (len(items) < groups and tidy(column))
        if sign and is_value and not selector.directory.knows(item):
            for column, value in selector.read("Hosts", item).where:
                held = zip(event.people, event.written(column), strict=True)
                hosts += [person.name for person, had in held if fold(had) == fold(value)]
        elif (person := selector.directory.get(item)) is not None:
            hosts.append(event.people[person].name)
        else:
            hosts.append(item)
    refuse_twice(hosts)
    return tuple(hosts)


def _columns(selector: PeopleSelector, text: str) -> tuple[str, ...]:
    columns = []
    for line in filter(tidy, text.splitlines()):
        is_whole = fold(line) in map(fold, selector.event.columns)
        for typed in [line] if is_whole else filter(tidy, re.split(f"[{LIST_SEPARATORS}]", line)):
            if (column := selector.column(typed)) is None:
                raise CellError("Balance", selector.no_column(typed))
            columns.append(column)
    return tuple(dict.fromkeys(columns))

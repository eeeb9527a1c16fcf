"""The Sessions sheet."""

import re
from collections.abc import Collection, Iterator
from functools import partial

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import LIST_SEPARATORS, SESSIONS_SHEETS
from boardmix.core.model.agenda import Item, session_name
from boardmix.core.model.directory import near_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.model.session import Session
from boardmix.core.reading.inputs.fields import CellError, Cells, placed
from boardmix.core.reading.inputs.forms import FilledForm, SheetForm
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.session_row import item_from
from boardmix.core.reading.sheets import Book

_MOST_HINTS = 3  # a session: each one compares a host with the whole roster
_SHAPE = ("Groups", "Size")
SESSIONS_FORM = SheetForm(
    {
        "Session": Term("sessions.session"),
        "Start": Term("sessions.start"),
        "Minutes": Term("sessions.minutes"),
        "Groups": Term("sessions.groups"),
        "Size": Term("sessions.size"),
        "Rooms": Term("sessions.rooms"),
        "Hosts": Term("sessions.hosts"),
        "Balance": Term("sessions.balance"),
        "Topics": Term("sessions.topics"),
    },
    required=_SHAPE,
    later=("Size", "Balance", "Topics"),
)
_TOTAL = Term("sessions.total")


def listed_agenda(book: Book, selector: PeopleSelector, warnings: list[str]) -> tuple[Item, ...]:
    """Reads the book's sessions and breaks, which are none without such a sheet."""
    if (name := book.named(SESSIONS_SHEETS)) is None:
        return ()
    form = FilledForm(book, name, SESSIONS_FORM)
    return tuple(read_agenda(form, selector, warnings).values())


def read_agenda(
    form: FilledForm, selector: PeopleSelector, warnings: list[str], known: Collection[str] = ()
) -> dict[int, Item]:
    """Reads the sessions and breaks, by their rows. A name that is `known` is never a total."""
    items = form.read(partial(_items, form, selector, known), partial(_is_slip, selector), warnings)
    sessions = {row: item for row, item in items.items() if isinstance(item, Session)}
    people = len(selector.event.people)
    counted = [one for row, one in sessions.items() if form.rows[row]["Groups"]]
    effects = {
        "Size": (
            any(0 < sum(one.sizes) < people - len(one.hosts) for one in counted),
            Phrase.of("there are too few seats and people take turns to sit out"),
        ),
        "Hosts": (
            any(map(selector.event.hosts_of, sessions.values())),
            Phrase.of("those in it lead a group and have no seat"),
        ),
        "Balance": (
            any(one.balance for one in sessions.values()),
            Phrase.of("the groups are evened out by the columns that it names"),
        ),
    }
    for heading, (changes_seats, effect) in effects.items():
        if changes_seats and form.is_named_otherwise(heading):
            warnings.append(form.taken_as(heading, effect))
    return items


def _is_slip(selector: PeopleSelector, heading: str, text: str) -> bool:
    """Tells whether a cell that cannot be read was all the same meant as Size or Balance."""
    if heading == "Balance":
        pieces = re.split(f"[\n{LIST_SEPARATORS}]", text)
        return any(selector.column(one) or near_name(one, selector.event.columns) for one in pieces)
    return re.fullmatch(r"[\d\s,;x×，；、]+", text) is not None


def _items(
    form: FilledForm, selector: PeopleSelector, known: Collection[str], warnings: list[str]
) -> dict[int, Item]:
    items: dict[int, Item] = {}
    sessions = 0
    before = None
    for number, cells in form.rows.items():
        place = form.book.place(form.name, number)
        says_total = _TOTAL.matches(cells["Session"]) and cells["Session"] not in known
        if items and says_total and _adds_up(cells, items.values()):
            warnings.append(Phrase.of("{place} is a total, and no session.", place=place))
            continue
        doubts: list[Phrase] = []
        with form.reading(number):
            if not (cells["Groups"] or cells["Size"]) and form.has_misspelt(number, _SHAPE):
                raise CellError("Groups", Phrase.of("give Groups or Size."))
            item = item_from(
                selector, cells, session_name(sessions, selector.event.language), doubts
            )
        items[number] = item
        if isinstance(item, Session):
            sessions += 1
            doubts += _misspelt_hosts(selector, item)
        if max(sessions, len(items) - sessions) > MAX_SESSIONS:
            raise InputError(
                Phrase.of(
                    "{place} is past the limit of {most} sessions. Use fewer.",
                    place=place,
                    most=MAX_SESSIONS,
                )
            )
        if before and item.start and item.start.hour < 6 <= before.hour < 18:
            warnings.append(
                Phrase.of(
                    "{place}: {hours} is at night. For the afternoon, add pm.",
                    place=place,
                    hours=item.hours,
                )
            )
        warnings += (placed(place, doubt) for doubt in doubts)
        before = item.start
    return items


def _adds_up(cells: Cells, above: Collection[Item]) -> bool:
    """Tells a row of totals from a session that is called Total, which has groups of its own."""
    groups = sum(one.groups for one in above if isinstance(one, Session))
    minutes = sum(one.minutes or 0 for one in above)
    is_bare = not cells["Groups"] and not cells["Size"]
    return is_bare or cells["Groups"] == str(groups) or cells["Minutes"] == str(minutes)


def _misspelt_hosts(selector: PeopleSelector, session: Session) -> Iterator[Phrase]:
    """Warns of a slip, which would seat the real person beside a host who does not exist."""
    hosting, directory = selector.event.hosts_of(session), selector.directory
    strangers = [host for host in session.hosts if host and directory.get(host) is None]
    if not hosting or not strangers:
        return
    others = [person for person in range(len(directory.names)) if person not in hosting]
    for host in strangers[:_MOST_HINTS]:
        if found := directory.match(host, near=others):
            yield Phrase.of(
                'the host "{host}" is not on the roster. Did you mean "{name}"?',
                host=host,
                name=directory.names[found.person],
            )

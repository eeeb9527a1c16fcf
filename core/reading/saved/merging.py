"""A session stands twice, in a row of Sessions and on its own sheet. A change to either counts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted
from boardmix.core.model.agenda import has_own_topics
from boardmix.core.model.directory import Directory
from boardmix.core.model.errors import InputError
from boardmix.core.model.session import Session
from boardmix.core.model.shapes import sizes_text
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.inputs.forms import FilledForm
from boardmix.core.reading.inputs.session_row import compact_topics, one_a_group, refuse_twice
from boardmix.core.reading.saved.pairing import SessionVersions
from boardmix.core.reading.saved.saved_book import Cell, SavedBook, spot
from boardmix.core.reading.saved.stamp import SavedSession
from boardmix.core.reading.saved.walls import WallSheet, person_in


@dataclass
class MergedSession:
    """A session in which its row and its own sheet have been reconciled.

    `groups` has each group's number now, by its number on the session's sheet.
    """

    session: Session
    groups: dict[int, int]


@dataclass
class _Comparison:
    """Decides between a session's `row` of the `form` and its sheet, wherever the two differ.

    `doubted` has the headings about which the user has been warned already.
    """

    saved_book: SavedBook
    form: FilledForm | None
    row: int
    wall: WallSheet
    saved: SavedSession
    is_added: bool
    doubted: set[str]

    def prefers_sheet(
        self,
        heading: str,
        was: str | None,
        listed: str,
        shown: Cell,
        guess: bool = True,
        is_sure: bool = True,
    ) -> bool:
        """Tells whether what the sheet has `shown` is the newer, as it is if only that changed.

        The user is told wherever it is not sure what the text `was`. Where that is not known at
        all, the `guess` is taken.
        """
        if shown.text == listed or (shown.text == was and is_sure):
            return False
        if self.form is None or (listed == was and is_sure):
            return True
        difference = self._difference(self.form, heading, listed, shown)
        if was is None:
            takes_sheet = bool(shown.text) and (not listed or (guess and not self.is_added))
        elif was in (listed, shown.text):
            takes_sheet = listed == was
        else:
            raise InputError(
                Phrase.of("{difference} Both were changed. Make them agree.", difference=difference)
            )
        if heading not in self.doubted:
            self.doubted.add(heading)
            self.saved_book.warn(
                Phrase.of(
                    '{difference} "{taken}" was taken. If that is wrong, make them agree.',
                    difference=difference,
                    taken=shown.text if takes_sheet else listed,
                )
            )
        return takes_sheet

    def _difference(self, form: FilledForm, heading: str, listed: str, shown: Cell) -> Phrase:
        return Phrase.of(
            '{place} has "{text}", but {other} has "{listed}".',
            place=self.saved_book.place(self.wall.tab, shown),
            text=shown.text,
            other=spot(form.name, Cell("", self.row, form.columns.get(heading, 0))),
            listed=listed,
        )


def merged(
    saved_book: SavedBook,
    form: FilledForm | None,
    versions: SessionVersions,
    day: Sequence[SessionVersions],
    directory: Directory,
) -> MergedSession:
    """Makes one session of its row and its sheet, taking from each what was changed there."""
    session, wall, saved = versions.listed, versions.wall, versions.saved
    if wall is None:
        return MergedSession(session, {})
    pair = _Comparison(saved_book, form, versions.row, wall, saved, versions.index is None, set())
    title = wall.title if saved.name else None
    if title and pair.prefers_sheet("Session", saved.name, session.name, title):
        session = replace(session, name=wall.name)
    session = _with_hours(pair, session)
    session, groups = _with_groups(pair, session, directory)
    others = [other for other in day if other is not versions]
    rooms = _captions(pair, "Rooms", saved.rooms, session.rooms, groups, others)
    hosts = tuple(
        _as_on_roster(host, directory)
        for host in _captions(pair, "Hosts", saved.hosts, session.hosts, groups, others)
    )
    try:
        refuse_twice(hosts)
    except CellError as error:
        cell = next(iter(wall.captions["hosts"].values()))
        raise InputError(placed(saved_book.book.place(wall.tab, cell.row), error.problem)) from None
    topics = _topics(pair, session, groups, others)
    is_elastic = session.elastic and not rooms and not hosts and len(topics) <= 1
    session = replace(session, rooms=rooms, hosts=hosts, topics=topics, elastic=is_elastic)
    return MergedSession(session, groups)


def _topics(
    pair: _Comparison, session: Session, groups: dict[int, int], others: Sequence[SessionVersions]
) -> tuple[str, ...]:
    if not pair.wall.captions["topics"]:
        return session.topics
    if len(set(pair.saved.topics or ())) <= 1:
        pair.wall.spread_shared_topics()
    listed = tuple(map(session.topic_of, range(session.groups)))
    was = pair.saved.topics if session.topics else pair.saved.topics or ()
    return compact_topics(_captions(pair, "Topics", was, listed, groups, others))


def _as_on_roster(host: str, directory: Directory) -> str:
    person = directory.get(host)
    return host if person is None else directory.names[person]


def _doubt_overview(pair: _Comparison, shown: Cell, listed: str, other: str) -> None:
    """Warns that the Overview disagrees with a session's row and sheet.

    In format 1 either the Overview was changed, or both of the sheets that count.
    """
    if shown.text == listed != other:
        pair.saved_book.warn(
            Phrase.of(
                '{place} has "{text}", which is what counts. The Overview has "{other}".',
                place=pair.saved_book.place(pair.wall.tab, shown),
                text=shown.text,
                other=other,
            )
        )


def _with_hours(pair: _Comparison, session: Session) -> Session:
    shown, saved_book = pair.wall.hours, pair.saved_book
    is_sure = saved_book.stamp.format.records_the_day  # or else Overview said, which may be changed
    if shown and not is_sure and pair.saved.hours:
        _doubt_overview(pair, shown, session.hours, pair.saved.hours)
    if shown is None and (title := pair.wall.title) and session.hours and pair.saved.hours:
        saved_book.warn(
            Phrase.of(
                "{place} no longer shows the session's hours. It keeps {hours}, from Sessions.",
                place=saved_book.place(pair.wall.tab, title._replace(row=title.row + 1)),
                hours=session.hours,
            )
        )
    if shown is None or shown.text == session.hours or (shown.text == pair.saved.hours and is_sure):
        return session
    if not (span := parse_span(shown.text)):
        raise InputError(
            Phrase.of(
                '{place}: cannot read the time "{text}". Write it like 9:00–9:30.',
                place=saved_book.place(pair.wall.tab, shown),
                text=shown.text,
            )
        )
    changed = replace(session, start=span[0], minutes=span[1] or session.minutes)
    shown = shown if shown.text == pair.saved.hours else shown._replace(text=changed.hours)
    is_taken = pair.prefers_sheet("Start", pair.saved.hours, session.hours, shown, is_sure=is_sure)
    return changed if is_taken else session


def _with_groups(
    pair: _Comparison, session: Session, directory: Directory
) -> tuple[Session, dict[int, int]]:
    """Gives the session its number of groups, and each group of its sheet its number now."""
    wall, saved = pair.wall, pair.saved
    had = saved.groups or (max(wall.headings, default=0) + 1 if session.elastic else session.groups)
    numbers = _groups_on_sheet(pair, had, directory)
    if session.elastic and saved.size in (None, sizes_text(session)):
        # It has as many as were needed for those present, unless its size was changed.
        session = replace(session, groups=had, sizes=session.sizes[:1] * had)
    last = max(wall.headings.values(), key=lambda cell: (cell.row, cell.column))
    shown, was = last._replace(text=str(len(numbers))), str(saved.groups) if saved.groups else None
    written = pair.saved_book.stamp.format
    if was and written.is_known and not written.records_the_day:
        _doubt_overview(pair, shown, str(session.groups), was)
    takes_sheet = pair.prefers_sheet("Groups", was, str(session.groups), shown)
    if not takes_sheet and len(numbers) != session.groups:
        return session, {group: group for group in range(session.groups)}
    if numbers[-1] >= len(numbers):
        pair.saved_book.warn(
            Phrase.of(
                "{place}: the groups' numbers have a gap, so they are numbered anew from 1. "
                "Check any rule that gives a group's number.",
                place=pair.saved_book.place(wall.tab, wall.headings[numbers[-1]]),
            )
        )
    if takes_sheet:
        session = _regrouped(session, numbers, Counter(group for group, _ in wall.seats))
    return session, {group: at for at, group in enumerate(numbers)}


def _groups_on_sheet(pair: _Comparison, had: int, directory: Directory) -> list[int]:
    """Lists the sheet's groups. One that was deleted with its people in it still counts."""
    wall = pair.wall
    lost = set(range(max(had, max(wall.headings, default=0) + 1))) - wall.headings.keys()
    _refuse_strange(pair, had, directory, has_lost=bool(lost))
    if lost and (max(lost) >= had or not _has_lost_people(wall, pair.saved, directory)):
        return sorted(wall.headings)
    return sorted({*wall.headings, *range(had)})


def _regrouped(session: Session, numbers: Sequence[int], counts: Counter[int]) -> Session:
    """Gives a session just those of its groups.

    A new one holds as many as the others, or as it has been given.
    """

    def places(items: tuple[str, ...]) -> tuple[str, ...]:
        return one_a_group([_item(items, group) for group in numbers])

    usual = session.sizes[0] if len(set(session.sizes)) == 1 else 0
    sizes = tuple(
        session.sizes[group] if group < len(session.sizes) else usual or max(1, counts[group])
        for group in (numbers if session.sizes else ())
    )
    rooms, hosts = places(session.rooms), places(session.hosts)
    topics = compact_topics(places(session.topics)) if has_own_topics(session) else session.topics
    return replace(
        session,
        groups=len(numbers),
        rooms=rooms,
        hosts=hosts,
        sizes=sizes,
        elastic=False,
        topics=topics,
    )


def _people_in(cells: Sequence[Cell], directory: Directory) -> set[int | None]:
    return {person_in(cell, directory) for cell in cells} - {None}


def _has_lost_people(wall: WallSheet, saved: SavedSession, directory: Directory) -> bool:
    """Tells whether a group was deleted with its people, and not after they had been moved."""
    named = [*(cell for _, cell in wall.seats), *wall.out, *wall.captions["hosts"].values()]
    missing = set(range(len(directory.names))) - _people_in(named, directory)
    absent = wall.absent.text if wall.absent else ""
    return sum(directory.names[person] not in absent for person in missing) > 1 + saved.absent


def _refuse_strange(pair: _Comparison, groups: int, directory: Directory, has_lost: bool) -> None:
    """A column of the user's may repeat names, such as who reports back, but is no group."""
    wall = pair.wall
    beside = [cell for cell in wall.remarks if cell.column in {h.column for h in wall.strange}]
    seated = _people_in([cell for _, cell in wall.seats], directory)
    if not wall.headings or (has_lost and _people_in(beside, directory) - seated):
        cell = next(iter(wall.strange or wall.remarks))
        raise InputError(
            Phrase.of(
                '{place}: "{text}" is not one of this session\'s {groups}. Keep the headings as '
                "they were written, and put a group's own name in a row labelled Room.",
                place=pair.saved_book.place(wall.tab, cell),
                text=cell.text,
                groups=counted(groups, "group"),
            )
        )


def _captions(
    pair: _Comparison,
    heading: str,
    was: tuple[str, ...] | None,
    listed: tuple[str, ...],
    groups: dict[int, int],
    others: Sequence[SessionVersions],
) -> tuple[str, ...]:
    wall, items = pair.wall, []
    cells = wall.captions[heading.lower()]
    for group, now in groups.items():
        item = _item(listed, now)
        if head := wall.headings.get(group):
            row = min(
                (cell.row for cell in cells.values() if cell.row > head.row), default=head.row
            )
            shown = cells.get(group, Cell("", row, head.column))
            shown = shown._replace(text=_item(one_a_group([shown.text]), 0))
            old = None if was is None else _item(was, group)
            is_open = old is None and shown.text != item
            guess = is_open and _looks_new(heading.lower(), group, shown.text, item, others)
            if pair.prefers_sheet(heading, old, item, shown, guess):
                item = shown.text
        items.append(item)
    return one_a_group(items)


def _looks_new(
    field: str, group: int, shown: str, listed: str, others: Sequence[SessionVersions]
) -> bool:
    """Guesses whether the sheet has the newer room or host.

    When nothing says what a room or host was: the old one is what other sessions still have.
    """
    walls = [
        (versions.wall.captions[field], versions.listed) for versions in others if versions.wall
    ]
    agreed = {
        cells[group].text
        for cells, session in walls
        if group in cells and cells[group].text == _item(getattr(session, field), group)
    }
    if listed in agreed and shown not in agreed:
        return True
    return all(cell.text != shown for cells, _ in walls for cell in cells.values())


def _item(items: Sequence[str], at: int) -> str:
    return items[at] if at < len(items) else ""

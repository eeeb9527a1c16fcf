"""A session stands twice, in a row of Sessions and on its own sheet. A change to either counts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted
from boardmix.core.model.agenda import has_own_topics, sizes_text
from boardmix.core.model.directory import Directory
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Session
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.inputs.forms import Filled
from boardmix.core.reading.inputs.session_row import compact_topics, one_a_group, refuse_twice
from boardmix.core.reading.saved.evidence import Cell, Evidence, spot
from boardmix.core.reading.saved.pairing import Trio
from boardmix.core.reading.saved.stamp import SavedSession
from boardmix.core.reading.saved.walls import Wall, unmarked


@dataclass
class Merged:
    """`groups` has each group's number now, by its number on the session's sheet."""

    session: Session
    groups: dict[int, int]


@dataclass
class _Both:
    evidence: Evidence
    form: Filled | None
    row: int
    wall: Wall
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
        """Without what it `was`, the `guess` is taken, and the user is told."""
        if shown.text == listed or (shown.text == was and is_sure):
            return False
        if self.form is None or (listed == was and is_sure):
            return True
        difference = Phrase.of(
            '{place} has "{text}", but {other} has "{listed}".',
            place=self.evidence.place(self.wall.tab, shown),
            text=shown.text,
            other=spot(self.form.name, Cell("", self.row, self.form.columns.get(heading, 0))),
            listed=listed,
        )
        if was not in (None, listed, shown.text):
            raise InputError(
                Phrase.of("{difference} Both were changed. Make them agree.", difference=difference)
            )
        if was is None:
            guess = bool(shown.text) and (not listed or (guess and not self.is_added))
        takes_sheet = guess if was is None else listed == was
        if heading not in self.doubted:
            self.doubted.add(heading)
            self.evidence.warn(
                Phrase.of(
                    '{difference} "{taken}" was taken. If that is wrong, make them agree.',
                    difference=difference,
                    taken=shown.text if takes_sheet else listed,
                )
            )
        return takes_sheet


def merged(
    evidence: Evidence, form: Filled | None, trio: Trio, day: Sequence[Trio], directory: Directory
) -> Merged:
    session, wall, saved = trio.listed, trio.wall, trio.saved
    assert session
    if wall is None:
        return Merged(session, {})
    both = _Both(evidence, form, trio.row, wall, saved, trio.index is None, set())
    title = wall.title if saved.name else None
    if title and both.prefers_sheet("Session", saved.name, session.name, title):
        session = replace(session, name=wall.name)
    session = _with_hours(both, session)
    session, groups = _with_groups(both, session, directory)
    others = [other for other in day if other is not trio]
    rooms = _captions(both, "Rooms", saved.rooms, session.rooms, groups, others)
    hosts = tuple(
        _as_on_roster(host, directory)
        for host in _captions(both, "Hosts", saved.hosts, session.hosts, groups, others)
    )
    try:
        refuse_twice(hosts)
    except CellError as error:
        cell = next(iter(wall.captions["hosts"].values()))
        raise InputError(placed(evidence.book.place(wall.tab, cell.row), error.problem)) from None
    topics = _topics(both, session, groups, others)
    is_elastic = session.elastic and not rooms and not hosts and len(topics) <= 1
    session = replace(session, rooms=rooms, hosts=hosts, topics=topics, elastic=is_elastic)
    return Merged(session, groups)


def _topics(
    both: _Both, session: Session, groups: dict[int, int], others: Sequence[Trio]
) -> tuple[str, ...]:
    if not both.wall.captions["topics"]:
        return session.topics
    if len(set(both.saved.topics or ())) <= 1:
        both.wall.spread_shared_topics()
    listed = tuple(map(session.topic_of, range(session.groups)))
    was = both.saved.topics if session.topics else both.saved.topics or ()
    return compact_topics(_captions(both, "Topics", was, listed, groups, others))


def _as_on_roster(host: str, directory: Directory) -> str:
    person = directory.get(host)
    return host if person is None else directory.names[person]


def _doubt_overview(both: _Both, shown: Cell, listed: str, other: str) -> None:
    """In format 1 either the Overview was changed, or both of the sheets that count."""
    if shown.text == listed != other:
        both.evidence.warn(
            Phrase.of(
                '{place} has "{text}", which is what counts. The Overview has "{other}".',
                place=both.evidence.place(both.wall.tab, shown),
                text=shown.text,
                other=other,
            )
        )


def _with_hours(both: _Both, session: Session) -> Session:
    shown, evidence = both.wall.hours, both.evidence
    is_sure = evidence.stamp.version > 1  # or else it is from Overview, which may have been changed
    if shown and not is_sure and both.saved.hours:
        _doubt_overview(both, shown, session.hours, both.saved.hours)
    if shown is None and (title := both.wall.title) and session.hours and both.saved.hours:
        evidence.warn(
            Phrase.of(
                "{place} no longer shows the session's hours. It keeps {hours}, from Sessions.",
                place=evidence.place(both.wall.tab, title._replace(row=title.row + 1)),
                hours=session.hours,
            )
        )
    if shown is None or shown.text == session.hours or (shown.text == both.saved.hours and is_sure):
        return session
    if not (span := parse_span(shown.text)):
        raise InputError(
            Phrase.of(
                '{place}: cannot read the time "{text}". Write it like 9:00–9:30.',
                place=evidence.place(both.wall.tab, shown),
                text=shown.text,
            )
        )
    changed = replace(session, start=span[0], minutes=span[1] or session.minutes)
    shown = shown if shown.text == both.saved.hours else shown._replace(text=changed.hours)
    is_taken = both.prefers_sheet("Start", both.saved.hours, session.hours, shown, is_sure=is_sure)
    return changed if is_taken else session


def _with_groups(
    both: _Both, session: Session, directory: Directory
) -> tuple[Session, dict[int, int]]:
    wall, saved = both.wall, both.saved
    had = saved.groups or (max(wall.headings, default=0) + 1 if session.elastic else session.groups)
    lost = set(range(max(had, max(wall.headings, default=0) + 1))) - wall.headings.keys()
    _refuse_strange(both, had, directory, has_lost=bool(lost))
    is_resized = session.elastic and saved.size not in (None, sizes_text(session))
    if session.elastic and not is_resized:  # as many as were needed for those present
        session = replace(session, groups=had, sizes=session.sizes[:1] * had)
    numbers = sorted({*wall.headings, *range(had)})
    if lost and (max(lost) >= had or not _has_lost_people(wall, saved, directory)):
        numbers = sorted(wall.headings)
    shown = max(wall.headings.values(), key=lambda cell: (cell.row, cell.column))
    shown = shown._replace(text=str(len(numbers)))
    was = saved.groups and str(saved.groups)
    if both.evidence.stamp.version == 1 and was:
        _doubt_overview(both, shown, str(session.groups), was)
    takes_sheet = both.prefers_sheet("Groups", was or None, str(session.groups), shown)
    if not takes_sheet and len(numbers) != session.groups:
        return session, {group: group for group in range(session.groups)}
    if numbers[-1] >= len(numbers):
        both.evidence.warn(
            Phrase.of(
                "{place}: the groups' numbers have a gap, so they are numbered anew from 1. "
                "Check any rule that gives a group's number.",
                place=both.evidence.place(wall.tab, wall.headings[numbers[-1]]),
            )
        )
    if takes_sheet:
        session = _regrouped(session, numbers, Counter(group for group, _ in wall.seats))
    return session, {group: at for at, group in enumerate(numbers)}


def _regrouped(session: Session, numbers: Sequence[int], counts: Counter[int]) -> Session:
    """With those of its groups. A new one holds as many as the others, or as it has been given."""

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
    return {directory.get(unmarked(cell.text, directory)) for cell in cells} - {None}


def _has_lost_people(wall: Wall, saved: SavedSession, directory: Directory) -> bool:
    """Whether a group was deleted with its people, and not after they had been moved."""
    named = [*(cell for _, cell in wall.seats), *wall.out, *wall.captions["hosts"].values()]
    missing = set(range(len(directory.names))) - _people_in(named, directory)
    absent = wall.absent.text if wall.absent else ""
    return sum(directory.names[person] not in absent for person in missing) > 1 + saved.absent


def _refuse_strange(both: _Both, groups: int, directory: Directory, has_lost: bool) -> None:
    """A column of the user's may repeat names, such as who reports back, but is no group."""
    wall = both.wall
    beside = [cell for cell in wall.remarks if cell.column in {h.column for h in wall.strange}]
    seated = _people_in([cell for _, cell in wall.seats], directory)
    if not wall.headings or (has_lost and _people_in(beside, directory) - seated):
        cell = next(iter(wall.strange or wall.remarks))
        raise InputError(
            Phrase.of(
                '{place}: "{text}" is not one of this session\'s {groups}. Keep the headings as '
                "they were written, and put a group's own name in a row labelled Room.",
                place=both.evidence.place(wall.tab, cell),
                text=cell.text,
                groups=counted(groups, "group"),
            )
        )


def _captions(
    both: _Both,
    heading: str,
    was: tuple[str, ...] | None,
    listed: tuple[str, ...],
    groups: dict[int, int],
    others: Sequence[Trio],
) -> tuple[str, ...]:
    wall, items = both.wall, []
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
            if both.prefers_sheet(heading, old, item, shown, guess):
                item = shown.text
        items.append(item)
    return one_a_group(items)


def _looks_new(field: str, group: int, shown: str, listed: str, others: Sequence[Trio]) -> bool:
    """When nothing says what a room or host was: the old one is what other sessions still have."""
    walls = [(trio.wall.captions[field], trio.listed) for trio in others if trio.wall]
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

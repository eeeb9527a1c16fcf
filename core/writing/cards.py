"""One card a person, to cut out: their name, then each item's time, name, group and room."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.writing.page import Page
from boardmix.core.writing.programme import Item, Programme, Stop, dotted, occasion_of
from boardmix.core.writing.style import Look, around_text
from boardmix.core.writing.typeset import ROW, SMALLEST, ems, half_points, width_for
from boardmix.core.writing.whereabouts import Part

MOST_LINES = 20  # sessions; a longer series is no day that anyone carries a card through


class _CardGrid(NamedTuple):
    landscape: bool
    across: int
    down: int


# Larger cards are used only for a day that is not legible on smaller ones.
_GRIDS = (
    (_CardGrid(False, 2, 5), _CardGrid(False, 2, 4), _CardGrid(True, 4, 2)),
    (_CardGrid(False, 2, 3), _CardGrid(True, 3, 2), _CardGrid(True, 2, 3)),
    (_CardGrid(False, 2, 2), _CardGrid(True, 2, 2)),
    (_CardGrid(True, 2, 1), _CardGrid(False, 2, 1)),
)
# Sizes of type, in points.
_LEGIBLE, _EASY_SIZE, _LARGEST, _FOOT_SIZE = 8, 10, 13, 7
# Lengths, in points.
_PAD, _TOP, _NAME, _FOOT, _BOTTOM, _GUTTER = 12, 5, 26, 12, 4, 7
_LONG_TEXT = 8  # ems: from here on a text may wrap, where the rows are tall enough


class _Wording(NamedTuple):
    """How much a card says of each item.

    `times` has a text an item, or none. With `topic_lines`, a topic has a line of its own.
    """

    times: Sequence[str]
    has_names: bool
    topic_lines: bool


class _Needs(NamedTuple):
    """The width that each column wants, in ems. One that wants none is left out."""

    time: float
    name: float
    group: float
    room: float


@dataclass(frozen=True)
class _Design:
    """One way to lay the cards out.

    `row` is a line's height, and `spare` what is left for the foot, both in points.
    """

    size: float
    grid: _CardGrid
    wording: _Wording
    widths: Sequence[float]
    row: float
    spare: float


def too_long() -> Phrase:
    return Phrase.of(
        "Cards are left out above {most} sessions. The Itineraries sheet has the same facts.",
        most=MOST_LINES,
    )


def write_cards(page: Page, programme: Programme, people: Sequence[int]) -> None:
    """Writes the cards of these people, in the order given."""
    design = _design(page, programme)
    grid, widths = design.grid, [width for width in design.widths if width]
    page.set_points([_PAD, *widths, _PAD] * grid.across)
    page.set_paper(grid.landscape)
    lines = _line_count(programme, design.wording)
    heights = [_TOP, _NAME, *[design.row] * lines, design.spare, _BOTTOM]
    foot = _foot(page, programme, sum(widths))
    for number, person in enumerate(people):
        strip, slot = divmod(number, grid.across)
        top, left = 1 + strip * len(heights), 1 + slot * (len(widths) + 2)
        if not slot:
            for row, height in enumerate(heights, top):
                page.set_height(row, height)
            if strip and not strip % grid.down:
                page.break_page(top)
        inside = range(left + 1, left + 1 + len(widths))
        _write_day(page, programme, design, person, top + 1, inside)
        page.fitted(top + 2 + lines, inside, foot, Look("card foot", _FOOT_SIZE), 0, 4)
        _outline(page, range(top, top + len(heights)), range(left, inside.stop + 1))


def _foot(page: Page, programme: Programme, width: float) -> str:
    """Cutting takes the page's header off, so a card repeats as much of it as it has room for."""
    event, edition = programme.event, page.masthead.edition
    choices = (
        dotted(event.title, occasion_of(event), edition),
        dotted(event.title, event.date, edition),
        dotted(event.date, event.venue, edition) if event.date else dotted(event.title, edition),
        dotted(event.date, edition),
    )
    return next((text for text in choices if ems(text) * _FOOT_SIZE < width), edition)


def _write_day(
    page: Page, programme: Programme, design: _Design, person: int, row: int, columns: range
) -> None:
    look, stops = Look("card name", 18), programme.day_of(person)
    if person in programme.event.always_hosts:  # said once, beside the name
        look = look._replace(shown=around_text(after=f" · {page.text(Part.HOST.phrase)}"))
        stops = [one._replace(part=Part.SEATED) if one.has_place else one for one in stops]
    page.fitted(row, columns, programme.names[person], look, _NAME, 4)
    for at, (item, stop) in enumerate(zip(programme.items, stops, strict=True)):
        for line in _lines(page, design, at, item, stop):
            row, first = row + 1, columns[0]
            for text, style, span in line:
                if span:
                    cells, first = range(first, first + span), first + span
                    page.fitted(row, cells, text, Look(style, design.size), design.row, _GUTTER - 2)


class _Cell(NamedTuple):
    """A piece of a card's line.

    `span` is the number of columns that it takes, which may be none.
    """

    text: str
    style: str
    span: int


def _lines(page: Page, design: _Design, at: int, item: Item, stop: Stop) -> Iterator[list[_Cell]]:
    wording, role = design.wording, stop.role(page.language)
    time, name, group, room = (int(width > 0) for width in design.widths)
    has_topic_line = wording.topic_lines and _has_topic(item)
    unruled = " open" if has_topic_line else ""  # the rule goes under the topic instead
    where = dotted(stop.room, "" if has_topic_line else stop.topic, role)
    line = [_Cell(wording.times[at] if time else "", f"tight{unruled}", time)]
    if not item.has_groups:
        line.append(_Cell(item.name, f"tight grey{unruled}", name + group))
        line.append(_Cell(where, f"tight{unruled}", room))
    elif stop.has_place:
        line.append(_Cell(item.name, f"tight{unruled}", name))
        line.append(_Cell(stop.group, f"tight bold{unruled}", group))
        line.append(_Cell(where, f"tight{unruled}", room))
    else:
        line.append(_Cell(item.name, f"tight grey{unruled}", name))
        line.append(_Cell(role, f"tight grey{unruled}", group + room))
    yield line
    if has_topic_line:
        yield [_Cell("", "tight", time), _Cell(stop.topic, "tight grey", name + group + room)]


def _has_topic(item: Item) -> bool:
    return any(station.topic for station in item.stations)


def _line_count(programme: Programme, wording: _Wording) -> int:
    topics = sum(map(_has_topic, programme.items)) if wording.topic_lines else 0
    return len(programme.items) + topics


def _outline(page: Page, rows: range, columns: range) -> None:
    for row in rows:
        ends = ("top",) if row == rows[0] else ("bottom",) if row == rows[-1] else ()
        for column in columns if ends else (columns[0], columns[-1]):
            sides = ("left",) if column == columns[0] else ()
            sides = ("right",) if column == columns[-1] else sides
            page.put(row, column, None, Look("prose", edge="cut", sides=ends + sides))


def _design(page: Page, programme: Programme) -> _Design:
    """Chooses the smallest cards that are legible; among those, large type and full wording."""
    wordings = [(wording, _needs(page, programme, wording)) for wording in _wordings(programme)]
    for grids in _GRIDS:
        designs = [
            _sized(page, grid, wording, needs, _line_count(programme, wording))
            for wording, needs in wordings
            for grid in grids
        ]
        if legible := [design for design in designs if design.size >= _LEGIBLE]:
            return max(legible, key=_appeal)
    return max(designs, key=lambda design: design.size)


def _appeal(design: _Design) -> float:
    """Adds to the type's size what the items' names, the ends of times and less paper are worth."""
    extras = 2 if design.wording.has_names else 0
    extras += 1 if any("–" in text for text in design.wording.times) else 0
    extras += 2 if design.grid.across * design.grid.down == 10 else 0
    return design.size + extras * (1 if design.size >= _EASY_SIZE else 0.3)


def _wordings(programme: Programme) -> Iterator[_Wording]:
    """Lists the ways to word a card. Only names that are mere numbers may give way to times."""
    items = programme.items
    hours, starts = [item.hours for item in items], [item.start for item in items]
    are_numbered = len({re.sub(r"\d+", "", item.name) for item in items}) == 1 < len(items)
    times_tell = all(starts) and len(set(starts)) == len(starts)
    may_drop_names = are_numbered and times_tell and all(item.has_groups for item in items)
    for times in (hours, starts) if any(starts) else ([],):
        for topic_lines in (False, True) if any(map(_has_topic, items)) else (False,):
            yield _Wording(times, True, topic_lines)
            if may_drop_names:
                yield _Wording(times, False, topic_lines)


def _needs(page: Page, programme: Programme, wording: _Wording) -> _Needs:
    always_hosts, language = programme.event.always_hosts, page.language
    groups, rooms, idle = {""}, set(), {""}
    for item, stops in zip(programme.items, programme.stops, strict=True):
        for stop in {stop for at, stop in enumerate(stops) if at not in always_hosts}:
            groups.add(stop.group)
            if stop.has_place or not item.has_groups:
                topic = "" if wording.topic_lines else stop.topic
                rooms.add(dotted(stop.room, topic, stop.role(language)))
            else:
                idle.add(stop.role(language))
    group, room = max(map(ems, groups)), _width(rooms - {""})
    group = max(group, max(map(ems, idle)) - room)
    # The name of a plenary or a break has the group's column too.
    name = max(
        _width({item.name for item in programme.items if item.has_groups}),
        _width({item.name for item in programme.items if not item.has_groups}) - group,
    )
    if wording.topic_lines:
        topics = {one.topic for item in programme.items for one in item.stations}
        name = max(name, _width(topics) - group - room)
    return _Needs(_width(set(wording.times)), name if wording.has_names else 0, group, room)


def _width(texts: set[str]) -> float:
    """Gives a column's width, in which only a very long text is set smaller than the rest."""
    longest = max(map(ems, texts), default=0)
    return max(width_for(texts), min(10, longest), 0.8 * longest)


def _sized(page: Page, grid: _CardGrid, wording: _Wording, needs: _Needs, lines: int) -> _Design:
    width, height = page.paper.area(grid.landscape)
    width = width / grid.across - 2 * _PAD - _GUTTER * sum(need > 0 for need in needs)
    height = height / grid.down - _TOP - _NAME - _BOTTOM
    row = (height - _FOOT) / lines
    shares = list(needs)
    size = min(_LARGEST, row / (0.93 * ROW), width / sum(shares))
    # Where rows are tall enough for two lines, long names and rooms may wrap.
    halves = [need if need < _LONG_TEXT else 0.62 * need for need in needs]
    if (wrapped := min(_EASY_SIZE, row / (2 * ROW), width / sum(halves))) > size:
        size, shares = wrapped, halves
    row = min(row, 2.9 * size)
    widths = [_GUTTER + share * width / sum(shares) if share else 0 for share in shares]
    return _Design(
        max(SMALLEST, half_points(size)), grid, wording, widths, row, height - row * lines
    )

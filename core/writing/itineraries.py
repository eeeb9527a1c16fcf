"""Where each person goes, as one table: the plan's own, and the handout's from A to Z.

The plan's also serves a mail merge, which needs the headings in row 1. Letters that are already
written rely on them and on the cells. So a heading shows its session's time through a number
format, and the columns that only a merge needs come last, outside what is printed.
"""

import math
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from boardmix.core.language.alphabet import aligned
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import tidy
from boardmix.core.model.person_types import type_phrase
from boardmix.core.writing.page import INSET, Page
from boardmix.core.writing.programme import Item, Programme, Stop, dotted
from boardmix.core.writing.style import Look, around_text
from boardmix.core.writing.typeset import ems, half_points, leading, lines_in, longest_word
from boardmix.core.writing.whereabouts import Part

_SIZE, _LARGEST = 11, 16
_MOST_STRETCH = 3  # how much taller than they need be rows may get, to fill the page
_BOARD_SIZE, _SMALLEST = 6.5, 8  # as printed; a little less is worth it to keep a board on one page
_SHORT_TOPIC, _LONGEST_FORMAT = 6, 100  # ems; characters, well within what Excel allows
_BOARD = 50  # people
_AIR, _GUTTER = 2.5, 8  # points between rows, and between columns
# The lines that a cell may take. Below 1, the longest texts are set that much smaller instead.
# Each has the share of its type's size that it is worth, since a plain line reads best.
_LINES = {1: 1, 0.8: 0.9, 2: 0.8, 3: 0.75}


class _FinderColumn(NamedTuple):
    """The `start` and the `topic` are shown around the heading, but are no part of it."""

    heading: str
    values: Sequence[str]
    style: str = "tight"
    start: str = ""
    topic: str = ""

    @property
    def around_heading(self) -> tuple[str, str]:
        return self.start and f"{self.start} ", self.topic and f" · {self.topic}"

    @property
    def shown_heading(self) -> str:
        return self.heading.join(self.around_heading)

    @property
    def gutter(self) -> float:
        return INSET if self.style == "name" else _GUTTER


class _Table(NamedTuple):
    """A table's layout in points, for type of the usual size. It prints `scale` times as large."""

    scale: float
    pages: int
    pages_wide: int
    landscape: bool
    widths: Sequence[float]
    heights: Sequence[float]
    lines: float


def write_itineraries(page: Page, programme: Programme, with_time_columns: bool) -> None:
    """Writes the table of where each person is during each item of the day."""
    event, people = programme.event, programme.event.people
    kinds = {one.type for one in people} - {""}
    types = {kind: page.text(type_phrase(kind, event.employee_word)) for kind in kinds}
    printed = [
        _FinderColumn(page.text(Phrase.of("Name")), programme.names, "name"),
        _FinderColumn(
            page.text(Phrase.of("Type")), [types.get(one.type, "") for one in people], "tight grey"
        ),
    ]
    merged = [
        _FinderColumn(event.columns[at], [one.details[at] for one in people])
        for at, column in enumerate(event.columns)
        if event.roles.get(column) in ("mail", "other mail")
    ]
    for item, stops in zip(programme.items, programme.stops, strict=True):
        if item.session is None:
            continue
        topic = _topic_for_heading(item)
        texts = {
            stop: _for_the_desk(page, stop._replace(topic="") if topic else stop)
            for stop in set(stops)
        }
        column = _FinderColumn(
            item.name, [texts[stop] for stop in stops], start=item.start, topic=topic
        )
        (printed if item.session in event.discussions else merged).append(column)
    for session in event.sessions:
        if session.hours and with_time_columns:
            heading = page.text(Phrase.of("{session} time", session=session.name))
            merged.append(_FinderColumn(heading, [session.hours] * len(people)))
    _write(page, printed, merged)
    page.name_in_header()


def _topic_for_heading(item: Item) -> str:
    """Gives a topic that is too long to repeat in every row, if a number format can show it."""
    topic = tidy(item.shared_topic) if item.has_groups else ""
    is_plain = len(topic) <= _LONGEST_FORMAT and not set(topic) & set('"\\_')
    return topic if ems(topic) > _SHORT_TOPIC and is_plain else ""


def _for_the_desk(page: Page, stop: Stop) -> str:
    role = "" if stop.part is Part.SEATED else page.text(stop.part.phrase)
    return dotted(stop.group, stop.room, stop.topic, role) or page.text(Phrase.of("all"))


def finder_rows(programme: Programme) -> list[list[str]]:
    """Gives the headings, and then each person's row from A to Z. What all share is said once."""
    people, names = programme.a_to_z(programme.attending), aligned(programme.names)
    columns = [[Phrase.of("Name").text(programme.language), *(names[at] for at in people)]]
    for item, stops in zip(programme.items, programme.stops, strict=True):
        if item.has_groups:
            heading = [f"{item.start} {item.name}".strip(), item.shared_topic]
            texts = {
                stop: (stop._replace(topic="") if item.shared_topic else stop).text(
                    programme.language
                )
                for stop in set(stops)
            }
            columns.append(["\n".join(filter(None, heading)), *(texts[stops[at]] for at in people)])
    return [list(row) for row in zip(*columns, strict=True)]


def write_finder(page: Page, rows: Sequence[Sequence[str]]) -> None:
    """Writes the rows that `finder_rows` gave."""
    names, *sessions = zip(*rows, strict=True)
    columns = [_FinderColumn(names[0], names[1:], "name")]
    _write(page, columns + [_FinderColumn(texts[0], texts[1:]) for texts in sessions], [])
    page.name_in_header(page.text(Phrase.of("Where do I sit?")))


def _write(page: Page, printed: Sequence[_FinderColumn], merged: Sequence[_FinderColumn]) -> None:
    table = _best_table(page, printed)
    width, height = page.paper.area(table.landscape)
    # A program shrinks a sheet to fit the paper, but never enlarges it.
    size = half_points(_SIZE * max(1, table.scale))
    shrink = min(1, table.scale)
    wider = max(size / _SIZE, width / shrink / sum(table.widths))
    heading, *rows = (size / _SIZE * points for points in table.heights)
    heading += size / 2
    # The rows are spread over the pages that they need anyway, each of which has the heading.
    pages = table.pages // table.pages_wide
    room = pages * (height / shrink - heading) - (pages - 1) * max(rows)
    taller = max(1, min(_MOST_STRETCH, room / sum(rows)))
    rest = [_GUTTER + size * max(map(ems, {one.heading, *one.values})) for one in merged]
    page.set_points([*(wider * points for points in table.widths), *(min(400, w) for w in rest)])
    page.set_paper(table.landscape, table.pages_wide, int(table.pages == 1))
    page.keep_headings()
    page.print_only(len(table.heights), len(printed))
    for at, column in enumerate([*printed, *merged], 1):
        around = around_text(*column.around_heading) if any(column.around_heading) else ""
        page.put(1, at, column.heading, Look("header" if at == 1 else "tight header", size, around))
        # A text that shrinks would touch its neighbour.
        shown = around_text(after="  ") if table.lines < 1 else ""
        look = Look(column.style, size, shown, lines=2 if table.lines >= 1 else 1)
        if not any(column.values):
            page.sheet.column_dimensions[get_column_letter(at)].hidden = True
        page.put_down(2, at, column.values, look)
    page.set_height(1, heading)
    for row, points in enumerate(rows, 2):
        page.set_height(row, points * taller)


def _best_table(page: Page, columns: Sequence[_FinderColumn]) -> _Table:
    tables, least = [], _BOARD_SIZE if len(columns[0].values) <= _BOARD else _SMALLEST
    for lines in _LINES:
        widths = [_width(column, lines, may_wrap=column.style == "tight") for column in columns]
        heights = _heights(columns, widths, wraps=lines >= 1)
        for landscape in (False, True):
            width, height = page.paper.area(landscape)
            scale = min(_LARGEST / _SIZE, width / sum(widths))
            if (whole := min(scale, height / sum(heights))) * _SIZE >= least:
                tables.append(_Table(whole, 1, 1, landscape, widths, heights, lines))
            if lines < 1:
                continue
            wide = 1
            if scale * _SIZE < _SMALLEST:  # each page across repeats the names
                scale = _SMALLEST / _SIZE
                wide = math.ceil(sum(widths[1:]) / max(widths[0], width / scale - widths[0]))
            scale = min(1, scale)
            tall = max(2 // wide, math.ceil(sum(heights) * scale / height))
            # Slightly smaller type is better than a last page of a few rows.
            smaller = (tall - 1) * height / (sum(heights) + tall * heights[0])
            if tall > 2 and smaller >= max(0.85 * scale, _SMALLEST / _SIZE):
                scale, tall = smaller, tall - 1
            tables.append(_Table(scale, wide * tall, wide, landscape, widths, heights, lines))
        if any(table.pages_wide == 1 and table.scale >= 1 for table in tables):
            break  # wrapping can only add pages
    return max(
        tables,
        key=lambda table: (
            -table.pages_wide,
            -table.pages,
            table.scale * _LINES[table.lines],
        ),
    )


def _width(column: _FinderColumn, lines: float, may_wrap: bool) -> float:
    if not any(column.values):
        return 1  # hidden, and there only for its heading
    texts = set(column.values)
    widest = max(map(ems, texts))
    if lines < 1:
        widest = max(widest * lines, min(widest, median(map(ems, texts))))
    elif may_wrap:
        widest = min(widest, max(widest / lines + 1.5, max(map(longest_word, texts))))
    heading = max(longest_word(column.heading), min(6, ems(column.shown_heading)))
    return column.gutter + _SIZE * min(max(widest, heading), 24 if may_wrap else 16) + 1


def _heights(columns: Sequence[_FinderColumn], widths: Sequence[float], wraps: bool) -> list[float]:
    def height(text: str, width: float) -> float:
        return _AIR + _SIZE * leading(text) * lines_in(text, width / _SIZE)

    needs = []
    for column, width in zip(columns, widths, strict=True):
        if any(column.values):
            width -= column.gutter
            room = width if wraps else math.inf
            known = {value: height(value, room) for value in set(column.values)}
            heading = 2 * _AIR + height(column.shown_heading, width)
            needs.append([heading, *map(known.__getitem__, column.values)])
    return [max(row) for row in zip(*needs, strict=True)]

"""Where each person goes, as a table for the reception desk and for a mail merge.

A merge needs the headings in row 1, and letters that are already written rely on them and on the
cells. So a cell shows its session's time through a number format, and the columns that hold the
times come last, outside what is printed.
"""

import math
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.agenda import group_name
from boardmix.core.model.event import NOWHERE, Session, type_phrase
from boardmix.core.model.plan import Plan
from boardmix.core.writing.page import INSET, Page
from boardmix.core.writing.style import Look, around_text
from boardmix.core.writing.typeset import ems, half_points, leading, lines_in, longest_word
from boardmix.core.writing.whereabouts import Part, Place, places_in

_SIZE, _LARGEST = 11, 14
_BOARD_SIZE, _SMALLEST = 6.5, 8  # as printed; a little less is worth it to keep a board on one page
_BOARD = 50  # people
_AIR, _GUTTER = 2.5, 8  # points between rows, and between columns
# The lines that a cell may take. Below 1, the longest texts are set that much smaller instead.
# Each has the share of its type's size that it is worth, since a plain line reads best.
_LINES = {1: 1, 0.8: 0.9, 2: 0.8, 3: 0.75}


class _Column(NamedTuple):
    """`shown` stands before each value, on screen and on paper."""

    heading: str
    values: Sequence[str]
    style: str = "tight"
    shown: str = ""

    @property
    def gutter(self) -> float:
        return INSET if self.style == "name" else _GUTTER


class _Table(NamedTuple):
    """In points, for type of the usual size. It prints `scale` times as large."""

    scale: float
    pages: int
    pages_wide: int
    landscape: bool
    widths: Sequence[float]
    heights: Sequence[float]
    lines: float


def write_itineraries(page: Page, plan: Plan, with_time_columns: bool) -> None:
    event, people = plan.event, plan.event.people
    types = {kind: page.text(type_phrase(kind)) for kind in {one.type for one in people} if kind}
    printed = [
        _Column(page.text(Phrase.of("Name")), [one.name for one in people], "name"),
        _Column(
            page.text(Phrase.of("Type")), [types.get(one.type, "") for one in people], "tight grey"
        ),
    ]
    for at, session in enumerate(event.sessions):
        places, start = places_in(plan, at), session.hours.partition("–")[0]
        texts = {place: _place_text(page, session, place) for place in set(places)}
        values = [texts[place] for place in places]
        printed.append(_Column(session.name, values, shown=start and f"{start}  "))
    merged = [
        _Column(event.columns[at], [one.details[at] for one in people])
        for at, column in enumerate(event.columns)
        if event.roles.get(column) in ("mail", "other mail")
    ]
    for session in event.sessions:
        if session.hours and with_time_columns:
            heading = page.text(Phrase.of("{session} time", session=session.name))
            merged.append(_Column(heading, [session.hours] * len(people)))
    _write(page, printed, merged)


def _place_text(page: Page, session: Session, place: Place) -> str:
    parts = []
    if place.group != NOWHERE:
        parts.append(group_name(place.group, page.language))
        parts += session.rooms[place.group : place.group + 1]
    if place.part is not Part.SEATED:
        parts.append(page.text(place.part.phrase))
    return " · ".join(filter(None, parts))


def _write(page: Page, printed: Sequence[_Column], merged: Sequence[_Column]) -> None:
    table = _best_table(page, printed)
    width, height = page.paper.area(table.landscape)
    # A program shrinks a sheet to fit the paper, but never enlarges it.
    size = half_points(_SIZE * max(1, table.scale))
    shrink = min(1, table.scale)
    wider = max(size / _SIZE, width / shrink / sum(table.widths))
    taller = size / _SIZE
    if table.pages == table.pages_wide:
        taller = max(taller, min(1.6 * taller, height / shrink / sum(table.heights)))
    rest = [_GUTTER + size * max(map(ems, {one.heading, *one.values})) for one in merged]
    page.set_points([*(wider * points for points in table.widths), *(min(400, w) for w in rest)])
    page.set_paper(table.landscape, table.pages_wide, int(table.pages == 1))
    page.keep_headings()
    page.name_in_header()
    page.print_only(len(table.heights), len(printed))
    for at, column in enumerate([*printed, *merged], 1):
        page.put(1, at, column.heading, Look("header" if at == 1 else "tight header", size))
        after = "  " * (table.lines < 1)  # a text that shrinks would touch its neighbour
        shown = around_text(column.shown, after) if column.shown or after else ""
        look = Look(column.style, size, shown, lines=2 if table.lines >= 1 else 1)
        if not any(column.values):
            page.sheet.column_dimensions[get_column_letter(at)].hidden = True
        for row, value in enumerate(column.values, 2):
            page.put(row, at, value, look)
    for row, points in enumerate(table.heights, 1):
        page.set_height(row, points * taller)


def _best_table(page: Page, columns: Sequence[_Column]) -> _Table:
    tables, least = [], _BOARD_SIZE if len(columns[0].values) <= _BOARD else _SMALLEST
    for lines in _LINES:
        widths = [_width(column, lines, may_wrap=at > 1) for at, column in enumerate(columns)]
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


def _width(column: _Column, lines: float, may_wrap: bool) -> float:
    if not any(column.values):
        return 1  # hidden, and there only for its heading
    texts = {column.shown + value for value in set(column.values)}
    widest = max(map(ems, texts))
    if lines < 1:
        widest = max(widest * lines, min(widest, median(map(ems, texts))))
    elif may_wrap:
        widest = min(widest, max(widest / lines + 1.5, max(map(longest_word, texts))))
    heading = max(longest_word(column.heading), min(6, ems(column.heading)))
    return column.gutter + _SIZE * min(max(widest, heading), 24 if may_wrap else 16) + 1


def _heights(columns: Sequence[_Column], widths: Sequence[float], wraps: bool) -> list[float]:
    def height(text: str, width: float) -> float:
        return _AIR + _SIZE * leading(text) * lines_in(text, width / _SIZE)

    needs = []
    for column, width in zip(columns, widths, strict=True):
        if any(column.values):
            width -= column.gutter
            room = width if wraps else math.inf
            known = {value: height(column.shown + value, room) for value in set(column.values)}
            heading = 2 * _AIR + height(column.heading, width)
            needs.append([heading, *map(known.__getitem__, column.values)])
    return [max(row) for row in zip(*needs, strict=True)]

"""One session, for the wall: its groups side by side, in bands that never straddle a page."""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from boardmix.core.language.alphabet import aligned
from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import GROUP_LABEL, HOST_LABEL, OUT_LABEL, ROOM_LABEL, TOPIC_LABEL
from boardmix.core.marks import legend, type_marks
from boardmix.core.model.agenda import group_name
from boardmix.core.model.plan import Plan
from boardmix.core.writing import wall
from boardmix.core.writing.page import INSET, Page
from boardmix.core.writing.paper import system_paper
from boardmix.core.writing.style import Look, with_mark
from boardmix.core.writing.typeset import (
    NO_BREAK,
    ems,
    fit,
    half_points,
    longest_word,
    width_for,
)

_MOST_STRETCH, _HEAD_STRETCH = 2.1, 1.25  # how much roomier than they need be rows may get


class Seat(NamedTuple):
    """A name as a list shows it, and the mark of its type."""

    name: str = ""
    mark: str = ""

    @property
    def shown(self) -> str:
        return f"{self.name}{NO_BREAK}{self.mark}" if self.mark else self.name


def seats_of(plan: Plan) -> list[Seat]:
    people, marks = plan.event.people, type_marks(plan.event)
    names = aligned([person.name for person in people])
    return [Seat(name, marks.get(one.type, "")) for name, one in zip(names, people, strict=True)]


class Caption(NamedTuple):
    """A row under the groups' headings. `texts` has one a group, or one for them all."""

    label: Phrase
    texts: Sequence[str]


class Band(NamedTuple):
    """Groups that stand side by side on a page.

    `seats` has each group's names, from the `first`, which is 0 unless the group continues.
    """

    groups: range
    seats: list[list[Seat]]
    first: int
    rows: int


class Walls:
    """Writes the sheets of these `sessions`. Each group lists its people in roster order."""

    def __init__(self, plan: Plan, sessions: Sequence[int]) -> None:
        self.plan, self.seats = plan, seats_of(plan)
        shown = [seat.shown for seat in self.seats]
        self.name_width = width_for(shown)
        sample = shown[:: 1 + len(shown) // 500]
        self.word_width = sorted(map(longest_word, sample))[len(sample) * 9 // 10]
        ways = wall.arrange_day([self._content(at) for at in sessions], system_paper())
        self.ways = dict(zip(sessions, ways, strict=True))

    def write(self, page: Page, at: int, only: Collection[int] | None = None) -> None:
        """Writes a session. With `only`, it leaves out the pages that have none of those groups."""
        plan, session = self.plan, self.plan.event.sessions[at]
        groups = [[self.seats[person] for person in members] for members in plan.groups[at]]
        sheet = _Sheet(page, self.ways[at], self._captions(at))
        subtitle = filter(None, [session.hours, *legend(plan.event)])
        sheet.write_title(session.name, "  |  ".join(subtitle))
        sheet.write_groups(groups, [self.seats[person] for person in plan.out[at]], only)

    def _captions(self, at: int) -> list[Caption]:
        session = self.plan.event.sessions[at]
        captions = (
            Caption(ROOM_LABEL, session.rooms),
            Caption(TOPIC_LABEL, session.topics),
            Caption(HOST_LABEL, session.hosts),
        )
        return [caption for caption in captions if caption.texts]

    def _content(self, at: int) -> wall.Content:
        groups = self.plan.groups[at]
        return wall.Content(
            groups=len(groups),
            largest=max(map(len, groups)),
            name_width=self.name_width,
            word_width=self.word_width,
            heading_width=ems(group_name(len(groups) - 1, self.plan.event.language)),
            captions=tuple(
                max(texts, key=ems) if len(texts) == len(groups) else ""
                for _, texts in self._captions(at)
            ),
            sitting_out=len(self.plan.out[at]),
        )


def _seat(seats: Sequence[Seat], place: int) -> Seat:
    return seats[place] if place < len(seats) else Seat()


class _Sheet:
    """One session's sheet, as it has been arranged."""

    def __init__(self, page: Page, way: wall.Arrangement, captions: Sequence[Caption]) -> None:
        self.page, self.way, self.captions = page, way, captions
        width, height = page.paper.area(way.landscape)
        self.room = height - wall.TITLE - wall.SUBTITLE
        self.columns = way.across * way.span
        self.column_width = (width - wall.LABELS) / self.columns
        self.em = self.head_em = way.size  # of height: more than the type's, where there is room
        page.set_points([wall.LABELS] + [self.column_width] * self.columns)
        page.set_paper(way.landscape, pages_tall=int(way.pages == 1))

    def write_title(self, name: str, subtitle: str) -> None:
        self.page.banner(name, Look("title", 30), wall.TITLE)
        self.page.banner(subtitle, Look("hours", 16), wall.SUBTITLE)
        self.page.sheet.print_title_rows = "1:2"

    def write_groups(
        self, groups: Sequence[list[Seat]], out: Sequence[Seat], only: Collection[int] | None
    ) -> None:
        way, bands = self.way, list(self._bands(groups))
        pages = [bands[at : at + way.bands] for at in range(0, len(bands), way.bands)]
        head = wall.HEADING + sum(map(wall.caption_height, way.caption_lines)) + wall.GAP
        heights = [sum(band.rows * way.row for band in page) for page in pages]
        if out and not way.own_tail:
            heights[-1] += wall.GAP + wall.HEADING + math.ceil(len(out) / self.columns) * way.row
        sums = [(len(on) * head - wall.GAP, rest) for on, rest in zip(pages, heights, strict=True)]
        self.head_em = min(self.room / max(map(sum, sums)), _HEAD_STRETCH * way.size)
        self.em = min(
            _MOST_STRETCH * way.size,
            *((self.room - heads * self.head_em) / rest for heads, rest in sums),
        )
        wanted = [
            on
            for on in pages
            if only is None or any(group in only for band in on for group in band.groups)
        ]
        for number, on in enumerate(wanted):
            if number:
                self.page.break_page(self.page.row)
            for at, band in enumerate(on):
                if at:
                    self.page.skip(wall.GAP * self.head_em)
                self._write_heads(band)
                self._write_seats(band)
        if out and wanted[-1] is pages[-1]:
            self._write_out(out)

    def _bands(self, groups: Sequence[list[Seat]]) -> Iterator[Band]:
        way, most = self.way, self.way.rows * self.way.span
        for start in range(0, len(groups), way.across):
            numbers = range(start, min(start + way.across, len(groups)))
            largest = max(1, *(len(groups[group]) for group in numbers))
            for first in range(0, largest, most):
                seats = [groups[group][first : first + most] for group in numbers]
                yield Band(numbers, seats, first, math.ceil(min(most, largest - first) / way.span))

    def _write_heads(self, band: Band) -> None:
        page, way = self.page, self.way
        blocks = [
            range(2 + at * way.span, 2 + (at + 1) * way.span) for at in range(len(band.groups))
        ]
        for group, columns in zip(band.groups, blocks, strict=True):
            name = group_name(group, page.language)
            page.put(page.row, columns[0], name, Look("group", way.size, "@", 1, "gap", ("left",)))
            for column in columns[1:]:
                page.put(page.row, column, name, "group continued")
        page.line(GROUP_LABEL, "margin", wall.HEADING * self.head_em)
        if band.first:
            return
        size = half_points(wall.CAPTION_SIZE * way.size)
        look = Look("caption", size, "@", 0, "gap", ("left",))
        for (label, values), lines in zip(self.captions, way.caption_lines, strict=True):
            height = wall.caption_height(lines) * self.head_em
            if len(values) == 1:
                page.fitted(page.row, range(2, blocks[-1].stop), values[0], look, height)
            else:
                for group, columns in zip(band.groups, blocks, strict=True):
                    page.fitted(page.row, columns, values[group], look, height)
            page.line(label, "margin", height)

    def _write_seats(self, band: Band) -> None:
        span = self.way.span
        for row in range(band.rows):
            for at, seats in enumerate(band.seats):
                for part in range(span):
                    seat = _seat(seats, part * band.rows + row)
                    # Where a group has several columns, a line shows where the next begins.
                    self._put(2 + at * span + part, seat, span > 1 and at > 0 and not part)
            self.page.line(row + 1, "margin", self.way.row * self.em)

    def _write_out(self, out: Sequence[Seat]) -> None:
        page, way = self.page, self.way
        if way.own_tail:
            self.em = way.size
        rows_a_page = max(1, int((self.room / self.em - wall.HEADING) / way.row))
        for row, first in enumerate(range(0, len(out), self.columns)):
            if not row % rows_a_page:
                if way.own_tail:
                    page.break_page(page.row)
                else:
                    page.skip(wall.GAP * self.em)
                page.span(page.row, page.columns, OUT_LABEL, Look("out", way.size))
                page.skip(wall.HEADING * min(self.em, self.head_em))
            for at in range(self.columns):
                self._put(2 + at, _seat(out, first + at))
            # Each row is labelled for the reader of the file; the wall has the heading.
            page.line(OUT_LABEL, Look("margin", shown=";;;"), way.row * self.em)

    def _put(self, column: int, seat: Seat, is_framed: bool = False) -> None:
        """The mark is a format, so that the cell holds the name alone and can be moved by hand."""
        room = self.column_width - INSET, self.way.row * self.em
        look = _look_of(seat, *room, self.way.size, is_framed)
        self.page.put(self.page.row, column, seat.name, look)


@lru_cache(maxsize=16_384)  # the sessions of a large event mostly have one shape
def _look_of(seat: Seat, width: float, height: float, size: float, is_framed: bool) -> Look:
    size, lines = fit(seat.shown, width, height, size)
    sides = ("left",) if is_framed else ()
    return Look("seat", size, with_mark(seat.mark), min(lines, 2), "frame", sides)

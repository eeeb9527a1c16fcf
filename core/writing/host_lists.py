"""For each host, a slip to cut off: who comes to them in each session."""

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.marks import legend
from boardmix.core.writing.page import INSET, Page
from boardmix.core.writing.programme import Programme, dotted
from boardmix.core.writing.session import Seat, seats_of
from boardmix.core.writing.style import Look, with_mark
from boardmix.core.writing.typeset import ems, fit, width_for

_SIZE = 12
_LONGEST_COLUMN, _MOST_ACROSS = 30, 4
_TITLE, _HEADING, _ROW, _GAP = 38, 21, 18, 14  # points


class VisitCaptions(NamedTuple):
    """The lines above a visit's guests."""

    hours_and_group: str
    room: str
    topic: str


class Visit(NamedTuple):
    """One column: a session's guests, or as many of them as a page can hold."""

    session: str
    captions: VisitCaptions
    guests: Sequence[Seat]


class Slip(NamedTuple):
    """One host's list of the groups that come to them."""

    host: str
    visits: list[Visit]


class _Row(NamedTuple):
    cells: Sequence[Seat]
    look: Look
    height: float


def slips_of(programme: Programme) -> list[Slip]:
    """Gives each host's slip. Whoever only chairs a plenary needs no list of everyone."""
    slips: dict[str, Slip] = {}
    hosted = [
        one for one in programme.items if one.has_groups and any(s.host for s in one.stations)
    ]
    seats = seats_of(programme.plan) if hosted else []
    for item in hosted:
        for station, members in zip(item.stations, programme.members(item), strict=True):
            if not station.host:
                continue
            captions = VisitCaptions(dotted(item.hours, station.group), station.room, station.topic)
            guests = [seats[person] for person in members]
            columns = math.ceil(len(guests) / _LONGEST_COLUMN) or 1
            rows = math.ceil(len(guests) / columns)
            slips.setdefault(fold(station.host), Slip(station.host, [])).visits.extend(
                Visit(item.name, captions, guests[at * rows : (at + 1) * rows])
                for at in range(columns)
            )
    return list(slips.values())


def write_host_lists(page: Page, programme: Programme, hosts: Sequence[Slip]) -> None:
    """Writes each host's slip, with a column for each group that comes to them."""
    names = {guest.shown for slip in hosts for visit in slip.visits for guest in visit.guests}
    key = "  ".join(legend(programme.event))
    width, height = page.paper.area(landscape=False)
    most = max(len(visits) for _, visits in hosts)
    fitting = max(2, min(_MOST_ACROSS, int(width / (width_for(names) * _SIZE + INSET))))
    across = max(2, math.ceil(most / math.ceil(most / fitting)))
    page.set_points([width / across] * across)
    used = 0.0
    for host, visits in hosts:
        bands = [
            list(_rows(visits[at : at + across], width / across))
            for at in range(0, len(visits), across)
        ]
        heights = [sum(row.height for row in band) + _GAP for band in bands]
        for at, band in enumerate(bands):
            # A host's slip starts a new page sooner than be split, if any page can hold it.
            needed = heights[at] if at else _TITLE + sum(heights)
            if is_full := used and used + needed > height:
                page.break_page(page.row)
                used = 0
            if is_full or not at:
                title = Phrase.of("Host: {name}", name=host)
                page.fitted(page.row, page.columns[:-1], title, Look("title", 18), _TITLE, 4)
                page.fitted(page.row, page.columns[-1:], key, Look("card foot", 9), _TITLE, 4)
                page.skip(_TITLE)
                used += _TITLE
            for row in band:
                for column, cell in enumerate(row.cells, 1):
                    size, lines = fit(cell.shown, width / across - INSET, row.height, row.look.size)
                    look = row.look._replace(size=size, lines=min(lines, 2))
                    page.put(page.row, column, cell.name, look._replace(shown=with_mark(cell.mark)))
                page.skip(row.height)
            if at == len(bands) - 1:
                cut = Look("prose", edge="cut", sides=("bottom",))
                page.span(page.row, page.columns, None, cut)
            page.skip(_GAP)
            used += heights[at]


def _rows(band: Sequence[Visit], width: float) -> Iterator[_Row]:
    def row(cells: Sequence[Seat], look: Look, height: float) -> _Row:
        """Makes a row, and a taller one if a text would need very small type on one line."""
        is_long = max(ems(cell.shown) for cell in cells) * 9 > width - INSET
        return _Row(cells, look, height * (1.5 if is_long else 1))

    head = Look("group", _SIZE, edge="gap", sides=("left",))
    yield row([Seat(visit.session) for visit in band], head, _HEADING)
    for texts in zip(*(visit.captions for visit in band), strict=True):
        if any(texts):
            yield row(list(map(Seat, texts)), head._replace(style="caption", size=_SIZE - 1), _ROW)
    for guests in zip_longest(*(visit.guests for visit in band), fillvalue=Seat()):
        yield row(guests, Look("seat", _SIZE), _ROW)

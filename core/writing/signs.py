"""The handout's simple pages: the agenda, the doors' signs, name tents and the sign-in list."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from boardmix.core.language.alphabet import aligned
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.writing.page import INSET, Page
from boardmix.core.writing.programme import Programme, dotted
from boardmix.core.writing.style import Look
from boardmix.core.writing.typeset import ROW, ems, fit, half_points, lines_in, width_for

_SMALLEST = 11  # points: a list goes on to another page sooner than be set smaller
_SIGNATURES_A_COLUMN = 22


class AgendaLine(NamedTuple):
    """A line of an agenda or of a door's sign. `details` may have several lines."""

    hours: str
    name: str
    details: str
    has_groups: bool


class Door(NamedTuple):
    """The sign for one room."""

    room: str
    entries: list[AgendaLine]


def write_title(page: Page) -> None:
    """Puts the title, and under it the date and venue, in the cells of the first page."""
    page.drop_header()  # or the title would stand there twice
    title, occasion, _ = page.masthead
    is_long = ems(title) * 20 > page.paper.area(landscape=False)[0]
    page.banner(title, Look("title", 22 if is_long else 28), 62 if is_long else 42)
    if occasion:
        page.banner(occasion, Look("subtitle", 15), 26)


def agenda_of(programme: Programme) -> list[AgendaLine]:
    """Gives a line for each item of the day."""
    return [
        AgendaLine(
            one.hours, one.name, "\n".join(one.whereabouts(programme.language)), one.has_groups
        )
        for one in programme.items
    ]


def write_agenda(page: Page, entries: Sequence[AgendaLine]) -> None:
    """Writes the day's agenda under the event's title."""
    width, height = page.paper.area(landscape=False)
    shares = _shares(entries)
    page.set_points(width * share for share in shares)
    write_title(page)
    page.line(page.masthead.edition, "subtitle", 22)  # a phone's preview shows no footer
    page.skip(10)
    headings = [Phrase.of("Time"), Phrase.of("Agenda"), Phrase.of("Where")]
    page.sheet.print_title_rows = f"{page.row}:{page.row}"
    for column, heading in enumerate(headings[-len(shares) :], 1):
        page.put(page.row, column, heading, Look("header", 13))
    page.skip(26)
    _write_entries(page, entries, [width * share for share in shares], height - page.height, 16)


def _shares(entries: Sequence[AgendaLine]) -> list[float]:
    """Divides a page's width among the times, if there are any, the names and the details."""
    hours = max(ems(entry.hours) for entry in entries)
    name = min(16, max(6, *(ems(entry.name) for entry in entries)))
    details = min(20, max(6, *(ems(entry.details) for entry in entries)))
    needs = [hours + 2, name + 1.5, details + 1.5] if hours else [name, details]
    return [need / sum(needs) for need in needs]


def _write_entries(
    page: Page, entries: Sequence[AgendaLine], widths: Sequence[float], room: float, largest: float
) -> None:
    """Writes a row each, in the largest type that leaves them all in so much `room`."""
    rows = [entry[:3][-len(widths) :] for entry in entries]

    def heights_at(size: float) -> list[float]:
        ems_across = [(width - INSET) / size for width in widths]
        return [size * (0.6 + ROW * max(map(lines_in, row, ems_across))) for row in rows]

    size = largest
    if hours := max(ems(entry.hours) for entry in entries):  # a time never wraps
        size = min(size, half_points((widths[0] - INSET) / hours))
    while size > _SMALLEST and sum(heights_at(size)) > room:
        size -= 0.5
    heights = heights_at(size)
    air = min(1.2 * size, max(0, room - sum(heights)) / len(rows))
    for entry, row, height in zip(entries, rows, heights, strict=True):
        styles = ("text", "name" if entry.has_groups else "text", "text")[-len(widths) :]
        for column, (text, style) in enumerate(zip(row, styles, strict=True), 1):
            page.put(page.row, column, text, Look(style, size))
        page.skip(height + air)


def doors_of(programme: Programme) -> list[Door]:
    """Gives each room's sign. A group that has no room gets one under its own name."""
    doors: dict[str, Door] = {}
    for item in programme.items:
        for station in item.stations:
            if room := station.room or station.group:
                host = station.host and Phrase.of("Host: {name}", name=station.host)
                lines = (
                    dotted(station.group if station.room else "", station.topic),
                    host and host.text(programme.language),
                )
                entry = AgendaLine(
                    item.hours, item.name, "\n".join(filter(None, lines)), item.has_groups
                )
                doors.setdefault(fold(room), Door(room, [])).entries.append(entry)
    return list(doors.values())


def write_doors(page: Page, doors: Sequence[Door]) -> None:
    """Writes a page for each room: its name, and what happens there."""
    width, height = page.paper.area(landscape=True)
    widths = [width * share for share in _shares([one for door in doors for one in door.entries])]
    page.set_points(widths)
    page.set_paper(landscape=True)
    for number, door in enumerate(doors):
        if number:
            page.break_page(page.row)
        banner = height * (0.45 if len(door.entries) <= 4 else 0.3)
        page.banner(door.room, Look("sign", half_points(min(110, banner / ROW))), banner)
        _write_entries(page, door.entries, widths, height - banner, 24)


def tents_of(programme: Programme) -> list[str]:
    """Gives the names that need a tent: those attending, then the hosts who are on no roster."""
    names = {fold(programme.names[at]): programme.names[at] for at in programme.attending}
    for item in programme.items:
        for station in item.stations:
            if station.host:
                names.setdefault(fold(station.host), station.host)
    return aligned(list(names.values()))


def write_tents(page: Page, names: Sequence[str]) -> None:
    """Writes a page a name. Folded in four, its outer quarters overlap to make the base."""
    width, height = page.paper.area(landscape=True)
    face = page.paper.long / 4
    base = width / 2 - face
    page.set_points([base, face, face, base])
    page.set_paper(landscape=True)
    page.sheet.print_options.horizontalCentered = True
    largest = half_points(face / ROW / 1.1)
    for number, name in enumerate(names):
        if number:
            page.break_page(page.row)
        size = min(largest, half_points((height - 2 * INSET) / ems(name)))
        lines = 1
        if size < largest / 2.5:  # a long name is larger on two lines
            size, lines = fit(name, height - 2 * INSET, face - INSET, largest / 2)
        rows = range(page.row, page.row + 2)  # a single row cannot be as tall as the paper
        for column, style in ((2, "tent left"), (3, "tent right")):
            look = Look(style, size, lines=min(lines, 2), edge="fold", sides=("left", "right"))
            page.span_down(rows, column, name, look)
        for _ in rows:
            page.skip(height / len(rows))


def sign_in_names(programme: Programme) -> list[str]:
    """Gives those attending: by rank if one page holds them, and else from A to Z."""
    people, names = programme.attending, aligned(programme.names)
    if len(people) > 2 * _SIGNATURES_A_COLUMN:
        people = programme.a_to_z(people)
    return [names[at] for at in people]


def write_sign_in(page: Page, names: Sequence[str]) -> None:
    """Writes the numbered names, each with a box to sign in."""
    width, height = page.paper.area(landscape=False)
    across = 1 if len(names) <= _SIGNATURES_A_COLUMN else 2
    pages = math.ceil(len(names) / (across * _SIGNATURES_A_COLUMN))
    down = math.ceil(len(names) / (across * pages))
    number_width, title, heading = 38, 40, 24
    name_width = (width / across - number_width) * (0.55 if across > 1 else 0.45)
    page.set_points([number_width, name_width, width / across - number_width - name_width] * across)
    page.banner(Phrase.of("Sign-in"), Look("title", 24), title)
    headings = [Phrase.of("No."), Phrase.of("Name"), Phrase.of("Signature")] * across
    for column, text in enumerate(headings, 1):
        page.put(page.row, column, text, Look("header", 12, lines=1))
    page.skip(heading)
    page.sheet.print_title_rows = "1:2"
    size = half_points((name_width - INSET) / width_for(names))
    look = Look("seat", min(16, max(_SMALLEST, size)))
    row_height = min(54, (height - title - heading) / down)
    for first in range(0, len(names), across * down):
        if first:
            page.break_page(page.row)
        for row in range(min(down, len(names) - first)):
            for side in range(across):
                if (at := first + side * down + row) < len(names):
                    left = 1 + 3 * side
                    page.put(page.row, left, at + 1, "row number")
                    page.fitted(page.row, range(left + 1, left + 2), names[at], look, row_height)
                    page.put(page.row, left + 2, None, "signature")
            page.skip(row_height)

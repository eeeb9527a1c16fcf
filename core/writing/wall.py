"""Arranging a session's groups on paper, in the largest type that the fewest pages allow.

Groups stand side by side in bands. Heights and widths are in ems of the names' type, so that each
arrangement gives its size of type by a division.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from boardmix.core.writing.page import INSET
from boardmix.core.writing.paper import Paper
from boardmix.core.writing.typeset import ROW, half_points, lines_in

WALL_SIZE = 14  # points; more pages are used sooner than smaller type
_ONE_PAGE_SIZE = 12  # but a little less is worth it to keep a session on one page
_SMALLEST, _LARGEST = 8, 40
TITLE, SUBTITLE, LABELS = 42, 30, 42  # points: two rows above the groups, and a column before
HEADING, GAP, CAPTION_SIZE = 1.6, 0.7, 0.9
_SHORT_GROUP = 12  # up to this many people stay in one column
_MOST_COLUMNS = 10


@dataclass(frozen=True)
class Content:
    """What a session's sheet must find room for.

    `captions` has the widest room, topic and host, as far as there are any.

    It is empty for a caption that stands across all the groups, and so needs just one line.
    """

    groups: int
    largest: int
    name_width: float
    word_width: float
    heading_width: float
    captions: tuple[str, ...]
    sitting_out: int


@dataclass(frozen=True)
class Arrangement:
    """A group is `span` columns of `rows` names, each of up to `lines` lines. A page holds `bands`
    of `across` groups. With `own_tail`, those who sit out start a page of their own."""

    size: float
    pages: int
    landscape: bool
    across: int
    span: int
    rows: int
    bands: int
    lines: int
    caption_lines: tuple[int, ...]
    own_tail: bool

    @property
    def row(self) -> float:
        return ROW * self.lines


def caption_height(lines: int) -> float:
    return CAPTION_SIZE * ROW * lines + 0.15


def arrange_day(contents: Sequence[Content], paper: Paper) -> list[Arrangement]:
    """Arranges each session, with the paper the same way up for all of them."""
    days = [
        [_arrange(content, paper, landscape) for content in contents] for landscape in (False, True)
    ]

    def merit(day: list[Arrangement]) -> tuple[float, ...]:
        too_small = sum(way.size for way in day if not _is_legible(way))
        appeal = sum(math.log(_appeal(*pair)) for pair in zip(day, contents, strict=True))
        return sum(map(_is_legible, day)), too_small, -sum(way.pages for way in day), appeal

    return max(days, key=merit)


@lru_cache(maxsize=64)
def _arrange(content: Content, paper: Paper, landscape: bool) -> Arrangement:
    found = list(_arrangements(content, paper, landscape))
    if legible := list(filter(_is_legible, found)):
        return max(legible, key=lambda way: (-way.pages, _appeal(way, content)))
    best = max(found, key=lambda way: (way.size, -way.pages))
    return best if best.size >= _SMALLEST else _continued(content, paper, landscape)


def _is_legible(way: Arrangement) -> bool:
    return way.size >= (_ONE_PAGE_SIZE if way.pages == 1 else WALL_SIZE)


def _appeal(way: Arrangement, content: Content) -> float:
    """Large type, unless it is bought with split columns, wrapped names or a ragged last band."""
    filled = content.groups / (way.pages * way.bands * way.across)
    plain = (0.85 if way.span > 1 else 1) * (0.85 if way.lines > 1 else 1)
    return way.size * plain * math.sqrt(filled) * (1.05 if way.landscape else 1)


def _arrangements(content: Content, paper: Paper, landscape: bool) -> Iterator[Arrangement]:
    spans = range(1, _MOST_COLUMNS + 1) if content.largest > _SHORT_GROUP else [1]
    tails = (False, True) if content.sitting_out else (False,)
    for lines, span, own_tail in product((1, 2), spans, tails):
        width, height = paper.area(landscape)
        height -= TITLE + SUBTITLE
        rows = max(1, math.ceil(content.largest / span))
        name = (
            content.name_width if lines == 1 else max(content.word_width, 0.6 * content.name_width)
        )
        for across in range(1, min(content.groups, _MOST_COLUMNS // span) + 1):
            column = (width - LABELS) / (across * span)
            widest = min(_LARGEST, (column - INSET) / max(name, content.heading_width / span))
            out_rows = math.ceil(content.sitting_out / (across * span))
            tail = 0 if own_tail or not out_rows else GAP + HEADING + out_rows * ROW * lines
            all_bands = math.ceil(content.groups / across)
            for bands in range(1, min(all_bands, 16) + 1):
                # Captions take room, and the room that is left says how many lines they take.
                captions, size = (1,) * len(content.captions), widest
                for _ in range(2):
                    band = HEADING + sum(map(caption_height, captions)) + rows * ROW * lines + GAP
                    size = min(size, height / (bands * band - GAP + tail))
                    counted, captions = captions, _caption_lines(content, column * span, size)
                pages = math.ceil(all_bands / bands)
                if own_tail:
                    pages += math.ceil(out_rows * ROW * lines * size / height)
                shape = (across, span, rows, bands, lines, counted, own_tail)
                yield Arrangement(half_points(size), pages, landscape, *shape)


def _caption_lines(content: Content, width: float, size: float) -> tuple[int, ...]:
    """A caption that is a little too long is set smaller instead."""
    room = (width - INSET) / (0.8 * CAPTION_SIZE * size)
    return tuple(min(3, lines_in(text, room)) for text in content.captions)


def _continued(content: Content, paper: Paper, landscape: bool) -> Arrangement:
    """Arranges groups that no page can hold: each takes whole pages, under its heading again."""
    width, height = paper.area(landscape)
    size, captions = 10, (1,) * len(content.captions)
    span = max(1, int((width - LABELS) / (content.name_width * size + INSET)))
    room = (height - TITLE - SUBTITLE) / size
    rows = int((room - HEADING - sum(map(caption_height, captions))) / ROW)
    parts = math.ceil(content.largest / (rows * span))
    rows = max(1, math.ceil(content.largest / (parts * span))) if parts else 1
    return Arrangement(size, parts * content.groups, landscape, 1, span, rows, 1, 1, captions, True)

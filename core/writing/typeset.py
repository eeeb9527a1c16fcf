"""How much room text takes. A spreadsheet fits nothing to the paper by itself, so we estimate.

Widths are in ems: multiples of the type's size.
"""

import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from rich.cells import cell_len

from boardmix.core.language.text import has_chinese

ROW = 1.42  # the height of a row of one line, in ems; Chinese fonts need that much
SMALLEST = 6.0  # points
NO_BREAK = "\u00a0"  # a space at which no line ends
_SPARE = 1.08  # for bold type, and for Excel, whose columns are narrower on screen than on paper
# Calibri's letters, by their width.
_LETTERS = {
    letter: width
    for letters, width in (
        (f" {NO_BREAK}iljI.,:;'!·", 0.25),
        ("frtJ()-/", 0.35),
        ("cszxyvkL", 0.44),
        ("mwMW@%&", 0.83),
    )
    for letter in letters
}
# A line may end after a space or a hyphen, or beside a Chinese character.
_WIDE = r"\u2e80-\ud7ff\uf900-\uffef"
_PIECES = re.compile(f"[{_WIDE}](?:{NO_BREAK}.)?|[^ \n{_WIDE}-]+-? ?|.")


class FittedType(NamedTuple):
    """A size of type in points, and the number of lines that a text takes in it."""

    size: float
    lines: int


@cache
def _letter(letter: str) -> float:
    cells = cell_len(letter)
    if cells == 2 or "■" <= letter <= "◿":
        return 1.0
    return cells * _LETTERS.get(letter, 0.62 if letter.isupper() or letter > "˿" else 0.52)


@lru_cache(maxsize=16_384)
def ems(text: str) -> float:
    """The width of its longest line."""
    return _SPARE * max(sum(map(_letter, line)) for line in text.split("\n"))


@lru_cache(maxsize=16_384)
def longest_word(text: str) -> float:
    return max((ems(piece.strip()) for piece in _PIECES.findall(text)), default=0)


def width_for(texts: Iterable[str]) -> float:
    """A column's width. A rare long text is set smaller, and does not make all the rest small."""
    widths = sorted(map(ems, texts)) or [0]
    usual = widths[len(widths) * 17 // 20 - 1]
    return max(usual, min(0.85 * widths[-1], 1.5 * usual))


def lines_in(text: str, width: float) -> int:
    """The lines that text wraps to."""
    if ems(text) <= width:
        return text.count("\n") + 1
    lines, width = 0, max(width, 1)
    for paragraph in text.split("\n"):
        lines, used = lines + 1, 0.0
        for piece in _PIECES.findall(paragraph):
            ink = ems(piece.rstrip())
            if used and used + ink > width:
                lines, used = lines + 1, 0
            broken = max(0, math.ceil(ink / width) - 1)
            lines, used = lines + broken, used + ems(piece) - broken * width
    return lines


def leading(text: str) -> float:
    """The height of one of several lines."""
    return ROW if has_chinese(text) else 1.24


def fit(text: str, width: float, height: float, size: float) -> FittedType:
    """The largest type, up to `size`, in which text fills no more than a box of so many points."""
    while ems(text) * size > width:
        lines = lines_in(text, width / size)
        if lines * size * leading(text) <= height or size <= SMALLEST:
            return FittedType(size, lines)
        size -= 0.5
    return FittedType(size, 1)


def half_points(size: float) -> float:
    return math.floor(2 * size) / 2

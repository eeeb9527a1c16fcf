"""Wrapping that suits Chinese too. Rich breaks only at spaces, and Chinese has none."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rich.cells import cell_len, chop_cells
from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.style import Style

from boardmix.tui.app.widgets.pane import fitted

_WIDE, _CLOSING = "\u2e80-\u9fff\uff00-\uffef", "，。、；：？！）”"
# What stays on one line: a word or one character, with its brackets and stops.
_PIECE = re.compile(f" *[（“]*(?:[{_WIDE}]|[^ {_WIDE}“]+|“)[{_CLOSING}]*")
_BULLETS = ("• ", "✗ ", "○ ", "! ")


def lines_of(text: str, width: int) -> Iterator[str]:
    """Breaks a text into lines of this width. After a bullet, the later lines are indented."""
    for paragraph in text.split("\n"):
        if cell_len(paragraph) <= width:
            yield paragraph
            continue
        indent = "  " if paragraph.startswith(_BULLETS) else ""
        line, used = "", 0
        for piece in _PIECE.findall(paragraph):
            if (used := used + cell_len(piece)) <= width:
                line += piece
                continue
            if line:
                yield line
                piece = indent + piece.lstrip()
            *full, line = chop_cells(piece, max(2, width))
            yield from full
            used = cell_len(line)
        yield line


def wrapped(text: str, width: int, most: int) -> list[str]:
    """Breaks a text into at most so many lines, the last cut short if need be."""
    lines = list(lines_of(text, width))
    if len(lines) > most:
        lines[most - 1 :] = [fitted(" ".join(lines[most - 1 :]), width)]
    return lines


@lru_cache(maxsize=2048)
def _kept_lines(text: str, width: int) -> tuple[str, ...]:
    """Keeps a text's lines, since Textual renders once to measure and again to draw."""
    return tuple(lines_of(text, width))


class Prose:
    """Paragraphs for a Static, under any bold heading. They are never taken for markup."""

    def __init__(self, paragraphs: Iterable[str], heading: str = "") -> None:
        self._parts = [(heading, Style(bold=True))] if heading else []
        self._parts += [(paragraph, Style()) for paragraph in paragraphs]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for text, style in self._parts:
            for line in _kept_lines(text, options.max_width):
                yield Segment(line, style)
                yield Segment.line()

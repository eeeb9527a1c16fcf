"""Where a roster came from, and how it is to be read."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from boardmix.core.editing import Book, open_book
from boardmix.core.reading.hints import Hints


@dataclass(frozen=True)
class Source:
    """Pasted names have no `path`. `like` and `history` are earlier plans that the user took up.

    If it `is_reviewed`, the user has seen who takes part, and need not be asked again.
    """

    book: Book
    hints: Hints
    path: Path | None = None
    like: Path | None = None
    history: tuple[Path, ...] = ()
    is_reviewed: bool = False

    def with_hints(self, hints: Hints) -> Self:
        if self.path and hints.encoding != self.hints.encoding:
            return replace(self, book=open_book(self.path, hints.encoding), hints=hints)
        return replace(self, hints=hints)

"""What all cells share: their headings, and the error that names one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import HEADINGS
from boardmix.core.model.errors import InputError

# One row's text, by English heading. A heading that is left out is blank.
Cells = Mapping[str, str]


class CellError(InputError):
    """A cell that cannot be read. `problem` is written to follow a place and a colon."""

    def __init__(self, heading: str, problem: str) -> None:
        super().__init__(placed(HEADINGS[heading], problem))
        self.heading, self.problem = heading, problem


def placed(place: str, problem: str) -> Phrase:
    return Phrase.of("{place}: {problem}", place=place, problem=problem)


@contextmanager
def in_file(file: str) -> Iterator[None]:
    """Puts the file's name before any error of the model, which knows no file."""
    try:
        yield
    except InputError as error:
        raise InputError(placed(file, error.args[0])) from None

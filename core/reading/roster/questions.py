"""The one thing that must be asked before an unclear roster can be read."""

from collections.abc import Iterable
from dataclasses import dataclass

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.tables.table import Table, letter

_SAMPLES = 4


@dataclass(frozen=True)
class Answer:
    """One way to settle a question: `hints` are all the hints with which to read again."""

    label: str
    samples: tuple[str, ...]
    hints: Hints


@dataclass(frozen=True)
class Question:
    text: Phrase
    answers: tuple[Answer, ...]


class RosterQuestion(UnclearRosterError):
    """Its message names the option to give, and its `question` is the same as a choice."""

    def __init__(self, message: Phrase, question: Question) -> None:
        super().__init__(message, question)
        self.question = question

    def __str__(self) -> str:
        return str(self.args[0])


def samples_of(values: Iterable[str]) -> tuple[str, ...]:
    """Gives the first few different values."""
    return tuple(dict.fromkeys(filter(None, values)))[:_SAMPLES]


def hint_for(table: Table, column: int) -> str:
    """Gives the text by which an option finds this column and no other."""
    return next(
        (text for text in (letter(column), table.title(column)) if table.find(text, "") == column),
        letter(column),
    )


def column_with_letter(table: Table, column: int) -> Phrase:
    return Phrase.of('"{heading}" ({letter})', heading=table.title(column), letter=letter(column))

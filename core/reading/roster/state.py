"""A roster while it is being read, and the decisions that each step gives."""

from dataclasses import dataclass, field
from typing import Self

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import has_chinese
from boardmix.core.model.event import Person
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.job_types import TitleReading, Typed
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.table import Table


@dataclass(frozen=True)
class Decision:
    """What a step decided and on what evidence, as a sentence for the user.

    One that `warns` may be wrong or unexpected, and names the option that acts on it.
    """

    text: Phrase
    warns: bool = False
    step: str = ""

    @classmethod
    def warning(cls, text: Phrase) -> Self:
        return cls(text, warns=True)


@dataclass(frozen=True)
class LeftOut:
    """A row that is not seated."""

    name: str
    row: int
    why: Phrase


@dataclass(frozen=True)
class Naming:
    """The columns that make a name. With `is_given_first`, a Chinese name is turned round."""

    columns: tuple[int, ...]
    is_given_first: bool = True

    def of(self, row: Row) -> str:
        if len(self.columns) == 1:
            return row[self.columns[0]]
        parts = [row[column] for column in self.columns if row[column]]
        if not all(map(has_chinese, parts)):
            return " ".join(parts)
        return "".join(reversed(parts) if self.is_given_first else parts)


@dataclass
class Reading:
    """What the steps have settled so far. Each field is empty until its step has run."""

    book: Book
    hints: Hints
    sheet: Sheet = field(default_factory=lambda: Sheet(""))
    table: Table = field(default_factory=lambda: Table("", Sheet(""), {}, [], 0))
    title: str = ""
    naming: Naming = Naming(())
    type_column: int | None = None
    types: Typed = field(default_factory=lambda: Typed([], [], are_titles=False))
    titles: tuple[TitleReading, ...] = ()
    wanted: dict[int | None, set[str]] = field(default_factory=dict)  # by --only
    left_out: list[LeftOut] = field(default_factory=list)
    detail_columns: list[int] = field(default_factory=list)
    people: tuple[Person, ...] = ()
    decisions: list[Decision] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        """The name in each of the table's rows."""
        return [self.naming.of(row) for row in self.table.rows]


def row_with(number: int, text: str) -> Phrase:
    return Phrase.of('row {row} ("{text}")', row=number, text=text)

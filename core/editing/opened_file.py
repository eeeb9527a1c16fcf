"""A file that is being opened: what it holds, and the ways in which it could be read."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar, Self

from boardmix.core.editing.columns import value_counts
from boardmix.core.language.catalogues import Language
from boardmix.core.model.event import TYPE_COLUMN, Event
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE
from boardmix.core.model.plan import Plan
from boardmix.core.reading.chairman import with_chair
from boardmix.core.reading.events import read_event
from boardmix.core.reading.files import open_book
from boardmix.core.reading.formats.code_pages import ENCODINGS
from boardmix.core.reading.groups.history import with_history
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.opening import holds_plan, plan_in
from boardmix.core.reading.roster import Roster, read_roster
from boardmix.core.reading.roster.finding import choose_sheet
from boardmix.core.reading.roster.job_types import TitleReading
from boardmix.core.reading.roster.pasted import pasted_book
from boardmix.core.reading.roster.questions import Answer
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.reading.sheets import Book
from boardmix.core.reading.tables.table import letter


@dataclass(frozen=True)
class Review:
    """A roster as it is read now, with the choices that a user could still make about it.

    `hints` give `roster`. `titles` can be ticked as employees', and `filters` suit --only.
    """

    roster: Roster
    hints: Hints
    titles: tuple[TitleReading, ...]
    filters: tuple[str, ...]


@dataclass(frozen=True)
class Excerpt:
    """A sheet's first rows, as the file has them. Columns that are empty there are left out."""

    letters: Sequence[str] = ()
    row_numbers: Sequence[int] = ()
    rows: Sequence[Sequence[str]] = ()  # each has a text for every letter

    def column(self, at: int) -> list[str]:
        return [row[at] for row in self.rows]


@dataclass(frozen=True)
class OpenedFile:
    """A file's sheets, and all that the user has said so far about how to read them.

    Pasted names have no `path`. `like` and `history` are earlier plans that the user took up.
    If it `is_reviewed`, the user has seen who takes part, and need not be asked again.
    """

    ENCODING_NAMES: ClassVar[Mapping[str, str]] = ENCODINGS  # by codec

    book: Book
    hints: Hints
    path: Path | None = None
    like: Path | None = None
    history: tuple[Path, ...] = ()
    is_reviewed: bool = False

    @classmethod
    def at(cls, path: Path, hints: Hints) -> Self:
        return cls(open_book(path, hints.encoding), hints, path)

    @classmethod
    def pasted(cls, text: str) -> Self:
        return cls(pasted_book(text), Hints())

    @property
    def name(self) -> str:
        return self.book.file

    def with_hints(self, hints: Hints) -> Self:
        """Gives the same file with other hints. Another encoding has it read from disk again."""
        if self.path and hints.encoding != self.hints.encoding:
            return replace(self, book=open_book(self.path, hints.encoding), hints=hints)
        return replace(self, hints=hints)

    def is_saved_plan(self) -> bool:
        """Tells whether boardmix itself saved the file."""
        return read_stamp(self.book) is not None

    def holds_plan(self) -> bool:
        """Tells whether the file has groups already, whoever made them."""
        return holds_plan(self.book, self.hints)

    def plan(self) -> Plan:
        """Reads the plan, as `read_plan` does."""
        return plan_in(self.book, self.hints)

    def event(
        self,
        sessions: str | None = None,
        history: Sequence[Path] = (),
        lang: Language | None = None,
        chair: str | None = None,
        **options: Any,
    ) -> Event:
        """Reads the event, as `read` does. The file's own `like` and `history` come first."""
        if self.like:
            options["like"] = self.like
        event = read_event(self.book, self.hints, sessions, language=lang, **options)
        event = with_history(event, self.history or history)
        return event if chair is None else with_chair(event, chair)

    def roster(self) -> Roster:
        """Reads the people, or raises UnclearRosterError where the hints leave a doubt."""
        return read_roster(self.book, self.hints)

    def encodings_in_doubt(self) -> list[Answer]:
        """Lists the encodings among which the user has yet to choose, if there are several."""
        if len(self.book.encodings) < 2 or self.hints.encoding:
            return []
        return [
            Answer(one.sample, (one.name,), replace(self.hints, encoding=one.codec))
            for one in self.book.encodings
        ]

    def excerpt(self, most_rows: int) -> Excerpt:
        """Gives the top of the sheet that the roster is read from."""
        rows = self.book.load(choose_sheet(self.book, self.hints)[0]).rows[:most_rows]
        columns = sorted({column for row in rows for column in row.cells})
        return Excerpt(
            [letter(column) for column in columns],
            [row.number for row in rows],
            [[row[column] for column in columns] for row in rows],
        )

    def review(self, ticks: Mapping[str, bool]) -> Review:
        """Reads the people, with `ticks` saying of some job titles whether they are employees'.

        A title that is left undecided is outside.
        """
        book, hints = self.book, self.hints
        unfiltered = replace(hints, only=())
        whole = read_roster(book, unfiltered)
        titles = whole.titles or _own_categories(whole)
        said = {one.title: ticks.get(one.title, one.type == EMPLOYEE) for one in titles}
        if any(one.undecided or said[one.title] != (one.type == EMPLOYEE) for one in titles):
            hints = hints.with_ticks(
                (title for title in said if said[title]),
                (title for title in said if not said[title]),
            )
        roster = whole if hints == unfiltered else read_roster(book, hints)
        columns = {TYPE_COLUMN: [person.type for person in whole.people]} | {
            column: [person.details[at] for person in whole.people]
            for at, column in enumerate(whole.columns)
        }
        filters = tuple(
            f"{column}={value}"
            for column, values in columns.items()
            for value, count in value_counts(values).items()
            if 1 < count < len(values)
        )
        return Review(roster, hints, titles, filters)


def _own_categories(roster: Roster) -> tuple[TitleReading, ...]:
    """Lists types such as Teacher and Parent, which stay types unless one of them is ticked."""
    counts = Counter(person.type for person in roster.people if person.type)
    if counts.keys() <= {EMPLOYEE, OUTSIDE}:
        return ()
    return tuple(TitleReading(kind, kind, count, undecided=False) for kind, count in counts.items())

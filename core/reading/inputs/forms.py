"""Sheets with fixed headings: Sessions and Rules."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, nearest, suggestion, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import HEADINGS, spellings_of
from boardmix.core.model.columns import role_of
from boardmix.core.model.errors import InputError
from boardmix.core.model.extras import Additions, TableOrigin
from boardmix.core.reading.inputs.fields import CellError, placed
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.locating import Wanted, locate
from boardmix.core.reading.tables.table import letter

_LATER_HEADING = Term("form.later_heading")
_Read = TypeVar("_Read")
_ASIDES = (Term("heading.note"), Term("form.aside"))


@dataclass(frozen=True)
class SheetForm:
    """Describes a sheet by its headings, each with the other `spellings` that it may have.

    A sheet needs one of the `required`. Release 1.0 passed over the `later` ones.
    """

    spellings: Mapping[str, Term]
    required: tuple[str, ...]
    later: tuple[str, ...]

    def meaning(self, text: str) -> str | None:
        """Gives the English heading for which a text stands."""
        others = (heading for heading, term in self.spellings.items() if term.matches(text))
        return self._very_headings.get(keyword(text)) or next(others, None)

    def is_very_heading(self, text: str) -> bool:
        """Tells whether a text is one of the headings as boardmix writes it, in any language."""
        return keyword(text) in self._very_headings

    def columns(self, row: Row) -> dict[str, int]:
        """Finds each heading's column: the one with the very heading, or else the first."""
        found: dict[str, int] = {}
        for column in sorted(row.cells, key=lambda at: (not self.is_very_heading(row[at]), at)):
            if heading := self.meaning(row[column]):
                found.setdefault(heading, column)
        return found

    def header(self, sheet: Sheet, fewest: int = 1) -> Row | None:
        """Finds the row of headings, if it has at least so many of them."""
        needs = [{heading} for heading in self.required]
        found = locate(sheet.rows, Wanted(self.meaning, needs, fewest))
        return found.row if found else None

    def fits(self, sheet: Sheet, fewest: int) -> bool:
        return self.header(sheet, fewest) is not None

    @cached_property
    def _very_headings(self) -> dict[str, str]:
        return {word: one for one in self.spellings for word in spellings_of(HEADINGS[one])}


class FormError(InputError):
    """A cell that cannot be read, with its place. It is in row `number`, under `heading`."""

    def __init__(self, message: Phrase, number: int, heading: str) -> None:
        super().__init__(message)
        self.number, self.heading = number, heading


class FilledForm:
    """A form as someone filled it in. `rows` has each row's cells by heading, with line breaks.

    A column that has lost its heading is known by the texts that it `held`. The `known` headings
    are the user's own, and have been remarked on before.
    """

    def __init__(
        self,
        book: Book,
        name: str,
        form: SheetForm,
        held: Mapping[str, Collection[str]] | None = None,
        known: Collection[str] = (),
    ) -> None:
        self.book, self.name, self._form = book, name, form
        self._sheet, self._known = book.load(name), set(known)
        header = form.header(self._sheet)
        if header is None and self._sheet.rows:
            raise InputError(
                Phrase.of(
                    "{place} needs a heading {heading}. Its headings can be: {headings}.",
                    place=book.place(name),
                    heading=HEADINGS[form.required[0]],
                    headings=self._choices(),
                )
            )
        self._header = header or Row(0, {})
        self.columns = form.columns(self._header)
        self._body = [
            row
            for row in self._sheet.rows
            if row.number > self._header.number and row.cells != self._header.cells
        ]
        for heading, texts in (held or {}).items():
            if heading not in self.columns:
                self._find_by_content(heading, texts)
        self.rows = {
            number: fields
            for number, cells in self._unmerged()
            if any(map(tidy, (fields := self._fields(cells)).values()))
        }

    def cell(self, number: int, heading: str) -> Phrase:
        """The place of that heading's cell in that row."""
        if heading not in self.columns:
            return self.book.place(self.name, number)
        return cell_place(self.book, self.name, number, self.columns[heading])

    @contextmanager
    def reading(self, number: int) -> Iterator[None]:
        """Gives a CellError its place."""
        try:
            yield
        except CellError as error:
            problem = placed(self.book.place(self.name, number), error.problem)
            problem = see_cell(problem, number, self.columns.get(error.heading))
            for column in self._others():  # a misspelt heading may be the cause
                if hint := self._meant_by(self._header[column]):
                    problem = Phrase.of(
                        '{problem} The column "{column}" was ignored.{hint}',
                        problem=problem,
                        column=self._header[column],
                        hint=hint,
                    )
            raise FormError(problem, number, error.heading) from None

    def read(
        self,
        reader: Callable[[list[str]], _Read],
        is_slip: Callable[[str, str], bool],
        warnings: list[str],
    ) -> _Read:
        """Runs a `reader` of the rows, giving up each later column that turns out to be the user's.

        A file that release 1.0 read must not be refused for a column that it passed over. So only
        a cell under the very heading that `is_slip`, and so was meant for boardmix, is an error.
        """
        notes: list[str] = []
        first_error = None
        while True:
            doubts: list[str] = []
            try:
                found = reader(doubts)
            except FormError as error:
                first_error = first_error or error
                if not self._may_be_own(error, is_slip):
                    raise first_error from None
                notes += self._give_up(error)
            else:
                warnings += [*self._doubts(), *notes, *doubts]
                return found

    def is_named_otherwise(self, heading: str) -> bool:
        """Tells whether a column is read under a heading that release 1.0 took for the user's."""
        text = self._header[self.columns.get(heading)]
        if heading in self._form.later:
            return bool(text) and not self._form.is_very_heading(text)
        return _LATER_HEADING.matches(text)

    def taken_as(self, heading: str, effect: Phrase) -> Phrase:
        """Says how a column that `is_named_otherwise` was taken."""
        return Phrase.of(
            '{place}: the column "{column}" was read as {heading}, so {effect}. If that is meant, '
            "head it {heading}; if not, give it another heading.",
            place=self.book.place(self.name),
            column=self._header[self.columns[heading]],
            heading=HEADINGS[heading],
            effect=effect,
        )

    def _may_be_own(self, error: FormError, is_slip: Callable[[str, str], bool]) -> bool:
        heading = error.heading
        others = set(self._form.required) - {heading}
        is_needed = heading in self._form.required and not all(
            any(cells[other] for other in others) for cells in self.rows.values() if cells[heading]
        )
        if heading not in self.columns or is_needed:
            return False
        if self.is_named_otherwise(heading) or self._header[self.columns[heading]] in self._known:
            return True
        return heading in self._form.later and not is_slip(
            heading, self.rows[error.number][heading]
        )

    def _give_up(self, error: FormError) -> list[Phrase]:
        """Takes a column for the user's own from here on, and says so unless that is known."""
        place, text = self.cell(error.number, error.heading), self.rows[error.number][error.heading]
        title = self._header[self.columns.pop(error.heading)]
        for number, cells in list(self.rows.items()):
            cells[error.heading] = ""
            if not any(cells.values()):
                del self.rows[number]
        if title in self._known:
            return []
        self._known.add(title)
        return [
            Phrase.of(
                '{place}: "{text}" cannot be read as {heading}, so the whole column "{column}" '
                "was ignored.",
                place=place,
                text=tidy(text),
                heading=HEADINGS[error.heading],
                column=title,
            )
        ]

    def _doubts(self) -> Iterator[Phrase]:
        for column in self._others():
            text = self._header[column]
            is_aside = any(term.matches(text) for term in _ASIDES)
            if not is_aside and role_of(text) != "number" and text not in self._known:
                cure = self._meant_by(text)
                yield Phrase.of(
                    '{place}: the column "{column}" was ignored.{cure}',
                    place=self.book.place(self.name),
                    column=text or letter(column),
                    cure=cure
                    or Phrase.of(" The headings can be: {headings}.", headings=self._choices()),
                )
        for number in sorted(self._sheet.hidden_rows & self.rows.keys()):
            yield Phrase.of(
                "{place}: this hidden row is included.", place=self.book.place(self.name, number)
            )

    def has_misspelt(self, number: int, headings: Collection[str]) -> bool:
        """Tells whether a row fills an ignored column whose heading is nearly one of these."""
        row = next(row for row in self._body if row.number == number)
        ignored = [self._header[at] for at in row.cells if at not in self.columns.values()]
        return any(nearest(text, set(headings) - set(self.columns)) for text in ignored)

    def additions(self, keys: Mapping[int, str]) -> Additions:
        """Gathers what the user added. `keys` says, by row number, what each row is about."""
        others = sorted({*self._others(), *self._header.cells} - set(self.columns.values()))
        return additions(self._sheet, self._header, self.columns, others, keys)

    def _find_by_content(self, heading: str, texts: Collection[str]) -> None:
        """Finds a column that mostly holds these texts, even under a heading such as Topic."""
        later = [self.columns[one] for one in self._form.later if one in self.columns]
        for column in (*self._others(), *later):
            if 2 * sum(row[column] in texts for row in self._body) > len(self._body):
                self.columns = {one: at for one, at in self.columns.items() if at != column}
                self.columns[heading] = column
                return

    def _others(self) -> list[int]:
        filled = {column for row in self._body for column in row.cells}
        return sorted(filled - set(self.columns.values()))

    def _meant_by(self, heading: str) -> str:
        return suggestion(heading, set(self._form.spellings) - set(self.columns))

    def _choices(self) -> Phrase:
        return listed(HEADINGS[heading] for heading in self._form.spellings)

    def _fields(self, cells: Mapping[int, str]) -> dict[str, str]:
        return {h: cells.get(self.columns.get(h, -1), "").strip() for h in self._form.spellings}

    def _unmerged(self) -> Iterator[tuple[int, dict[int, str]]]:
        above = {row.number: row for row in self._body}
        for row in self._body:
            cells = dict(row.raw)
            for merge in self._sheet.merges:
                if merge.first_row < row.number <= merge.last_row and merge.first_row in above:
                    cells[merge.column] = above[merge.first_row].raw.get(merge.column, "")
            yield row.number, cells


def additions(
    sheet: Sheet,
    header: Row,
    ours: Mapping[str, int],
    columns: Sequence[int],
    keys: Mapping[int, str],
) -> Additions:
    """Gathers the lines above a table, and the user's `columns`, which stand beside `ours`.

    `keys` says, by row number, what each row is about. Any other row has a blank key.
    """
    body = {row.number: row for row in sheet.rows if row.number > header.number}
    numbers = {n for n, row in body.items() if n in keys or any(row[at] for at in columns)}
    numbers |= {n for n, at in sheet.markings.formulas if n > header.number and at in columns}
    rows = [body.get(number, Row(number, {})) for number in sorted(numbers)]
    texts = [(keys.get(r.number, ""), tuple(r.raw.get(at, "") for at in columns)) for r in rows]
    return Additions(
        tuple("  ".join(row.cells.values()) for row in sheet.rows if row.number < header.number),
        tuple(header[column] for column in columns),
        tuple(texts) if columns else (),
        TableOrigin(
            sheet.name,
            header.number,
            {heading: column + 1 for heading, column in ours.items()},
            tuple(column + 1 for column in columns),
            tuple((keys.get(row.number, ""), row.number) for row in rows),
        ),
    )


def cell_place(book: Book, sheet: str, row: int, column: int) -> Phrase:
    return Phrase.of("{place}, cell {cell}", place=book.place(sheet), cell=f"{letter(column)}{row}")


def see_cell(message: Phrase, row: int, column: int | None) -> Phrase:
    if column is None:
        return message
    return Phrase.of("{message} See cell {cell}.", message=message, cell=f"{letter(column)}{row}")

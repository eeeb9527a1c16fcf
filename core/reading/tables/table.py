"""A table on a sheet: its headings, and the rows under them."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from boardmix.core.language.keywords import simplified
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, suggestion
from boardmix.core.model.columns import Role, role_of
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.limits import MAX_COLUMNS
from boardmix.core.reading.sheets import Row, Sheet


@dataclass(frozen=True)
class Table:
    """`headings` has every column that holds anything; one without a heading has "".

    `lead` is a lone cell right above the headings, and `leads` are the rows of such cells above
    their repeats.
    """

    place: str
    sheet: Sheet
    headings: dict[int, str]
    rows: list[Row]
    header_row: int
    lead: Row | None = None
    leads: frozenset[int] = frozenset()

    def title(self, column: int) -> str:
        """Gives a column's heading, or else a name made from its letter."""
        return self.headings[column] or f"Column {letter(column)}"

    def values(self, column: int) -> Sequence[str]:
        """Gives a column's filled cells, from the top."""
        return self._columns.get(column, ())

    def columns_with(self, *roles: Role) -> list[int]:
        """Gives the filled columns whose heading states one of these roles."""
        return [
            column
            for column, heading in self.headings.items()
            if role_of(heading) in roles and self.values(column)
        ]

    @property
    def rows_above(self) -> list[Row]:
        """The sheet's rows above the table."""
        has_headings = any(self.headings.values())
        first = self.header_row if has_headings else self.header_row + 1
        return [row for row in self.sheet.rows if row.number < first]

    def is_row_number(self, column: int) -> bool:
        """Tells whether a column only counts the rows."""
        if self.headings[column] and role_of(self.headings[column]) != "number":
            return False
        found = (re.fullmatch(r"(\d{1,5})\.?", value) for value in self.values(column))
        numbers = [int(number[1]) for number in found if number]
        fills_most = 2 * len(numbers) > len(self.rows)
        return fills_most and numbers[0] <= 1 and numbers == sorted(set(numbers))

    def find(self, wanted: str, option: str) -> int:
        """Finds the column that an option names by heading or letter, or raises an error."""
        for spell, key in ((self.title, fold), (letter, fold), (self.title, simplified)):
            for column in self.headings:
                if key(spell(column)) == key(wanted):
                    return column
        titles = [self.title(column) for column in self.headings]
        raise UnclearRosterError(
            Phrase.of(
                '{place}: there is no column "{column}" ({option}).{hint} '
                "The columns are: {columns}.",
                place=self.place,
                column=wanted.strip(),
                option=option,
                hint=suggestion(wanted, titles),
                columns=listed(titles, 20),
            )
        )

    def has_heading(self, text: str) -> bool:
        return any(fold(heading) == fold(text) for heading in self.headings.values())

    @cached_property
    def _columns(self) -> dict[int, list[str]]:
        columns = defaultdict(list)
        for row in self.rows:
            for column, text in row.cells.items():
                columns[column].append(text)
        return columns


def letter(column: int) -> str:
    """Gives a column's letter: A for 0."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def refuse_wide(place: str, sheet: Sheet, most: int) -> None:
    if len({column for row in sheet.rows for column in row.raw}) > most:
        raise InputError(
            Phrase.of(
                "{place} is past the limit of {most} columns. Remove some.",
                place=place,
                most=MAX_COLUMNS,
            )
        )


def table_under(place: str, sheet: Sheet, header: Row) -> Table:
    """Makes a table of all rows under the headings, less the repeats of those on later pages."""
    rows = [
        row
        for row in sheet.rows
        if row.number > header.number and (row.cells != header.cells or len(row.cells) < 2)
    ]
    columns = sorted({column for row in (header, *rows) for column in row.cells})
    return Table(place, sheet, {column: header[column] for column in columns}, rows, header.number)


def with_merges_filled(table: Table, names: Collection[int]) -> Table:
    """Copies each merged cell to every row that it covers. A tall name is still one person."""
    if not table.sheet.merges or not table.rows:
        return table
    cells = {row.number: dict(row.raw) for row in table.rows}
    filled_to: dict[int, int] = {}  # merges cannot overlap, but a damaged file's may
    for merge in sorted(table.sheet.merges, key=lambda merge: merge.first_row):
        value = cells.get(merge.first_row, {}).get(merge.column)
        if value and merge.column not in names and merge.first_row > filled_to.get(merge.column, 0):
            filled_to[merge.column] = min(merge.last_row, table.rows[-1].number)
            for number in range(merge.first_row, filled_to[merge.column] + 1):
                if number in cells:
                    cells[number][merge.column] = value
    return replace(table, rows=[with_cells(row, cells[row.number]) for row in table.rows])


def with_cells(row: Row, cells: dict[int, str]) -> Row:
    """Gives the row with these cells in place of its own, and still in order of column."""
    raw = row.raw | cells
    return row if raw == row.raw else replace(row, raw=dict(sorted(raw.items())))


def with_lower_headings(table: Table) -> Table:
    """Takes a second row for headings, where it heads each column under one that spans them."""
    if len(table.rows) < 2:
        return table
    row = table.rows[0]
    spanned = [at for at in row.cells if not table.headings[at] and table.headings.get(at - 1)]
    has_figures = any("@" in text or not re.search(r"[^\W\d]", text) for text in row.cells.values())
    if has_figures or not any(row[at - 1] for at in spanned):
        return table
    names = [at for at, text in table.headings.items() if role_of(text) in ("name", "maybe name")]
    roles = set(map(role_of, row.cells.values()))
    is_nameless = not any(row[at] for at in names) if names else "name" in roles
    if not is_nameless and not roles >= {"first", "last"}:
        return table
    return replace(table, headings=table.headings | row.cells, rows=table.rows[1:])

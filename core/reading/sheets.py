"""A file as sheets of text, whatever its format."""

import datetime
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import tidy

# Well past the limits. Nothing beyond is loaded, so a stray cell far away costs nothing.
LAST_ROW = 12_000
LAST_COLUMN = 234

_CODE_PIECE = re.compile(r'"[^"]*"|\\.|[-0 ()]')


@dataclass(frozen=True)
class Row:
    """`number` counts from 1, as in a spreadsheet. Only filled cells are kept, by column from 0.

    `under` is the sub-heading under which a roster lists the row.
    """

    number: int
    raw: dict[int, str]
    under: str = ""

    @cached_property
    def cells(self) -> dict[int, str]:
        return {column: line for column, text in self.raw.items() if (line := tidy(text))}

    def __getitem__(self, column: int | None) -> str:
        return "" if column is None else self.cells.get(column, "")

    @property
    def first(self) -> str:
        return next(iter(self.cells.values()), "")


@dataclass(frozen=True)
class Merge:
    column: int
    first_row: int
    last_row: int


@dataclass
class Markings:
    """What the cells' values do not show, by row number and column. Only .xlsx tells of these.

    `formulas` are those that were saved without a result, or with an error. An error that was
    pasted as a value has a blank one. `passed_over` is the struck part of a cell whose value is
    the rest.
    """

    struck: set[tuple[int, int]] = field(default_factory=set)
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)
    comments: set[tuple[int, int]] = field(default_factory=set)
    passed_over: dict[tuple[int, int], str] = field(default_factory=dict)


@dataclass
class Sheet:
    """`rows` leaves out the empty ones. A text file's only sheet has no name.

    `prose` has the numbers of the rows that are the letter around a pasted list.
    """

    name: str
    rows: list[Row] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    is_cut: bool = False
    markings: Markings = field(default_factory=Markings)
    prose: set[int] = field(default_factory=set)

    def add(self, number: int, cells: dict[int, str]) -> None:
        if any(map(tidy, cells.values())):
            self.rows.append(Row(number, cells))

    def add_near(self, number: int, cells: dict[int, str]) -> None:
        """Only the cells within the last row and column."""
        if cells and (number > LAST_ROW or max(cells) >= LAST_COLUMN):
            self.is_cut = True
            cells = {
                at: text for at, text in cells.items() if at < LAST_COLUMN and number <= LAST_ROW
            }
        self.add(number, cells)


@dataclass(frozen=True)
class Encoding:
    """One way to read a text file. `sample` is a word of the file as it then reads."""

    codec: str
    name: str
    sample: str


@dataclass(frozen=True)
class Book:
    """Sheets load when asked for. `encodings` has a guessed encoding, then any close rivals.

    `text` is the whole of a plain text file, which may be a list and not a table. `content` is
    the file as it was read, if it came from one.
    """

    file: str
    names: list[str]
    load: Callable[[str], Sheet]
    hidden: Collection[str] = ()
    encodings: tuple[Encoding, ...] = ()
    text: str = ""
    content: bytes = field(default=b"", repr=False)

    def named(self, keywords: Collection[str]) -> str | None:
        found = [name for name in self.names if keyword(name) in keywords]
        return min(found, key=lambda name: name in self.hidden, default=None)

    def place(self, sheet: str, row: int | None = None) -> Phrase:
        place = Phrase.joined([self.file])
        if sheet:
            place = Phrase.of("{file}, sheet {sheet}", file=place, sheet=sheet)
        return Phrase.of("{place}, row {row}", place=place, row=row) if row else place


def is_code_format(number_format: str) -> bool:
    """Tells of a format such as 00000 or "E"000-00, which shows a number as an ID."""
    section = _for_positive_numbers(number_format)
    pieces = _CODE_PIECE.findall(section)
    return "".join(pieces) == section and pieces.count("0") > 1


def _for_positive_numbers(number_format: str) -> str:
    """Gives a format's first section, less its locale, its colour and its padding."""
    return re.sub(r"\[(?:\$-\w+|[A-Za-z]+\d*)\]|_.", "", number_format[:255].partition(";")[0])


def _as_code(number: int, number_format: str) -> str:
    pieces = _CODE_PIECE.findall(_for_positive_numbers(number_format))
    digits = f"{number:0{pieces.count('0')}}"
    spare = len(digits) - pieces.count("0")
    places = iter((digits[: spare + 1], *digits[spare + 1 :]))
    return "".join(next(places) if piece == "0" else piece.strip('"\\') for piece in pieces)


def cell_text(value: object, number_format: str = "") -> str:
    """A cell as its owner sees it: 1001, not 1001.0, and 00007 if it is formatted so."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if number_format and isinstance(value, int | float):
        is_code = value >= 0 and float(value).is_integer() and is_code_format(number_format)
        return _as_code(int(value), number_format) if is_code else cell_text(value)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, datetime.time):
        return cell_text(
            datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
        )
    if isinstance(value, datetime.datetime):
        is_date = value.time() == datetime.time()
        return str(value.date()) if is_date else f"{value.date()} {cell_text(value.time())}"
    return str(value)

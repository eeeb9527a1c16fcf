"""Finding the roster's table: which sheet, which row holds the headings, which rows the people."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from boardmix.core.language.keywords import simplified
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, suggestion
from boardmix.core.layout import ROSTER_SHEETS, RULES_SHEETS, SESSIONS_SHEETS
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.limits import MAX_COLUMNS, MAX_PEOPLE
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.reading.tables.reports import first_header, is_header, own_rows, title_above
from boardmix.core.reading.texts.headings import role_of, sense_of
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.likeness import (
    has_common_word,
    is_full_name,
    is_kind_of_people,
    is_lone_kind,
    label_in,
)
from boardmix.core.reading.texts.titles import is_seat, is_title, title_apart, type_of_title

_HEADING_DEPTH = 30
_REPORT_DEPTH = 1_000
_MOST_REMARKS = 1_000  # rows of titles, totals and repeated headings
_NAMING_ROLES = {"name": 4, "first": 2, "last": 2, "id": 2, "maybe name": 1}


@dataclass(frozen=True)
class Table:
    """`headings` has every column that holds anything; one without a heading has "".

    `caption` is the title above the table. `lead` is a lone cell right above the headings, and
    `leads` are the rows of such cells above their repeats. Another table begins in row `end`.
    """

    place: str
    sheet: Sheet
    headings: dict[int, str]
    rows: list[Row]
    header_row: int
    caption: str = ""
    lead: Row | None = None
    leads: frozenset[int] = frozenset()
    end: int | None = None

    def title(self, column: int) -> str:
        return self.headings[column] or f"Column {letter(column)}"

    def values(self, column: int) -> Sequence[str]:
        return self._columns.get(column, ())

    @cached_property
    def _columns(self) -> dict[int, list[str]]:
        columns = defaultdict(list)
        for row in self.rows:
            for column, text in row.cells.items():
                columns[column].append(text)
        return columns

    def find(self, wanted: str, option: str) -> int:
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


def letter(column: int) -> str:
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def choose_sheet(book: Book, hints: Hints) -> tuple[str, list[str]]:
    """The roster's sheet, and the others that look as much like one."""
    if hints.sheet and book.names != [""]:
        for name in book.names:
            if fold(name) == fold(hints.sheet):
                return name, []
        raise UnclearRosterError(
            Phrase.of(
                '{file} has no sheet "{sheet}". Give --sheet one of: {sheets}.',
                file=book.file,
                sheet=hints.sheet,
                sheets=listed(book.names, 20),
            )
        )
    if (named := book.named(ROSTER_SHEETS)) and book.load(named).rows:
        return named, []
    taken = {book.named(SESSIONS_SHEETS), book.named(RULES_SHEETS), *book.hidden}
    filled = [name for name in book.names if name not in taken and book.load(name).rows]
    if not filled:
        raise InputError(
            Phrase.of(
                "{file} is empty: no visible sheet has a roster. "
                "It needs a heading Name, with one person a row.",
                file=book.file,
            )
        )
    merits = {name: _best_header(book.load(name), hints)[0] for name in filled}
    alike = [
        name for name in filled if merits[name] >= min(max(merits.values()), _NAMING_ROLES["name"])
    ]
    if not max(merits.values()):
        alike.sort(key=lambda name: -len(book.load(name).rows))
    return alike[0], alike[1:]


def find_table(book: Book, name: str, hints: Hints) -> Table:
    sheet, place = book.load(name), book.place(name)
    if not sheet.rows:
        raise UnclearRosterError(
            Phrase.of("{place} is empty. Name another sheet with --sheet.", place=place)
        )
    refuse_wide(place, sheet, MAX_COLUMNS)
    header = _header(place, sheet, hints)
    rows, leads, end = own_rows(sheet.rows, header)
    if len(rows) > MAX_PEOPLE + _MOST_REMARKS:
        raise InputError(
            Phrase.of(
                "{place} is past the limit of {most:,} people. Split the event.",
                place=place,
                most=MAX_PEOPLE,
            )
        )
    above = [row for row in sheet.rows if row.number < header.number + (not header.cells)]
    lead = next((row for row in above[-1:] if len(row.cells) == 1), None)
    table = table_under(place, replace(sheet, rows=rows), header)
    return replace(table, sheet=sheet, caption=title_above(above), lead=lead, leads=leads, end=end)


def _header(place: str, sheet: Sheet, hints: Hints) -> Row:
    """The row of headings, or else an empty row above the first person."""
    merit, at = _best_header(sheet, hints)
    if merit and not hints.no_header and (start := _first_subheading(sheet.rows, at)) is not None:
        return Row(sheet.rows[start].number - 1, {})
    if merit and not hints.no_header:
        return first_header(sheet.rows, at)
    if not merit:
        usual = Counter(len(row.cells) for row in sheet.rows[:200]).most_common(1)[0][0]
        at = next(at for at, row in enumerate(sheet.rows) if len(row.cells) >= usual)
    first, below = sheet.rows[at], sheet.rows[at + 1 :]
    if hints.no_header or merit or _is_first_subheading(sheet.rows, at) or _is_data(first, below):
        return Row(first.number - 1, {})
    if len(first.cells) > 1 or not below or hints.name_column:
        return first
    return _above_bare_list(place, sheet.rows[at:])


def _is_first_subheading(rows: list[Row], at: int) -> bool:
    """Whether a lone "Directors" heads only the first of several kinds of people."""
    return is_lone_kind(rows[at]) and any(map(is_lone_kind, rows[at + 2 : -1]))


def _first_subheading(rows: list[Row], at: int) -> int | None:
    """Where the list begins, if what looks like its heading is one of several kinds of people."""
    if not is_lone_kind(rows[at]):
        return None
    heads = [
        to
        for to in range(len(rows) - 1)
        if is_lone_kind(rows[to]) and not is_lone_kind(rows[to + 1])
    ]
    if len(heads) < 2:
        return None
    start = heads[0]
    while start and is_full_name(title_apart(rows[start - 1].first)[0]):
        start -= 1 + (start > 1 and is_title(rows[start - 2].first))  # such as Chairman, and a name
    return start


def _above_bare_list(place: str, rows: list[Row]) -> Row:
    """A list of names may begin with its title, or straight with a person."""
    for at, row in enumerate(rows[:3]):
        others = [other.first for other in rows[at + 1 : at + 30]]
        is_titled = has_common_word(row.first) or row.first.endswith((":", "："))
        if is_full_name(title_apart(row.first)[0]) or _is_first_subheading(rows, at):
            return Row(row.number - 1, {})
        if not is_titled and 2 * sum(map(is_full_name, others)) <= len(others):
            return Row(row.number - 1, {})  # first names or codes, like the rest
        is_dated = re.search(r"\d{4}", row.first) or (at and re.search(r"\d", row.first))
        if not (is_titled or is_dated):
            break
    raise UnclearRosterError(
        Phrase.of(
            '{place}: is "{text}" a heading or a person? Put the heading Name above the names, '
            "or say --name-column A for a heading and --no-header for a person.",
            place=place,
            text=rows[0].first,
        )
    )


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
    # A printed list may repeat its headings on every page.
    rows = [
        row
        for row in sheet.rows
        if row.number > header.number and (row.cells != header.cells or len(row.cells) < 2)
    ]
    columns = sorted({column for row in (header, *rows) for column in row.cells})
    return Table(place, sheet, {column: header[column] for column in columns}, rows, header.number)


def _best_header(sheet: Sheet, hints: Hints) -> tuple[int, int]:
    """The merit of the row that is most like headings, and its position."""
    top = sheet.rows[: 4 * _HEADING_DEPTH]
    seen = Counter((column, fold(text)) for row in top for column, text in row.cells.items())
    hinted = {
        fold(hint) for hint in (hints.name_column, hints.type_column) if hint and len(hint) > 2
    }

    def merit(at: int) -> int:
        row, below = top[at], top[at + 1 : at + 6]
        copies = sum(other.cells == row.cells for other in top)
        points = []
        for column, text in row.cells.items():
            if seen[column, fold(text)] > copies and role_of(text) != "name":
                continue  # a value, such as "Director" in a column of titles
            role = "name" if fold(text) in hinted else role_of(text)
            is_flag = sense_of(text) and not any(known_type(other[column]) for other in below)
            is_flag = is_flag and not (len(row.cells) > 1 and is_full_name(row.first))
            if (role == "maybe name" or is_flag) and _is_value(row, column, below or top[:at]):
                continue
            points.append(_NAMING_ROLES.get(role or "", int(bool(role or is_flag))))
        # A title, or a line such as "Name: Spring retreat", is narrower than the table below it.
        is_narrow = (
            len(row.cells) < min((len(other.cells) for other in below[-3:]), default=0) / 2 + 0.5
        )
        return sum(points) // 4 if is_narrow else sum(points)

    best = max(range(min(len(top), _HEADING_DEPTH)), key=lambda at: (merit(at), len(top[at].cells)))
    if merit(best) < _NAMING_ROLES["first"]:  # a report may have pages before its list of people
        later = (at for at, row in enumerate(sheet.rows[:_REPORT_DEPTH]) if is_header(row))
        if (at := next(later, None)) is not None:
            return _NAMING_ROLES["name"], at
    return merit(best), best


def _is_value(row: Row, column: int, others: list[Row]) -> bool:
    """Whether "Director" is one person's title here: it stands among titles, or beside a name."""
    if len(row.cells) < 2 or not others:
        return False
    # "Director 1" is a name.
    if all(is_title(other[column]) and not other[column][-1].isdigit() for other in others):
        return True
    named = {at for other in others for at, text in other.cells.items() if is_full_name(text)}
    return column not in named and any(is_full_name(row[at]) for at in named)


def _is_data(row: Row, below: list[Row]) -> bool:
    """Whether a first row without known headings is already a person."""
    is_kinds = all(is_kind_of_people(label_in(text)) for text in row.cells.values())
    texts = [text for one in (row, *below[:2]) for text in one.cells.values()]
    are_names = len(row.cells) > 1 and all(map(is_full_name, texts))
    return are_names or any(
        (not is_kinds and (type_of_title(text) or is_seat(text)))
        or re.fullmatch(r"[\d.]+|\S+@\S+", text)
        or any(fold(other[column]) == fold(text) for other in below)
        for column, text in row.cells.items()
    )

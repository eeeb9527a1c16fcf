"""How far a table of people reaches, in a report that goes on with more pages or other tables."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from boardmix.core.language.keywords import spaced
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import bare, role_of
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.locating import Wanted
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.likeness import (
    could_be_kind_of_people,
    has_common_word,
    has_letters,
    is_full_name,
    label_in,
)
from boardmix.core.reading.texts.titles import is_title

_PEOPLE = Wanted(role_of, needs=[{"name"}, {"first", "last"}])
_NAMING = (Term("heading.name"), Term("heading.first"))
_ROWS_COMPARED = 20  # above a row, to tell whether it is like them
_ROWS_AHEAD = 5  # under new headings, to tell whether the same people are listed again
_NOWHERE = -1


@dataclass
class Extent:
    """A table's rows. `leads` are the captions of its later parts, by row number.

    Another table begins in row `end`.
    """

    rows: list[Row] = field(default_factory=list)
    leads: set[int] = field(default_factory=set)
    end: int | None = None


def extent_of(rows: Sequence[Row], header: Row) -> Extent:
    """Gathers the rows under some headings, through later parts of the same list."""
    below = [row for row in rows if row.number > header.number]
    if not header.cells:
        return Extent(below)
    page_titles = {row.first for row in rows if row.number < header.number and len(row.cells) == 1}
    collector = _RowCollector(header, page_titles)
    for at, row in enumerate(below):
        collector.take(row, below[at + 1 : at + 1 + _ROWS_AHEAD])
        if collector.extent.end:
            break
    return collector.extent


class _RowCollector:
    """Goes down the rows. Each is an entry, the headings of a further part, or another table's."""

    def __init__(self, header: Row, page_titles: set[str]) -> None:
        self.extent = Extent()
        self._header, self._headings, self._page_titles = (
            header,
            _bare_headings(header),
            page_titles,
        )
        named = (at for at, text in header.cells.items() if role_of(text) in ("name", "maybe name"))
        self._names = next(named, min(header.cells))
        self._types = [at for at, text in header.cells.items() if role_of(text) == "type"]
        self._seen: set[str] = set()
        self._moves: dict[int, int] = {}  # by column of the part being read, the first part's

    def take(self, row: Row, ahead: Sequence[Row]) -> None:
        is_entry = len(row.cells) < 2 or self._has_figures(row) or self._has_type(row)
        if is_entry or not self._is_headings(row, ahead):
            self.extent.rows.append(_realigned(row, self._moves))
            self._seen.add(self.extent.rows[-1][self._names])
        elif self.extent.rows:
            self._begin_part(row, ahead)
        elif role_of(row[self._names]) == "first" != role_of(self._header[self._names]):
            self.extent.rows.append(row)  # First and Last under Name, and no second language

    def _has_figures(self, row: Row) -> bool:
        """Tells of a number or an address, as people's rows have. Headings may be years."""
        return any(
            "@" in text or (text.isdecimal() and len(text) != 4 and text != self._header[column])
            for column, text in row.cells.items()
        )

    def _has_type(self, row: Row) -> bool:
        """Tells of a type under Type. After a gap or a caption, it may head another table."""
        return any(known_type(row[at]) for at in self._types) and not self._is_apart(row)

    def _is_apart(self, row: Row) -> bool:
        """Tells whether an empty row or a caption parts a row from the entries above it."""
        rows = self.extent.rows
        return bool(rows) and (row.number > rows[-1].number + 1 or self._caption() is not None)

    def _is_repeat(self, row: Row) -> bool:
        first = min(row.cells)
        return (
            bare(row.first) == self._headings.get(first) and _bare_headings(row) == self._headings
        )

    def _is_headings(self, row: Row, ahead: Sequence[Row]) -> bool:
        if self._is_repeat(row):
            return True
        is_apart = self._is_apart(row)
        # A person's row may hold a word such as "Name" too.
        shared = set(row.cells.values()).intersection(self._header.cells.values())
        is_over_names = any(term.matches(row[self._names]) for term in _NAMING)
        is_placed = is_apart or len(shared) > 1 or is_over_names
        if not is_placed or is_full_name(row[self._names]):
            return False
        return bool(_PEOPLE.header_in(row)) or (is_apart and self._heads_other_table(row, ahead))

    def _heads_other_table(self, row: Row, ahead: Sequence[Row]) -> bool:
        """Tells whether a row after a gap heads a table of something else than people."""
        lead, texts = self._caption(), list(row.cells.values())
        recent = [one for one in self.extent.rows[-_ROWS_COMPARED:] if one is not lead]
        if len(recent) < 2 or not ahead or not all(map(has_letters, texts)):
            return False
        if _shares_a_value(row, recent):
            return False
        known = list(filter(_is_heading_word, texts))
        if len(known) == len(texts):
            return True
        has_other_sign = bool(known or lead) and not is_full_name(ahead[0].first)
        return has_other_sign and _has_word_for_figures(row, recent)

    def _caption(self) -> Row | None:
        """Gives the last row, if it may be the caption of what follows and not a person."""
        if len(self.extent.rows) < 2 or len(self.extent.rows[-1].cells) > 1:
            return None
        before, last = self.extent.rows[-2:]
        is_apart = last.number > before.number + 1 and not is_full_name(last.first)
        is_caption = last.first in self._page_titles or has_common_word(last.first)
        return last if is_apart or is_caption or _is_kind(last) else None

    def _begin_part(self, row: Row, ahead: Sequence[Row]) -> None:
        """Goes on under these headings if they list more of the people, and else ends the table."""
        lead, is_repeat = self._caption(), self._is_repeat(row)
        self._moves = {} if is_repeat else _matching_columns(row, self._header)
        is_more = is_repeat or bool(lead and _is_kind(lead) and _PEOPLE.header_in(row))
        if not is_more or self._lists_again(ahead):
            self.extent.end = (self.extent.rows.pop() if lead else row).number
        elif lead and lead.first in self._page_titles and not _is_kind(lead):
            self.extent.rows.pop()
        elif lead:
            self.extent.leads.add(lead.number)

    def _lists_again(self, ahead: Sequence[Row]) -> bool:
        names = [_realigned(row, self._moves)[self._names] for row in ahead]
        again = [name for name in names if name and name in self._seen]
        return len(names) > 1 and len(again) > 0.6 * len(names)


def _shares_a_value(row: Row, others: Sequence[Row]) -> bool:
    return any(row[column] == other[column] for column in row.cells for other in others)


def _is_heading_word(text: str) -> bool:
    return bool(has_common_word(text) or role_of(text) or is_title(text))


def _has_word_for_figures(row: Row, others: Sequence[Row]) -> bool:
    """Tells whether a row has a word where all the others have a figure or an address."""
    return any(
        len(spaced(text)) > 3 and all(re.search(r"\d|@", other[column]) for other in others)
        for column, text in row.cells.items()
        if not re.search(r"\d", text)
    )


def _bare_headings(row: Row) -> dict[int, str]:
    return {column: bare(text) for column, text in row.cells.items()}


def _is_kind(row: Row) -> bool:
    return could_be_kind_of_people(label_in(row.first))


def _matching_columns(row: Row, header: Row) -> dict[int, int]:
    """Gives each column of a later part the first part's column with that heading or role."""
    homes = {role_of(text) or bare(text): column for column, text in header.cells.items()}
    homes |= {bare(text): column for column, text in header.cells.items()}
    return {
        column: homes.get(bare(text), homes.get(role_of(text) or "", _NOWHERE))
        for column, text in row.cells.items()
    }


def _realigned(row: Row, homes: dict[int, int]) -> Row:
    if not homes or len(row.cells) == 1:
        return row
    cells = {homes.get(column, _NOWHERE): text for column, text in row.cells.items()}
    return Row(row.number, {at: cells[at] for at in sorted(cells) if at != _NOWHERE} or row.raw)

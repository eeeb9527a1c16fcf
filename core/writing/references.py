"""Rewriting formulas and ranges, so that they follow the cells that a save has moved."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils import column_index_from_string, get_column_letter, quote_sheetname

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)(\d{1,7}))?")


class Unfollowable(Exception):
    """A reference whose cells are gone, or no longer stand together."""


@dataclass(frozen=True)
class Axis:
    """The new numbers of a table's rows, or of its columns, by their old ones.

    `old_end` and `new_end` are the last that the table has, before and after. What lies past it
    moves along.
    """

    moved: Mapping[int, int]
    old_end: int
    new_end: int
    limit: int
    _spans: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict, compare=False)

    def one(self, old: int) -> int:
        """Gives the new number of a row or column. Raises Unfollowable if it is gone."""
        if old > self.old_end:
            return old if old == self.limit else min(self.limit, old + self.new_end - self.old_end)
        if old not in self.moved:
            raise Unfollowable
        return self.moved[old]

    def span(self, first: int, last: int) -> tuple[int, int]:
        """Gives the run that holds what this one held, and nothing else that was there."""
        if (first, last) not in self._spans:
            within = [new for old, new in self.moved.items() if first <= old <= last]
            within += [self.one(end) for end in (first, last) if end > self.old_end]
            if not within:
                raise Unfollowable
            low, high = min(within), max(within)
            if any(
                low <= new <= high for old, new in self.moved.items() if not first <= old <= last
            ):
                raise Unfollowable
            self._spans[first, last] = low, high
        return self._spans[first, last]


@dataclass(frozen=True)
class SheetMove:
    """Where a sheet went. Without `rows` and `columns` its cells kept their addresses.

    `body` has the old rows of a table's entries, and `new_body_end` the last of the new ones.
    """

    tab: str
    rows: Axis | None = None
    columns: Axis | None = None
    body: Collection[int] = ()
    new_body_end: int = 0

    def area(self, text: str) -> str:
        """Rewrites a cell, a range, or whole rows or columns. A defined name stays as it is."""
        corners = [_CORNER.fullmatch(part) for part in text.split(":")]
        first, last = corners[0], corners[-1]
        if not (first and last and self.rows and self.columns) or len(corners) > 2:
            return text
        if len(corners) == 1 and not (first[2] and first[4]):
            return text
        columns, rows = ("", ""), ("", "")
        if first[2] and last[2]:
            low, high = self._columns(*sorted(map(_column, (first[2], last[2]))))
            columns = first[1] + get_column_letter(low), last[1] + get_column_letter(high)
        if first[4] and last[4]:
            low, high = self._rows(*sorted((int(first[4]), int(last[4]))))
            rows = f"{first[3]}{low}", f"{last[3]}{high}"
        return ":".join([columns[0] + rows[0], columns[1] + rows[1]][: len(corners)])

    def _columns(self, first: int, last: int) -> tuple[int, int]:
        """A lookup counts columns, so all of a range's must move alike."""
        assert self.columns
        shift = self.columns.one(first) - first
        known = [old for old in self.columns.moved if first <= old <= last]
        if any(self.columns.moved[old] - old != shift for old in known):
            raise Unfollowable
        return first + shift, min(_LAST_COLUMN, last + shift)

    def _rows(self, first: int, last: int) -> tuple[int, int]:
        """A range over all of a table's entries takes in the new ones too."""
        assert self.rows
        if first == last:
            return self.rows.one(first), self.rows.one(first)
        low, high = self.rows.span(first, last)
        covers_all = first <= self._body_ends[0] and self._body_ends[1] <= last
        return low, max(high, self.new_body_end) if covers_all else high

    @cached_property
    def _body_ends(self) -> tuple[int, int]:
        return min(self.body, default=0), max(self.body, default=0)


def rows_axis(moved: Mapping[int, int], old_end: int, new_end: int) -> Axis:
    return Axis(moved, old_end, new_end, _LAST_ROW)


def columns_axis(moved: Mapping[int, int], new_end: int) -> Axis:
    return Axis(moved, max(moved, default=0), new_end, _LAST_COLUMN)


class References:
    """Rewrites formulas by the `moves` of the old tabs.

    `lost_names` are the defined names and the tables that the new workbook does not have.
    """

    def __init__(self, moves: Mapping[str, SheetMove]) -> None:
        self._moves = {tab.casefold(): move for tab, move in moves.items()}
        self.lost_names: set[str] = set()

    def formula(self, text: str, home: str) -> str:
        """Rewrites a formula that stood on the old tab `home`. Raises Unfollowable."""
        sign = "=" if text.startswith("=") else ""
        try:
            tokens = Tokenizer("=" + text.removeprefix("=")).items
        except (TokenizerError, IndexError, AssertionError):
            raise Unfollowable from None
        return sign + "".join(self._token(token, home) for token in tokens)

    def _token(self, token: Token, home: str) -> str:
        if token.type == Token.FUNC and ":" in token.value:  # A2:INDEX( comes as one token
            start, _, function = token.value.rpartition(":")
            return f"{start and self._reference(start, home)}:{function}"
        return self._reference(token.value, home) if token.subtype == Token.RANGE else token.value

    def _reference(self, text: str, home: str) -> str:
        tab, bang, area = text.rpartition("!")
        if area.partition("[")[0].casefold() in self.lost_names:
            raise Unfollowable
        name = tab[1:-1].replace("''", "'") if tab.startswith("'") else tab
        if (move := self._moves.get((name or home).casefold())) is None:
            raise Unfollowable  # a sheet that is gone, or another file
        if area.startswith("[") and move.rows:
            raise Unfollowable  # a column of a table that is not kept
        if bang and move.tab != name:
            tab = quote_sheetname(move.tab)
        return tab + bang + move.area(area)


def _column(letters: str) -> int:
    return column_index_from_string(letters.upper())

"""The one way to find a table's row of headings, given a description of the table."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from boardmix.core.reading.sheets import Row


@dataclass(frozen=True)
class Header:
    """A row of headings. `meanings` has, by column, what each known heading means."""

    row: Row
    meanings: dict[int, str]

    def column(self, meaning: str) -> int | None:
        """Gives the first column whose heading means this."""
        return next((at for at, meant in self.meanings.items() if meant == meaning), None)

    @property
    def known(self) -> set[str]:
        """The different things that the headings mean."""
        return set(self.meanings.values())


@dataclass(frozen=True)
class Wanted:
    """Describes a table by its headings.

    `meaning` says what a cell would mean as a heading, or None. A row of headings has every
    meaning of one of the sets in `needs`, and at least `fewest` different meanings. It is among
    the first `depth` filled rows. `is_entry` may tell that a row under some headings is surely
    one of the table's entries, which ends the search for better headings.
    """

    meaning: Callable[[str], str | None]
    needs: Sequence[Collection[str]]
    fewest: int = 1
    depth: int = 30
    is_entry: Callable[[Row, Header], bool] | None = None

    def header_in(self, row: Row) -> Header | None:
        """Reads one row as the table's headings, if it has those that are needed."""
        meanings = {at: meant for at, text in row.cells.items() if (meant := self.meaning(text))}
        header = Header(row, dict(sorted(meanings.items())))
        has_needs = any(header.known.issuperset(need) for need in self.needs)
        return header if has_needs and len(header.known) >= self.fewest else None


def locate(rows: Sequence[Row], wanted: Wanted) -> Header | None:
    """Finds the wanted table's headings among a sheet's rows.

    The first row that has them wins, unless a fuller one begins a table below it: a title, or a
    line such as "Name: Spring retreat", may have a heading's word.
    """
    best, above = None, None
    for row in rows[: wanted.depth]:
        if best and wanted.is_entry and wanted.is_entry(row, best):
            break
        header = wanted.header_in(row)
        if header and (not best or (above and _outdoes(header, best, above))):
            best = header
        above = row
    return best


def _outdoes(header: Header, best: Header, above: Row) -> bool:
    """Tells whether these headings are fuller, and no mere entry in the run of a table."""
    row = header.row
    is_set_apart = row.number > above.number + 1 or len(row.cells) > len(above.cells)
    return _fullness(header) > _fullness(best) and (is_set_apart or above is best.row)


def _fullness(header: Header) -> tuple[int, int, bool]:
    """Ranks headings by their meanings and their number. "Name:" is the label of one value."""
    is_label = header.row.first.endswith((":", "："))
    return len(header.known), len(header.row.cells), not is_label

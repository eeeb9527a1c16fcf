"""The steps that bring a table to one person a row."""

from collections.abc import Iterator
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import has_chinese, listed, listed_names, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.names import which_lists
from boardmix.core.reading.roster.state import Decision, Reading
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables import side_by_side
from boardmix.core.reading.tables.subheadings import under_subheadings
from boardmix.core.reading.tables.table import (
    Table,
    letter,
    with_cells,
    with_lower_headings,
    with_merges_filled,
)
from boardmix.core.reading.texts.likeness import could_be_kind_of_people
from boardmix.core.reading.texts.replies import says_not_coming
from boardmix.core.reading.texts.titles import is_title

_AGE = Term("heading.age")
_TERM_OF_OFFICE = Term("heading.term_of_office")
_MOST_POSTS = 12  # of one person


def join_rows_of_headings(reading: Reading) -> Iterator[Decision]:
    """Takes a second row of headings, such as First and Last under Name."""
    table, reading.table = reading.table, with_lower_headings(reading.table)
    if reading.table is not table:
        yield Decision(
            Phrase.of("Row {row} was read as a second row of headings.", row=table.rows[0].number)
        )


def stack_lists(reading: Reading) -> Iterator[Decision]:
    """Reads lists that stand side by side as one, or asks if only one may take part."""
    if blocks := _blocks(reading.table, reading.hints):
        reading.table = side_by_side.stacked(reading.table, blocks)
        if "/" in (reading.hints.name_column or ""):
            reading.hints = replace(reading.hints, name_column=None)
        yield Decision.warning(
            Phrase.of(
                "The lists that begin in columns {columns} were read as one. "
                "To read only one, give its names' letter to --name-column.",
                columns=listed(letter(block.columns[0]) for block in blocks),
            )
        )


def _blocks(table: Table, hints: Hints) -> list[side_by_side.Block]:
    """Gives the lists. "A/C" names several, a heading that recurs all, and a letter only one."""
    hint = hints.name_column
    if not hint:
        blocks = side_by_side.evident_blocks(table)
        if blocks and (
            side_by_side.could_be_companions(table, blocks)
            or side_by_side.could_be_halves(table, blocks)
        ):
            raise which_lists(table, hints, [block.columns[0] for block in blocks])
        return blocks
    if table.has_heading(hint):
        blocks = side_by_side.repeated_blocks(table, hint)
        return blocks if blocks and table.find(hint, "") in blocks[0].columns else []
    if "/" not in hint:
        return []
    starts = sorted({table.find(part, "--name-column") for part in hint.split("/")})
    repeated = side_by_side.repeated_blocks(table, table.headings[starts[0]])
    return repeated if len(repeated) == len(starts) else side_by_side.blocks_from(table, starts)


def fill_merged_cells(reading: Reading) -> Iterator[Decision]:
    """Gives a merged cell's value to each person beside it."""
    table = reading.table
    reading.table = with_merges_filled(table, reading.naming.columns)
    if reading.table.rows != table.rows:
        yield Decision(Phrase.of("A merged cell counts for every row that it covers."))


def read_subheadings(reading: Reading) -> Iterator[Decision]:
    """Takes sub-headings out of the names. Each person remembers the one above them."""
    table = reading.table
    reading.table = under_subheadings(table, reading.naming.columns[0])
    kept = {row.number for row in reading.table.rows}
    if labels := [row.first for row in table.rows if row.number not in kept]:
        yield Decision(
            Phrase.of(
                "These stand alone in their rows, and were read as sub-headings: {headings}.",
                headings=listed(map(quoted, labels), 20),
            )
        )
    if reading.table.rows and reading.title == reading.table.rows[0].under:
        reading.title = ""


def join_posts(reading: Reading) -> Iterator[Decision]:
    """Joins the rows that an annual report gives to each of one person's posts."""
    if (kind := reading.type_column) is None:
        return
    rows: list[Row] = []
    joined = []
    posts = _FurtherPosts(reading)
    for row in reading.table.rows:
        if not rows or not posts.continues(row, rows[-1]) or _is_over(row):
            rows.append(row)
            continue
        above = rows[-1]
        if _is_over(above):
            rows[-1] = replace(row, raw=above.raw | row.raw)
        else:
            separator = "、" if has_chinese(row[kind]) else ", "
            rows[-1] = with_cells(above, {kind: above[kind] + separator + row[kind]})
        joined.append(reading.naming.of(above))
    if joined:
        reading.table = replace(reading.table, rows=rows)
        yield Decision.warning(
            Phrase.of(
                "Listed in a row for each post, and read as one person: {names}.",
                names=listed_names(dict.fromkeys(joined), 40),
            )
        )


class _FurtherPosts:
    """Tells a row that adds a post: it lacks the name, or repeats the name with the same age."""

    def __init__(self, reading: Reading) -> None:
        headings, self._reading = reading.table.headings, reading
        self._ages = [column for column, text in headings.items() if _AGE.matches(text)]
        self._has_terms = any(map(_TERM_OF_OFFICE.matches, headings.values()))
        self._tall_names = {
            merge.first_row: merge.last_row
            for merge in reading.table.sheet.merges
            if merge.column == reading.naming.columns[0]
        }

    def continues(self, row: Row, above: Row) -> bool:
        naming, kind = self._reading.naming, self._reading.type_column
        if not naming.of(above) or naming.of(row) not in ("", naming.of(above)):
            return False
        held = above[kind].replace(", ", "、").split("、")
        if not is_title(row[kind]) or row[kind] in held or len(held) >= _MOST_POSTS:
            return False
        if not naming.of(row):
            is_under_name = row.number <= self._tall_names.get(above.number, 0)
            return is_under_name or (self._has_terms and not any(row[at] for at in self._ages))
        has_same_age = any(row[at] and row[at] == above[at] for at in self._ages)
        return has_same_age and not self._reading.hints.keep_all and not _is_over(above)


def _is_over(row: Row) -> bool:
    return any(map(says_not_coming, row.cells.values()))


def fill_types_down(reading: Reading) -> Iterator[Decision]:
    """Gives a type that stands once, to the left of the first of its people, to them all."""
    table, kind = reading.table, reading.type_column
    if kind is None or kind > reading.naming.columns[0] or not table.rows:
        return
    values = table.values(kind)
    is_sparse = len(set(values)) == len(values) > 1 and 3 * len(values) <= 2 * len(table.rows)
    are_labels = all(is_title(value) or could_be_kind_of_people(value) for value in values[:20])
    if not (table.rows[0][kind] and is_sparse and are_labels):
        return
    rows = table.rows[:1]
    for row in table.rows[1:]:
        rows.append(row if row[kind] else with_cells(row, {kind: rows[-1][kind]}))
    reading.table = replace(table, rows=rows)
    yield Decision.warning(
        Phrase.of(
            'A blank under "{column}" was read as the type above it.', column=table.title(kind)
        )
    )

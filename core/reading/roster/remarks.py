"""The step that tells people's rows from totals, notes and stray cells.

A row with a name and a person's other cells is a person, whatever the name. Any other row is left
out only if its text says what it is. A doubtful one is seated, with a warning.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.columns import address_in, plain_role
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.model.numbers import number_in
from boardmix.core.reading.roster.state import Decision, LeftOut, Naming, Reading, row_with
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.subheadings import could_be_subheading
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.kinds import known_type, yes_or_no
from boardmix.core.reading.texts.likeness import (
    FOOTNOTE_MARK,
    has_common_word,
    has_letters,
    is_full_name,
    is_name_shaped,
    is_person,
    mostly,
)
from boardmix.core.reading.texts.titles import is_title

_TOTAL, _MAYBE_TOTAL = Term("remark.total"), Term("remark.maybe_total")
_NOTE, _PROSE = Term("remark.note"), Term("remark.prose")
_NOBODY, _ROOM = Term("name.nobody"), Term("name.room")
_LEADING_MARK = re.compile(rf"(?:※|{FOOTNOTE_MARK})+\d* ?")
_MOST_KINDS_OF_ATTENDEE = 12  # in the column that says which rows are rooms
_FAR = 100  # empty rows, after which a lone cell is a stray


def drop_remarks(reading: Reading) -> Iterator[Decision]:
    """Leaves out the rows that are nobody's, and names them and the doubtful ones."""
    table = reading.table
    judge = RowJudge(table, reading.naming, reading.type_column)
    remarks = judge.remarks()
    dropped = set(map(id, remarks))
    kept = [row for row in table.rows if id(row) not in dropped]
    for row in kept:
        _refuse_shifted(table, row, reading.type_column)
    reading.table = replace(table, rows=kept)
    why = Phrase.of("a total, a note or a row without a name")
    left_out = [LeftOut((reading.naming.of(r) or r.first)[:40], r.number, why) for r in remarks]
    reading.left_out += left_out
    if doubtful := judge.doubtful(kept):
        yield Decision.warning(
            Phrase.of(
                "Read as people, though they may be labels or notes: {rows}. "
                "Delete any that are, or end a sub-heading with a colon.",
                rows=listed((row_with(r.number, reading.naming.of(r)[:40]) for r in doubtful), 20),
            )
        )
    if left_out:
        yield Decision.warning(
            Phrase.of(
                "Left out as a total, a note or a row without a name: {rows}.",
                rows=listed((row_with(one.row, one.name) for one in left_out), 40),
            )
        )


class RowJudge:
    """Judges each row of a table against the others."""

    def __init__(self, table: Table, naming: Naming, kind: int | None) -> None:
        self._table, self._naming, self._kind = table, naming, kind
        self._counts = {at: Counter(table.values(at)) for at in table.headings}
        self._rooms = {
            text
            for counts in self._counts.values()
            if len(counts) <= _MOST_KINDS_OF_ATTENDEE
            for text in counts
            if _ROOM.matches(text)
        }
        names = [name for row in table.rows if (name := naming.of(row))]
        self._are_worded = mostly(has_letters, names, 0.5)
        self._are_full = mostly(is_person, names, 0.5)
        # Where every line has a colon, say, that is how this list writes its names.
        self._are_notes_told = len(names) < 2 or not mostly(_reads_as_note, names, 0.9)
        self._with_own_cells = {id(row) for row in table.rows if self._has_own_cells(row)}
        own = [
            row.number for row in table.rows if naming.of(row) and id(row) in self._with_own_cells
        ]
        self._last_with_cells = max(own, default=0)
        self._all_have_cells = len(own) > max(1, 0.8 * len(table.rows) - 2)

    def remarks(self) -> list[Row]:
        """Gives the rows that are nobody's."""
        remarks: list[Row] = []
        people: list[Row] = []
        sums: Counter[int] = Counter()
        may_have_sums = any(_MAYBE_TOTAL.matches(self._naming.of(row)) for row in self._table.rows)
        for row in self._table.rows:
            gap = _gap(people[-1], row) if people else 0
            is_sum = _MAYBE_TOTAL.matches(self._naming.of(row)) and any(
                number_in(text) in (len(people), sums[at]) and len(people) > 1
                for at, text in row.cells.items()
            )
            if self._is_remark(row, gap) or (is_sum and not self._has_own_cells(row)):
                remarks.append(row)
                continue
            people.append(row)
            if may_have_sums:
                sums.update({at: int(text) for at, text in row.cells.items() if _is_count(text)})
        return remarks

    def doubtful(self, people: list[Row]) -> list[Row]:
        """Gives the seated rows that read as a label, or stand out at the foot."""
        if len(people) < 3:
            return []
        tallies = list(takewhile(self._could_be_tally, reversed(people)))
        return [*self._doubtful_lone_cells(people), *reversed(tallies)]

    def _could_be_tally(self, row: Row) -> bool:
        """Tells of a row such as "Average, 4.5": figures, and a word unlike the others' names."""
        others = [text for at, text in row.cells.items() if at not in self._naming.columns]
        are_figures = bool(others) and all(number_in(text) is not None for text in others)
        is_unlike = self._are_full and not is_name_shaped(self._naming.of(row))
        return are_figures and is_unlike

    def _doubtful_lone_cells(self, people: list[Row]) -> list[Row]:
        """Gives the rows of one cell that may be labels or notes."""
        lone = [row for row in people if len(row.cells) == 1]
        are_few = 2 * len(lone) < len(people)
        if not self._are_full and not are_few:
            return []
        first, before, last = people[0], people[-2], people[-1]
        is_last_apart = _gap(before, last) > 0 and before.number - first.number < len(people) - 1
        return [
            row
            for row in lone
            if (row is last and is_last_apart)
            or _could_be_label(row.first, stands_out=self._are_full and are_few)
        ]

    def _is_remark(self, row: Row, gap: int) -> bool:
        """Tells whether a row is nobody's. `gap` counts the empty rows since the last person."""
        name = self._naming.of(row)
        if not name or row.number in self._table.sheet.prose or _NOBODY.matches(name):
            return True
        if self._rooms and not self._rooms.isdisjoint(row.cells.values()):
            return True
        if id(row) in self._with_own_cells:
            # A subtotal may stand beside its department, but has no type and no address.
            has_type = self._is_own(self._kind, row[self._kind])
            is_addressed = any(map(address_in, row.cells.values()))
            return _TOTAL.matches(name) and not has_type and not is_addressed
        if _TOTAL.matches(name) or self._is_note(row, gap):
            return True
        if is_person(name):
            return False
        is_figure = self._are_worded and not has_letters(name)
        is_labelled = is_figure and _TOTAL.matches(row.first)
        return is_labelled or plain_role(name) == "name" or self._is_footer(row, gap)

    def _is_note(self, row: Row, gap: int) -> bool:
        """Tells of a line of text that says by its form or its opening that it is no name."""
        name = self._naming.of(row)
        if re.fullmatch(r"\([^()]*\)|[\W_]+", fold(name)) or name.startswith("---"):
            return True
        is_short = len(row.cells) == 1 or (len(row.cells) == 2 and self._is_below(row, gap))
        return is_short and self._are_notes_told and _reads_as_note(row.first)

    def _is_footer(self, row: Row, gap: int) -> bool:
        """Tells of a stray word or a tally under a list in which every person has more cells."""
        if len(row.cells) == 1:
            is_one_name = row.first.istitle() and " " not in row.first
            is_apart = self._all_have_cells and self._is_below(row, gap)
            return gap >= _FAR or (is_apart and not is_one_name and self._is_unlike_names(row))
        others = [text for at, text in row.cells.items() if at not in self._naming.columns]
        is_figures = all(not has_letters(text.rstrip("人名位")) for text in others)
        is_tally = known_type(self._naming.of(row)) or row[self._kind]
        is_last = row.number > self._last_with_cells > 0
        return is_figures and is_last and bool(is_tally) and self._has_worded_types()

    def _is_unlike_names(self, row: Row) -> bool:
        name = row.first
        is_short_chinese = has_chinese(name) and len(name) <= 4
        return self._are_full and not is_name_shaped(name) and not is_short_chinese

    def _has_worded_types(self) -> bool:
        return self._kind is not None and mostly(has_letters, self._table.values(self._kind), 0.5)

    def _is_below(self, row: Row, gap: int) -> bool:
        return gap > 0 and row.number > self._last_with_cells

    def _has_own_cells(self, row: Row) -> bool:
        """Tells whether a row has a cell beside its name such as the other people have."""
        columns = row.cells.keys() - self._naming.columns
        return any(self._is_own(column, row.cells[column]) for column in columns)

    def _is_own(self, column: int | None, text: str) -> bool:
        if column is None or not text:
            return False
        if column == self._kind and (is_title(text) or yes_or_no(text)) and not text.isdecimal():
            return True
        is_shared = self._counts[column][text] > 1 and has_letters(text)
        return (is_shared and not _TOTAL.matches(text)) or bool(address_in(text))


def _could_be_label(text: str, stands_out: bool) -> bool:
    """Tells whether a lone cell may be no name. It `stands_out` if most people have more cells."""
    if _MAYBE_TOTAL.matches(text) or _LEADING_MARK.match(text):
        return True
    if is_full_name(text):
        return False
    is_unlike_a_name = not is_name_shaped(text) and (stands_out or has_common_word(text))
    return is_unlike_a_name or could_be_subheading(text)


def _reads_as_note(text: str) -> bool:
    if mark := _LEADING_MARK.match(text):
        return not is_full_name(text[mark.end() :])
    if _NOTE.matches(text) or len(text) > LONGEST_TEXT:
        return True
    if is_person(text):
        return False
    has_colon = re.search(r"[:=](?: |$)|^[^a-z]+:|。", fold(text)) is not None
    words = re.sub(r"\([^()]*\)", "", text).split()
    small_words = [word for word in words if word.islower() and _PROSE.matches(word)]
    is_sentence = len(words) > 3 and bool(small_words) and not is_name_shaped(text)
    return (has_colon and not address_in(text)) or is_sentence


def _is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 16


def _gap(above: Row, row: Row) -> int:
    """Counts the rows between two. A new sub-heading or block starts afresh."""
    return max(0, row.number - above.number - 1) if above.under == row.under else 0


def _refuse_shifted(table: Table, row: Row, kind: int | None) -> None:
    """Refuses a text file's row whose cells a comma in an unquoted name pushed to the right."""
    if table.sheet.name or kind is None or not table.headings[kind]:
        return
    is_too_long = not table.headings[max(row.cells)]
    if is_too_long and known_type(row[kind + 1]) and not known_type(row[kind]):
        raise UnclearRosterError(
            Phrase.of(
                "{place}, row {row} has more cells than there are headings. "
                "Put a name that contains a comma in quotation marks.",
                place=table.place,
                row=row.number,
            )
        )

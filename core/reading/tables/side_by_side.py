"""Lists that stand side by side or run along rows, put one under the other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from boardmix.core.language.keywords import keyword
from boardmix.core.language.text import fold, has_chinese
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import SOMEONE_ELSE, role_of
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.tables.table import Table, with_merges_filled
from boardmix.core.reading.texts.kinds import known_type, yes_or_no
from boardmix.core.reading.texts.likeness import (
    could_be_kind_of_people,
    could_be_names,
    is_person,
    label_in,
    mostly,
)
from boardmix.core.reading.texts.name_lists import split_names
from boardmix.core.reading.texts.titles import is_title

_NOTE = Term("heading.note")
_SOMETHING_ELSE = Term("heading.something_else")
_ONE_OF_PAIR = Term("label.one_of_pair")
_TEAM = Term("label.team")
_MOST_TITLE_ROWS = 4
_NEARLY_AS_LONG = 0.8  # of the longest list; a few people may still lack their tutor


@dataclass(frozen=True)
class Block:
    """One of several lists: its columns, and the label that says who is in it, if any."""

    columns: tuple[int, ...]
    label: str = ""


def listed_across(sheet: Sheet) -> Sheet | None:
    """Gives a sheet of one person a row, if each row is a kind of people and their names."""
    top = sheet.rows[: _MOST_TITLE_ROWS + 1]
    start = next((at for at, row in enumerate(top) if _is_kind_with_names(row)), None)
    if start is None or any(len(row.cells) > 2 for row in top[:start]):
        return None
    rows = sheet.rows[start:]
    if len({row.first for row in rows}) < max(2, len(rows)) or not all(
        map(_is_kind_with_names, rows)
    ):
        return None
    people = [
        Row(row.number, {0: label_in(row.first), 1: name})
        for row in rows
        for name in _names_across(row)
    ]
    if len(people) == len(rows) or _could_be_records(rows):
        return None
    headings = ("类型", "姓名") if has_chinese(rows[0].first) else ("Type", "Name")
    titles = [row for row in top[:start] if len(row.cells) == 1]
    header = Row(rows[0].number - 1, dict(enumerate(headings)))
    return replace(sheet, rows=[*titles, header, *people], merges=[])


def _could_be_records(rows: Sequence[Row]) -> bool:
    """Tells of rows of one length that may each be a post, its holder and a deputy or firm."""
    is_even = len({len(_names_across(row)) for row in rows}) == 1
    return is_even and not all(could_be_kind_of_people(label_in(row.first)) for row in rows)


def _names_across(row: Row) -> list[str]:
    return [name for at in list(row.cells)[1:] for name in split_names(row.raw[at])]


def _is_kind_with_names(row: Row) -> bool:
    label = label_in(row.first)
    is_label = len(row.cells) > 1 and (could_be_kind_of_people(label) or is_title(label))
    return is_label and all(map(is_person, _names_across(row)))


def evident_blocks(table: Table) -> list[Block]:
    """Finds lists side by side, where the headings show that each has people who take part.

    Two lists under Participant and Emergency contact, or under unknown words, are not evident.
    """
    if blocks := repeated_blocks(table):
        return blocks if all(map(_is_of_participants, blocks)) else []
    starts = _columns_of_kinds(table)
    blocks = blocks_from(table, starts) if starts else []
    # A detail in a row where its list has nobody belongs to someone else.
    are_own = all(
        row[block.columns[0]]
        for block in blocks
        for row in table.rows
        if any(row[column] for column in block.columns)
    )
    has_details = {len(block.columns) > 1 for block in blocks}
    return blocks if are_own and len(has_details) == 1 else []


def could_be_companions(table: Table, blocks: Sequence[Block]) -> bool:
    """Tells whether lists such as Students and Staff may be one, with someone beside each person.

    They may if they are about as long, and a heading is one that a roster gives to its own people
    or to their helpers. Lists of very different lengths, and a board's kinds, are not paired.
    """
    headings = [label_in(table.headings[block.columns[0]]) for block in blocks]
    if repeated_blocks(table):
        return False
    if all(map(is_title, headings)) or all(map(_is_one_of_pair, headings)):
        return False
    lengths = [len(table.values(block.columns[0])) for block in blocks]
    return min(lengths) >= _NEARLY_AS_LONG * max(lengths) and any(
        role_of(heading) == "maybe name" or SOMEONE_ELSE.matches(heading) or known_type(heading)
        for heading in headings
    )


def could_be_halves(table: Table, blocks: Sequence[Block]) -> bool:
    """Tells whether two columns of single words, both headed Name, may be parts of one name."""
    columns = [column for block in blocks for column in block.columns]
    if len(columns) != 2 or not repeated_blocks(table) or any(block.label for block in blocks):
        return False
    first, second = map(table.values, columns)
    return len(first) == len(second) and not mostly(is_person, [*first, *second], 0.5)


def _is_one_of_pair(heading: str) -> bool:
    return _ONE_OF_PAIR.matches(fold(heading).removesuffix("s"))


def _is_of_participants(block: Block) -> bool:
    label = block.label
    is_numbered = any(map(str.isdecimal, label)) or _TEAM.matches(label)
    return not label or is_numbered or could_be_kind_of_people(label)


def repeated_blocks(table: Table, names_heading: str = "") -> list[Block]:
    """Finds the blocks, if the same headings come two or more times over."""
    columns = [column for column, heading in table.headings.items() if heading]
    keys = [keyword(table.headings[column]) for column in columns]
    naming = {at for at in columns if _heads_names(table.headings[at], names_heading)}
    for width in range(1, len(keys) // 2 + 1):
        copies = 1
        while keys[copies * width : (copies + 1) * width] == keys[:width]:
            copies += 1
        rest = columns[copies * width :]  # such as one column of notes for all blocks
        is_rest_sparse = all(2 * len(table.values(at)) <= len(table.rows) for at in rest)
        if copies > 1 and naming and naming.isdisjoint(rest) and is_rest_sparse:
            starts = range(0, copies * width, width)
            return _blocks_with_captions(table, [tuple(columns[at : at + width]) for at in starts])
    return []


def _heads_names(heading: str, names_heading: str = "") -> bool:
    is_named = bool(heading) and fold(heading) == fold(names_heading)
    return is_named or role_of(heading) in ("name", "maybe name", "first", "last")


def _blocks_with_captions(table: Table, blocks: Sequence[tuple[int, ...]]) -> list[Block]:
    """Labels each block by the caption over it. One text over the first block is a title."""
    above = table.rows_above[-1:]
    labels = [
        label_in(next((row[at] for row in above for at in block if row[at]), ""))
        for block in blocks
    ]
    are_captions = all(labels[1:]) and not any(":" in fold(label) for label in labels)
    return [
        Block(block, label if are_captions else "")
        for block, label in zip(blocks, labels, strict=True)
    ]


def _own_columns(table: Table) -> list[int]:
    """Gives the filled columns, less row numbers and the notes that all lists share."""
    return [
        column
        for column, heading in table.headings.items()
        if table.values(column) and not table.is_row_number(column) and not _NOTE.matches(heading)
    ]


def _columns_of_kinds(table: Table) -> list[int]:
    """Finds columns that are each a kind of people with their names: Mentors beside Mentees."""
    columns = _own_columns(table)
    kinds = [column for column in columns if _lists_a_kind(table, column)]
    if len(kinds) < 2 or kinds[0] != columns[0] or table.columns_with("name", "first", "last"):
        return []
    names = [fold(name) for column in kinds for name in table.values(column)]
    # Students beside Tutor are one list, with something about each of them.
    are_alike = len({_ONE_OF_PAIR.matches(table.headings[column]) for column in kinds}) == 1
    are_lists = are_alike and not _are_pairs(table, *kinds[:2])
    return kinds if are_lists and len(set(names)) >= 0.9 * len(names) else []


def _are_pairs(table: Table, first: int, second: int) -> bool:
    """Tells of 学生 each with their 导师. Chinese has no plural to show that both are lists."""
    heading = table.headings[second]
    is_helper = has_chinese(heading) and SOMEONE_ELSE.matches(heading)
    return is_helper and len(table.values(first)) == len(table.values(second))


def _lists_a_kind(table: Table, column: int) -> bool:
    label, values = label_in(table.headings[column]), table.values(column)
    if not could_be_kind_of_people(label) or any(yes_or_no(text) is not None for text in values):
        return False
    if _SOMETHING_ELSE.matches(label):  # "Sales Team" lists people, and "Department" does not
        return len(label.split()) > 1 and mostly(is_person, values)
    return could_be_names(values, rows=len(values))


def blocks_from(table: Table, starts: Sequence[int]) -> list[Block]:
    """Makes a block of each of these columns of names, with the columns up to the next one."""
    columns = sorted({*_own_columns(table), *starts})
    return [
        Block(tuple(at for at in columns if start <= at < end), label_in(table.headings[start]))
        for start, end in pairwise([*sorted(starts), columns[-1] + 1])
    ]


def stacked(table: Table, blocks: Sequence[Block]) -> Table:
    """Puts the blocks one under another. Each row is then `under` its block's label."""
    table = _with_plain_headings(table, blocks)
    table = with_merges_filled(table, table.columns_with("name", "maybe name", "first", "last"))
    homes = _stacked_columns(table, blocks)
    rows = []
    for block in blocks:
        for row in table.rows:
            cells = dict(sorted((homes[at], row[at]) for at in block.columns if row[at]))
            # A printed form numbers its empty places too.
            if len(cells) > 1 or any(not text.rstrip(".").isdecimal() for text in cells.values()):
                rows.append(Row(row.number, cells, block.label))
    return replace(
        table,
        sheet=replace(table.sheet, merges=[]),
        headings={column: table.headings[column] for column in sorted(set(homes.values()))},
        rows=rows,
        lead=None,
    )


def _with_plain_headings(table: Table, blocks: Sequence[Block]) -> Table:
    """Turns Mentors and "Mentor email" into Name and Email, where a heading is the label."""
    if any(block.label != label_in(table.headings[block.columns[0]]) for block in blocks):
        return table
    headings = dict(table.headings)
    for block in blocks:
        names, *details = block.columns
        headings[names] = "姓名" if has_chinese(blocks[0].label) else "Name"
        whose = rf"(?i)^{re.escape(block.label.removesuffix('s'))}(?:['’]?s?['’]? |(?![ -~]))"
        for column in details:
            if block.label and (rest := re.sub(whose, "", headings[column])):
                headings[column] = rest[0].upper() + rest[1:]
    return replace(table, headings=headings)


def _stacked_columns(table: Table, blocks: Sequence[Block]) -> dict[int, int]:
    """Gives the column that each one goes under: the first list's with that heading, or its own."""
    firsts: dict[tuple[str, int], int] = {}
    homes = {}
    for block in blocks:
        keys = [keyword(table.headings[column]) for column in block.columns]
        for at, column in enumerate(block.columns):
            homes[column] = firsts.setdefault((keys[at], keys[:at].count(keys[at])), column)
    return homes

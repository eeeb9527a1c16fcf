"""Lists that stand side by side, put one under the other."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.names import could_name, is_row_number
from boardmix.core.reading.roster.pasted import split_names
from boardmix.core.reading.roster.remarks import with_merges_filled
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.tables.table import Table, letter
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.kinds import known_type, yes_or_no
from boardmix.core.reading.texts.likeness import (
    has_common_word,
    is_full_name,
    is_kind_of_people,
    label_in,
)
from boardmix.core.reading.texts.replies import asks
from boardmix.core.reading.texts.titles import is_title, title_apart


def listed_across(sheet: Sheet) -> Sheet | None:
    """The sheet with one person a row, if each of its rows is a kind of people and their names."""
    start = next((at for at, row in enumerate(sheet.rows[:5]) if _is_across(row)), None)
    if start is None or any(len(row.cells) > 2 for row in sheet.rows[:start]):
        return None
    rows = sheet.rows[start:]
    if len({row.first for row in rows}) < max(2, len(rows)) or not all(map(_is_across, rows)):
        return None
    people = [
        Row(row.number, {0: label_in(row.first), 1: name}) for row in rows for name in _across(row)
    ]
    if len(people) == len(rows):
        return None
    headings = ("类型", "姓名") if has_chinese(rows[0].first) else ("Type", "Name")
    titles = [row for row in sheet.rows[:start] if len(row.cells) == 1]
    header = Row(rows[0].number - 1, dict(enumerate(headings)))
    return replace(sheet, rows=[*titles, header, *people], merges=[])


def _across(row: Row) -> list[str]:
    return [name for at in list(row.cells)[1:] for name in split_names(row.raw[at])]


def _is_across(row: Row) -> bool:
    label = label_in(row.first)
    is_label = len(row.cells) > 1 and (is_kind_of_people(label) or is_title(label))
    return is_label and all(is_full_name(title_apart(name)[0]) for name in _across(row))


def stacked(table: Table, hints: Hints, warnings: list[Phrase]) -> Table:
    """Naming one column of names keeps the table as it is; a heading that recurs names them all."""
    twins = [
        text for text in table.headings.values() if fold(text) == fold(hints.name_column or "")
    ]
    if hints.name_column and len(twins) < 2:
        return table
    if blocks := _repeated_blocks(table, hints):
        labels = _labels_above(table, blocks)
    elif blocks := [[column] for column in columns_of_people(table)] or _lists_with_details(table):
        labels = [label_in(table.headings[block[0]]) for block in blocks]
        name = "姓名" if has_chinese(labels[0]) else "Name"
        headings = {
            at: name if at == block[0] else _without(label, table.headings[at])
            for block, label in zip(blocks, labels, strict=True)
            for at in block
        }
        table = replace(table, headings=table.headings | headings)
    else:
        return table
    warnings.append(
        Phrase.of(
            "The lists that begin in columns {columns} were read as one. "
            "To read only one, give its names' letter to --name-column.",
            columns=listed(letter(block[0]) for block in blocks),
        )
    )
    table = with_merges_filled(table, [at for at in table.headings if _is_name(table, at, hints)])
    homes = _homes(table, blocks)
    rows = [
        Row(row.number, cells, label)
        for block, label in zip(blocks, labels, strict=True)
        for row in table.rows
        if (cells := dict(sorted((homes[at], row[at]) for at in block if row[at])))
        # A printed form numbers its empty places too.
        if len(cells) > 1 or not next(iter(cells.values())).rstrip(".").isdecimal()
    ]
    return replace(
        table,
        sheet=replace(table.sheet, merges=[]),
        headings={column: table.headings[column] for column in sorted(set(homes.values()))},
        rows=rows,
        lead=None,
    )


def _without(label: str, heading: str) -> str:
    """Beside Mentors, "Mentor email" is "Email"."""
    rest = re.sub(
        rf"(?i)^{re.escape(label.removesuffix('s'))}(?:['’]?s?['’]? |(?![ -~]))", "", heading
    )
    return heading if rest in (heading, "") else rest[0].upper() + rest[1:]


def _homes(table: Table, blocks: Sequence[Sequence[int]]) -> dict[int, int]:
    """The column that each one goes under: the first list's with that heading, or its own."""
    firsts: dict[tuple[str, int], int] = {}
    homes = {}
    for block in blocks:
        keys = [keyword(table.headings[column]) for column in block]
        for at, column in enumerate(block):
            homes[column] = firsts.setdefault((keys[at], keys[:at].count(keys[at])), column)
    return homes


def _is_name(table: Table, column: int, hints: Hints) -> bool:
    heading = table.headings[column]
    is_hinted = fold(heading) == fold(hints.name_column or "")
    return is_hinted or role_of(heading) in ("name", "maybe name", "first", "last")


def _repeated_blocks(table: Table, hints: Hints) -> list[list[int]]:
    """The columns of each block, if the same headings come two or more times over."""
    columns = [column for column, heading in table.headings.items() if heading]
    keys = [keyword(table.headings[column]) for column in columns]
    for width in range(1, len(keys) // 2 + 1):
        copies = 1
        while keys[copies * width : (copies + 1) * width] == keys[:width]:
            copies += 1
        rest = columns[copies * width :]  # such as one column of notes for all blocks
        if (
            copies > 1
            and any(_is_name(table, column, hints) for column in columns[:width])
            and not any(_is_name(table, column, hints) for column in rest)
            and not any(len(table.values(column)) > len(table.rows) / 2 for column in rest)
        ):
            return [columns[at * width : (at + 1) * width] for at in range(copies)]
    return []


def _labels_above(table: Table, blocks: Sequence[Sequence[int]]) -> list[str]:
    """A caption over each block, if every block has one."""
    above = [row for row in table.sheet.rows if row.number < table.header_row][-1:]
    labels = [
        label_in(next((row[at] for row in above for at in block if row[at]), ""))
        for block in blocks
    ]
    is_captions = all(labels) and not any(":" in fold(label) for label in labels)
    return labels if is_captions else [""] * len(blocks)


def _lists_with_details(table: Table) -> list[list[int]]:
    """The columns of each list, as in Mentors, Department, Mentees, Year."""
    columns = [at for at in table.headings if table.values(at) and not is_row_number(table, at)]
    kinds = [at for at in columns if is_kind_of_people(label_in(table.headings[at]))]
    starts = columns_of_people(replace(table, headings={at: table.headings[at] for at in kinds}))
    is_named = any(role_of(table.headings[at]) in ("name", "first", "last") for at in columns)
    if is_named or not starts or starts[0] != columns[0]:
        return []
    blocks = [
        [at for at in columns if start <= at < end]
        for start, end in pairwise([*starts, columns[-1] + 1])
    ]
    # A detail in a row where its list has nobody belongs to someone else.
    are_own = all(
        row[block[0]] for block in blocks for row in table.rows for at in block if row[at]
    )
    return blocks if are_own and all(len(block) > 1 for block in blocks) else []


def columns_of_people(table: Table) -> list[int]:
    """The columns, if each is a kind of people with their names: Mentors beside Mentees."""
    columns = [at for at in table.headings if table.values(at) and not is_row_number(table, at)]
    columns = [at for at in columns if asks(table.headings[at]) != "note"]
    labels = [label_in(table.headings[column]) for column in columns]
    names = [name for column in columns for name in table.values(column)]
    if len(columns) < 2 or not all(labels) or len(set(map(fold, names))) < 0.9 * len(names):
        return []
    if any(known_type(name) or yes_or_no(name) is not None for name in names):
        return []
    if all(map(is_kind_of_people, labels)):
        lists = [replace(table, rows=[row for row in table.rows if row[at]]) for at in columns]
        return columns if all(map(could_name, lists, columns)) else []
    # Under any other headings, the names themselves must show it, and the lists be no pairs.
    is_uneven = len({len(table.values(column)) for column in columns}) > 1
    are_lists = all(
        all(row[at] for row in table.rows[: len(table.values(at))])
        and sum(map(is_full_name, table.values(at))) > 0.8 * len(table.values(at))
        for at in columns
    )
    is_plain = not is_full_name(labels[0]) and not any(
        role_of(text) or (has_common_word(text) and not is_kind_of_people(text)) for text in labels
    )
    return columns if are_lists and is_plain and (is_uneven or len(columns) > 2) else []

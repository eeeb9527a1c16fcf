"""Which columns name the people, and telling namesakes apart."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table, letter
from boardmix.core.reading.texts.headings import Role, plain_role, role_of
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.likeness import is_kind_of_people, is_lone_kind
from boardmix.core.reading.texts.titles import is_title, title_apart

_NOT_A_PERSON = re.compile(
    "company|firm|organi[sz]ation|employer|department|team|school|manager|user|名称|名稱"
    "|event|ticket|order|buyer|purchaser|billing|emergency|course|file|group|room"
)


@dataclass(frozen=True)
class Naming:
    """The columns that make a name. With `is_given_first`, a Chinese name is turned round."""

    columns: tuple[int, ...]
    is_given_first: bool = True

    def of(self, row: Row) -> str:
        if len(self.columns) == 1:
            return row[self.columns[0]]
        parts = [row[column] for column in self.columns if row[column]]
        if not all(map(has_chinese, parts)):
            return " ".join(parts)
        return "".join(reversed(parts) if self.is_given_first else parts)


def columns_with(
    table: Table, role: Role, judge: Callable[[str], Role | None] = role_of
) -> list[int]:
    return [
        column
        for column, heading in table.headings.items()
        if judge(heading) == role and table.values(column)
    ]


def is_row_number(table: Table, column: int) -> bool:
    if table.headings[column] and role_of(table.headings[column]) != "number":
        return False
    numbers = [
        int(found[1])
        for value in table.values(column)
        if (found := re.fullmatch(r"(\d{1,5})\.?", value))
    ]
    return (
        len(numbers) > len(table.rows) / 2 and numbers[0] <= 1 and numbers == sorted(set(numbers))
    )


def find_naming(table: Table, hints: Hints, warnings: list[Phrase]) -> Naming:
    if hints.name_column:
        return _hinted(table, hints.name_column)
    # "Name" is surer than "Attendee name", which may be a guest's or a contact's.
    for judge in (plain_role, role_of):
        if columns := _headed(table, judge):
            return Naming(columns)
    return Naming((_guessed(table, warnings),))


def _hinted(table: Table, hint: str) -> Naming:
    is_one = any(fold(heading) == fold(hint) for heading in table.headings.values())
    parts = [hint] if is_one else [part for part in re.split("[,，、+]", hint) if part.strip()]
    columns = tuple(dict.fromkeys(table.find(part, "--name-column") for part in parts or [hint]))
    return Naming(columns, role_of(table.headings[columns[0]]) == "first")


def _headed(table: Table, judge: Callable[[str], Role | None]) -> tuple[int, ...]:
    """One column, or the first name's and the last name's."""
    whole, loose = columns_with(table, "name", judge), columns_with(table, "maybe name")
    first, last = columns_with(table, "first", judge), columns_with(table, "last", judge)
    if len(whole or loose) == 1 and len(first + last) == 1:
        # Beside a Surname, Name may be the first name alone; and the other way round.
        main, part = (whole or loose)[0], (first + last)[0]
        if sum(fold(row[part]) in fold(row[main]) for row in table.rows) < len(table.rows) / 2:
            return (main, part) if last else (part, main)
    if not whole and len(first) == len(last) == 1:
        return first[0], last[0]
    if len(whole) > 1 and judge is plain_role:
        raise _several(table, whole)
    if judge is role_of and any(could_name(table, column) for column in loose):
        whole = [column for column in whole if "contact" not in fold(table.headings[column])]
    return tuple(whole) if len(whole) == 1 else ()


def _guessed(table: Table, warnings: list[Phrase]) -> int:
    guesses = [column for column in table.headings if could_name(table, column)]
    loose = [column for column in columns_with(table, "maybe name") if column in guesses]
    parts = columns_with(table, "first") + columns_with(table, "last")
    called_names = [column for column in guesses if _is_called_name(table.headings[column])]
    blank = [
        heading
        for column, heading in table.headings.items()
        if role_of(heading) == "name" and not table.values(column)
    ]
    ids = columns_with(table, "id")
    # An address names a person too, but only when nothing else does.
    worded = [column for column in guesses if "@" not in table.values(column)[0]]
    guesses = [] if blank else worded or guesses
    for columns in (loose, columns_with(table, "name"), parts, called_names, ids, guesses):
        if len(columns) > 1:
            raise _several(table, columns)
        if columns:
            if (columns is guesses and any(table.headings.values())) or (
                (columns is ids or columns is called_names) and (blank or set(worded) - {*columns})
            ):
                warnings.append(_went_by(table.title(columns[0]), blank))
            return columns[0]
    raise UnclearRosterError(
        Phrase.of(
            "{place}: found no names. Put one person a row under the heading Name, or "
            "choose the column with --name-column.",
            place=table.place,
        )
    )


def _went_by(column: str, blank: Sequence[str]) -> Phrase:
    if blank:
        return Phrase.of(
            'The column "{blank}" is empty, so people go by "{column}". '
            "Choose another with --name-column.",
            blank=blank[0],
            column=column,
        )
    return Phrase.of(
        'No column is headed Name, so people go by "{column}". Choose another with --name-column.',
        column=column,
    )


def _several(table: Table, columns: Sequence[int]) -> UnclearRosterError:
    choices = (
        Phrase.of('"{heading}" ({letter})', heading=table.title(column), letter=letter(column))
        for column in columns
    )
    return UnclearRosterError(
        Phrase.of(
            "{place}: the names could be in {choices}. Say which with --name-column, "
            "or join two as in --name-column {first},{second}.",
            place=table.place,
            choices=listed(choices),
            first=letter(columns[0]),
            second=letter(columns[1]),
        )
    )


def stray_names(table: Table, names: Sequence[int]) -> Iterator[Phrase]:
    """Warnings of columns that seem to hold more people, or the rest of their names."""
    own = table.headings[names[0]]
    for column, heading in table.headings.items():
        if column in names or not table.values(column):
            continue
        is_twin = heading and fold(heading) == fold(own)
        filled = replace(table, rows=[row for row in table.rows if row[column]])
        is_another_kind = is_kind_of_people(heading) and is_kind_of_people(own)
        if is_twin or (is_another_kind and could_name(filled, column)):
            yield Phrase.of(
                'Nobody was read from column {letter} ("{heading}"). If it lists more '
                "people, put them all in one column, with each one's type beside it.",
                letter=letter(column),
                heading=heading,
            )
        elif own and not heading and column == names[-1] + 1 and could_name(table, column):
            yield Phrase.of(
                "Column {letter} has no heading. If it is part of the name, use "
                "--name-column {name},{letter}.",
                letter=letter(column),
                name=letter(names[-1]),
            )


def _is_called_name(heading: str) -> bool:
    return bool(re.search("name|名", fold(heading))) and not _NOT_A_PERSON.search(fold(heading))


def could_name(table: Table, column: int) -> bool:
    rows = [row for row in table.rows if not is_lone_kind(row)] or table.rows
    values = [title_apart(row[column])[0] for row in rows if row[column]]
    worded = {
        fold(value) for value in values if re.search(r"[^\W\d]", value) and not known_type(value)
    }
    if len(values) <= len(rows) / 2 or len(worded) < 0.8 * len(values):
        return False
    # "Director 1" is a name, where "Finance Director" is none.
    return sum(is_title(value) and not value[-1].isdigit() for value in values) <= len(values) / 2


def told_apart(names: Sequence[str], ids: Sequence[str]) -> list[str]:
    """Namesakes get their ID in brackets, or else a number."""
    counts = Counter(map(fold, names))
    pairs = Counter((fold(name), fold(code)) for name, code in zip(names, ids, strict=True))
    taken, labels = set(counts), []
    for name, code in zip(names, ids, strict=True):
        label, number = name, 0
        if counts[fold(name)] > 1 and code and pairs[fold(name), fold(code)] == 1:
            label = f"{name} ({code})"
        while counts[fold(name)] > 1 and fold(label) in taken:
            number += 1
            label = f"{name} ({number})"
        taken.add(fold(label))
        labels.append(label)
    return labels

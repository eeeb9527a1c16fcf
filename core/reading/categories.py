"""Which column holds the type, what its values mean, and which values look mistyped."""

import difflib
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.kinds import known_type, other_type, yes_or_no
from boardmix.core.model.text import fold, listed
from boardmix.core.reading.headings import role_of, sense_of
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.table import Table

_MOST_CATEGORIES = 12


def type_column(table: Table, hints: Hints, taken: Collection[int]) -> int | None:
    if hints.type_column:
        return (
            None
            if fold(hints.type_column) == "none"
            else table.find(hints.type_column, "--type-column")
        )
    free = [column for column in table.headings if column not in taken]
    headed = [column for column in free if role_of(table.headings[column]) == "type"]
    flags = [
        column
        for column in free
        if sense_of(table.headings[column]) and _is_flag(table.values(column))
    ]
    worded = [
        column for column in free if _mostly([known_type(value) for value in table.values(column)])
    ]
    loose = [
        column
        for column in free
        if role_of(table.headings[column]) == "maybe type"
        and 1
        < len(set(map(fold, table.values(column))))
        <= min(_MOST_CATEGORIES, len(table.rows) / 2)
    ]
    filled = [column for column in headed if table.values(column)]
    worded = [
        column for column in worded if len(table.values(column)) >= len(table.rows) / 2
    ] or worded * (not filled)
    for columns in ([c for c in worded if c in headed], flags + worded, filled, loose, headed):
        if (
            len(columns) > 1
            and len({tuple(types_in(table, column, hints)) for column in columns}) > 1
        ):
            choices = listed(f'"{table.title(column)}"' for column in columns)
            raise UnclearRosterError(
                f"{table.place}: the type could be in {choices}. Say which with --type-column."
            )
        if columns:
            return columns[0]
    return None


def types_in(table: Table, column: int, hints: Hints) -> list[str]:
    values = [row[column] for row in table.rows]
    sense = sense_of(table.headings[column])
    if hints.yes_means and not (sense := known_type(hints.yes_means)):
        raise InputError(f'--yes-means must be employee or outside, not "{hints.yes_means}".')
    answers = [yes_or_no(value) for value in values]
    filled = {fold(value) for value in values if value}
    if _is_flag(table.values(column)) and (
        sense or (filled and all(yes_or_no(value) is not None for value in filled))
    ):
        if sense is None:
            raise UnclearRosterError(
                f'{table.place}: the column "{table.title(column)}" holds yes or no, but not what a yes '
                "means. Head it Employee? or Outside?, or say --yes-means employee or --yes-means outside."
            )
        # A blank is a no only in a column of ticks, where nobody wrote no.
        blank = "" if False in answers else other_type(sense)
        meanings = {True: sense, False: other_type(sense)}
        values = [
            meanings[answer]
            if answer is not None
            else other_type(sense)
            if value in ("-", "–", "—")
            else value or blank
            for value, answer in zip(values, answers, strict=True)
        ]
    return as_categories(values)


def as_categories(values: Sequence[str]) -> list[str]:
    """Each value as employee, outside, or the first spelling of its category."""
    spellings: dict[str, str] = {}
    return [known_type(value) or spellings.setdefault(fold(value), value) for value in values]


def typo_warnings(
    title: str, values: Sequence[str], rows: Sequence[int], also: Collection[str] = ()
) -> Iterator[str]:
    """Rare values that resemble a common one. `also` has further spellings known to be right."""
    counts = Counter(fold(value) for value in values if value)
    if len(counts) > min(3 * _MOST_CATEGORIES, len(values) / 2 + 1):
        return
    spelling = {fold(value): value for value in (*also, *reversed(values))}
    for rare, few in counts.items():
        right = [common for common, many in counts.most_common() if many >= 3 * few and few <= 3]
        right += [fold(word) for word in also if few <= 3 and not known_type(rare)]
        if common := next((word for word in right if _resembles(rare, word)), None):
            where = listed(
                row for row, value in zip(rows, values, strict=True) if fold(value) == rare
            )
            yield (
                f'Column "{title}", row {where}: "{spelling[rare]}" may be a slip for '
                f'"{spelling[common]}". It counts as a value of its own until it is corrected.'
            )


def _resembles(rare: str, common: str) -> bool:
    if re.findall(r"\d+", rare) != re.findall(r"\d+", common) or (
        known_type(rare) and known_type(common)
    ):
        return False
    if (
        rare.split()[:-1] == common.split()[:-1] != [] and len(rare.split()[-1]) == 1
    ):  # team a, team b
        return False

    def initials(text: str) -> str:
        return "".join(word[0] for word in text.split()) if " " in text else ""

    return (
        common.startswith(rare)
        or common == initials(rare)
        or rare == initials(common)
        or (
            difflib.SequenceMatcher(None, rare, common).ratio() >= 0.75
            and {rare, common} != {"male", "female"}
        )
    )


def _is_flag(values: Sequence[str]) -> bool:
    return not values or _mostly(
        [yes_or_no(value) is not None or value in ("-", "–", "—") for value in values]
    )


def _mostly(findings: Sequence[object]) -> bool:
    return sum(map(bool, findings)) > 0.6 * len(findings)

"""Which column holds the type, and what it says of each person."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import compress

from boardmix.core.language.keywords import keyword, words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.event import OUTSIDE
from boardmix.core.reading.hints import NONE, Hints
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import role_of, sense_of
from boardmix.core.reading.texts.kinds import as_categories, known_type, other_type, yes_or_no
from boardmix.core.reading.texts.replies import asks, says_not_coming
from boardmix.core.reading.texts.titles import is_seat, is_title, posts, type_of_title

_MOST_CATEGORIES = 12
_MOST_SPELLINGS = 50
_DASHES = ("-", "–", "—")
_DITTO = words("\" ” 〃 '' ditto 同上")
_EMPLOYER = re.compile("company|organi[sz]ation|employer|firm|单位|公司名称|^公司$")


def type_column(
    table: Table, hints: Hints, taken: Collection[int], warnings: list[Phrase]
) -> int | None:
    if hints.type_column:
        is_none = fold(hints.type_column) == NONE
        return None if is_none else table.find(hints.type_column, "--type-column")
    free = [column for column in table.headings if column not in taken]
    for columns in _candidates(table, _holding(table, free, hints.employee) or free, hints):
        readings = (tuple(as_categories(type_texts(table, at, hints))) for at in columns)
        if len(columns) > 1 and len(set(readings)) > 1:
            raise UnclearRosterError(
                Phrase.of(
                    "{place}: the type could be in {choices}. Say which with --type-column.",
                    place=table.place,
                    choices=listed(quoted(table.title(column)) for column in columns),
                )
            )
        if columns:
            warnings += _doubts(table, columns[0], free)
            return columns[0]
    return None


def _holding(table: Table, free: Sequence[int], titles: Collection[str]) -> list[int]:
    """The columns that have a value given to --employee."""
    wanted = {keyword(title) for title in titles} - {NONE}
    return [
        column
        for column in (free if wanted else ())
        if any(
            wanted.intersection(map(keyword, (value, *posts(value))))
            for value in set(table.values(column))
        )
    ]


def _doubts(table: Table, chosen: int, free: Sequence[int]) -> Iterator[Phrase]:
    title, values = table.title(chosen), table.values(chosen)
    if not values:
        yield Phrase.of(
            'The column "{column}" is empty, so everyone has the same type.', column=title
        )
        return
    rivals = []
    if role_of(title) != "type":
        rivals = [at for at in free if role_of(table.headings[at]) == "type" and table.values(at)]
    elif not any(map(is_title, values)) and not _is_flag(values):
        rivals = _board_titles(table, free)
    for other in rivals:
        yield Phrase.of(
            'The types were taken from "{column}", not from "{other}". '
            "Choose with --type-column, or spread both with --balance.",
            column=title,
            other=table.title(other),
        )


def _candidates(table: Table, free: Sequence[int], hints: Hints) -> Iterator[list[int]]:
    """Sets of columns that may hold the type, from the surest evidence to the weakest."""
    headings, half = table.headings, len(table.rows) / 2
    values = {at: table.values(at) for at in free}
    headed = [at for at in free if role_of(headings[at]) == "type"]
    filled = [at for at in headed if values[at]]
    asking = [at for at in free if sense_of(headings[at]) and _is_flag(values[at])]
    worded = [at for at in free if _is_worded(values[at])]
    worded = [at for at in worded if len(values[at]) >= half] or ([] if filled else worded)
    yield [at for at in worded if at in headed]
    sure = [at for at in asking if values[at]] + worded
    # Titles may leave open what a column beside them settles.
    is_whole = [all(map(known_type, type_texts(table, at, hints))) for at in sure]
    yield list(compress(sure, is_whole)) or sure
    yield filled
    yield _board_titles(table, free)
    yield _holding(table, free, hints.employee)
    yield [
        at
        for at in free
        if role_of(headings[at]) == "maybe type"
        and 1 < len(set(map(fold, values[at]))) <= min(_MOST_CATEGORIES, half)
        and not (asks(headings[at]) and any(map(says_not_coming, values[at])))
    ]
    yield asking
    yield headed


def _board_titles(table: Table, free: Sequence[int]) -> list[int]:
    """The column of a board's titles, if any. The jobs of a conference's guests are no types."""
    is_of_many_firms = any(
        _EMPLOYER.search(keyword(heading)) and len(set(table.values(at))) > len(table.rows) / 2
        for at, heading in table.headings.items()
        if not _mostly([is_title(value) for value in table.values(at)[:50]])
    )
    seats = {}
    for column in free:
        values = table.values(column)
        is_headed = role_of(table.headings[column]) in ("title", "maybe type")
        if sum(map(is_title, values[:200])) <= min(200, len(values)) * (0.5 if is_headed else 0.8):
            continue
        count = sum(map(is_seat, values))
        has_outsiders = any(type_of_title(text) == OUTSIDE and is_title(text) for text in {*values})
        is_board = has_outsiders or (4 * count >= len(values) and not is_of_many_firms)
        if is_board and (is_headed or has_outsiders or 2 * count >= len(table.rows)):
            seats[column] = (has_outsiders, is_headed, count)
    return [max(seats, key=seats.__getitem__)] if seats else []


def type_texts(table: Table, column: int | None, hints: Hints) -> list[str]:
    """Each row's value, with ditto marks filled in and a yes or no put into words."""
    values: list[str] = []
    for row in table.rows:
        values.append(values[-1] if values and fold(row[column]) in _DITTO else row[column])
    if column is None:
        return values
    sense = sense_of(table.headings[column])
    if hints.yes_means and not (sense := known_type(hints.yes_means)):
        raise InputError(
            Phrase.of(
                '--yes-means must be employee or outside, not "{text}".', text=hints.yes_means
            )
        )
    filled = list(filter(None, values))
    if sense and _is_flag(filled):
        return _flags_as_types(values, sense)
    if filled and not hints.employee and all(yes_or_no(value) is not None for value in filled):
        raise UnclearRosterError(
            Phrase.of(
                '{place}: the column "{column}" holds yes or no, but not what a yes means. Head '
                "it Employee? or Outside?, or say --yes-means employee or --yes-means outside.",
                place=table.place,
                column=table.title(column),
            )
        )
    return values


def _flags_as_types(values: Sequence[str], yes: str) -> list[str]:
    answers = [yes_or_no(value) for value in values]
    meanings: dict[bool | None, str] = {True: yes, False: other_type(yes)}
    # A blank is a no only in a column of ticks, where nobody wrote no.
    silent_noes = _DASHES if False in answers else ("", *_DASHES)
    return [
        meanings.get(False if value in silent_noes else answer, value)
        for value, answer in zip(values, answers, strict=True)
    ]


def _is_worded(values: Sequence[str]) -> bool:
    counts = Counter(values).most_common(_MOST_SPELLINGS)
    return sum(count for value, count in counts if known_type(value)) > 0.6 * len(values)


def _is_flag(values: Sequence[str]) -> bool:
    answers = [yes_or_no(value) is not None or value in _DASHES for value in values]
    return not values or _mostly(answers)


def _mostly(findings: Sequence[object]) -> bool:
    return sum(map(bool, findings)) > 0.6 * len(findings)

"""Who takes part: not those who declined or left, a repeated row, or whom --only passes over."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted, suggestion
from boardmix.core.model.directory import name_key
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import TYPE_COLUMN
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import bare, role_of
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.replies import (
    Replies,
    has_left,
    heads_absentees,
    remark_of_leaving,
)

_NUMBER = re.compile(
    "(?:member(?:ship)?|staff|badge|passport|payroll|id)(?:no|number)|(?:身份证|证件|会员|员工)号码?"
)
_MOST_NAMED = 40  # of those whom the user's own --only leaves out


@dataclass(frozen=True)
class LeftOut:
    """A row that is not seated."""

    name: str
    row: int
    why: Phrase


def select(
    table: Table,
    names: Sequence[str],
    types: Sequence[str],
    hints: Hints,
    warnings: list[Phrase],
) -> dict[int, LeftOut]:
    """Who is left out, by position among the table's rows."""
    wanted = _wanted(table, types, hints.only)
    excused: dict[int, Phrase] = {}
    if not hints.keep_all:
        # Whoever names the column of replies in --only has said what its values mean.
        replies = Replies(table, passed_over=[column for column in wanted if column is not None])
        excused = _excused(table, names, replies)
        warnings += replies.doubts()
    left_out = {
        at: LeftOut(names[at], table.rows[at].number, why) for at, why in sorted(excused.items())
    }
    if left_out:
        warnings.append(_account(list(left_out.values())))
    unwanted = [
        at
        for at, row in enumerate(table.rows)
        if at not in left_out
        and not all(_matches(row, types[at], column, values) for column, values in wanted.items())
    ]
    if unwanted:
        warnings.append(
            Phrase.of(
                "Left out by --only: {names}.",
                names=listed((names[at] for at in unwanted), _MOST_NAMED),
            )
        )
    why = Phrase.of("not chosen by --only")
    return left_out | {at: LeftOut(names[at], table.rows[at].number, why) for at in unwanted}


def _account(left_out: Sequence[LeftOut]) -> Phrase:
    people = [
        Phrase.of("{name} (row {row}, {why})", name=one.name, row=one.row, why=one.why)
        for one in left_out
    ]
    return Phrase.of(
        "Left out: {people}. To seat them too, use --keep-all.", people=listed(people, len(people))
    )


def _excused(table: Table, names: Sequence[str], replies: Replies) -> dict[int, Phrase]:
    titles = [at for at, heading in table.headings.items() if role_of(heading) in ("title", "type")]
    refusals = {
        at: found
        for at, row in enumerate(table.rows)
        if (found := _refusal(table, row, [names[at], *(row[at] for at in titles)], replies))
    }
    # A post given up, or a void ticket, does not take back the same person's other row.
    current = [
        at for at in range(len(names)) if at not in refusals or not has_left(refusals[at][0])
    ]
    return {at: why for at, (_, why) in refusals.items()} | {
        at: Phrase.of("repeated in row {row}", row=table.rows[last].number)
        for at, last in _repeats(table, names, current)
    }


def _refusal(
    table: Table, row: Row, remarked: Sequence[str], replies: Replies
) -> tuple[str, Phrase] | None:
    """The words by which this person is not coming, and the same for the user."""
    if row.under and heads_absentees(row.under):
        return row.under, Phrase.of('listed under "{heading}"', heading=row.under)
    if remark := next(filter(None, map(remark_of_leaving, remarked)), ""):
        return remark, quoted(remark)
    if (column := replies.refusing_column(row)) is None:
        return None
    value = row[column]
    return value, Phrase.of('"{value}" under "{column}"', value=value, column=table.title(column))


def _repeats(table: Table, names: Sequence[str], among: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Each row whose name recurs lower down with the same e-mail or ID, and the row that stays."""
    marks = {
        column: "@" if role == "mail" else "[1-9]"  # "anonymous" and "n/a" are nobody's own
        for column, heading in table.headings.items()
        if (role := role_of(heading)) in ("mail", "id", "own number")
    }
    marks |= {at: "[1-9]" for at, text in table.headings.items() if _NUMBER.fullmatch(bare(text))}
    marks |= {column: "@" for column, text in table.headings.items() if fold(text) == "username"}
    counts = Counter(map(name_key, names))
    last: dict[tuple[str, int, str], int] = {}
    for at in reversed([at for at in among if counts[name_key(names[at])] > 1]):
        row = table.rows[at]
        keys = [
            (name_key(names[at]), column, fold(row[column]))
            for column, mark in marks.items()
            if re.search(mark, row[column])
        ]
        stays = next((last[key] for key in keys if key in last), at)
        last |= {key: stays for key in keys if key not in last}
        if stays != at:
            yield at, stays


def _wanted(table: Table, types: Sequence[str], only: Sequence[str]) -> dict[int | None, set[str]]:
    """The values asked for in each column. None stands for the type as it was read."""
    wanted: dict[int | None, set[str]] = defaultdict(set)
    headings = {fold(heading) for heading in table.headings.values()}
    for text in only:
        cuts = [(text[: sign.start()], text[sign.end() :]) for sign in re.finditer("[=＝]", text)]
        if not cuts:
            raise InputError(
                Phrase.of(
                    '--only needs COLUMN=VALUE, such as Region=North, not "{text}".', text=text
                )
            )
        heading, value = next((cut for cut in cuts if fold(cut[0]) in headings), cuts[0])
        is_type = fold(heading) in (fold(TYPE_COLUMN), "类型") and (
            fold(heading) not in headings or known_type(value) in types
        )
        column = None if is_type else table.find(heading, "--only")
        rows = zip(table.rows, types, strict=True)
        if not any(_matches(row, kind, column, {fold(value)}) for row, kind in rows):
            values = list(dict.fromkeys(types if column is None else table.values(column)))
            raise InputError(
                Phrase.of(
                    '{place}: nobody has "{value}" under "{column}" (--only).{hint} '
                    "The values are: {values}.",
                    place=table.place,
                    value=value.strip(),
                    column=heading.strip(),
                    hint=suggestion(value, values),
                    values=listed(values, 20),
                )
            )
        wanted[column].add(fold(value))
    return wanted


def _matches(row: Row, kind: str, column: int | None, values: set[str]) -> bool:
    """A word for employee or outside also matches its synonyms."""
    value = kind if column is None else row[column]
    return fold(value) in values or (known_type(value) or "") in map(known_type, values)

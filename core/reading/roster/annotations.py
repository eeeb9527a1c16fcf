"""The steps that free a name of what a printed list writes in its cell: a mark, a date, a title."""

import re
from collections.abc import Iterator
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import role_of
from boardmix.core.reading.roster.state import Decision, Reading
from boardmix.core.reading.sheets import Sheet
from boardmix.core.reading.tables.subheadings import kind_above
from boardmix.core.reading.tables.table import with_cells
from boardmix.core.reading.texts.likeness import FOOTNOTE_MARK, is_full_name
from boardmix.core.reading.texts.replies import remark_of_leaving
from boardmix.core.reading.texts.titles import is_seat, title_apart, type_of_title

_APPOINTED = Term("name.appointed")
_MARKS = re.compile(rf"(?:[ ,]?(?:{FOOTNOTE_MARK})){{1,8}}$")
_BRACKETS = re.compile(r" ?[(（]([^()（）]{1,80})[)）]$")
_LONGEST_ENDING = 100  # characters


def strip_marks(reading: Reading) -> Iterator[Decision]:
    """Takes off a date of appointment, or a mark whose footnote is there: "Wei (2)" is a name."""
    names, explained = reading.naming.columns[-1], _explained_marks(reading.table.sheet)
    rows, endings = [], []
    for row in reading.table.rows:
        ending = _annotation(row[names][-_LONGEST_ENDING:], explained)
        if ending and (name := row[names].removesuffix(ending)):
            endings.append(ending.strip())
            row = with_cells(row, {names: name})
        rows.append(row)
    if endings:
        reading.table = replace(reading.table, rows=rows)
        yield Decision.warning(
            Phrase.of(
                "Not taken as part of a name: {marks}.",
                marks=listed(map(quoted, dict.fromkeys(endings))),
            )
        )


def _explained_marks(sheet: Sheet) -> set[str]:
    return {
        fold(mark[0])
        for row in sheet.rows
        if len(row.cells) < 3 and (mark := re.match(FOOTNOTE_MARK, row.first))
        if not is_full_name(row.first[mark.end() :].strip())
    }


def _annotation(name: str, explained: set[str]) -> str:
    marks = _MARKS.search(name) if explained else None
    if marks and explained.intersection(map(fold, re.findall(FOOTNOTE_MARK, marks[0]))):
        return marks[0]
    remark = _BRACKETS.search(name)
    return remark[0] if remark and _APPOINTED.matches(remark[1]) else ""


def split_off_titles(reading: Reading) -> Iterator[Decision]:
    """Gives titles a column of their own, if they follow most names or stand under sub-headings."""
    table, names = reading.table, reading.naming.columns[-1]
    has_column = any(role_of(heading) in ("title", "type") for heading in table.headings.values())
    if has_column or reading.hints.type_column:
        return
    parts = [
        (row[names], "") if remark_of_leaving(row[names]) else title_apart(row[names])
        for row in table.rows
    ]
    titled = [row for row, (_, title) in zip(table.rows, parts, strict=True) if title]
    are_posts = any(is_seat(title) or type_of_title(title) for _, title in parts if title)
    if not (are_posts and 2 * len(titled) > len(parts)) and not any(map(kind_above, titled)):
        return
    column = max(table.headings) + 1
    reading.table = replace(
        table,
        headings=table.headings | {column: "职务" if has_chinese(parts[0][0]) else "Position"},
        rows=[
            with_cells(row, {names: name, column: title}) if title else row
            for row, (name, title) in zip(table.rows, parts, strict=True)
        ],
    )
    yield Decision.warning(
        Phrase.of('A job title was taken off the name, as in "{text}".', text=titled[0][names])
    )

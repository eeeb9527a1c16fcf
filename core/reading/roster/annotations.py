"""What a printed list writes in the name's own cell: a title, a footnote's mark, a date."""

import re
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed, quoted
from boardmix.core.reading.roster.subheadings import kind_above
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.likeness import FOOTNOTE_MARK
from boardmix.core.reading.texts.replies import remark_of_leaving
from boardmix.core.reading.texts.titles import title_apart

_MARKS = re.compile(rf"(?:[ ,]?(?:{FOOTNOTE_MARK}))+$")
_APPOINTED = re.compile(
    r" ?[(（](?:(?:re-?)?(?:appointed|elected|joined)\b|(?:from|since)\b.*\d"
    r"|.*(?:[获獲]委任|新任))[^()（）]*[)）]$",
    re.IGNORECASE,
)


def without_marks(table: Table, names: int, warnings: list[Phrase]) -> Table:
    """A mark counts only if its footnote is there: "Wang Wei (2)" is a name."""
    explained = {
        fold(found[0])
        for row in table.sheet.rows
        if len(row.cells) < 3 and (found := re.match(FOOTNOTE_MARK, row.first))
    }
    rows, dropped = [], []
    for row in table.rows:
        found = _MARKS.search(row[names]) if explained else None
        if not found or explained.isdisjoint(map(fold, re.findall(FOOTNOTE_MARK, found[0]))):
            found = _APPOINTED.search(row[names])
        if found and found.start():
            dropped.append(found[0].strip())
            row = _with(row, {names: row[names][: found.start()]})
        rows.append(row)
    if dropped:
        warnings.append(
            Phrase.of(
                "Not taken as part of a name: {marks}.",
                marks=listed(map(quoted, dict.fromkeys(dropped))),
            )
        )
    return replace(table, rows=rows)


def with_titles_apart(table: Table, names: int) -> Table:
    """Titles that follow most names, or some under sub-headings, as a column of their own."""
    if any(role_of(heading) in ("title", "type") for heading in table.headings.values()):
        return table
    parts = [
        (row[names], "") if remark_of_leaving(row[names]) else title_apart(row[names])
        for row in table.rows
    ]
    titled = [row for row, (_, title) in zip(table.rows, parts, strict=True) if title]
    if 2 * len(titled) <= len(parts) and not any(map(kind_above, titled)):
        return table
    column = max(table.headings) + 1
    return replace(
        table,
        headings=table.headings | {column: "职务" if has_chinese(parts[0][0]) else "Position"},
        rows=[
            _with(row, {names: name, column: title}) if title else row
            for row, (name, title) in zip(table.rows, parts, strict=True)
        ],
    )


def _with(row: Row, cells: dict[int, str]) -> Row:
    return replace(row, raw=row.raw | cells)

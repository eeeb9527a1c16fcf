"""Rows that go on from the one above: more headings, a further post, the same type."""

import re
from dataclasses import replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import has_chinese, listed
from boardmix.core.reading.roster.names import Naming
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.likeness import is_kind_of_people
from boardmix.core.reading.texts.replies import says_not_coming
from boardmix.core.reading.texts.titles import is_title

_AGE = re.compile("age|年龄|出生(?:年月|日期|年份?)|dateofbirth|born")


def with_lower_headings(table: Table) -> Table:
    """Under a heading that spans several columns, a second row may head each of them."""
    row = table.rows[0]
    spanned = [at for at in row.cells if not table.headings[at] and table.headings.get(at - 1)]
    names = [at for at, text in table.headings.items() if role_of(text) in ("name", "maybe name")]
    is_headings = not any(re.fullmatch(r"[\d\W]+|.*@.*", text) for text in row.cells.values())
    is_first_of_span = len(table.rows) > 1 and any(row[at - 1] for at in spanned)
    roles = set(map(role_of, row.cells.values()))
    is_nameless = not any(row[at] for at in names) if names else "name" in roles
    if not (is_first_of_span and is_headings and (is_nameless or roles >= {"first", "last"})):
        return table
    return replace(table, headings=table.headings | row.cells, rows=table.rows[1:])


def with_posts_joined(
    table: Table, naming: Naming, kind: int, keep_all: bool, warnings: list[Phrase]
) -> Table:
    """An annual report gives each of a person's posts a row, without the name or with the age."""
    ages = [at for at, text in table.headings.items() if _AGE.fullmatch(keyword(text))]
    has_terms = any(re.search("任期|term", keyword(text)) for text in table.headings.values())
    tall = {
        number
        for merge in table.sheet.merges
        if merge.column == naming.columns[0]
        for number in range(merge.first_row + 1, merge.last_row + 1)
    }

    def continues(row: Row, above: Row) -> bool:
        if not naming.of(above) or not is_title(row[kind]) or row[kind] in above[kind].split("、"):
            return False
        if not naming.of(row):
            return row.number in tall or (has_terms and not any(row[at] for at in ages))
        is_same = naming.of(row) == naming.of(above) and not keep_all and not _is_over(above)
        return is_same and any(row[at] and row[at] == above[at] for at in ages)

    rows: list[Row] = []
    joined = []
    for row in table.rows:
        if not rows or not continues(row, rows[-1]) or _is_over(row):
            rows.append(row)
            continue
        above = rows[-1]
        posts = ("、" if has_chinese(row[kind]) else ", ").join((above[kind], row[kind]))
        if _is_over(above):
            above, posts = replace(row, raw=above.raw | row.raw), row[kind]
        rows[-1] = replace(above, raw=above.raw | {kind: posts})
        joined.append(naming.of(above))
    if joined:
        warnings.append(
            Phrase.of(
                "Listed in a row for each post, and read as one person: {names}.",
                names=listed(dict.fromkeys(joined), 40),
            )
        )
    return replace(table, rows=rows)


def _is_over(row: Row) -> bool:
    return any(map(says_not_coming, row.cells.values()))


def with_types_filled(table: Table, names: int, kind: int, warnings: list[Phrase]) -> Table:
    """A type that stands once, to the left of the first of its people, holds for them all."""
    values = table.values(kind)
    is_sparse = len(set(values)) == len(values) > 1 and 3 * len(values) <= 2 * len(table.rows)
    are_labels = all(is_title(value) or is_kind_of_people(value) for value in values[:20])
    if not (kind < names and table.rows[0][kind] and is_sparse and are_labels):
        return table
    rows = table.rows[:1]
    for row in table.rows[1:]:
        raw = {kind: rows[-1][kind]} | row.raw
        rows.append(row if row[kind] else replace(row, raw=dict(sorted(raw.items()))))
    warnings.append(
        Phrase.of(
            'A blank under "{column}" was read as the type above it.', column=table.title(kind)
        )
    )
    return replace(table, rows=rows)

"""Telling people's rows from totals, notes and stray cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.model.kinds import keyword, known_type, yes_or_no
from boardmix.core.model.text import fold, listed
from boardmix.core.reading.headings import role_of
from boardmix.core.reading.names import name_in
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.table import Table

_TOTAL = re.compile(
    r"(?:grand|sub)?totals?(?:\d*(?:people|persons|directors|members|rows|employees|outside)?\d*)|sum|count"
    r"|(?:[合总小共]计|总人?数|總人?數|人[数數]|共)\d*[人名位]?|\d+(?:people|persons|directors|members|rows|[人名位])"
)
_NOTE = re.compile(
    r"^(?:[*#※]|notes?\b|source\b|(?:last )?updated\b|prepared\b|printed\b|generated\b|exported\b"
    r"|as (?:of|at)\b|page \d|confidential|draft\b|total\b|end of\b|[备備][注註]|[说說]明|[制製]表|以上|共 ?\d)"
    r"|[:。=] |:$|^[^a-z]+:|。|(?:\S+ ){6}|^[\W_]+$"
)
_FAR = 100


def people_rows(table: Table, names: Sequence[int], kind: int | None, warnings: list[str]) -> Table:
    """The table with people's rows only. Whatever is left out is named in a warning."""
    table = _with_merges_filled(table, names)
    kinds = Counter(fold(row[kind]) for row in table.rows if row[kind])

    def has_type(row: Row) -> bool:
        return bool(row[kind]) and bool(
            kinds[fold(row[kind])] > 1 or known_type(row[kind]) or yes_or_no(row[kind]) is not None
        )

    typed = [
        row.number for row in table.rows if row[kind] and name_in(row, names) and has_type(row)
    ]
    all_typed = len(typed) > 0.8 * len(table.rows) - 2 and len(kinds) > 1
    kept: list[Row] = []
    left_out = []
    for row in table.rows:
        name, first = name_in(row, names), next(iter(row.cells.values()))
        gap = row.number - (kept[-1].number if kept else table.header_row) - 1
        is_alone = len(row.cells) == 1
        is_below = row.number > max(typed, default=0)
        is_total = _TOTAL.fullmatch(keyword(first)) and (
            first != name or not has_type(row) or row[kind].isdigit()
        )
        is_heading = (known_type(name) or role_of(name) == "name") and (
            not has_type(row) or row[kind].isdigit()
        )
        is_note = (
            not has_type(row)
            and _NOTE.search(fold(first))
            and (is_alone or (is_below and gap > 0 and len(row.cells) == 2))
        )
        is_adrift = (
            is_alone
            and bool(kept)
            and (gap >= _FAR or (gap > 0 and is_below and all_typed and not _is_ticks(kinds)))
        )
        if is_heading and is_alone and kind is None and known_type(name):
            raise UnclearRosterError(
                f'{table.place}, row {row.number}: "{name}" is a heading among the names. '
                "Remove it, and give each person's type in a column headed Type."
            )
        if not name or is_total or is_heading or is_note or is_adrift:
            left_out.append(f'row {row.number} ("{first[:40]}")')
            continue
        if (
            is_alone
            and gap
            and kept
            and row is table.rows[-1]
            and len(kept) > kept[-1].number - kept[0].number
        ):
            warnings.append(f'Row {row.number} ("{name}") stands apart, but was read as a person.')
        _refuse_shifted(table, row, kind)
        kept.append(row)
    if left_out:
        warnings.append(f"Left out as a total, a note or a row without a name: {listed(left_out)}.")
    return replace(table, rows=kept)


def _is_ticks(kinds: Counter[str]) -> bool:
    return all(yes_or_no(value) is not False and not known_type(value) for value in kinds) and any(
        map(yes_or_no, kinds)
    )


def _refuse_shifted(table: Table, row: Row, kind: int | None) -> None:
    """In a text file, a comma inside an unquoted name pushes the rest of its row to the right."""
    if table.sheet.name or kind is None or not table.headings[kind]:
        return
    if (
        not table.headings[max(row.cells)]
        and known_type(row[kind + 1])
        and not known_type(row[kind])
    ):
        raise UnclearRosterError(
            f"{table.place}, row {row.number} has more cells than there are headings. "
            "Put a name that contains a comma in quotation marks."
        )


def _with_merges_filled(table: Table, names: Sequence[int]) -> Table:
    """A merged cell holds for every row that it covers; but a tall name is still one person."""
    cells = {row.number: dict(row.raw) for row in table.rows}
    for merge in table.sheet.merges:
        value = cells.get(merge.first_row, {}).get(merge.column)
        if value and merge.column not in names:
            for number in range(merge.first_row, min(merge.last_row, table.rows[-1].number) + 1):
                if number in cells:
                    cells[number][merge.column] = value
    rows = [
        row
        if cells[row.number] == row.raw
        else Row(row.number, dict(sorted(cells[row.number].items())))
        for row in table.rows
    ]
    return replace(table, rows=rows)

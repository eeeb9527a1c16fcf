"""Telling people's rows from totals, notes and stray cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.reading.roster.names import Naming
from boardmix.core.reading.roster.selection import LeftOut
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.kinds import known_type, yes_or_no
from boardmix.core.reading.texts.likeness import FOOTNOTE_MARK
from boardmix.core.reading.texts.titles import is_title

_COUNTED = "people|persons|directors|members|rows"
_TOTAL = re.compile(
    rf"(?:grand|sub)?totals?(?:\d*(?:{_COUNTED}|employees|outside)?\d*)|sum|count"
    rf"|(?:[合总小共]计|总人?数|總人?數|人[数數]|共)\d*[人名位]?|\d+(?:{_COUNTED}|[人名位])"
)
_NOTE = re.compile(
    rf"^(?:※|{FOOTNOTE_MARK}) ?\D|"
    r"^(?:[*#※]|notes?\b|source\b|(?:last )?updated\b|prepared\b|printed\b|generated\b|exported\b"
    r"|as (?:of|at)\b|page \d|confidential|draft\b|total\b|end of\b"
    r"|[备備][注註]|[说說]明|[制製]表|以上|共 ?\d)"
    r"|[:。=] |:$|^[^a-z]+:|。|(?:\S+ ){6}|^[\W_]+$"
)
# Rows that a system adds to its list of people, and seats that nobody holds.
_NOBODY = re.compile(
    "pointspossible|teststudent|studenttest|vacant|vacancy|空缺|暂缺|测试学生|openendedresponse"
    "|importid.*|.*previewuser|"
    ".*(?:notetaker|otterai|otterpilot|firefliesai|readaimeetingnotes).*"
)
_ROOM = re.compile("resource(?:roomorequipment|attendee)|资源会议室或设备")
_FAR = 100  # rows


def people_rows(
    table: Table, naming: Naming, kind: int | None, warnings: list[Phrase]
) -> tuple[Table, list[LeftOut]]:
    """The table with people's rows only. Whatever is left out is named in a warning."""
    judge = _Judge(table, naming, kind)
    kept: list[Row] = []
    left_out = []
    for row in table.rows:
        name, is_alone = naming.of(row), len(row.cells) == 1
        gap = _gap(table, kept[-1] if kept else None, row)
        if not name or judge.is_remark(row, gap) or (kept and judge.is_adrift(row, gap)):
            why = Phrase.of("a total, a note or a row without a name")
            left_out.append(LeftOut((name or row.first)[:40], row.number, why))
            continue
        had_no_gaps = kept and len(kept) > kept[-1].number - kept[0].number
        if is_alone and gap and had_no_gaps and row is table.rows[-1]:
            warnings.append(
                Phrase.of(
                    'Row {row} ("{name}") stands apart, but was read as a person.',
                    row=row.number,
                    name=name,
                )
            )
        _refuse_shifted(table, row, kind)
        kept.append(row)
    if left_out:
        rows = (row_with(one.row, one.name) for one in left_out)
        warnings.append(
            Phrase.of(
                "Left out as a total, a note or a row without a name: {rows}.",
                rows=listed(rows, 40),
            )
        )
    return replace(table, rows=kept), left_out


def _gap(table: Table, above: Row | None, row: Row) -> int:
    """The rows since the last person. A new sub-heading or block starts afresh."""
    if above and above.under != row.under:
        return 0
    return max(0, row.number - (above.number if above else table.header_row) - 1)


def row_with(number: int, text: str) -> Phrase:
    return Phrase.of('row {row} ("{text}")', row=number, text=text)


class _Judge:
    """A plausible type is the best sign of a person. `gap` counts rows since the last person."""

    def __init__(self, table: Table, naming: Naming, kind: int | None) -> None:
        self._naming, self._kind = naming, kind
        self._kinds = kinds = Counter(fold(row[kind]) for row in table.rows if row[kind])
        typed = [row.number for row in table.rows if self._has_type(row) and naming.of(row)]
        self._last_typed = max(typed, default=0)
        is_ticks = any(map(yes_or_no, kinds)) and not any(
            yes_or_no(value) is False or known_type(value) for value in kinds
        )
        self._rooms = {
            text
            for column in table.headings
            for text in set(table.values(column))
            if text.startswith(("Resource", "资源", "資源")) and _ROOM.fullmatch(keyword(text))
        }
        self._has_worded_types = any(map(is_title, kinds))
        nearly_all = len(typed) > 0.8 * len(table.rows) - 2
        self._all_have_types = nearly_all and len(kinds) > 1 and not is_ticks

    def is_remark(self, row: Row, gap: int) -> bool:
        """A total, a heading among the names, or a note."""
        name, first, has_type = self._naming.of(row), row.first, self._has_type(row)
        if name.startswith("---") or _NOBODY.fullmatch(keyword(name)):
            return True
        if not self._rooms.isdisjoint(row.cells.values()):
            return True
        is_untyped = not has_type or row[self._kind].isdigit()
        if _TOTAL.fullmatch(keyword(first)) and (is_untyped or first != name):
            return True
        # Sum may be a name, but 合计 is none.
        is_plain = has_chinese(name) or not re.search(r"\w", first)
        if is_untyped and is_plain and _TOTAL.fullmatch(keyword(name)):
            return True
        if is_untyped and (known_type(name) or role_of(name) == "name"):
            return True
        if self._is_summary(row) or (is_untyped and re.fullmatch(r"\(.*\)", fold(name))):
            return True
        is_short = len(row.cells) == 1 or (len(row.cells) == 2 and self._is_below(row, gap))
        return is_short and not has_type and _NOTE.search(fold(first)) is not None

    def is_adrift(self, row: Row, gap: int) -> bool:
        is_set_apart = gap >= _FAR or (self._all_have_types and self._is_below(row, gap))
        return len(row.cells) == 1 and is_set_apart

    def _is_summary(self, row: Row) -> bool:
        """A label and a figure, under a list whose types are words."""
        is_last = row.number > self._last_typed > 0
        has_figure = re.fullmatch(r"[\d\W]*\d[人名位]?", row[self._kind]) is not None
        return is_last and has_figure and self._has_worded_types and not self._has_type(row)

    def _is_below(self, row: Row, gap: int) -> bool:
        return gap > 0 and row.number > self._last_typed

    def _has_type(self, row: Row) -> bool:
        value = row[self._kind]
        is_known = is_title(value) or yes_or_no(value) is not None
        return bool(value) and (is_known or self._kinds[fold(value)] > 1)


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
            Phrase.of(
                "{place}, row {row} has more cells than there are headings. "
                "Put a name that contains a comma in quotation marks.",
                place=table.place,
                row=row.number,
            )
        )


def with_merges_filled(table: Table, names: Sequence[int]) -> Table:
    """A merged cell holds for every row that it covers; but a tall name is still one person."""
    if not table.sheet.merges or not table.rows:
        return table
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
        else replace(row, raw=dict(sorted(cells[row.number].items())))
        for row in table.rows
    ]
    return replace(table, rows=rows)

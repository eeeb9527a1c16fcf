"""Text files of delimited cells, such as .csv and .tsv."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import get_args

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.columns import Role, role_of
from boardmix.core.model.errors import InputError
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Row, Sheet
from boardmix.core.reading.tables.locating import Wanted, locate

_DELIMITERS = "\t;,|，"
_ANY_HEADINGS = Wanted(role_of, needs=[{role} for role in get_args(Role)])
_LONE_HEADING = Wanted(role_of, needs=[{"name"}])


def delimited_sheet(file: str, text: str) -> Sheet:
    """Reads rows of cells between commas, semicolons, tabs or bars."""
    try:
        return _sheet(file, text)
    except csv.Error:
        raise InputError(
            Phrase.of(
                "{file} has a cell that is too long to read. "
                "Look for a quotation mark that is never closed.",
                file=file,
            )
        ) from None


def _sheet(file: str, text: str) -> Sheet:
    start = text[:4_000].lstrip()
    hint = re.match(r'"?sep=(.)"?(?=[\r\n])', text, re.IGNORECASE)
    text = text[hint.end() :] if hint else text
    delimiter = hint[1] if hint else _delimiter(start)
    sheet, line = Sheet(""), 0
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    for number, values in enumerate(reader, 1):
        if reader.line_num > line + 1 and any(_swallows_rows(value, delimiter) for value in values):
            raise InputError(
                Phrase.of(
                    "{file}, row {row}: a quotation mark is never closed. Remove it.",
                    file=file,
                    row=number,
                )
            )
        line = reader.line_num
        if any(values):
            cells = enumerate(values[:LAST_COLUMN])
            sheet.add(number, {at: _unguarded(value) for at, value in cells if value})
            sheet.is_cut |= any(islice(values, LAST_COLUMN, None))
        if len(sheet.rows) >= LAST_ROW:
            break
    return sheet


def _unguarded(value: str) -> str:
    """Reads ="00123" as 00123: exports write an ID so, to keep Excel from dropping its zeros."""
    guarded = re.fullmatch(r'="([^"]*)"', value) if value.startswith('="') else None
    return guarded[1] if guarded else value


def _swallows_rows(value: str, delimiter: str) -> bool:
    """Tells of a cell whose lines each have the same fields, as after an unclosed quotation."""
    lines = value.splitlines()
    fields = {line.count(delimiter) for line in lines[1:-1] or lines[1:]}
    return (
        len(fields) == 1
        and (fields != {0} or (len(lines) > 3 and value.endswith("\n")))
        and (len(lines) > 2 or value.endswith("\n"))
    )


def _delimiter(start: str) -> str:
    """Chooses the delimiter that shows most known headings, and then most rows of one width."""

    def merit(delimiter: str) -> tuple[int, int]:
        lines = csv.reader(
            io.StringIO(start, newline=None), delimiter=delimiter, skipinitialspace=True
        )
        rows = [Row(at, dict(enumerate(cells))) for at, cells in enumerate(lines) if len(cells) > 1]
        header = locate(rows, _ANY_HEADINGS)
        widths = Counter(len(row.raw) for row in rows)
        return len(header.meanings) if header else 0, max(widths.values(), default=0)

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS}
    best = max(merits, key=merits.__getitem__)
    whole_lines = [
        Row(at, {0: line}) for at, line in enumerate(start.splitlines()) if best not in line
    ]
    # Under a lone heading, a comma is part of a name such as "Haddad, Omar".
    return "\t" if not merits[best][0] and locate(whole_lines, _LONE_HEADING) else best

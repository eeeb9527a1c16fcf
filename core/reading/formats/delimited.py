""".csv and .tsv."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.columns import role_of
from boardmix.core.model.errors import InputError
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Sheet

_DELIMITERS = "\t;,|，"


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
    """A cell may hold line breaks, but not lines that each have the same fields."""
    lines = value.splitlines()
    fields = {line.count(delimiter) for line in lines[1:-1] or lines[1:]}
    return (
        len(fields) == 1
        and (fields != {0} or (len(lines) > 3 and value.endswith("\n")))
        and (len(lines) > 2 or value.endswith("\n"))
    )


def _delimiter(start: str) -> str:
    def merit(delimiter: str) -> tuple[int, int]:
        rows = list(
            csv.reader(io.StringIO(start, newline=None), delimiter=delimiter, skipinitialspace=True)
        )
        headings = max(
            (sum(bool(role_of(cell)) for cell in row) for row in rows[:30] if len(row) > 1),
            default=0,
        )
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return headings, max(widths.values(), default=0)

    best = max(_DELIMITERS, key=merit)
    lone_heading = any(
        role_of(line) == "name" and best not in line for line in start.splitlines()[:30]
    )
    # Under a lone heading, a comma is part of a name such as "Haddad, Omar".
    return "\t" if lone_heading and not merit(best)[0] else best

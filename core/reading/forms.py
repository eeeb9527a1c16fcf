"""Sheets with fixed headings: Sessions and Rules."""

from collections.abc import Iterator, Mapping

from boardmix.core.model.errors import InputError
from boardmix.core.model.kinds import keyword
from boardmix.core.model.text import suggestion, tidy
from boardmix.core.reading.sheets import Book


def form_rows(
    book: Book,
    name: str,
    spellings: Mapping[str, frozenset[str]],
    required: str,
    warnings: list[str],
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's number, and its cells by heading, with their line breaks."""
    sheet = book.load(name)
    headers = (
        row for row in sheet.rows if spellings[required] & set(map(keyword, row.cells.values()))
    )
    if (header := next(headers, None)) is None:
        if sheet.rows:
            raise InputError(
                f"{book.place(name)} needs a heading {required}. "
                f"Its headings can be: {', '.join(spellings)}."
            )
        return
    meanings = {word: heading for heading, known in spellings.items() for word in known}
    columns = {}
    for column, text in header.cells.items():
        if heading := meanings.get(keyword(text)):
            columns[heading] = column
        elif near := suggestion(text, set(spellings) - set(header.cells.values())):
            warnings.append(f'{book.place(name)}: the column "{text}" was ignored.{near}')
    above = {row.number: row for row in sheet.rows}
    for row in sheet.rows:
        cells = dict(row.raw)
        for merge in sheet.merges:
            if (
                header.number < merge.first_row < row.number <= merge.last_row
                and merge.first_row in above
            ):
                cells[merge.column] = above[merge.first_row].raw.get(merge.column, "")
        fields = {heading: cells.get(columns.get(heading, -1), "").strip() for heading in spellings}
        if row.number > header.number and any(map(tidy, fields.values())):
            if row.number in sheet.hidden_rows:
                warnings.append(f"{book.place(name, row.number)}: this hidden row is included.")
            yield row.number, fields

"""The Roster sheet as people, with an account of what was understood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.catalogues import Language
from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold, has_chinese, listed, quoted
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.event import TYPE_COLUMN, Person
from boardmix.core.model.headcount import headcount
from boardmix.core.model.limits import MAX_PEOPLE
from boardmix.core.reading.hints import NONE, Hints
from boardmix.core.reading.roster.annotations import with_titles_apart, without_marks
from boardmix.core.reading.roster.blocks import listed_across, stacked
from boardmix.core.reading.roster.categories import type_column, type_texts
from boardmix.core.reading.roster.continuations import (
    with_lower_headings,
    with_posts_joined,
    with_types_filled,
)
from boardmix.core.reading.roster.job_types import (
    TitleReading,
    Typed,
    title_readings,
    title_warnings,
    told,
    typed,
)
from boardmix.core.reading.roster.names import (
    Naming,
    columns_with,
    find_naming,
    is_row_number,
    stray_names,
    told_apart,
)
from boardmix.core.reading.roster.pasted import is_jotted, list_sheet
from boardmix.core.reading.roster.remarks import people_rows, with_merges_filled
from boardmix.core.reading.roster.selection import LeftOut, select
from boardmix.core.reading.roster.slips import type_warnings, typo_warnings
from boardmix.core.reading.roster.subheadings import kind_above, under_subheadings
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Book, Encoding
from boardmix.core.reading.tables.table import Table, choose_sheet, find_table
from boardmix.core.reading.texts.kinds import as_categories, known_type, sure_type
from boardmix.core.reading.texts.likeness import is_full_name
from boardmix.core.reading.texts.titles import is_title


@dataclass(frozen=True)
class Roster:
    """`title` is the text above the headings, and `titles` says how each job title was read.

    `encodings` are the ways to read a text file, best first, if the guess was close.
    """

    people: tuple[Person, ...]
    columns: tuple[str, ...]
    language: Language
    sheet: str
    type_heading: str
    understood: str
    warnings: tuple[str, ...]
    title: str = ""
    titles: tuple[TitleReading, ...] = ()
    employee_titles: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    encodings: tuple[Encoding, ...] = ()

    @property
    def has_questions(self) -> bool:
        return bool(self.encodings) or any(title.undecided for title in self.titles)


def read_roster(book: Book, hints: Hints, is_saved: bool = False) -> Roster:
    """In a workbook that boardmix saved, no title is read and no reply leaves anyone out."""
    is_guided = hints.name_column or hints.type_column or hints.no_header
    if not is_guided and is_jotted(book.text):
        jotted = list_sheet(book.text)
        book = replace(book, load=lambda _: jotted)
    sheet, rivals = choose_sheet(book, hints)
    if not is_guided and (across := listed_across(book.load(sheet))):
        book = replace(book, load=lambda _: across)
    table = find_table(book, sheet, hints)
    if not table.rows:
        raise UnclearRosterError(
            Phrase.of(
                "{place}: found no names. Put one person a row under the heading Name.",
                place=table.place,
            )
        )
    warnings = list(_table_warnings(table, rivals))
    table = stacked(with_lower_headings(table), hints, warnings)
    naming = find_naming(table, hints, warnings)
    warnings += stray_names(table, naming.columns)
    table = with_merges_filled(table, naming.columns)
    if not is_saved:
        table = under_subheadings(table, naming.columns[0])
        table = without_marks(table, naming.columns[-1], warnings)
        if not hints.type_column:
            table = with_titles_apart(table, naming.columns[-1])
    kind = type_column(table, hints, naming.columns, warnings)
    if kind is not None and not is_saved:
        table = with_posts_joined(table, naming, kind, hints.keep_all, warnings)
    table, remarks = people_rows(table, naming, kind, warnings)
    if kind is not None and table.rows and not is_saved:
        table = with_types_filled(table, naming.columns[0], kind, warnings)
    values = type_texts(table, kind, hints)
    if is_saved:
        return _build(book, table, naming, kind, _as_saved(table, values, hints), hints, warnings)
    is_untyped = fold(hints.type_column or "") == NONE
    above = ["" if is_untyped else kind_above(row) for row in table.rows]
    could_be_typed = not is_untyped and any(
        at not in naming.columns and len(set(table.values(at))) < len(table.values(at))
        for at in table.headings
    )
    warnings += _source_of_types(kind, above, could_be_typed)
    warnings += _unread_above(table, naming)
    types = typed(table.place, values, above, hints)
    roster = _build(book, table, naming, kind, types, hints, warnings, may_leave_out=True)
    is_subheading = table.caption == table.rows[0].under
    return replace(
        roster,
        title="" if is_subheading else table.caption,
        left_out=tuple(sorted((*remarks, *roster.left_out), key=lambda one: one.row)),
    )


def saved_roster(book: Book, table: Table, names: int, kind: int, hints: Hints) -> Roster:
    """Every row is a person of the type given. Only --employee and --only change that."""
    types = _as_saved(table, [row[kind] for row in table.rows], hints)
    return _build(book, table, Naming((names,)), kind, types, hints, [])


def _as_saved(table: Table, values: list[str], hints: Hints) -> Typed:
    if not hints.employee and not hints.outside:
        return Typed(values, as_categories(values), are_titles=False)
    # A title that was read as a type stands in a column of its own.
    named = {keyword(title) for title in (*hints.employee, *hints.outside)}
    texts = [
        next((text for text in row.cells.values() if keyword(text) in named), value)
        for row, value in zip(table.rows, values, strict=True)
    ]
    return told(
        table.place,
        texts,
        hints,
        [text for row in table.rows for text in row.cells.values() if is_title(text)],
    )


def _table_warnings(table: Table, rivals: Sequence[str]) -> Iterator[Phrase]:
    if rivals:
        yield Phrase.of(
            "Sheet {sheet} was read, not {others}. Choose another with --sheet.",
            sheet=table.sheet.name,
            others=listed(rivals),
        )
    if table.end:
        yield Phrase.of(
            "Another table begins in row {row}. Nobody was read from there on.", row=table.end
        )


def _unread_above(table: Table, naming: Naming) -> Iterator[Phrase]:
    above = [naming.of(row) for row in table.sheet.rows if row.number < table.header_row]
    if len(names := list(filter(is_full_name, above))) > 2:
        yield Phrase.of(
            "Nobody was read above row {row}, such as {names}. "
            "If they are people, put one row of headings above them.",
            row=table.header_row,
            names=listed(map(quoted, names), 3),
        )


def _source_of_types(
    kind: int | None, above: Sequence[str], could_be_typed: bool
) -> Iterator[Phrase]:
    labels = listed(map(quoted, dict.fromkeys(filter(None, above))), 20)
    if labels and kind is None:
        yield Phrase.of("The types were taken from the headings {headings}.", headings=labels)
    elif labels:
        yield Phrase.of("These were read as headings, not people: {headings}.", headings=labels)
    elif kind is None and could_be_typed:
        yield Phrase.of(
            "There is no type column, so everyone counts as one category. "
            "If there is one under another heading, name it with --type-column."
        )


def _build(
    book: Book,
    table: Table,
    naming: Naming,
    kind: int | None,
    types: Typed,
    hints: Hints,
    warnings: list[Phrase],
    may_leave_out: bool = False,
) -> Roster:
    names = [naming.of(row) for row in table.rows]
    choice = hints if may_leave_out else replace(hints, keep_all=True)
    left_out = select(table, names, types.types, choice, warnings)
    kept = [at for at in range(len(names)) if at not in left_out]
    table = replace(table, rows=[table.rows[at] for at in kept])
    _check_count(table, warnings[-1] if left_out else "")
    names, texts, kinds = (
        [column[at] for at in kept] for column in (names, types.texts, types.types)
    )
    titles = title_readings(texts, kinds) if types.are_titles else ()
    warnings += title_warnings(titles)

    ids = columns_with(table, "id")[:1]
    # A title says more than the type that it gives, so its column stays.
    has_titles = any(
        not known_type(text) and sure_type(to) for text, to in zip(texts, kinds, strict=True)
    )
    others = [
        column
        for column, heading in table.headings.items()
        if (column != kind or has_titles or _is_overruled(table, column, texts))
        and (column not in naming.columns or column in ids)
        and (heading or (table.values(column) and not is_row_number(table, column)))
    ]
    labels = told_apart(names, [row[ids[0]] if ids else "" for row in table.rows])
    people = tuple(
        Person(label, type_, tuple(row[column] for column in others))
        for label, type_, row in zip(labels, kinds, table.rows, strict=True)
    )
    warnings += _file_warnings(book, table, names[0])
    warnings += _value_warnings(table, kind, texts, kinds, others)
    if renamed := [label for label, name in zip(labels, names, strict=True) if label != name]:
        warnings.append(
            Phrase.of(
                "Some people share a name. They are kept, and told apart as: {names}.",
                names=listed(renamed),
            )
        )
    known = "".join(table.headings[at] for at in (*naming.columns, kind) if at is not None)
    return Roster(
        people=people,
        columns=_distinct([table.title(column) for column in others]),
        language="zh" if has_chinese(known or names[0]) else "en",
        sheet=table.sheet.name,
        type_heading="" if kind is None else table.title(kind),
        understood=_understood(book, table, kinds),
        warnings=tuple(
            Phrase.of("{place}: {warning}", place=table.place, warning=warning)
            for warning in warnings
        ),
        titles=titles,
        employee_titles=tuple(hints.employee),
        left_out=tuple(left_out.values()),
        encodings=book.encodings if len(book.encodings) > 1 else (),
    )


def _is_overruled(table: Table, kind: int, texts: Sequence[str]) -> bool:
    return any(row[kind] and text == row.under for row, text in zip(table.rows, texts, strict=True))


def _understood(book: Book, table: Table, types: Sequence[str]) -> Phrase:
    if table.sheet.name:
        return Phrase.of(
            "{people} from sheet {sheet}", people=headcount(types), sheet=table.sheet.name
        )
    return Phrase.of("{people} from {file}", people=headcount(types), file=book.file)


def _check_count(table: Table, why: str) -> None:
    if not 2 <= len(table.rows) <= MAX_PEOPLE:
        problem = Phrase.of(
            "{place} has {names}. A roster needs at least 2, and the limit is {most:,} people.",
            place=table.place,
            names=counted(len(table.rows), "name"),
            most=MAX_PEOPLE,
        )
        is_explained = why and len(table.rows) < 2
        raise InputError(Phrase.joined([problem, why], " ") if is_explained else problem)


def _distinct(titles: Sequence[str]) -> tuple[str, ...]:
    """Headings that differ from each other and from the two that every saved roster starts with."""
    taken, result = {fold(word) for word in ("Name", TYPE_COLUMN, "姓名", "类型")}, []
    for title in titles:
        label, number = title, 1
        while fold(label) in taken:
            number += 1
            label = f"{title} {number}"
        taken.add(fold(label))
        result.append(label)
    return tuple(result)


def _file_warnings(book: Book, table: Table, first: str) -> Iterator[Phrase]:
    yield from encoding_warnings(book)
    if table.sheet.is_cut:
        yield Phrase.of(
            "Stray cells past row {row:,} or column {column} were ignored.",
            row=LAST_ROW,
            column=LAST_COLUMN,
        )
    if not any(table.headings.values()):
        yield Phrase.of('There are no headings, so the people begin with "{name}".', name=first)
    if hidden := sorted(table.sheet.hidden_rows.intersection(row.number for row in table.rows)):
        yield Phrase.of(
            "Hidden rows are included: row {rows}. Delete any that should not be.",
            rows=listed(hidden),
        )


def encoding_warnings(book: Book) -> Iterator[Phrase]:
    if len(book.encodings) == 1:
        yield Phrase.of(
            "The encoding was guessed as {encoding}. If names look wrong, use --encoding.",
            encoding=book.encodings[0].name,
        )
    elif book.encodings:
        best, *rivals = book.encodings
        choices = (
            Phrase.of('--encoding {codec} for "{sample}"', codec=one.codec, sample=one.sample)
            for one in rivals
        )
        yield Phrase.of(
            'The encoding was guessed as {encoding}, but only just. Is "{sample}" right? '
            "If not, use {choices}.",
            encoding=best.name,
            sample=best.sample,
            choices=listed(choices),
        )


def _value_warnings(
    table: Table,
    kind: int | None,
    texts: Sequence[str],
    types: Sequence[str],
    others: Sequence[int],
) -> Iterator[Phrase]:
    numbers = [row.number for row in table.rows]
    if any(types):
        yield from type_warnings(TYPE_COLUMN if kind is None else table.title(kind), types, numbers)
    rows = zip(numbers, texts, types, strict=True)
    if blank := [number for number, text, type_ in rows if type_ and not text]:
        yield Phrase.of(
            "The type is blank in row {rows}, and counts as outside.", rows=listed(blank)
        )
    for column in others:
        if column != kind:
            values = [row[column] for row in table.rows]
            yield from typo_warnings(table.title(column), values, numbers)

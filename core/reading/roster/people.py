"""The last steps: making the people, and saying what was noticed about them and the file."""

from collections import Counter
from collections.abc import Iterator, Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold, listed, listed_names, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import bare
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import TYPE_COLUMN, Person
from boardmix.core.model.limits import MAX_PEOPLE
from boardmix.core.reading.own_words import employee_word_in
from boardmix.core.reading.roster.job_types import title_readings, title_warnings
from boardmix.core.reading.roster.slips import type_warnings, typo_warnings
from boardmix.core.reading.roster.state import Decision, Reading
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Book
from boardmix.core.reading.texts.kinds import known_type, sure_type
from boardmix.core.reading.texts.likeness import is_full_name, mostly

# By heading, the most that a row can say and still stand for one person.
_HEADS_OF_ONE = {Term("heading.party_size"): 1, Term("heading.guests_brought"): 0}


def make_people(reading: Reading) -> Iterator[Decision]:
    """Makes a person of each row, with a name that nobody else has."""
    table, types, names = reading.table, reading.types, reading.names
    _check_count(reading)
    reading.titles = title_readings(types.texts, types.types) if types.are_titles else ()
    if reading.titles:
        employee_word = employee_word_in(reading.sheet)
        yield from map(Decision.warning, title_warnings(reading.titles, employee_word))
    ids = next(iter(table.columns_with("id")), None)
    reading.detail_columns = _detail_columns(reading, ids)
    labels = told_apart(names, [row[ids] for row in table.rows])
    reading.people = tuple(
        Person(label, kind, tuple(row[column] for column in reading.detail_columns))
        for label, kind, row in zip(labels, types.types, table.rows, strict=True)
    )


def _check_count(reading: Reading) -> None:
    count = len(reading.table.rows)
    if 2 <= count <= MAX_PEOPLE:
        return
    sentences = [
        Phrase.of(
            "{place} has {names}. A roster needs at least 2, and the limit is {most:,} people.",
            place=reading.table.place,
            names=counted(count, "name"),
            most=MAX_PEOPLE,
        )
    ]
    if count < 2 and reading.left_out:
        sentences += [decision.text for decision in reading.decisions if decision.warns][-1:]
    raise InputError(Phrase.joined(sentences, " "))


def _detail_columns(reading: Reading, ids: int | None) -> list[int]:
    """Gives the columns that are kept beside the name and the type."""
    table, types, kind = reading.table, reading.types, reading.type_column
    # A title says more than the type that it gives, and a sub-heading may have overruled it.
    says_more = any(
        (not known_type(text) and sure_type(read)) or (row[kind] and text == row.under)
        for row, text, read in zip(table.rows, types.texts, types.types, strict=True)
    )
    used = {*reading.naming.columns, None if says_more else kind} - {ids}
    return [
        column
        for column, heading in table.headings.items()
        if column not in used
        and (heading or (table.values(column) and not table.is_row_number(column)))
    ]


def told_apart(names: Sequence[str], ids: Sequence[str]) -> list[str]:
    """Gives namesakes their ID in brackets, or else a number."""
    counts = Counter(map(fold, names))
    pairs = Counter((fold(name), fold(code)) for name, code in zip(names, ids, strict=True))
    numbers: Counter[str] = Counter()
    taken, labels = set(counts), []
    for name, code in zip(names, ids, strict=True):
        key, label = fold(name), name
        if counts[key] > 1 and code and pairs[key, fold(code)] == 1:
            label = f"{name} ({code})"
        while counts[key] > 1 and fold(label) in taken:
            numbers[key] += 1
            label = f"{name} ({numbers[key]})"
        taken.add(fold(label))
        labels.append(label)
    return labels


def notice_unread_rows(reading: Reading) -> Iterator[Decision]:
    """Warns of names above the headings."""
    table = reading.table
    above = [reading.naming.of(row) for row in table.rows_above]
    names = list(filter(is_full_name, above))
    # Above a heading that only may mean names, one name is as likely a person as a title.
    is_bare = len(table.headings) == 1 and not table.columns_with("name")
    if len({*names} - {reading.title}) > 1 or (names and is_bare and any(table.headings.values())):
        yield Decision.warning(
            Phrase.of(
                "Nobody was read above row {row}, such as {names}. "
                "If they are people, put one row of headings above them.",
                row=table.header_row,
                names=listed_names(map(quoted, names), 3),
            )
        )


def notice_file(reading: Reading) -> Iterator[Decision]:
    """Warns of a guessed encoding, stray cells, missing headings and hidden rows."""
    table = reading.table
    warnings = list(encoding_warnings(reading.book))
    if table.sheet.is_cut:
        warnings.append(
            Phrase.of(
                "Stray cells past row {row:,} or column {column} were ignored.",
                row=LAST_ROW,
                column=LAST_COLUMN,
            )
        )
    if not any(table.headings.values()):
        first = reading.naming.of(table.rows[0])
        warnings.append(
            Phrase.of('There are no headings, so the people begin with "{name}".', name=first)
        )
    if hidden := sorted(table.sheet.hidden_rows.intersection(row.number for row in table.rows)):
        warnings.append(
            Phrase.of(
                "Hidden rows are included: row {rows}. Delete any that should not be.",
                rows=listed(hidden),
            )
        )
    return map(Decision.warning, warnings)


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


def notice_values(reading: Reading) -> Iterator[Decision]:
    """Warns of blank types, likely slips and namesakes."""
    table, types, kind = reading.table, reading.types, reading.type_column
    numbers = [row.number for row in table.rows]
    warnings: list[Phrase] = []
    if any(types.types):
        title = TYPE_COLUMN if kind is None else table.title(kind)
        warnings += type_warnings(title, types.types, numbers)
    rows = zip(numbers, types.texts, types.types, strict=True)
    if blank := [number for number, text, read in rows if read and not text]:
        warnings.append(
            Phrase.of("The type is blank in row {rows}, and counts as outside.", rows=listed(blank))
        )
    for column in reading.detail_columns:
        if column != kind:
            values = [row[column] for row in table.rows]
            warnings += typo_warnings(table.title(column), values, numbers)
    labels = zip(reading.people, reading.names, strict=True)
    if renamed := [person.name for person, name in labels if person.name != name]:
        warnings.append(
            Phrase.of(
                "Some people share a name. They are kept, and told apart as: {names}.",
                names=listed_names(renamed),
            )
        )
    return map(Decision.warning, warnings)


def notice_parties(reading: Reading) -> Iterator[Decision]:
    """Warns of rows that stand for several people, since each row gets one seat."""
    table = reading.table
    for column in reading.detail_columns:
        heading, values = bare(table.headings[column]), table.values(column)
        alone = next((most for term, most in _HEADS_OF_ONE.items() if term.matches(heading)), None)
        if alone is None or not mostly(_count_in, [text for text in values if text != "0"]):
            continue
        if more := sum(max(0, _count_in(text) - alone) for text in values):
            yield Decision.warning(
                Phrase.of(
                    'Each row gets one seat, but "{column}" counts {people} more. '
                    "Give each guest a row, and keep a party at one table with a together rule.",
                    column=table.title(column),
                    people=counted(more, "person"),
                )
            )


def _count_in(text: str) -> int:
    digits = text.strip("+人名位 ")
    return int(digits) if digits.isdecimal() and len(digits) < 3 else 0

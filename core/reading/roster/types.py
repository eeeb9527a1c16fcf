"""The steps that choose the column of types, and give each person theirs."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import role_of
from boardmix.core.model.errors import InputError
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase
from boardmix.core.reading.hints import NONE, Hints
from boardmix.core.reading.roster.job_types import Typed, types_of_rows, types_of_titles
from boardmix.core.reading.roster.questions import (
    Answer,
    Question,
    RosterQuestion,
    column_with_letter,
    hint_for,
    samples_of,
)
from boardmix.core.reading.roster.state import Decision, Reading
from boardmix.core.reading.tables.subheadings import kind_above
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import sense_of
from boardmix.core.reading.texts.kinds import as_categories, known_type, other_type, yes_or_no
from boardmix.core.reading.texts.likeness import mostly
from boardmix.core.reading.texts.replies import asks, says_not_coming
from boardmix.core.reading.texts.titles import is_seat, is_title, posts, type_of_title

_MOST_CATEGORIES = 12
_DASHES = ("-", "–", "—")
_DITTO = Term("flag.ditto")
_PLACE = Term("type.place")
_ONE_POST = Term("label.one_post")
_EMPLOYER = Term("heading.employer")
_ONLY_ON_BOARDS = Term("title.only_on_boards")


def choose_type_column(reading: Reading) -> Iterator[Decision]:
    """Takes the column with the surest evidence of holding types, and asks if two differ."""
    table, hints = reading.table, reading.hints
    free = [column for column in table.headings if column not in reading.naming.columns]
    if hints.type_column:
        if fold(hints.type_column) != NONE:
            reading.type_column = table.find(hints.type_column, "--type-column")
    elif columns := next(filter(None, _candidates(table, free, hints)), None):
        if len(columns) > 1 and len({_categories(table, at, hints) for at in columns}) > 1:
            raise _which_types(table, columns, hints)
        reading.type_column = columns[0]
        yield from map(Decision.warning, _doubts(table, columns[0], free))
    if (column := reading.type_column) is not None and table.values(column):
        yield Decision(
            Phrase.of(
                "The types are in {column}, such as {values}.",
                column=column_with_letter(table, column),
                values=listed(map(quoted, samples_of(table.values(column)))),
            )
        )


def _candidates(table: Table, columns: Sequence[int], hints: Hints) -> Iterator[list[int]]:
    """Gives sets of columns that may hold the type, from the surest evidence to the weakest."""
    named = _columns_with_titles(table, columns, hints.employee)
    free = named or columns
    headed = [at for at in free if role_of(table.headings[at]) == "type"]
    filled = [at for at in headed if table.values(at)]
    flags = [at for at in free if sense_of(table.headings[at]) and _are_flags(table.values(at))]
    worded = _columns_of_type_words(table, free, must_be_dense=bool(filled))
    yield [at for at in worded if at in headed]
    sure = [at for at in flags if table.values(at)] + worded
    # Titles may leave open what a column beside them settles.
    yield [at for at in sure if all(map(known_type, type_texts(table, at, hints)))]
    yield sure
    yield filled
    yield _board_titles(table, free)
    yield named
    yield [at for at in free if _has_own_categories(table, at)]
    yield flags
    yield headed


def _columns_of_type_words(table: Table, columns: Sequence[int], must_be_dense: bool) -> list[int]:
    """Finds the columns of words for types. A mostly blank one counts only as a last resort."""
    worded = [column for column in columns if _has_type_words(table, column)]
    dense = [column for column in worded if 2 * len(table.values(column)) >= len(table.rows)]
    return dense if dense or must_be_dense else worded


def _columns_with_titles(
    table: Table, columns: Sequence[int], titles: Collection[str]
) -> list[int]:
    """Finds the columns that have a value given to --employee."""
    wanted = {keyword(title) for title in titles} - {NONE}
    return [
        column
        for column in (columns if wanted else ())
        if any(
            wanted.intersection(map(keyword, (value, *posts(value))))
            for value in set(table.values(column))
        )
    ]


def _has_type_words(table: Table, column: int) -> bool:
    """Tells of words for employee and outside. Under other headings, they must draw that line.

    A school may be Independent, a ticket Executive, and a seat Inside or Outside.
    """
    values = table.values(column)
    if not mostly(known_type, values):
        return False
    heading = table.headings[column]
    if not heading or role_of(heading) in ("type", "maybe type", "title"):
        return True
    kinds = set(map(known_type, set(values)))
    draws_the_line = kinds >= {EMPLOYEE, OUTSIDE} or len(set(values)) == 1
    return draws_the_line and not any(map(_PLACE.matches, set(values)))


def _has_own_categories(table: Table, column: int) -> bool:
    """Tells of a few shared values under Role or Status that are no replies."""
    heading = table.headings[column]
    if role_of(heading) != "maybe type":
        return False
    values = set(map(fold, table.values(column)))
    are_few = 1 < len(values) <= min(_MOST_CATEGORIES, len(table.rows) / 2)
    return are_few and not (asks(heading) and any(map(says_not_coming, values)))


def _board_titles(table: Table, free: Sequence[int]) -> list[int]:
    """Finds the column of a board's titles, if any. The jobs of a firm's staff are no types."""
    is_of_many_firms = any(
        _EMPLOYER.matches(heading) and 2 * len(set(table.values(at))) > len(table.rows)
        for at, heading in table.headings.items()
        if not mostly(is_title, table.values(at))
    )
    merits = {at: merit for at in free if (merit := _board_merit(table, at, is_of_many_firms))}
    return [max(merits, key=merits.__getitem__)] if merits else []


def _board_merit(table: Table, column: int, is_of_many_firms: bool) -> tuple[int, ...]:
    """Ranks a column of a board's titles by its outsiders, its heading and then its seats."""
    heading, values = table.headings[column], table.values(column)
    is_headed = role_of(heading) in ("title", "maybe type")
    is_note = asks(heading) == "note" and len(values) < len(table.rows)
    if is_note or not mostly(is_title, values, 0.5 if is_headed else 0.8):
        return ()
    titles = Counter(filter(is_title, values))
    seats = sum(titles[title] for title in filter(is_seat, titles))
    # Under another heading, a bare "Independent" or "Outside" may be about anything.
    has_outsiders = OUTSIDE in map(type_of_title, titles if is_headed else filter(is_seat, titles))
    has_enough_seats = 4 * seats >= len(values) if is_headed else 2 * seats >= len(table.rows)
    is_board = has_enough_seats and _are_board_posts(values) and not is_of_many_firms
    return (has_outsiders, is_headed, seats) if has_outsiders or is_board else ()


def _are_board_posts(values: Sequence[str]) -> bool:
    """Tells of a chair or trustee among the titles, or of nothing but officers and directors.

    Where most people are plainly a Director, the rest may have any post that a board lists.
    """
    titles = set(values)
    if any(map(_ONLY_ON_BOARDS.matches, titles)):
        return True
    if mostly(lambda text: _ONE_POST.matches(text) and not type_of_title(text), values, 0.5):
        return all(map(is_title, titles))
    return all(type_of_title(text) or _ONE_POST.matches(text) for text in titles)


def _doubts(table: Table, chosen: int, free: Sequence[int]) -> Iterator[Phrase]:
    title, values = table.title(chosen), table.values(chosen)
    if not values:
        yield Phrase.of(
            'The column "{column}" is empty, so everyone has the same type.', column=title
        )
        return
    rivals = []
    if role_of(title) != "type":
        rivals = [column for column in table.columns_with("type") if column in free]
    elif not any(map(is_title, set(values))) and not _are_flags(values):
        rivals = _board_titles(table, free)
    for other in rivals:
        yield Phrase.of(
            'The types were taken from "{column}", not from "{other}". '
            "Choose with --type-column, or spread both with --balance.",
            column=title,
            other=table.title(other),
        )


def _categories(table: Table, column: int, hints: Hints) -> tuple[str, ...]:
    return tuple(as_categories(type_texts(table, column, hints)))


def _which_types(table: Table, columns: Sequence[int], hints: Hints) -> RosterQuestion:
    answers = [
        Answer(
            table.title(column),
            samples_of(table.values(column)),
            replace(hints, type_column=hint_for(table, column)),
        )
        for column in sorted(columns)
    ]
    answers.append(Answer(Phrase.of("There are no types"), (), replace(hints, type_column=NONE)))
    return RosterQuestion(
        Phrase.of(
            "{place}: the type could be in {choices}. Say which with --type-column.",
            place=table.place,
            choices=listed(quoted(table.title(column)) for column in columns),
        ),
        Question(Phrase.of("Which column says who is an employee?"), tuple(answers)),
    )


def read_types(reading: Reading) -> Iterator[Decision]:
    """Gives each person a type, from their word, their job title or their sub-heading."""
    table, hints, kind = reading.table, reading.hints, reading.type_column
    is_untyped = fold(hints.type_column or "") == NONE
    above = ["" if is_untyped else kind_above(row) for row in table.rows]
    reading.types = types_of_rows(table.place, type_texts(table, kind, hints), above, hints)
    labels = listed(map(quoted, dict.fromkeys(filter(None, above))), 20)
    has_shared_values = any(
        len(set(table.values(column))) < len(table.values(column))
        for column in table.headings
        if column not in reading.naming.columns
    )
    if labels and kind is None:
        yield Decision.warning(
            Phrase.of("The types were taken from the headings {headings}.", headings=labels)
        )
    elif labels:
        yield Decision.warning(
            Phrase.of("These were read as headings, not people: {headings}.", headings=labels)
        )
    elif kind is None and not is_untyped:
        text = Phrase.of(
            "There is no type column, so everyone counts as one category. "
            "If there is one under another heading, name it with --type-column."
        )
        yield Decision(text, warns=has_shared_values)


def saved_types(table: Table, values: list[str], hints: Hints) -> Typed:
    """Takes a saved roster's types as they stand. Only --employee and --outside change them."""
    if not hints.employee and not hints.outside:
        return Typed(values, as_categories(values), are_titles=False)
    # A title that was read as a type stands in a column of its own.
    named = {keyword(title) for title in (*hints.employee, *hints.outside)}
    texts = [
        next((text for text in row.cells.values() if keyword(text) in named), value)
        for row, value in zip(table.rows, values, strict=True)
    ]
    titles = [text for row in table.rows for text in row.cells.values() if is_title(text)]
    return types_of_titles(table.place, texts, hints, titles)


def type_texts(table: Table, column: int | None, hints: Hints) -> list[str]:
    """Gives each row's value, with ditto marks filled in and a yes or no put into words."""
    values: list[str] = []
    for row in table.rows:
        values.append(values[-1] if values and _DITTO.matches(row[column]) else row[column])
    if column is None:
        return values
    sense = sense_of(table.headings[column])
    if hints.yes_means and not (sense := known_type(hints.yes_means)):
        raise InputError(
            Phrase.of(
                '--yes-means must be employee or outside, not "{text}".', text=hints.yes_means
            )
        )
    filled = list(filter(None, values))
    if sense and _are_flags(filled):
        return _flags_as_types(values, sense)
    if filled and not hints.employee and all(yes_or_no(value) is not None for value in filled):
        raise _what_yes_means(table, column, hints)
    return values


def _what_yes_means(table: Table, column: int, hints: Hints) -> RosterQuestion:
    chosen = replace(hints, type_column=hint_for(table, column))
    answers = [
        Answer(type_phrase(kind), (), replace(chosen, yes_means=kind))
        for kind in (EMPLOYEE, OUTSIDE)
    ]
    answers.append(Answer(Phrase.of("There are no types"), (), replace(hints, type_column=NONE)))
    title = table.title(column)
    return RosterQuestion(
        Phrase.of(
            '{place}: the column "{column}" holds yes or no, but not what a yes means. Head '
            "it Employee? or Outside?, or say --yes-means employee or --yes-means outside.",
            place=table.place,
            column=title,
        ),
        Question(Phrase.of('What does a yes under "{column}" mean?', column=title), tuple(answers)),
    )


def _flags_as_types(values: Sequence[str], yes: str) -> list[str]:
    answers = [yes_or_no(value) for value in values]
    meanings: dict[bool | None, str] = {True: yes, False: other_type(yes)}
    # A blank is a no only in a column of ticks, where nobody wrote no.
    silent_noes = _DASHES if False in answers else ("", *_DASHES)
    return [
        meanings.get(False if value in silent_noes else answer, value)
        for value, answer in zip(values, answers, strict=True)
    ]


def _are_flags(values: Sequence[str]) -> bool:
    return not values or mostly(lambda text: yes_or_no(text) is not None or text in _DASHES, values)

"""The step that chooses the columns of names, and asks where two could be meant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import SOMEONE_ELSE, Role, plain_role, role_of
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.questions import (
    Answer,
    Question,
    RosterQuestion,
    column_with_letter,
    hint_for,
    samples_of,
)
from boardmix.core.reading.roster.state import Decision, Naming, Reading
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table, letter
from boardmix.core.reading.texts.kinds import known_type, yes_or_no
from boardmix.core.reading.texts.likeness import (
    are_titles,
    could_be_kind_of_people,
    could_be_names,
    has_letters,
    is_full_name,
    is_kind_of_people,
    is_name_shaped,
    is_person,
    label_in,
    mostly,
    sample_of,
)
from boardmix.core.reading.texts.titles import is_title

_SOMETHING_ELSE = Term("heading.something_else")
_MAYBE_PARTICIPANT = Term("heading.maybe_participant")
_ABOUT_NAME = Term("heading.about_name")
_MAYBE_HALF = Term("heading.maybe_half")
_MAYBE_COMPANION = Term("heading.maybe_companion")
_HALVES: dict[Role, Term] = {
    "first": Term("heading.ends_in_first"),
    "last": Term("heading.ends_in_last"),
}
_SURNAMES_DIFFER = 0.5  # the least share of different values; families and Smiths share theirs


class _Claim(IntEnum):
    """How surely a heading says that its column has the participants' names."""

    THING = 0  # Company
    UNKNOWN = 1  # Speaker, Naam, or none
    SOME_NAME = 2  # Name on badge, Contact name
    HALF = 3  # Surname, with no first name
    STAFF = 4  # Employee, who may also be there for the students
    PARTICIPANT = 5  # Student
    WRAPPED_PARTS = 6  # Attendee first name, with Attendee last name
    WRAPPED = 7  # Attendee name
    PARTS = 8  # First name, with Last name
    PLAIN = 9  # Name


@dataclass(frozen=True)
class _Candidate:
    naming: Naming
    claim: _Claim
    has_full_names: bool

    @property
    def column(self) -> int:
        return self.naming.columns[0]


def choose_names(reading: Reading) -> Iterator[Decision]:
    """Settles which columns make the names, and says what else may hold people."""
    table = reading.table
    reading.naming = find_naming(table, reading.hints)
    columns = reading.naming.columns
    if not reading.hints.name_column and (doubt := _doubt(table, reading.naming)):
        yield Decision.warning(doubt)
    else:
        yield Decision(
            Phrase.of(
                "The names are in {columns}, such as {names}.",
                columns=listed(column_with_letter(table, column) for column in columns),
                names=listed(map(quoted, samples_of(map(reading.naming.of, table.rows[:3])))),
            )
        )
    yield from map(Decision.warning, _unread_columns(table, reading.naming, reading.hints))


def find_naming(table: Table, hints: Hints) -> Naming:
    """Chooses the columns with the surest claim to the names, or raises a RosterQuestion."""
    if hints.name_column:
        return _naming_from_option(table, hints.name_column)
    candidates = _candidates(table)
    is_name_blank = _empty_name_heading(table) and all(
        one.claim <= _Claim.UNKNOWN for one in candidates
    )
    if is_name_blank or not candidates:
        return _naming_by_id_or_address(table, addresses_will_do=not is_name_blank)
    best = max(candidates, key=lambda one: (one.claim, one.has_full_names))
    if best.claim <= _Claim.UNKNOWN and not any(one.has_full_names for one in candidates):
        ids = table.columns_with("id")
        if len(ids) == 1 and not _adjacent_halves(table, best.column):
            return Naming((ids[0],))
    if rivals := [one for one in candidates if one is not best and _is_rival(table, one, best)]:
        raise _which_names(table, hints, sorted((best, *rivals), key=lambda one: one.column))
    return _whole_naming(table, best, hints)


def _naming_from_option(table: Table, hint: str) -> Naming:
    parts = [hint] if table.has_heading(hint) else _split_hint(hint)
    columns = tuple(dict.fromkeys(table.find(part, "--name-column") for part in parts or [hint]))
    return Naming(columns, role_of(table.headings[columns[0]]) == "first")


def _split_hint(hint: str) -> list[str]:
    with_commas = hint.translate(str.maketrans("，、+", ",,,"))
    return [part for part in with_commas.split(",") if part.strip()]


def _candidates(table: Table) -> list[_Candidate]:
    """Lists every column, or pair of a first and a last name, that could hold the names."""
    pairs = _pairs(table)
    paired = {column for pair in pairs for column in pair.naming.columns}
    found = []
    for column, heading in table.headings.items():
        values, claim = _entries(table, column), _claim_of(heading)
        if not values or column in paired or role_of(heading) in ("id", "mail", "own number"):
            continue
        is_headed = claim >= _Claim.WRAPPED or (claim == _Claim.HALF and _are_parts(values))
        if is_headed or (_could_name(table, column) and not mostly(_is_address, values)):
            found.append(_Candidate(Naming((column,)), claim, mostly(is_person, values, 0.5)))
    return found + pairs


def _claim_of(heading: str) -> _Claim:
    role, is_plain = role_of(heading), plain_role(heading) is not None
    if role in ("name", "first", "last") and not is_plain and _MAYBE_PARTICIPANT.matches(heading):
        return _Claim.SOME_NAME
    if role == "name":
        return _Claim.PLAIN if is_plain else _Claim.WRAPPED
    if role in ("first", "last"):
        return _Claim.HALF
    if role == "maybe name":
        return _Claim.PARTICIPANT
    if SOMEONE_ELSE.matches(heading):
        return _Claim.UNKNOWN  # a roster of tutors or of parents is headed so too
    if known_type(heading):
        return _Claim.STAFF
    if role or _SOMETHING_ELSE.matches(heading):
        return _Claim.THING
    return _Claim.SOME_NAME if _ABOUT_NAME.matches(heading) else _Claim.UNKNOWN


def _pairs(table: Table) -> list[_Candidate]:
    """Pairs each column of first names with the column of last names that is headed alike."""

    def claim(column: int) -> _Claim:
        heading = table.headings[column]
        if plain_role(heading):
            return _Claim.PARTS
        return _Claim.WRAPPED_PARTS if _claim_of(heading) == _Claim.HALF else _Claim.SOME_NAME

    pairs = []
    firsts, lasts = _columns_of_half(table, "first"), _columns_of_half(table, "last")
    for first in sorted(firsts, key=claim, reverse=True):
        if lasts:
            last = min(lasts, key=lambda at: (abs(claim(at) - claim(first)), abs(at - first)))
            lasts.remove(last)
            pairs.append(_Candidate(Naming((first, last)), min(claim(first), claim(last)), True))
    return pairs


def _columns_of_half(table: Table, half: Role) -> list[int]:
    return [
        column
        for column, heading in table.headings.items()
        if role_of(heading) == half
        or (_HALVES[half].matches(heading) and not SOMEONE_ELSE.matches(heading))
        if _are_parts(table.values(column))
    ]


def _is_rival(table: Table, other: _Candidate, best: _Candidate) -> bool:
    """Tells whether another column is so likely to be meant that the user must say."""
    if other.claim == best.claim:
        return not _do_values_settle(table, other, best)
    if not other.has_full_names or best.claim == _Claim.PARTS:
        return False
    if best.claim <= _Claim.HALF:
        is_blind_guess = best.claim == _Claim.UNKNOWN and not best.has_full_names
        return other.claim > _Claim.THING or is_blind_guess
    heading, values = table.headings[other.column], table.values(best.column)
    is_helper = SOMEONE_ELSE.matches(heading) or _MAYBE_PARTICIPANT.matches(heading)
    if is_helper or other.claim in (_Claim.THING, _Claim.STAFF):
        return False
    comes_first = other.column < best.column  # a list puts its own people first
    if best.claim >= _Claim.WRAPPED_PARTS:
        # Name may head the teams beside their members, or the next of kin beside the students.
        return other.claim == _Claim.PARTICIPANT and (comes_first or _are_shared(values))
    are_no_names = mostly(_has_digits, values) or are_titles(values)
    could_be_companions = comes_first and _MAYBE_COMPANION.matches(table.title(best.column))
    return are_no_names or could_be_companions or best.claim == _Claim.STAFF


def _do_values_settle(table: Table, other: _Candidate, best: _Candidate) -> bool:
    """Tells whether full names decide between two columns that are headed alike.

    Under unknown headings they do not: Acme Works looks more like a name than Ada does.
    """
    if other.has_full_names or not best.has_full_names or best.claim == _Claim.PLAIN:
        return False
    is_bare_list = not any(table.headings.values()) and best.column < other.column
    return best.claim > _Claim.UNKNOWN or is_bare_list


def _whole_naming(table: Table, best: _Candidate, hints: Hints) -> Naming:
    """Adds the other half to a column that has only half of each name, or asks for it."""
    if len(best.naming.columns) > 1:
        return best.naming
    main = best.column
    if best.claim >= _Claim.PARTICIPANT and (joined := _with_headed_half(table, main)):
        return joined
    halves = _adjacent_halves(table, main)
    could_be_half = best.claim <= _Claim.HALF or _MAYBE_HALF.matches(table.headings[main])
    is_beside_a_name = any(_ABOUT_NAME.matches(table.headings[column]) for column in halves)
    if halves and (could_be_half or is_beside_a_name):
        alone = [replace(best, naming=Naming((column,))) for column in sorted((main, *halves))]
        raise _which_names(table, hints, alone)
    return best.naming


def _with_headed_half(table: Table, main: int) -> Naming | None:
    """Joins Name to a Surname or First name beside it, unless Name already has that part."""
    parts = [
        column
        for column in table.columns_with("first", "last")
        if _claim_of(table.headings[column]) == _Claim.HALF and _are_parts(table.values(column))
    ]
    if len(parts) != 1 or mostly(is_full_name, table.values(main), 0.8):
        return None
    (part,) = parts
    if 2 * sum(fold(row[part]) in fold(row[main]) for row in table.rows) >= len(table.rows):
        return None
    is_last = role_of(table.headings[part]) == "last"
    return Naming((main, part) if is_last else (part, main))


def _adjacent_halves(table: Table, main: int) -> list[int]:
    """Finds the columns that may hold the rest of the names, and stand right beside them."""
    possible = _possible_halves(table, main)
    halves = []
    for step in (-1, 1):
        column = main + step
        while column in possible:
            halves.append(column)
            column += step
    return sorted(halves)


def _possible_halves(table: Table, main: int) -> list[int]:
    """Finds columns of single names under unknown headings, if the names are single words too."""

    def could_be_half(column: int) -> bool:
        values = table.values(column)
        is_filled = 2 * len(values) > len(table.rows) and _are_parts(values)
        # Korean and Chinese surnames are one character each, and a few are shared by many.
        are_characters = all(len(text) == 1 and not text.isascii() for text in values)
        is_varied = len(set(values)) > (2 if are_characters else _SURNAMES_DIFFER * len(values))
        return is_filled and is_varied and not mostly(is_name_shaped, values, 0.5)

    def is_unknown(column: int) -> bool:
        claim = _claim_of(table.headings[column])
        are_posts = mostly(is_title, table.values(column), 0.5)
        return claim in (_Claim.UNKNOWN, _Claim.SOME_NAME) and not are_posts

    if not could_be_half(main):
        return []
    return [at for at in table.headings if at != main and is_unknown(at) and could_be_half(at)]


def _naming_by_id_or_address(table: Table, addresses_will_do: bool) -> Naming:
    """Goes by the IDs, or else by the e-mail addresses, where no column has names."""
    addresses = [
        column
        for column in table.headings
        if addresses_will_do and _could_name(table, column)
        if mostly(_is_address, table.values(column))
    ]
    for columns in (table.columns_with("id"), table.columns_with("maybe name"), addresses):
        varied = [at for at in columns if not _are_shared(table.values(at))]
        if varied:
            return Naming((varied[0],))
    raise UnclearRosterError(
        Phrase.of(
            "{place}: found no names. Put one person a row under the heading Name, or "
            "choose the column with --name-column.",
            place=table.place,
        )
    )


def which_lists(table: Table, hints: Hints, columns: Sequence[int]) -> RosterQuestion:
    """Asks whether the people of one of these columns take part, or those of them all."""
    lists = [
        _Candidate(Naming((at,)), _Claim.UNKNOWN, mostly(is_person, table.values(at), 0.5))
        for at in columns
    ]
    return _which_names(table, hints, lists, could_be_lists=True)


def _which_names(
    table: Table, hints: Hints, candidates: Sequence[_Candidate], could_be_lists: bool = False
) -> RosterQuestion:
    """Asks which columns have the names. They may also be parts of one name, or several lists."""

    def answer(label: str, columns: Sequence[int], separator: str = ",") -> Answer:
        hint = separator.join(hint_for(table, column) for column in columns)
        if separator == ",":
            names = [_naming_from_option(table, hint).of(row) for row in table.rows[:20]]
        else:
            names = [row[column] for row in table.rows[:2] for column in columns]
        return Answer(label, samples_of(names), replace(hints, name_column=hint))

    def titles(columns: Sequence[int]) -> str:
        return " + ".join(map(table.title, columns))

    columns = [one.column for one in candidates]
    answers = [answer(titles(one.naming.columns), one.naming.columns) for one in candidates]
    parts = sorted(columns, key=lambda at: role_of(table.headings[at]) == "last")
    are_whole = all(one.has_full_names and len(one.naming.columns) == 1 for one in candidates)
    if could_be_lists or are_whole:
        answers.append(answer(Phrase.of("Each of these lists different people"), columns, "/"))
    if not any(one.has_full_names for one in candidates):
        answers.insert(0, answer(titles(parts), parts))
    choices = (
        Phrase.of(
            "{column}, such as {sample}",
            column=column_with_letter(table, column),
            sample=quoted(table.values(column)[0][:40]),
        )
        for column in columns
    )
    return RosterQuestion(
        Phrase.of(
            "{place}: the names could be in {choices}. Say which with --name-column. "
            "Two parts of a name are joined by --name-column {first},{second}, and two lists of "
            "people by --name-column {first}/{second}.",
            place=table.place,
            choices=Phrase.joined(choices, Phrase.of("; or in ")),
            first=letter(parts[0]),
            second=letter(parts[1]),
        ),
        Question(Phrase.of("Which column has the names?"), tuple(answers)),
    )


def _doubt(table: Table, naming: Naming) -> Phrase | None:
    """Says why the columns that were chosen may be the wrong ones, if they may."""
    column = naming.columns[0]
    title, claim = table.title(column), _claim_of(table.headings[column])
    if blank := _empty_name_heading(table):
        return Phrase.of(
            'The column "{blank}" is empty, so people go by "{column}". '
            "Choose another with --name-column.",
            blank=blank,
            column=title,
        )
    if len(naming.columns) > 1 or claim >= _Claim.WRAPPED or not any(table.headings.values()):
        return None
    if claim == _Claim.HALF:
        return Phrase.of(
            'People go by "{column}", which is half of a name. If the rest is in another column, '
            "join the two as in --name-column A,B.",
            column=title,
        )
    if role_of(title) in ("name", "maybe name", "id") and not _other_namings(table, column):
        return None
    return Phrase.of(
        'No column is headed Name, so people go by "{column}". Choose another with --name-column.',
        column=title,
    )


def _other_namings(table: Table, chosen: int) -> list[int]:
    """Finds the columns that a user might have expected in place of the chosen one."""
    others = [at for at in table.headings if at != chosen and _could_name(table, at)]
    if _claim_of(table.headings[chosen]) == _Claim.PARTICIPANT:
        others = [at for at in others if at < chosen or role_of(table.headings[at]) == "name"]
        others = [at for at in others if _claim_of(table.headings[at]) != _Claim.THING]
    if role_of(table.title(chosen)) in ("name", "maybe name"):
        others = [at for at in others if mostly(is_person, table.values(at))]
    return others


def _unread_columns(table: Table, naming: Naming, hints: Hints) -> Iterator[Phrase]:
    """Warns of columns that seem to hold more people, or the rest of their names."""
    main = naming.columns[-1]
    own = table.headings[naming.columns[0]]
    is_whole = len(naming.columns) > 1 or hints.name_column
    halves = [] if is_whole else _possible_halves(table, main)
    nearest = min((abs(column - main) for column in halves), default=0)
    for column, heading in table.headings.items():
        values = table.values(column)
        if column in naming.columns or not values:
            continue
        are_kinds = is_kind_of_people(heading) and is_kind_of_people(own)
        if (heading and fold(heading) == fold(own)) or (
            are_kinds and could_be_names(values, len(values))
        ):
            yield Phrase.of(
                'Nobody was read from column {letter} ("{heading}"). If it lists more '
                "people, put them all in one column, with each one's type beside it.",
                letter=letter(column),
                heading=heading,
            )
        elif own and not heading and column == main + 1 and _could_name(table, column):
            yield Phrase.of(
                "Column {letter} has no heading. If it is part of the name, use "
                "--name-column {name},{letter}.",
                letter=letter(column),
                name=letter(main),
            )
        elif column in halves and abs(column - main) == nearest:
            yield Phrase.of(
                'The names are single words. If "{heading}" has the rest of them, use '
                "--name-column {first},{second}.",
                heading=table.title(column),
                first=letter(min(column, main)),
                second=letter(max(column, main)),
            )


def _empty_name_heading(table: Table) -> str:
    """Gives the heading Name if it stands over an empty column, and no such column is filled."""
    headed = [at for at, heading in table.headings.items() if plain_role(heading) == "name"]
    is_blank = headed and not any(map(table.values, headed)) and not _pairs(table)
    return table.headings[headed[0]] if is_blank else ""


def _entries(table: Table, column: int) -> list[str]:
    """Gives a sample of a column's values, less the lone labels that may be sub-headings."""
    values = [row[column] for row in _sample(table) if row[column]]
    return values or list(sample_of(table.values(column)))


def _sample(table: Table) -> list[Row]:
    rows = sample_of(table.rows)
    return [row for row in rows if not _is_lone_label(row.cells)] or rows


def _is_lone_label(cells: dict[int, str]) -> bool:
    return len(cells) == 1 and could_be_kind_of_people(label_in(*cells.values()))


def _could_name(table: Table, column: int) -> bool:
    rows = _sample(table)
    values = [row[column] for row in rows if row[column]]
    # Under Participant, people may go by their posts.
    is_headed = role_of(table.headings[column]) == "maybe name"
    return could_be_names(values, len(rows), titles_will_do=is_headed)


def _are_parts(values: Sequence[str]) -> bool:
    """Tells whether values could be first or last names, and are no dates, ticks or sentences."""

    def is_part(text: str) -> bool:
        is_word = has_letters(text) and not _has_digits(text) and not _is_address(text)
        return is_word and len(text.split()) <= 4 and (yes_or_no(text) is None or len(text) == 1)

    return mostly(is_part, values, 0.5)


def _are_shared(values: Sequence[str]) -> bool:
    return len(set(values)) <= len(values) / 2 and not mostly(is_full_name, values)


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))


def _is_address(text: str) -> bool:
    return "@" in text

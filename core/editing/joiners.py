"""Someone who joins, as typed: `Ada Stone=outside; Region=North`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, nearest, suggestion, tidy
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import TYPE_COLUMN, Event, Person
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.titles import type_of_title

# A Chinese input method types the full-width signs.
_EQUALS = re.compile("[=＝]")
_BEFORE_COLUMN = re.compile("[;；](?=[^;；=＝]*[=＝])")

Entry = str | tuple[str, str]  # all in one, or the name and the rest


@dataclass(frozen=True)
class Joiner:
    """Someone who joins, with `values` by the columns' names as the roster spells them."""

    name: str
    type: str
    values: dict[str, str]


def joiner_of(entry: Entry, event: Event) -> Joiner:
    """Reads someone who joins, as the command line or the API gives them."""
    column_of = PeopleSelector(event).column
    if isinstance(entry, str):
        head, *parts = _BEFORE_COLUMN.split(entry)
        # A name may hold a semicolon: before the type, only a known column ends it.
        while parts and not _EQUALS.search(head) and not column_of(_halves(parts[0])[0]):
            head += f";{parts.pop(0)}"
        typed = re.fullmatch(f"(.*){_EQUALS.pattern}(.*)", head, re.DOTALL)
        name, kind = typed.groups() if typed else (head, "")
    else:
        name, (kind, *parts) = entry[0], _BEFORE_COLUMN.split(entry[1])
        if _EQUALS.search(kind) and column_of(_halves(kind)[0]):
            kind, parts = "", [kind, *parts]
    values = {}
    for column, value in map(_halves, parts):
        if (found := column_of(column)) is None:
            columns = (TYPE_COLUMN, *event.columns)
            raise InputError(
                Phrase.of(
                    '--join: the roster has no column "{column}".{hint} It has: {columns}.',
                    column=column,
                    hint=suggestion(column, columns),
                    columns=listed(columns, 20),
                )
            )
        values[found] = value
    if TYPE_COLUMN not in event.columns:
        kind = values.pop(TYPE_COLUMN, kind)
    return Joiner(tidy(name), _trimmed(kind), values)


def newcomer(joiner: Joiner, event: Event) -> Person:
    """Makes a person for the roster of someone who joins."""
    if column := _column_of_titles(event):
        is_title = fold(joiner.type) in event.values(column) or not known_type(joiner.type)
        title = joiner.values.get(column, joiner.type if is_title else "")
        joiner = Joiner(joiner.name, joiner.type or title, {**joiner.values, column: title})
    blank = Person(joiner.name, _type_of(joiner, event, column), ("",) * len(event.columns))
    return with_values(blank, joiner, event)


def with_values(person: Person, joiner: Joiner, event: Event) -> Person:
    """Gives a person the values that were typed for them.

    A value that others have is spelt as they spell it.
    """
    details = list(person.details)
    for column, value in joiner.values.items():
        at = event.columns.index(column)
        theirs = (other.details[at] for other in event.people)
        details[at] = next((had for had in theirs if fold(had) == fold(value)), value)
    return replace(person, details=tuple(details))


def doubts(person: Person, event: Event) -> Iterator[Phrase]:
    """Warns of a newcomer's doubtful values.

    Where the plan depends on a column, a newcomer's blank or slip would pass unseen.
    """
    grouping = {*event.balance, *(column for one in event.sessions for column in one.balance)}
    for rule in event.rules:
        grouping |= {rule.same, *(column for column, _ in (*rule.where, *rule.others_where))}
    for at, column in enumerate(event.columns):
        value, known = person.details[at], {other.details[at] for other in event.people} - {""}
        if not value and column in grouping.union(event.average):
            yield Phrase.of(
                "{name} has no {column}, which the plan depends on. "
                'To give one, add "; {column}=…" to --join.',
                name=person.name,
                column=column,
            )
        elif column in grouping and value not in known and (near := nearest(value, sorted(known))):
            yield Phrase.of(
                '{name} is the only one whose {column} is "{value}". Others have "{near}".',
                name=person.name,
                column=column,
                value=value,
                near=near,
            )


def _halves(part: str) -> tuple[str, str]:
    column, value = _EQUALS.split(part, maxsplit=1)
    return tidy(column), _trimmed(value)


def _trimmed(text: str) -> str:
    return tidy(text).rstrip(";； ")


def _column_of_titles(event: Event) -> str | None:
    """Finds the column of job titles that most people's types were read from, if any."""
    for column in event.columns:
        read = (
            type_of_title(text, event.employee_titles) or text for text in event.written(column)
        )
        agreed = sum(kind == one.type != "" for kind, one in zip(read, event.people, strict=True))
        if agreed > len(event.people) / 2:
            return column
    return None


def _type_of(joiner: Joiner, event: Event, titles: str | None) -> str:
    """Works out a newcomer's type.

    A job title counts as it does for those who already hold it, or else as it reads.
    """
    kinds = {fold(person.type): person.type for person in event.people}
    holders = zip(event.values(titles or TYPE_COLUMN), event.people, strict=True)
    meanings = {title: person.type for title, person in holders if title} | kinds
    found = meanings.get(fold(joiner.type), known_type(joiner.type))
    if found is None and kinds.keys() & {EMPLOYEE, OUTSIDE}:
        found = type_of_title(joiner.type, event.employee_titles)
    if found is not None:
        return found
    # A type that nobody has is far more often a slip than a new category.
    choices = [choice for choice in kinds.values() if choice]
    cure = (
        Phrase.of("Write NAME=TYPE with one of: {types}.", types=listed(choices))
        if choices
        else Phrase.of("Give the name alone.")
    )
    if not joiner.type:
        raise InputError(
            Phrase.of('--join: "{name}" needs a type. {cure}', name=joiner.name, cure=cure)
        )
    raise InputError(
        Phrase.of(
            '--join: "{name}" cannot have the type "{type}".{hint} {cure}',
            name=joiner.name,
            type=joiner.type,
            hint=suggestion(joiner.type, choices),
            cure=cure,
        )
    )

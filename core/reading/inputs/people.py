"""A cell that chooses people: by name, as `Company = Acme`, or as `same Company`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase, spoken
from boardmix.core.language.text import fold, listed, suggestion, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import LIST_SEPARATORS
from boardmix.core.model.columns import role_of
from boardmix.core.model.directory import Directory
from boardmix.core.model.event import TYPE_COLUMN, Event
from boardmix.core.model.person_types import type_phrase
from boardmix.core.reading.inputs.fields import CellError
from boardmix.core.reading.texts.kinds import known_type

Value = tuple[str, str]  # a column, and what it holds

EVERYONE = Term("rules.everyone")
_EQUALS = re.compile("[=＝]+|[:：为為是]| is ")
_SAME = (
    re.compile(r"(?:(?:from |in |with )?(?:the )?same|each|per|by)[ :=]+(.+)"),
    re.compile(r"(?:相同的?|同一个?|同一個|每个|每個|按) ?(.+)"),
    re.compile(r"同 ?(.+)"),
    re.compile(r"(.+?) ?(?:相同(?:的人)?|= ?same)"),
)
_MOST_PIECES_A_NAME = 6
_MOST_SIGNS = 10  # that a column's heading may hold; trying each of a long run would be slow


@dataclass(frozen=True)
class SelectedPeople:
    """Whom a cell names: people, everyone with some values, or each set with the `same` value."""

    people: tuple[int, ...] = ()
    where: tuple[Value, ...] = ()
    same: str = ""

    def __bool__(self) -> bool:
        return bool(self.people or self.where or self.same)


class PeopleSelector:
    """Finds the people and the columns that a cell of Rules or Sessions names.

    A name on the roster is always a name, whatever else it looks like.
    `type_heading` is what the file calls its types. `vacant` values are accepted though nobody has
    them: a rule outlives the last person whom it bound.
    """

    def __init__(self, event: Event, type_heading: str = "", vacant: Iterable[Value] = ()) -> None:
        self.event, self._type_heading = event, type_heading
        self._vacant = {(column, fold(value)) for column, value in vacant}
        self._values: dict[str, set[str]] = {}

    @cached_property
    def directory(self) -> Directory:
        return Directory.of(self.event)

    @cached_property
    def _columns(self) -> dict[str, str]:
        types = dict.fromkeys(map(fold, (self._type_heading, TYPE_COLUMN, "类型")), TYPE_COLUMN)
        titles = {fold(title): title for title in self.event.columns}
        return {keyword(key): title for key, title in (types | titles).items()} | types | titles

    def column(self, typed: str) -> str | None:
        """The column as the event spells it."""
        if not fold(typed):
            return None
        found = self._columns.get(fold(typed)) or (
            keyword(typed) and self._columns.get(keyword(typed))
        )
        # A saved roster heads its types Type, whatever the file that it came from did.
        return found or (
            TYPE_COLUMN
            if role_of(typed) in ("type", "maybe type") and any(self._held(TYPE_COLUMN))
            else None
        )

    def no_column(self, typed: str) -> Phrase:
        """Says that the roster lacks a column, and which it has."""
        choices = (self._type_heading or TYPE_COLUMN, *self.event.columns)
        return Phrase.of(
            'the roster has no column "{column}".{hint} Its columns are: {columns}.',
            column=tidy(typed),
            hint=suggestion(typed, choices),
            columns=listed(choices, 20),
        )

    def is_everyone(self, text: str) -> bool:
        return EVERYONE.matches(text) and not self.directory.knows(text)

    def has(self, column: str, value: str) -> bool:
        return fold(value) in self._held(column)

    def read(self, heading: str, text: str) -> SelectedPeople:
        """Reads a cell that lists people by their names or by the values of a column."""
        people: list[int] = []
        where: list[Value] = []
        same: set[str] = set()
        for line in map(tidy, text.splitlines()):
            for item in self._items(heading, line):
                if isinstance(item, int):
                    people.append(item)
                elif isinstance(item, str):
                    same.add(item)
                else:
                    where.append(item)
        if len(same) > 1:
            raise CellError(
                heading, Phrase.of("a rule takes one `same` column. Give each its own row.")
            )
        return SelectedPeople(
            tuple(dict.fromkeys(people)), tuple(dict.fromkeys(where)), "".join(same)
        )

    def write(self, choice: SelectedPeople) -> str:
        """The text that `read` gives back as this choice."""
        items = [self.event.people[person].name for person in choice.people]
        language = self.event.language
        for column, value in choice.where:
            shown = value
            if column == TYPE_COLUMN and value:
                shown = spoken(type_phrase(value, self.event.employee_word), language)
            title = self.title(column)
            items.append(self._no_name(f"{title} = {shown}".strip(), f"{title} == {shown}"))
        if choice.same:
            title = self.title(choice.same)
            usual = Phrase.of("same {column}", column=title).text(language)
            items.append(self._no_name(usual, f"the same {title}", f"each {title}"))
        is_awkward = self._has_awkward_names or choice.where or has_separators(items)
        return ("\n" if is_awkward else ", ").join(items)

    def title(self, column: str) -> str:
        is_type = column == TYPE_COLUMN and column not in self.event.columns
        return Phrase.of("Type").text(self.event.language) if is_type else column

    def everyone(self) -> str:
        return self._no_name(
            Phrase.of("everyone").text(self.event.language), *sorted(EVERYONE.words)
        )

    def _no_name(self, *spellings: str) -> str:
        return next((text for text in spellings if not self.directory.knows(text)), spellings[0])

    @cached_property
    def _has_awkward_names(self) -> bool:
        return has_separators([person.name for person in self.event.people])

    def _held(self, column: str) -> set[str]:
        if column not in self._values:
            self._values[column] = set(map(fold, self.event.written(column)))
        return self._values[column]

    def _items(self, heading: str, line: str) -> Iterator[int | Value | str]:
        """The longest run of pieces that means something wins, so "Haddad, Omar" is one person."""
        pieces = re.split(f"([{LIST_SEPARATORS}])", line)  # every second one is a separator
        start, column = 0, ""
        while start < len(pieces):
            ends = [*range(min(len(pieces), start + 2 * _MOST_PIECES_A_NAME - 1), start, -2)]
            for end in ends if start else [len(pieces), *ends]:
                text = "".join(pieces[start:end]).strip()
                if (item := self._item(heading, text, column)) is not None:
                    column = item[0] if isinstance(item, tuple) else ""
                    yield item
                    break
            else:
                if bare := _unquoted(text):
                    raise CellError(heading, self._trouble(bare, column))
            start = end + 1

    def _item(self, heading: str, text: str, after: str) -> int | Value | str | None:
        """Reads one item of a list of people.

        `after` is the column of the item before, which may go on: "Company = Acme, Globex".
        """
        for name in (text, _unquoted(text)):
            found_by = match.by if (match := self.directory.match(name)) else None
            if found_by == "id" and after and self._value(after, text) is not None:
                break  # in "Level = 1, 2" the 2 is a level, though it is an ID too
            if name and self.directory.knows(name):
                if (person := self.directory.only(name)) is None:
                    raise CellError(heading, self.directory.trouble(name))
                return person
        for column, typed in self._equations(text):
            if (value := self._value(column, typed)) is not None:
                return column, value
        for pattern in _SAME:
            if (same := pattern.fullmatch(fold(text))) and (found := self.column(same[1])):
                return found
        if after and text and (value := self._value(after, text)) is not None:
            return after, value
        return None

    def _equations(self, text: str) -> Iterator[Value]:
        for sign in islice(_EQUALS.finditer(text), _MOST_SIGNS):
            left = text[: sign.start()]
            # "Company != Acme" must not pass for its opposite.
            is_plain = fold(left) in self._columns or not re.search("[!<>≠~不]$", fold(left))
            if is_plain and (column := self.column(left)):
                yield column, text[sign.end() :].strip()

    def _value(self, column: str, typed: str) -> str | None:
        spellings = [typed, _unquoted(typed)]
        if column == TYPE_COLUMN:
            spellings.append(known_type(typed) or typed)
        return next(
            (v for v in spellings if self.has(column, v) or (column, fold(v)) in self._vacant), None
        )

    def _trouble(self, text: str, after: str) -> Phrase:
        for column, typed in self._equations(text):
            return self._no_value(column, typed)
        if re.search("[!<>≠~不] ?[=＝]|[≠<>]", text):
            return Phrase.of(
                'cannot read "{text}". Name each value that is meant, like Company = Acme, Globex.',
                text=text,
            )
        if sign := re.search("[=＝]", text):
            return self.no_column(text[: sign.start()])
        if same := re.fullmatch("(?:(?:the )?same |相同的?|同一)(.+)", text, re.IGNORECASE):
            return self.no_column(same[1])
        parts = re.split(r" (?:and|&) |[和与及/]", text)
        if any(all(map(self.directory.knows, one)) for one in (parts, text.split())):
            return Phrase.of('"{text}" is several people. Put commas between them.', text=text)
        names = (person.name for person in self.event.people)
        if after and not suggestion(text, names):
            return self._no_value(after, text)
        return self.directory.trouble(text)

    def _no_value(self, column: str, typed: str) -> Phrase:
        values = [value for value in dict.fromkeys(self.event.written(column)) if value]
        return Phrase.of(
            'nobody has "{value}" under {column}.{hint} The roster has: {values}.',
            value=typed,
            column=column,
            hint=suggestion(typed, values),
            values=listed(values) if values else Phrase.of("only blanks"),
        )


def has_separators(items: Sequence[str]) -> bool:
    return any(separator in item for item in items for separator in LIST_SEPARATORS)


def _unquoted(text: str) -> str:
    return text.strip(' "“”')

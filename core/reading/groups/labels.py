"""What every layout of earlier groups is made of: labels of groups and sessions, and names."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.directory import Directory, name_key
from boardmix.core.model.event import Event
from boardmix.core.reading.texts.likeness import is_full_name
from boardmix.core.reading.texts.name_lists import split_names

ABSENT = Term("earlier.absent")
_UNSEATED = Term("earlier.unseated")
_SESSION, _GROUP = Term("earlier.session"), Term("earlier.group")
_AROUND_NUMBER = Term("earlier.around_number")
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{1,4})?")
_NUMBER = re.compile(r"(\d{1,4})(?:\.0)?")
NEARLY_ALL = 0.75  # of the people: one group of so many is a plenary, with some absent
_SAMPLE = 50  # people, by whom to judge what today's names are like


@dataclass
class ListedGroup:
    """An earlier group. `session` is the label of its week or round, if the file gives one."""

    session: str
    members: list[str] = field(default_factory=list)


@dataclass
class FoundGroups:
    """The earlier groups that a sheet holds.

    `ids` has everyone whom a table lists, seated or not, with their ID if any.
    """

    groups: list[ListedGroup]
    ids: dict[str, str] = field(default_factory=dict)
    warnings: list[Phrase] = field(default_factory=list)


def is_session_label(text: str) -> bool:
    is_date = _DATE.fullmatch(text) and not text.endswith(".0")
    return bool(is_date) or _SESSION.matches(text)


def is_group_label(text: str) -> bool:
    """Tells whether a text names a group, whatever it adds in brackets."""
    return _GROUP.matches(re.sub(r"\(.*\)", "", fold(text[:LONGEST_TEXT])))


@lru_cache(maxsize=4_096)
def is_not_seated(text: str) -> bool:
    """Tells whether a cell says that its person had no group."""
    return ABSENT.matches(text) or _UNSEATED.matches(text)


@lru_cache(maxsize=4_096)
def group_numbers(text: str) -> tuple[int, ...]:
    """Reads "2", "2.0", "Group 2" or "1, 2". Anything else gives no numbers."""
    parts = re.split("[,;/&+、]", _AROUND_NUMBER.without(text))
    numbers = [_NUMBER.fullmatch(part.strip()) for part in parts]
    return tuple(int(number[1]) for number in numbers if number) if all(numbers) else ()


class Acquaintances:
    """Today's people, by any spelling that an earlier list may have.

    They are not known by their IDs, which a group's number might be taken for.
    """

    def __init__(self, today: Event, by_first_name: bool = False) -> None:
        self.columns = {fold(column) for column in today.columns}
        are_full = [is_full_name(one.name) for one in today.people[:_SAMPLE]]
        self.has_full_names = 2 * sum(are_full) > len(are_full)
        self._short = _short_names(today) if by_first_name else {}
        self._directory = Directory(today.people, self._short, addresses=today.addresses)
        self._spellings: dict[str, str] = {}

    def knows(self, text: str) -> bool:
        return self._directory.knows(text)

    def spelling(self, text: str) -> str:
        """Gives one spelling for each person: today's for an address, or for "Arden, Ada"."""
        found = self._directory.match(text)
        if found and (found.by != "name" or name_key(text) in self._short):
            text = self._directory.names[found.person]
        return self._spellings.setdefault(name_key(text), text)

    def names_in(self, cell: str) -> list[str]:
        """Splits a cell that holds a whole team. Any other is one name."""
        line = tidy(cell)
        if self.knows(line):
            return [line]
        pieces = re.split(r"\s[&+]\s|/", cell)
        parts = [tidy(part) for piece in pieces for part in split_names(piece)]
        if sum(map(self.knows, parts)) < 2 and all(map(self.knows, cell.split(",")[:2])):
            parts = [tidy(part) for part in cell.split(",")]
        parts = [self._without_remark(part) for part in parts if part]
        return parts if any(map(self.knows, parts)) else [line]

    def _without_remark(self, text: str) -> str:
        """Takes "Ada Arden (captain)" for Ada Arden."""
        name = re.sub(r" ?(?:[(（].*[)）]|\*)$", "", text[:LONGEST_TEXT])
        return name if self.knows(name) and not self.knows(text) else text


def _short_names(today: Event) -> dict[str, int]:
    """Gives Ada, Ada A and Ada A. for Ada Arden, where that can be nobody else."""
    owners = defaultdict(set)
    for person, one in enumerate(today.people):
        surname, _, given = name_key(one.name).partition(",")
        first, *rest = f"{given} {surname}".split() or [""]
        owners[first].add(person)
        for short in (f"{first} {rest[-1][0]}", f"{first} {rest[-1][0]}.") if rest else ():
            owners[short].add(person)
    return {short: people.pop() for short, people in owners.items() if len(people) == 1}

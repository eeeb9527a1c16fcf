"""The one way to find a person by what someone typed: ID, name, reordered name, e-mail, near."""

import difflib
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, Self

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted, suggestion
from boardmix.core.model.columns import address_in
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event, Person

_NEAR = 0.66  # one wrong character in a Chinese name of three
_LONGEST_COMPARED = 100  # characters; comparing takes time with the square of the length


@dataclass(frozen=True)
class Match:
    """The person who was found, and by what. A "near" match must be told to the user."""

    person: int
    by: Literal["id", "name", "reordered", "mail", "near"]


@lru_cache(maxsize=16_384)
def name_key(name: str) -> str:
    """Gives a key under which case, width and stray spaces make no difference to a name."""
    return re.sub(r" ?([,;、]) ?", r"\1", fold(name))


def near_name(name: str, names: Iterable[str]) -> str | None:
    """Gives the one of these names for which this is likely a slip, if there is one."""
    by_key = {_given_first(other)[:_LONGEST_COMPARED]: other for other in names}
    key = _given_first(name)[:_LONGEST_COMPARED]
    near = difflib.get_close_matches(key, by_key, n=1, cutoff=_NEAR)
    return by_key[near[0]] if near else None


class Directory:
    """Finds people. A key that several people share finds nobody.

    `former` has names that some of them no longer go by. `ids` and `addresses` are empty, or
    have one text a person.
    """

    def __init__(
        self,
        people: Sequence[Person],
        former: Mapping[str, int] | None = None,
        ids: Sequence[str] = (),
        addresses: Sequence[str] = (),
    ) -> None:
        self.names = [person.name for person in people]
        self._ids, self._addresses = ids, addresses
        self._exact = {name: number for number, name in enumerate(self.names)}
        self._by_name = {name_key(name): number for number, name in enumerate(self.names)}
        self._by_name |= {name_key(name): number for name, number in (former or {}).items()}
        self._namesakes: dict[str, list[int]] = defaultdict(list)
        for number, name in enumerate(self.names):
            if suffixed := re.fullmatch(r"(.+) \([^()]+\)", name):
                self._namesakes[name_key(suffixed[1])].append(number)

    @classmethod
    def of(cls, event: Event, former: Mapping[str, int] | None = None) -> Self:
        """Makes a directory that also knows the event's IDs and e-mail addresses."""
        return cls(event.people, former, event.values_of("id"), event.addresses)

    def match(self, text: str, code: str = "", near: Collection[int] = ()) -> Match | None:
        """Finds the person whom a text means, by the surest evidence that there is.

        `code` is an ID that stands beside the text, and outranks it. A text that is nobody's
        name may itself be an ID. Only the people in `near` are matched by a likely slip.
        """
        if code and (person := self._by_id.get(fold(code))) is not None:
            return Match(person, "id")
        if (person := self.get(text)) is not None:
            return Match(person, "name")
        if namesakes := self._namesakes.get(name_key(text)):
            return Match(namesakes[0], "name") if len(namesakes) == 1 else None
        if (person := self._reordered(text)) is not None:
            return Match(person, "reordered")
        if (person := self._addressed(text)) is not None:
            return Match(person, "mail")
        if (person := self._by_id.get(fold(text))) is not None:
            return Match(person, "id")
        name = near_name(text, (self.names[person] for person in near)) if near else None
        return None if name is None else Match(self._exact[name], "near")

    def get(self, name: str) -> int | None:
        """Finds the person who has just this name, as is needed to tell whether it is taken."""
        return self._exact[name] if name in self._exact else self._by_name.get(name_key(name))

    def only(self, text: str) -> int | None:
        """Finds the one person whom the text surely means."""
        found = self.match(text)
        return found.person if found else None

    def knows(self, text: str) -> bool:
        """Tells whether the text means someone, or several namesakes."""
        return name_key(text) in self._namesakes or self.match(text) is not None

    def trouble(self, name: str) -> Phrase:
        """Says why `only` found nobody, and the cure."""
        if namesakes := self._namesakes.get(name_key(name)):
            return Phrase.of(
                'several people are called "{name}". Write one of {choices}.',
                name=name,
                choices=listed(quoted(self.names[number]) for number in namesakes),
            )
        near = near_name(name, self.names)
        cure = suggestion(near or name, [near] if near else self.names)
        return Phrase.of(
            '"{name}" is not on the roster.{cure}',
            name=name,
            cure=cure or Phrase.of(" Write the name as the roster has it."),
        )

    def find(self, name: str, place: str) -> int:
        """Finds the person, or raises an InputError that begins with `place`."""
        if (number := self.only(name)) is None:
            raise InputError(
                Phrase.of("{place}: {problem}", place=place, problem=self.trouble(name))
            )
        return number

    def _reordered(self, text: str) -> int | None:
        """Takes "Arden, Ada" for Ada Arden and the reverse, unless Arden and Ada are two people."""
        if all(self.get(part) is not None for part in text.split(",")):
            return None
        return self._by_given_first.get(_given_first(text))

    def _addressed(self, text: str) -> int | None:
        """Takes an address for its owner, alone or as in "Ada <ada@example.org>"."""
        address = address_in(text)
        is_alone = fold(text) == fold(address) or re.fullmatch(r"[^,;@]*<[^<>]+>", fold(text))
        return self._by_address.get(fold(address)) if address and is_alone else None

    @cached_property
    def _by_given_first(self) -> dict[str, int]:
        return _owners(map(_given_first, self.names))

    @cached_property
    def _by_id(self) -> dict[str, int]:
        return _owners(map(fold, self._ids))

    @cached_property
    def _by_address(self) -> dict[str, int]:
        return _owners(map(fold, self._addresses))


def _given_first(name: str) -> str:
    """Turns "Arden, Ada" round. Without a comma the order counts: Li Wei is not Wei Li."""
    parts = name_key(name).split(",")
    return f"{parts[1]} {parts[0]}".strip() if len(parts) == 2 else name_key(name)


def _owners(keys: Iterable[str]) -> dict[str, int]:
    """Gives the person who has each key that only one person has."""
    holders = defaultdict(list)
    for person, key in enumerate(keys):
        holders[key].append(person)
    return {key: people[0] for key, people in holders.items() if key and len(people) == 1}

"""What every layout of earlier groups is made of: labels of groups and sessions, and names."""

import re
from collections import Counter
from dataclasses import dataclass, field

from boardmix.core.language.keywords import simplified, spaced, words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.model.directory import Directory, name_key
from boardmix.core.model.event import Event
from boardmix.core.reading.roster.pasted import split_names
from boardmix.core.reading.texts.headings import MONTH
from boardmix.core.reading.texts.likeness import is_full_name

GROUP_WORDS = "group|team|table|breakout|pod|squad|flight|fourball|pair|syndicate|circle|room"
SESSION_WORDS = "session|round|week|wk|day|meeting|rotation|project|lab|month|term|sprint|date"
_NUMERAL = r"[\d一二三四五六七八九十]{1,3}"
_SESSION = re.compile(
    rf"\b(?:{SESSION_WORDS}|assignment|course|unit|period|earlier|[wrsq]) ?(?:\d+|one|two|three)\b"
    rf"|\b\d+(?:st|nd|rd|th) (?:{SESSION_WORDS})\b|\bweek (?:of|[a-z])\b|\b(?:19|20)\d\d\b"
    rf"|^(?:\d+ )?{MONTH}(?: \d+)?$|^(?:mon|tues|wednes|thurs|fri|satur|sun)day\b"
    r"|^(?:morning|afternoon|evening|last (?:week|time|year)|上午|下午|上周|上次)"
    rf"|第?{_NUMERAL}[周轮场次天节期月]|(?:场次|轮次|周) ?{_NUMERAL}"
)
_GROUP = re.compile(
    rf"(?:\w+ ){{0,2}}(?:{GROUP_WORDS})(?: ?\d+| \w+){{0,2}}|g ?\d+|[a-z]|\d{{1,4}}"
    rf"|.{{1,6}}[组队桌]|(?:小?组|队|桌|会场) ?\w{{1,3}}"
)
NOT_SEATED = words("- – — absent away n/a none out 缺席 请假 轮空 无")


@dataclass
class Group:
    """`session` is the label of its week or round, if the file gives one."""

    session: str
    members: list[str] = field(default_factory=list)


@dataclass
class Found:
    """`ids` has everyone whom a table lists, seated or not, with their ID if any."""

    groups: list[Group]
    ids: dict[str, str] = field(default_factory=dict)
    warnings: list[Phrase] = field(default_factory=list)


def is_session_label(text: str) -> bool:
    is_date = re.fullmatch(r"\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{1,4})?", text) and text[-2:] != ".0"
    return bool(is_date or _SESSION.search(spaced(text)))


def is_group_label(text: str) -> bool:
    return _GROUP.fullmatch(spaced(re.sub(r"\(.*\)", "", simplified(text)))) is not None


class Acquaintances:
    """Today's people, by any spelling that an earlier list may have."""

    def __init__(self, today: Event, by_first_name: bool = False) -> None:
        self.columns = {fold(column) for column in today.columns}
        are_full = [is_full_name(one.name) for one in today.people[:50]]
        self.has_full_names = 2 * sum(are_full) > len(are_full)
        self._directory = Directory(today.people)
        pairs = {
            (key, person.name)
            for person in today.people
            for key in (_any_order(person.name), *(fold(v) for v in person.details if "@" in v))
        }
        if by_first_name:
            pairs |= {(key, one.name) for one in today.people for key in _short_names(one.name)}
        counts = Counter(key for key, _ in pairs)
        self._others = {key: name for key, name in pairs if counts[key] == 1}
        self._spellings: dict[str, str] = {}

    def knows(self, text: str) -> bool:
        return self._directory.knows(text) or self._other(text) is not None

    def spelling(self, text: str) -> str:
        """One spelling for each person: today's for an address, or for "Arden, Ada"."""
        match = self._directory.match(text)
        is_as_typed = match.by == "name" if match else self._directory.knows(text)
        name = text if is_as_typed else self._other(text) or text
        return self._spellings.setdefault(name_key(name), name)

    def names_in(self, cell: str) -> list[str]:
        """A cell may hold a whole team."""
        if self.knows(tidy(cell)):
            return [tidy(cell)]
        parts = [
            tidy(part) for piece in re.split(r"\s[/&+]\s|/", cell) for part in split_names(piece)
        ]
        if sum(map(self.knows, parts)) < 2 and all(map(self.knows, cell.split(",")[:2])):
            parts = [tidy(part) for part in cell.split(",")]
        parts = [self._without_remark(part) for part in parts if part]
        return parts if any(map(self.knows, parts)) else [tidy(cell)]

    def _without_remark(self, text: str) -> str:
        """Such as "Ada Arden (captain)"."""
        name = re.sub(r" ?(?:[(（].*[)）]|\*)$", "", text)
        return name if self.knows(name) and not self.knows(text) else text

    def _other(self, text: str) -> str | None:
        return self._others.get(fold(text) if "@" in text else _any_order(text))


def _short_names(name: str) -> list[str]:
    """Ada, Ada A and Ada A. for Ada Arden."""
    first, *rest = _any_order(name).split() or [""]
    return [first, f"{first} {rest[-1][0]}", f"{first} {rest[-1][0]}."] if rest else []


def _any_order(name: str) -> str:
    """With a comma, the surname stands first."""
    last, _, first = fold(name).partition(",")
    return f"{first.strip()} {last.strip()}".strip()

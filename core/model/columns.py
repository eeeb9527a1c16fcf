"""What a roster's column holds: its role, as its heading and its values show it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal

from boardmix.core.language.keywords import keyword
from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term

# A "maybe name" such as Student heads the names, or else says something about each person.
# An "own number" belongs to one person, as a mobile's does. A "number" counts the rows.
# "other mail" has addresses, but not the ones at which the people themselves are reached.
Role = Literal[
    "name",
    "maybe name",
    "first",
    "last",
    "id",
    "own number",
    "mail",
    "other mail",
    "number",
    "type",
    "maybe type",
    "title",
]

_TERMS: dict[Role, Term] = {
    "name": Term("heading.name"),
    "maybe name": Term("heading.participant"),
    "first": Term("heading.first"),
    "last": Term("heading.last"),
    "id": Term("heading.id"),
    "own number": Term("heading.own_number"),
    "mail": Term("heading.mail"),
    "number": Term("heading.row_number"),
    "type": Term("heading.type"),
    "maybe type": Term("heading.maybe_type"),
    "title": Term("heading.title"),
}
_CAN_BE_WRAPPED = ("name", "first", "last", "mail", "own number", "title")
_WRAPPING = Term("heading.wrapping")
_MOST_WRAPPINGS = 4  # as in "1. What is your legal name?"
_ABOUT_MAIL = Term("heading.about_mail")
SOMEONE_ELSE = Term("heading.someone_else")
_ADDRESS = re.compile(r"\w[\w.!#$%&'*+/=?^`{|}~-]{0,63}@[\w-]+(?:\.[\w-]+)+")


def bare(heading: str) -> str:
    """Gives a heading as a keyword, without any remark in brackets."""
    text = fold(heading[:LONGEST_TEXT])
    return keyword(re.sub(r"\([^()]*\)", "", text) if "(" in text else text)


@lru_cache(maxsize=16_384)
def role_of(heading: str) -> Role | None:
    """Gives the role that a heading states, plainly or wrapped in a form's own words."""
    return plain_role(heading) or _wrapped_role(heading)


@lru_cache(maxsize=16_384)
def plain_role(heading: str) -> Role | None:
    """Gives the role of a heading that has no further words."""
    word = bare(heading)
    role = _listed_role(heading) or (_listed_role(word) if "(" in fold(heading) else None)
    if role or word.isascii():
        return role
    # A heading in two languages, such as "姓名 Name", counts if both halves say the same.
    roles = {_listed_role(half) for half in re.split("([a-z]+)", word) if half}
    return roles.pop() if len(roles) == 1 else None


def _listed_role(text: str) -> Role | None:
    return next((role for role, term in _TERMS.items() if term.matches(text)), None)


def _wrapped_role(heading: str) -> Role | None:
    """Gives the role in "Attendee first name" or "What is your name?", but not in "Buyer name"."""
    word = bare(heading)
    for _ in range(_MOST_WRAPPINGS):
        if (inner := _WRAPPING.without(word)) == word:
            break
        word = inner
        role = plain_role(word)
        if role in _CAN_BE_WRAPPED and len(word) > 1:  # 第1名 is a rank
            return role
    return None


def roles_in(columns: Mapping[str, Sequence[str]]) -> dict[str, Role]:
    """Gives the role of each column that has one, from its heading and everyone's values.

    At most one column is "mail": the one likeliest to hold each person's own address.
    """
    own = _own_mail(columns)
    roles: dict[str, Role] = {}
    for heading in columns:
        if heading == own:
            roles[heading] = "mail"
        elif _ABOUT_MAIL.matches(heading):
            roles[heading] = "other mail"
        elif role := role_of(heading):
            roles[heading] = role
    return roles


def _own_mail(columns: Mapping[str, Sequence[str]]) -> str | None:
    """Chooses by the plainest heading and then the most addresses, and never an assistant's."""
    merits = {}
    for heading, values in columns.items():
        addresses = set(map(address_in, values)) - {""}
        if addresses and not SOMEONE_ELSE.matches(heading):
            is_plain, is_wrapped = plain_role(heading) == "mail", role_of(heading) == "mail"
            merits[heading] = (is_plain, is_wrapped, len(addresses))
    return max(merits, key=merits.__getitem__, default=None)


def address_in(text: str) -> str:
    """Finds the e-mail address in a text such as "Ada <ada@example.org>", or else gives ""."""
    if "@" not in text and "＠" not in text:
        return ""
    found = _ADDRESS.search(unicodedata.normalize("NFKC", text[: 2 * LONGEST_TEXT]))
    return found[0] if found else ""

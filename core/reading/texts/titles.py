"""What a job title says about being an employee."""

import re
from collections.abc import Collection
from functools import lru_cache

from boardmix.core.language.keywords import keyword, simplified, spaced
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE
from boardmix.core.reading.texts.kinds import known_type, sure_type

_OUTSIDER = Term("title.outsider")
_OFFICER = Term("title.officer")
_FORMER = Term("title.former")
_NOT_HERE = Term("title.not_here")
_SEAT = Term("title.seat")
_BESIDE_BOARD = Term("title.beside_board")
_SUFFIX = Term("name.suffix")
_BETWEEN_POSTS = re.compile(r"[,;/&+|、()]| and | [-–—] |兼任?|暨")
_NAME_AND_TITLE = re.compile(
    r"(.+?) ?(?:[(（](.+)[)）]|(?: [-–—] |[:：，]|(?<=\S), |(?<=[\u3400-\u9fff]{2}) ) ?(.+))"
)


def type_of_title(text: str, employee_titles: Collection[str] = ()) -> str | None:
    """Gives EMPLOYEE or OUTSIDE, or None for a title that does not say.

    Once some titles have been named as employees', every other that does not say is outside.
    """
    said = _type_said(text)
    named = {keyword(title) for title in employee_titles}
    if keyword(text) in named or (not said and named.intersection(map(keyword, posts(text)))):
        return EMPLOYEE
    return said or (OUTSIDE if named and is_title(text) else None)


@lru_cache(maxsize=4_096)
def _type_said(text: str) -> str | None:
    if kind := sure_type(text):
        return kind
    held = [post for post in posts(text) if not _FORMER.matches(post)]
    if any(map(_OUTSIDER.matches, held)):
        return OUTSIDE
    is_officer = any(_OFFICER.matches(post) and not _NOT_HERE.matches(post) for post in held)
    is_one_office = bool(spaced(text)) and not _OFFICER.without(text)  # Chief Risk and IT Officer
    return EMPLOYEE if is_officer or is_one_office else None


def posts(text: str) -> list[str]:
    """Splits a title such as "Chairman and CEO" into its posts, as plain words."""
    undotted = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", simplified(text[:LONGEST_TEXT]))
    return [post for part in _BETWEEN_POSTS.split(undotted) if (post := spaced(part))]


def title_apart(text: str) -> tuple[str, str]:
    """Splits "Ada Arden (Chair)" or "Ada Arden, CEO" into name and title. The title may be "".

    The MD of "Ada Arden, MD" may be a degree, and stays with the name.
    """
    found = _NAME_AND_TITLE.fullmatch(text) if len(text) <= LONGEST_TEXT else None
    if found:
        name, title = found[1], found[2] or found[3]
        if is_title(title) and not _SUFFIX.matches(title) and not is_title(name):
            return name, title
    return text, ""


@lru_cache(maxsize=16_384)
def is_title(text: str) -> bool:
    """Tells whether this is a post that a board's list would give."""
    terms = (_SEAT, _OFFICER, _BESIDE_BOARD)
    return bool(known_type(text)) or any(
        term.matches(post) for post in posts(text) for term in terms
    )


@lru_cache(maxsize=4_096)
def is_seat(text: str) -> bool:
    """Tells whether this is a seat on a board, and not only a job."""
    return any(_SEAT.matches(_OFFICER.without(post)) for post in posts(text))

"""What a heading says beyond a column's role: the type that a yes means, or a session's number."""

import re

from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import bare
from boardmix.core.reading.texts.kinds import known_type

_AROUND_FLAG = Term("heading.around_flag")
_SESSION = Term("heading.session")


def sense_of(heading: str) -> str | None:
    """Gives the type that a yes stands for, under a heading such as `Employee?`."""
    return known_type(_AROUND_FLAG.without(bare(heading)))


def session_number(heading: str) -> int | None:
    """Gives the 2 of "Session 2"."""
    word = bare(heading)
    return int(re.sub(r"\D", "", word)) if _SESSION.matches(word) else None

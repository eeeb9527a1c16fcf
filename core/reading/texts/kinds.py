"""The many ways to write employee, outside, yes and no."""

from collections.abc import Sequence
from functools import lru_cache

from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE

_TYPES = {EMPLOYEE: Term("type.employee"), OUTSIDE: Term("type.outside")}
_NOUN = Term("type.noun")
_NEGATION = Term("type.negation")
_NOT_INDEPENDENT = Term("type.not_independent")
_YES, _NO = Term("flag.yes"), Term("flag.no")


@lru_cache(maxsize=16_384)
def known_type(text: str) -> str | None:
    """Gives EMPLOYEE or OUTSIDE, if the text is a word for one of them.

    Saved workbooks are read with this, so a new word would retype their people: make it a title.
    """
    word = _NOUN.without(text)
    if kind := _listed_type(word):
        return kind
    plain = _NEGATION.without(word)
    negated = _listed_type(plain) if plain != word else None
    return other_type(negated) if negated else None


def _listed_type(word: str) -> str | None:
    singular = word.removesuffix("s")
    return next((kind for kind, term in _TYPES.items() if term.matches(singular)), None)


def is_only_not_independent(text: str) -> bool:
    """Tells of a type such as 非独立董事, who may be an officer or a shareholder's nominee."""
    return _NOT_INDEPENDENT.matches(_NOUN.without(text))


@lru_cache(maxsize=16_384)
def sure_type(text: str) -> str | None:
    """Gives the type that a word states beyond doubt."""
    return None if is_only_not_independent(text) else known_type(text)


def yes_or_no(text: str) -> bool | None:
    """Reads a tick, a yes or a no. Signs count here: "-1" and "y?" are neither."""
    word = fold(text).removesuffix(".0").rstrip(".")
    return True if word in _YES.words else False if word in _NO.words else None


def other_type(kind: str) -> str:
    return OUTSIDE if kind == EMPLOYEE else EMPLOYEE


def as_categories(values: Sequence[str]) -> list[str]:
    """Gives each value as employee, outside, or the first spelling of its category."""
    spellings: dict[str, str] = {}
    return [sure_type(value) or spellings.setdefault(fold(value), value) for value in values]

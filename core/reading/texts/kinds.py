"""The many ways to write employee, outside, yes and no."""

import re
from collections.abc import Sequence
from functools import lru_cache

from boardmix.core.language.keywords import keyword, words
from boardmix.core.language.text import fold
from boardmix.core.model.event import EMPLOYEE, OUTSIDE

_EMPLOYEE = words(
    "employee inhouse internal inside insider executive exec staff employed "
    "雇员 内部 执行 员工 职工 内 社内"
)
_OUTSIDE = words("outside outsider external independent ned 外部 独立 外聘 外 独 独董 社外")
_NOUN = re.compile("(?:(?:board)?members?|directors?|董事|人员|取缔役|取締役)$")
_NOT_EXECUTIVE = re.compile("(?:non)?independentnonexecutive|非?独立非执行")
_NOT_INDEPENDENT = re.compile("no[nt](?:an)?independents?|非独[立董]?")
_NEGATION = re.compile("^(?:non|notan|not|非)")
_YES = words("yes y 1 true t x ✓ ✔ ☑ √ ● ○ 是 对 對 真")
_NO = words("no n 0 false f ✗ ✘ ☐ 否 不是 不 假")


@lru_cache(maxsize=16_384)
def known_type(text: str) -> str | None:
    """EMPLOYEE or OUTSIDE, if the text is a word for one of them.

    Saved workbooks are read with this, so a new word would retype their people: add it to `titles`.
    """
    word = _NOUN.sub("", keyword(text))
    if _NOT_EXECUTIVE.fullmatch(word):
        return OUTSIDE
    plain = _NEGATION.sub("", word)
    for kind, spellings in ((EMPLOYEE, _EMPLOYEE), (OUTSIDE, _OUTSIDE)):
        if plain in spellings or plain.removesuffix("s") in spellings:
            return kind if plain == word else other_type(kind)
    return None


def is_only_not_independent(text: str) -> bool:
    """Such as 非独立董事, who may be an officer or a shareholder's nominee."""
    return _NOT_INDEPENDENT.fullmatch(_NOUN.sub("", keyword(text))) is not None


@lru_cache(maxsize=16_384)
def sure_type(text: str) -> str | None:
    return None if is_only_not_independent(text) else known_type(text)


def yes_or_no(text: str) -> bool | None:
    word = fold(text).removesuffix(".0").rstrip(".")
    return True if word in _YES else False if word in _NO else None


def other_type(kind: str) -> str:
    return OUTSIDE if kind == EMPLOYEE else EMPLOYEE


def as_categories(values: Sequence[str]) -> list[str]:
    """Each value as employee, outside, or the first spelling of its category."""
    spellings: dict[str, str] = {}
    return [sure_type(value) or spellings.setdefault(fold(value), value) for value in values]

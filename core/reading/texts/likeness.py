"""Whether a text looks like a person's name, or like the label of a kind of people."""

import random
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeVar

from boardmix.core.language.keywords import spaced
from boardmix.core.language.text import fold, has_chinese
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.columns import role_of
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.titles import is_title, title_apart

FOOTNOTE_MARK = r"[(（](?:\d{1,2}|[a-h]|注 ?\d?)[)）]|[*†‡#^¹²³⁴⁵⁶⁷⁸⁹]"
_MOST_WORDS_IN_A_NAME = 10
_SAMPLE = 100  # values, which are enough to judge a column
_NEARLY_ALL_DIFFER = 0.8

_Item = TypeVar("_Item")

_COMMON_WORD = Term("name.common_word")
_SUFFIX = Term("name.suffix")
_SURNAME = Term("name.surname")
_POLITE_ENDING = Term("name.polite_ending")
_KIND = Term("label.kind")
_MAYBE_KIND = Term("label.maybe_kind")
_ONE_OF_PAIR = Term("label.one_of_pair")
_NAME_PART = re.compile(r"[^\W\d_](?:[^\W\d_]|['’.-])*")
_NUMBERING = re.compile(
    r"^(?:\(?(?:\d{1,2}|[一二三四五六七八九十]+)[.)、] ?|[a-z][.)] |[ivx]+[.)] )", re.IGNORECASE
)
_HEADCOUNT = re.compile(
    r" ?(?:\(共?\d{1,4} ?\w{0,9}\)|[-–—:：] ?\d{1,4}[人名位]?|共?\d{1,4}[人名位])$"
)


def sample_of(items: Sequence[_Item]) -> list[_Item]:
    """Gives a few items from all over a list, in order and always the same.

    They are not evenly spaced, since a list may alternate its kinds of row.
    """
    if len(items) <= _SAMPLE:
        return list(items)
    return [items[at] for at in sorted(random.Random(0).sample(range(len(items)), _SAMPLE))]


def mostly(test: Callable[[str], object], values: Sequence[str], share: float = 0.6) -> bool:
    """Tells whether more than a share of a column's values pass a test, by a sample."""
    sample = sample_of(values)
    return sum(bool(test(value)) for value in sample) > share * len(sample)


def has_letters(text: str) -> bool:
    return re.search(r"[^\W\d_]", text) is not None


def has_common_word(text: str) -> bool:
    """Tells whether a text has a word of titles and headings, such as "list" or "company"."""
    return _COMMON_WORD.matches(text) or (has_chinese(text) and is_kind_of_people(text))


def is_name_shaped(text: str) -> bool:
    """Tells whether a text is written as a full name is, whatever its words mean."""
    if len(text) > LONGEST_TEXT:
        return False
    if has_chinese(text):
        name = _POLITE_ENDING.without(text)
        return bool(re.fullmatch("[\u3400-\u9fff]{2,4}", name) and _SURNAME.matches(name[0]))
    if re.fullmatch("[가-힣]{3}", text):
        return True
    parts = re.sub(r" ?\([^()]*\)", "", text).replace(",", " ").split()
    return (
        2 <= len(parts) <= _MOST_WORDS_IN_A_NAME
        and all(map(_NAME_PART.fullmatch, parts))
        and not parts[0][0].islower()
        and not parts[-1].islower()
    )


@lru_cache(maxsize=16_384)
def is_full_name(text: str) -> bool:
    """Tells whether a text is plainly a name, such as "Ada Arden", "Arden, Ada" or "赵明远".

    Many real names are not plainly so. A no is therefore never a reason to leave anyone out.
    """
    return is_name_shaped(text) and not (has_common_word(text) or role_of(text) or known_type(text))


def is_person(text: str) -> bool:
    """Tells whether a text is plainly a name, with or without a title after it."""
    return is_full_name(title_apart(text)[0])


def could_be_names(values: Sequence[str], rows: int, titles_will_do: bool = False) -> bool:
    """Tells whether a column with these values fills most rows with words that seldom recur."""
    if 2 * len(values) <= rows:
        return False
    sample = [title_apart(value)[0] for value in sample_of(values)]
    worded = {fold(value) for value in sample if has_letters(value) and not known_type(value)}
    return len(worded) >= _NEARLY_ALL_DIFFER * len(sample) and (
        titles_will_do or not are_titles(sample)
    )


def are_titles(values: Sequence[str]) -> bool:
    """Tells of a column of job titles. "Director 1" and "Ada Arden, MD" are names."""

    def is_only_title(text: str) -> bool:
        has_letters_after = "," in text and _SUFFIX.matches(text.rpartition(",")[2])
        return is_title(text) and not text[-1].isdigit() and not has_letters_after

    return mostly(is_only_title, values, 0.5)


def label_in(text: str) -> str:
    """Gives a sub-heading without its number, its colon and its count of people."""
    text = text[:LONGEST_TEXT].replace("（", "(").replace("）", ")")
    label = _NUMBERING.sub("", text).strip("【】[]*# ")
    return _HEADCOUNT.sub("", label.rstrip(":： ")).rstrip(":： ")


@lru_cache(maxsize=16_384)
def is_kind_of_people(label: str) -> bool:
    """Tells of a kind in known words alone, such as "Executive Directors" or "独立董事"."""
    words = _without_brackets(label)
    return bool(known_type(label)) or _KIND.matches(words) or _ONE_OF_PAIR.matches(words)


def could_be_kind_of_people(label: str) -> bool:
    """Tells of any kind of people, also "Audit Committee", which is built like "Tom Players"."""
    return is_kind_of_people(label) or _MAYBE_KIND.matches(_without_brackets(label))


def _without_brackets(label: str) -> str:
    return spaced(re.sub(r"\([^()]*\)", "", fold(label[: LONGEST_TEXT + 1])))

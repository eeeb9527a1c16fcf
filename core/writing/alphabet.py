"""Alphabetical order as a person expects it: by pinyin for Chinese, and regardless of accents."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache

from boardmix.core.language.text import fold
from boardmix.core.model.event import Person

_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’", "")
)
_HAN = "[\u3400-\u9fff\U00020000-\U0003134f]"
# Characters that are read otherwise when they are a surname.
_SURNAMES = dict(
    re.findall(
        r"(\S)(\w+)",
        "曾zeng1 单shan4 單shan4 解xie4 仇qiu2 区ou1 區ou1 查zha1 朴piao2 乐yue4 樂yue4 "
        "翟zhai2 盖ge3 蓋ge3 缪miao4 繆miao4 覃qin2 沈shen3 种chong2 折she2 员yun4 秘bi4 "
        "召shao4 都du1 纪ji3 华hua4 任ren2 隗wei3 宓mi4 郇huan2 句gou1 卜bu3 阚kan4 贲ben1",
    )
)
_DOUBLE_SURNAMES = {"尉迟": "yu4", "尉遲": "yu4", "万俟": "mo4", "澹台": "tan2"}


def ranks(people: Sequence[Person]) -> list[int]:
    """Each person's place in the alphabet, by their name as it is written."""
    order = sorted(range(len(people)), key=lambda person: _key(people[person].name))
    return sorted(range(len(people)), key=order.__getitem__)


@lru_cache(maxsize=16_384)
def spellings(text: str) -> tuple[str, ...]:
    """Lists what someone may type to find this text: itself, its plain letters, and its initials.

    Chinese is spelt in pinyin, with the v that keyboards have for ü and also with u.
    """
    words = [word for word, _ in _key(text) if word.isalpha()]
    initials = "".join(word[0] for word in words)
    if not re.search(_HAN, text):
        return fold(text), " ".join(words), initials
    return fold(text), "".join(words), "".join(words).replace("v", "u"), initials


def _key(name: str) -> list[tuple[str, str]]:
    """Word by word or character by character; one surname's bearers stay together."""
    letters = unicodedata.normalize("NFKD", fold(name)).translate(_PLAIN)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    key = []
    for han, digits, word in re.findall(rf"({_HAN})|(\d+)|((?:(?!{_HAN})[^\W\d_])+)", plain):
        if not han:
            key.append((word or digits.zfill(20), ""))
            continue
        surname = not key and (_DOUBLE_SURNAMES.get(plain[:2]) or _SURNAMES.get(han))
        reading = surname or _pinyin(han)
        key.append((reading[:-1], reading[-1] + han))
    return key


@cache
def _pinyin(character: str) -> str:
    """Such as "chen2"."""
    from pypinyin import Style, lazy_pinyin  # slow to load, and most rosters need none

    return lazy_pinyin(character, Style.TONE3, neutral_tone_with_five=True)[0]

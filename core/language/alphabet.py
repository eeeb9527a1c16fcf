"""Names in lists: in alphabetical order, by pinyin for Chinese, and aligned with each other."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from boardmix.core.language.names import without_titles
from boardmix.core.language.text import fold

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


_TWO_CHARACTERS = re.compile(f"({_HAN}) ?({_HAN})")
_THREE_CHARACTERS = re.compile(f"{_HAN}{{3}}")
WIDE_SPACE = "\u3000"


def a_to_z(people: Iterable[int], names: Sequence[str]) -> list[int]:
    """Sorts people by their names as written, passing over Sir, Dame, Dr and the like."""
    return sorted(people, key=lambda person: _key(without_titles(fold(names[person]))))


def aligned(names: Sequence[str]) -> list[str]:
    """Spaces out the Chinese names of two characters, if others have three: 李\u3000强."""
    if not any(map(_THREE_CHARACTERS.fullmatch, names)):
        return list(names)
    matches = map(_TWO_CHARACTERS.fullmatch, names)
    return [
        WIDE_SPACE.join(match.groups()) if match else name
        for name, match in zip(names, matches, strict=True)
    ]


def closed_up(name: str) -> str:
    """Takes out the space that a roster has in a name such as 李 强, for use in running text."""
    found = _TWO_CHARACTERS.fullmatch(name)
    return "".join(found.groups()) if found else name


def is_spaced_out(text: str) -> bool:
    """Tells whether this is a name as `aligned` leaves it."""
    return len(text) == 3 and text[1] == WIDE_SPACE and bool(_TWO_CHARACTERS.match(text[::2]))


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
    """Splits a name into words or syllables, so that one surname's bearers stay together."""
    letters = unicodedata.normalize("NFKD", fold(name)).translate(_PLAIN)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    key = []
    for han, number, word in re.findall(rf"({_HAN})|(\d+)|((?:(?!{_HAN})[^\W\d_])+)", plain):
        if not han:
            key.append((word or number.zfill(20), ""))
            continue
        surname = not key and (_DOUBLE_SURNAMES.get(plain[:2]) or _SURNAMES.get(han))
        reading = surname or _pinyin(han)
        key.append((reading[:-1], reading[-1] + han))
    return key


@cache
def _pinyin(character: str) -> str:
    """Spells a character with its tone, such as "chen2"."""
    from pypinyin import Style, lazy_pinyin  # slow to load, and most rosters need none

    return lazy_pinyin(character, Style.TONE3, neutral_tone_with_five=True)[0]

"""Guessing the code page of a list of names, which is too short for a general detector.

Each code page gives every character beyond ASCII a credit, from 0 if no name would have it there
to about 1 if it is usual. The code page with the best mean credit wins.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from statistics import fmean

from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.sheets import Encoding

_SAMPLE = 4_000  # characters
_CLOSE = 0.06  # of mean credit; a rival within this is shown to the user
_RARE = ("mac_roman", "cp1250", "cp1254")
_BEYOND_ASCII = re.compile("[^\0-\x7f]")
_WORD = re.compile("[A-Za-z\x80-\U0010ffff]{1,100}")
_SURNAME = Term("name.surname")
_FREQUENT = Term("encoding.frequent")
_VOWELS = "aeiouyAEIOUY"
# The letters beyond ASCII that one language uses. A word keeps to one of these.
_ALPHABETS = [
    frozenset(letters)
    for letters in (
        *("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòùíóúïç", "æøåéäö"),
        *("áðéíóúýþæö", "äöõüšž", "ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "čćđšž", "áéíóöőúüű"),
        *("ăâîşţ", "çğıi̇öşüâ"),
    )
]


def likely_encodings(data: bytes) -> tuple[Encoding, ...]:
    """Gives the likeliest code page, then any that is nearly as likely."""
    scored, texts = [], set()
    for codec, (name, credits) in _CODE_PAGES.items():
        with suppress(UnicodeError):
            text = data.decode(codec)
            score = fmean(list(islice(credits(text), _SAMPLE)) or [0])
            if codec == "mac_roman" and b"\r" in data and b"\n" not in data:
                score += 0.1  # old Macs also end their lines in their own way
            elif codec in _RARE:
                score -= _CLOSE + 0.01
            if text in texts:
                continue
            texts.add(text)
            scored.append((score, Encoding(codec, name, _sample(text))))
    scored.sort(key=lambda pair: -pair[0])
    return tuple(encoding for score, encoding in scored[:3] if score > scored[0][0] - _CLOSE)


def _sample(text: str) -> str:
    cells = re.split(r'[\r\n\t,;|"<>]', text[: 50 * _SAMPLE])
    return next((cell.strip()[:30] for cell in cells if not cell.isascii()), "")


def _in_context(text: str) -> Iterator[tuple[str, str, str]]:
    """Gives each character beyond ASCII, between its neighbours."""
    padded = f" {text} "
    for found in _BEYOND_ASCII.finditer(padded):
        yield padded[found.start() - 1], found[0], padded[found.end()]


def _is_latin(*characters: str) -> bool:
    return any(character.isascii() and character.isalpha() for character in characters)


def _words_beyond_ascii(text: str) -> Iterator[str]:
    return (found[0] for found in _WORD.finditer(text) if not found[0].isascii())


def _latin_credits(text: str) -> Iterator[float]:
    for word in _words_beyond_ascii(text[: 50 * _SAMPLE]):
        letters = {one for one in word.lower() if one.isalpha() and not one.isascii()}
        is_one_language = any(letters <= alphabet for alphabet in _ALPHABETS)
        yield from (
            credit if is_one_language else credit / 2 for credit in _latin_word_credits(word)
        )


def _latin_word_credits(word: str) -> Iterator[float]:
    for before, character, after in _in_context(word):
        if not character.isalpha() or character in "ªºµƒˆˇπΩﬁﬂ":
            yield _sign_credit(before, character, after)
        elif not _is_latin(before, after):
            yield 0.8 if (before + after).isascii() else 0.1
        elif _breaks_case(before, character, after):
            yield 0.3
        elif character in "þýÝ" or (character == "ì" and after.isalpha()):
            yield 0.7  # rare, and how Turkish and Czech letters come out
        elif character in "šžŠŽ":
            yield 1 if before in _VOWELS or after in _VOWELS else 0.6
        else:
            yield 0.8 if character in "öûÿŸ" and before in _VOWELS else 1


def _sign_credit(before: str, sign: str, after: str) -> float:
    """Credits a sign that Western text uses, most of all where it stands between words."""
    if sign not in "\xa0’‘“”–—€£°·":
        return 0
    splits_a_word = before.islower() and after.islower() and after != "s"
    if splits_a_word:
        return 0.5
    return 0.95 if (before + after).isascii() else 0.3


def _breaks_case(before: str, letter: str, after: str) -> bool:
    if letter.isupper():
        return before.islower() or (before.isalpha() and after.islower())
    return after.isupper()


def _cyrillic_credits(text: str) -> Iterator[float]:
    for found in _words_beyond_ascii(text):
        word = found.strip("«»№–—\xa0")
        credit = 0.0
        if re.fullmatch("[А-ЯЁІЇЄҐЈЉЊЋЂЎ][а-яёіїєґјљњћђў’]*|[а-яёіїєґјљњћђў’]+", word):
            is_sayable = not re.search(
                "[бвгджзклмнпрстфхцчшщ](?:й|[бвгджзкптфхцчшщ]{3})", word.lower()
            )
            has_vowel = len(word) > 2 and re.search("[аеёиоуыэюяії]", word.lower())
            credit = 1 if has_vowel and is_sayable else 0.6
        elif re.fullmatch("[А-ЯЁІЇЄ]+", word):
            credit = 0.9 if re.search("[АЕЁИОУЫЭЮЯІ]", word) and len(word) > 2 else 0.6
        yield from [credit] * len(_BEYOND_ASCII.findall(word))


def _greek_credits(text: str) -> Iterator[float]:
    """Credits words that are spelled as Greek: with one accent, and one of its few endings."""
    for word in _words_beyond_ascii(text):
        is_spelled = re.fullmatch("[Α-Ω]?[α-ρσ-ωϊ]*[άέήίόύώ][α-ωϊ]*|[ΆΈΉΊΌΎΏ][α-ω]+", word)
        credit = 1.05 if is_spelled and re.search("[αεηιουωάέήίόύώςν]$", word) else 0.4
        yield from [credit] * len(_BEYOND_ASCII.findall(word))


def _east_asian_credits(
    codec: str, common: tuple[tuple[int, int], ...], text: str
) -> Iterator[float]:
    """Credits the characters in `common`, the codes of everyday characters and punctuation."""
    for before, character, after in _in_context(text):
        in_latin_word = _is_latin(before, after)
        code = int.from_bytes(character.encode(codec, "replace"), "big")
        if in_latin_word and "à" <= character <= "ǜ":  # GBK has the accents of pinyin
            yield 1
            continue
        if not any(low <= code <= high for low, high in common):
            credit = 0.2
        elif "가" <= character <= "힣":
            credit = 1 if _FREQUENT.matches(character) else 0.6
        else:
            credit = 1 if _FREQUENT.matches(character) or _SURNAME.matches(character) else 0.85
        yield credit - 0.6 if in_latin_word and character.isalpha() else credit


def _double_byte(codec: str, *common: tuple[int, int]) -> Callable[[str], Iterator[float]]:
    return partial(_east_asian_credits, codec, common)


# Each code page's name for users, and the credit that it gives each character of a text.
_CODE_PAGES: dict[str, tuple[str, Callable[[str], Iterator[float]]]] = {
    "cp1252": ("cp1252", _latin_credits),
    "gb18030": (
        "GBK",
        _double_byte("gb18030", (0xB0A1, 0xD7F9), (0xA1A1, 0xA1BF), (0xA3A1, 0xA3FE)),
    ),
    "cp950": ("Big5", _double_byte("cp950", (0xA440, 0xC67E), (0xA140, 0xA17E), (0xA2AF, 0xA343))),
    "cp932": ("Shift-JIS", _double_byte("cp932", (0x889F, 0x9872), (0x8140, 0x8396))),
    "cp949": ("EUC-KR", _double_byte("cp949", (0xB0A1, 0xC8FE), (0xA1A1, 0xA1BF))),
    "cp1251": ("cp1251", _cyrillic_credits),
    "mac_roman": ("Mac Roman", _latin_credits),
    "cp1250": ("cp1250", _latin_credits),
    "cp1254": ("cp1254", _latin_credits),
    "cp1253": ("cp1253", _greek_credits),
}
ENCODINGS = {codec: name for codec, (name, _) in _CODE_PAGES.items()}

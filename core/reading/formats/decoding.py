"""From bytes to text: a mark if there is one, then UTF-16, UTF-8, and the likeliest code page."""

import codecs
import re
from contextlib import suppress

from boardmix.core.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Each code page's name for users, and where it keeps its common characters and punctuation.
_CODE_PAGES = {
    "cp1252": ("cp1252", ()),
    "gb18030": ("GBK", ((0xB0A1, 0xD7F9), (0xA1A1, 0xA1BF), (0xA3A1, 0xA3FE))),
    "cp950": ("Big5", ((0xA440, 0xC67E), (0xA140, 0xA17E), (0xA2AF, 0xA343))),
    "cp932": ("Shift-JIS", ((0x889F, 0x9872), (0x8140, 0x8396))),
}
_SAMPLE = 4_000


def decode(file: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding if that was a guess."""
    encoding = encoding or _declared(data)
    if encoding:
        try:
            return data.decode(encoding).removeprefix("\ufeff"), ""
        except LookupError:
            raise InputError(
                f'There is no encoding "{encoding}". Try --encoding utf-8, gbk, big5 or cp1252.'
            ) from None
        except UnicodeError:
            raise InputError(
                f"{file} is damaged, or is not {encoding} text. "
                "Save it as .xlsx, or name another --encoding."
            ) from None
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError as error:
        _refuse_marred_utf8(file, data, error.start)
    candidates = []
    for codec in _CODE_PAGES:
        with suppress(UnicodeError):
            candidates.append((_plausibility(data.decode(codec), codec), codec))
    if not candidates:
        raise InputError(
            f"{file} is not a spreadsheet, or text in a known encoding. Try --encoding."
        )
    codec = max(candidates, key=lambda candidate: candidate[0])[1]
    return data.decode(codec), _CODE_PAGES[codec][0]


def _refuse_marred_utf8(file: str, data: bytes, at: int) -> None:
    """One bad byte must not turn every other name into the letters of a code page."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - bad > 4 * bad:
        row = len((data[:at] + b".").splitlines())
        raise InputError(
            f"{file}, row {row} has a damaged character, in a file that is otherwise UTF-8. "
            "Type that row again, or name the --encoding."
        )


def _declared(data: bytes) -> str | None:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    start = data[:_SAMPLE]
    if b"\0" in start.rstrip(b"\0") or b"\n\0" in start[-2:]:
        # Separators and line ends are ASCII in any language, and show which byte comes first.
        def separators(codec: str) -> int:
            return len(re.findall("[\n\r\t,;]", start.decode(codec, "ignore")))

        codec = max(("utf-16-le", "utf-16-be"), key=separators)
        if 2 * separators(codec) > start.count(b"\n"):  # not just a stray NUL beside a comma
            return codec
    return None


def _plausibility(text: str, codec: str) -> float:
    """The mean credit of the characters beyond ASCII, each judged with its neighbours."""
    credits = []
    for found in re.finditer("[^\0-\x7f]", text):
        character, at = found[0], found.start()
        beside = text[max(0, at - 1) : at] + text[at + 1 : at + 2]
        in_latin_word = re.search("[A-Za-z]", beside) is not None
        if codec == "cp1252":
            is_common = character.isalpha() or character in "\xa0’‘“”–—€£°·"
            credits.append(is_common * (1 if in_latin_word else 0.8 if beside.isascii() else 0.1))
        elif in_latin_word and "à" <= character <= "ǜ":  # GBK has the accents of pinyin
            credits.append(1)
        else:
            code = int.from_bytes(character.encode(codec, "replace"), "big")
            is_common = any(low <= code <= high for low, high in _CODE_PAGES[codec][1])
            credits.append(
                (1 if is_common else 0.2) - 0.6 * (in_latin_word and character.isalpha())
            )
        if len(credits) == _SAMPLE:
            break
    return sum(credits) / max(1, len(credits))

"""From bytes to text: a mark if there is one, then UTF-16, UTF-8, and the likeliest code page."""

import codecs
import re
import unicodedata
from contextlib import suppress

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.reading.formats.code_pages import likely_encodings
from boardmix.core.reading.sheets import Encoding

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_STATED = re.compile(
    rb"""<(?:meta|\?xml)\b[^>]*?(?:charset|encoding)=["']?([\w-]+)""", re.IGNORECASE
)
# Pages that name one of these are written in its larger successor.
_MEANT = {"gb2312": "gb18030", "gbk": "gb18030", "iso8859-1": "cp1252", "euc_kr": "cp949"}
_SAMPLE = 4_000
_MOST_BY_CHANCE = 50  # different names in GBK that could all happen to be valid UTF-8


def decode(file: str, data: bytes, encoding: str | None) -> tuple[str, tuple[Encoding, ...]]:
    """Gives the text, and if its encoding was a guess, that guess and any close rivals."""
    encoding = encoding or _declared(data)
    if encoding:
        try:
            return data.decode(encoding).removeprefix("\ufeff"), ()
        except LookupError:
            raise InputError(
                Phrase.of(
                    'There is no encoding "{encoding}". Try --encoding utf-8, gbk, big5 or cp1252.',
                    encoding=encoding,
                )
            ) from None
        except UnicodeError:
            raise InputError(
                Phrase.of(
                    "{file} is damaged, or is not {encoding} text. "
                    "Save it as .xlsx, or name another --encoding.",
                    file=file,
                    encoding=encoding,
                )
            ) from None
    try:
        if not _is_utf8_by_chance(text := data.decode("utf-8")):
            return text, ()
    except UnicodeDecodeError as error:
        _refuse_marred_utf8(file, data, error.start)
    if stated := _STATED.search(data[:_SAMPLE]):
        with suppress(LookupError, UnicodeError):
            codec = codecs.lookup(stated[1].decode()).name
            return data.decode(_MEANT.get(codec, codec)), ()
    guesses = likely_encodings(data)
    return data.decode(guesses[0].codec), guesses


def _is_utf8_by_chance(text: str) -> bool:
    """Tells of a few Chinese names in GBK that are also valid UTF-8, as jumbles of alphabets."""
    runs = set(re.findall("[^\0-\x7f]+", text)) if len(text) < 50 * _SAMPLE else set()
    return 0 < len(runs) <= _MOST_BY_CHANCE and all(
        max(run) < "\u0800"
        and any(map(str.isalpha, run))
        and not re.search(f"[A-Za-z]{re.escape(run)}|{re.escape(run)}[A-Za-z]", text)
        and len({unicodedata.name(one, "").partition(" ")[0] for one in run}) == len(run) > 1
        for run in runs
    )


def _refuse_marred_utf8(file: str, data: bytes, at: int) -> None:
    """Refuses UTF-8 with a few bad bytes, which as a code page would garble every other name."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - bad > 4 * bad:
        row = len((data[:at] + b".").splitlines())
        raise InputError(
            Phrase.of(
                "{file}, row {row} has a damaged character, in a file that is otherwise UTF-8. "
                "Type that row again, or name the --encoding.",
                file=file,
                row=row,
            )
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

"""Cleaning, comparing and listing what people type."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal

from boardmix.core.language.phrases import Phrase

Noun = Literal["column", "group", "name", "person", "session", "way"]

# Control characters break a workbook or a terminal; the rest are invisible and split equal names.
_UNPRINTABLE = re.compile(
    "\x1b\\[[0-9;]*m|"
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufffe\uffff]"
)
_IDEOGRAPH = "[\u3040-\u30ff\u3400-\u9fff]"
_GAP_IN_CHINESE = re.compile(f"(?<={_IDEOGRAPH}) (?={_IDEOGRAPH})")


@lru_cache(maxsize=16_384)
def tidy(text: str) -> str:
    """One printable line, with single spaces."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text))
    return " ".join(text.split())


@lru_cache(maxsize=16_384)
def fold(text: str) -> str:
    """A key under which case, width and stray spaces make no difference."""
    if text.isascii():
        return tidy(text).lower()
    return _GAP_IN_CHINESE.sub("", tidy(unicodedata.normalize("NFKC", text)).casefold())


def has_chinese(text: str) -> bool:
    return not text.isascii() and re.search(_IDEOGRAPH, text) is not None


def nearest(word: str, choices: Iterable[str]) -> str | None:
    by_key = {fold(choice): choice for choice in choices}
    near = difflib.get_close_matches(fold(word), by_key, n=1, cutoff=0.5)
    near = near or [key for key in by_key if fold(word) and fold(word) in key]
    return by_key[near[0]] if near else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or nothing if none is near."""
    near = nearest(word, choices)
    return Phrase.of(' Did you mean "{name}"?', name=near) if near else ""


def listed(items: Iterable[object], most: int = 8) -> Phrase:
    """The first few items, and how many more there are."""
    words = list(items)
    shown, total = Phrase.joined(words[:most], Phrase.of(", ")), len(words)
    if total <= most:
        return shown
    return Phrase.of("{items} and {count} more", items=shown, count=total - most, total=total)


def listed_names(names: Iterable[object], most: int = 8) -> Phrase:
    """Lists people as `listed` does things. Chinese counts the two with different words."""
    words = list(names)
    shown, total = listed(words[:most], most), len(words)
    if total <= most:
        return shown
    return Phrase.of("{names} and {count} more", names=shown, count=total - most, total=total)


def quoted(text: object) -> Phrase:
    return Phrase.of('"{text}"', text=text)


def counted(number: int, noun: Noun) -> Phrase:
    """Puts a number with its noun, such as "3 groups"."""
    match noun:
        case "column":
            return Phrase.plural("{count:,} column", "{count:,} columns", number)
        case "group":
            return Phrase.plural("{count:,} group", "{count:,} groups", number)
        case "name":
            return Phrase.plural("{count:,} name", "{count:,} names", number)
        case "person":
            return Phrase.plural("{count:,} person", "{count:,} people", number)
        case "session":
            return Phrase.plural("{count:,} session", "{count:,} sessions", number)
        case "way":
            return Phrase.plural("{count:,} way", "{count:,} ways", number)


def spans(numbers: Sequence[int]) -> str:
    """1, 2, 3, 5 as "1-3, 5"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(low) if low == high else f"{low}-{high}" for low, high in runs)


def figure(value: float) -> str:
    """1269.6 or 3060: no more decimals than it has, up to two."""
    return f"{value:.2f}".rstrip("0").rstrip(".")


def percent(share: float) -> str:
    """Writes a share with one decimal, and never rounds something down to nothing."""
    return "<0.1%" if 0 < share < 0.0005 else f"{share:.1%}"

"""Several names in one line or cell, as people type them."""

import re
from collections.abc import Sequence

from boardmix.core.language.text import has_chinese
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.texts.likeness import is_full_name
from boardmix.core.reading.texts.titles import is_title

# Every repeat is bounded, so that a search of a long line takes time in proportion to its length.
ADDRESS = r"[^\s<>()\[\],;:，；、\"@]{1,64}@[\w.-]{1,100}\w"
BRACKETED_ADDRESS = re.compile(rf"[<(（\[] ?(?:mailto:)?({ADDRESS})(?:<[^<>]{{0,200}}>)? ?[>)）\]]")
BULLET = re.compile(r"^(?:[(（]?\d{1,4}[.)）、．](?!\d)|\d{1,4}(?= )|[-–*>](?= )|[•·▪●○◦①-⑳])\s*")
_SEPARATOR = re.compile(r"[;；、，|\n](?![^(（)）]{0,100}[)）])")  # outside brackets
_BETWEEN_COMMAS = re.compile(r'(?:"[^"]{0,200}"|\([^()]{0,200}\)|[^,])+')
_SUFFIX = Term("name.suffix")


def split_names(line: str) -> list[str]:
    """Gives the names in a line or cell. With semicolons or addresses, a comma is in a name."""
    pieces = [piece.strip() for piece in _SEPARATOR.split(line) if piece.strip()]
    names = []
    for piece in pieces:
        if is_surname_first(piece) and (len(pieces) > 1 or BRACKETED_ADDRESS.search(piece)):
            names.append(piece)
        else:
            names += _between_commas(piece)
    return [part for name in names for part in _between_spaces(BULLET.sub("", name)) if part]


def is_surname_first(line: str) -> bool:
    """Tells of one name such as "Arden, Ada" or "van Dam, Bo"."""
    parts = [part.strip() for part in BRACKETED_ADDRESS.sub("", line).split(",")]
    if len(parts) != 2 or has_chinese(line) or ";" in parts[1]:
        return False
    is_worded = all(re.fullmatch(r"[^\W\d][^\d@]*", part) for part in parts)
    return is_worded and not all(map(is_full_name, parts)) and not is_title(parts[1])


def _between_commas(text: str) -> list[str]:
    parts = [part.strip() for part in _BETWEEN_COMMAS.findall(text)]
    if len(parts) > 1 and not is_title(parts[-1]):
        parts[-1:] = re.split(r"(?:^| )(?:and|&) ", parts[-1], maxsplit=1)
    names: list[list[str]] = []
    has_addresses = len(BRACKETED_ADDRESS.findall(text)) > 1
    for part in parts:
        # In "Arden, Ada <a@x.org>, Birk, Bo <b@x.org>" only the addresses end a name.
        is_open = has_addresses and names and len(names[-1]) == 1 and _is_one_word(names[-1][0])
        if is_open or (names and _SUFFIX.matches(BRACKETED_ADDRESS.sub("", part))):
            names[-1].append(part)
        else:
            names.append([part])
    return [", ".join(name) for name in names]


def _is_one_word(text: str) -> bool:
    return "@" not in text and " " not in text


def _between_spaces(text: str) -> Sequence[str]:
    """Splits addresses, or Chinese names. But "王 伟" is one name, spaced to line up."""
    if "@" in text and all(re.fullmatch(ADDRESS, part) for part in text.split()):
        return text.split()
    if not re.fullmatch(r"[\u3400-\u9fff ·。]+", text):
        return [text]
    joined = re.sub(r"(?<!\S)(\S) (\S)(?!\S)", r"\1\2", text.rstrip("。")).split()
    are_names = all(len(part) > 1 for part in joined) and sum(map(len, joined)) > 4
    return joined if are_names or all(map(is_full_name, joined)) else [text.rstrip("。")]

"""What a terminal sends, as the user meant it."""

import os
import re
import unicodedata
from pathlib import Path
from urllib.parse import urlparse

# What a Chinese input method sends for [, ] and /. Unicode knows the other full-width forms.
_PUNCTUATION = str.maketrans("【】「」、", "[][]/")


def half_width(character: str) -> str:
    """The key that was pressed for this character, if a Chinese input method was on."""
    if unicodedata.east_asian_width(character) == "F":
        return unicodedata.normalize("NFKC", character)
    return character.translate(_PUNCTUATION)


def typed_path(text: str) -> Path:
    """A path that was typed, pasted, or dropped on the terminal.

    Windows and Linux put quotation marks around it, PowerShell adds `& `, a Mac escapes with
    backslashes, and some file managers give a URL.
    """
    text = re.sub(r"^& (?=['\"])", "", text.strip())
    if len(text) > 1 and text[0] + text[-1] in ('""', "''", "“”"):
        text = text[1:-1].replace("'\\''", "'")
    elif text.startswith("file://"):
        from urllib.request import url2pathname  # slow to import, and rarely needed

        text = url2pathname(urlparse(text).path)
    elif os.sep != "\\" and not os.path.lexists(text):
        text = re.sub(r"\\(.)", r"\1", text)
    return Path(os.path.expanduser(text))  # noqa: PTH111 - Path's raises on ~typo


def dropped_file(pasted: str) -> Path | None:
    """The path, if that is all that was pasted. A terminal pastes it when a file is dropped."""
    if len(pasted.strip().splitlines()) != 1:
        return None
    path = typed_path(pasted)
    return path if path.is_absolute() or os.path.lexists(path) else None

"""What a terminal sends, as the user meant it."""

import os
import re
import unicodedata
from pathlib import Path
from urllib.parse import urlparse

from textual.binding import Binding
from textual.events import Key

# What a Chinese input method sends for [, ] and /. Unicode knows the other full-width forms.
_PUNCTUATION = str.maketrans("【】「」、", "[][]/")


def plain_key(character: str) -> Key | None:
    """Gives the key that was pressed, if a Chinese input method turned it into this character."""
    plain = character.translate(_PUNCTUATION)
    if unicodedata.east_asian_width(character) == "F":
        plain = unicodedata.normalize("NFKC", character)
    if plain == character or len(plain) > 1:
        return None
    # A binding turns a character into its key's name, but for the two that separate its keys.
    spelt = {",": "comma", " ": "space"}.get(plain, plain)
    (binding,) = Binding.make_bindings([(spelt, "")])
    return Key(binding.key, plain)


def typed_path(text: str) -> Path:
    """Reads a path that was typed, pasted, or dropped on the terminal.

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
    """Gives the path, if that is all that was pasted, as when a file is dropped on a terminal."""
    if len(pasted.strip().splitlines()) != 1:
        return None
    path = typed_path(pasted)
    return path if path.is_absolute() or os.path.lexists(path) else None

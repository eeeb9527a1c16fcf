"""The language that both front ends speak: the one chosen, or else the system's."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from boardmix.core.language.catalogues import LANGUAGES, Language
from boardmix.core.language.phrases import Phrase, spoken

_chosen: Language | None = None


def current_language() -> Language:
    global _chosen
    _chosen = _chosen or system_language()
    return _chosen


def switch_language(language: Language | None) -> None:
    """From now on speak this language, or with None the system's."""
    global _chosen
    _chosen = language


def tr(english: str, /, **fields: object) -> str:
    """A sentence in the current language. Its English must be a literal at the call."""
    return shown(Phrase.of(english, **fields))


def shown(value: object) -> str:
    """A phrase in the current language, and anything else as it is."""
    return spoken(value, current_language())


def system_language() -> Language:
    """The first of the user's preferred languages that boardmix speaks, or else English."""
    for tag in _preferred():
        parts = re.split("[-_]", re.split("[.@]", tag)[0])
        for language in (f"{parts[0].lower()}_{parts[-1].upper()}", parts[0].lower()):
            if language in LANGUAGES:
                return language
    return "en"


def _preferred() -> Iterator[str]:
    """Tags such as zh_CN.UTF-8 or zh-Hans-CN. As in gettext, the first variable set wins."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            yield from value.split(":")
            return
    if sys.platform == "win32":
        import ctypes
        import locale

        # The display language. `locale.getlocale` gives the regional format, which may differ.
        yield locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    elif sys.platform == "darwin":
        import plistlib

        with suppress(OSError, ValueError):
            settings = Path.home() / "Library/Preferences/.GlobalPreferences.plist"
            yield from plistlib.loads(settings.read_bytes()).get("AppleLanguages", ())

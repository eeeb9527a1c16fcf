"""What the operating system says of its user: the language to speak, and the paper to print on.

The standard `locale` module answers neither question on Windows or on a Mac, so each is asked in
its own way. A variable of the environment goes first on all of them.
"""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from boardmix.core.language.catalogues import LANGUAGES, Language

_LETTER_REGIONS = re.compile("BZ|CA|CL|CO|CR|GT|MX|NI|PA|PH|PR|SV|US|VE")
_WINDOWS_USER, _WINDOWS_PAPER = 0x400, 0x100A  # LOCALE_USER_DEFAULT, LOCALE_IPAPERSIZE
_WINDOWS_LETTER = "1"


def system_language() -> Language:
    """Gives the first of the user's preferred languages that boardmix speaks, or else English."""
    for tag in _preferred_languages():
        parts = re.split("[-_]", re.split("[.@]", tag)[0])
        for language in (f"{parts[0].lower()}_{parts[-1].upper()}", parts[0].lower()):
            if language in LANGUAGES:
                return language
    return "en"


def uses_letter_paper() -> bool:
    """Tells whether the user's region prints on Letter, and not on A4."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_PAPER")
    if not locale and sys.platform == "win32":
        import ctypes

        code = ctypes.create_unicode_buffer(8)
        ctypes.windll.kernel32.GetLocaleInfoW(_WINDOWS_USER, _WINDOWS_PAPER, code, len(code))
        return code.value == _WINDOWS_LETTER
    # A Mac's own setting goes before LANG, which its terminal may set to en_US in any country.
    locale = locale or str(_mac_settings().get("AppleLocale", "")) or os.environ.get("LANG", "")
    # A Mac in English but set to Britain says en_US@rg=gbzzzz.
    region = re.search("rg=([a-z]{2})", locale) or re.search("[_-]([A-Za-z]{2})(?:[.@]|$)", locale)
    return bool(region and _LETTER_REGIONS.fullmatch(region[1].upper()))


def _preferred_languages() -> Iterator[str]:
    """Gives tags such as zh_CN.UTF-8 or zh-Hans-CN. As in gettext, the first variable set wins."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            yield from value.split(":")
            return
    if sys.platform == "win32":
        import ctypes
        import locale

        # The display language. `locale.getlocale` gives the regional format, which may differ.
        yield locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    yield from _mac_settings().get("AppleLanguages", ())


def _mac_settings() -> dict[str, Any]:
    """Reads the user's global preferences on a Mac. Anywhere else there are none."""
    if sys.platform == "darwin":
        import plistlib

        with suppress(OSError, ValueError):
            settings = Path.home() / "Library/Preferences/.GlobalPreferences.plist"
            return dict(plistlib.loads(settings.read_bytes()))
    return {}

"""The sheet of paper: A4, or Letter where the system's region uses it. Lengths are in points."""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 32, 58, 42
_SLACK = 0.97  # programs and printers round rows differently, and one too many would spill over
_LETTER_REGIONS = re.compile("BZ|CA|CL|CO|CR|GT|MX|NI|PA|PH|PR|SV|US|VE")
_WINDOWS_USER, _WINDOWS_PAPER = 0x400, 0x100A  # LOCALE_USER_DEFAULT, LOCALE_IPAPERSIZE


class Paper(NamedTuple):
    """`code` is the number by which a workbook, and Windows, know it."""

    code: int
    short: int
    long: int

    def area(self, landscape: bool) -> tuple[float, float]:
        """The width and height that rows and columns may fill."""
        across, down = (self.long, self.short) if landscape else (self.short, self.long)
        return across - 2 * SIDE_MARGIN, (down - TOP_MARGIN - BOTTOM_MARGIN) * _SLACK


A4, LETTER = Paper(9, 595, 842), Paper(1, 612, 792)


def system_paper() -> Paper:
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_PAPER")
    if not locale and sys.platform == "win32":
        import ctypes

        code = ctypes.create_unicode_buffer(8)
        ctypes.windll.kernel32.GetLocaleInfoW(_WINDOWS_USER, _WINDOWS_PAPER, code, len(code))
        return LETTER if code.value == str(LETTER.code) else A4
    locale = locale or _mac_locale() or os.environ.get("LANG", "")
    # A Mac in English but set to Britain says en_US@rg=gbzzzz.
    region = re.search("rg=([a-z]{2})", locale) or re.search("[_-]([A-Za-z]{2})(?:[.@]|$)", locale)
    return LETTER if region and _LETTER_REGIONS.fullmatch(region[1].upper()) else A4


def _mac_locale() -> str:
    """It goes before LANG, which a Mac's terminal may set to en_US in any country."""
    if sys.platform == "darwin":
        import plistlib

        with suppress(OSError, ValueError):
            settings = Path.home() / "Library/Preferences/.GlobalPreferences.plist"
            return str(plistlib.loads(settings.read_bytes()).get("AppleLocale", ""))
    return ""

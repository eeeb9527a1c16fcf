"""Knowing a handout, which is made from a plan and can never be read back as one."""

import zlib
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from boardmix.core.layout import HANDOUT_CATEGORY

_LONGEST_PROPERTIES = 100_000  # bytes


def is_handout(file: Path | IO[bytes]) -> bool:
    """Tells whether boardmix wrote this file as a handout. Saving it in Excel keeps the sign."""
    try:
        with ZipFile(file) as package, package.open("docProps/core.xml") as properties:
            return f">{HANDOUT_CATEGORY}<".encode() in properties.read(_LONGEST_PROPERTIES)
    except (OSError, KeyError, BadZipFile, RuntimeError, EOFError, zlib.error):
        return False

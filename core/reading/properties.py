"""What boardmix notes in a workbook's properties, where it can be read without the sheets."""

import re
import zlib
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from boardmix.core.layout import HANDOUT_CATEGORY

_LONGEST_PROPERTIES = 100_000  # bytes


def is_handout(file: Path | IO[bytes]) -> bool:
    """Tells whether boardmix wrote this file as a handout, which can never be read as a plan."""
    return property_of(file, "category") == HANDOUT_CATEGORY


def property_of(file: Path | IO[bytes], name: str) -> str:
    """Gives one of a workbook's core properties, or nothing if it or the workbook is not there."""
    try:
        with ZipFile(file) as package, package.open("docProps/core.xml") as properties:
            xml = properties.read(_LONGEST_PROPERTIES).decode(errors="replace")
    except (OSError, KeyError, ValueError, BadZipFile, RuntimeError, EOFError, zlib.error):
        return ""
    found = re.search(rf"<(?:\w+:)?{name}\b[^<>]*>([^<]*)<", xml)
    return found[1] if found else ""

"""The binary parts of an .xlsb file. The record numbers are those of [MS-XLSB]."""

import struct
from collections.abc import Iterator, Mapping

from boardmix.core.reading.formats.calamine import Scan
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, is_code_format

_ROW, _BLANK_CELL, _LAST_CELL = 0, 1, 11
_FORMAT, _STYLE, _SHEET, _CELL_STYLES = 44, 47, 156, 617
_ZERO_HEIGHT = 0x10


def tabs(workbook: bytearray) -> Iterator[tuple[str, str]]:
    """Gives each sheet's name, and the ID of its relationship."""
    for kind, body, _ in _records(workbook):
        if kind == _SHEET:
            key = _string(body, 8)
            yield _string(body, 12 + 2 * len(key)), key


def code_formats(styles: bytearray) -> dict[int, str]:
    """Finds the cell styles that show a number as a code, with their formats."""
    formats = {}
    used: list[str] = []
    for kind, body, _ in _records(styles):
        if kind == _FORMAT:
            formats[struct.unpack_from("<H", body)[0]] = _string(body, 2)
        elif kind == _CELL_STYLES:
            used.clear()  # those before are named styles
        elif kind == _STYLE:
            used.append(formats.get(struct.unpack_from("<H", body, 2)[0], ""))
    return {style: text for style, text in enumerate(used) if is_code_format(text)}


def trimmed(sheet: bytearray, formats: Mapping[int, str], scan: Scan) -> bytes:
    """Drops a sheet's cells past the limits, and notes hidden rows and formats in `scan`."""
    kept, number = bytearray(), 0
    for kind, body, whole in _records(sheet):
        if kind == _ROW:
            row, _, height, _, flags = struct.unpack_from("<IIHBB", body)
            number = row + 1
            if flags & _ZERO_HEIGHT or not height:
                scan.hidden_rows.add(number)
        elif kind <= _LAST_CELL:
            column, style = struct.unpack_from("<IH", body)
            if number > LAST_ROW or column >= LAST_COLUMN:
                scan.is_cut |= kind != _BLANK_CELL
                continue
            if style in formats:
                scan.formats[number, column] = formats[style]
        kept += whole
    return bytes(kept)


def _records(part: bytearray) -> Iterator[tuple[int, memoryview, memoryview]]:
    """Gives each record's kind, its body, and all its bytes."""
    view, at = memoryview(part), 0
    while at < len(view):
        kind, sized = _number(view, at)
        size, body = _number(view, sized)
        yield kind, view[body : body + size], view[at : body + size]
        at = body + size


def _number(view: memoryview, at: int) -> tuple[int, int]:
    """Reads a number of seven bits a byte, and says where it ends."""
    value = 0
    for place in range(4):
        value |= (view[at + place] & 0x7F) << 7 * place
        if view[at + place] < 0x80:
            break
    return value, at + place + 1


def _string(body: memoryview, at: int) -> str:
    (length,) = struct.unpack_from("<i", body, at)
    return bytes(body[at + 4 : at + 4 + 2 * max(0, length)]).decode("utf-16-le", "replace")

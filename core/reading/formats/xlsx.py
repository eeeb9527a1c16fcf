"""The XML parts of an .xlsx file."""

import html
import re
from collections.abc import Collection, Iterator, Mapping
from xml.etree import ElementTree

from boardmix.core.reading.formats.calamine import Scan
from boardmix.core.reading.sheets import LAST_ROW, Markings, is_code_format

_ROW = re.compile(rb"<(?:\w+:)?row\b([^<>]*)>")
_ROW_NUMBER = re.compile(rb"""\br=["'](\d+)""")
_HIDDEN = re.compile(rb"""\bhidden=["'](?:1|true)|\bht=["']0(?:\.0*)?["']""")
_CELL = re.compile(rb"<(?:\w+:)?c ([^<>]*)>")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d+)""")
_END_OF_ROWS = re.compile(rb"</(?:\w+:)?sheetData>")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is)>")
_FORMULA = re.compile(
    rb"<(?:\w+:)?c ([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>([^<]*)</[^<>]*>)\s*(<(?:\w+:)?v>[^<])?"
)
_KIND = re.compile(rb"""\bt=["'](\w+)""")
_ERROR = re.compile(rb"""t=["']e["']""")
_COMMENT = re.compile(rb"""<(?:\w+:)?comment [^<>]*?\bref=["']([A-Z]{1,3})(\d+)""")
# Column IA, the first past LAST_COLUMN, and beyond.
_FAR_COLUMN = rb""" r=["'](?:[I-Z][A-Z]|[A-Z]{3})\d"""
_FAR_CELL = re.compile(
    rb"<((?:\w+:)?c)(?= )[^<>]*?" + _FAR_COLUMN + rb"[^<>]*?(?:/>|>(?:(?!<\1 ).)*?</\1>)", re.DOTALL
)


def tabs(workbook: bytearray) -> Iterator[tuple[str, str]]:
    """Gives each sheet's name, and the ID of its relationship."""
    for tab in ElementTree.fromstring(workbook).iterfind(".//{*}sheet"):
        for attribute, value in tab.attrib.items():
            if attribute.endswith("}id"):
                yield tab.attrib["name"], value


def code_formats(styles: bytearray) -> dict[int, str]:
    """Finds the cell styles that show a number as a code, with their formats."""
    if b"00" not in styles:
        return {}
    root = ElementTree.fromstring(styles)
    formats = {
        entry.get("numFmtId"): text
        for entry in root.iterfind("{*}numFmts/{*}numFmt")
        if is_code_format(text := entry.get("formatCode", ""))
    }
    used = (style.get("numFmtId") for style in root.iterfind("{*}cellXfs/{*}xf"))
    return {style: formats[key] for style, key in enumerate(used) if key in formats}


def struck_styles(styles: bytearray) -> set[int]:
    """Finds the cell styles whose font is struck through."""
    if b"strike" not in styles:
        return set()
    root = ElementTree.fromstring(styles)
    fonts = {
        str(number)
        for number, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if is_struck_font(font)
    }
    used = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    return {number for number, style in used if style.get("fontId") in fonts}


def is_struck_font(font: ElementTree.Element) -> bool:
    return any(line.get("val", "1") in ("1", "true") for line in font.iterfind("{*}strike"))


def markings_in(xml: bytes, struck: Collection[int], comments: bytes) -> Markings:
    """Finds a sheet's struck cells, comments, errors, and formulas that have no result."""
    found = Markings({spot for spot, _ in _styled(xml, struck)})
    found.comments = set(map(spot_of, _COMMENT.finditer(comments)))
    for cell in _CELL.finditer(xml) if _ERROR.search(xml) else ():
        if _ERROR.search(cell[1]) and (address := _ADDRESS.search(cell[1])):
            found.formulas[spot_of(address)] = ""
    for cell in _FORMULA.finditer(xml) if b"</f>" in xml or b":f>" in xml else ():
        kind = stated[1] if (stated := _KIND.search(cell[1])) else b""
        has_result = kind == b"str" or (cell[3] and kind != b"e")  # a text may be empty
        if not has_result and (address := _ADDRESS.search(cell[1])):
            formula = html.unescape((cell[2] or b"").decode(errors="replace"))
            found.formulas[spot_of(address)] = formula and f"={formula}"
    return found


def _styled(
    xml: bytes | bytearray, styles: Collection[int]
) -> Iterator[tuple[tuple[int, int], int]]:
    for cell in _CELL.finditer(xml) if styles else ():
        style = _STYLE.search(cell[1])
        if style and int(style[1]) in styles and (address := _ADDRESS.search(cell[1])):
            yield spot_of(address), int(style[1])


def spot_of(address: re.Match[bytes]) -> tuple[int, int]:
    """Gives the row's number and the column from 0, of a match of a cell's letters and digits."""
    letters = enumerate(reversed(address[1]))
    column = sum((letter - ord("A") + 1) * 26**place for place, letter in letters) - 1
    return int(address[2]), column


def trimmed(xml: bytearray, formats: Mapping[int, str], scan: Scan) -> bytes:
    """Drops a sheet's cells past the limits, and notes hidden rows and formats in `scan`."""
    number = 0
    cut = None
    for row in _ROW.finditer(xml):
        stated = _ROW_NUMBER.search(row[1])
        number = int(stated[1]) if stated else number + 1
        if number > LAST_ROW:
            cut = row.start()
            break
        if _HIDDEN.search(row[1]):
            scan.hidden_rows.add(number)
    if cut is not None:
        end = _END_OF_ROWS.search(xml, xml.rfind(b"sheetData>") - 16)
        assert end
        scan.is_cut = _VALUE.search(xml, cut, end.start()) is not None
        xml = xml[:cut] + xml[end.start() :]

    scan.formats = {spot: formats[style] for spot, style in _styled(xml, formats)}

    def drop(cell: re.Match[bytes]) -> bytes:
        scan.is_cut |= _VALUE.search(cell[0]) is not None
        return b""

    return _FAR_CELL.sub(drop, xml) if re.search(_FAR_COLUMN, xml) else bytes(xml)

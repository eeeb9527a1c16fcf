"""What an .xlsx file holds besides its values, and a slim copy of it from which to take those."""

import base64
import html
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from xml.etree.ElementTree import ParseError

from boardmix.core.reading.formats.package import Package
from boardmix.core.reading.formats.xlsx import tabs
from boardmix.core.reading.sheets import Book

Spot = tuple[int, int]  # a row and a column, both from 1

# The ID that our packer gives to a relationship. Any other program that saves numbers them anew.
_PACKED_MARK = "rIdStrings"

_TAG = rb"<(?:\w{1,9}:)?"
_ADDRESS = rb"""=["']([A-Z]{1,3})(\d{1,7})"""
_FORMULA = re.compile(_TAG + rb"c (?=[^<>]*?\br" + _ADDRESS + rb")[^<>]*>\s*" + _TAG + rb"f\b")
_LINK = re.compile(_TAG + rb"hyperlink [^<>]*?\bref" + _ADDRESS)
_COMMENT = re.compile(_TAG + rb"comment [^<>]*?\bref" + _ADDRESS)
_HIDDEN = re.compile(_TAG + rb"""(?:col|row) [^<>]*?\bhidden=["'](?:1|true)""")
_MARGIN = re.compile(_TAG + rb"odd(Header|Footer)[^<>]*>([^<]*)")
_SHAPE = re.compile(_TAG + rb"(?:sp|cxnSp)[ >]")
_PICTURE = re.compile(_TAG + rb"pic[ >]")
_SPARKLINE = re.compile(_TAG + rb"sparkline[ >]")
_NEWER_RULE = re.compile(rb"<x14:(?:dataValidation|cfRule)[ >]")
_SHOWN_STYLE = re.compile(_TAG + rb"""xf [^<>]*?\bnumFmtId=["'](?!0["']|49["'])(\d+)""")
_PLAIN_FORMAT = re.compile(rb"""numFmtId=["'](\d+)["'] formatCode=["'](?:General|@)["']""")
_AREA = re.compile(
    _TAG + rb"(?:mergeCell|hyperlink) [^<>]*?\bref" + _ADDRESS + rb":([A-Z]{1,3})(\d{1,7})[^<>]*/>"
)
# What may be attached to a sheet, by the kind of its relationship.
_ATTACHED = {
    "pivotTable": "pivot table",
    "table": "table",
    "image": "picture",
    "oleObject": "object",
    "package": "object",
    "ctrlProp": "object",
    "control": "object",
    "slicer": "object",
}
_LARGEST_AREA = 20_000  # cells: openpyxl makes an object for each one that is merged or linked
# What a damaged part raises. The values can be read all the same if it is, say, only a picture.
DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, NotImplementedError)
_SPACE = "http://schemas.openxmlformats.org"
_NO_DRAWING = f'<wsDr xmlns="{_SPACE}/drawingml/2006/spreadsheetDrawing"/>'
_NO_CELLS = f'<worksheet xmlns="{_SPACE}/spreadsheetml/2006/main"><sheetData/></worksheet>'


@dataclass(frozen=True)
class SheetContents:
    """What a sheet has besides its values.

    `things` counts what lies on or around the cells, by kind, such as "picture".

    `margins` has the header's and the footer's parts, by place, such as "Header C".
    """

    formulas: Collection[Spot] = ()
    links: Collection[Spot] = ()
    comments: Collection[Spot] = ()
    has_hidden: bool = False
    things: Counter[str] = field(default_factory=Counter)
    margins: dict[str, str] = field(default_factory=dict)

    @property
    def has_marks(self) -> bool:
        """Tells whether any cell, row or column is more than its values and their looks."""
        return bool(self.formulas or self.links or self.comments or self.has_hidden)


class Contents:
    """Looks into a book's file. One that is no .xlsx has nothing to show."""

    def __init__(self, book: Book) -> None:
        self._parts: dict[str, str] = {}
        self._sheets: dict[str, SheetContents] = {}
        self.chart_sheets: list[str] = []
        self.is_xlsx = False
        if not book.content.startswith(b"PK\x03\x04"):
            return
        self._archive = zipfile.ZipFile(io.BytesIO(book.content))
        self._package = Package(self._archive)
        self._main = self._package.main_part or ""
        self.is_xlsx = self._main.endswith(".xml")
        links = self._package.links(self._main) if self.is_xlsx else {}
        for name, key in tabs(self._package.read(self._main)) if links else ():
            if key in links and links[key].kind != "worksheet":
                self.chart_sheets.append(name)
            elif key in links and links[key].part in self._package:
                self._parts[name] = links[key].part

    @property
    def is_as_packed(self) -> bool:
        """Tells whether boardmix was the last program to save the file."""
        return self.is_xlsx and _PACKED_MARK in self._package.links(self._main)

    @property
    def has_macros(self) -> bool:
        return bool(self._linked(self._main, "vbaProject")) if self.is_xlsx else False

    @cached_property
    def has_number_formats(self) -> bool:
        """Tells whether any style shows a number as other than plain or as text."""
        styles = self._joined(self._main, "styles") if self.is_xlsx else b""
        return not set(_SHOWN_STYLE.findall(styles)) <= set(_PLAIN_FORMAT.findall(styles))

    def of(self, tab: str) -> SheetContents:
        if tab not in self._sheets:
            part = self._parts.get(tab)
            self._sheets[tab] = self._scanned(part) if part else SheetContents()
        return self._sheets[tab]

    def slim_copy(self, kept: Collection[str]) -> str:
        """Copies the file with cells on only these sheets and with no drawings, in base 64."""
        replacements: dict[str, str | bytes] = {}
        for tab, part in self._parts.items():
            replacements |= dict.fromkeys(self._linked(part, "drawing"), _NO_DRAWING)
            if tab in kept:
                replacements[part] = _loadable(bytes(self._package.read(part)))
            else:
                replacements[part] = _NO_CELLS
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
            for name in dict.fromkeys(self._archive.namelist()):
                if not re.search("/(?:media|embeddings)/|vbaProject", name):
                    target.writestr(
                        name, replacements.get(name.lower()) or self._archive.read(name)
                    )
        return base64.b64encode(copy.getvalue()).decode()

    def _scanned(self, part: str) -> SheetContents:
        xml = bytes(self._package.read(part))
        # All but formulas and hidden rows stands before or after the cells, which are the bulk.
        tail = xml[xml.rfind(b"sheetData") :]
        has_formulas = b"</f>" in xml or b":f>" in xml
        return SheetContents(
            formulas=_spots(_FORMULA, xml) if has_formulas else (),
            links=_spots(_LINK, tail),
            comments=_spots(_COMMENT, self._joined(part, "comments")),
            has_hidden=b"hidden=" in xml and _HIDDEN.search(xml) is not None,
            things=self._things(part, tail),
            margins=_margins(tail),
        )

    def _things(self, part: str, tail: bytes) -> Counter[str]:
        kinds = (link.kind for link in self._package.links(part).values())
        things = Counter(_ATTACHED[kind] for kind in kinds if kind in _ATTACHED)
        for drawing in self._linked(part, "drawing"):
            xml = self._package.read(drawing)
            things["picture"] += len(_PICTURE.findall(xml))
            things["shape"] += len(_SHAPE.findall(xml))
            things["chart"] += len(self._linked(drawing, "chart", "chartEx"))
        for drawing in self._linked(part, "vmlDrawing"):  # a logo in the header
            things["picture"] += len(self._linked(drawing, "image"))
        things["picture"] += b"/richData/" in self._names and b' vm="' in self._package.read(part)
        things["chart"] += len(_SPARKLINE.findall(tail))
        things["newer rule"] += len(_NEWER_RULE.findall(tail))
        return +things

    @cached_property
    def _names(self) -> bytes:
        return " ".join(self._archive.namelist()).encode()

    def _linked(self, part: str, *kinds: str) -> list[str]:
        links = self._package.links(part).values()
        return [link.part for link in links if link.kind in kinds and link.part in self._package]

    def _joined(self, part: str, kind: str) -> bytes:
        return b"".join(map(self._package.read, self._linked(part, kind)))


def margin_words(text: str) -> str:
    """Gives the words of a header's or footer's part, less the codes that each program rewrites."""
    bare = re.sub(r'&"[^"&]*"|&K[0-9A-Za-z+-]{6}|&\d+|&\[\w+\]|&[A-Z]|_x000[aA]_', "", text)
    return " ".join(bare.replace("&&", "&").split())


def _margins(tail: bytes) -> dict[str, str]:
    found = {}
    for edge, content in _MARGIN.findall(tail):
        text = html.unescape(content.decode(errors="replace")).replace("&&", "＆")
        first, *pieces = re.split("&([LCR])", text)
        for place, part in (("C", first), *zip(pieces[::2], pieces[1::2], strict=True)):
            if words := margin_words(part.replace("＆", "&&")):
                found[f"{edge.decode()} {place}"] = words
    return found


def _spots(pattern: re.Pattern[bytes], xml: bytes) -> set[Spot]:
    return {(int(row), _column(letters)) for letters, row in pattern.findall(xml)}


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _loadable(sheet: bytes) -> bytes:
    """Spares openpyxl a vast merged range, and a header in which it takes "M&&Co" for two parts."""
    end = max(0, sheet.rfind(b"sheetData"))
    tail = _AREA.sub(_unless_vast, sheet[end:])
    return sheet[:end] + re.sub(b"&amp;&amp;(?=[LCR])", b"&amp;&amp; ", tail)


def _unless_vast(area: re.Match[bytes]) -> bytes:
    rows, columns = int(area[4]) - int(area[2]) + 1, _column(area[3]) - _column(area[1]) + 1
    return b"" if abs(rows * columns) > _LARGEST_AREA else bytes(area[0])

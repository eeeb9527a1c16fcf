"""Packing a workbook into its file, quickly and with its text in a table of shared strings.

openpyxl writes everything about a sheet but its plain cells. It is slow over those, and it writes
text inline, which Numbers and the iPhone's preview have been reported to show blank. So a page
keeps its plain cells in a `SheetData`, and they are put into the file that openpyxl has written,
beside any cells of openpyxl's own: formulas, dates, links and the like.

This is the only module that relies on what openpyxl does not document: a cell's `style_id`, a
sheet's `path`, and the layout of the file that it writes. If any is not as expected, openpyxl
writes every cell itself. That is slower, leaves the text inline, and saves a formula without its
last result, which a spreadsheet calculates on opening.
"""

import io
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import coordinate_to_tuple, get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from boardmix.core.writing.style import Look

Plain = str | int | float | None

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRINGS_PART, _STYLES_PART = "xl/sharedStrings.xml", "xl/styles.xml"
# The parts that must mention the strings: each one's closing tag, and the entry to put before it.
_MENTIONS = {
    "[Content_Types].xml": (
        "</Types>",
        f'<Override PartName="/{_STRINGS_PART}" ContentType="application/'
        'vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/>',
    ),
    "xl/_rels/workbook.xml.rels": (
        "</Relationships>",
        '<Relationship Id="rIdStrings" Target="sharedStrings.xml" Type="http://'
        'schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"/>',
    ),
}
_ROWS = re.compile("<sheetData ?/>|<sheetData>.*</sheetData>", re.DOTALL)
_DIMENSION = re.compile("<dimension [^>]*>")
# openpyxl escapes a header's line break, and LibreOffice would print the escape.
_ESCAPED_NEW_LINE = re.compile("(?<!_x005F)_x000a_")
_FONT = re.compile("(?<=<font>).*?(?=</font>)", re.DOTALL)
_FONT_PART = re.compile(r"<(\w+)[^>]*/>")
_FONT_ORDER = (
    *("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign"),
    *("sz", "color", "name", "family", "charset"),
)
_COMPRESSION = 4  # of 9: twice as quick as zlib's usual 6, for a file that is hardly larger


@dataclass
class SheetData:
    """What a sheet holds apart from openpyxl. Rows and columns count from 1.

    `cells[row][column]` is a value and the number of its style. `heights` are the rows', in
    points. `results` has, by row and column, what a formula gave when it was last calculated.
    """

    cells: dict[int, dict[int, tuple[Plain, int]]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    heights: dict[int, float] = field(default_factory=dict)
    results: dict[tuple[int, int], Plain] = field(default_factory=dict)


class _UnexpectedLayoutError(Exception):
    """The file that openpyxl wrote is not one to which cells can safely be added."""


class PackedWorkbook(Workbook):
    """A workbook whose sheets each have a `SheetData` as well."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet_data: dict[Worksheet, SheetData] = defaultdict(SheetData)
        self.looks: dict[int, Look] = {}
        self._style_numbers: dict[str | Look, int] = {}
        self._can_pack = True

    def style_number(self, style: str | Look) -> int:
        """Gives the number by which the file knows a style. `looks` leads back from it."""
        number = self._style_numbers.get(style)
        if number is None:
            look, sample = Look.of(style), Cell(self.worksheets[0], 1, 1)
            look.apply(sample)
            number = _style_id(sample) if self._can_pack else None
            if number is None:
                self._can_pack = False
                number = max(self.looks, default=0) + 1  # which now only leads to the look
            self._style_numbers[style] = number
            self.looks[number] = look
        return number

    def hand_over(self, sheet: Worksheet, row: int, column: int) -> Cell:
        """Gives openpyxl's own cell, which takes the place of any plain one at that address."""
        cell, plain = sheet.cell(row, column), self.sheet_data[sheet].cells
        assert isinstance(cell, Cell)
        if column in plain.get(row, ()):
            cell.value, style = plain[row].pop(column)
            self.looks[style].apply(cell)
            if isinstance(cell.value, str):
                cell.data_type = "s"
        return cell

    def save(self, filename: str | os.PathLike[str] | IO[bytes]) -> None:  # type: ignore[override]
        """Writes the file, with every sheet's plain cells in their places."""
        if self._can_pack:
            super().save(outline := io.BytesIO())
            with suppress(_UnexpectedLayoutError):
                self._pack(outline, filename)
                return
        self._hand_all_over()
        super().save(filename)

    def _pack(self, outline: IO[bytes], filename: str | os.PathLike[str] | IO[bytes]) -> None:
        """Adds the plain cells to what openpyxl wrote. Writes nothing if that is unexpected."""
        with ZipFile(outline) as source:
            parts = {name: source.read(name) for name in source.namelist()}
        sheets = {getattr(sheet, "path", "").lstrip("/"): sheet for sheet in self.worksheets}
        if _STRINGS_PART in parts or not parts.keys() >= {*sheets, *_MENTIONS, _STYLES_PART}:
            raise _UnexpectedLayoutError
        if not all(_ROWS.search(parts[name].decode()) for name in sheets):
            raise _UnexpectedLayoutError
        for name, (end, entry) in _MENTIONS.items():
            if end.encode() not in parts[name]:
                raise _UnexpectedLayoutError
            parts[name] = parts[name].replace(end.encode(), (entry + end).encode())
        parts[_STYLES_PART] = _with_sound_fonts(parts[_STYLES_PART].decode()).encode()
        strings: dict[str, int] = {}
        with ZipFile(filename, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as target:
            for name, part in parts.items():
                if name in sheets:
                    data = self.sheet_data[sheets[name]]
                    target.writestr(name, _filled(part.decode(), data, strings))
                else:
                    target.writestr(name, part)
            target.writestr(_STRINGS_PART, _string_table(strings))

    def _hand_all_over(self) -> None:
        """Leaves every cell and every row's height to openpyxl."""
        for sheet, data in self.sheet_data.items():
            for row, cells in data.cells.items():
                for column in list(cells):
                    self.hand_over(sheet, row, column)
            for row, height in data.heights.items():
                settings = sheet.row_dimensions[row]
                settings.height = settings.height or height


def _style_id(cell: Cell) -> int | None:
    """Gives the number by which the file will know a cell's style, if openpyxl tells."""
    return getattr(cell, "style_id", None)


def _filled(sheet: str, data: SheetData, strings: dict[str, int]) -> str:
    """Gives a sheet's XML with all its cells. New texts are numbered in `strings`."""
    found = _ROWS.search(sheet)
    assert found, "openpyxl gives every sheet its rows"
    settings = {row: {"ht": f"{tall:g}", "customHeight": "1"} for row, tall in data.heights.items()}
    cells = {row: dict(_plain_cells(row, data, strings)) for row in data.cells}
    for element in ElementTree.fromstring(found[0]):
        row = int(element.attrib.pop("r"))
        settings[row] = settings.get(row, {}) | element.attrib
        for cell in element:
            address = coordinate_to_tuple(cell.attrib["r"])
            own = _own_cell(cell, data.results.get(address), strings)
            cells.setdefault(row, {})[address[1]] = own

    rows = []
    for row in sorted(cells.keys() | settings.keys()):
        attributes = "".join(f" {key}={_quoted(it)}" for key, it in settings.get(row, {}).items())
        content = "".join(xml for _, xml in sorted(cells.get(row, {}).items()))
        rows.append(f'<row r="{row}"{attributes}>{content}</row>')
    last_column = max((max(row) for row in cells.values() if row), default=1)
    dimension = f'<dimension ref="A1:{get_column_letter(last_column)}{max(cells, default=1)}"/>'
    head = _DIMENSION.sub(dimension, sheet[: found.start()], count=1)
    tail = _ESCAPED_NEW_LINE.sub("\n", sheet[found.end() :])
    return f"{head}<sheetData>{''.join(rows)}</sheetData>{tail}"


_quoted = lru_cache(maxsize=256)(quoteattr)  # rows have few different settings


def _plain_cells(row: int, data: SheetData, strings: dict[str, int]) -> Iterator[tuple[int, str]]:
    for column, (value, style) in data.cells[row].items():
        opening = f'<c r="{get_column_letter(column)}{row}" s="{style}"'
        if value is None:
            yield column, f"{opening}/>"
        elif isinstance(value, str):
            yield column, f'{opening} t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        else:
            yield column, f"{opening}><v>{value:.16g}</v></c>"


def _own_cell(cell: ElementTree.Element, result: Plain, strings: dict[str, int]) -> str:
    """Gives a cell of openpyxl's as XML, with its text shared or with its formula's result."""
    if (text := cell.find("is/t")) is not None:
        cell[:] = [ElementTree.Element("v")]
        cell[0].text = str(strings.setdefault(text.text or "", len(strings)))
        cell.set("t", "s")
    elif (formula := cell.find("f")) is not None and result is not None:
        cell[:] = [formula, ElementTree.Element("v")]
        cell[1].text = result if isinstance(result, str) else f"{result:.16g}"
        if isinstance(result, str | bool):
            cell.set("t", "str" if isinstance(result, str) else "b")
    return ElementTree.tostring(cell, encoding="unicode")


def _with_sound_fonts(styles: str) -> str:
    """Puts each font's settings in the order that Microsoft's validator asks for.

    A font's `scheme` is dropped. With one, an East Asian Excel takes the theme's font instead, and
    measures every column by that.
    """

    def in_order(font: re.Match[str]) -> str:
        parts = {part[1]: part[0] for part in _FONT_PART.finditer(font[0])}
        return "".join(parts.get(name, "") for name in _FONT_ORDER)

    return _FONT.sub(in_order, styles)


def _string_table(strings: dict[str, int]) -> str:
    items = "".join(f'<si><t xml:space="preserve">{escape(text)}</t></si>' for text in strings)
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return f'{declaration}<sst xmlns="{_MAIN}" uniqueCount="{len(strings)}">{items}</sst>'

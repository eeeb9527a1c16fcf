""".xlsx and .xlsm, through calamine.

Calamine fills the whole rectangle up to the farthest cell, and does not say which rows are hidden,
so each sheet's XML is scanned, and if need be trimmed, first.
"""

import io
import posixpath
import re
import zipfile
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from boardmix.core.reading.sheets import LAST_ROW, Book, Merge, Sheet, cell_text

_ROW = re.compile(rb"<(?:\w+:)?row\b([^>]*)>")
_ROW_NUMBER = re.compile(rb"""\br=["'](\d+)""")
_HIDDEN = re.compile(rb"""\bhidden=["'](?:1|true)""")
_END_OF_ROWS = re.compile(rb"</(?:\w+:)?sheetData>")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is)>")
# Column IA, the first past LAST_COLUMN, and beyond.
_FAR_COLUMN = rb""" r=["'](?:[I-Z][A-Z]|[A-Z]{3})\d"""
_FAR_CELL = re.compile(
    rb"<((?:\w+:)?c)(?= )[^>]*?" + _FAR_COLUMN + rb"[^>]*?(?:/>|>.*?</\1>)", re.DOTALL
)


def open_xlsx(file: str, archive: zipfile.ZipFile) -> Book:
    parts = _sheet_parts(archive)
    scans = {name: Sheet(name) for name in parts}
    sheet_of = {part: scans[name] for name, part in parts.items()}
    slim = io.BytesIO()
    with zipfile.ZipFile(slim, "w") as copy:
        for part in dict.fromkeys(archive.namelist()):
            if _key(part) in sheet_of:
                copy.writestr(part, _trimmed(archive, part, sheet_of[_key(part)]))
            elif part.lower().endswith((".xml", ".rels")):
                copy.writestr(part, _read(archive, part))
    slim.seek(0)
    workbook = CalamineWorkbook.from_filelike(slim)

    def load(name: str) -> Sheet:
        sheet, source = scans[name], workbook.get_sheet_by_name(name)
        for number, values in enumerate(source.to_python(skip_empty_area=False), 1):
            sheet.add(
                number, {at: cell_text(value) for at, value in enumerate(values) if value != ""}
            )
        sheet.merges = [
            Merge(column, top + 1, bottom + 1)
            for (top, column), (bottom, _) in source.merged_cell_ranges or ()
        ]
        return sheet

    tabs = [tab for tab in workbook.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
    hidden = {tab.name for tab in tabs if tab.visible != SheetVisibleEnum.Visible}
    return Book(file, [tab.name for tab in tabs], load, hidden)


def _key(part: str) -> str:
    return posixpath.normpath(part.replace("\\", "/")).lstrip("/").lower()


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Each sheet's name, and the part of the archive that holds it."""
    names = {_key(part): part for part in archive.namelist()}
    links = ElementTree.fromstring(archive.read(names["xl/_rels/workbook.xml.rels"]))
    targets = {link.get("Id"): posixpath.join("xl", link.get("Target", "")) for link in links}
    return {
        tab.attrib["name"]: _key(targets.get(value, ""))
        for tab in ElementTree.fromstring(archive.read(names["xl/workbook.xml"])).iterfind(
            ".//{*}sheet"
        )
        for attribute, value in tab.attrib.items()
        if attribute.endswith("}id")
    }


def _read(archive: zipfile.ZipFile, part: str) -> bytearray:
    """In pieces: read at once, a part briefly takes twice its size."""
    content = bytearray()
    with archive.open(part) as stream:
        while piece := stream.read(1 << 20):
            content += piece
    return content


def _trimmed(archive: zipfile.ZipFile, part: str, sheet: Sheet) -> bytes:
    xml, number = _read(archive, part), 0
    cut = None
    for row in _ROW.finditer(xml):
        stated = _ROW_NUMBER.search(row[1])
        number = int(stated[1]) if stated else number + 1
        if number > LAST_ROW:
            cut = row.start()
            break
        if _HIDDEN.search(row[1]):
            sheet.hidden_rows.add(number)
    if cut is not None:
        end = _END_OF_ROWS.search(xml, xml.rfind(b"sheetData>") - 16)
        assert end
        sheet.is_cut = _VALUE.search(xml, cut, end.start()) is not None
        xml = xml[:cut] + xml[end.start() :]

    def drop(cell: re.Match[bytes]) -> bytes:
        sheet.is_cut |= _VALUE.search(cell[0]) is not None
        return b""

    return _FAR_CELL.sub(drop, xml) if re.search(_FAR_COLUMN, xml) else bytes(xml)

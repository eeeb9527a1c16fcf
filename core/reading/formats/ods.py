""".ods, read directly: calamine gives neither its merged cells nor its hidden rows."""

import datetime
import re
import zipfile
from xml.etree.ElementTree import Element, iterparse

from boardmix.core.model.limits import MAX_COLUMNS, MAX_PEOPLE
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Book, Merge, Sheet, cell_text

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("table", "office", "text", "style")
)
_DURATION = re.compile(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?")
_MOST_CELLS = 3 * MAX_PEOPLE * MAX_COLUMNS  # repeat counts let a tiny file stand for any number


def open_ods(file: str, archive: zipfile.ZipFile) -> Book:
    """Reads all sheets in one pass, and stops once the file is far past the limits."""
    sheets: dict[str, Sheet] = {}
    hidden_styles: set[str | None] = set()
    hidden = set()
    sheet, number, room = Sheet(""), 1, _MOST_CELLS
    with archive.open("content.xml") as content:
        for moment, element in iterparse(content, ("start", "end")):
            if moment == "start" and element.tag == f"{_TABLE}table":
                sheet, number = Sheet(element.attrib[f"{_TABLE}name"]), 1
                sheets[sheet.name] = sheet
                if element.get(f"{_TABLE}style-name") in hidden_styles:
                    hidden.add(sheet.name)
            elif moment == "end" and element.tag == f"{_STYLE}style":
                if any(map(_hides, element)):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif moment == "end" and element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                room -= _add_rows(sheet, element, range(number, number + repeats), hidden_styles)
                number += repeats
                element.clear()
                if room < 0 or len(sheet.rows) > LAST_ROW - 100:  # far past the limits already
                    break
    return Book(file, list(sheets), sheets.__getitem__, hidden)


def _add_rows(sheet: Sheet, row: Element, numbers: range, hidden_styles: set[str | None]) -> int:
    """Adds a row under each of its numbers, and counts the cells that were added."""
    cells = _cells(row, sheet, numbers.start)
    if not cells:
        return 0
    kept = range(numbers.start, min(numbers.stop, LAST_ROW + 1))
    sheet.is_cut |= len(kept) < numbers.stop - numbers.start
    for number in kept:
        sheet.add(number, cells)
    has_no_height = row.get(f"{_TABLE}style-name") in hidden_styles
    if has_no_height or row.get(f"{_TABLE}visibility", "visible") != "visible":
        sheet.hidden_rows.update(kept)
    return len(kept) * len(cells)


def _hides(properties: Element) -> bool:
    has_no_height = re.fullmatch(r"0(?:\.0+)?[a-z]*", properties.get(f"{_STYLE}row-height", ""))
    return bool(has_no_height) or properties.get(f"{_TABLE}display") == "false"


def _cells(row: Element, sheet: Sheet, number: int) -> dict[int, str]:
    cells: dict[int, str] = {}
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if cell.tag == f"{_TABLE}table-cell" and (text := _value(cell)):
            cells.update(dict.fromkeys(range(column, min(column + repeats, LAST_COLUMN)), text))
            sheet.is_cut |= column + repeats > LAST_COLUMN
            if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                sheet.merges.append(Merge(column, number, number + span - 1))
        column += repeats
    return cells


def _value(cell: Element) -> str:
    if number := cell.get(f"{_OFFICE}value"):
        shown, plain = cell.findtext(f"{_TEXT}p", ""), cell_text(float(number))
        digits = re.sub(r"\D", "", shown)
        is_code = re.fullmatch(r"[A-Za-z-]*0\d[\d -]{0,40}", shown) and str(int(digits)) == plain
        return shown if is_code else plain
    if truth := cell.get(f"{_OFFICE}boolean-value"):
        return cell_text(truth == "true")
    if date := cell.get(f"{_OFFICE}date-value"):
        return cell_text(datetime.datetime.fromisoformat(date))
    if clock := _DURATION.match(cell.get(f"{_OFFICE}time-value", "")):
        hours, minutes, seconds = (float(part or 0) for part in clock.groups())
        return cell_text(datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds))
    if "error" in cell.attrib.values():
        return ""
    if text := cell.get(f"{_OFFICE}string-value"):  # given when a format changes what is shown
        return text
    return "\n".join(_text(paragraph) for paragraph in cell.iterfind(f"{_TEXT}p"))


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}ruby-text":  # how the name is pronounced, printed above it
        return ""
    spacing = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
    inner = "".join(_text(child) + (child.tail or "") for child in element)
    return spacing.get(element.tag, "") + (element.text or "") + inner

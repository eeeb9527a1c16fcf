"""Web pages and XML Spreadsheets, which many systems export under the name .xls."""

import datetime
import email
import email.policy
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError
from boardmix.core.reading.formats.decoding import decode
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW, Book, Merge, Sheet, cell_text

_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{_SPREADSHEET}}}"
_CAPTIONS = frozenset(("caption", "h1", "h2", "h3", "h4", "h5", "h6"))
_RUBY_ENDS = frozenset(("rt", "rp", "rb", "ruby", "td", "th", "tr"))
_HIDDEN = re.compile(r"display:\s*none")


def is_markup(start: str) -> bool:
    tags = "html|table|meta|head|body|style|div|h[1-6]|p|workbook"
    return re.match(rf"<(?:[!?]|(?:{tags})\b)|MIME-Version", start, re.IGNORECASE) is not None


def open_markup(file: str, text: str) -> Book:
    if re.search(rf"<(?:\w+:)?Workbook\b[^>]*{_SPREADSHEET}", text[:4_000]):
        return _open_spreadsheet(file, text)
    page = _Page()
    page.feed(_closed(_unpacked(file, text) if text.lstrip().startswith("MIME") else text))
    page.close()
    if not page.has_cells:
        raise InputError(
            Phrase.of(
                "{file} is a web page or XML with no table in it. "
                "Open it in Excel and save it as .xlsx.",
                file=file,
            )
        )
    return Book(file, [""], lambda _: page.sheet)


def _closed(text: str) -> str:
    """Escapes tags and comments that never end. The parser would scan all the rest for each."""
    for opening, closing in (("<!--", "-->"), ("<", ">")):
        head, last, tail = text.rpartition(closing)
        text = head + last + tail.replace(opening, "&lt;" + opening[1:])
    return text


def _unpacked(file: str, text: str) -> str:
    """Gives the pages of a "single file web page"."""
    message = email.message_from_bytes(text.lstrip().encode(), policy=email.policy.default)
    pages = [part for part in message.walk() if part.get_content_type() == "text/html"]
    bodies = [page.get_payload(decode=True) for page in pages]
    return "".join(decode(file, body, None)[0] for body in bodies if isinstance(body, bytes))


def _count(text: str | None) -> int:
    return max(1, int(text)) if text and text.isdecimal() and len(text) < 6 else 1


class _Page(HTMLParser):
    """Puts a page's tables and headings down one sheet, with an empty row after each table."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet, self.has_cells = Sheet(""), False
        self._number, self._column, self._width, self._height = 1, 0, 1, 1
        self._cells: dict[int, str] = {}
        self._text: list[str] | None = None
        self._covered: dict[int, int] = {}  # by a cell above, as far as this row
        self._in_cell = self._in_script = self._in_ruby_text = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        # Ruby text says how a name is pronounced. Its tags need not be closed, but `ruby` must.
        self._in_script = tag in ("script", "style")
        self._in_ruby_text = tag in ("rt", "rp") or (self._in_ruby_text and tag not in _RUBY_ENDS)
        if tag in ("table", "tr"):
            self._end_row()
            if tag == "tr" and _HIDDEN.search(given.get("style") or ""):
                self.sheet.hidden_rows.add(self._number)
        elif tag in ("td", "th"):
            self._end_cell()
            while self._covered.get(self._column, 0) >= self._number:
                self._column += 1
            self._text, self._in_cell, self.has_cells = [], True, True
            self._width, self._height = _count(given.get("colspan")), _count(given.get("rowspan"))
        elif tag in _CAPTIONS and not self._in_cell:
            self._text, self._width, self._height = [], 1, 1
        elif tag in ("br", "p", "div", "li") and self._text is not None:
            self._text.append("\n")

    def handle_endtag(self, tag: str) -> None:
        self._in_script = False
        self._in_ruby_text = self._in_ruby_text and tag not in _RUBY_ENDS
        if tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table") or (tag in _CAPTIONS and not self._in_cell):
            self._end_row()
        if tag == "table":
            self._number, self._covered = self._number + 1, {}

    def handle_data(self, data: str) -> None:
        if self._text is not None and not self._in_script and not self._in_ruby_text:
            self._text.append(re.sub(r"[ \t\r\n]+", " ", data))

    def close(self) -> None:
        super().close()
        self._end_row()

    def _end_cell(self) -> None:
        if self._text is None:
            return
        text, end = "".join(self._text).strip(), min(self._column + self._width, LAST_COLUMN)
        if text and self._column < LAST_COLUMN:
            self._cells[self._column] = text
        self.sheet.is_cut |= bool(text) and self._column >= LAST_COLUMN
        if self._height > 1:
            last = self._number + self._height - 1
            self._covered |= dict.fromkeys(range(self._column, end), last)
            self.sheet.merges.append(Merge(self._column, self._number, last))
        self._column += self._width
        self._text, self._in_cell = None, False

    def _end_row(self) -> None:
        self._end_cell()
        if self._column:
            if len(self.sheet.rows) < LAST_ROW:
                self.sheet.add(self._number, self._cells)
            self._number, self._column, self._cells = self._number + 1, 0, {}


def _open_spreadsheet(file: str, text: str) -> Book:
    root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    tabs = {_attribute(tab, "Name") or "": tab for tab in root.iter(f"{_SS}Worksheet")}
    formats = {
        _attribute(style, "ID"): _attribute(shown, "Format") or ""
        for style in root.iter(f"{_SS}Style")
        for shown in style.iter(f"{_SS}NumberFormat")
    }
    hidden = {name for name, tab in tabs.items() if "Hidden" in tab.findtext(".//{*}Visible", "")}
    return Book(file, list(tabs), lambda name: _worksheet(name, tabs[name], formats), hidden)


def _worksheet(name: str, tab: ElementTree.Element, formats: dict[str | None, str]) -> Sheet:
    """Reads one sheet of an XML Spreadsheet. `formats` has each style's number format."""
    sheet, number = Sheet(name), 0
    for row in tab.iter(f"{_SS}Row"):
        number = int(_attribute(row, "Index") or number + 1)
        if _attribute(row, "Hidden") == "1" or _attribute(row, "Height") == "0":
            sheet.hidden_rows.add(number)
        cells, column = {}, 0
        for cell in row.iterfind(f"{_SS}Cell"):
            column = int(_attribute(cell, "Index") or column + 1)
            if value := _value(cell, formats.get(_attribute(cell, "StyleID"), "")):
                cells[column - 1] = value
            if down := int(_attribute(cell, "MergeDown") or 0):
                sheet.merges.append(Merge(column - 1, number, number + down))
            column += int(_attribute(cell, "MergeAcross") or 0)
        sheet.add_near(number, cells)
        number += int(_attribute(row, "Span") or 0)
    return sheet


def _attribute(element: ElementTree.Element, name: str) -> str | None:
    return element.get(f"{_SS}{name}", element.get(name))


def _value(cell: ElementTree.Element, number_format: str) -> str:
    if (data := cell.find(f"{_SS}Data")) is None:
        return ""
    text, kind = "".join(data.itertext()), _attribute(data, "Type")
    if kind == "Number" and re.fullmatch(r"-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?", text):
        return cell_text(float(text), number_format)
    if kind == "Boolean":
        return cell_text(text == "1")
    if kind == "DateTime" and re.match(r"\d{4}-\d\d-\d\d", text):
        moment = datetime.datetime.fromisoformat(text)
        return cell_text(moment.time() if moment.year < 1900 else moment)
    return "" if kind == "Error" else text

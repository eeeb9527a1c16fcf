""".xlsx, .xlsm and .xlsb, through calamine.

Calamine expects each part under its usual name, fills the whole rectangle up to the farthest cell,
and does not say which rows are hidden. So it gets a copy, with each sheet scanned and trimmed.
"""

import io
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from xml.sax.saxutils import quoteattr

from boardmix.core.reading.formats import xlsb, xlsx
from boardmix.core.reading.formats.calamine import Scan, open_calamine
from boardmix.core.reading.formats.package import Package
from boardmix.core.reading.formats.struck import note_struck_runs, shared_runs
from boardmix.core.reading.sheets import Book

_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SHARED = ("sharedStrings", "styles")


def open_excel(file: str, package: Package, workbook: str) -> Book:
    suffix = "bin" if workbook.endswith(".bin") else "xml"
    links = package.links(workbook)
    linked = {link.kind: link.part for link in links.values()}
    parts = {kind: linked.get(kind, f"xl/{kind}.{suffix}") for kind in _SHARED}
    shared = {kind: package.read(part) for kind, part in parts.items() if part in package}
    scanner = _Scanner(package, shared, is_binary=suffix == "bin")
    scans: dict[str, Scan] = defaultdict(Scan)
    slim, targets = io.BytesIO(), []
    with zipfile.ZipFile(slim, "w") as copy:
        copy.writestr(f"xl/workbook.{suffix}", package.read(workbook))
        for kind, content in shared.items():
            copy.writestr(f"xl/{kind}.{suffix}", content)
        for number, (name, key) in enumerate(scanner.dialect.tabs(package.read(workbook))):
            if not (link := links.get(key)):
                continue
            kind = "worksheet" if link.kind == "worksheet" else "chartsheet"
            target = f"{kind}s/sheet{number}.{suffix}"
            targets.append((key, kind, target))
            if kind == "worksheet" and link.part in package:
                copy.writestr(f"xl/{target}", scanner.trimmed(link.part, scans[name]))
        copy.writestr(f"xl/_rels/workbook.{suffix}.rels", _listing(targets))
        copy.writestr(
            "_rels/.rels", _listing([("main", "officeDocument", f"xl/workbook.{suffix}")])
        )
    slim.seek(0)
    return open_calamine(file, slim, scans)


class _Scanner:
    """Scans each sheet against the styles and strings that all of them share."""

    def __init__(self, package: Package, shared: Mapping[str, bytearray], is_binary: bool) -> None:
        styles = shared.get("styles", bytearray())
        strings = shared.get("sharedStrings", bytearray())
        self._package = package
        self.dialect = xlsb if is_binary else xlsx
        self._formats = self.dialect.code_formats(styles)
        self._struck = set() if is_binary else xlsx.struck_styles(styles)
        self._has_strikes = not is_binary and (bool(self._struck) or b"strike" in strings)
        self._runs = shared_runs(strings) if self._has_strikes else {}

    def trimmed(self, part: str, scan: Scan) -> bytes:
        """Gives a sheet without its far cells, and notes in `scan` what calamine will not tell."""
        content: bytes = self.dialect.trimmed(self._package.read(part), self._formats, scan)
        if self.dialect is xlsx:
            scan.markings = xlsx.markings_in(content, self._struck, _comments(self._package, part))
            if self._has_strikes or b"strike" in content:
                note_struck_runs(content, self._runs, scan)
        return content


def _comments(package: Package, sheet: str) -> bytes:
    parts = [link.part for link in package.links(sheet).values() if link.kind == "comments"]
    return b"".join(package.read(part) for part in parts if part in package)


def _listing(targets: list[tuple[str, str, str]]) -> str:
    links = "".join(
        f'<Relationship Id={quoteattr(key)} Type="{_LINKS}/{kind}" Target="{target}"/>'
        for key, kind, target in targets
    )
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{links}</Relationships>'

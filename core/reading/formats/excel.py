""".xlsx, .xlsm and .xlsb, through calamine.

Calamine expects each part under its usual name, fills the whole rectangle up to the farthest cell,
and does not say which rows are hidden. So it gets a copy, with each sheet scanned and trimmed.
"""

import io
import zipfile
from collections import defaultdict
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
    dialect = xlsb if suffix == "bin" else xlsx
    links = package.links(workbook)
    linked = {link.kind: link.part for link in links.values()}
    shared = {kind: linked.get(kind, f"xl/{kind}.{suffix}") for kind in _SHARED}
    shared = {kind: part for kind, part in shared.items() if part in package}
    styles = package.read(shared["styles"]) if "styles" in shared else bytearray()
    formats = dialect.code_formats(styles)
    struck = xlsx.struck_styles(styles) if dialect is xlsx else ()
    strings = package.read(shared["sharedStrings"]) if "sharedStrings" in shared else bytearray()
    has_strikes = dialect is xlsx and (bool(struck) or b"strike" in strings)
    runs = shared_runs(strings) if has_strikes else {}
    scans: dict[str, Scan] = defaultdict(Scan)
    slim, targets = io.BytesIO(), []
    with zipfile.ZipFile(slim, "w") as copy:
        copy.writestr(f"xl/workbook.{suffix}", package.read(workbook))
        for kind in shared:
            copy.writestr(f"xl/{kind}.{suffix}", styles if kind == "styles" else strings)
        for number, (name, key) in enumerate(dialect.tabs(package.read(workbook))):
            if not (link := links.get(key)):
                continue
            kind = "worksheet" if link.kind == "worksheet" else "chartsheet"
            targets.append((key, kind, f"{kind}s/sheet{number}.{suffix}"))
            if kind == "worksheet" and link.part in package:
                content = dialect.trimmed(package.read(link.part), formats, scans[name])
                copy.writestr(f"xl/{targets[-1][2]}", content)
                if dialect is xlsx:
                    comments = _comments(package, link.part)
                    scans[name].markings = xlsx.markings_in(content, struck, comments)
                    if has_strikes or b"strike" in content:
                        note_struck_runs(content, runs, scans[name])
        copy.writestr(f"xl/_rels/workbook.{suffix}.rels", _listing(targets))
        copy.writestr(
            "_rels/.rels", _listing([("main", "officeDocument", f"xl/workbook.{suffix}")])
        )
    slim.seek(0)
    return open_calamine(file, slim, scans)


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

"""Real files, made and edited the way other programs would."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest

ROOT = Path(__file__).parents[2]
SAMPLES, FIXTURES = ROOT / "samples", ROOT / "tests" / "fixtures"

ROWS = [
    ["Name", "Type"],
    ["Ann Ash", "employee"],
    ["Bo Birch", "employee"],
    ["Cy Cedar", "outside"],
    ["Di Dale", "outside"],
    ["Ed Elm", "outside"],
    ["Flo Fir", "outside"],
]
PEOPLE = [tuple(row) for row in ROWS[1:]]


def who(event):
    return [(person.name, person.type) for person in event.people]


def xlsx(path, edit=None, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(workbook)
    workbook.save(path)
    return path


def csv(path, rows, delimiter=",", encoding="utf-8", newline="\n"):
    path.write_bytes(
        "".join(delimiter.join(map(str, row)) + newline for row in rows).encode(encoding)
    )
    return path


def ods(path, rows_xml):
    spaces = " ".join(
        f'xmlns:{s}="urn:oasis:names:tc:opendocument:xmlns:{s}:1.0"'
        for s in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="People">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def ods_row(values, attributes="", last_cell=""):
    cells = [
        f"<table:table-cell {last_cell if v is values[-1] else ''}>"
        f"<text:p>{escape(v)}</text:p></table:table-cell>"
        for v in values
    ]
    return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"


def edited(path, edit):
    workbook = openpyxl.load_workbook(path)
    edit(workbook)
    workbook.save(path)
    return path


def cell_of(sheet, value):
    return next(cell for row in sheet.iter_rows() for cell in row if cell.value == value)


def text_of(sheet):
    return "\n".join(
        str(cell.value) for row in sheet.iter_rows() for cell in row if cell.value is not None
    )


def through_libreoffice(path, suffix):
    program = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    folder = path.parent / "resaved"
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    subprocess.run(
        [program, profile, "--headless", "--convert-to", suffix, "--outdir", folder, path],
        check=True,
        capture_output=True,
    )
    return folder / f"{path.stem}.{suffix}"

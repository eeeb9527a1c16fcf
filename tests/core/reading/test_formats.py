"""Files of every format and encoding, told apart by their content."""

import re
import struct
import subprocess
import sys
import zipfile

import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from boardmix import core
from boardmix.core import InputError
from support.files import PEOPLE, ROOT, ROWS, csv, ods, ods_row, who, xlsx

LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
ZERO_HEIGHT = 0x10  # fDyZero in a BrtRowHdr
CODED = [["ID", "Name"], [7, "Ann Ash"], [8, "Bo Birch"], [123456, "Cy Cedar"]]


def links(kind, target):
    return (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="r1" Type="{LINKS}/{kind}" Target="{target}"/></Relationships>'
    )


def as_xlsb(path, height=0, flags=0):
    """The third row has this height and these flags."""

    def record(kind, body=b""):
        head = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*head, len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, 3, 0, 1)) + record(145)
    for at, (code, name) in enumerate(CODED):
        # Every other flag is set in the other rows: only the one for no height may hide them.
        tall, bits = (height, flags) if at == 2 else (300, 0xFF ^ ZERO_HEIGHT)
        sheet += record(0, struct.pack("<IIHBBBI", at, 0, tall, 0xFF, bits, 0, 0))
        if at:
            sheet += record(5, struct.pack("<IId", 0, 1, code))
        else:
            sheet += record(6, struct.pack("<II", 0, 0) + text(code))
        sheet += record(6, struct.pack("<II", 1, 0) + text(name))
    tab = record(156, struct.pack("<II", 0, 1) + text("r1") + text("People"))
    styles = record(615, b"\1\0\0\0") + record(44, struct.pack("<H", 164) + text("00000"))
    styles += record(616) + record(617, b"\2\0\0\0")
    styles += b"".join(record(47, struct.pack("<HH12x", 0, code)) for code in (0, 164))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("_rels/.rels", links("officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", record(143) + tab + record(144) + record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", links("worksheet", "worksheets/s.bin"))
        archive.writestr("xl/worksheets/s.bin", sheet + record(146) + record(130))
        archive.writestr("xl/styles.bin", styles + record(618))


def as_hidden_xlsb(path):
    as_xlsb(path, height=300, flags=ZERO_HEIGHT)


def as_xlsx(path, number_format="00000"):
    def edit(book):
        for cell in book["People"]["A"]:
            cell.number_format = number_format
        book["People"].row_dimensions[3].height = 0.125

    xlsx(path, edit, People=CODED)
    rewritten(path, lambda name, part: (name, part.replace(b'ht="0.125"', b'ht="0"')))


def as_xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("People")
    for at, (code, name) in enumerate(CODED):
        sheet.write(at, 0, code, xlwt.easyxf(num_format_str="00000"))
        sheet.write(at, 1, name)
    sheet.row(2).height = 0
    book.save(path)


def as_xml(path):
    rows = "".join(
        f'<Row ss:Height="{0 if at == 2 else 15}"><Cell ss:StyleID="c">'
        f'<Data ss:Type="{"Number" if at else "String"}">{code}</Data></Cell>'
        f'<Cell ss:Index="3"><Data ss:Type="String">{name}</Data></Cell></Row>'
        for at, (code, name) in enumerate(CODED)
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    path.write_text(
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>'
        '<Style ss:ID="c"><NumberFormat ss:Format="00000"/></Style></Styles>'
        f'<Worksheet ss:Name="People"><Table>{rows}</Table></Worksheet></Workbook>'
    )


def rewritten(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = [change(name, archive.read(name)) for name in archive.namelist()]
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts:
            archive.writestr(name, part)
    return path


@pytest.mark.parametrize("save", [as_xlsb, as_hidden_xlsb, as_xlsx, as_xls, as_xml])
def test_ids_read_as_they_are_shown_and_a_flat_row_is_hidden(tmp_path, save):
    save(tmp_path / "r.xls")
    event = core.read(tmp_path / "r.xls", sessions="1x1")
    assert [(one.name, *one.details) for one in event.people] == [
        ("Ann Ash", "00007"),
        ("Bo Birch", "00008"),
        ("Cy Cedar", "123456"),
    ]
    assert any("Hidden rows are included: row 3." in text for text in event.warnings)


def test_the_workbook_part_may_have_any_name(tmp_path):
    def renamed(name, part):
        return name.replace("workbook.xml", "b.xml"), part.replace(b"workbook.xml", b"b.xml")

    assert who(core.read(rewritten(xlsx(tmp_path / "r.xlsx", People=ROWS), renamed))) == PEOPLE


def test_an_xls_that_overstates_its_strings_is_not_damaged(tmp_path):
    as_xls(path := tmp_path / "r.xls")
    data = path.read_bytes()
    counts = struct.pack("<II", 5, 5)
    assert data.count(counts) == 1
    path.write_bytes(data.replace(counts, struct.pack("<II", 5, 9)))
    assert len(core.read(path, sessions="1x1").people) == 3


@pytest.mark.parametrize("encoding", ["utf-8", "gb2312", "utf-16"])
def test_a_web_page_named_xls(tmp_path, encoding):
    page = (
        f'<html><meta charset="{encoding}"><style>td {{}}</style><h1>春季务虚会</h1><table>'
        "<tr><th>类型<th>姓名<tr><td rowspan=2>内部<td><b>Ann</b>&nbsp;O&#39;Ash<tr><td>陈静"
        "<tr><td>外部<td>Bo<br>Birch</table>"
    )
    (tmp_path / "r.xls").write_bytes(page.encode(encoding))
    event = core.read(tmp_path / "r.xls", sessions="1x1")
    assert who(event) == [("Ann O'Ash", "employee"), ("陈静", "employee"), ("Bo Birch", "outside")]
    assert (event.title, event.warnings) == ("春季务虚会", ())


@pytest.mark.parametrize("name", ["r.numbers", "renamed.xlsx"])
def test_numbers_is_refused_by_name(tmp_path, name):
    with zipfile.ZipFile(tmp_path / name, "w") as archive:
        archive.writestr("Index/Document.iwa", b"\0")
    with pytest.raises(InputError, match="Apple Numbers"):
        core.read(tmp_path / name)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Иван Петров", "Анна Смирнова", "Олег Ким"]),
        ("cp1251", ["Олена Коваль", "Ann Ash"]),
        ("gbk", ["郑伟", "Ann Ash"]),  # these bytes are valid UTF-8 too
        ("cp949", ["김민준", "이서연", "박지호"]),
        ("cp949", ["최수아", "Ann Ash"]),
        ("mac_roman", ["José Núñez", "Zoë Müller", "François Lefèvre"]),
        ("cp1250", ["Łukasz Wójcik", "Małgorzata Dąbrowska", "Jiří Dvořák"]),
        ("cp1254", ["Ayşe Yılmaz", "Çağrı Öztürk", "İbrahim Doğan"]),
        ("cp1253", ["Γιώργος Νικολάου", "Μαρία Παππά"]),
    ],
)
def test_code_pages_are_guessed_and_named(tmp_path, encoding, names):
    path = csv(tmp_path / "r.csv", [["Name"], *([name] for name in names)], encoding=encoding)
    event = core.read(path, sessions="1x1")
    assert [person.name for person in event.people] == names
    assert any("--encoding" in text for text in event.warnings)


def test_a_close_guess_shows_the_other_reading(tmp_path):
    path = csv(tmp_path / "r.csv", [["Name"], ["Ann Ash"], ["류태균"]], encoding="cp949")
    told = " ".join(core.read(path, sessions="1x1").warnings)
    assert 'Is "류태균" right?' in told and '--encoding gb18030 for "幅怕闭"' in told


@pytest.mark.parametrize("number_format", ["00000;@", "[$-409]00000", "00000_);(00000)"])
def test_an_id_keeps_its_zeros_whatever_else_its_format_says(tmp_path, number_format):
    as_xlsx(tmp_path / "r.xlsx", number_format)
    assert core.read(tmp_path / "r.xlsx", sessions="1x1").written("ID")[0] == "00007"


def test_an_id_that_is_guarded_as_a_formula_is_its_text(tmp_path):
    rows = [["Name", "ID"], ["Ann", '="00123"'], ["Bo", '"=""007"""'], ["Cy", '="a"&"b"']]
    event = core.read(csv(tmp_path / "r.csv", rows), sessions="1x1")
    assert event.written("ID") == ("00123", "007", '="a"&"b"')


def test_ruby_text_is_no_part_of_a_name_and_a_time_is_rounded(tmp_path):
    ruby = (
        "<text:ruby><text:ruby-base>山田</text:ruby-base><text:ruby-text>やまだ</text:ruby-text>"
        "</text:ruby>太郎"
    )
    late = 'office:time-value="PT09H39M59.999999S"'
    body = ods_row(["Name", "Due"]) + ods_row(["R", "9"], last_cell=late) + ods_row(["Bo"])
    event = core.read(ods(tmp_path / "r.ods", body.replace(">R<", f">{ruby}<")), sessions="1x1")
    assert event.people[0] == core.Person("山田太郎", "", ("9:40",))
    (tmp_path / "r.xls").write_text(
        "<table><tr><td>Name<tr><td><ruby>山田<rp>(</rp><rt><b>やま</b>だ<rp>)</ruby>太郎<tr><td>Bo",
        encoding="utf-8",
    )
    assert who(core.read(tmp_path / "r.xls", sessions="1x1")) == [("山田太郎", ""), ("Bo", "")]


def as_shared_strings(path):
    """Excel keeps texts in one part for the whole workbook, where openpyxl keeps them in cells."""
    strings = []

    def shared(cell):
        strings.append(b"<si>%s</si>" % cell[1])
        return b't="s"><v>%d</v>' % (len(strings) - 1)

    pattern = rb't="inlineStr"><is>(.*?)</is>'
    rewritten(path, lambda name, part: (name, re.sub(pattern, shared, part)))
    space = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr(
            "xl/sharedStrings.xml", b'<sst xmlns="%s">%s</sst>' % (space, b"".join(strings))
        )


@pytest.mark.parametrize("resave", [lambda path: None, as_shared_strings], ids=["inline", "shared"])
def test_a_struck_name_gives_way_to_its_substitute(tmp_path, resave):
    struck, plain = InlineFont(strike=True), InlineFont(b=True)

    def edit(book):
        sheet = book.active
        sheet["A2"] = CellRichText(TextBlock(struck, "Al Old"), " → Ann Ash")
        sheet["A3"] = CellRichText("Bea Old", TextBlock(plain, " Bo Birch"))
        sheet["A3"].font = Font(strike=True)
        sheet["A4"] = CellRichText(TextBlock(struck, "Cy "), TextBlock(struck, "Cedar"))
        sheet["A5"] = CellRichText("Di ", TextBlock(plain, "Dale"))

    resave(path := xlsx(tmp_path / "r.xlsx", edit, People=ROWS))
    event = core.read(path)
    assert who(event) == PEOPLE
    whole, part = event.warnings
    assert "cell A4: what is struck through still counts" in whole
    assert "cell A2, A3" in part and '"Al Old", "Bea Old"' in part


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_fuzzed_files_are_read_or_refused_within_the_caps():
    command = [sys.executable, ROOT / "tests/support/fuzzing.py", "100", "0"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "0 faults\n"), done.stderr

"""Opening a file by its content, within the limits."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import BoardmixError, InputError
from boardmix.core.model.limits import MAX_FILE_MB, MAX_UNPACKED_MB
from boardmix.core.reading.formats.decoding import decode
from boardmix.core.reading.formats.delimited import delimited_sheet
from boardmix.core.reading.formats.excel import open_excel
from boardmix.core.reading.formats.markup import is_markup, open_markup
from boardmix.core.reading.formats.ods import open_ods
from boardmix.core.reading.formats.package import Package
from boardmix.core.reading.formats.xls import open_xls
from boardmix.core.reading.sheets import Book, Sheet

_MEGABYTE = 1 << 20
_OLE = bytes.fromhex("d0cf11e0a1b11ae1")
_DOCUMENTS = (b"%PDF", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")
_OLE_DOCUMENTS = ("WordDocument", "PowerPoint Document", "__substg1.0_")


def open_book(path: Path, encoding: str | None = None) -> Book:
    data = _read_bytes(path)
    with _refusing_damage(path.name):
        book = _open(path.name, data, encoding)

    @cache
    def load(name: str) -> Sheet:
        with _refusing_damage(path.name):
            return book.load(name)

    return replace(book, load=load, content=data)


def _read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            if path.suffix.lower() == ".numbers":
                raise _from_numbers(path.name)
            raise InputError(Phrase.of("{path} is a folder. Name the file inside it.", path=path))
        with path.open("rb") as file:
            data = file.read(MAX_FILE_MB * _MEGABYTE + 1)
    except FileNotFoundError:
        raise InputError(
            Phrase.of("{path} does not exist. Check the name and the folder.", path=path)
        ) from None
    except OSError as error:
        raise InputError(
            Phrase.of(
                "{path} cannot be read ({cause}). Close it in other programs, or copy it.",
                path=path,
                cause=error.strerror,
            )
        ) from None
    if len(data) > MAX_FILE_MB * _MEGABYTE:
        raise InputError(
            Phrase.of(
                "{file} is past the limit of {most} MB. Copy the roster into a new file.",
                file=path.name,
                most=MAX_FILE_MB,
            )
        )
    if not data.strip():
        raise InputError(
            Phrase.of(
                "{file} is empty. It needs a heading Name, with one person a row.", file=path.name
            )
        )
    return data


def _open(file: str, data: bytes, encoding: str | None) -> Book:
    if file.lower().endswith(".numbers"):
        raise _from_numbers(file)
    if data.startswith(b"PK\x03\x04"):
        return _open_archive(file, data)
    if data.startswith(_OLE):
        return _open_compound(file, data)
    if data.startswith(_DOCUMENTS):
        raise _no_spreadsheet(file)
    return _open_text(file, data, encoding)


def _open_compound(file: str, data: bytes) -> Book:
    def has(stream: str) -> bool:
        return stream.encode("utf-16-le") in data

    if has("EncryptedPackage"):
        raise _locked(file)
    if any(map(has, _OLE_DOCUMENTS)) and not has("Workbook"):
        raise _no_spreadsheet(file)
    return open_xls(file, data)


def _open_text(file: str, data: bytes, encoding: str | None) -> Book:
    text, guesses = decode(file, data, encoding)
    text = text.rstrip("\0\x1a")
    start = text[:4_000].lstrip()
    if is_markup(start):
        return replace(open_markup(file, text), encodings=guesses)
    if len(re.findall("[\0-\x08\x0e-\x1a]", start)) > 2 + len(start) // 50:
        raise _damaged(file)
    sheet = delimited_sheet(file, text)
    return Book(file, [""], lambda _: sheet, encodings=guesses, text=text)


def _open_archive(file: str, data: bytes) -> Book:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * _MEGABYTE:
        raise InputError(
            Phrase.of(
                "{file} unpacks to more than the limit of {most} MB. "
                "Copy the roster into a new file.",
                file=file,
                most=MAX_UNPACKED_MB,
            )
        )
    package, manifest = Package(archive), "META-INF/manifest.xml"
    if "encrypted-package" in package or (
        manifest in package and b"encryption-data" in package.read(manifest)
    ):
        raise _locked(file)
    if any(name.endswith((".iwa", "Index.zip")) for name in archive.namelist()):
        raise _from_numbers(file)
    if "content.xml" in package:
        if "mimetype" in package and b"spreadsheet" not in package.read("mimetype"):
            raise _no_spreadsheet(file)
        return open_ods(file, archive)
    main = package.main_part
    if main and not main.startswith(("word/", "ppt/")):
        return open_excel(file, package, main)
    has_sheets = any(name.startswith("xl/") for name in archive.namelist())
    raise _damaged(file) if has_sheets else _no_spreadsheet(file)


def _from_numbers(file: str) -> InputError:
    return InputError(
        Phrase.of(
            "{file} is an Apple Numbers file, which cannot be read. "
            "In Numbers, choose File, Export To, Excel, and use that copy.",
            file=file,
        )
    )


def _no_spreadsheet(file: str) -> InputError:
    return InputError(
        Phrase.of(
            "{file} is a document, a picture or an archive, not a spreadsheet. "
            "Copy its table into a spreadsheet and save that as .xlsx.",
            file=file,
        )
    )


def _damaged(file: str) -> InputError:
    return InputError(
        Phrase.of(
            "{file} is damaged, or is not a spreadsheet. "
            "Open it in a spreadsheet program and save it as .xlsx.",
            file=file,
        )
    )


def _locked(file: str) -> InputError:
    return InputError(
        Phrase.of("{file} has a password. Save a copy without one, and use that.", file=file)
    )


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (BoardmixError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # parsers raise anything, and a Rust panic is no Exception
        if re.search("encrypted|password", str(error).lower()):
            raise _locked(file) from error
        raise _damaged(file) from error

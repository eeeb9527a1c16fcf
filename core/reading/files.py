"""Opening a file by its content, within the limits."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

from boardmix.core.model.errors import BoardmixError, InputError
from boardmix.core.model.limits import MAX_FILE_MB, MAX_UNPACKED_MB
from boardmix.core.reading.formats.delimited import open_text
from boardmix.core.reading.formats.ods import open_ods
from boardmix.core.reading.formats.xls import open_xls
from boardmix.core.reading.formats.xlsx import open_xlsx
from boardmix.core.reading.sheets import Book, Sheet

_MEGABYTE = 1 << 20
_OLE = bytes.fromhex("d0cf11e0a1b11ae1")
_RESAVE = "Open it in a spreadsheet program and save it as .xlsx."


def open_book(path: Path, encoding: str | None = None) -> Book:
    data = _read_bytes(path)
    with _refusing_damage(path.name):
        book = _open(path.name, data, encoding)

    @cache
    def load(name: str) -> Sheet:
        with _refusing_damage(path.name):
            return book.load(name)

    return replace(book, load=load)


def _read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name the file inside it.")
        with path.open("rb") as file:
            data = file.read(MAX_FILE_MB * _MEGABYTE + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Close it in other programs, or copy it."
        ) from None
    if len(data) > MAX_FILE_MB * _MEGABYTE:
        raise InputError(
            f"{path.name} is past the limit of {MAX_FILE_MB} MB. Copy the roster into a new file."
        )
    if not data.strip():
        raise InputError(f"{path.name} is empty. It needs a heading Name, with one person a row.")
    return data


def _open(file: str, data: bytes, encoding: str | None) -> Book:
    if data.startswith(b"PK\x03\x04"):
        return _open_archive(file, data)
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise _locked(file)
        return open_xls(file, data)
    return open_text(file, data, encoding)


def _open_archive(file: str, data: bytes) -> Book:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * _MEGABYTE:
        raise InputError(
            f"{file} unpacks to more than the limit of {MAX_UNPACKED_MB} MB. "
            "Copy the roster into a new file."
        )
    names = archive.namelist()
    opener: Callable[[str, zipfile.ZipFile], Book] = open_xlsx
    if "content.xml" in names:
        manifest = "META-INF/manifest.xml"
        if manifest in names and b"encryption-data" in archive.read(manifest):
            raise _locked(file)
        opener = open_ods
    elif "encrypted-package" in names:
        raise _locked(file)
    return opener(file, archive)


def _locked(file: str) -> InputError:
    return InputError(f"{file} has a password. Save a copy without one, and use that.")


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (BoardmixError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # parsers raise anything, and a Rust panic is no Exception
        if "encrypted" in str(error).lower():
            raise _locked(file) from error
        raise InputError(f"{file} is damaged, or is not a spreadsheet. {_RESAVE}") from error

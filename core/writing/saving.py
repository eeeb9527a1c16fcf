"""Choosing a file name, and replacing a file all at once or not at all."""

import errno
import io
import os
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import NameTakenError, SaveError

_DRAFT = ".boardmix-{}.tmp"
# What Excel and LibreOffice put beside an open workbook. On a Mac nothing else shows that it is.
_OWNER_FILES = ("~${}", ".~lock.{}#")
_SIGNS_THAT_WINDOWS_FORBIDS = re.compile(r'[<>:"|?*\x00-\x1f]')
_WINDOWS_DEVICE = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\..*)?", re.I)


def free_name(source: Path, ending: str = "groups") -> Path:
    """Names a file such as `roster-groups.xlsx` beside the source, numbered if that exists."""
    stem = re.sub(rf"-{ending}(-\d+)?$", "", source.stem)
    names = (f"{stem}-{ending}{f'-{number}' if number > 1 else ''}.xlsx" for number in count(1))
    return next(path for name in names if not os.path.lexists(path := source.with_name(name)))


def under_free_name(source: Path, ending: str, write: Callable[[Path], object]) -> Path:
    """Write to the first free name, or to the next if another run gets there first."""
    while True:
        with suppress(NameTakenError):
            write(path := free_name(source, ending))
            return path


def refuse_target(path: Path, inputs: Iterable[Path] = (), suffix: str = ".xlsx") -> None:
    """Raise SaveError now for a save that would fail, or do harm, after the search."""
    if sys.platform == "win32":
        refuse_on_windows(path.name)
    with _explained(path):
        if any(path.exists() and source.exists() and path.samefile(source) for source in inputs):
            raise SaveError(
                Phrase.of(
                    "{path} is an input, and boardmix never changes those. Choose another name.",
                    path=path,
                )
            )
        if path.is_dir() or path.suffix.lower() != suffix:
            raise SaveError(
                Phrase.of(
                    "{path} cannot be the file to write. Give a file name that ends in {suffix}.",
                    path=path,
                    suffix=suffix,
                )
            )
        if path.exists():
            _refuse_protected(path)
        # Not tempfile: on Windows it retries a forbidden folder almost without end.
        probe = _draft_beside(path)
        probe.touch(exist_ok=False)
        probe.unlink(missing_ok=True)


def refuse_on_windows(name: str) -> None:
    """Raises SaveError for a file name that Windows refuses, or takes for something else.

    After a colon it sees a hidden stream of another file, and `con.xlsx` is the console.
    """
    if sign := _SIGNS_THAT_WINDOWS_FORBIDS.search(name):
        raise SaveError(
            Phrase.of(
                "Cannot write {name}: Windows allows no {sign} in a file's name. "
                "Choose another name.",
                name=name,
                sign=sign[0] if sign[0].isprintable() else repr(sign[0]),
            )
        )
    if _WINDOWS_DEVICE.fullmatch(name):
        raise SaveError(
            Phrase.of(
                "Cannot write {name}: Windows keeps that name for a device. Choose another name.",
                name=name,
            )
        )


def rescue_folders(path: Path) -> Iterator[Path]:
    """Other places for a result that could not be saved where it was meant to go."""
    yield from (path.parent, Path())
    with suppress(RuntimeError):
        yield Path.home()
    with suppress(OSError):
        yield Path(tempfile.gettempdir())


def save(
    path: Path, pack: Callable[[BinaryIO], object], overwrite: bool, suffix: str = ".xlsx"
) -> None:
    """What `pack` writes takes the place of `path` only once it is wholly on disk."""
    refuse_target(path, suffix=suffix)
    target = path.resolve()
    with _explained(path):
        pack(content := io.BytesIO())
        try:
            while not _delivered(content.getvalue(), target, overwrite):
                pass
        except FileExistsError:
            raise NameTakenError(
                Phrase.of("{path} already exists. Choose another name.", path=path)
            ) from None
    # Drafts that a kill left behind. If one is a live run's, that run only writes it again.
    with suppress(OSError):
        for draft in target.parent.glob(_DRAFT.format("[0-9a-f]" * 8)):
            with suppress(OSError):
                draft.unlink()


def _delivered(content: bytes, target: Path, overwrite: bool) -> bool:
    """False if another run cleared the draft away before it could be renamed."""
    draft = _draft_beside(target)
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        try:
            (_replace if overwrite else _rename_if_free)(draft, target)
        except FileNotFoundError:
            if draft.exists():
                raise
            return False
        return True
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    if target.exists():
        shutil.copymode(target, draft)
    draft.replace(target)


def _rename_if_free(draft: Path, target: Path) -> None:
    """Renames a draft. Of several runs that want one name, all but one get FileExistsError."""
    if sys.platform == "win32":  # there a plain rename never replaces, on any kind of disk
        draft.rename(target)
        return
    try:
        os.link(draft, target)
    except (FileExistsError, FileNotFoundError):
        raise
    except OSError:  # a memory stick or a network folder may have no hard links
        target.touch(exist_ok=False)
        try:
            draft.replace(target)
        except OSError:
            target.unlink()
            raise


def _draft_beside(path: Path) -> Path:
    return path.with_name(_DRAFT.format(secrets.token_hex(4)))


def _refuse_protected(path: Path) -> None:
    if not (path.is_file() and os.access(path, os.W_OK)):
        raise SaveError(
            Phrase.of("Cannot write {path}: it is read-only. Choose another name.", path=path)
        )
    real = path.resolve()
    for owner in (real.with_name(pattern.format(real.name)) for pattern in _OWNER_FILES):
        if os.path.lexists(owner):
            raise SaveError(
                Phrase.of(
                    "{path} is open in Excel or LibreOffice. Close it there, or choose another "
                    "name. If it is not open, delete the hidden file {owner} beside it.",
                    path=path,
                    owner=owner.name,
                )
            )


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cure = {
            errno.ENOENT: Phrase.of("Make its folder first, or choose another."),
            errno.ENOSPC: Phrase.of("Free some space, or choose another disk."),
            errno.EACCES: Phrase.of(
                "Close it if it is open in Excel, or choose another name or folder."
            ),
        }.get(error.errno or 0, Phrase.of("Choose another name or folder."))
        raise SaveError(
            Phrase.of(
                "Cannot write {path}: {cause}. {cure}",
                path=path,
                cause=error.strerror or error,
                cure=cure,
            )
        ) from None

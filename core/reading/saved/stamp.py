"""The hidden sheet by which a saved plan is known: its settings, and how it stood when saved."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from zlib import crc32

from boardmix.core.language.catalogues import LANGUAGES, Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.layout import OVERVIEW, SETTINGS_SHEET, Key
from boardmix.core.model.errors import InputError
from boardmix.core.model.limits import FORMAT_VERSION
from boardmix.core.model.options import SETTINGS, Settings, default_of
from boardmix.core.reading.inputs.session_row import one_a_group
from boardmix.core.reading.sheets import Book, Row


@dataclass(frozen=True)
class SavedSession:
    """A session as it was saved, which shows who has changed what. None is not known."""

    tab: str
    name: str
    hours: str | None = None
    groups: int | None = None
    size: str | None = None
    rooms: tuple[str, ...] | None = None
    hosts: tuple[str, ...] | None = None
    is_locked: bool = False
    topics: tuple[str, ...] | None = None
    absent: int = 0  # how many were not asked to it; before format 3 its sheet names them

    @property
    def has_sheet(self) -> bool:
        """Tells whether a sheet was saved for it. From format 3 on, a plenary has none."""
        return bool(self.tab)


@dataclass(frozen=True)
class Format:
    """What a workbook records and means. The defaults are today's, and `upgrading` sets the rest.

    It `records_the_day` if it says how its sessions, rules and reports stood, so that none of that
    is guessed, and `records_figures` if it also has its reports' numbers and its margins.
    """

    is_known: bool = True  # or else the hidden sheet is lost
    records_the_day: bool = True
    records_figures: bool = True
    counts_plenaries: bool = False  # as meetings, in its reports and its history
    seats_its_hosts: bool = False  # whose rules also have the meanings of that time


@dataclass(frozen=True)
class Stamp:
    """What the hidden sheet records.

    The defaults are what format 1 does not record. Version 0 stands for a lost sheet.

    `away` has the IDs, by name, of those who are only in the history. `rules` has each rule's kind
    and sessions, and `values` the columns and values that rules name. `own_sheets` and
    `own_columns` are the user's. `reports` has each one's width, and `printed` a fingerprint of
    each text in them, and of their rows or columns.
    """

    version: int
    language: Language
    sheet: str = ""
    settings: Settings = field(default_factory=Settings)
    sessions: tuple[SavedSession, ...] = ()
    held: int = 0
    tolerance: int = 0
    stopped: bool = False
    employee_titles: tuple[str, ...] = ()
    locked: tuple[str, ...] = ()
    seated_hosts: tuple[str, ...] = ()
    mark: str = ""
    earlier_marks: tuple[str, ...] = ()
    away: Mapping[str, str] = field(default_factory=dict)
    rules: frozenset[tuple[str, str]] = frozenset()
    values: tuple[tuple[str, str], ...] = ()
    reports: Mapping[str, int] = field(default_factory=dict)
    own_sheets: frozenset[str] = frozenset()
    own_columns: frozenset[str] = frozenset()
    printed: frozenset[str] = frozenset()
    entries: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    format: Format = Format()

    def texts(self, key: str) -> tuple[str, ...]:
        """Gives the value of each row that has this key. An older format has no such rows."""
        return self.entries.get(key, ())

    def text(self, key: str) -> str:
        """Gives the value of a key that stands once, or else nothing."""
        return next(iter(self.texts(key)), "")


def fingerprint(text: str) -> str:
    return f"{crc32(fold(text).encode()):08x}"


def column_line(pairs: Iterable[Sequence[object]]) -> str:
    """Names, each with its values, as one text that no sorting of their rows changes."""
    return " ".join(sorted(fold(" ".join(str(text or "") for text in pair)) for pair in pairs))


def report_line(report: str, row: int, values: Iterable[object]) -> str:
    """A row as one text. Cards repeat their rows, but Overview may get a title above it."""
    line = " ".join(str(value) for value in values if value is not None)
    return line and f"{'' if report == OVERVIEW else row} {line}"


def figures_line(values: Iterable[object]) -> str:
    """Gives a row's numbers as one text, rounded so that no program's saving changes it."""
    texts = (value if isinstance(value, str) else str(value) for value in values if value)
    return " ".join(filter(None, map(_figure, texts)))


@lru_cache(maxsize=4_096)
def _figure(text: str) -> str:
    is_number = re.fullmatch(r"-?\d+(?:\.\d+)?(?:e-?\d+)?", text)
    return f"{float(text):.6g}" if is_number and float(text) else ""


def stamp_in(book: Book) -> Stamp | None:
    """Finds and reads the hidden sheet, which may have been renamed or copied."""
    names = [name for name in book.names if SETTINGS_SHEET in fold(name) or name in book.hidden]
    is_like_a_plan = not names and len(book.names) > 5
    for name in sorted(book.names if is_like_a_plan else names, key=SETTINGS_SHEET.__ne__):
        rows: dict[str, list[Row]] = defaultdict(list)
        for row in book.load(name).rows:
            rows[row[0]].append(row)
        if Key.VERSION in rows:
            try:
                return _parsed(book, name, rows)
            except (KeyError, ValueError) as error:
                raise InputError(
                    Phrase.of(
                        "{place}: this hidden sheet was changed ({cause}). Go back to a copy from "
                        "before that, or delete the sheet to open the plan with default settings.",
                        place=book.place(name),
                        cause=error.args[0],
                    )
                ) from None
    return None


def _parsed(book: Book, name: str, rows: Mapping[str, list[Row]]) -> Stamp:
    values = {key: found[0][1] for key, found in rows.items()}
    if (version := int(values[Key.VERSION])) > FORMAT_VERSION:
        raise InputError(
            Phrase.of(
                "{file} has format version {version}, from a newer boardmix; this one reads up to "
                "version {most}. Upgrade boardmix.",
                file=book.file,
                version=version,
                most=FORMAT_VERSION,
            )
        )

    def each(key: Key) -> tuple[str, ...]:
        return tuple(row[1] for row in rows[key])

    def pairs(key: Key) -> tuple[tuple[str, str], ...]:
        return tuple((row[1], row[2]) for row in rows[key])

    return Stamp(
        version,
        values[Key.LANGUAGE] if values[Key.LANGUAGE] in LANGUAGES else "en",
        name,
        _settings(values),
        sessions=tuple(map(_session, rows[Key.SESSION])),
        held=int(values[Key.HELD]),
        tolerance=int(values[Key.TOLERANCE]),
        stopped=values[Key.STOPPED] == "yes",
        employee_titles=each(Key.EMPLOYEE),
        locked=each(Key.LOCKED),
        seated_hosts=each(Key.SEATED_HOST),
        mark=values.get(Key.MARK, ""),
        earlier_marks=each(Key.EARLIER),
        away=dict(pairs(Key.AWAY)),
        rules=frozenset(pairs(Key.RULE)),
        values=pairs(Key.VALUE),
        reports={report: int(width) for report, width in pairs(Key.REPORT)},
        own_sheets=frozenset(each(Key.OWN_SHEET)),
        own_columns=frozenset(each(Key.OWN_COLUMN)),
        printed=frozenset(" ".join(each(Key.PRINTED)).split()),
        entries={key: tuple(row[1] for row in found) for key, found in rows.items()},
    )


def _settings(values: Mapping[str, str]) -> Settings:
    """Reads the saved settings. Raises KeyError or ValueError if a row is lost or spoilt."""
    settings = {}
    for option in SETTINGS:
        if option.key not in values and not option.is_in_every_format:
            continue  # saved before the option existed
        if (text := values[option.key]) or default_of(option) is not None:
            settings[option.name] = option.parse(text)
    return Settings(**settings)


def _session(row: Row) -> SavedSession:
    if not row[2]:  # format 1
        return SavedSession(row[1], row[1])
    rooms, hosts, topics = (one_a_group(row.raw.get(at, "").splitlines()) for at in (6, 7, 9))
    return SavedSession(
        tab=row[1],
        name=row[2],
        hours=row[3],
        groups=int(row[4]),
        size=row[5],
        rooms=rooms,
        hosts=hosts,
        is_locked=bool(row[8]),
        topics=topics,
        absent=int(row[10] or 0),
    )

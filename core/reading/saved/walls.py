"""A session's own sheet, the one for the wall: its title and hours, and its groups side by side."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.keywords import keyword
from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import (
    ABSENT_LINE,
    GROUP_LABEL,
    HOST_LABEL,
    OUT_LABEL,
    ROOM_LABEL,
    TOPIC_LABEL,
    spellings_of,
)
from boardmix.core.marks import SIGNS
from boardmix.core.model.agenda import group_name
from boardmix.core.model.directory import Directory
from boardmix.core.model.limits import MAX_PEOPLE
from boardmix.core.model.session import Session
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.saved.saved_book import Cell
from boardmix.core.reading.saved.stamp import SavedSession
from boardmix.core.reading.sheets import Row, Sheet

_GROUP = spellings_of(GROUP_LABEL) | Term("saved.group_label").words
_OUT = spellings_of(OUT_LABEL)
_CAPTIONS = {
    word: caption
    for caption, label, others in (
        ("rooms", ROOM_LABEL, Term("saved.room_label")),
        ("hosts", HOST_LABEL, Term("saved.host_label")),
        ("topics", TOPIC_LABEL, Term("saved.topic_label")),
    )
    for word in spellings_of(label) | others.words
}
_GROUP_NAMES = {keyword(group_name(0, language)) for language in LANGUAGES}
_GROUP_NAMES |= Term("saved.other_group_name").words
_ABSENT_LINES = tuple(fold(ABSENT_LINE.text(language)) for language in LANGUAGES)
_LIKE_A_TIME = re.compile(r"\d ?[:.h] ?\d\d|\d ?(?:[ap]\.?m\b|[点點])")
_TIME = r"(?:[上下]午|晚上)?\d{1,2}[:：.]\d\d ?(?:[ap]m)?"
_SPAN = re.compile(f"{_TIME} ?(?:[-–—~至到]|to) ?{_TIME}", re.IGNORECASE)
_LEGEND = re.compile(f"[{SIGNS}] ?=[^|｜]*")


@dataclass
class WallSheet:
    """All that a session's sheet for the wall says, as the user left it.

    Groups count from 0. `strange` are headings, above people, that name no group.
    `roles` are the user's own labels beside rows of seats.
    """

    tab: str
    title: Cell | None = None
    hours: Cell | None = None
    headings: dict[int, Cell] = field(default_factory=dict)
    strange: list[Cell] = field(default_factory=list)
    captions: dict[str, dict[int, Cell]] = field(
        default_factory=lambda: {"rooms": {}, "hosts": {}, "topics": {}}
    )
    seats: list[tuple[int, Cell]] = field(default_factory=list)
    out: list[Cell] = field(default_factory=list)
    absent: Cell | None = None
    roles: list[Cell] = field(default_factory=list)
    remarks: list[Cell] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.title.text if self.title else ""

    @property
    def width(self) -> int:
        """The number of columns up to the last group's."""
        cells = (*self.headings.values(), *(cell for _, cell in self.seats))
        return 1 + max((cell.column for cell in cells), default=0)

    def spread_shared_topics(self) -> None:
        """Gives a topic to all the groups of a band if it stands alone, as a merged cell does."""
        topics = self.captions["topics"]
        bands = defaultdict(list)
        for group, heading in sorted(self.headings.items(), key=lambda pair: pair[1].column):
            bands[heading.row].append(group)
        for first, *others in bands.values():
            if first in topics and not topics.keys() & set(others):
                topics |= dict.fromkeys(others, topics[first])


@lru_cache(maxsize=8_192)
def group_in(text: str) -> int | None:
    """The 2, counted from 0, of "Group 3"."""
    number = re.search(r"\d{1,4}", fold(text))
    if number and keyword(fold(text).replace(number[0], "1")) in _GROUP_NAMES:
        return int(number[0]) - 1 if 0 < int(number[0]) <= MAX_PEOPLE else None
    return None


def unmarked(text: str, directory: Directory) -> str:
    """Some programs save a cell as it is shown, with its type's mark."""
    return text if directory.knows(text) else text.rstrip(f" {SIGNS}")


def person_in(cell: Cell, directory: Directory) -> int | None:
    return directory.only(unmarked(cell.text, directory))


def is_wall(sheet: Sheet, as_written: bool = False) -> bool:
    """Tells whether a sheet lays out a session's groups.

    `as_written` also asks for a title above the groups, and the seats' numbers beside them.
    """
    labels = _label_column(sheet, needs_group=True)
    if labels is None or not as_written:
        return labels is not None
    margin = [keyword(row[labels]) for row in sheet.rows]
    return margin[0] not in _GROUP and "1" in margin


def read_wall(
    sheet: Sheet, directory: Directory, titles: Mapping[str, Session | SavedSession]
) -> WallSheet | None:
    """Reads a session's sheet, or gives None if its row of headings is lost.

    `titles` has the sessions by their folded names.
    """
    labels = _label_column(sheet, needs_group=True)
    if labels is None and (labels := _label_column(sheet, needs_group=False)) is None:
        return None
    wall = WallSheet(sheet.name)
    top: list[Cell] = []
    heads: dict[int, Cell] | None = None
    is_out = False
    for row in _unsorted(sheet.rows, labels):
        cells = [Cell(text, row.number, at) for at, text in row.cells.items()]
        if keyword(row[labels]) in _GROUP and max(row.cells) > labels:
            if heads is None:
                _read_top(wall, top, Cell("", row.number, labels), titles)
            heads, is_out = _read_headings(wall, cells, labels), False
        elif heads is None:
            top += cells
        else:
            is_out = keyword(row[labels]) in _OUT or (is_out and not row[labels])
            caption = _caption_of(wall, row, labels, titles.get(fold(wall.name)))
            is_ours = _read_label(wall, row, labels, bool(caption or is_out))
            cells = [cell for cell in cells if cell.column != labels]
            if is_out:
                _read_sitting_out(wall, cells, directory)
            else:
                _read_row(wall, cells, heads, is_ours, caption, directory)
    _read_roles(wall, labels)
    return wall


def _read_headings(wall: WallSheet, cells: list[Cell], labels: int) -> dict[int, Cell]:
    """Reads the row that heads a band of groups, and gives its headings by column."""
    heads = {cell.column: cell for cell in cells if cell.column > labels}
    for cell in heads.values():
        if (group := group_in(cell.text)) is None:
            wall.remarks.append(cell)
        else:
            wall.headings.setdefault(group, cell)
    wall.remarks += [cell for cell in cells if cell.column < labels]
    return heads


def _caption_of(
    wall: WallSheet, row: Row, labels: int, session: Session | SavedSession | None
) -> str | None:
    """Tells whether a row holds rooms, hosts or topics.

    It is known by its label, or under one of the user's, such as Chair, by what it holds.
    """
    label, texts = row[labels], {text for at, text in row.cells.items() if at > labels}
    if (caption := _CAPTIONS.get(keyword(label))) or not session or not label or label.isdecimal():
        return caption
    band = max((head.row for head in wall.headings.values()), default=0)
    for caption, known in (("rooms", session.rooms), ("hosts", session.hosts)):
        is_read = any(cell.row > band for cell in wall.captions[caption].values())
        if not is_read and 2 * len(texts.intersection(known or ())) > len(texts):
            return caption
    return None


def _read_roles(wall: WallSheet, labels: int) -> None:
    """Reads the rows that the user has labelled, such as Chair or Reports back.

    Each becomes one note, which keeps the label with its people wherever they are seated next.
    Its names are seats too, unless they only repeat members of their groups.
    """
    labelled = {cell.row: cell for cell in wall.remarks if cell.column == labels}
    members = {(group, cell.text) for group, cell in wall.seats if cell.row not in labelled}
    rows = defaultdict(list)
    for group, cell in wall.seats:
        if cell.row in labelled:
            rows[cell.row].append((group, cell.text))
    repeats = {row for row, seats in rows.items() if members.issuperset(seats)}
    wall.seats = [seat for seat in wall.seats if seat[1].row not in repeats]
    wall.remarks = [cell for cell in wall.remarks if cell.row not in rows or cell.column != labels]
    for row, seats in rows.items():
        label, names = labelled[row], ", ".join(name for _, name in seats)
        if row not in repeats:
            wall.roles.append(label)
        wall.remarks.append(label._replace(text=f"{label.text.rstrip(':：')}: {names}"))


def _label_column(sheet: Sheet, needs_group: bool) -> int | None:
    for row in sheet.rows:
        for column in list(row.cells)[:3]:
            if keyword(row[column]) in _GROUP:
                beside = [text for at, text in row.cells.items() if at > column]
                if any(not needs_group or group_in(text) is not None for text in beside):
                    return column
    return None


def _unsorted(rows: list[Row], labels: int) -> list[Row]:
    """Sorting may have put seats above the headings. With one row of headings, that is harmless."""
    heads = [row.number for row in rows if keyword(row[labels]) in _GROUP]

    def belongs_below(row: Row) -> bool:
        is_labelled = row[labels].isdecimal() or keyword(row[labels]) in _CAPTIONS
        return row.number > heads[0] or (is_labelled and max(row.cells) > labels)

    return sorted(rows, key=belongs_below) if len(heads) == 1 else rows


def _read_top(wall: WallSheet, cells: list[Cell], label: Cell, titles: Collection[str]) -> None:
    """Reads the title and the hours.

    As written, the title stands two rows above the headings, and the hours between them.
    """
    wall.title = next((cell for cell in cells if fold(cell.text) in titles), None)
    rest = [cell for cell in cells if cell is not wall.title]
    in_place = [cell for cell in rest if cell.column <= label.column + 1]
    subtitle = _read_subtitle(wall, [c for c in in_place if c.row >= (wall.title or c).row])
    if not wall.title:
        last = subtitle.row - 1 if subtitle else label.row - 2
        above = (cell for cell in in_place if cell.row <= last)
        wall.title = max(above, key=lambda cell: (cell.row, -cell.column), default=None)
    wall.remarks += [cell for cell in rest if cell not in (wall.title, subtitle)]


def _read_subtitle(wall: WallSheet, cells: list[Cell]) -> Cell | None:
    """Finds the line with the hours or the legend. Any other words in it are a note."""
    hours = {cell: _hours_in(cell.text) for cell in cells}
    subtitle = max(
        (cell for cell in cells if hours[cell] or _LEGEND.search(cell.text)),
        key=lambda cell: (bool(hours[cell]), bool(_LEGEND.search(cell.text)), cell.row),
        default=None,
    )
    if subtitle:
        wall.hours = subtitle._replace(text=hours[subtitle]) if hours[subtitle] else None
        if words := _LEGEND.sub("", subtitle.text).replace(hours[subtitle], "").strip(" |｜,，"):
            wall.remarks.append(subtitle._replace(text=words))
    return subtitle


def _hours_in(text: str) -> str:
    """A time that stands alone, or one with its end amid other words. Beside a legend, any."""
    parts = [part.strip() for part in re.split("[|｜]", _LEGEND.sub("|", text))]
    for part in (part for part in parts if _LIKE_A_TIME.search(fold(part))):
        if parse_span(part):
            return part
        if span := _SPAN.search(part):
            return span[0].strip()
        if _LEGEND.search(text):
            return part
    return ""


def _read_label(wall: WallSheet, row: Row, labels: int, is_known: bool) -> bool:
    """Reads the first cell of a row, and tells whether it is one of our labels, or blank."""
    label = Cell(row[labels], row.number, labels)
    is_ours = is_known or not label.text or label.text.isdecimal()
    if fold(label.text).startswith(_ABSENT_LINES) and not wall.absent:
        wall.absent = label
    elif not is_ours:
        wall.remarks.append(label)
    return is_ours


def _read_sitting_out(wall: WallSheet, cells: list[Cell], directory: Directory) -> None:
    for cell in cells:
        (wall.out if _is_person(cell, directory) else wall.remarks).append(cell)


def _read_row(
    wall: WallSheet,
    cells: list[Cell],
    heads: dict[int, Cell],
    is_ours: bool,
    caption: str | None,
    directory: Directory,
) -> None:
    """Reads seats, or a `caption`. Under a label of the user's, a row with nobody is a note."""
    is_note = not is_ours and not any(_is_person(cell, directory) for cell in cells)
    for cell in cells:
        head = heads.get(cell.column)
        group = group_in(head.text) if head else None
        if group is None or is_note:
            wall.remarks.append(cell)
            if head and head not in wall.strange and _is_person(cell, directory):
                wall.strange.append(head)
        elif not caption:
            wall.seats.append((group, cell))
        elif wall.captions[caption].setdefault(group, cell).text != cell.text:
            wall.remarks.append(cell)


def _is_person(cell: Cell, directory: Directory) -> bool:
    return directory.knows(unmarked(cell.text, directory))

"""Telling which row of Sessions, which sheet and which saved session are one and the same.

Any of them may have been renamed, moved, copied or deleted. So they are paired in rounds, from the
surest sign to the weakest, and each round sees only what the earlier ones left over.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.layout import SESSIONS_TAB
from boardmix.core.model.agenda import is_for_everyone, with_size
from boardmix.core.model.session import Session
from boardmix.core.reading.inputs.clock import parse_span
from boardmix.core.reading.inputs.forms import FilledForm
from boardmix.core.reading.saved.saved_book import Cell, SavedBook
from boardmix.core.reading.saved.stamp import SavedSession
from boardmix.core.reading.saved.tabs import the_one, warn_of_copies
from boardmix.core.reading.saved.walls import WallSheet


@dataclass
class SessionVersions:
    """One session as it was `saved`, as its own sheet shows it, and as it is `listed` in a `row`.

    `index` is its place in the saved day. A session that the user added has none.
    """

    index: int | None
    saved: SavedSession
    wall: WallSheet | None
    row: int
    listed: Session


@dataclass(frozen=True)
class PairedDay:
    """The sessions of the day, by their rows, and the sheets of those whose rows were deleted."""

    day: list[SessionVersions]
    dropped: list[WallSheet]


def paired(
    saved_book: SavedBook,
    walls: Sequence[WallSheet],
    form: FilledForm | None,
    listed: Mapping[int, Session],
) -> PairedDay:
    """Pairs the saved sessions with their sheets, and then with the `listed` rows of the `form`."""
    sheets = _SheetPairing(saved_book, walls)
    sheets.run()
    if form:
        day = _RowPairing(saved_book, sheets, form, listed).run()
    else:
        day = _from_sheets_alone(saved_book, sheets.found)
    _tell_of_unread(saved_book, day, sheets.spare)
    kept = {one.index for one in day}
    return PairedDay(day, [wall for at, wall in sorted(sheets.found.items()) if at not in kept])


class _SheetPairing:
    """Finds each saved session's sheet. `found` goes by index, and the `spare` are nobody's."""

    def __init__(self, saved_book: SavedBook, walls: Sequence[WallSheet]) -> None:
        self.found: dict[int, WallSheet] = {}
        self.spare = list(walls)
        self._saved_book, sessions = saved_book, saved_book.stamp.sessions
        self._waiting = {at: saved for at, saved in enumerate(sessions) if saved.has_sheet}
        self._titles = {fold(saved.name) for saved in sessions}
        self._namesakes = Counter(saved.name for saved in sessions)

    def run(self) -> None:
        for is_its_sheet in (
            self._has_tab_and_no_rival_title,
            self._has_title_that_is_its_alone,
            self._has_title_and_hours,
            self._has_tab,
            self._has_hours_and_new_title,
            self._is_last_with_new_title,
        ):
            for at, saved in list(self._waiting.items()):
                self._claim(at, [wall for wall in self.spare if is_its_sheet(saved, wall)])
        for at, wall in sorted(self.found.items()):
            saved = self._saved_book.stamp.sessions[at]
            if not self._has_title(saved, wall) and not self._has_new_title(wall):
                self._disown_title(saved, wall)

    def _claim(self, at: int, walls: Sequence[WallSheet]) -> None:
        new = {
            wall.tab: wall for wall in walls if wall.tab not in self._saved_book.stamp.own_sheets
        }
        if (tab := the_one(self._saved_book, self._waiting[at].tab, list(new))) is not None:
            self.found[at] = new[tab]
            self.spare.remove(new[tab])
            del self._waiting[at]

    def _has_tab(self, saved: SavedSession, wall: WallSheet) -> bool:
        return wall.tab == saved.tab

    def _has_title(self, saved: SavedSession, wall: WallSheet) -> bool:
        return fold(wall.name) == fold(saved.name)

    def _has_hours(self, saved: SavedSession, wall: WallSheet) -> bool:
        return wall.hours is not None and wall.hours.text == saved.hours

    def _has_new_title(self, wall: WallSheet) -> bool:
        return fold(wall.name) not in self._titles

    def _has_tab_and_no_rival_title(self, saved: SavedSession, wall: WallSheet) -> bool:
        is_own_title = self._has_title(saved, wall) or self._has_new_title(wall)
        return self._has_tab(saved, wall) and is_own_title

    def _has_title_that_is_its_alone(self, saved: SavedSession, wall: WallSheet) -> bool:
        return self._has_title(saved, wall) and self._namesakes[saved.name] == 1

    def _has_title_and_hours(self, saved: SavedSession, wall: WallSheet) -> bool:
        return self._has_title(saved, wall) and (self._has_hours(saved, wall) or not saved.hours)

    def _has_hours_and_new_title(self, saved: SavedSession, wall: WallSheet) -> bool:
        return self._has_hours(saved, wall) and self._has_new_title(wall)

    def _is_last_with_new_title(self, saved: SavedSession, wall: WallSheet) -> bool:
        return len(self._waiting) == 1 and self._has_new_title(wall)

    def _disown_title(self, saved: SavedSession, wall: WallSheet) -> None:
        """Passes over the title of another session, whose sheet was pasted over this one."""
        assert wall.title
        self._saved_book.warn(
            Phrase.of(
                '{place}: "{title}" is another session. The groups were read as those of '
                "{session}.",
                place=self._saved_book.place(wall.tab, wall.title),
                title=wall.name,
                session=saved.name,
            )
        )
        wall.title = wall.hours = None


@dataclass(frozen=True)
class _Likeness:
    """Something that a saved session and its row have in common. A blank one pairs nothing.

    A weak sign pairs only as many sessions as rows, and never one that has lost its sheet.
    """

    of_saved: Callable[[SavedSession, WallSheet | None], Hashable]
    of_row: Callable[[Session], Hashable]
    is_weak: bool = False


def _name(named: Session | SavedSession | WallSheet | None) -> str:
    return fold(named.name) if named else ""


def _kind(is_plenary: bool) -> str:
    return "plenary" if is_plenary else "discussion"


_NAME_AND_HOURS = _Likeness(
    lambda saved, _: (_name(saved), saved.hours), lambda row: (_name(row), row.hours)
)
_NAME = _Likeness(lambda saved, _: _name(saved), _name)
_TITLE_OF_SHEET = _Likeness(lambda _, wall: _name(wall), _name)
_TAB_OF_SHEET = _Likeness(lambda _, wall: wall and fold(wall.tab), _name)
_HOURS = _Likeness(lambda saved, _: saved.hours, lambda row: row.hours, is_weak=True)
_KIND = _Likeness(
    lambda saved, _: _kind(saved.groups == 1 and not saved.size),
    lambda row: _kind(is_for_everyone(row)),
    is_weak=True,
)


class _RowPairing:
    """Finds each row's saved session. A row that has none is new, and may take a spare sheet."""

    def __init__(
        self,
        saved_book: SavedBook,
        sheets: _SheetPairing,
        form: FilledForm,
        listed: Mapping[int, Session],
    ) -> None:
        self._saved_book, self._sheets, self._form, self._listed = saved_book, sheets, form, listed
        self._waiting = dict(enumerate(saved_book.stamp.sessions))
        # A row whose name was left blank has only a number for one, which says nothing.
        self._rows = {
            row: session if tidy(form.rows[row]["Session"]) else replace(session, name="")
            for row, session in listed.items()
        }

    def run(self) -> list[SessionVersions]:
        day = []
        for sign in (_NAME_AND_HOURS, _NAME, _TITLE_OF_SHEET, _TAB_OF_SHEET):
            day += self._pair(sign)
        day += self._new_with_sheets()
        day += self._pair(_HOURS)
        guessed = self._pair(self._part_of_name()) + self._pair(_KIND)
        self._saved_book.warnings += map(self._guess_in_words, guessed)
        day += guessed
        day += [self._new(row, None) for row in list(self._rows)]
        return sorted(day, key=lambda one: one.row)

    def _pair(self, sign: _Likeness) -> list[SessionVersions]:
        sessions, rows = defaultdict(list), defaultdict(list)
        for at, saved in self._waiting.items():
            wall = self._sheets.found.get(at)
            if wall or not saved.has_sheet or not sign.is_weak:
                sessions[sign.of_saved(saved, wall)].append(at)
        for row, session in self._rows.items():
            rows[sign.of_row(session)].append(row)
        found = []
        for key, indexes in sessions.items():
            if key and (len(indexes) == len(rows[key]) or not sign.is_weak):
                found += [self._old(at, row) for at, row in zip(indexes, rows[key], strict=False)]
        return found

    def _part_of_name(self) -> _Likeness:
        """Makes the sign that pairs "Risk" with "Risk and audit", or the reverse."""
        old_names = [_name(saved) for saved in self._waiting.values()]

        def old_name(row: Session) -> str:
            new = _name(row)
            return next((old for old in old_names if new and (old in new or new in old)), "")

        return _Likeness(_NAME.of_saved, old_name, is_weak=True)

    def _new_with_sheets(self) -> list[SessionVersions]:
        found, spare = [], self._sheets.spare
        for row, session in [(row, one) for row, one in self._rows.items() if one.name]:
            walls = {wall.tab: wall for wall in spare if _name(session) == fold(wall.tab)}
            walls = walls or {wall.tab: wall for wall in spare if _name(session) == _name(wall)}
            if (tab := the_one(self._saved_book, session.name, list(walls))) is not None:
                spare.remove(walls[tab])
                found.append(self._new(row, walls[tab]))
        return found

    def _old(self, at: int, row: int) -> SessionVersions:
        saved, listed = self._waiting.pop(at), self._rows.pop(row)
        listed = replace(listed, name=listed.name or saved.name or self._listed[row].name)
        return SessionVersions(at, saved, self._sheets.found.get(at), row, listed)

    def _new(self, row: int, wall: WallSheet | None) -> SessionVersions:
        del self._rows[row]
        unsaved = SavedSession(wall.tab if wall else "", "")
        return SessionVersions(None, unsaved, wall, row, self._listed[row])

    def _guess_in_words(self, guess: SessionVersions) -> Phrase:
        return Phrase.of(
            '{place}: "{name}" was taken to be the session "{old}", and has its groups.',
            place=self._form.cell(guess.row, "Session"),
            name=guess.listed.name,
            old=guess.saved.name,
        )


def _from_sheets_alone(
    saved_book: SavedBook, walls: Mapping[int, WallSheet]
) -> list[SessionVersions]:
    """Makes the day of a workbook without rows of Sessions: its sheets say all that there is."""
    day = []
    for at, saved in enumerate(saved_book.stamp.sessions):
        if wall := walls.get(at):
            listed = _as_saved(saved, saved.groups or len(wall.headings))
            unsure = replace(saved, rooms=None, hosts=None, topics=None)
            day.append(SessionVersions(at, unsure, wall, 0, listed))
        elif not saved.has_sheet:
            rooms, hosts, topics = saved.rooms or (), saved.hosts or (), saved.topics or ()
            listed = replace(_as_saved(saved, 1), rooms=rooms, hosts=hosts, topics=topics)
            day.append(SessionVersions(at, saved, None, 0, listed))
    saved_book.warn(
        Phrase.of(
            "{file} has no rows on a sheet {sheet}, so the day was read from the sessions' own "
            "sheets.",
            file=saved_book.book.file,
            sheet=SESSIONS_TAB.text(saved_book.stamp.language),
        )
    )
    return day


def _as_saved(saved: SavedSession, groups: int) -> Session:
    start, minutes = parse_span(saved.hours or "") or (None, None)
    return with_size(Session(saved.name, 0, start, minutes), groups, saved.size or "", 1)


def _tell_of_unread(
    saved_book: SavedBook, day: Sequence[SessionVersions], spare: Sequence[WallSheet]
) -> None:
    read = {fold(one.saved.name): one.wall.tab for one in day if one.wall}
    for wall in spare:
        if wall.tab in saved_book.stamp.own_sheets:
            continue
        if original := read.get(fold(wall.name)):
            warn_of_copies(saved_book, original, [wall.tab])
        else:
            saved_book.warn(
                Phrase.of(
                    '{place}: these groups were not read. To add the session, give "{name}" a row '
                    "on the Sessions sheet.",
                    place=saved_book.place(wall.tab, wall.title or Cell("", 1, 0)),
                    name=wall.name or wall.tab,
                )
            )

"""Bringing an older workbook's hidden sheet up to today's, one step for each format.

No other part of the reader asks for a version. Where an old format lacks something that cannot be
made up here, its stamp's `Format` says so.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from boardmix.core.language.phrases import say
from boardmix.core.layout import ITINERARIES, MEETINGS, OVERVIEW, REPORTS, STATISTICS
from boardmix.core.model.directory import Directory
from boardmix.core.reading.saved.itinerary import Itinerary, itinerary_of, stop_in
from boardmix.core.reading.saved.saved_book import Cell, SavedBook
from boardmix.core.reading.saved.stamp import Format, SavedSession, Stamp
from boardmix.core.reading.saved.tabs import Tabs, find_tabs
from boardmix.core.reading.saved.walls import read_wall
from boardmix.core.reading.sheets import Book, Sheet

# The columns that each of its reports fills at least. Itineraries is read by its headings.
_REPORTS_OF_FORMAT_1 = {str(OVERVIEW): 4, str(ITINERARIES): 0, str(STATISTICS): 5, str(MEETINGS): 8}
_WIDEST_REPORT = 8  # of those in any format, but for the table of meetings


def upgraded(book: Book, stamp: Stamp) -> Stamp:
    """Gives a stamp in today's terms."""
    if stamp.version == 0:
        stamp = _from_lost_sheet(book, stamp)
    if stamp.version == 1:
        stamp = _from_format_1(book, stamp)
    if stamp.version == 2:
        stamp = _from_format_2(stamp)
    return stamp


def _from_lost_sheet(book: Book, stamp: Stamp) -> Stamp:
    """Takes the workbook to have any report, and its day from what those still show."""
    reports = {str(one): _WIDEST_REPORT for one in REPORTS}
    unknown = Format(is_known=False, records_the_day=False)
    stamp = replace(stamp, version=2, reports=reports, format=unknown)
    return replace(stamp, sessions=_sessions_as_shown(book, stamp))


def _from_format_1(book: Book, stamp: Stamp) -> Stamp:
    """Takes the day from the reports, since format 1 records only the sessions' tabs."""
    old = Format(records_the_day=False, seats_its_hosts=True)
    stamp = replace(stamp, version=2, reports=_REPORTS_OF_FORMAT_1, format=old)
    return replace(stamp, sessions=_sessions_as_shown(book, stamp))


def _from_format_2(stamp: Stamp) -> Stamp:
    """Notes that it knew no topics, and took a session of one group for a meeting of everyone."""
    sessions = tuple(replace(session, topics=None) for session in stamp.sessions)
    old = replace(stamp.format, records_figures=False, counts_plenaries=True)
    return replace(stamp, version=3, sessions=sessions, format=old)


def _sessions_as_shown(book: Book, stamp: Stamp) -> tuple[SavedSession, ...]:
    """Finds the sessions' names, hours, groups and rooms on Overview and Itineraries."""
    tabs = find_tabs(SavedBook(book, stamp))  # its warnings come again when the plan is read
    itinerary = itinerary_of(tabs.sheet(book, ITINERARIES))
    agenda = defaultdict(list)
    for cell, session in agenda_in(stamp, tabs.sheet(book, OVERVIEW)):
        agenda[cell.text].append(session)
    names = [session.tab for session in stamp.sessions] or _names_shown(book, tabs, itinerary)
    columns = _columns_by_tab(itinerary, names) if itinerary else {}
    sessions = []
    for tab in names:
        name = (itinerary.header[columns.get(tab)] if itinerary else "") or tab
        session = replace(agenda[name].pop(0), tab=tab) if agenda[name] else SavedSession(tab, name)
        if itinerary and tab in columns:
            session = replace(session, rooms=_rooms(itinerary, columns[tab]))
        sessions.append(session)
    return tuple(sessions)


def _names_shown(book: Book, tabs: Tabs, itinerary: Itinerary | None) -> list[str]:
    if itinerary:
        return [itinerary.header[at] for at in itinerary.sessions]
    walls = (read_wall(book.load(tab), Directory(()), {}) for tab in tabs.walls)
    return list(dict.fromkeys(wall.name for wall in walls if wall))


def _columns_by_tab(itinerary: Itinerary, tabs: Sequence[str]) -> dict[str, int]:
    """Finds each session's column by its name, or by its place if Excel needed another tab."""
    free, found = list(itinerary.sessions), {}
    for tab in tabs:
        if same := [at for at in free if itinerary.header[at] == tab]:
            found[tab] = same[0]
            free.remove(same[0])
    shortened = [tab for tab in tabs if tab not in found]
    if len(shortened) == len(free):
        found.update(zip(shortened, free, strict=True))
    return found


def agenda_in(stamp: Stamp, overview: Sheet) -> Iterator[tuple[Cell, SavedSession]]:
    """Gives each session of an Overview, with the cell of its name."""
    language = stamp.language
    columns: dict[str, int] = {}
    name, time, groups = say(language, "Session"), say(language, "Time"), say(language, "Groups")
    for row in overview.rows:
        if not columns and {name, groups} <= set(row.cells.values()):
            columns = {text: at for at, text in row.cells.items()}
        elif columns and (count := row[columns[groups]]).isdecimal():
            title = Cell(row[columns[name]], row.number, columns[name])
            yield title, SavedSession("", title.text, row[columns.get(time)], int(count))


def _rooms(itinerary: Itinerary, column: int) -> tuple[str, ...] | None:
    """Nothing, unless every group is there and its members agree."""
    stops = {stop_in(text) for text in {row[column] for row in itinerary.rows}}
    rooms = sorted((group, room) for group, room in stops if group is not None)
    is_whole = [group for group, _ in rooms] == list(range(len(rooms)))
    return tuple(room for _, room in rooms) if is_whole else None

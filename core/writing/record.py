"""All that follows the reports: the inputs, the user's own additions, and the hidden sheet."""

from collections.abc import Callable, Iterator, Mapping

from openpyxl import Workbook

from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import (
    CHECKED_BY_ROW,
    HISTORY_TAB,
    ITINERARIES,
    REPORTS,
    ROSTER_TAB,
    RULES_TAB,
    SESSIONS_TAB,
    SETTINGS_SHEET,
    Key,
)
from boardmix.core.model.event import Event
from boardmix.core.model.extras import Grid
from boardmix.core.model.plan import Plan
from boardmix.core.reading.saved.stamp import column_line, report_line
from boardmix.core.reading.texts.replies import refusals
from boardmix.core.writing.additions import put_beside, put_columns, put_grid, put_on_wall
from boardmix.core.writing.inputs import write_history, write_roster, write_rules, write_sessions
from boardmix.core.writing.page import Page
from boardmix.core.writing.printout import free_tab
from boardmix.core.writing.stamp import Entry, printed, write_stamp


def write_record(
    workbook: Workbook,
    plan: Plan,
    walls: Mapping[int, Page],
    pages: Mapping[str, Page],
    page: Callable[[Phrase], Page],
) -> None:
    """Adds the last sheets, once all the others are written.

    `walls` has the sessions' sheets by their index, and `pages` the reports by their English
    names. `page` adds a sheet.
    """
    event = plan.event
    reports = {str(name): pages[name] for name in REPORTS if name in pages}
    entries: list[Entry] = [
        *((Key.REPORT, name, one.last_column) for name, one in reports.items()),
        *printed(_texts(event, walls, reports)),
    ]
    _put_back_notes(event, walls, reports)
    write_roster(page(ROSTER_TAB), event)
    write_sessions(page(SESSIONS_TAB), event)
    write_rules(page(RULES_TAB), event)
    if event.history:
        write_history(page(HISTORY_TAB), event)
    entries += _write_own_sheets(workbook, event)
    tables = event.extras.tables.values()
    entries += [(Key.OWN_COLUMN, heading) for added in tables for heading in added.headings]
    tabs = [walls[at].sheet.title if at in walls else "" for at in range(len(event.sessions))]
    write_stamp(Page(workbook, SETTINGS_SHEET, "en"), plan, tabs, entries)


def _texts(event: Event, walls: Mapping[int, Page], reports: Mapping[str, Page]) -> Iterator[str]:
    yield from (f"{event.people[at].name} {reply}" for at, _, reply in refusals(event))
    names, *columns = zip(*list(reports[ITINERARIES].rows())[1:], strict=True)
    for values in columns:
        yield column_line(zip(names, values, strict=True))
    for page in (*walls.values(), *reports.values()):
        yield from page.texts
    for name in reports.keys() & set(CHECKED_BY_ROW):
        for row, values in enumerate(reports[name].rows(), 1):
            yield report_line(name, row, values)


def _put_back_notes(event: Event, walls: Mapping[int, Page], reports: Mapping[str, Page]) -> None:
    extras, itineraries = event.extras, reports[ITINERARIES]
    if (added := extras.added_to(ITINERARIES)).headings:
        names = [person.name for person in event.people]
        put_columns(itineraries, added, names, 1, itineraries.last_column + 1)
    notes = dict(extras.beside_reports)
    # A mail merge needs the headings in the first row.
    homeless: Grid = tuple((row, 1, text) for row, text in enumerate(added.titles, 1))
    waiting = list(extras.beside_sessions)
    for at, wall in walls.items():
        if found := next((one for one in waiting if one[0] == event.sessions[at].name), None):
            waiting.remove(found)
            put_on_wall(wall, found[1])
    for name, report in reports.items():
        put_beside(report, notes.pop(name, ()))
    # Notes on a sheet that is no longer written go beside the first.
    for cells in (homeless, *notes.values(), *(cells for _, cells in waiting)):
        put_beside(next(iter(reports.values())), tuple((row, 1, text) for row, _, text in cells))


def _write_own_sheets(workbook: Workbook, event: Event) -> Iterator[Entry]:
    for own in event.extras.sheets:
        tab = free_tab(own.name, (*workbook.sheetnames, SETTINGS_SHEET), is_users=True)
        page = Page(workbook, tab, event.language, title=event.title)
        page.sheet.sheet_view.showGridLines = True
        page.sheet.sheet_state = "hidden" if own.is_hidden else "visible"
        put_grid(page, own.cells)
        yield Key.OWN_SHEET, tab

"""All that follows the reports: the inputs, the user's own additions, and the hidden sheet."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from openpyxl import Workbook

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import (
    CHECKED_BY_FIGURES,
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
from boardmix.core.model.extras import Grid, OwnSheet, SourceWorkbook
from boardmix.core.model.plan import Plan
from boardmix.core.reading.saved.contents import margin_words
from boardmix.core.reading.saved.stamp import column_line, figures_line, report_line
from boardmix.core.reading.texts.replies import refusals
from boardmix.core.writing.additions import (
    WrittenTable,
    put_beside,
    put_columns,
    put_grid,
    put_on_wall,
)
from boardmix.core.writing.inputs import write_history, write_roster, write_rules, write_sessions
from boardmix.core.writing.own_work import put_back_own_work
from boardmix.core.writing.page import Page
from boardmix.core.writing.printout import free_tab
from boardmix.core.writing.stamp import StampRow, printed, write_stamp


def write_closing_sheets(
    workbook: Workbook,
    plan: Plan,
    walls: Mapping[int, Page],
    pages: Mapping[str, Page],
    page: Callable[[Phrase], Page],
) -> list[Phrase]:
    """Adds the last sheets, once all the others are written.

    `walls` has the sessions' sheets by their index, and `pages` the reports by their English
    names. `page` adds a sheet. Gives a sentence for any of the user's work that did not fit.
    """
    event = plan.event
    reports = {str(name): pages[name] for name in REPORTS if name in pages}
    entries: list[StampRow] = [
        *((Key.REPORT, name, one.last_column) for name, one in reports.items()),
        *printed(_texts(event, walls, reports)),
    ]
    widths = {one: one.last_column for one in (*walls.values(), *reports.values())}
    tables = {str(ITINERARIES): _put_back_notes(event, walls, reports)}
    tables[ROSTER_TAB] = write_roster(page(ROSTER_TAB), event)
    tables[SESSIONS_TAB] = write_sessions(page(SESSIONS_TAB), event)
    tables[RULES_TAB] = write_rules(page(RULES_TAB), event)
    if event.history:
        tables[HISTORY_TAB] = write_history(page(HISTORY_TAB), event)
    entries += printed(_margins([*widths, *(table.page for table in tables.values())]))
    own = {sheet: _write_own_sheet(workbook, event, sheet) for sheet in event.extras.sheets}
    entries += [(Key.OWN_SHEET, one.sheet.title) for one in own.values()]
    additions = event.extras.tables.values()
    entries += [(Key.OWN_COLUMN, heading) for added in additions for heading in added.headings]
    losses = []
    if source := event.extras.source:
        entries.append((Key.OWN_WORK, "yes"))
        successors = _successors(source, event, walls, reports)
        beside = {tab: (one, widths[one]) for tab, one in successors.items()}
        losses = put_back_own_work(workbook, source, tables, beside, own)
    tabs = [walls[at].sheet.title if at in walls else "" for at in range(len(event.sessions))]
    write_stamp(Page(workbook, SETTINGS_SHEET, "en"), plan, tabs, entries)
    return losses


def _successors(
    source: SourceWorkbook, event: Event, walls: Mapping[int, Page], reports: Mapping[str, Page]
) -> dict[str, Page]:
    """Gives the new page for each tab that was a report or a session's sheet."""
    found = {tab: reports[name] for name, tab in source.reports.items() if name in reports}
    waiting = dict(walls)
    for name, tab in source.sessions:
        if (
            at := next((at for at in waiting if event.sessions[at].name == name), None)
        ) is not None:
            found[tab] = waiting.pop(at)
    return found


def _margins(pages: Iterable[Page]) -> Iterator[str]:
    for one in pages:
        for margin in filter(None, (one.sheet.oddHeader, one.sheet.oddFooter)):
            parts = (margin.left, margin.center, margin.right)
            yield from (keyword(margin_words(part.text)) for part in parts if part.text)


def _texts(event: Event, walls: Mapping[int, Page], reports: Mapping[str, Page]) -> Iterator[str]:
    yield from (f"{event.people[at].name} {reply}" for at, _, reply in refusals(event))
    names, *columns = zip(*list(reports[ITINERARIES].rows())[1:], strict=True)
    for column in columns:
        yield column_line(zip(names, column, strict=True))
    for page in (*walls.values(), *reports.values()):
        yield from page.texts
    for name in reports.keys() & set(CHECKED_BY_ROW):
        for row, values in enumerate(reports[name].rows(), 1):
            yield report_line(name, row, values)
    for name in CHECKED_BY_FIGURES:
        yield from map(figures_line, reports[name].rows())


def _put_back_notes(
    event: Event, walls: Mapping[int, Page], reports: Mapping[str, Page]
) -> WrittenTable:
    """Puts the user's notes and columns on the reports, and gives the table of itineraries."""
    extras, itineraries = event.extras, reports[ITINERARIES]
    added, names = extras.added_to(ITINERARIES), [person.name for person in event.people]
    headings = [str(heading) for heading in next(itineraries.rows())]
    table = put_columns(itineraries, added, names, 1, headings)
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
    return table


def _write_own_sheet(workbook: Workbook, event: Event, own: OwnSheet) -> Page:
    tab = free_tab(own.name, (*workbook.sheetnames, SETTINGS_SHEET), is_users=True)
    page = Page(workbook, tab, event.language, title=event.title)
    page.sheet.sheet_view.showGridLines = True
    page.sheet.sheet_state = "hidden" if own.is_hidden else "visible"
    put_grid(page, own.cells)
    return page

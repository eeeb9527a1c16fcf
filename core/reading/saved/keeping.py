"""All that the user added to a saved workbook, so that the next save can put it back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted
from boardmix.core.layout import ITINERARIES, REPORTS
from boardmix.core.model.agenda import group_name
from boardmix.core.model.event import Event
from boardmix.core.model.extras import ONLY_VALUES, Additions, Extras, Grid, OwnSheet
from boardmix.core.reading.markings import struck_out, without_results
from boardmix.core.reading.saved.contents import DAMAGE
from boardmix.core.reading.saved.itinerary import Itinerary, itinerary_additions
from boardmix.core.reading.saved.pairing import SessionVersions
from boardmix.core.reading.saved.reports import notes_on
from boardmix.core.reading.saved.saved_book import Cell, SavedBook, grid_of
from boardmix.core.reading.saved.sources import OurPage, with_source
from boardmix.core.reading.saved.tabs import Tabs
from boardmix.core.reading.saved.walls import WallSheet
from boardmix.core.reading.sheets import LAST_COLUMN, LAST_ROW


def extras_of(
    saved_book: SavedBook,
    tabs: Tabs,
    event: Event,
    day: Sequence[SessionVersions],
    dropped: Sequence[WallSheet],
    itinerary: Itinerary | None,
    tables: Mapping[str, Additions],
) -> Extras:
    """Gathers the user's own work. `dropped` are the sheets of sessions whose rows were deleted."""
    book = saved_book.book
    walls = [(one.wall, now) for one, now in zip(day, event.sessions, strict=True) if one.wall]
    read, hidden = {wall.tab for wall, _ in walls}, {*book.hidden, *(w.tab for w in dropped)}
    own = [name for name in book.names if name in (*tabs.rest, *tabs.walls) and name not in read]
    saved_book.warnings += _dropped(saved_book, dropped)
    saved_book.warnings += _of_our_sheets(saved_book, [wall for wall, _ in walls], own)
    notes = _notes_by_report(saved_book, tabs, event)
    if itinerary:
        tables = {**tables, ITINERARIES: itinerary_additions(saved_book, itinerary, event)}
    if saved_book.stamp.format.is_known:
        saved_book.warnings += _renamed_tabs(saved_book, day, event)
    extras = Extras(
        tuple(_own_sheet(saved_book, name, name in hidden) for name in own),
        {str(name): added for name, added in tables.items() if added != Additions()},
        notes,
        tuple((one.name, grid_of(wall.remarks)) for wall, one in walls if wall.remarks),
    )
    reports = [
        OurPage(report, tabs.ours[report], width, report in notes)
        for report, width in saved_book.stamp.reports.items()
        if report in tabs.ours
    ]
    sessions = [OurPage(one.name, wall.tab, wall.width, bool(wall.remarks)) for wall, one in walls]
    origins = {str(name): added.origin for name, added in tables.items() if added.origin}
    try:
        extras = with_source(extras, saved_book, event, origins, reports, sessions)
    except DAMAGE:
        extras = replace(extras, unkept=(ONLY_VALUES,))
    saved_book.warnings += extras.unkept
    return extras


def _of_our_sheets(
    saved_book: SavedBook, walls: Sequence[WallSheet], own: Sequence[str]
) -> Iterator[Phrase]:
    """Tells of what the user's marks on the sheets that are read back do not change."""
    for wall in walls:
        yield from _relabelled(saved_book, wall)
    for name in saved_book.book.names:
        if name not in own:
            yield from (*without_results(saved_book.book, name), *struck_out(saved_book.book, name))


def _notes_by_report(saved_book: SavedBook, tabs: Tabs, event: Event) -> dict[str, Grid]:
    texts = {event.title, *(person.name for person in event.people)}
    for one in event.sessions:
        texts |= {one.name, one.hours, *one.rooms, *one.hosts, *one.topics}
    for pause in event.breaks:
        texts |= {pause.name, pause.hours, pause.room, pause.topic}
    notes = {
        str(report): notes_on(
            saved_book, report, tabs.sheet(saved_book.book, report), event, texts - {""}
        )
        for report in REPORTS
        if report in tabs.ours and report != ITINERARIES
    }
    return {report: grid_of(cells) for report, cells in notes.items() if cells}


def _dropped(saved_book: SavedBook, walls: Sequence[WallSheet]) -> Iterator[Phrase]:
    for wall in walls:
        yield Phrase.of(
            "{place}: the Sessions sheet no longer lists this session, so it is not part of the "
            "plan. Its sheet is kept, hidden.",
            place=saved_book.place(wall.tab, wall.title or Cell("", 1, 0)),
        )


def _renamed_tabs(
    saved_book: SavedBook, day: Sequence[SessionVersions], event: Event
) -> Iterator[Phrase]:
    for one, session in zip(day, event.sessions, strict=True):
        if one.wall and one.wall.tab not in (session.name, one.saved.tab):
            yield Phrase.of(
                '{place} was read as the session "{name}", and its tab gets that name when the '
                "plan is saved. To rename the session, change its title.",
                place=saved_book.place(one.wall.tab, one.wall.title or Cell("", 1, 0)),
                name=session.name,
            )


def _relabelled(saved_book: SavedBook, wall: WallSheet) -> Iterator[Phrase]:
    """Tells of the user's own headings and labels among the groups, which a save writes anew."""
    for group, cell in wall.headings.items():
        ours = [group_name(group, language) for language in LANGUAGES]
        if keyword(cell.text) not in map(keyword, ours):
            yield Phrase.of(
                '{place}: "{text}" becomes "{heading}" again when the plan is saved. To keep a '
                "name for each group, put it in the row labelled Room.",
                place=saved_book.place(wall.tab, cell),
                text=cell.text,
                heading=group_name(group, saved_book.stamp.language),
            )
            break
    if wall.roles:
        yield Phrase.of(
            "{place}: when the plan is saved, the labels {labels} go below the groups with their "
            "people's names. They play no part in the seating.",
            place=saved_book.place(wall.tab, wall.roles[0]),
            labels=listed(quoted(cell.text) for cell in wall.roles),
        )


def _own_sheet(saved_book: SavedBook, name: str, is_hidden: bool) -> OwnSheet:
    sheet = saved_book.book.load(name)
    if sheet.is_cut:
        saved_book.warn(
            Phrase.of(
                "{place}: cells past row {row:,} or column {column} are not kept when the plan is "
                "saved. Move this sheet to a file of its own.",
                place=saved_book.book.place(name),
                row=LAST_ROW,
                column=LAST_COLUMN,
            )
        )
    cells = tuple((row.number, at + 1, text) for row in sheet.rows for at, text in row.raw.items())
    formulas = ((row, at + 1, text) for (row, at), text in sheet.markings.formulas.items() if text)
    return OwnSheet(name, tuple(sorted((*cells, *formulas))), is_hidden)

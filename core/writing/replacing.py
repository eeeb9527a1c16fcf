"""Naming what is lost if a plan is saved over a file, before that is done."""

from pathlib import Path

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted
from boardmix.core.layout import Key
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.extras import Extras
from boardmix.core.model.plan import Plan
from boardmix.core.reading.files import open_book
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.saved.contents import Contents
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.reading.saved.reopening import reopened
from boardmix.core.writing.workbook import build_workbook


def lost_from_file(event: Event, path: Path) -> list[str]:
    """Names the user's own work in a saved plan at `path` that no plan of this event has."""
    if not path.is_file():
        return []
    try:
        book = open_book(path)
        if (stamp := read_stamp(book)) is None:
            return []
        has_work = stamp.own_sheets or stamp.own_columns or stamp.text(Key.OWN_WORK)
        if Contents(book).is_as_packed and not has_work:
            return []
        held = reopened(book, stamp, Hints()).event
    except InputError:
        return [
            Phrase.of(
                "{file} cannot be read as a plan now, so nothing that was added to it is kept.",
                file=path.name,
            )
        ]
    losses = list(held.extras.unkept)
    missing = _missing(held.extras, event.extras)
    columns = [name for name in held.columns if name not in event.columns]
    missing += [Phrase.of("the column {column}", column=quoted(name)) for name in columns]
    if _marks(held.extras) - _marks(event.extras):
        tabs = sorted(_marks(held.extras) - _marks(event.extras))
        missing.append(
            Phrase.of("formulas, links, comments or hidden cells on {sheets}", sheets=listed(tabs))
        )
    if missing:
        losses.append(
            Phrase.of(
                "{file} holds work that this plan does not have, and replacing it loses that: "
                "{things}.",
                file=path.name,
                things=listed(missing),
            )
        )
    return losses


def lost_by_saving(plan: Plan) -> list[Phrase]:
    """Names the user's formulas that cannot follow the plan as it now is."""
    losses: list[Phrase] = []
    extras = plan.event.extras
    if extras.source and extras.source.is_plan and (extras.source.marked_tabs or extras.sheets):
        build_workbook(plan, losses)
    return losses


def _missing(held: Extras, kept: Extras) -> list[Phrase]:
    things = [
        Phrase.of("the sheet {sheet}", sheet=quoted(sheet.name))
        for sheet in held.sheets
        if not any(sheet.cells == other.cells for other in kept.sheets)
    ]
    for name, added in held.tables.items():
        things += [
            Phrase.of("the column {column}", column=quoted(heading))
            for heading in added.headings
            if heading not in kept.added_to(name).headings
        ]
    things += [
        Phrase.of("the note {text}", text=quoted(text))
        for text in sorted(_notes(held) - _notes(kept))
    ]
    return things


def _marks(extras: Extras) -> set[str]:
    return set(extras.source.marked_tabs if extras.source else ())


def _notes(extras: Extras) -> set[str]:
    grids = (*extras.beside_reports.values(), *(cells for _, cells in extras.beside_sessions))
    titles = {title for added in extras.tables.values() for title in added.titles}
    return titles | {text for cells in grids for _, _, text in cells}

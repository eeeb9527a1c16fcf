"""The workbook for participants: only their pages, made from only what they may know."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from openpyxl import Workbook

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, suggestion
from boardmix.core.layout import CARDS, HANDOUT_CATEGORY, HOST_LISTS, ITINERARIES
from boardmix.core.model.errors import InputError
from boardmix.core.model.pages import DEFAULT_PAGES, PAGES
from boardmix.core.writing import cards, signs
from boardmix.core.writing.host_lists import slips_of, write_host_lists
from boardmix.core.writing.itineraries import finder_rows, write_finder
from boardmix.core.writing.notices import Differences, write_notices
from boardmix.core.writing.page import Page
from boardmix.core.writing.printout import Printout
from boardmix.core.writing.programme import Item, Programme
from boardmix.core.writing.session import Walls

_PIECES_A_SHEET = 1_000  # each may take a page, and Excel allows a sheet 1,023 breaks

Piece = TypeVar("Piece")


def pages_named(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """Reads a choice of pages, such as "cards,tents". None stands for the usual ones."""
    if names is None:
        return DEFAULT_PAGES
    text = names if isinstance(names, str) else ",".join(names)
    for separator in ";，、； ":
        text = text.replace(separator, ",")
    known = {keyword(page): page for page in PAGES}
    words = [word for word in text.split(",") if word]
    for word in words or [""]:
        if keyword(word) not in known:
            raise InputError(
                Phrase.of(
                    '--pages: there is no page "{name}".{hint} Choose among {pages}.',
                    name=word,
                    hint=suggestion(word, PAGES),
                    pages=listed(PAGES),
                )
            )
    return tuple(known[keyword(word)] for word in words)


class Handout:
    """Builds the workbook. With `changes`, only what differs from the earlier plan is in it.

    Both programmes must be of plans that `public_plan` has stripped.
    """

    def __init__(self, programme: Programme, edition: str, changes: Differences | None) -> None:
        self.programme, self.changes = programme, changes
        self.printout = Printout(programme.event, edition)
        self.warnings: list[Phrase] = []

    def build(self, pages: Sequence[str], says_lacks: bool) -> Workbook:
        """Writes these pages. With `says_lacks`, one that the plan cannot have gets a warning."""
        workbook = self.printout.workbook
        workbook.properties.category, workbook.properties.version = HANDOUT_CATEGORY, None
        workbook.properties.title = self.printout.masthead.title
        first = self.printout.page(Phrase.of("Changes")) if self.changes else None
        writers = {
            "agenda": self._agenda,
            "walls": self._walls,
            "finder": self._finder,
            "cards": self._cards,
            "hosts": self._hosts,
            "doors": self._doors,
            "tents": self._tents,
            "sign-in": self._sign_in,
        }
        for name in PAGES:
            if name in pages:
                count = len(workbook.worksheets)
                writers[name]()
                if says_lacks and not self.changes and len(workbook.worksheets) == count:
                    self.warnings.append(
                        Phrase.of('This plan has nothing for the page "{name}".', name=name)
                    )
        if first and self.changes:
            has_pages = len(workbook.worksheets) > 1
            write_notices(first, self.changes, has_pages)
        if not workbook.worksheets:
            raise InputError(
                Phrase.of(
                    "This plan has nothing for the pages {pages}. Choose others with --pages.",
                    pages=listed(pages),
                )
            )
        return workbook

    @property
    def _before(self) -> Programme | None:
        """The earlier programme, unless every page must be printed anyway."""
        return self.changes.before if self.changes and not self.changes.has_new_heading else None

    def _new(self, pieces_of: Callable[[Programme], list[Piece]]) -> list[Piece]:
        """Gives those of a page's pieces, such as signs, that the earlier plan did not have."""
        old = set(map(repr, pieces_of(self._before))) if self._before else set()
        return [piece for piece in pieces_of(self.programme) if repr(piece) not in old]

    def _if_changed(self, rows_of: Callable[[Programme], list[Piece]]) -> list[Piece]:
        """Gives all of a page's rows, or none if they are as they were."""
        rows = rows_of(self.programme)
        return [] if self._before and rows_of(self._before) == rows else rows

    def _sheets(
        self, name: Phrase, pieces: Sequence[Piece]
    ) -> Iterator[tuple[Page, Sequence[Piece]]]:
        """Spreads pieces over as many sheets as Excel's limit on page breaks could call for."""
        for first in range(0, len(pieces), _PIECES_A_SHEET):
            yield self.printout.page(name), pieces[first : first + _PIECES_A_SHEET]

    def _agenda(self) -> None:
        if entries := self._if_changed(signs.agenda_of):
            signs.write_agenda(self.printout.page(Phrase.of("Agenda")), entries)

    def _walls(self) -> None:
        programme = self.programme
        walls = _walls_of(programme)
        earlier_walls = self._before and _walls_of(self._before)
        for index, item in enumerate(programme.items):
            if item.session not in walls.ways or item.session is None:
                continue
            only = None
            was = self.changes.earlier_items[index] if self.changes else None
            if self._before and earlier_walls and was is not None:
                old = self._before.items[was]
                only = _changed_groups(self._before, old, programme, item)
                if only and earlier_walls.ways.get(old.session or 0) != walls.ways[item.session]:
                    only = None  # the groups have moved between pages
            if only is None or only:
                walls.write(self.printout.wall(item.session), item.session, only)

    def _finder(self) -> None:
        rows = self._if_changed(finder_rows)
        if rows and len(rows[0]) > 1:
            write_finder(self.printout.page(ITINERARIES), rows)

    def _cards(self) -> None:
        programme = self.programme
        if len(programme.event.sessions) > cards.MOST_LINES:
            self.warnings.append(cards.too_long())
            return
        people = programme.a_to_z(self.changes.cards() if self.changes else programme.attending)
        for page, some in self._sheets(CARDS, people):
            cards.write_cards(page, programme, some)

    def _hosts(self) -> None:
        for page, slips in self._sheets(HOST_LISTS, self._new(slips_of)):
            write_host_lists(page, self.programme, slips)

    def _doors(self) -> None:
        for page, doors in self._sheets(Phrase.of("Doors"), self._new(signs.doors_of)):
            signs.write_doors(page, doors)

    def _tents(self) -> None:
        for page, names in self._sheets(Phrase.of("Tents"), self._new(signs.tents_of)):
            signs.write_tents(page, names)

    def _sign_in(self) -> None:
        if names := self._if_changed(signs.sign_in_names):
            signs.write_sign_in(self.printout.page(Phrase.of("Sign-in")), names)


def _walls_of(programme: Programme) -> Walls:
    return Walls(programme.plan, programme.event.discussions)


def _changed_groups(before: Programme, old: Item, now: Programme, new: Item) -> set[int] | None:
    """Gives the groups that a session's wall shows differently. None stands for all its pages."""

    def shown(programme: Programme, item: Item) -> tuple[object, list[object]]:
        names, groups = programme.names, programme.plan.groups[item.session or 0]
        bench = [names[at] for at in programme.bench(item)]
        return (item.name, item.hours, len(groups), bench), [
            (station, [names[at] for at in members])
            for station, members in zip(item.stations, groups, strict=True)
        ]

    if old.session not in before.event.discussions:
        return None
    (old_frame, old_groups), (frame, groups) = shown(before, old), shown(now, new)
    if old_frame != frame:
        return None
    return {at for at, group in enumerate(groups) if group != old_groups[at]}

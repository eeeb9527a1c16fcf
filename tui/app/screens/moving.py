"""Moving someone to a group, or swapping them with a person, and seeing first what it would do."""

import math
from functools import partial

from rich.cells import cell_len
from rich.text import Text
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Button, Static

from boardmix.core.editing import Mover, PlanEditor, SeatMove
from boardmix.core.language.text import listed
from boardmix.core.model.event import NOWHERE
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.document import Version
from boardmix.tui.app.screens.dialogs import Dialog
from boardmix.tui.app.widgets.fields import show_outcome
from boardmix.tui.app.widgets.pane import fitted, group_and_room, marked_name, place_name
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import shown, tr

_SEATS_TO_CHECK = 50_000  # how many seats' worth of plans to check without being asked
_FEWEST_CHECKED = 5
_FIGURE_WIDTH = 9
_LONGEST_NAME = 38  # of a session, beside its time and the hint in the smallest window


class _MoveList(Dialog[tuple[Mover, SeatMove]]):
    """A table of moves, each with what it does to the mix and what it breaks.

    Judging a move is slow in a large event, so most are judged only when they are highlighted.
    """

    IS_LARGE = True
    AUTO_FOCUS = "Input"

    def __init__(self, heading: str, version: Version, session: int, person: int) -> None:
        super().__init__(heading)
        self.version, self.mover = version, Mover(version.plan, version.score, session, person)
        self.moves: dict[int, SeatMove] = {}  # by entry, as far as they have been found
        self.checked_unasked = max(_FEWEST_CHECKED, _SEATS_TO_CHECK // version.seats.size)
        self.column_width = 20 if self.app.size.width < 100 else 30

    def find(self, mover: Mover, entry: int) -> SeatMove | None:
        """Works out the move that an entry stands for, if any. This runs on a thread."""
        raise NotImplementedError

    def headings(self, first: str, second: str) -> Static:
        figures = tr("Strangers"), tr("{times}+ times", times=self.mover.often)
        cells = [fitted(text, self.column_width) for text in (first, second)]
        cells += [fitted(text, _FIGURE_WIDTH) for text in figures]
        return Static(Text(" ".join([*cells, tr("It breaks")])), classes="caption")

    def row(self, first: str, second: str, move: SeatMove | None) -> str:
        cells = [fitted(text, self.column_width) for text in (first, second)]
        if move is not None:
            effect = self.mover.effect(move)
            counts = effect.strangers, effect.frequent
            cells += [fitted(f"{count:+}" if count else " 0", _FIGURE_WIDTH) for count in counts]
            cells.append(self._in_brief(move))
        return " ".join(cells)

    def _in_brief(self, move: SeatMove) -> str:
        if (harm := self.mover.harms.get(move)) is None:
            return "…"
        if harm.broken:
            return f"✗ {shown(listed(harm.kinds))}"
        if harm.choices:
            return f"○ {tr('a choice')}"
        return f"○ {tr('a wish')}" if harm.missed else f"✓ {tr('nothing')}"

    def _judged(self, mover: Mover, entry: int) -> SeatMove | None:
        if move := self.find(mover, entry):
            mover.harm(move)
        return move

    @on(SearchableList.Highlighted)
    @work(exclusive=True, group="preview")
    async def _preview(self, event: SearchableList.Highlighted) -> None:
        mover = self.mover
        move = await in_thread(partial(self._judged, mover, event.entry))
        if self.is_over or mover is not self.mover:
            return
        if move is None:
            show_outcome(self, [tr("That is where they are now.")])
            return
        self.moves[event.entry], harm = move, mover.harm(move)
        harms = [f"✗ {shown(line)}" for line in harm.broken]
        harms += [f"○ {shown(line)}" for line in (*harm.choices, *harm.missed)]
        lines = [*(harms or [tr("✓ Breaks no rule or quota.")]), *self._figures(move)]
        show_outcome(self, lines, bool(harm.broken))
        self.query_one(SearchableList).list.refresh()

    def _figures(self, move: SeatMove) -> list[str]:
        """Spells out the two columns of figures."""
        score, effect, often = self.version.score, self.mover.effect(move), self.mover.often
        never = self.version.figures.never_met
        frequent = sum((score.with_history or score).histogram[often:])
        strangers = f"{never:,} → {never + effect.strangers:,}"
        return [
            tr("Pairs who have yet to meet: {change}.", change=strangers)
            if score.with_history
            else tr("Pairs who never meet: {change}.", change=strangers),
            tr(
                "Pairs who meet {times} times or more: {change}.",
                times=often,
                change=f"{frequent:,} → {frequent + effect.frequent:,}",
            ),
        ]

    @on(SearchableList.Chosen)
    @work(exclusive=True, group="choosing")
    async def _choose(self, event: SearchableList.Chosen) -> None:
        mover = self.mover
        if move := await in_thread(partial(self.find, mover, event.entry)):
            self.finish((mover, move))

    @on(Button.Pressed, "#accept")
    def _accept(self) -> None:
        self.query_one(SearchableList).choose()


class SwapScreen(_MoveList):
    """The swaps that someone could make in a session.

    Its entries are the people to swap with. It opens on `partner`, if there is one.
    """

    def __init__(self, version: Version, session: int, person: int, partner: int | None) -> None:
        event = version.plan.event
        heading = tr(
            "Swap {name} ({session}, {group}) with…",
            name=event.people[person].name,
            session=event.sessions[session].name,
            group=place_name(version, session, person),
        )
        super().__init__(heading, version, session, person)
        self._partner = partner

    def content(self) -> ComposeResult:
        names = [person.name for person in self.version.plan.event.people]
        prompt = tr("Best first, counting repeats too. Type part of a name")
        yield SearchableList(
            names, self._line, prompt, [], heading=self.headings(tr("Swap with"), tr("Who is in"))
        )
        yield Static(tr("Looking for the best partners…"), id="outcome")
        yield self.buttons(accept=tr("Swap (Enter)"))

    @work
    async def on_mount(self) -> None:
        partners = await in_thread(self._rank)
        if self.is_over:
            return
        if not partners:
            show_outcome(self, [tr("There is nobody to swap with.")])
        self.query_one(SearchableList).offer(partners, self._partner)

    def _rank(self) -> list[int]:
        """Puts those who break least first, and otherwise goes by the goal."""
        mover = self.mover
        self.moves = {move.partner: move for move in mover.exchanges if move.partner is not None}
        likeliest = mover.likeliest_first(mover.exchanges)[: self.checked_unasked]
        broken = {move: len(mover.harm(move).broken) for move in likeliest}
        return sorted(self.moves, key=lambda partner: broken.get(self.moves[partner], math.inf))

    def find(self, mover: Mover, entry: int) -> SeatMove:
        return self.moves[entry]

    def _line(self, partner: int) -> str:
        name = marked_name(self.version, partner, self.column_width)
        place = place_name(self.version, self.mover.session, partner)
        return self.row(name, place, self.moves[partner])


class MoveScreen(_MoveList):
    """The groups that someone could move to.

    Its first entries are the people to sit with, which a search brings up; then the groups.
    """

    BINDINGS = [
        Binding("left", "session(-1)", priority=True),
        Binding("right", "session(1)", priority=True),
    ]

    def __init__(self, version: Version, session: int, person: int) -> None:
        event = version.plan.event
        later = [at for at in event.discussions if at >= max(session, version.plan.held)]
        session = later[0] if later else event.discussions[-1]
        heading = tr("Move {name} to…", name=event.people[person].name)
        super().__init__(heading, version, session, person)
        self._first_group = len(event.people)
        self._groups: list[int] = []

    def content(self) -> ComposeResult:
        yield Static(id="session")
        prompt = tr("Type a group's number, its room, or someone to sit with")
        headings = self.headings(tr("Move to"), tr("In exchange for"))
        yield SearchableList([], self._line, prompt, [], heading=headings)
        yield Static(id="outcome")
        yield self.buttons(accept=tr("Move (Enter)"), alone=tr("Move without an exchange"))

    def on_mount(self) -> None:
        self.call_next(self._show_session)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "session" or not isinstance(self.focused, Button)

    def action_session(self, step: int) -> None:
        version, day = self.version, self.version.plan.event.discussions
        session = day[(day.index(self.mover.session) + step) % len(day)]
        self.mover, self.moves = Mover(version.plan, version.score, session, self.mover.person), {}
        self._show_session()

    def _show_session(self) -> None:
        plan, at, person = self.version.plan, self.mover.session, self.mover.person
        session, searchable = plan.event.sessions[at], self.query_one(SearchableList)
        self.query_one("#session", Static).update(
            Text.assemble(
                (f" ← {fitted(session.name, _LONGEST_NAME).rstrip()} → ", "bold reverse"),
                f" {session.hours.partition('–')[0]}  ",
                (tr("Arrows: another session"), "dim"),
            )
        )
        self._groups = [*range(session.groups), *([NOWHERE] if plan.out[at] else [])]
        searchable.names = [
            *(one.name for one in plan.event.people),
            *(f"{self._group_name(group)} {self._topic(group)}" for group in self._groups),
        ]
        if obstacle := PlanEditor(plan).obstacle_to_moving(at, person):
            searchable.unlisted = ()
            searchable.offer([])
            show_outcome(self, [obstacle], is_problem=True)
            return
        places = enumerate(self.version.places[at])
        searchable.unlisted = [
            who for who, place in places if place.group != NOWHERE and who != person
        ]
        entries = range(self._first_group, len(searchable.names))
        elsewhere = [entry for entry in entries if self._group_of(entry) != self.mover.home]
        searchable.offer(entries, next(iter(elsewhere), None))
        self._find_unasked(elsewhere[: self.checked_unasked])

    @work(exclusive=True, group="finding")
    async def _find_unasked(self, entries: list[int]) -> None:
        mover = self.mover
        for entry in entries:
            move = await in_thread(partial(self.find, mover, entry))
            if self.is_over or mover is not self.mover:
                return
            if move:
                self.moves[entry] = move
                self.query_one(SearchableList).list.refresh()

    def _group_of(self, entry: int) -> int:
        if entry < self._first_group:
            return self.version.places[self.mover.session][entry].group
        return self._groups[entry - self._first_group]

    def _group_name(self, group: int) -> str:
        session = self.version.plan.event.sessions[self.mover.session]
        return tr("Sitting out") if group == NOWHERE else group_and_room(session, group)

    def _topic(self, group: int) -> str:
        session = self.version.plan.event.sessions[self.mover.session]
        return session.topic_of(group) if group != NOWHERE and len(session.topics) > 1 else ""

    def find(self, mover: Mover, entry: int) -> SeatMove | None:
        if mover is not self.mover or (group := self._group_of(entry)) == mover.home:
            return None
        return mover.cheapest(group, beside=entry if entry < self._first_group else None)

    def _line(self, entry: int) -> str:
        group, move = self._group_of(entry), self.moves.get(entry)
        where = f"{self._group_name(group)} {self._topic(group)}"
        if entry < self._first_group:
            where = f"{self._group_name(group)}: {self.version.plan.event.people[entry].name}"
            if cell_len(where) > self.column_width:
                where = marked_name(self.version, entry, self.column_width)
        if group == self.mover.home:
            return self.row(where, tr("(there now)"), None)
        if move is None:
            return self.row(where, "…", None)
        if move.partner is None:
            return self.row(where, tr("nobody"), move)
        return self.row(where, marked_name(self.version, move.partner, self.column_width), move)

    @on(Button.Pressed, "#alone")
    def _move_alone(self) -> None:
        entry = self.query_one(SearchableList).highlighted
        if entry is not None and self._group_of(entry) != self.mover.home:
            self.finish((self.mover, SeatMove(self._group_of(entry))))

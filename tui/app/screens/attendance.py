"""Who is here: one list for no-shows, walk-ins, leavers and a queue at the door."""

from collections.abc import Callable, Iterator, Sequence

from rich.cells import cell_len
from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Button, Input, Static

from boardmix.core import BoardmixError, Event, Plan
from boardmix.core.editing import Attendance
from boardmix.core.language.alphabet import spellings
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.document import Version
from boardmix.tui.app.screens.dialogs import Dialog, QuestionDialog
from boardmix.tui.app.screens.form import FormOutcome, unless_impossible
from boardmix.tui.app.screens.menu import Menu, PopupField
from boardmix.tui.app.screens.person import NewcomerScreen
from boardmix.tui.app.widgets.fields import Field, show_outcome
from boardmix.tui.app.widgets.line_list import LineList, with_box
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.searchable_list import SearchableList
from boardmix.tui.language import current_language, shown, tr

# The entries above the people, whose own entries are their numbers plus `_FIRST_PERSON`.
_DONE, _NEW, _EVERYONE, _FIRST_PERSON = range(4)
_LABEL_WIDTH = 18
_WIDEST_NAME = 30
_FEW_TICKS = 2  # so many are quickly made again, and Escape drops them without asking


class _NameInput(Input):
    """The search field, which takes Enter in its turn among the letters.

    As a binding it would arrive after the next name's first letters, when they come quickly.
    """

    def on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.stop()
            self.query_ancestor(_AttendanceList).choose()


class _AttendanceList(SearchableList):
    """The list of people, each with a tick.

    Calls `chosen` at once, where a message would let the next name run into this one.
    """

    def __init__(
        self,
        names: Sequence[str],
        line: Callable[[int], str],
        order: Sequence[int],
        chosen: Callable[[int], None],
    ) -> None:
        prompt = tr("Type a few letters of a name; Enter ticks or unticks")
        super().__init__(names, line, prompt, order)
        self.search, self._chosen = _NameInput(placeholder=prompt, compact=True), chosen

    def choose(self) -> None:
        self.narrow()
        if self.highlighted is not None and self.app.screen is self.screen:
            self._chosen(self.highlighted)

    def matches(self, typed: str) -> list[int]:
        """Finds the entries for what is typed.

        Whatever is typed may also be the name of someone new.
        """
        found = super().matches(typed)
        is_listed = any(typed in spellings(self.names[entry])[:-1] for entry in found[:1])
        return found if is_listed else [*found, _NEW]


class AttendanceScreen(Dialog[Plan]):
    """The list of who is here.

    Its answer is the plan with the new absences, in which nobody has moved yet.

    It may begin with one person `leaving`, or by asking for someone new.
    """

    IS_LARGE = True
    AUTO_FOCUS = "SearchableList Input"
    BINDINGS = [
        Binding("ctrl+s", "done"),
        Binding("left", "when(-1)", priority=True),
        Binding("right", "when(1)", priority=True),
    ]

    def __init__(self, version: Version, leaving: int | None = None, adds: bool = False) -> None:
        super().__init__(tr("Who is here"))
        plan, self._adds = version.plan, adds
        self.attendance = Attendance(plan, range(plan.held, len(plan.seats)), plan.held)
        if leaving is not None and self.attendance.is_here(leaving):
            self.attendance.toggle(leaving)
        self._latest = leaving
        self._is_at_the_door = self._knows_what_happened = False
        self._spans = dict(_spans(plan.event, plan.held))
        self._names = ["", "", "", *(person.name for person in plan.event.people)]
        self._name_width = min(_WIDEST_NAME, max(map(cell_len, self._names)))
        absent_first = sorted(range(len(plan.event.people)), key=self.attendance.is_here)
        self._order = [_DONE, _NEW, _EVERYONE, *(at + _FIRST_PERSON for at in absent_first)]
        self._when = Menu(self._moments(), "when")
        self._pasts = [(label, str(at)) for at, label in enumerate(held_labels(plan.event))]
        self._happened = Menu(self._pasts, "happened", str(plan.held))
        self._people = _AttendanceList(self._names, self._line, self._order, self._choose)

    def content(self) -> ComposeResult:
        yield Field(tr("When (← →)"), self._when, lead=_LABEL_WIDTH)
        yield Field(tr("Already happened"), self._happened, lead=_LABEL_WIDTH)
        yield self._people
        yield Static(id="outcome")
        yield self.buttons(done=tr("Done (Ctrl+S)"))

    def on_mount(self) -> None:
        self._show()
        if self._adds:
            self._add_someone("")

    def _moments(self) -> list[tuple[str, str]]:
        return [(shown(label), str(at)) for at, label in enumerate(self._spans.values())]

    def _line(self, entry: int) -> str:
        if entry == _DONE:
            return f" ↵  {tr('Done')}"
        if entry == _NEW:
            typed = self._people.search.value.strip()
            return " +  " + (tr("Add “{name}”", name=typed) if typed else tr("Add someone new"))
        if entry == _EVERYONE:
            if self._is_at_the_door:
                return " ✓  " + tr("Tick everyone again")
            return " –  " + tr("Untick everyone, to tick people off at the door")
        person = entry - _FIRST_PERSON
        name = fitted(self._names[entry], self._name_width)
        return f"{with_box(name, self.attendance.is_here(person))}  {self._day_of(person)}"

    def _day_of(self, person: int) -> str:
        """Says what someone misses, or nothing if they are there all day."""
        sessions, missed = self.attendance.plan.event.sessions, self.attendance.missed_by(person)
        if not missed:
            return tr("new") if self.attendance.is_new(person) else ""
        if len(missed) == len(sessions):
            return tr("absent all day")
        if missed == set(range(min(missed), len(sessions))):
            return tr("absent from {session} onwards", session=sessions[min(missed)].name)
        if missed == set(range(len(missed))):
            return tr("arrives for {session}", session=sessions[len(missed)].name)
        return tr("misses {sessions}", sessions=listed(sessions[at].name for at in sorted(missed)))

    def _show(self) -> None:
        attendance, people = self.attendance, self.attendance.people
        lines = [
            tr(
                "Here for {session}: {here:,} of {all:,}.",
                session=attendance.plan.event.sessions[attendance.span[0]].name,
                here=sum(map(attendance.is_here, range(len(people)))),
                all=len(people),
            )
        ]
        if self._latest is not None:
            day = self._day_of(self._latest) or tr("here all day")
            lines.append(tr("{name}: {moves}", name=people[self._latest].name, moves=day))
        changed = [*attendance.changed(), *attendance.joining()][::-1]
        if going := [people[at].name for at in changed if not attendance.is_here(at)]:
            lines.append(tr("Unticked: {names}", names=listed_names(going, 3)))
        if coming := [people[at].name for at in changed if attendance.is_here(at)]:
            lines.append(tr("Ticked: {names}", names=listed_names(coming, 3)))
        show_outcome(self, lines)
        self._people.list.refresh()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "when" or not isinstance(self.focused, Button)

    def action_when(self, step: int) -> None:
        at = (int(self._when.value) + step) % len(self._spans)
        self._when.offer(self._moments(), str(at))
        self._take_span()

    @on(PopupField.Changed, "#when")
    def _take_span(self) -> None:
        self.attendance.span = list(self._spans)[int(self._when.value)]
        self._people.search.focus()
        self._show()

    @on(PopupField.Changed, "#happened")
    def _take_held(self) -> None:
        self.attendance.held, self._knows_what_happened = int(self._happened.value), True
        self._spans = dict(_spans(self.attendance.plan.event, self.attendance.held))
        spans = list(self._spans)
        still = spans.index(self.attendance.span) if self.attendance.span in spans else 0
        self._when.offer(self._moments(), str(still))
        self._take_span()

    def _choose(self, entry: int) -> None:
        if entry == _DONE:
            self.action_done()
        elif entry == _NEW:
            self._add_someone(self._people.search.value)
        elif entry == _EVERYONE:
            self._is_at_the_door, self._latest = not self._is_at_the_door, None
            everyone = range(len(self.attendance.plan.event.people))
            self.attendance.ticks = dict.fromkeys(everyone, False) if self._is_at_the_door else {}
            self._show()
        else:
            self.attendance.toggle(entry - _FIRST_PERSON)
            self._go_on_after(entry)

    def _go_on_after(self, entry: int) -> None:
        """Gets ready for the next name. After a search, a second Enter ends the list.

        At the door it does not, since one key too many would seat only those ticked so far.
        """
        is_ready = self._people.search.value and not self._is_at_the_door
        self._latest = entry - _FIRST_PERSON
        self._people.search.clear()
        self._people.offer(self._order, _DONE if is_ready else entry)
        self._show()

    @work(exclusive=True, group="asking")
    async def _add_someone(self, name: str) -> None:
        attendance = self.attendance
        gone = [at for at in attendance.changed() if not attendance.is_here(at)]
        like = attendance.people[gone[-1]] if gone and not self._is_at_the_door else None
        form = NewcomerScreen(attendance.plan.event, attendance.people, name, like)
        if person := await self.app.push_screen_wait(form):
            attendance.newcomers.append(person)
            self._order.insert(_FIRST_PERSON, len(self._names))
            self._names.append(person.name)
            self._name_width = min(_WIDEST_NAME, max(map(cell_len, self._names)))
            self._people.search.value = person.name
            self._go_on_after(len(self._names) - 1)

    @on(LineList.Clicked)
    def _click(self, event: LineList.Clicked) -> None:
        if event.times == 1:
            self._people.choose()

    @on(Input.Changed)
    def _space(self, event: Input.Changed) -> None:
        """Ticks the entry under the cursor while the search is empty.

        No search begins with a space, so that key can tick, as in other lists.
        """
        if event.value == " ":
            event.input.clear()
            self._people.choose()

    @on(Button.Pressed, "#done")
    def action_done(self) -> None:
        if self.app.screen is self:
            self._conclude()

    @work(exclusive=True, group="asking")
    async def _conclude(self) -> None:
        attendance = self.attendance
        has_changes = attendance.changed() or attendance.joining()
        if has_changes and attendance.span[0] > attendance.held and not self._knows_what_happened:
            answer = await self.app.push_screen_wait(self._whether_it_happened())
            if answer is None:
                return
            if answer == "y":
                self._happened.offer(self._pasts, str(attendance.span[0]))
                self._take_held()
        try:
            outcome = await in_thread(
                lambda: unless_impossible(attendance.plan, attendance.applied(), [])
            )
        except BoardmixError as error:
            outcome = FormOutcome(None, [error.text(current_language())], is_problem=True)
        if outcome.answer is not None:
            self.finish(outcome.answer)
        elif not self.is_over:
            show_outcome(self, outcome.lines, is_problem=True)

    def _whether_it_happened(self) -> QuestionDialog:
        before = self.attendance.plan.event.sessions[self.attendance.span[0] - 1].name
        return QuestionDialog(
            tr("Has {session} already happened?", session=before),
            tr(
                "If it has, its groups and all earlier ones stay as they were, whatever you change "
                "later. You can take that back under “Already happened”."
            ),
            {"n": tr("Not yet"), "y": tr("Yes")},
        )

    def action_cancel(self) -> None:
        attendance = self.attendance
        ticks = len(attendance.ticks)
        if self._is_at_the_door:  # the work is then in those who are ticked again
            ticks = len(attendance.plan.event.people) - ticks
        if ticks + len(attendance.newcomers) <= _FEW_TICKS:
            self.finish(None)
        elif self.app.screen is self:
            question = QuestionDialog(
                tr("Discard the ticks?"),
                tr("The plan would stay as it was."),
                {"d": tr("Discard")},
            )
            self.app.push_screen(question, self._discard_if)

    def _discard_if(self, answer: str | None) -> None:
        if answer:
            self.call_later(self.finish, None)


def held_labels(event: Event) -> list[str]:
    """Names each number of sessions that may have taken place, from none to all but the last."""
    over = event.sessions[:-1]
    return [
        tr("Nothing yet"),
        *(tr("Everything up to the end of {session}", session=s.name) for s in over),
    ]


def _spans(event: Event, held: int) -> Iterator[tuple[range, Phrase]]:
    """Lists the parts of the day that a tick can be for: from a session, only one, or up to one."""
    count = len(event.sessions)
    items = [
        Phrase.of("{session} ({time})", session=one.name, time=one.hours.partition("–")[0])
        if one.start
        else one.name
        for one in event.sessions
    ]
    pauses = {pause.before: pause.name for pause in event.breaks}
    for at in range(held, count):
        if at == 0:
            label = Phrase.of("All day")
        elif at in pauses:
            label = Phrase.of("After {pause}: from {item} on", pause=pauses[at], item=items[at])
        else:
            label = Phrase.of("From {item} on", item=items[at])
        yield range(at, count), label
    for at in range(held, count - 1):
        yield range(at, at + 1), Phrase.of("Only {item}", item=items[at])
    for at in range(held + 1, count - 1):
        if at + 1 in pauses:
            yield range(held, at + 1), Phrase.of("Until {pause}", pause=pauses[at + 1])
        else:
            yield range(held, at + 1), Phrase.of("Until the end of {item}", item=items[at])

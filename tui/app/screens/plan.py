"""The open plan: six views of it, and the keys that change it."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import TabbedContent, TabPane

from boardmix.core import Plan
from boardmix.core.editing import PlanEditor
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.commands import PLAN_COMMANDS, Command
from boardmix.tui.app.document import Document
from boardmix.tui.app.screens.find import FindScreen
from boardmix.tui.app.widgets.bars import StatusBar, TitleBar, subject_of
from boardmix.tui.app.widgets.groups import GroupsPane
from boardmix.tui.app.widgets.keys import Keys, key
from boardmix.tui.app.widgets.meetings import MeetingsPane
from boardmix.tui.app.widgets.pane import FlowRequested, Pane, Selected, Selection
from boardmix.tui.app.widgets.people import PeoplePane
from boardmix.tui.app.widgets.reports import NotesPane, StatisticsPane
from boardmix.tui.app.widgets.rules import RulesPane
from boardmix.tui.language import current_language, shown, tr

_PANES: dict[str, type[Pane]] = {
    "groups": GroupsPane,
    "people": PeoplePane,
    "meetings": MeetingsPane,
    "statistics": StatisticsPane,
    "notes": NotesPane,
    "rules": RulesPane,
}
_OF_PEOPLE = ("groups", "people", "meetings")  # the views that show who is selected
_ONE_PAINT = 0.01  # seconds, in which a new view settles, or the old would be drawn once more
_PASTING = Phrase.of("pasting a new roster")


class PlanScreen(Screen[None]):
    """The main screen, with one view of the open plan at a time."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *(
            Binding(str(number), f"view('{name}')", show=False)
            for number, name in enumerate(_PANES, 1)
        ),
        *(binding for command in PLAN_COMMANDS for binding in command.bindings()),
        Binding("space,enter", "pick", show=False),
        Binding("escape", "unpick", show=False),
        Binding("i", "about_person('edit_person')", show=False),
        Binding("x", "about_person('attendance')", show=False),
        # In the footer only while the app's language is not the workbook's.
        Binding("f2", "offer_language", Phrase.of("Language / 语言")),
        key("question_mark", "app.help", Phrase.of("More"), Phrase.of("All that can be done")),
    ]

    def __init__(self, document: Document, saving: asyncio.Lock) -> None:
        super().__init__()
        self._saving, self.document, self.selection = saving, document, Selection()
        self.selection.session = _first_to_show(document.now.plan)
        self._shown, self._offered = document.now, (False, False, False)

    def compose(self) -> ComposeResult:
        yield TitleBar(subject_of(self._shown.plan.event))
        with TabbedContent(initial="notes" if self.document.now.score.violations else "groups"):
            for name, pane in _PANES.items():
                yield TabPane(shown(pane.TAB), pane(self.document, self.selection), id=name)
        yield StatusBar()
        yield Keys(
            "new_rule",
            "swap",
            "sort",
            "find",
            "undo",
            "app.quit",
            "quit",
            "move",
            "want('set_up')",
            "want('handout')",
            "want('attendance')",
        )

    def on_mount(self) -> None:
        self.set_interval(0.25, self._show_status)

    @property
    def _view(self) -> str:
        return self.query_one(TabbedContent).active

    def commands(self) -> list[Command]:
        """Lists what the palette offers: every command, and the views."""
        views = [
            Command(f"view('{name}')", pane.TAB, pane.ABOUT, pane.WORDS)
            for name, pane in _PANES.items()
        ]
        return [*PLAN_COMMANDS, *views]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "want":
            action = str(parameters[0])
        return {
            "pick": self._view == "groups",
            "about_person": self._view in _OF_PEOPLE,
            "undo": self.document.can_undo or bool(self.document.before),
            "redo": self.document.can_redo or bool(self.document.after),
            "offer_language": self.document.now.plan.event.language != current_language(),
            "reload": self.document.has_file,
            "mend": self.document.now.has_faults,
        }.get(action, True)

    @on(Selected)
    @on(events.ScreenResume)
    def show(self) -> None:
        now = self.document.now
        if now is not self._shown:
            self.selection.follow(self._shown.plan.event, now.plan.event)
            at = self.selection.session
            if at in self._shown.plan.event.discussions and at not in now.plan.event.discussions:
                self.selection.session = _first_to_show(now.plan)  # a new agenda's welcome is dull
            self._shown = now
            self.query_one(TitleBar).subject = subject_of(now.plan.event)
        self.query_one(_PANES[self._view or "groups"]).show()
        self._show_status()
        if (offered := (self.document.can_undo, now.has_faults, bool(now.rules))) != self._offered:
            self._offered = offered
            self.refresh_bindings()

    def reword(self) -> None:
        """Draws everything again in the language that was just chosen."""
        for name, pane in _PANES.items():
            self.query_one(TabbedContent).get_tab(name).label = shown(pane.TAB)
        self.query_one(TitleBar).refresh()
        self.refresh_bindings()
        self.show()

    def _show_status(self) -> None:
        self.query_one(StatusBar).show(self.document, self._saving.locked())

    @on(TabbedContent.TabActivated)
    def _activate(self) -> None:
        self.show()
        self.query_one(_PANES[self._view]).take_focus()
        self.refresh_bindings()

    def on_paste(self, event: events.Paste) -> None:
        self.action_want("open_pasted", event.text)

    def action_want(self, flow: str, *arguments: object) -> None:
        self.post_message(FlowRequested(flow, arguments))

    def action_about_person(self, flow: str) -> None:
        self.action_want(flow, self.selection.person)

    def action_view(self, name: str) -> None:
        self.app.delay_update(_ONE_PAINT)
        self.set_focus(None)  # or the tab that holds the focus would come straight back
        self.query_one(TabbedContent).active = name
        self._activate()

    def go_to(self, session: int, person: int) -> None:
        """Selects someone in a session, in a view that shows them."""
        self.show()
        self.selection.session, self.selection.person = session, person
        self.action_view(self._view if self._view in _OF_PEOPLE else "groups")

    def _ask_whom(self, heading: str, then: Callable[[int], object]) -> None:
        def answer(person: int | None) -> None:
            if person is not None:
                self.go_to(self.selection.session, person)
                then(person)

        if self.app.screen is self:
            asking = FindScreen(self.document.now, heading, self.selection.person)
            self.app.push_screen(asking, answer)

    def action_find(self) -> None:
        self._ask_whom(tr("Find a person"), lambda _: None)

    def action_about_whom(self, flow: str) -> None:
        heading = tr("Correct whom?") if flow == "edit_person" else tr("Take whom off the roster?")
        self._ask_whom(heading, partial(self.action_want, flow))

    def action_move(self) -> None:
        self._ask_whom(tr("Move whom?"), partial(self.action_want, "move", self.selection.session))

    def action_swap(self) -> None:
        def swap(person: int) -> None:
            self.action_want("swap", self.selection.session, person, None)

        if self._view == "groups":
            swap(self.selection.person)
        else:
            self._ask_whom(tr("Swap whom?"), swap)

    def action_new_rule(self) -> None:
        self.action_want("add_rule", self.selection.person if self._view in _OF_PEOPLE else None)

    def action_show_search(self) -> None:
        self.action_view("statistics")
        self.call_after_refresh(self.query_one(StatisticsPane).show_search)

    def action_pick(self) -> None:
        selection = self.selection
        first, seats = selection.picked, self.document.now.plan.seats[selection.session]
        if first is not None and seats[first] != seats[selection.person]:
            selection.picked = None
            self.action_want("swap", selection.session, first, selection.person)
        else:
            selection.picked = None if first == selection.person else selection.person
        self.show()

    def action_unpick(self) -> None:
        self.selection.picked = None
        self.show()

    def action_lock_person(self) -> None:
        plan = self.document.now.plan
        name = plan.event.people[self.selection.person].name
        self.go_to(self.selection.session, self.selection.person)
        self._lock(PlanEditor(plan).toggle_person_lock(name), name, name in plan.locks.people)

    def action_lock_session(self) -> None:
        plan, at = self.document.now.plan, self.selection.session
        name = plan.event.sessions[at].name
        self.action_view("groups")
        self._lock(PlanEditor(plan).toggle_session_lock(at), name, at in plan.locks.sessions)

    def _lock(self, plan: Plan, name: str, was_locked: bool) -> None:
        step = Phrase.of("locking {name}", name=name)
        if was_locked:
            step = Phrase.of("unlocking {name}", name=name)
        self.document.apply(replace(self.document.now, plan=plan), step)
        self.show()

    def action_undo(self) -> None:
        step: str = _PASTING
        if self.document.can_undo:
            step = self.document.undo()
        else:
            self.action_want("go_back")
        self.notify(tr("Undid {step}", step=step), markup=False, timeout=2)
        self.show()

    def action_redo(self) -> None:
        step: str = _PASTING
        if self.document.can_redo:
            step = self.document.redo()
        else:
            self.action_want("go_forward")
        self.notify(tr("Redid {step}", step=step), markup=False, timeout=2)
        self.show()

    async def action_offer_language(self) -> None:
        await self.app.run_action("language")


def _first_to_show(plan: Plan) -> int:
    """Finds the first discussion that is still to come."""
    day = plan.event.discussions
    return next((at for at in day if at >= plan.held), day[-1])

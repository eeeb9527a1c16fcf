"""One session's groups side by side."""

from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from boardmix.core.editing import Part
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.person_types import type_phrase
from boardmix.tui.app.widgets.companions import Companions
from boardmix.tui.app.widgets.groups_grid import GroupsGrid
from boardmix.tui.app.widgets.pane import HOST, LOCK, MEAN, Pane, fitted
from boardmix.tui.app.widgets.person_card import PersonCard
from boardmix.tui.language import shown, tr

_SHORTEST_NAME = 12
_GAP = 2  # lines under the groups


class SessionLine(Static):
    """The line of sessions above the groups."""

    def action_go(self, step: int) -> None:
        self.query_ancestor(Pane).query_one(GroupsGrid).action_session(step)


class GroupsPane(Pane):
    """The view of one session's groups."""

    TAB = Phrase.of("1 Groups")
    ABOUT = Phrase.of("A session's groups, and one person's day")

    def compose(self) -> ComposeResult:
        yield SessionLine()
        with Horizontal():
            with Vertical(id="seating"):
                yield GroupsGrid(self)
                yield Companions()
            yield PersonCard()

    def on_resize(self) -> None:
        self.call_after_refresh(self.show)

    def show(self) -> None:
        self.query_one(SessionLine).update(self._session_line(), layout=False)
        grid, company = self.query_one(GroupsGrid), self.query_one(Companions)
        room = self.query_one("#seating").size
        lines = grid.show(room.height) + _GAP
        company.display = room.height - lines >= company.lines_needed(self.document.now)
        grid.styles.height = lines if company.display else "1fr"
        if company.display:
            company.show(self.document.now, self.selection, room.width - 1)
        self.query_one(PersonCard).show(self.document.now, self.selection)

    def _session_line(self) -> Text:
        now, at = self.document.now, self.selection.session
        event, session = now.plan.event, now.plan.event.sessions[at]
        after = Text.assemble(
            (" ▸ PgDn", Style(dim=True, meta={"@click": "go(1)"})),
            "  ",
            tr("{number} of {count}", number=at + 1, count=len(event.sessions)),
            f"  {session.hours}" if session.hours else "",
            (self._state(), "bold"),
        )
        before = Text("PgUp ◂ ", Style(dim=True, meta={"@click": "go(-1)"}))
        # A long name gives way to the session's state, and the legend gives way to both.
        room = max(_SHORTEST_NAME, self.size.width - 3 - before.cell_len - after.cell_len)
        name = fitted(session.name, room).rstrip()
        text = Text.assemble(before, (name, "bold"), after)
        if len(session.topics) == 1:
            text.append(f"  {session.topics[0]}", "italic")
        legend = [
            f"{mark} {shown(type_phrase(kind, event.employee_word))}"
            for kind, mark in now.marks.items()
        ]
        if session.hosts:
            legend.append(f"{HOST} {shown(Part.HOST.phrase)}")
        if now.means:
            legend.append(f"{MEAN} {tr('mean {columns}', columns=listed(now.means))}")
        return text.append("".join(f"  {sign}" for sign in legend))

    def _state(self) -> str:
        plan, at = self.document.now.plan, self.selection.session
        if self.selection.picked is not None:
            return "  " + tr("Now pick whom to swap with")
        if at < plan.held:
            return f"  {LOCK} {tr('already happened')}"
        return f"  {LOCK} {tr('locked')}" if at in plan.locks.sessions else ""

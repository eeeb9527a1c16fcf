"""One session's groups side by side."""

from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from boardmix.core.editing import Part, Phrase, listed, type_phrase
from boardmix.tui.app.widgets.company import Company
from boardmix.tui.app.widgets.groups_grid import GroupsGrid
from boardmix.tui.app.widgets.pane import HOST, LOCK, MEAN, Pane
from boardmix.tui.app.widgets.person_card import PersonCard
from boardmix.tui.language import shown, tr

_GAP = 2  # lines under the groups


class SessionLine(Static):
    def action_go(self, step: int) -> None:
        self.query_ancestor(Pane).query_one(GroupsGrid).action_session(step)


class GroupsPane(Pane):
    TAB = Phrase.of("1 Groups")
    ABOUT = Phrase.of("A session's groups, and the selected person's day")

    def compose(self) -> ComposeResult:
        yield SessionLine()
        with Horizontal():
            with Vertical(id="seating"):
                yield GroupsGrid(self)
                yield Company()
            yield PersonCard()

    def on_resize(self) -> None:
        self.call_after_refresh(self.show)

    def show(self) -> None:
        self.query_one(SessionLine).update(self._session_line(), layout=False)
        grid, company = self.query_one(GroupsGrid), self.query_one(Company)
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
        text = Text.assemble(
            ("PgUp ◂ ", Style(dim=True, meta={"@click": "go(-1)"})),
            (session.name, "bold"),
            (" ▸ PgDn", Style(dim=True, meta={"@click": "go(1)"})),
            "  ",
            tr("{number} of {count}", number=at + 1, count=len(event.sessions)),
        )
        shared_topic = session.topics[0] if len(session.topics) == 1 else ""
        text.append("".join(f"  {part}" for part in (session.hours, shared_topic) if part))
        if self.selection.picked is not None:
            return text.append("  " + tr("Now pick whom to swap with"), "bold")
        if at < now.plan.held or at in now.plan.locks.sessions:
            text.append(
                f"  {LOCK} {tr('already happened') if at < now.plan.held else tr('locked')}", "bold"
            )
        legend = [
            f"{mark} {shown(type_phrase(kind, event.employee_word))}"
            for kind, mark in now.marks.items()
        ]
        if event.sessions[at].hosts:
            legend.append(f"{HOST} {shown(Part.HOST.phrase)}")
        if now.means:
            legend.append(f"{MEAN} {tr('mean {columns}', columns=listed(now.means))}")
        return text.append("".join(f"  {sign}" for sign in legend))

"""Whom the selected person sits with in each session. Shown where the window has room for it."""

from itertools import zip_longest

from rich.table import Table
from rich.text import Text
from textual.widgets import Static

from boardmix.core.model.event import NOWHERE
from boardmix.tui.app.document import Version
from boardmix.tui.app.widgets.pane import Selection, fitted, marked_name, sessions_around
from boardmix.tui.language import tr

_NARROWEST, _WIDEST = 17, 30


class Companions(Static):
    """The selected person's companions, session by session."""

    @staticmethod
    def lines_needed(version: Version) -> int:
        plan = version.plan
        return 3 + max(len(group) for at in plan.event.discussions for group in plan.groups[at])

    def show(self, version: Version, selection: Selection, room: int) -> None:
        plan, person = version.plan, selection.person
        sessions = sessions_around(selection.session, plan.event, max(1, room // _NARROWEST))
        width = min(_WIDEST, room // len(sessions)) - 1
        counts = version.meetings_of(person)

        def line(other: int) -> Text:
            times = f" {counts[other]}×" if counts[other] > 1 else ""
            return Text(marked_name(version, other, width - len(times)).rstrip()).append(
                times, "dim"
            )

        title = Text(tr("{name} sits with", name=plan.event.people[person].name) + "\n", "bold")
        table = Table(title=title, title_justify="left", box=None, padding=(0, 1, 0, 0))
        columns = []
        for at in sessions:
            style = "bold reverse" if at == selection.session else "underline"
            heading = Text.assemble((fitted(plan.event.sessions[at].name, width), style))
            table.add_column(heading, header_style="", width=width, no_wrap=True)
            group = version.places[at][person].group
            members = () if group == NOWHERE else plan.groups[at][group]
            columns.append([line(other) for other in members if other != person])
        for row in zip_longest(*columns):
            table.add_row(*row)
        self.update(table)

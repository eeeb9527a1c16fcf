"""The selected person's day, beside the groups."""

import numpy as np
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.text import listed
from boardmix.core.scoring.meetings import meetings_of
from boardmix.tui.document import Version
from boardmix.tui.widgets.pane import Selection, fitted


class PersonCard(VerticalScroll):
    def compose(self) -> ComposeResult:
        yield Static()

    def show(self, version: Version, selection: Selection) -> None:
        event, number = version.plan.event, selection.person
        person, width = event.people[number], max(12, self.size.width - 1)
        traits = [
            f"{version.marks.get(person.type, '')} {person.type}".strip(),
            "locked" * (person.name in version.locks.people),
        ]
        text = Text.assemble((person.name, "bold"), "\n", ", ".join(filter(None, traits)), "\n")
        for at, session in enumerate(event.sessions):
            group = version.plan.seats[at][number]
            where = (
                "no group"
                if group == NOWHERE
                else f"Group {group + 1} {session.rooms[group] if session.rooms else ''}"
            )
            start = f"{session.hours.partition('–')[0]:>5} " if session.start else ""
            line = f"{'▸' if at == selection.session else ' '}{at + 1} {start}{where}".rstrip()
            text.append(
                fitted(line, width).rstrip() + "\n", "bold" if at == selection.session else ""
            )

        counts = meetings_of(version.seats, number)
        never = [
            event.people[other].name for other in np.flatnonzero(counts == 0) if other != number
        ]
        order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts > 1)]
        again = [f"{event.people[other].name} ×{counts[other]}" for other in order]
        # On a small screen, a long first list would push the second out of sight.
        most = 3 if self.size.height < 30 and len(never) > 5 else 20
        for heading, names, shown in (("Never meets", never, most), ("Meets again", again, 20)):
            text.append(f"{heading}: {len(names) or 'nobody'}\n", "bold")
            text.append(listed(names, shown) + "\n" * bool(names))
        self.query_one(Static).update(text)

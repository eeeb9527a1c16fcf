"""The selected person's day, beside the groups."""

from collections.abc import Iterator

import numpy as np
from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from boardmix.core import Break
from boardmix.core.editing import Part
from boardmix.core.language.text import listed, listed_names
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.person_types import type_phrase
from boardmix.tui.app.document import Version
from boardmix.tui.app.widgets.pane import HOST, Selection, fitted, place_name
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.language import shown, tr

_MOST_NAMES = 20


class PersonCard(VerticalScroll):
    """The selected person's day, and whom they meet never or again."""

    def compose(self) -> ComposeResult:
        yield Static()

    def show(self, version: Version, selection: Selection) -> None:
        event, number = version.plan.event, selection.person
        person, width = event.people[number], max(12, self.size.width - 1)
        kind = person.type and shown(type_phrase(person.type, event.employee_word))
        traits = [
            f"{version.marks.get(person.type, '')} {kind}".strip(),
            tr("locked") if person.name in version.plan.locks.people else "",
        ]
        text = Text.assemble((person.name, "bold"), "\n", ", ".join(filter(None, traits)), "\n")
        for item in event.agenda:
            is_shown = item == selection.session
            line = ("▸" if is_shown else " ") + _agenda_line(version, item, number)
            style = "dim" if isinstance(item, Break) else "bold" if is_shown else ""
            text.append(fitted(line, width).rstrip() + "\n", style)
        text.rstrip()
        self.query_one(Static).update(Group(text, *self._meetings(version, number)))

    def _meetings(self, version: Version, number: int) -> Iterator[Prose]:
        event, counts = version.plan.event, version.meetings_of(number)
        passed_over = version.bystanders
        if number in passed_over and number not in event.always_hosts:
            yield Prose(["", tr("In no discussion, and so counts in no meeting.")])
            return
        if number in event.always_hosts:
            yield Prose(["", tr("Hosts all day, and so counts in no meeting.")])
            return
        passed_over = {number, *passed_over}

        def names(times: int) -> list[str]:
            others = np.flatnonzero(counts == times)
            return [event.people[other].name for other in others if other not in passed_over]

        never, again = names(0), np.count_nonzero(counts > 1)
        gap = "\n" if self.size.height >= len(event.agenda) + 16 else ""
        # On a small screen, a long first list would push the second out of sight.
        most = 3 if self.size.height < 30 and len(never) > 5 else _MOST_NAMES
        nobody = tr("nobody")
        yield Prose(
            [shown(listed_names(never, most))] if never else [],
            gap + tr("Never meets: {number}", number=len(never) or nobody),
        )
        repeats = np.unique(counts[counts > 1])[::-1]
        yield Prose(
            (f"{times}× {shown(listed_names(names(times), _MOST_NAMES))}" for times in repeats),
            gap + tr("Meets again: {number}", number=again or nobody),
        )


def _agenda_line(version: Version, item: int | Break, person: int) -> str:
    """Gives one item of someone's day: its number if it has one, its time, and where they are."""
    if isinstance(item, Break):
        number, hours = " ", item.hours
        where = shown(listed(filter(None, (item.name, item.room))))
    else:
        session, (part, group) = version.plan.event.sessions[item], version.places[item][person]
        number, hours = str(item + 1), session.hours
        where = (HOST if part is Part.HOST else "") + place_name(version, item, person)
        if group != NOWHERE and len(session.topics) > 1:
            where += f" {session.topic_of(group)}"
    start = f"{hours.partition('–')[0]:>5} " if hours else ""
    return f"{number} {start}{where}"

"""Everyone's itinerary, sortable."""

from rich.cells import cell_len
from rich.segment import Segment
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from boardmix.core.editing import Part
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.person_types import type_phrase
from boardmix.tui.app.widgets.grid import CursorGrid
from boardmix.tui.app.widgets.keys import key
from boardmix.tui.app.widgets.pane import HOST, Pane, fitted, marked_name
from boardmix.tui.language import shown, tr

_HEADINGS = (Phrase.of("Name"), Phrase.of("Type"), Phrase.of("Met"), Phrase.of("Never"))
_SIGNS = {Part.OUT: "○", Part.ABSENT: "–", Part.MISSING: "?"}


class PeopleGrid(CursorGrid):
    """The table of everyone's group in each session."""

    BINDINGS = [
        key(
            "i",
            "screen.about_person('edit_person')",
            Phrase.of("Correct"),
            Phrase.of("Their name, type or other columns"),
        ),
        key(
            "enter",
            "sort",
            Phrase.of("Sort"),
            Phrase.of("Sort by the cursor's column; again to reverse"),
        ),
    ]

    def __init__(self, pane: Pane) -> None:
        super().__init__(pane)
        self._sorted_by: int | None = None
        self._descending = False

    def show(self) -> None:
        event = self.pane.document.now.plan.event
        people = list(range(len(event.people)))
        column = self._sorted_by
        if column is not None and column < len(_HEADINGS) + len(event.sessions):
            people.sort(key=lambda person: self._key(person, column), reverse=self._descending)
        name = min(30, 6 + max(cell_len(person.name) for person in event.people))
        types = {person.type for person in event.people}
        kind = min(
            16,
            max(
                7, *(2 + cell_len(shown(type_phrase(kind, event.employee_word))) for kind in types)
            ),
        )
        room = max(
            (cell_len(room) for session in event.sessions for room in session.rooms), default=0
        )
        spare = (self.size.width - name - kind - 15) // len(event.sessions)
        most_groups = max(session.groups for session in event.sessions)
        least = 2 + max(
            cell_len(tr("S{number}", number=len(event.sessions))), len(str(most_groups))
        )
        self.arrange_rows(
            people,
            [
                max(9, name),
                kind,
                *(2 + cell_len(shown(heading)) for heading in _HEADINGS[2:]),
                *[max(least, min(spare, room + 7, 24))] * len(event.sessions),
            ],
        )

    def on_resize(self) -> None:
        self.show()

    def _key(self, number: int, column: int) -> tuple[str, int]:
        now = self.pane.document.now
        person, met = now.plan.event.people[number], now.score.met[number]
        if column >= len(_HEADINGS):
            return "", now.plan.seats[column - len(_HEADINGS)][number]
        return ((fold(person.name), 0), (fold(person.type), 0), ("", met), ("", -met))[column]

    def heading(self, column: int) -> str:
        number = column - len(_HEADINGS) + 1
        text = tr("S{number}", number=number) if number > 0 else shown(_HEADINGS[column])
        arrow = "▲▼"[self._descending] if column == self._sorted_by else ""
        return fitted(text + arrow, self.widths[column])

    def cells(self, person: int, columns: list[int]) -> list[Segment]:
        now = self.pane.document.now
        event, met = now.plan.event, now.score.met[person]
        kind = event.people[person].type
        others = len(event.people) - len(now.bystanders) - 1
        texts = [
            marked_name(now, person, self.widths[0] - 1),
            kind and shown(type_phrase(kind, event.employee_word)),
            *(("", "") if person in now.bystanders else (str(met), str(others - met))),
        ]
        for at, width in enumerate(self.widths[len(_HEADINGS) :][: len(event.sessions)]):
            session, (part, group) = event.sessions[at], now.places[at][person]
            room = session.rooms[group] if session.rooms and width > 8 else ""
            where = (room or tr("all")) if event.is_plenary(at) else f"{group + 1} {room}".strip()
            texts.append(_SIGNS.get(part) or (HOST if part is Part.HOST else "") + where)
        return [Segment(fitted(texts[at], self.widths[at] - 1) + " ") for at in columns]

    def action_sort(self) -> None:
        self._descending = self._sorted_by == self.column and not self._descending
        self._sorted_by = self.column
        self.show()
        self.pane.selection.person = self.people[0]

    heading_clicked = action_sort


class PeoplePane(Pane):
    """The view of everyone's itinerary."""

    TAB = Phrase.of("2 People")
    ABOUT = Phrase.of("Everyone's day, and how many they meet")
    WORDS = Phrase.of("roster directors participants itinerary list sort")

    def compose(self) -> ComposeResult:
        yield PeopleGrid(self)
        yield Static(classes="caption")

    def show(self) -> None:
        self.query_one(PeopleGrid).show()
        parts = self.document.now.parts
        signs = {**_SIGNS, Part.HOST: HOST}
        legend = [f"{sign} {shown(part.phrase)}" for part, sign in signs.items() if part in parts]
        text = "  ".join([tr("S1, S2… give the group in each session."), *legend])
        self.query_one(".caption", Static).update(Text(text), layout=False)

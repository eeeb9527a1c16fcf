"""The heat matrix of who meets whom."""

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.color import Color
from textual.widgets import Static

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.tui.app.widgets.grid import CursorGrid
from boardmix.tui.app.widgets.pane import Pane, marked_name
from boardmix.tui.language import shown


class MeetingsGrid(CursorGrid):
    """The matrix of how often each pair meets, shaded by the count."""

    FIRST_COLUMN = 1

    def __init__(self, pane: Pane) -> None:
        super().__init__(pane)
        self.column = 2
        self._heat: list[Style] = []

    def show(self) -> None:
        people = self.pane.document.now.plan.event.people
        digits = len(str(len(people)))
        name = min(22, 3 + max(cell_len(person.name) for person in people))
        self._heat = []
        self.arrange_rows(
            list(range(len(people))), [digits + 1 + name] + [digits + 1] * len(people)
        )

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._heat = []

    def _shades(self) -> list[Style]:
        """Gives shades from the background, for pairs who never meet, to the warning colour."""
        highest = max(2, len(self.pane.document.now.score.histogram) - 1)
        if not self._heat and self.app.current_theme.ansi:  # 16 colours have no shades
            cool = [Style(dim=True), Style()]
            self._heat = [*cool, *[Style(bold=True)] * (highest - 2), Style(color="red", bold=True)]
        elif not self._heat:
            hot = Color.parse(self.app.theme_variables["warning"])
            for times in range(highest + 1):
                shade = self.background_colors[1].blend(hot, (times / highest) ** 1.5)
                self._heat.append(
                    Style(color=shade.get_contrast_text(1).rich_color, bgcolor=shade.rich_color)
                )
        return self._heat

    def heading(self, column: int) -> str:
        return f"{column or '':>{self.widths[column]}}"

    def cells(self, person: int, columns: list[int]) -> list[Segment]:
        now, width, shades = self.pane.document.now, self.widths[1], self._shades()
        counts = now.meetings_of(person)
        segments = [
            Segment(f"{person + 1:>{width - 1}} {marked_name(now, person, self.widths[0] - width)}")
        ]
        for column in columns[1:]:
            times = int(counts[column - 1])
            text = "╲" if column - 1 == person else str(times or "·")
            segments.append(Segment(text[-width:].rjust(width), shades[times]))
        return segments


class MeetingsPane(Pane):
    """The view of the matrix, with a line on the pair under the cursor."""

    TAB = Phrase.of("3 Meetings")
    ABOUT = Phrase.of("How often each pair meets, and when")
    WORDS = Phrase.of("who meets whom pairs matrix")

    def compose(self) -> ComposeResult:
        yield MeetingsGrid(self)
        yield Static(id="pair")

    def show(self) -> None:
        grid, plan = self.query_one(MeetingsGrid), self.document.now.plan
        grid.show()
        one, other = self.selection.person, grid.column - 1
        first, second = (plan.event.people[person].name for person in (one, other))
        shared = [
            Phrase.of(
                "{session} (group {number})",
                session=plan.event.sessions[at].name,
                number=plan.seats[at][one] + 1,
            )
            for at in self.document.now.shared_sessions(one, other)
        ]
        if one == other:
            met = self.document.now.score.met[one]
            text = Phrase.of("{name} meets {met:,} of the others.", name=first, met=met)
        elif shared:
            text = Phrase.plural(
                "{first} and {second} meet {count} time: {sessions}.",
                "{first} and {second} meet {count} times: {sessions}.",
                len(shared),
                first=first,
                second=second,
                sessions=listed(shared),
            )
        else:
            text = Phrase.of("{first} and {second} never meet.", first=first, second=second)
        self.query_one("#pair", Static).update(Text(shown(text)), layout=False)

"""Asking which of the job titles that do not say are employees'."""

from collections.abc import Callable
from dataclasses import replace

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from boardmix.core.editing import OpenedFile, Roster
from boardmix.core.language.text import listed_names
from boardmix.tui.app.screens.form import FormDialog, FormOutcome
from boardmix.tui.app.screens.preview import headcount
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.app.widgets.title_list import TitleList
from boardmix.tui.language import shown, tr

_MOST_LINES = 10  # of titles, in the smallest window


class TitlesScreen(FormDialog[OpenedFile]):
    """The form in which the user ticks the job titles of employees.

    `roster` is what the source gives now, with each such title as a type of its own.
    """

    AUTO_FOCUS = "TitleList"
    BINDINGS = [Binding("q", "app.quit")]

    def __init__(self, source: OpenedFile, roster: Roster) -> None:
        super().__init__(tr("One question about {file}", file=source.name))
        self._source, self._roster, self._titles = source, roster, TitleList()

    def content(self) -> ComposeResult:
        question = tr("Are any of these employees of the company?")
        why = tr(
            "Employees are spread evenly over the groups, and these titles do not say. Space "
            "ticks an employee's title; the others count as outside."
        )
        yield Static(Prose([why], question), id="asked")
        yield self._titles
        yield Static(id="outcome")
        yield self.buttons(accept=tr("Continue (Ctrl+S)"))

    def on_mount(self) -> None:
        undecided = [one for one in self._roster.titles if one.undecided]
        holders = {
            one.title: shown(
                listed_names((p.name for p in self._roster.people if p.type == one.type), 2)
            )
            for one in undecided
        }
        self._titles.styles.height = min(_MOST_LINES, len(undecided))
        self._titles.show(undecided, holders)

    def on_title_list_changed(self) -> None:
        self.check()

    def trial(self) -> Callable[[], FormOutcome[OpenedFile]]:
        source, ticks = self._source, dict(self._titles.said)

        def read() -> FormOutcome[OpenedFile]:
            found = source.review(ticks)
            return FormOutcome(replace(source, hints=found.hints), headcount(found.roster))

        return read

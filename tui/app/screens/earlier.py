"""Asking which earlier plan is meant."""

from collections.abc import Callable
from pathlib import Path

from textual.app import ComposeResult
from textual.widgets import Static

from boardmix.core import Event
from boardmix.core.editing import EarlierPlan
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted
from boardmix.tui.app.screens.form import FormDialog, FormOutcome
from boardmix.tui.app.terminal_input import typed_path
from boardmix.tui.app.widgets.fields import Field, entry
from boardmix.tui.language import tr


class EarlierPlanScreen(FormDialog[EarlierPlan]):
    """A form that asks for the file of an earlier plan."""

    def __init__(self, today: Event, suggestion: Path | None) -> None:
        super().__init__(tr("Same again"))
        self._today, self._suggestion = today, suggestion

    def content(self) -> ComposeResult:
        blank = tr("drop its file here, or type its path")
        yield Field(tr("Earlier plan"), entry("earlier", self._suggestion, blank))
        yield Static(id="outcome")
        yield self.buttons(accept=tr("Continue (Enter)"))

    def trial(self) -> Callable[[], FormOutcome[EarlierPlan]]:
        typed = self.typed("earlier")

        def read() -> FormOutcome[EarlierPlan]:
            if not typed:
                return FormOutcome(None, [tr("Its day, rules and meetings can be taken over.")])
            earlier = EarlierPlan.at(typed_path(typed), self._today)
            return FormOutcome(earlier, [described(earlier, self._today)])

        return read


def described(earlier: EarlierPlan, today: Event) -> Phrase:
    """Says when an earlier plan was saved, and how many of today's people it has."""
    return Phrase.of(
        "{file} was saved on {date:%Y-%m-%d}. It has {shared:,} of today's {people}.",
        file=earlier.path.name,
        date=earlier.saved,
        shared=earlier.shared,
        people=counted(len(today.people), "person"),
    )

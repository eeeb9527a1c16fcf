"""A dialog of fields that says, as the user types, what they would come to."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

from textual import on, work
from textual.binding import Binding
from textual.widget import Widget
from textual.widgets import Button, Input, TextArea

from boardmix.core import BoardmixError, Plan
from boardmix.core.editing import Rulebook
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.screens.dialogs import Dialog, Result
from boardmix.tui.app.screens.menu import Menu, PopupField
from boardmix.tui.app.widgets.fields import show_outcome
from boardmix.tui.language import current_language
from boardmix.tui.running import fault_message

_TYPING_PAUSE = 0.08  # seconds; a check for each of many quick keys would slow them all


@dataclass(frozen=True)
class FormOutcome(Generic[Result]):
    """The form's answer, and what to say of it. Without an answer the form stays open."""

    answer: Result | None
    lines: Sequence[object] = ()
    is_problem: bool = False


class FieldHolder(Widget):
    """Something that holds fields, and reads them by their names."""

    def typed(self, name: str) -> str:
        return self.query_one(f"#{name}", Input).value.strip()

    def chosen(self, name: str) -> str:
        return self.query_one(f"#{name}", Menu).value


class FormDialog(Dialog[Result], FieldHolder):
    """A dialog that tries its fields after each change, and shows what they would come to.

    Enter in a field, Ctrl+S, or the button `accept` ends it.
    """

    BINDINGS = [Binding("ctrl+s", "accept")]

    def trial(self) -> Callable[[], FormOutcome[Result]]:
        """Reads the fields now, and returns the slow work on them, which runs on a thread.

        Either may raise a BoardmixError, which is shown in place of the outcome.
        """
        raise NotImplementedError

    def show(self, outcome: FormOutcome[Result]) -> None:
        show_outcome(self, outcome.lines, outcome.is_problem)

    def finish_typing(self) -> None:
        """Takes in text that a form holds outside its fields, as the user accepts."""

    def refused(self) -> None:
        """Reacts when the user has accepted, but the fields come to no answer."""

    def on_mount(self) -> None:
        self.call_after_refresh(self.check)

    @on(Input.Changed)
    @on(TextArea.Changed)
    @on(PopupField.Changed)
    @work(exclusive=True, group="checking")
    async def check(self) -> None:
        await asyncio.sleep(_TYPING_PAUSE)
        await self._try()

    @on(Input.Submitted)
    @on(Button.Pressed, "#accept")
    @work(exclusive=True, group="accepting")
    async def action_accept(self) -> None:
        self.finish_typing()
        if (answer := await self._try()) is not None:
            self.finish(answer)
        elif not self.is_over:
            self.refused()

    async def _try(self) -> Result | None:
        outcome: FormOutcome[Result]
        try:
            outcome = await in_thread(self.trial())
        except BoardmixError as error:
            outcome = FormOutcome(None, [error.text(current_language())], is_problem=True)
        except Exception as error:  # another value may work, and the plan stays open
            outcome = FormOutcome(None, [fault_message(error)], is_problem=True)
        if not self.is_over:
            self.show(outcome)
        return outcome.answer


def unless_impossible(old: Plan, new: Plan, lines: Sequence[object]) -> FormOutcome[Plan]:
    """Gives the changed plan as a form's outcome, unless its rules newly contradict each other.

    Conflicts that were there before refuse nothing, or they could not be cleared one by one.
    """
    if not (found := Rulebook(new.event).conflicts(new.settings, new.held)):
        return FormOutcome(new, lines)
    known = {conflict.rows for conflict in Rulebook(old.event).conflicts(old.settings, old.held)}
    fresh = [conflict for conflict in found if conflict.rows not in known]
    event, told = new.event, list(lines[:1])
    for conflict in fresh or found:
        rules = (rule for rule in event.rules if event.row_of(rule) in conflict.rows)
        told += [
            one for one in (Rulebook(event).sentence_of(rule) for rule in rules) if one not in told
        ]
        told.append(conflict.advice)
    return FormOutcome(None if fresh else new, told, is_problem=True)

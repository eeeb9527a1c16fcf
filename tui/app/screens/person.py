"""The forms for one person: their name, type and columns."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Input, Static

from boardmix.core import Event, Person, Plan
from boardmix.core.editing import PlanEditor
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase
from boardmix.tui.app.screens.dialogs import Result
from boardmix.tui.app.screens.form import FormDialog, FormOutcome, unless_impossible
from boardmix.tui.app.screens.menu import Menu
from boardmix.tui.app.widgets.fields import Field, entry
from boardmix.tui.language import tr


class _PersonForm(FormDialog[Result]):
    """A form with one person's name, type and columns, which begin as those of `person`."""

    def __init__(self, heading: str, event: Event, person: Person) -> None:
        super().__init__(heading)
        self._event, self._person = event, person

    def content(self) -> ComposeResult:
        with VerticalScroll(classes="many", can_focus=False):
            yield Field(tr("Name"), entry("name", self._person.name))
            yield Field(tr("Type"), _type_menu(self._event, self._person.type))
            yield from _column_fields(self._event, self._person)
        yield Static(id="outcome")
        yield self.buttons(accept=tr("OK (Enter)"))

    def as_typed(self) -> Person:
        details = tuple(typed.value for typed in self.query(".column").results(Input))
        return Person(self.typed("name"), self.chosen("type"), details)


class PersonScreen(_PersonForm[Plan]):
    """The form that corrects someone who is on the roster."""

    def __init__(self, plan: Plan, number: int) -> None:
        person = plan.event.people[number]
        super().__init__(tr("Correct {name}", name=person.name), plan.event, person)
        self._plan, self._number = plan, number

    def trial(self) -> Callable[[], FormOutcome[Plan]]:
        old, number, person, note = self._plan, self._number, self.as_typed(), _note()
        return lambda: unless_impossible(old, PlanEditor(old).with_person(number, person), [note])


class NewcomerScreen(_PersonForm[Person]):
    """The form for someone who is not among the `listed`.

    Their type begins as that of the person whom they seem to replace, or else as the commonest.
    """

    def __init__(
        self, event: Event, listed: Sequence[Person], name: str, replacing: Person | None
    ) -> None:
        commonest = Counter(person.type for person in event.people).most_common(1)[0][0]
        kind = replacing.type if replacing else commonest
        super().__init__(tr("Add a person"), event, Person(name, kind, ("",) * len(event.columns)))
        self._listed = listed

    def trial(self) -> Callable[[], FormOutcome[Person]]:
        person, listed, note = self.as_typed(), self._listed, _note()
        return lambda: FormOutcome(PlanEditor.checked_person(person, listed), [note])


def _note() -> str:
    return tr("This changes the plan's workbook, never the roster's file.")


def _type_menu(event: Event, chosen: str) -> Menu:
    kinds = dict.fromkeys([*(person.type for person in event.people), EMPLOYEE, OUTSIDE])
    return Menu([(type_phrase(kind, event.employee_word), kind) for kind in kinds], "type", chosen)


def _column_fields(event: Event, person: Person) -> Iterator[Field]:
    for at, column in enumerate(event.columns):
        known = dict.fromkeys(other.details[at] for other in event.people)
        typed = entry(f"column-{at}", person.details[at], known=known)
        yield Field(column, typed.add_class("column"))

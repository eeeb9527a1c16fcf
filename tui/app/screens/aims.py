"""Set up's second page: what the search aims at, and under a heading of its own, how it runs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget
from textual.widgets import Static

from boardmix.core import Event, InputError, Plan, Settings
from boardmix.core.editing import DayDraft, PlanEditor, RosterColumns
from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.model.options import (
    AVERAGE,
    BALANCE,
    CHAIR,
    CHOICES,
    OPTIONS,
    SETTINGS,
    SavedOption,
    default_of,
)
from boardmix.tui.app.screens.form import FieldHolder
from boardmix.tui.app.screens.menu import Menu
from boardmix.tui.app.screens.ticking import TicksField
from boardmix.tui.app.terminal_input import typed_path
from boardmix.tui.app.widgets.fields import Field, entry
from boardmix.tui.app.widgets.labels import column_label
from boardmix.tui.language import shown, tr

_LEAD = 18  # cells for a label
_GOAL = OPTIONS["goal"]
# Every other setting is advanced. Those most often changed come first, and the rest as declared.
_FIRST = [OPTIONS[name] for name in ("effort", "time", "max_meetings")]
_ADVANCED = [*_FIRST, *(option for option in SETTINGS if option not in (_GOAL, *_FIRST))]


class Aims(VerticalScroll, FieldHolder, can_focus=False):
    """The fields for a plan's settings and columns. Each setting gets one from its declaration."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, event = plan, plan.event
        self._with_earlier = cache(PlanEditor(plan).with_earlier)  # a file is slow to read

        def ticks(
            name: str, heading: str, offered: list[str], ticked: tuple[str, ...]
        ) -> TicksField[str]:
            labels = {column: column_label(column) for column in (*offered, *ticked)}
            blank = tr("Enter chooses") if labels else tr("the roster has no such column")
            return TicksField(name, heading, labels, ticked, blank)

        self._balance = ticks(
            BALANCE.name, tr("Spread which columns evenly?"), list(event.columns), event.balance
        )
        self._average = ticks(
            AVERAGE.name,
            tr("Even out which averages?"),
            RosterColumns(event).numeric(),
            event.average,
        )
        self._choices = ticks(
            CHOICES.name, tr("Which columns hold people's choices? Tick the best first."), [], ()
        )
        self.offer_choices(event)

    def offer_choices(self, event: Event) -> None:
        """Which columns can hold choices depends on the topics and rooms of the day as typed."""
        ticked = self._choices.ticked if self.is_mounted else event.choices
        labels = {column: column for column in (*ticked, *RosterColumns(event).choice_candidates())}
        self._choices.blank = (
            tr("Enter chooses") if labels else tr("no column names the day's topics or rooms")
        )
        self._choices.offer(labels, ticked)

    def compose(self) -> ComposeResult:
        event = self._plan.event
        # Each catalogue translates "English" as its own language's name.
        languages = [(say(language, "English"), language) for language in LANGUAGES]
        history = tr("drop an earlier plan here, to avoid its meetings")
        if event.history:
            history = shown(
                Phrase.plural(
                    "{count:,} earlier session counts; drop a plan to add more",
                    "{count:,} earlier sessions count; drop a plan to add more",
                    len(event.history),
                )
            )
        yield self._field_for(_GOAL)
        yield _field(BALANCE.label, self._balance)
        yield _field(AVERAGE.label, self._average)
        yield _field(CHOICES.label, self._choices)
        yield _field(tr("Earlier plan"), entry("history", None, history))
        yield _field(CHAIR.label, _chairman_menu(event))
        yield _field(tr("Workbook in"), Menu(languages, "language", event.language))
        yield Static(tr("Advanced: these can stay as they are"), classes="advanced")
        yield from map(self._field_for, _ADVANCED)

    def _field_for(self, setting: SavedOption) -> Field:
        """Makes a menu for a setting that has fixed values, and else a line to type in."""
        name, value = _id_of(setting), getattr(self._plan.settings, setting.name)
        if setting.menu:
            items = [(shown(label), item) for item, label in setting.menu.items()]
            return _field(setting.label, Menu(items, name, value))
        return _field(setting.label, entry(name, value), shown(setting.hint or ""))

    def change(
        self, day: DayDraft, texts: Mapping[str, str]
    ) -> Callable[[], tuple[Plan, Sequence[str]]]:
        """Reads the fields now. The slow part, for a thread, gives the plan and any warnings.

        `texts` are the title, the date and the venue.
        """
        settings, earlier = self._settings(), self.typed("history")
        balance, average = self._balance.ticked, self._average.ticked
        choices, language = self._choices.ticked, self.chosen("language")
        chair = self.chosen("chairman")

        def changed() -> tuple[Plan, Sequence[str]]:
            old = self._plan.event
            plan = self._with_earlier(typed_path(earlier)) if earlier else self._plan
            if (balance, average) != ([*old.balance], [*old.average]):
                plan = PlanEditor(plan).with_evened(balance, average)
            plan, notes = PlanEditor(replace(plan, settings=settings)).with_day(
                day, language=language, **texts
            )
            if chair != old.chair:
                plan = PlanEditor(plan).with_chair(chair)
            if choices != [*old.choices]:
                plan = PlanEditor(plan).with_choices(choices)
            return plan, [*notes, *(one for one in plan.event.warnings if one not in old.warnings)]

        return changed

    def _settings(self) -> Settings:
        return Settings(**{setting.name: self._value_of(setting) for setting in SETTINGS})

    def _value_of(self, setting: SavedOption) -> Any:
        """Reads a setting's field. A blank one stands for the default."""
        name, label = _id_of(setting), setting.label
        text = self.chosen(name) if setting.menu else self.typed(name)
        try:
            return setting.parse(text) if text else default_of(setting)
        except ValueError:
            raise InputError(
                Phrase.of('{label} must be a whole number, not "{text}".', label=label, text=text)
                if setting.parse is int
                else Phrase.of('{label} must be a number, not "{text}".', label=label, text=text)
            ) from None


def _id_of(setting: SavedOption) -> str:
    return setting.flag.removeprefix("--")


def _chairman_menu(event: Event) -> Menu:
    """Its blank leaves the matter to the roster's job titles, and says whom they give."""
    by_title = RosterColumns(event).chairman_by_title()
    blank = tr("optional: the overview then says who is at their table")
    if by_title is not None:
        blank = tr("{name}, as the roster says", name=event.people[by_title].name)
    labels = {"none": tr("nobody")} | {person.name: person.name for person in event.people}
    if event.chair:  # who may have left the roster since
        labels.setdefault(event.chair, event.chair)
    return Menu([(label, name) for name, label in labels.items()], "chairman", event.chair, blank)


def _field(label: str, widget: Widget, hint: str = "") -> Field:
    return Field(label, widget, hint, _LEAD)

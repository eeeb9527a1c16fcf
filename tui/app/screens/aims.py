"""Set up's second page: what the search aims at, and under a heading of its own, how it runs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget
from textual.widgets import Static

from boardmix.core import Event, InputError, Plan, Settings
from boardmix.core.editing import (
    DayDraft,
    chairman_of,
    choice_candidates,
    numeric_columns,
    with_chair,
    with_choices,
    with_day,
    with_earlier,
    with_evened,
)
from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.model.plan import EFFORTS, GOALS
from boardmix.tui.app.screens.form import Fields
from boardmix.tui.app.screens.menu import Menu
from boardmix.tui.app.screens.ticking import Ticks
from boardmix.tui.app.typed import typed_path
from boardmix.tui.app.widgets.choices import EFFORT_LABELS, GOAL_NAMES, column_label
from boardmix.tui.app.widgets.forms import FIELD_OF, Field, entry
from boardmix.tui.language import shown, tr
from boardmix.tui.wording import GOAL_MEANINGS

Number = TypeVar("Number", int, float)
_LEAD = 18  # cells for a label


class Aims(VerticalScroll, Fields, can_focus=False):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, event = plan, plan.event
        self._with_earlier = cache(partial(with_earlier, plan))  # a file is slow to read

        def ticks(
            name: str, heading: str, offered: list[str], ticked: tuple[str, ...]
        ) -> Ticks[str]:
            labels = {column: column_label(column) for column in (*offered, *ticked)}
            blank = tr("Enter chooses") if labels else tr("the roster has no such column")
            return Ticks(name, heading, labels, ticked, blank)

        self._balance = ticks(
            "balance", tr("Spread which columns evenly?"), list(event.columns), event.balance
        )
        self._average = ticks(
            "average", tr("Even out which averages?"), numeric_columns(event), event.average
        )
        self._choices = ticks(
            "choices", tr("Which columns hold people's choices? Tick the best first."), [], ()
        )
        self.offer_choices(event)

    def offer_choices(self, event: Event) -> None:
        """Which columns can hold choices depends on the topics and rooms of the day as typed."""
        ticked = self._choices.ticked if self.is_mounted else event.choices
        labels = {column: column for column in (*ticked, *choice_candidates(event))}
        self._choices.blank = (
            tr("Enter chooses") if labels else tr("no column names the day's topics or rooms")
        )
        self._choices.offer(labels, ticked)

    def compose(self) -> ComposeResult:
        event, settings = self._plan.event, self._plan.settings
        goals = [
            (f"{shown(GOAL_NAMES[goal])}: {shown(GOAL_MEANINGS[goal])}", str(goal))
            for goal in GOALS
        ]
        efforts = [(EFFORT_LABELS[effort], str(effort)) for effort in EFFORTS]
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
        yield _field(tr("Goal"), Menu(goals, "goal", settings.goal))
        yield _field(tr("Also balance"), self._balance)
        yield _field(tr("Even averages"), self._average)
        yield _field(tr("Choices"), self._choices)
        yield _field(tr("Earlier plan"), entry("history", None, history))
        yield _field(tr("Chairman"), _chairman_menu(event))
        yield _field(tr("Workbook in"), Menu(languages, "language", event.language))
        yield Static(tr("Advanced: these can stay as they are"), classes="advanced")
        yield _field(tr("Effort"), Menu(efforts, "effort", settings.effort))
        for label, name, value, hint in (
            (tr("Seconds"), "time", settings.time, tr("search by the clock instead")),
            (
                tr("Most meetings"),
                "max-meetings",
                settings.max_meetings,
                tr("of any two people; blank: no limit"),
            ),
            (tr("Weight"), "weight", settings.weight, tr("0 to 1; higher leaves fewer strangers")),
            (tr("Seed"), "seed", settings.seed, tr("another number gives another plan")),
        ):
            yield _field(label, entry(name, value), hint)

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
                plan = with_evened(plan, balance, average)
            plan, notes = with_day(
                replace(plan, settings=settings), day, language=language, **texts
            )
            if chair != old.chair:
                plan = replace(plan, event=with_chair(plan.event, chair))
            if choices != [*old.choices]:
                plan = with_choices(plan, choices)
            return plan, [*notes, *(one for one in plan.event.warnings if one not in old.warnings)]

        return changed

    def _settings(self) -> Settings:
        weight = self._number("weight", float)
        return Settings(
            goal=next(goal for goal in GOALS if goal == self.chosen("goal")),
            weight=Settings.weight if weight is None else weight,
            max_meetings=self._number("max-meetings", int),
            seed=self._number("seed", int) or 0,
            effort=next(effort for effort in EFFORTS if effort == self.chosen("effort")),
            time=self._number("time", float),
        )

    def _number(self, name: str, kind: Callable[[str], Number]) -> Number | None:
        text, label = self.typed(name), FIELD_OF[f"--{name}"]
        try:
            return kind(text) if text else None
        except ValueError:
            raise InputError(
                Phrase.of('{label} must be a whole number, not "{text}".', label=label, text=text)
                if kind is int
                else Phrase.of('{label} must be a number, not "{text}".', label=label, text=text)
            ) from None


def _chairman_menu(event: Event) -> Menu:
    """Its blank leaves the matter to the roster's job titles, and says whom they give."""
    by_title = chairman_of(replace(event, chair=""))
    blank = tr("optional: the overview then says who is at their table")
    if by_title is not None:
        blank = tr("{name}, as the roster says", name=event.people[by_title].name)
    labels = {"none": tr("nobody")} | {person.name: person.name for person in event.people}
    if event.chair:  # who may have left the roster since
        labels.setdefault(event.chair, event.chair)
    return Menu([(label, name) for name, label in labels.items()], "chairman", event.chair, blank)


def _field(label: str, widget: Widget, hint: str = "") -> Field:
    return Field(label, widget, hint, _LEAD)

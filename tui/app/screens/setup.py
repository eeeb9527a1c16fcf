"""Set up: the agenda as a table, and on a second page what the search aims at."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Button, Input, Static

from boardmix.core import BoardmixError, Plan
from boardmix.core.editing import DayDraft, DayOutline, PastedAgenda, PlanEditor, RowError
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted, tidy
from boardmix.core.model.options import OCCASION, TITLE, SavedOption
from boardmix.tui.app.screens.aims import Aims
from boardmix.tui.app.screens.dialogs import QuestionDialog
from boardmix.tui.app.screens.form import FormDialog, FormOutcome, unless_impossible
from boardmix.tui.app.widgets.agenda_table import AgendaTable
from boardmix.tui.app.widgets.fields import Field, entry, side_by_side
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.options import TEXT_OPTIONS

_OUTCOME_LINES = 3  # in the smallest window; more would cost rows of the table


@dataclass(frozen=True)
class FaultyCell(FormOutcome[Plan]):
    """An outcome without a plan, because of the cell in this row and under this heading."""

    cell: tuple[int, str] | None = None


class SetupScreen(FormDialog[Plan]):
    """The form for the day and for what the search aims at.

    Opens with the cursor in the table, or in the `field` of that name. `pasted` is an agenda.

    The second page is filled only when it is turned to, so that the form opens sooner.
    """

    IS_LARGE = True
    AUTO_FOCUS = "#cell"
    BINDINGS = [Binding("ctrl+t", "other_page")]

    def __init__(self, plan: Plan, field: str = "", pasted: str = "") -> None:
        super().__init__(tr("Set up"))
        self._plan, self._field, self._pasted = plan, field, pasted
        self._first_day = DayDraft.of(plan.event)
        self._table, self._day_page = AgendaTable(self._first_day), Vertical(id="day")
        self._aims: Aims | None = None
        self._latest = plan  # the last that the fields came to
        self._edited = self._first_day  # what the line for the whole day reshapes
        self._whole_day_problem: BoardmixError | None = None
        self._unused: Sequence[str] = ()  # of what was pasted last

    def content(self) -> ComposeResult:
        with self._day_page:
            yield self._table
        yield Static(id="outcome")
        yield self.buttons(accept=tr("OK (Ctrl+S)"), turn=tr("Goal and more (Ctrl+T)"))

    def on_mount(self) -> None:
        self.call_after_refresh(self._add_fields)  # the day is on screen that much sooner

    async def _add_fields(self) -> None:
        if self.is_over:
            return
        headings = self._text_field(TITLE), side_by_side(*map(self._text_field, OCCASION))
        count = entry("day-sessions", None, tr("such as {number}", number=5))
        size = entry("day-size", None, tr("such as {number}", number=4))
        whole_day = side_by_side(
            Field(tr("Or just set: Sessions"), count, lead=22),
            Field(tr("People a group"), size),
        )
        await asyncio.gather(
            self._day_page.mount(*(one.add_class("heading") for one in headings), before=0),
            self._day_page.mount(whole_day.add_class("whole-day")),
        )
        if self._pasted:
            self._table.paste(self._pasted)
        if self._field and self._field not in TEXT_OPTIONS:
            await self.action_other_page()
        if self._field:
            self.query(f"#{self._field}").focus()

    def _text_field(self, option: SavedOption) -> Field:
        """Makes the field for the title, or for one of the texts under it."""
        text, example = getattr(self._plan.event, option.name), option.hint or tr("optional")
        return Field(option.label, entry(option.name, text, shown(example)), lead=6)

    @on(Button.Pressed, "#turn")
    async def action_other_page(self) -> None:
        self.finish_typing()
        if self._aims is None:
            await self.query_one("#box").mount(aims := Aims(self._plan), after=self._day_page)
            self._aims = aims
            aims.offer_choices(self._latest.event)
        is_day = not self._day_page.display
        self._day_page.display, self._aims.display = is_day, not is_day
        turn = self.query_one("#turn", Button)
        turn.label = tr("Goal and more (Ctrl+T)") if is_day else tr("The agenda (Ctrl+T)")
        turn.refresh(layout=True)
        self.set_focus(self.query_one("#cell" if is_day else "#goal"))

    @work(exclusive=True, group="leaving")
    async def action_cancel(self) -> None:  # type: ignore[override]
        """Closes the form.

        An agenda takes minutes to type, and Esc also leaves a cell: so ask first.
        """
        if self._table.day != self._first_day:
            question = QuestionDialog(
                tr("Leave Set up?"),
                tr("The changes to the agenda would be lost."),
                {"d": tr("Discard")},
                tr("Go on editing (Esc)"),
            )
            if await self.app.push_screen_wait(question) is None:
                return
        self.finish(None)

    def on_paste(self, event: events.Paste) -> None:
        """Takes an agenda that is pasted while a button has the focus."""
        if self._day_page.display and PastedAgenda.read(event.text).rows:
            self._table.paste(event.text)

    def on_agenda_table_changed(self) -> None:
        self._edited, self._whole_day_problem, self._unused = self._table.day, None, ()
        with self.prevent(Input.Changed):
            for field in self.query(".whole-day Input").results(Input):
                field.value = ""
        self.check()

    def on_agenda_table_left_upwards(self) -> None:
        self.query("#date").focus()

    def on_agenda_table_pasted(self, message: AgendaTable.Pasted) -> None:
        self._unused = message.agenda.unused
        for name, text in (("date", message.agenda.date), ("venue", message.agenda.venue)):
            if text:
                self.query(f"#{name}").first(Input).value = text

    @on(Input.Changed, "#day-sessions, #day-size")
    def _reshape(self) -> None:
        try:
            self._table.show(
                self._edited.reshaped(self.typed("day-sessions"), self.typed("day-size"))
            )
            self._whole_day_problem = None
        except BoardmixError as error:
            self._whole_day_problem = error

    def on_input_submitted(self, event: Input.Submitted) -> None:
        """Makes Enter in the heading's fields only go on, since the agenda is still to come."""
        if event.input.id in TEXT_OPTIONS:
            event.prevent_default()
            self.focus_next()

    def finish_typing(self) -> None:
        self._table.commit()

    def trial(self) -> Callable[[], FormOutcome[Plan]]:
        if self._whole_day_problem:
            raise self._whole_day_problem
        old, day = self._plan, self._table.day
        texts = {
            str(field.id): tidy(field.value)
            for field in self.query(".heading Input").results(Input)
        }
        change = (
            self._aims.change(day, texts)
            if self._aims
            else partial(PlanEditor(old).with_day, day, **texts)
        )
        unused = listed((quoted(line[:30]) for line in self._unused), 3)
        left_out = [Phrase.of("Not taken from the paste: {lines}", lines=unused)] if unused else []
        room = _OUTCOME_LINES * (2 if self.has_class("-tall") else 1)

        def judge() -> FormOutcome[Plan]:
            if not day.rows:
                return FormOutcome(None, [Phrase.of("Type the first item, or paste the agenda.")])
            try:
                plan, notes = change()
            except RowError as error:
                text = error.text(current_language())
                return FaultyCell(None, [text], True, (error.row, error.heading))
            if all(row.kind != "discussion" for row in day.rows):
                notes = [Phrase.of("No session has small groups yet."), *notes]
            lines = [DayOutline(plan.event).in_words(), *left_out, *notes]
            lines += DayOutline(plan.event).outlook()[
                : max(0, room - len(lines))
            ]  # warnings matter more
            return unless_impossible(old, plan, lines)

        return judge

    def show(self, outcome: FormOutcome[Plan]) -> None:
        super().show(outcome)
        if outcome.answer:
            self._latest = outcome.answer
            if self._aims:
                self._aims.offer_choices(outcome.answer.event)
        self._table.mark_fault(outcome.cell if isinstance(outcome, FaultyCell) else None)

    def refused(self) -> None:
        if self._day_page.display:
            self._table.go_to_fault()

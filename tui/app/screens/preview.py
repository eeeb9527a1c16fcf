"""How a roster is read: who takes part, who is left out, and the fields that change that."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from rich.cells import cell_len
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import Static, TabbedContent, TabPane

from boardmix.core import BoardmixError
from boardmix.core.editing import Excerpt, OpenedFile, Review, Roster, RosterQuestion
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, listed_names
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase
from boardmix.core.reading.hints import Hints
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.screens.form import FormDialog, FormOutcome
from boardmix.tui.app.screens.menu import Menu
from boardmix.tui.app.screens.ticking import TicksField
from boardmix.tui.app.widgets.fields import Field, in_app_words, side_by_side
from boardmix.tui.app.widgets.file_table import FileTable
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.app.widgets.pane import fitted
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.app.widgets.title_list import TitleList
from boardmix.tui.language import current_language, shown, tr

_ROWS_SHOWN = 30


class PreviewScreen(FormDialog[tuple[OpenedFile, Review]]):
    """The form with every way to read a roster, beside the people that it then gives."""

    IS_LARGE = True
    AUTO_FOCUS = "#name"
    BINDINGS = [Binding("q", "app.quit"), Binding("ctrl+t", "other_tab")]

    def __init__(self, source: OpenedFile) -> None:
        super().__init__(tr("Who takes part, from {file}", file=source.name))
        self._source, hints = source, source.hints
        self._people, self._titles, self._was_understood = LineList(), TitleList(), False
        # What the command line gave stays on offer, however it was written.
        self._given = [hints.name_column] if hints.name_column else []
        self._names = TicksField(
            "name",
            tr("The columns that make a name, in order"),
            {name: name for name in self._given},
            self._given,
            tr("guess"),
        )
        self._only = TicksField(
            "only",
            tr("Seat only the rows with…"),
            {one: one for one in hints.only},
            hints.only,
            tr("everyone"),
        )

    def content(self) -> ComposeResult:
        with TabbedContent(initial="file"):
            with TabPane(tr("As understood"), id="people"), Horizontal(id="reading"):
                yield self._people
                with Vertical(id="titles"):
                    yield Static(id="question")
                    yield self._titles
            yield TabPane(tr("The file (Ctrl+T)"), FileTable(), id="file")
            yield TabPane(tr("Why"), VerticalScroll(Static(id="decisions")), id="why")
        yield from self._fields()
        yield Static(id="outcome")
        yield self.buttons(accept=tr("Continue (Ctrl+S)"))

    def _fields(self) -> ComposeResult:
        book, hints = self._source.book, self._source.hints
        answers = [(type_phrase(kind), kind) for kind in (EMPLOYEE, OUTSIDE)]
        firsts = [(tr("is headings"), ""), (tr("is a person"), "person")]
        absentees = [(tr("leave them out"), ""), (tr("seat them too"), "keep")]
        yield side_by_side(
            Field(tr("Names"), self._names),
            Field(tr("Types"), Menu(self._types([]), "type", hints.type_column, tr("guess"))),
        )
        yield side_by_side(
            Field(tr("First row"), Menu(firsts, "first", "person" if hints.no_header else "")),
            Field(tr("A yes means"), Menu(answers, "yes", hints.yes_means, tr("guess"))),
        )
        yield side_by_side(
            Field(tr("Seat only"), self._only),
            Field(tr("Not coming"), Menu(absentees, "keep", "keep" if hints.keep_all else "")),
        )
        if book.names == [""] and self._source.path:
            yield Field(tr("Encoding"), Menu(list(self._encodings()), "encoding", hints.encoding))
        else:
            sheets = [(name or book.file, name) for name in book.names]
            yield Field(tr("Sheet"), Menu(sheets, "sheet", hints.sheet, tr("guess")))

    def _encodings(self) -> Iterator[tuple[str, str]]:
        book, given = self._source.book, self._source.hints.encoding
        guesses = {one.codec: f"{one.sample} ({shown(one.name)})" for one in book.encodings}
        yield from ((label, codec) for codec, label in guesses.items())
        if not guesses:
            yield given or "Unicode", given or ""
        yield from (
            (name, codec)
            for codec, name in OpenedFile.ENCODING_NAMES.items()
            if codec not in (*guesses, given)
        )

    def _types(self, columns: list[tuple[str, str]]) -> list[tuple[str, str]]:
        given = self._source.hints.type_column
        own = (
            [(given, given)] if given and given not in ("none", *(at for _, at in columns)) else []
        )
        return [*own, *columns, (tr("there are no types"), "none")]

    def action_other_tab(self) -> None:
        tabs = self.query_one(TabbedContent)
        self._names.focus()
        tabs.active = {"people": "file", "file": "why"}.get(tabs.active, "people")

    def _hints(self) -> Hints:
        old, has_sheets = self._source.hints, bool(self.query("#sheet"))
        type_column = self.chosen("type") or None
        return replace(
            old,
            sheet=(self.chosen("sheet") or None) if has_sheets else None,
            encoding=old.encoding if has_sheets else self.chosen("encoding") or None,
            name_column=",".join(self._names.ticked) or None,
            type_column=type_column,
            yes_means=self.chosen("yes") or None,
            no_header=bool(self.chosen("first")),
            employee=old.employee if type_column == old.type_column else (),
            only=tuple(self._only.ticked),
            keep_all=bool(self.chosen("keep")),
        )

    def on_mount(self) -> None:
        self.call_after_refresh(self._show_file)

    @on(Menu.Changed, "#sheet, #encoding")
    @work(exclusive=True, group="rows")
    async def _show_file(self) -> None:
        if self.is_over:
            return
        excerpt = await in_thread(partial(_excerpt, self._source, self._hints()))
        if self.is_over:
            return
        self.query_one(FileTable).show(excerpt, self.query_one("#box").content_size.width)
        choices = []
        for at, letter in enumerate(excerpt.letters):
            examples = listed(text[:16] for text in excerpt.column(at)[:4] if text)
            choices.append((f"{letter}: {shown(examples)}", letter))
        labels = {name: name for name in self._given} | {at: label for label, at in choices}
        self._names.offer(labels, self._names.ticked)
        self.query_one("#type", Menu).offer(self._types(choices), self.chosen("type"))

    def on_title_list_changed(self) -> None:
        self.check()

    def trial(self) -> Callable[[], FormOutcome[tuple[OpenedFile, Review]]]:
        hints, ticks = self._hints(), dict(self._titles.said)

        def read() -> FormOutcome[tuple[OpenedFile, Review]]:
            source = self._source.with_hints(hints)
            try:
                found = source.review(ticks)
            except RosterQuestion as doubt:  # no fault of the user's, so not in red
                return FormOutcome(None, [doubt.text(current_language())])
            return FormOutcome(
                (replace(source, hints=found.hints), found), list(self._account(found))
            )

        return read

    def _account(self, found: Review) -> Iterator[Phrase | str]:
        yield from headcount(found.roster)
        if len(self._source.book.encodings) > 1:
            yield Phrase.of("Do the names look right? If not, choose another encoding.")

    def show(self, outcome: FormOutcome[tuple[OpenedFile, Review]]) -> None:
        super().show(outcome)
        if outcome.answer is None:
            self._people.offer(0, str)
            return
        found = outcome.answer[1]
        self._show_people(found)
        self._show_titles(found)
        decisions = (f"• {in_app_words(one.text)}" for one in found.roster.decisions)
        self.query_one("#decisions", Static).update(Prose(decisions))
        given = {one: one for one in self._source.hints.only}
        self._only.offer(given | {one: one for one in found.filters}, self._only.ticked)
        if not self._was_understood:
            self._was_understood = True
            self.query_one(TabbedContent).active = "people"
            if any(title.undecided for title in found.titles):
                self.call_after_refresh(self._titles.focus)
            elif len(self._source.book.encodings) > 1:
                self.query_one("#encoding").focus()

    def _show_people(self, found: Review) -> None:
        """Lists who takes part and who does not.

        Those left out come first, since they are what a user may not expect.
        """
        roster = found.roster
        lines = [("✗", one.name, in_app_words(one.why)) for one in roster.left_out]
        word = roster.employee_word
        lines += [("✓", one.name, shown(type_phrase(one.type, word))) for one in roster.people]
        width = min(24, max(cell_len(name) for _, name, _ in lines))

        def draw(at: int) -> str:
            sign, name, note = lines[at]
            return f"{sign} {fitted(name, width)}  {note}"

        self._people.offer(len(lines), draw)

    def _show_titles(self, found: Review) -> None:
        self.query_one("#titles").display = bool(found.titles)
        question = tr("Space ticks employees' titles.")
        if any(one.undecided for one in found.titles):
            question += "\n" + tr("Those with ? do not say.")
        self.query_one("#question", Static).update(question)
        self._titles.show(found.titles)


def headcount(roster: Roster) -> list[str]:
    """Says how many take part, and who does not."""
    if not roster.left_out:
        return [roster.understood]
    names = listed_names((one.name for one in roster.left_out), 5)
    left_out = Phrase.of("Left out: {count:,} ({names})", count=len(roster.left_out), names=names)
    return [roster.understood, left_out]


def _excerpt(source: OpenedFile, hints: Hints) -> Excerpt:
    """Gives the top of the sheet that these hints choose, or nothing if they choose none."""
    with suppress(BoardmixError):
        return source.with_hints(hints).excerpt(_ROWS_SHOWN)
    return Excerpt()

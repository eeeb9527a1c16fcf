"""The two views that are only read: the statistics, and the notes."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from boardmix.core import changes
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import figure
from boardmix.tui.app.widgets.curves import Curves
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.app.widgets.pane import Pane
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.wording import histogram_table, measures_table, who_to_tell

_MOST_LINES = 200


class _ReportPane(Pane):
    """A view that is only read and scrolled."""

    _drawn: object = None

    def compose(self) -> ComposeResult:
        yield VerticalScroll(Static(classes="parts"), classes="report")

    def parts(self) -> Iterator[RenderableType]:
        raise NotImplementedError

    def show(self) -> None:
        state = (self.document.now, self.document.path, current_language(), self.app.size)
        if state != self._drawn:
            self._drawn = state
            self.draw()

    def draw(self) -> None:
        self.query_one(".parts", Static).update(Group(*self.parts()))


class StatisticsPane(_ReportPane):
    """The view of how well people mix."""

    TAB = Phrase.of("4 Statistics")
    ABOUT = Phrase.of("The plan against the bound and chance")
    WORDS = Phrase.of("score quality figures optimal")

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="report"):
            yield Static(classes="parts")
            yield Static(id="about-search")
            with Horizontal(id="curves"):
                with Vertical():
                    yield Static(id="about-cooling")
                    yield Curves().add_class("cooling")
                with Vertical():
                    yield Static(id="about-costs")
                    yield Curves().add_class("costs")
        yield Static(id="more", classes="caption")

    def draw(self) -> None:
        super().draw()
        reports = self.document.now.search
        has_curves = len(reports) > 1
        about = tr("It cools, and the cost falls. From left to right is % of the time allowed.")
        if not has_curves:
            about = tr("No curves: this plan was opened, or was found at once.")
        self.query_one("#about-search", Static).update(Prose([about], tr("How the search went")))
        self.query_one("#curves").display = has_curves
        self.query_one("#more").display = has_curves and not self.screen.has_class("-tall")
        self.query_one("#more", Static).update(Text(tr("↓ Below the figures: how the search went")))
        if has_curves:
            costs = Content.assemble(
                (tr("Cost"), "bold"),
                (f"  ⠒⠒ {tr('current')}", "$warning"),
                (f"  ▄▄ {tr('best')} {figure(reports[-1].best)}", "$success"),
            )
            self.query_one("#about-cooling", Static).update(Text(tr("Temperature"), "bold"))
            self.query_one("#about-costs", Static).update(costs)
            self.query_one(".cooling", Curves).draw_cooling(reports)
            self.query_one(".costs", Curves).draw_costs(reports)

    def show_search(self) -> None:
        self.query_one(VerticalScroll).scroll_end(animate=False)

    def parts(self) -> Iterator[RenderableType]:
        now = self.document.now
        yield Prose(map(shown, now.figures.verdict))
        yield Text()
        yield histogram_table(now.figures, max(10, min(70, self.app.size.width - 34)))
        yield Text()
        yield measures_table(now.figures)


class NotesPane(_ReportPane):
    """The view of broken rules, warnings, and what was read."""

    TAB = Phrase.of("5 Notes")
    ABOUT = Phrase.of("Broken rules, warnings, who must be told")
    WORDS = Phrase.of("problems errors warnings tell inform changes")

    def parts(self) -> Iterator[RenderableType]:
        document, now = self.document, self.document.now
        event = now.plan.event
        yield from _section(tr("Broken rules"), now.score.violations or [tr("None.")])
        if now.score.violations:
            why = now.score.explanation.sentences if now.score.explanation else ()
            hint = tr("Press y to see whether the rules contradict each other.")
            if now.score.explanation and now.score.explanation.conflicts:
                hint = tr("Press y to make one of them a wish.")
            yield from _section(tr("Why rules are broken"), [*why, hint])
        yield from _section(tr("Wishes missed"), now.score.wishes_missed)
        if now.announced:
            lines = who_to_tell(now.plan, changes(now.announced, now.plan))
            yield from _section(
                tr("Who must be told, counting every change since replanning"), lines
            )
        yield from _section(tr("Warnings"), [*event.warnings, *now.figures.caveats])
        read: list[str] = [event.understood]
        if now.source:
            read.append(tr("Press p to see who takes part, and to change how the roster is read."))
        yield from _section(tr("What was read"), read)
        yield from _section(tr("The workbook"), [document.path.absolute()])


def _section(heading: str, lines: Sequence[object]) -> Iterator[Prose]:
    if lines:
        texts = [f"• {in_app_words(line)}" for line in lines[:_MOST_LINES]]
        if len(lines) > _MOST_LINES:
            texts.append(tr("…and {count:,} more.", count=len(lines) - _MOST_LINES))
        yield Prose([*texts, ""], heading)

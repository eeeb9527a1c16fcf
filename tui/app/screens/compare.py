"""The other goals and a lower cap, side by side: the answer to a subjective weight."""

from dataclasses import replace
from functools import partial
from threading import Event as Signal

from rich.cells import cell_len
from rich.text import Text
from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Static

from boardmix.core import BoardmixError, Progress, Settings
from boardmix.core.editing import Mixer
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.options import GOAL_MEANINGS, GOAL_NAMES
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.document import Version
from boardmix.tui.app.screens.dialogs import AnswerScreen
from boardmix.tui.app.search_log import SearchLog
from boardmix.tui.app.widgets.bars import TitleBar
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.app.widgets.keys import Keys, key
from boardmix.tui.app.widgets.prose import wrapped
from boardmix.tui.language import current_language, shown, tr
from boardmix.tui.wording import bar

_SHORT_HISTOGRAM = 8  # a longer one leaves out the counts that no pair has


class Alternative(Static, can_focus=True):
    """One way to mix the day. `version` is None until it is solved."""

    def __init__(
        self, number: int, title: str, settings: Settings, version: Version | None = None
    ) -> None:
        super().__init__()
        self.border_title, self._title = tr("Key {number}", number=number), title
        self.settings, self.version, self.state = settings, version, tr("Waiting…")

    def render(self) -> Text:
        about = GOAL_MEANINGS[self.settings.goal]
        if cap := self.settings.max_meetings:
            about = Phrase.plural(
                "no pair more than {count} time", "no pair more than {count} times", cap
            )
        width = max(8, self.size.width)
        lines = wrapped(shown(about).capitalize(), width, 3)
        text = Text.assemble((self._title, "bold"), "\n")
        text.append("\n".join(lines + [""] * (3 - len(lines))) + "\n")
        if self.version is None:
            return text.append(self.state)
        figures, score = self.version.figures, self.version.score
        histogram = figures.histogram
        rows = [
            (tr("Each meets"), figures.average_met),
            (
                tr("Yet to meet") if score.with_history else tr("Never meet"),
                f"{figures.never_met:,}",
            ),
            (tr("Highest count"), str(len(histogram) - 1)),
        ]
        if score.wishes_missed:
            rows.append((tr("Wishes missed"), f"{len(score.wishes_missed):,}"))
        if score.violations:
            rows.append((tr("✗ Broken rules"), f"{len(score.violations):,}"))
        for label, value in rows:
            text.append(label).append(f"{value:>{max(1, width - cell_len(label))}}\n", "bold")
        text.append(f"\n{tr('Pairs by meetings')}\n")
        digits = len(f"{sum(histogram):,}")
        for times, pairs in enumerate(histogram):
            if pairs or len(histogram) <= _SHORT_HISTOGRAM:
                share = bar(pairs / max(1, sum(histogram)), width - digits - 4)
                text.append(f"{times:<2} {pairs:>{digits},} {share}\n")
        return text


class CompareScreen(AnswerScreen[Version]):
    """The open plan beside its alternatives. It ends with the one that the user adopts."""

    BINDINGS = [
        key(
            "1",
            "adopt(1)",
            Phrase.of("Adopt"),
            Phrase.of("Take that plan; undo brings this one back"),
            "1-4",
        ),
        *(Binding(str(number), f"adopt({number})", show=False) for number in (2, 3, 4)),
        Binding("enter", "adopt(0)", show=False),
        Binding("left", "app.focus_previous", show=False),
        Binding("right", "app.focus_next", show=False),
        key("escape", "cancel", Phrase.of("Back"), Phrase.of("Keep the plan as it is")),
    ]

    def __init__(self, version: Version) -> None:
        super().__init__()
        self._version, self._stop = version, Signal()

    def compose(self) -> ComposeResult:
        own = self._version.plan.settings
        yield TitleBar(tr("Compare: fewer strangers, or fewer repeats?"))
        with Horizontal():
            yield Alternative(1, tr("this plan"), own, self._version)
            others = Mixer(self._version.plan).alternatives(self._version.score)
            for number, settings in enumerate(others, 2):
                title = shown(GOAL_NAMES[settings.goal])
                if settings.goal == own.goal:
                    title = tr("cap of {most}", most=settings.max_meetings)
                yield Alternative(number, title, settings)
        yield Keys()

    @work
    async def on_mount(self) -> None:
        self.set_interval(0.2, lambda: self.query(Alternative).refresh())
        try:
            for option in list(self.query(Alternative))[1:]:
                await in_thread(partial(self._solve, option))
        finally:
            self._stop.set()

    def _solve(self, option: Alternative) -> None:
        log = SearchLog()

        def report(progress: Progress) -> None:
            log.receive(progress)
            solving = tr("Solving… {share:.0%}", share=progress.fraction)
            option.state = tr("Compiling…") if progress.compiling else solving

        plan = replace(self._version.plan, settings=option.settings)
        try:
            version = Version.of(Mixer(plan).mix_afresh(progress=report, stop=self._stop))
            option.version = replace(version, search=log.reports)
        except BoardmixError as error:
            option.state = in_app_words(error.text(current_language()))

    def action_adopt(self, number: int) -> None:
        """Adopts the plan with this number, or for 0 the one in focus."""
        option = dict(enumerate([self.focused, *self.query(Alternative)])).get(number)
        if isinstance(option, Alternative) and option.version:
            self.finish(option.version)

    @on(events.Click)
    def _click(self, event: events.Click) -> None:
        if event.chain == 2:
            self.action_adopt(0)

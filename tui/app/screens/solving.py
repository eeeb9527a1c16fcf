"""The search, live."""

from collections.abc import Sequence
from dataclasses import replace
from threading import Event as Signal
from time import monotonic
from typing import Any

from textual.app import App, ComposeResult
from textual.containers import Grid
from textual.content import Content
from textual.screen import Screen
from textual.widgets import Label, ProgressBar, Static

from boardmix.core.editing import PendingSearch
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import figure
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.document import Version
from boardmix.tui.app.screens.dialogs import close
from boardmix.tui.app.search_log import SearchLog
from boardmix.tui.app.widgets.bars import TitleBar
from boardmix.tui.app.widgets.curves import Curves
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.app.widgets.keys import Keys, key
from boardmix.tui.app.widgets.prose import Prose, wrapped
from boardmix.tui.language import shown, tr
from boardmix.tui.wording import COMPILING, clock, stage_of

_TICKS_A_DRAWING = 3  # drawing takes time from the search


class SolvingScreen(Screen[None]):
    """A running search, with its progress and a key to stop it early."""

    AUTO_FOCUS = ""
    BINDINGS = [
        key(
            "s,escape",
            "stop",
            Phrase.of("Stop early"),
            Phrase.of("Keep the best plan found so far"),
        )
    ]

    def __init__(self, heading: str, warnings: Sequence[str]) -> None:
        super().__init__()
        self._heading, self._warnings = heading, warnings
        self._stop, self._began = Signal(), monotonic()
        self._search, self._ticks = SearchLog(), 0

    @classmethod
    async def run(
        cls, app: App[Any], search: PendingSearch, heading: str, warnings: Sequence[str] = ()
    ) -> Version:
        await app.push_screen(screen := cls(heading, warnings))
        try:
            version = await in_thread(
                lambda: Version.of(search(progress=screen._search.receive, stop=screen._stop))
            )
        except Exception:
            await close(screen)
            raise
        finally:
            screen._stop.set()  # the app may be quitting
        await close(screen)
        return replace(version, search=screen._search.reports)

    def compose(self) -> ComposeResult:
        yield TitleBar(self._heading)
        with Grid(id="gauges"):
            for name, label in (("progress", tr("Progress")), ("temperature", tr("Temperature"))):
                yield Label(label)
                yield ProgressBar(1, show_eta=False, show_percentage=False, id=name)
                yield Label(id=f"{name}-figure")
        yield Static(tr("Starting…"), id="figures")
        yield Curves()
        yield Static(id="legend")
        if self._warnings:
            notice = Phrase.plural(
                "{count:,} warning, kept under Notes. {first}",
                "{count:,} warnings, kept under Notes. {first}",
                len(self._warnings),
                first=self._warnings[0],
            )
            lines = wrapped(in_app_words(notice), max(20, self.app.size.width - 4), 2)
            yield Static(Prose(lines), id="notice")
        yield Keys()

    def on_mount(self) -> None:
        self.query_one(Curves).visible = False
        self.set_interval(0.1, self._show)

    def action_stop(self) -> None:
        self._stop.set()

    def _show(self) -> None:
        if (now := self._search.latest) is None:
            return
        if now.compiling:
            self._say("figures", shown(COMPILING))
            self._say("progress-figure", clock(monotonic() - self._began))  # a sign of life
            return
        self.query_one("#progress", ProgressBar).update(progress=now.fraction)
        self.query_one("#temperature", ProgressBar).update(progress=min(now.warmth, 0.999))
        left = tr("{share:.0%}, {time} left", share=now.fraction, time=clock(now.seconds_left))
        self._say("progress-figure", left)
        self._say("temperature-figure", f"{now.temperature:.2f}")
        costs = tr(
            "Best cost {best}, current {current}; no plan can go below {bound}",
            best=figure(now.best),
            current=figure(now.current),
            bound=figure(now.bound),
        )
        never = stage_of(now) or tr("Pairs who never meet: {pairs:,}", pairs=now.never_met)
        self._say("figures", (never, "bold"), "\n", (costs, "$text-muted"))
        self._say(
            "legend",
            (f"⠒⠒ {tr('current')}  ", "$warning"),
            (f"▄▄ {tr('best')}  ", "$success"),
            tr("Cost by % of the search. Moves accepted: {share:.2%}", share=now.acceptance),
        )
        if reports := self._search.reports:
            if self._ticks % _TICKS_A_DRAWING == 0:
                self.query_one(Curves).visible = True
                self.query_one(Curves).draw_costs(reports, up_to=100)
            self._ticks += 1

    def _say(self, where: str, *parts: str | tuple[str, str]) -> None:
        self.query_one(f"#{where}", Static).update(Content.assemble(*parts), layout=False)

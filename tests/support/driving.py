"""Using the real app through Textual's pilot, and reading its screen as a user would."""

import asyncio
import os
import re
import sys
import time
from contextlib import asynccontextmanager, nullcontext
from pathlib import Path
from unittest.mock import patch

from textual import events
from textual._xterm_parser import XTermParser
from textual.keys import _character_to_key

from boardmix import core
from boardmix.tui.app import BoardmixApp
from boardmix.tui.options import app_parser

_PATIENCE = 90  # seconds; only a failing test waits this long


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        """The screen as one line, without frames, so that wrapping does not matter."""
        return " ".join(re.sub("[│┃▌]", " ", " ".join(self.lines)).split())

    @property
    def plan(self):
        return self.app.document.now.plan

    async def until(self, condition):
        deadline = time.monotonic() + _PATIENCE
        while not condition():
            is_hopeless = time.monotonic() > deadline or "An unexpected error" in self.text
            assert not is_hopeless, "\n" + "\n".join(self.lines)
            await asyncio.sleep(0.02)

    async def see(self, *texts):
        await self.until(lambda: all(text in self.text for text in texts))
        await self.pilot.pause(0)

    async def press(self, *keys):
        await self.pilot.press(*keys)

    async def send(self, text):
        """As a terminal sends it, where the pilot knows no such key."""
        for event in XTermParser().feed(text):
            self.app.post_message(event)
        await self.pilot.pause(0)

    def press_at_once(self, *keys):
        """As when typing runs ahead of a busy computer."""
        for key in keys:
            character = key if len(key) == 1 else None
            self.app.post_message(
                events.Key(_character_to_key(key) if character else key, character)
            )

    async def tick(self, *searches):
        """Open the focused field's list, and tick the first match of each search."""
        form = self.app.screen
        await self.press("enter")
        await self.see("Enter ticks")
        for text in searches:
            await self.type(text)
            await self.press("enter")
        await self.press("enter")
        await self.until(lambda: self.app.screen is form)

    async def focus(self, field):
        await self.until(lambda: self.app.screen.query(f"#{field}"))
        await self.pilot.pause(0)
        self.app.screen.query_one(f"#{field}").focus()
        await self.pilot.pause(0)

    async def fill(self, field, text):
        await self.focus(field)
        await self.enter(text)

    async def choose(self, field, text):
        """Open a menu, and take the entry that has this text."""
        await self.focus(field)
        form = self.app.screen
        await self.press("enter")
        await self.see("Type to search; Enter chooses")
        await self.type(text)
        await self.press("enter")
        await self.until(lambda: self.app.screen is form)

    async def type(self, text):
        """All at once, since the pilot waits for the screen to rest after each key."""
        self.app.post_message(events.Paste(text))
        await self.pilot.pause()

    async def enter(self, text):
        """Replace what the focused field holds."""
        await self.press("end", "ctrl+u")
        await self.type(text)

    async def click(self, text, times=1):
        """On the first place that shows this text; it must have only narrow letters before it."""
        await self.see(text)
        y = next(y for y, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(self.lines[y].index(text), y), times=times)

    async def exit_status(self):
        await self.until(lambda: self.app.return_code is not None)
        return self.app.return_code


TERMINALS = {
    "all colours": {"COLORTERM": "truecolor"},
    "16 colours": {"TERM": "xterm"},
    "no colour": {"COLORTERM": "truecolor", "NO_COLOR": "1"},
}


@asynccontextmanager
async def running(*arguments, size=(80, 24), terminal="all colours"):
    # On Windows, Rich asks the console for its colours, whatever the environment says.
    is_ignored = sys.platform == "win32" and terminal == "16 colours"
    colours = patch("textual.constants.COLOR_SYSTEM", "standard") if is_ignored else nullcontext()
    with patch.dict(os.environ), colours:
        for variable in ("TERM", "COLORTERM", "NO_COLOR"):
            os.environ.pop(variable, None)
        os.environ.update(TERMINALS[terminal])
        app = BoardmixApp(app_parser().parse_args(list(map(str, arguments))))
    async with app.run_test(size=size, notifications=True) as pilot:
        yield User(pilot)


def saved(plan):
    core.write(plan, "shown.xlsx")
    return Path("shown.xlsx")

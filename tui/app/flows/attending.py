"""Who is here, who is on the roster at all, and how much of the day has happened."""

from dataclasses import replace
from functools import partial
from typing import Literal

from boardmix import core
from boardmix.core import Plan
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.flows.seating import apply_and_report, apply_mended, apply_search
from boardmix.tui.app.screens.attendance import AttendanceScreen, held_labels
from boardmix.tui.app.screens.dialogs import waiting
from boardmix.tui.app.screens.menu import MenuScreen
from boardmix.tui.language import tr


async def attendance(
    app: BaseApp, document: Document, about: int | Literal["new"] | None = None
) -> None:
    """Opens the list, perhaps with one person unticked or with someone to add."""
    old, step = document.now.plan, Phrase.of("the change in who is here")
    leaving = about if isinstance(about, int) else None
    screen = AttendanceScreen(document.now, leaving, adds=about == "new")
    app.unfinished = screen.attendance.applied
    try:
        plan = await app.push_screen_wait(screen)
        if plan is None or plan == old:
            return
        if plan.event == old.event:
            await _apply_held(app, document, plan)
            return
        version = await waiting(app, tr("Checking the plan…"), partial(Version.of, plan))
        if not version.has_faults:
            await apply_and_report(app, document, version, step, plan)
            return
        try:
            await apply_mended(app, document, plan, step)
        finally:
            if document.now.plan is old:  # the search refused, but the ticks are not lost
                document.apply(version, step)
    finally:
        app.unfinished = None


async def held(app: BaseApp, document: Document) -> None:
    """Asks how many sessions have already happened."""
    plan = document.now.plan
    asking = MenuScreen(tr("What has already happened?"), held_labels(plan.event), plan.held)
    count = await app.push_screen_wait(asking)
    if count is not None and count != plan.held:
        await _apply_held(app, document, replace(plan, held=count))


async def _apply_held(app: BaseApp, document: Document, plan: Plan) -> None:
    version = await waiting(app, tr("Checking the plan…"), partial(Version.of, plan))
    document.apply(version, Phrase.of("the change in what has happened"))
    app.tell(tr("Already happened: {what}", what=held_labels(plan.event)[plan.held]))


async def remove_person(app: BaseApp, document: Document, person: int) -> None:
    """Takes someone off the roster. One who has attended a session stays on it, as absent."""
    plan = document.now.plan
    name = plan.event.people[person].name
    step = Phrase.of("taking {name} off the roster", name=name)
    await apply_search(app, document, partial(core.replan, plan, leave=[name]), step, plan)

"""Changing who sits where. Each change is one step of the undo history."""

from collections import Counter
from dataclasses import replace

from boardmix import core
from boardmix.core import Plan
from boardmix.core.editing import Mixer, Mover, PendingSearch, PlanEditor, SeatMove
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.flows import handing_out
from boardmix.tui.app.screens.compare import CompareScreen
from boardmix.tui.app.screens.dialogs import QuestionDialog, waiting
from boardmix.tui.app.screens.moving import MoveScreen, SwapScreen
from boardmix.tui.app.screens.plan import PlanScreen
from boardmix.tui.app.screens.solving import SolvingScreen
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.app.widgets.pane import place_name
from boardmix.tui.language import shown, tr
from boardmix.tui.wording import who_to_tell

_MOST_LINES = 500


async def swap(
    app: BaseApp, document: Document, session: int, person: int, partner: int | None
) -> None:
    """Lets the user swap someone with a partner, after seeing what that would do."""
    now = document.now
    PlanEditor(now.plan).refuse_swap(session, [person] if partner is None else [person, partner])
    if chosen := await app.push_screen_wait(SwapScreen(now, session, person, partner)):
        await _apply_move(app, document, *chosen)


async def move(app: BaseApp, document: Document, session: int, person: int) -> None:
    """Lets the user move someone to another group, after seeing what that would do."""
    if chosen := await app.push_screen_wait(MoveScreen(document.now, session, person)):
        await _apply_move(app, document, *chosen)


async def _apply_move(app: BaseApp, document: Document, mover: Mover, move: SeatMove) -> None:
    """Makes a move by hand, shows its session, and says who now sits where."""
    before, people = document.now, mover.plan.event.people
    version = await waiting(app, tr("Moving…"), lambda: Version.of(mover.after(move)))
    name = people[mover.person].name
    if move.partner is None:
        step = Phrase.of("moving {name}", name=name)
    else:
        step = Phrase.of(
            "swapping {first} and {second}", first=name, second=people[move.partner].name
        )
    document.apply(version, step)
    news = [
        tr("{name}: {moves}", name=people[who].name, moves=place_name(version, mover.session, who))
        for who in (mover.person, move.partner)
        if who is not None
    ]
    if len(version.score.violations) > len(before.score.violations):
        news.append(tr("Press m to move others, so that this breaks nothing."))
    app.tell("\n".join(news))
    if isinstance(app.screen, PlanScreen):
        app.screen.go_to(mover.session, mover.person)


async def anneal_rest(app: BaseApp, document: Document) -> None:
    """Mixes again all that is not locked and has not happened."""
    search = Mixer(document.now.plan).improve
    version = await SolvingScreen.run(app, search, tr("Mixing afresh all that is not locked"))
    document.apply(version, Phrase.of("mixing afresh"))


async def mend_plan(app: BaseApp, document: Document) -> None:
    """Mends the open plan with the fewest moves."""
    await apply_mended(app, document, document.now.plan, Phrase.of("mending"))


async def apply_mended(app: BaseApp, document: Document, plan: Plan, step: str) -> None:
    """Seats a changed plan with the fewest moves, and lists who must be told."""
    await apply_search(app, document, Mixer(plan).mend, step, plan)


async def apply_search(
    app: BaseApp, document: Document, search: PendingSearch, step: str, before: Plan
) -> None:
    """Runs a search that moves few people, and lists those who sit elsewhere than `before`."""
    version = await SolvingScreen.run(app, search, tr("Mending with the fewest moves"))
    # The curves that are kept are those of the search that mixed the day.
    await apply_and_report(app, document, replace(version, search=()), step, before)


async def apply_and_report(
    app: BaseApp, document: Document, version: Version, step: str, before: Plan
) -> None:
    """Takes a new version, and says what it changes: tables, hosts, and who must be told."""
    moved = await in_thread(lambda: who_to_tell(version.plan, core.changes(before, version.plan)))
    known = Counter(document.now.plan.event.warnings)
    news = [f"! {in_app_words(line)}" for line in Counter(version.plan.event.warnings) - known]
    document.apply(version, step, is_replan=True)
    lines = [f"• {shown(line)}" for line in moved[:_MOST_LINES]] or [tr("Nobody else has to move.")]
    if news:
        lines = [*news, "", *lines]
    if broken := len(version.score.violations):
        trouble = Phrase.plural(
            "{count:,} rule could not be kept: see Notes (key 5).",
            "{count:,} rules could not be kept: see Notes (key 5).",
            broken,
        )
        lines = [shown(trouble), "", *lines]
    if missed := version.score.wishes_missed:
        lines += ["", tr("Wishes missed"), *map(in_app_words, missed[:_MOST_LINES])]
    heading = tr("Who must be told: {number}", number=len(moved) or tr("nobody"))
    answers = {"h": tr("Print the changes")}
    report = QuestionDialog(
        heading, "\n".join(lines), answers, tr("OK (Enter)"), rests_on_cancel=True
    )
    if await app.push_screen_wait(report):
        await handing_out.changed_pages(app, document)


async def compare(app: BaseApp, document: Document) -> None:
    """Shows other goals side by side, and takes the plan that the user adopts."""
    adopted = await app.push_screen_wait(CompareScreen(document.now))
    if adopted and adopted is not document.now:
        document.apply(adopted, Phrase.of("adopting another plan"))

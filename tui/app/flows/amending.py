"""Changing the rules, the people or the day. The change and its mending are one step of undo."""

from dataclasses import replace
from functools import partial

from boardmix.core import Locks, Plan
from boardmix.core.editing import DayOutline, Mixer, PlanEditor
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.flows.repeating import same_again
from boardmix.tui.app.flows.seating import apply_mended
from boardmix.tui.app.screens.dialogs import QuestionDialog, waiting
from boardmix.tui.app.screens.person import PersonScreen
from boardmix.tui.app.screens.rule import RuleScreen
from boardmix.tui.app.screens.setup import SetupScreen
from boardmix.tui.app.screens.solving import SolvingScreen
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.language import tr

_FAULTS_SHOWN = 3


async def add_rule(
    app: BaseApp, document: Document, person: int | None = None, kind: str = "apart"
) -> None:
    """Opens the form for a new rule, which may start with a person and a kind."""
    if plan := await app.push_screen_wait(RuleScreen(document.now.plan, None, person, kind)):
        await _settle(app, document, plan, Phrase.of("adding a rule"))


async def change_rule(app: BaseApp, document: Document, at: int) -> None:
    """Opens the form for the rule `at`."""
    if plan := await app.push_screen_wait(RuleScreen(document.now.plan, at)):
        await _settle(app, document, plan, Phrase.of("changing a rule"))


async def delete_rule(app: BaseApp, document: Document, at: int) -> None:
    """Deletes the rule `at` without a question, since undo brings it back."""
    await _settle(
        app, document, PlanEditor(document.now.plan).without_rule(at), Phrase.of("deleting a rule")
    )


async def edit_person(app: BaseApp, document: Document, person: int) -> None:
    """Opens the form that corrects someone's name, type and columns."""
    if plan := await app.push_screen_wait(PersonScreen(document.now.plan, person)):
        step = Phrase.of("correcting {name}", name=plan.event.people[person].name)
        await _settle(app, document, plan, step)


async def set_up(app: BaseApp, document: Document, field: str = "", pasted: str = "") -> None:
    """Opens the form at the `field` of that name, or with an agenda that was `pasted`."""
    if field == "like":
        await same_again(app, document)
        return
    old, step = document.now, Phrase.of("the new set-up")
    plan = await app.push_screen_wait(SetupScreen(old.plan, field, pasted))
    if plan is None:
        return
    aims = [
        (one.settings, one.event.average, one.event.choices, one.event.history)
        for one in (old.plan, plan)
    ]
    if aims[0] != aims[1]:  # mending moves nobody for the sake of another aim
        await apply_afresh(app, document, plan, step)
    elif DayOutline(old.plan.event).has_discussions_of(plan.event) and not _unseated_sessions(plan):
        await _settle(app, document, plan, step)
    elif is_untouched(old) or not _keeps_any_seat(plan):
        try:
            await apply_afresh(app, document, plan, step)
        finally:
            if document.now is old:  # the search refused: the agenda is not lost
                document.apply(await in_thread(partial(Version.of, plan)), step)
        app.tell(tr("The groups were mixed again for the new day. Ctrl+S saves."))
    else:
        await _settle(app, document, plan, step)


def _unseated_sessions(plan: Plan) -> list[str]:
    """Names the discussions in which nobody has a seat yet."""
    event = plan.event
    return [event.sessions[at].name for at in event.discussions if not any(plan.groups[at])]


def _keeps_any_seat(plan: Plan) -> bool:
    return len(_unseated_sessions(plan)) < len(plan.event.discussions)


async def _settle(app: BaseApp, document: Document, plan: Plan, step: str) -> None:
    """Takes the change. If the seating no longer fits it, asks what to do about that."""
    old = document.now
    if plan == old.plan:
        return
    version = await waiting(app, tr("Checking the plan…"), partial(Version.of, plan))
    # A wish that could not be kept before is no reason to ask again.
    known = {rule.sentence for rule in old.rules if rule.breaches}
    wishes = (rule for rule in version.rules if rule.is_wish and rule.sentence not in known)
    faults = [*version.score.violations, *(line for wish in wishes for line in wish.breaches)]
    faults.sort(key=set(old.score.violations).__contains__)
    if not faults:
        document.apply(replace(version, is_untouched=old.is_untouched), step)
        app.tell(tr("Done, and nobody has to move. Press a to mix afresh."))
        return
    lines = [f"✗ {in_app_words(fault)}" for fault in faults[:_FAULTS_SHOWN]]
    if more := len(faults[_FAULTS_SHOWN:]):
        lines.append(tr("…and {count:,} more.", count=more))
    if unseated := _unseated_sessions(plan):  # in place of a line for each person
        lines = [tr("There are no groups yet for {sessions}.", sessions=listed(unseated))]
    lines += ["", tr("Mending moves the fewest people. Mixing afresh may mix better.")]
    answers = {"m": tr("Mend"), "a": tr("Mix afresh")}
    if not DayOutline(old.plan.event).has_shape_of(
        plan.event
    ):  # little of the old seating is worth keeping
        answers = dict(reversed(answers.items()))
    question = QuestionDialog(
        tr("The plan no longer fits"), "\n".join(lines), answers, tr("Later (Esc)")
    )
    answer = await app.push_screen_wait(question)
    try:
        if answer == "m":
            await apply_mended(app, document, plan, step)
        elif answer == "a":
            await apply_afresh(app, document, plan, step)
    finally:
        if document.now is old:  # left for later, or the search refused: the change is not lost
            document.apply(version, step)


async def apply_afresh(app: BaseApp, document: Document, plan: Plan, step: str) -> None:
    """Mixes a changed plan afresh, and takes the result as one step of undo."""
    search = Mixer(plan).mix_afresh
    version = await SolvingScreen.run(app, search, tr("Mixing afresh"))
    document.apply(replace(version, is_untouched=True), step)


def is_untouched(version: Version) -> bool:
    """Tells whether mixing afresh would lose nothing that someone chose or was told."""
    plan = version.plan
    return version.is_untouched and not plan.held and plan.locks == Locks()

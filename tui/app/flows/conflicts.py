"""Saying why rules cannot all be kept, and offering to make one of them a wish."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from boardmix import core
from boardmix.core import ConflictError, Event, Explanation
from boardmix.core.editing import Rulebook
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.flows import amending, seating
from boardmix.tui.app.screens.dialogs import MessageDialog, QuestionDialog
from boardmix.tui.app.screens.menu import MenuScreen
from boardmix.tui.app.screens.solving import SolvingScreen
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.language import shown, tr


async def explain(app: BaseApp, document: Document) -> None:
    """Looks for a conflict in a plan that no search has explained, such as one just opened."""
    old = document.now
    if not (old.score.explanation and old.score.explanation.conflicts):
        search = partial(core.explain, old.plan)
        version = await SolvingScreen.run(app, search, tr("Why rules are broken"))
        explanation = version.score.explanation
        if explanation is None:
            app.tell(tr("No rule is broken."))
            return
        if not explanation.conflicts:
            lines = [*map(in_app_words, explanation.sentences), tr("Press m to mend the plan.")]
            await app.push_screen_wait(MessageDialog(tr("Why rules are broken"), *lines))
            return
        # As a change to the plan, so that saving puts it on the Statistics sheet.
        found = replace(version, is_untouched=old.is_untouched, search=())
        document.apply(found, Phrase.of("looking for a contradiction"))
    await offer_cure(app, document)


async def offer_cure_if_new(app: BaseApp, document: Document, known: Explanation | None) -> None:
    """Offers a cure if a search has just found conflicts other than those that were `known`."""
    found = document.now.score.explanation
    if found and found.conflicts != (known.conflicts if known else ()):
        await offer_cure(app, document)


async def offer_cure(app: BaseApp, document: Document) -> None:
    """Makes the rule that the user picks a wish and seats people again, while conflicts remain."""
    step = Phrase.of("making a rule a wish")
    while event := await eased(app, document.now):
        plan = replace(document.now.plan, event=event)
        try:
            if amending.is_untouched(document.now):
                await amending.apply_afresh(app, document, plan, step)
            else:
                await seating.apply_mended(app, document, plan, step)
        except ConflictError:  # another conflict, which is seen without a search
            document.apply(Version.of(plan), step)
            raise


async def eased(app: BaseApp, version: Version) -> Event | None:
    """Shows the plan's first conflict. Gives the event with one of its rules a wish, if asked."""
    explanation, event = version.score.explanation, version.plan.event
    if not explanation or not explanation.conflicts:
        return None
    conflict = explanation.conflicts[0]
    answers = wish_answer(event, conflict.rows)
    text = "\n".join(map(in_app_words, conflict.sentences))
    question = QuestionDialog(ConflictError.title, text, answers, tr("Keep this plan (Esc)"))
    if await app.push_screen_wait(question) is None:
        return None
    return await with_one_wish(app, event, conflict.rows)


def wish_answer(event: Event, rows: Collection[int]) -> dict[str, str]:
    """Gives the answer to add to a question, if any of these rules can be a wish."""
    able = Rulebook(event).possible_wishes(rows)
    label = tr("Make it a wish") if len(able) == 1 else tr("Make one a wish")
    return {"w": label} if able else {}


async def with_one_wish(app: BaseApp, event: Event, rows: Collection[int]) -> Event | None:
    """Asks which of these rules is to be a wish, unless only one can be."""
    able = Rulebook(event).possible_wishes(rows)
    chosen: int | None = 0
    if len(able) > 1:
        labels = [shown(Rulebook(event).sentence_of(event.rules[at])) for at in able]
        heading = tr("Which rule may give way?")
        chosen = await app.push_screen_wait(MenuScreen(heading, labels, 0))
    return None if chosen is None else Rulebook(event).with_wish(able[chosen])

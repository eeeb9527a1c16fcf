"""Settling how a roster is to be read, one question at a time."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from boardmix.core.editing import Answer, OpenedFile, Roster, RosterQuestion
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.errors import UnclearRosterError
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.screens.dialogs import waiting
from boardmix.tui.app.screens.one_question import OfferedAnswer, OneQuestion
from boardmix.tui.app.screens.preview import PreviewScreen
from boardmix.tui.app.screens.titles import TitlesScreen
from boardmix.tui.language import shown, tr

_MOST_ANSWERS = 6  # that fit the smallest window; the whole form offers the rest


async def clarified(app: BaseApp, source: OpenedFile) -> OpenedFile | None:
    """Gives the source with the hints that settle all doubts, or None if the user backs out.

    Esc returns to the question before.
    """
    trail = [source]
    while trail:
        source = trail[-1]
        busy = tr("Reading {file}…", file=source.name)
        found = await waiting(app, busy, partial(_roster_or_doubt, source))
        if isinstance(found, Roster) and not _has_questions(source, found):
            app.failure = None
            return source
        if isinstance(found, UnclearRosterError) and not app.document:
            app.failure = found
        answered = await _ask(app, source, found)
        if answered is None:
            trail.pop()
        elif answered is not source:
            trail.append(answered)
    return None


def _roster_or_doubt(source: OpenedFile) -> Roster | UnclearRosterError:
    try:
        return source.roster()
    except UnclearRosterError as doubt:
        return doubt


def _has_questions(source: OpenedFile, roster: Roster) -> bool:
    return roster.has_questions and not source.is_reviewed


async def _ask(
    app: BaseApp, source: OpenedFile, found: Roster | UnclearRosterError
) -> OpenedFile | None:
    """Asks the one question that is most in the way.

    The encoding comes first, since nothing else can be judged in the wrong one.
    """
    if answers := source.encodings_in_doubt():
        return await _choose(app, source, Phrase.of("Which of these looks right?"), answers)
    if isinstance(found, RosterQuestion):
        return await _choose(app, source, found.question.text, found.question.answers)
    if isinstance(found, Roster):
        ticked = await app.push_screen_wait(TitlesScreen(source, found))
        return ticked and replace(ticked, is_reviewed=True)
    return await in_full(app, source)


async def _choose(
    app: BaseApp, source: OpenedFile, question: Phrase, answers: Sequence[Answer]
) -> OpenedFile | None:
    answers = answers[:_MOST_ANSWERS]
    options = [OfferedAnswer(shown(one.label), shown(listed(one.samples))) for one in answers]
    options.append(
        OfferedAnswer(tr("Something else"), tr("See the file, and every way to read it."))
    )
    heading = tr("One question about {file}", file=source.name)
    chosen = await app.push_screen_wait(OneQuestion(heading, shown(question), options))
    if chosen is None:
        return None
    if chosen == len(answers):
        return await in_full(app, source) or source
    busy = tr("Reading {file}…", file=source.name)
    return await waiting(app, busy, partial(source.with_hints, answers[chosen].hints))


async def in_full(app: BaseApp, source: OpenedFile) -> OpenedFile | None:
    """Shows the form that has every way to read a roster."""
    answer = await app.push_screen_wait(PreviewScreen(source))
    return answer and replace(answer[0], is_reviewed=True)

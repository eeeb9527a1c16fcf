"""From a file, pasted names or nothing, to a plan on screen."""

from argparse import Namespace
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import BoardmixError, ConflictError, Event, Settings
from boardmix.core.editing import Mixer, NamedAfter, OpenedFile, PastedAgenda, PlanEditor, Rulebook
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import UnclearRosterError
from boardmix.core.model.options import with_page_texts
from boardmix.core.reading.hints import Hints
from boardmix.core.sample import sample_board
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.flows import amending, asking, conflicts, filing, recovering, repeating
from boardmix.tui.app.screens.dialogs import MessageDialog, QuestionDialog, waiting
from boardmix.tui.app.screens.paste import PasteScreen
from boardmix.tui.app.screens.picker import Choice, PastedNames, PickerScreen
from boardmix.tui.app.screens.plan import PlanScreen
from boardmix.tui.app.screens.preview import PreviewScreen
from boardmix.tui.app.screens.solving import SolvingScreen
from boardmix.tui.app.terminal_input import dropped_file
from boardmix.tui.language import current_language, tr
from boardmix.tui.options import (
    EVENT_OPTIONS,
    TEXT_OPTIONS,
    app_parser,
    given,
    hints_of,
    settings_of,
)


async def begin(app: BaseApp, choice: Choice | None) -> None:
    """Keeps offering the picker until something opens, or the user goes back to the open plan."""
    while True:
        choice = choice or await app.push_screen_wait(
            PickerScreen(can_cancel=app.document is not None)
        )
        if choice is None:
            return
        app.failure = None
        try:
            if await _open(app, choice):
                return
        except BoardmixError as error:
            app.failure = None if app.document else error
            await app.explain(error)
        choice = None


async def open_another(app: BaseApp, _: Document) -> None:
    """Closes the plan, if the user agrees, and offers the picker."""
    if await _may_leave(app):
        await begin(app, None)


async def open_pasted(app: BaseApp, document: Document, text: str) -> None:
    """Takes pasted text as a dropped file, an agenda, or the names for a new roster."""
    if file := dropped_file(text):
        if await _may_leave(app):
            await _open(app, file)
    elif PastedAgenda.read(text).is_surely_an_agenda:
        await amending.set_up(app, document, pasted=text)
    elif (pasted := await app.push_screen_wait(PasteScreen(text))) and await _may_leave(app):
        await _open_source(app, pasted)


async def go_back(app: BaseApp, document: Document) -> None:
    """Shows the document that was open before names were pasted."""
    await _show(app, document.before or document)


async def go_forward(app: BaseApp, document: Document) -> None:
    """Shows the document of pasted names again, after undo has left it."""
    await _show(app, document.after or document)


async def read_again(app: BaseApp, document: Document) -> None:
    """Lets the user read the roster another way, and solves that as one step of undo."""
    old = document.now
    if old.source is None:
        advice = tr("This plan was opened, not made from a roster. Correct its people under key 2.")
        await app.push_screen_wait(MessageDialog(tr("Who takes part"), advice))
        return
    answer = await app.push_screen_wait(PreviewScreen(old.source))
    if answer is None or answer[0].hints == old.source.hints:
        return
    if document.can_undo:
        warning = tr(
            "The roster is read again, without the changes made here. Undo brings them back."
        )
        question = QuestionDialog(tr("Start over?"), warning, {"s": tr("Start over")})
        if await app.push_screen_wait(question) is None:
            return
    event = await waiting(
        app, tr("Reading {file}…", file=answer[0].name), partial(_event, app, answer[0])
    )
    if version := await _solved(app, event, old.plan.settings):
        document.apply(replace(version, source=answer[0]), Phrase.of("reading the roster again"))


async def _may_leave(app: BaseApp) -> bool:
    if not await filing.may_close(app):
        return False
    # The options were meant for the first file, all but the language.
    app.arguments = app_parser().parse_args([], Namespace(lang=app.arguments.lang))
    return True


async def _open(app: BaseApp, choice: Choice) -> bool:
    """Acts on a choice in the picker. Returns whether a plan is now on screen."""
    hints = Hints(**hints_of(app.arguments))
    if choice == "template":
        await filing.write_template(app)
        return False
    if choice == "sample":
        return await _start(app, sample_board(current_language()), None, Path("sample.xlsx"))
    if isinstance(choice, PastedNames):
        pasted = await app.push_screen_wait(PasteScreen(choice.text))
        return pasted is not None and await _open_source(app, pasted.with_hints(hints))
    if rescued := await recovering.offer_rescued(app, choice):
        await _show(app, rescued)
        return True
    reading = partial(OpenedFile.at, choice, hints)
    source = await waiting(app, tr("Reading {file}…", file=choice.name), reading)
    return await _open_source(app, source)


async def _open_source(app: BaseApp, source: OpenedFile) -> bool:
    """Settles how a file is read, then shows its plan or makes one. False if the user backs out."""
    busy = tr("Reading {file}…", file=source.name)
    if not await waiting(app, busy, source.is_saved_plan):
        if (clear := await asking.clarified(app, source)) is None:
            return False
        source = clear
    try:
        found = await waiting(app, busy, partial(_read, app, source))
    except UnclearRosterError:  # a saved plan, whose roster was edited past recognising
        if source.is_reviewed:
            raise
        clear = await asking.in_full(app, source)
        return clear is not None and await _open_source(app, clear)
    if isinstance(found, Document):
        await _show(app, found)
        return True
    is_bare = not given(app.arguments, EVENT_OPTIONS)
    if (
        source.path
        and is_bare
        and (reuse := await repeating.offer_earlier(app, found, source.path))
    ):
        earlier = reuse.earlier.path
        if reuse.opens:
            return await _open(app, earlier)
        history = (earlier,) if reuse.meetings else ()
        source = replace(source, like=earlier if reuse.day else None, history=history)
        found = await waiting(app, busy, partial(_event, app, source))
    return await _start(app, found, source, source.path or Path(tr("names.xlsx")))


def _read(app: BaseApp, source: OpenedFile) -> Event | Document:
    """Reads the plan in a file, or its event if it has none or an option asks for a new day."""
    file, is_saved = source.path, source.is_saved_plan()
    if file is None or given(app.arguments, EVENT_OPTIONS) or not source.holds_plan():
        return _event(app, source)
    plan = source.plan()
    plan = replace(plan, settings=settings_of(app.arguments, plan.settings))
    version = Version.of(plan)
    if is_saved and file.suffix.lower() == ".xlsx":
        document = Document(version, file, opened=True)
    else:
        document = Document(
            version, app.arguments.output or NamedAfter(file).free_name(), [file], opened=True
        )
    typed = given(app.arguments, TEXT_OPTIONS)
    asked = replace(plan, event=with_page_texts(plan.event, typed))
    if app.arguments.chair is not None:
        asked = PlanEditor(asked).with_chair(app.arguments.chair)
    if asked.event != plan.event:
        document.apply(replace(version, plan=asked), Phrase.of("the new set-up"))
    return document


def _event(app: BaseApp, source: OpenedFile) -> Event:
    options = given(app.arguments, [*EVENT_OPTIONS, *TEXT_OPTIONS, "lang"])
    return source.event(**options, chair=app.arguments.chair)


async def _start(app: BaseApp, event: Event, source: OpenedFile | None, file: Path) -> bool:
    """Solves an event, shows the plan, and saves it beside `file`."""
    arguments = app.arguments
    version = await _solved(app, event, settings_of(arguments, Settings.of(event)))
    if version is None:
        return False
    inputs = [file, *(arguments.history or ()), *(source.history if source else ())]
    document = Document(
        replace(version, source=source), arguments.output or NamedAfter(file).free_name(), inputs
    )
    if app.document and source and source.path is None:
        document.follow(app.document)
    await _show(app, document)
    if app.failure is None:
        await filing.save_first(app, document, None if arguments.output else file)
    return True


async def _solved(app: BaseApp, event: Event, settings: Settings) -> Version | None:
    """Solves. If no plan can keep the rules, the user may make one of them a wish and solve again.

    Rules that are refused before any search leave no plan, so a random one may be opened instead,
    to change them. That counts as a failure until it is saved.
    """
    try:
        search = partial(core.solve, event, **asdict(settings))
        version = await SolvingScreen.run(app, search, event.understood, event.warnings)
    except ConflictError as error:
        return await _refused(app, event, settings, error)
    if eased := await conflicts.eased(app, version):
        return await _solved(app, eased, settings)
    return replace(version, is_untouched=True)


async def _refused(
    app: BaseApp, event: Event, settings: Settings, error: ConflictError
) -> Version | None:
    """Says why no search can begin, and offers to make a rule a wish or to open a random plan."""
    app.failure = None if app.document else error
    advice = tr("To change the rules or the day here, open a random plan; then press a to mix it.")
    text = f"{error.text(current_language())}\n\n{advice}"
    rows = next((refusal.rows for refusal in Rulebook(event).conflicts(settings)), ())
    answers = {"o": tr("Open it"), **conflicts.wish_answer(event, rows)}
    while (answer := await app.push_screen_wait(QuestionDialog(error.title, text, answers))) == "w":
        if eased := await conflicts.with_one_wish(app, event, rows):
            app.failure = None
            return await _solved(app, eased, settings)
    if answer is None:
        return None
    app.failure = error
    return await waiting(
        app, tr("Checking the plan…"), lambda: Version.of(Mixer.drawn_plan(event, settings))
    )


async def _show(app: BaseApp, document: Document) -> None:
    app.document = document
    if isinstance(app.screen, PlanScreen):
        await app.pop_screen()
    await app.push_screen(PlanScreen(document, app.saving))

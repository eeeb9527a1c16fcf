"""Saving, reloading and closing, with a question wherever something could be lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import SaveError
from boardmix.core.editing import NamedAfter
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.screens.dialogs import MessageDialog, PathDialog, QuestionDialog, waiting
from boardmix.tui.language import current_language, shown, tr


async def save(app: BaseApp, document: Document, path: Path | None = None) -> bool:
    """Saves the plan, asking first if anything would be lost. Returns whether it is now saved."""
    async with app.saving:
        path = path or document.path
    is_foreign = document.would_overwrite(path)
    is_foreign = is_foreign and not await in_thread(partial(_is_refused, document, path))
    losses = await _losses(document, path if is_foreign else None)
    if is_foreign or (losses and path == document.path and document.has_file):
        why = "\n\n".join([_why_ask(document, path), *map(shown, losses)])
        question = QuestionDialog(
            tr("Overwrite?"), why, {"n": tr("New name"), "o": tr("Overwrite")}
        )
        answer = await app.push_screen_wait(question)
        if answer != "o":
            return answer == "n" and await save_as(app, document, NamedAfter(path).free_name())
        document.accepted_losses.update(losses)
    return await _write(app, document, path, partial(document.save, path, overwrite=True))


async def _losses(document: Document, replaced: Path | None) -> list[str]:
    """Names the user's own work that a save would lose, unless they have agreed to that before."""
    plan = document.now.plan
    if replaced is None and plan.event.extras.source is None:
        return []
    losses = await in_thread(partial(core.would_lose, plan, replaced))
    return [loss for loss in losses if replaced or loss not in document.accepted_losses]


def _why_ask(document: Document, path: Path) -> str:
    if path == document.path and document.changed_on_disk:
        return tr("{path} has changed on disk.", path=path)
    if path == document.path and document.has_file:
        return tr("{path} will be written anew, with your own sheets and columns.", path=path)
    return tr("{path} already exists.", path=path)


async def save_as(app: BaseApp, document: Document, suggestion: Path | None = None) -> bool:
    """Asks for a name and saves there. Returns whether the plan is now saved."""
    path = await app.push_screen_wait(PathDialog(tr("Save as"), suggestion or document.path))
    return path is not None and await save(app, document, path)


async def save_first(app: BaseApp, document: Document, beside: Path | None) -> None:
    """Saves a new plan under a free name `beside` the roster, or else where --output said."""
    if not beside and document.path.exists() and await _losses(document, document.path):
        await save(app, document)
        return
    write: Callable[[], object] = partial(document.save, document.path, overwrite=True)
    if beside:
        write = partial(NamedAfter(beside).write, "groups", partial(document.save, overwrite=False))
    await _write(app, document, document.path, write)


async def _write(app: BaseApp, document: Document, path: Path, write: Callable[[], object]) -> bool:
    """Writes the file, and asks for another name if that fails.

    The keys stay live meanwhile: a change made now simply counts as not saved.
    """
    try:
        async with app.saving:
            await in_thread(write)
    except SaveError as error:
        app.failure = None if document.has_file else error
        await app.explain(error, "", tr("The plan is still open."))
        return await save_as(app, document, NamedAfter(path).free_name())
    app.failure = None
    return True


async def reload(app: BaseApp, document: Document) -> None:
    """Reads the plan from its file again.

    No question is needed: undo brings back the plan from before.
    """
    path = document.path
    version = await waiting(
        app, tr("Reading {file}…", file=path.name), lambda: Version.of(core.read_plan(path))
    )
    document.reloaded(version, Phrase.of("reloading the file"))


async def may_close(app: BaseApp) -> bool:
    """Tells whether the open plan may be closed, after asking about any unsaved changes."""
    async with app.saving:
        document = app.document
    if document is None or not document.is_dirty:
        return True
    question = QuestionDialog(
        tr("Unsaved changes"),
        tr("Save them to {path}?", path=document.path),
        {"s": tr("Save"), "d": tr("Discard")},
    )
    answer = await app.push_screen_wait(question)
    return answer == "d" or (answer == "s" and await save(app, document))


async def write_template(app: BaseApp) -> None:
    """Asks for a name, and writes a blank roster there."""
    asking = PathDialog(tr("Write the template as"), Path("my-roster.xlsx"))
    if path := await app.push_screen_wait(asking):
        await waiting(
            app, tr("Saving…"), partial(core.write_template, path, lang=current_language())
        )
        await app.push_screen_wait(
            MessageDialog(
                tr("The template is ready"),
                tr("Saved {file}", file=path.absolute()),
                "",
                tr("Fill it in with Excel, then open it here."),
            )
        )


def _is_refused(document: Document, path: Path) -> bool:
    """Tells whether a file cannot be replaced anyway, so that asking has no point."""
    try:
        document.outputs.refuse(path)
    except SaveError:
        return True
    return False

"""Offering the changes that were rescued when the app was last ended from outside."""

import datetime
from contextlib import suppress
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import BoardmixError
from boardmix.core.editing import NamedAfter
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document, Version
from boardmix.tui.app.screens.dialogs import QuestionDialog, waiting
from boardmix.tui.language import tr


async def offer_rescued(app: BaseApp, file: Path) -> Document | None:
    """Gives the rescued plan of a file that is being opened, if there is one and it is wanted."""
    names = NamedAfter(file)
    if (copy := names.find_rescue()) is None:
        return None
    original, rescued_at = names.original_of(copy), copy.stat().st_mtime
    text = tr(
        "boardmix was closed before your changes to {plan} were saved. They were kept in {copy} "
        "at {time:%Y-%m-%d %H:%M}.",
        plan=original.name,
        copy=copy.name,
        time=datetime.datetime.fromtimestamp(rescued_at),
    )
    if original.exists() and original.stat().st_mtime > rescued_at:
        text += "\n\n" + tr("{plan} has been saved again since then.", plan=original.name)
    answers = {"c": tr("Continue with them"), "d": tr("Delete them")}
    answer = await app.push_screen_wait(
        QuestionDialog(tr("Unsaved changes were rescued"), text, answers, tr("Not now (Esc)"))
    )
    if answer == "d":
        with suppress(OSError):
            copy.unlink()
    if answer != "c":
        return None
    try:
        reading = partial(_document_of, copy, original, file)
        return await waiting(app, tr("Reading {file}…", file=copy.name), reading)
    except BoardmixError as error:  # a damaged copy must not keep the file itself from opening
        await app.explain(error)
        return None


def _document_of(copy: Path, original: Path, opened: Path) -> Document:
    """Opens the saved plan with the rescued changes on top, so that undo leads back to it."""
    rescued, inputs = Version.of(core.read_plan(copy)), [] if opened == original else [opened]
    try:
        document = Document(Version.of(core.read_plan(original)), original, inputs, opened=True)
        document.apply(rescued, Phrase.of("the rescued changes"))
    except BoardmixError:  # it was never saved
        document = Document(rescued, original, inputs)
    document.rescued_from = copy
    return document

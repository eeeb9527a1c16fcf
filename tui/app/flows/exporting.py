"""Handing the plan to other programs."""

from functools import partial
from pathlib import Path

from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document
from boardmix.tui.app.screens.dialogs import MessageDialog, PathDialog, QuestionDialog, waiting
from boardmix.tui.language import tr


async def export(app: BaseApp, document: Document) -> None:
    """Asks whether to write a CSV file or Zoom's rooms, and where, and writes that."""
    kind = await app.push_screen_wait(
        QuestionDialog(
            tr("Export"),
            tr(
                "A CSV file has one row for each person and session. For Zoom, each session gets "
                "a file of breakout rooms, which needs e-mail addresses on the roster."
            ),
            {"c": tr("CSV file"), "z": tr("Zoom rooms")},
        )
    )
    if kind is None:
        return
    stem = document.path.with_suffix("")
    asking = PathDialog(tr("Write the CSV file as"), Path(f"{stem}-list.csv"), ".csv")
    if kind == "z":
        asking = PathDialog(tr("Write Zoom's files in the folder"), Path(f"{stem}-zoom"), "")
    if (path := await app.push_screen_wait(asking)) is None:
        return
    if kind == "c":  # the roster may well be a CSV file too
        await waiting(app, tr("Saving…"), partial(document.outputs.refuse, path, ".csv"))
    is_taken = any(path.glob("*.csv")) if path.is_dir() else path.exists()
    if is_taken:
        question = QuestionDialog(
            tr("Overwrite?"), tr("{path} already exists.", path=path), {"o": tr("Overwrite")}
        )
        if await app.push_screen_wait(question) is None:
            return
    files = {"csv" if kind == "c" else "zoom": path}
    write = partial(document.outputs.export, document.now.plan, **files, overwrite=is_taken)
    done = await waiting(app, tr("Saving…"), write)
    await app.push_screen_wait(
        MessageDialog(
            tr("Exported"),
            *(line for warning in done.warnings for line in (warning, "")),
            *(tr("Saved {file}", file=file) for file in done.files),
        )
    )

"""Making the pages for participants, and opening them."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import Plan, SaveError
from boardmix.core.editing import NamedAfter
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.pages import DEFAULT_PAGES, PAGES
from boardmix.tui.app import desktop
from boardmix.tui.app.background import in_thread
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document
from boardmix.tui.app.screens.dialogs import PathDialog, QuestionDialog, waiting
from boardmix.tui.app.screens.ticking import TickingScreen
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.language import shown, tr


async def handout(app: BaseApp, document: Document) -> None:
    """Makes the handout with the pages that were last chosen, and opens it."""
    await _pages(app, document, "handout", None)


async def chosen_pages(app: BaseApp, document: Document) -> None:
    """Asks which pages the handout is to have, and makes it."""
    labels = {page: shown(label) for page, label in PAGES.items()}
    asking = TickingScreen(tr("Which pages?"), labels, list(document.pages or DEFAULT_PAGES))
    if pages := await app.push_screen_wait(asking):
        document.pages = pages
        await handout(app, document)


async def changed_pages(app: BaseApp, document: Document) -> None:
    """Reprints what differs from the last handout, or else from the plan as it was first shown."""
    await _pages(app, document, "changes", document.in_circulation)


async def pages_changed_since(app: BaseApp, document: Document) -> None:
    """Asks which earlier plan was handed out, and reprints what differs from it."""
    asking = PathDialog(
        tr("Which earlier plan was handed out?"), document.path, does=tr("OK (Enter)")
    )
    if path := await app.push_screen_wait(asking):
        reading = partial(core.read_plan, path)
        earlier = await waiting(app, tr("Reading {file}…", file=path.name), reading)
        await _pages(app, document, "changes", earlier)


async def web_page(app: BaseApp, document: Document) -> None:
    """Writes the plan as one web page beside its file, and opens that."""
    path = document.path.with_name(f"{document.path.stem}-handout.html")

    def write() -> Sequence[Phrase]:
        plan = document.issued()
        return document.outputs.export(plan, html=path, overwrite=True).warnings

    warnings = await waiting(app, tr("Saving…"), write)
    document.note_handout(is_on_paper=False)
    advice = tr("Mail it as an attachment, or show it on a projector. It needs no network.")
    await _present(app, document, tr("The web page is ready"), path, [advice], warnings, None)


async def _pages(app: BaseApp, document: Document, ending: str, since: Plan | None) -> None:
    """Writes and opens a handout: all of it, or what has changed `since` an earlier plan."""

    def write(path: Path) -> tuple[Path, Sequence[Phrase]]:
        exported = document.outputs.export(
            document.issued(since),
            handout=path,
            pages=document.pages,
            since=since,
            overwrite=True,  # only an earlier handout is ever replaced
        )
        return path, exported.warnings

    def write_somewhere() -> tuple[Path, Sequence[Phrase]]:
        try:
            return write(document.path.with_name(f"{document.path.stem}-{ending}.xlsx"))
        except SaveError:  # most likely, the last one is still open in Excel
            return write(NamedAfter(document.path).free_name(ending))

    path, warnings = await waiting(app, tr("Saving…"), write_somewhere)
    advice = [tr("To print it all in Excel, choose Print Entire Workbook.")]
    if since is None:
        advice.append(tr("It holds no rule, score or other column of the roster."))
    else:
        advice.append(tr("It lists who must be told, and then only the pages that have changed."))
    earlier = document.in_circulation
    has_changes = since is None and earlier != document.now.plan
    document.note_handout(is_on_paper=True)
    heading = tr("The handout is ready")
    await _present(app, document, heading, path, advice, warnings, earlier if has_changes else None)


async def _present(
    app: BaseApp,
    document: Document,
    heading: str,
    path: Path,
    advice: Sequence[str],
    warnings: Sequence[Phrase],
    earlier: Plan | None,
) -> None:
    """Opens a file that was just made, says where it is, and offers the other ways to hand out.

    One of those is to print only what has changed since an `earlier` plan.
    """
    is_open = await in_thread(partial(desktop.open_in_its_program, path))
    file, folder = path.name, tr("It is in {folder}", folder=path.absolute().parent)
    where = tr("Opened {file}", file=file) if is_open else tr("Saved {file}", file=file)
    doubts = [f"! {in_app_words(warning)}" for warning in warnings]
    if document.now.score.violations:
        doubts.insert(0, "✗ " + tr("The plan breaks a rule. Press m to mend it, then print again."))
    if document.is_dirty:
        doubts.append("! " + tr("The plan itself is not saved yet: Ctrl+S saves it."))
    answers = {"p": tr("Choose pages"), "w": tr("Web page")}
    if earlier:
        answers["c"] = tr("Only changes")
    text = "\n".join([where, folder, "", *advice, *([""] if doubts else []), *doubts])
    question = QuestionDialog(heading, text, answers, tr("OK (Enter)"), rests_on_cancel=True)
    match await app.push_screen_wait(question):
        case "p":
            await chosen_pages(app, document)
        case "w":
            await web_page(app, document)
        case "c":
            await _pages(app, document, "changes", earlier)

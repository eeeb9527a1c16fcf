"""Making the files that were asked for, and saving them together."""

import io
from collections.abc import Iterable
from pathlib import Path
from zipfile import is_zipfile

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.errors import InputError, SaveError
from boardmix.core.model.plan import Plan
from boardmix.core.reading.properties import is_handout
from boardmix.core.writing.editions import edition_text
from boardmix.core.writing.exports import Exported, save_all, unseated
from boardmix.core.writing.handout import Handout, pages_named
from boardmix.core.writing.long_csv import long_csv
from boardmix.core.writing.notices import Differences
from boardmix.core.writing.programme import Programme
from boardmix.core.writing.public import about_namesakes, public_plan
from boardmix.core.writing.saving import refuse_target
from boardmix.core.writing.web import web_page
from boardmix.core.writing.zoom import zoom_files


def export_files(
    plan: Plan,
    *,
    csv: Path | None = None,
    zoom: Path | None = None,
    handout: Path | None = None,
    html: Path | None = None,
    pages: str | Iterable[str] | None = None,
    since: Plan | None = None,
    overwrite: bool = False,
    inputs: Iterable[Path] = (),
) -> Exported:
    """Writes each file that is named, or else none of them. `inputs` are never replaced."""
    refuse_request(any((csv, zoom, handout, html)), bool(handout), pages, since)
    protected = list(inputs)
    for path, suffix in ((csv, ".csv"), (handout, ".xlsx"), (html, ".html")):
        if path:
            refuse_target(path, protected, suffix)
    if handout and is_zipfile(handout) and not is_handout(handout):
        raise SaveError(
            Phrase.of(
                "{path} is not an earlier handout, and may be a plan or a roster. "
                "Choose another name.",
                path=handout,
            )
        )
    files: dict[Path, bytes] = {}
    warnings = list(unseated(plan))
    if handout or html:
        public = Programme(public_plan(plan))
        edition = edition_text(plan, *([since.event.edition] if since else []))
        warnings += about_namesakes(plan.event)
        if handout:
            changes = None
            if since:
                changes = Differences(Programme(public_plan(since, public.language)), public)
            builder, content = Handout(public, edition, changes), io.BytesIO()
            builder.build(pages_named(pages), says_lacks=pages is not None).save(content)
            files[handout] = content.getvalue()
            warnings += builder.warnings
        if html:
            files[html] = web_page(public, edition).encode()
    if zoom:
        rooms, faults = zoom_files(plan)
        files |= {zoom / name: content for name, content in rooms.items()}
        warnings += faults
        _make_folder(zoom)
    if csv:
        files[csv] = long_csv(plan)
    save_all(files, overwrite, protected)
    return Exported(tuple(files), tuple(warnings))


def refuse_request(
    has_files: bool, has_handout: bool, pages: str | Iterable[str] | None, since: object
) -> None:
    """Raises InputError for options that name no file, or that need a handout and have none."""
    if not has_handout and (pages is not None or since is not None):
        raise InputError(
            Phrase.of("--pages and --since choose what a handout holds. Add --handout FILE.xlsx.")
        )
    if not has_files:
        raise InputError(
            Phrase.of(
                "Say what to export: --handout FILE.xlsx, --html FILE.html, --csv FILE "
                "or --zoom FOLDER."
            )
        )


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(
            Phrase.of(
                "Cannot make the folder {path}: {cause}. Choose another.",
                path=folder,
                cause=error.strerror or error,
            )
        ) from None

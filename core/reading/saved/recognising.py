"""Whether boardmix saved a workbook."""

import io

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.layout import NAME_HEADING, ROSTER_SHEETS, SESSIONS_SHEETS
from boardmix.core.model.errors import InputError
from boardmix.core.reading.properties import is_handout
from boardmix.core.reading.saved.stamp import Stamp, stamp_in
from boardmix.core.reading.saved.tabs import roster_header
from boardmix.core.reading.saved.walls import is_wall
from boardmix.core.reading.sheets import Book


def read_stamp(book: Book) -> Stamp | None:
    """One that has lost its hidden sheet is known by its roster and its sessions' sheets."""
    if stamp := stamp_in(book):
        return stamp
    if is_handout(io.BytesIO(book.content)):
        raise InputError(
            Phrase.of(
                "{file} is a handout, which holds only the pages for participants. "
                "Open the plan that it was made from.",
                file=book.file,
            )
        )
    if len(book.names) < 3 or not book.named(ROSTER_SHEETS | SESSIONS_SHEETS):
        return None
    sheets = [book.load(name) for name in book.names]
    rosters = [found for sheet in sheets if (found := roster_header(sheet))]
    if not rosters or not any(is_wall(sheet, as_written=True) for sheet in sheets):
        return None
    header, names, _ = rosters[-1]
    languages = (
        one for one in LANGUAGES if keyword(NAME_HEADING.text(one)) == keyword(header[names])
    )
    return Stamp(0, next(languages))

"""The files that a front end writes: their names, their editions, and what they may replace."""

import os
import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.edition import Edition
from boardmix.core.model.errors import InputError, SaveError
from boardmix.core.model.plan import Plan
from boardmix.core.reading.files import open_book
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.writing.editions import edition_in, issued
from boardmix.core.writing.exports import Exported
from boardmix.core.writing.long_csv import is_long_heading
from boardmix.core.writing.saving import free_name, refuse_target, rescue_folders, under_free_name

_FEWEST_ROWS = 2  # of a roster: two names, without a heading
_NUMBER = r"(?:-\d+)?"  # that makes a name free

Write = Callable[[Path], object]


class Outputs:
    """What is written from one plan. No file replaces one of `inputs`, and no edition recurs.

    The code for the pages is imported late, since the app's first screen would wait for it.
    """

    def __init__(self, inputs: Iterable[Path], edition: Edition | None = None) -> None:
        self._inputs = tuple(inputs)
        self._latest = [edition] if edition else []  # which undo does not take back

    @staticmethod
    def refuse_request(files: Collection[str], pages: str | None, since: Path | None) -> None:
        """Raises InputError if no kind of file is asked for, or pages are without a handout."""
        from boardmix.core.writing.exporting import refuse_request

        refuse_request(bool(files), "handout" in files, pages, since)

    def refuse(self, path: Path, suffix: str = ".xlsx") -> None:
        """Raises SaveError for a file that cannot be written, and for any that may be a roster.

        A reopened plan no longer knows which file it was made from.
        """
        refuse_target(path, self._inputs, suffix)
        if path.exists() and _is_users_table(path):
            raise SaveError(
                Phrase.of(
                    "{path} is a roster or another table of your own, and boardmix never changes "
                    "those. Choose another name.",
                    path=path,
                )
            )

    def issue(self, plan: Plan, since: Plan | None = None, replacing: Path | None = None) -> Plan:
        """Gives the plan with the edition to print on it.

        That follows the last one issued, that of `since`, and that of the file it is `replacing`.
        """
        earlier = list(self._latest)
        if since:
            earlier.append(since.event.edition)
        if replacing:
            earlier.append(edition_in(replacing))
        plan = issued(plan, *earlier)
        self._latest = [plan.event.edition]
        return plan

    def export(self, plan: Plan, **options: Any) -> Exported:
        """Writes all the files that these keywords of `boardmix.core.export` name, or none."""
        from boardmix.core.writing.exporting import export_files

        return export_files(plan, **options, inputs=self._inputs)


@dataclass(frozen=True)
class NamedAfter:
    """The workbooks that take their name from one file, such as `roster-groups-2.xlsx`."""

    file: Path

    def free_name(self, ending: str = "groups") -> Path:
        """Gives the first name with this ending that no file has."""
        return free_name(self.file, ending)

    def write(self, ending: str, write: Write) -> Path:
        """Writes under the first free name, or the next if another run gets there first."""
        return under_free_name(self.file, ending, write)

    def write_rescue(self, write: Write) -> Path | None:
        """Writes NAME-rescued.xlsx beside the file, or else in any folder that takes it."""
        for folder in rescue_folders(self.file):
            with suppress(SaveError):
                return under_free_name(folder / self.file.name, "rescued", write).absolute()
        return None

    def find_rescue(self) -> Path | None:
        """Finds the newest rescued copy of this plan, or of a plan made from this roster."""
        stem, home = re.escape(self.file.stem), self.file.parent
        pattern = re.compile(rf"{stem}(?:-groups{_NUMBER})?-rescued{_NUMBER}\.xlsx")
        for folder in [home] if os.access(home, os.W_OK) else rescue_folders(self.file):
            with suppress(OSError):
                if copies := [path for path in folder.iterdir() if pattern.fullmatch(path.name)]:
                    return max(copies, key=lambda path: path.stat().st_mtime)
        return None

    def original_of(self, rescued: Path) -> Path:
        """Gives the file in which a rescued plan was to be saved."""
        return self.file.with_name(re.sub(rf"-rescued{_NUMBER}$", "", rescued.stem) + ".xlsx")


def _is_users_table(path: Path) -> bool:
    try:
        book = open_book(path, None)
        if read_stamp(book):
            return False
        tables = (book.load(name).rows for name in book.names)
        return any(
            len(rows) >= _FEWEST_ROWS and not is_long_heading(list(rows[0].cells.values()))
            for rows in tables
        )
    except InputError:
        return False

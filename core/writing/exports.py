"""What the exports share: files that are made first and then saved as a set, and CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import methodcaller
from pathlib import Path

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase, spoken
from boardmix.core.language.text import fold, listed_names, tidy
from boardmix.core.model.errors import SaveError
from boardmix.core.model.plan import Plan
from boardmix.core.writing.saving import refuse_target, save
from boardmix.core.writing.whereabouts import Part, places_in

MOST_NAMED = 30
# In much of Europe a spreadsheet splits a line at its semicolons, so a cell can begin after one.
_AFTER_A_SEMICOLON = re.compile(r""";(?=[ "]*[=+\-@＝＋－＠])""")


@dataclass(frozen=True)
class Exported:
    """The files that were written, and what the user should know about them."""

    files: tuple[Path, ...]
    warnings: tuple[Phrase, ...]


def unseated(plan: Plan) -> Iterator[Phrase]:
    """Warns of each session in which someone who is expected has no seat."""
    for at, session in enumerate(plan.event.sessions):
        people = zip(plan.event.people, places_in(plan, at), strict=True)
        if names := [person.name for person, place in people if place.part is Part.MISSING]:
            yield Phrase.of(
                "{session}: the plan has no seat for {names}. Replan it to seat everyone.",
                session=session.name,
                names=listed_names(names, MOST_NAMED),
            )


def packed(rows: Iterable[Sequence[object]], language: Language, for_spreadsheet: bool) -> bytes:
    """Gives the bytes of a CSV file."""
    text, cleaned = io.StringIO(), _as_text if for_spreadsheet else tidy
    csv.writer(text).writerows([cleaned(spoken(value, language)) for value in row] for row in rows)
    # The byte order mark is what makes Excel read the file as UTF-8.
    return text.getvalue().encode("utf-8-sig" if for_spreadsheet else "utf-8")


def _as_text(value: str) -> str:
    """Puts an apostrophe before what a spreadsheet would run, since a CSV cell has no type."""
    line = tidy(value)
    guarded = _AFTER_A_SEMICOLON.sub(r"\g<0>'", line) if ";" in line else line
    return f"'{guarded}" if fold(line).startswith(("=", "+", "-", "@")) else guarded


def save_all(files: Mapping[Path, bytes], overwrite: bool, inputs: Iterable[Path]) -> None:
    """Saves files whose endings have been checked. A refusal leaves no set half replaced."""
    protected = list(inputs)
    for path in files:
        refuse_target(path, protected, path.suffix.lower())
        if path.exists() and not overwrite:
            raise SaveError(Phrase.of("{path} already exists. Choose another name.", path=path))
    for path, content in files.items():
        save(path, methodcaller("write", content), overwrite, path.suffix.lower())

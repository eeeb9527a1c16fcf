"""Numbers of groups and their sizes as people write them, such as 3x6,4x4 or 2-3."""

import re

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.errors import InputError
from boardmix.core.model.limits import MAX_PEOPLE, MAX_SESSIONS
from boardmix.core.model.session import Session

_REPEATED = r" ?(?:(\d{1,9}) ?[x×*] ?)?(\d{1,9}) ?"
_AROUND_A_SIZE = re.compile(
    r"groups of|tables of|at most|up to|max(?:imum)?\.?|<=|≤|people|persons?|seats?|each|"
    r"每[组組桌]|最多|不超[过過]|[个個]?人|\.0+(?!\d)"
)
_RANGE = re.compile(r"(?:from )?(\d{1,9}) ?(?:[-‐‑–—−~〜]|\.\.|to|至|到) ?(\d{1,9})")
_NEXT_SIZE_UP = re.compile(r"(\d{1,9}) ?(?:or|或) ?(\d{1,9})")
# Excel makes a date of 2-3, the 2nd of March or the 3rd of February, unless the cell is text.
RANGE_AS_DATE = re.compile(r"20\d\d-(\d\d)-(\d\d)")


def parse_shape(text: str) -> list[int]:
    """Reads the number of groups in each session."""
    runs = _runs(fold(text))
    if not runs:
        raise InputError(
            Phrase.of(
                'Cannot read the sessions "{text}". Write --sessions like 3x6,4x4 '
                "(3 sessions of 6 groups, then 4 of 4) or like 6,6,4.",
                text=text,
            )
        )
    if sum(times for times, _ in runs) > MAX_SESSIONS:
        raise InputError(
            Phrase.of(
                '"{text}" is past the limit of {most} sessions. Use fewer.',
                text=text,
                most=MAX_SESSIONS,
            )
        )
    return [groups for times, groups in runs for _ in range(times)]


def parse_sizes(text: str) -> tuple[int, tuple[int, ...]]:
    """Reads 4, or 2-3, or 10,8,8,6, or 10,2x8,6.

    Gives the lower number of a range, or else 0; and one capacity for all groups, or one for each.
    """
    bare = _AROUND_A_SIZE.sub("", fold(text)).strip()
    least, runs = 0, _runs(re.sub(r"(?<=\d) (?=\d)|[/+]", ",", bare))
    if ends := _ends_of_range(bare):
        least, runs = ends[0], [(1, ends[1])]
    if not runs or max(sum(times for times, _ in runs), *(size for _, size in runs)) > MAX_PEOPLE:
        raise InputError(
            Phrase.of(
                'Cannot read the size "{text}". Write the most that a group may hold, such as 4; '
                "the fewest and the most, such as 2-3; or one number a group, such as 10, 8, 8, 6.",
                text=text,
            )
        )
    return least, tuple(size for times, size in runs for _ in range(times))


def _ends_of_range(text: str) -> tuple[int, int] | None:
    """Reads the fewest and the most, if the text is a range that rises from 1 or more."""
    if found := RANGE_AS_DATE.fullmatch(text):
        least, most = sorted(map(int, found.groups()))
    elif found := _RANGE.fullmatch(text) or _NEXT_SIZE_UP.fullmatch(text):
        least, most = map(int, found.groups())
    else:
        return None
    if found.re is _NEXT_SIZE_UP and most != least + 1:  # "4 or 6" does not allow 5
        return None
    return (least, most) if 1 <= least <= most else None


def _runs(text: str) -> list[tuple[int, int]]:
    """Reads 3x6,4 as (3, 6) and (1, 4). Gives nothing if any part is not like those."""
    parts = [re.fullmatch(_REPEATED, part) for part in re.split("[,;、]", text.strip(",; "))]
    runs = [(int(part[1] or 1), int(part[2])) if part else (0, 0) for part in parts]
    return runs if min(map(min, runs)) > 0 else []


def sizes_text(session: Session) -> str:
    """Writes the size as `parse_sizes` reads it."""
    if session.least_size and len(set(session.sizes)) == 1:
        return f"{session.least_size}-{session.sizes[0]}"
    return ", ".join(map(str, session.sizes[:1] if len(set(session.sizes)) == 1 else session.sizes))

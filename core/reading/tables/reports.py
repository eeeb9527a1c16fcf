"""A table within a report: its title, where it begins, and where the next one does."""

import re
from collections.abc import Sequence

from boardmix.core.language.keywords import spaced, words
from boardmix.core.language.text import fold
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.texts.headings import bare, role_of
from boardmix.core.reading.texts.likeness import (
    has_common_word,
    is_full_name,
    is_kind_of_people,
    label_in,
)
from boardmix.core.reading.texts.titles import is_title

_LONGEST_TITLE = 120
_TITLE_KEYS = words("title meetingtitle event eventname topic subject 会议名称 活动名称 主题")
_NO_TITLE = re.compile(
    r"^(?:\d+\. |附件|附表|[填制]表|单位:|日期|时间|地点|注|说明|请|please\b|notes?\b|date\b"
    r"|page \d|(?:last )?updated|printed|generated|exported|prepared|as (?:of|at)\b)"
    r"|^(?:第.{1,3}[节章]|\(?[一二三四五六七八九十]+[、)])|不适用"
    r"|^(?:(?:strictly |private (?:and|&) )?confidential|draft|[\W\d年月日]+)$|[.。]$"
)


def title_above(rows: Sequence[Row]) -> str:
    """The event's title, among the rows above the headings."""
    for row in rows:
        key, *rest = row.cells.values()
        if not rest:
            key, *rest = re.split("[:：] ?", key, maxsplit=1)
        if len(rest) == 1 and bare(key) in _TITLE_KEYS:
            return rest[0][:_LONGEST_TITLE]
    for row in rows:
        text, *beside = row.cells.values()
        is_title = len(text) <= _LONGEST_TITLE and not _NO_TITLE.search(fold(text))
        # A date may stand at the end of the title's row.
        is_alone = not beside or (len(beside) == 1 and len(text) > 15 and beside[0][0].isdigit())
        if is_title and is_alone and not text.endswith((":", "：")):
            return text
    return ""


def is_header(row: Row) -> bool:
    """Whether the row heads a list of people with several columns."""
    roles = {
        role_of(text) for text in row.cells.values() if len(text) < 40 and text[-1] not in ":："
    }
    return len(row.cells) > 1 and ("name" in roles or roles >= {"first", "last"})


def first_header(rows: Sequence[Row], best: int) -> Row:
    """Of several tables of people with headings in common, the first."""
    headings = {bare(text) for text in rows[best].cells.values()}
    for row in rows[: max(0, best - 1)]:
        if is_header(row) and len(headings.intersection(map(bare, row.cells.values()))) > 1:
            return row
    return rows[best]


def own_rows(rows: Sequence[Row], header: Row) -> tuple[list[Row], frozenset[int], int | None]:
    """The table's rows, the captions of its later parts, and where another table begins."""
    above = {row.first for row in rows if row.number < header.number and len(row.cells) == 1}
    below = [row for row in rows if row.number > header.number]
    names = next(
        (at for at, text in header.cells.items() if role_of(text) in ("name", "maybe name")),
        min(header.cells, default=0),
    )
    kept: list[Row] = []
    leads: set[int] = set()
    moved: dict[int, int] = {}
    headings = _bare(header)
    for at, row in enumerate(below):
        if not header.cells or len(row.cells) < 2 or _has_figures(row, header):
            kept.append(_moved(row, moved))
            continue
        is_repeat = bare(row.first) in headings.values() and _bare(row) == headings
        lead = _lead(kept, below[at - 1]) if at else None
        is_apart = bool(lead) or (at > 0 and row.number > below[at - 1].number + 1)
        # A person's row may hold a word such as "First" too.
        is_new = (
            (is_apart or bool(role_of(row[names])) or _is_like(row, header))
            and is_header(row)
            and not is_full_name(row[names])
        )
        is_other = is_apart and row is not below[-1] and _is_other(kept, row, lead, names)
        if not (is_repeat or is_new or is_other):
            kept.append(_moved(row, moved))
            continue
        if not kept:
            # The headings again in a second language, or First and Last under Name.
            kept += [row] if role_of(row[names]) == "first" != role_of(header[names]) else []
            continue
        is_part = is_repeat or bool(lead and is_header(row) and _is_kind(lead))
        moved = {} if is_repeat else _columns_moved(row, header)
        if not is_part or _lists_again(
            kept, [_moved(r, moved) for r in below[at + 1 : at + 6]], names
        ):
            return kept[: -1 if lead else None], frozenset(leads), (lead or row).number
        if lead and lead.first in above and not _is_kind(lead):
            kept.pop()  # each printed page has the title
        elif lead:
            leads.add(lead.number)
    return kept, frozenset(leads), None


def _has_figures(row: Row, header: Row) -> bool:
    """A number or an address, as people's rows have. Headings may be years."""
    return any(
        "@" in text or (text.isdecimal() and len(text) != 4 and text != header[column])
        for column, text in row.cells.items()
    )


def _is_like(row: Row, header: Row) -> bool:
    return len(set(row.cells.values()).intersection(header.cells.values())) > 1


def _bare(row: Row) -> dict[int, str]:
    return {column: bare(text) for column, text in row.cells.items()}


def _is_kind(row: Row) -> bool:
    return is_kind_of_people(label_in(row.first))


def _lead(kept: Sequence[Row], row: Row) -> Row | None:
    """The row, if it may be the caption of what follows and not the last person so far."""
    if len(row.cells) > 1 or len(kept) < 2:
        return None
    is_apart = row.number > kept[-2].number + 1
    return row if is_apart or has_common_word(row.first) or _is_kind(row) else None


def _is_other(kept: Sequence[Row], row: Row, lead: Row | None, names: int) -> bool:
    """Whether this row, after a gap, heads a table of something else than people."""
    people = kept[:-1] if lead else kept
    if len(row.cells) < 2 or len(people) < 2 or (not lead and row.number == people[-1].number + 1):
        return False
    texts, recent = row.cells.values(), people[-20:]
    if is_full_name(row[names]) or any(re.search(r"^[\d\W]+$|@", text) for text in texts):
        return False
    if any(row[column] == other[column] for column in row.cells for other in recent):
        return False
    has_words_for_figures = any(
        len(spaced(text)) > 3 and all(re.search(r"\d|@", other[column]) for other in recent)
        for column, text in row.cells.items()
        if not re.search(r"\d", text)
    )
    common = sum(has_common_word(text) or bool(role_of(text)) or is_title(text) for text in texts)
    return common == len(texts) or (has_words_for_figures and bool(common or lead))


def _lists_again(kept: Sequence[Row], coming: Sequence[Row], names: int) -> bool:
    seen = {row[names] for row in kept} - {""}
    return len(coming) > 1 and sum(row[names] in seen for row in coming) > 0.6 * len(coming)


def _columns_moved(row: Row, header: Row) -> dict[int, int]:
    """Where the columns of a later part go. Those that the first part lacks go nowhere: -1."""
    homes = {role_of(text) or bare(text): column for column, text in header.cells.items()}
    homes |= {bare(text): column for column, text in header.cells.items()}
    return {
        column: homes.get(bare(text), homes.get(role_of(text) or "", -1))
        for column, text in row.cells.items()
    }


def _moved(row: Row, moved: dict[int, int]) -> Row:
    if not moved or len(row.cells) == 1:
        return row
    cells = {moved.get(column, -1): text for column, text in row.cells.items()}
    return Row(row.number, {at: cells[at] for at in sorted(cells) if at >= 0} or row.raw)

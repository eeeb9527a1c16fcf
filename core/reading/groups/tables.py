"""Earlier groups with one row a person: a column for each week, or one column of groups."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from boardmix.core.language.keywords import keyword, spaced
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.reading.groups.labels import (
    GROUP_WORDS,
    NOT_SEATED,
    SESSION_WORDS,
    Acquaintances,
    Found,
    Group,
    is_group_label,
    is_session_label,
)
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.blocks import stacked
from boardmix.core.reading.roster.names import Naming, columns_with, find_naming, told_apart
from boardmix.core.reading.roster.remarks import with_merges_filled
from boardmix.core.reading.sheets import Book, Row
from boardmix.core.reading.tables.table import Table, table_under
from boardmix.core.reading.texts.headings import bare, role_of, session_number
from boardmix.core.reading.texts.kinds import yes_or_no
from boardmix.core.reading.texts.replies import is_reply

_HEADING_DEPTH = 30
_GROUP_WORDS = (*GROUP_WORDS.split("|"), "组", "队", "桌", "会场")
_GROUP_HEADING = re.compile(
    rf"(?:preassign|breakout|assigned|canvas)?(?:{GROUP_WORDS})(?:name|no|number|id)?"
    r"|(?:所在|所属)?(?:[小分]?组|团?队|桌|会场)(?:别|号|名|名称|编号|伍)?"
)
_WHEN_HEADING = re.compile(
    rf"(?:{SESSION_WORDS}|groupset|grouping)(?:name|no|number)?|场次|周次?|轮次|日期|期次"
)


def groups_in_table(book: Book, name: str, known: Acquaintances) -> Found | None:
    sheet = book.load(name)
    for header in sheet.rows[:_HEADING_DEPTH]:
        roles = [role_of(text) for text in header.cells.values()]
        if len(roles) < 2 or not {"name", "maybe name", "first", "last", "mail", "id"} & {*roles}:
            continue
        if any(map(known.knows, header.cells.values())):
            return None
        rows = [row for row in sheet.rows if row.number > header.number]
        table = replace(table_under(book.place(name), sheet, header), rows=rows)
        table = stacked(table, Hints(), []) if roles.count("name") > 1 else table
        if table.rows and (naming := _naming(table, known)):
            return _groups(with_merges_filled(table, naming.columns), header, naming, known)
    return None


def _naming(table: Table, known: Acquaintances) -> Naming | None:
    """The one column that has today's people. With several, this is a grid."""
    counts = {
        column: sum(
            any(map(known.knows, known.names_in(text))) for text in table.values(column)[:200]
        )
        for column in table.headings
    }
    try:
        naming = find_naming(table, Hints(), [])
    except UnclearRosterError:
        naming = None
    if naming and role_of(table.headings[naming.columns[0]]) in ("name", "first", "id"):
        return naming
    peopled = [column for column, count in counts.items() if count]
    peopled = [at for at in peopled if role_of(table.headings[at]) != "mail"] or peopled
    return Naming((peopled[0],)) if len(peopled) == 1 else None


def _groups(table: Table, header: Row, naming: Naming, known: Acquaintances) -> Found | None:
    free = {at: text for at, text in table.headings.items() if at not in naming.columns}
    free = {at: text for at, text in free.items() if table.values(at)}
    weeks = [at for at, text in free.items() if _heads_a_session(text)]
    teams = [at for at, text in free.items() if _GROUP_HEADING.fullmatch(keyword(text))]
    if teams and not weeks:
        team = min(teams, key=lambda at: _rank(free[at]))
        when = [at for at, text in free.items() if _WHEN_HEADING.fullmatch(bare(text))]
        return _from_list(table, header, naming, team, when, known)
    table = replace(table, rows=[r for r in table.rows if naming.of(r) and r.cells != header.cells])
    found = Found([])
    names = _listed_people(table, naming, known, found)
    ticked = [at for at, text in free.items() if is_group_label(text) and _is_ticks(table, at)]
    if len(ticked) > 1:
        for at in ticked:
            members = [
                name for name, row in zip(names, table.rows, strict=True) if yes_or_no(row[at])
            ]
            found.groups.append(Group("", members))
        return found
    if not weeks:
        weeks = [
            at
            for at, text in free.items()
            if fold(text) not in known.columns and _has_group_numbers(table.values(at))
        ]
        found.warnings.append(
            Phrase.of(
                "These columns were read as earlier sessions: {columns}.",
                columns=listed(quoted(table.title(at)) for at in weeks),
            )
        )
    if others := [at for at in weeks if not _could_be_groups(table.values(at))]:
        weeks = [at for at in weeks if at not in others]
        found.warnings.append(
            Phrase.of(
                "These columns seem to hold marks or attendance, and were not read: {columns}.",
                columns=listed(quoted(table.title(at)) for at in others),
            )
        )
    if all(session_number(free[at]) for at in weeks):
        weeks.sort(key=lambda at: session_number(free[at]) or 0)
    for at in weeks:
        found.groups += _by_label(f"{at} {free[at]}", names, [row[at] for row in table.rows])
    return found if weeks or others else None


def _heads_a_session(heading: str) -> bool:
    """Such as "Week 1", "Group (May)" or "Lunch table", but not "Group" or "Team leader"."""
    if _GROUP_HEADING.fullmatch(keyword(heading)):
        return False
    if re.search(
        "score|mark|grade|note|comment|attend|host|lead|成绩|得分|备注|组长", fold(heading)
    ):
        return False
    ends_in_group = re.search(rf"\b(?:{GROUP_WORDS})(?: \d+)?$|[组桌]$", spaced(heading))
    return bool(ends_in_group or _GROUP_HEADING.fullmatch(bare(heading))) or is_session_label(
        heading
    )


def _rank(heading: str) -> int:
    return next(at for at, word in enumerate(_GROUP_WORDS) if word in keyword(heading))


def _is_ticks(table: Table, column: int) -> bool:
    return all(yes_or_no(value) is not None for value in table.values(column))


def _could_be_groups(values: Sequence[str]) -> bool:
    counts = Counter(_label(value) for value in values if fold(value) not in NOT_SEATED)
    is_attendance = any(is_reply(label) and len(label) > 1 for label in counts)
    is_scattered = 2 * list(counts.values()).count(1) > len(counts)
    is_numbered = set(counts) == set(map(str, range(1, len(counts) + 1)))
    return not is_attendance and (is_numbered or not is_scattered)


def _has_group_numbers(values: Sequence[str]) -> bool:
    counts = Counter(_label(value) for value in values if fold(value) not in NOT_SEATED)
    is_even = bool(counts) and 1 < max(counts.values()) <= min(counts.values()) + 2
    return len(counts) > 1 and is_even and set(counts) == set(map(str, range(1, len(counts) + 1)))


def _label(text: str) -> str:
    """One key for "1", "1.0" and "Group 1". Of "1, 2", the first counts."""
    number = re.fullmatch(
        r"(?:group|第)? ?0*(\d+)(?:\.0)? ?[组組]?(?: ?[,;/&+、] ?\d+)*", fold(text)
    )
    return number[1] if number else fold(text)


def _by_label(session: str, names: Sequence[str], labels: Sequence[str]) -> list[Group]:
    groups: dict[str, Group] = {}
    for name, label in zip(names, labels, strict=True):
        if label and fold(label) not in NOT_SEATED:
            groups.setdefault(_label(label), Group(session)).members.append(name)
    return [groups[key] for key in sorted(groups, key=lambda key: (key.zfill(9), key))]


def _listed_people(table: Table, naming: Naming, known: Acquaintances, found: Found) -> list[str]:
    """One name for each row, with namesakes told apart as a roster's are."""
    column = next(iter(columns_with(table, "id")), None)
    ids = [row[column] for row in table.rows]
    names = told_apart([known.spelling(naming.of(row)) for row in table.rows], ids)
    found.ids |= {
        name: code for name, code in zip(names, ids, strict=True) if code or known.knows(name)
    }
    return names


def _from_list(
    table: Table, header: Row, naming: Naming, team: int, when: Sequence[int], known: Acquaintances
) -> Found:
    """One column of groups. Weeks may follow each other, in a column or under sub-headings."""
    above = [row for row in table.sheet.rows if row.number < header.number][-1:]
    part = next((row.first for row in above if is_session_label(row.first)), "")
    labels = table.values(team)
    # A team's name may stand only beside its first member.
    is_sparse = team < naming.columns[0] and 2 * len(labels) <= len(table.rows) + 1
    rows, seats = [], []
    week = label = ""
    for row in table.rows:
        if len(row.cells) == 1 and is_session_label(row.first) and not known.knows(row.first):
            part = row.first
        elif row.cells != header.cells:
            week = " ".join(row[at] for at in when).strip() or week
            label = row[team] or (label if is_sparse else "")
            is_host = any(
                keyword(text) in ("host", "主持", "主持人") for text in row.cells.values()
            )
            if naming.of(row) and not is_host:
                rows.append(row)
                seats.append((f"{part} {week}".strip(), label))
    found = Found([])
    cells = [naming.of(r) if naming.columns[1:] else r.raw[naming.columns[0]] for r in rows]
    people = [list(map(known.spelling, known.names_in(cell))) for cell in cells]
    flat = [(*seat, name) for seat, names in zip(seats, people, strict=True) for name in names]
    is_once = len({name for *_, name in flat}) > 0.7 * len(flat)
    if is_once and len(flat) == len(rows) and len({week for week, _ in seats}) == 1:
        names = _listed_people(replace(table, rows=rows), naming, known, found)
        flat = [(*seat, name) for seat, name in zip(seats, names, strict=True)]
    for week in dict.fromkeys(week for week, _ in seats):
        theirs = [(label, name) for when, label, name in flat if when == week]
        found.groups += _of_one_week(table.place, week, theirs)
    return found


def _of_one_week(place: str, week: str, seats: Sequence[tuple[str, str]]) -> list[Group]:
    labels, names = [label for label, _ in seats], [name for _, name in seats]
    if len(set(names)) > 0.7 * len(names):
        return _by_label(week, names, labels)
    # Everyone recurs, so these are several weeks, one after another.
    runs = [list(run) for _, run in groupby(seats, key=lambda seat: seat[0])]
    if 2 * len(runs) <= len(seats):
        return [
            group
            for run in runs
            for group in _by_label(week, [name for _, name in run], [label for label, _ in run])
        ]
    raise InputError(
        Phrase.of(
            "{place}: people are listed several times, but not for which session. "
            "Add a column headed Session or Week.",
            place=place,
        )
    )

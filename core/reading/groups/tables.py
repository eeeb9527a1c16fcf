"""Earlier groups with one row a person: a column for each week, or one column of groups."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.columns import bare, role_of
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.reading.groups.labels import (
    Acquaintances,
    FoundGroups,
    ListedGroup,
    group_numbers,
    is_group_label,
    is_not_seated,
    is_session_label,
)
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.names import find_naming
from boardmix.core.reading.roster.people import told_apart
from boardmix.core.reading.roster.state import Naming
from boardmix.core.reading.sheets import Book, Row
from boardmix.core.reading.tables.locating import Wanted, locate
from boardmix.core.reading.tables.side_by_side import repeated_blocks, stacked
from boardmix.core.reading.tables.table import Table, table_under, with_merges_filled
from boardmix.core.reading.texts.kinds import yes_or_no
from boardmix.core.reading.texts.replies import is_reply

_GROUP_HEADING, _WHEN_HEADING = Term("earlier.group_heading"), Term("earlier.when_heading")
_ABOUT_GROUPS, _ENDS_IN_GROUP = Term("earlier.about_groups"), Term("earlier.ends_in_group")
_HOST, _PAST_HEADING = Term("earlier.host"), Term("earlier.past_heading")
# Of several columns of groups, the one whose heading has the earliest of these is read.
_LIKELIEST_FIRST = ("group", "team", "table", "breakout", "room", "组", "队", "桌")
_NAMING_ROLES = ("name", "maybe name", "first", "last", "mail", "id")
_NUMBERED = re.compile(r"(\D*)(\d{1,3})(\D*)")  # such as Week 2
_ONCE_EACH = 0.7  # a list of one week has at least this share of different names


def _meaning(heading: str) -> str | None:
    if role_of(heading) in _NAMING_ROLES:
        return "people"
    return "groups" if _GROUP_HEADING.matches(heading) or _heads_a_session(heading) else None


def groups_in_table(book: Book, name: str, known: Acquaintances) -> FoundGroups | None:
    """Reads a sheet that has one row a person. Gives None for any other layout."""
    sheet = book.load(name)
    wide = [row for row in sheet.rows if len(row.cells) > 1]
    wanted = Wanted(
        _meaning, [{"people"}], is_entry=lambda row, _: any(map(known.knows, row.cells.values()))
    )
    found = locate(wide, wanted)
    if found is None or any(map(known.knows, found.row.cells.values())):
        return None
    header = found.row
    rows = [row for row in sheet.rows if row.number > header.number]
    table = replace(table_under(book.place(name), sheet, header), rows=rows)
    if [role_of(text) for text in header.cells.values()].count("name") > 1:
        table = stacked(table, blocks) if (blocks := repeated_blocks(table)) else table
    if not table.rows or (naming := _naming(table, known)) is None:
        return None
    return _groups(with_merges_filled(table, naming.columns), header, naming, known)


def _naming(table: Table, known: Acquaintances) -> Naming | None:
    """The one column that has today's people. With several, this is a grid."""
    counts = {
        column: sum(
            any(map(known.knows, known.names_in(text))) for text in table.values(column)[:200]
        )
        for column in table.headings
    }
    try:
        naming = find_naming(table, Hints())
    except UnclearRosterError:
        naming = None
    if naming and role_of(table.headings[naming.columns[0]]) in ("name", "first", "id"):
        return naming
    peopled = [column for column, count in counts.items() if count]
    peopled = [at for at in peopled if role_of(table.headings[at]) != "mail"] or peopled
    return Naming((peopled[0],)) if len(peopled) == 1 else None


def _groups(table: Table, header: Row, naming: Naming, known: Acquaintances) -> FoundGroups | None:
    free = [at for at in table.headings if at not in naming.columns and table.values(at)]
    weeks = [at for at in free if _heads_a_session(table.headings[at])]
    teams = [at for at in free if _GROUP_HEADING.matches(table.headings[at])]
    if teams and not weeks:
        team = min(teams, key=lambda at: _rank(table.headings[at]))
        when = [at for at in free if _WHEN_HEADING.matches(bare(table.headings[at]))]
        found = _from_list(table, header, naming, team, when, known)
        found.warnings += _doubts_of_column(table, team, set(free) - {team, *when}, known)
        return found
    table = replace(table, rows=[r for r in table.rows if naming.of(r) and r.cells != header.cells])
    found = FoundGroups([])
    names = _listed_people(table, naming, known, found)
    if ticked := _ticked_groups(table, free, names):
        found.groups = ticked
        return found
    if not (weeks := weeks or _numbered_columns(table, free, known, found)):
        return None
    for at in _weeks_in_order(table, weeks, found):
        labels = [row[at] for row in table.rows]
        found.groups += _by_label(f"{at} {table.headings[at]}", names, labels)
    return found


def _doubts_of_column(
    table: Table, read: int, others: set[int], known: Acquaintances
) -> Iterator[Phrase]:
    """Names the column that was read, if it may be a department or another may hold the groups."""

    def is_rival(at: int) -> bool:
        heading, values = table.headings[at], table.values(at)
        has_lists = 2 * sum(len(group_numbers(value)) > 1 for value in values) > len(values)
        return has_lists or _PAST_HEADING.matches(heading) or _GROUP_HEADING.matches(heading)

    rivals = list(filter(is_rival, sorted(others)))
    if rivals or fold(table.headings[read]) in known.columns:
        yield Phrase.of(
            'Earlier groups were read from the column "{column}".', column=table.title(read)
        )
    if rivals:
        yield Phrase.of(
            "Not read: {columns}. If the earlier groups are there, give each session a column of "
            "its own, headed Week 1, Week 2 and so on.",
            columns=listed(quoted(table.title(at)) for at in rivals),
        )


def _ticked_groups(table: Table, free: Sequence[int], names: Sequence[str]) -> list[ListedGroup]:
    """Reads a table that has a column for each group, with a tick for each member."""
    ticked = [at for at in free if is_group_label(table.headings[at]) and _is_ticks(table, at)]
    people = list(zip(names, table.rows, strict=True))
    groups = [
        ListedGroup("", [name for name, row in people if yes_or_no(row[at])]) for at in ticked
    ]
    return groups if len(groups) > 1 else []


def _numbered_columns(
    table: Table, free: Sequence[int], known: Acquaintances, found: FoundGroups
) -> list[int]:
    """Guesses the sessions from their values, where no heading names one, and says so."""
    new = [at for at in free if fold(table.headings[at]) not in known.columns]
    weeks = [at for at in new if _has_group_numbers(table.values(at))]
    found.warnings.append(
        Phrase.of(
            "These columns were read as earlier sessions: {columns}.",
            columns=listed(quoted(table.title(at)) for at in weeks),
        )
    )
    return weeks


def _weeks_in_order(table: Table, weeks: Sequence[int], found: FoundGroups) -> list[int]:
    """Leaves out the columns of marks or attendance, and sorts the rest if they are numbered."""
    if others := [at for at in weeks if not _could_be_groups(table.values(at))]:
        found.warnings.append(
            Phrase.of(
                "These columns seem to hold marks or attendance, and were not read: {columns}.",
                columns=listed(quoted(table.title(at)) for at in others),
            )
        )
    kept = [at for at in weeks if at not in others]
    numbered = {at: _NUMBERED.fullmatch(fold(table.headings[at])) for at in kept}
    parts = {at: found for at, found in numbered.items() if found}
    are_alike = len(parts) == len(kept) and len({one.group(1, 3) for one in parts.values()}) == 1
    return sorted(kept, key=lambda at: int(parts[at][2])) if are_alike else kept


def _heads_a_session(heading: str) -> bool:
    """Knows "Week 1", "Group (May)" or "Lunch table", but not "Group" or "Team leader"."""
    if _GROUP_HEADING.matches(heading) or _ABOUT_GROUPS.matches(heading):
        return False
    names_a_group = _ENDS_IN_GROUP.matches(heading) or _GROUP_HEADING.matches(bare(heading))
    return names_a_group or is_session_label(heading)


def _rank(heading: str) -> int:
    ranks = (at for at, word in enumerate(_LIKELIEST_FIRST) if word in keyword(heading))
    return next(ranks, len(_LIKELIEST_FIRST))


def _is_ticks(table: Table, column: int) -> bool:
    return all(yes_or_no(value) is not None for value in table.values(column))


def _could_be_groups(values: Sequence[str]) -> bool:
    counts = Counter(_label(value) for value in values if not is_not_seated(value))
    is_attendance = any(is_reply(label) and len(label) > 1 for label in counts)
    is_scattered = 2 * list(counts.values()).count(1) > len(counts)
    is_numbered = set(counts) == set(map(str, range(1, len(counts) + 1)))
    return not is_attendance and (is_numbered or not is_scattered)


def _has_group_numbers(values: Sequence[str]) -> bool:
    counts = Counter(_label(value) for value in values if not is_not_seated(value))
    is_even = bool(counts) and 1 < max(counts.values()) <= min(counts.values()) + 2
    return len(counts) > 1 and is_even and set(counts) == set(map(str, range(1, len(counts) + 1)))


def _label(text: str) -> str:
    """Gives one key for "1", "1.0" and "Group 1". Of "1, 2", the first counts."""
    numbers = group_numbers(text)
    return str(numbers[0]) if numbers else fold(text)


def _by_label(session: str, names: Sequence[str], labels: Sequence[str]) -> list[ListedGroup]:
    groups: dict[str, ListedGroup] = {}
    for name, label in zip(names, labels, strict=True):
        if label and not is_not_seated(label):
            groups.setdefault(_label(label), ListedGroup(session)).members.append(name)
    return [groups[key] for key in sorted(groups, key=lambda key: (key.zfill(9), key))]


def _listed_people(
    table: Table, naming: Naming, known: Acquaintances, found: FoundGroups
) -> list[str]:
    """One name for each row, with namesakes told apart as a roster's are."""
    column = next(iter(table.columns_with("id")), None)
    ids = [row[column] for row in table.rows]
    names = told_apart([known.spelling(naming.of(row)) for row in table.rows], ids)
    found.ids |= {
        name: code for name, code in zip(names, ids, strict=True) if code or known.knows(name)
    }
    return names


class _Seat(NamedTuple):
    week: str
    team: str
    name: str


def _from_list(
    table: Table, header: Row, naming: Naming, team: int, when: Sequence[int], known: Acquaintances
) -> FoundGroups:
    """Reads one column of groups. Weeks may follow each other, in a column or under headings."""
    entries = list(_entries(table, header, naming, team, when, known))
    seats = []
    for row, week, label in entries:
        cell = naming.of(row) if len(naming.columns) > 1 else row.raw[naming.columns[0]]
        seats += [_Seat(week, label, known.spelling(name)) for name in known.names_in(cell)]
    found, weeks = FoundGroups([]), defaultdict(list)
    is_one_week = len({seat.week for seat in seats}) == 1 and _has_each_once(seats)
    if is_one_week and len(seats) == len(entries):
        people = replace(table, rows=[row for row, _, _ in entries])
        names = _listed_people(people, naming, known, found)
        seats = [seat._replace(name=name) for seat, name in zip(seats, names, strict=True)]
    for seat in seats:
        weeks[seat.week].append(seat)
    for week, theirs in weeks.items():
        found.groups += _of_one_week(table.place, week, theirs)
    return found


def _entries(
    table: Table, header: Row, naming: Naming, team: int, when: Sequence[int], known: Acquaintances
) -> Iterator[tuple[Row, str, str]]:
    """Gives each member's row with its week and its team, which may stand only further up."""
    above = [row for row in table.sheet.rows if row.number < header.number][-1:]
    part = next((row.first for row in above if is_session_label(row.first)), "")
    is_sparse = team < naming.columns[0] and 2 * len(table.values(team)) <= len(table.rows) + 1
    week = label = ""
    for row in table.rows:
        if len(row.cells) == 1 and is_session_label(row.first) and not known.knows(row.first):
            part = row.first
        elif row.cells != header.cells:
            week = " ".join(row[at] for at in when).strip() or week
            label = row[team] or (label if is_sparse else "")
            if naming.of(row) and not any(map(_HOST.matches, row.cells.values())):
                yield row, f"{part} {week}".strip(), label


def _has_each_once(seats: Sequence[_Seat]) -> bool:
    return len({seat.name for seat in seats}) > _ONCE_EACH * len(seats)


def _of_one_week(place: str, week: str, seats: Sequence[_Seat]) -> list[ListedGroup]:
    def groups_of(some: Sequence[_Seat]) -> list[ListedGroup]:
        return _by_label(week, [seat.name for seat in some], [seat.team for seat in some])

    if _has_each_once(seats):
        return groups_of(seats)
    # Everyone recurs, so these are several weeks, one after another.
    runs = [list(run) for _, run in groupby(seats, key=lambda seat: seat.team)]
    if 2 * len(runs) <= len(seats):
        return [group for run in runs for group in groups_of(run)]
    raise InputError(
        Phrase.of(
            "{place}: people are listed several times, but not for which session. "
            "Add a column headed Session or Week.",
            place=place,
        )
    )

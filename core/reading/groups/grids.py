"""Earlier groups laid out by hand: a team in each column, row or cell, and weeks in blocks."""

import re
from dataclasses import replace

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.reading.groups.labels import (
    GROUP_WORDS,
    NOT_SEATED,
    Acquaintances,
    Found,
    Group,
    is_group_label,
    is_session_label,
)
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.texts.likeness import is_full_name

_MEMBERS = re.compile(
    r"(?:team|group)?(?:members?|players?|students?|person|people|names?|participants?|partners?"
    r"|seat|captain|leader|组员|成员|队员|姓名|组长|队长|名单|人员)(?:\d*|[a-h一二三四五六七八])"
)
_NO_GROUP = re.compile(
    rf"(?:{GROUP_WORDS})(?:name|no|number)?|week|round|session|date|no|序号|组别|小组|分组|周次|轮次"
)
# Rows and columns beside the groups, whose people did not sit in them.
_ASIDE = re.compile(
    "hosts?|facilitators?|rooms?|time|topic|notes?|total|size|count|absent|apologies|sittingout"
    "|unassigned|主持人|会场|地点|时间|议题|备注|合计|人数|缺席|请假|轮空|未分组"
)


def groups_in_grid(sheet: Sheet, known: Acquaintances) -> Found:
    grid = _Grid(known)
    for row in sheet.rows:
        grid.read(_with_label_apart(row, known))
    found = Found(list(grid.groups.values()))
    if grid.has_guessed:
        found.warnings.append(
            Phrase.of(
                "The groups have no labels, so each row was read as one group. "
                "If the columns are the groups, head them Team 1, Team 2 and so on."
            )
        )
    return found


def _with_label_apart(row: Row, known: Acquaintances) -> Row:
    """A cell such as "Team 1: Ada, Bo" as a label and then the names."""
    column = min(row.cells)
    found = re.fullmatch(r"([^:：]{1,40}?)(?:[:：]| [-–—] )(.*\w.*)", row.raw[column], re.DOTALL)
    if not found or known.knows(tidy(found[1])) or known.knows(row.first):
        return row
    if not any(map(known.knows, known.names_in(found[2]))) and len(row.cells) == 1:
        return row
    rest = {at + 1: text for at, text in row.raw.items() if at > column}
    return replace(row, raw={column: found[1], column + 1: found[2], **rest})


class _Grid:
    """Reads from the top, keeping the labels of the session and group above each column."""

    def __init__(self, known: Acquaintances) -> None:
        self._known = known
        self.groups: dict[tuple[object, ...], Group] = {}
        self.has_guessed = False
        self._sessions: dict[int, str] = {}
        self._heads: dict[int, tuple[int, int]] = {}
        self._asides: set[int] = set()
        self._last_row = self._block = 0
        self._label = ""
        self._has_members = False  # since the last gap or label

    def read(self, row: Row) -> None:
        if row.number > self._last_row + 1:
            self._block, self._label, self._has_members = row.number, "", False
        self._last_row = row.number
        names = {at: self._known.names_in(row.raw[at]) for at in row.cells}
        peopled = {at for at, found in names.items() if any(map(self._known.knows, found))}
        if len(row.cells) > 1 and _ASIDE.fullmatch(keyword(row.first)) and (peopled or self._heads):
            return
        if peopled or not self._read_labels(row):
            self._read_members(row, names, peopled)

    def _read_labels(self, row: Row) -> bool:
        """Whether this row, with none of today's people, is labels and not people who have left."""
        texts = {
            at: text for at, text in row.cells.items() if not _NO_GROUP.fullmatch(keyword(text))
        }
        asides = {at for at, text in texts.items() if _ASIDE.fullmatch(keyword(text))}
        texts = {at: text for at, text in texts.items() if at not in asides}
        weeks = {at: text for at, text in texts.items() if is_session_label(text)}
        teams = {at: text for at, text in texts.items() if at not in weeks}
        if not texts or any(_MEMBERS.fullmatch(keyword(text)) for text in texts.values()):
            teams = {}
        elif not weeks and not all(map(is_group_label, teams.values())):
            has_names = any(is_full_name(text) for text in teams.values())
            is_led = len(teams) > 1 and is_group_label(row.first) and has_names
            is_first_row = len(self._heads) > 1 and self._block == min(self._heads.values())[0]
            if is_led or is_first_row or (self._has_members and (has_names or len(teams) > 1)):
                return False
        if weeks:
            self._sessions = {at: f"{row.number} {text}" for at, text in weeks.items()}
        self._heads = {at: (row.number, at) for at in teams}
        self._asides, self._block, self._has_members = asides, row.number, False
        self._label = ""
        return True

    def _read_members(self, row: Row, names: dict[int, list[str]], peopled: set[int]) -> None:
        others = {at: text for at, text in row.cells.items() if at not in peopled}
        first = min(row.cells)
        if first in others and is_session_label(row.first):
            self._sessions = {first: row.first}
            del others[first], names[first]
            first = min(names, default=first)
        is_by_column = len(self._heads) > 1
        labels = [
            at
            for at, text in others.items()
            if is_group_label(text)
            or (at == first and len(names) > 1 and not is_by_column and not is_full_name(text))
        ]
        if labels and not is_by_column:
            self._label, self._heads = fold(others[labels[0]]), {}
        members = {
            at: [name for name in found if self._known.knows(name) or self._is_name(name)]
            for at, found in names.items()
            if at not in labels and at not in self._asides
        }
        is_team = sum(map(len, members.values())) > 1
        for at, found in members.items():
            session = self._session_of(at)
            key: tuple[object, ...]
            if is_by_column:
                key = self._heads.get(at) or self._head_to_the_left(at, row)
            elif self._label and not (is_team and labels):
                key = (self._block, self._label)
            elif self._heads and not self._label:
                key = next(iter(self._heads.values()))
            elif is_team and not (len(self._sessions) > 1 and not labels):
                key = (row.number,) if labels or len(found) == 1 else (row.number, at)
                self.has_guessed |= not labels and len(found) == 1
            else:
                key = (self._block,) if len(found) == 1 else (row.number, at)
            if key and found:
                group = self.groups.setdefault((session, *key), Group(session))
                group.members += map(self._known.spelling, found)
                self._has_members = True

    def _head_to_the_left(self, column: int, row: Row) -> tuple[int, ...]:
        """A heading may be merged over a column of numbers and one of names."""
        left = [at for at in self._heads if at < column]
        return self._heads[max(left)] if left and self._known.knows(row[column]) else ()

    def _session_of(self, column: int) -> str:
        left = [at for at in self._sessions if at <= column] or [min(self._sessions, default=0)]
        return self._sessions.get(max(left), "")

    def _is_name(self, text: str) -> bool:
        """Whether a stranger's cell may be a person, given what today's names are like."""
        if fold(text) in NOT_SEATED or not re.search(r"[^\W\d]", text) or is_group_label(text):
            return False
        return is_full_name(text) or not self._known.has_full_names

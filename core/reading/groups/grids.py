"""Earlier groups laid out by hand: a team in each column, row or cell, and weeks in blocks."""

import re
from collections.abc import Sequence
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.groups.labels import (
    Acquaintances,
    FoundGroups,
    ListedGroup,
    is_group_label,
    is_not_seated,
    is_session_label,
)
from boardmix.core.reading.sheets import Row, Sheet
from boardmix.core.reading.texts.likeness import is_full_name

_MEMBERS = Term("earlier.members_heading")
_CORNER = Term("earlier.corner")  # such as "Team", above the teams' own labels
_ASIDE = Term(
    "earlier.aside"
)  # a row or column beside the groups, whose people did not sit in them

# Tells one group of a session from the others. An empty one is no group.
_Key = tuple[int | str, ...]


def groups_in_grid(sheet: Sheet, known: Acquaintances) -> FoundGroups:
    """Reads earlier groups that are laid out freely on a sheet, under or beside their labels."""
    grid = _GridReader(known)
    for row in sheet.rows:
        grid.read(_with_label_apart(row, known))
    found = FoundGroups(list(grid.groups.values()))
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
    found = re.fullmatch(r"([^:：]{1,40}?)(?:[:：]| [-–—] )(\W*\w.*)", row.raw[column], re.DOTALL)
    if not found or known.knows(tidy(found[1])) or known.knows(row.first):
        return row
    if not any(map(known.knows, known.names_in(found[2]))) and len(row.cells) == 1:
        return row
    rest = {at + 1: text for at, text in row.raw.items() if at > column}
    return replace(row, raw={column: found[1], column + 1: found[2], **rest})


class _GridReader:
    """Reads from the top, keeping the labels of the session and group above each column."""

    def __init__(self, known: Acquaintances) -> None:
        self._known = known
        self.groups: dict[tuple[str, _Key], ListedGroup] = {}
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
        if len(row.cells) > 1 and _ASIDE.matches(row.first) and (peopled or self._heads):
            return
        if peopled or not self._read_labels(row):
            self._read_members(row, names, peopled)

    @property
    def _is_by_column(self) -> bool:
        return len(self._heads) > 1

    def _read_labels(self, row: Row) -> bool:
        """Takes a row with none of today's people as labels, unless it is people who have left."""
        texts = {at: text for at, text in row.cells.items() if not _CORNER.matches(text)}
        asides = {at for at, text in texts.items() if _ASIDE.matches(text)}
        weeks = {at for at, text in texts.items() if at not in asides and is_session_label(text)}
        teams = sorted(texts.keys() - asides - weeks)
        if any(_MEMBERS.matches(row[at]) for at in texts.keys() - asides):
            teams = []
        if teams and not weeks and self._are_strangers(row, [row[at] for at in teams]):
            return False
        if weeks:
            self._sessions = {at: f"{row.number} {row[at]}" for at in weeks}
        self._heads = {at: (row.number, at) for at in teams}
        self._asides, self._block, self._has_members = asides, row.number, False
        self._label = ""
        return True

    def _are_strangers(self, row: Row, texts: Sequence[str]) -> bool:
        """Tells people who are not on today's roster from teams with names such as Owls."""
        if all(map(is_group_label, texts)):
            return False
        has_names, are_several = any(map(is_full_name, texts)), len(texts) > 1
        follow_a_label = are_several and has_names and is_group_label(row.first)
        are_under_heads = self._is_by_column and self._block == min(self._heads.values())[0]
        follow_members = self._has_members and (has_names or are_several)
        return follow_a_label or are_under_heads or follow_members

    def _read_members(self, row: Row, names: dict[int, list[str]], peopled: set[int]) -> None:
        first = min(row.cells)
        if first not in peopled and is_session_label(row.first):
            self._sessions = {first: row.first}
            del names[first]
        labels = self._labels_beside(row, list(names), peopled)
        if labels and not self._is_by_column:
            self._label, self._heads = fold(row[labels[0]]), {}
        members = {
            at: list(filter(self._is_name, found))
            for at, found in names.items()
            if at not in labels and at not in self._asides
        }
        is_team = sum(map(len, members.values())) > 1
        for at, found in members.items():
            if found and (key := self._key(row, at, len(found) > 1, is_team, bool(labels))):
                session = self._session_of(at)
                group = self.groups.setdefault((session, key), ListedGroup(session))
                group.members += map(self._known.spelling, found)
                self._has_members = True

    def _labels_beside(self, row: Row, columns: Sequence[int], peopled: set[int]) -> list[int]:
        """Finds the cells that label the row's group. Its first may be any text that is no name."""
        labels = [at for at in columns if at not in peopled and is_group_label(row[at])]
        if len(columns) > 1 and not self._is_by_column:
            first = min(columns)
            if first not in peopled and not is_full_name(row[first]):
                labels.insert(0, first)
        return labels

    def _key(self, row: Row, column: int, is_list: bool, is_team: bool, has_label: bool) -> _Key:
        """Says to which group a cell belongs.

        The cell `is_list` if it has several names, and its row `is_team` if that has.
        """
        if self._is_by_column:
            return self._heads.get(column) or self._head_to_the_left(column, row)
        if is_team and has_label:
            return (row.number,)
        if self._label:
            return self._block, self._label
        if self._heads:
            return next(iter(self._heads.values()))
        if is_list:
            return row.number, column
        if is_team and len(self._sessions) <= 1:
            self.has_guessed = True
            return (row.number,)
        return (self._block,)

    def _head_to_the_left(self, column: int, row: Row) -> tuple[int, ...]:
        """A heading may be merged over a column of numbers and one of names."""
        left = [at for at in self._heads if at < column]
        return self._heads[max(left)] if left and self._known.knows(row[column]) else ()

    def _session_of(self, column: int) -> str:
        left = [at for at in self._sessions if at <= column] or [min(self._sessions, default=0)]
        return self._sessions.get(max(left), "")

    def _is_name(self, text: str) -> bool:
        """Tells whether a cell is a person: one of today's, or a stranger with a like name."""
        if self._known.knows(text):
            return True
        if is_not_seated(text) or not re.search(r"[^\W\d]", text) or is_group_label(text):
            return False
        return is_full_name(text) or not self._known.has_full_names

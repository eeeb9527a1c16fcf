"""Sub-headings among the names, such as "Executive Directors".

A word alone proves little, since Fellows, Present and 長谷部 are names too. So a label counts only
if no one could be called that, or if the list is built of sub-headings from its top.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from boardmix.core.language.text import has_chinese
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.likeness import (
    FOOTNOTE_MARK,
    could_be_kind_of_people,
    has_letters,
    is_full_name,
    is_kind_of_people,
    is_name_shaped,
    is_person,
    label_in,
)
from boardmix.core.reading.texts.replies import heads_absentees, is_reply
from boardmix.core.reading.texts.titles import is_seat, is_title, type_of_title

_ONE_POST = Term("label.one_post")
_TEAM = Term("label.team")
_PEOPLE = Term("label.people")
_APOLOGIES = Term("reply.apologies")
_NOTE = Term("remark.note")
_NOTES = Term("heading.note")
_LONGEST_MARKED_LABEL = 30


def under_subheadings(table: Table, names: int) -> Table:
    """Gives the table without its sub-headings. Each row knows the one that it was under."""
    rows = [_as_lone(row, names) for row in table.rows]
    labels = _subheadings(replace(table, rows=rows), names)
    if not labels:
        return table
    kept, under = [], ""
    for row in (*filter(None, [table.lead]), *rows):
        if row.number in labels and len(row.cells) == 1:
            under = label_in(row.first)
        elif row is not table.lead:
            kept.append(replace(row, under=under or row.under))
    return replace(table, rows=kept)


def could_be_subheading(text: str) -> bool:
    """Tells whether a lone cell reads as a label: a kind of people, a team, a reply or a post."""
    label = label_in(text)
    if label.endswith((".", "。")) or _NOTE.matches(label) or _NOTES.matches(label):
        return False
    if re.match(FOOTNOTE_MARK, text) and not is_title(label.rpartition(" ")[2]):
        return False
    return (
        could_be_kind_of_people(label)
        or heads_absentees(label)
        or (is_reply(label) and len(label) > 1)
        or _TEAM.matches(label)
        or _ONE_POST.matches(label)
        or _is_marked(text)
    )


def kind_above(row: Row) -> str:
    """Gives the row's sub-heading, unless that only says whether people come."""
    is_about_coming = row.under and (is_reply(row.under) or heads_absentees(row.under))
    return "" if is_about_coming else row.under


def _subheadings(table: Table, names: int) -> set[int]:
    """Finds the numbers of the rows that are sub-headings."""
    labels = _labels(table, names)
    if not labels:
        return set()
    outline = _Outline(table, names, labels)
    if outline.is_built_of_labels():
        return set(labels)
    sure = set(filter(outline.is_sure, labels))
    # Alone, a label above the headings is the title of the list.
    return sure if any(row.number in sure for row in table.rows) else set()


def _labels(table: Table, names: int) -> dict[int, str]:
    """Finds the lone cells that could be sub-headings, by row number."""
    labels = {}
    for row in (*filter(None, [table.lead]), *table.rows):
        is_lone = len(row.cells) == 1 and min(row.cells) <= names
        # Where each part has its headings again, any caption above them is a label.
        is_caption = row.number in table.leads or (row is table.lead and bool(table.leads))
        is_prose = row.number in table.sheet.prose
        if is_caption or (is_lone and not is_prose and could_be_subheading(row.first)):
            labels[row.number] = row.first
    return labels


class _Outline:
    """How a table's labels stand among its other rows."""

    def __init__(self, table: Table, names: int, labels: Mapping[int, str]) -> None:
        self._table, self._labels = table, labels
        numbers = [row.number for row in (*filter(None, [table.lead]), *table.rows)]
        self._filled = set(numbers)
        self._heads = [
            at for at, below in pairwise(numbers) if at in labels and below not in labels
        ]
        self._entries = [row for row in table.rows if row.number not in labels]
        self._people = [row for row in self._entries if is_person(row[names])]
        # If every person has more cells than a name, a lone cell stands out.
        is_wide = any(len(row.cells) > 1 for row in self._entries)
        self._do_labels_stand_out = is_wide and all(len(row.cells) > 1 for row in self._people)

    def is_built_of_labels(self) -> bool:
        """Tells whether the list opens with a label, and has people under it and under others."""
        table = self._table
        is_led = table.lead is not None and table.lead.number in self._labels
        # Above the heading of a bare list, "Attendees" is the title of it all.
        is_led = is_led and (self._do_labels_stand_out or bool(table.leads))
        if len(self._heads) < 2 or not (is_led or table.rows[0].number in self._labels):
            return False
        # Teams, posts and departments may themselves be the participants.
        are_people = self._do_labels_stand_out or bool(self._people)
        return are_people or all(_is_no_name(self._labels[number]) for number in self._heads)

    def is_sure(self, number: int) -> bool:
        """Tells whether one label is a sub-heading, though the list is not built of them."""
        text = self._labels[number]
        if not self._heads:
            return False
        if _is_no_name(text) or number in self._table.leads:
            return True
        is_inside = number > self._table.rows[0].number
        opens_a_part = is_inside and number - 1 not in self._filled and number + 1 in self._filled
        return (opens_a_part and heads_absentees(text)) or (
            self._do_labels_stand_out and _is_plural(text)
        )


def _is_no_name(text: str) -> bool:
    """Tells of a label that no one is called: a board's kind, absentees, or one with a colon."""
    label = label_in(text)
    is_one_word = " " not in label and (len(label) < 4 or not has_chinese(label))
    if _is_marked(text) or _APOLOGIES.matches(label):
        return True
    if is_one_word:
        return _PEOPLE.matches(label) and is_seat(label)
    is_board_kind = could_be_kind_of_people(label) and bool(is_seat(label) or type_of_title(label))
    is_known_kind = is_kind_of_people(label) and (label.isascii() or not is_name_shaped(label))
    return is_board_kind or is_known_kind or heads_absentees(label)


def _is_plural(text: str) -> bool:
    """Tells of a kind of people that is no name where every person's row has more cells."""
    label = label_in(text)
    if is_kind_of_people(label):
        return _PEOPLE.matches(label.rpartition(" ")[2]) or not label.isascii()
    return could_be_kind_of_people(label) and label.isascii() and not is_name_shaped(label)


def _is_marked(text: str) -> bool:
    label = label_in(text)
    is_marked = re.search("^[一二三四五六七八九十]、|[:：]$", text) is not None
    return is_marked and 0 < len(label) <= _LONGEST_MARKED_LABEL and not is_full_name(label)


def _as_lone(row: Row, names: int) -> Row:
    """Frees a sub-heading of a number beside it, or of its repeats in the cells that it spans."""
    text = row[names]
    others = {other for other in row.cells.values() if other != text}
    if len(row.cells) == 1 or len(others) > 1 or not text:
        return row
    are_numbers = not any(has_letters(other.strip("一二三四五六七八九十")) for other in others)
    is_kind = are_numbers and is_kind_of_people(label_in(text)) and _is_no_name(text)
    return replace(row, raw={names: text}) if is_kind else row

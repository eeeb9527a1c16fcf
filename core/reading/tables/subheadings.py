"""Sub-headings among the names, such as "Executive Directors".

A word alone proves little, since Fellows, Present and 長谷部 are names too. So a label counts only
if no one could be called that, or if the list is built of sub-headings from its top.
"""

import re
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
    rows = [*filter(None, [table.lead]), *table.rows]
    labels = {
        row.number: row.first
        for row in rows
        if len(row.cells) == 1 and min(row.cells) <= names and row.number not in table.sheet.prose
        if could_be_subheading(row.first) or row.number in table.leads
    }
    if table.lead and table.leads:
        labels[table.lead.number] = table.lead.first
    entries = [row for row in table.rows if row.number not in labels]
    heads = [
        row.number
        for row, below in pairwise(rows)
        if row.number in labels and below.number not in labels
    ]
    if not heads:
        return set()
    have_cells = all(len(row.cells) > 1 for row in entries if row[names] and is_person(row[names]))
    have_cells = have_cells and any(len(row.cells) > 1 for row in entries)
    # Above the headings of a bare list, "Attendees" is the title of it all.
    is_led = rows[0].number in labels and (have_cells or bool(table.leads))
    is_built_of_them = len(heads) > 1 and (is_led or table.rows[0].number in labels)
    # Teams, posts and departments may themselves be the participants.
    if is_built_of_them and len(entries) >= len(heads):
        are_people = have_cells or any(is_person(row[names]) for row in entries)
        if are_people or all(_is_no_name(labels[number]) for number in heads):
            return set(labels)
    numbers = {row.number for row in rows}
    opening_a_part = {at for at in heads if at - 1 not in numbers and at + 1 in numbers}
    sure = {
        at for at in opening_a_part if at > table.rows[0].number and heads_absentees(labels[at])
    }
    sure |= {
        number
        for number, text in labels.items()
        if _is_no_name(text) or number in table.leads or (have_cells and _is_plural(text))
    }
    return sure if any(row.number in sure for row in table.rows) else set()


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

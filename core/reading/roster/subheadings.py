"""Sub-headings among the names, such as "Executive Directors"."""

import re
from dataclasses import replace
from itertools import pairwise

from boardmix.core.language.keywords import spaced
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.likeness import (
    FOOTNOTE_MARK,
    is_full_name,
    is_kind_of_people,
    label_in,
)
from boardmix.core.reading.texts.replies import heads_absentees, is_reply
from boardmix.core.reading.texts.titles import is_seat, is_title, type_of_title

_ONE_POST = re.compile(
    r"(?:(?:non|executive|independent|senior|lead|vice|deputy|group|managing|company|the) )*"
    r"(?:chair(?:man|woman|person)?|director|president|secretary|chief executive(?: officer)?)"
    r"(?: of the board)?|副?(?:董事长|主席|总经理|理事长)"
)
_TEAM = re.compile(r"(?:team|group|class|year|grade) \w{1,2}|第?\w{1,3}[组班队]|\w年级")


def under_subheadings(table: Table, name_column: int) -> Table:
    """The table without its sub-headings; each row knows the one that it was under."""
    table = replace(table, rows=[_as_lone(table, row, name_column) for row in table.rows])
    lone = [
        row
        for row in (*filter(None, [table.lead]), *table.rows)
        if len(row.cells) == 1 and min(row.cells) <= name_column
    ]
    sure = {row.number for row in lone if _is_subheading(table, row)}
    if not _are_subheadings(table, sure, name_column):
        return table
    # "Chairman" alone may stand for a person, but not in a list that has sub-headings.
    labels = {
        row.number: label_in(row.first)
        for row in lone
        if row.number in sure or _ONE_POST.fullmatch(spaced(label_in(row.first)))
    }
    rows, under = [], labels.get(table.lead.number, "") if table.lead else ""
    for row in table.rows:
        if row.number in labels and len(row.cells) == 1:
            under = labels[row.number]
        else:
            rows.append(replace(row, under=under or row.under))
    return replace(table, rows=rows)


def _as_lone(table: Table, row: Row, name_column: int) -> Row:
    """A sub-heading may have a number beside it, or recur in each cell that it spans."""
    text = row[name_column]
    is_sparse = len(row.cells) > 1 and len(set(row.cells.values())) <= min(
        2, len(table.headings) - 1
    )
    if is_sparse and is_kind_of_people(label := label_in(text)) and is_title(label):
        return replace(row, raw={name_column: text})
    return row


def _are_subheadings(table: Table, numbers: set[int], name_column: int) -> bool:
    """Teams and departments may be the participants: headings have people under them."""
    heads = [
        row
        for row, below in pairwise(table.rows)
        if row.number in numbers and below.number not in numbers
    ]
    if not heads or 2 * len(numbers) > len(table.rows) + 1:
        return False
    if table.rows[0].number in numbers or (table.lead and table.lead.number in numbers):
        return True
    is_only_lone = all(len(row.cells) > 1 or row.number in numbers for row in table.rows)
    has_people = any(is_full_name(row[name_column]) for row in table.rows[:5])
    return (is_only_lone and has_people) or any(map(_is_surely_heading, heads))


def _is_surely_heading(row: Row) -> bool:
    label = label_in(row.first)
    return bool(is_seat(label) or type_of_title(label) or heads_absentees(label) or _is_marked(row))


def _is_marked(row: Row) -> bool:
    return bool(re.search("^[一二三四五六七八九十]、|[:：]$", row.first))


def _is_subheading(table: Table, row: Row) -> bool:
    label = label_in(row.first)
    is_sentence = label.endswith((".", "。")) or (
        re.match(FOOTNOTE_MARK, row.first) and not is_title(label.split()[-1] if label else "")
    )
    if is_sentence or re.fullmatch("notes?|source|[备附]?注|说明", spaced(label)):
        return False
    if is_kind_of_people(label) or heads_absentees(label) or _TEAM.fullmatch(spaced(label)):
        return True
    if is_reply(label) and len(label) > 1:
        return True
    if row is table.lead:
        return bool(table.leads)
    is_label = _is_marked(row) and len(label) <= 30 and not is_full_name(label)
    return is_label or row.number in table.leads


def kind_above(row: Row) -> str:
    """The row's sub-heading, unless that only says whether people come."""
    is_about_coming = row.under and (is_reply(row.under) or heads_absentees(row.under))
    return "" if is_about_coming else row.under

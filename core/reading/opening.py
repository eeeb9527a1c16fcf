"""Telling a plan from a roster."""

from boardmix.core.model.plan import Plan
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.plain_plans import read_plain_plan, session_columns
from boardmix.core.reading.plans import read_saved_plan
from boardmix.core.reading.roster import read_roster
from boardmix.core.reading.sheets import Book
from boardmix.core.reading.stamp import read_stamp


def holds_plan(book: Book, hints: Hints) -> bool:
    return bool(read_stamp(book) or session_columns(read_roster(book, hints)))


def plan_in(book: Book, hints: Hints) -> Plan:
    stamp = read_stamp(book)
    return read_saved_plan(book, stamp) if stamp else read_plain_plan(book, hints)

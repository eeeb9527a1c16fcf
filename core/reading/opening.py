"""Telling a plan from a roster."""

from dataclasses import replace

from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan
from boardmix.core.reading.groups.earlier import read_earlier_groups
from boardmix.core.reading.groups.plain_plans import read_plain_plan, session_columns
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster import read_roster
from boardmix.core.reading.saved.recognising import read_stamp
from boardmix.core.reading.saved.seating import read_saved_plan
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.notices import with_notices


def holds_plan(book: Book, hints: Hints) -> bool:
    return bool(read_stamp(book) or session_columns(read_roster(book, hints)))


def plan_in(book: Book, hints: Hints) -> Plan:
    stamp = read_stamp(book)
    plan = read_saved_plan(book, stamp, hints) if stamp else read_plain_plan(book, hints)
    return replace(plan, event=with_notices(plan.event))


def earlier_plan(book: Book, today: Event) -> Plan:
    """For --history, which also takes groups in the many ways that people keep them."""
    stamp = read_stamp(book)
    return read_saved_plan(book, stamp, Hints()) if stamp else read_earlier_groups(book, today)

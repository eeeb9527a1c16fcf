"""Whatever a cell of Sessions, Rules, earlier groups or a saved plan holds, it is read or refused.

Run as a script, this fuzzes for longer, and prints the texts that were slowest to read.
"""

import random
import sys
import time
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from boardmix.core import InputError, read_plan
from boardmix.core.reading.files import open_book
from boardmix.core.reading.groups.earlier import read_earlier_groups
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.inputs.rule_row import rule_from
from boardmix.core.reading.inputs.session_row import item_from
from boardmix.core.reading.opening import plan_in
from boardmix.core.reading.sheets import Book, Row, Sheet
from boardmix.core.writing.references import References, SheetMove, Unfollowable

SAVED = Path(__file__).parents[2] / "fixtures" / "retreat-format-2-en.xlsx"
PIECES = [
    *"*-:：,;、/&=()|·.●\n 1²٣a第组!'[\"",
    *("1,", "1-", "1:", "9:00-", "2x", " and ", "same ", "Region = ", "Group 1", "Alda Brook"),
    *("Week 1", "all", "break", "● = ", "pm", "A1:", "SUM("),
]
SESSION = {"Session": "A", "Groups": "2"}
RULE = {"Rule": "apart", "People": "Alda Brook, Bram Cole"}
CELLS = [
    *(
        (SESSION, one)
        for one in ["Start", "Minutes", "Groups", "Size", "Rooms", "Hosts", "Balance", "Topics"]
    ),
    *((RULE, one) for one in ["Rule", "People", "With", "Sessions", "Group", "Priority"]),
]
EARLIER = (
    [["Name", "Week 1"], ["Alda Brook", "1"], ["Bram Cole", "1"], ["Cleo Dunn", "2"]],
    [["Team 1", "Team 2"], ["Alda Brook", "Bram Cole"], ["Cleo Dunn", "Jon Kerr"]],
)


@cache
def saved():
    return open_book(SAVED), read_plan(SAVED).event


def in_a_cell(text, rng):
    cells, heading = rng.choice(CELLS)
    chooser, cells = PeopleSelector(saved()[1]), cells | {heading: text}
    return rule_from(chooser, cells) if "Rule" in cells else item_from(chooser, cells, "")


def with_text(sheet, text, rng):
    at = rng.randrange(min(8, len(sheet.rows)))
    row = sheet.rows[at]
    row = Row(
        row.number, row.raw | {rng.choice(list(row.raw)): f"{text}." if text.isspace() else text}
    )
    return replace(sheet, rows=[*sheet.rows[:at], row, *sheet.rows[at + 1 :]])


def in_earlier_groups(text, rng):
    rows = [Row(at, dict(enumerate(row))) for at, row in enumerate(rng.choice(EARLIER), 1)]
    sheet = with_text(Sheet("", rows), text, rng)
    return read_earlier_groups(Book("earlier.csv", [""], lambda _: sheet), saved()[1])


def in_a_saved_plan(text, rng):
    book = saved()[0]
    sheet = with_text(book.load(rng.choice(book.names)), text, rng)
    changed = replace(book, load=lambda name: sheet if name == sheet.name else book.load(name))
    return plan_in(replace(changed, content=b""), Hints())


def in_a_formula(text, _):
    return References({"A": SheetMove("B")}).formula(f"={text}", "A")


READERS = {in_a_cell: 600, in_earlier_groups: 100, in_a_saved_plan: 25, in_a_formula: 200}


def fuzz(reader, seed, longest):
    """Reads one text, which is a few pieces, or a long run of them. Gives it with its CPU time."""
    rng = random.Random(seed)
    start, run, end = ("".join(rng.choices(PIECES, k=rng.randint(low, 2))) for low in (0, 1, 0))
    text = start + run * rng.choice([1, 3, longest // len(run)]) + end
    before = time.process_time()
    with suppress(InputError, Unfollowable):
        reader(text, rng)
    return time.process_time() - before, reader.__name__, seed, text[:40]


@pytest.mark.parametrize("reader", READERS)
def test_any_text_is_read_or_refused(reader):
    for seed in range(READERS[reader]):
        fuzz(reader, seed, 300)


if __name__ == "__main__":
    times = int(sys.argv[1]) if sys.argv[1:] else 10
    runs = [fuzz(one, seed, 32_000) for one in READERS for seed in range(times * READERS[one])]
    print(f"{len(runs)} texts", *sorted(runs, reverse=True)[:15], sep="\n")

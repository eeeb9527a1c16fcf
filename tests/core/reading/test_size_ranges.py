"""Nobody sits alone by our choice, and a size may be a range."""

import datetime

import pytest

from boardmix import core
from boardmix.core import InputError
from boardmix.core.editing import PastedAgenda
from boardmix.core.model.shapes import parse_sizes
from support import referee
from support.files import csv, edited, xlsx


def names(people):
    return [["Name"], *([f"Guest {at}"] for at in range(people))]


def event_with(tmp_path, people, **options):
    return core.read(csv(tmp_path / "roster.csv", names(people)), **options)


def sizes_of(plan):
    return [sorted(map(len, groups)) for groups in plan.groups]


@pytest.mark.parametrize(
    "text",
    ["2-3", "2 – 3", "2 to 3", "2 or 3", "groups of 2-3", "２～３", "每组2至3人", "2026-03-02"],
)
def test_a_range_is_read_as_people_write_it(text):
    assert parse_sizes(text) == (2, (3,))


@pytest.mark.parametrize("text", ["3-2", "0-3", "2-", "-3", "2-3-4", "2-3, 4", "4 or 6", "2-99999"])
def test_what_is_no_range_is_refused(text):
    with pytest.raises(InputError, match="such as 2-3"):
        parse_sizes(text)


@pytest.mark.parametrize(
    ("people", "options", "sizes", "warning"),
    [
        (9, {"size": 2}, [2, 2, 2, 2], "use --size 2-3"),
        (3, {"size": 2}, [2], "use --size 2-3"),
        (8, {"size": 2}, [2, 2, 2, 2], None),
        (9, {"size": "2-3"}, [2, 2, 2, 3], None),
        (12, {"size": "2-3"}, [2] * 6, None),
        (14, {"size": "4-6"}, [4, 5, 5], None),
        (11, {"size": "4-5"}, [5, 5], "use --size 3-5"),
        (3, {"size": "4-5"}, [3], None),
        (5, {"size": "1-2"}, [1, 2, 2], None),
        (4, {"size": 1}, [1, 1, 1, 1], None),
        (7, {"size": 3}, [2, 2, 3], None),
        (7, {"sessions": "2x4"}, [1, 2, 2, 2], "someone sits alone"),
        (7, {"sessions": "2x4", "size": 2}, [1, 2, 2, 2], "someone sits alone"),
        (7, {"sessions": "2x3", "size": "3-4"}, [2, 2, 3], "fewer than 3"),
        (12, {"size": "8,8,2"}, [2, 5, 5], None),
        (6, {"size": "10,2"}, [1, 5], "someone sits alone"),
    ],
)
def test_the_groups_that_a_size_gives(tmp_path, people, options, sizes, warning):
    event = event_with(tmp_path, people, rounds=2, **options)
    plan = core.solve(event, effort="quick")
    assert sizes_of(plan) == [sizes, sizes] and referee.is_valid(event, plan.seats)
    assert [warning in line for line in event.warnings] == ([True] if warning else [])


def test_a_range_is_saved_and_follows_the_headcount(tmp_path):
    plan = core.solve(event_with(tmp_path, 9, rounds=3, size="2-3"), effort="quick")
    core.write(plan, tmp_path / "plan.xlsx")
    again = core.read_plan(tmp_path / "plan.xlsx")
    assert again == plan and not again.event.warnings and not core.score(again).violations
    more = core.replan(again, after=1, join=["Late Comer"])
    assert sizes_of(more) == [[2, 2, 2, 3], [2] * 5, [2] * 5]
    fewer = core.replan(again, after=1, leave=["Guest 0", "Guest 1"])
    assert sizes_of(fewer) == [[2, 2, 2, 3], [2, 2, 3], [2, 2, 3]]
    for changed in (more, fewer):
        core.write(changed, tmp_path / "plan.xlsx", overwrite=True)
        assert core.read_plan(tmp_path / "plan.xlsx") == changed
        assert not core.score(changed).violations


def test_a_leaver_leaves_nobody_alone_in_pairs(tmp_path):
    plan = core.solve(event_with(tmp_path, 10, rounds=4, size=2), effort="quick")
    fewer = core.replan(plan, after=1, leave=["Guest 3"])
    assert sizes_of(fewer)[1:] == [[2] * 4] * 3 and len(set(fewer.out[1:])) == 3
    assert any("--size 2-3" in line for line in fewer.event.warnings)


def test_pairs_that_were_saved_with_a_group_of_one_keep_their_seats(tmp_path):
    plan = core.solve(event_with(tmp_path, 9, sessions="3x5", size=2), effort="quick")
    core.write(plan, tmp_path / "plan.xlsx")

    def leave_only_the_size(workbook):
        for row in (2, 3, 4):
            workbook["Sessions"].cell(row, 4).value = None

    again = core.read_plan(edited(tmp_path / "plan.xlsx", leave_only_the_size))
    assert again.event.sessions[0].elastic and again.seats == plan.seats
    assert not core.score(again).violations


def test_a_range_under_size_survives_excel_and_rooms(tmp_path):
    day = [
        ["Session", "Size", "Rooms"],
        ["Typed", "2-3"],
        ["Dated", datetime.datetime(2026, 2, 3)],
        ["Housed", "2-3", "Oak, Elm, Ash"],
    ]
    event = core.read(xlsx(tmp_path / "day.xlsx", Roster=names(9), Sessions=day))
    assert [(one.groups, one.least_size, one.sizes[0]) for one in event.sessions] == [
        (4, 2, 3),
        (4, 2, 3),
        (3, 2, 3),
    ]
    [warning] = event.warnings
    assert "2026-02-03" in warning and "2-3" in warning


@pytest.mark.parametrize(
    ("words", "size"),
    [("in groups of 2-3", "2-3"), ("每组4至5人", "4-5"), ("groups of 4 - 2 rooms", "4")],
)
def test_a_pasted_agenda_keeps_a_range(words, size):
    [row, _] = PastedAgenda.read(f"9:00 Strategy, {words}\n10:00 Lunch").rows
    assert parse_sizes(row["Size"]) == parse_sizes(size)

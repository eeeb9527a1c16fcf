"""The Sessions and Rules sheets, and earlier plans."""

import datetime

import pytest

from boardmix import core
from boardmix.core import InputError, Rule
from support.files import ROWS, csv, xlsx

SESSIONS = [
    ["Session", "Groups", "Rooms"],
    *([name, 2, "Oak, Elm"] for name in ("Risk", "Pay", "Plan", "Audit", "Close")),
]
ROSTER = [*ROWS, ["Ash, Ann", "outside"], ["陈静", "outside"], ["Li", "outside"], ["Li", "outside"]]


def session(tmp_path, **cells):
    cells = {"Groups": 2} | cells
    return core.read(
        xlsx(tmp_path / "r.xlsx", Roster=ROWS, Sessions=[list(cells), list(cells.values())])
    ).sessions[0]


def rule(tmp_path, *cells):
    rules = [["Rule", "People", "Sessions", "Group"], [], list(cells)]
    return core.read(
        xlsx(tmp_path / "r.xlsx", Roster=ROSTER, Sessions=SESSIONS, Rules=rules)
    ).rules[0]


@pytest.mark.parametrize(
    ("typed", "hours"),
    [
        ("9:00", "9:00"),
        (9, "9:00"),
        ("2pm", "14:00"),
        ("2:30 P.M.", "14:30"),
        ("12am", "0:00"),
        ("12pm", "12:00"),
        ("14.40", "14:40"),
        (14.4, "14:40"),
        (9.05, "9:05"),
        ("0930", "9:30"),
        (datetime.time(10, 20), "10:20"),
        (datetime.datetime(2027, 5, 1, 15, 20), "15:20"),
        (0.375, "9:00"),
        ("下午2：00", "14:00"),
        ("上午9点半", "9:30"),
        ("9:00-9:45", "9:00–9:45"),
        ("2-3pm", "14:00–15:00"),
    ],
)
def test_times_as_people_type_them(tmp_path, typed, hours):
    assert session(tmp_path, Start=typed).hours == hours


@pytest.mark.parametrize(
    "typed", [90, "90 min", "1h30", "1.5 hours", "90分钟", datetime.time(1, 30)]
)
def test_durations(tmp_path, typed):
    assert session(tmp_path, Minutes=typed).minutes == 90


@pytest.mark.parametrize("typed", ["Bo Birch and Cy Cedar", "陈静和Bo Birch"])
def test_names_run_together_get_the_cure(tmp_path, typed):
    with pytest.raises(InputError, match="is several people"):
        rule(tmp_path, "apart", typed)


def test_rooms_and_hosts(tmp_path):
    read = session(tmp_path, Rooms="101、102", Hosts="Tamm, B.; Iwu, C.")
    assert (read.name, read.rooms, read.hosts) == (
        "Session 1",
        ("101", "102"),
        ("Tamm, B.", "Iwu, C."),
    )


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"Groups": "many"}, "whole number"),
        ({"Groups": None, "Sise": 3, "Session": "Pay"}, '"Sise" was ignored. Did you mean "Size"'),
        ({"Groups": 9}, "more than the 6 people"),
        ({"Start": "25:00"}, "like 9:00"),
        ({"Minutes": "long"}, "such as 30"),
        ({"Rooms": "A, B, C"}, "lists 3 for 2 groups"),
        ({"Hosts": "Zed, zed"}, "two groups at once"),
    ],
)
def test_a_bad_session_is_named_by_row(tmp_path, cells, message):
    with pytest.raises(InputError, match=f"sheet Sessions, row 2: .*{message}"):
        session(tmp_path, **cells)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["Apart ", "ann ash; Bo Birch、陈 静\nCy Cedar,"], Rule("apart", (0, 1, 7, 2))),
        (
            ["together", "Bo Birch, Ash,Ann, Li (2)", "1-3, 5"],
            Rule("together", (1, 6, 9), (0, 1, 2, 4)),
        ),
        (["固定", "陈静", "Pay，4", "elm"], Rule("fixed", (7,), (1, 3), "elm")),
        (["absent", "Ash, Ann", 2], Rule("absent", (6,), (1,))),
        (["rotate", None, "all"], Rule("rotate")),
    ],
)
def test_rules(tmp_path, cells, expected):
    assert rule(tmp_path, *cells) == expected


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["aprat", "Ann Ash, Bo Birch"], 'Did you mean "apart"'),
        (["apart", "Ann Ash, Bo Brich"], 'Did you mean "Bo Birch"'),
        (["apart", "Ann Ash, Li"], 'several people are called "Li"'),
        (["meet", "Ann Ash"], "at least 2 names"),
        (["absent", "Ann Ash", "4-6"], 'no session "4-6"'),
        (["absent", "Ann Ash", datetime.date(2027, 1, 3)], "into a date"),
        (["fixed", "Ann Ash"], "needs a group"),
        (["fixed", "Ann Ash", None, "Oka"], 'Did you mean "Oak"'),
    ],
)
def test_a_bad_rule_is_named_by_row(tmp_path, cells, message):
    with pytest.raises(InputError, match=f"sheet Rules, row 3: .*{message}"):
        rule(tmp_path, *cells)


def test_a_row_of_totals_is_no_session(tmp_path):
    rows = [["Session", "Minutes", "Groups"], ["Risk", 30, 2], ["Pay", 45, 3], ["Total", 75, 5]]
    event = core.read(xlsx(tmp_path / "r.xlsx", Roster=ROWS, Sessions=rows))
    assert len(event.sessions) == 2 and "Sessions, row 4 is a total" in event.warnings[0]


def test_the_sessions_option_overrides_the_sheet(tmp_path):
    event = core.read(
        xlsx(tmp_path / "r.xlsx", Roster=ROWS, Sessions=SESSIONS), sessions="2 X 3, 2"
    )
    assert [session.groups for session in event.sessions] == [3, 3, 2]
    assert "rooms and hosts" in event.warnings[0]


@pytest.mark.parametrize(
    ("today", "groups", "unmatched"),
    [
        ([["Name"], ["di"], ["Ann"], ["New"]], (1, 0, -1), ["New", "Bo, Cy"]),
        (
            [["Name", "ID"], ["Ann Married", 1], ["Cy", 3], ["Bo", 9]],
            (0, 1, -1),
            ["Bo", "Bo, Di", "Ann Married was Ann"],
        ),
        ([["Name", "ID"], ["Di", 1], ["Cy", 2], ["Bo", 3], ["Ann", 4]], (1, 1, 0, 0), []),
    ],
    ids=["by name", "by ID", "IDs that are only row numbers"],
)
def test_history_is_matched_and_says_who_was_not(tmp_path, today, groups, unmatched):
    rows = [["Name", "ID", "Session 1"], ["Ann", 1, 1], ["Bo", 2, 1], ["Cy", 3, 2], ["Di", 4, 2]]
    event = core.read(csv(tmp_path / "now.csv", today), history=[csv(tmp_path / "old.csv", rows)])
    assert event.history == (groups,)
    told = [warning for warning in event.warnings if "old.csv" in warning]
    assert [warning.rpartition(": ")[2][:-1] for warning in told] == unmatched


def test_a_plain_table_names_the_missing_and_the_doubled(tmp_path):
    rows = [
        ["Name", "Session 2", "Session 1"],
        ["Ann", "Oak", 1],
        ["Bo", "elm", "1/2"],
        ["Cy", "Elm", ""],
        ["Di", "absent", 2],
    ]
    plan = core.read_plan(csv(tmp_path / "plan.csv", rows))
    assert plan.seats == ((0, 0, -1, 1), (1, 0, 0, -1))
    assert list(map(str, core.score(plan).violations)) == [
        "Session 1: Bo is doubled, in group 1 and group 2.",
        "Session 1: Cy is missing.",
    ]


def test_a_plain_table_may_number_its_groups_from_0(tmp_path):
    rows = [["Name", "Session 1"], *zip("ABCD", "0101", strict=True)]
    assert core.read_plan(csv(tmp_path / "plan.csv", rows)).seats == ((0, 1, 0, 1),)


def test_a_hidden_rule_counts_with_a_warning(tmp_path):
    def hide(workbook):
        workbook["Rules"].row_dimensions[2].hidden = True

    rules = [["Rule", "People"], ["absent", "Ed Elm"]]
    event = core.read(xlsx(tmp_path / "r.xlsx", hide, Roster=ROWS, Rules=rules))
    assert len(event.rules) == 1 and "Rules, row 2: this hidden row" in event.warnings[0]

"""Choices in real files: the option, the warnings, the JSON and the saved workbook."""

import json
from pathlib import Path

import pytest

from boardmix import core
from support.files import cell_of, edited, xlsx

TOPICS = "Growth; Capital; Talent, pay and succession"
SESSIONS = [
    ("Session", "Groups", "Size", "Rooms", "Topics"),
    ("Tables", 3, 5, "Oak, Elm, Ash", TOPICS),
]
NAMES = ["Ada Arden", "Bo Birk", "Cy Colt", "Di Dunn", "Eli Eske", "Fay Frost", "Gus Gale"]


def roster_with(folder, sessions=SESSIONS, **columns):
    rows = [("Name", *columns), *zip(NAMES, *columns.values(), strict=True)]
    return xlsx(Path(folder, "roster.xlsx"), Roster=rows, Sessions=sessions)


def about_choices(event):
    return [warning for warning in event.warnings if "choice" in warning]


def test_choices_are_served_saved_checked_and_replanned(run, tmp_path):
    first = ["growth"] * 5 + ["Oak; Elm", "Capital"]
    roster = roster_with(tmp_path, First=first, Second=["Capital", *[""] * 6])
    options = "--choices", "first", "--choices", "Second"
    status, out, _ = run("solve", roster, *options, "--json", "-o", "plan.xlsx")
    solved = json.loads(out)
    assert status == 0 and solved["choices"] == {"by_rank": [6, 1], "unchosen": 0}
    assert [len(group["members"]) for group in solved["sessions"][0]["groups"]] == [5, 2, 0]

    status, out, errors = run("check", "plan.xlsx", "--json")
    assert (status, json.loads(out)) == (0, solved) and "choice" not in errors
    assert "second choice: 1" in run("check", "plan.xlsx")[1]
    assert (
        json.loads(run("check", "plan.xlsx", "--choices", "Second", "--json")[1])["choices"]
        != (solved["choices"])
    )
    status, out, _ = run("replan", "plan.xlsx", "--leave", "Bo Birk", "--json", "-o", "new.xlsx")
    assert status == 0 and json.loads(out)["choices"] == {"by_rank": [6], "unchosen": 0}
    assert core.read_plan("new.xlsx").event.choices == ("First", "Second")
    assert "choices" not in json.loads(run("solve", roster, "--json")[1])


def test_an_unknown_choice_is_reported_by_cell_with_the_nearest_topic(tmp_path):
    cells = ["Growth", "Capitol", "Talent, pay and succession", "Oak, Elm", "-", "Elm;Capitol", ""]
    event = core.read(roster_with(tmp_path, Pick=cells), choices="Pick")
    expected = (
        'The choice "Capitol" in cell B3 (Bo Birk), cell B7 (Fay Frost) is no topic or room of any '
        'session, so it is passed over. Did you mean "Capital"?'
    )
    assert about_choices(event) == [expected]

    saved = tmp_path / "plan.xlsx"
    core.write(core.solve(event), saved)
    [again] = about_choices(core.read_plan(saved).event)
    assert "cell " in again and "(Bo Birk)" in again and '"Capital"?' in again
    edited(saved, lambda book: setattr(cell_of(book["Roster"], "Pick"), "value", "Picks"))
    assert 'no longer has the column "Pick"' in about_choices(core.read_plan(saved).event)[0]


def test_choices_need_a_column_and_something_to_choose(tmp_path):
    roster = roster_with(tmp_path, [("Session", "Groups"), ("Tables", 2)], Pick=["Art"] * 7)
    with pytest.raises(core.InputError, match=r'no column "Pik"\. Did you mean "Pick"'):
        core.read(roster, choices="Pik")
    event = core.read(roster, choices="Pick")
    assert "no session has topics or rooms" in about_choices(event)[0]
    assert core.score(core.solve(event)).choices.by_rank == ()


MIXED = ["Growth", "Capital", "Growth", "Capital", "Growth", "", "Growth"]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Choice 1", ["Art", "Code"] * 3 + [""]),
        ("2nd preference", MIXED),
        ("第一志愿", MIXED),
        ("Which table would you like?", MIXED),
        ("Please rank the topics", ["Growth;Capital;"] * 7),
        ("Workshop", ["Oak", "Elm", "Ash", "Oak", "Elm", "Ahs", ""]),
    ],
)
def test_a_column_that_looks_like_choices_is_only_warned_of(tmp_path, heading, cells):
    event = core.read(roster_with(tmp_path, **{heading: cells}))
    [warning] = about_choices(event)
    assert event.choices == () and f'--choices "{heading}"' in warning
    assert not any(
        "looks" in line for line in core.read(tmp_path / "roster.xlsx", choices=heading).warnings
    )


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Meal choice", ["Fish", "Beef"] * 3 + ["Fish"]),
        ("Menu choice 1", ["Soup", "Salad"] * 3 + [""]),
        ("Dietary preference", ["Vegan", "None"] * 3 + [""]),
        ("Preferred name", ["Ada", "Bo", "Ash", "Di", "Eli", "Fay", "Gus"]),
        ("Choice 3", [""] * 7),
        ("Department", MIXED),
        ("Committee", MIXED),
        ("所在部门", MIXED),
        ("Notes", ["Growth", "Late", "Needs a ramp", "Capital", "Leaves at 3", "", ""]),
        ("Firm", ["Capital"] * 7),
        ("Grade", list("ABCABCA")),
        ("Floor", list("1231231")),
    ],
)
def test_columns_that_only_resemble_choices_get_no_warning(tmp_path, heading, cells):
    day = [*SESSIONS, ("Second", 3, "", "A, B, C", ""), ("Third", 3, "", "1, 2, 3", "")]
    assert not about_choices(core.read(roster_with(tmp_path, day, **{heading: cells})))


def test_a_column_that_a_rule_or_the_balance_uses_gets_no_warning(tmp_path):
    assert not about_choices(core.read(roster_with(tmp_path, Pick=MIXED), balance="Pick"))

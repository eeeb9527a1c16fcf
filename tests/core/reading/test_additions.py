"""Sizes, balance, hosts, columns and wishes on the input sheets, and in a saved plan."""

from dataclasses import replace

import openpyxl
import pytest

from boardmix import core
from boardmix.core import InputError, Rule
from boardmix.core.rules.notices import with_notices
from support.events import drawn_plan, rich_event
from support.files import csv, edited, xlsx

NAMES = ["a=b", "Same Firm", "Samedi Roy", "Firm = Acme", *(f"Guest {x}" for x in "ABCDEFGH")]
ROSTER = [
    ["Name", "Type", "Firm", "Role", "单位"],
    *zip(
        NAMES,
        ["employee"] * 3 + ["outside"] * 9,
        ["Acme", "Globex", ""] * 4,
        [""] * 10 + ["Facilitator"] * 2,
        "甲乙" * 6,
        strict=True,
    ),
]
ACME, GLOBEX = ("Firm", "Acme"), ("Firm", "Globex")


def read(tmp_path, sheet, cells, **options):
    sheets = {"Roster": ROSTER, sheet: [list(cells), list(cells.values())]}
    return core.read(xlsx(tmp_path / "event.xlsx", **sheets), **options)


@pytest.mark.parametrize(
    ("cells", "sizes"),
    [
        ({"Size": 4}, (4, 4, 4)),
        ({"group size": "5 people"}, (5, 5, 5)),
        ({"Capacity": "6, 4, 4"}, (6, 4, 4)),
        ({"Sizes": "6；2x3"}, (6, 3, 3)),
        ({"Groups": 2, "Size": "max 4"}, (4, 4)),
        ({"Size": 4, "Rooms": "Oak, Elm"}, (4, 4)),
        ({"每组人数": "每组６人"}, (6, 6)),
        ({"組數": 2, "容量": "8、4"}, (8, 4)),
    ],
)
def test_sizes(tmp_path, cells, sizes):
    event = read(tmp_path, "Sessions", cells)
    assert (event.sessions[0].sizes, event.warnings) == (sizes, ())


@pytest.mark.parametrize(
    ("options", "groups", "sizes"),
    [
        ({"rounds": 5}, [2] * 5, ()),
        ({"rounds": 5, "size": 5}, [3] * 5, (5, 5, 5)),
        ({"rounds": 2, "size": "6,4,2"}, [3] * 2, (6, 4, 2)),
        ({"sessions": "5x2", "size": 4}, [2] * 5, (4, 4)),
        ({"size": 4}, [3] * 7, (4, 4, 4)),
    ],
)
def test_rounds_and_size(tmp_path, options, groups, sizes):
    day = core.read(xlsx(tmp_path / "event.xlsx", Roster=ROSTER), **options).sessions
    assert ([one.groups for one in day], {one.sizes for one in day}) == (groups, {sizes})


def test_a_size_follows_those_present(tmp_path):
    sheets = {
        "Sessions": [["Size"], [4], [4]],
        "Rules": [["Rule", "People", "Sessions"], ["absent", "Firm = Globex", 2]],
    }
    day = core.read(xlsx(tmp_path / "event.xlsx", Roster=ROSTER, **sheets)).sessions
    assert [one.groups for one in day] == [3, 2]


def test_hosts_by_value_and_balance_in_one_session(tmp_path):
    cells = {"Groups": 2, "Hosts": "role=facilitator", "均衡": "firm，单位"}
    session = read(tmp_path, "Sessions", cells).sessions[0]
    assert (session.hosts, session.balance) == (("Guest G", "Guest H"), ("Firm", "单位"))


@pytest.mark.parametrize(
    ("cells", "rule"),
    [
        ({"People": "firm=Acme"}, Rule("apart", where=(ACME,))),
        ({"People": "Firm: Acme, Globex"}, Rule("apart", where=(ACME, GLOBEX))),
        ({"People": "Type = internal"}, Rule("apart", where=(("Type", "employee"),))),
        ({"People": "same Role"}, Rule("apart", same="Role")),
        ({"People": "同一单位"}, Rule("apart", same="单位")),
        ({"People": "单位相同的人"}, Rule("apart", same="单位")),
        (
            {"People": "单位＝甲", "优先级": "尽量"},
            Rule("apart", where=(("单位", "甲"),), wish=True),
        ),
        ({"People": "a=b, Same Firm, Firm = Acme, Samedi Roy"}, Rule("apart", (0, 1, 3, 2))),
        ({"People": "a=b", "With": "Firm = Globex"}, Rule("apart", (0,), others_where=(GLOBEX,))),
        (
            {"People": "a=b", "另一方": "Guest A", "Priority": "Must"},
            Rule("apart", (0,), others=(4,)),
        ),
        ({"Rule": "Never-Alone", "People": "Firm=Acme"}, Rule("never alone", where=(ACME,))),
    ],
)
def test_rules(tmp_path, cells, rule):
    event = read(tmp_path, "Rules", {"Rule": "apart"} | cells)
    assert event.rules == (rule,)
    for language in ("en", "zh"):
        plan = drawn_plan(replace(event, language=language, sessions=event.sessions[:1]))
        core.write(plan, tmp_path / f"{language}.xlsx")
        assert core.read_plan(tmp_path / f"{language}.xlsx") == plan


@pytest.mark.parametrize(
    ("sheet", "cells", "message"),
    [
        ("Rules", {"People": "Frim = Acme"}, 'no column "Frim". Did you mean "Firm".*cell B2'),
        ("Rules", {"People": "Firm = Acne"}, 'nobody has "Acne".*Did you mean "Acme"'),
        ("Rules", {"People": "same Rol"}, 'Did you mean "Role"'),
        ("Rules", {"People": "Firm != Acme"}, "Name each value"),
        ("Rules", {"People": "same Role", "Priority": "wsh"}, 'Did you mean "wish".*cell C2'),
        ("Rules", {"Rule": "together", "People": "a=b", "With": "Guest A"}, "no second list"),
        ("Sessions", {"Groups": 2, "Size": "4, 4, 4"}, "3 sizes for 2 groups.*cell B2"),
        ("Sessions", {"Size": "small"}, "Cannot read the size"),
        ("Sessions", {"Groups": 2, "Balance": "Frim"}, 'Did you mean "Firm"'),
        ("Sessions", {"Groups": 2, "Hosts": "Role = Facilitater"}, 'Did you mean "Facilitator"'),
    ],
)
def test_a_slip_gets_its_cell_and_the_nearest_match(tmp_path, sheet, cells, message):
    with pytest.raises(InputError, match=f"sheet {sheet}, row 2: .*{message}"):
        read(tmp_path, sheet, {"Rule": "apart"} | cells if sheet == "Rules" else cells)


@pytest.mark.parametrize("seed", range(16))
def test_every_addition_is_saved_and_read_back(tmp_path, seed):
    event = replace(rich_event(seed), language=("en", "zh")[seed % 2], title="Spring = 春")
    plan = drawn_plan(event)
    core.write(plan, tmp_path / "plan.xlsx")
    again = core.read_plan(tmp_path / "plan.xlsx")
    idle = with_notices(event).warnings
    assert (again, again.event.warnings, again.event.extras) == (plan, idle, event.extras)


def test_a_rule_outlives_the_last_person_whom_it_bound(tmp_path):
    def leave(book):
        book["Roster"]["D12"] = book["Roster"]["D13"] = None

    event = read(tmp_path, "Rules", {"Rule": "apart", "People": "Role = Facilitator"})
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    assert core.read_plan(edited(tmp_path / "plan.xlsx", leave)).event.rules == event.rules


def test_who_takes_part_is_saved(tmp_path):
    rows = [["Name", "Title", "Site", "Status"]]
    for at, title in enumerate(["Chairman", "Director", "CEO", "Director", "Director", "Director"]):
        rows.append(
            [f"Guest {'ABCDEF'[at]}", title, "xy"[at > 4], ("Accepted", "Declined")[at == 3]]
        )
    options = {"employee": "Chairman", "only": "Site=x", "keep_all": True, "sessions": "1x2"}
    event = core.read(csv(tmp_path / "roster.csv", rows), **options)
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    for again in (core.read_plan(tmp_path / "plan.xlsx").event, core.read(tmp_path / "plan.xlsx")):
        assert (again, len(again.people), again.employee_titles) == (event, 5, ("Chairman",))


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_template_has_every_column_and_keeps_lists_as_text(tmp_path, language):
    core.write_template(tmp_path / "template.xlsx", lang=language)
    _, _, sessions, rules = openpyxl.load_workbook(tmp_path / "template.xlsx").worksheets
    assert (sessions.max_column, rules.max_column) == (9, 6)
    for sheet, column in ((sessions, "E"), (sessions, "F"), (rules, "D")):
        assert sheet.column_dimensions[column].number_format == "@"
        assert sheet[f"{column}2"].number_format == "@"
    assert core.read(tmp_path / "template.xlsx").warnings == ()

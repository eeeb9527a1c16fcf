import csv
import datetime
from dataclasses import replace

import openpyxl
import pytest

from boardmix.core import Event, InputError, Person, Plan, Rule, SaveError, Session
from boardmix.core.writing.exporting import export_files
from support.events import plan_of
from support.files import through_libreoffice

PEOPLE = (
    Person("陈静", "employee", ("boss@example.org", "chen@example.org")),
    Person("=1+1", "outside", ("boss@example.org", "Sum <sum@example.org>")),
    Person("Ash, Ann", "outside", ("boss@example.org", "n/a")),
    Person("Bo", "outside", ("boss@example.org", "bo@example.org")),
    Person("Cy", "outside", ("boss@example.org", "cy@example.org")),
    Person("Di", "outside", ("boss@example.org", "di@example.org")),
)
DAY = (
    Session("Risk: a/b", 2, datetime.time(9), 30, ("Art", "Art"), ("Di", "Guest"), (2, 2)),
    Session("Plans", 2, rooms=("橡树厅", "Elm")),
)
EVENT = Event(PEOPLE, DAY, (Rule("absent", (3,), (1,)),), ("Manager's e-mail", "Email"))
PLAN = plan_of(EVENT, "0011--", "101-01")


def rows_of(path, encoding="utf-8"):
    with path.open(encoding=encoding, newline="") as file:
        return [",".join(row) for row in csv.reader(file)]


def test_the_long_file_has_a_row_for_each_person_and_session(tmp_path):
    assert export_files(PLAN, csv=tmp_path / "day.csv").warnings == ()
    rows = rows_of(tmp_path / "day.csv")
    assert len(rows) == 1 + 6 * 2
    assert rows[:2] == [
        "\ufeffName,Type,Session,Start,End,Group,Room,Host,Status,Email",
        "陈静,employee,Risk: a/b,9:00,9:30,1,Art,Di,seated,chen@example.org",
    ]
    assert rows[8:10] == [
        "Bo,outside,Plans,,,,,,absent,bo@example.org",
        "Cy,outside,Risk: a/b,9:00,9:30,,,,sitting out,cy@example.org",
    ]
    assert rows[11] == "Di,outside,Risk: a/b,9:00,9:30,1,Art,Di,host,di@example.org"


def test_a_spreadsheet_runs_no_name(tmp_path):
    export_files(PLAN, csv=tmp_path / "day.csv")
    sheet = openpyxl.load_workbook(through_libreoffice(tmp_path / "day.csv", "xlsx")).active
    assert sheet["A4"].data_type == "s" and sheet["A4"].value.endswith("=1+1")


def test_zoom_gets_a_file_a_session_and_no_two_rooms_alike(tmp_path):
    exported = export_files(PLAN, zoom=tmp_path / "zoom")
    assert [path.name for path in exported.files] == ["1-Risk-a-b.csv", "2-Plans.csv"]
    assert rows_of(exported.files[0]) == [
        "Pre-assign Room Name,Email Address",
        "Group 1 Art,chen@example.org",
        "Group 1 Art,sum@example.org",
        "Group 1 Art,di@example.org",
        "Group 2 Art,bo@example.org",
    ]
    assert rows_of(exported.files[1])[1] == "橡树厅,sum@example.org"
    (warning,) = exported.warnings
    assert "No e-mail address for Ash, Ann" in warning


def test_a_shared_address_and_a_lost_seat_are_named(tmp_path):
    people = (*PEOPLE[:5], Person("Di", "outside", ("", "CY@example.org")))
    plan = plan_of(replace(EVENT, people=people), "0011--", "-01-01")
    warnings = "\n".join(export_files(plan, zoom=tmp_path).warnings)
    assert "Plans: the plan has no seat for 陈静" in warnings
    assert "Cy, Di share the address cy@example.org" in warnings


@pytest.mark.parametrize(
    ("people", "groups", "limits"),
    [(1_000, 100, []), (202, 101, ["100 rooms"]), (1_001, 2, ["1,000 people"])],
)
def test_zooms_limits_are_named(tmp_path, people, groups, limits):
    roster = tuple(Person(f"p{at}@example.org") for at in range(people))
    plan = Plan(
        Event(roster, (Session("Day", groups),)), (tuple(at % groups for at in range(people)),)
    )
    warnings = export_files(plan, zoom=tmp_path).warnings
    assert len(warnings) == len(limits)
    assert all(f"at most {limit}" in text for limit, text in zip(limits, warnings, strict=True))


def test_a_refusal_writes_nothing(tmp_path):
    plain = Event((Person("A"), Person("B")), (Session("Day", 1),))
    with pytest.raises(InputError, match="column headed Email"):
        export_files(plan_of(plain, "00"), zoom=tmp_path / "zoom")
    (old := tmp_path / "2-Plans.csv").write_text("old")
    with pytest.raises(SaveError, match="already exists"):
        export_files(PLAN, zoom=tmp_path)
    with pytest.raises(SaveError, match="is an input"):
        export_files(PLAN, csv=old, overwrite=True, inputs=[old])
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"

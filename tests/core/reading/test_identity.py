"""People are found in one way everywhere, and columns keep their roles."""

import pytest

from boardmix import core
from boardmix.core.model.directory import Directory, Match
from support.files import xlsx

ROSTER = [
    ["Name", "ID", "Assistant email", "Work email", "Level"],
    ["Ada Arden", "1", "pa1@x.org", "ada@x.org", "1"],
    ["Birk, Bo", "2", "pa2@x.org", "bo@x.org", "1"],
    ["Li Wei", "3", "pa3@x.org", "", "2"],
    ["Wei Li", "4", "pa4@x.org", "wei@x.org", "3"],
]


def read(tmp_path, **sheets):
    return core.read(xlsx(tmp_path / "r.xlsx", Roster=ROSTER, **sheets), sessions="1x2")


@pytest.mark.parametrize(
    ("text", "options", "found"),
    [
        (" ada  ARDEN", {}, Match(0, "name")),
        ("Ada Arden", {"code": "2"}, Match(1, "id")),
        ("3", {}, Match(2, "id")),
        ("Arden,Ada", {}, Match(0, "reordered")),
        ("Bo Birk", {}, Match(1, "reordered")),
        ("Li, Wei", {}, Match(3, "reordered")),
        ("B. <BO@x.org>", {}, Match(1, "mail")),
        ("ada@x.org, bo@x.org", {}, None),
        ("pa1@x.org", {}, None),
        ("Arden Ada", {}, None),
        ("Ada Ardn", {}, None),
        ("Ada Ardn", {"near": [0, 1]}, Match(0, "near")),
        ("Ada Ardn", {"near": [1]}, None),
        ("", {}, None),
    ],
)
def test_a_person_is_found_by_the_surest_evidence(tmp_path, text, options, found):
    assert Directory.of(read(tmp_path)).match(text, **options) == found


def test_two_people_in_a_list_are_not_one_name_turned_round():
    people = [core.Person(name) for name in ("Ada Arden", "Arden", "Ada")]
    assert Directory(people).match("Arden, Ada") is None


def test_rules_find_people_in_the_same_way(tmp_path):
    rules = [["Rule", "People"], ["apart", "Arden, Ada; wei@x.org"], ["apart", "Level = 3, 2"]]
    named, chosen = read(tmp_path, Rules=rules).rules
    assert named.people == (0, 3)
    assert (chosen.people, chosen.where) == ((), (("Level", "3"), ("Level", "2")))


def test_roles_reach_the_event_and_survive_a_saved_workbook(tmp_path):
    event = read(tmp_path)
    core.write(core.Plan(event, ((0, 1, 0, 1),)), tmp_path / "plan.xlsx")
    for one in (event, core.read_plan(tmp_path / "plan.xlsx").event):
        assert one.roles == {"ID": "id", "Assistant email": "other mail", "Work email": "mail"}
        assert one.addresses == ("ada@x.org", "bo@x.org", "", "wei@x.org")

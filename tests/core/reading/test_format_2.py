"""The fixtures were saved by this release, and every later one must open them whole."""

import datetime

import pytest

from boardmix import core
from boardmix.core import Event, Locks, Person, Plan, Rule, Session, Settings
from boardmix.core.model.chain import FormerMember, PlanChain
from boardmix.core.model.extras import Additions, Extras, OwnSheet
from support.files import FIXTURES

NAMES = (
    "Ada Ard|Bo Birk|陈静|a=b|Same Firm|Ash, Ann|Gil Gray|Hal Hoy|Ida Ives|Jo Jay|Kit Key|Lu Lee"
)


def pinned(language):
    """It uses all that format 2 added. The names are invented."""
    people = tuple(
        Person(
            name,
            ("employee", "outside")[at > 2],
            (("Acme", "Globex", "Initech", "")[at % 4], "FM"[at % 3 > 0], str(10 + at), f"{at:03}"),
        )
        for at, name in enumerate(NAMES.split("|"))
    )
    nine, rooms = datetime.time(9), ("Art", "Art", "Code")
    sessions = (
        Session("Welcome", 3, nine, 30, rooms, ("Lu Lee", "Zed", ""), (5, 4, 3)),
        Session("Pairs", 3, datetime.time(10), sizes=(4, 4, 4), elastic=True, balance=("Gender",)),
        Session("晚宴", 2, sizes=(4, 4)),
    )
    rules = (
        Rule("apart", sessions=(0, 1), same="Firm", wish=True),
        Rule("meet", (3,), where=(("Type", "employee"),), others=(4,)),
        Rule("apart", (5,), others_where=(("Firm", "Initech"),)),
        Rule("never alone", sessions=(2,), where=(("Gender", "F"),)),
        Rule("absent", (10,), (2,)),
        Rule("rotate", (0, 1), (0, 1), "number"),
    )
    event = Event(
        people,
        sessions,
        rules,
        ("Firm", "Gender", "Handicap", "ID"),
        ("Firm",),
        (tuple(at % 3 for at in range(12)), tuple(at // 4 - 1 for at in range(12))),
        language,
        average=("Handicap",),
        title="Spring retreat 春季",
        employee_titles=("Chairman",),
        chain=PlanChain(
            "0123456789abcdef", ("fedcba9876543210", ""), (FormerMember("Max Moe", "099", (1, 0)),)
        ),
        extras=Extras(
            (OwnSheet("Budget", ((1, 1, "Lunch"), (1, 2, "120.5"))),),
            {
                "Sessions": Additions(
                    ("Day one",),
                    ("Bring",),
                    (("Welcome", ("pens",)), ("Pairs", ("",)), ("晚宴", ("wine",))),
                )
            },
            {"Overview": ((2, 12, "Draft"),)},
            (("Pairs", ((4, 12, "Coffee after"),)),),
        ),
    )
    seats = (
        (0, 1, 2, 0, 0, 1, 0, 1, 2, 0, 1, -1),
        (1, 2, 0, 1, 2, 1, 2, 0, 0, 2, 0, 1),
        (0, 1, -1, 0, 1, -1, 1, 0, -1, 1, -1, 0),
    )
    settings = Settings("even", 0.25, 3, 11, "deep", 2.5)
    return Plan(event, seats, settings, 1, 2, True, locks=Locks(["陈静", "a=b"], [1]))


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_workbook_of_format_2_opens_whole(language):
    plan, expected = core.read_plan(FIXTURES / f"format-2-{language}.xlsx"), pinned(language)
    assert (plan, plan.out[2], plan.event.warnings) == (expected, (2, 5, 8), ())
    for unseen_by_equality in ("chain", "extras", "employee_titles"):
        assert getattr(plan.event, unseen_by_equality) == getattr(
            expected.event, unseen_by_equality
        )

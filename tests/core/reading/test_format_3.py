"""The fixtures were saved by release 3.0, and every later one must open them whole."""

import datetime

import pytest

from boardmix import core
from boardmix.core import Break, Event, Person, Plan, Rule, Session
from boardmix.core.model.chain import PlanChain
from support.files import FIXTURES

NAMES = "Sir Ada Ard|Bo Birk|陈静|Di Dunn|Ash, Ann|Gil Gray|Hal Hoy|Ida Ives|Jo Jay"
TOPICS = ("Growth", "Risk, and audit")


def pinned(language):
    """It uses all that format 3 added. The names are invented."""
    people = tuple(
        Person(name, ("employee", "outside")[at > 1], (TOPICS[at in (1, 7, 8)],))
        for at, name in enumerate(NAMES.split("|"))
    )
    sessions = (
        Session("Welcome", 1, datetime.time(8, 30), 25, ("Great Hall",), topics=("The year",)),
        Session("Strategy", 2, datetime.time(9), 50, ("Oak", "Elm"), sizes=(6, 6), topics=TOPICS),
        Session("散步", 4, sizes=(3, 3, 3, 3), elastic=True, least_size=2),
        Session("Close", 1),
    )
    event = Event(
        people,
        sessions,
        (Rule("apart", (0, 1)), Rule("absent", (8,), (3,))),
        ("Choice 1",),
        history=((0, 0, 1, 1, 2, 2, 3, 3, -1),),
        language=language,
        chain=PlanChain("0123456789abcdef", ("fedcba9876543210",), sat_out=((0, 8),)),
        breaks=(
            Break("Registration", 0),
            Break("Lunch", 2, datetime.time(12, 30), 75, "Terrace", "Buffet"),
            Break("Dinner", 4, datetime.time(19)),
        ),
        date="12 March 2027",
        venue="Lakeside 湖畔",
        choices=("Choice 1",),
        chair="Sir Ada Ard",
    )
    seats = (
        (0,) * 9,
        (0, 1, 0, 0, 0, 0, 0, 1, 1),
        (0, 1, 1, 2, 3, 2, 0, 3, 0),
        (0,) * 8 + (-1,),
    )
    return Plan(event, seats)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_workbook_of_format_3_opens_whole(language):
    plan, expected = core.read_plan(FIXTURES / f"format-3-{language}.xlsx"), pinned(language)
    assert (plan, plan.event.warnings) == (expected, ())
    assert plan.event.chain == expected.event.chain
    assert plan.event.edition.number == 1
    assert not core.score(plan).violations

"""Rules that cannot hold together, as the commands and the app tell of them."""

import json
from pathlib import Path

import openpyxl
import pytest

from boardmix import core
from support.driving import running
from support.files import text_of, xlsx

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy"]
DAY = "--sessions", "2x3", "--effort", "quick"
TEXT = (
    "No plan can keep all of Rules rows 3, 4 and 5. Row 3: Seat Ada in group 1 all day. "
    "Row 4: Seat Bo in group 2 all day. Row 5: Let Ada, Bo meet each other during the day. "
    "Make one of them a wish, or change it."
)


def with_rules(*rules):
    heading = "Rule", "People", "Group"
    xlsx(Path("in.xlsx"), Roster=[("Name",), *zip(NAMES)], Rules=[heading, *rules])
    return "in.xlsx"


@pytest.fixture
def tangle():
    fixed = ("fixed", "Ada", 1), ("fixed", "Bo", 2)
    return with_rules(("apart", "Cy, Di"), *fixed, ("meet", "Ada, Bo"))


def test_solve_check_and_replan_save_the_plan_and_name_the_conflict(run, tangle):
    status, out, _ = run("solve", tangle, *DAY, "-o", "plan.xlsx")
    assert status == 1 and TEXT in " ".join(out.split())
    assert "rows 3, 4 and 5" in text_of(openpyxl.load_workbook("plan.xlsx")["Statistics"])
    for command in (["check"], ["replan", "--leave", "Ivy", "-o", "new.xlsx"]):
        status, out, _ = run(*command, "plan.xlsx", "--json")
        document = json.loads(out)
        assert status == 1 and document["feasibility"] == "impossible"
        assert document["conflicts"] == [{"rows": [3, 4, 5], "text": TEXT}]
    assert "无法同时满足规则第3、4和5行" in run("check", "plan.xlsx", "--lang", "zh")[1]


def test_check_tells_a_slip_from_a_contradiction(run):
    event = core.read(with_rules(("apart", "Ada, Bo")), sessions="1x3")
    for name, seats in (("good", (0, 1, 2) * 3), ("slip", (0, 0, 0, 1, 1, 1, 2, 2, 2))):
        core.write(core.Plan(event, (seats,)), f"{name}.xlsx")
    good, slip = (json.loads(run("check", f"{n}.xlsx", "--json")[1]) for n in ("good", "slip"))
    assert good["conflicts"] == slip["conflicts"] == [] and "feasibility" not in good
    assert slip["feasibility"] == "possible"


async def test_the_app_offers_to_make_one_of_the_rules_a_wish(tangle):
    async with running(tangle, *DAY) as user:
        await user.see("The rules cannot all be kept", "Row 4: Seat Bo in group 2")
        await user.press("enter")
        await user.see("Which rule may give way?")
        assert "Keep Cy" not in user.text
        await user.press("down", "down", "enter")
        await user.see("1 wish missed", "Saved")
    saved = core.read_plan("in-groups.xlsx")
    assert [rule.wish for rule in saved.event.rules] == [False, False, False, True]
    assert not core.score(saved).violations


async def test_an_opened_plan_is_explained_on_request_and_the_cure_can_be_undone(run, tangle):
    run("solve", tangle, *DAY, "-o", "plan.xlsx")
    async with running("plan.xlsx") as user:
        await user.see("Press y to see whether")
        await user.press("y")
        await user.see("Make one a wish (w)")
        await user.press("escape")
        await user.see("rows 3, 4 and 5", "Press y to make one")
        await user.press("m")  # which finds the same conflict, and so does not ask again
        await user.see("could not be kept")
        await user.press("enter")
        await user.see("Press y to make one")
        await user.press("y")
        await user.see("Make one a wish (w)")
        await user.press("w")
        await user.see("Which rule may give way?")
        await user.press("enter")
        await user.see("Who must be told")
        assert user.plan.event.rules[1].wish and not core.score(user.plan).violations
        await user.press("enter")
        await user.see("wish")
        await user.press("u")
        await user.until(lambda: not user.plan.event.rules[1].wish)


async def test_rules_that_are_refused_at_once_get_the_same_offer():
    async with running(with_rules(("apart", "Ada, Bo"), ("together", "Ada, Bo")), *DAY) as user:
        await user.see("both apart and together")
        await user.press("w")
        await user.see("Which rule may give way?")
        await user.press("enter")
        await user.see("wishes missed", "Saved")
        await user.press("q")
        assert await user.exit_status() == 0

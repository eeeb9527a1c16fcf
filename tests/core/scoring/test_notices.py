"""What is said about rules that ask nothing, and what is not said about a broken plan."""

import json

import pytest
from openpyxl import load_workbook

from boardmix import core
from boardmix.core import Rule
from boardmix.core.editing import PlanEditor
from boardmix.core.rules.notices import with_notices
from boardmix.core.scoring.gaps import about_gap, measure_rows
from boardmix.tui.cli import main
from support import referee
from support.events import drawn_plan, event_of, plan_of, rich_event, table_of
from support.files import text_of, xlsx

COLUMNS = {"Rating": "123456", "Firm": "aabbc-", "Zone": "zzzzz-"}


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        ([Rule("together", same="Rating")], "the same Rating"),
        ([Rule("never alone", same="Rating", wish=True)], "the same Rating"),
        ([Rule("apart", (0, 2), same="Firm")], "the same Firm"),
        ([Rule("apart", where=(("Firm", "c"),))], "too few people"),
        ([Rule("meet", (4,), others_where=(("Firm", "c"),))], "too few people"),
        ([Rule("apart", (0, 1), (1,)), Rule("absent", (0,), (1,))], "absent"),
        ([Rule("rotate", sessions=(0,))], "two sessions"),
        ([Rule("together", same="Zone")], "all its people have the same Zone"),
        ([Rule("apart", (0, 1), (2,))], "only plenaries"),
        ([Rule("together", same="Firm"), Rule("fixed", (0,), group="1")], None),
        ([Rule("apart", (0, 1)), Rule("absent", (0,), (1, 2))], None),
        ([Rule("apart", (4,), others=(5,)), Rule("rotate"), Rule("absent", (1,), (2,))], None),
    ],
)
def test_a_rule_that_binds_nobody_gets_a_warning(rules, reason):
    warnings = with_notices(table_of("2,2,1", *rules, **COLUMNS)).warnings
    assert len(warnings) == bool(reason)
    assert all(line.startswith("Rules row 2 binds nobody") and reason in line for line in warnings)


def test_no_rule_that_a_seating_breaks_is_said_to_bind_nobody():
    idle = 0
    for seed in range(200):
        event = rich_event(seed, people=(6, 14), sessions=(1, 3))
        rows = {line.split()[2] for line in with_notices(event).warnings}
        for rule in (rule for rule in event.rules if str(event.row_of(rule)) in rows):
            idle += 1
            assert all(
                referee.keeps_rule(event, rule, drawn_plan(event, n).seats) for n in range(5)
            )
    assert idle > 10


def test_the_warning_is_read_saved_and_taken_back_with_its_rule(tmp_path):
    roster = [["Name", "Rating"], *([f"Player {n}", 1000 + 37 * n] for n in range(8))]
    rules = [["Rule", "People"], ["together", "same Rating"]]
    event = core.read(xlsx(tmp_path / "in.xlsx", Roster=roster, Rules=rules), rounds=1, size=4)
    [warning] = event.warnings
    assert "binds nobody" in warning and "Rating" in warning.text("zh")
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    plan = core.read_plan(tmp_path / "plan.xlsx")
    assert plan.event.warnings == (warning,)
    without = PlanEditor(plan).without_rule(0)
    assert not without.event.warnings
    assert PlanEditor(without).with_rule(None, event.rules[0]).event.warnings == (warning,)


def test_never_alone_keeps_the_quota_of_a_type_that_is_only_among_its_people():
    women = Rule("never alone", where=(("Sex", "F"),))
    event = table_of("4x3", women, Type="eee" + "o" * 12, Sex="F" * 6 + "M" * 9)
    plan = core.solve(event, effort="quick")
    assert all(sorted(row[:3]) == [0, 1, 2] for row in plan.seats)
    assert not core.score(plan).violations
    uneven = plan_of(event, *["112122000001122"] * 4)
    assert any('quota for "e"' in line for line in core.score(uneven).violations)


def test_a_broken_plan_shows_no_gap(tmp_path, capsys):
    for rules, is_shown in (((), True), ((Rule("apart", (0, 1)),), False)):
        plan = plan_of(event_of(6, 0, "2x3", *rules), "001122", "001122")
        score = core.score(plan)
        assert score.gap > 0
        assert any(about_gap(plan, score)) == is_shown
        assert any(gap is not None for *_, gap, _ in measure_rows(plan, score, [1])) == is_shown
        core.write(plan, path := tmp_path / f"{is_shown}.xlsx")
        assert ("Gap" in text_of(load_workbook(path)["Statistics"])) == is_shown
        main(["check", str(path)])
        summary = capsys.readouterr().out
        assert ("Gap" in summary) == ("%" in summary) == is_shown
        main(["check", str(path), "--json"])
        assert json.loads(capsys.readouterr().out)["gap"] == pytest.approx(score.gap, abs=1e-6)

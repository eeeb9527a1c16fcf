"""The command line: what it prints, saves and exits with."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from boardmix import core
from boardmix.tui import launch
from support.files import FIXTURES, ROWS, SAMPLES, cell_of, csv, edited, xlsx


def test_solving_saves_beside_the_roster_and_overwrites_nothing(run, roster):
    before = roster.read_bytes()
    status, out, _ = run("solve", roster, "--sessions", "2x2")
    assert status == 0 and "6 people: 2 employee, 4 outside, from roster.csv" in out
    assert "Bound" in out and "Gap" in out and f"Saved {roster.parent}" in out
    first = Path("roster-groups.xlsx").read_bytes()
    assert "roster-groups-2.xlsx" in run("solve", roster, "--sessions", "3x2")[1]
    assert Path("roster-groups.xlsx").read_bytes() == first and roster.read_bytes() == before
    assert len(core.read_plan("roster-groups-2.xlsx").seats) == 3


def test_json_is_repeatable_and_describes_the_saved_plan(run):
    solve = "solve", SAMPLES / "roster-zh.xlsx", "--effort", "quick", "--json", "-o", "plan.xlsx"
    _, text, errors = run(*solve, "--seed", 3)
    assert text == run(*solve, "--seed", 3)[1] == run("check", "plan.xlsx", "--json")[1]
    document, plan = json.loads(text), core.read_plan("plan.xlsx")
    assert document["people"][0] == {"name": "陈静", "type": "employee"} and "37 people" in errors
    groups = [[group["members"] for group in session["groups"]] for session in document["sessions"]]
    assert groups == [[list(members) for members in session] for session in plan.groups]
    assert document["bound"] == {"m": 6, "g": 3060, "f": 1227.6} and document["seed"] == 3
    assert document["f"] == round(0.6 * document["m"] + 0.4 * document["g"], 1)


def test_every_option_reaches_the_plan(run, poor_plan):
    rows = [("Name", "Site"), *((f"P{at}", "xy"[at % 2]) for at in range(9))]
    options = "--sessions 3,3 --goal even --weight 0.5 --max-meetings 1 --seed 4 --time 0.2"
    more = "--lang zh --balance site --history poor.xlsx -o out.xlsx"
    status, out, _ = run("solve", csv(Path("sites.csv"), rows), *options.split(), *more.split())
    plan = core.read_plan("out.xlsx")
    assert status == 0 and "随机分组" in out
    assert plan.settings == core.Settings("even", 0.5, 1, 4, time=0.2)
    assert (plan.event.language, plan.event.balance, len(plan.event.history)) == (
        "zh",
        ("Site",),
        2,
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve nowhere.xlsx", "nowhere.xlsx does not exist"),
        ("solve roster.csv --sessions 2x7", "7 groups but only 6 people"),
        ("solve roster.csv --weight 2", "--weight"),
        ("solve roster.csv --balance Site", 'no column "Site"'),
        ("solve roster.csv -o nowhere/plan.xlsx", "Make its folder first"),
        ("solve roster.csv -o plan.csv", "ends in .xlsx"),
        ("solve poor.xlsx -o poor.xlsx", "is an input"),
        ("solve roster.csv --history poor.xlsx -o poor.xlsx", "is an input"),
        ("check roster.csv", "is a roster, not a plan"),
        ("replan poor.xlsx --leave P10", "Did you mean"),
        ("replan poor.xlsx --after 2", "--after must be"),
        ("replan poor.xlsx -o poor.xlsx", "is an input"),
        ("template poor.xlsx", "already exists"),
    ],
)
def test_bad_input_gets_one_message_and_changes_no_file(run, roster, poor_plan, arguments, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, _, errors = run(*arguments.split())
    assert status == 2 and message in errors and errors.count("\n") == 1
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_contradictory_rules_exit_with_1(run):
    rules = [["Rule", "People"], ["apart", "Cy Cedar, Di Dale"], ["together", "Cy Cedar; Di Dale"]]
    status, _, errors = run("solve", xlsx(Path("in.xlsx"), Roster=ROWS, Rules=rules))
    assert status == 1 and "row 2 and row 3" in errors and not Path("in-groups.xlsx").exists()


def test_a_cap_that_is_not_reached_exits_with_1_and_keeps_the_plan(run):
    roster = csv(Path("in.csv"), [["Name"], *([f"P{at}"] for at in range(36))])
    status, out, _ = run(
        "solve", roster, *["--sessions", "4x6", "--max-meetings", "1", "--effort", "quick"]
    )
    assert status == 1 and "more than the cap of 1" in out
    assert core.score(core.read_plan("in-groups.xlsx")).violations


def test_check_scores_a_plain_table_and_sees_a_hand_edit(run, poor_plan):
    status, out, _ = run("check", FIXTURES / "published-plan.csv")
    assert status == 0 and "1806.8" in out
    edited(poor_plan, lambda book: setattr(cell_of(book["Session 2"], "P4"), "value", "[/]"))
    status, out, _ = run("check", poor_plan)
    assert (
        status == 1 and "Session 2: P4 is missing" in out and '"[/]" in group 2 is unknown' in out
    )


def test_replanning_lists_who_must_be_told(run, poor_plan):
    changes = "--after", 1, "--leave", "p4", "--join", "New Face=external"
    status, out, _ = run("replan", poor_plan, *changes)
    assert status == 0 and "Who must be told: 1\n  New Face: Session 2: group 2" in out
    document = json.loads(run("replan", "poor-replanned.xlsx", "--remix", "--json")[1])
    assert document["people"][-1] == {"name": "New Face", "type": "outside"}
    assert {change["session"] for change in document["changes"]} == {1}
    assert core.read_plan("poor-replanned-2.xlsx").seats[0] == (0, 1, 2) * 3 + (-1,)


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_template_solves(run, lang):
    assert run("template", "new.xlsx", "--lang", lang)[0] == 0
    status, _, errors = run("solve", "new.xlsx", "--effort", "quick")
    assert (status, errors) == (0, "") and core.read_plan("new-groups.xlsx").event.language == lang


def test_without_a_terminal_the_app_is_the_solve_command(run, roster):
    options = roster, "--sessions", "2x2", "-o", "plan.xlsx"
    assert run(*options, main=launch.main) == run("solve", *options)
    assert run(main=launch.main)[0] == 2


def test_interrupting_a_search_saves_the_best_so_far(run, monkeypatch):
    solve = core.solve

    def interrupted(event, progress, stop, **settings):
        def report(state):
            progress(state)
            if not state.compiling and not stop.is_set():
                signal.raise_signal(signal.SIGINT)

        return solve(event, progress=report, stop=stop, **settings)

    monkeypatch.setattr(core, "solve", interrupted)
    status, out, _ = run("solve", SAMPLES / "roster.xlsx", "--effort", "deep", "-o", "plan.xlsx")
    assert status == 0 and "stopped early" in out and core.read_plan("plan.xlsx").stopped


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_console_that_lacks_chinese_is_no_obstacle(options):
    program = "import sys; from boardmix.tui.cli import main; sys.exit(main())"
    finished = subprocess.run(
        [sys.executable, "-c", program, "check", FIXTURES / "format-1-zh.xlsx", *options],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert finished.returncode == 1 and b"Traceback" not in finished.stderr  # it breaks two rules
    assert ("第1组".encode() if options else b"\\u540d\\u5355") in finished.stdout
    assert (b"###" in finished.stdout) != bool(options)

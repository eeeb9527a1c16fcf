"""What programs rely on. A release may add to these lists, but never change or remove an entry."""

import dataclasses
import inspect
import json
import pickle
import subprocess
import sys
from dataclasses import fields

import pytest

from boardmix import core
from boardmix.tui import cli
from boardmix.tui.options import app_parser, command_parser
from support.events import event_of, plan_of
from support.files import FIXTURES, xlsx

HINTS = "sheet encoding name_column type_column yes_means"
FUNCTIONS = {
    "read": f"path * sessions balance history lang {HINTS} no_header",
    "read_plan": f"path * {HINTS}",
    "solve": "event * goal weight max_meetings seed effort time progress stop",
    "score": "plan",
    "replan": "plan * after leave join remix progress stop",
    "changes": "before after",
    "write": "plan path * overwrite",
    "write_template": "path * lang overwrite",
}
CLASSES = {
    "Person": "name type details",
    "Session": "name groups start minutes rooms hosts",
    "Rule": "kind people sessions group row",
    "Event": "people sessions rules columns balance history language understood warnings",
    "Settings": "goal weight max_meetings seed effort time",
    "Plan": "event seats settings held tolerance stopped misprints",
    "Score": "m g f histogram bound gap with_history optimal violations off_quota met",
    "Change": "name session old new",
    "Progress": "compiling fraction seconds_left temperature warmth acceptance current best bound "
    "never_met",
}
# Added since 1.0: keywords and options in any order, and fields after those above.
CHOOSING = "employee outside only keep_all"
LATER_FUNCTIONS = {
    "read": f"path * {CHOOSING} rounds size average title date venue like choices chair",
    "read_plan": f"path * {CHOOSING}",
    "explain": "plan * progress stop",
    "export": "plan * csv zoom overwrite handout pages since html",
    "would_lose": "plan path",
}
LATER_FIELDS = {
    "Session": "sizes elastic balance topics least_size",
    "Break": "name before start minutes room topic",
    "Rule": "where same others others_where wish",
    "Event": "average title employee_titles chain extras seated_hosts "
    "breaks date venue options choices chair edition employee_word",
    "Plan": "locks edits explanation",
    "Locks": "people sessions",
    "Score": "wishes_missed choices explanation",
    "Explanation": "finding conflicts",
    "Conflict": "rows sentences",
    "Progress": "stage stage_fraction",
}
ERRORS = {"BoardmixError", "InputError", "ConflictError", "SaveError"}

ALWAYS = "-h --help --version"
CHECK = (
    f"{ALWAYS} --json --goal --weight --max-meetings "
    "--sheet --encoding --name-column --type-column --yes-means"
)
SEARCH = f"{CHECK} -o --output --seed --effort --time"
SOLVE = f"{SEARCH} --sessions --balance --history --lang --no-header"
COMMANDS = {
    "solve": SOLVE,
    "check": CHECK,
    "replan": f"{SEARCH} --after --leave --join --remix",
    "template": f"{ALWAYS} --lang",
}
ROSTER = "--lang --employee --outside --only --keep-all"
EVENED = f"{ROSTER} --balance --average --choices"
HEADED = f"{EVENED} --title --date --venue --chair"
LATER_COMMANDS = {
    "solve": f"{HEADED} --rounds --size --like",
    "check": EVENED,
    "replan": HEADED,
    "export": f"{ALWAYS} {ROSTER} --handout --pages --since --html --csv --zoom "
    "--sheet --encoding --name-column --type-column --yes-means",
}
MIXING = ["histogram", "m", "g", "f", "bound", "gap"]


def test_the_python_api():
    assert set(core.__all__) >= {*FUNCTIONS, *CLASSES, *ERRORS, *LATER_FUNCTIONS, *LATER_FIELDS}
    for name, expected in (*FUNCTIONS.items(), *LATER_FUNCTIONS.items()):
        parameters = inspect.signature(getattr(core, name)).parameters.values()
        by_position = [p.name for p in parameters if p.kind is not p.KEYWORD_ONLY]
        by_keyword = [p.name for p in parameters if p.kind is p.KEYWORD_ONLY]
        positions, _, keywords = expected.partition(" * ")
        assert by_position == positions.split() and set(by_keyword) >= set(keywords.split())
    for name in CLASSES | LATER_FIELDS:
        released = [*CLASSES.get(name, "").split(), *LATER_FIELDS.get(name, "").split()]
        assert [field.name for field in fields(getattr(core, name))][: len(released)] == released
    assert all(issubclass(getattr(core, name), core.BoardmixError) for name in ERRORS)
    assert core.Settings() == core.Settings("balanced", 0.6, None, 0, "normal", None)


def test_a_plan_has_groups_and_its_violations_are_strings():
    plan = plan_of(event_of(4, 0, "1x2"), "010-")
    assert plan.groups == (((0, 2), (1,)),)
    assert json.dumps(core.score(plan).violations) == '["Session 1: P3 is missing."]'


def test_plans_and_scores_are_plain_values(tmp_path):
    core.write(plan_of(event_of(4, 0, "1x2"), "010-"), tmp_path / "plan.xlsx")
    plan = core.read_plan(tmp_path / "plan.xlsx")
    for value in (plan, core.score(plan)):
        assert len({value, pickle.loads(pickle.dumps(value))}) == 1
        assert (
            json.loads(json.dumps(dataclasses.asdict(value))).keys()
            == dataclasses.asdict(value).keys()
        )


def test_the_commands_options():
    def options(parser):
        return set(parser._option_string_actions)

    commands = command_parser()._subparsers._group_actions[0].choices
    for name, expected in (*COMMANDS.items(), *LATER_COMMANDS.items()):
        assert options(commands[name]) >= set(expected.split())
    assert options(app_parser()) >= set(SOLVE.split())
    assert options(app_parser()) >= set(LATER_COMMANDS["solve"].split())


def test_the_json_keys(capsys, tmp_path):
    arguments = ["replan", str(FIXTURES / "format-1-en.xlsx"), "--join", "New=outside", "--json"]
    cli.main([*arguments, "--effort", "quick", "-o", str(tmp_path / "new.xlsx")])
    document = json.loads(capsys.readouterr().out)
    assert set(document) >= {
        *("people", "sessions", *MIXING, "optimal", "violations", "seed", "goal", "off_quota"),
        *("with_history", "changes"),
    }
    assert list(document["people"][0]) == ["name", "type"]
    assert list(document["sessions"][0]) == ["name", "groups"]
    assert list(document["sessions"][0]["groups"][0]) == ["name", "members", "room", "host"]
    assert list(document["bound"]) == ["m", "g", "f"]
    assert list(document["with_history"]) == MIXING
    assert list(document["changes"][0]) == ["name", "session", "old", "new"]


def test_the_json_keys_of_a_whole_day(capsys, tmp_path):
    roster = [["Name", "Choice"], *([name, "Risk"] for name in ("Ada", "Bo", "Cy", "Di", "Eli"))]
    day = [
        ["Session", "Groups", "Size", "Rooms", "Topics"],
        ["Welcome", "all", "", "", ""],
        ["Lunch", "break", "", "Terrace", "Menu"],
        ["Talks", 2, 2, "", "Risk; Growth"],
    ]
    xlsx(tmp_path / "day.xlsx", Roster=roster, Sessions=day)
    options = ["--choices", "Choice", "--date", "1 May", "--venue", "Oslo", "--effort", "quick"]
    cli.main(["solve", str(tmp_path / "day.xlsx"), *options, "--json"])
    document = json.loads(capsys.readouterr().out)
    welcome, talks = document["sessions"]
    assert (document["date"], document["venue"], welcome["plenary"]) == ("1 May", "Oslo", True)
    assert document["breaks"] == [
        {"name": "Lunch", "before": 1, "room": "Terrace", "topic": "Menu"}
    ]
    assert talks["groups"][0]["topic"] == "Risk" and len(talks["out"]) == 1
    assert list(document["choices"]) == ["by_rank", "unchosen"]
    assert document["conflicts"] == document["wishes_missed"] == []


@pytest.mark.parametrize(
    ("program", "unwanted"),
    [
        ("boardmix.tui.cli", {"numpy", "numba", "openpyxl", "rich", "textual"}),
        ("boardmix.tui.app", {"numba", "openpyxl"}),
    ],
)
def test_help_and_the_first_screen_wait_for_no_library_they_can_do_without(program, unwanted):
    code = f"import sys, {program}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert program in loaded and not unwanted.intersection(loaded)

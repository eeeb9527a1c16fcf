"""A real day: plenaries, breaks and topics, as read, saved, edited and used again."""

import shutil
from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import InputError
from support.events import drawn_plan
from support.files import FIXTURES, SAMPLES, cell_of, edited, xlsx

NAMES = [
    f"{first} {last}" for first in ("Ann", "Bo", "Cy") for last in ("Ash", "Elm", "Fir", "Oak")
]
ROSTER = [
    ["Name", "Type", "Firm"],
    *([name, "outside", "AB"[at % 2]] for at, name in enumerate(NAMES)),
]
HEADINGS = ["Session", "Start", "Minutes", "Groups", "Rooms", "Topics"]
DAY = [
    ["Welcome", "8:30", 25, "all", "Great Hall, east wing", None],
    ["Strategy", "9:00", 50, 3, "Oak, Elm, Ash", "Growth; Capital, debt; Talent"],
    ["Lunch", "12:30", 75, "break", "Terrace", None],
    ["Risk", "14:00", 50, 2, None, "What could go wrong?"],
    ["Close", "16:00", 20, "plenary", None, None],
    ["Dinner", "19:00", None, 0, None, None],
]
RULES = [["Rule", "People", "Sessions"], ["apart", "Ann Ash, Bo Ash"], ["absent", "Cy Oak", 4]]


def day_file(folder, day=DAY, rules=RULES, roster=ROSTER):
    return xlsx(folder / "day.xlsx", Roster=roster, Sessions=[HEADINGS, *day], Rules=rules)


def agenda(event):
    return [event.sessions[at].name if isinstance(at, int) else at.name for at in event.agenda]


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    file = day_file(tmp_path_factory.mktemp("day"))
    event = core.read(file, date="3 May", venue="Lakeside", balance=["Firm"])
    return core.solve(event, effort="quick", goal="even")


@pytest.fixture
def saved(plan, tmp_path):
    core.write(plan, tmp_path / "plan.xlsx")
    return tmp_path / "plan.xlsx"


def test_a_day_is_read(plan):
    event = plan.event
    assert agenda(event) == [row[0] for row in DAY] and event.warnings == ()
    assert event.discussions == (1, 2)
    assert event.sessions[0].rooms == ("Great Hall, east wing",)
    assert event.sessions[1].topics == ("Growth", "Capital, debt", "Talent")
    assert event.sessions[2].topics == ("What could go wrong?",)
    assert (event.breaks[0].room, event.breaks[0].hours) == ("Terrace", "12:30–13:45")


@pytest.mark.parametrize("word", ["all", "Plenary", "全体", 1, "break", "休息", 0, "-", None])
def test_the_words_under_groups(tmp_path, word):
    event = core.read(day_file(tmp_path, [DAY[1], ["X", None, None, word]], RULES[:1]))
    is_break = word in ("break", "休息", 0, "-", None)
    assert len(event.breaks) == is_break and (is_break or event.is_plenary(1))
    assert len(event.warnings) == (word is None)


def test_topics_that_do_not_fit_are_one_text_and_never_an_error(tmp_path):
    event = core.read(day_file(tmp_path, [["X", None, None, 3, None, "Pay; Risk"]], RULES[:1]))
    assert event.sessions[0].topics == ("Pay; Risk",) and "2 for 3 groups" in event.warnings[0]


@pytest.mark.parametrize(
    "options", [{"rounds": 4}, {"rounds": 1}, {"size": 3}, {"sessions": "3x4"}]
)
def test_the_options_pass_over_plenaries_and_breaks(tmp_path, options):
    whole = core.read(day_file(tmp_path), **options)
    bare = core.read(day_file(tmp_path, [DAY[1], DAY[3]], RULES[:2]), **options)
    assert whole.without_plenaries.sessions == bare.sessions
    assert agenda(whole)[0] == "Welcome" and agenda(whole)[-2:] == ["Close", "Dinner"]
    assert whole.rules[1].sessions == (len(whole.sessions) - 1,)


def test_a_rule_for_a_dropped_discussion_does_not_pass_to_the_plenary(tmp_path):
    with pytest.raises(InputError, match="Rules row 2"):
        core.read(day_file(tmp_path, rules=[RULES[0], ["absent", "Cy Oak", 3]]), rounds=1)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_day_is_saved_whole(plan, tmp_path, language):
    plan = replace(plan, event=replace(plan.event, language=language))
    core.write(plan, tmp_path / "plan.xlsx")
    again = core.read_plan(tmp_path / "plan.xlsx")
    assert again == plan and again.event.warnings == ()
    assert not any(added.headings for added in again.event.extras.tables.values())


def test_a_plenary_and_a_break_can_be_added_to_a_plan_half_held(plan, tmp_path):
    def add(workbook):
        workbook["Sessions"].insert_rows(3, 2)
        for row, (name, word) in enumerate([("Address", "all"), ("Coffee", "break")], 3):
            workbook["Sessions"].cell(row, 1, name)
            workbook["Sessions"].cell(row, 4, word)

    core.write(replace(plan, held=2), tmp_path / "plan.xlsx")
    again = core.read_plan(edited(tmp_path / "plan.xlsx", add))
    assert agenda(again.event)[:4] == ["Welcome", "Address", "Coffee", "Strategy"]
    assert again.held == 3 and again.event.rules[1].sessions == (4,)
    assert core.score(again) == core.score(plan)


def test_a_renamed_plenary_keeps_its_rules(plan, saved):
    def rename(workbook):
        cell_of(workbook["Sessions"], "16:00").value = "16:30"
        cell_of(workbook["Sessions"], "Close").value = "Farewell"

    again = core.read_plan(edited(saved, rename))
    assert again.seats == plan.seats and again.event.rules == plan.event.rules


def test_a_discussion_that_becomes_a_plenary_seats_everyone(saved):
    def change(workbook):
        workbook["Sessions"].cell(cell_of(workbook["Sessions"], "Risk").row, 4, "all")

    assert set(core.read_plan(edited(saved, change)).seats[2]) == {0}


def test_a_plenary_is_not_part_of_the_history(plan, saved, tmp_path):
    assert core.read(day_file(tmp_path), history=[saved]).history == plan.seats[1:3]


def test_a_plain_table_needs_no_column_for_a_plenary(tmp_path):
    table = [["Name", "Session 1", "Session 2"]]
    table += [[name, 1 + at % 3, 1 + at % 2] for at, name in enumerate(NAMES)]
    found = core.read_plan(day_file(tmp_path, roster=table))
    assert agenda(found.event) == [row[0] for row in DAY] and found.seats[3] == (0,) * 11 + (-1,)


def test_like_takes_the_day_the_options_and_the_rules(plan, saved, tmp_path):
    event = core.read(xlsx(tmp_path / "new.xlsx", Roster=[ROSTER[0], *ROSTER[:0:-1]]), like=saved)
    assert (event.sessions, event.breaks) == (plan.event.sessions, plan.event.breaks)
    assert (event.balance, event.venue, event.date) == (("Firm",), "Lakeside", "")
    assert event.rules == (core.Rule("apart", (11, 7)),) and event.history == event.warnings == ()
    assert core.solve(event, seed=3).settings == replace(plan.settings, seed=3)


@pytest.mark.parametrize(
    ("people", "left", "told"),
    [
        ("Ann Ash, Bo Ash, Cy Ash", 1, "loses Ann Ash"),
        ("Ann Ash, Bo Ash", 0, "is dropped"),
        ("same Firm", 0, "lacks Firm"),
        ("Firm = A", 0, "lacks Firm = A"),
    ],
)
def test_like_never_widens_a_rule_to_everyone(plan, tmp_path, people, left, told):
    event = core.read(day_file(tmp_path, rules=[RULES[0], ["together", people]]))
    core.write(replace(plan, event=event), tmp_path / "old.xlsx")
    today = xlsx(tmp_path / "new.xlsx", Roster=[row[:2] for row in (ROSTER[0], *ROSTER[2:])])
    event = core.read(today, like=tmp_path / "old.xlsx")
    assert len(event.rules) == left and told in event.warnings[0]


def test_like_takes_the_job_titles_that_were_called_employees(tmp_path):
    rows = [["Name", "Title"], *([name, "Director"] for name in NAMES[2:])]
    rows += [[NAMES[0], "Chairman"], [NAMES[1], "Convenor"]]
    event = core.read(xlsx(tmp_path / "a.xlsx", Roster=rows), employee=["Chairman", "Convenor"])
    core.write(drawn_plan(event), tmp_path / "old.xlsx")
    today = core.read(xlsx(tmp_path / "b.xlsx", Roster=rows[:-1]), like=tmp_path / "old.xlsx")
    assert today.people[-1].type == "employee" and today.employee_titles == ("Chairman",)


def test_a_plenary_leaves_the_history_of_an_older_format(tmp_path):
    def add(workbook):
        sheet = workbook["Group history"]
        sheet.cell(1, free := sheet.max_column + 1, f"Earlier {free - 1}")
        for row in range(2, sheet.max_row + 1):
            sheet.cell(row, free, 1)
        stamp = workbook["boardmix"]
        stamp.append([cell.value for cell in stamp[cell_of(stamp, "Earlier mark").row]])

    original = FIXTURES / "retreat-format-2-en.xlsx"
    older = edited(shutil.copy(original, tmp_path / "plan.xlsx"), add)
    assert core.read_plan(older).event.history == core.read_plan(original).event.history != ()


def test_a_topic_typed_on_the_wall_is_read_and_a_move_is_known_as_an_edit(plan, saved):
    first, second = (plan.event.people[group[0]].name for group in plan.groups[1][:2])

    def change(workbook):
        sheet = workbook["Strategy"]
        cell_of(sheet, "Talent").value = "Succession"
        one, other = cell_of(sheet, first), cell_of(sheet, second)
        one.value, other.value = second, first

    again = core.read_plan(edited(saved, change))
    assert again.event.sessions[1].topics[2] == "Succession" and again.event.warnings == ()
    assert [(edit.session, set(edit.people)) for edit in again.edits] == [(1, {first, second})]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_template_and_the_sample_have_such_a_day(tmp_path, language):
    core.write_template(tmp_path / "template.xlsx", lang=language)
    for event in map(core.read, (tmp_path / "template.xlsx", SAMPLES / "board-day.xlsx")):
        assert event.is_plenary(0) and event.breaks and event.warnings == ()
        assert any(len(session.topics) > 1 for session in event.sessions)

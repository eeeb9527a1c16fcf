"""Edits to a saved plan that change its shape, or that need a message."""

import datetime
import shutil
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from boardmix import core
from boardmix.core import InputError, Locks, Person
from boardmix.core.editing.people import with_person
from support.files import FIXTURES, cell_of, edited, text_of

ORIGINAL = FIXTURES / "retreat-format-1-en.xlsx"
BASE = core.read_plan(ORIGINAL)


@pytest.fixture(scope="module")
def current(tmp_path_factory):
    path = tmp_path_factory.mktemp("current") / "plan.xlsx"
    core.write(BASE, path)
    return path


@pytest.fixture(params=["format 1", "current"])
def read(request, tmp_path, current):
    source = shutil.copy(ORIGINAL if "1" in request.param else current, tmp_path / "plan.xlsx")
    return lambda edit: core.read_plan(edited(source, edit))


def told(plan):
    return "\n".join((*plan.event.warnings, *plan.misprints))


def put(tab, old, new):
    return lambda book: setattr(cell_of(book[tab], old), "value", new)


def both(*edits):
    return lambda book: [edit(book) for edit in edits]


def delete(*tabs):
    return lambda book: [book.remove(book[tab]) for tab in tabs if tab in book]


def rename(old, new):
    return lambda book: setattr(book[old], "title", new)


def copy(old, new):
    return lambda book: setattr(book.copy_worksheet(book[old]), "title", new)


def mark(tab, text, **how):
    return lambda book: [setattr(cell_of(book[tab], text), *one) for one in how.items()]


def write(tab, **cells):
    return lambda book: [book[tab].__setitem__(*cell) for cell in cells.items()]


def history(book):
    return book["History" if "History" in book else "Group history"]


def column_of(sheet, heading):
    head = cell_of(sheet, heading)
    return [sheet.cell(head.row + down, head.column) for down in range(8)]


def saved_again(plan, folder):
    core.write(plan, folder / "again.xlsx")
    return openpyxl.load_workbook(folder / "again.xlsx")


@pytest.mark.parametrize(
    ("edit", "warning"),
    [
        (lambda book: None, ""),
        (copy("Risk", "Backup"), ""),
        (put("Sessions", "Session", "Topic"), ""),
        (put("Sessions", "Risk", None), ""),
        (put("Risk", "Group 2", "Table 2"), '"Table 2" becomes "Group 2" again'),
        (put("Roster", "Name", "Director"), ""),
        (delete("Overview", "Itineraries", "Statistics", "Meetings"), ""),
        (rename("Risk", "Second"), 'sheet Second, cell A1 was read as the session "Risk"'),
        (rename("Overview", "Summary"), ""),
        (copy("Overview", "Summary"), ""),
        (
            both(rename("Risk", "x"), rename("Budget", "Risk"), rename("x", "Budget")),
            'sheet Budget, cell A1 was read as the session "Risk"',
        ),
        (delete("Sessions"), "read from the sessions' own sheets"),
        (put("Itineraries", "Group 1 · Oak", "Group 2 · Elm"), "sheet Itineraries, cell"),
        (put("Itineraries", "Group 1 · Oak", "Group 1 · Attic"), "sheet Itineraries, cell"),
        (put("Itineraries", "Jon Kerr", "John Kerr"), "sheet Itineraries, cell A11"),
        (put("Overview", "10:00–10:30", "10:05–10:35"), "10:05–10:35"),
        (put("Overview", "Risk", "Threats"), '"Threats" changes nothing'),
        (write("Overview", A2="Grand Hotel"), "sheet Overview, cell A2"),
        (write("Itineraries", B3="employee"), "sheet Itineraries, cell B3"),
        (write("Itineraries", C1="Vision"), "sheet Itineraries, cell C1"),
        (lambda book: book["Itineraries"].delete_rows(3), "sheet Itineraries, cell A3"),
        (put("Risk", "Host", "Chair"), ""),
        (put("Risk", "Room", "Where"), ""),
        (write("Risk", A11="Reports back", B11="Iris Judd", C11="Alda Brook"), ""),
        (write("Risk", A2="To be confirmed"), "sheet Risk, cell A2 no longer shows"),
        (write("Roster", A14="Total"), 'sheet Roster, cell A14: "Total" was read as a note'),
        (mark("Roster", "Bram Cole", font=Font(strike=True)), "Roster, cell A3: what is struck"),
        (mark("Rules", "apart", font=Font(strike=True)), "Rules, cell A2: what is struck"),
        (mark("Risk", "Oak", font=Font(strike=True)), "Risk, cell B4: what is struck"),
        (mark("Risk", "Oak", font=Font(strike=False, bold=True)), ""),
        (mark("Risk", "Oak", comment=Comment("Booked", "")), "not kept: the comment on B4"),
        (write("Risk", F6="=COUNTA(B6:B9)"), "sheet Risk, cell F6: a formula with no result"),
        (
            both(copy("Risk", "Risk (2)"), put("Risk (2)", "Oak", "Attic")),
            'sheet Risk (2), cell B4 differs from the sheet "Risk"',
        ),
        (
            both(copy("Rules", "Draft"), put("Draft", "apart", "together")),
            'sheet Draft, cell A2 differs from the sheet "Rules"',
        ),
        (
            both(copy("Risk", "Dinner"), put("Dinner", "Risk", "Dinner")),
            'give "Dinner" a row on the Sessions sheet',
        ),
        (write("People", A10="Absent: Leo Moss, Jon Kerr"), "Jon Kerr also has a"),
    ],
)
def test_edits_that_leave_the_plan_as_it_was(read, edit, warning):
    plan = read(edit)
    assert plan == BASE
    assert warning in told(plan) if warning else not told(plan)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (
            both(
                copy("Risk", "Risk old"), rename("Risk", "Risk new"), put("Risk new", "Oak", "Yew")
            ),
            '"Risk new", "Risk old" could each be Risk.*cell B4',
        ),
        (
            both(
                put("Strategy", "Oak", "Attic"), put("Sessions", "Oak, Elm, Ash", "Den, Elm, Ash")
            ),
            'Strategy, cell B4 has "Attic", but sheet Sessions, cell E2 has "Den". Both',
        ),
        (
            both(put("Risk", "Risk", "Threats"), put("Sessions", "Risk", "Dangers")),
            "sheet Risk, cell A1 .* sheet Sessions, cell A3",
        ),
        (delete("Risk"), 'lost its sheet "Risk".*sheet Sessions, cell A3'),
        (
            both(put("Risk", "Yan Two", "Wes"), put("Risk", "Zed One", "Wes")),
            "sheet Risk, row 5: a host cannot lead two groups",
        ),
        (put("Risk", "Group 1", "Tigers"), 'sheet Risk, cell B3: "Tigers"'),
        (lambda book: book["Risk"].delete_cols(1), 'sheet Risk has lost the label "Group"'),
        (lambda book: history(book).cell(3, 2, "first"), 'cell B3: "first" must be a group'),
        (lambda book: history(book).append(["Jon Kerr", 1, 3]), "cell A14: each row needs"),
    ],
)
def test_what_could_mean_two_things_is_refused_by_cell(read, edit, message):
    with pytest.raises(InputError, match=message):
        read(edit)


def test_without_its_hidden_sheet_it_opens_with_default_settings(read):
    plan = read(both(delete("boardmix"), put("Risk", "Oak", "Attic")))
    assert (plan.seats, plan.event.rules, plan.event.history, plan.event.sessions[1].rooms[0]) == (
        BASE.seats,
        BASE.event.rules,
        BASE.event.history,
        "Attic",
    )
    assert plan.event.extras == BASE.event.extras
    assert ["settings are the defaults" in warning for warning in plan.event.warnings] == [True]


@pytest.mark.parametrize(
    ("edit", "field", "warning"),
    [
        (delete("Rules"), "rules", "lost its sheet Rules"),
        (delete("History", "Group history"), "history", "lost its sheet Group history"),
        (
            lambda book: book["Roster"].delete_cols(3),
            "balance",
            'no longer has the column "Region"',
        ),
    ],
)
def test_what_was_deleted_is_named(read, edit, field, warning):
    plan = read(edit)
    assert (plan.seats, getattr(plan.event, field)) == (BASE.seats, ())
    assert warning in told(plan)


@pytest.mark.parametrize(
    ("typed", "hours"),
    [
        ("10:15 - 11:00", "10:15–11:00"),
        ("2pm | ● = employee", "14:00–14:30"),
        ("Tuesday, 10.15–11.00 (after coffee)", "10:15–11:00"),
        ("Doors open at 9:45", "10:00–10:30"),
    ],
)
def test_hours_as_people_type_them_on_a_sessions_sheet(read, typed, hours):
    assert read(lambda book: book["Risk"].cell(2, 1, typed)).event.sessions[1].hours == hours


def test_hosts_who_trade_places_on_the_sheet_or_in_the_row(read):
    def trade(book):
        book["Risk"]["B5"], book["Risk"]["C5"] = "Yan Two", "Zed One"
        book["Sessions"]["F4"] = "Zed One, Yan Two, Wes Four"

    assert [session.hosts for session in read(trade).event.sessions[1:3]] == [
        ("Yan Two", "Zed One", "Xia Three"),
        ("Zed One", "Yan Two", "Wes Four"),
    ]


def test_a_sorted_session_sheet_keeps_its_groups(read):
    def sort(book):
        rows = list(book["Risk"].iter_rows(3, 9))
        values = sorted(([cell.value for cell in row] for row in rows), key=lambda v: str(v[0]))
        for row, new in zip(rows, values, strict=True):
            for cell, value in zip(row, new, strict=True):
                cell.value = value

    assert read(sort) == BASE


def test_a_session_is_added_by_a_row_with_or_without_a_sheet(read):
    def add(book):
        book["Sessions"].insert_rows(2)
        book["Sessions"]["A2"], book["Sessions"]["D2"] = "Breakfast", 2
        book["Sessions"].append(["Dinner", "19:00", 90, 3])

    plan = read(both(add, copy("Risk", "Dinner")))
    assert plan.seats == ((-1,) * 12, *BASE.seats, BASE.seats[1])
    assert (plan.event.sessions[5].hours, plan.event.sessions[5].name) == ("19:00–20:30", "Dinner")
    assert [rule.sessions for rule in plan.event.rules] == [(), (4,), (1, 2)]
    assert 'cell A2: "Breakfast" is a new session' in told(plan)


def test_a_group_is_added_on_the_sessions_own_sheet(read):
    def add(book):
        moved = cell_of(book["Risk"], "Jon Kerr")
        moved.value = None
        for row, text in ((3, "Group 4"), (4, "Attic"), (5, "Wes Four"), (6, "Jon Kerr")):
            book["Risk"].cell(row, 5, text)

    plan = read(add)
    risk = plan.event.sessions[1]
    assert (risk.groups, risk.rooms[3], risk.hosts[3]) == (4, "Attic", "Wes Four")
    assert plan.groups[1][3] == (9,)


@pytest.mark.parametrize("moves_people", [True, False])
def test_a_groups_column_is_deleted(read, moves_people):
    def remove(book):
        sheet = book["Risk"]
        if moves_people:
            for row, cell in enumerate(column_of(sheet, "Group 2")[3:7], 10):
                sheet.cell(row, 2, cell.value)
        sheet.delete_cols(3)

    plan = read(remove)
    first, second, third = BASE.groups[1]
    if moves_people:
        assert plan.groups[1] == (tuple(sorted(first + second)), third)
        assert plan.event.sessions[1].rooms == ("Oak", "Ash")
    else:
        assert plan.groups[1] == (first, (), third)
        assert "sheet Risk, cell" in told(plan) and "no group has" in told(plan)


def test_fewer_groups_on_the_sessions_sheet_unseat_the_last(read):
    def two(book):
        book["Sessions"]["D5"], book["Sessions"]["E5"] = 2, "Oak, Elm"

    plan = read(two)
    assert plan.groups[3] == BASE.groups[3][:2]
    assert "sheet People, cell D5: the session now has 2 groups" in told(plan)


def test_a_name_corrected_on_the_roster_alone_is_followed(read):
    plan = read(put("Roster", "Bram Cole", "Bram Coles"))
    assert (plan.seats, plan.event.rules, plan.event.history, plan.misprints) == (
        BASE.seats,
        BASE.event.rules,
        BASE.event.history,
        (),
    )
    assert '"Bram Cole" is no longer on the roster, and was taken to be "Bram Coles"' in told(plan)


def test_a_slip_on_a_sessions_sheet_is_named_by_cell(read):
    plan = read(put("Risk", "Jon Kerr", "Jon Ker"))
    assert 'Did you mean "Jon Kerr"? See sheet Risk, cell' in plan.misprints[0]


def test_a_column_of_groups_added_to_the_history_is_its_last_session(read):
    def add(book):
        for row, value in enumerate(["Spring", *[1, 2] * 6], 1):
            history(book).cell(row, 4, value)

    assert read(add).event.history == (*BASE.event.history, (0, 1) * 6)


def test_a_title_typed_on_the_overview_is_the_events(read):
    plan = read(put("Overview", "Discussion groups", "Spring retreat"))
    assert (plan.event.title, told(plan)) == ("Spring retreat", "")


def test_the_users_own_values_survive_two_saves_and_follow_their_rows(read, tmp_path):
    values = ["=", 12.5, "007", datetime.datetime(2027, 3, 1), datetime.time(9, 5), True, "a\nb"]

    def add(book):
        book.create_sheet("Cards (mine)").append(values)
        book["Cards (mine)"]["A1"].data_type = "s"
        book["Itineraries"].insert_cols(2)
        book["Itineraries"]["B1"], book["Itineraries"]["B3"] = "Diet", "vegan"
        book["Roster"]["D1"], book["Roster"]["D3"] = "Age", 61
        book["Roster"].move_range("A3:D3", rows=12)

    plan = read(add)
    core.write(plan, tmp_path / "once.xlsx")
    book = saved_again(core.read_plan(tmp_path / "once.xlsx"), tmp_path)
    assert [cell.value for cell in book["Cards (mine)"][1]] == values
    for tab, value in (("Itineraries", "vegan"), ("Roster", 61)):
        assert book[tab].cell(cell_of(book[tab], value).row, 1).value == "Bram Cole"


def test_a_person_moved_on_a_card_gets_a_warning(current, tmp_path):
    path = shutil.copy(current, tmp_path / "plan.xlsx")
    plan = core.read_plan(edited(path, put("Cards", "Group 1", "Group 2")))
    assert plan == BASE and "sheet Cards, row" in told(plan)


def test_locks_and_held_sessions_follow_their_sessions(tmp_path):
    locks = Locks(["Jon Kerr"], [2])
    day = tuple(replace(session, start=None) for session in BASE.event.sessions)
    plan = replace(BASE, event=replace(BASE.event, sessions=day), held=1, locks=locks)
    core.write(plan, tmp_path / "plan.xlsx")
    assert core.read_plan(tmp_path / "plan.xlsx") == plan

    def reverse(book):
        for row in (4, 3, 2):
            book["Sessions"].move_range(f"A{row}:F{row}", rows=2 * (5 - row))

    read = core.read_plan(edited(tmp_path / "plan.xlsx", reverse))
    assert [one.name for one in read.event.sessions] == ["Strategy", "People", "Budget", "Risk"]
    assert read.seats == tuple(plan.seats[at] for at in (0, 3, 2, 1))
    assert (read.held, read.locks) == (1, locks)
    assert [rule.sessions for rule in read.event.rules] == [(), (1,), (0, 3)]


def test_a_sheet_of_the_users_that_has_one_of_our_names_is_kept(tmp_path):
    def add(book):
        book.create_sheet("历史").append(["Founded", 1987])
        book.create_sheet("Cards").append(["Order name cards"])

    path = shutil.copy(ORIGINAL, tmp_path / "plan.xlsx")
    book = saved_again(core.read_plan(edited(path, both(delete("History"), add))), tmp_path)
    assert (book["历史 (2)"]["B1"].value, book["Cards (2)"]["A1"].value) == (
        1987,
        "Order name cards",
    )


def test_people_corrected_and_added_in_the_app_survive_a_save(tmp_path):
    plan = core.read_plan(FIXTURES / "format-2-en.xlsx")
    renamed = replace(plan.event.people[2], name="Chen Jing", type="outside")
    back = Person("Max Moe", "outside", ("Acme", "M", "7", "099"))
    plan = with_person(with_person(plan, 2, renamed, [2]), None, back, [1])
    core.write(plan, tmp_path / "plan.xlsx")
    again = core.read_plan(tmp_path / "plan.xlsx")
    assert (again, again.event.extras) == (plan, plan.event.extras)
    assert [row[-1] for row in again.event.history] == [1, 0]


@pytest.mark.parametrize(
    ("edit", "warned_of"),
    [
        (write("Itineraries", G3="9:15–9:45"), "sheet Itineraries, cell G3"),
        (write("Sessions", B2="9:15"), ""),
        (write("Roster", B2="outside", B3="employee"), ""),
        (write("Risk", B3="Group 2", C3="Group 1"), ""),
        (write("Host lists", A8=None), "sheet Host lists, row 8"),
    ],
)
def test_a_changed_report_is_told_from_a_stale_one(current, tmp_path, edit, warned_of):
    plan = core.read_plan(edited(shutil.copy(current, tmp_path / "plan.xlsx"), edit))
    assert warned_of in told(plan) if warned_of else not told(plan)


def test_a_type_changed_on_the_roster_is_no_change_to_the_itineraries(read):
    plan = read(write("Roster", B3="employee"))
    assert (plan.event.people[1].type, told(plan)) == ("employee", "")


def test_a_newcomer_does_not_hide_a_type_changed_on_the_itineraries(read):
    newcomer = write("Roster", A14="Nora Newman", B14="outside")
    plan = read(both(newcomer, write("Itineraries", B3="employee")))
    assert "sheet Itineraries, cell B3" in told(plan)


def test_a_newcomer_typed_below_a_gap_is_no_note(read):
    assert read(write("Roster", A16="Nora Newman")).event.people[-1].name == "Nora Newman"


def test_a_seat_given_to_someone_absent_by_rule_is_named(read):
    plan = read(write("People", A10=None, D8="Leo Moss"))
    assert "sheet People, cell D8: a rule says that Leo Moss is absent" in told(plan)


def test_what_looks_like_ours_but_is_the_users_survives_a_save(read, tmp_path):
    plan = read(
        both(
            write("Itineraries", L1="Dinner", **{f"L{row}": "Table 7" for row in range(2, 14)}),
            write("Risk", A11="Reports back", B11="Iris Judd"),
            write("Statistics", D4="too many"),
            write("Roster", A15="Updated by the office on Monday"),
            lambda book: book.create_sheet("Costs").append([5, "=A1*2"]),
        )
    )
    text = "\n".join(map(text_of, saved_again(plan, tmp_path)))
    for kept in (
        "Table 7",
        "Reports back: Iris Judd",
        "Updated by the office",
        "=A1*2",
        "too many",
    ):
        assert kept in text
    again = core.read_plan(tmp_path / "again.xlsx")
    assert (again, told(again)) == (BASE, "")

import csv
import datetime
import html
import io
import re
import shutil
import subprocess
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from boardmix import core
from boardmix.core import Break, Event, InputError, Person, Rule, SaveError, Session
from boardmix.core.model.pages import PAGES
from boardmix.tui.cli import main
from support.events import drawn_plan, plan_of
from support.files import FIXTURES, cell_of, text_of, through_libreoffice, xlsx
from support.printouts import cells_in, filled, meeting_of, pages_of, written

ALL = ",".join(PAGES)
NAMES = ("Sir Zed Young", "Dame Ann Bell", "Dr. Max Orr", "Bo Lund", "Lord, Cy", "Hon Lee")
AT = datetime.time
DAY = Event(
    tuple(
        Person(
            name, "employee" if at == 0 else "outside", (post, f"0770090{at}", f"p{at}@corp.test")
        )
        for at, (name, post) in enumerate(zip(NAMES, ["Chairman", *["Treasurer"] * 5], strict=True))
    ),
    (
        Session("Welcome", 1, AT(8, 30), 25, ("Great Hall",), ("Kim Park",)),
        Session(
            "Strategy",
            2,
            AT(9),
            50,
            ("Oak", "Elm"),
            ("Kim Park", "Jo Ray"),
            topics=("Growth", "Capital"),
        ),
        Session("Risk", 2, AT(14), 50, ("Oak", "Elm"), topics=("Cyber",)),
    ),
    (Rule("apart", (0, 3), (1,)), Rule("together", (1, 2), wish=True), Rule("absent", (5,), (2,))),
    columns=("Position", "Mobile", "Email"),
    title="Spring retreat",
    breaks=(Break("Lunch", 2, AT(12, 30), 75, "Terrace"),),
    date="12 March",
    venue="Ashridge",
)
PLAN = plan_of(DAY, "000000", "000111", "01010-")
SWAPPED = plan_of(DAY, "000000", "000111", "01100-")


def handed_out(plan, folder, **options):
    core.export(plan, handout=folder / "handout.xlsx", overwrite=True, **options)
    return openpyxl.load_workbook(folder / "handout.xlsx")


def card_of(sheet, name, lines):
    corner = cell_of(sheet, name)
    rows = ([corner.offset(down, at).value for at in range(4)] for down in range(1, lines + 1))
    return [" | ".join(filter(None, row)) for row in rows]


def people_on(sheet):
    return [cell.value for cell in cells_in(sheet, (1, sheet.max_row), NAMES)]


def edition_on(workbook):
    (edition,) = {
        sheet.oddFooter.right.text.partition(" · ")[2] for sheet in workbook.worksheets[:3]
    }
    return edition


def with_item(plan, at, **changes):
    sessions = list(plan.event.sessions)
    sessions[at] = replace(sessions[at], **changes)
    return replace(plan, event=replace(plan.event, sessions=tuple(sessions)))


def test_plenaries_and_breaks_stand_in_their_place_and_get_no_wall(tmp_path):
    for workbook in (written(PLAN, tmp_path), handed_out(PLAN, tmp_path)):
        assert workbook.sheetnames[1:6] == [
            "Strategy",
            "Risk",
            "Itineraries",
            "Cards",
            "Host lists",
        ]
        assert card_of(workbook["Cards"], "Bo Lund", 4) == [
            "8:30 | Welcome | Great Hall",
            "9:00 | Strategy | Group 2 | Elm · Capital",
            "12:30 | Lunch | Terrace",
            "14:00 | Risk | Group 2 | Elm · Cyber",
        ]
        agenda = text_of(workbook.worksheets[0])
        assert re.search("(?s)Welcome.*Great Hall.*Oak · Growth.*Lunch.*Terrace.*Cyber", agenda)
        assert "Welcome" not in text_of(workbook["Host lists"])
        for name in ("Strategy", "Itineraries", "Host lists"):
            assert "Capital" in text_of(workbook[name])
        assert "Absent" not in text_of(workbook["Risk"])
    assert core.read_plan(tmp_path / "out.xlsx") == PLAN
    matrix = written(PLAN, tmp_path)["Meetings"]
    assert [cell.value for cell in matrix[5][2:]] == [1, 2, None, 1, None]


def test_the_exports_give_topics_and_no_group_for_a_plenary(tmp_path):
    core.export(PLAN, csv=tmp_path / "day.csv", zoom=tmp_path / "zoom")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "day.csv").read_text("utf-8-sig"))))
    assert [(row["Session"], row["Group"], row["Room"], row["Topic"]) for row in rows[:3]] == [
        ("Welcome", "", "Great Hall", ""),
        ("Strategy", "1", "Oak", "Growth"),
        ("Risk", "1", "Oak", "Cyber"),
    ]
    first, second = sorted((tmp_path / "zoom").iterdir())
    assert (first.name, second.name) == ("2-Strategy.csv", "3-Risk.csv")
    assert "Oak · Growth,p0@corp.test" in first.read_text("utf-8")


def test_no_csv_cell_is_a_formula_under_either_separator_and_zoom_gets_plain_text(tmp_path):
    plan = with_item(PLAN, 1, name='Ann;=1+1;"@x', rooms=("-1 Basement", "a;b"), topics=())
    core.export(plan, csv=tmp_path / "day.csv", zoom=tmp_path)
    lines = (tmp_path / "day.csv").read_text("utf-8-sig").splitlines()
    for separator in ",;":
        cells = [cell for row in csv.reader(lines, delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.lstrip('"').startswith(tuple("=+-@"))]
    assert any("a;b" in line for line in lines)
    assert "\n-1 Basement,p0" in (tmp_path / "2-Ann-1-1-x.csv").read_text("utf-8")


def test_not_a_byte_of_a_handout_or_a_web_page_is_private(tmp_path):
    roster = [("Name", "Type", "Staff ID", "Mobile", "Email", "Remark")]
    for at, name in enumerate(["Li Wei", "Li Wei", *NAMES]):
        kind = "employee" if at % 2 else "outside"
        roster.append(
            (name, kind, f"ZQ{at}77", f"07700900{at}", f"u{at}@corp.test", f"gout{at % 2}")
        )
    day = [("Session", "Groups", "Hosts", "Balance"), ("Risk", 2, "Li Wei (ZQ077), Kim", "Remark")]
    rules = [("Rule", "People"), ("apart", "Bo Lund, Hon Lee"), ("absent", "Dr. Max Orr")]
    source = xlsx(tmp_path / "in.xlsx", Roster=roster, Sessions=day, Rules=rules)
    core.write(drawn_plan(core.read(source)), tmp_path / "plan.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    workbook.create_sheet("Fees")["A1"] = workbook["Risk"]["K1"] = "confidential"
    workbook.save(tmp_path / "plan.xlsx")
    plan = core.read_plan(tmp_path / "plan.xlsx")
    assert "Li Wei (ZQ177)" in [person.name for person in plan.event.people]

    warnings = core.export(plan, handout=tmp_path / "a.xlsx", html=tmp_path / "a.html", pages=ALL)
    earlier = with_item(plan, 0, rooms=("Oak", "Elm"))
    core.export(plan, handout=tmp_path / "b.xlsx", since=earlier, pages=ALL)
    parts = [html.unescape((tmp_path / "a.html").read_text("utf-8"))]
    for name in ("a.xlsx", "b.xlsx"):
        package = zipfile.ZipFile(tmp_path / name)
        parts += [package.read(part).decode() for part in package.namelist()]
    private = r"ZQ\d|07700900|corp\.test|gout|Remark|Mobile|employee|outside|●|apart|absent|Max Orr"
    assert re.findall(f"{private}|confidential|Fees|mixing|random", "".join(parts), re.I) == []
    assert "Li Wei (2)" in parts[0] and "Li Wei (ZQ177) → Li Wei (2)" in "".join(warnings)


def test_groups_go_by_rank_and_lists_from_a_to_z_pass_over_titles(tmp_path):
    workbook = handed_out(PLAN, tmp_path, pages=ALL)
    assert [cell.value for cell in workbook["Strategy"]["B"][-3:]] == list(NAMES[:3])
    a_to_z = ["Dame Ann Bell", "Bo Lund", "Hon Lee", "Lord, Cy", "Dr. Max Orr", "Sir Zed Young"]
    assert people_on(workbook["Itineraries"]) == people_on(workbook["Cards"]) == a_to_z
    assert people_on(workbook["Sign-in"]) == list(NAMES)
    assert [cell.value for cell in workbook["Tents"]["B"] if cell.value] == [
        *NAMES,
        "Kim Park",
        "Jo Ray",
    ]
    doors = workbook["Doors"]
    signs = [doors.cell(rows[0], 1).value for rows in pages_of(doors)]
    assert signs == ["Great Hall", "Oak", "Elm", "Terrace"]
    for sheet in workbook:
        assert all(filled(sheet, rows) < 1 for rows in pages_of(sheet))
        is_fitted = sheet.sheet_properties.pageSetUpPr.fitToPage
        assert not sheet.row_breaks.brk or (sheet.page_setup.scale and not is_fitted)


def test_short_chinese_names_align_on_the_wall_and_are_read_back(tmp_path):
    people = tuple(map(Person, ("赵振邦", "李强", "王 芳", "欧阳慧敏")))
    plan = plan_of(Event(people, (Session("研讨", 2),), language="zh"), "0011")
    sheet = written(plan, tmp_path)["研讨"]
    assert {"赵振邦", "李\u3000强", "王\u3000芳", "欧阳慧敏"} < set(text_of(sheet).split("\n"))
    again = core.read_plan(tmp_path / "out.xlsx")
    assert (again, again.event.warnings) == (plan, ())


def test_a_days_walls_share_one_orientation(tmp_path):
    def orientations(*groups):
        day = tuple(Session(f"S{count}", count) for count in groups)
        workbook = written(drawn_plan(replace(meeting_of(24, 2, 1), sessions=day)), tmp_path)
        return {workbook[one.name].page_setup.orientation for one in day}

    assert orientations(2) != orientations(3)
    assert len(orientations(2, 3)) == 1


@pytest.mark.parametrize(
    ("posts", "chair", "named"),
    [
        (["Director", "Non-Executive Chairman", "Deputy Chairman"], None, "Bo Lund"),
        (["副董事长、总经理", "监事会主席", "党委书记、董事长"], None, "Cy Orr"),
        (["Chair, Audit Committee", "Vice Chair", "Chairman's assistant"], None, None),
        (["Chair", "Chair", "Member"], None, None),
        (["Chair", "Member", "Member"], "lund", "Bo Lund"),
        (["Chair", "Member", "Member"], "none", None),
    ],
)
def test_the_chairmans_page_names_his_company(tmp_path, posts, chair, named):
    rows = zip(["Ann Bell", "Bo Lund", "Cy Orr", "Di Poe"], [*posts, "Director"], strict=True)
    source = xlsx(tmp_path / "in.xlsx", Roster=[("Name", "Position"), *rows])
    plan = plan_of(core.read(source, sessions="2", chair=chair), "0110")
    workbook = written(plan, tmp_path)
    text = text_of(workbook["Overview"])
    assert re.findall("At the table of (.*)", text) == ([named] if named else [])
    if named:
        other = ({"Bo Lund", "Cy Orr"} - {named}).pop()
        assert re.search(f"Group 2\\s+{other}\\s+Never at this table\\s+Ann Bell, Di Poe", text)
    assert core.read_plan(tmp_path / "out.xlsx") == plan


def test_the_mixing_score_is_left_to_the_statistics(saved_board):
    workbook = openpyxl.load_workbook(saved_board)
    assert "No plan can" in text_of(workbook["Statistics"])
    assert "No plan can" not in text_of(workbook["Overview"])


@pytest.mark.parametrize(
    ("heading", "title"),
    [
        ("华岳控股第九届董事会成员名单", "华岳控股第九届董事会分组讨论安排"),
        ("2027年战略研讨会参会人员名单", "2027年战略研讨会"),
        ("Acme plc — Board of Directors", "Acme plc — Discussion groups"),
        ("Spring retreat: attendee list", "Spring retreat"),
        ("List of directors", ""),
        ("Board retreat 2027: Lisbon", "Board retreat 2027: Lisbon"),
        ("The A-list gala", "The A-list gala"),
    ],
)
def test_a_lists_heading_becomes_an_events_title(tmp_path, heading, title):
    rows = [(heading,), ("Name", "Type"), *((name, "outside") for name in NAMES[:4])]
    source = xlsx(tmp_path / "in.xlsx", Roster=rows)
    assert core.read(source).title == title
    assert core.read(source, title=heading).title == heading


@pytest.mark.parametrize(("typed", "word"), [("执行董事", "内部董事"), ("雇员董事", "雇员董事")])
def test_employees_are_inside_directors_unless_the_roster_has_its_own_word(tmp_path, typed, word):
    rows = [
        ("姓名", "类型"),
        ("陈静", typed),
        *((name, "外部董事") for name in ("王芳", "李强", "赵敏")),
    ]
    plan = plan_of(core.read(xlsx(tmp_path / "in.xlsx", 名单=rows), sessions="2"), "0011")
    for _ in range(2):
        text = "".join(map(text_of, written(plan, tmp_path)))
        assert set(re.findall("内部董事|雇员董事", text)) == {word}
        plan = core.read_plan(tmp_path / "out.xlsx")
        assert not plan.event.warnings


def test_the_edition_rises_when_a_save_changes_what_is_handed_out(tmp_path):
    assert edition_on(written(PLAN, tmp_path)) == "Edition 1"
    saved = core.read_plan(tmp_path / "out.xlsx")
    private = replace(saved, event=replace(saved.event, rules=DAY.rules[2:]), held=1)
    assert edition_on(written(private, tmp_path)) == "Edition 1"
    unsaved = [replace(saved, seats=SWAPPED.seats), with_item(saved, 1, rooms=("Ash", "Elm"))]
    codes = {edition_on(handed_out(plan, tmp_path)) for plan in unsaved}
    assert len(codes) == 2 and all(code.startswith("Edition 2 (") for code in codes)
    assert edition_on(written(SWAPPED, tmp_path)) == "Edition 2"
    assert edition_on(written(PLAN, tmp_path)) == "Edition 3"  # back again is a change too
    saved = core.read_plan(tmp_path / "out.xlsx")
    assert edition_on(handed_out(saved, tmp_path)) == "Edition 3"
    core.write(core.replan(saved, leave=["Bo Lund"]), tmp_path / "next.xlsx")
    assert edition_on(openpyxl.load_workbook(tmp_path / "next.xlsx")) == "Edition 4"


def test_an_older_workbook_is_the_first_edition(tmp_path):
    plan = core.read_plan(FIXTURES / "retreat-format-1-en.xlsx")
    assert edition_on(handed_out(plan, tmp_path)) == "Edition 1"
    later = core.replan(plan, leave=[plan.event.people[0].name])
    assert edition_on(written(later, tmp_path)) == "Edition 2"


@pytest.mark.parametrize(
    ("now", "sheets", "cards", "told"),
    [
        (PLAN, [], 0, []),
        (SWAPPED, ["Risk", "Itineraries", "Cards"], 2, ["Bo Lund", "Dr. Max Orr"]),
        (
            with_item(PLAN, 1, rooms=("Oak", "Ash")),
            ["Agenda", "Strategy", "Itineraries", "Cards", "Host lists", "Doors"],
            3,
            ["Bo Lund", "Hon Lee", "Lord, Cy", "Jo Ray"],
        ),
        (with_item(PLAN, 0, start=AT(8)), ["Agenda", "Cards", "Doors"], 6, ["All participants"]),
        (
            with_item(PLAN, 0, rooms=("Barn",)),
            ["Agenda", "Cards", "Doors"],
            6,
            ["All participants", "Kim Park"],
        ),
        (
            with_item(PLAN, 2, name="Threats", topics=("Fraud",)),
            ["Agenda", "Threats", "Itineraries", "Cards", "Doors"],
            6,
            ["All participants"],
        ),
    ],
)
def test_a_reprint_has_who_must_be_told_and_only_what_differs(tmp_path, now, sheets, cards, told):
    pages = "agenda,walls,finder,cards,hosts,doors,tents,sign-in"  # a new page has its own tests
    workbook = handed_out(now, tmp_path, since=PLAN, pages=pages)
    assert workbook.sheetnames == ["Changes", *sheets]
    assert [row[0] for row in workbook["Changes"].values if row[3]][1:] == told
    assert not cards or len(people_on(workbook["Cards"])) == cards


def test_a_reprint_of_a_long_wall_has_only_the_pages_that_differ(tmp_path):
    plan = drawn_plan(meeting_of(240, 40, 1))
    seats, (one, *_), (other, *_) = list(plan.seats[0]), *plan.groups[0][-2:]
    seats[one], seats[other] = seats[other], seats[one]
    assert len(pages_of(handed_out(plan, tmp_path, pages="walls")["Talk 1"])) > 2
    sheet = handed_out(replace(plan, seats=(tuple(seats),)), tmp_path, pages="walls", since=plan)[
        "Talk 1"
    ]
    assert len(pages_of(sheet)) == 1 and cell_of(sheet, plan.event.people[one].name)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"handout": "new.xlsx", "pages": "cards,tent"}, InputError, 'Did you mean "tents"'),
        ({"handout": "new.xlsx", "pages": ""}, InputError, "Choose among agenda"),
        ({"html": "new.html", "pages": "cards"}, InputError, "Add --handout"),
        ({"handout": "new.xlsx", "html": "new.txt"}, SaveError, "ends in .html"),
        ({"handout": "out.xlsx", "html": "new.html"}, SaveError, "not an earlier handout"),
        ({"handout": "new.xlsx", "since": "handout.xlsx"}, InputError, "is a handout"),
    ],
)
def test_a_refused_export_writes_nothing(tmp_path, monkeypatch, options, error, message):
    monkeypatch.chdir(tmp_path)
    core.write(PLAN, "out.xlsx")
    core.export(PLAN, handout="handout.xlsx", pages="agenda")
    with pytest.raises(error, match=message):
        core.export(PLAN, overwrite=True, **options)
    assert not list(tmp_path.glob("new.*"))


def test_the_command_hands_out_and_reprints(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    core.write(PLAN, "old.xlsx")
    core.write(SWAPPED, "new.xlsx")
    assert main(["export", "old.xlsx", "--handout", "h.xlsx", "--html", "h.html"]) == 0
    assert "Saved h.xlsx\nSaved h.html" in capsys.readouterr().out
    again = ["export", "new.xlsx", "--handout", "h.xlsx", "--since", "old.xlsx", "--pages", "cards"]
    assert main(again) == 0
    assert openpyxl.load_workbook("h.xlsx").sheetnames == ["Changes", "Cards"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
def test_every_printed_page_has_the_title_the_date_the_venue_and_the_edition(tmp_path):
    handed_out(PLAN, tmp_path, pages=ALL)
    pdf = through_libreoffice(tmp_path / "handout.xlsx", "pdf")
    pages = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8").split(
        "\f"
    )[:-1]
    assert len(pages) == 6 + 4 + 8 + 1
    for page in pages:
        assert re.match(r"\s*Spring retreat.*\s+12 March · Ashridge", page) and "Edition 1" in page

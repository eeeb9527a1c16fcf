import re
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

from boardmix import core
from boardmix.core import Event, Person, Rule, Session
from support.events import drawn_plan, event_of, plan_of, rich_event, table_of, with_sessions
from support.files import FIXTURES, cell_of, text_of, through_libreoffice
from support.printouts import cells_in, filled, meeting_of, pages_of, shown, written


def names_of(event):
    return {person.name for person in event.people}


def row_from(sheet, value, length):
    return [cell_of(sheet, value).offset(0, at).value for at in range(length)]


@pytest.mark.parametrize(
    ("people", "groups", "more", "locale", "most_pages", "size"),
    [
        (12, 3, {}, "en_US.UTF-8", 1, 20),
        (37, 6, {"hosts": True}, "en_GB.UTF-8", 1, 14),
        (37, 6, {"long": True, "hosts": True}, "en_US.UTF-8", 1, 12),
        (40, 2, {"language": "zh"}, "zh_CN.UTF-8", 1, 20),
        (302, 2, {}, "en_GB.UTF-8", 2, 10),
        (360, 60, {}, "en_US.UTF-8", 6, 14),
        (360, 60, {"language": "zh", "long": True}, "zh_CN.UTF-8", 8, 14),
    ],
)
def test_a_session_fills_its_pages_in_large_type_and_splits_no_group(
    tmp_path, monkeypatch, people, groups, more, locale, most_pages, size
):
    monkeypatch.setenv("LC_ALL", locale)
    plan = drawn_plan(meeting_of(people, groups, 1, **more))
    sheet = written(plan, tmp_path)["Talk 1"]
    pages = pages_of(sheet)
    assert len(pages) <= most_pages
    assert filled(sheet, pages[0]) > 0.85
    assert all(filled(sheet, [1, 2, *rows]) < 1 for rows in pages)
    cells = [cells_in(sheet, rows, names_of(plan.event)) for rows in pages]
    sizes = sorted(cell.font.sz for page in cells for cell in page)
    assert len(sizes) == people and sizes[people // 2] >= size
    page_of = {cell.value: at for at, page in enumerate(cells) for cell in page}
    for members in plan.groups[0]:
        assert len({page_of[plan.event.people[at].name] for at in members}) == 1


@pytest.mark.parametrize("seed", range(12))
def test_any_event_gets_walls_and_cards_that_fit_and_tell_the_plan(tmp_path, seed):
    plan = drawn_plan(rich_event(seed))
    event, workbook = plan.event, written(plan, tmp_path)
    for at, session in enumerate(event.sessions):
        sheet = workbook[session.name]
        assert all(filled(sheet, [1, 2, *rows]) < 1 for rows in pages_of(sheet))
        out = {name for row in sheet.values if row[0] == "Sitting out" for name in row[1:] if name}
        assert out == {event.people[person].name for person in plan.out[at]}
    again = core.read_plan(tmp_path / "out.xlsx")
    assert again.seats == plan.seats and "report" not in "".join(again.event.warnings)
    cards = workbook["Cards"]
    assert all(filled(cards, rows) < 1 for rows in pages_of(cards))
    for number, person in enumerate(event.people):
        for at, session in enumerate(event.sessions):
            group = event.hosts_of(session).get(number, plan.seats[at][number])
            idle = "sitting out" if number in plan.out[at] else "–"
            told = cell_of(cards, person.name).offset(1 + at, 1).value
            assert told == (idle if group < 0 else f"Group {group + 1}")


@pytest.mark.parametrize(
    ("sessions", "more", "size"),
    [(3, {}, 12), (3, {"long": True}, 9), (12, {}, 10), (12, {"long": True, "language": "zh"}, 8)],
)
def test_cards_are_eight_or_ten_to_a_page_and_legible(tmp_path, sessions, more, size):
    plan = drawn_plan(meeting_of(23, 4, sessions, **more))
    sheet = written(plan, tmp_path).worksheets[2 + sessions]
    pages = [cells_in(sheet, rows, names_of(plan.event)) for rows in pages_of(sheet)]
    assert [len(page) for page in pages] in ([10, 10, 3], [8, 8, 7])
    assert all(filled(sheet, rows) < 1 for rows in pages_of(sheet))
    rooms = cells_in(sheet, (1, sheet.max_row), plan.event.sessions[0].rooms)
    assert len(rooms) == 23 * sessions and min(cell.font.sz for cell in rooms) >= size
    name = pages[0][0]
    assert name.offset(1, 0).value.startswith("8:00")
    assert name.offset(0, -1).border.left.style == name.offset(-1, 0).border.top.style == "dashed"


def test_cards_grow_where_the_sessions_names_would_make_them_illegible(tmp_path):
    event = meeting_of(4, 2, 12, long=True)
    day = [
        replace(one, name=f"{one.name} on the plans for the coming five years", start=None)
        for one in event.sessions
    ]
    sheet = written(drawn_plan(replace(event, sessions=tuple(day))), tmp_path)["Cards"]
    assert cell_of(sheet, day[-1].name).font.sz >= 8


def test_every_page_of_a_long_bench_says_who_they_are(tmp_path):
    event = with_sessions(meeting_of(310, 3, 1), sizes=(10, 10, 10))
    sheet = written(drawn_plan(event), tmp_path)["Talk 1"]
    _, *bench = pages = pages_of(sheet)
    assert len(bench) > 1 and all(filled(sheet, [1, 2, *rows]) < 1 for rows in pages)
    assert {sheet.cell(rows[0], 1).style for rows in bench} == {"boardmix out"}


@pytest.mark.parametrize(
    "names",
    [
        ["ada Stone", "Émile Ito", "Eve Ito", "Guest 9", "Guest 10", "Øystein Berg", "Pia Ito"],
        ["艾米", "陈静", "陈伟", "程安", "单明", "王芳", "解放", "曾伟", "张三"],
    ],
)
def test_cards_are_in_alphabetical_order_and_chinese_in_pinyin(tmp_path, names):
    event = Event(tuple(map(Person, names[::-1])), (Session("Day", 2),))
    sheet = written(drawn_plan(event), tmp_path)["Cards"]
    assert [cell.value for cell in cells_in(sheet, (1, sheet.max_row), names)] == names


def test_each_host_gets_their_guests_session_by_session(tmp_path):
    day = (Session("Early", 2, hosts=("P0", "Kim")), Session("Late", 2, hosts=("Kim", "P0")))
    plan = plan_of(replace(event_of(5, 0, "2x2"), sessions=day), "-0011", "-0101")
    workbook = written(plan, tmp_path)
    assert [row for row in workbook["Host lists"].values if any(row)] == [
        ("Host: P0", None),
        ("Early", "Late"),
        ("Group 1", "Group 2"),
        ("P1", "P2"),
        ("P2", "P4"),
        ("Host: Kim", None),
        ("Early", "Late"),
        ("Group 2", "Group 1"),
        ("P3", "P1"),
        ("P4", "P3"),
    ]
    assert shown(cell_of(workbook["Cards"], "P0")) == "P0 · host"
    assert row_from(workbook["Itineraries"], "P0", 4)[2:] == ["Group 1 · host", "Group 2 · host"]
    # Of the six pairs of guests, two never meet; the host is in no pair.
    assert workbook["Statistics"]["B4"].value == 2 and "P0" not in text_of(workbook["Meetings"])
    assert "never share a group: 2 of 6" in text_of(workbook["Overview"])


def test_sit_outs_unequal_rooms_means_and_missed_wishes_are_printed(tmp_path):
    wish = Rule("apart", (0, 1), wish=True)
    event = table_of("2x2", wish, sizes=(3, 2), Age="123468")
    workbook = written(plan_of(replace(event, average=("Age",)), "00011-", "-00110"), tmp_path)
    overview, statistics = workbook["Overview"], workbook["Statistics"]
    assert row_from(overview, "Session 1", 4) == ["Session 1", 2, "2–3", 1]
    assert re.search("sit out in turn.*\nEach person meets", overview["A4"].value)
    assert all("Wishes missed: 1" in text_of(sheet) for sheet in (overview, statistics))
    assert "Broken" not in text_of(overview)
    assert row_from(statistics, "Age", 4) == ["Age", 2, 5, 4]
    assert row_from(statistics, "P5", 4) == ["P5", 2, 3, 1]
    assert row_from(workbook["Itineraries"], "P5", 4)[2:] == ["sitting out", "Group 1"]


@pytest.mark.parametrize(
    ("goal", "measure"), [("balanced", "f"), ("even", "g"), ("meet-everyone", "m")]
)
def test_only_the_goals_measure_has_a_gap(tmp_path, board_plan, goal, measure):
    workbook = written(replace(board_plan, settings=core.Settings(goal)), tmp_path)
    gap = cell_of(workbook["Statistics"], "Gap")
    rows = [gap.offset(down, 0) for down in range(1, 5)]
    assert [cell.offset(0, -3).value[0] for cell in rows if cell.value is not None] == [measure]
    fewest = min(core.score(board_plan).met)
    assert f"least well served person meets {fewest} of" in text_of(workbook["Overview"])


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_mail_merge_on_a_released_workbook_finds_the_same_fields(tmp_path, language):
    path = FIXTURES / f"format-1-{language}.xlsx"
    plan, tab = core.read_plan(path), {"en": "Itineraries", "zh": "个人日程"}[language]
    before, sheet = list(openpyxl.load_workbook(path)[tab].values), written(plan, tmp_path)[tab]
    # The fixture has a line break where the release has a dot.
    # openpyxl undoes an escape only in a shared string, which the fixture does not have.
    expected = [
        tuple(text and unescape(text).replace("\n", " · ") for text in row) for row in before
    ]
    assert [row[: len(before[0])] for row in sheet.values] == expected


@pytest.mark.parametrize("people", [12, 24])
def test_itineraries_fill_their_page(tmp_path, people):
    sheet = written(drawn_plan(meeting_of(people, 3, 2)), tmp_path)["Itineraries"]
    assert 0.9 < filled(sheet, range(1, people + 2)) < 1


def test_itineraries_carry_the_times_on_paper_and_for_a_merge(tmp_path):
    plan = plan_of(meeting_of(2, 2, 2), "01", "10")
    sheet = written(plan, tmp_path)["Itineraries"]
    assert [cell.value for cell in sheet[1][4:]] == ["Talk 1 time", "Talk 2 time"]
    assert [shown(cell) for cell in sheet[1][2:4]] == ["8:00 Talk 1", "9:00 Talk 2"]
    assert [shown(cell) for cell in sheet[2][2:]] == [
        "Group 1 · R1",
        "Group 2 · R2",
        "8:00–8:45",
        "9:00–9:45",
    ]


@pytest.mark.parametrize(
    ("people", "sessions", "kept", "said"),
    [
        (501, 1, set(), "left out above 500 people"),
        (4, 21, {"Host lists"}, "above 20 sessions"),
    ],
)
def test_what_nobody_would_print_is_left_out_and_named(tmp_path, people, sessions, kept, said):
    workbook = written(
        drawn_plan(meeting_of(people, 2 + people // 10, sessions, hosts=True)), tmp_path
    )
    assert {"Cards", "Host lists"} & set(workbook.sheetnames) == kept
    assert said in text_of(workbook["Overview"])


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have a setting of their own")
@pytest.mark.parametrize(
    ("variables", "paper"),
    [
        ({"LANG": "en_US.UTF-8"}, 1),
        ({"LANG": "fr_CA"}, 1),
        ({"LANG": "zh_CN.UTF-8"}, 9),
        ({"LANG": "ca_ES.UTF-8"}, 9),
        ({"LANG": "en_US.UTF-8", "LC_PAPER": "de_DE.UTF-8"}, 9),
    ],
)
def test_paper_follows_the_region(tmp_path, monkeypatch, variables, paper):
    monkeypatch.delenv("LC_PAPER")
    if sys.platform != "linux" and "LC_PAPER" not in variables:
        pytest.skip("Windows and macOS have a setting of their own")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    workbook = written(plan_of(event_of(4, 0, "2"), "0011"), tmp_path)
    assert {sheet.page_setup.paperSize for sheet in workbook} == {paper}


def test_excel_is_given_what_it_needs_to_draw_the_chart(saved_board, board_plan):
    chart = zipfile.ZipFile(saved_board).read("xl/charts/chart1.xml").decode()
    assert chart.count('<delete val="0"') == 2 and ">Pairs<" in chart
    assert '<overlay val="0"' in re.search("<legend>.*</legend>", chart)[0]
    cached = re.findall(r"<v>(\d+)</v>", re.search("<val>.*?</val>", chart)[0])
    histogram = core.score(board_plan).histogram
    assert tuple(map(int, cached))[: len(histogram)] == histogram


def test_a_weeks_chart_counts_the_earlier_weeks(tmp_path):
    earlier = ((0, 0, 1, 1, 2, 2), (0, 1, 0, 2, 1, 2), (0, 1, 2, 0, 2, 1))
    core.write(core.solve(replace(event_of(6, 0, "3"), history=earlier)), tmp_path / "plan.xlsx")
    chart = zipfile.ZipFile(tmp_path / "plan.xlsx").read("xl/charts/chart1.xml").decode()
    ours, drawn = (
        list(map(int, re.findall(r"<v>(\d+)</v>", bars)))
        for bars in re.findall("<val>.*?</val>", chart)
    )
    assert ours == [3, 12, 0]
    assert sum(drawn) == 15 and drawn[2] > 0
    assert not core.read_plan(tmp_path / "plan.xlsx").event.warnings


def test_headers_and_footers_stay_within_excels_length(tmp_path):
    event = replace(event_of(4, 0, "2"), title="R&D " * 99, sessions=(Session("Q&A " * 99, 2),))
    for sheet in written(plan_of(event, "0011"), tmp_path):
        assert max(len(str(sheet.oddHeader)), len(str(sheet.oddFooter))) <= 255


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
def test_a_board_prints_as_a_kit_with_its_title_on_every_page(tmp_path):
    event = meeting_of(37, 6, 7, hosts=True)
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    pdf = through_libreoffice(tmp_path / "plan.xlsx", "pdf")
    text = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    pages = text.split("\f")[:-1]
    assert all(page.strip().startswith("2027 R&D retreat") for page in pages)
    feet = [re.search(r"(\S.*?) +Page \d+ of", page)[1] for page in pages]
    handouts = ["Overview", *(f"Talk {at}" for at in range(1, 8)), "Itineraries", *["Cards"] * 5]
    assert feet[:20] == [*handouts, *["Host lists"] * 6]
    assert list(dict.fromkeys(feet[20:])) == ["Statistics", "Meetings", "Sessions"]
    assert all(person.name in page for page in pages[1:9] for person in event.people)
    assert "###" not in text


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
def test_the_roster_the_rules_and_a_large_matrix_are_not_printed(tmp_path):
    event = replace(meeting_of(65, 5, 1), rules=(core.Rule("apart", (0, 1)),))
    core.write(drawn_plan(event), tmp_path / "plan.xlsx")
    pdf = through_libreoffice(tmp_path / "plan.xlsx", "pdf")
    text = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    feet = re.findall(r"(\S.*?) +Page \d+ of", text)
    assert len(feet) == text.count("\f")
    assert "Sessions" in feet and not {"Roster", "Rules", "Meetings"} & set(feet)

"""An agenda as it is typed or pasted in the app, and what becomes of the plan."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from boardmix import core
from boardmix.core import InputError, Rule
from boardmix.core.editing import PastedAgenda
from boardmix.core.editing.day import with_day
from boardmix.core.editing.drafts import HEADINGS, DayDraft
from boardmix.core.sample import sample_board
from support.events import event_of, plan_of, rich_event

BOARD = sample_board("en")
DEFAULT_DAY = DayDraft.of(BOARD)


def shown(day, *headings):
    """Each row's cells that are not blank."""
    rows = ([row.text(heading) for heading in headings or HEADINGS] for row in day.rows)
    return [" | ".join(filter(None, cells)) for cells in rows]


def pasted(text):
    return DEFAULT_DAY.with_pasted(PastedAgenda.read(text))


@pytest.mark.parametrize(
    "text",
    [
        "9:00 Welcome (Great Hall)\n9:15 Risk - Oak, Elm\n12:00-1:00 Lunch",
        "• 9am – 9.15am  Welcome  Great Hall\r\n• 9.15am Risk (Oak, Elm)\r\n• 12 noon–1pm Lunch",
        "1. Welcome 9:00 @ Great Hall\n2. Risk at 9:15, 2 groups: Oak, Elm\n"
        "3. Lunch: 12:00 (60 min)",
        "9:00\nWelcome, Great Hall\n9:15\nRisk | Oak, Elm\n12:00 to 13:00\nLunch",
        "Item\tFrom\tTo\tRoom\nWelcome\t9:00\t\tGreat Hall\n"
        'Risk\t9:15\t\t"Oak, Elm"\nLunch\t12:00\t1:00',
        "1\t09:00:00\t15\tWelcome\tGreat Hall\n2\t09:15:00\t165\tRisk\tOak, Elm\n"
        "3\t12:00:00\t60\tLunch",
        "| Time | Item | Where |\n|--|--|--|\n| 9:00 | Welcome | Great Hall |\n"
        "| 9:15 | Risk | Oak, Elm |\n| 12:00-13:00 | Lunch | |",
    ],
)
def test_the_same_day_is_read_from_mails_and_tables(text):
    assert shown(pasted(text)) == [
        "Welcome | 9:00 | 15 | plenary | Great Hall",
        "Risk | 9:15 | 165 | 2 | Oak, Elm",
        "Lunch | 12:00 | 60 | break",
    ]
    assert PastedAgenda.read(text).is_surely_an_agenda and not PastedAgenda.read(text).unused


def test_a_chinese_notice_is_read():
    text = """会议时间：2027年3月12日
    会议地点：西山宾馆
    8:30—9:00　开幕致辞（多功能厅）
    9:00—10:20 分组讨论：年度总结（第一会议室、第二会议室）
    12:00 午餐 一楼餐厅
    下午2点半 风险研讨，分4组
    16：00～16：30 董事长总结讲话"""
    assert (PastedAgenda.read(text).date, PastedAgenda.read(text).venue) == (
        "2027年3月12日",
        "西山宾馆",
    )
    assert shown(pasted(text)) == [
        "开幕致辞 | 8:30 | 30 | plenary | 多功能厅",
        "分组讨论：年度总结 | 9:00 | 80 | 2 | 第一会议室、第二会议室",
        "午餐 | 12:00 | 150 | break | 一楼餐厅",
        "风险研讨 | 14:30 | 90 | 4",
        "董事长总结讲话 | 16:00 | 30 | plenary | 多功能厅",
    ]


def test_words_that_are_not_understood_stay_in_the_name_or_are_reported():
    text = (
        "Hi Ruth,\nSent: Monday 14:32\n9:00 Coffee prices - where next?\n"
        "10:00 Closing the gap (Ann Ash) - Growth; Capital - 2 groups"
    )
    assert PastedAgenda.read(text).unused == ["Sent: Monday 14:32", "Hi Ruth,"]
    assert shown(pasted(text), "Session", "Groups", "Topics") == [
        "Coffee prices – where next? | 6",
        "Closing the gap – Ann Ash | 2 | Growth; Capital",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Ash\nBob Birch",
        "Name\tTime\tRoom\nAnn Ash\t9:00\t12\nBob Birch\t9:30\t14",
        "Ann Ash\t4.50\t3\nBob Birch\t3.25\t2",
        "Ann Ash\t9:00\t3\nBob Birch\t9:30\t2",
        "Ann Close 9:00\nBob Welcome 9:30",
    ],
)
def test_a_list_of_people_is_no_agenda(text):
    assert not PastedAgenda.read(text).is_surely_an_agenda


@given(st.text('0129:.-–\t\n |(),;"ap点组', max_size=60))
def test_any_paste_gives_a_day_or_a_message(text):
    for day in (pasted(text), DEFAULT_DAY.filled_down(6, "Groups", text)):
        try:
            assert len(day.items()) == len(day.rows)
        except InputError as error:
            assert day.rows[error.row].cells[error.heading] or error.heading == "Groups"


def test_a_column_of_names_fills_down_and_adds_rows():
    day = DEFAULT_DAY.cleared().filled_down(0, "Session", "Welcome\r\nRisk\r\nLunch\r\n")
    assert shown(day) == [
        "Welcome | 9:00 | 30 | plenary",
        "Risk | 9:30 | 30 | 6",
        "Lunch | 10:00 | 30 | break",
    ]


def test_a_whole_line_may_be_typed_for_the_name():
    day = DEFAULT_DAY.cleared().typed(0, "Session", "9:00-9:50 Risk - Oak, Elm")
    assert shown(day.typed(1, "Session", "2.10 Budget")) == [
        "Risk | 9:00 | 50 | 2 | Oak, Elm",
        "2.10 Budget | 9:50 | 50 | 2 | Oak, Elm",
    ]


def test_later_rows_move_with_a_longer_one_until_a_time_of_their_own():
    day = DEFAULT_DAY.typed(0, "Minutes", "1h")
    assert shown(day, "Start")[:4] == ["9:00", "10:10", "10:50", "14:00"]
    day = day.typed(1, "Start", "1015").typed(0, "Minutes", "90")
    assert shown(day, "Start")[:3] == ["9:00", "10:15", "10:55"]
    assert list(day.overlaps()) == ["Session 2 starts before Session 1 ends, at 10:30."]


def test_naming_the_default_sessions_keeps_their_times_and_groups():
    day = DEFAULT_DAY
    for at in range(len(day.rows)):
        day = day.typed(at, "Session", f"Theme {at}")
    assert shown(day, *HEADINGS[1:]) == shown(DEFAULT_DAY, *HEADINGS[1:])


def test_starts_alone_give_the_lengths_and_a_row_moves_with_its_length():
    day = DEFAULT_DAY.cleared()
    for at, (name, start) in enumerate([("Risk", "11"), ("Lunch", "12:15"), ("Cost", "1:00")]):
        day = day.typed(at, "Session", name).typed(at, "Start", start)
    assert shown(day)[:2] == ["Risk | 11:00 | 75 | 6", "Lunch | 12:15 | 45 | break"]
    assert shown(day.exchanged(0))[:2] == ["Lunch | 11:00 | 45 | break", "Risk | 11:45 | 75 | 6"]


@pytest.mark.parametrize("seed", range(20))
def test_changing_one_cell_of_a_saved_day_changes_nothing_else(seed):
    event = rich_event(seed)
    day = DayDraft.of(event)
    renamed = day.typed(0, "Topics", "Growth")
    assert shown(renamed, *HEADINGS[:6], "Hosts") == shown(day, *HEADINGS[:6], "Hosts")
    assert renamed.items()[1:] == day.items()[1:]


def test_someone_who_has_left_misses_a_close_that_is_added_and_the_past_stays_held():
    event = event_of(6, 0, "3x2", Rule("absent", (0,), (1, 2)))
    plan = replace(plan_of(event, "010101", "-01101", "-10011"), held=1)
    day = DayDraft.of(event).inserted(0).typed(0, "Session", "Welcome").typed(4, "Session", "Close")
    new, notes = with_day(plan, day)
    assert [row[0] for row in new.seats] == [0, 0, -1, -1, -1] and new.held == 2
    assert notes == ["Also absent from Close: P0."]
    assert core.score(new).histogram == core.score(plan).histogram

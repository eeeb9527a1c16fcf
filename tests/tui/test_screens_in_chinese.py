"""Every screen, in the smallest window, with nothing left in the other language."""

import re
from dataclasses import replace
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from boardmix.core import Rule
from boardmix.core.sample import sample_board
from boardmix.tui.app.widgets.prose import lines_of
from support.driving import running, saved
from support.files import csv

# Keys, formats and the program's own name are the same in every language.
KEPT = {"boardmix", "Enter", "Esc", "Ctrl", "Tab", "Space", "PgUp", "PgDn", "Excel", "CSV", "Zoom"}
KEPT |= {"Shift", "Language", "Unicode", "xlsx", "csv", "shown"}


def english_on(user):
    path = str(Path("shown.xlsx").absolute())  # which may be wrapped in the middle of a word
    text = re.sub(r"\S*[/\\]\S+", "", user.text)  # other paths
    return {word for word in re.findall(r"[A-Za-z]{3,}", text) if word not in path} - KEPT


async def test_the_language_is_switched_and_every_screen_follows(board_plan):
    event = replace(
        sample_board("zh"), rules=(Rule("apart", (0, 4)), Rule("meet", (1, 2), wish=True))
    )
    async with running(saved(replace(board_plan, event=event))) as user:
        await user.see("1 Groups", "F2 Language", "More")
        await user.press("1", "f2")
        await user.see("1 分组", "更多")
        plan_screen = user.app.screen
        for key in "23456":
            await user.press(key)
            assert not english_on(user) and "更多" in user.lines[-1], user.text
        await user.press("1")
        for key in "?sniweESo/":
            await user.press(key)
            await user.until(lambda: user.app.screen is not plan_screen)
            await user.pilot.pause(0.2)
            assert key == "o" or not english_on(user), user.text
            assert key == "/" or "Esc" in user.text  # its buttons are in sight
            await user.press("escape")
            await user.until(lambda: user.app.screen is plan_screen)
        await user.press("f2")
        await user.see("1 Groups", "More")


async def test_a_chinese_board_is_asked_about_in_chinese():
    rows = [
        ("姓名", "职务"),
        ("陈静", "董事长"),
        ("何文博", "总经理"),
        ("苏映雪", "独立董事"),
        ("唐明远", "董事"),
    ]
    async with running(csv(Path("名单.csv"), rows), "--lang", "zh", "--sessions", "2") as user:
        await user.see("董事长 · 陈静", "Ctrl+S")
        assert not english_on(user), user.text
        await user.press("space", "ctrl+s")
        await user.see("已保存")
        assert [person.type for person in user.plan.event.people][:2] == ["employee"] * 2


async def test_a_day_is_set_up_and_offered_again_in_chinese_and_without_colour():
    rows = [("姓名",), *((person.name,) for person in sample_board("zh").people[:9])]
    options = csv(Path("名单.csv"), rows), "--lang", "zh", "--effort", "quick"
    async with running(*options, terminal="no colour") as user:
        await user.see("已保存")
        await user.type("8:30 开幕致辞\n9:00 战略研讨（甲室、乙室）\n12:00-13:00 午餐")
        await user.see("午餐 12:00 60 休息", "Ctrl+Z 撤销", "Esc")
        assert not english_on(user), user.text
        await user.press("ctrl+t")
        await user.see("随机种子", "Esc")
        assert not english_on(user), user.text
        await user.press("ctrl+s")
        await user.see("已按新日程")
        await user.press("ctrl+s")
        await user.until(lambda: not user.app.document.is_dirty)
    async with running(*options, terminal="16 colours") as user:
        await user.see("开幕致辞、战略研讨、午餐", "Esc")
        assert english_on(user) == {"groups"}, user.text  # of the file's name


@given(st.text("董事会，。“”（）ab1. ", max_size=80), st.integers(8, 40))
def test_wrapping_loses_nothing_and_fits(text, width):
    lines = list(lines_of(text, width))
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(cell_len, lines)) <= width


def test_chinese_fills_its_lines_and_no_line_begins_with_a_stop():
    lines = lines_of("• 2 条提醒，可在提示页查看。", 10)
    assert list(lines) == ["• 2 条提", "  醒，可在", "  提示页查", "  看。"]

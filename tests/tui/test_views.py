"""Looking at a plan."""

import re
from dataclasses import replace

import pytest
from rich.cells import cell_len

from boardmix import core
from boardmix.core.sample import sample_board
from support.driving import running, saved
from support.events import event_of, plan_of


@pytest.fixture
def uneven():
    return saved(plan_of(event_of(6, 2, "2x2"), "010011", "010101"))


async def test_arrows_move_among_people_groups_and_sessions(uneven):
    async with running(uneven) as user:
        await user.see("Session 1", "▸1 Group 1", "Never meets: 2", "P1, P5", "2× P2")
        await user.press("down", "right")
        await user.see("▸1 Group 2", "Meets again: nobody")
        assert user.app.screen.selection.person == 4
        await user.press("right")
        await user.see("Session 2", "▸2 Group 1")
        await user.press("[")
        await user.see("Session 1")


async def test_a_large_window_also_shows_whom_a_person_sits_with(saved_board, board_plan):
    async with running(saved_board) as user:
        await user.see("Group 6")
        assert "sits with" not in user.text
        await user.pilot.resize_terminal(220, 50)
        await user.see("Chen Jing sits with", "Session 7")
        heading = next(line for line in user.lines if "Session 7" in line)
        left = heading.index("Session 7")
        column = " ".join(
            line[left : left + 24] for line in user.lines[user.lines.index(heading) :]
        )
        shown = [at for at, person in enumerate(user.plan.event.people) if person.name in column]
        assert (0, *shown) in board_plan.groups[6]


async def test_a_person_is_found_by_name_or_by_mouse(saved_board):
    async with running(saved_board) as user:
        await user.see("Group 6", "9:00–9:30")
        assert all(person.name.split()[-1][:6] in user.text for person in user.plan.event.people)
        await user.press("/", *"WREN", "enter")
        await user.see("Wren Calloway", "Never meets")
        assert user.app.screen.selection.person == 36
        await user.click("Haddad")
        await user.until(lambda: user.app.screen.selection.person == 1)
        await user.click("4 Statistics")
        await user.see("Lower is better")


async def test_people_sort_by_any_column(uneven):
    def order():
        return re.findall(r"P(\d)", user.text)

    async with running(uneven) as user:
        await user.see("Group 1")
        await user.press("2")
        await user.see("P0 ● employee 3 2 1 1", "P4 outside 4 1 2 1")
        await user.press("right", "right", "enter", "enter")
        await user.see("Met▼")
        assert order() == list("340125")
        await user.click("S2")
        await user.until(lambda: order() == list("024135"))


async def test_the_matrix_says_when_a_pair_meets(uneven):
    async with running(uneven) as user:
        await user.see("Group 1")
        await user.press("3")
        await user.see("P0 ● ╲ · 2 1 1 ·", "P0 and P1 never meet.")
        await user.press("right")
        await user.see("P0 and P2 meet 2 times: Session 1 (group 1), Session 2 (group 1).")


async def test_the_matrix_of_a_large_event_reaches_its_far_corner():
    seats = (tuple(at % 100 for at in range(1000)),)
    async with running(saved(core.Plan(event_of(1000, 0, "100"), seats))) as user:
        await user.see("Group 1")
        await user.press("3", "end", *["shift+left"] * 6, *["left"] * 10)
        await user.see("1000 P999", "P999 and P899 meet 1 time: Session 1 (group 100).")


async def test_statistics_speak_plainly_and_fit_the_small_screen(saved_board, board_plan):
    score = core.score(board_plan)
    async with running(saved_board) as user:
        await user.see("Group 1")
        await user.press("4")
        await user.see("of the other 36 on average; a random draw gives 28")
        await user.see(f"never {score.histogram[0]}", f"{score.f:g} 1227.6 {score.gap:.1%}")


async def test_broken_rules_are_shown_first_and_set_the_exit_status():
    event = event_of(4, 0, "2", core.Rule("apart", (0, 1)))
    async with running(saved(plan_of(event, "0011"))) as user:
        await user.see("• P0, P1 must be apart", "1 broken rule")
        await user.pilot.pause(0.3)
        assert "must be apart" in user.text
        await user.press("q")
        assert await user.exit_status() == 1


async def test_chinese_names_align_at_any_size(board_plan):
    plan = replace(board_plan, event=sample_board("zh"))
    names = [person.name for person in plan.event.people]
    async with running(saved(plan)) as user:
        for size in ((80, 24), (160, 50), (20, 6), (100, 30)):
            await user.pilot.resize_terminal(*size)
            if size[0] < 80:
                await user.press("2", "3", "4", "1", "right")
                continue
            await user.see(*names)
            for group in plan.groups[0]:
                starts = [
                    {
                        cell_len(line.partition(names[at])[0])
                        for line in user.lines
                        if names[at] in line
                    }
                    for at in group
                ]
                assert set.intersection(*starts)


async def test_markup_in_any_name_is_only_a_name():
    event = core.Event(
        tuple(core.Person(f"[/]{at}", "[b]" if at < 2 else "[/i]", ("[/u]",)) for at in range(6)),
        (
            core.Session("[/s]", 2, rooms=("[/r]", "b"), hosts=("[/h]", "c")),
            core.Session("[/t]", 2),
        ),
        columns=("[/c]",),
    )
    core.write(plan_of(event, "010011", "010101", effort="quick"), "[red].xlsx")
    async with running("[red].xlsx") as user:
        await user.see("[/]0", "[/s]", "[/r]", "[/h]", "[b]", "[red].xlsx")
        for keys, text in (
            (["/"], "[/]5"),
            (["s"], "Swap [/]0 ([/s], Group 1 [/r])"),
            (["e"], "[/r], b"),
            (["i"], "[/c] [/u]"),
            (["n"], "People [/]0"),
            (["x"], "Unticked: [/]0"),
            (["g", "enter"], "← [/s] →"),
            (["2"], "[/i]"),
            (["3"], "[/]0 and [/]1"),
            (["5"], "[red].xlsx"),
            (["1", "l", "s"], "[/]0 is locked"),
            (["u"], "Undid locking [/]0"),
        ):
            await user.press(*keys)
            await user.see(text)
            await user.press("escape")


async def test_the_help_finds_and_presses_a_key_and_the_theme(uneven):
    async with running(uneven, size=(120, 40)) as user:
        await user.see("Swap", "More")
        await user.press("?")
        await user.see("Keep this whole session as it is", "Take back the last change")
        await user.press("escape", "t", "ctrl+p", *"statis")
        await user.see("against the bound")
        await user.press("enter")
        await user.see("Lower is better")
        assert not user.app.current_theme.dark


async def test_full_width_keys_work_but_stay_as_they_are_in_a_field(uneven):
    async with running(uneven) as user:
        await user.see("▸1 Group 1")
        for key, text in (("】", "▸2 Group 1"), ("４", "Lower is better"), ("、", "Find a person")):
            await user.send(key)
            await user.see(text)
        await user.send("【")
        await user.see("【")
        await user.press("escape")
        await user.send("？")
        await user.see("What would you like to do?")


async def test_the_plan_stays_in_sight_behind_a_dialog(uneven):
    async with running(uneven, size=(120, 40)) as user:
        await user.see("Group 2")
        await user.press("i")
        await user.see("Correct P0")
        # Only the app's own drawing has the screen behind, and ours may have been cached first.
        user.app.screen.refresh()
        assert "Group&#160;2" in user.app.export_screenshot()

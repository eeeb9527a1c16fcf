"""A workbook reopens whole, and its session sheets are the truth."""

import datetime
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from boardmix import core
from boardmix.core import Event, InputError, Person, Plan, Rule, Session, Settings
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.language.text import fold, tidy
from support.events import random_event
from support.files import FIXTURES, cell_of, edited, through_libreoffice

AWKWARD = [
    "=1+1",
    "#N/A",
    "R&D",
    "9:30 [a/b]",
    "Ash, Ann",
    "007",
    "Total",
    "Group 1",
    "'q'",
    "Rules",
    "History",
    "_x0041_",
    "陈静",
    "1e3",
    "&[Page]",
    "Name",
    "TRUE",
    "a;b",
    "😀" * 20,
]
# Letter by letter, since whole texts would be drawn from the source's constants too, among them
# words such as "everyone". A dash alone means a blank.
_texts = st.lists(st.characters(codec="utf-8"), min_size=1, max_size=40).map("".join).map(tidy)
words = st.sampled_from(AWKWARD) | _texts.filter(lambda text: fold(text).strip("-–—/"))


def seated(event, settings=Settings(), **more):  # noqa: B008
    seats = random_draw(event, np.random.default_rng(0))
    return Plan(event, tuple(map(tuple, seats.tolist())), settings, **more)


@st.composite
def plans(draw):
    event = random_event(draw(st.integers(0, 9999)), people=(8, 14), sessions=(1, 3))
    count = len(event.people) + 6
    *names, a, b, c, d, e, f = draw(
        st.lists(
            words,
            min_size=count,
            max_size=count,
            unique_by=lambda word: fold(word).replace(" ", ""),
        )
    )
    places = (a, b, c, d, e, f)
    sessions = [
        Session(
            draw(words),
            s.groups,
            draw(st.none() | st.just(datetime.time(0, 5))),
            draw(st.none() | st.integers(1, 600)),
            places[: s.groups],
            places[::-1][: len(s.hosts)],
        )
        for s in event.sessions
    ]
    people = [replace(person, name=name) for person, name in zip(event.people, names, strict=True)]
    event = replace(
        event,
        people=tuple(people),
        sessions=tuple(sessions),
        language=draw(st.sampled_from(["en", "zh"])),
    )
    settings = Settings(
        draw(st.sampled_from(["even", "balanced"])),
        draw(st.floats(0, 1)),
        draw(st.none() | st.integers(1, 9)),
        draw(st.integers(0, 2**70)),
    )
    return seated(event, settings, held=len(sessions) - 1, tolerance=draw(st.integers(0, 9)))


def awkward_plan():
    people = tuple(
        Person(name, ("employee", "outside", "=x")[at % 3], (name, ""))
        for at, name in enumerate(AWKWARD)
    )
    sessions = (
        Session(
            "9:30 [a/b]", 2, datetime.time(9, 30), 45, ("R&D, east", "=2"), ("Tamm, B.", "#REF!")
        ),
        Session("Rules", 7),
        Session("R&D", 3),
    )
    rules = (
        Rule("apart", (0, 4), (0, 1)),
        Rule("fixed", (2,), (0,), "=2"),
        Rule("absent", (5,), (2,)),
    )
    history = (tuple(at % 4 - 1 for at in range(len(people))),)
    event = Event(people, sessions, rules, ("ID", "Empty"), ("Type",), history)
    return seated(
        event, Settings("even", 0.25, 3, 11, "deep", 2.5), held=1, tolerance=2, stopped=True
    )


@given(plans())
def test_write_then_read_gives_the_same_plan(tmp_path, plan):
    core.write(plan, tmp_path / "plan.xlsx", overwrite=True)
    assert core.read_plan(tmp_path / "plan.xlsx") == plan


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_also_after_libreoffice_has_saved_it(tmp_path, suffix):
    core.write(awkward_plan(), tmp_path / "plan.xlsx")
    assert core.read_plan(through_libreoffice(tmp_path / "plan.xlsx", suffix)) == awkward_plan()


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_workbook_of_format_1_opens_whole(language):
    plan = core.read_plan(FIXTURES / f"format-1-{language}.xlsx")
    expected = awkward_plan()
    assert plan.event == replace(expected.event, language=language)
    assert (plan.settings, plan.held, plan.tolerance, plan.stopped) == (
        expected.settings,
        1,
        2,
        True,
    )
    assert (
        plan.seats[2] == (2, 1, 2, 2, 1, -1, 0, 0, 0, 1, 2, 1, 0, 0, 0, 1, 2, 1, 2)
        and not plan.misprints
    )


def test_a_host_who_had_a_seat_in_format_1_keeps_it(tmp_path):
    """Saved by release 1.0, with Name A and Name D both on the roster and under Hosts."""
    plan = core.read_plan(FIXTURES / "hosts-format-1-en.xlsx")
    core.write(core.replan(plan, leave="Name L"), tmp_path / "later.xlsx")
    for each in (plan, core.read_plan(tmp_path / "later.xlsx")):
        assert not core.score(each).violations and not each.event.warnings
        assert all(min(row) >= 0 for row in each.seats)
        assert each.event.sessions[0].hosts == ("Name A", "Name D", "Zed")


def test_a_newer_format_is_refused_by_name(saved_board):
    edited(saved_board, lambda workbook: workbook["boardmix"].cell(2, 2, 4))
    for read in (core.read_plan, core.read):
        with pytest.raises(InputError, match="format version 4, from a newer boardmix"):
            read(saved_board)


def test_a_name_moved_by_hand_is_moved(saved_board, board_plan):
    other = next(
        p for p in range(2, 37) if p % 4 and board_plan.seats[1][p] != board_plan.seats[1][1]
    )
    name = board_plan.event.people[other].name

    def swap(workbook):
        sheet = workbook["Session 2"]
        one, another = cell_of(sheet, "Omar Haddad"), cell_of(sheet, name)
        one.value, another.value = name.upper(), " Omar  Haddad"
        sheet.insert_rows(5)
        sheet.title = "Renamed"

    plan = core.read_plan(edited(saved_board, swap))
    assert (plan.seats[1][1], plan.seats[1][other]) == (
        board_plan.seats[1][other],
        board_plan.seats[1][1],
    )
    assert not core.score(plan).violations


def test_the_missing_the_doubled_and_the_unknown_are_named(saved_board):
    def spoil(workbook):
        cell_of(workbook["Session 1"], "Omar Haddad").value = "Omar Hadad"
        cell_of(workbook["Session 3"], "Ravi Menon").value = "Bao Nguyen"

    plan = core.read_plan(edited(saved_board, spoil))
    text = "\n".join(map(str, core.score(plan).violations))
    for expected in (
        "is unknown",
        'Did you mean "Omar Haddad"',
        "Session 1: Omar Haddad is missing",
        "Session 3: Bao Nguyen is doubled",
        "Ravi Menon is missing",
    ):
        assert expected in text
    with pytest.raises(InputError, match="Correct these"):
        core.replan(plan)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda workbook: workbook.remove(workbook["Session 4"]), 'lost its sheet "Session 4"'),
        (lambda workbook: workbook.remove(workbook["Roster"]), "lost its sheet Roster"),
        (lambda workbook: workbook["Session 1"].cell(3, 2, "Tigers"), 'cell B3: "Tigers"'),
        (lambda workbook: workbook["boardmix"].delete_rows(5), "hidden sheet was changed"),
    ],
)
def test_an_edit_that_cannot_be_followed_is_refused(saved_board, spoil, message):
    with pytest.raises(InputError, match=message):
        core.read_plan(edited(saved_board, spoil))


def test_a_name_saved_with_its_mark_is_still_that_person(saved_board, board_plan):
    edited(
        saved_board, lambda b: setattr(cell_of(b["Session 1"], "Chen Jing"), "value", "Chen Jing ●")
    )
    assert core.read_plan(saved_board) == board_plan

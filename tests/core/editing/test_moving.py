"""Moving someone by hand."""

from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import Rule
from boardmix.core.editing.moving import Mover, SeatMove
from boardmix.core.language.alphabet import spellings
from boardmix.core.language.names import shorter_names
from support.events import event_of, plan_of


def mover_of(plan, session, person):
    return Mover(plan, core.score(plan), session, person)


def test_nobody_is_exchanged_where_a_seat_is_free():
    plan = plan_of(event_of(5, 0, "2"), "00011")
    assert mover_of(plan, 0, 0).cheapest(1) == SeatMove(1)
    assert mover_of(plan, 0, 3).cheapest(0).partner is not None


def test_the_exchange_keeps_quotas_rules_locks_and_the_neighbour():
    plan = plan_of(event_of(10, 2, "2", Rule("apart", (4, 3))), "0101010101")
    plan = replace(plan, locks=core.Locks(["P5"]))
    assert mover_of(plan, 0, 0).cheapest(1) == SeatMove(1, 1)  # the only other employee
    assert mover_of(plan, 0, 2).cheapest(1, beside=7) == SeatMove(1, 9)


def test_what_a_move_breaks_is_named_in_a_word():
    mover = mover_of(plan_of(event_of(6, 2, "2", Rule("apart", (2, 3))), "010101"), 0, 2)
    assert mover.harm(SeatMove(1, 1)).kinds == ("apart", "a quota")
    assert mover.harm(SeatMove(1, 3)).kinds == ()


def test_a_later_move_leaves_an_earlier_one_standing():
    first = mover_of(plan_of(event_of(6, 0, "2"), "000111"), 0, 0)
    second = mover_of(first.after(first.cheapest(1)), 0, 1)
    assert second.after(second.cheapest(1)).seats[0][:2] == (1, 1)


def test_the_effect_is_what_the_scorer_finds(board_plan):
    mover, before = mover_of(board_plan, 1, 5), core.score(board_plan).histogram
    for move in [*mover.exchanges[::4], SeatMove((mover.home + 1) % 6)]:
        after, effect = core.score(mover.after(move)).histogram, mover.effect(move)
        assert effect.strangers == after[0] - before[0]
        assert effect.frequent == sum(after[mover.often :]) - sum(before[mover.often :])


@pytest.mark.parametrize(
    ("name", "shortest"),
    [
        ("Sir Alistair Penhallow", ["A. Penhallow", "Penhallow"]),
        ("Dame Ruth Vale DBE", ["R. Vale", "Vale"]),
        ("Lord Ashby of Kent", ["Lord Ashby", "Ashby"]),
        ("Pieter Jan van der Berg", ["P. van der Berg", "van der Berg"]),
        ("Arden, Ada", ["Arden, A.", "Arden"]),
        ("Bo Lund, Jr.", ["B. Lund", "Lund"]),
        ("Ann Ash (Sales)", ["Ash (Sales)", "Ash"]),
        ("Van Morrow", ["V. Morrow", "Morrow"]),
        ("Drew Lord", ["D. Lord", "Lord"]),
        ("欧阳明远", ["欧阳明远"]),
    ],
)
def test_a_shortened_name_keeps_its_surname(name, shortest):
    assert shorter_names(name)[-2:] == shortest


def test_names_are_spelt_as_people_type_them():
    assert {"zenglv", "zenglu", "zl"} <= set(spellings("曾 吕"))
    assert {"soren muller", "sm"} <= set(spellings("Søren Müller"))

"""Turns at sitting out come in order, through the day and over the weeks, and by party."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Rule, Settings
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.scoring.swaps import swapped
from boardmix.core.scoring.verdict import caveats
from boardmix.core.search.annealing.chain import MarkovChain, solution_of
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.encoding.problem import encode
from support import referee
from support.events import drawn_plan, event_of, plan_of, with_sessions
from support.files import csv


def short_of_seats(people, sessions, groups, size, *rules, employees=0):
    event = event_of(people, employees, f"{sessions}x{groups}", *rules)
    return with_sessions(event, sizes=(size,) * groups)


def couples(count, wish=False):
    return [Rule("together", (2 * at, 2 * at + 1), wish=wish) for at in range(count)]


def solved(event):
    plan = core.solve(event, effort="quick")
    assert referee.is_valid(event, plan.seats)
    return plan


@pytest.mark.parametrize(
    "event",
    [
        short_of_seats(26, 26, 1, 2),
        short_of_seats(50, 12, 10, 4),
        short_of_seats(18, 8, 3, 4, Rule("absent", (2, 9), (0, 1, 5)), employees=5),
        short_of_seats(400, 8, 40, 6),
    ],
)
def test_nobody_has_a_further_turn_before_all_have_had_as_many(event):
    plan = solved(event)
    assert not referee.turns_out_of_order(event, plan.seats)
    assert not any(caveats(plan, core.score(plan)))


@pytest.mark.parametrize(
    ("event", "unavoidable"),
    [
        (short_of_seats(10, 5, 2, 4, *couples(5)), 0),
        (short_of_seats(14, 5, 3, 4, *couples(4, wish=True)), 0),
        (short_of_seats(86, 6, 6, 10, *couples(33)), 0),
        (short_of_seats(5, 5, 1, 4, *couples(1)), 2),
    ],
)
def test_couples_sit_out_together_where_the_seats_allow(event, unavoidable):
    plan = solved(event)
    assert referee.parted_by_sitting_out(event, plan.seats) == unavoidable
    assert not referee.turns_out_of_order(event, plan.seats)
    assert any("P0, P1" in line for line in caveats(plan, core.score(plan))) == bool(unavoidable)


@pytest.mark.parametrize("seed", range(30))
def test_the_kernel_and_the_verdict_see_a_turn_too_soon_just_when_the_referee_does(seed):
    rng = random.Random(seed)
    event = short_of_seats(rng.randint(7, 13), rng.randint(5, 9), 2, 3)
    plan = drawn_plan(event, seed)
    for at in rng.sample(range(len(plan.seats)), seed % 2):
        plan = swapped(plan, at, plan.out[at][0], plan.groups[at][0][0])
    is_wrong = bool(referee.turns_out_of_order(event, plan.seats))
    assert any("less often" in line for line in caveats(plan, core.score(plan))) == is_wrong
    seats = np.array(plan.seats)
    encoded = encode(costs_of(event, Settings(), seats))
    if "courtesy" in encoded.tiers:
        assert bool(encoded.read(solution_of(encoded, seats).tally)["courtesy"]) == is_wrong


def test_the_running_cost_of_courtesy_equals_a_fresh_count():
    event, rng = short_of_seats(11, 8, 2, 4, *couples(4)), np.random.default_rng(0)
    start = random_draw(event, rng)
    encoded = replace(encode(costs_of(event, Settings(), start)), target=-1)
    chain = MarkovChain(encoded, start, rng)
    chain.state.prices[:] = 1
    for temperature in (20.0, 2.0):
        chain.advance(temperature, temperature, 300_000)
        assert chain.current.tally == solution_of(encoded, chain.current.seats).tally
    assert (chain.current.seats < 0).tolist() != (start < 0).tolist()


def test_a_turn_too_soon_breaks_no_rule_and_a_mend_moves_nobody_for_it():
    rows = ("-000", "0-00", "-000", "00-0", "000-", "0-00")
    plan = plan_of(short_of_seats(4, 6, 1, 3), *rows, effort="quick")
    score = core.score(plan)
    assert not score.violations and core.replan(plan).seats == plan.seats
    assert "P0 sits out Session 3, although P2 has sat out less often." in caveats(plan, score)


def weeks(tmp_path, rosters, **options):
    """Chains a saved plan for each roster, and yields the names of those who sit out."""
    history = []
    for week, names in enumerate(rosters):
        roster = csv(tmp_path / "roster.csv", [["Name"], *([name] for name in names)])
        plan = core.solve(core.read(roster, history=history, **options), effort="quick")
        history = [tmp_path / f"week {week}.xlsx"]
        core.write(plan, history[0])
        assert core.read_plan(history[0]).event.chain.sat_out == plan.event.chain.sat_out
        yield from ([names[person] for person in out] for out in plan.out)


CLUB = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gus", "Hal", "Ivy"]


def test_over_the_weeks_everyone_sits_out_once_before_anyone_twice(tmp_path):
    out = [name for [name] in weeks(tmp_path, [CLUB] * 10, sessions="1x4", size=2, lang="zh")]
    assert sorted(out[:9]) == CLUB and out[9] != out[8]


def test_turns_stay_in_order_within_each_week_of_a_chain(tmp_path):
    turns = Counter(dict.fromkeys(CLUB, 0))
    for out in weeks(tmp_path, [CLUB] * 4, sessions="3x1", size=4):
        turns.update(out)
        assert max(turns.values()) - min(turns.values()) <= 1


def test_a_turn_is_remembered_through_an_absence_and_a_newcomer_starts_level(tmp_path):
    club, rosters = CLUB[:5], [CLUB[:5]]
    out = weeks(tmp_path, rosters, sessions="1x2", size=2)
    [first] = next(out)
    rosters += [
        [name for name in club if name != first],
        club,
        club,
        [*club, "Zoe"],
        [*club, "Zoe"],
    ]
    _, *rest, last = out
    assert sorted([first, *(name for week in rest for name in week)]) == club
    assert "Zoe" in last


def test_a_history_kept_by_hand_counts_its_blanks_as_turns():
    event = short_of_seats(5, 1, 2, 2)
    for _ in range(5):
        event = replace(event, history=(*event.history, *solved(event).seats))
    assert sorted(row.index(-1) for row in event.history) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("seed", range(3))
def test_a_replan_parts_no_couple_if_a_single_can_give_up_a_seat(seed):
    event = short_of_seats(12, 3, 2, 6, *couples(5))
    day = ("000000111111", "110011110000", "001111000011")
    plan = plan_of(event, *day, effort="quick", seed=seed)
    after = core.replan(plan, join=[("New", "outside")])
    assert not referee.parted_by_sitting_out(after.event, after.seats)
    assert not core.score(after).violations

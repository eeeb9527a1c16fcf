"""What annealing leaves broken is mended, and wishes cost no more than musts."""

import subprocess
import sys
from dataclasses import replace
from threading import Event as Signal

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Plan, Rule, Settings
from boardmix.core.editing import Mixer
from boardmix.core.search.annealing.budget import Budget
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.exact.repair import repaired_exactly
from boardmix.core.search.exact.solver import Solver
from boardmix.core.search.exact.task import RULE, WISH, Task
from boardmix.core.search.finishing import breakout, mending
from boardmix.core.search.warm_start import WarmStart
from support import referee
from support.events import drawn_plan, event_of, rich_event
from support.files import ROOT
from support.planting import numbered, planted

IMPOSSIBLE = event_of(
    16,
    0,
    "3x4",
    *numbered([Rule("fixed", (0,), (), "1"), Rule("fixed", (1,), (), "2"), Rule("meet", (0, 1))]),
)


def by_breakout(task, seats, work=10**9):
    monitor = Monitor(Budget(Settings(), 100), None, None)
    return breakout.broken_out(task, seats, work, monitor, np.random.default_rng(0)).seats


def by_solver(task, seats):
    return repaired_exactly(task, seats, RULE, Solver(5), np.random.default_rng(0)).seats


@pytest.mark.parametrize("mender", [by_breakout, by_solver])
@pytest.mark.parametrize("seed", range(3))
def test_each_mender_alone_takes_a_random_draw_to_a_plan_that_keeps_tight_rules(mender, seed):
    event, kept = planted(seed, people=(14, 22))
    seats, locked = np.array(drawn_plan(event, 99).seats), np.zeros(np.shape(kept), bool)
    seats[0], locked[0] = kept[0], True
    assert not referee.is_valid(event, seats.tolist())
    found = mender(Task.of(costs_of(event, Settings(), seats, WarmStart(seats, locked))), seats)
    assert referee.is_valid(event, found.tolist()) and tuple(found[0]) == kept[0]


def test_the_breakout_kernels_running_prices_and_counts_are_those_of_a_fresh_start(monkeypatch):
    states, first_state, moved = [], breakout._first_state, 0

    def noted(encoded, seats, rng):
        states.append((encoded, first_state(encoded, seats, rng)))
        return states[-1][1]

    monkeypatch.setattr(breakout, "_first_state", noted)
    for seed in range(40):
        event = rich_event(seed, rules=(3, 8))
        seats = np.array(drawn_plan(event, seed).seats)
        task = Task.of(costs_of(event, Settings(max_meetings=2), seats)).up_to(WISH)
        found = by_breakout(task, seats, work=200_000)
        assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(found.tolist()))
        encoded, state = states[-1]
        rules = encoded.constraints
        taken = state.seats[rules.cells[:, 0], rules.cells[:, 1]] == rules.cells[:, 2]
        start = np.where(seats < 0, rules.bench, seats)
        was_taken = start[rules.cells[:, 0], rules.cells[:, 1]] == rules.cells[:, 2]
        fresh = first_state(encoded, state.seats, np.random.default_rng(0))
        owners = np.repeat(np.arange(len(rules.levels)), np.diff(rules.seat_starts))
        np.add.at(fresh.counts, owners, taken[rules.seats_of] * 1 - was_taken[rules.seats_of])
        fresh.weights[:] = state.weights
        breakout.break_out(rules, fresh, 1, 0)
        for name in ("counts", "tally", "prices", "sharing_prices", "split_prices", "sizes"):
            assert (getattr(fresh, name) == getattr(state, name)).all(), (seed, name)
        moved += (state.seats != start).any()
    assert moved > 25


@pytest.fixture
def weak_annealing(monkeypatch):
    """Leaves the rules to the solver."""
    monkeypatch.setattr(mending._Mending, "_break_out", lambda *_: True)
    monkeypatch.setattr(mending._Mending, "_anneal_alone", lambda *_: None)
    monkeypatch.setattr(Race, "run", lambda race, _: race.best)


def test_the_solvers_seats_are_kept_and_repeat(weak_annealing):
    event, stages = planted(1, people=(24, 24))[0], set()
    plan = core.solve(event, effort="quick", progress=lambda now: stages.add(now.stage))
    assert "mending" in stages and referee.is_valid(event, plan.seats) and not plan.explanation
    assert core.solve(event, effort="quick") == plan


def test_mending_a_plan_gets_the_same_help_and_moves_few(weak_annealing):
    event, kept = planted(1, people=(24, 24))
    seats = [list(row) for row in kept]
    for row in seats:  # two outside directors change places all day
        row[-1], row[-2] = row[-2], row[-1]
    edited = Plan(event, tuple(map(tuple, seats)), Settings(effort="quick"))
    assert not referee.is_valid(event, seats)
    mended = Mixer(edited).mend()
    assert referee.is_valid(event, mended.seats)
    assert len(core.changes(edited, mended)) <= 4 * len(seats)


def test_an_impossible_day_is_still_planned_and_says_why_until_its_rules_change():
    plan = core.solve(IMPOSSIBLE, effort="quick")
    score = core.score(plan)
    assert len(score.violations) == 1 and score.explanation.conflicts[0].rows == (2, 3, 4)
    other = replace(IMPOSSIBLE, rules=(*IMPOSSIBLE.rules[:2], Rule("together", (0, 1), (0,))))
    assert core.score(replace(plan, event=other)).explanation is None


@pytest.mark.parametrize("stage", ["mending", "explaining"])
def test_a_search_can_be_stopped_in_either_late_stage(stage):
    stop = Signal()
    plan = core.solve(
        IMPOSSIBLE,
        effort="quick",
        progress=lambda now: now.stage == stage and stop.set(),
        stop=stop,
    )
    assert plan.stopped and plan.explanation.finding == "unknown"
    assert "No proof was found" in core.score(plan).explanation.sentences[0]


def test_wishes_that_can_be_kept_as_musts_give_the_same_plan():
    couples = numbered(Rule("together", (2 * n, 2 * n + 1)) for n in range(5))
    event = event_of(16, 0, "4x4", *couples, hosts="UVWX")
    wished = replace(event, rules=tuple(replace(rule, wish=True) for rule in couples))
    plans = [core.solve(one, effort="quick") for one in (event, wished)]
    assert plans[0].seats == plans[1].seats and not referee.wishes_missed(wished, plans[1].seats)


def test_wishes_that_cannot_be_musts_give_way_to_the_musts():
    rules = (*IMPOSSIBLE.rules[:2], replace(IMPOSSIBLE.rules[2], wish=True))
    event = replace(IMPOSSIBLE, rules=(*rules, Rule("together", (4, 5), wish=True)))
    plan = core.solve(event, effort="quick")
    assert referee.is_valid(event, plan.seats) and plan.explanation is None
    assert referee.wishes_missed(event, plan.seats) == [rules[2]]


def test_a_day_that_annealing_solves_does_not_load_the_solver():
    code = (
        "import sys; from boardmix import core;"
        "plan = core.solve(core.read(sys.argv[1]), effort='quick');"
        "print(len(plan.event.rules), core.score(plan).violations, 'ortools' in sys.modules)"
    )
    sample = ROOT / "samples" / "every-rule.xlsx"
    rules, *rest = subprocess.check_output([sys.executable, "-c", code, sample], text=True).split()
    assert int(rules) and rest == ["()", "False"]

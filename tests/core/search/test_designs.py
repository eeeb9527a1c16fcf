"""Schedules without repeats, each checked by counting who sits with whom."""

from collections import Counter
from itertools import combinations
from threading import Event as Signal

import numpy as np
import pytest

from boardmix import core
from boardmix.core.sample import sample_board
from boardmix.core.search.annealing import race
from boardmix.core.search.starts.designs.catalogue import designs_for
from boardmix.core.search.starts.designs.fitting import designs_for_event
from support.events import event_of, with_column

MOST_WORK = 2e9


def assert_perfect(schedule, people, groups):
    met = Counter()
    for seats in schedule:
        assert len(seats) == people
        tables = [[at for at in range(people) if seats[at] == group] for group in range(groups)]
        assert sum(map(len, tables)) == people
        assert max(map(len, tables)) - min(map(len, tables)) <= 1
        met.update(pair for table in tables for pair in combinations(table, 2))
    assert set(met.values()) == {1}


def built(design, people, groups):
    """The rounds that it reaches. Every schedule on the way is checked."""
    rounds = work = 0
    for draft in design.build(np.random.default_rng(0)):
        work += draft.work
        assert work < MOST_WORK
        if draft.rounds > 0:
            assert_perfect(draft.schedule[: draft.rounds].tolist(), people, groups)
            rounds = draft.rounds
    return rounds


@pytest.mark.parametrize("size", range(2, 10))
def test_every_formula_keeps_its_promise(size):
    checked = 0
    for groups in range(size, min(24, 130 // size) + 1):
        for people in {groups * size - absent for absent in (0, 1, min(3, groups - 1))}:
            for design in designs_for(people, groups, people):
                if not design.kernels:
                    assert built(design, people, groups) >= design.rounds, design.name
                    checked += 1
    assert checked


@pytest.mark.parametrize(
    ("people", "groups", "rounds", "name"),
    [
        (22, 11, 21, "round robin"),
        (39, 13, 19, "two layers"),
        (21, 7, 10, "three layers"),
        (52, 13, 17, "Moore"),
        (65, 13, 16, "unital"),
        (120, 15, 17, "arc"),
        (85, 17, 21, "parallelism"),
        (156, 26, 31, "parallelism"),
        (140, 20, 19, "one more group"),
        (45, 9, 10, "dealt plan"),
        (132, 44, 65, "punctured"),
        (141, 47, 70, "frame"),
        (138, 46, 68, "frame"),
        (18, 6, 8, "exact cover"),
        (69, 23, 34, "exact cover"),
        (32, 8, 10, "exact cover"),
        (44, 11, 14, "exact cover"),
        (100, 25, 33, "arc"),
        (132, 33, 43, "exact cover"),
        (100, 20, 21, "transversal design"),
        (144, 24, 25, "transversal design"),
        (150, 30, 36, "transversal design"),
        (100, 10, 4, "Latin squares"),
        (90, 10, 5, "blanks"),
        (147, 21, 15, "difference packing"),
        (87, 15, 12, "difference packing"),
    ],
)
def test_each_construction_reaches_what_theory_says(people, groups, rounds, name):
    design = next(
        design
        for design in designs_for(people, groups, rounds)
        if name in design.name and design.rounds >= rounds
    )
    assert built(design, people, groups) >= rounds


@pytest.mark.parametrize(
    ("people", "employees", "shape"),
    [(24, 0, "11x8"), (23, 0, "11x8"), (27, 0, "8x7"), (48, 12, "12x12"), (62, 15, "13x13")],
)
def test_solving_finds_a_perfect_schedule_and_spreads_the_employees(people, employees, shape):
    plan = core.solve(event_of(people, employees, shape), effort="quick")
    groups = plan.event.sessions[0].groups
    assert_perfect(plan.seats, people, groups)
    for seats in plan.seats:
        counts = np.bincount(seats[:employees], minlength=groups)
        assert counts.max() - counts.min() <= 1


def test_a_balanced_column_is_laid_along_the_rows():
    event = with_column(event_of(45, 0, "9x9"), "Gender", "FMFMM" * 9)
    plan = core.solve(event, effort="quick")
    assert_perfect(plan.seats, 45, 9)
    for session in plan.groups:
        assert {sum(at % 5 in (0, 2) for at in members) for members in session} == {2}


def test_one_person_too_many_is_a_guest_in_a_design():
    plan = core.solve(event_of(41, 0, "13x10"), effort="quick")
    # The guest has 52 meetings with 40 people. Annealing alone leaves some 50 repeats.
    assert sum(max(0, q - 1) * pairs for q, pairs in enumerate(core.score(plan).histogram)) < 25


def test_a_day_twice_as_long_as_a_design_plays_it_twice():
    score = core.score(core.solve(event_of(28, 0, "18x7"), effort="quick", goal="even"))
    assert tuple(score.histogram) == (0, 0, 28 * 27 // 2)


@pytest.mark.parametrize("cores", [1, 3])
def test_a_searched_design_does_not_depend_on_the_cores(cores, monkeypatch):
    event = event_of(60, 0, "8x10")
    usual = core.solve(event, effort="quick")
    monkeypatch.setattr("boardmix.core.search.annealing.parallel.cores", lambda: cores)
    assert core.solve(event, effort="quick").seats == usual.seats


def test_a_hopeless_design_search_can_be_stopped(monkeypatch):
    stop, search, slices = Signal(), race.search_designs, []

    def stopped_at_once(fit, work, rngs, watch):
        stop.set()
        return search(fit, work, rngs, lambda done: (slices.append(done), watch(done))[1])

    monkeypatch.setattr(race, "search_designs", stopped_at_once)
    assert core.solve(event_of(116, 0, "38x29"), effort="quick", stop=stop).stopped
    assert 0 < len(slices) <= 4


def test_a_board_searches_for_no_design():
    fit = designs_for_event(sample_board())
    assert not fit.formulas + fit.searches


def test_nothing_is_searched_for_that_a_formula_gives():
    assert not any(design.kernels for design in designs_for(32, 8, 9))
    assert any(design.kernels for design in designs_for(32, 8, 10))

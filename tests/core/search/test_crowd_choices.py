"""A crowd's choices under type quotas, and stopping the programs that serve choices."""

import threading
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from boardmix import core
from boardmix.core.scoring import allocation
from boardmix.core.scoring.allocation import allocate
from boardmix.core.scoring.giving_way import service_bounds
from boardmix.core.scoring.headcounts import seats_by_headcounts
from boardmix.core.scoring.linear import Program
from boardmix.core.scoring.matrix import never_stop
from support import referee
from support.choosing import choosing_event

TYPES = ("employee", "employee", "outside", "outside", "outside", "guest")


def like_sessions(seed):
    event = choosing_event(seed, people=(20, 50), sessions=(1, 1), topics=(3, 6), types=TYPES)
    first = event.sessions[0]
    mirrored = replace(first, topics=first.topics[::-1], sizes=first.sizes[::-1])
    return replace(event, sessions=(first, mirrored, first)[: 1 + seed % 3])


def service_of(event, seats):
    rows = [seats[at].tolist() for at in range(len(event.sessions))]
    return (*referee.shortfall(event, rows), referee.unevenness(event, rows))


def refuse_to_solve(*_, **__):
    raise AssertionError("The scorer solved the choices again.")


@pytest.mark.parametrize("seed", range(9))
def test_headcounts_reach_and_prove_what_a_variable_for_each_seat_does(seed):
    event = like_sessions(seed)
    best = service_of(event, allocate(event, (), None, np.random.default_rng(0)).seats)
    found = seats_by_headcounts(event, never_stop)
    assert found.floor[:2] == service_of(event, found.seats)[:2] == best[:2]
    assert found.floor <= best


@pytest.mark.parametrize("rules", [(), (core.Rule("apart", (0, 1)),)])
def test_a_crowd_with_types_is_served_best_and_scored_without_solving_again(rules, monkeypatch):
    few = like_sessions(5)
    people = tuple(replace(one, name=f"P{at}") for at, one in enumerate(few.people * 40))
    day = (replace(one, sizes=tuple(40 * size for size in one.sizes)) for one in few.sessions)
    event = replace(few, people=people, sessions=tuple(day), rules=rules)
    assert allocation._is_crowd(event)
    plan = core.solve(event, effort="quick")
    monkeypatch.setattr(Program, "minimise", refuse_to_solve)
    assert service_bounds(plan).serves_best and not core.score(plan).violations
    assert referee.is_valid(event, plan.seats, giving_way=True)


def test_a_floor_is_true_wherever_the_program_is_stopped():
    event, rng = like_sessions(4), np.random.default_rng(0)
    best, lengths = allocate(event, (), None, rng).floor, set()
    for allowed in range(16):
        asked = count()
        found = allocate(event, (), None, rng, lambda: next(asked) < allowed)  # noqa: B023
        assert found.floor == best[: len(found.floor)]
        if found.seats:
            rows = [row.tolist() for row in found.seats.values()]
            assert referee.is_valid(event, rows, giving_way=True)
        lengths.add(len(found.floor))
    assert {0, 1} <= lengths


@pytest.mark.parametrize("how", ["stop", "time"])
def test_a_search_cut_short_is_valid_claims_nothing_and_spoils_no_later_one(how, monkeypatch):
    event, stop = like_sessions(7), threading.Event()
    stop.set()
    whole = core.solve(event, effort="quick")
    allocation._proofs_of.cache_clear()
    with monkeypatch.context() as patch:
        patch.setattr(Program, "minimise", refuse_to_solve)
        plan = core.solve(event, **({"stop": stop} if how == "stop" else {"time": 1e-6}))
        assert not service_bounds(plan).serves_best
    assert referee.is_valid(event, plan.seats, giving_way=True)
    assert service_bounds(whole).serves_best
    assert core.solve(event, effort="quick").seats == whole.seats

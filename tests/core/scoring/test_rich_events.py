"""The scorer, the terms and the random draw on seeded events of every kind, against the referee."""

import random
from dataclasses import replace

import numpy as np
import pytest

from boardmix import core
from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.rules.registry import sentence_of, terms_of
from boardmix.core.scoring.averages import mean_ranges
from boardmix.core.scoring.hosts import repeated_hosts
from boardmix.core.scoring.quotas import broken_quotas
from boardmix.core.scoring.sitouts import unfair_turns
from boardmix.core.scoring.swaps import swapped, swaps_for
from boardmix.core.scoring.verdict import verdict
from boardmix.core.scoring.violations import breaches_of
from boardmix.core.search.encoding.demands import demands
from support import referee
from support.events import drawn_plan, rich_event
from support.pricing import cost_of

SEEDS = range(150)


def shaken(seed):
    """A small event's random draw after a few swaps, so that each check goes both ways."""
    event, rng = rich_event(seed, people=(6, 14), sessions=(1, 4)), random.Random(seed)
    plan = drawn_plan(event, seed)
    for _ in range(rng.choice([0, 1, 3])):
        at = rng.randrange(len(plan.seats))
        plan = swapped(plan, at, *rng.sample(sorted(event.present[at]), 2))
    return plan


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_draw_keeps_sizes_quotas_and_turns(seed):
    event = rich_event(seed, people=(6, 40), sessions=(1, 9))
    seats = drawn_plan(event, seed).seats
    assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(seats))
    assert referee.keeps_turns(event, seats)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_scorer_agrees_with_the_referee(seed):
    plan = shaken(seed)
    event, seats, score = plan.event, plan.seats, core.score(plan)
    for rule in event.rules:
        is_forgiven = rule.kind == "rotate" and not terms_of(event, rule)[0].in_turn
        if not is_forgiven:
            lines = score.wishes_missed if rule.wish else score.violations
            is_named = any(
                line.split()[2].strip(":") == str(event.row_of(rule))
                for line in lines
                if line.startswith("Rules row")
            )
            assert is_named != referee.keeps_rule(event, rule, seats), sentence_of(event, rule)
    quotas = all(referee.keeps_quotas(event, at, row) for at, row in enumerate(seats))
    assert any(broken_quotas(plan)) != quotas
    assert any(unfair_turns(event, plan.out)) != referee.keeps_turns(event, seats)
    assert score.off_quota == referee.off_quota(event, seats)
    assert sum(means.off for means in mean_ranges(plan)) == referee.means_off(event, seats)
    assert (score.m, score.g) == referee.m_and_g(seats, len(event.people))
    if referee.is_valid(event, seats):
        assert not core.score(replace(plan, tolerance=score.off_quota)).violations
    assert all(verdict(plan, score, random_histogram(event)))


@pytest.mark.parametrize("seed", SEEDS)
def test_terms_cost_nothing_just_when_the_scorer_is_content(seed):
    plan = shaken(seed)
    event, score = plan.event, core.score(plan)
    broken = [rule for rule in event.rules if any(breaches_of(plan, rule))]
    for rule in event.rules:
        cost = sum(cost_of(event, term, plan.seats) for term in terms_of(event, rule))
        assert bool(cost) == (rule in broken)
    costly = {
        priority
        for priority, term in demands(event)
        if priority != "average" and cost_of(event, term, plan.seats)
    }
    complaints = {
        "quota": any(broken_quotas(plan)),
        "rule": any(repeated_hosts(plan)) or any(not rule.wish for rule in broken),
        "balance": score.off_quota,
        "wish": score.wishes_missed,
    }
    assert costly == {priority for priority, complaint in complaints.items() if complaint}


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_a_swaps_forecast_is_what_rescoring_gives_also_off_the_bench(seed):
    plan = shaken(seed)
    person = (*plan.out[0], *sorted(plan.event.present[0]))[seed % 2]

    def measures(some):
        return np.array(referee.m_and_g(some.event.history + some.seats, len(some.event.people)))

    swaps, row = swaps_for(plan, 0, person), plan.seats[0]
    assert {s.partner for s in swaps} == {p for p in plan.event.present[0] if row[p] != row[person]}
    for swap in swaps:
        change = measures(swapped(plan, 0, person, swap.partner)) - measures(plan)
        assert change.tolist() == [swap.change.m, swap.change.g]

"""Bounds, refusals, forgiveness and the outlook, against every seating of tiny rich events."""

import random
from dataclasses import replace
from itertools import count, product
from math import comb, prod

import pytest

from boardmix import core
from boardmix.core import Plan, Rule, Settings
from boardmix.core.conflicts.refusals import conflicts_of
from boardmix.core.rules.registry import terms_of
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.bounds import lower_bound, lower_bound_with_history
from boardmix.core.scoring.guard import excess_price, guard_for
from boardmix.core.scoring.hosts import host_visits
from boardmix.core.scoring.outlook import sessions_to_meet, sessions_without_repeats
from boardmix.core.scoring.violations import violations_of
from support import referee
from support.events import event_of, rich_event
from support.pricing import cost_of

MOST_SEATINGS = 1_300


def tiny(seed, change=lambda event: event, **options):
    """The first of a seed's events that has few enough seatings to try them all."""
    for attempt in count(1_000 * seed):
        event = change(rich_event(attempt, people=(4, 6), sessions=(2, 3), **options))
        rows = (referee.rows_within_quota(event, at) for at in range(len(event.sessions)))
        if event and prod(map(len, rows)) <= MOST_SEATINGS:
            return event


@pytest.mark.parametrize("seed", range(60))
def test_bounds_refusals_and_the_outlook_hold_for_every_valid_plan(seed):
    event = tiny(seed, rules=(0, 2))
    people, plans = len(event.people), referee.every_valid_plan(event)
    if not plans:
        return
    refusals = [refusal.message for refusal in conflicts_of(event, Settings())]
    if refusals:  # a seat or a group to host for someone who is away is surely a slip
        assert all("must be both" in message and "absent" in message for message in refusals)
        return
    counts = [referee.meetings(seats, people) for seats in plans]
    guard = guard_for(event, Settings())
    excesses = [sum(excess_price(times - guard) for times in q.values()) for q in counts]
    for history, bound in (((), lower_bound), (event.history, lower_bound_with_history)):
        measures = [referee.m_and_g(history + seats, people) for seats in plans]
        for limit in (None, *set(excesses)):
            among = [
                it for it, e in zip(measures, excesses, strict=True) if limit is None or e <= limit
            ]
            least = bound(event, Settings(), limit)
            assert least.m <= min(m for m, _ in among) and least.g <= min(g for _, g in among)

    exempt = forced_meetings(event)
    for cap in (1, 2):
        capped = [q for q in counts if all(n <= cap or pair in exempt for pair, n in q.items())]
        if capped:
            assert not conflicts_of(event, Settings(max_meetings=cap))
            fewest = min(2 * list(q.values()).count(0) for q in capped)
            assert lower_bound(event, Settings(max_meetings=cap)).m <= fewest

    seated = set().union(*event.present)
    needed, are_some_barred = sessions_to_meet(event)
    may_meet = {pair for q in counts for pair in q if q[pair]}
    if len(may_meet) == comb(len(seated), 2):
        assert not are_some_barred
        assert needed <= len(event.sessions) or not any(all(map(q.get, may_meet)) for q in counts)
    if (fresh := sessions_without_repeats(event)) and fresh < len(event.sessions):
        assert all(max(referee.meetings(s[: fresh + 1], people).values()) > 1 for s in plans)

    ranks = [
        (
            referee.off_quota(event, seats),
            len(referee.wishes_missed(event, seats)),
            referee.means_off(event, seats),
            excess,
            3 * m + 2 * g,
        )
        for seats, excess, (m, g) in zip(plans, excesses, measures, strict=True)
    ]
    for rank, seats in dict(zip(ranks, plans, strict=True)).items():
        assert rank == min(ranks) or not core.score(Plan(event, seats, tolerance=99)).optimal


def with_hosts(event):
    offers = ("AB", "AC", "BA", "AB")[len(event.people) % 2 :]
    day = [replace(s, hosts=tuple(hosts)) for s, hosts in zip(event.sessions, offers, strict=False)]
    kept = tuple(rule for rule in event.rules if rule.kind in ("absent", "fixed"))
    return replace(event, sessions=tuple(day), rules=kept)


@pytest.mark.parametrize("seed", range(25))
def test_only_the_fewest_repeats_of_hosts_are_forgiven(seed):
    event = tiny(seed, with_hosts, rules=(0, 2), tours=False)
    plans, visits = referee.every_valid_plan(event, tours=False), host_visits(event)
    repeats = [referee.repeated_hosts(event, seats) for seats in plans]
    forgiven = {
        n for n, seats in zip(repeats, plans, strict=True) if not cost_of(event, visits, seats)
    }
    assert forgiven <= {min(repeats, default=0)}
    is_short = any(map(event.sitting_out, range(len(event.sessions))))
    assert forgiven or not plans or (is_short and event.rules_of("fixed"))


@pytest.mark.parametrize("seed", range(25))
def test_rotation_bends_only_where_the_seats_forbid_it(seed):
    rule = Rule("rotate")
    event = tiny(seed, lambda it: replace(it, rules=(*it.rules, rule)), rules=(0, 0), tours=False)
    plans, [visits] = referee.every_valid_plan(event, tours=False), terms_of(event, rule)
    if not visits.in_turn:
        assert not any(referee.keeps_rotate(event, rule, seats) for seats in plans)
    assert any(not cost_of(event, visits, seats) for seats in plans)


@pytest.mark.parametrize("seed", range(10))
def test_held_sessions_leave_only_the_avoidable_repeats_to_blame(seed):
    """Two people leave after two sessions, and the rest must fill the groups."""
    rng, rotates = random.Random(seed), seed % 2
    day, held = 3 + (seed > 7), 2
    leavers = Rule("absent", tuple(rng.sample(range(6), 2)), tuple(range(held, day)))
    rules, hosts = ((leavers, Rule("rotate")), "") if rotates else ((leavers,), "ABC")
    event = event_of(6, 0, f"{day}x3", *rules, hosts=hosts)
    first = rng.sample([0, 0, 1, 1, 2, 2], 6)
    second = [(g + 1) % 3 for g in first] if seed % 5 else rng.sample(first, 6)
    ahead = product(*(referee.rows_within_quota(event, at) for at in range(held, day)))
    plans = [(tuple(first), tuple(second), *rows) for rows in ahead]
    plans = [Plan(event, seats, held=held) for seats in plans]
    stops = dict.fromkeys(range(day), range(3))
    repeats = [referee.repeated_stops(stops, range(6), plan.seats) for plan in plans]
    passed = {n for n, plan in zip(repeats, plans, strict=True) if not violations_of(plan)}
    assert passed == {min(repeats)}

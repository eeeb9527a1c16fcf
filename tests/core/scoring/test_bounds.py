"""Bounds, refusals and the search itself, against exhaustive search on tiny events."""

from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core import ConflictError, Rule, Settings
from boardmix.core.conflicts.refusals import refuse_conflicts
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.bounds import (
    lower_bound,
    lower_bound_with_history,
    why_cap_is_impossible,
)
from support import referee
from support.events import event_of, random_event


@pytest.mark.parametrize("seed", range(120))
def test_against_every_valid_plan(seed):
    size = [((4, 5), (2, 3)), ((6, 6), (2, 2))][seed % 2]
    event = random_event(seed, *size, rules=(0, 3), balance=False)
    people, plans = len(event.people), referee.every_valid_plan(event)
    try:
        found = core.solve(event, goal="even")
    except ConflictError:
        assert not plans
        return
    is_passed = not core.score(found).violations
    if not plans:  # only repeats of a host or a stop can be forgiven
        assert not is_passed or referee.is_valid(event, found.seats, tours=False)
        return
    assert is_passed

    for history, bound in (((), lower_bound), (event.history, lower_bound_with_history)):
        measures = [referee.m_and_g(history + seats, people) for seats in plans]
        assert bound(event, Settings()).m <= min(m for m, _ in measures)
        assert bound(event, Settings()).g <= min(g for _, g in measures)
    assert referee.m_and_g(event.history + found.seats, people)[::-1] == min(
        (g, m) for m, g in measures
    )

    exempt = forced_meetings(event)
    for cap in (1, 2):
        counts = [referee.meetings(seats, people) for seats in plans]
        capped = [
            q for q in counts if all(times <= cap or pair in exempt for pair, times in q.items())
        ]
        if capped:
            refuse_conflicts(event, Settings(max_meetings=cap))
            fewest = min(2 * list(q.values()).count(0) for q in capped)
            assert lower_bound(event, Settings(max_meetings=cap)).m <= fewest


@pytest.mark.parametrize(
    ("event", "m", "g"),
    [
        (event_of(15, 0, "7x5"), 0, 210),
        (event_of(60, 0, "6x6"), 540, 4680),
        (event_of(6, 0, "5x3", Rule("absent", (0,))), 10, 20),
    ],
)
def test_known_bounds(event, m, g):
    bound = lower_bound(event, Settings())
    assert (bound.m, bound.g) == (m, g)


@pytest.mark.parametrize(
    ("event", "cap", "reason"),
    [
        (event_of(37, 9, "3x6,4x4"), 1, "only 16 ways"),
        (event_of(15, 0, "8x5"), 1, "120 meetings, and only 105 pairs"),
        (event_of(16, 0, "5x2"), 3, None),
        (event_of(37, 9, "3x6,4x4"), 3, None),
    ],
)
def test_why_a_cap_is_impossible(event, cap, reason):
    why = why_cap_is_impossible(event, cap)
    assert why is None if reason is None else reason in why


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ([Rule("apart", (5, 6)), Rule("together", (5, 6))], "row 2 and row 3: P5, P6 must be both"),
        (
            [Rule("together", (5, 6)), Rule("together", (6, 7)), Rule("apart", (5, 7))],
            "row 2 and row 3 and row 4",
        ),
        ([Rule("apart", (5, 6, 7, 8))], "row 2: 4 people cannot be apart in the 3 groups"),
        ([Rule("together", (4, 5, 6, 7, 8))], "row 2: 5 people would share a group"),
        ([Rule("together", (0, 1))], '2 people of type "employee"'),
        ([Rule("together", (4, 5, 6, 7))], '4 people of type "outside"'),
        (
            [Rule("fixed", (5,), (), "1"), Rule("fixed", (5,), (1,), "2")],
            "two groups at once in Session 2",
        ),
        ([Rule("fixed", (5, 6), (), "1"), Rule("apart", (5, 6))], "both apart and together"),
        ([Rule("fixed", (5,), (), "4")], 'Session 1 has no group "4"'),
        (
            [Rule("fixed", (5,), (0,), "1"), Rule("absent", (5,), (0,))],
            "both in a group and absent",
        ),
        ([Rule("fixed", (5,), (), "1"), Rule("rotate")], "stay in one group and rotate"),
        (
            [Rule("meet", (5, 6)), Rule("apart", (5, 6), (0, 1)), Rule("absent", (6,), (2,))],
            "always apart or absent",
        ),
        ([Rule("meet", (3, 4, 5, 6, 7), (0,))], "room to meet 3"),
    ],
)
def test_contradictions_are_named_by_row_before_the_search(rules, expected):
    with pytest.raises(ConflictError, match=expected):
        core.solve(replace(event_of(12, 3, "3x3"), rules=tuple(rules)), progress=pytest.fail)

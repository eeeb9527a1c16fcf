"""The solver's model and its proofs, held to the referee and to exhaustive search."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from boardmix.core import Plan, Rule
from boardmix.core.rules.shares import sessions_with_room
from boardmix.core.rules.terms import Mean
from boardmix.core.search.encoding.demands import demands
from boardmix.core.search.exact.model import SeatModel, every_option
from boardmix.core.search.exact.musts import model_of, musts_of
from boardmix.core.search.exact.requirements import of_term
from boardmix.core.search.exact.solver import Solver
from boardmix.core.search.explaining import explained_afresh
from support import referee
from support.events import drawn_plan, event_of, rich_event, with_sessions
from support.planting import numbered, tangled
from support.pricing import cost_of


def admits(model, seats):
    """Whether the solver can complete the model with everyone in these seats."""
    for at, people in enumerate(model.places):
        for person in people:
            model.formula.require_any(model.place(at, person, seats[at][person]))
    answer = Solver(10).solve(model.formula, 10)
    assert answer.is_proved
    return bool(answer.values)


def test_a_terms_limits_hold_just_when_it_costs_nothing():
    """Both with the seats as constants, and as variables that the solver has to set."""
    seen = Counter()
    for seed in range(90):
        event = rich_event(seed, people=(6, 9), sessions=(2, 4), rules=(1, 3))
        seats = drawn_plan(event, seed).seats
        for _, term in demands(event):
            if isinstance(term, Mean):
                continue
            is_kept = cost_of(event, term, seats) == 0
            fixed = SeatModel(event, {}, np.array(seats))
            limits = [limit for one in of_term(fixed, term) for limit in one.limits]
            assert is_kept == (not any(map(fixed.formula.excess, limits))), (seed, term)
            free = SeatModel(event, every_option(event))
            for requirement in of_term(free, term):
                free.formula.require_all(requirement.limits)
            assert is_kept == admits(free, seats), (seed, term)
            kind = getattr(term, "when", getattr(term, "in_turn", type(term).__name__))
            seen[kind, is_kept] += 1
    for kind in ("share", "split", "never", "Count", "Spread", "Seats", True, False):
        assert seen[kind, True] and seen[kind, False], kind


def test_the_model_admits_just_the_seatings_that_the_referee_does():
    """With sizes that give way, sit-outs and the cap, which are no terms of any rule."""
    seen = Counter()
    for seed in range(40):
        event = tangled(seed, people=(5, 7), sessions=(2, 3), rules=(0, 1), groups=(2, 3))
        event = with_sessions(event, hosts=())
        event = replace(event, rules=tuple(r for r in event.rules if r.kind != "rotate"))
        rng, everyone = random.Random(seed), range(len(event.people))
        cap = rng.choice([None, None, 1, 2]) if not event.rules_of("together") else None
        for draw in range(6):
            seats = [list(row) for row in drawn_plan(event, draw).seats]
            for _ in range(draw % 3):
                row, person = rng.choice(seats), rng.choice(everyone)
                row[person] = rng.randrange(event.sessions[0].groups) if row[person] >= 0 else -1
            most = max(referee.meetings(seats, len(everyone)).values())
            is_valid = referee.is_valid(event, seats, giving_way=True) and most <= (cap or most)
            model = model_of(
                event,
                musts_of(event, cap),
                giving_way=sessions_with_room(event),
                named=everyone,
                whole_day=True,
            )
            assert admits(model, seats) == is_valid, (seed, draw)
            seen[is_valid, bool(referee.unevenness(event, seats))] += 1
    assert len(seen) == 4


def broken_sets(event):
    """For every seating that keeps all but the rules: the rows that it breaks."""
    return {
        frozenset(r.row for r in event.rules if not referee.keeps_rule(event, r, seats))
        for seats in referee.every_seating(event, giving_way=True)
        if referee.keeps_turns(event, seats)
    }


def test_conflicts_are_true_and_smallest_by_exhaustive_search():
    sizes = Counter()
    for seed in range(45):
        event = tangled(seed, people=(4, 6), sessions=(2, 2), rules=(3, 6), groups=(2, 2))
        event = with_sessions(event, hosts=())
        broken = broken_sets(event)
        explanation = explained_afresh(drawn_plan(event), None, None)
        if frozenset() in broken:
            assert explanation is None or explanation.finding == "possible", seed
            sizes[0] += 1
            continue
        absences = {rule.row for rule in event.rules_of("absent")}
        conflicts = [set(conflict.rows) - absences for conflict in explanation.conflicts]
        assert all(rows & some for rows in conflicts for some in broken), seed
        fewer = combinations([rule.row for rule in event.rules], len(conflicts[0]) - 1)
        assert not any(all(some.intersection(rows) for some in broken) for rows in fewer), seed
        sizes[len(conflicts[0])] += 1
    assert sizes.keys() >= {0, 1, 2, 3}


def fixed(person, group, *sessions):
    return Rule("fixed", (person,), sessions, str(group))


BYSTANDING = Rule("apart", (10, 11)), Rule("meet", (12, 13)), fixed(14, 3)


@pytest.mark.parametrize(
    ("rules", "given"),
    [
        ([Rule("meet", (0, 1))], ", given the quota that spreads each type evenly"),
        ([fixed(5, 1), fixed(6, 2), Rule("meet", (5, 6))], ""),
        ([fixed(5, 1), Rule("together", (5, 6)), Rule("rotate", (6,))], ""),
        ([Rule("never alone", (5, 6, 7)), Rule("apart", (5, 6))], ""),
        ([Rule("apart", pair) for pair in combinations(range(5, 10), 2)], ""),
        (
            [Rule("together", (4, 5, 6)), Rule("meet", (4,), (0,), others=(7, 8))],
            ", given the groups' sizes",
        ),
        (
            [fixed(5, 1, 0, 1), fixed(6, 2), Rule("absent", (5,), (2,)), Rule("meet", (5, 6))],
            "",
        ),
    ],
)
def test_a_conflict_names_its_rows_and_what_else_takes_part(rules, given):
    event = event_of(16, 4 if "quota" in given else 0, "3x4", *numbered([*rules, *BYSTANDING]))
    [conflict] = explained_afresh(drawn_plan(event), None, None).conflicts
    assert conflict.rows == tuple(range(2, 2 + len(rules)))
    assert conflict.sentences[0].endswith(f"{len(rules) + 1}{given}.")
    assert "a wish" in conflict.sentences[len(rules) + 1]


def test_of_two_conflicts_the_smaller_comes_first_although_the_plan_points_to_the_larger():
    larger = [fixed(0, 1), fixed(1, 2), Rule("meet", (0, 1))]
    smaller = [Rule("never alone", (5, 6, 7, 8, 9)), Rule("apart", (5, 6, 7))]
    event = event_of(16, 0, "3x4", *numbered([*larger, *smaller]))
    conflicts = explained_afresh(drawn_plan(event), None, None).conflicts
    assert [conflict.rows for conflict in conflicts] == [(5, 6), (2, 3, 4)]


def test_a_party_that_fits_the_ceiling_is_no_conflict():
    rules = numbered([Rule("together", (0, 1, 2)), Rule("meet", (0,), others=(3, 4))])
    event = event_of(12, 0, "1x4", *rules)
    findings = [
        explained_afresh(drawn_plan(with_sessions(event, sizes=(size,) * 4)), None, None).finding
        for size in (4, 5)
    ]
    assert findings == ["impossible", "possible"]


def test_the_past_and_the_cap_can_take_part():
    event = event_of(6, 0, "2x3", *numbered([Rule("meet", (0,), others=(1, 2))]))
    plan = Plan(event, ((0, 1, 2, 0, 1, 2), (0, 0, 1, 1, 2, 2)))
    assert explained_afresh(plan, None, None).finding == "possible"
    [conflict] = explained_afresh(replace(plan, held=1), None, None).conflicts
    assert conflict.rows == (2,) and "sizes and the sessions already held" in conflict.text

    rules = numbered([Rule("meet", (0, 1), (0,)), Rule("meet", (0, 1), (1,))])
    plan = drawn_plan(event_of(6, 0, "2x3", *rules), max_meetings=1)
    [conflict] = explained_afresh(plan, None, None).conflicts
    assert conflict.rows == (2, 3) and "--max-meetings" in conflict.text

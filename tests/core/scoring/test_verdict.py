"""What is said of a plan, and of a day before it is planned."""

from dataclasses import replace
from itertools import product

import pytest

from boardmix import core
from boardmix.core import Plan, Rule
from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.scoring.gaps import measure_rows
from boardmix.core.scoring.outlook import outlook
from boardmix.core.scoring.verdict import headline, verdict
from support.events import drawn_plan, event_of, plan_of, table_of, with_column, with_sessions


def said(plan):
    return " ".join(verdict(plan, core.score(plan), random_histogram(plan.event)))


def thirty(routes, **settings):
    """30 people in three sessions of three groups, dealt over these itineraries."""
    seats = ("".join(str(routes[n % len(routes)][at]) for n in range(30)) for at in range(3))
    return plan_of(event_of(30, 0, "3x3"), *seats, **settings)


CLIQUES = [(a, (a + b) % 3, (a + 2 * b) % 3) for b, a in product(range(3), repeat=2)]
ALL_WAYS = [(a, (a + b) % 3, (a + c) % 3) for b, c, a in product(range(3), repeat=3)]


def test_cliques_are_not_optimal_although_f_is_at_its_bound():
    score = core.score(thirty(CLIQUES))
    assert (score.histogram[3], score.gap, score.optimal) == (36, 0, False)


def test_a_plan_that_gives_up_f_to_avoid_cliques_does_not_read_as_far_from_the_best():
    plan = thirty(ALL_WAYS)
    assert core.score(plan).gap > 0.04
    assert "must stay together all day: at least 3. This plan has 3" in said(plan)
    assert "No plan can mix better without keeping some pairs together more." in said(plan)
    assert [gap for *_, gap, _ in measure_rows(plan, core.score(plan), [1])] == [None] * 3 + [0]


def test_a_rotation_that_forces_repeats_is_optimal_although_chance_looks_better():
    event = with_sessions(event_of(16, 0, "2x4", Rule("rotate")), rooms=tuple("AABB"))
    words = said(plan_of(event, "0000111122223333", "2233223300110011"))
    assert "at least 8. This plan has 8" in words and "This plan is optimal" in words
    assert "The random draw ignores the rules" in words


def test_meet_everyone_owns_up_to_its_cliques():
    assert "meet-everyone keeps 36 pairs together" in said(thirty(CLIQUES, goal="meet-everyone"))


@pytest.mark.parametrize(
    ("goal", "row"), [("meet-everyone", "m"), ("even", "g"), ("balanced", "f")]
)
def test_only_the_optimised_measure_has_a_gap(goal, row):
    plan = drawn_plan(event_of(37, 9, "3x6,4x4"), goal=goal)
    rows = measure_rows(plan, core.score(plan), [1])
    assert [meaning[0] for meaning, _, _, gap, _ in rows if gap is not None] == [row]


def test_with_history_it_leads_with_who_has_met_before():
    event = event_of(6, 0, "3", history=((0, 0, 1, 1, 2, 2), (0, 1, 0, 2, 1, 2)))
    fresh, stale = said(plan_of(event, "012120")), said(plan_of(event, "001221"))
    assert fresh.startswith("Nobody sits with anyone from an earlier session; in a random draw")
    assert stale.startswith("Of this plan's 3 pairs, 1 has met in an earlier session")
    assert "about 1." in stale and "twice" not in stale


def test_sitting_out_is_said_first():
    plan = drawn_plan(table_of("5x1", sizes=(4,), Type="-----"))
    assert said(plan).startswith("There are too few seats, so people sit out in turn: 5 people")
    assert core.score(plan).optimal


def test_full_time_hosts_are_in_the_histogram_but_not_in_the_words():
    event = with_sessions(event_of(6, 0, "3x2"), hosts=("P0", "P1"))
    plan = plan_of(event, "--0011", "--0101", "--1001")
    score = core.score(plan)
    assert score.histogram == (9, 6) and not score.gap
    assert "meets 3 of the other 3" in said(plan) and "Everyone meets everyone" in said(plan)
    assert headline(plan, score) == "everyone meets everyone"


@pytest.mark.parametrize(
    ("plan", "expected"),
    [
        (plan_of(event_of(5, 0, "2"), "00011"), "least well served person meets 1 of the other 4"),
        (
            plan_of(event_of(5, 0, "2,2", Rule("absent", (4,), (1,))), "00111", "0011-"),
            "there all day, the least well served meets 1 person",
        ),
        (
            plan_of(event_of(6, 0, "2x3", Rule("together", (0, 1))), "001122", "001212"),
            "The rules keep 1 pair together all day. This plan is optimal",
        ),
        (
            plan_of(replace(table_of("2", Age=[1, 2, 9, "-"]), average=("Age",)), "0011"),
            'means of "Age" run from 1.5 to 9; everyone\'s is 4. In 2 groups the mean',
        ),
        (
            Plan(
                with_column(with_column(event_of(4, 0, "2"), "Site", "xxyy"), "Sex", "fmfm"),
                ((0, 0, 1, 1),),
                tolerance=4,
            ),
            'not all even: "Site". Seats off quota in the whole day: 4',
        ),
    ],
)
def test_the_verdict_says(plan, expected):
    assert expected in said(plan)


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        (
            event_of(15, 0, "3x5"),
            ["at least 7 sessions", "unavoidable after 7", "60 pairs will not"],
        ),
        (
            event_of(37, 9, "3x6,4x4"),
            ["at least 6 sessions", "after 1 session", "3 pairs will not"],
        ),
        (
            event_of(30, 0, "3x3"),
            ["at least 5 sessions", "after 1", "102 pairs", "3 pairs will be"],
        ),
        (event_of(8, 2, "7x4"), ["quotas allow takes at least 7", "after 7", "1 pair will not"]),
        (table_of("5x1", sizes=(4,), Type="-----"), ["up to 1 sit out", "at least 3", "after 1"]),
    ],
)
def test_what_a_day_allows(event, expected):
    for line, words in zip(outlook(event), expected, strict=True):
        assert words in line

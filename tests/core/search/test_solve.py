import threading
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from boardmix import core
from boardmix.core import ConflictError, Rule
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.search.annealing import parallel
from boardmix.core.search.annealing.budget import Budget
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.starts.designs.rings import fields
from boardmix.core.search.starts.plain import plain_start
from support import referee
from support.events import event_of, random_event, rich_event, with_column
from support.excuses import is_blameless
from support.files import SAMPLES


def repeats(plan):
    return sum(
        (times - 1) * pairs for times, pairs in enumerate(core.score(plan).histogram) if times
    )


@st.composite
def shapes(draw):
    people = draw(st.integers(2, 20))
    groups = draw(st.lists(st.integers(1, people), min_size=1, max_size=5))
    return people, draw(st.integers(0, people)), ",".join(map(str, groups))


@given(shapes(), st.sampled_from(["balanced", "even", "meet-everyone"]))
@example((2, 0, "1"), "balanced")
@example((2, 2, "2,2,1"), "even")
@example((7, 7, "7,4,1"), "meet-everyone")
def test_every_shape_gets_a_valid_plan(shape, goal):
    plan = core.solve(event_of(*shape), goal=goal, effort="quick")
    assert referee.is_valid(plan.event, plan.seats)


def test_the_board_beats_the_best_peer_even_at_quick_effort(board_plan):
    score = core.score(board_plan)
    assert referee.is_valid(board_plan.event, board_plan.seats)
    assert score.f <= 1280 and len(score.histogram) - 1 <= 4


@pytest.mark.parametrize(
    "event", [event_of(23, 5, "2x5,3x3"), event_of(28, 0, "9x7"), random_event(3)]
)
def test_the_seed_decides_the_plan_and_the_cores_do_not(event, monkeypatch):
    plans = []
    for cores, seed in ((1, 7), (4, 7), (2, 7), (2, 8)):
        monkeypatch.setattr(parallel, "cores", lambda cores=cores: cores)
        plans.append(core.solve(event, seed=seed, effort="quick").seats)
    assert plans[0] == plans[1] == plans[2] != plans[3]


@pytest.mark.parametrize(
    ("people", "employees", "shape"),
    [
        (49, 7, "7x7"),
        (81, 0, "10x9"),
        (72, 18, "8x9"),
        (168, 0, "7x14"),
        (280, 0, "4x20"),
        (50, 0, "7x10"),
        (24, 0, "7x6"),
        (700, 60, "5x70"),
    ],
)
def test_perfect_schedules_are_found_and_end_the_search(people, employees, shape):
    reports = []
    plan = core.solve(event_of(people, employees, shape), progress=reports.append)
    assert repeats(plan) == 0 and core.score(plan).optimal
    assert referee.is_valid(plan.event, plan.seats)
    assert all(report.fraction < 0.7 for report in reports)


def test_a_plane_is_recast_to_fit_the_rules():
    plan = core.solve(event_of(64, 0, "6x8", Rule("apart", (0, 9, 17)), Rule("meet", (1, 2))))
    assert repeats(plan) == 0 and not core.score(plan).violations


@pytest.mark.parametrize("order", [2, 4, 7, 8, 9, 12, 20, 25, 27])
def test_lines_of_two_slopes_cross_once(order):
    ring = fields(order)
    plus, times = ring.plus, ring.times[ring.slopes]
    x, y = np.divmod(np.arange(order**2), order)
    for one, other in permutations(times, 2):
        assert len(set(zip(plus[y, one[x]], plus[y, other[x]], strict=True))) == order**2


def test_each_goal_wins_on_its_own_measure():
    balanced, even, everyone = (
        core.score(core.solve(event_of(30, 0, "3x5,3x4"), goal=goal, effort="quick"))
        for goal in ("balanced", "even", "meet-everyone")
    )
    assert even.g <= balanced.g < everyone.g
    assert everyone.m < min(balanced.m, even.m)


def test_the_weight_shifts_the_balance():
    low, high = (
        core.score(core.solve(event_of(30, 0, "3x5,3x4"), weight=weight, effort="quick"))
        for weight in (0.1, 0.95)
    )
    assert high.m < low.m and low.g < high.g


def test_meeting_everyone_then_evens_out_the_repeats():
    score = core.score(core.solve(event_of(12, 0, "9x3"), goal="meet-everyone"))
    assert score.m == 0 and score.g <= score.bound.g + 8


def test_the_guard_keeps_pairs_from_being_glued_until_a_cap_replaces_it():
    event = event_of(60, 0, "6x6")
    guarded, free = (
        core.score(core.solve(event, max_meetings=cap, effort="quick")) for cap in (None, 6)
    )
    assert len(guarded.histogram) - 1 == 3 < len(free.histogram) - 1
    assert free.f < guarded.f


def test_an_impossible_cap_is_refused_and_an_unreached_one_reported():
    with pytest.raises(ConflictError, match="cap of 1 meeting a pair is impossible"):
        core.solve(event_of(37, 9, "3x6,4x4"), max_meetings=1)
    plan = core.solve(event_of(36, 0, "4x6"), max_meetings=1, effort="quick")  # Euler's officers
    assert "more than the cap of 1" in str(core.score(plan).violations[0])
    assert referee.is_valid(plan.event, plan.seats)


def test_repeats_are_kept_from_falling_back_to_back():
    plan = core.solve(event_of(14, 0, "4x3"), effort="quick")

    def adjacent(day):
        return sum(q == 2 for pair in pairwise(day) for q in referee.meetings(pair, 14).values())

    assert adjacent(plan.seats) == min(map(adjacent, permutations(plan.seats)))


def test_stopping_keeps_the_best_so_far():
    stop, reports = threading.Event(), []

    def watch(report):
        reports.append(report)
        if report.fraction > 0.002:
            stop.set()

    plan = core.solve(event_of(37, 9, "3x6,4x4"), effort="deep", progress=watch, stop=stop)
    assert plan.stopped and reports[-1].fraction < 0.004
    assert core.score(plan).f == pytest.approx(reports[-1].best)
    assert core.score(plan).histogram[0] == reports[-1].never_met
    assert referee.is_valid(plan.event, plan.seats)


def test_progress_moves_forward_to_the_end():
    reports = []
    core.solve(event_of(23, 5, "2x5,3x3"), effort="quick", progress=reports.append)
    reports = [report for report in reports if not report.compiling]
    assert all(one.fraction <= other.fraction for one, other in pairwise(reports))
    assert reports[-1].fraction > 0.95 and reports[-1].best >= reports[-1].bound
    assert (
        max(report.warmth for report in reports)
        > 0.9
        > 0.1
        > min(report.warmth for report in reports)
    )


@pytest.mark.parametrize("seed", range(60))
def test_a_broken_rule_is_never_silent(seed):
    event = random_event(seed)
    try:
        plan = core.solve(event, effort="quick")
    except ConflictError as error:
        assert "Rules row" in str(error)
        return
    assert all(
        referee.keeps_quotas(event, at, row, giving_way=True) for at, row in enumerate(plan.seats)
    )
    assert is_blameless(event, plan.seats) == (not core.score(plan).violations)


@pytest.mark.parametrize("seed", range(12))
def test_rules_drawn_from_a_hidden_plan_are_all_kept(seed):
    rng, base = np.random.default_rng(seed), event_of(30, 7, "3x5,2x3")
    hidden = random_draw(base, rng).tolist()
    rules = []
    while len(rules) < 30:
        kind = rng.choice(["apart", "together", "fixed", "meet", "rotate"])
        people = rng.choice(30, 1 if kind == "fixed" else rng.integers(2, 4), replace=False)
        sessions = sorted(rng.choice(5, rng.integers(1, 6), replace=False).tolist())
        rule = Rule(str(kind), tuple(people.tolist()), tuple(sessions), str(rng.integers(1, 4)))
        rules += [rule] * referee.keeps_rule(base, rule, hidden)
    plan = core.solve(event_of(30, 7, "3x5,2x3", *rules), effort="quick")
    assert referee.is_valid(plan.event, plan.seats)


@pytest.mark.parametrize(
    "event", [*map(random_event, (103, 186)), *map(rich_event, (10, 43, 104, 142))]
)
def test_rules_that_leave_little_room_are_all_kept(event):
    """Pins that force repeats of a host, and a rule that good mixing stands in the way of."""
    assert is_blameless(event, core.solve(event, effort="quick").seats)


def test_everyone_can_rotate_and_couples_can_stay_together():
    couples = [Rule("together", (at, at + 1)) for at in range(0, 24, 2)]
    plan = core.solve(event_of(24, 0, "4x4", Rule("rotate"), *couples), effort="quick")
    assert referee.is_valid(plan.event, plan.seats)


@pytest.mark.parametrize("name", ["every-rule.xlsx", "mcm-1997.xlsx"])
def test_the_samples_with_hosts_and_rules(name):
    plan = core.solve(core.read(SAMPLES / name), effort="quick")
    assert not core.score(plan).violations and referee.keeps_hosts(plan.event, plan.seats)


def test_several_columns_are_balanced_at_once_blanks_included():
    event, rng = event_of(48, 10, "4x6"), np.random.default_rng(1)
    for title in ("Age", "Site", "Unit"):
        event = with_column(event, title, rng.choice(["a", "b", ""], 48).tolist())
    plan = core.solve(event, effort="quick")
    for column in range(3):
        for groups in plan.groups:
            for value in ("a", "b", ""):
                counts = [
                    sum(event.people[p].details[column] == value for p in group) for group in groups
                ]
                assert max(counts) - min(counts) <= 1


def test_columns_that_cannot_all_be_even_come_close_without_failing():
    event = event_of(4, 0, "2")
    for title, values in (("A", "xxyy"), ("B", "xyxy"), ("C", "xyyx")):
        event = with_column(event, title, values)
    score = core.score(core.solve(event))
    assert score.off_quota == 4 and not score.violations


def test_history_puts_new_pairs_first():
    earlier = core.solve(event_of(16, 0, "2x4"), seed=3)
    plan = core.solve(event_of(16, 0, "2x4", history=earlier.seats))
    assert max(referee.meetings(earlier.seats + plan.seats, 16).values()) == 1


def test_a_large_event_keeps_its_rules():
    rules = (
        Rule("together", (100, 101)),
        Rule("apart", tuple(range(40))),
        Rule("meet", (7, 200, 300)),
    )
    plan = core.solve(
        event_of(400, 30, "3x50", *rules, Rule("fixed", (9,), (), "3")), effort="quick"
    )
    assert referee.is_valid(plan.event, plan.seats)


def test_a_search_by_the_clock_does_not_end_with_time_to_spare(monkeypatch):
    """The clock here advances with the work, ten times as fast once calibration is over."""
    monkeypatch.setattr(
        Budget, "_elapsed", property(lambda self: min(self.spent, 2e7) / 1e8 + self.spent / 1e9)
    )
    reports = []
    core.solve(event_of(37, 9, "3x6,4x4"), time=0.6, progress=reports.append)
    assert reports[-1].fraction > 0.98


@pytest.mark.parametrize(
    "event",
    [
        event_of(37, 9, "12x6", Rule("rotate")),
        event_of(40, 10, "10x5", Rule("rotate"), Rule("absent", (1, 2, 30), (0, 1))),
        event_of(150, 31, "15x15", hosts="ABCDEFGHIJKLMNO"),
    ],
    ids=["two laps", "absences", "every host once"],
)
def test_tours_with_no_stop_to_spare_are_kept_and_still_mix(event):
    plan = core.solve(event, effort="quick")
    rng = np.random.default_rng(0)
    start = plain_start(costs_of(event, plan.settings, random_draw(event, rng)), rng)
    assert referee.is_valid(event, plan.seats)
    assert core.score(plan).m < 0.97 * referee.m_and_g(start.tolist(), len(event.people))[0]


def test_fixed_people_find_their_groups_among_hundreds():
    rules = [Rule("fixed", (at,), (), str(at + 1)) for at in range(200)]
    assert core.score(core.solve(event_of(2000, 500, "6x200", *rules), effort="quick")).optimal

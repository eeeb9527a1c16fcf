"""A plenary or a break changes no group and no figure."""

from dataclasses import replace

import pytest

from boardmix import core
from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.scoring.gaps import measure_rows
from boardmix.core.scoring.outlook import outlook
from boardmix.core.scoring.verdict import verdict
from support.events import event_of, plan_of, rich_event


def with_plenaries(event):
    """A welcome, a plenary after the first session, a break and a close."""
    first, *rest = event.sessions
    welcome, report, close = (core.Session(name, 1) for name in ("Welcome", "Report", "Close"))
    rules = tuple(
        replace(rule, sessions=tuple(at + (2 if at else 1) for at in rule.sessions))
        for rule in event.rules
    )
    sessions = (welcome, first, report, *rest, close)
    return replace(event, sessions=sessions, rules=rules, breaks=(core.Break("Lunch", 3),))


def said_about(plan):
    score, random = core.score(plan), random_histogram(plan.event)
    words = [*verdict(plan, score, random), *outlook(plan.event)]
    return score, random, words, list(measure_rows(plan, score, random))


@pytest.mark.parametrize("seed", range(8))
def test_adding_plenaries_and_a_break_changes_no_group_and_no_figure(seed):
    event = rich_event(seed, people=(10, 18))
    try:
        plain = core.solve(event, effort="quick")
    except core.ConflictError:
        with pytest.raises(core.ConflictError):
            core.solve(with_plenaries(event), effort="quick")
        return
    plan = core.solve(with_plenaries(event), effort="quick")
    assert (plan.seats[1], *plan.seats[3:-1]) == plain.seats
    assert plan.groups[0] == (tuple(sorted(plan.event.present[0])),)
    assert said_about(plan) == said_about(plain)


def test_rules_for_all_sessions_pass_over_a_plenary_except_absent():
    rules = core.Rule("apart", (0, 1)), core.Rule("meet", (0, 2)), core.Rule("absent", (4,))
    plan = plan_of(event_of(5, 0, "1,2", *rules), "0000-", "0110-")
    assert core.score(plan).violations == ("Rules row 3: P0, P2 must meet, but do not.",)
    assert core.score(plan).histogram == (8, 2)


def test_a_rule_that_names_only_a_plenary_is_held_to_it():
    with pytest.raises(core.ConflictError, match="row 2"):
        core.solve(event_of(6, 0, "1,2", core.Rule("apart", (0, 1), (0,))))


def test_a_day_of_nothing_but_plenaries_counts_them():
    assert core.score(plan_of(event_of(3, 0, "2x1"), "000", "000")).histogram == (0, 0, 3)


def test_one_group_with_sit_outs_is_an_ordinary_session():
    sessions = core.Session("Panel", 1, sizes=(2,)), core.Session("Talk", 2)
    plan = plan_of(replace(event_of(4, 0, "2x2"), sessions=sessions), "00--", "0011")
    assert core.score(plan).histogram == (4, 1, 1)


@pytest.mark.parametrize("after", range(5))
def test_a_replan_seats_a_joiner_in_the_plenaries_to_come(after):
    plan = core.solve(with_plenaries(event_of(9, 0, "2x3")), effort="quick")
    new = core.replan(plan, after=after, leave=["P0"], join=[("New", plan.event.people[0].type)])
    assert new.held == after and not core.score(new).violations
    assert [row[-1] != -1 for row in new.seats] == [at >= after for at in range(5)]
    assert [row[:9] for row in new.seats[:after]] == list(plan.seats[:after])


def test_someone_who_never_came_is_in_no_figure_in_words():
    plan = plan_of(event_of(5, 0, "3x2", core.Rule("absent", (4,))), "0011-", "0101-", "0110-")
    words = said_about(plan)[2]
    assert "Everyone meets everyone else." in words
    assert "One person is in no discussion, and is left out of these figures." in words

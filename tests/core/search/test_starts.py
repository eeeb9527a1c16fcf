"""Each kind of start earns its place: it reaches what the search misses without it."""

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Rule
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.search.annealing import race, runs
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.starts.plain import plain_start
from support.events import event_of

SOURCES = {
    "symmetric days": (runs, "whole_day_schemes"),
    "planes": (runs, "planes_for"),
    "base sessions": (runs, "base_session_schemes"),
    "formulas": (runs.Runs, "from_formulas"),
    "searched designs": (race.Race, "_search_designs"),
}


def score_with_only(kind, event, monkeypatch):
    for other, source in SOURCES.items():
        if other != kind:
            monkeypatch.setattr(*source, lambda *_: [])
    return core.score(core.solve(event, effort="quick"))


@pytest.mark.parametrize(
    ("kind", "people", "shape"),
    [
        ("symmetric days", 24, "6x6"),
        ("planes", 49, "8x7"),
        ("formulas", 49, "8x7"),
        ("base sessions", 24, "7x6"),
    ],
)
def test_a_kind_of_start_alone_finds_a_day_that_annealing_misses(kind, people, shape, monkeypatch):
    assert score_with_only(kind, event_of(people, 0, shape), monkeypatch).optimal


@pytest.mark.parametrize("is_near_miss", [True, False])
def test_base_sessions_are_retried_just_if_they_came_near(is_near_miss, monkeypatch):
    develop, retry, retried = runs.develop, runs.Runs._retry_base_sessions, []

    def judged(*arguments):
        seats, _ = yield from develop(*arguments)
        return seats, is_near_miss

    def noted(self, scheme, *rest):
        retried.append(scheme)
        return retry(self, scheme, *rest)

    monkeypatch.setattr(runs, "develop", judged)
    monkeypatch.setattr(runs.Runs, "_retry_base_sessions", noted)
    score_with_only("base sessions", event_of(12, 0, "5x4"), monkeypatch)  # none is perfect
    assert bool(retried) == is_near_miss


def test_a_tight_tour_is_whole_from_the_start():
    event, rng = event_of(48, 0, "12x12", Rule("rotate")), np.random.default_rng(0)
    start = plain_start(costs_of(event, core.Settings(), random_draw(event, rng)), rng)
    assert all(len(set(itinerary)) == 12 for itinerary in start.T)

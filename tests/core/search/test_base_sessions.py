"""Base sessions, on their own."""

import numpy as np
import pytest

from boardmix import core
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.search.annealing import bases
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.starts.base_sessions import base_session_schemes
from support.events import event_of


@pytest.mark.parametrize(
    ("event", "copies"),
    [
        (event_of(24, 6, "6x6"), {1, 2, 3}),
        (event_of(22, 10, "5x6"), {1, 2}),
        (event_of(23, 5, "6x5"), {1}),
    ],
)
def test_the_cost_of_the_orbits_is_the_cost_of_the_day_they_develop_into(
    event, copies, monkeypatch
):
    annealed, anneal = [], bases.anneal_bases
    monkeypatch.setattr(
        bases, "anneal_bases", lambda some, *rest: (annealed.append(some), anneal(some, *rest))
    )
    costs = costs_of(
        event, core.Settings(goal="even"), random_draw(event, np.random.default_rng(0))
    )
    schemes = base_session_schemes(event)
    whole = [one for one in schemes if one.period * one.bases == len(event.sessions)]
    assert {scheme.copies for scheme in whole} == copies
    for scheme in whole:
        run = bases.develop(costs, scheme, 1.0, 200_000, np.random.default_rng(0))
        with pytest.raises(StopIteration) as end:
            while True:
                next(run)
        seats, _ = end.value.value
        score = core.score(core.Plan(event, tuple(map(tuple, seats.tolist()))))
        assert not score.violations and score.g == 2 * annealed[-1].costs[1]

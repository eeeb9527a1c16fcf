"""The kernel's running costs, against the plain scorer."""

from dataclasses import replace

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Plan, Settings
from boardmix.core.scoring.dealing import random_draw
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.search.anchor import Anchor
from boardmix.core.search.encoding import encode
from boardmix.core.search.kernel import arrays as tier
from boardmix.core.search.kernel.stream import NOISE
from boardmix.core.search.walker import Walker
from support import referee
from support.events import event_of, random_event


@pytest.mark.parametrize("scanned", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_the_tally_equals_a_fresh_count_after_any_moves(seed, scanned):
    event, rng = random_event(seed), np.random.default_rng(seed)
    goal = ("balanced", "even", "meet-everyone")[seed % 3]
    settings = Settings(goal, (0.6, 0.25)[seed % 2], max_meetings=2 if seed % 5 == 0 else None)
    start = random_draw(event, rng)
    anchor = Anchor(start, rng.random(start.shape) < 0.2, sticky=True) if seed % 4 == 0 else None
    encoded = encode(event, settings, anchor, scanned)
    walker = Walker(replace(encoded, target=-1), start, rng)
    walker.state.prices[:] = [5, 2, 1, 1, 1, 1, 0, 0]  # so cheap that only the veto keeps quotas

    for temperature in (20.0, 2.0, 0.2):
        step = walker.advance(temperature, temperature, 300_000)
        current = walker.state.seats[:, : len(event.people)].astype(np.int64)
        current[current == encoded.problem.nowhere] = -1
        assert (walker.state.met == meeting_matrix(current, len(event.people))).all()
        for seats, tally in ((current, step.current), (step.best.seats, step.best.tally)):
            plan = Plan(event, tuple(map(tuple, seats.tolist())), settings, tolerance=10**6)
            score = core.score(plan)
            mixing = score.with_history or score
            assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(plan.seats))
            assert encoded.weights.shown(tally[tier.GOAL]) == pytest.approx(mixing.for_goal(goal))
            assert tally[tier.NEVER] == mixing.histogram[0]
            assert tally[tier.QUOTAS] == 0
            assert np.sign(tally[tier.RULES]) == bool(score.violations)
            assert np.sign(tally[tier.BALANCE]) == bool(score.off_quota)
            assert tally == Walker(encoded, seats, rng).best.tally
            if anchor:
                moved = seats != start
                assert tally[tier.MOVES] == moved.sum() + moved.any(axis=0).sum()
                assert not (moved & anchor.locked).any()
    assert walker._counted[tier.ACCEPTED] > 0


@pytest.mark.parametrize("seed", range(25))
def test_the_scan_overlooks_no_improving_swap(seed):
    event, rng = random_event(seed, people=(8, 18)), np.random.default_rng(seed)
    encoded = encode(event, Settings())
    encoded = replace(encoded, target=-1, problem=encoded.problem._replace(distinct=False))
    walker = Walker(encoded, random_draw(event, rng), rng)
    prices = walker.state.prices[:] = [10**5, 40, 9, 0, 7, 1, 0, 0]
    cost = np.dot(walker.advance(1e-9, 1e-9, 3_000_000).current, prices)
    seats = walker.state.seats[:, : len(event.people)].astype(np.int64)
    seats[seats == encoded.problem.nowhere] = -1
    for one in event.present[0]:
        for other in event.present[0]:
            trial = seats.copy()
            trial[0, [one, other]] = trial[0, [other, one]]
            assert np.dot(Walker(encoded, trial, rng).best.tally, prices) >= cost


def test_a_rise_is_accepted_with_the_metropolis_probability():
    for rise in (0.5, 2, 5):
        assert (rise <= NOISE).mean() == pytest.approx(np.exp(-rise), rel=0.02)


def test_heat_accepts_more_than_cold():
    event, rng = event_of(37, 9, "3x6,4x4"), np.random.default_rng(0)
    walker = Walker(encode(event, Settings()), random_draw(event, rng), rng)
    walker.state.prices[:] = [10**5, 0, 0, 0, 0, 1, 0, 0]
    hot, cold = (walker.advance(t, t, 20_000_000) for t in (5.0, 1.5))
    assert hot.acceptance > 10 * cold.acceptance > 0
    assert hot.current[tier.GOAL] > cold.current[tier.GOAL]

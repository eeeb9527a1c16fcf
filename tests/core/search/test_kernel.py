"""The kernel's running costs, against the plain scorer."""

from dataclasses import replace

import numpy as np
import pytest

from boardmix import core
from boardmix.core import Plan, Settings
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.search.annealing.chain import MarkovChain, solution_of
from boardmix.core.search.encoding.costs import costs_of
from boardmix.core.search.encoding.problem import encode
from boardmix.core.search.kernel.itineraries import SEAT_COST
from boardmix.core.search.kernel.stream import NOISE
from boardmix.core.search.warm_start import WarmStart
from support import referee
from support.events import event_of, random_event, rich_event, with_column


def endless(event, settings, start, warm=None, scanned=None):
    return replace(encode(costs_of(event, settings, start, warm, scanned)), target=-1)


def set_prices(chain, **prices):
    """The quotas' price is `quota`, and so on; any tier that is not named is free."""
    tiers = chain.encoded.tiers
    chain.state.prices[: len(tiers)] = [prices.get(tier, 0) for tier in tiers]
    return chain.state.prices


@pytest.mark.parametrize("scanned", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_the_tally_equals_a_fresh_count_after_any_moves(seed, scanned):
    event, rng = random_event(seed), np.random.default_rng(seed)
    goal = ("balanced", "even", "meet-everyone")[seed % 3]
    settings = Settings(goal, (0.6, 0.25)[seed % 2], max_meetings=2 if seed % 5 == 0 else None)
    start = random_draw(event, rng)
    warm = WarmStart(start, rng.random(start.shape) < 0.2, sticky=True) if seed % 4 == 0 else None
    encoded = endless(event, settings, start, warm, scanned)
    chain = MarkovChain(encoded, start, rng)
    # So cheap that only the veto keeps the quotas.
    set_prices(chain, quota=5, rule=2, balance=1, wish=1, moves=1, guard=1, goal=1)

    accepted = 0
    for temperature in (20.0, 2.0, 0.2):
        accepted += chain.advance(temperature, temperature, 300_000).acceptance
        assert (chain.state.met == meeting_matrix(chain.current.seats, len(event.people))).all()
        for outcome in (chain.current, chain.best):
            seats, tally = outcome.seats, encoded.read(outcome.tally)
            plan = Plan(event, tuple(map(tuple, seats.tolist())), settings, tolerance=10**6)
            score = core.score(plan)
            mixing = score.with_history or score
            assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(plan.seats))
            assert encoded.costs.weights.shown(tally["goal"]) == pytest.approx(
                mixing.for_goal(goal)
            )
            assert tally.get("never", mixing.histogram[0]) == mixing.histogram[0]
            assert tally["quota"] == 0
            assert np.sign(tally.get("rule", 0)) == bool(score.violations)
            assert np.sign(tally.get("balance", 0)) == bool(score.off_quota)
            assert np.sign(tally.get("wish", 0)) == bool(score.wishes_missed)
            assert outcome.tally == solution_of(encoded, seats).tally
            if warm:
                moved = (seats != start) & (start >= 0)
                assert tally["moves"] == SEAT_COST * moved.sum() + moved.any(axis=0).sum()
                assert not (moved & warm.locked).any()
        assert (
            chain.state.unmet == MarkovChain(encoded, chain.current.seats, rng).state.unmet
        ).all()
    assert accepted > 0


@pytest.mark.parametrize("scanned", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_sizes_columns_and_averages_cost_something_just_when_the_referee_objects(seed, scanned):
    event, rng = rich_event(seed, tours=False), np.random.default_rng(seed)
    start = random_draw(event, rng)
    encoded = endless(event, Settings(), start, scanned=scanned)
    chain = MarkovChain(encoded, start, rng)
    set_prices(chain, quota=50, rule=20, balance=10, wish=10, guard=1, average=3, goal=1)
    for temperature in (20.0, 2.0, 0.2):
        chain.advance(temperature, temperature, 300_000)
        seats, tally = chain.current.seats.tolist(), encoded.read(chain.current.tally)
        assert chain.current.tally == solution_of(encoded, chain.current.seats).tally
        assert all(referee.keeps_quotas(event, at, row) for at, row in enumerate(seats))
        assert tally.get("rule", 0) > 0 or referee.is_valid(event, seats)
        assert np.sign(tally.get("balance", 0)) == bool(referee.off_quota(event, seats))
        assert np.sign(tally.get("wish", 0)) == bool(referee.wishes_missed(event, seats))
        assert np.sign(tally.get("average", 0)) == bool(referee.means_off(event, seats))


@pytest.mark.parametrize("drawn", [random_event, rich_event])
@pytest.mark.parametrize("seed", range(20))
def test_the_scan_overlooks_no_improving_swap(seed, drawn):
    event, rng = drawn(seed, people=(10, 18)), np.random.default_rng(seed)
    start = random_draw(event, rng)
    encoded = endless(event, Settings(), start).within(range(len(event.sessions)))
    chain = MarkovChain(encoded, start, rng)
    prices = set_prices(chain, quota=10**5, rule=40, balance=9, wish=8, guard=7, average=2, goal=1)
    cost = np.dot(chain.advance(1e-9, 1e-9, 3_000_000).current, prices)
    seats = chain.current.seats
    for one in np.flatnonzero(seats[0] >= 0):
        for other in np.flatnonzero(seats[0] > seats[0, one]):
            trial = seats.copy()
            trial[0, [one, other]] = trial[0, [other, one]]
            assert np.dot(solution_of(encoded, trial).tally, prices) >= cost


def test_more_than_256_kinds_of_pair_are_told_apart():
    rng, event = np.random.default_rng(0), event_of(60, 15, "12x3")
    event = event_of(60, 15, "3x6", history=tuple(map(tuple, random_draw(event, rng).tolist())))
    for title in "ABCDE":
        event = with_column(event, title, rng.choice(["x", "y"], 60).tolist())
    start = random_draw(event, rng)
    encoded = endless(event, Settings(), start)
    score = core.score(Plan(event, tuple(map(tuple, start.tolist()))))
    goal = encoded.read(solution_of(encoded, start).tally)["goal"]
    assert len(encoded.problem.steps) > 256
    assert encoded.costs.weights.shown(goal) == pytest.approx(score.with_history.f)


def test_a_rise_is_accepted_with_the_metropolis_probability():
    for rise in (0.5, 2, 5):
        assert (rise <= NOISE).mean() == pytest.approx(np.exp(-rise), rel=0.02)


def test_heat_accepts_more_than_cold():
    event, rng = event_of(37, 9, "3x6,4x4"), np.random.default_rng(0)
    start = random_draw(event, rng)
    chain = MarkovChain(endless(event, Settings(), start), start, rng)
    set_prices(chain, quota=10**5, goal=1)
    hot, cold = (chain.advance(t, t, 20_000_000) for t in (5.0, 1.5))
    assert hot.acceptance > 10 * cold.acceptance > 0
    assert chain.encoded.read(hot.current)["goal"] > chain.encoded.read(cold.current)["goal"]

"""Temperatures, and the prices that make annealing respect the constraints."""

import math
from collections.abc import Generator, Iterator

import numpy as np

from boardmix.core.search.kernel.arrays import GOAL, GUARD, QUOTAS, SWEEPS, UPHILL, Array
from boardmix.core.search.walker import Step, Walker

SLICE = 4_000_000  # the most work between two chances to stop

# Shares of the calibrated hot temperature.
WARM = 0.75  # loosens a good plan without melting it
COLD = 0.5
FROZEN = 0.05

_FEWEST_SLICES = 24
_QUENCH_SHARE = 0.04

# A constraint's price is its stiffness times the temperature. Stiffness rises while the constraint
# is mostly broken and eases while it holds, so the search may cut through broken plans.
_SOFTEST = 2.0
_STIFFEST = np.array([0, 2000.0, 400.0, 100.0, 25.0])  # by tier, so that the earlier tier wins
_STIFFENING = 9.0  # e-folds in a whole run
_HIGHEST_PRICE = 1 << 19


def calibrate(walker: Walker, work: int) -> Generator[Step, None, float]:
    """Quench, then heat until a sweep accepts enough uphill moves. Returns that temperature."""
    problem, weights = walker.encoded.problem, walker.encoded.weights
    temperature = 0.15 * (weights.never + weights.square)
    probe = max(100_000, 15 * problem.people**2 if problem.scanned else 500 * problem.people)

    _set_prices(walker, temperature, _STIFFEST)
    spent = 0
    while spent < work:
        before = walker.best.rank
        for step in _hold(walker, temperature * FROZEN, probe):
            spent += step.work
            yield step
        if walker.best.rank == before:
            break

    _set_prices(walker, temperature, np.zeros(GOAL))
    wanted, rate = 0.2 * math.sqrt(problem.people), 0.0
    for _ in range(24):
        uphill = sweeps = 0
        for step in _hold(walker, temperature, probe):
            uphill, sweeps = uphill + walker.recent[UPHILL], sweeps + walker.recent[SWEEPS]
            yield step
        previous, rate = rate, max(uphill / sweeps, wanted / 100)
        if rate >= wanted:
            overshoot = math.log(rate / wanted) / math.log(rate / previous) if previous else 0
            return float(temperature / 1.25**overshoot)
        temperature *= 1.25
    return weights.never + weights.square  # too few moves exist for any temperature to matter


def cool(
    walker: Walker, hot: float, work: int, start: float = 1.0, recast: bool = False
) -> Iterator[Step]:
    """Cool geometrically from `start` to COLD, as shares of `hot`, and end with a quench."""
    stiffness = np.full(GOAL, _SOFTEST * (1 if start == 1 else 3))
    size, spent = min(SLICE, work // _FEWEST_SLICES + 1), 0

    def temperature(done: int) -> float:
        late = (min(1.0, done / work) - 1 + _QUENCH_SHARE) / _QUENCH_SHARE
        if late > 0:
            return float(hot * COLD * (FROZEN / COLD) ** late)
        return float(hot * start * (COLD / start) ** (done / work / (1 - _QUENCH_SHARE)))

    while spent < work:
        now, then = temperature(spent), temperature(spent + size)
        quenching = then < hot * COLD
        _set_prices(walker, max(now, hot * COLD), _STIFFEST if quenching else stiffness)
        step = walker.advance(now, then, size, recast)
        spent += step.work
        broken = walker.state.broken_sweeps[:GOAL] / walker.recent[SWEEPS]
        pressure = np.where(broken > 0.7, 1.0, -0.5) * _STIFFENING * min(1.0, step.work / work)
        stiffness = np.minimum(np.maximum(stiffness * np.exp(pressure), _SOFTEST), _STIFFEST)
        yield step


def _hold(walker: Walker, temperature: float, work: int) -> Iterator[Step]:
    for done in range(0, work, SLICE):
        yield walker.advance(temperature, temperature, min(SLICE, work - done))


def _set_prices(walker: Walker, temperature: float, stiffness: Array) -> None:
    weights, prices = walker.encoded.weights, walker.state.prices
    prices[GOAL] = max(1, 256 // (weights.never + weights.square))
    prices[: GUARD + 1] = np.minimum(stiffness * temperature * prices[GOAL], _HIGHEST_PRICE)
    prices[QUOTAS] = min(
        2 * prices[QUOTAS + 1 :].max() + 50 * temperature * prices[GOAL], _HIGHEST_PRICE
    )

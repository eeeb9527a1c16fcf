"""Temperatures, and the prices that make annealing respect the constraints."""

import math
from collections.abc import Generator, Iterator

import numpy as np

from boardmix.core.search.annealing.chain import Chain, Step
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.kernel.arrays import SWEEPS, UPHILL
from boardmix.core.search.kernel.records import Array

SLICE = 4_000_000  # the most work between two chances to stop

# Shares of the calibrated hot temperature.
WARM = 0.75  # loosens a good plan without melting it
COLD = 0.5
FROZEN = 0.05

_FEWEST_SLICES = 24
_QUENCH_SHARE = 0.04

# A constraint's price is its stiffness times the temperature. Stiffness rises while the constraint
# is mostly broken and eases while it holds, so the search may cut through broken plans.
_SOFTEST: dict[Tier, float] = {"moves": 0.7, "average": 0.25}  # these come in larger steps
_STIFFEST: dict[Tier, float] = {"rule": 2000, "balance": 400, "wish": 200, "moves": 50}
_HARD: tuple[Tier, ...] = ("rule", "balance", "wish")
_STIFFENING = 9.0  # e-folds in a whole run
_HIGHEST_PRICE = 1 << 19


def calibrate(chain: Chain, work: int) -> Generator[Step, None, float]:
    """Quench, then heat until a sweep accepts enough uphill moves. Returns that temperature."""
    problem = chain.encoded.problem
    temperature = 0.15 * chain.encoded.unit
    probe = max(100_000, 15 * problem.people**2 if problem.scanned else 500 * problem.people)

    _set_prices(chain, temperature, _stiffness_range(chain.encoded)[1])
    # In a large event a probe reaches about one session, and the last fault may be in another.
    patience = 1 if problem.scanned else 2 * len(problem.open_sessions)
    spent = fruitless = 0
    while spent < work and fruitless < patience:
        before = chain.best.rank
        for step in _hold(chain, temperature * FROZEN, probe):
            spent += step.work
            yield step
        fruitless = fruitless + 1 if chain.best.rank == before else 0

    _set_prices(chain, temperature, np.zeros(problem.goal))
    wanted, rate = 0.2 * math.sqrt(problem.people), 0.0
    for _ in range(24):
        uphill = sweeps = 0
        for step in _hold(chain, temperature, probe):
            uphill, sweeps = uphill + chain.recent[UPHILL], sweeps + chain.recent[SWEEPS]
            yield step
        previous, rate = rate, max(uphill / sweeps, wanted / 100)
        if rate >= wanted:
            overshoot = math.log(rate / wanted) / math.log(rate / previous) if previous else 0
            return float(temperature / 1.25**overshoot)
        temperature *= 1.25
    return chain.encoded.unit  # too few moves exist for any temperature to matter


def cool(
    chain: Chain,
    hot: float,
    work: int,
    start: float = 1.0,
    recast: bool = False,
    slices: int = _FEWEST_SLICES,
) -> Iterator[Step]:
    """Cool geometrically from `start` to COLD, as shares of `hot`, and end with a quench."""
    softest, stiffest = _stiffness_range(chain.encoded)
    stiffness = softest * (1 if start == 1 else 3)
    size, spent = min(SLICE, work // slices + 1), 0

    def temperature(done: int) -> float:
        late = (min(1.0, done / work) - 1 + _QUENCH_SHARE) / _QUENCH_SHARE
        if late > 0:
            return float(hot * COLD * (FROZEN / COLD) ** late)
        return float(hot * start * (COLD / start) ** (done / work / (1 - _QUENCH_SHARE)))

    while spent < work:
        now, then = temperature(spent), temperature(spent + size)
        quenching = then < hot * COLD
        _set_prices(chain, max(now, hot * COLD), stiffest if quenching else stiffness)
        step = chain.advance(now, then, size, recast)
        spent += step.work
        broken = chain.state.broken_sweeps[: len(stiffness)] / chain.recent[SWEEPS]
        pressure = np.where(broken > 0.7, 1.0, -0.5) * _STIFFENING * min(1.0, step.work / work)
        stiffness = np.minimum(np.maximum(stiffness * np.exp(pressure), softest), stiffest)
        yield step


def _hold(chain: Chain, temperature: float, work: int) -> Iterator[Step]:
    for done in range(0, work, SLICE):
        yield chain.advance(temperature, temperature, min(SLICE, work - done))


def _stiffness_range(encoded: Encoded) -> tuple[Array, Array]:
    """For each constraint. At their stiffest, the earlier one wins."""
    constraints, stiffest = encoded.tiers[: encoded.problem.goal], [6.25]
    for tier in reversed(constraints):
        stiffest.append(max(_STIFFEST.get(tier, 0), 4 * stiffest[-1]))
    lowest, highest = (
        np.array([_SOFTEST.get(t, 2.0) for t in constraints]),
        np.array(stiffest[:0:-1]),
    )
    is_held = [encoded.is_rigid and tier in _HARD for tier in constraints]
    return np.where(is_held, highest, lowest), highest


def _set_prices(chain: Chain, temperature: float, stiffness: Array) -> None:
    prices, goal = chain.state.prices, len(stiffness)
    prices[goal] = max(1, 256 // chain.encoded.unit)
    prices[:goal] = np.minimum(stiffness * temperature * prices[goal], _HIGHEST_PRICE)
    prices[0] = min(2 * prices[1:].max() + 50 * temperature * prices[goal], _HIGHEST_PRICE)

"""The cooling schedule, and the adaptive penalties that make annealing respect the constraints.

A move that raises the cost by Δ is accepted with probability exp(−Δ / T), which is Metropolis's
criterion. The cost is the objective plus, for each constraint, its violation times its price:

    price = stiffness × T

so one unit of violation is accepted with probability exp(−stiffness) at any temperature. Stiffness
rises while the constraint is mostly broken and eases while it holds, so that a chain may cut
through broken plans.
"""

import math
from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from boardmix.core.search.annealing.chain import MarkovChain, Step
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.kernel.arrays import SWEEPS, UPHILL
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class CoolingParams:
    """The course of a run. A *warmth* is a share of the calibrated hot temperature."""

    # A warmth that loosens a good plan without melting it.
    warm: float = 0.75
    # Where the cooling ends and the quench begins. Below it, too few moves are accepted.
    cold: float = 0.5
    # Where the quench ends, with hardly any move uphill, and its share of the run.
    frozen: float = 0.05
    quench_share: float = 0.04
    # Between two slices the search can stop and the prices adapt. So a slice has at most this
    # much work, and a run at least so many slices.
    most_work_a_slice: int = 4_000_000
    fewest_slices: int = 24


@dataclass(frozen=True)
class CalibrationParams:
    """How the hot temperature is found."""

    # The first temperature, in steps of the objective. It has to be below the answer.
    first_temperature: float = 0.15
    # Each probe is so many times hotter than the last. After so many, heat makes no difference.
    heating: float = 1.25
    most_probes: int = 24
    # Hot is where a sweep accepts this many uphill moves, times the root of the number of people.
    uphill_moves: float = 0.2
    # A probe that accepts none counts as one part in so many of that, so that it has a logarithm.
    least_rate_one_in: int = 100
    # A probe's work grows with that of a sweep: by pairs if swaps are scanned, or else by people.
    least_probe: int = 100_000
    probe_a_pair: int = 15
    probe_a_person: int = 500
    # In a large event a probe reaches about one session, and the last fault may be in another. So
    # the first quench ends only after so many fruitless probes for each session.
    patience_a_session: int = 2


@dataclass(frozen=True)
class PenaltyParams:
    """The range of each constraint's stiffness, and how fast it adapts."""

    # The least stiffness. It is lower for the tiers whose costs come in larger steps.
    softest: float = 2.0
    softest_of: Mapping[Tier, float] = field(
        default_factory=lambda: {"moves": 0.7, "average": 0.25}
    )
    # At its stiffest a tier is so many times the next, so that the earlier one wins. The last
    # constraint counts from the objective's figure, and some tiers have a higher one of their own.
    dominance: int = 4
    stiffest_of_objective: float = 6.25
    stiffest_of: Mapping[Tier, float] = field(
        default_factory=lambda: {"rule": 2000, "balance": 400, "wish": 200, "moves": 50}
    )
    # A reheat begins so many times stiffer, so as not to lose what its plan already keeps.
    reheat_stiffening: int = 3
    # A constraint is mostly broken if it is so after more than this share of a slice's sweeps.
    mostly_broken: float = 0.7
    # Stiffness then rises at this rate, in e-folds a run. Otherwise it eases, at a part of it.
    stiffening: float = 9.0
    easing: float = 0.5
    # The quotas must never get worse: they cost so many times the dearest other tier, plus this
    # stiffness.
    quota_dominance: int = 2
    quota_stiffness: int = 50
    # Prices are whole numbers. One step of the objective costs about this much, so that rounding
    # matters little, and none is above the highest, so that the kernel's sums do not overflow.
    price_of_a_step: int = 256
    highest_price: int = 1 << 19


COOLING, CALIBRATION, PENALTIES = CoolingParams(), CalibrationParams(), PenaltyParams()
WARM, COLD, FROZEN = COOLING.warm, COOLING.cold, COOLING.frozen
SLICE = COOLING.most_work_a_slice

_HARD: tuple[Tier, ...] = ("rule", "balance", "wish")


def calibrate(chain: MarkovChain, work: int) -> Generator[Step, None, float]:
    """Quenches the chain, and heats it until a sweep accepts enough uphill moves.

    Returns that temperature, the *hot* one. `work` limits only the quench.
    """
    problem = chain.encoded.problem
    temperature = CALIBRATION.first_temperature * chain.encoded.unit
    if problem.scanned:
        probe = CALIBRATION.probe_a_pair * problem.people**2
    else:
        probe = CALIBRATION.probe_a_person * problem.people
    probe = max(CALIBRATION.least_probe, probe)
    yield from _quench(chain, temperature, probe, work)
    return (yield from _heat(chain, temperature, probe))


def _quench(chain: MarkovChain, temperature: float, probe: int, work: int) -> Iterator[Step]:
    """Descends to a local optimum, with every constraint at its stiffest."""
    problem = chain.encoded.problem
    _, stiffest = _stiffness_range(chain.encoded)
    _set_prices(chain, temperature, stiffest)
    patience = 1 if problem.scanned else CALIBRATION.patience_a_session * len(problem.open_sessions)
    spent = fruitless = 0
    while spent < work and fruitless < patience:
        before = chain.best.rank
        for step in _hold(chain, temperature * FROZEN, probe):
            spent += step.work
            yield step
        fruitless = fruitless + 1 if chain.best.rank == before else 0


def _heat(chain: MarkovChain, temperature: float, probe: int) -> Generator[Step, None, float]:
    """Heats in steps, and interpolates between the last two by the logarithm of the uphill rate."""
    problem = chain.encoded.problem
    _set_prices(chain, temperature, np.zeros(problem.goal))
    wanted, rate = CALIBRATION.uphill_moves * math.sqrt(problem.people), 0.0
    for _ in range(CALIBRATION.most_probes):
        uphill = sweeps = 0
        for step in _hold(chain, temperature, probe):
            uphill, sweeps = uphill + chain.recent[UPHILL], sweeps + chain.recent[SWEEPS]
            yield step
        previous, rate = rate, max(uphill / sweeps, wanted / CALIBRATION.least_rate_one_in)
        if rate >= wanted:
            overshoot = math.log(rate / wanted) / math.log(rate / previous) if previous else 0
            return float(temperature / CALIBRATION.heating**overshoot)
        temperature *= CALIBRATION.heating
    return chain.encoded.unit  # too few moves exist for any temperature to matter


def cool(
    chain: MarkovChain,
    hot: float,
    work: int,
    warmth: float = 1.0,
    recast: bool = False,
    slices: int = COOLING.fewest_slices,
) -> Iterator[Step]:
    """Cools geometrically from `warmth` to COLD, and then quenches geometrically to FROZEN.

    With x going from 0 to 1 in each of the two parts:

        cooling:  T = hot · warmth · (COLD / warmth)^x
        quench:   T = hot · COLD · (FROZEN / COLD)^x

    To `recast` is to have people trade whole days, which keeps the pattern of meetings.
    """
    softest, stiffest = _stiffness_range(chain.encoded)
    stiffness = softest if warmth == 1 else softest * PENALTIES.reheat_stiffening
    size, spent = min(SLICE, work // slices + 1), 0

    def temperature(done: int) -> float:
        quench = COOLING.quench_share
        into_quench = (min(1.0, done / work) - 1 + quench) / quench
        if into_quench > 0:
            return float(hot * COLD * (FROZEN / COLD) ** into_quench)
        return float(hot * warmth * (COLD / warmth) ** (done / work / (1 - quench)))

    while spent < work:
        now, then = temperature(spent), temperature(spent + size)
        is_quenching = then < hot * COLD
        _set_prices(chain, max(now, hot * COLD), stiffest if is_quenching else stiffness)
        step = chain.advance(now, then, size, recast)
        spent += step.work
        broken = chain.state.broken_sweeps[: len(stiffness)] / chain.recent[SWEEPS]
        direction = np.where(broken > PENALTIES.mostly_broken, 1.0, -PENALTIES.easing)
        e_folds = direction * PENALTIES.stiffening * min(1.0, step.work / work)
        stiffness = np.minimum(np.maximum(stiffness * np.exp(e_folds), softest), stiffest)
        yield step


def _hold(chain: MarkovChain, temperature: float, work: int) -> Iterator[Step]:
    """Anneals at one temperature."""
    for done in range(0, work, SLICE):
        yield chain.advance(temperature, temperature, min(SLICE, work - done))


def _stiffness_range(encoded: Encoded) -> tuple[Array, Array]:
    """Gives each constraint's least and greatest stiffness."""
    constraints = encoded.tiers[: encoded.problem.goal]
    softest = np.array([PENALTIES.softest_of.get(tier, PENALTIES.softest) for tier in constraints])
    stiffest, below = np.zeros(len(constraints)), PENALTIES.stiffest_of_objective
    for at, tier in reversed(list(enumerate(constraints))):
        below = max(PENALTIES.stiffest_of.get(tier, 0), PENALTIES.dominance * below)
        stiffest[at] = below
    is_rigid = [encoded.is_rigid and tier in _HARD for tier in constraints]
    return np.where(is_rigid, stiffest, softest), stiffest


def _set_prices(chain: MarkovChain, temperature: float, stiffness: Array) -> None:
    """Sets the price of each tier. The first is the quotas', and the last the objective's."""
    prices, goal, highest = chain.state.prices, len(stiffness), PENALTIES.highest_price
    prices[goal] = max(1, PENALTIES.price_of_a_step // chain.encoded.unit)
    prices[:goal] = np.minimum(stiffness * temperature * prices[goal], highest)
    margin = PENALTIES.quota_stiffness * temperature * prices[goal]
    prices[0] = min(PENALTIES.quota_dominance * prices[1:].max() + margin, highest)

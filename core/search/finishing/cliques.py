"""Tightening the guard, where a plan that keeps it is still cliquier than chance might be."""

import math
from dataclasses import dataclass, replace

from boardmix.core.scoring.guard import pairs_by_chance
from boardmix.core.scoring.meetings import histogram_of, meeting_matrix
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class CliqueParams:
    """When the guard is tightened."""

    # The chance that a random draw has fewer pairs at the plan's highest count. A plan should not
    # lose that comparison, which is the first that its readers make.
    risk: float = 0.05


PARAMS = CliqueParams()


def may_tighten(costs: Costs) -> bool:
    """Tells whether the guard might be tightened: not if chance nearly always goes above it."""
    if not costs.guard or costs.guard < 2 or costs.kinds.has_forced:
        return False
    expected = [*pairs_by_chance(costs.event), 0.0]
    none_above_guard = math.exp(-expected[costs.guard + 1])
    return none_above_guard > PARAMS.risk


def tightened(costs: Costs, seats: Array) -> Costs | None:
    """Gives the costs with a guard below the plan's highest count, if that is called for.

    The numbers of pairs who meet so often in a random draw are near enough to Poisson's law. Say
    that λ pairs are expected at the guard and μ above it, and that the plan has n at it. A draw
    then does better with probability

        exp(−μ) · Σ exp(−λ) λ^k / k!   over k < n
    """
    if not (costs.guard and may_tighten(costs)):
        return None
    guard, expected = costs.guard, [*pairs_by_chance(costs.event), 0.0]
    histogram = histogram_of(meeting_matrix(seats, seats.shape[1]))
    if len(histogram) - 1 != guard:
        return None
    mean = max(expected[guard] - expected[guard + 1], 1e-9)
    fewer = sum(
        math.exp(count * math.log(mean) - math.lgamma(count + 1) - expected[guard])
        for count in range(histogram[-1])
    )
    return replace(costs, guard=guard - 1) if fewer > PARAMS.risk else None

"""Levelling: the balance that one session reaches, every session of its shape can reach."""

from collections import defaultdict

import numpy as np

from boardmix.core.model.plan import Plan
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.search.annealing.chain import Solution, solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.kernel.records import Array


def levelled(
    encoded: Encoded, best: Solution, share: float, monitor: Monitor, rng: np.random.Generator
) -> Array:
    """Anneals each uneven session for balance alone, and copies to any that still lags."""
    costs = encoded.costs
    ranks = encoded.tiers[: encoded.tiers.index("balance") + 1]
    alone, seats = encode(costs, ranks), best.seats
    uneven = np.flatnonzero(_off_quota(costs, seats)).tolist()
    for at in uneven:
        seats = Race(alone.within([at]), seats, monitor, rng).refine(share / len(uneven)).seats
    return _caught_up(encoded, solution_of(encoded, seats), len(ranks) - 1).seats


def _off_quota(costs: Costs, seats: Array) -> Array:
    """Counts each session's seats off quota."""
    off = np.zeros(len(seats), np.int64)
    for (at, _), count in seats_off_quota(Plan(costs.event, tuple(map(tuple, seats)))).items():
        off[at] += count
    return off


def _caught_up(encoded: Encoded, best: Solution, above: int) -> Solution:
    """Gives each lagging session the groups of a better one, unless a tier `above` suffers."""
    costs, alike = encoded.costs, defaultdict(list)
    off = _off_quota(costs, best.seats)
    for at, session in enumerate(costs.event.sessions):
        alike[session.groups, session.sizes, session.balance, costs.event.present[at]].append(at)
    for sessions in alike.values():
        leaders = [at for at in sessions if off[at] == off[sessions].min()]
        for at in sessions:
            if at not in leaders and not (costs.warm and costs.warm.locked[at].any()):
                copies = []
                for leader in leaders:
                    seats = best.seats.copy()
                    seats[at] = seats[leader]
                    copies.append(solution_of(encoded, seats))
                copy = min(copies, key=lambda solution: solution.rank)
                best = copy if copy.rank[:above] <= best.rank[:above] else best
    return best

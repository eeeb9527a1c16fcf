"""The stages that mix a day whose choices and sizes are fixed. `mix` lists them.

The first race has the whole budget. A later stage runs only where it is needed, and then adds its
work on top. Time cannot be added, so by the clock each stage has an `end`: the share of the clock
by which it must be done, so that some is left for those after it.
"""

from dataclasses import dataclass

import numpy as np

from boardmix.core.search.annealing.chain import Solution, solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.finishing.cliques import may_tighten, tightened
from boardmix.core.search.finishing.laps import in_laps, lap_length
from boardmix.core.search.finishing.mending import may_need_mending, mended
from boardmix.core.search.finishing.numbering import renumbered
from boardmix.core.search.finishing.order import in_best_order
from boardmix.core.search.finishing.rota import with_courteous_moves, with_rota
from boardmix.core.search.finishing.tiebreaks import (
    for_other_measure,
    minor_ties_share,
    with_minor_ties_broken,
)
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.plain import plain_start
from boardmix.core.search.wishes import are_granted, as_musts


@dataclass(frozen=True)
class StageParams:
    """The stages' shares of the budget, and of the clock."""

    # Lowering the other measure, under `even` and `meet-everyone`. It only reheats a good plan.
    other_measure: float = 0.2
    # Racing again under a lower guard, and racing for a perfect first lap. Each is a new race,
    # on top of the first, so it gets less than that.
    tightening: float = 0.5
    laps: float = 0.5
    # What the stages before them leave of the clock: for laps, and for mending and tightening.
    clock_for_laps: float = 0.2
    clock_for_mending: float = 0.3
    # The clock for trying wishes as musts, and for trying to restore a replan's averages. If
    # either fails, the rest is needed to begin again.
    clock_for_wishes_as_musts: float = 0.6
    clock_for_averages: float = 0.5
    # A shorter rest of the clock is not worth another calibration.
    least_clock_to_use: float = 0.01


PARAMS = StageParams()


def mix(costs: Costs, monitor: Monitor, rng: np.random.Generator) -> Array:
    """Gives the best seats found for a day that is mixed freely."""
    budget, has_other_measure = monitor.budget, costs.settings.goal != "balanced"
    other_measure_end = 1 - budget.reserved(minor_ties_share(costs))
    laps_end = other_measure_end - (PARAMS.other_measure if has_other_measure else 0)
    goal_end = laps_end - budget.reserved(PARAMS.clock_for_laps if lap_length(costs) else 0)

    day = _reach_goal_with_wishes(costs, goal_end, monitor, rng)
    if laps := in_laps(day.encoded, day.best, budget.spare(PARAMS.laps, laps_end), monitor, rng):
        return renumbered(day.costs, laps.seats, rng)  # the stages between would undo the laps
    if has_other_measure:
        day.lower_other_measure(other_measure_end)
    seats = with_minor_ties_broken(day.encoded, day.best, monitor, rng)
    seats = in_best_order(day.costs, seats)
    return renumbered(day.costs, seats, rng)


def move_few(costs: Costs, monitor: Monitor, rng: np.random.Generator) -> Array:
    """Gives the best seats found for a replan, which moves as few people as it can."""
    budget, share = monitor.budget, 1.0
    if "average" in costs.constraints:
        # Averages are worth moving people for, but only if they can all be had.
        share = 1 - budget.reserved(1 - PARAMS.clock_for_averages)
        day = _Day(costs, encode(costs, _with_averages_above_moves(costs)), share, monitor, rng)
        if day.encoded.read(day.best.tally)["average"] <= 0:
            return with_courteous_moves(costs, day.best.seats, monitor, rng)

    encoded = encode(costs)
    if may_need_mending(encoded):
        share *= 1 - budget.reserved(PARAMS.clock_for_mending)
    day = _Day(costs, encoded, share, monitor, rng)
    day.mend(end=1)
    day.use_up_clock(end=1)
    return with_courteous_moves(costs, day.best.seats, monitor, rng)


def _reach_goal(
    costs: Costs,
    end: float,
    monitor: Monitor,
    rng: np.random.Generator,
    are_wishes_hopeless: bool = False,
) -> "_Day":
    """Races for the goal, and then sees to all that ranks above it."""
    budget, encoded = monitor.budget, encode(costs)
    share = budget.spare(end, end)
    if may_need_mending(encoded) or may_tighten(costs):
        share *= 1 - budget.reserved(PARAMS.clock_for_mending)

    day = _Day(costs, encoded, share, monitor, rng)
    day.mend(end, are_wishes_hopeless)
    day.draw_up_rota(end)
    day.tighten_guard(end)
    day.use_up_clock(end)
    return day


def _reach_goal_with_wishes(
    costs: Costs, end: float, monitor: Monitor, rng: np.random.Generator
) -> "_Day":
    """Reaches the goal with the wishes as musts, and if that fails, again with them as wishes."""
    strict_costs = as_musts(costs)
    if not strict_costs:
        return _reach_goal(costs, end, monitor, rng)
    strict_end = end * (1 - monitor.budget.reserved(1 - PARAMS.clock_for_wishes_as_musts))
    strict = _reach_goal(strict_costs, strict_end, monitor, rng)
    if are_granted(costs, strict_costs, strict.best.seats):
        strict.use_up_clock(end)
        return strict
    monitor.budget.hold_back(0)  # what stayed broken may have been only a wish
    day = _reach_goal(costs, end, monitor, rng, are_wishes_hopeless=True)
    first_try = solution_of(day.encoded, strict.best.seats)
    if first_try.rank < day.best.rank:
        day.best = first_try
    return day


def _with_averages_above_moves(costs: Costs) -> list[Tier]:
    ranks: list[Tier] = [tier for tier in costs.constraints if tier != "average"]
    ranks.insert(ranks.index("moves"), "average")
    return [*ranks, "goal"]


class _Day:
    """A day's best solution, with the encoding that scores it, on its way through the stages.

    It begins as the winner of a race with the given share of the budget.
    """

    def __init__(
        self,
        costs: Costs,
        encoded: Encoded,
        share: float,
        monitor: Monitor,
        rng: np.random.Generator,
    ) -> None:
        self.costs, self.encoded, self._monitor, self._rng = costs, encoded, monitor, rng
        self.best: Solution = Race(encoded, plain_start(costs, rng), monitor, rng).run(share)

    def mend(self, end: float, are_wishes_hopeless: bool = False) -> None:
        """Mends the musts, the balance and the wishes that annealing left broken."""
        self.best = mended(
            self.encoded, self.best, end, self._monitor, self._rng, are_wishes_hopeless
        )

    def draw_up_rota(self, end: float) -> None:
        """Puts the turns at sitting out in order, if they are not."""
        self.best = with_rota(self.encoded, self.best, end, self._monitor, self._rng)

    def tighten_guard(self, end: float) -> None:
        """Races again under a lower guard, if chance might have left fewer pairs at the guard."""
        if not self._monitor.is_over and (tighter := tightened(self.costs, self.best.seats)):
            self.encoded = encode(tighter)
            race = self._race_from_best()
            self.best = race.run(self._monitor.budget.spare(PARAMS.tightening, end))

    def lower_other_measure(self, end: float) -> None:
        """Lowers m under `even`, or g under `meet-everyone`, with the goal held as it is."""
        if not self._monitor.is_over:
            self.encoded = for_other_measure(self.encoded, self.best)
            self.best = self._race_from_best().refine(PARAMS.other_measure)
            self.use_up_clock(end)

    def use_up_clock(self, end: float) -> None:
        """Reheats the best plan until the share `end` has passed, if the search is by the clock."""
        while not (self.best.is_perfect or self.encoded.is_frozen or self._monitor.is_over):
            left = self._monitor.budget.time_left_of(end)
            if left <= PARAMS.least_clock_to_use:
                break
            self.best = self._race_from_best().refine(left)

    def _race_from_best(self) -> Race:
        return Race(self.encoded, self.best.seats, self._monitor, self._rng)

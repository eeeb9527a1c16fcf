"""The solver's part of a search's budget."""

import math
from dataclasses import dataclass, field

from boardmix.core.model.options import Effort, Settings
from boardmix.core.model.progress import Stage
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.exact.solver import Solver, is_loaded


@dataclass(frozen=True)
class AllowanceParams:
    """How much the solver may do."""

    # The work of one share, for each effort. A unit of work takes about a second of one core.
    work: dict[Effort, float] = field(
        default_factory=lambda: {"quick": 1.0, "normal": 2.0, "deep": 15.0}
    )
    # Importing the solver cannot be cut short, so it needs so many seconds left on a clock.
    seconds_to_load: float = 1.0


PARAMS = AllowanceParams()


def solver_for(
    monitor: Monitor,
    settings: Settings,
    share: float,
    of_clock: float = math.inf,
    stage: Stage = "mending",
) -> Solver:
    """Gives a solver that reports to the monitor, and ends when the search is stopped.

    It has this `share` of the effort's work, or by the clock at most the share `of_clock`.
    """
    budget, work = monitor.budget, share * PARAMS.work[settings.effort]
    end = math.inf
    if settings.time:
        of_clock = min(of_clock, 1 - budget.fraction)
        work, end = max(work, share * of_clock * settings.time), budget.fraction + of_clock
        if not is_loaded() and (1 - budget.fraction) * settings.time < PARAMS.seconds_to_load:
            end = 0
    return Solver(
        work, lambda done: monitor.goes_on(stage, done) and budget.fraction < end, settings.seed
    )

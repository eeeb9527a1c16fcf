"""Saying why a plan breaks a must: a smallest conflict, or that none was found."""

from collections.abc import Callable
from threading import Event as Signal

import numpy as np

from boardmix.core.conflicts.refusals import conflicts_of
from boardmix.core.model.explanation import Conflict, Explanation
from boardmix.core.model.plan import Plan
from boardmix.core.model.progress import Progress
from boardmix.core.scoring.explanations import conflict_among, subject_of
from boardmix.core.scoring.violations import breaks_a_must
from boardmix.core.search.annealing.budget import Budget
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.exact.allowance import solver_for
from boardmix.core.search.exact.proving import Prover

_SHARE = 1.5  # of the solver's work, for all of a plan's conflicts


def explained(plan: Plan, monitor: Monitor) -> Explanation | None:
    """Looks for conflicts, unless the plan keeps every must."""
    if not breaks_a_must(plan):
        return None
    day, cap = plan.without_plenaries, plan.settings.max_meetings
    solver = solver_for(monitor, plan.settings, _SHARE, stage="explaining")
    finding, clashes = Prover(day.event, np.array(day.seats), day.held, cap, solver).clashes()
    conflicts = [
        conflict_among(plan, list(map(day.event.row_of, clash.rules)), clash.circumstances)
        for clash in clashes
    ]
    if not conflicts:  # counting also reaches events that are too large for the solver
        refusals = conflicts_of(plan.event, plan.settings, plan.held)
        conflicts = [Conflict(refusal.rows, (refusal.message,)) for refusal in refusals]
    return Explanation("impossible" if conflicts else finding, tuple(conflicts), subject_of(plan))


def explained_afresh(
    plan: Plan, progress: Callable[[Progress], object] | None, stop: Signal | None
) -> Explanation | None:
    """Is `explained` outside a search, with a budget of its own."""
    budget = Budget(plan.settings, len(plan.event.people) * len(plan.seats))
    return explained(plan, Monitor(budget, progress, stop))

"""The kernel's entry points."""

from boardmix.core.search.kernel.arrays import (
    BEST_UNSAVED,
    COMPOUND_WORK,
    GOAL,
    SWEEPS,
    TIERS,
    WORK,
    Array,
    Problem,
    State,
)
from boardmix.core.search.kernel.compiling import entry
from boardmix.core.search.kernel.compound import try_compound
from boardmix.core.search.kernel.focus import focus_session
from boardmix.core.search.kernel.lanes import lane
from boardmix.core.search.kernel.ledger import relocate, save_best
from boardmix.core.search.kernel.reference import by_reference
from boardmix.core.search.kernel.scan import reprice, scan_session
from boardmix.core.search.kernel.stream import below

_COMPOUND_SHARE, _TOURING_SHARE = 16, 2  # at most one part in this many of the work


@entry
def seat_session(given: Problem, held: State, session: int, seats: Array) -> None:
    """Bring everyone in from nowhere."""
    problem, state = by_reference(given), by_reference(held)
    for person in range(problem.people):
        if seats[person] >= 0:
            change = relocate(problem, state, session, person, seats[person])
            for tier in range(TIERS):
                state.tally[tier] += lane(change, tier)


@entry
def anneal(
    given: Problem, held: State, hot: float, cold: float, work: int, target: int, recast: bool
) -> None:
    """Cool geometrically for this much work, or until a valid plan reaches `target`."""
    problem, state = by_reference(given), by_reference(held)
    counters = state.counters
    if problem.scanned:
        reprice(problem, state)
    share = _TOURING_SHARE if problem.touring else _COMPOUND_SHARE
    start, temperature = counters[WORK], hot
    while counters[WORK] < start + work:
        if counters[SWEEPS] % 16 == 0:
            temperature = hot * (cold / hot) ** ((counters[WORK] - start) / work)
        session = problem.open_sessions[below(state.stream, len(problem.open_sessions))]
        before = counters[WORK]
        if recast or (problem.distinct and counters[COMPOUND_WORK] * share < before):
            try_compound(problem, state, session, temperature, recast)
            counters[COMPOUND_WORK] += 0 if recast else counters[WORK] - before
        elif problem.scanned:
            scan_session(problem, state, session, temperature, start + work)
        else:
            focus_session(problem, state, session, temperature, start + work)
        counters[SWEEPS] += 1
        perfect = state.best_tally[GOAL] <= target
        for tier in range(GOAL):
            state.broken_sweeps[tier] += state.tally[tier] > 0
            perfect &= state.best_tally[tier] <= 0
        if perfect:
            break
    if counters[BEST_UNSAVED]:
        save_best(state, 0)

"""The kernel's entry points: seating everyone, annealing, and listing what to compile."""

from boardmix.core.search.kernel.arrays import (
    BEST_UNSAVED,
    COMPOUND_WORK,
    FOCUSED,
    RESEATING_WORK,
    SWEEPS,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.compound import try_compound
from boardmix.core.search.kernel.focus import focus_session
from boardmix.core.search.kernel.groups import max_saving_on_groups, price_groups
from boardmix.core.search.kernel.images import add_images
from boardmix.core.search.kernel.itineraries import price_itinerary
from boardmix.core.search.kernel.ledger import FORCED, attempt, save_best
from boardmix.core.search.kernel.reseating import try_reseating
from boardmix.core.search.kernel.scan import scan_session, try_move
from boardmix.core.search.kernel.service import follow_sizes, price_service
from boardmix.core.search.kernel.stream import below
from boardmix.core.search.kernel.tables import reprice, tabulate
from boardmix.core.search.kernel.tally import propose
from boardmix.core.search.kernel.units import Unit, inner


@Unit
def seat_everyone(problem: Problem, state: State) -> int:
    """Brings everyone in from nowhere to their place in `best_seats`, which sets up the tally."""
    for session in range(len(problem.groups)):
        for person in range(problem.people):
            propose(state, 0, session, person, state.best_seats[session, person])
            attempt(problem, state, 1, FORCED)
    return 0


@inner
def _reseat(problem: Problem, state: State, temperature: float, until: int) -> None:
    """Gives half of their work to the moves that suit sessions with choices or uneven sizes."""
    counters, sessions = state.counters, problem.service.reseated
    due = counters[WORK] * len(sessions) // (2 * len(problem.groups))
    while (counters[RESEATING_WORK] < due) & (counters[WORK] < until):
        before = counters[WORK]
        try_reseating(problem, state, sessions[below(state.stream, len(sessions))], temperature)
        counters[RESEATING_WORK] += counters[WORK] - before


@Unit
def anneal(
    problem: Problem, state: State, hot: float, cold: float, work: int, target: int, recast: bool
) -> int:
    """Cools geometrically for this much work, or until a valid plan reaches `target`.

    Each sweep takes one session. A small event scans all its swaps, and a large one focuses on
    those who are badly placed. With `recast`, only those compound moves are made that keep the
    pattern of meetings and change who has which part in it.
    """
    counters = state.counters
    if problem.scanned:
        reprice(problem, state)
    start, temperature = counters[WORK], hot
    while counters[WORK] < start + work:
        if counters[SWEEPS] & 15 == 0:
            temperature = hot * (cold / hot) ** ((counters[WORK] - start) / work)
        if len(problem.service.reseated):
            _reseat(problem, state, temperature, start + work)
        session = problem.open_sessions[below(state.stream, len(problem.open_sessions))]
        before, share = counters[WORK], problem.compound_share
        if (share > 0) & (recast | (counters[COMPOUND_WORK] * share < before)):
            try_compound(problem, state, session, temperature, recast)
            counters[COMPOUND_WORK] += 0 if recast else counters[WORK] - before
        elif problem.scanned:
            tabulate(problem, state, session)
            scan_session(problem, state, session, temperature, start + work)
        else:  # in turn: a large event has few sweeps, and chance would leave a session out
            session = problem.open_sessions[counters[FOCUSED] % len(problem.open_sessions)]
            counters[FOCUSED] += 1
            focus_session(problem, state, session, temperature, start + work)
        counters[SWEEPS] += 1
        perfect = state.best_tally[problem.goal] <= target
        for tier in range(problem.goal):
            state.broken_sweeps[tier] += state.tally[tier] > 0
            perfect &= state.best_tally[tier] <= 0
        if perfect:
            break
    if counters[BEST_UNSAVED]:
        save_best(state, 0)
    return 0


def _has_group_terms(problem: Problem) -> bool:
    starts = problem.terms.starts
    return bool((starts[1::2] > starts[:-1:2]).any())


def units_for(problem: Problem | None) -> list[Unit[...]]:
    """Lists the units that annealing can call, the slowest to compile first.

    With no problem, they are those of a small event without rules.
    """
    scanned = not problem or problem.scanned
    needs: dict[Unit[...], object] = {
        scan_session: scanned,
        focus_session: not scanned,
        try_compound: problem and problem.compound_share,
        try_reseating: problem and problem.service.is_active,
        attempt: True,
        price_service: problem and problem.service.is_active,
        follow_sizes: problem and len(problem.service.spreads),
        try_move: scanned,
        price_groups: problem and _has_group_terms(problem),
        price_itinerary: problem and problem.has_itinerary_terms,
        tabulate: scanned,
        anneal: True,
        reprice: scanned,
        seat_everyone: True,
        save_best: True,
        add_images: scanned,
    }
    needs[max_saving_on_groups] = needs[price_groups]
    return [unit for unit, is_needed in needs.items() if is_needed]

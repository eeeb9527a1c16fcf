"""Reading costs: a pair's from its table, and any at the current prices."""

from boardmix.core.search.kernel.arrays import MOVER, SESSION, SOURCE, TARGET, TIERS, Problem, State
from boardmix.core.search.kernel.lanes import Lanes, lane, load
from boardmix.core.search.kernel.units import inlined


@inlined
def price_of(state: State, change: Lanes) -> int:
    """Sums a change to the tiers at their current prices."""
    total = 0
    for tier in range(TIERS):
        total += state.prices[tier] * lane(change, tier)
    return total


@inlined
def kind_of(problem: Problem, one: int, other: int) -> int:
    """Finds a pair's row of `steps`."""
    kind: int = problem.kinds[0, one, other]
    if len(problem.kinds) > 1:
        kind += problem.kinds[1, one, other] * 256
    return kind


@inlined
def step(problem: Problem, kind: int, meeting: int) -> Lanes:
    """Reads the cost, by tier, of a pair's first, second or later meeting."""
    return load(problem.steps, (kind * problem.steps.shape[1] + meeting) * TIERS)


@inlined
def propose(state: State, move: int, session: int, person: int, target: int) -> None:
    """Writes one row of the proposed moves."""
    state.moves[move, SESSION] = session
    state.moves[move, MOVER] = person
    state.moves[move, TARGET] = target
    state.moves[move, SOURCE] = state.seats[session, person]

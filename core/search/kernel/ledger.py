"""Moving people, with the tally and the best plan kept exact."""

from boardmix.core.search.kernel.arrays import (
    ACCEPTED,
    BEST_UNSAVED,
    MOVER,
    NOBODY,
    SESSION,
    SOURCE,
    TARGET,
    TIERS,
    UPHILL,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.lanes import Lanes, lane, load, splat
from boardmix.core.search.kernel.service import follow_sizes, price_service
from boardmix.core.search.kernel.tally import kind_of, price_of, step
from boardmix.core.search.kernel.terms import terms_change
from boardmix.core.search.kernel.units import Unit, inlined

FORCED = 1 << 62  # as a limit: make the moves whatever they cost, and look for no best plan


@inlined
def _count_meeting(problem: Problem, state: State, one: int, other: int, more: int) -> Lanes:
    """Counts a meeting gained (`more` is 1) or lost (0), and returns its cost by tier."""
    kind, met = kind_of(problem, one, other), state.met[one, other] + 2 * more - 1
    state.met[one, other] = state.met[other, one] = met
    if problem.scanned:
        state.gain[one, other] = state.gain[other, one] = state.priced[kind, met + 1]
        state.loss[one, other] = state.loss[other, one] = state.priced[kind, met]
    return step(problem, kind, met + 1 - more)


@inlined
def _relocate(problem: Problem, state: State, session: int, person: int, target: int) -> Lanes:
    """Moves one person, and returns the change to the tally."""
    source, change = state.seats[session, person], splat(0)
    if problem.has_terms:
        change = terms_change(problem, state, session, person, target, NOBODY, True)
    if source != problem.nowhere:
        last, vacated = state.sizes[session, source] - 1, 0
        for place in range(last + 1):
            vacated = place if state.members[session, source, place] == person else vacated
        state.members[session, source, vacated] = state.members[session, source, last]
        state.sizes[session, source] = last
        for place in range(last):
            other = state.members[session, source, place]
            change -= _count_meeting(problem, state, person, other, 0)
    size = state.sizes[session, target]
    if target != problem.nowhere:
        for place in range(size):
            other = state.members[session, target, place]
            change += _count_meeting(problem, state, person, other, 1)
        state.members[session, target, size] = person
        state.sizes[session, target] = size + 1
    state.seats[session, person] = target
    state.changed[session] = True
    state.counters[WORK] += 25 + size * (9 + (problem.people >> 6))
    return change


@Unit
def attempt(problem: Problem, state: State, count: int, limit: int) -> int:
    """Makes the proposed moves, and returns 1 if they are kept.

    They are taken back if they cost more than `limit` or raise tier 0. One loop goes forward
    through the moves and then back, so that `_relocate` is inlined only once.
    """
    change, cost, moves = splat(0), 0, state.moves
    if problem.service.is_active:
        if (price_service(problem, state, count) == 0) & (limit != FORCED):
            return 0
        change = load(state.serving, 0)
        # With no quota or rule to mend, little could make up for a poorer service.
        if (price_of(state, change) > limit) & (state.tally[0] <= 0) & (state.tally[1] <= 0):
            return 0
    for stage in range(2 * count):
        forward = stage < count
        move = stage if forward else 2 * count - 1 - stage
        target = moves[move, TARGET if forward else SOURCE]
        change += _relocate(problem, state, moves[move, SESSION], moves[move, MOVER], target)
        if len(problem.service.spreads) and (stage == count - 1) | (stage == 2 * count - 1):
            follow_sizes(problem, state, count)
            change += load(state.change, 0)
        if stage == count - 1:
            cost = price_of(state, change)
            if (limit == FORCED) | ((cost <= limit) & (lane(change, 0) <= 0)):
                break
    else:
        return 0
    for tier in range(TIERS):
        state.tally[tier] += lane(change, tier)
    if limit == FORCED:
        return 1
    state.counters[ACCEPTED] += 1
    state.counters[UPHILL] += cost > 0
    tier = 0
    while tier < problem.ranked and state.tally[tier] == state.best_tally[tier]:
        tier += 1
    # The best plan is copied only on leaving it, so a long descent costs one copy.
    if tier == problem.ranked or state.tally[tier] < state.best_tally[tier]:
        for tier in range(TIERS):
            state.best_tally[tier] = state.tally[tier]
        state.counters[BEST_UNSAVED] = 1
    elif state.counters[BEST_UNSAVED]:
        save_best(state, count)
    return 1


@Unit
def save_best(state: State, moves_since: int) -> int:
    """Copies the seats to `best_seats`, as they were before the last `moves_since` moves."""
    for session in range(len(state.changed)):
        if state.changed[session]:
            for person in range(state.seats.shape[1]):
                state.best_seats[session, person] = state.seats[session, person]
            state.changed[session] = False
    for back in range(moves_since):
        move = moves_since - 1 - back
        session = state.moves[move, SESSION]
        state.best_seats[session, state.moves[move, MOVER]] = state.moves[move, SOURCE]
        state.changed[session] = True
    state.counters[BEST_UNSAVED] = 0
    return 0

"""Moving people, with the tally and the best plan kept exact."""

from boardmix.core.search.kernel.arrays import (
    ACCEPTED,
    BEST_UNSAVED,
    NEVER,
    QUOTAS,
    RULES,
    TIERS,
    UPHILL,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.compiling import inlined, inner
from boardmix.core.search.kernel.lanes import Lanes, in_lane, lane, load, splat, store
from boardmix.core.search.kernel.rules import burden, link_change

NOBODY = -1


@inlined
def price_of(state: State, change: Lanes) -> int:
    total = 0
    for tier in range(NEVER):
        total += state.prices[tier] * lane(change, tier)
    return total


@inlined
def step(problem: Problem, one: int, other: int, meeting: int) -> Lanes:
    """The cost of this pair's first, second… meeting."""
    return load(
        problem.steps, (problem.kinds[one, other] * problem.steps.shape[1] + meeting) * TIERS
    )


@inner
def burden_change(problem: Problem, state: State, session: int, person: int, target: int) -> Lanes:
    source = state.seats[session, person]
    state.seats[session, person] = target
    after = burden(problem, state, person)
    state.seats[session, person] = source
    state.counters[WORK] += 4 * len(problem.groups) * (1 + len(problem.rotations))
    return after - load(state.burdens, person * TIERS)


@inlined
def _count_meeting(problem: Problem, state: State, one: int, other: int, more: bool) -> Lanes:
    before = state.met[one, other]
    after = before + 1 if more else before - 1
    state.met[one, other] = state.met[other, one] = after
    if problem.scanned:
        # Differences, not lookups: during a sweep the tables also hold that session's links.
        kind = problem.kinds[one, other]
        if more:
            loss = state.gain[one, other]
            gain = loss + state.priced[kind, after + 1] - state.priced[kind, after]
        else:
            gain = state.loss[one, other]
            loss = gain + state.priced[kind, after] - state.priced[kind, before]
        state.gain[one, other] = state.gain[other, one] = gain
        state.loss[one, other] = state.loss[other, one] = loss
    return step(problem, one, other, after if more else before)


@inlined
def relocate(problem: Problem, state: State, session: int, person: int, target: int) -> Lanes:
    """Move one person, and return the change to the tally."""
    source = state.seats[session, person]
    change = in_lane(RULES, link_change(problem, state, session, person, target, NOBODY))
    if source != problem.nowhere:
        last, vacated = state.sizes[session, source] - 1, 0
        for place in range(last + 1):
            vacated = place if state.members[session, source, place] == person else vacated
        state.members[session, source, vacated] = state.members[session, source, last]
        state.sizes[session, source] = last
        for place in range(last):
            other = state.members[session, source, place]
            change -= _count_meeting(problem, state, person, other, False)
    size = state.sizes[session, target]
    for place in range(size):
        other = state.members[session, target, place]
        change += _count_meeting(problem, state, person, other, True)
    state.members[session, target, size] = person
    state.sizes[session, target] = size + 1
    state.seats[session, person] = target
    state.changed[session] = True
    links = problem.link_start[person + 1] - problem.link_start[person]
    state.counters[WORK] += 25 + size * (9 + problem.people // 64) + 3 * links
    if problem.personal:
        extra = burden_change(problem, state, session, person, target)
        store(state.burdens, person * TIERS, load(state.burdens, person * TIERS) + extra)
        change += extra
    return change


@inlined
def propose(state: State, move: int, session: int, person: int, target: int) -> None:
    state.moves[move, 0] = session
    state.moves[move, 1] = person
    state.moves[move, 2] = target
    state.moves[move, 3] = state.seats[session, person]


@inner
def attempt(problem: Problem, state: State, count: int, limit: int) -> bool:
    """Make the proposed moves. Take them back if they cost more than `limit` or break a quota."""
    change, cost, moves = splat(0), 0, state.moves
    for turn in range(2 * count):
        forward = turn < count
        move = turn if forward else 2 * count - 1 - turn
        target = moves[move, 2 if forward else 3]
        change += relocate(problem, state, moves[move, 0], moves[move, 1], target)
        if turn == count - 1:
            cost = price_of(state, change)
            if cost <= limit and lane(change, QUOTAS) <= 0:
                break
    else:
        return False
    state.counters[ACCEPTED] += 1
    state.counters[UPHILL] += cost > 0
    for tier in range(TIERS):
        state.tally[tier] += lane(change, tier)
    tier = 0
    while tier < NEVER and state.tally[tier] == state.best_tally[tier]:
        tier += 1
    # The best plan is copied only on leaving it, so a long descent costs one copy.
    if tier == NEVER or state.tally[tier] < state.best_tally[tier]:
        for tier in range(TIERS):
            state.best_tally[tier] = state.tally[tier]
        state.counters[BEST_UNSAVED] = 1
    elif state.counters[BEST_UNSAVED]:
        save_best(state, count)
    return True


@inner
def save_best(state: State, moves_since: int) -> None:
    for session in range(len(state.changed)):
        if state.changed[session]:
            for person in range(state.seats.shape[1]):
                state.best_seats[session, person] = state.seats[session, person]
            state.changed[session] = False
    for move in range(moves_since - 1, -1, -1):
        session = state.moves[move, 0]
        state.best_seats[session, state.moves[move, 1]] = state.moves[move, 3]
        state.changed[session] = True
    state.counters[BEST_UNSAVED] = 0

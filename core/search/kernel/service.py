"""How a plan serves the choices and keeps sizes even."""

from boardmix.core.search.kernel.arrays import (
    HELD,
    LABEL,
    MEASURES,
    MOVER,
    NO_CHOICE,
    NOT_CHOSEN,
    RANKS,
    REPEATS,
    SESSION,
    SIDE,
    SIZES,
    SLOT,
    SOURCE,
    SQUARES,
    TARGET,
    TIER,
    UNCHOSEN,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.lanes import Lanes, in_lane, lane, splat, store
from boardmix.core.search.kernel.units import Unit, inner


@inner
def rank_of(problem: Problem, session: int, person: int, group: int) -> int:
    """Gives the group's rank among the person's choices, or NOT_CHOSEN or NO_CHOICE."""
    row = problem.service.rows[session]
    if row < 0:
        return NO_CHOICE
    rank: int = problem.service.ranks[row, person, group]
    return rank


@inner
def _measures_of(problem: Problem, state: State, person: int) -> Lanes:
    """Gives one person's part in the measures of the choices."""
    sessions, unchosen, ranks, repeats = problem.service.sessions, 0, 0, 0
    for row in range(len(sessions)):
        rank = problem.service.ranks[row, person, state.seats[sessions[row], person]]
        is_repeat = False
        for earlier in range(row if rank >= 0 else 0):
            seat = state.seats[sessions[earlier], person]
            is_repeat |= problem.service.ranks[earlier, person, seat] == rank
        unchosen += is_repeat | (rank == NOT_CHOSEN)
        repeats += is_repeat
        ranks += rank if (rank > 0) & (not is_repeat) else 0
    total = ranks + problem.service.depth * unchosen
    state.counters[WORK] += 10 + 4 * len(sessions)
    measures = in_lane(UNCHOSEN, unchosen) + in_lane(RANKS, ranks) + in_lane(REPEATS, repeats)
    return measures + in_lane(SQUARES, total * total)


@inner
def _grow(problem: Problem, state: State, session: int, group: int, by: int) -> int:
    """Changes a group's size by one, and gives the change to the unevenness."""
    if group == problem.nowhere:
        return 0
    service, size = problem.service, state.sizes[session, group]
    state.sizes[session, group] = size + by
    centre = service.fewest[session, group] + service.most[session, group]
    change: int = service.gives_way[session] * by * (2 * size + by - centre)
    return change


@Unit
def price_service(problem: Problem, state: State, count: int) -> int:
    """Puts in `state.serving` what the proposed moves would add to each tier, without making them.

    Returns 0 if they would change a measure that is held.
    """
    moves, change = state.moves, splat(0)
    for move in range(count):
        session, person = moves[move, SESSION], moves[move, MOVER]
        grown = _grow(problem, state, session, moves[move, SOURCE], -1)
        grown += _grow(problem, state, session, moves[move, TARGET], 1)
        change += in_lane(SIZES, grown)
        if problem.service.rows[session] >= 0:
            change -= _measures_of(problem, state, person)
            state.seats[session, person] = moves[move, TARGET]
            change += _measures_of(problem, state, person)
    for back in range(count):
        move = count - 1 - back
        state.seats[moves[move, SESSION], moves[move, MOVER]] = moves[move, SOURCE]
        _grow(problem, state, moves[move, SESSION], moves[move, TARGET], -1)
        _grow(problem, state, moves[move, SESSION], moves[move, SOURCE], 1)
    tiered, is_allowed = splat(0), 1
    for measure in range(MEASURES):
        tier = problem.service.tiers[measure]
        if tier >= 0:
            tiered += in_lane(tier, lane(change, measure))
        elif (tier == HELD) & (lane(change, measure) != 0):
            is_allowed = 0
    store(state.serving, 0, tiered)
    return is_allowed


@inner
def _off_share(count: int, due: int, whole: int) -> int:
    """Measures how far a count lies outside `due / whole`, rounded down or up."""
    under, over = due // whole - count, count - (due + whole - 1) // whole
    return (under if under > 0 else 0) + (over if over > 0 else 0)


@inner
def _set_share(problem: Problem, state: State, session: int, group: int, share: int) -> None:
    """Gives a group another share, and adds what that does to its quotas to `state.change`."""
    terms, spreads, census = problem.terms, problem.service.spreads, state.census
    before, whole = state.shares[session, group], state.shares[session, problem.nowhere]
    state.shares[session, group] = share
    for spread in range(len(spreads)):
        term, sets = spreads[spread, 0], spreads[spread, 1]
        if not terms.sessions[term, session]:
            continue
        for place in range(state.sizes[session, group]):
            member = state.members[session, group, place]
            census[terms.traits[term, member, LABEL]] += terms.traits[term, member, SIDE] != 0
        for label in range(sets):
            slot, count = terms.table[term, SLOT] + label, census[label]
            total, census[label] = terms.totals[session, slot], 0
            change = _off_share(count, total * share, whole)
            change -= _off_share(count, total * before, whole)
            state.unmet[session, slot] += change
            state.change[terms.table[term, TIER]] += change
        state.counters[WORK] += 2 * state.sizes[session, group] + 20 * sets


@Unit
def follow_sizes(problem: Problem, state: State, count: int) -> int:
    """Brings the shares up to date after the moves, and puts what that costs in `state.change`.

    They follow the capacities while a session is even, and otherwise the actual sizes.
    """
    service, last = problem.service, -1
    store(state.change, 0, splat(0))
    for move in range(count):
        session = state.moves[move, SESSION]
        if (session == last) | (service.gives_way[session] == 0):
            continue
        last, is_even, sizes = session, True, state.sizes
        for group in range(problem.groups[session]):
            is_even &= service.fewest[session, group] <= sizes[session, group]
            is_even &= sizes[session, group] <= service.most[session, group]
        for group in range(problem.groups[session]):
            share = service.shares[session, problem.nowhere] * sizes[session, group]
            share = service.shares[session, group] if is_even else share
            if share != state.shares[session, group]:
                _set_share(problem, state, session, group, share)
        state.counters[WORK] += 4 * problem.groups[session]
    return 0

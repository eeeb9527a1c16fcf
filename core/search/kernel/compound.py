"""Moves of many people at once, which single swaps could make only by breaking something first.

Each `_trade` function writes its moves to `state.moves` and returns their number, or 0 if there is
none to make.
"""

from boardmix.core.search.kernel.arrays import (
    KIND,
    LABEL,
    MOVER,
    SESSION,
    SIDE,
    SPLIT,
    TRIED,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.ledger import attempt
from boardmix.core.search.kernel.stream import NOISE_SIZE, below
from boardmix.core.search.kernel.tally import propose
from boardmix.core.search.kernel.units import Unit, inner

_LONGEST_CHAIN = 5  # swaps; longer ones are hardly ever accepted


@inner
def _propose_swap(state: State, count: int, session: int, one: int, other: int) -> int:
    propose(state, count, session, one, state.seats[session, other])
    propose(state, count + 1, session, other, state.seats[session, one])
    return count + 2


@inner
def _trade_days(problem: Problem, state: State, one: int, other: int) -> int:
    """Proposes that two people exchange itineraries, which keeps the pattern of meetings."""
    count = 0
    for session in range(len(problem.groups)):
        are_free = problem.movable[session, one] & problem.movable[session, other]
        if are_free & (state.seats[session, one] != state.seats[session, other]):
            count = _propose_swap(state, count, session, one, other)
    return count


@inner
def _trade_stops(problem: Problem, state: State, session: int, one: int, other: int) -> int:
    """Proposes a swap, and another wherever it repeats a stop, until both tours are whole."""
    stops, seats = problem.stops, state.seats
    given_up, lap, count = stops[session, seats[session, one]], 0, 0
    for at in range(session):
        lap += stops[at, seats[at, one]] == given_up
    while session >= 0:
        for move in range(count):
            if state.moves[move, SESSION] == session:
                return 0
        if (seats[session, one] == seats[session, other]) | (count == 2 * _LONGEST_CHAIN):
            return 0
        count = _propose_swap(state, count, session, one, other)
        gained, visits, session = stops[session, seats[session, other]], 0, -1
        state.counters[WORK] += 3 * len(problem.groups)
        for at in range(len(problem.groups) if gained != given_up else 0):
            if stops[at, seats[at, one]] == gained:
                session = at if visits == lap else session
                visits += 1
    return count


@inner
def _next_sitting_out(problem: Problem, state: State, session: int, person: int) -> int:
    """Finds the first from this person on who sits the session out and may move."""
    for _ in range(problem.people):
        if problem.movable[session, person] & (state.seats[session, person] == problem.nowhere):
            break
        person = person + 1 if person + 1 < problem.people else 0
        state.counters[WORK] += 1
    return person


@inner
def _trade_turns(problem: Problem, state: State, session: int, out: int, other: int) -> int:
    """Proposes that someone who sits out takes a seat, and mostly gives one back elsewhere."""
    if state.seats[session, out] == state.seats[session, other]:
        return 0
    count, sessions = _propose_swap(state, 0, session, out, other), len(problem.groups)
    start = below(state.stream, sessions)
    for offset in range(sessions if below(state.stream, 4) else 0):
        at = (start + offset) % sessions
        can_return = (state.seats[at, other] == problem.nowhere) & problem.movable[at, other]
        if can_return & (at != session) & (state.seats[at, out] != problem.nowhere):
            return _propose_swap(state, count, at, out, other)
    return count


@inner
def _trade_rooms(problem: Problem, state: State, session: int) -> int:
    """Proposes that two groups exchange numbers, and with them hosts."""
    one = below(state.stream, problem.groups[session])
    other = below(state.stream, problem.groups[session])
    count = 0
    for side in range(2 if one != other else 0):
        source, target = (other, one) if side else (one, other)
        size = state.sizes[session, source]
        if (size < problem.fewest[session, target]) | (size > problem.most[session, target]):
            return 0
        for place in range(size):
            propose(state, count, session, state.members[session, source, place], target)
            count += 1
    return count


@inner
def _are_bonded(problem: Problem, session: int, one: int, other: int) -> bool:
    """Tells whether the two are one person, or a term wants them together in the session."""
    terms, are_bonded = problem.terms, one == other
    for at in range(terms.starts[2 * one], terms.starts[2 * one + 1]):
        term = terms.listed[at]
        binds = (terms.table[term, KIND] == SPLIT) & terms.sessions[term, session]
        binds &= terms.traits[term, one, LABEL] == terms.traits[term, other, LABEL]
        are_bonded |= binds & (terms.traits[term, other, SIDE] != 0)
    return are_bonded


@inner
def propose_party(
    problem: Problem, state: State, session: int, person: int, target: int, count: int
) -> int:
    """Adds the person, and those in their group who are bonded to them, to the proposed moves."""
    group = state.seats[session, person]
    state.counters[WORK] += 3 * state.sizes[session, group]
    for place in range(state.sizes[session, group]):
        mover = state.members[session, group, place]
        goes = _are_bonded(problem, session, person, mover)
        for move in range(count if goes else 0):
            goes &= state.moves[move, MOVER] != mover
        if goes:
            propose(state, count, session, mover, target)
            count += 1
    return count


@inner
def _trade_parties(problem: Problem, state: State, session: int) -> int:
    """Proposes that people who must stay together swap with as many from another group."""
    person = problem.bonded[below(state.stream, len(problem.bonded))]
    source, target = state.seats[session, person], below(state.stream, problem.groups[session])
    if (source == target) | (source == problem.nowhere) | (state.sizes[session, target] == 0):
        return 0
    count = propose_party(problem, state, session, person, target, 0)
    wanted = 2 * count
    for _ in range(wanted):
        if count < wanted:
            place = below(state.stream, state.sizes[session, target])
            other = state.members[session, target, place]
            count = propose_party(problem, state, session, other, source, count)
    return count if count == wanted else 0


@Unit
def try_compound(
    problem: Problem, state: State, session: int, temperature: float, recast: bool
) -> int:
    """Tries one random compound move, and returns 1 if it is made.

    With `recast`, it uses only those that keep the pattern of meetings.
    """
    state.counters[WORK] += 80
    state.counters[TRIED] += 1
    one, other = below(state.stream, problem.people), below(state.stream, problem.people)
    choice, is_free = below(state.stream, 4), recast == 0
    is_broken = False
    for tier in range(problem.goal):
        is_broken |= state.tally[tier] > 0
    if problem.has_sit_outs & is_free and below(state.stream, 4):
        count = _trade_turns(
            problem, state, session, _next_sitting_out(problem, state, session, one), other
        )
    elif problem.touring & is_free and below(state.stream, 8):
        count = _trade_stops(problem, state, session, one, other)
    elif (choice == 0) & problem.has_itinerary_terms & is_broken:
        count = _trade_rooms(problem, state, session)
    elif (choice == 1) | recast | (len(problem.bonded) == 0):
        count = _trade_days(problem, state, one, other)
    else:
        count = _trade_parties(problem, state, session)
    for move in range(count):
        if not problem.movable[state.moves[move, SESSION], state.moves[move, MOVER]]:
            return 0
    limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
    return attempt(problem, state, count, limit)

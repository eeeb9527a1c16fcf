"""Moves of many people at once, which single swaps could make only by breaking something first."""

from boardmix.core.search.kernel.arrays import RULES, TOGETHER, TRIED, WORK, Problem, State
from boardmix.core.search.kernel.compiling import inner
from boardmix.core.search.kernel.ledger import attempt, propose
from boardmix.core.search.kernel.stream import NOISE_SIZE, below

_LONGEST_CHAIN = 5  # swaps; longer ones are hardly ever accepted


@inner
def _trade_days(problem: Problem, state: State) -> int:
    """Two people exchange itineraries. The pattern of meetings stays, with other names in it."""
    one, other = below(state.stream, problem.people), below(state.stream, problem.people)
    count = 0
    for session in range(len(problem.groups)):
        here, there = state.seats[session, one], state.seats[session, other]
        if here != there and problem.movable[session, one] and problem.movable[session, other]:
            propose(state, count, session, one, there)
            propose(state, count + 1, session, other, here)
            count += 2
    return count


@inner
def _stop(problem: Problem, state: State, session: int, person: int) -> int:
    """Where the person is, as far as tours go: with a host, or else at a group number."""
    group = state.seats[session, person]
    host = problem.hosts[session, group]
    return host if host >= 0 else -1 - group  # type: ignore[no-any-return]


@inner
def _trade_stops(problem: Problem, state: State, session: int) -> int:
    """Two people swap, and again wherever that would repeat a stop, until both tours are whole."""
    one, other = below(state.stream, problem.people), below(state.stream, problem.people)
    given_up, lap, count = _stop(problem, state, session, one), 0, 0
    for at in range(session):
        lap += _stop(problem, state, at, one) == given_up
    while session >= 0:
        here, there = state.seats[session, one], state.seats[session, other]
        for move in range(count):
            if state.moves[move, 0] == session:
                return 0
        if here == there or count == 2 * _LONGEST_CHAIN:
            return 0
        propose(state, count, session, one, there)
        propose(state, count + 1, session, other, here)
        count += 2
        gained, visits, session = _stop(problem, state, session, other), 0, -1
        state.counters[WORK] += 3 * len(problem.groups)
        for at in range(len(problem.groups) if gained != given_up else 0):
            if _stop(problem, state, at, one) == gained:
                session = at if visits == lap else session
                visits += 1
    return count


@inner
def _trade_rooms(problem: Problem, state: State, session: int) -> int:
    """Two groups exchange numbers, and with them hosts."""
    one = below(state.stream, problem.groups[session])
    other = below(state.stream, problem.groups[session])
    count = 0
    for side in range(2 if one != other else 0):
        source, target = (other, one) if side else (one, other)
        for place in range(state.sizes[session, source]):
            propose(state, count, session, state.members[session, source, place], target)
            count += 1
    return count


@inner
def _trade_parties(problem: Problem, state: State, session: int) -> int:
    """People who must stay together change places with as many from another group."""
    link = below(state.stream, len(problem.links))
    person = problem.links[link, 0]
    source, target = state.seats[session, person], below(state.stream, problem.groups[session])
    if problem.links[link, 1] != TOGETHER or source == target or source == problem.nowhere:
        return 0
    count = _propose_party(problem, state, session, person, target, 0)
    wanted = 2 * count
    for _ in range(wanted):
        if count < wanted:
            place = below(state.stream, state.sizes[session, target])
            other = state.members[session, target, place]
            count = _propose_party(problem, state, session, other, source, count)
    return count if count == wanted else 0


@inner
def _propose_party(
    problem: Problem, state: State, session: int, person: int, target: int, count: int
) -> int:
    """Add the person, and those in their group who are bound to them, to the proposed moves."""
    group = state.seats[session, person]
    for link in range(problem.link_start[person] - 1, problem.link_start[person + 1]):
        mover, goes = person, True
        if link >= problem.link_start[person]:
            mover = problem.links[link, 0]
            goes = (
                problem.links[link, 1] == TOGETHER
                and problem.rule_sessions[problem.links[link, 2], session]
                and state.seats[session, mover] == group
            )
        for move in range(count):
            goes = goes and state.moves[move, 1] != mover
        if goes:
            propose(state, count, session, mover, target)
            count += 1
    return count


@inner
def try_compound(
    problem: Problem, state: State, session: int, temperature: float, recast: bool
) -> None:
    """One random compound move. To `recast` is to use only those that keep the pattern."""
    state.counters[WORK] += 80
    state.counters[TRIED] += 1
    choice = below(state.stream, 4)
    if problem.touring and not recast and below(state.stream, 8):
        count = _trade_stops(problem, state, session)
    elif choice == 0 and problem.personal and state.tally[RULES]:
        count = _trade_rooms(problem, state, session)
    elif choice == 1 or recast or not len(problem.links):
        count = _trade_days(problem, state)
    else:
        count = _trade_parties(problem, state, session)
    for move in range(count):
        if not problem.movable[state.moves[move, 0], state.moves[move, 1]]:
            return
    if count:
        attempt(
            problem, state, count, int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
        )

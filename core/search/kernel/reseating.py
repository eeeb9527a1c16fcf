"""Moves for sessions with choices or sizes that give way, where few single swaps are allowed."""

from boardmix.core.search.kernel.arrays import (
    LONGEST_RESEATING,
    MOVER,
    NO_CHOICE,
    NOT_CHOSEN,
    SESSION,
    SOURCE,
    TARGET,
    TRIED,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.compound import propose_party
from boardmix.core.search.kernel.ledger import attempt
from boardmix.core.search.kernel.service import rank_of
from boardmix.core.search.kernel.stream import NOISE_SIZE, below
from boardmix.core.search.kernel.tally import propose
from boardmix.core.search.kernel.units import Unit, inner


@inner
def _someone_in(state: State, session: int, group: int) -> int:
    person: int = state.members[session, group, below(state.stream, state.sizes[session, group])]
    return person


@inner
def _price(problem: Problem, session: int, person: int, group: int) -> int:
    """Gives the rank that a seat counts as for the person."""
    rank = rank_of(problem, session, person, group)
    return problem.service.depth if rank == NOT_CHOSEN else 0 if rank == NO_CHOICE else rank


@inner
def _another_group(problem: Problem, state: State, session: int, person: int) -> int:
    """Picks a group, mostly one that the person chose unless they sit outside their choices."""
    groups, own = problem.groups[session], state.seats[session, person]
    start = below(state.stream, groups)
    keeps_to_choices = (rank_of(problem, session, person, own) >= 0) | (below(state.stream, 2) == 0)
    keeps_to_choices &= (rank_of(problem, session, person, 0) != NO_CHOICE) & (
        below(state.stream, 8) > 0
    )
    for offset in range(groups if keeps_to_choices else 0):
        group: int = (start + offset) % groups
        if (group != own) & (rank_of(problem, session, person, group) >= 0):
            state.counters[WORK] += offset
            return group
    return start


@inner
def _move_party(problem: Problem, state: State, session: int, person: int) -> int:
    """Proposes that someone moves with their party. Half the time, another party moves back."""
    source, target = state.seats[session, person], _another_group(problem, state, session, person)
    if source == target:
        return 0
    count = propose_party(problem, state, session, person, target, 0)
    if (state.sizes[session, target] > 0) & (below(state.stream, 2) == 0):
        other = _someone_in(state, session, target)
        count = propose_party(problem, state, session, other, source, count)
    return count


@inner
def _pass_along(problem: Problem, state: State, session: int, person: int) -> int:
    """Proposes a chain in which each takes the next one's seat.

    It closes early if someone can take the first one's seat at no cost in all.
    """
    first, count, rise = state.seats[session, person], 0, 0
    for _ in range(1 + below(state.stream, LONGEST_RESEATING - 1)):
        own, group = state.seats[session, person], _another_group(problem, state, session, person)
        if group == own:
            return 0
        propose(state, count, session, person, group)
        count += 1
        size = state.sizes[session, group]
        if (group == first) | (size == 0):
            break
        rise += _price(problem, session, person, group) - _price(problem, session, person, own)
        start = below(state.stream, size)
        state.counters[WORK] += 4 * size
        for offset in range(size if below(state.stream, 2) else 0):
            other = state.members[session, group, (start + offset) % size]
            if rise + _price(problem, session, other, first) <= _price(
                problem, session, other, group
            ):
                propose(state, count, session, other, first)
                return count + 1
        person = state.members[session, group, start]
    return count


@inner
def _group_named(problem: Problem, state: State, session: int, name: int) -> int:
    """Finds a group that is chosen by this name, or else `nowhere`."""
    groups = problem.groups[session]
    start = below(state.stream, groups)
    state.counters[WORK] += groups
    for offset in range(groups):
        group: int = (start + offset) % groups
        if problem.service.names[session, group] == name:
            return group
    return problem.nowhere


@inner
def _trade_sessions(problem: Problem, state: State, session: int, person: int) -> int:
    """Proposes that a chain of people take two sessions' topics in the other order."""
    names, seats = problem.service.names, state.seats
    other = problem.service.sessions[below(state.stream, len(problem.service.sessions))]
    first, count = names[session, seats[session, person]], 0
    for _ in range(1 + below(state.stream, LONGEST_RESEATING)):
        now, then = names[session, seats[session, person]], names[other, seats[other, person]]
        if (now == then) | (seats[other, person] == problem.nowhere):
            return 0
        here, there = (
            _group_named(problem, state, session, then),
            _group_named(problem, state, other, now),
        )
        if (here == problem.nowhere) | (there == problem.nowhere):
            return 0
        propose(state, count, session, person, here)
        propose(state, count + 1, other, person, there)
        count += 2
        size = state.sizes[session, here]
        if (then == first) | (size == 0):
            break
        start = below(state.stream, size)
        person = state.members[session, here, start]
        state.counters[WORK] += 2 * size
        for offset in range(size if below(state.stream, 3) else 0):  # whoever closes the ring
            member = state.members[session, here, (start + offset) % size]
            if names[other, seats[other, member]] == first:
                propose(state, count, session, member, state.moves[0, SOURCE])
                propose(state, count + 1, other, member, state.moves[count - 1, SOURCE])
                return count + 2
    return count


@inner
def _is_possible(problem: Problem, state: State, count: int) -> bool:
    """Tells whether all may move, none moves twice, and every group stays within its sizes."""
    moves = state.moves
    state.counters[WORK] += 2 * count * count
    for move in range(count):
        session, gained, lost = moves[move, SESSION], 0, 0
        target, source = moves[move, TARGET], moves[move, SOURCE]
        if (problem.movable[session, moves[move, MOVER]] == 0) | (target == source):
            return False
        for other in range(count):
            if moves[other, SESSION] == session:
                if (other != move) & (moves[other, MOVER] == moves[move, MOVER]):
                    return False
                gained += int(moves[other, TARGET] == target) - int(moves[other, SOURCE] == target)
                lost += int(moves[other, SOURCE] == source) - int(moves[other, TARGET] == source)
        if (gained > 0) & (state.sizes[session, target] + gained > problem.most[session, target]):
            return False
        if (lost > 0) & (state.sizes[session, source] - lost < problem.fewest[session, source]):
            return False
    return True


@Unit
def try_reseating(problem: Problem, state: State, session: int, temperature: float) -> int:
    """Tries one such move in the session, beginning with anyone."""
    state.counters[WORK] += 60
    state.counters[TRIED] += 1
    person, choice = below(state.stream, problem.people), below(state.stream, 8)
    if state.seats[session, person] == problem.nowhere:
        return 0
    if (problem.service.rows[session] < 0) | (choice == 0):
        count = _move_party(problem, state, session, person)
    elif (choice < 4) | (len(problem.service.sessions) == 1):
        count = _pass_along(problem, state, session, person)
    else:
        count = _trade_sessions(problem, state, session, person)
    if count == 0 or not _is_possible(problem, state, count):
        return 0
    limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
    return attempt(problem, state, count, limit)

"""A sweep for large events, where most people are well placed: it moves only those who are not."""

from boardmix.core.search.kernel.arrays import (
    BALANCE,
    MOVES,
    QUOTAS,
    RULES,
    TRIED,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.compiling import inner
from boardmix.core.search.kernel.lanes import Lanes, in_lane, lane, splat
from boardmix.core.search.kernel.ledger import (
    NOBODY,
    attempt,
    burden_change,
    price_of,
    propose,
    step,
)
from boardmix.core.search.kernel.rules import link_change, link_weight
from boardmix.core.search.kernel.stream import NOISE_SIZE, below

_TRIES = 8


@inner
def _is_troubled(problem: Problem, state: State, session: int, person: int) -> bool:
    if state.burdens[person, RULES] or state.burdens[person, MOVES]:
        return True
    group = state.seats[session, person]
    for link in range(problem.link_start[person], problem.link_start[person + 1]):
        weight = link_weight(problem, state, session, person, link)
        if weight and (weight > 0) == (state.seats[session, problem.links[link, 0]] == group):
            return True
    for place in range(state.sizes[session, group]):
        other = state.members[session, group, place]
        earlier = problem.earlier[problem.kinds[person, other]]
        if other != person and state.met[person, other] + earlier > 1:
            return True
    return False


@inner
def _called_to(problem: Problem, state: State, session: int, person: int) -> int:
    """A group where a rule wants the person, or -1. Among hundreds, chance would rarely find it."""
    group = problem.wanted[session, person]
    first, links = (
        problem.link_start[person],
        problem.link_start[person + 1] - problem.link_start[person],
    )
    if group < 0 and links:
        link = first + below(state.stream, links)
        if link_weight(problem, state, session, person, link) < 0:
            group = state.seats[session, problem.links[link, 0]]
    return -1 if group == problem.nowhere or group == state.seats[session, person] else group


@inner
def _cost_of_move(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int
) -> Lanes:
    source = state.seats[session, person]
    change = in_lane(RULES, link_change(problem, state, session, person, target, partner))
    for place in range(state.sizes[session, source]):
        other = state.members[session, source, place]
        if other != person:
            change -= step(problem, person, other, state.met[person, other])
    for place in range(state.sizes[session, target]):
        other = state.members[session, target, place]
        if other != partner:
            change += step(problem, person, other, state.met[person, other] + 1)
    if problem.personal:
        change += burden_change(problem, state, session, person, target)
    state.counters[WORK] += 30 + state.sizes[session, source] * (4 + problem.people // 400)
    return change


@inner
def focus_session(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> None:
    first = below(state.stream, problem.people)
    for offset in range(problem.people):
        person = (first + offset) % problem.people
        source = state.seats[session, person]
        if state.counters[WORK] >= until:
            return
        state.counters[WORK] += 10 + state.sizes[session, source] * (2 + problem.people // 1000)
        if not problem.movable[session, person]:
            continue
        if _is_troubled(problem, state, session, person):
            tries = _TRIES
        else:  # a missed quota is nobody's fault in particular
            tries = int(state.tally[QUOTAS] + state.tally[BALANCE] > 0)
        for _ in range(tries):
            partner = below(state.stream, problem.people)
            called = _called_to(problem, state, session, person) if problem.distinct else -1
            if called >= 0 and state.sizes[session, called]:
                place = below(state.stream, state.sizes[session, called])
                partner = state.members[session, called, place]
            target = state.seats[session, partner]
            if target == source or not problem.movable[session, partner]:
                continue
            has_room = state.sizes[session, target] < state.sizes[session, source]
            if has_room and below(state.stream, 2):
                partner = NOBODY
            change, count = splat(0), 1 if partner == NOBODY else 2
            for move in range(count):
                mover, group, other = (
                    (partner, source, person) if move else (person, target, partner)
                )
                change += _cost_of_move(problem, state, session, mover, group, other)
                propose(state, move, session, mover, group)
            state.counters[TRIED] += 1
            limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
            allowed = lane(change, QUOTAS) <= 0 and price_of(state, change) <= limit
            if allowed and attempt(problem, state, count, limit):
                break

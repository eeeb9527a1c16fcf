"""A sweep for large events, where most people are well placed: it moves only those who are not."""

from boardmix.core.search.kernel.arrays import (
    FIRST,
    KIND,
    MIX,
    NOBODY,
    ROLL,
    ROW,
    SIZE,
    SPLIT,
    TRIED,
    TURNS,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.lanes import Lanes, lane, splat
from boardmix.core.search.kernel.ledger import attempt
from boardmix.core.search.kernel.service import price_service
from boardmix.core.search.kernel.stream import NOISE_SIZE, below
from boardmix.core.search.kernel.tally import kind_of, price_of, propose, step
from boardmix.core.search.kernel.terms import hope_of, terms_change
from boardmix.core.search.kernel.units import Unit, inner

_TRIES = 8


@inner
def _has_repeat(problem: Problem, state: State, session: int, person: int) -> bool:
    group = state.seats[session, person]
    for place in range(state.sizes[session, group]):
        other = state.members[session, group, place]
        if state.met[person, other] + problem.earlier[kind_of(problem, person, other)] > 1:
            return True
    return False


@inner
def _called_to(problem: Problem, state: State, session: int, person: int) -> int:
    """A group that one of the person's terms favours. Among hundreds, chance would miss it."""
    terms, group = problem.terms, state.seats[session, person]
    first = terms.starts[2 * person]
    if first == terms.starts[2 * person + 2]:
        return problem.nowhere
    term = terms.listed[first + below(state.stream, terms.starts[2 * person + 2] - first)]
    kind, row = terms.table[term, KIND], terms.table[term, ROW]
    if SPLIT <= kind <= MIX:
        at = terms.traits[term, person, FIRST] + below(
            state.stream, terms.traits[term, person, SIZE]
        )
        return state.seats[session, terms.traits[term, at, ROLL]]  # type: ignore[no-any-return]
    if kind == TURNS:
        groups = problem.groups[session]
        start = below(state.stream, groups)
        for offset in range(groups):
            other: int = (start + offset) % groups
            if terms.places[row, session, other] != terms.places[row, session, group]:
                return other
    return problem.nowhere


@inner
def _cost_of_move(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int
) -> Lanes:
    source, change = state.seats[session, person], splat(0)
    for place in range(state.sizes[session, source]):
        other = state.members[session, source, place]
        if other != person:
            change -= step(problem, kind_of(problem, person, other), state.met[person, other])
    for place in range(state.sizes[session, target]):
        other = state.members[session, target, place]
        if other != partner:
            change += step(problem, kind_of(problem, person, other), state.met[person, other] + 1)
    if problem.has_terms:
        change += terms_change(problem, state, session, person, target, partner, False)
    state.counters[WORK] += 30 + state.sizes[session, source] * (4 + problem.people // 400)
    return change


@inner
def _try_partner(
    problem: Problem, state: State, session: int, person: int, partner: int, temperature: float
) -> int:
    """Swap the two, or sometimes only join the partner's group if there is room."""
    source, target = state.seats[session, person], state.seats[session, partner]
    if (target == source) | (target == problem.nowhere) | (problem.movable[session, partner] == 0):
        return 0
    has_room = state.sizes[session, target] < problem.most[session, target]
    has_room &= state.sizes[session, source] > problem.fewest[session, source]
    count = 1 if has_room and below(state.stream, 2) else 2
    change, partner = splat(0), NOBODY if count == 1 else partner
    for move in range(count):
        propose(state, move, session, partner if move else person, source if move else target)
    state.counters[TRIED] += 1
    if problem.service.is_active and not price_service(problem, state, count):
        return 0
    for move in range(count):
        mover, group, other = (partner, source, person) if move else (person, target, partner)
        change += _cost_of_move(problem, state, session, mover, group, other)
    limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
    if (lane(change, 0) > 0) | (price_of(state, change) > limit):
        return 0
    return attempt(problem, state, count, limit)


@Unit
def focus_session(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> int:
    is_restless = problem.restless
    for tier in range(problem.goal):  # a tabled quota is nobody's fault in particular
        is_restless |= (state.tally[tier] > 0) & (tier != problem.terms.moves_tier)
    first = below(state.stream, problem.people)
    for offset in range(problem.people):
        person = (first + offset) % problem.people
        source = state.seats[session, person]
        if state.counters[WORK] >= until:
            break
        state.counters[WORK] += 10 + state.sizes[session, source] * (2 + problem.people // 1000)
        if (problem.movable[session, person] == 0) | (source == problem.nowhere):
            continue
        is_troubled = problem.has_terms and hope_of(problem, state, session, person) > 0
        tries = (
            _TRIES if is_troubled or _has_repeat(problem, state, session, person) else is_restless
        )
        for _ in range(tries):
            partner = below(state.stream, problem.people)
            called = _called_to(problem, state, session, person) if is_troubled else source
            if (called != source) & (state.sizes[session, called] > 0):
                place = below(state.stream, state.sizes[session, called])
                partner = state.members[session, called, place]
            if _try_partner(problem, state, session, person, partner, temperature):
                break
    return 0

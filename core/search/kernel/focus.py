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
from boardmix.core.search.kernel.terms import max_saving, terms_change
from boardmix.core.search.kernel.units import Unit, inner

_TRIES = 8  # partners offered to a badly placed person in one sweep


@inner
def _has_repeat(problem: Problem, state: State, session: int, person: int) -> bool:
    """Tells whether the person's group has someone whom they meet more than once."""
    group = state.seats[session, person]
    for place in range(state.sizes[session, group]):
        other = state.members[session, group, place]
        if state.met[person, other] + problem.earlier[kind_of(problem, person, other)] > 1:
            return True
    return False


@inner
def _favoured_group(problem: Problem, state: State, session: int, person: int) -> int:
    """Picks a group that one of the person's terms favours, or else `nowhere`.

    Among hundreds of groups, chance would miss it.
    """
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
    """Prices by tier the person's going to `target` while `partner` leaves it."""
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
    """Tries to swap the two, or sometimes only to join the partner's group if it has room."""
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
    """Offers random partners to each badly placed person, until the work reaches `until`."""
    moves_anyone = problem.moves_anyone
    for tier in range(problem.goal):  # a tabled quota is nobody's fault in particular
        moves_anyone |= (state.tally[tier] > 0) & (tier != problem.terms.moves_tier)
    first = below(state.stream, problem.people)
    for offset in range(problem.people):
        person = (first + offset) % problem.people
        source = state.seats[session, person]
        if state.counters[WORK] >= until:
            break
        state.counters[WORK] += 10 + state.sizes[session, source] * (2 + problem.people // 1000)
        if (problem.movable[session, person] == 0) | (source == problem.nowhere):
            continue
        breaks_a_term = problem.has_terms and max_saving(problem, state, session, person) > 0
        if breaks_a_term or _has_repeat(problem, state, session, person):
            tries = _TRIES
        else:
            tries = 1 if moves_anyone else 0
        for _ in range(tries):
            partner = below(state.stream, problem.people)
            favoured = _favoured_group(problem, state, session, person) if breaks_a_term else source
            if (favoured != source) & (state.sizes[session, favoured] > 0):
                place = below(state.stream, state.sizes[session, favoured])
                partner = state.members[session, favoured, place]
            if _try_partner(problem, state, session, person, partner, temperature):
                break
    return 0

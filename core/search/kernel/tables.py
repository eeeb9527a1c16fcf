"""The tables from which a scan prices every swap: what joining each group costs each person."""

from boardmix.core.search.kernel.arrays import WORK, Problem, State
from boardmix.core.search.kernel.lanes import WIDTH, load, splat, store, where_equal
from boardmix.core.search.kernel.tally import kind_of, price_of, step
from boardmix.core.search.kernel.terms import max_saving
from boardmix.core.search.kernel.units import Unit, inlined, inner

BARRED = 1 << 28  # the cost of a move that must not be made
_MAX_COST = 1 << 24  # so that sums fit 32 bits; a move that passes is priced again exactly


@inner
def _clamped(cost: int) -> int:
    return _MAX_COST if cost > _MAX_COST else -_MAX_COST if cost < -_MAX_COST else cost


@Unit
def reprice(problem: Problem, state: State) -> int:
    """Rebuilds the priced tables of pairs, after the tiers' prices have changed."""
    for kind in range(state.priced.shape[0]):
        for meeting in range(state.priced.shape[1]):
            state.priced[kind, meeting] = _clamped(price_of(state, step(problem, kind, meeting)))
    for one in range(problem.people):
        for other in range(problem.people):
            kind, met = kind_of(problem, one, other), state.met[one, other]
            state.gain[one, other] = state.priced[kind, met + 1]
            state.loss[one, other] = state.priced[kind, met]
        state.gain[one, one] = state.loss[one, one] = 0
    return 0


@inlined
def update_total_savings(problem: Problem, state: State, session: int) -> None:
    """Bounds what each person can save by leaving their group.

    It assumes that the move saves all that it might on terms, so the scan refuses no good move
    unseen. Those who may not move are barred.
    """
    width, barred = len(state.own), splat(-BARRED)
    for at in range(0, width, WIDTH):
        saving = load(state.own, at) + load(state.term_saving, at)
        saving = where_equal(load(problem.movable, session * width + at), splat(0), barred, saving)
        seats = load(state.seats, session * width + at)
        store(state.total_saving, at, where_equal(seats, splat(problem.nowhere), barred, saving))


@inner
def update_term_saving(problem: Problem, state: State, session: int, person: int) -> None:
    """Stores the most that moving the person can save on terms."""
    state.term_saving[person] = _clamped(max_saving(problem, state, session, person))


@Unit
def tabulate(problem: Problem, state: State, session: int) -> int:
    """Fills the tables for a session: what joining each group, or staying, costs each person."""
    width = len(state.own)
    for group in range(problem.groups[session]):
        for at in range(0, width, WIDTH):
            joining, staying = splat(0), splat(0)
            for place in range(state.sizes[session, group]):
                row = state.members[session, group, place] * width + at
                joining += load(state.gain, row)
                staying += load(state.loss, row)
            seats, here = load(state.seats, session * width + at), splat(group)
            store(state.join, group * width + at, where_equal(seats, here, splat(BARRED), joining))
            store(state.own, at, where_equal(seats, here, staying, load(state.own, at)))
    state.counters[WORK] += 100 + width * (problem.people + 5 * problem.groups[session]) // 9
    if problem.has_terms:
        for person in range(problem.people):
            update_term_saving(problem, state, session, person)
        state.counters[WORK] += 2 * problem.people
    update_total_savings(problem, state, session)
    return 0

"""A sweep that scores every swap of a session, sixty-four at a time.

With w(i,j) the cost of i and j meeting in this session, given all the others, swapping i in group a
with j in group b costs  join[b,i] − own[i] + join[a,j] − own[j] − 2·w(i,j).  Nearly all swaps are
refused, so a refusal has to cost a fraction of a nanosecond.
"""

from boardmix.core.search.kernel.arrays import MOVES, RULES, TRIED, WORK, Problem, State
from boardmix.core.search.kernel.compiling import inlined, inner
from boardmix.core.search.kernel.lanes import (
    WIDTH,
    Lanes,
    at_most,
    load,
    load_scaled,
    next_bit,
    splat,
    store,
    transposed,
    where_equal,
)
from boardmix.core.search.kernel.ledger import NOBODY, attempt, burden_change, price_of, propose
from boardmix.core.search.kernel.rules import link_weight
from boardmix.core.search.kernel.stream import NOISE_SIZE, below

_BARRED = 1 << 28
_ALL_PAIRS = -1
_ABOVE_DIAGONAL = sum(1 << (WIDTH * i + j) for i in range(WIDTH) for j in range(i + 1, WIDTH))


@inner
def reprice(problem: Problem, state: State) -> None:
    for kind in range(state.priced.shape[0]):
        for meeting in range(state.priced.shape[1]):
            at = (kind * state.priced.shape[1] + meeting) * WIDTH
            state.priced[kind, meeting] = price_of(state, load(problem.steps, at))
    for one in range(problem.people):
        for other in range(problem.people):
            kind, met = problem.kinds[one, other], state.met[one, other]
            state.gain[one, other] = state.priced[kind, met + 1]
            state.loss[one, other] = state.priced[kind, met]
        state.gain[one, one] = state.loss[one, one] = 0


@inner
def _add_links(problem: Problem, state: State, session: int, price: int) -> None:
    if len(problem.links):
        for person in range(problem.people):
            for link in range(problem.link_start[person], problem.link_start[person + 1]):
                cost = price * link_weight(problem, state, session, person, link)
                state.gain[person, problem.links[link, 0]] += cost
                state.loss[person, problem.links[link, 0]] += cost
        state.counters[WORK] += problem.people + 3 * len(problem.links)


@inner
def _tabulate(problem: Problem, state: State, session: int) -> None:
    width = len(state.own)
    for group in range(problem.groups[session]):
        for at in range(0, width, WIDTH):
            joining, staying = splat(0), splat(0)
            for place in range(state.sizes[session, group]):
                row = state.members[session, group, place] * width + at
                joining += load(state.gain, row)
                staying += load(state.loss, row)
            seats, here = load(state.seats, session * width + at), splat(group)
            store(state.join, group * width + at, where_equal(seats, here, splat(_BARRED), joining))
            store(state.own, at, where_equal(seats, here, staying, load(state.own, at)))
    state.counters[WORK] += 100 + width * (problem.people + 5 * problem.groups[session]) // 9


@inlined
def _retabulate(
    state: State, session: int, person: int, source: int, target: int, partner: int
) -> None:
    """Update two groups' rows after `person` went to `target` and `partner` to `source`."""
    width = len(state.own)
    old, new = splat(source), splat(target)
    for at in range(0, width, WIDTH):
        seats = load(state.seats, session * width + at)
        row = person * width + at
        shift = where_equal(seats, new, load(state.loss, row), load(state.gain, row))
        if partner != NOBODY:
            row = partner * width + at
            shift -= where_equal(seats, old, load(state.loss, row), load(state.gain, row))
        own = load(state.own, at)
        in_old = load(state.join, source * width + at)
        in_new = load(state.join, target * width + at)
        barred = splat(_BARRED)
        in_old = where_equal(in_old, barred, own, in_old) - shift
        in_new = where_equal(in_new, barred, own, in_new) + shift
        store(state.join, source * width + at, where_equal(seats, old, barred, in_old))
        store(state.join, target * width + at, where_equal(seats, new, barred, in_new))
        store(state.own, at, where_equal(seats, old, in_old, where_equal(seats, new, in_new, own)))
    state.counters[WORK] += 30 + width // 2


@inlined
def _grant_credit(problem: Problem, state: State, session: int) -> None:
    """Hope that a move lifts the mover's whole burden: then no good move is refused unseen."""
    width = len(state.own)
    for at in range(0, width, WIDTH):
        movable = load(problem.movable, session * width + at)
        store(
            state.credit, at, where_equal(movable, splat(0), splat(-_BARRED), load(state.own, at))
        )
    if problem.personal:
        for person in range(problem.people):
            state.credit[person] += (
                state.prices[RULES] * state.burdens[person, RULES]
                + state.prices[MOVES] * state.burdens[person, MOVES]
            )
        state.counters[WORK] += problem.people


@inlined
def _joining(state: State, session: int, whose: int, at: int) -> Lanes:
    """What it costs eight people, from `at` on, to join the group of `whose`."""
    return load(state.join, state.seats[session, whose] * len(state.own) + at)


@inlined
def _promising(state: State, session: int, rows: int, columns: int, limits: Lanes) -> int:
    """Bit 8i + j is set if swapping people rows + i and columns + j may cost at most limits[j]."""
    credit = load(state.credit, rows)
    going = transposed(
        _joining(state, session, columns, rows) - credit,
        _joining(state, session, columns + 1, rows) - credit,
        _joining(state, session, columns + 2, rows) - credit,
        _joining(state, session, columns + 3, rows) - credit,
        _joining(state, session, columns + 4, rows) - credit,
        _joining(state, session, columns + 5, rows) - credit,
        _joining(state, session, columns + 6, rows) - credit,
        _joining(state, session, columns + 7, rows) - credit,
    )
    limits += load(state.credit, columns)
    bits = 0
    for row in range(WIDTH):
        mutual = load(state.gain, (rows + row) * len(state.own) + columns)
        cost = going[row] + _joining(state, session, rows + row, columns) - mutual - mutual
        bits |= at_most(cost, limits) << (WIDTH * row)
    return bits & (_ABOVE_DIAGONAL if rows == columns else _ALL_PAIRS)


@inner
def _try(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int, limit: int
) -> bool:
    """Move `person` to `target`, in exchange for `partner` unless that is NOBODY."""
    source = state.seats[session, person]
    count = 1 if partner == NOBODY else 2
    cost = 0 if partner == NOBODY else -2 * state.gain[person, partner]
    for move in range(count):
        mover, group = (partner, source) if move else (person, target)
        # The tables bar these already, unless a huge group has overflowed them.
        if source == target or not problem.movable[session, mover]:
            return False
        cost += state.join[group, mover] - state.own[mover]
        if problem.personal:
            cost += price_of(state, burden_change(problem, state, session, mover, group))
        propose(state, move, session, mover, group)
    state.counters[WORK] += 30
    if cost > limit or not attempt(problem, state, count, limit):
        return False
    _retabulate(state, session, person, source, target, partner)
    _grant_credit(problem, state, session)
    return True


@inner
def _sweep_swaps(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> None:
    width = len(state.own)
    rows = below(state.stream, width // WIDTH) * WIDTH
    for _ in range(width // WIDTH):
        for columns in range(rows, width, WIDTH):
            luck = below(state.stream, NOISE_SIZE)
            limits = load_scaled(problem.noise, luck, temperature)
            bits = _promising(state, session, rows, columns, limits)
            while bits:
                bit = next_bit(bits, luck & 63)
                bits &= ~(1 << bit)
                person, partner = rows + (bit >> 3), columns + (bit & 7)
                limit = int(problem.noise[luck + (bit & 7)] * temperature)
                target = state.seats[session, partner]
                if _try(problem, state, session, person, target, partner, limit):
                    break
        state.counters[WORK] += 3 * (width - rows)
        rows = (rows + WIDTH) % width
        if state.counters[WORK] >= until:
            break


@inner
def _sweep_extras(problem: Problem, state: State, session: int, temperature: float) -> None:
    """Offer the members of one of the larger groups a place in each of the smaller."""
    groups = problem.groups[session]
    source = below(state.stream, groups)
    for target in range(groups):
        if state.sizes[session, target] < state.sizes[session, source]:
            limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
            state.counters[WORK] += 5 + state.sizes[session, source]
            for place in range(state.sizes[session, source]):
                person = state.members[session, source, place]
                if state.join[target, person] - state.credit[person] <= limit and _try(
                    problem, state, session, person, target, NOBODY, limit
                ):
                    return


@inner
def scan_session(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> None:
    _add_links(problem, state, session, state.prices[RULES])
    _tabulate(problem, state, session)
    _grant_credit(problem, state, session)
    _sweep_swaps(problem, state, session, temperature, until)
    _sweep_extras(problem, state, session, temperature)
    _add_links(problem, state, session, -state.prices[RULES])
    state.counters[TRIED] += problem.people * (problem.people - state.sizes[session, 0]) // 2

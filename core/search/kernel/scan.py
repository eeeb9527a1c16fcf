"""A sweep that scores every swap of a session, sixty-four at a time.

With w(i,j) the cost of i and j meeting in this session, given all the others, swapping i in group a
with j in group b costs  join[b,i] − own[i] + join[a,j] − own[j] − 2·w(i,j).  Nearly all swaps are
refused, so a refusal has to cost a fraction of a nanosecond.
"""

from boardmix.core.search.kernel.arrays import (
    MOVER,
    NOBODY,
    TRIED,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.images import add_images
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
from boardmix.core.search.kernel.ledger import attempt
from boardmix.core.search.kernel.stream import NOISE_SIZE, below
from boardmix.core.search.kernel.tables import (
    BARRED,
    tabulate,
    update_term_saving,
    update_total_savings,
)
from boardmix.core.search.kernel.tally import price_of, propose
from boardmix.core.search.kernel.terms import terms_change
from boardmix.core.search.kernel.units import Unit, inlined, inner

_ALL_PAIRS = -1
_ABOVE_DIAGONAL = sum(1 << (WIDTH * i + j) for i in range(WIDTH) for j in range(i + 1, WIDTH))


@inlined
def _retabulate(
    state: State, session: int, person: int, source: int, target: int, partner: int
) -> None:
    """Updates two groups' rows after `person` went to `target` and `partner` to `source`."""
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
        barred = splat(BARRED)
        in_old = where_equal(in_old, barred, own, in_old) - shift
        in_new = where_equal(in_new, barred, own, in_new) + shift
        store(state.join, source * width + at, where_equal(seats, old, barred, in_old))
        store(state.join, target * width + at, where_equal(seats, new, barred, in_new))
        store(state.own, at, where_equal(seats, old, in_old, where_equal(seats, new, in_new, own)))
    state.counters[WORK] += 30 + width // 2


@Unit
def try_move(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int, limit: int
) -> int:
    """Tries to move `person` to `target`, in exchange for `partner` unless that is NOBODY."""
    source = state.seats[session, person]
    count = 1 if partner == NOBODY else 2
    cost = 0 if partner == NOBODY else -2 * state.gain[person, partner]
    for move in range(count):
        mover, group, other = (partner, source, person) if move else (person, target, partner)
        # The tables bar these already, unless a huge group has overflowed them.
        if (source == target) | (group == problem.nowhere) | (problem.movable[session, mover] == 0):
            return 0
        cost += state.join[group, mover] - state.own[mover]
        if problem.has_terms:
            cost += price_of(
                state, terms_change(problem, state, session, mover, group, other, False)
            )
        propose(state, move, session, mover, group)
    state.counters[WORK] += 30
    if cost > limit:
        return 0
    if problem.symmetry.order > 1:  # each image costs about the same
        count = add_images(problem, state, count)
        if count and attempt(problem, state, count, limit * problem.symmetry.order):
            return 1 + tabulate(problem, state, session)
        return 0
    if not attempt(problem, state, count, limit):
        return 0
    _retabulate(state, session, person, source, target, partner)
    for move in range(count if problem.has_terms else 0):
        update_term_saving(problem, state, session, state.moves[move, MOVER])
    update_total_savings(problem, state, session)
    return 1


@inlined
def _joining(state: State, session: int, whose: int, at: int) -> Lanes:
    """Reads what it costs eight people, from `at` on, to join the group of `whose`."""
    return load(state.join, state.seats[session, whose] * len(state.own) + at)


@inlined
def _affordable_swaps(state: State, session: int, rows: int, columns: int, limits: Lanes) -> int:
    """Screens a tile of 64 swaps.

    Bit 8i + j of the result is set if swapping people rows + i and columns + j may cost at most
    limits[j].
    """
    saving = load(state.total_saving, rows)
    going = transposed(
        _joining(state, session, columns, rows) - saving,
        _joining(state, session, columns + 1, rows) - saving,
        _joining(state, session, columns + 2, rows) - saving,
        _joining(state, session, columns + 3, rows) - saving,
        _joining(state, session, columns + 4, rows) - saving,
        _joining(state, session, columns + 5, rows) - saving,
        _joining(state, session, columns + 6, rows) - saving,
        _joining(state, session, columns + 7, rows) - saving,
    )
    limits += load(state.total_saving, columns)
    bits = 0
    for row in range(WIDTH):
        mutual = load(state.gain, (rows + row) * len(state.own) + columns)
        cost = going[row] + _joining(state, session, rows + row, columns) - mutual - mutual
        bits |= at_most(cost, limits) << (WIDTH * row)
    return bits & (_ABOVE_DIAGONAL if rows == columns else _ALL_PAIRS)


@inner
def _sweep_swaps(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> None:
    """Screens every tile of swaps, and makes at most one swap in each."""
    width = len(state.own)
    rows = below(state.stream, width // WIDTH) * WIDTH
    for _ in range(width // WIDTH):
        for columns in range(rows, width, WIDTH):
            noise_at = below(state.stream, NOISE_SIZE)
            limits = load_scaled(problem.noise, noise_at, temperature)
            bits = _affordable_swaps(state, session, rows, columns, limits)
            while bits:
                bit = next_bit(bits, noise_at & 63)
                bits &= ~(1 << bit)
                person, partner = rows + (bit >> 3), columns + (bit & 7)
                limit = int(problem.noise[noise_at + (bit & 7)] * temperature)
                target = state.seats[session, partner]
                if try_move(problem, state, session, person, target, partner, limit):
                    break
        state.counters[WORK] += 3 * (width - rows)
        rows = (rows + WIDTH) % width
        if state.counters[WORK] >= until:
            break


@inner
def _sweep_single_moves(problem: Problem, state: State, session: int, temperature: float) -> None:
    """Offers the members of a group that can spare one a place in each that has room."""
    groups = problem.groups[session]
    source = below(state.stream, groups)
    if state.sizes[session, source] <= problem.fewest[session, source]:
        return
    for target in range(groups):
        if state.sizes[session, target] < problem.most[session, target]:
            limit = int(problem.noise[below(state.stream, NOISE_SIZE)] * temperature)
            state.counters[WORK] += 5 + state.sizes[session, source]
            for place in range(state.sizes[session, source]):
                person = state.members[session, source, place]
                if state.join[target, person] - state.total_saving[person] <= limit and try_move(
                    problem, state, session, person, target, NOBODY, limit
                ):
                    return


@Unit
def scan_session(
    problem: Problem, state: State, session: int, temperature: float, until: int
) -> int:
    """Sweeps a session whose tables are up to date: first swaps, then single moves."""
    _sweep_swaps(problem, state, session, temperature, until)
    _sweep_single_moves(problem, state, session, temperature)
    state.counters[TRIED] += problem.people * (problem.people - state.sizes[session, 0]) >> 1
    return 0

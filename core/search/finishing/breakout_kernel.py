"""Compiled breakout search (Morris, 1993): a constraint that stays broken weighs more and more.

A constraint is a count with a table of costs. The first `links` of them count the sessions in which
two people share a group, or are split. The others count the taken seats among some seats.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from boardmix.core.search.kernel.records import Array, Ints, IntTable, KernelRecord
from boardmix.core.search.kernel.stream import below
from boardmix.core.search.kernel.units import Unit, inlined, inner

SmallCube = Annotated[Array, np.int32, 3]

ONE, OTHER, SPAN, IS_SPLIT = range(4)  # columns of `Constraints.pairs`
SESSION, PERSON, PLACE = range(3)  # columns of `Constraints.cells`
# In `Breakout.status`.
BROKEN, RAISES, SEAT_BURDEN, WORK, GAIN, TIES, AT, MOVER, TARGET, PARTNER = range(10)
STATUS_SIZE = 10

FORBIDDING = 1 << 24  # the weight of a constraint of level 0, which no move may make worse
_ANYWHERE = _NOBODY = -1
# Of the seats that would mend a count, only so many are tried: leaving one has far more ways.
_SEATS_TO_LEAVE, _SEATS_TO_TAKE = 2, 12


@dataclass(frozen=True, eq=False)
class Constraints(KernelRecord):
    """What stays the same during a search. Each `starts` indexes the list that follows it."""

    bench: int  # the place of those who have no group
    links: int
    levels: Ints  # by constraint, its rank
    tables: Ints  # by constraint, its row of `costs`
    costs: IntTable  # by table and count
    pairs: IntTable  # by link
    spans: Annotated[Array, np.bool_, 2]  # by span and session
    link_starts: Ints  # by person
    links_of: Ints
    seat_numbers: SmallCube  # by session, person and place; 0 if not on offer
    cells: IntTable  # by seat
    count_starts: Ints  # by seat
    counts_of: Ints
    seat_starts: Ints  # by constraint
    seats_of: Ints


@dataclass(frozen=True, eq=False)
class Breakout(KernelRecord):
    """The state of one chain of the breakout search."""

    seats: IntTable
    counts: Ints
    weights: Ints
    prices: Annotated[Array, np.int64, 3]  # by session, place and person: what their links cost
    sharing_prices: SmallCube  # by session and two people: what sharing a group costs them
    split_prices: SmallCube  # likewise, being split
    members: SmallCube  # by session and place
    sizes: IntTable  # likewise
    broken: Ints
    positions: Ints  # by constraint, in `broken`
    tally: Ints  # by level
    best_tally: Ints
    best_seats: IntTable
    status: Ints
    stream: Annotated[Array, np.uint64, 1]


@inlined
def _cost(rules: Constraints, constraint: int, count: int) -> int:
    cost: int = rules.costs[rules.tables[constraint], count]
    return cost


@inlined
def _is_counted(rules: Constraints, state: Breakout, link: int, at: int) -> int:
    here, there = state.seats[at, rules.pairs[link, ONE]], state.seats[at, rules.pairs[link, OTHER]]
    are_seated = here != rules.bench and there != rules.bench
    return 1 if are_seated and (here != there) == (rules.pairs[link, IS_SPLIT] == 1) else 0


@inlined
def _link_price(rules: Constraints, state: Breakout, link: int, at: int) -> int:
    """Gives what it costs for this session to count, with the others as they are."""
    rest = state.counts[link] - _is_counted(rules, state, link, at)
    price: int = state.weights[link] * (_cost(rules, link, rest + 1) - _cost(rules, link, rest))
    return price


@inner
def _post(rules: Constraints, state: Breakout, link: int, first: int, end: int, sign: int) -> None:
    """Adds a link to its two people's prices in these sessions, or with -1 takes it off."""
    for at in range(first, end):
        if rules.spans[rules.pairs[link, SPAN], at]:
            price = sign * _link_price(rules, state, link, at)
            for side in range(2 if price else 0):
                person, other = rules.pairs[link, side], rules.pairs[link, 1 - side]
                there = state.seats[at, other]
                if rules.pairs[link, IS_SPLIT]:
                    state.split_prices[at, person, other] += price
                    if there != rules.bench:  # sitting with them or sitting out saves the price
                        state.prices[at, there, person] -= price
                        state.prices[at, rules.bench, person] -= price
                else:
                    state.sharing_prices[at, person, other] += price
                    if there != rules.bench:
                        state.prices[at, there, person] += price
    state.status[WORK] += 8 * (end - first)


@inner
def _recount(rules: Constraints, state: Breakout, constraint: int, change: int) -> None:
    """Changes a count, and keeps the tally and the list of broken constraints."""
    before = _cost(rules, constraint, state.counts[constraint])
    state.counts[constraint] += change
    after = _cost(rules, constraint, state.counts[constraint])
    state.tally[rules.levels[constraint]] += after - before
    if constraint >= rules.links:
        state.status[SEAT_BURDEN] += state.weights[constraint] * (after - before)
    if after and not before:
        _list_broken(state, constraint)
    elif before and not after:
        state.status[BROKEN] -= 1
        last = state.broken[state.status[BROKEN]]
        state.broken[state.positions[constraint]] = last
        state.positions[last] = state.positions[constraint]


@inlined
def _list_broken(state: Breakout, constraint: int) -> None:
    state.broken[state.status[BROKEN]] = constraint
    state.positions[constraint] = state.status[BROKEN]
    state.status[BROKEN] += 1


@inlined
def _seat(state: Breakout, at: int, person: int, place: int) -> None:
    state.seats[at, person] = place
    state.members[at, place, state.sizes[at, place]] = person
    state.sizes[at, place] += 1


@inner
def _move(rules: Constraints, state: Breakout, at: int, person: int, target: int) -> None:
    source, sessions = state.seats[at, person], len(state.seats)
    for index in range(rules.link_starts[person], rules.link_starts[person + 1]):
        link = rules.links_of[index]
        if rules.spans[rules.pairs[link, SPAN], at]:
            before = _is_counted(rules, state, link, at)
            state.seats[at, person] = target
            change = _is_counted(rules, state, link, at) - before
            first, end = (0, sessions) if change else (at, at + 1)
            state.seats[at, person] = source
            _post(rules, state, link, first, end, -1)
            state.seats[at, person] = target
            if change:
                _recount(rules, state, link, change)
            _post(rules, state, link, first, end, 1)
            state.seats[at, person] = source
    index = 0
    while state.members[at, source, index] != person:
        index += 1
    state.sizes[at, source] -= 1
    state.members[at, source, index] = state.members[at, source, state.sizes[at, source]]
    _seat(state, at, person, target)
    for change in (-1, 1):
        seat = rules.seat_numbers[at, person, source if change < 0 else target]
        for index in range(rules.count_starts[seat], rules.count_starts[seat + 1]):
            _recount(rules, state, rules.counts_of[index], change)


@inner
def _shift(rules: Constraints, state: Breakout, left: int, taken: int) -> int:
    """Changes the counts as if one seat were left for another. Returns the weighted cost."""
    cost = 0
    for change in (-1, 1):
        seat = left if change < 0 else taken
        for index in range(rules.count_starts[seat], rules.count_starts[seat + 1]):
            constraint = rules.counts_of[index]
            count = state.counts[constraint]
            rise = _cost(rules, constraint, count + change) - _cost(rules, constraint, count)
            cost += state.weights[constraint] * rise
            state.counts[constraint] = count + change
        state.status[WORK] += 2 + 2 * (rules.count_starts[seat + 1] - rules.count_starts[seat])
    return cost


@inlined
def _offer(state: Breakout, gain: int, at: int, person: int, target: int, partner: int) -> None:
    """Keeps the best move so far, and of equal ones any with the same chance."""
    status = state.status
    if gain >= status[GAIN]:
        status[TIES] = status[TIES] + 1 if gain == status[GAIN] else 1
        status[GAIN] = gain
        if below(state.stream, status[TIES]) == 0:
            status[AT], status[MOVER], status[TARGET], status[PARTNER] = at, person, target, partner


@inner
def _try_moves(rules: Constraints, state: Breakout, at: int, person: int, wanted: int) -> None:
    """Offers every way for the person to go to that place, or anywhere: alone, or by a swap."""
    source, prices, status = state.seats[at, person], state.prices, state.status
    left = rules.seat_numbers[at, person, source]
    first, end = (0, rules.bench + 1) if wanted == _ANYWHERE else (wanted, wanted + 1)
    for target in range(first, end):
        taken = rules.seat_numbers[at, person, target]
        if not taken or target == source:
            continue
        own_gain = prices[at, source, person] - prices[at, target, person]
        groups = int(source != rules.bench) + int(target != rules.bench)
        for index in range(-1, state.sizes[at, target]):
            partner, gain, theirs, given = _NOBODY, own_gain, 0, 0
            if index >= 0:
                partner = state.members[at, target, index]
                gain += prices[at, target, partner] - prices[at, source, partner]
                # The prices take each to be joining the other, but they only pass.
                gain += groups * state.sharing_prices[at, person, partner]
                if groups == 2:
                    gain -= 2 * state.split_prices[at, person, partner]
            if gain + status[SEAT_BURDEN] < status[GAIN]:  # even mending every count is too little
                continue
            if index >= 0:
                theirs = rules.seat_numbers[at, partner, target]
                given = rules.seat_numbers[at, partner, source]
                if not given:
                    continue
            gain -= _shift(rules, state, left, taken) + _shift(rules, state, theirs, given)
            _shift(rules, state, given, theirs)
            _shift(rules, state, taken, left)
            _offer(state, gain, at, person, target, partner)
        status[WORK] += 10 + 3 * state.sizes[at, target]


@inner
def _try_mending_link(rules: Constraints, state: Breakout, link: int) -> None:
    for at in range(len(state.seats)):
        if rules.spans[rules.pairs[link, SPAN], at]:
            is_counted, price = (
                _is_counted(rules, state, link, at),
                _link_price(rules, state, link, at),
            )
            if price > 0 if is_counted else price < 0:
                must_part = is_counted and not rules.pairs[link, IS_SPLIT]
                for side in range(2):
                    person, other = rules.pairs[link, side], rules.pairs[link, 1 - side]
                    wanted = _ANYWHERE if must_part else state.seats[at, other]
                    if wanted != rules.bench:
                        _try_moves(rules, state, at, person, wanted)
                    if rules.pairs[link, IS_SPLIT]:
                        _try_moves(rules, state, at, person, rules.bench)


@inner
def _try_mending_count(rules: Constraints, state: Breakout, constraint: int) -> None:
    count, first = state.counts[constraint], rules.seat_starts[constraint]
    cost, size = _cost(rules, constraint, count), rules.seat_starts[constraint + 1] - first
    leaving = _SEATS_TO_LEAVE if count and _cost(rules, constraint, count - 1) < cost else 0
    taking = _SEATS_TO_TAKE if _cost(rules, constraint, count + 1) < cost else 0
    offset = below(state.stream, size)
    for index in range(size):
        seat = rules.seats_of[first + (index + offset) % size]
        at, person = rules.cells[seat, SESSION], rules.cells[seat, PERSON]
        is_taken = state.seats[at, person] == rules.cells[seat, PLACE]
        if is_taken and leaving:
            leaving -= 1
            _try_moves(rules, state, at, person, _ANYWHERE)
        elif not is_taken and taking:
            taking -= 1
            _try_moves(rules, state, at, person, rules.cells[seat, PLACE])
    state.status[WORK] += 4 * size


@inner
def _reweigh(rules: Constraints, state: Breakout, constraint: int, weight: int) -> None:
    if constraint < rules.links:
        _post(rules, state, constraint, 0, len(state.seats), -1)
        state.weights[constraint] = weight
        _post(rules, state, constraint, 0, len(state.seats), 1)
    else:
        cost = _cost(rules, constraint, state.counts[constraint])
        state.status[SEAT_BURDEN] += (weight - state.weights[constraint]) * cost
        state.weights[constraint] = weight


@inner
def _raise_weight(rules: Constraints, state: Breakout, constraint: int, period: int) -> None:
    """Makes a constraint weigh more, and once a period takes 1 off every raised weight."""
    _reweigh(rules, state, constraint, state.weights[constraint] + 1)
    state.status[RAISES] += 1
    if state.status[RAISES] >= period:
        state.status[RAISES] = 0
        for one in range(len(state.weights)):
            weight = state.weights[one]
            if weight > 1 and rules.levels[one]:
                _reweigh(rules, state, one, weight - 1)
        state.status[WORK] += len(state.weights)


@inner
def _keep_if_best(state: Breakout) -> None:
    level = 0
    while level < len(state.tally) and state.tally[level] == state.best_tally[level]:
        level += 1
    if level < len(state.tally) and state.tally[level] < state.best_tally[level]:
        for level in range(len(state.tally)):
            state.best_tally[level] = state.tally[level]
        for at in range(len(state.seats)):
            for person in range(state.seats.shape[1]):
                state.best_seats[at, person] = state.seats[at, person]


@inner
def _begin(rules: Constraints, state: Breakout) -> None:
    """Works out the groups, the prices and the tally. The counts of seats are given."""
    for at in range(len(state.seats)):
        for person in range(state.seats.shape[1]):
            _seat(state, at, person, state.seats[at, person])
    for constraint in range(len(state.counts)):
        if constraint < rules.links:
            for at in range(len(state.seats)):
                if rules.spans[rules.pairs[constraint, SPAN], at]:
                    state.counts[constraint] += _is_counted(rules, state, constraint, at)
            _post(rules, state, constraint, 0, len(state.seats), 1)
        cost = _cost(rules, constraint, state.counts[constraint])
        if cost:
            state.tally[rules.levels[constraint]] += cost
            state.best_tally[rules.levels[constraint]] += cost
            if constraint >= rules.links:
                state.status[SEAT_BURDEN] += state.weights[constraint] * cost
            _list_broken(state, constraint)
    state.status[WORK] += 1


@Unit
def break_out(rules: Constraints, state: Breakout, period: int, work: int) -> int:
    """Picks a broken constraint, and makes the best move that mends it or else raises its weight.

    After each `period` of raises, all weights decay. Goes on until nothing is broken or the work
    is done, and returns the work done.
    """
    status = state.status
    began = status[WORK]
    if not began:
        _begin(rules, state)
    while status[BROKEN] and status[WORK] < began + work:
        constraint = state.broken[below(state.stream, status[BROKEN])]
        status[GAIN], status[TIES] = 0, 0
        status[WORK] += 20
        if constraint < rules.links:
            _try_mending_link(rules, state, constraint)
        else:
            _try_mending_count(rules, state, constraint)
        # A move that gains nothing is made half of the time, to wander over level ground.
        if status[TIES] and (status[GAIN] or below(state.stream, 2)):
            source = state.seats[status[AT], status[MOVER]]
            _move(rules, state, status[AT], status[MOVER], status[TARGET])
            if status[PARTNER] != _NOBODY:
                _move(rules, state, status[AT], status[PARTNER], source)
            _keep_if_best(state)
        else:
            _raise_weight(rules, state, constraint, period)
    done: int = status[WORK] - began
    return done

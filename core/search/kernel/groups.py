"""Terms on who shares a group. Each is priced from the group's members, never from its pairs.

A move costs what joining the new group does, less what joining the old one did.
"""

import math

from boardmix.core.search.kernel.arrays import (
    BOTH_SIDES,
    COUNT,
    KIND,
    LABEL,
    MEAN,
    MIX,
    NEVER,
    NOBODY,
    ROW,
    SHARE,
    SIDE,
    SIGMA,
    SLOT,
    SPLIT,
    SPREAD,
    TIER,
    WORK,
    Problem,
    State,
    Terms,
)
from boardmix.core.search.kernel.units import Unit, inner

_GRAIN = SIGMA // 16  # of a group's sum, for each unit of cost


@inner
def _slot(terms: Terms, term: int, person: int, group: int) -> int:
    """Finds the column of `unmet`, `seated` and `totals` for the person's set, or their group."""
    by_group = (terms.table[term, KIND] == MEAN) | (terms.table[term, KIND] == MIX)
    slot: int = terms.table[term, SLOT] + (group if by_group else terms.traits[term, person, LABEL])
    return slot


@inner
def _cost_of_mean(terms: Terms, session: int, term: int, total: int, known: int, size: int) -> int:
    """Prices how far a group's mean lies outside its limits. `known` members have a value."""
    slot = terms.table[term, SLOT]
    allowed = known * terms.totals[session, slot + 1] / (4 * math.sqrt(size + (size == 0)))
    excess = abs(total - known * terms.totals[session, slot]) - int(allowed)
    return (excess + _GRAIN - 1) // _GRAIN if excess > 0 else 0


@inner
def _joining(
    problem: Problem, state: State, session: int, term: int, person: int, group: int, leaver: int
) -> int:
    """Prices the person's being in the group, for one term, once `leaver` has gone from it."""
    if group == problem.nowhere:
        return 0
    terms = problem.terms
    kind, slot = terms.table[term, KIND], _slot(terms, term, person, group)
    side, label = terms.traits[term, person, SIDE], terms.traits[term, person, LABEL]
    size = known = total = mates = 0
    state.counters[WORK] += 8 + 2 * state.sizes[session, group]
    for place in range(state.sizes[session, group]):
        other = state.members[session, group, place]
        stays = (other != person) & (other != leaver)
        size += stays
        theirs = terms.traits[term, other, SIDE]
        if stays & (theirs != 0):
            known += 1
            total += terms.traits[term, other, LABEL]
            is_mate = (terms.traits[term, other, LABEL] == label) & (side | theirs == BOTH_SIDES)
            if is_mate & (kind == NEVER):
                for at in range(len(problem.groups)):
                    seat = state.seats[at, person]
                    meet = (seat == state.seats[at, other]) & (seat != problem.nowhere)
                    is_mate &= not (meet & (at != session) & terms.sessions[term, at])
            mates += is_mate
    cost = -mates
    if kind == SHARE:
        cost = mates
    elif kind == SPLIT:
        cost += state.seated[session, slot] - (state.seats[session, person] != problem.nowhere)
    elif kind == MIX:
        cost += known
    elif kind == COUNT:
        row = terms.table[term, ROW]
        cost = 0
        if mates + 1 < terms.counts.shape[1]:
            cost = terms.counts[row, mates + 1] - terms.counts[row, mates]
    elif kind == SPREAD:
        whole = state.shares[session, problem.nowhere]
        due = terms.totals[session, slot] * state.shares[session, group]
        cost = int(mates * whole >= due) - int((mates + 1) * whole <= due)
    elif kind == MEAN:
        cost = _cost_of_mean(terms, session, term, total + label, known + (side != 0), size + 1)
        cost -= _cost_of_mean(terms, session, term, total, known, size)
    return cost


@Unit
def price_groups(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int, keep: bool
) -> int:
    """Adds to `state.change` the cost of going to `target` as `partner` leaves it.

    With `keep`, the move is being made, and the terms' running counts follow it.
    """
    terms, source = problem.terms, state.seats[session, person]
    for at in range(terms.starts[2 * person], terms.starts[2 * person + 1]):
        term = terms.listed[at]
        if terms.sessions[term, session]:
            saved = _joining(problem, state, session, term, person, source, NOBODY)
            spent = _joining(problem, state, session, term, person, target, partner)
            state.change[terms.table[term, TIER]] += spent - saved
            if keep:
                row = 0 if terms.table[term, KIND] == NEVER else session
                old, new = _slot(terms, term, person, source), _slot(terms, term, person, target)
                state.unmet[row, old] -= saved
                state.unmet[row, new] += spent
                state.seated[session, old] -= source != problem.nowhere
                state.seated[session, new] += target != problem.nowhere
    return 0


@Unit
def max_saving_on_groups(problem: Problem, state: State, session: int, person: int) -> int:
    """Bounds what moving the person can save, priced. It is negative if it must cost."""
    terms, group, total = problem.terms, state.seats[session, person], 0
    for at in range(terms.starts[2 * person], terms.starts[2 * person + 1]):
        term = terms.listed[at]
        if terms.sessions[term, session]:
            kind, slot = terms.table[term, KIND], _slot(terms, term, person, group)
            saving = state.unmet[0 if kind == NEVER else session, slot]
            if saving and (kind == SHARE) | (kind == SPREAD):
                saving = _joining(problem, state, session, term, person, group, NOBODY)
                saving += kind == SPREAD  # for filling a gap elsewhere
            elif (saving == 0) & (kind == SPLIT):
                saving = 1 - state.seated[session, slot]
            total += saving * state.prices[terms.table[term, TIER]]
            state.counters[WORK] += 5
    return total

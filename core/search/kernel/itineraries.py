"""Terms on where one person sits all day. Their cost is the person's burden."""

from boardmix.core.search.kernel.arrays import (
    FEWEST,
    FLOOR,
    IN_TURN,
    KIND,
    MOST,
    ROW,
    SO_FAR,
    STREAK,
    TIER,
    TIERS,
    TURNS,
    WEIGHT,
    WORK,
    Problem,
    State,
)
from boardmix.core.search.kernel.lanes import in_lane, load, splat, store
from boardmix.core.search.kernel.units import Unit, inner

SEAT_COST = 3  # a changed seat costs more than telling the two people of a swap


@inner
def _turns(problem: Problem, state: State, term: int, person: int) -> int:
    """Prices a STREAK by the turns that follow another, or TURNS by their distance from range."""
    terms = problem.terms
    row, turns, running, last = terms.table[term, ROW], 0, 0, 0
    for session in range(len(problem.groups)):
        now = terms.places[row, session, state.seats[session, person]]
        now *= terms.present[session, person]
        turns, running, last = turns + now, running + now * last, now
    if terms.table[term, KIND] == STREAK:
        return running
    over, under = (
        turns - terms.traits[term, person, MOST],
        terms.traits[term, person, FEWEST] - turns,
    )
    off = (over if over > 0 else 0) + (under if under > 0 else 0)
    cost: int = terms.traits[term, person, WEIGHT] * off * (off + 1) >> 1
    return cost


@inner
def _turns_so_far(problem: Problem, state: State, term: int, person: int) -> int:
    """Sums how far the person's turns lie from their range at the end of each session."""
    terms = problem.terms
    row, turns, cost = terms.table[term, ROW], 0, 0
    for session in range(len(problem.groups)):
        now = terms.places[row, session, state.seats[session, person]]
        turns += now * terms.present[session, person]
        over = turns - terms.so_far[person, session, MOST]
        under = terms.so_far[person, session, FEWEST] - turns
        cost += (over if over > 0 else 0) + (under if under > 0 else 0)
    return cost


@inner
def _repeated_visits(problem: Problem, state: State, term: int, person: int) -> int:
    """Prices the person's returns to a stop, less those that they cannot avoid."""
    terms, visits = problem.terms, state.visits
    row, in_turn = terms.table[term, ROW], terms.table[term, KIND] == IN_TURN
    cost: int = -terms.traits[term, person, FLOOR]
    for session in range(len(problem.groups)):
        stop = terms.places[row, session, state.seats[session, person]]
        if stop:
            fewest = visits[stop] if in_turn else 0
            for group in range(problem.groups[session] if fewest else 0):
                theirs = visits[terms.places[row, session, group]]
                fewest = theirs if theirs < fewest else fewest
            cost += visits[stop] - fewest
            visits[stop] += 1
    for session in range(len(problem.groups)):
        visits[terms.places[row, session, state.seats[session, person]]] = 0
    return cost


@Unit
def price_itinerary(
    problem: Problem, state: State, session: int, person: int, target: int, keep: bool
) -> int:
    """Adds to `state.change` what going to `target` does to the person's burden.

    With `keep`, the move is being made, and the new burden is stored.
    """
    terms, source, burden = problem.terms, state.seats[session, person], splat(0)
    state.seats[session, person] = target
    for at in range(terms.starts[2 * person + 1], terms.starts[2 * person + 2]):
        term = terms.listed[at]
        if terms.table[term, KIND] == SO_FAR:
            cost = _turns_so_far(problem, state, term, person)
        elif terms.table[term, KIND] >= TURNS:
            cost = _turns(problem, state, term, person)
        else:
            cost = _repeated_visits(problem, state, term, person)
        burden += in_lane(terms.table[term, TIER], cost)
        state.counters[WORK] += 4 * len(problem.groups)
    if terms.moves_tier >= 0:
        moved = 0
        for at in range(len(problem.groups)):
            home = terms.homes[at, person]
            moved += (home >= 0) & (home != state.seats[at, person])
        burden += in_lane(terms.moves_tier, SEAT_COST * moved + (moved > 0))
        state.counters[WORK] += 2 * len(problem.groups)
    state.seats[session, person] = source
    store(state.change, 0, load(state.change, 0) + burden - load(state.burdens, person * TIERS))
    if keep:
        store(state.burdens, person * TIERS, burden)
    return 0

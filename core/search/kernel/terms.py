"""All of a person's terms at once. Their units are called only for someone who has such a term."""

from boardmix.core.search.kernel.arrays import TIERS, Problem, State
from boardmix.core.search.kernel.groups import max_saving_on_groups, price_groups
from boardmix.core.search.kernel.itineraries import price_itinerary
from boardmix.core.search.kernel.lanes import Lanes, load, splat, store
from boardmix.core.search.kernel.tally import price_of
from boardmix.core.search.kernel.units import inner


@inner
def terms_change(
    problem: Problem, state: State, session: int, person: int, target: int, partner: int, keep: bool
) -> Lanes:
    """Prices the person's terms by tier, if they go to `target` while `partner` leaves it."""
    store(state.change, 0, splat(0))
    starts = problem.terms.starts
    if starts[2 * person] < starts[2 * person + 1]:
        price_groups(problem, state, session, person, target, partner, keep)
    if (starts[2 * person + 1] < starts[2 * person + 2]) | (problem.terms.moves_tier >= 0):
        price_itinerary(problem, state, session, person, target, keep)
    return load(state.change, 0)


@inner
def max_saving(problem: Problem, state: State, session: int, person: int) -> int:
    """Bounds what moving the person can save on terms, priced."""
    total = price_of(state, load(state.burdens, person * TIERS))
    if problem.terms.starts[2 * person] < problem.terms.starts[2 * person + 1]:
        total += max_saving_on_groups(problem, state, session, person)
    return total

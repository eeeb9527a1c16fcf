"""What swapping two people by hand would do."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import HandEdit, Plan
from boardmix.core.model.score import Measures
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.scoring.meetings import Counts, meeting_matrix


@dataclass(frozen=True)
class Swap:
    """A possible swap with `partner`, and its `change` to m, g and f, counting any history."""

    partner: int
    change: Measures


def swapped(plan: Plan, session: int, one: int, other: int) -> Plan:
    """Exchanges two people's seats, and notes that this was done by hand for the sake of `one`."""
    row = list(plan.seats[session])
    row[one], row[other] = row[other], row[one]
    seats = (*plan.seats[:session], tuple(row), *plan.seats[session + 1 :])
    edit = HandEdit(session, (plan.event.people[one].name, plan.event.people[other].name))
    return replace(plan, seats=seats, edits=(*plan.edits, edit))


def swaps_for(plan: Plan, session: int, person: int) -> list[Swap]:
    """Prices a swap with each person in another group or sitting out, the best first."""
    today = plan.counted_seats
    elsewhere = (*plan.event.history, *today[:session], *today[session + 1 :])
    counts = meeting_matrix(elsewhere, len(plan.event.people))
    seats = np.array(plan.seats[session])
    home = seats[person]

    # What m and g gain by each person's company: in their own group, in `home`, and to `person`.
    own = np.zeros((2, len(seats)), np.int64)
    at_home, to_person, visiting = own.copy(), _gains(counts[person]), own.copy()
    for group, members in enumerate(map(list, plan.groups[session])):
        among = _gains(counts[np.ix_(members, members)])
        own[:, members] = among.sum(axis=2) - among.diagonal(axis1=1, axis2=2)
        visiting[:, members] = to_person[:, members].sum(axis=1)[:, None] - to_person[:, members]
        if group == home:
            at_home = _gains(counts[[other for other in members if other != person]]).sum(axis=1)
    changes = (visiting + at_home - own - own[:, [person]]).T.tolist()

    partners = (*np.flatnonzero(seats != NOWHERE).tolist(), *plan.out[session])
    swaps = [
        Swap(partner, Measures.of(changes[partner][0], changes[partner][1], plan.settings.weight))
        for partner in sorted(partners)
        if seats[partner] != home
    ]
    rises, goal = _rises_in_choices(plan, session, person), plan.settings.goal
    return sorted(
        swaps, key=lambda swap: (rises[swap.partner], swap.change.for_goal(goal), swap.change.f)
    )


def _rises_in_choices(plan: Plan, session: int, person: int) -> list[int]:
    """Prices what a swap with each other person does to the choices of the two."""
    rankings, seats = rankings_of(plan.event), np.array(plan.seats[session])
    if session not in rankings.ranks:
        return [0] * len(seats)
    prices, home = rankings.prices(plan.seats, session), seats[person]
    before = prices[np.arange(len(seats)), seats] + prices[person, home]
    rises: list[int] = (prices[person, seats] + prices[:, home] - before).tolist()
    return rises


def choices_lost(before: Plan, after: Plan, session: int) -> tuple[Phrase, ...]:
    """Names those who lose by a change to one session, if it serves the choices worse in all."""
    rankings = rankings_of(before.event)
    if session not in rankings.ranks:
        return ()
    prices, people = rankings.prices(before.seats, session), np.arange(len(before.event.people))
    rises = prices[people, after.seats[session]] - prices[people, before.seats[session]]
    return tuple(
        Phrase.of("{name} would get a lower choice, or none.", name=before.event.people[one].name)
        for one in np.flatnonzero(rises > 0).tolist()
        if rises.sum() > 0
    )


def _gains(counts: Counts) -> NDArray[np.int64]:
    """Gives what one more meeting of each of these pairs adds to m, and to g."""
    met = counts.astype(np.int64)
    return np.stack([-2 * (met == 0), 2 * (2 * met + 1)])

"""How far sizes have given way, and how far counting shows that the musts make them."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.shares import fair_range, sessions_with_room
from boardmix.core.rules.terms import Pairs, Seats, Visits
from boardmix.core.scoring.bonds import BindingTerms, parties
from boardmix.core.scoring.choices import rankings_of


def sizes_in(event: Event, at: int, row: Sequence[int] | NDArray[np.int64]) -> list[int]:
    """Counts the people in each group of a session's row of seats."""
    seats = np.asarray(row)
    sizes: list[int] = np.bincount(
        seats[seats != NOWHERE], minlength=event.sessions[at].groups
    ).tolist()
    return sizes


def unevenness(event: Event, at: int, sizes: Sequence[int]) -> int:
    """Measures sizes against their even shares, as Σ (size − fewest)(size − most).

    It is 0 just when all are within their shares, and grows with the square of the distance. With
    equal rooms it is twice the number of meetings beyond those of even groups.
    """
    ranges = zip(sizes, *fair_range(event, at), strict=True)
    return sum((size - fewest) * (size - most) for size, fewest, most in ranges)


def sessions_with_musts(event: Event) -> set[int]:
    """Lists the sessions with a must that can ask for other sizes. The seats excuse a tour."""
    rules = {rule for rule, term in binding_terms(event) if not isinstance(term, Visits)}
    return {at for rule in rules for at in event.sessions_of(rule)}


def yielding_sessions(event: Event) -> list[int]:
    """Lists the sessions whose sizes may give way, and in which a must or a choice could ask it."""
    roomy = sessions_with_room(event)
    return (
        sorted({*rankings_of(event).ranks, *sessions_with_musts(event)} & {*roomy}) if roomy else []
    )


def likely_uneven(event: Event) -> list[int]:
    """Lists the sessions whose sizes may give way to choices, or are seen to give way to a must."""
    yielding = yielding_sessions(event)
    terms, chosen = binding_terms(event) if yielding else [], rankings_of(event).ranks
    return [at for at in yielding if at in chosen or least_unevenness(event, terms, at)]


def given_way(event: Event, seats: Seating | NDArray[np.int64], held: int = 0) -> dict[int, int]:
    """Gives the unevenness of each session whose sizes are uneven, and may have had reason to be.

    A session that has been held needs no reason: it may have left with those who did.
    """
    roomy = sessions_with_room(event)
    uneven = {at: unevenness(event, at, sizes_in(event, at, seats[at])) for at in roomy}
    if not any(uneven.values()):
        return {}
    excused = {*range(held), *yielding_sessions(event)}
    return {at: measure for at, measure in uneven.items() if measure and at in excused}


def allowed_groups(event: Event, terms: BindingTerms, at: int) -> NDArray[np.bool_]:
    """Tells, by person and group, where the musts that name groups let each one sit."""
    allowed = np.ones((len(event.people), event.sessions[at].groups), bool)
    for _, term in terms:
        if isinstance(term, Seats) and term.allowed.get(at):
            is_named = np.isin(np.arange(allowed.shape[1]), term.allowed[at])
            allowed[list(term.people)] &= is_named
    return allowed


def camps_in(event: Event, terms: BindingTerms, at: int) -> Iterator[list[frozenset[int]]]:
    """Gives, for each must that has them, the sets of people who may not share a group."""
    for _, term in terms:
        if isinstance(term, Pairs) and at in term.sessions:
            if term.when == "mix":
                yield [camp for some in term.sets if (camp := event.present[at] & {*some})]
            elif term.when == "share" and term.between:
                for some in term.sets:
                    one, other = (event.present[at] & {*some} & {*side} for side in term.between)
                    yield [camp for camp in (one - other, other - one) if camp]


def least_unevenness(event: Event, terms: BindingTerms, at: int) -> int:
    """Gives an unevenness below which no seating of the session keeps the musts."""
    bound = [party.people for party in parties(event, terms, at)]
    candidates = [_sizes_around_pins(event, terms, at, bound)]
    if len(set(event.sessions[at].sizes)) == 1:
        people, groups = len(event.present[at]), event.sessions[at].groups
        heads = [len(party) for party in bound]
        candidates += [_sizes_of_blocks(heads, block, people, groups) for block in set(heads)]
        for camps in camps_in(event, terms, at):
            if sum(map(len, camps)) == people and len(camps) <= groups:
                candidates.append(_sizes_of_camps([len(camp) for camp in camps], groups))
    return max(unevenness(event, at, sizes) for sizes in candidates)


def _sizes_around_pins(
    event: Event, terms: BindingTerms, at: int, bound: Sequence[frozenset[int]]
) -> list[int]:
    """Finds the most even sizes that hold those who have one group, and only those allowed."""
    allowed = allowed_groups(event, terms, at)
    for party in map(list, bound):
        allowed[party] = allowed[party].all(axis=0)
    allowed = allowed[sorted(event.present[at])]
    sizes: list[int] = allowed[allowed.sum(axis=1) == 1].sum(axis=0).tolist()
    ceilings = np.minimum(allowed.sum(axis=0), event.sessions[at].sizes).tolist()
    centres = [sum(ends) for ends in zip(*fair_range(event, at), strict=True)]
    queue = [(2 * size - centres[group], group) for group, size in enumerate(sizes)]
    heapq.heapify(queue)
    left = len(allowed) - sum(sizes)
    while left and queue:
        price, group = heapq.heappop(queue)
        if sizes[group] < ceilings[group]:
            sizes[group] += 1
            left -= 1
            heapq.heappush(queue, (price + 2, group))
    return sizes


def _sizes_of_blocks(heads: Sequence[int], block: int, people: int, groups: int) -> list[int]:
    """Finds the most even sizes if the parties were cut into blocks of one size, and singles."""
    blocks = sum(party // block for party in heads)
    sizes = [block * count for count in _dealt(blocks, groups)]
    heapq.heapify(sizes)
    for _ in range(people - block * blocks):
        heapq.heapreplace(sizes, sizes[0] + 1)
    return sizes


def _sizes_of_camps(camps: Sequence[int], groups: int) -> list[int]:
    """Finds the most even sizes if each camp has groups to itself."""

    def squares(people: int, tables: int) -> int:
        return sum(size * size for size in _dealt(people, tables))

    tables = Counter(range(len(camps)))
    for _ in range(groups - len(camps)):
        gains = [
            squares(people, tables[camp]) - squares(people, tables[camp] + 1)
            for camp, people in enumerate(camps)
        ]
        tables[gains.index(max(gains))] += 1
    return [size for camp, people in enumerate(camps) for size in _dealt(people, tables[camp])]


def _dealt(things: int, groups: int) -> list[int]:
    each, more = divmod(things, groups)
    return [each + 1] * more + [each] * (groups - more)


def fewest_groups(event: Event, terms: BindingTerms, at: int) -> int:
    """Counts the groups without which the musts cannot be kept, in a session of one size."""
    size, present = event.sessions[at].sizes[0], event.present[at]
    needs = [1]
    for _, term in terms:
        if not isinstance(term, Pairs) or at not in term.sessions:
            continue
        if term.when == "share" and not term.between:
            needs += [len(present.intersection(people)) for people in term.sets]
    for camps in camps_in(event, terms, at):
        needs.append(sum(-(-len(camp) // size) for camp in camps))
    heads = [len(party.people) for party in parties(event, terms, at)]
    for block in {party for party in heads if party <= size}:
        needs.append(-(-sum(party // block for party in heads) // (size // block)))
    return max(needs)

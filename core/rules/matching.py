"""Augmenting paths, and the semi-matching of sessions to stops that is built on them.

`augmenting_paths` is the one search for a chain of holders who make way for each other, where a
handover itself is free. `drawing.allotting` seats people with it too. Two other solvers stay
apart, because their arcs have costs: see `rules.reseating` and `scoring.flows`.

It is plain Python, so that reading a roster with rules does not wait for numpy.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple


class Handover(NamedTuple):
    """One link of an augmenting path: `giver` leaves a place, and `taker` has it."""

    place: int
    giver: int
    taker: int


Handovers = tuple[Handover, ...]


def augmenting_paths(
    first: int, displaced_by: Callable[[int], Iterable[tuple[int, int]]], holders: int
) -> Iterator[tuple[int, Handovers]]:
    """Searches breadth first for who could make way, so that `first` gains a place.

    It yields each holder that it reaches, from `first` on, with the handovers that lead there. If
    that holder takes a free place, the handovers complete the path. `displaced_by(taker)` gives
    pairs of a giver and the place that they could hand over. Once all `holders` are reached, it is
    asked no more.
    """
    chains: dict[int, Handovers] = {first: ()}
    queue = [first]
    for taker in queue:
        yield taker, chains[taker]
        if len(chains) == holders:
            continue
        for giver, place in displaced_by(taker):
            if giver not in chains:
                chains[giver] = (*chains[taker], Handover(place, giver, taker))
                queue.append(giver)
                if len(chains) == holders:
                    break


def cheapest_loads(
    offers: Sequence[Mapping[int, int]],
    wanted: Sequence[int],
    loads: Counter[int],
    price: Callable[[int, int], int],
) -> Counter[int]:
    """Places each session's `wanted` visits at least cost, and gives the stops' new `loads`.

    `offers[session][stop]` is the most visits that the session can make to the stop.
    `price(stop, load)` is the cost of one more visit, and must not fall as the load rises. Then it
    is optimal to send each visit to the cheapest stop that an augmenting path reaches.
    """
    matching = _SemiMatching(offers, loads, price)
    for session, visits in enumerate(wanted):
        matching.place(session, visits)
    return loads


class _SemiMatching:
    """The visits placed so far. Sessions must be placed in order."""

    def __init__(
        self,
        offers: Sequence[Mapping[int, int]],
        loads: Counter[int],
        price: Callable[[int, int], int],
    ) -> None:
        self._loads, self._price = loads, price
        self._spare = [{stop: room for stop, room in offer.items() if room > 0} for offer in offers]
        self._holders: dict[int, dict[int, int]] = defaultdict(dict)  # by stop and session
        self._prices = {stop: price(stop, loads[stop]) for offer in self._spare for stop in offer}

    def place(self, session: int, visits: int) -> None:
        """Places as many of the session's visits as it has room for."""
        spare, prices = self._spare[session], self._prices
        # No stop within reach is cheaper than this, and it never falls while one session is placed.
        floor = min(prices.values(), default=0)
        while visits > 0 and spare:
            if at_hand := [stop for stop in spare if prices[stop] <= floor]:
                for stop in at_hand[:visits]:
                    self._visit(session, stop)
                visits -= len(at_hand)
            else:
                floor = self._augment(session, floor)
                visits -= 1

    def _augment(self, session: int, floor: int) -> int:
        """Places one visit by the path to the cheapest stop within reach, and gives its price."""
        prices, asked = self._prices, set[int]()

        def displaced_by(taker: int) -> Iterator[tuple[int, int]]:
            for stop in self._spare[taker]:
                if stop not in asked:
                    asked.add(stop)
                    for giver in self._holders[stop]:
                        yield giver, stop

        best = min(self._spare[session], key=prices.__getitem__)
        visitor, handovers = session, Handovers()
        for holder, chain in augmenting_paths(session, displaced_by, session + 1):
            stop = min(self._spare[holder], key=prices.__getitem__, default=best)
            if prices[stop] < prices[best]:
                best, visitor, handovers = stop, holder, chain
                if prices[best] <= floor:
                    break
        paid = prices[best]
        self._visit(visitor, best)
        for stop, giver, taker in handovers:
            self._hold(giver, stop, -1)
            self._hold(taker, stop, 1)
        return paid

    def _visit(self, session: int, stop: int) -> None:
        self._hold(session, stop, 1)
        self._loads[stop] += 1
        self._prices[stop] = self._price(stop, self._loads[stop])

    def _hold(self, session: int, stop: int, visits: int) -> None:
        _add(self._holders[stop], session, visits)
        _add(self._spare[session], stop, -visits)


def _add(counts: dict[int, int], key: int, more: int) -> None:
    """Changes a count, and drops its key if that leaves 0."""
    if count := counts.get(key, 0) + more:
        counts[key] = count
    else:
        del counts[key]

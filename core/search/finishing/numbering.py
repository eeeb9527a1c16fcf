"""Renumbering each session's groups, so that nobody stays at one table all day.

Who meets whom does not change. With the other sessions as they are, the best numbers for one
session are an assignment problem. Sessions are solved in turn, and shaken if people still stay.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from boardmix.core.language.text import fold
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.reseating import negative_cycle
from boardmix.core.rules.shares import fair_range
from boardmix.core.rules.terms import Count, Mean, Pairs, Seats, Spread, Term, Turns, Visits
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class NumberingParams:
    """How hard the renumbering tries."""

    # Groups that trade numbers at once. Among so many, each finds a number that suits it.
    block: int = 32
    # Assignments in all. Where some people must stay whatever the numbers, all of them are spent.
    assignments: int = 300
    # People times assignments. Past that, numbers that no assignment betters are not shaken.
    seats: int = 100_000
    # The price of a whole day at one table. It outweighs any number of shorter stays.
    all_day: int = 1 << 32


PARAMS = NumberingParams()


def renumbered(costs: Costs, seats: Array, rng: np.random.Generator) -> Array:
    """Gives the same groups under numbers that leave the fewest people at one table all day."""
    tables = _tables(costs.event)
    best, staying = seats, _staying(tables, seats)
    if not staying.any():
        return seats
    numbering = _Numbering(costs, tables, rng)
    trial = seats.copy()
    while True:
        numbering.descend(trial)
        left = _staying(tables, trial)
        if left.sum() <= staying.sum():
            best, staying = trial, left
        trial = best.copy()
        # With two sessions and few groups, one assignment has already found the best numbers.
        is_solved = len(seats) == 2 and seats.max() < PARAMS.block and numbering.is_free
        if not staying.any() or is_solved or numbering.is_spent or not numbering.shake(trial):
            return best


def _tables(event: Event) -> list[Array]:
    """Lists the ways to tell tables apart: by number, and by room if that differs.

    Each is [session, group]. The last column, which NOWHERE indexes, is NOWHERE.
    """
    width = max(session.groups for session in event.sessions)
    by_number = np.tile(np.append(np.arange(width), NOWHERE), (len(event.sessions), 1))
    by_room = by_number.copy()
    known: dict[tuple[str, int], int] = {}
    for at, session in enumerate(event.sessions):
        seen: Counter[str] = Counter()
        for group, room in enumerate(map(fold, session.rooms)):
            if room:  # a room with several groups has several tables
                by_room[at, group] = width + known.setdefault((room, seen[room]), len(known))
                seen[room] += 1
    return [by_number, by_room] if known else [by_number]


def _staying(tables: Sequence[Array], seats: Array) -> Array:
    """Tells for each person whether they have several seats, all at one table."""
    staying = np.zeros(seats.shape[1], bool)
    for table in tables:
        places = np.take_along_axis(table, seats, axis=1)
        staying |= ((places == places.max(axis=0)) | (places == NOWHERE)).all(axis=0)
    several: Array = (seats != NOWHERE).sum(axis=0) > 1
    return staying & several


class _Numbering:
    """Changes the numbers in a seating, in place, as far as the event allows."""

    def __init__(self, costs: Costs, tables: Sequence[Array], rng: np.random.Generator) -> None:
        self._costs, self._tables, self._rng = costs, tables, rng
        self._terms: list[Term] = [term for _, term in (*costs.terms, *costs.tabled)]
        self._assignments = 0
        self.is_free = len(tables) == 1  # whether every group met so far could take every number

    @property
    def is_spent(self) -> bool:
        affordable = PARAMS.seats // len(self._costs.event.people)
        return self._assignments >= min(PARAMS.assignments, affordable)

    def descend(self, seats: Array) -> None:
        """Gives each session its best numbers in turn, until that moves no more people on."""
        staying = _staying(self._tables, seats)
        while staying.any():
            before = staying.sum()
            for at in self._rng.permutation(len(seats)).tolist():
                self._assign(seats, at, self._block(seats, at, staying))
                staying = _staying(self._tables, seats)
                if not staying.any():
                    return
            if staying.sum() >= before:
                return

    def shake(self, seats: Array) -> bool:
        """Trades numbers at random in about half the sessions. Returns False if no group can."""
        staying, can_trade = _staying(self._tables, seats), False
        for at in range(len(seats)):
            groups = self._block(seats, at, staying)
            allowed = self._allowed(seats, at, groups)
            trades = np.argwhere(np.triu(allowed & allowed.T, 1))
            can_trade |= len(trades) > 0
            if len(trades) and self._rng.random() < 0.5:  # the same trade in all changes nothing
                pair = groups[self._rng.choice(trades)]
                _relabel(seats[at], pair, pair[::-1])
        return can_trade

    def _block(self, seats: Array, at: int, staying: Array) -> Array:
        """Chooses the groups that trade numbers: up to half have someone who stays."""
        count = self._costs.event.sessions[at].groups
        if count <= PARAMS.block:
            return np.arange(count)
        order = self._rng.permutation(count)
        urgent = order[np.isin(order, seats[at, staying])][: PARAMS.block // 2]
        return np.append(urgent, order[~np.isin(order, urgent)])[: PARAMS.block]

    def _assign(self, seats: Array, at: int, groups: Array) -> None:
        """Gives these groups the cheapest of their numbers, by cancelling negative cycles."""
        self._assignments += 1
        prices, allowed = self._prices(seats, at, groups), self._allowed(seats, at, groups)
        self.is_free &= bool(allowed.all())
        movers, wanted = np.nonzero(allowed)
        numbers = np.arange(len(groups))
        while True:
            rises = prices[movers, wanted] - prices[movers, numbers[movers]]
            cycle = negative_cycle(numbers[movers], wanted, rises, len(groups))
            if not cycle:
                break
            numbers[movers[cycle]] = wanted[cycle]
        _relabel(seats[at], groups, groups[numbers])

    def _prices(self, seats: Array, at: int, groups: Array) -> Array:
        """Prices each group at each number, by how often its people are there at other times."""
        members, rows = _members(seats[at], groups)
        prices = np.zeros((len(groups), len(groups)), np.int64)
        for table in self._tables:
            places = np.take_along_axis(table, seats[:, members], axis=1)
            places[at] = NOWHERE
            visits = (places[:, :, None] == table[at, groups]).sum(axis=0)
            seated = (places != NOWHERE).sum(axis=0)
            is_all_day = (visits > 0) & (visits == seated[:, None])
            np.add.at(prices, rows, visits**2 + PARAMS.all_day * is_all_day)
        return prices

    def _allowed(self, seats: Array, at: int, groups: Array) -> Array:
        """Tells for each of these groups which of their numbers it can take at no cost."""
        event, warm, row = self._costs.event, self._costs.warm, seats[at]
        allowed = np.ones((len(groups), len(groups)), bool)
        if warm:
            frozen = np.isin(groups, row[warm.locked[at]])
            allowed &= ~frozen[:, None] & ~frozen
        for term in self._terms:
            for people, labels in _distinctions(term, at, event.sessions[at].groups):
                holds_one = np.isin(groups, row[list(people)])
                allowed &= ~holds_one[:, None] | (labels[groups, None] == labels[groups])
        if at in (rankings := rankings_of(event)).ranks:  # each member's rank must stay as it is
            members, rows = _members(row, groups)
            ranks = rankings.ranks[at][members]
            differs = ranks[:, groups] != ranks[np.arange(len(members)), row[members], None]
            np.logical_and.at(allowed, rows, ~differs)
        if at in self._costs.uneven:
            capacities = np.array(event.sessions[at].sizes)[groups]
            allowed &= capacities[:, None] == capacities
        elif len(set(event.sessions[at].sizes)) > 1:
            allowed &= self._fits(row, at, groups)
        return allowed | np.eye(len(groups), dtype=bool)

    def _fits(self, row: Array, at: int, groups: Array) -> Array:
        """Tells which rooms suit each group: its own size, or those whose every share it has."""
        event = self._costs.event
        spreads = (t for t in self._terms if isinstance(t, Spread) and at in t.sessions)
        fits = np.ones((len(groups), len(groups)), bool)
        for people in (range(len(row)), *(some for term in spreads for some in term.sets)):
            there = list(event.present[at].intersection(people))
            counts = (row[there, None] == groups).sum(axis=0)[:, None]
            fewest, most = np.array(fair_range(event, at, len(there)))[:, groups]
            fits &= (fewest <= counts) & (counts <= most)
        capacities = np.array(event.sessions[at].sizes)[groups]
        is_alike: Array = capacities[:, None] == capacities
        return is_alike | fits


def _distinctions(term: Term, at: int, groups: int) -> list[tuple[Sequence[int], Array]]:
    """Lists whose group matters to a term, with a label a group: equal labels cost the same."""
    match term:
        case Pairs() | Count() | Spread() | Mean():
            return []
        case Seats() | Turns():
            named = (term.allowed if isinstance(term, Seats) else term.places).get(at)
            return [] if named is None else [(term.people, np.isin(np.arange(groups), named))]
        case Visits():
            return [(term.people, np.array(term.stops[at]))] if at in term.stops else []


def _members(row: Array, groups: Array) -> tuple[Array, Array]:
    """Finds the people in these groups, and for each the place of their group in the list."""
    members, places = np.nonzero(row[:, None] == groups)
    return members, places


def _relabel(row: Array, old: Array, new: Array) -> None:
    members, places = _members(row, old)
    row[members] = new[places]

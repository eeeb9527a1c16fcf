"""The best service of the choices as a flow of least cost, for days on which it is one.

Sessions that offer the same things in rooms of the same sizes are solved as one, in which everyone
takes as many seats as there are sessions. Those seats can always be dealt to the sessions so that
each group's size differs by at most one between them (de Werra's equitable edge colouring). For
thousands of people that is many times quicker than the integer program.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import fair_range, may_give_way
from boardmix.core.scoring.choices import FREE, Numbers, rankings_of

_MOST_ARCS = 1_500_000  # people times groups; more would take hundreds of megabytes


@dataclass(frozen=True)
class _Series:
    """Like sessions. `groups[session]` lists each one's groups in the order that they share."""

    groups: dict[int, Numbers]
    people: Numbers
    ranks: Numbers  # those people by those groups


class _Network:
    def __init__(self) -> None:
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        self._solver, self._nodes = SimpleMinCostFlow(), 0

    def nodes(self, supplies: ArrayLike) -> Numbers:
        amounts = np.asarray(supplies, np.int64)
        added = np.arange(self._nodes, self._nodes + len(amounts))
        self._nodes += len(added)
        self._solver.set_nodes_supplies(added.astype(np.int32), amounts)
        return added

    def arcs(
        self, tails: ArrayLike, heads: ArrayLike, room: ArrayLike, costs: ArrayLike
    ) -> Numbers:
        columns = np.broadcast_arrays(tails, heads, room, costs)
        kinds = np.int32, np.int32, np.int64, np.int64
        arrays = (
            np.ravel(column).astype(kind) for column, kind in zip(columns, kinds, strict=True)
        )
        added: Numbers = self._solver.add_arcs_with_capacity_and_unit_cost(*arrays)
        return added

    def flows_in(self, arcs: Numbers) -> Numbers | None:
        """Solves. It gives None if the costs are too large for the library's whole numbers."""
        if self._solver.solve() != self._solver.OPTIMAL:
            return None
        flows: Numbers = self._solver.flows(arcs)
        return flows


def seats_by_flow(event: Event) -> dict[int, Numbers] | None:
    """Seats the sessions with choices, with the least shortfall and then the least unevenness.

    It passes over rules, quotas and sit-outs. It gives None if someone's choice is on offer in
    sessions that differ, since the seats are then no flow.
    """
    day, depth = _series_of(event), rankings_of(event).depth
    offers = np.zeros((len(event.people), depth), np.int64)
    for series in day:
        for rank in range(depth):
            offers[series.people, rank] += (series.ranks == rank).any(axis=1)
    if offers.max() > 1 or max(series.ranks.size for series in day) > _MOST_ARCS:
        return None
    seats = {}
    for series in day:
        if (visits := _visits(event, series, depth)) is None:
            return None
        for dealt, (at, groups) in enumerate(series.groups.items()):
            taken = _one_each(visits, len(series.groups) - dealt)
            visits[np.arange(len(taken)), taken] -= 1
            seats[at] = np.full(len(event.people), NOWHERE)
            seats[at][series.people] = groups[taken]
    return seats


def _series_of(event: Event) -> list[_Series]:
    rankings = rankings_of(event)
    alike: dict[object, dict[int, Numbers]] = defaultdict(dict)
    for at, ranks in rankings.ranks.items():
        sizes = np.array(event.sessions[at].sizes or [0] * event.sessions[at].groups)
        order = np.lexsort((sizes, np.array(rankings.names[at])))
        alike[event.present[at], ranks[:, order].tobytes(), sizes[order].tobytes()][at] = order
    day = []
    for groups in alike.values():
        at, order = next(iter(groups.items()))
        people = np.array(sorted(event.present[at]))
        day.append(_Series(groups, people, rankings.ranks[at][people][:, order].astype(np.int64)))
    return day


def _visits(event: Event, series: _Series, depth: int) -> Numbers | None:
    """Finds how often each person sits in each group over the series."""
    at, order = next(iter(series.groups.items()))
    times, (people, groups) = len(series.groups), series.ranks.shape
    fewest, most = np.array(fair_range(event, at))[:, order]
    is_yielding = may_give_way(event, at)
    ceilings = np.minimum(event.sessions[at].sizes, people)[order] if is_yielding else most

    # A way to improve a flow passes each group once, so each weight outweighs all below it.
    a_step = groups * 2 * times * depth**2 + 1
    a_repeat = a_step * (4 * int(ceilings.max()) + 1)
    a_rank = a_repeat * (groups + 1)
    an_unchosen_seat = a_rank * (groups * depth + 1)
    if an_unchosen_seat * people * (depth + 2) >= 1 << 60:
        return None

    network = _Network()
    floors = 0 * fewest if is_yielding else fewest
    tables = network.nodes(-times * floors)
    [sink] = network.nodes([times * (floors.sum() - people)])
    for table, floor, ceiling, centre in zip(tables, floors, ceilings, fewest + most, strict=True):
        sizes = np.arange(floor, ceiling)
        network.arcs(table, sink, times, a_step * (2 * sizes + 1 - centre) * is_yielding)

    # Each person has a node for each choice, and a last one for all the other groups.
    persons = network.nodes(np.full(people, times))[:, None]
    options = network.nodes(np.zeros(people * (depth + 1))).reshape(people, depth + 1)
    ranks, misses = np.arange(depth), np.arange(times)
    network.arcs(persons, options[:, :-1], 1, a_rank * ranks + ranks**2)
    network.arcs(persons, options[:, :-1], times - 1, an_unchosen_seat + a_repeat + depth**2)
    # The squares make one person's second unchosen seat dearer than another's first.
    prices = an_unchosen_seat + (2 * misses + 1) * depth**2
    network.arcs(persons, options[:, -1:], 1, np.where(series.ranks[:, :1] == FREE, 0, prices))
    ways = np.take_along_axis(options, np.where(series.ranks >= 0, series.ranks, depth), axis=1)
    flows = network.flows_in(network.arcs(ways, tables, times, 0))
    return None if flows is None else flows.reshape(people, groups)


def _one_each(visits: Numbers, sessions: int) -> Numbers:
    """Picks one of each person's visits, so that each group has its share for one session."""
    shares, extra = np.divmod(visits.sum(axis=0), sessions)
    network = _Network()
    persons, tables = network.nodes(np.ones(len(visits))), network.nodes(-shares)
    network.arcs(tables, network.nodes([shares.sum() - len(visits)]), extra > 0, 0)
    who, where = np.nonzero(visits)
    # Without these lots, people with the same choices would take them in the same order.
    lots = np.random.default_rng(sessions).integers(len(visits), size=len(who))
    flows = network.flows_in(network.arcs(persons[who], tables[where], 1, lots))
    assert flows is not None
    return where[flows > 0]

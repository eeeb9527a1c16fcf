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
from boardmix.core.scoring.matrix import Watch, never_stop

_MOST_ARCS = 1_500_000  # people times groups; more would take hundreds of megabytes


@dataclass(frozen=True)
class Series:
    """Like sessions. `groups[session]` lists each one's groups in the order that they share."""

    groups: dict[int, Numbers]
    people: Numbers
    ranks: Numbers  # those people by those groups
    depth: int  # of the longest list of choices

    def row_of(self, event: Event, at: int, taken: Numbers) -> Numbers:
        """Gives a session's seats, from the group that each of the series' people has taken."""
        row = np.full(len(event.people), NOWHERE)
        row[self.people] = self.groups[at][taken]
        return row


class _Network:
    """A flow of least cost, built from arrays."""

    def __init__(self) -> None:
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        self._solver, self._nodes = SimpleMinCostFlow(), 0

    def nodes(self, supplies: ArrayLike) -> Numbers:
        """Adds a node for each supply, which is below 0 for a demand, and gives their numbers."""
        amounts = np.asarray(supplies, np.int64)
        added = np.arange(self._nodes, self._nodes + len(amounts))
        self._nodes += len(added)
        self._solver.set_nodes_supplies(added.astype(np.int32), amounts)
        return added

    def arcs(
        self, tails: ArrayLike, heads: ArrayLike, room: ArrayLike, costs: ArrayLike
    ) -> Numbers:
        """Adds arcs, broadcasting the arguments against each other, and gives their numbers."""
        columns = np.broadcast_arrays(tails, heads, room, costs)
        kinds = np.int32, np.int32, np.int64, np.int64
        arrays = (
            np.ravel(column).astype(kind) for column, kind in zip(columns, kinds, strict=True)
        )
        added: Numbers = self._solver.add_arcs_with_capacity_and_unit_cost(*arrays)
        return added

    def flows_in(self, arcs: Numbers) -> Numbers | None:
        """Finds the flow in these arcs. None if there is none, or the costs are too large."""
        if self._solver.solve() != self._solver.OPTIMAL:
            return None
        flows: Numbers = self._solver.flows(arcs)
        return flows


def seats_by_flow(event: Event, watch: Watch = never_stop) -> dict[int, Numbers] | None:
    """Seats the sessions with choices, with the least shortfall and then the least unevenness.

    It passes over rules, quotas and sit-outs. It gives None if the seats are no flow, or if the
    `watch` says stop.
    """
    day = series_of(event)
    if day is None:
        return None
    seats = {}
    for series in day:
        if not watch() or (visits := _visits_within_sizes(event, series)) is None:
            return None
        for dealt, at in enumerate(series.groups):
            taken = _one_each(visits, len(series.groups) - dealt)
            visits[np.arange(len(taken)), taken] -= 1
            seats[at] = series.row_of(event, at, taken)
    return seats


def seats_with_headcounts(
    event: Event, series: Series, types: Numbers, headcounts: Numbers
) -> dict[int, Numbers] | None:
    """Seats a series with the least shortfall, given its headcounts by session, type and group.

    `types` has a number for each of the series' people. Each type's total in a group over the
    series is kept exactly, and a session's own headcounts as nearly as can be.
    """
    visits = np.zeros(series.ranks.shape, np.int64)
    for code, totals in enumerate(headcounts.sum(axis=0)):
        network = _Network()
        ranks, tables = series.ranks[types == code], network.nodes(-totals)
        found = _visits(network, ranks, tables, len(series.groups), series.depth, step=1)
        if found is None:
            return None
        visits[types == code] = found
    seats = {}
    for dealt, at in enumerate(series.groups):
        taken = _one_each_by_type(visits, types, headcounts[dealt])
        if taken is None:
            taken = _one_each(visits, len(series.groups) - dealt)
        visits[np.arange(len(taken)), taken] -= 1
        seats[at] = series.row_of(event, at, taken)
    return seats


def series_of(event: Event) -> list[Series] | None:
    """Sorts the sessions with choices into series of like ones.

    It gives None if someone's choice is on offer in two series, which then depend on each other,
    or if a flow would be too large.
    """
    rankings = rankings_of(event)
    alike: dict[object, dict[int, Numbers]] = defaultdict(dict)
    for at, ranks in rankings.ranks.items():
        sizes = np.array(event.sessions[at].sizes or [0] * event.sessions[at].groups)
        order = np.lexsort((sizes, np.array(rankings.names[at])))
        alike[event.present[at], ranks[:, order].tobytes(), sizes[order].tobytes()][at] = order
    day = []
    offers = np.zeros((len(event.people), rankings.depth), np.int64)
    for groups in alike.values():
        at, order = next(iter(groups.items()))
        people = np.array(sorted(event.present[at]))
        theirs = rankings.ranks[at][people][:, order].astype(np.int64)
        day.append(Series(groups, people, theirs, rankings.depth))
        for rank in range(rankings.depth):
            offers[people, rank] += (theirs == rank).any(axis=1)
    if offers.max() > 1 or max(series.ranks.size for series in day) > _MOST_ARCS:
        return None
    return day


def _visits_within_sizes(event: Event, series: Series) -> Numbers | None:
    """Finds `_visits` for a series whose sizes are to be as even as the choices allow."""
    at, order = next(iter(series.groups.items()))
    times, (people, groups) = len(series.groups), series.ranks.shape
    fewest, most = np.array(fair_range(event, at))[:, order]
    if may_give_way(event, at):
        floors = np.zeros_like(fewest)
        ceilings = np.minimum(event.sessions[at].sizes, people)[order]
        a_step = _above_spread(groups, times, series.depth)
    else:
        floors, ceilings, a_step = fewest, most, 0

    network = _Network()
    tables = network.nodes(-times * floors)
    [sink] = network.nodes([times * (floors.sum() - people)])
    for table, floor, ceiling, centre in zip(tables, floors, ceilings, fewest + most, strict=True):
        sizes = np.arange(floor, ceiling)
        network.arcs(table, sink, times, a_step * (2 * sizes + 1 - centre))
    return _visits(network, series.ranks, tables, times, series.depth, 4 * int(ceilings.max()) + 1)


def _above_spread(groups: int, times: int, depth: int) -> int:
    """Gives a price that outweighs whatever spreading the poor ranks can gain."""
    return groups * 2 * times * depth**2 + 1


def _visits(
    network: _Network, ranks: Numbers, tables: Numbers, times: int, depth: int, step: int
) -> Numbers | None:
    """Adds people to a network of `tables`, and finds how often each one sits at each.

    `step` is more than the tables' own arcs can gain from a move, in units of `_above_spread`.
    """
    people, groups = ranks.shape
    # A way to improve a flow passes each group once, so each weight outweighs all below it.
    a_repeat = _above_spread(groups, times, depth) * step
    a_rank = a_repeat * (groups + 1)
    an_unchosen_seat = a_rank * (groups * depth + 1)
    if an_unchosen_seat * people * (depth + 2) >= 1 << 60:
        return None

    # Each person has a node for each choice, and a last one for all the other groups.
    persons = network.nodes(np.full(people, times))[:, None]
    options = network.nodes(np.zeros(people * (depth + 1))).reshape(people, depth + 1)
    each_rank, misses = np.arange(depth), np.arange(times)
    network.arcs(persons, options[:, :-1], 1, a_rank * each_rank + each_rank**2)
    network.arcs(persons, options[:, :-1], times - 1, an_unchosen_seat + a_repeat + depth**2)
    # The squares make one person's second unchosen seat dearer than another's first.
    prices = an_unchosen_seat + (2 * misses + 1) * depth**2
    network.arcs(persons, options[:, -1:], 1, np.where(ranks[:, :1] == FREE, 0, prices))
    ways = np.take_along_axis(options, np.where(ranks >= 0, ranks, depth), axis=1)
    flows = network.flows_in(network.arcs(ways, tables, times, 0))
    return None if flows is None else flows.reshape(people, groups)


def _one_each_by_type(visits: Numbers, types: Numbers, wanted: Numbers) -> Numbers | None:
    """Picks one of each person's visits, for the sizes of `wanted` and nearly for its types."""
    network, people = _Network(), len(visits)
    persons = network.nodes(np.ones(people))
    places = network.nodes(-wanted.ravel()).reshape(wanted.shape)
    # Through its group's node, one type takes another's seat. That outweighs all the lots.
    tables = network.nodes(np.zeros(wanted.shape[1]))
    network.arcs(places, tables, people, people**2)
    network.arcs(tables, places, wanted, 0)
    who, where = np.nonzero(visits)
    lots = np.random.default_rng(len(who)).integers(people, size=len(who))
    flows = network.flows_in(network.arcs(persons[who], places[types[who], where], 1, lots))
    return None if flows is None else where[flows > 0]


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

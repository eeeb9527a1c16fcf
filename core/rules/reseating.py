"""The cheapest way to reseat one session within its sizes and quotas, by cancelling cycles.

It does not use `matching.augmenting_paths`, because here every move has a price of its own, which a
breadth-first search cannot weigh. Nor does it use a library's flow solver, as `scoring.flows` does.
It starts from a seating that is nearly the best, and its caller must be able to stop it after any
step.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import fair_range
from boardmix.core.rules.terms import People

Numbers = NDArray[np.int64]


class Reseating:
    """The limits within which one session's `seated` people can change groups.

    The methods' `groups` and `prices` have a row for each of those people.
    """

    def __init__(self, event: Event, at: int, seated: Numbers, quotas: Sequence[People]) -> None:
        codes = np.full(len(event.people), len(quotas))
        for code, members in enumerate(quotas):
            codes[list(members)] = code
        self._codes, count = codes[seated], event.sessions[at].groups
        # A row for each quota, one for those who have none, and one for the sizes.
        ranges = [fair_range(event, at, len(event.present[at] & {*some})) for some in quotas]
        ranges += [([0] * count, [len(seated)] * count), fair_range(event, at)]
        self._fewest, self._most = np.array(ranges).transpose(1, 0, 2)

    def shuffle(self, groups: Numbers, prices: Numbers, rng: np.random.Generator) -> None:
        """Pairs people off at random, and swaps each pair who are alike if that costs nothing."""
        order = np.lexsort((rng.random(len(groups)), self._codes))
        one, other = order[:-1:2], order[1::2]
        here, there = groups[one], groups[other]
        rise = prices[one, there] + prices[other, here] - prices[one, here] - prices[other, there]
        go = (rise <= 0) & (self._codes[one] == self._codes[other])
        groups[one[go]], groups[other[go]] = there[go], here[go]

    def improve(self, groups: Numbers, prices: Numbers) -> bool:
        """Makes one chain of moves that lowers the price, and tells whether there was one."""
        people, count = prices.shape
        nodes = np.arange(self._most.size).reshape(-1, count)
        held = np.zeros_like(nodes)
        np.add.at(held, (self._codes, groups), 1)
        held[-1] = held.sum(axis=0)
        # A gain for a quota is passed up to its group, and a gain for a group to the session.
        above = np.vstack([np.tile(nodes[-1], (len(nodes) - 1, 1)), np.full(count, nodes.size)])
        grows, shrinks = held < self._most, held > self._fewest
        tails = [np.repeat(nodes[self._codes, groups], count), nodes[grows], above[shrinks]]
        heads = [nodes[self._codes].ravel(), above[grows], nodes[shrinks]]
        rises = (prices - prices[np.arange(people), groups, None]).ravel()
        costs = np.pad(rises, (0, int(grows.sum() + shrinks.sum())))
        cycle = negative_cycle(np.concatenate(tails), np.concatenate(heads), costs, nodes.size + 1)
        for arc in cycle:
            if arc < len(rises):
                groups[arc // count] = arc % count
        return bool(cycle)


def negative_cycle(tails: Numbers, heads: Numbers, costs: Numbers, nodes: int) -> list[int]:
    """Finds the arcs of a cycle that costs less than nothing, if there is one.

    It is Bellman-Ford, until the arcs last used close on themselves.
    """
    distance, last = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    parents = np.full(nodes + 1, nodes)  # the last is the root
    while True:
        reach = distance[tails] + costs
        arcs = np.flatnonzero(reach < distance[heads])
        if not len(arcs):
            return []
        np.minimum.at(distance, heads[arcs], reach[arcs])
        arcs = arcs[reach[arcs] == distance[heads[arcs]]]
        last[heads[arcs]] = arcs
        parents[heads[arcs]] = tails[last[heads[arcs]]]
        ancestors = parents
        for _ in range(nodes.bit_length()):
            ancestors = ancestors[ancestors]
        if (start := ancestors.min()) < nodes:
            cycle = [int(last[start])]
            while tails[cycle[-1]] != start:
                cycle.append(int(last[tails[cycle[-1]]]))
            return cycle

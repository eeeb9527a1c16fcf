"""Ordering interchangeable sessions, so that first meetings come first and repeats lie apart."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import chain, combinations, permutations, product
from math import factorial, prod

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.terms import Seats, Term, Turns, Visits
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class OrderParams:
    """How the order of sessions is searched for and judged."""

    # Up to so many orders, which is six sessions, all are judged. With more, sessions are swapped
    # and moved for as long as that helps, within so much work.
    most_to_list: int = 720
    most_work: int = 100_000_000
    # With more people, listing the pairs is too slow, and a pair is taken to meet twice at most.
    most_people_by_pairs: int = 400
    # Sessions of history from which a repeat is kept apart. Older ones cost next to nothing.
    history: int = 5
    # Costs are scaled by this to whole numbers, which give the same order on every computer.
    precision: int = 3600


PARAMS = OrderParams()


def in_best_order(costs: Costs, seats: Array) -> Array:
    """Gives the same sessions in the best order found, with only interchangeable ones moved."""
    classes = _interchangeable(costs)
    if not classes:
        return seats
    judge, order = _OrderJudge(costs, seats), np.arange(len(seats))
    if not judge.has_repeats:
        return seats
    if prod(factorial(len(sessions)) for sessions in classes) <= PARAMS.most_to_list:
        orders = [list(chain(*choice)) for choice in product(*map(permutations, classes))]
        trials = np.tile(order, (len(orders), 1))
        trials[:, list(chain(*classes))] = orders
        return seats[judge.best_of(trials)]
    return seats[_descend(judge, classes, order)]


def _descend(judge: "_OrderJudge", classes: list[list[int]], order: Array) -> Array:
    """Improves an order by local search: each session in turn is swapped or moved elsewhere."""
    improved = True
    while improved:
        improved = False
        for places in classes:
            for here in range(len(places)):
                if judge.work > PARAMS.most_work:
                    return order
                ours = order[places].tolist()
                trials = np.tile(order, (2 * len(places) + 1, 1))
                for there in range(len(places)):
                    trials[2 * there + 1, [places[here], places[there]]] = ours[there], ours[here]
                    others = ours[:here] + ours[here + 1 :]
                    trials[2 * there + 2, places] = [*others[:there], ours[here], *others[there:]]
                best = judge.best_of(trials)
                improved |= bool((best != order).any())
                order = best
    return order


class _OrderJudge:
    """Compares orders of one day's sessions.

    First, few people should sit out twice running, and then few out of turn. Then the cost is

        Σ (place of a pair's first meeting) + sessions · Σ 1 / (distance between two meetings)²
    """

    def __init__(self, costs: Costs, seats: Array) -> None:
        history = costs.event.history
        rows = np.array([*history[-PARAMS.history :], *seats])
        self._past, people, self.work = len(rows) - len(seats), seats.shape[1], 0
        self._repeats = np.zeros((len(rows), len(rows)), np.int64)
        for one, other in combinations(range(len(rows)), 2):
            both = (rows[one] != NOWHERE) & (rows[other] != NOWHERE)
            cells = np.sort(rows[one, both] * people + rows[other, both])
            self._repeats[one, other] = (np.arange(len(cells)) - cells.searchsorted(cells)).sum()
        self.has_repeats = bool(self._repeats[:, self._past :].any())
        out = (costs.present & (seats == NOWHERE)).astype(np.int64)
        self._twice_out = out @ out.T
        # People with the same turns and the same ranges for them stand for each other.
        self._turns = np.zeros((0, 3, len(seats)), np.int64)
        for _, term in costs.terms:
            if isinstance(term, Turns) and term.so_far:
                self._turns = np.unique(np.dstack([out.T, term.so_far]), axis=0).transpose(0, 2, 1)

        if people <= PARAMS.most_people_by_pairs:
            ones, others = np.triu_indices(people, 1)
            meet = ((seats[:, ones] == seats[:, others]) & (seats[:, ones] != NOWHERE)).T
            is_new = meet.any(axis=1)
            for row in map(np.array, history):
                is_new &= (row[ones] != row[others]) | (row[ones] == NOWHERE)
            packed = np.ascontiguousarray(np.packbits(meet[is_new], axis=1))
            keys = packed.view(f"V{packed.shape[1]}").ravel()
            _, first, self._pairs = np.unique(keys, return_index=True, return_counts=True)
            self._meet = meet[is_new][first]
        else:
            today, alone = self._repeats[self._past :, self._past :], np.eye(len(seats), dtype=bool)
            ones, others = np.nonzero(today)
            self._meet = np.vstack([alone, alone[ones] | alone[others]])
            self._pairs = np.append(-today.sum(axis=0) - today.sum(axis=1), today[ones, others])

    def best_of(self, orders: Array) -> Array:
        """Gives the best of the orders, and of equals the first."""
        count, sessions = orders.shape
        places = orders.argsort(axis=1).astype(np.int8)
        first = np.full((count, len(self._meet)), sessions, np.int8)
        for at in range(sessions):
            first = np.where(self._meet[:, at], np.minimum(first, places[:, [at]]), first)
        every = np.hstack([np.tile(np.arange(-self._past, 0), (count, 1)), places])
        gaps = np.maximum(1, np.abs(every[:, :, None] - every[:, None, :]))
        nearness = (self._repeats * (PARAMS.precision * sessions // gaps**2)).sum(axis=(1, 2))
        twice_out = self._twice_out[orders[:, :-1], orders[:, 1:]].sum(axis=1)
        out, fewest, most = self._turns.transpose(1, 0, 2)
        so_far = out[:, orders].cumsum(axis=2)
        too_soon = np.abs(so_far - so_far.clip(fewest[:, None], most[:, None])).sum(axis=(0, 2))
        self.work += count * sessions * (len(self._meet) + 8 * sessions + 4 * len(out))
        waiting = PARAMS.precision * first.astype(np.int64) @ self._pairs
        best: Array = orders[np.lexsort((waiting + nearness, too_soon, twice_out))[0]]
        return best


def _interchangeable(costs: Costs) -> list[list[int]]:
    """Lists the classes of sessions that no size, absence, lock or term tells apart."""
    classes = defaultdict(list)
    for at, session in enumerate(costs.event.sessions):
        if not (at in costs.yielding or (costs.warm and costs.warm.locked[at].any())):
            asked = tuple(_asked_of(term, at) for _, term in costs.terms)
            classes[session.groups, session.sizes, costs.event.present[at], asked].append(at)
    return [sessions for sessions in classes.values() if len(sessions) > 1]


def _asked_of(term: Term, at: int) -> object:
    """Gives a key that is the same for two sessions if the term cannot tell them apart."""
    if isinstance(term, Visits):
        offers = set(map(frozenset, term.stops.values()))
        is_one_lap = len(offers) == 1 and len(offers.pop()) >= len(term.stops)
        is_fixed = term.in_turn and at in term.stops and not is_one_lap
        return at if is_fixed else tuple(term.stops.get(at, ()))
    if isinstance(term, Seats | Turns):
        groups = (term.allowed if isinstance(term, Seats) else term.places).get(at)
        return groups if groups is None else tuple(groups)
    return at in term.sessions

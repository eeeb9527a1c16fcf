"""Compiled tabu search for groups, of one member from each layer, that share no orbit of pairs."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from boardmix.core.search.kernel.records import Array, Ints, IntTable, KernelRecord
from boardmix.core.search.kernel.stream import below
from boardmix.core.search.kernel.units import Unit, inlined

CLASHES, MOVES = 0, 1  # in `Packing.tally`
_TENURE = 5  # the fewest moves before one may be undone


@dataclass(frozen=True, eq=False)
class Packing(KernelRecord):
    """The base groups being mended, and how often they use each orbit of pairs."""

    length: int  # of a layer
    pair_item: Annotated[Array, np.uint16, 2]  # by two people
    members: IntTable  # by group and layer
    uses: Annotated[Array, np.int32, 1]  # by item
    free_at: IntTable  # by group and person, the move from which they may return to it
    costs: Annotated[Array, np.int32, 1]  # by place in a layer
    tally: Ints
    stream: Annotated[Array, np.uint64, 1]


@inlined
def _count(packing: Packing, group: int, layer: int, change: int) -> int:
    """Adds or takes away one member's pairs. Returns how many others they clash with."""
    person, clashes = packing.members[group, layer], 0
    for other in range(packing.members.shape[1]):
        if other != layer:
            item = packing.pair_item[person, packing.members[group, other]]
            clashes += packing.uses[item] + min(change, 0)
            packing.uses[item] += change
    return clashes


@Unit
def mend_packing(packing: Packing, most_steps: int) -> int:
    """Replaces, again and again, the clashing member whose replacement clashes least.
    Returns the steps taken."""
    members, costs, tally, length = packing.members, packing.costs, packing.tally, packing.length
    groups, layers = members.shape
    steps = 0
    while tally[CLASHES] and steps < most_steps:
        least, ties, best_group, best = 1 << 30, 0, 0, 0
        for group in range(groups):
            for layer in range(layers):
                person, most = members[group, layer], 0
                for other in range(layers):
                    item = packing.pair_item[person, members[group, other]]
                    most |= packing.uses[item] * (other != layer)
                if most < 2:
                    continue
                now, first = _count(packing, group, layer, -1), layer * length
                for x in range(length):
                    costs[x] = -now
                for other in range(layers):
                    if other != layer:
                        mate = members[group, other]
                        for x in range(length):
                            costs[x] += packing.uses[packing.pair_item[mate, first + x]]
                _count(packing, group, layer, 1)
                for x in range(length):
                    if costs[x] <= least and first + x != person:
                        is_tabu = packing.free_at[group, first + x] > tally[MOVES]
                        if not is_tabu or tally[CLASHES] + costs[x] == 0:
                            ties = ties + 1 if costs[x] == least else 1
                            least = costs[x]
                            if below(packing.stream, ties) == 0:
                                best_group, best = group, first + x
                steps += (length + 4) * (layers + 2)
        layer = best // length
        tally[MOVES] += 1
        steps += groups * layers * layers
        if not ties:
            continue
        tenure = _TENURE + below(packing.stream, 2 * _TENURE)
        packing.free_at[best_group, members[best_group, layer]] = tally[MOVES] + tenure
        tally[CLASHES] -= _count(packing, best_group, layer, -1)
        members[best_group, layer] = best
        tally[CLASHES] += _count(packing, best_group, layer, 1)
    return steps

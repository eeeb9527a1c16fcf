"""Compiled exact cover: list the groups that are still possible, and choose disjoint ones.

An item is something that one group at most may use: an orbit of seats in a base round, or an orbit
of pairs. A kind is a base round, or the groups whose translates are a round by themselves.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from boardmix.core.search.kernel.records import Array, Ints, IntTable, KernelRecord
from boardmix.core.search.kernel.stream import below
from boardmix.core.search.kernel.units import Unit, inlined

BLANK, BARRED = 0, 1  # an item that is never used up, and one that always is
STEPS, LISTED = 0, 1  # in `Cover.tally`
EXHAUSTED, INTERRUPTED = -1, -2

ShortTable = Annotated[Array, np.int16, 2]


@dataclass(frozen=True, eq=False)
class Cover(KernelRecord):
    """An exact cover problem, with the stacks of the search through it."""

    size: int
    slack: int  # the weight that may stay uncovered
    weight: Ints  # by item
    used: Ints  # by item
    pair_item: Annotated[Array, np.int16, 3]  # by kind and two people
    seat_item: ShortTable  # by kind and person
    anchors: IntTable  # a kind and two people, for each orbit of pairs under the kind's symmetry
    order: Ints  # the people, shuffled
    groups: ShortTable  # the candidates: the members, then the kind
    items: ShortTable  # by candidate
    masks: Annotated[Array, np.uint64, 2]  # by word and candidate, its items as bits
    bits: Ints  # by item, its place in the masks
    needed: Annotated[Array, np.uint64, 2]  # by depth, the items that must still be used
    lists: Annotated[Array, np.int32, 1]  # the candidates left at each depth, end to end
    pools: IntTable  # by depth, the people or the items left
    pooled: Ints  # by depth, how many of those
    cursor: Ints  # by depth
    branches: Ints  # by depth, where the candidates to try end in `lists`
    ends: Ints  # by depth, where the candidates of the depth before end
    slack_left: Ints  # by depth
    chosen: Ints  # by depth
    marks: Ints  # by item
    tally: Ints
    stream: Annotated[Array, np.uint64, 1]


@Unit
def list_groups(cover: Cover, first: int, last: int, limit: int, is_any: bool) -> int:
    """Appends candidates that contain one of these anchors, until `limit` are listed.

    They are the groups that no symmetry fixes. Unless `is_any`, the anchor is a group's least item,
    so each comes once.
    """
    size, used, pools, pair_item = cover.size, cover.used, cover.pools, cover.pair_item
    members, items, marks = cover.chosen, cover.branches, cover.marks
    pairs = size * (size - 1) // 2
    count, steps = cover.tally[LISTED], 0
    shift = below(cover.stream, last - first)
    for number in range(last - first):
        anchor = first + (number + shift) % (last - first)
        kind, one, other = (
            cover.anchors[anchor, 0],
            cover.anchors[anchor, 1],
            cover.anchors[anchor, 2],
        )
        least = pair_item[kind, one, other]
        steps += 6
        if used[least] or used[cover.seat_item[kind, one]] or used[cover.seat_item[kind, other]]:
            continue
        floor = BARRED if is_any else least
        pooled = 0
        for at in range(len(cover.order)):
            person = cover.order[at]
            item = pair_item[kind, one, person]
            pools[1, pooled] = person
            pooled += (item > floor) & (used[item] + used[cover.seat_item[kind, person]] == 0)
        steps += 2 * len(cover.order)
        members[0], members[1], items[0], marks[least] = one, other, least, 0
        cover.pooled[1], cover.cursor[1] = pooled, 0
        depth = 1
        while count < limit:
            # Whoever can join the newest member, then the next of them who repeats no item.
            pooled = 0
            for at in range(cover.cursor[depth], cover.pooled[depth]):
                person = pools[depth, at]
                item = pair_item[kind, members[depth], person]
                pools[depth + 1, pooled] = person
                pooled += (item > floor) & (used[item] == 0)
            steps += 10 + 2 * (cover.pooled[depth] - cover.cursor[depth])
            depth += 1
            cover.pooled[depth], cover.cursor[depth] = pooled, 0
            while depth > 1 and count < limit:
                if cover.pooled[depth] - cover.cursor[depth] < size - depth:
                    depth -= 1
                    continue
                members[depth] = pools[depth, cover.cursor[depth]]
                cover.cursor[depth] += 1
                steps += 15
                for place in range(depth):
                    item = pair_item[kind, members[place], members[depth]]
                    at = depth * (depth - 1) // 2 + place
                    if 0 <= marks[item] < at and items[marks[item]] == item:
                        break
                    items[at], marks[item] = item, at
                else:
                    if depth < size - 1:
                        break
                    for place in range(size):
                        cover.groups[count, place] = members[place]
                        cover.items[count, pairs + place] = cover.seat_item[kind, members[place]]
                    for at in range(pairs):
                        cover.items[count, at] = items[at]
                    cover.groups[count, size] = kind
                    count += 1
                    steps += 25
            if depth == 1:
                break
        if count == limit:
            break
    cover.tally[LISTED] = count
    cover.tally[STEPS] += steps
    return int(count)


@Unit
def choose_groups(cover: Cover, most_steps: int) -> int:
    """Searches depth first for candidates that cover the items (Knuth's Algorithm X).

    It branches on the item with the fewest candidates, and returns how many are `chosen`, or else
    EXHAUSTED or INTERRUPTED.
    """
    words, count = _set_masks(cover), cover.tally[LISTED]
    cover.slack_left[0], cover.ends[0] = cover.slack, 0
    depth, end, is_alive = 0, count, True
    while cover.tally[STEPS] < most_steps:
        if is_alive:
            best = _scarcest(cover, depth, end)
            if best == BLANK:
                return depth
            if best != BARRED:
                _branch(cover, depth, end, best)
                depth += 1
        while depth and cover.cursor[depth - 1] == cover.branches[depth - 1]:
            depth -= 1
        if not depth:
            return EXHAUSTED
        source, stop = cover.branches[depth - 1], cover.ends[depth]
        if 2 * stop - source > len(cover.lists):
            break
        choice = cover.chosen[depth - 1] = cover.lists[cover.cursor[depth - 1]]
        cover.cursor[depth - 1] += 1
        start, steps = stop, 20
        for word in range(words):
            mask, end = cover.masks[word, choice], start
            for at in range(source, stop):
                cover.lists[end] = candidate = cover.lists[at]
                end += cover.masks[word, candidate] & mask == 0
            steps += 10 + stop - source
            source, stop = start, end
        # Most choices leave some needed item with no candidate, which is quick to see.
        is_alive = True
        for word in range(words):
            offered = cover.masks[word, choice]
            cover.needed[depth, word] = cover.needed[depth - 1, word] & ~offered
            for at in range(start, end):
                offered |= cover.masks[word, cover.lists[at]]
            is_alive &= cover.needed[depth, word] & ~offered == 0
        cover.tally[STEPS] += steps + words * (end - start)
    return INTERRUPTED


@inlined
def _set_masks(cover: Cover) -> int:
    """Gives each open item a bit. Returns how many words that takes."""
    count, pooled = cover.tally[LISTED], 0
    for word in range(len(cover.masks)):
        cover.needed[0, word] = 0
    for item in range(BARRED + 1, len(cover.used)):
        if not cover.used[item]:
            cover.pools[0, pooled], cover.bits[item] = item, pooled
            is_needed = np.uint64(cover.weight[item] > cover.slack)
            cover.needed[0, pooled >> 6] |= is_needed << np.uint64(pooled & 63)
            pooled += 1
    cover.pooled[0], words = pooled, (pooled + 63) // 64
    for candidate in range(count):
        cover.lists[candidate] = candidate
        for word in range(words):
            cover.masks[word, candidate] = 0
        for at in range(cover.items.shape[1]):
            if cover.items[candidate, at] != BLANK:
                bit = cover.bits[cover.items[candidate, at]]
                cover.masks[bit >> 6, candidate] |= np.uint64(1) << np.uint64(bit & 63)
    cover.tally[STEPS] += 3 * cover.items.shape[1] * count
    return int(words)


@inlined
def _scarcest(cover: Cover, depth: int, end: int) -> int:
    """Finds the item to branch on: BLANK if enough are covered, BARRED if too many cannot be."""
    marks, pools, width = cover.marks, cover.pools, cover.items.shape[1]
    for at in range(cover.pooled[depth]):
        marks[pools[depth, at]] = 0
    for at in range(cover.ends[depth], end):
        for place in range(width):
            marks[cover.items[cover.lists[at], place]] += 1
    for place in range(width if depth else 0):
        marks[cover.items[cover.chosen[depth - 1], place]] = -1
    cover.tally[STEPS] += 40 + 3 * cover.pooled[depth] + width * (end - cover.ends[depth])
    slack, open_weight, pooled, best, fewest = cover.slack_left[depth], 0, 0, BLANK, 1 << 40
    for at in range(cover.pooled[depth]):
        item = pools[depth, at]
        if marks[item] > 0:
            pools[depth + 1, pooled] = item
            pooled += 1
            open_weight += cover.weight[item]
            rank = marks[item] + (end if cover.weight[item] <= slack else 0)
            if rank < fewest:
                best, fewest = item, rank
        elif marks[item] == 0:
            slack -= cover.weight[item]
            if slack < 0:
                return BARRED
    cover.pooled[depth + 1], cover.slack_left[depth + 1] = pooled, slack
    return BLANK if open_weight <= slack else best


@inlined
def _branch(cover: Cover, depth: int, end: int, item: int) -> None:
    """Puts the candidates that use the item first, in random order."""
    lists, word, bit = cover.lists, cover.bits[item] >> 6, np.uint64(cover.bits[item] & 63)
    start = branches = cover.ends[depth]
    for at in range(start, end):
        candidate = lists[at]
        if cover.masks[word, candidate] >> bit & np.uint64(1):
            to = start + below(cover.stream, branches - start + 1)
            lists[at] = lists[branches]
            lists[branches] = lists[to]
            lists[to] = candidate
            branches += 1
    cover.cursor[depth], cover.branches[depth], cover.ends[depth + 1] = start, branches, end
    cover.tally[STEPS] += 2 * (end - start)

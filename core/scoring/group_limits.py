"""The groups' sizes and the types' quotas, as rows of an integer program."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import fair_range, may_give_way
from boardmix.core.scoring.linear import EFFORT, Program
from boardmix.core.scoring.matrix import Sum


class _Share(NamedTuple):
    """A type's `total` among so many `people`, and its range in a group of even size."""

    total: int
    people: int
    low: int
    high: int


class _YieldingSize(NamedTuple):
    """The variable of a size that may give way, and the range in which it is even."""

    variable: int
    low: int
    high: int


class Unevenness(NamedTuple):
    """The sizes' unevenness, as a sum of variables plus a constant."""

    costs: Sum
    constant: int


class GroupLimits:
    """Adds sessions' limits to a program, and then prices the unevenness of their sizes.

    If it `is_tight`, it adds rows that whole numbers keep anyway, for a closer relaxation.
    """

    def __init__(self, program: Program, event: Event, is_tight: bool) -> None:
        self._program, self._event, self._is_tight = program, event, is_tight
        self._yielding: list[_YieldingSize] = []

    def add_session(
        self,
        at: int,
        members: Mapping[tuple[int, int], Sum],
        totals: Mapping[int, int],
        quotas: int,
    ) -> None:
        """Requires a session's sizes and its types' quotas.

        `members` counts those seated by type and group, and `totals` those present by type.
        The types numbered below `quotas` have one.
        """
        event, program, people = self._event, self._program, len(self._event.present[at])
        fewest, most = fair_range(event, at)
        is_yielding = may_give_way(event, at)
        if is_yielding:
            ends = [(0, min(size, people)) for size in event.sessions[at].sizes]
        else:
            ends = list(zip(fewest, most, strict=True))
        sizes = [program.variable(high, low) for low, high in ends]
        for group, size in enumerate(sizes):
            seated = {variable: 1 for code in totals for variable in members[code, group]}
            program.require(seated | {size: -1}, 0, 0)
        if is_yielding:
            self._yielding += map(_YieldingSize, sizes, fewest, most)

        with_quota = [code for code in totals if code < quotas]
        is_even = self._even_or_not(sizes, fewest, most) if is_yielding and with_quota else None
        for code in with_quota:
            ranges = zip(sizes, *fair_range(event, at, totals[code]), strict=True)
            for group, (size, low, high) in enumerate(ranges):
                if is_even is None:
                    program.require(members[code, group], low, high)
                else:
                    share = _Share(totals[code], people, low, high)
                    count = self._add_share(members[code, group], size, share, is_even)
                    if self._is_tight:
                        self._add_hull(
                            count, _YieldingSize(size, fewest[group], most[group]), share
                        )

    @cached_property
    def unevenness(self) -> Unevenness:
        """Prices the sizes of all sessions so far, adding the variables that it takes."""
        costs: dict[int, int] = {}
        constant = 0
        for size, low, high in self._yielding:
            least, steps = self._program.in_steps({size: 1})
            constant += (least - low) * (least - high)
            costs |= {step: 2 * n + 1 - low - high for n, step in enumerate(steps, least)}
        return Unevenness(costs, constant)

    def make_most_even(self) -> int | None:
        """Evens the sizes as far as it can. Gives the unevenness, if that is proved least."""
        costs, constant = self.unevenness
        if costs and not self._program.minimise(costs, EFFORT.on_proofs):
            return None
        return constant + self._program.value_of(costs)

    def even_out_quickly(self) -> int | None:
        """Evens the sizes with all owned variables as they are, for a crowd.

        Gives a bound on the unevenness of any solution, unless the watch says stop.
        """
        costs, constant = self.unevenness
        if not costs:
            return constant
        bound = self._program.relaxed_bound(costs)
        self._program.hold_owners()
        self._program.minimise(costs, EFFORT.on_ties, EFFORT.reach)
        return None if bound is None else constant + bound

    def _even_or_not(self, sizes: list[int], fewest: list[int], most: list[int]) -> int:
        """Gives a variable that is 1 just when every size is within its even share."""
        program = self._program
        is_even, outliers = program.variable(), []
        for size, low, high in zip(sizes, fewest, most, strict=True):
            ceiling = int(program.highest[size])
            is_over, is_under = program.variable(), program.variable()
            program.require({size: 1, is_even: -low, is_over: -high - 1}, lowest=0)
            program.require(
                {size: 1, is_even: ceiling - high, is_under: ceiling - low + 1}, highest=ceiling
            )
            outliers += [is_over, is_under]
        program.require(dict.fromkeys([is_even, *outliers], 1), lowest=1)
        return is_even

    def _add_share(self, members: Sum, size: int, share: _Share, is_even: int) -> int:
        """Requires a type's share of an even group, or else of the group's actual size.

        Gives the variable that counts the type's members in the group.
        """
        program, (total, people, low, high) = self._program, share
        ceiling = int(program.highest[size])
        most = -(-total * ceiling // people)
        count = program.variable(most)
        program.require({**members, count: -1}, 0, 0)
        program.require({count: 1, is_even: -low}, lowest=0)
        program.require({count: 1, is_even: most - high}, highest=most)
        # An even size is less than one from its exact share, which shifts this by less than total.
        program.require({count: people, size: -total, is_even: -total}, highest=people - 1)
        program.require({count: people, size: -total, is_even: total}, lowest=1 - people)
        # This follows in whole numbers, and brings the relaxation closer for a full group.
        program.require({size: 1, count: -1}, highest=ceiling - total * ceiling // people)
        return count

    def _add_hull(self, count: int, size: _YieldingSize, share: _Share) -> None:
        """Requires the convex hull of the pairs of a size and a count that a plan can have."""
        sizes = range(int(self._program.highest[size.variable]) + 1)
        fewest = [share.total * n // share.people for n in sizes]
        most = [-(-share.total * n // share.people) for n in sizes]
        for n in sizes[size.low : size.high + 1]:
            fewest[n], most[n] = min(fewest[n], share.low), max(most[n], share.high)
        for sign, heights in ((1, most), (-1, [-n for n in fewest])):
            for left, right in pairwise(_upper_corners(heights)):
                run, rise = right - left, heights[right] - heights[left]
                limit = run * heights[left] - rise * left
                self._program.require({count: sign * run, size.variable: -rise}, highest=limit)


def _upper_corners(heights: Sequence[int]) -> list[int]:
    """Lists the positions at which a string, drawn tight over these heights, bends or ends."""
    corners: list[int] = []
    for right, height in enumerate(heights):
        while len(corners) > 1:
            left, middle = corners[-2:]
            rise_to_middle, rise = heights[middle] - heights[left], height - heights[left]
            if rise_to_middle * (right - left) > rise * (middle - left):
                break
            corners.pop()
        corners.append(right)
    return corners

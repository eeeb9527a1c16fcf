"""Whole-number variables and limits on their sums, in a form that needs no solver to build.

A variable is its index. The first two are the constants `ZERO` and `ONE`, and whatever is built
from constants alone is worked out at once. So a formula grows only with the seats that are free,
and with none free it tells which limits a seating breaks.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Variable = int  # `~variable` is the opposite of one that is 0 or 1
ZERO, ONE = 0, 1
UNLIMITED = 1 << 40

Ranges = tuple[tuple[int, int], ...]  # in rising order, with both ends included


class TooLargeError(Exception):
    """The formula would take longer to build and to read than any budget allows."""


class Limit(NamedTuple):
    """The weighted sum of the variables lies in one of the ranges, if `when` holds."""

    variables: Sequence[Variable]
    ranges: Ranges
    weights: Sequence[int] = ()  # none means 1 each
    when: Variable = ONE

    def loosened(self, by: int) -> "Limit":
        """Gives the limit that also admits sums up to `by` outside this one."""
        ranges: list[tuple[int, int]] = []
        for low, high in self.ranges:
            if ranges and ranges[-1][1] + 1 >= low - by:
                ranges[-1] = ranges[-1][0], high + by
            else:
                ranges.append((low - by, high + by))
        return self._replace(ranges=tuple(ranges))


def between(variables: Sequence[Variable], low: int, high: int, when: Variable = ONE) -> Limit:
    """Limits a sum to one range, if `when` holds."""
    return Limit(variables, ((low, high),), (), when)


def at_most(variables: Sequence[Variable], high: int) -> Limit:
    return between(variables, 0, high)


def no_more_than(these: Sequence[Variable], those: Sequence[Variable], margin: int = 0) -> Limit:
    """Limits the sum of `these` to the sum of `those` plus the margin."""
    weights = [1] * len(these) + [-1] * len(those)
    return Limit([*these, *those], ((-UNLIMITED, margin),), weights)


def is_constant(variables: Sequence[Variable]) -> bool:
    """Tells whether all the variables are `ZERO` or `ONE`."""
    return max(variables, default=ZERO) <= ONE


@dataclass
class Formula:
    """Variables, with the clauses and limits on them.

    Each variable runs from 0 to its entry in `highest`. `guesses` are values to try first.
    """

    most_entries: int = UNLIMITED
    highest: list[int] = field(default_factory=lambda: [0, 1])
    clauses: list[Sequence[Variable]] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    guesses: dict[Variable, int] = field(default_factory=dict)
    entries: int = 0  # variables, and their mentions in clauses and limits

    def variable(self, highest: int = 1) -> Variable:
        """Adds a variable that runs from 0 to `highest`."""
        self.highest.append(highest)
        self._grow(1)
        return len(self.highest) - 1

    def require_any(self, *options: Variable) -> None:
        """Adds a clause: one of the options must be 1."""
        if ONE not in options and ~ZERO not in options:
            self.clauses.append(options)
            self._grow(len(options))

    def require(self, limit: Limit) -> None:
        """Adds a limit, unless it cannot be broken."""
        if not self.always_holds(limit):
            self.limits.append(limit)
            self._grow(len(limit.variables))

    def always_holds(self, limit: Limit) -> bool:
        """Tells whether no values of the variables can break the limit."""
        if limit.when in (ZERO, ~ONE):
            return True
        least, most = self._reach(limit)
        return any(low <= least and most <= high for low, high in limit.ranges)

    def excess(self, limit: Limit) -> int:
        """Tells how far outside its ranges a limit on constants is."""
        if limit.when in (ZERO, ~ONE):
            return 0
        total, _ = self._reach(limit)
        return min(max(low - total, total - high, 0) for low, high in limit.ranges)

    def any_of(self, options: Sequence[Variable]) -> Variable:
        """Gives a variable that is 1 just when one of the options is."""
        options = [option for option in options if option != ZERO]
        if ONE in options or len(options) <= 1:
            return min(options, default=ZERO)
        found = self.variable()
        self.require_any(~found, *options)
        for option in options:
            self.require_any(~option, found)
        return found

    def surplus(self, variables: Sequence[Variable], above: int) -> list[Variable]:
        """Gives variables whose sum is at least the amount by which this sum is above a number.

        It may be more, so it is of use only where it is held down.
        """
        most = sum(self.highest[variable] for variable in variables) - above
        if most <= 0 or is_constant(variables):
            return [ONE] * max(0, most)
        found = self.variable(most)
        self.require(no_more_than(variables, [found], above))
        return [found]

    def least(self, sums: Sequence[Sequence[Variable]]) -> list[Variable]:
        """Gives variables whose sum is at most the least of these sums. It may be less."""
        most = min(sum(self.highest[variable] for variable in one) for one in sums)
        if not most or all(map(is_constant, sums)):
            return [ONE] * most
        found = self.variable(most)
        for one in sums:
            self.require(no_more_than([found], one))
        return [found]

    def require_all(self, limits: Iterable[Limit]) -> None:
        for limit in limits:
            self.require(limit)

    def expect(self, entries: int) -> None:
        """Raises TooLargeError now, if building so many more would."""
        if self.entries + entries > self.most_entries:
            raise TooLargeError

    def _reach(self, limit: Limit) -> tuple[int, int]:
        """Gives the least and the most that the limit's sum can be."""
        if not limit.weights:
            return limit.variables.count(ONE), sum(map(self.highest.__getitem__, limit.variables))
        least = most = 0
        for variable, weight in zip(limit.variables, limit.weights, strict=True):
            ends = weight * (variable == ONE), weight * self.highest[variable]
            least, most = least + min(ends), most + max(ends)
        return least, most

    def _grow(self, entries: int) -> None:
        self.expect(entries)
        self.entries += entries

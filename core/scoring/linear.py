"""Minimising several sums of whole numbers, one after another, with OR-Tools.

It is made for programs that are nearly flows. Their linear relaxation is mostly whole already, or
becomes so with a little search, and its prices rule out most variables for the sums that follow.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from boardmix.core.scoring.matrix import (
    MOST_VARIABLES,
    TOLERANCE,
    Definition,
    Flags,
    Matrix,
    Reals,
    Relaxation,
    Sum,
    WholeNumbers,
)

_NOBODY = -1
_MORE_OWNERS = (50, 300)  # to free at random, beside those whom the relaxation left in fractions
_WIDENINGS = (1, 3, 9)  # of the reach, each tried only if the one before found nothing


@dataclass(frozen=True)
class EffortParams:
    """The work of each search for whole numbers, in the solver's own count of about a second."""

    on_proofs: float = 2.0
    on_a_crowd: float = 0.5  # a proof that takes more is seldom found with four times that
    on_ties: float = 0.2  # annealing goes on from there
    # In evening a crowd's sizes: a step of this price is two people from the relaxed size.
    reach: float = 4.5


EFFORT = EffortParams()


@dataclass
class Program(Definition):
    """A definition that is built up and minimised, sum after sum.

    `values` is the best solution so far, of the variables that there were when it was found.
    """

    owners: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)

    @property
    def is_large(self) -> bool:
        return len(self.lowest) > MOST_VARIABLES

    def variable(self, highest: int = 1, lowest: int = 0, owner: int = _NOBODY) -> int:
        """Adds a variable. Those of one `owner` are held or freed together in a search."""
        self.lowest.append(lowest)
        self.highest.append(highest)
        self.owners.append(owner)
        return len(self.lowest) - 1

    def require(self, terms: Sum, lowest: float = -math.inf, highest: float = math.inf) -> None:
        """Adds a row, which holds a sum within a range."""
        self.rows.append(terms)
        self.row_lowest.append(lowest)
        self.row_highest.append(highest)

    def value_of(self, terms: Sum) -> int:
        return sum(weight * self.values[variable] for variable, weight in terms.items())

    def in_steps(
        self, terms: Sum, most: float = math.inf, owner: int = _NOBODY
    ) -> tuple[int, list[int]]:
        """Writes a sum that is never below 0 as its least value, plus variables that are 0 or 1.

        If each costs more than the one before, they price a convex function of the sum.
        """
        ends = [
            sorted((weight * self.lowest[variable], weight * self.highest[variable]))
            for variable, weight in terms.items()
        ]
        least = int(max(0, sum(low for low, _ in ends)))
        count = int(min(most, sum(high for _, high in ends))) - least
        steps = [self.variable(owner=owner) for _ in range(count)]
        if steps:
            self.require({**terms, **dict.fromkeys(steps, -1)}, least, least)
            taken = self.value_of(terms) - least
            self.values += [int(step < taken) for step in range(count)]
        return least, steps

    def minimise(
        self, terms: Sum, work: float, reach: float = math.inf, guide: Sum | None = None
    ) -> bool:
        """Makes the sum as small as it can, and holds it there. Tells whether that is proved least.

        Each search for whole numbers gets that much `work`, so that results repeat. With a
        `reach`, it stays near the relaxed solution, and changes nothing whose step costs more.
        Among equal relaxed solutions, it starts from the one that is least in the sum `guide`.
        If there is no solution, or none is found before the watch says stop, `values` stays.
        """
        if not self.watch():
            return False
        costs = self._as_costs(terms)
        matrix = Matrix(self, work)
        relaxed = matrix.relax(costs)
        if relaxed is None:
            return False
        if guide and (guided := matrix.among_equals(relaxed).relax(self._as_costs(guide))):
            relaxed = relaxed._replace(values=guided.values)
        bound = math.ceil(costs @ relaxed.values - TOLERANCE)
        values, is_proved = self._whole(matrix, costs, relaxed, bound, reach)
        if values is None:
            return False
        self.values = values.astype(int).tolist()
        self._hold(terms, costs, relaxed, matrix)
        return is_proved

    def relaxed_bound(self, terms: Sum) -> int | None:
        """Gives what the sum cannot go below even in fractions, unless the watch says stop."""
        costs = self._as_costs(terms)
        relaxed = Matrix(self, 0).relax(costs)
        return None if relaxed is None else math.ceil(costs @ relaxed.values - TOLERANCE)

    def hold_owners(self) -> None:
        """Fixes every variable that has an owner at its present value."""
        for variable, owner in enumerate(self.owners):
            if owner != _NOBODY:
                self.lowest[variable] = self.highest[variable] = self.values[variable]

    def _as_costs(self, terms: Sum) -> Reals:
        costs = np.zeros(len(self.lowest))
        costs[list(terms)] = list(terms.values())
        return costs

    def _whole(
        self, matrix: Matrix, costs: Reals, relaxed: Relaxation, bound: int, reach: float
    ) -> WholeNumbers:
        """Searches ever further from the relaxed solution, until the bound is reached."""
        rounded = relaxed.values.round()
        is_whole = np.abs(relaxed.values - rounded) < TOLERANCE
        if is_whole.all():
            return WholeNumbers(rounded, True)
        best = np.array(self.values, float) if len(self.values) == len(costs) else None
        if reach < math.inf:
            found = _nearby(matrix, costs, relaxed, reach)
            best = _cheaper(costs, best, found)
            return WholeNumbers(best, best is not None and bool(costs @ best <= bound))
        for fixed in self._neighbourhoods(is_whole):
            if best is not None and costs @ best <= bound:
                break
            found, _ = matrix.search(costs, fixed, rounded)
            best = _cheaper(costs, best, found)
        if best is not None and costs @ best <= bound:
            return WholeNumbers(best, True)
        # A variable whose one step would cost more than there is to gain cannot help.
        room = math.inf if best is None else costs @ (best - relaxed.values) - 1
        is_hopeless = np.abs(relaxed.reduced_costs) > room + TOLERANCE
        found, is_proved = matrix.search(costs, is_hopeless, rounded)
        return WholeNumbers(_cheaper(costs, best, found), is_proved)

    def _neighbourhoods(self, is_whole: Flags) -> Iterator[Flags]:
        """Marks the variables to hold: all whole ones, then those of fewer and fewer owners."""
        owners = np.array(self.owners)
        is_owned = owners != _NOBODY
        yield is_owned & is_whole
        in_fractions = np.unique(owners[is_owned & ~is_whole])
        others = np.random.default_rng(0).permutation(np.setdiff1d(owners[is_owned], in_fractions))
        for more in _MORE_OWNERS:
            if more < len(others):
                yield np.isin(owners, others[more:])

    def _hold(self, terms: Sum, costs: Reals, relaxed: Relaxation, matrix: Matrix) -> None:
        """Rules out all that would cost more than the present values do."""
        gap = costs @ (self.values - relaxed.values) + TOLERANCE
        for variable in np.flatnonzero(np.abs(relaxed.reduced_costs) > gap).tolist():
            self.lowest[variable] = self.highest[variable] = self.values[variable]
        sums = matrix.sums(np.array(self.values, float))
        for row in np.flatnonzero(np.abs(relaxed.row_prices) > gap).tolist():
            self.row_lowest[row] = self.row_highest[row] = sums[row]
        if gap > 2 * TOLERANCE:  # or the prices have said it all
            self.require(terms, highest=float(costs @ self.values))


def _cheaper(costs: Reals, best: Reals | None, found: Reals | None) -> Reals | None:
    """Gives the cheaper of two solutions, either of which may be missing."""
    if found is not None and (best is None or costs @ found < costs @ best):
        return found
    return best


def _nearby(matrix: Matrix, costs: Reals, relaxed: Relaxation, reach: float) -> Reals | None:
    """Searches the variables whose step costs at most `reach`, and more if that finds nothing."""
    for widening in _WIDENINGS:
        is_far = (costs != 0) & (np.abs(relaxed.reduced_costs) > reach * widening)
        found, _ = matrix.search(costs, is_far, relaxed.values.round())
        if found is not None:
            return found
    return None

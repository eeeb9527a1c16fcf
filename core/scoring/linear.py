"""Minimising several sums of whole numbers, one after another, with OR-Tools.

It is made for programs that are nearly flows. Their linear relaxation is mostly whole already, or
becomes so with a little search, and its prices rule out most variables for the sums that follow.
"""

import copy
import math
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ortools.math_opt.model_pb2 import ModelProto
    from ortools.math_opt.python.mathopt import SolveParameters, SolveResult, SolverType

Sum = Mapping[int, int]  # each variable's weight
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]
Watch = Callable[[], bool]  # asked many times a second; from its first False on, it means stop

_NOBODY = -1
_TOLERANCE = 1e-5
_MORE_OWNERS = (50, 300)  # to free at random, beside those whom the relaxation left in fractions
_MOST_VARIABLES = 12_000  # with more, a search for whole numbers would only read them
_WIDENINGS = (1, 3, 9)
_POLL = 0.05  # seconds between two chances to stop


@dataclass(frozen=True)
class EffortParams:
    """The work of each search for whole numbers, in the solver's own count of about a second."""

    on_proofs: float = 2.0
    on_a_crowd: float = 0.5  # a proof that takes more is seldom found with four times that
    on_ties: float = 0.2  # annealing goes on from there
    # In evening a crowd's sizes: a step of this price is two people from the relaxed size.
    reach: float = 4.5


EFFORT = EffortParams()


def never_stop() -> bool:
    return True


def load_library() -> None:
    """Imports the solvers, which cannot be cut short."""
    import ortools.math_opt.python.mathopt  # noqa: F401


class _Relaxed(NamedTuple):
    """The best solution in fractions, and what a step from it costs in each variable and row."""

    values: Reals
    reduced_costs: Reals
    row_prices: Reals


class _Whole(NamedTuple):
    values: Reals | None
    is_proved: bool


@dataclass
class Program:
    """Variables with their ranges, and rows that each hold a sum within a range.

    `values` is the best solution so far, of the variables that there were when it was found.
    """

    watch: Watch = never_stop
    lowest: list[float] = field(default_factory=list)
    highest: list[float] = field(default_factory=list)
    rows: list[Sum] = field(default_factory=list)
    row_lowest: list[float] = field(default_factory=list)
    row_highest: list[float] = field(default_factory=list)
    owners: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)

    @property
    def is_large(self) -> bool:
        return len(self.lowest) > _MOST_VARIABLES

    def variable(self, highest: int = 1, lowest: int = 0, owner: int = _NOBODY) -> int:
        """Adds a variable. Those of one `owner` are held or freed together in a search."""
        self.lowest.append(lowest)
        self.highest.append(highest)
        self.owners.append(owner)
        return len(self.lowest) - 1

    def require(self, terms: Sum, lowest: float = -math.inf, highest: float = math.inf) -> None:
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
        matrix = _Matrix(self, work)
        relaxed = matrix.relax(costs)
        if relaxed is None:
            return False
        if guide and (guided := matrix.among_equals(relaxed).relax(self._as_costs(guide))):
            relaxed = relaxed._replace(values=guided.values)
        bound = math.ceil(costs @ relaxed.values - _TOLERANCE)
        values, is_proved = self._whole(matrix, costs, relaxed, bound, reach)
        if values is None:
            return False
        self.values = values.astype(int).tolist()
        self._hold(terms, costs, relaxed, matrix)
        return is_proved

    def relaxed_bound(self, terms: Sum) -> int | None:
        """Gives what the sum cannot go below even in fractions, unless the watch says stop."""
        costs = self._as_costs(terms)
        relaxed = _Matrix(self, 0).relax(costs)
        return None if relaxed is None else math.ceil(costs @ relaxed.values - _TOLERANCE)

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
        self, matrix: "_Matrix", costs: Reals, relaxed: _Relaxed, bound: int, reach: float
    ) -> _Whole:
        """Searches ever further from the relaxed solution, until the bound is reached."""
        rounded = relaxed.values.round()
        is_whole = np.abs(relaxed.values - rounded) < _TOLERANCE
        if is_whole.all():
            return _Whole(rounded, True)
        best = np.array(self.values, float) if len(self.values) == len(costs) else None
        if reach < math.inf:
            found = _nearby(matrix, costs, relaxed, reach)
            best = _cheaper(costs, best, found)
            return _Whole(best, best is not None and costs @ best <= bound)
        for fixed in self._neighbourhoods(is_whole):
            if best is not None and costs @ best <= bound:
                break
            found, _ = matrix.search(costs, fixed, rounded)
            best = _cheaper(costs, best, found)
        if best is not None and costs @ best <= bound:
            return _Whole(best, True)
        # A variable whose one step would cost more than there is to gain cannot help.
        room = math.inf if best is None else costs @ (best - relaxed.values) - 1
        is_hopeless = np.abs(relaxed.reduced_costs) > room + _TOLERANCE
        found, is_proved = matrix.search(costs, is_hopeless, rounded)
        return _Whole(_cheaper(costs, best, found), is_proved)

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

    def _hold(self, terms: Sum, costs: Reals, relaxed: _Relaxed, matrix: "_Matrix") -> None:
        """Rules out all that would cost more than the present values do."""
        gap = costs @ (self.values - relaxed.values) + _TOLERANCE
        for variable in np.flatnonzero(np.abs(relaxed.reduced_costs) > gap).tolist():
            self.lowest[variable] = self.highest[variable] = self.values[variable]
        sums = matrix.sums(np.array(self.values, float))
        for row in np.flatnonzero(np.abs(relaxed.row_prices) > gap).tolist():
            self.row_lowest[row] = self.row_highest[row] = sums[row]
        if gap > 2 * _TOLERANCE:  # or the prices have said it all
            self.require(terms, highest=float(costs @ self.values))


def _cheaper(costs: Reals, best: Reals | None, found: Reals | None) -> Reals | None:
    if found is not None and (best is None or costs @ found < costs @ best):
        return found
    return best


def _nearby(matrix: "_Matrix", costs: Reals, relaxed: _Relaxed, reach: float) -> Reals | None:
    """Searches the variables whose step costs at most `reach`, and more if that finds nothing."""
    for widening in _WIDENINGS:
        is_far = (costs != 0) & (np.abs(relaxed.reduced_costs) > reach * widening)
        found, _ = matrix.search(costs, is_far, relaxed.values.round())
        if found is not None:
            return found
    return None


class _Matrix:
    """A program as arrays. Only what is not yet fixed is handed to the library."""

    def __init__(self, program: Program, work: float) -> None:
        self._work, self._watch = work, program.watch
        self._lowest, self._highest = np.array([program.lowest, program.highest], float)
        self._row_ends = np.array([program.row_lowest, program.row_highest], float)
        rows = np.repeat(np.arange(len(program.rows)), [len(row) for row in program.rows])
        columns = np.array([variable for row in program.rows for variable in row], np.int64)
        weights = np.array([weight for row in program.rows for weight in row.values()], float)
        order = np.lexsort((columns, rows))
        self._rows, self._columns, self._weights = rows[order], columns[order], weights[order]

    def sums(self, values: Reals) -> Reals:
        weighted = self._weights * values[self._columns]
        return np.bincount(self._rows, weighted, self._row_ends.shape[1]).astype(float)

    def among_equals(self, best: _Relaxed) -> "_Matrix":
        """Gives a copy whose solutions in fractions all cost as little as the `best`."""
        narrowed = copy.copy(self)
        is_priced = np.abs(best.reduced_costs) > _TOLERANCE
        narrowed._lowest = np.where(is_priced, best.values.round(), self._lowest)
        narrowed._highest = np.where(is_priced, best.values.round(), self._highest)
        is_binding = np.abs(best.row_prices) > _TOLERANCE
        narrowed._row_ends = np.where(is_binding, self.sums(best.values).round(), self._row_ends)
        return narrowed

    def relax(self, costs: Reals) -> _Relaxed | None:
        from ortools.math_opt.python import mathopt

        is_free = self._lowest < self._highest
        values = np.where(is_free, 0, self._lowest)
        proto = self._proto(costs, is_free, values, is_whole=False)
        if proto is None:
            return None
        params = mathopt.SolveParameters()
        if is_free.sum() > _MOST_VARIABLES:
            # It takes half the time, if perturbed costs keep it from stalling among the ties.
            params.lp_algorithm = mathopt.LPAlgorithm.DUAL_SIMPLEX
            params.glop.perturb_costs_in_dual_simplex = True
            params.glop.use_scaling = False
        result = self._solve(proto, mathopt.SolverType.GLOP, params)
        if result is None or result.termination.reason != mathopt.TerminationReason.OPTIMAL:
            return None
        reduced_costs, row_prices = np.zeros(len(costs)), np.zeros(self._row_ends.shape[1])
        for variable, value in result.variable_values().items():
            values[variable.id] = value
        for variable, value in result.reduced_costs().items():
            reduced_costs[variable.id] = value
        for row, value in result.dual_values().items():
            row_prices[row.id] = value
        return _Relaxed(values, reduced_costs, row_prices)

    def search(self, costs: Reals, fixed: Flags, at: Reals) -> _Whole:
        """Looks for the best whole numbers with the `fixed` variables held `at` those values."""
        from ortools.math_opt.python import mathopt

        is_free = (self._lowest < self._highest) & ~fixed
        values = np.where(is_free, 0, at)
        if is_free.sum() > _MOST_VARIABLES:
            return _Whole(None, False)
        proto = self._proto(costs, is_free, values, is_whole=True)
        if proto is None:
            return _Whole(None, True)
        params = mathopt.SolveParameters(threads=1)  # several would race, and the winner would vary
        options = params.cp_sat
        options.max_deterministic_time = self._work
        options.catch_sigint_signal = False
        # The relaxation does nearly all the work here, and looking for other structure only costs.
        options.linearization_level = 2
        options.add_lp_constraints_lazily = False
        options.max_presolve_iterations = 1
        options.cp_model_probing_level = options.symmetry_level = 0
        result = self._solve(proto, mathopt.SolverType.CP_SAT, params)
        if result is None:
            return _Whole(None, False)
        proofs = mathopt.TerminationReason.OPTIMAL, mathopt.TerminationReason.INFEASIBLE
        is_proved = result.termination.reason in proofs
        if not result.has_primal_feasible_solution():
            return _Whole(None, is_proved)
        for variable, value in result.variable_values().items():
            values[variable.id] = round(value)
        return _Whole(values, is_proved)

    def _solve(
        self, proto: "ModelProto", solver: "SolverType", params: "SolveParameters"
    ) -> "SolveResult | None":
        """Runs the library in a thread, so that this one can ask the watch, and take Ctrl+C."""
        from ortools.math_opt.python import mathopt
        from ortools.util.python.solve_interrupter import SolveInterrupter

        if not self._watch():
            return None
        model, interrupter = mathopt.Model.from_model_proto(proto), SolveInterrupter()
        with ThreadPoolExecutor(1, "boardmix") as pool:
            running = pool.submit(
                mathopt.solve, model, solver, params=params, interrupter=interrupter
            )
            try:
                while wait([running], _POLL).not_done and self._watch():
                    pass
            finally:
                interrupter.interrupt()
        return running.result()

    def _proto(
        self, costs: Reals, is_free: Flags, values: Reals, is_whole: bool
    ) -> "ModelProto | None":
        """Writes out the program of the free variables. None if the others' `values` break it."""
        from ortools.math_opt.model_pb2 import ModelProto

        lowest, highest = self._row_ends - self.sums(values)
        entries = is_free[self._columns] & (self._weights != 0)
        is_open = np.bincount(self._rows[entries], minlength=len(lowest)) > 0
        if (lowest > highest).any() or (~is_open & ((lowest > 0) | (highest < 0))).any():
            return None
        proto, free = ModelProto(), np.flatnonzero(is_free)
        proto.variables.ids.extend(free.tolist())
        proto.variables.lower_bounds.extend(self._lowest[free].tolist())
        proto.variables.upper_bounds.extend(self._highest[free].tolist())
        proto.variables.integers.extend([is_whole] * len(free))
        priced = free[costs[free] != 0]
        proto.objective.linear_coefficients.ids.extend(priced.tolist())
        proto.objective.linear_coefficients.values.extend(costs[priced].tolist())
        proto.linear_constraints.ids.extend(np.flatnonzero(is_open).tolist())
        proto.linear_constraints.lower_bounds.extend(lowest[is_open].tolist())
        proto.linear_constraints.upper_bounds.extend(highest[is_open].tolist())
        proto.linear_constraint_matrix.row_ids.extend(self._rows[entries].tolist())
        proto.linear_constraint_matrix.column_ids.extend(self._columns[entries].tolist())
        proto.linear_constraint_matrix.coefficients.extend(self._weights[entries].tolist())
        return proto

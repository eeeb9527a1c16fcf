"""Handing a linear program to OR-Tools, in fractions or whole numbers, under a watch."""

import copy
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ortools.math_opt.model_pb2 import ModelProto
    from ortools.math_opt.python.mathopt import SolveParameters, SolveResult, SolverType

Sum = Mapping[int, int]  # each variable's weight
Watch = Callable[[], bool]  # asked many times a second; from its first False on, it means stop
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]

TOLERANCE = 1e-5
MOST_VARIABLES = 12_000  # with more, a search for whole numbers would only read them
_POLL = 0.05  # seconds between two chances to stop


def never_stop() -> bool:
    """Is the watch of a solve that runs to its end."""
    return True


@dataclass
class Definition:
    """Variables with their ranges, and rows that each hold a sum within a range."""

    watch: Watch = never_stop
    lowest: list[float] = field(default_factory=list)
    highest: list[float] = field(default_factory=list)
    rows: list[Sum] = field(default_factory=list)
    row_lowest: list[float] = field(default_factory=list)
    row_highest: list[float] = field(default_factory=list)


def load_library() -> None:
    """Imports the solvers, which cannot be cut short."""
    import ortools.math_opt.python.mathopt  # noqa: F401


class Relaxation(NamedTuple):
    """The best solution in fractions, and what a step from it costs in each variable and row."""

    values: Reals
    reduced_costs: Reals
    row_prices: Reals


class WholeNumbers(NamedTuple):
    """The best whole numbers found, if any, and whether it is proved that none are better."""

    values: Reals | None
    is_proved: bool


class Matrix:
    """A program as arrays. Only what is not yet fixed is handed to the library."""

    def __init__(self, program: Definition, work: float) -> None:
        self._work, self._watch = work, program.watch
        self._lowest, self._highest = np.array([program.lowest, program.highest], float)
        self._row_ends = np.array([program.row_lowest, program.row_highest], float)
        rows = np.repeat(np.arange(len(program.rows)), [len(row) for row in program.rows])
        columns = np.array([variable for row in program.rows for variable in row], np.int64)
        weights = np.array([weight for row in program.rows for weight in row.values()], float)
        order = np.lexsort((columns, rows))
        self._rows, self._columns, self._weights = rows[order], columns[order], weights[order]

    def sums(self, values: Reals) -> Reals:
        """Gives each row's sum at these values."""
        weighted = self._weights * values[self._columns]
        return np.bincount(self._rows, weighted, self._row_ends.shape[1]).astype(float)

    def among_equals(self, best: Relaxation) -> "Matrix":
        """Gives a copy whose solutions in fractions all cost as little as the `best`."""
        narrowed = copy.copy(self)
        is_priced = np.abs(best.reduced_costs) > TOLERANCE
        narrowed._lowest = np.where(is_priced, best.values.round(), self._lowest)
        narrowed._highest = np.where(is_priced, best.values.round(), self._highest)
        is_binding = np.abs(best.row_prices) > TOLERANCE
        narrowed._row_ends = np.where(is_binding, self.sums(best.values).round(), self._row_ends)
        return narrowed

    def relax(self, costs: Reals) -> Relaxation | None:
        """Finds the cheapest solution in fractions. None if there is none, or it is stopped."""
        from ortools.math_opt.python import mathopt

        is_free = self._lowest < self._highest
        values = np.where(is_free, 0, self._lowest)
        proto = self._proto(costs, is_free, values, is_whole=False)
        if proto is None:
            return None
        params = mathopt.SolveParameters()
        if is_free.sum() > MOST_VARIABLES:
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
        return Relaxation(values, reduced_costs, row_prices)

    def search(self, costs: Reals, fixed: Flags, at: Reals) -> WholeNumbers:
        """Looks for the best whole numbers with the `fixed` variables held `at` those values."""
        from ortools.math_opt.python import mathopt

        is_free = (self._lowest < self._highest) & ~fixed
        values = np.where(is_free, 0, at)
        if is_free.sum() > MOST_VARIABLES:
            return WholeNumbers(None, False)
        proto = self._proto(costs, is_free, values, is_whole=True)
        if proto is None:
            return WholeNumbers(None, True)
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
            return WholeNumbers(None, False)
        proofs = mathopt.TerminationReason.OPTIMAL, mathopt.TerminationReason.INFEASIBLE
        is_proved = result.termination.reason in proofs
        if not result.has_primal_feasible_solution():
            return WholeNumbers(None, is_proved)
        for variable, value in result.variable_values().items():
            values[variable.id] = round(value)
        return WholeNumbers(values, is_proved)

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

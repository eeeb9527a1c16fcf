"""Handing a formula to OR-Tools' CP-SAT. No other module knows the library, which loads late."""

import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from boardmix.core.search.exact.formula import ONE, Formula, Variable

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

# `finding` is lean and quick. `proving` adds linear programming, which sees what counting shows:
# that seven people do not fit six seats.
Style = Literal["finding", "proving"]


@dataclass(frozen=True)
class WorkParams:
    """What the solver's work is. It is counted in CP-SAT's deterministic seconds, so it repeats."""

    # Building and reading a formula, which CP-SAT's own count leaves out.
    a_call: float = 0.001
    an_entry: float = 1e-6
    # Of the work to decide a formula, what is spent on finding before proving has its turn.
    finding_share: float = 0.4
    # A larger formula takes seconds and hundreds of megabytes before the solver can begin.
    most_entries: int = 1_500_000
    # Seconds by the clock between two reports of progress, which are the chances to stop.
    poll: float = 0.05


WORK = WorkParams()


@dataclass(frozen=True)
class SolverResult:
    """What one call of the solver found.

    `values` has each variable's, if there is a solution. `is_proved` says that there is none, or
    with costs that none is cheaper.
    """

    values: Sequence[int] = ()
    is_proved: bool = False

    @property
    def is_impossible(self) -> bool:
        return self.is_proved and not self.values


def is_loaded() -> bool:
    """Tells whether the library, which takes most of a second to import, is in memory."""
    return "ortools.sat.python.cp_model" in sys.modules


class Solver:
    """Solves formulas out of one allowance of work.

    `watch` is told now and then what share of it is spent, and returns False to stop.
    """

    def __init__(
        self, allowance: float, watch: Callable[[float], bool] = lambda _: True, seed: int = 0
    ) -> None:
        self.allowance, self.spent = allowance, 0.0
        self._watch, self._seed, self._is_stopped = watch, seed, False

    @property
    def is_over(self) -> bool:
        self._is_stopped = self._is_stopped or not self._watch(min(1, self.spent / self.allowance))
        return self._is_stopped or self.spent >= self.allowance

    def solve(
        self,
        formula: Formula,
        work: float,
        style: Style = "finding",
        costs: Mapping[Variable, int] | None = None,
    ) -> SolverResult:
        """Looks for a solution, the cheapest if variables have costs, with at most this work."""
        if self.is_over:
            return SolverResult()
        from ortools.sat.python import cp_model

        solver = cp_model.CpSolver()
        self._configure(solver, min(work, self.allowance - self.spent), style)
        model = cp_model.CpModel()
        _fill(model, formula, costs or {})
        # In a thread, so that this one can report progress, stop it, and take Ctrl+C.
        with ThreadPoolExecutor(1, "boardmix") as pool:
            running = pool.submit(solver.solve, model)
            try:
                while wait([running], WORK.poll).not_done and not self.is_over:
                    pass
            finally:
                while not running.done():  # a stop is lost if the search has not yet begun
                    solver.stop_search()
                    wait([running], WORK.poll)
        status = running.result()
        assert status != cp_model.MODEL_INVALID, model.validate()
        self.spent += solver.deterministic_time + WORK.a_call + WORK.an_entry * formula.entries
        self._seed += 1
        is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        values = list(solver.response_proto.solution) if is_found else []
        return SolverResult(values, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE))

    def decide(
        self, formula: Formula, work: float, costs: Mapping[Variable, int] | None = None
    ) -> SolverResult:
        """Tries both styles in turn, where there may well be no solution."""
        answer = self.solve(formula, work * WORK.finding_share, "finding", costs)
        if answer.values or answer.is_proved:
            return answer
        return self.solve(formula, work * (1 - WORK.finding_share), "proving", costs)

    def _configure(self, solver: "CpSolver", work: float, style: Style) -> None:
        options = solver.parameters
        options.num_workers = 1  # several would race, and the winner would vary
        options.max_deterministic_time = work
        options.random_seed = self._seed % (1 << 31)
        options.catch_sigint_signal = False
        if style == "finding":
            options.linearization_level = 0
            options.symmetry_level = 0
            options.cp_model_probing_level = 0
            options.max_presolve_iterations = 1
        else:
            options.linearization_level = 2


def _fill(model: "CpModel", formula: Formula, costs: Mapping[Variable, int]) -> None:
    proto = model.proto
    for variable, highest in enumerate(formula.highest):
        proto.variables.add().domain.extend([int(variable == ONE), highest])
    for clause in formula.clauses:
        proto.constraints.add().bool_or.literals.extend(clause)
    for limit in formula.limits:
        constraint = proto.constraints.add()
        if limit.when != ONE:
            constraint.enforcement_literal.append(limit.when)
        linear = constraint.linear
        linear.vars.extend(limit.variables)
        linear.coeffs.extend(limit.weights or [1] * len(limit.variables))
        linear.domain.extend([end for ends in limit.ranges for end in ends])
    if formula.guesses:
        proto.solution_hint.vars.extend(list(formula.guesses))
        proto.solution_hint.values.extend(list(formula.guesses.values()))
    if costs:
        proto.objective.vars.extend(list(costs))
        proto.objective.coeffs.extend(list(costs.values()))

"""Repairing a seating with the solver: free the seats around a fault, and widen if that fails."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from boardmix.core.search.exact.formula import TooLargeError
from boardmix.core.search.exact.model import Options, every_option
from boardmix.core.search.exact.requirements import Requirement
from boardmix.core.search.exact.solver import WORK, Solver, SolverResult
from boardmix.core.search.exact.task import BrokenRequirement, Task
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class RepairParams:
    """How the neighbourhoods of this large neighbourhood search are chosen."""

    # The people freed at first. A neighbourhood that is proved too small grows, and one that is
    # too hard to decide shrinks.
    first_size: float = 16
    growth: float = 1.6
    shrinkage: float = 0.8
    # Work for one neighbourhood. Many short tries beat a long one, whose time is heavy-tailed.
    work_a_try: float = 0.25
    # The share of the allowance for the whole day at once, whose answer is final.
    share_for_all: float = 0.6
    # A fault's own people who are freed, and how much likelier than others their companions are.
    most_culprits: int = 6
    nearness: int = 3


PARAMS = RepairParams()


@dataclass(frozen=True)
class Repaired:
    """A repair's seats. `is_hopeless` says that no seating of the movable is without a fault."""

    seats: Array
    is_hopeless: bool = False


def repaired_exactly(
    task: Task,
    seats: Array,
    level: int,
    solver: Solver,
    rng: np.random.Generator,
    homes: Array | None = None,
) -> Repaired:
    """Mends the faults of one level one by one, and makes no other fault worse.

    With `homes`, each step leaves as many people as it can in those seats.
    """
    task, people = task.up_to(level), seats.shape[1]
    faults, size = task.faults(seats), PARAMS.first_size
    has_tried_all = False
    for neighbourhood in cycle((_people_around, _groups_around)):
        ours = [key for key, fault in faults.items() if fault.level == level]
        if not ours or solver.is_over:
            break
        is_all = size >= people and not has_tried_all
        if is_all:
            options = every_option(task.event, task.movable)
            work = PARAMS.share_for_all * solver.allowance
        else:
            ours = [ours[rng.integers(len(ours))]]
            free = neighbourhood(faults[ours[0]].requirement, seats, min(round(size), people), rng)
            options, work = _among_themselves(free & task.movable, seats), PARAMS.work_a_try
        excused = {key: fault for key, fault in faults.items() if key not in ours}
        answer, found = _reseated(task, seats, options, excused, solver, work, is_all, homes)
        has_tried_all |= is_all
        if found is not None:
            seats, faults = found, task.faults(found)
        elif answer.is_impossible and is_all:
            return Repaired(seats, is_hopeless=True)
        else:
            size = min(size, people) * (PARAMS.growth if answer.is_impossible else PARAMS.shrinkage)
    return Repaired(seats)


def _reseated(
    task: Task,
    seats: Array,
    options: Options,
    excused: Mapping[Hashable, BrokenRequirement],
    solver: Solver,
    work: float,
    is_all: bool,
    homes: Array | None,
) -> tuple[SolverResult, Array | None]:
    """Asks for a seating in which only the `excused` are broken, and no more than they are."""
    try:
        model = task.model(options, seats)
        for _, key, requirement in task.asked_of(model):
            for limit in requirement.limits:
                if key in excused:
                    model.formula.require(limit.loosened(excused[key].excess))
                elif task.may_change(requirement):
                    model.formula.require(limit)
    except TooLargeError:
        solver.spent += WORK.an_entry * WORK.most_entries
        return SolverResult(), None
    costs = {}
    if homes is not None:
        staying = (model.place(at, p, int(homes[at, p])) for at in options for p in options[at])
        costs = dict.fromkeys(staying, -1)
    answer = (
        solver.decide(model.formula, work, costs)
        if is_all
        else solver.solve(model.formula, work, costs=costs)
    )
    return answer, model.seating(answer.values, seats) if answer.values else None


def _culprits(broken: Requirement, seats: Array, rng: np.random.Generator) -> list[int]:
    """Picks some of the people of a broken requirement, from its group first if it has one."""
    people = rng.permutation(list(broken.people) or seats.shape[1]).tolist()
    if broken.group is not None:
        row = seats[broken.sessions[0]]
        inside = [person for person in people if row[person] == broken.group]
        outside = [person for person in people if row[person] != broken.group]
        people = [*inside[: PARAMS.most_culprits // 2], *outside]
    return list(people[: PARAMS.most_culprits])


def _people_around(broken: Requirement, seats: Array, size: int, rng: np.random.Generator) -> Array:
    """Frees so many people for the whole day: the culprits, and mostly those who sit with them."""
    culprits, rows = _culprits(broken, seats, rng), seats[list(broken.sessions)]
    meetings = (rows[:, :, None] == rows[:, None, culprits]).sum(axis=(0, 2))
    chances = 1 + PARAMS.nearness * meetings
    free = np.zeros(seats.shape, bool)
    free[:, rng.choice(len(chances), size, replace=False, p=chances / chances.sum())] = True
    free[:, culprits] = True
    return free


def _groups_around(broken: Requirement, seats: Array, size: int, rng: np.random.Generator) -> Array:
    """Frees whole groups of about so many people in each session: the culprits', then any."""
    culprits, free = _culprits(broken, seats, rng), np.zeros(seats.shape, bool)
    for at, row in enumerate(seats):
        wanted = [] if broken.group is None or at not in broken.sessions else [broken.group]
        for group in [*wanted, *row[culprits], *rng.permutation(np.unique(row))]:
            free[at] |= row == group
            if free[at].sum() >= size:
                break
    return free


def _among_themselves(free: Array, seats: Array) -> Options:
    """Offers those who are freed the places that they hold between them."""
    return {
        at: dict.fromkeys(np.flatnonzero(ours).tolist(), np.unique(row[ours]).tolist())
        for at, (ours, row) in enumerate(zip(free, seats, strict=True))
    }

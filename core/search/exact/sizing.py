"""Letting sizes give way to the musts, as little as possible."""

from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import fair_range
from boardmix.core.scoring.dealing import attendance
from boardmix.core.search.exact.formula import (
    ONE,
    Formula,
    TooLargeError,
    Variable,
    no_more_than,
)
from boardmix.core.search.exact.model import SeatModel
from boardmix.core.search.exact.musts import model_of, musts_of, sessions_with_room
from boardmix.core.search.exact.solver import WORK, Solver
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class Sizing:
    """`seats` keep every must, if any were found. `is_proved` says that no seats are more even,
    or that there are none."""

    seats: Array | None = None
    is_proved: bool = False


def seats_that_fit(
    event: Event,
    start: Array,
    solver: Solver,
    cap: int | None = None,
    held: int = 0,
    locked: Array | None = None,
) -> Sizing:
    """Seats everyone within the ceilings, with the least unevenness that the musts allow.

    The sessions that are `held` and the seats that are `locked` stay as `start` has them.
    """
    past, roomy = start[:held], sessions_with_room(event, held)
    musts = musts_of(event, cap, tuple(map(tuple, past.tolist())))
    pins = [] if locked is None else np.argwhere(locked & attendance(event)).tolist()
    pins = [(at, person) for at, person in pins if at >= held]
    try:
        model = model_of(
            event,
            musts,
            past,
            giving_way=roomy,
            named={person for _, person in pins},
            whole_day=True,
            formula=Formula(WORK.most_entries),
        )
        for at, person in pins:
            model.formula.require_any(model.place(at, person, int(start[at, person])))
        costs = {step: cost for at in roomy for step, cost in _unevenness(model, at).items()}
    except TooLargeError:
        return Sizing()
    answer = solver.solve(model.formula, solver.allowance, "proving", costs)
    return Sizing(model.seating(answer.values, start) if answer.values else None, answer.is_proved)


def _unevenness(model: SeatModel, at: int) -> dict[Variable, int]:
    """Prices each size n at (n − fewest)(n − most), as steps that each cost more than the last."""
    formula, costs = model.formula, {}
    ranges = zip(*fair_range(model.event, at), model.event.sessions[at].sizes, strict=True)
    for group, (fewest, most, ceiling) in enumerate(ranges):
        above = [formula.variable() for _ in range(ceiling - most)]
        below = [formula.variable() for _ in range(fewest)]
        size = model.size(at, group)
        formula.require(no_more_than(size, above, most))
        formula.require(no_more_than([ONE] * fewest, [*size, *below]))
        for steps in (above, below):
            costs.update({step: 2 * n + 1 + most - fewest for n, step in enumerate(steps)})
    return costs

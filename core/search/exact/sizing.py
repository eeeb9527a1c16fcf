"""Keeping the musts with the choices served best, and the sizes giving way least."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import fair_range, sessions_with_room
from boardmix.core.scoring.choices import FREE, UNCHOSEN, rankings_of
from boardmix.core.scoring.counting import attendance
from boardmix.core.search.exact.formula import (
    ONE,
    Formula,
    TooLargeError,
    Variable,
    no_more_than,
)
from boardmix.core.search.exact.model import SeatModel
from boardmix.core.search.exact.musts import model_of, musts_of
from boardmix.core.search.exact.solver import WORK, Solver
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class Sizing:
    """What `seats_that_fit` found.

    `seats` keep every must, if any were found. `is_proved` says that no seats are better, or that
    there are none.
    """

    seats: Array | None = None
    is_proved: bool = False


def seats_that_fit(
    event: Event,
    start: Array,
    solver: Solver,
    cap: int | None = None,
    held: int = 0,
    locked: Array | None = None,
    giving_way: Collection[int] | None = None,
) -> Sizing:
    """Seats everyone within the ceilings, with the best choices and the least unevenness.

    Sizes differ in the sessions that are `giving_way`: by default, all that have room.
    The sessions that are `held` and the seats that are `locked` stay as `start` has them.
    """
    past, roomy = start[:held], sessions_with_room(event, held)
    roomy = [at for at in roomy if giving_way is None or at in giving_way]
    rankings = rankings_of(event)
    choosers = {
        int(p) for ranks in rankings.ranks.values() for p in (ranks[:, 0] != FREE).nonzero()[0]
    }
    musts = musts_of(event, cap, tuple(map(tuple, past.tolist())))
    fixed = [] if locked is None else np.argwhere(locked & attendance(event)).tolist()
    pins = [(at, person) for at, person in fixed if at >= held]
    try:
        model = model_of(
            event,
            musts,
            past,
            giving_way=roomy,
            named={*choosers, *(person for _, person in pins)},
            whole_day=True,
            formula=Formula(WORK.most_entries),
        )
        for at, person in pins:
            model.formula.require_any(model.place(at, person, int(start[at, person])))
        costs = {step: cost for at in roomy for step, cost in _unevenness(model, at).items()}
        if choosers:
            costs |= _shortfall(model, sorted(choosers), above=sum(costs.values()))
    except TooLargeError:
        return Sizing()
    answer = solver.solve(model.formula, solver.allowance, "proving", costs)
    return Sizing(model.seating(answer.values, start) if answer.values else None, answer.is_proved)


def _shortfall(model: SeatModel, choosers: Sequence[int], above: int) -> dict[Variable, int]:
    """Prices `scoring.choices.Shortfall`, each figure dearer than all that follow and `above`."""
    rankings, costs = rankings_of(model.event), Counter[Variable]()
    seats = len(choosers) * len(rankings.ranks)
    a_repeat = above + 1
    a_rank = a_repeat * (seats + 1)
    an_unchosen_seat = a_rank * (seats * rankings.depth + 1)
    for person in choosers:
        by_rank: dict[int, list[Variable]] = defaultdict(list)
        for at, ranks in rankings.ranks.items():
            for group, rank in enumerate(ranks[person].tolist()):
                if rank != FREE:  # every seat is priced as a miss, and a grant refunds that
                    seat = model.place(at, person, group)
                    costs[seat] += an_unchosen_seat + (a_repeat if rank >= 0 else 0)
                    by_rank[rank].append(seat)
        by_rank.pop(UNCHOSEN, None)
        for rank, seats_of_rank in by_rank.items():
            is_granted = model.formula.variable()
            model.formula.require(no_more_than([is_granted], seats_of_rank))
            costs[is_granted] = rank * a_rank - an_unchosen_seat - a_repeat
    return costs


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

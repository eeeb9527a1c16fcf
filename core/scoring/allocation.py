"""The best that the seats can do for people's choices, and how much of that is proved.

A large day of like sessions goes to `flows`, or with type quotas to `headcounts`. Any other goes to
`seat_program`. What the search proves here is kept for the scorer, whose verdict rests on it.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.scoring.choices import Numbers, rankings_of
from boardmix.core.scoring.flows import seats_by_flow
from boardmix.core.scoring.headcounts import seats_by_headcounts
from boardmix.core.scoring.linear import EFFORT
from boardmix.core.scoring.matrix import Watch, never_stop
from boardmix.core.scoring.seat_program import SeatProgram, is_small
from boardmix.core.scoring.spreads import type_quota_by_session
from boardmix.core.scoring.unevenness import (
    sessions_with_musts,
    sizes_in,
    unevenness,
)

# With more seats and choices than this, a program with a variable for each takes seconds.
_FEWEST_IN_A_CROWD = 6_000


@dataclass(frozen=True)
class Allocation:
    """The seats of the sessions with choices, and what is proved of them.

    `floor` has bounds on the first few of `Shortfall`'s figures and then the unevenness. Each holds
    for the plans that reach those before it. `is_spread` says that the poor ranks are spread over
    people so well that annealing would gain nothing.
    """

    seats: dict[int, Numbers]
    floor: tuple[int, ...]
    is_spread: bool = False


@dataclass
class _Proofs:
    """What has been proved of one day: by a whole solve, or by one that was stopped."""

    whole: tuple[int, ...] | None = None
    stopped: tuple[int, ...] | None = None


@lru_cache(maxsize=8)  # the scorer asks what the search has just asked, and again after each swap
def _proofs_of(event: Event, fixed: Seating) -> _Proofs:
    return _Proofs()


def proved_floor(
    event: Event, past: Seating = (), watch: Watch = never_stop, is_hurried: bool = False
) -> tuple[int, ...]:
    """Gives `Allocation.floor` for the day that began with these sessions.

    It solves only what has not been solved. If it `is_hurried`, a stopped solve will do.
    """
    proofs = _proofs_of(event, past)
    if proofs.whole is not None:
        return proofs.whole
    if is_hurried and proofs.stopped is not None:
        return proofs.stopped
    if not watch():
        return note_floor(event, past, proofs.stopped or (), watch)
    if found := _by_flows_if_unruled(event, past, watch):
        return note_floor(event, past, found.floor, watch)
    model = SeatProgram(event, past, None, watch)
    model.solve()
    return note_floor(event, past, model.floor, watch)


def allocate(
    event: Event,
    fixed: Seating,
    homes: Seating | None,
    rng: np.random.Generator,
    watch: Watch = never_stop,
) -> Allocation:
    """Serves the choices as well as can be, around the `fixed` seats of the first so many sessions.

    Of the ways to do so it takes one that keeps most people in their `homes`, or without those one
    that spreads poor ranks over people. It gives no seats if it finds no way at all, or none
    before the `watch` says stop.
    """
    if not watch():
        return Allocation({}, note_floor(event, fixed, (), watch))
    if homes is None and (found := _by_flows_if_unruled(event, fixed, watch)):
        note_floor(event, fixed, found.floor, watch)
        return found
    model = SeatProgram(event, fixed, homes, watch)
    model.solve()
    note_floor(event, fixed, model.floor, watch)
    program = model.program
    # Evening a large day's sizes move by move would take longer than the program would have.
    if not program.values or (program.is_large and not watch()):
        return Allocation({}, ())
    if homes is None and program.is_large:  # annealing spreads the ranks in less time
        return Allocation(model.seating(rng), model.floor)
    is_proved = program.minimise(model.spread() if homes is None else model.moves, EFFORT.on_ties)
    return Allocation(model.seating(rng), model.floor, is_proved)


def allocate_without_musts(event: Event, watch: Watch) -> Allocation | None:
    """Serves a crowd that has musts as if it had none, in a fraction of the time of `allocate`.

    Its floor holds with the musts too. It gives None for any other event.
    """
    sessions, quotas = rankings_of(event).ranks, type_quota_by_session(event)
    has_one_quota = all(quotas[at].sets == quotas[min(sessions)].sets for at in sessions)
    if sessions_with_musts(event).isdisjoint(sessions) or not (has_one_quota and _is_crowd(event)):
        return None
    return _by_flows(event, watch)


def note_floor(
    event: Event, fixed: Seating, floor: tuple[int, ...], watch: Watch
) -> tuple[int, ...]:
    """Keeps a floor for the scorer, and gives it back."""
    proofs = _proofs_of(event, fixed)
    if watch():
        proofs.whole = floor
    else:
        proofs.stopped = floor
    return floor


def _is_crowd(event: Event) -> bool:
    """Tells whether a variable for each seat and choice would make a slow program."""
    rankings = rankings_of(event)
    seats = sum(len(event.present[at]) for at in rankings.ranks)
    return seats * (rankings.depth + 1) >= _FEWEST_IN_A_CROWD


def _by_flows_if_unruled(event: Event, fixed: Seating, watch: Watch) -> Allocation | None:
    """Serves a large event by flows, if nothing but the sizes and the types limits its choices."""
    ruled = sessions_with_musts(event).union(range(len(fixed)))
    return _by_flows(event, watch) if ruled.isdisjoint(rankings_of(event).ranks) else None


def _by_flows(event: Event, watch: Watch) -> Allocation | None:
    """Serves a large event by flows, passing over its rules. None if that cannot be done."""
    rankings, quotas = rankings_of(event), type_quota_by_session(event)
    if not watch() or any(map(event.sitting_out, rankings.ranks)):
        return None
    if any(quotas[at].sets for at in rankings.ranks):
        found = seats_by_headcounts(event, watch) if _is_crowd(event) else None
        return found and Allocation(found.seats, found.floor, is_spread=True)
    if is_small(event) or (seats := seats_by_flow(event, watch)) is None:
        return None
    rows = np.full((len(event.sessions), len(event.people)), NOWHERE)
    rows[list(seats)] = list(seats.values())
    given = sum(unevenness(event, at, sizes_in(event, at, row)) for at, row in seats.items())
    return Allocation(seats, (*rankings.shortfall(rows), given), is_spread=True)

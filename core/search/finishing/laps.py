"""Laps: where the first sessions have just enough meetings for everyone, they are solved alone.

The rest of the day repeats them, so that nobody meets twice before all have met once.
"""

from dataclasses import dataclass, replace

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import extreme_counts
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.search.annealing.chain import Solution, solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs, costs_of
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.plain import first_start, plain_start
from boardmix.core.search.starts.repair import repaired


@dataclass(frozen=True)
class LapParams:
    """How the stage divides its share."""

    # The race for the first lap, which is of use only if it is perfect.
    first_lap: float = 0.7
    # Annealing the later sessions, if mere repetition ranks below the plan that there is.
    later_laps: float = 0.3


PARAMS = LapParams()


def lap_length(costs: Costs) -> int | None:
    """Gives the number of first sessions in which everyone could meet just once, if any."""
    event = costs.event
    strangers = int(costs.kinds.pairs[costs.kinds.earlier == 0].sum())
    for at in range(0 if costs.warm else len(event.sessions) - 1):
        sizes = extreme_counts(event, at, len(event.present[at]), crowded=False)
        strangers -= sum(size * (size - 1) // 2 for size in sizes)
        if strangers <= 0:
            # Two sessions of few large groups always repeat a pair.
            return at + 1 if strangers == 0 and (at == 0 or max(sizes) <= len(sizes)) else None
    return None


def in_laps(
    encoded: Encoded, best: Solution, share: float, monitor: Monitor, rng: np.random.Generator
) -> Solution | None:
    """Gives a plan that begins with a perfect lap and ranks as well as `best`, if one is found."""
    event, settings = encoded.costs.event, encoded.costs.settings
    length = lap_length(encoded.costs)
    if not length or monitor.is_over:
        return None
    lap = _beginning(event, length)
    costs = costs_of(lap, replace(settings, goal="even"), first_start(lap, None, rng))
    race = Race(encode(costs), plain_start(costs, rng), monitor, rng)
    first = race.run(PARAMS.first_lap * share).seats
    if not _all_meet(lap, first):
        return None
    seats = repaired(event, first[np.arange(len(event.sessions)) % length], rng)
    found, enough = solution_of(encoded, seats), encoded.problem.goal + 1
    if found.rank[:enough] > best.rank[:enough]:
        later = encoded.within(np.arange(length, len(seats)))
        found = Race(later, seats, monitor, rng).refine(PARAMS.later_laps * share)
    return found if found.rank[:enough] <= best.rank[:enough] else None


def _beginning(event: Event, length: int) -> Event:
    """Gives the event cut off after so many sessions."""
    rules = []
    for rule in event.rules:
        if sessions := tuple(at for at in event.sessions_of(rule) if at < length):
            rules.append(replace(rule, sessions=sessions))
    return replace(event, sessions=event.sessions[:length], rules=tuple(rules))


def _all_meet(event: Event, seats: Array) -> bool:
    people = len(event.people)
    met = meeting_matrix([*event.history, *seats.tolist()], people)
    return bool(np.count_nonzero(met) == people * (people - 1))

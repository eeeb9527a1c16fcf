"""How a typical random draw mixes people, for comparison with a plan."""

from collections.abc import Callable

import numpy as np

from boardmix.core.drawing.dealing import random_draw
from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Measures
from boardmix.core.scoring.figures import bystanders
from boardmix.core.scoring.meetings import SeatRows, histogram_of, meeting_matrix


def histograms_with_history(plan: Plan) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Counts pairs' meetings with the earlier events': for this plan, and for a draw."""
    plan = plan.without_plenaries
    event, people = plan.event, len(plan.event.people)
    earlier = meeting_matrix(event.history, people)
    guests = sorted(frozenset(range(people)) - bystanders(event))

    def after_history(seats: SeatRows) -> tuple[int, ...]:
        counts = earlier + meeting_matrix(seats, people)
        return histogram_of(counts[np.ix_(guests, guests)] if len(guests) < people else counts)

    return after_history(plan.seats), _typical(event, after_history)


def random_histogram(event: Event) -> tuple[int, ...]:
    """Counts the pairs who meet 0, 1, 2… times in a typical random draw."""
    event = event.without_plenaries
    return _typical(event, lambda seats: histogram_of(meeting_matrix(seats, len(event.people))))


def _typical(event: Event, histogram: Callable[[SeatRows], tuple[int, ...]]) -> tuple[int, ...]:
    """Gives the histogram of a typical draw: the median, by g, of a few with a fixed seed."""
    rng, people = np.random.default_rng(0), len(event.people)
    draws = 21 if people * len(event.sessions) <= 1_000 else 1  # large draws hardly vary
    histograms = [histogram(random_draw(event, rng)) for _ in range(draws)]
    return sorted(histograms, key=lambda found: Measures.from_histogram(found, 0).g)[draws // 2]

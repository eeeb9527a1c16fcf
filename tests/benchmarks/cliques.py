"""The guard: how often the closest pairs meet, against a random draw."""

import random
from statistics import median_low

import numpy as np

from benchmarks.timing import timed
from boardmix import core
from boardmix.core.drawing.dealing import random_draw
from boardmix.core.scoring.meetings import histogram_of, meeting_matrix
from support.events import event_of

CASES = [
    (30, "3x3"),
    (100, "3x4"),
    (90, "4x3"),
    (20, "4x2"),
    (37, "7x2"),
    (108, "9x8"),
    (65, "9x7"),
]
SHAPES, DRAWS = 80, 21


def top(seats):
    """The highest count, and the pairs at it."""
    histogram = histogram_of(meeting_matrix(seats, len(seats[0])))
    return len(histogram) - 1, histogram[-1]


def by_chance(event):
    return [top(random_draw(event, np.random.default_rng(seed))) for seed in range(DRAWS)]


def table(options):
    yield ["People, day", "boardmix, worst seed", "Median random draw", "Seconds"]
    for people, shape in CASES:
        event = event_of(people, 0, shape)
        runs = [timed(core.solve, event, seed=seed) for seed in range(options.seeds)]
        tops = max(top(plan.seats) for plan, _ in runs), median_low(by_chance(event))
        cells = (f"{pairs} meet {times} times" for times, pairs in tops)
        yield [f"{people}, `{shape}`", *cells, f"{median_low(took for _, took in runs):.2f}"]

    rng, by_median, by_best = random.Random(0), 0, 0
    for _ in range(SHAPES):
        groups, sessions = rng.randint(2, 8), rng.randint(3, 10)
        people = rng.randint(max(10, 2 * groups), 150)
        event = event_of(people, rng.choice([0, people // 4]), f"{sessions}x{groups}")
        ours, draws = top(core.solve(event).seats), by_chance(event)
        by_median += ours > median_low(draws)
        by_best += ours > min(draws)
    beaten = f"{by_median} worse than the median draw, {by_best} than the best of {DRAWS}"
    yield [f"{SHAPES} random shapes, seed 0", beaten, "", ""]

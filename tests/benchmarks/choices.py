"""Choices: whether a seeded sweep reaches the exact optimum, and what they cost 2,000 people."""

import random
import tempfile
from pathlib import Path

from benchmarks.speed import HERE, by_turns, command
from benchmarks.timing import timed
from boardmix import core
from boardmix.core.scoring.giving_way import service_bounds
from support import referee
from support.choosing import best_service, choosing_event
from support.files import xlsx

EVENTS_A_SEED = 20
FIRST_SEED = 1_000  # the tests use lower ones


def optima(options):
    """Events of 6 to 300 people in 1 to 4 sessions, against a model that shares no code."""
    yield ["Events", "At the optimum", "Said to be proved", "Slowest, at quick effort"]
    seeds = range(FIRST_SEED, FIRST_SEED + EVENTS_A_SEED * options.seeds)
    optimal = proved = slowest = 0
    for event in map(choosing_event, seeds):
        plan, seconds = timed(core.solve, event, effort="quick")
        reached = (*referee.shortfall(event, plan.seats), referee.unevenness(event, plan.seats))
        optimal += reached == best_service(event) and not core.score(plan).violations
        proved += service_bounds(plan).serves_best
        slowest = max(slowest, seconds)
    yield [str(len(seeds)), str(optimal), str(proved), f"{slowest:.1f} s"]


def conference(path, seats, types=("",)):
    """2,000 people with three choices among 40 workshops, the most popular six times the least."""
    rng, workshops = random.Random(0), [f"Workshop {n + 1}" for n in range(40)]
    appeal = {name: 1 + 5 * rng.random() ** 2 for name in workshops}
    roster = [("Name", "Type", "Choice 1", "Choice 2", "Choice 3")]
    for person in range(2000):
        chosen = sorted(workshops, key=lambda name: rng.expovariate(appeal[name]))[:3]
        roster.append((f"Person {person}", rng.choice(types), *chosen))
    day = [(f"Slot {n + 1}", 40, seats, "; ".join(workshops)) for n in range(3)]
    return xlsx(path, Roster=roster, Sessions=[("Session", "Groups", "Size", "Topics"), *day])


def speed(options):
    yield ["2,000 people, 40 workshops, 3 sessions", "With choices", "Without", "Ratio"]
    choices = [f"--choices=Choice {rank}" for rank in (1, 2, 3)]
    with tempfile.TemporaryDirectory() as folder:
        for name, seats, types in (
            ("Rooms of 50, all full", 50, ("",)),
            ("Rooms of 60", 60, ("",)),
            ("Rooms of 60, a quarter employees", 60, ("employee", *["outside"] * 3)),
            ("Rooms of 70, three types", 70, ("guest", *["employee"] * 4, *["outside"] * 9)),
        ):
            roster = conference(Path(folder, "conference.xlsx"), seats, types)
            line = ["solve", roster, "-o", Path(folder, "out.xlsx")]
            lines = [*line, *choices], line
            runs = (lambda _, line=line: command(HERE, *line) for line in lines)
            yield [name, *by_turns(range(min(3, options.seeds)), *runs)]

"""Tight rules: planted events beside CP-SAT alone, and the conflicts of impossible ones."""

import sys
from collections import Counter
from statistics import median

from benchmarks.timing import timed
from boardmix import core
from support import referee
from support.files import SAMPLES
from support.planting import overcrowded, planted, tangled

CASES = [(24, 0.9), (40, 0.9), (60, 0.9), (80, 0.8), (100, 0.8), (160, 0.7)]  # people, and share
PEER_SECONDS = 15
TANGLED, OVERCROWDED = 150, 8


def plain_seconds():
    return timed(core.solve, core.read(SAMPLES / "roster.xlsx"))[1]


def solved_alone(event):
    """The seconds in which CP-SAT, with all its workers, finds any seats that keep the rules."""
    from benchmarks.cpsat_events import EventModel

    seats, seconds = timed(lambda: EventModel(event).solve(PEER_SECONDS, 0))
    if not seats:
        return "none", f"{seconds:.1f}"
    return f"{core.score(core.Plan(event, tuple(map(tuple, seats)))).f:g}", f"{seconds:.1f}"


def kept(options):
    yield [
        *("People, day", "Rules", "Mended", "Broken", "f", "Seconds", "Times the plain board"),
        *("CP-SAT alone: f", "Seconds"),
    ]
    plain = plain_seconds()
    for seed, (people, share) in enumerate(CASES):
        event, _ = planted(seed, (people, people), share)
        reports = []
        plan, seconds = timed(core.solve, event, progress=reports.append)
        yield [
            f"{people}, `{len(event.sessions)}x{event.sessions[0].groups}`",
            str(len(event.rules)),
            "yes" if any(report.stage == "mending" for report in reports) else "no",
            str(sum(not referee.keeps_rule(event, rule, plan.seats) for rule in event.rules)),
            f"{core.score(plan).f:g}",
            f"{seconds:.1f}",
            f"{seconds / plain:.1f}",
            *solved_alone(event),
        ]


def explained(options):
    yield [
        *("Events", "Kept", "Refused at once", "Conflict proved", "Broken, with no proof"),
        *("Seconds with a conflict: median, most", "Most, in times the plain board"),
    ]
    plain = plain_seconds()
    for make, count in ((tangled, TANGLED), (overcrowded, OVERCROWDED)):
        ends, times = Counter(), []
        for seed in range(count):
            try:
                plan, seconds = timed(core.solve, make(seed))
            except core.ConflictError:
                ends["refused"] += 1
                continue
            end = plan.explanation.finding if plan.explanation else "kept"
            ends[end] += 1
            times += [seconds] if end == "impossible" else []
            if end in ("possible", "unknown"):
                print(f"{make.__name__}({seed}) is broken: {end}", file=sys.stderr)
        counts = ends["kept"], ends["refused"], ends["impossible"]
        yield [
            f"{count} {make.__name__}",
            *map(str, (*counts, count - sum(counts))),
            f"{median(times):.1f}, {max(times):.1f}",
            f"{max(times) / plain:.1f}",
        ]

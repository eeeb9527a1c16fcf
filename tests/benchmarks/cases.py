"""Plan quality on a table of events, over several seeds."""

from dataclasses import dataclass, field
from statistics import median

from benchmarks.timing import median_and_worst, timed
from boardmix import core
from support.events import event_of

MEASURES = {
    "f": lambda score: score.f,
    "g": lambda score: score.g,
    "pairs never met": lambda score: score.histogram[0],
    "repeats": lambda score: sum(max(0, q - 1) * pairs for q, pairs in enumerate(score.histogram)),
}


@dataclass
class Case:
    name: str
    event: core.Event
    measure: str
    settings: dict = field(default_factory=dict)
    has_deep_run: bool = False


def cases(assembly):
    day = "3x6,4x4"
    board = event_of(37, 9, day)
    yield Case(f"Board of 37, 9 employees, `{day}`", board, "f", {}, True)
    yield Case("the same, `even`", board, "g", {"goal": "even"}, True)
    everyone = {"goal": "meet-everyone"}
    yield Case("the same, `meet-everyone`", board, "pairs never met", everyone, True)
    yield Case("the same, `--max-meetings 3`", board, "f", {"max_meetings": 3}, True)
    yield Case(f"MCM 1997: 29, 9 employees, `{day}`", event_of(29, 9, day), "f", {}, True)
    yield Case("the same, 6 morning hosts", event_of(29, 9, day, hosts="ABCDEF"), "f")
    yield Case("60 people, `6x6`", event_of(60, 0, "6x6"), "f")
    perfect = [(15, "7x5"), (32, "9x8"), (32, "10x8"), (40, "11x10"), (64, "6x8"), (88, "6x11")]
    for people, shape in (*perfect, (120, "8x12"), (1000, "8x100"), (5000, "8x500")):
        event = event_of(people, 0, shape)
        yield Case(f"{people:,} people, `{shape}`", event, "repeats", {}, shape == "10x8")
    if assembly:
        columns = ["gender", "age", "education", "ethnicity", "region"]
        event = core.read(assembly, sessions="6x14", balance=columns)
        yield Case("Assembly of 110, 5 columns balanced, `6x14`", event, "repeats", {}, True)


def table(options):
    yield ["Event", "Measure", "Normal", "Seconds", "Deep", "Seconds", "Highest count", "Faults"]
    for case in cases(options.assembly):
        cells, scores = [case.name, case.measure], []
        for effort in ("normal", "deep"):
            if effort == "deep" and not (options.deep and case.has_deep_run):
                cells += ["", ""]
                continue
            runs = [
                timed(core.solve, case.event, seed=seed, effort=effort, **case.settings)
                for seed in range(options.seeds)
            ]
            found = [core.score(plan) for plan, _ in runs]
            proof = " (optimal)" if all(score.optimal for score in found) else ""
            cells.append(median_and_worst(list(map(MEASURES[case.measure], found))) + proof)
            cells.append(f"{median(seconds for _, seconds in runs):.2f}")
            scores += found
        highest = max(len(score.histogram) - 1 for score in scores)
        faults = sum(len(score.violations) + score.off_quota for score in scores)
        yield [*cells, str(highest), str(faults)]

"""Whole commands, cores and rules. Needs Linux, for its processor affinity and memory figures."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import median
from threading import Event as Signal

from benchmarks.timing import timed
from boardmix import core
from support.files import SAMPLES, csv

PROGRAM = Path(sys.executable).with_name("boardmix")


def command(*arguments, **environment):
    """Seconds and peak megabytes. GNU time starts it, as a fork of ours would count our memory."""
    finished = subprocess.run(
        ["time", "--format", "%e %M", PROGRAM, *arguments],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    seconds, kilobytes = finished.stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def usual(runs):
    seconds, megabytes = zip(*runs, strict=True)
    return f"{median(seconds):.2f} s, {max(megabytes):.0f} MB"


def on_cores(count, event, seed):
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        return timed(core.solve, event, seed=seed)[1]
    finally:
        os.sched_setaffinity(0, allowed)


def seconds_to_stop(event, seed):
    stop, asked = Signal(), []

    def watch(progress):
        if progress.fraction > 0.3 and not asked:
            asked.append(time.perf_counter())
            stop.set()

    core.solve(event, seed=seed, progress=watch, stop=stop)
    return time.perf_counter() - asked[0]


def table(options):
    seeds, sample = range(options.seeds), SAMPLES / "roster.xlsx"
    yield ["What", "Measured"]
    with tempfile.TemporaryDirectory() as folder:
        solve = ["solve", "-o", Path(folder, "out.xlsx")]
        yield ["`boardmix --help`", usual(command("--help") for _ in seeds)]
        first = command(*solve, sample, NUMBA_CACHE_DIR=folder)
        yield ["`boardmix solve`, the board, first run with compiling", usual([first])]
        yield ["`boardmix solve`, the board", usual(command(*solve, sample) for _ in seeds)]
        for people, shape in ((1000, "8x100"), (5000, "8x500")):
            rows = [(f"Person {at}", "outside" if at % 4 else "employee") for at in range(people)]
            roster = csv(Path(folder, "large.csv"), [("Name", "Type"), *rows])
            runs = (command(*solve, roster, "--sessions", shape) for _ in seeds)
            yield [
                f"`boardmix solve`, {people:,} people, a quarter employees, `{shape}`",
                usual(runs),
            ]

    board, ruled = core.read(sample), core.read(SAMPLES / "every-rule.xlsx")
    for effort in ("quick", "normal"):
        seconds = median(timed(core.solve, board, seed=seed, effort=effort)[1] for seed in seeds)
        yield [f"The search alone, the board, {effort} effort", f"{seconds:.2f} s"]
    gain = median(on_cores(1, board, seed) / on_cores(2, board, seed) for seed in seeds)
    yield ["Two cores against one", f"{gain:.2f} times as fast"]
    plain = replace(ruled, rules=(), sessions=board.sessions)
    cost = median(on_cores(2, ruled, seed) / on_cores(2, plain, seed) for seed in seeds)
    yield ["Hosts and every rule, against none", f"{cost:.2f} times as long"]
    worst = max(seconds_to_stop(board, seed) for seed in seeds)
    yield ["From a request to stop to the plan, at worst", f"{1000 * worst:.0f} ms"]

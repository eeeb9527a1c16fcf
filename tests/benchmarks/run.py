"""The benchmark. Prints Markdown tables."""

import argparse
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks import cases, choices, cliques, contest, keys, samples, speed, tight
from boardmix import core
from support.files import SAMPLES

PARTS = {
    "peers": contest.table,
    "samples": samples.table,
    "cases": cases.table,
    "cliques": cliques.table,
    "speed": speed.installs,
    "features": speed.features,
    "choices": choices.optima,
    "choices-speed": choices.speed,
    "planted": tight.kept,
    "conflicts": tight.explained,
    "keys": keys.table,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="repeatable")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--deep", action="store_true", help="run the cases at deep effort too")
    parser.add_argument("--assembly", type=Path, help="GroupSelect's philipps_example_data.csv")
    parser.add_argument("--against", type=Path, help="the bin folder of another install")
    options = parser.parse_args()

    libraries = ", ".join(f"{name} {version(name)}" for name in ("boardmix", "numba", "numpy"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(libraries)
    # So that no figure includes compiling.
    for sample in SAMPLES.glob("*.xlsx"):
        core.solve(core.read(sample), effort="quick")
    for name in options.only or PARTS:
        print()
        for number, cells in enumerate(PARTS[name](options)):
            print(f"| {' | '.join(cells)} |", flush=True)
            if number == 0:
                print("|---" * len(cells) + "|")


if __name__ == "__main__":
    main()

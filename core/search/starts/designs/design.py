"""What every construction gives: a promise of rounds, and a way to build them."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.units import Unit


class BuildStep(NamedTuple):
    """A slice of work, in the annealer's units, and any schedule that it found.

    A schedule gives groups by [round, person]. Its first `rounds` rounds have even groups and no
    repeats. Any after them are only a good start.
    """

    work: int
    schedule: Array | None = None
    rounds: int = 0


Builder = Callable[[np.random.Generator], Iterator[BuildStep]]


@dataclass(frozen=True, eq=False)
class Design:
    """A construction for one shape, with the number of rounds that it promises.

    `build` yields ever longer schedules, and ends with one of at least `rounds` rounds. If it has
    `kernels` it is a search, which may also give up, or never end.

    For the first `row_rounds` rounds, people stand in rows as long as the number of groups, and a
    group takes one from each row.
    """

    name: str
    rounds: int
    build: Builder
    kernels: tuple[Unit[...], ...] = ()
    row_rounds: int = 0
    is_gradual: bool = False  # it yields shorter schedules on the way


def completed(schedule: Array, work: int = 0) -> BuildStep:
    """Makes the step that delivers a schedule without repeats in any round."""
    return BuildStep(work, schedule, len(schedule))


def at_once(make: Callable[..., Array], *arguments: object) -> Builder:
    """Makes the builder of a formula, which cannot fail."""
    return lambda rng: iter([completed(make(*arguments))])


def followed_by(first: Builder, then: Callable[[Array], Array], lost: int = 0) -> Builder:
    """Makes a builder that passes each schedule of `first` through `then`.

    The last `lost` of the rounds that `then` returns may have faults.
    """

    def build(rng: np.random.Generator) -> Iterator[BuildStep]:
        for step in first(rng):
            if step.schedule is None:
                yield step
            else:
                schedule = then(step.schedule)
                yield BuildStep(step.work, schedule, len(schedule) - lost)

    return build


def finished(design: Design, rng: np.random.Generator) -> Generator[BuildStep, None, Array | None]:
    """Builds a part of a larger design, yielding only its work. Returns None if it gives up."""
    for step in design.build(rng):
        yield BuildStep(step.work)
        if step.schedule is not None and step.rounds >= design.rounds:
            return step.schedule[: design.rounds]
    return None


def kernels_of(*designs: Design) -> tuple[Unit[...], ...]:
    """Lists the compiled units that these designs need, each once."""
    return tuple(dict.fromkeys(unit for design in designs for unit in design.kernels))


def by_turns(searches: list[Iterator[BuildStep]]) -> Iterator[BuildStep]:
    """Interleaves searches so that each has equal work, for as long as it lasts."""
    spent = dict.fromkeys(searches, 0)
    while spent:
        search = min(spent, key=spent.__getitem__)
        if (step := next(search, None)) is None:
            del spent[search]
        else:
            spent[search] += step.work
            yield step


def schedule_of(rounds: Array) -> Array:
    """Converts members by [round, group, place] to groups by [round, person]."""
    places = np.argsort(rounds.reshape(len(rounds), -1), axis=1, kind="stable")
    return np.asarray(places // rounds.shape[2])


def renumbered(labels: Array) -> Array:
    """Numbers each round's groups from 0."""
    return np.array([np.unique(row, return_inverse=True)[1] for row in labels])

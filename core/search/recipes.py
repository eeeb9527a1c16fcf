"""The ways to spend a run's work. A recipe takes the work and a random generator, and anneals."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from boardmix.core.scoring.dealing import random_draw
from boardmix.core.search.cooling import COLD, WARM, cool
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import Array
from boardmix.core.search.starts.cycles import Cycle, cycles_for, develop
from boardmix.core.search.starts.planes import Plane, lay_out, planes_for
from boardmix.core.search.starts.repair import repaired
from boardmix.core.search.starts.tours import toured
from boardmix.core.search.walker import Step, Walker

Recipe = Callable[[int, np.random.Generator], Iterator[Step]]

_WORK_A_HUNT = 20_000_000


def plain_start(encoded: Encoded, rng: np.random.Generator) -> Array:
    if encoded.anchor:
        return repaired(encoded, encoded.anchor.seats, rng)
    if encoded.problem.touring:
        return repaired(encoded, toured(encoded.event, rng), rng)
    return random_draw(encoded.event, rng)


@dataclass(eq=False)
class Recipes:
    encoded: Encoded
    hot: float
    _close: set[Cycle] = field(default_factory=set)

    def plain(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        yield from cool(Walker(self.encoded, plain_start(self.encoded, rng), rng), self.hot, work)

    def reheat(
        self, seats: Array, start: float, work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        yield from cool(Walker(self.encoded, seats, rng), self.hot, work, start)

    def structured(self) -> list[Recipe]:
        """Planes and cycles by turns, the most promising of each first."""
        if self.encoded.anchor:
            return []
        planes = [partial(self._plane, plane) for plane in planes_for(self.encoded.event)]
        cycles = [partial(self._cycle, cycle) for cycle in cycles_for(self.encoded.event)]
        return [
            recipe
            for _, recipe in sorted([*enumerate(planes), *enumerate(cycles)], key=lambda r: r[0])
        ]

    def _plane(self, plane: Plane, work: int, rng: np.random.Generator) -> Iterator[Step]:
        yield from self._settle(lay_out(self.encoded.event, plane, rng), plane.sessions, work, rng)

    def near_misses(self) -> list[Recipe]:
        """Hunts for a perfect schedule, under the rotations that came close to one."""
        cycles = [cycle for cycle in cycles_for(self.encoded.event) if cycle in self._close]
        return [partial(self._hunt, cycle) for cycle in cycles]

    def _cycle(self, cycle: Cycle, work: int, rng: np.random.Generator) -> Iterator[Step]:
        alone = len(cycle.sessions) == len(self.encoded.event.sessions)
        share = int(work * (0.8 if alone and not self.encoded.problem.distinct else 0.3))
        seats, is_close = yield from develop(self.encoded, cycle, self.hot, share, rng)
        if alone and is_close:
            self._close.add(cycle)
        yield from self._settle(seats, cycle.sessions, work - share, rng)

    def _hunt(self, cycle: Cycle, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Perfect bases are found by luck, so many short tries beat one long one."""
        tries = work // _WORK_A_HUNT + 1
        for _ in range(tries):
            seats, _ = yield from develop(self.encoded, cycle, self.hot, work // tries, rng)
            yield from self._settle(seats, cycle.sessions, work // tries // 20, rng)

    def _settle(
        self, seats: Array, patterned: tuple[int, ...], work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        """Fit people to the pattern, anneal the sessions outside it, then everything, gently."""
        encoded, problem = self.encoded, self.encoded.problem
        walker = Walker(encoded, repaired(encoded, seats, rng), rng)
        if problem.distinct:
            yield from cool(walker, self.hot, work // 4, recast=True)
            work -= work // 4
        outside = np.setdiff1d(problem.open_sessions, patterned)
        if len(outside):
            only_outside = problem._replace(open_sessions=outside, distinct=False)
            walker.encoded = replace(encoded, problem=only_outside)
            yield from cool(walker, self.hot, work // 3)
            walker.encoded, work = encoded, work - work // 3
        yield from cool(walker, self.hot, work, rng.uniform(COLD, WARM))

"""The runs that a race chooses among: each makes one kind of start, and anneals from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import zip_longest

import numpy as np

from boardmix.core.search.annealing.bases import develop
from boardmix.core.search.annealing.chain import MarkovChain, Step
from boardmix.core.search.annealing.schedule import COLD, WARM, cool
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.kernel.anneal import units_for
from boardmix.core.search.kernel.orbits import anneal_bases
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.units import Unit
from boardmix.core.search.starts.base_sessions import BaseSessionScheme, base_session_schemes
from boardmix.core.search.starts.designs.design import Design
from boardmix.core.search.starts.designs.fitting import EventDesigns, designs_for_event
from boardmix.core.search.starts.designs.planes import Plane, lay_out, planes_for
from boardmix.core.search.starts.plain import plain_start
from boardmix.core.search.starts.repair import repaired
from boardmix.core.search.starts.symmetric_days import (
    WholeDayScheme,
    symmetric_day,
    whole_day_schemes,
)

# Takes an amount of work and a random generator, and yields a step for each slice of that work.
# A race may call it several times, and on any thread.
Run = Callable[[int, np.random.Generator], Iterator[Step]]


@dataclass(frozen=True)
class RunParams:
    """How a run divides its own work. Temperatures are shares of the hot one."""

    # The most work a seat for one try. Beyond it, another try beats a longer one.
    work_a_seat_of_plane: int = 3_000_000
    work_a_seat_of_symmetric_day: int = 1_000_000
    # A move under a symmetry is several swaps, so it starts a little hotter than a plain run.
    symmetric_warmth: float = 1.1
    symmetric_share: float = 0.85
    # The symmetry is then dropped, so nearly cold that only its flaws are annealed away.
    released_warmth: float = 1.1 * COLD
    released_share: float = 0.15
    # The share for annealing base sessions: most if they decide the whole plan, and less if other
    # sessions or differences between people are left to be seen to.
    bases_share_alone: float = 0.8
    bases_share: float = 0.3
    # Perfect base sessions are found by luck, so a near miss gets many tries of this much work.
    # Each is followed by one part in so many more for the day that they develop into.
    work_a_retry: int = 20_000_000
    retry_day_one_in: int = 20
    # A pattern first gets one part in so many of the work for casting people in its roles, and
    # one in so many of the rest for the sessions outside it, which begin as a random draw.
    casting_one_in: int = 4
    outside_one_in: int = 3


PARAMS = RunParams()


@dataclass(eq=False)
class Runs:
    """The runs for one encoded problem. A replan has no structured ones: it keeps its old seats."""

    encoded: Encoded
    hot: float = 0.0  # the calibrated temperature, which the race sets before any run
    _near_misses: set[BaseSessionScheme] = field(default_factory=set)

    @property
    def units(self) -> list[Unit[...]]:
        """The compiled kernels that the runs can call, which are to be loaded first."""
        units = list(units_for(self.encoded.problem))
        if self._base_schemes:
            units.append(anneal_bases)
        return units

    def plain(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Anneals a new plain start from the hot temperature."""
        yield from self.reheat(plain_start(self.encoded.costs, rng, afresh=True), 1, work, rng)

    def reheat(
        self, seats: Array, warmth: float, work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        """Anneals these seats, from a share `warmth` of the hot temperature."""
        yield from cool(MarkovChain(self.encoded, seats, rng), self.hot, work, warmth)

    def structured(self) -> list[Run]:
        """Lists the structured starts for the heats, which may afford only the first few.

        So the kinds take turns, and each kind lists its most promising start first.
        """
        if self.encoded.costs.warm:
            return []
        event = self.encoded.costs.event
        kinds: list[list[Run]] = [
            self.symmetric_days,
            [partial(self._from_plane, plane) for plane in planes_for(event)],
            [partial(self._from_base_sessions, scheme) for scheme in self._base_schemes],
        ]
        return [run for turn in zip_longest(*kinds) for run in turn if run]

    @cached_property
    def symmetric_days(self) -> list[Run]:
        """The runs that keep the whole day symmetric."""
        costs = self.encoded.costs
        schemes = [] if costs.warm else whole_day_schemes(costs.event)
        return [partial(self._from_symmetric_day, scheme) for scheme in schemes]

    @cached_property
    def designs(self) -> EventDesigns:
        """The designs that suit the event."""
        costs = self.encoded.costs
        return designs_for_event(costs.event, is_afresh=not costs.warm)

    def from_formulas(self) -> list[Run]:
        """Lists a run for each design that a formula gives."""
        return [partial(self._from_formula, design) for design in self.designs.formulas]

    def from_schedule(self, schedule: Array, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Seats the people by a design's schedule, and anneals that."""
        seats, sessions = self.designs.seating(schedule, rng)
        yield from self._anneal_pattern(seats, sessions, work, rng)

    def from_near_misses(self) -> list[Run]:
        """Lists runs that retry the schemes whose base sessions came out nearly perfect."""
        schemes = (scheme for scheme in self._base_schemes if scheme in self._near_misses)
        return [partial(self._retry_base_sessions, scheme) for scheme in schemes]

    @cached_property
    def _base_schemes(self) -> list[BaseSessionScheme]:
        costs = self.encoded.costs
        return [] if costs.warm else base_session_schemes(costs.event)

    def _from_formula(self, design: Design, work: int, rng: np.random.Generator) -> Iterator[Step]:
        *_, built = design.build(rng)
        assert built.schedule is not None
        yield from self.from_schedule(built.schedule, work, rng)

    def _from_plane(self, plane: Plane, work: int, rng: np.random.Generator) -> Iterator[Step]:
        costs = self.encoded.costs
        tries = work // (PARAMS.work_a_seat_of_plane * costs.present.size) + 1
        for _ in range(tries):
            seats = lay_out(costs.event, plane, rng)
            yield from self._anneal_pattern(seats, plane.sessions, work // tries, rng)

    def _from_symmetric_day(
        self, scheme: WholeDayScheme, work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        """Anneals a day under its symmetry, and then briefly without."""
        encoded = self.encoded
        tries = work // (PARAMS.work_a_seat_of_symmetric_day * encoded.costs.present.size) + 1
        symmetric_work = int(PARAMS.symmetric_share * work / tries)
        released_work = int(PARAMS.released_share * work / tries)
        for _ in range(tries):
            seats, symmetry = symmetric_day(encoded.costs.event, scheme, rng)
            chain = MarkovChain(encoded.under(symmetry), seats, rng)
            yield from cool(chain, PARAMS.symmetric_warmth * self.hot, symmetric_work)
            yield from self.reheat(chain.best.seats, PARAMS.released_warmth, released_work, rng)

    def _from_base_sessions(
        self, scheme: BaseSessionScheme, work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        """Anneals base sessions and then the day that they develop into, and notes a near miss."""
        encoded, problem = self.encoded, self.encoded.problem
        is_whole_day = len(scheme.sessions) == len(problem.groups)
        decides_all = is_whole_day and not problem.compound_share
        bases_work = int(work * (PARAMS.bases_share_alone if decides_all else PARAMS.bases_share))
        seats, is_near_miss = yield from develop(encoded.costs, scheme, self.hot, bases_work, rng)
        # A pattern can be recast to fit a few rules, but hardly to fit everyone's columns.
        has_columns = "balance" in encoded.tiers or "average" in encoded.tiers
        if is_whole_day and is_near_miss and not has_columns:
            self._near_misses.add(scheme)
        yield from self._anneal_pattern(seats, scheme.sessions, work - bases_work, rng)

    def _retry_base_sessions(
        self, scheme: BaseSessionScheme, work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        tries = work // PARAMS.work_a_retry + 1
        bases_work = work // tries
        day_work = bases_work // PARAMS.retry_day_one_in
        for _ in range(tries):
            seats, _ = yield from develop(self.encoded.costs, scheme, self.hot, bases_work, rng)
            yield from self._anneal_pattern(seats, scheme.sessions, day_work, rng)

    def _anneal_pattern(
        self, seats: Array, patterned: tuple[int, ...], work: int, rng: np.random.Generator
    ) -> Iterator[Step]:
        """Fits a pattern to the event, and anneals it so gently that the pattern survives.

        The seats are repaired to the sizes and the attendance. People then trade whole days until
        their roles suit the rules, the sessions that are not `patterned` are annealed alone, and
        at last the whole day is.
        """
        encoded, problem = self.encoded, self.encoded.problem
        chain = MarkovChain(encoded, repaired(encoded.costs.event, seats, rng), rng)
        if problem.compound_share:
            casting_work = work // PARAMS.casting_one_in
            yield from cool(chain, self.hot, casting_work, recast=True)
            work -= casting_work
        outside = np.setdiff1d(problem.open_sessions, patterned)
        if len(outside):
            outside_work = work // PARAMS.outside_one_in
            chain.encoded = encoded.within(outside)
            yield from cool(chain, self.hot, outside_work)
            chain.encoded = encoded
            work -= outside_work
        yield from cool(chain, self.hot, work, rng.uniform(COLD, WARM))

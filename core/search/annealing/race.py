"""The race: many starts get a short run of annealing, and the best of them get longer ones.

It is a form of successive halving. A *round* divides a share of the budget equally among some
*runs*, which four chains take in turn. `Race.run` lists the rounds, and `runs.py` the runs.

A *plain* run anneals a random draw, and a *structured* one a pattern such as an affine plane. A
solution is *perfect* if it is at its bound, which ends the race. A *crowd* is an event too large
for the kernel to tabulate, or *scan*, all swaps.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice

import numpy as np

from boardmix.core.search.annealing.chain import MarkovChain, Solution, Step
from boardmix.core.search.annealing.design_search import search_designs
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.parallel import interleave
from boardmix.core.search.annealing.runs import Run, Runs
from boardmix.core.search.annealing.schedule import COLD, WARM, calibrate, cool
from boardmix.core.search.encoding.problem import Encoded
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import kernels_of


@dataclass(frozen=True)
class RaceParams:
    """How a race divides its budget. A round's share is of the work that the race was given.

    The rounds that every race has, from the first cooling to the reheats, add up to about 1.
    Calibration mostly ends long before its share does, and the rounds for designs come on top.
    """

    # Chains that run side by side. It is not the number of cores, or plans would depend on that.
    chains: int = 4
    # The most that the first quench of the calibration may take.
    calibration: float = 0.2
    # Cooling the pilot, in so many slices. It is tiny, as its purpose is to show a plan at once.
    first_cooling: float = 0.0025
    first_cooling_slices: int = 16
    # Very short runs of plain annealing, which are enough to bring an easy event to its bound.
    sprint: float = 0.005
    # Designs that a formula gives. One that fits is perfect as it is, so it needs little work.
    formulas: float = 0.002
    # The heats, in which each start has one run.
    heats: float = 0.145
    # The number of starts is what this share affords at so much work a seat, since a shorter run
    # says nothing about its start. It is at least one for each chain, and at most `most_starts`.
    share_for_counting_starts: float = 0.15
    least_work_a_seat: int = 10_000
    most_starts: int = 16
    # Searching for a design. Work can be added to a budget but time cannot, so by the clock it
    # gets far less.
    design_search: float = 1.2
    timed_design_search: float = 0.3
    # Annealing from the designs. They have their own round, so as to take none from other starts.
    designs: float = 0.1
    # Retrying base sessions that were nearly perfect. It is paid for by scaling the later rounds.
    near_misses: float = 0.425
    scale_after_near_misses: float = 0.5
    # The semifinal, in which each of the best starts has so many runs, as one may be mere luck.
    semifinal: float = 0.25
    semifinal_runs_a_start: int = 2
    # The final, with one long run for each chain.
    final: float = 0.45
    # Reheats of the best plan, and the share of each. The second starts from the first's gains.
    reheats: int = 2
    reheat: float = 0.075
    # The chains reheat to different temperatures, from this share of the hot one upwards.
    mildest_reheat: float = 0.8 * WARM
    # The least work of a run, so that each gives a result however small the budget is.
    least_work_a_run: int = 1_000
    # With less work a seat, a crowd with choices does better by one cold chain than by a race.
    least_work_a_seat_to_race: int = 1_000_000
    # That chain's share, which is small as it runs on one core, and its temperature in steps of
    # the objective.
    descent: float = 0.5
    descent_temperature: float = 0.2


PARAMS = RaceParams()


class Race:
    """One race for one encoded problem. `best` is the best solution so far, at first the start.

    Once `is_over`, every round that is left does nothing.
    """

    def __init__(
        self, encoded: Encoded, start: Array, monitor: Monitor, rng: np.random.Generator
    ) -> None:
        self.encoded, self._monitor, self._budget, self._rng = encoded, monitor, monitor.budget, rng
        self._runs = Runs(encoded)
        monitor.load(self._runs.units)
        # The pilot is the chain on which the temperature is calibrated.
        self._pilot: MarkovChain | None = MarkovChain(encoded, start, rng)
        self.best = self._pilot.best
        self._results: dict[Run, list[tuple[int, ...]]] = defaultdict(list)
        # These two depend on the timing of threads, so they serve only the progress reports.
        self._best_shown = self.best
        self._step_shown: Step | None = None

    @property
    def is_over(self) -> bool:
        return self.best.is_perfect or self.encoded.is_frozen or self._monitor.is_over

    def run(self, share: float) -> Solution:
        """Races all kinds of start, with this share of the search's budget."""
        if self._is_short_of_work():
            self._round([self._descend], PARAMS.descent * share)
            return self.best

        self._round([self._calibrate], PARAMS.calibration * share)
        self._round([self._cool_pilot], PARAMS.first_cooling * share)

        plain = self._plain_run()
        self._round([plain] * PARAMS.chains, PARAMS.sprint * share)

        formulas = [] if self.is_over else self._runs.from_formulas()
        self._round(formulas, PARAMS.formulas * share)

        after_heats = self._round(self._entrants(plain, share), PARAMS.heats * share)
        if self.is_over:
            return self.best

        designs = [*self._search_designs(share), *formulas]
        self._round(_one_a_chain(designs), PARAMS.designs * share)

        if near_misses := self._runs.from_near_misses():
            self._round(_one_a_chain(near_misses), PARAMS.near_misses * share)
            share *= PARAMS.scale_after_near_misses

        semifinalists = _one_a_chain(after_heats) * PARAMS.semifinal_runs_a_start
        after_semifinal = self._round(semifinalists, PARAMS.semifinal * share)

        self._round(self._finalists(after_heats, after_semifinal, plain), PARAMS.final * share)

        self._reheat_best(up_to=WARM, share_each=PARAMS.reheat * share)
        return self.best

    def refine(self, share: float) -> Solution:
        """Calibrates and reheats the start that was given, and tries no other."""
        self._round([self._calibrate], PARAMS.calibration * share)
        self._pilot = None
        self._reheat_best(up_to=1, share_each=share / PARAMS.reheats)
        return self.best

    # Who runs in each round.

    def _plain_run(self) -> Run:
        """Gives annealing without structure. An event too large to start afresh is reheated."""
        if self.encoded.problem.scanned:
            return self._runs.plain
        return partial(self._runs.reheat, self.best.seats, WARM)

    def _entrants(self, plain: Run, share: float) -> list[Run]:
        """Lists the runs of the heats: the plain one, and the structured ones that can be afforded.

        More plain runs fill up the list, so that no chain is idle.
        """
        work = self._budget.work_for(PARAMS.share_for_counting_starts * share)
        affordable = work // (PARAMS.least_work_a_seat * self.best.seats.size)
        count = min(max(affordable, PARAMS.chains), PARAMS.most_starts)
        structured = [] if self.is_over else self._runs.structured()
        entrants = [plain, *structured][:count]
        idle_chains = -len(entrants) % PARAMS.chains
        return entrants + [plain] * idle_chains

    def _finalists(
        self, after_heats: list[Run], after_semifinal: list[Run], plain: Run
    ) -> list[Run]:
        """Lists one run for each chain: the winner so far, a favourite, and plain annealing.

        Short runs flatter structure, so plain annealing always gets a long one. A symmetric day
        gains most from a long run, so it is the favourite if it was in the better half of the
        heats. Otherwise the winner is.
        """
        better_half = after_heats[: len(after_heats) // 2]
        favourite = next((run for run in better_half if run in self._runs.symmetric_days), None)
        ranked = after_semifinal
        if favourite and self._has_stalled(favourite):
            ranked = [run for run in ranked if run != favourite] or ranked
            favourite = None
        winner = ranked[0]
        other_chains = PARAMS.chains - 2
        return [winner, *[favourite or winner] * other_chains, plain]

    def _has_stalled(self, run: Run) -> bool:
        """Tells whether a start's last two runs gave the very same score, as a third would."""
        results = self._results[run]
        return len(results) > 1 and results[-1] == results[-2]

    def _search_designs(self, share: float) -> list[Run]:
        """Searches for a design that no formula gives, if one is plausible, and lists its run."""
        if self.is_over or not (designs := self._runs.designs).searches:
            return []
        if not designs.has_repeats(self.best.seats):
            return []
        self._monitor.load(kernels_of(*designs.searches))
        is_timed = self._budget.is_timed
        wanted = PARAMS.timed_design_search if is_timed else PARAMS.design_search
        work = self._budget.work_for(wanted * share)

        def watch(done: int) -> bool:
            # Work that was added to the budget is no part of its progress.
            return self._watch(0, Step(done if is_timed else 0))

        schedule = search_designs(designs, work, self._rng.spawn(PARAMS.chains), watch)
        return [] if schedule is None else [partial(self._runs.from_schedule, schedule)]

    def _reheat_best(self, up_to: float, share_each: float) -> None:
        """Runs the rounds in which each chain reheats the best plan to its own temperature."""
        warmths = np.linspace(PARAMS.mildest_reheat, up_to, PARAMS.chains)
        for _ in range(PARAMS.reheats):
            runs = [partial(self._runs.reheat, self.best.seats, warmth) for warmth in warmths]
            self._round(runs, share_each)

    # The runs of the pilot.

    def _calibrate(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Finds the hot temperature, from which all later runs take theirs."""
        assert self._pilot
        self._runs.hot = yield from calibrate(self._pilot, work)

    def _cool_pilot(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Cools the pilot, which is hot already, and so shows a good plan at once."""
        assert self._pilot
        pilot, self._pilot = self._pilot, None  # a large event's chain takes much memory
        warmth = (WARM + COLD) / 2
        yield from cool(pilot, self._runs.hot, work, warmth, slices=PARAMS.first_cooling_slices)

    def _is_short_of_work(self) -> bool:
        """Tells whether a crowd with choices has too few moves a person to cool from any warmth."""
        is_crowd = not self.encoded.problem.scanned and bool(self.encoded.costs.yielding)
        needed = PARAMS.least_work_a_seat_to_race * self.best.seats.size
        return is_crowd and self._budget.work_for(1) < needed

    def _descend(self, work: int, rng: np.random.Generator) -> Iterator[Step]:
        """Spends all on one cold chain, since the gains of several could not be added up."""
        assert self._pilot
        self._runs.hot = PARAMS.descent_temperature * self.encoded.unit
        yield from cool(self._pilot, self._runs.hot, work, WARM)

    # Running a round.

    def _round(self, runs: Sequence[Run], share: float) -> list[Run]:
        """Divides a share of the budget among the runs, and updates `best`.

        Returns the distinct runs, the one with the best result first.
        """
        if self.is_over or not runs:
            return list(runs)
        work = max(self._budget.work_for(share), PARAMS.least_work_a_run * len(runs))
        rngs = self._rng.spawn(len(runs))
        found: dict[int, Solution] = {}  # by the run's place in `runs`

        def steps_of_chain(chain: int) -> Iterator[Step]:
            for place in range(chain, len(runs), PARAMS.chains):
                for step in runs[place](work // len(runs), rngs[place]):
                    if step.best and step.best.rank <= found.get(place, step.best).rank:
                        found[place] = step.best
                    yield step

        def is_perfect(step: Step) -> bool:
            return step.best is not None and step.best.is_perfect

        chains = [steps_of_chain(chain) for chain in range(min(PARAMS.chains, len(runs)))]
        perfect = interleave(chains, is_perfect, self._watch)
        order = sorted(found, key=lambda place: (found[place].rank, place))
        for place in order:
            self._results[runs[place]].append(found[place].rank)
        if perfect and perfect.best:
            self.best = perfect.best
        elif order and found[order[0]].rank < self.best.rank:
            self.best = found[order[0]]
        return list(dict.fromkeys(runs[place] for place in order)) or list(runs)

    def _watch(self, chain: int, step: Step) -> bool:
        """Counts a step's work and reports progress. Returns whether the search may go on."""
        self._budget.spent += step.work
        if step.best:
            self._best_shown = min(self._best_shown, step.best, key=lambda found: found.rank)
            if chain == 0 or not self._step_shown:
                self._step_shown = step
        self._monitor.see(self.encoded, self._runs.hot, self._best_shown, self._step_shown)
        return not self._monitor.is_over


def _one_a_chain(runs: Sequence[Run]) -> list[Run]:
    """Gives the first runs, one for each chain. If there are too few, they are repeated."""
    return list(islice(cycle(runs), PARAMS.chains))

"""Mending by breakout search, for hard terms that annealing leaves broken.

The annealer gives all the rules one price, so it settles where a few stubborn ones stay broken.
Here each pair and each count has a weight of its own. The search descends on

    Σ weight(c) × violation(c)

and at a local minimum raises the weights of what is broken. This is known as the breakout method,
or constraint weighting.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations, product
from typing import NamedTuple

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.masks import partners, people_in
from boardmix.core.rules.terms import Pairs
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.parallel import interleave
from boardmix.core.search.annealing.schedule import SLICE
from boardmix.core.search.exact.formula import ONE, UNLIMITED, Formula, Limit, Ranges, TooLargeError
from boardmix.core.search.exact.model import SeatModel, every_option
from boardmix.core.search.exact.task import LEVELS, QUOTA, RULE, Task
from boardmix.core.search.finishing import breakout_kernel as kernel
from boardmix.core.search.finishing.breakout_kernel import Breakout, Constraints, break_out
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.kernel.stream import new_stream


@dataclass(frozen=True)
class BreakoutParams:
    """How the weights decay, and how large a problem the search takes on."""

    # The period is the number of raises between two decays of all weights. A long one acts like
    # heat: it gets out of traps, but does not settle. So each chain lets it fall, again and again,
    # from its own highest to the lowest. Larger tangles need the higher ones.
    highest_periods: Sequence[int] = (120, 300)
    lowest_period: int = 20
    # The work of one fall doubles from the first to the longest, so that easy cases end early.
    first_fall: int = 16_000_000
    longest_fall: int = 500_000_000
    # The period changes only between slices, so even a short fall has so many.
    fewest_slices: int = 8
    # Seats on offer and pairs. Beyond that, listing them takes longer than the search.
    most_entries: int = 600_000
    # People × people × sessions. Each chain keeps eight bytes for each.
    most_pair_prices: int = 2_000_000


PARAMS = BreakoutParams()


@dataclass(frozen=True)
class _BreakoutProblem:
    constraints: Constraints
    counts: Array  # with everyone at the start; the links' are left to the kernel
    is_whole: bool  # whether nobody had to be held in place for a term that is no plain count


@dataclass(frozen=True)
class BreakoutResult:
    """The seats found. `is_thorough` says that every seat which may move was tried."""

    seats: Array
    is_thorough: bool


class _BreakoutStep(NamedTuple):
    work: int
    state: Breakout
    is_all_kept: bool


class _SeatCounts(NamedTuple):
    model: SeatModel
    limits: list[tuple[int, Limit]]  # each with its level
    is_whole: bool  # whether everyone was free to move


def broken_out(
    task: Task, seats: Array, work: int, monitor: Monitor, rng: np.random.Generator
) -> BreakoutResult:
    """Gives the seating found that breaks least, level by level. Raises TooLargeError."""
    if seats.size * seats.shape[1] > PARAMS.most_pair_prices:
        raise TooLargeError
    encoded = _encode(task, seats)
    monitor.load([break_out])
    rules = encoded.constraints
    start = np.where(seats == NOWHERE, rules.bench, seats)
    states = [_first_state(encoded, start, rng) for _ in PARAMS.highest_periods]

    def steps(state: Breakout, highest: int) -> Iterator[_BreakoutStep]:
        for period, some in _falls(highest, work // len(states)):
            done = break_out(rules, state, period, some)
            yield _BreakoutStep(done, state, not state.status[kernel.BROKEN])

    before = monitor.budget.spent

    def watch(_: int, step: _BreakoutStep) -> bool:
        monitor.budget.spent += step.work
        return monitor.goes_on("mending", (monitor.budget.spent - before) / max(1, work))

    chains = list(map(steps, states, PARAMS.highest_periods))
    winner = interleave(chains, lambda step: step.is_all_kept, watch)
    best = winner.state if winner else min(states, key=lambda state: state.best_tally.tolist())
    found = np.where(best.best_seats == rules.bench, NOWHERE, best.best_seats)
    return BreakoutResult(found, encoded.is_whole)


def _falls(highest: int, work: int) -> Iterator[tuple[int, int]]:
    """Cuts the work into slices, and gives each with its period."""
    length = PARAMS.first_fall
    while work > 0:
        length = work if work < 2 * length else length  # the last fall is not cut short
        slices = max(PARAMS.fewest_slices, length // SLICE)
        for period in np.geomspace(highest, PARAMS.lowest_period, slices):
            yield round(period), length // slices + 1
        work -= length
        length = min(2 * length, PARAMS.longest_fall)


def _first_state(encoded: _BreakoutProblem, seats: Array, rng: np.random.Generator) -> Breakout:
    rules, (sessions, people) = encoded.constraints, seats.shape
    return Breakout(
        seats=seats.copy(),
        counts=encoded.counts.copy(),
        weights=np.where(rules.levels == QUOTA, kernel.FORBIDDING, 1).astype(np.int64),
        prices=np.zeros((sessions, rules.bench + 1, people), np.int64),
        broken=np.zeros(len(rules.levels), np.int64),
        positions=np.zeros(len(rules.levels), np.int64),
        sharing_prices=np.zeros((sessions, people, people), np.int32),
        split_prices=np.zeros((sessions, people, people), np.int32),
        members=np.zeros((sessions, rules.bench + 1, people), np.int32),
        sizes=np.zeros((sessions, rules.bench + 1), np.int64),
        tally=np.zeros(len(LEVELS), np.int64),
        best_tally=np.zeros(len(LEVELS), np.int64),
        best_seats=seats.copy(),
        status=np.zeros(kernel.STATUS_SIZE, np.int64),
        stream=new_stream(rng),
    )


def _encode(task: Task, seats: Array) -> _BreakoutProblem:
    """Encodes pairs as links, and all else as counts of seats, as the exact model has them."""
    model, counted, is_whole = _counts_of(task, seats)
    sessions, people = seats.shape
    bench = max(session.groups for session in task.event.sessions)
    numbers = np.zeros((sessions, people, bench + 1), np.int32)
    cells = np.zeros((len(model.formula.highest), 3), np.int64)
    rows = [
        (seat, at, person, bench if place == NOWHERE else place)
        for at, everyone in enumerate(model.places)
        for person, places in everyone.items()
        for place, seat in places.items()
        if seat != ONE
    ]
    offered = np.array(rows, np.int64).reshape(-1, 4)
    cells[offered[:, 0]] = offered[:, 1:]
    numbers[tuple(offered[:, 1:].T)] = offered[:, 0]

    links = _links_of(task, seats, model.formula)
    free = [[seat for seat in limit.variables if seat > ONE] for _, limit in counted]
    seats_of = np.fromiter(chain.from_iterable(free), np.int64)
    owners = len(links.pairs) + np.repeat(np.arange(len(free)), [len(some) for some in free])
    everything = len(links.pairs) + len(counted)
    is_taken = np.where(seats == NOWHERE, bench, seats)[cells[:, 0], cells[:, 1]] == cells[:, 2]
    counts = np.bincount(owners[is_taken[seats_of]], minlength=everything).astype(np.int64)
    counts[len(links.pairs) :] += np.array([lim.variables.count(ONE) for _, lim in counted], int)

    kinds: dict[Ranges, int] = {}
    ranges = [*links.ranges, *(limit.ranges for _, limit in counted)]
    tables = np.array([kinds.setdefault(some, len(kinds)) for some in ranges], np.int64)
    highest = max([sessions, *(len(limit.variables) for _, limit in counted)]) + 1
    ends = links.pairs[:, : kernel.SPAN].ravel()
    constraints = Constraints(
        bench=bench,
        links=len(links.pairs),
        levels=np.array([*links.levels, *(level for level, _ in counted)], np.int64),
        tables=tables,
        costs=np.array([_costs(some, highest) for some in kinds], np.int64).reshape(
            -1, highest + 1
        ),
        pairs=links.pairs,
        spans=links.spans,
        link_starts=_starts(ends, people),
        links_of=np.argsort(ends, kind="stable").astype(np.int64) // 2,
        seat_numbers=numbers,
        cells=cells,
        count_starts=_starts(seats_of, len(cells)),
        counts_of=owners[np.argsort(seats_of, kind="stable")].astype(np.int64),
        seat_starts=_starts(owners, everything),
        seats_of=seats_of,
    )
    return _BreakoutProblem(constraints, counts, is_whole)


def _counts_of(task: Task, seats: Array) -> _SeatCounts:
    """Gives the terms other than pairs as limits on counts of seats.

    Some tours take more than counts of seats. Their people are held where they are.
    """
    others = [(level, term) for level, term in task.terms if not isinstance(term, Pairs)]
    model = task.model(every_option(task.event, task.movable), seats, PARAMS.most_entries)
    formula = model.formula
    last_seat, movable, counted = len(formula.highest) - 1, task.movable.copy(), []
    for level, _, requirement in replace(task, terms=others, cap=None).asked_of(model):
        for limit in requirement.limits:
            highest = max(limit.variables, default=ONE)
            if highest <= ONE >= limit.when or formula.always_holds(limit):
                continue
            if limit.weights or limit.when != ONE or highest > last_seat:
                movable[np.ix_(requirement.sessions, requirement.people)] = False
            else:
                counted.append((level, limit))
    if (movable != task.movable).any():
        return _counts_of(replace(task, movable=movable), seats)._replace(is_whole=False)
    return _SeatCounts(model, counted, is_whole=True)


@dataclass(frozen=True)
class _Links:
    """The constraints on pairs: each is two people, and the sessions that count for them."""

    pairs: Array  # [link, column of `Constraints.pairs`]
    spans: Array  # [span, session]
    levels: list[int]
    ranges: list[Ranges]


def _links_of(task: Task, seats: Array, formula: Formula) -> _Links:
    sessions, people = seats.shape
    spans: list[Array] = []
    blocks, levels, ranges = [np.zeros((0, 4), np.int64)], [], list[Ranges]()

    seen: dict[object, set[tuple[int, int]]] = defaultdict(set)

    def add(level: int, pairs: Sequence[tuple[int, int]], day: Sequence[int], when: str) -> None:
        known = seen[level, when, frozenset(day)]
        pairs = [pair for pair in pairs if pair not in known]
        known.update(pairs)
        ones, others = np.array(pairs, np.int64).reshape(-1, 2).T
        span = np.isin(np.arange(sessions), day)
        may_change = span[:, None] & (task.movable[:, ones] | task.movable[:, others])
        are_seated = (seats[:, ones] != NOWHERE) & (seats[:, others] != NOWHERE)
        is_counted = are_seated & ((seats[:, ones] != seats[:, others]) == (when == "split"))
        settled = (is_counted & span[:, None] & ~may_change).sum(axis=0)
        is_open = may_change.any(axis=0)
        columns = np.broadcast_arrays(ones, others, len(spans), int(when == "split"))
        blocks.append(np.column_stack(columns)[is_open])
        spans.append(span)
        for count in settled[is_open].tolist():  # what cannot change is not held against it
            most = max(count, task.cap or 0) if when == "cap" else count
            ranges.append(((1, UNLIMITED),) if when == "never" else ((0, most),))
            levels.append(level)

    listed = 0
    for level, term in task.terms:
        if isinstance(term, Pairs):
            sizes = [len(some) for some in term.sets]
            if term.when == "mix":
                formula.expect(listed + sum(sizes) ** 2 // 2)
                pairs = [p for two in combinations(term.sets, 2) for p in product(*two)]
            else:
                wanted = partners(term)
                formula.expect(listed + sum(map(int.bit_count, wanted.values())) // 2)
                pairs = [(a, b) for a, whom in wanted.items() for b in people_in(whom >> a << a)]
            listed += len(pairs)
            add(level, pairs, term.sessions, term.when)
    if task.cap and task.cap < sessions:
        formula.expect(listed + people**2 // 2)
        exempt = forced_meetings(task.event)
        pairs = [pair for pair in combinations(range(people), 2) if pair not in exempt]
        add(RULE, pairs, range(sessions), "cap")
    return _Links(np.vstack(blocks), np.array(spans, bool).reshape(-1, sessions), levels, ranges)


def _costs(ranges: Ranges, highest: int) -> Array:
    """Gives each count's distance from the nearest of the ranges."""
    counts = np.arange(highest + 1)
    distances = [np.maximum(low - counts, counts - high).clip(0) for low, high in ranges]
    costs: Array = np.min(distances, axis=0)
    return costs


def _starts(keys: Array, count: int) -> Array:
    """Gives where each key's entries begin in a list sorted by key, and where the last end."""
    return np.append(0, np.bincount(keys, minlength=count).cumsum()).astype(np.int64)

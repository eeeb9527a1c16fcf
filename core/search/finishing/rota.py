"""A rota for sitting out, drawn up apart from the mixing.

The kernel trades turns one person at a time. That seldom gets every party to sit out whole, since
the parties and the singles of each session must add up exactly. Where it has not, the benches are
filled greedily, and the day is mixed again around them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from boardmix.core.drawing.dealing import type_codes
from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.shares import fair_range
from boardmix.core.rules.terms import Term
from boardmix.core.scoring.sitouts import companions, least_twice_running
from boardmix.core.scoring.spreads import type_quota_by_session
from boardmix.core.search.annealing.chain import Solution, solution_of
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.courtesy import courtesies, turns_so_far
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.kernel.arrays import TIERS
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class RotaParams:
    """How much goes into a rota."""

    # Rotas drawn at most. All are drawn only where none is perfect.
    draws: int = 100
    # People times sessions in all those draws, which are slow because they are plain Python.
    seats: int = 100_000
    # The share of the budget for mixing again, on top of it. Fixed benches leave less to search.
    share: float = 0.6
    # Of that, so many thirds are for keeping the rules around the new benches, and the rest to mix.
    thirds_for_rules: int = 1


PARAMS = RotaParams()


def with_rota(
    encoded: Encoded, best: Solution, end: float, monitor: Monitor, rng: np.random.Generator
) -> Solution:
    """Gives a plan with better turns than `best`, if one is found that keeps as many rules."""
    is_content = encoded.read(best.tally).get("courtesy", 0) <= 0
    if monitor.is_over or is_content or not encoded.problem.has_sit_outs:
        return best
    costs = encoded.costs
    benches = costs.present & (best.seats == NOWHERE)
    better = _Rotas(costs, benches).best(rng)
    if better is benches:
        return best
    seats = _with_benches(best.seats, benches, better, type_codes(costs.event))
    share = monitor.budget.spare(PARAMS.share, end)
    # First without the mixing, which would hold in place those whom the rules need to move.
    ranks = encoded.tiers[: encoded.tiers.index("courtesy") + 1]
    race = Race(_around(encode(costs, ranks), better), seats, monitor, rng)
    kept = race.refine(PARAMS.thirds_for_rules * share / 3)
    if kept.rank[: len(ranks)] >= best.rank[: len(ranks)]:
        return best
    race = Race(_around(encoded, better), kept.seats, monitor, rng)
    return race.refine((3 - PARAMS.thirds_for_rules) * share / 3)


def with_courteous_moves(
    costs: Costs, seats: Array, monitor: Monitor, rng: np.random.Generator
) -> Array:
    """Seeks the replan that keeps the courtesies best, among those as good as these seats.

    They stay out of a replan's main search, where their price would make it move more people.
    """
    past = costs.start[: costs.held]
    extra: list[tuple[Tier, Term]] = [
        ("courtesy", term) for term in courtesies(costs.event, costs.present, past)
    ]
    if monitor.is_over or not extra:
        return seats
    plain = encode(costs)
    tally = plain.read(solution_of(plain, seats).tally)
    reached = {tier: tally[tier] for tier in costs.constraints}
    ranks: tuple[Tier, ...] = (*reached, "courtesy", "goal")
    encoded = encode(costs, ranks[:TIERS], reached, extra=extra)
    if not tally["moves"] or not encoded.read(solution_of(encoded, seats).tally)["courtesy"]:
        return seats
    return Race(encoded, seats, monitor, rng).refine(monitor.budget.spare(PARAMS.share, 1)).seats


def _around(encoded: Encoded, benches: Array) -> Encoded:
    """Gives the problem in which those who sit out stay out."""
    movable = encoded.problem.movable.copy()
    movable[:, : benches.shape[1]] *= ~benches
    return replace(encoded, problem=replace(encoded.problem, movable=movable, has_sit_outs=False))


def _with_benches(seats: Array, old: Array, new: Array, types: Array) -> Array:
    """Gives the seats that the new benches free to those of the old, type for type if it can."""
    seats = seats.copy()
    by_type = np.argsort(types, kind="stable")
    for row, was_out, is_out in zip(seats, old, new, strict=True):
        leaving = by_type[(is_out & ~was_out)[by_type]]
        coming = by_type[(was_out & ~is_out)[by_type]]
        row[coming], row[leaving] = row[leaving], NOWHERE
    return seats


class _SitOutQuota(NamedTuple):
    """How many of each set can sit one session out, with the rest within their quotas."""

    codes: Array  # [person]: their set
    fewest: Array  # [set]
    most: Array


class _RotaFaults(NamedTuple):
    """What is wrong with a rota, the gravest first."""

    broken: int  # quotas and rules
    out_of_turn: int
    parties_parted: int


class _Rotas:
    """Draws and judges rotas. A rota is [session, person]: whether they sit it out."""

    def __init__(self, costs: Costs, benches: Array) -> None:
        event, warm = costs.event, costs.warm
        self._event, self._present, self._given = event, costs.present, benches
        self._locked = warm.locked.copy() if warm else np.zeros_like(benches)
        self._locked[sorted(costs.yielding)] = True  # who sits out there has served the choices
        ranges = turns_so_far(event, costs.present, costs.start[: costs.held])
        self._fewest, self._most = ranges.transpose(2, 1, 0)
        self._parties = [[sorted(party) for party in some] for some in companions(event)]
        self._quotas: list[_SitOutQuota] = []
        for at, quota in sorted(type_quota_by_session(event).items()):
            codes = quota.codes(len(event.people))
            totals = np.bincount(codes[costs.present[at]], minlength=len(quota.sets) + 1)
            seated = np.array([fair_range(event, at, total) for total in totals.tolist()])
            most, fewest = totals - seated.sum(axis=2).T
            fewest[-1], most[-1] = 0, totals[-1]  # those who have no quota
            self._quotas.append(_SitOutQuota(codes, fewest, most))

    def best(self, rng: np.random.Generator) -> Array:
        """Gives the best of many rotas, or the given one if none is better."""
        best, least = self._given, self._faults(self._given)
        for _ in range(max(2, min(PARAMS.draws, PARAMS.seats // best.size))):
            if not any(least):
                break
            rota = self._draw(rng)
            if (faults := self._faults(rota)) < least:
                best, least = rota, faults
        return best

    def _faults(self, rota: Array) -> _RotaFaults:
        """Counts what breaks a quota or a rule, the turns out of order, and the parties parted."""
        broken = parted = 0
        for at, (codes, fewest, most) in enumerate(self._quotas):
            counts = np.bincount(codes[rota[at]], minlength=len(most))
            broken += np.abs(counts - counts.clip(fewest, most)).sum()
            if at:
                again = (rota[at] & rota[at - 1]).sum()
                broken += max(0, again - least_twice_running(self._event, at))
            bench = set(np.flatnonzero(rota[at]).tolist())
            parted += sum(0 < len(bench.intersection(p)) < len(p) for p in self._parties[at])
        turns = rota.cumsum(axis=0)
        out_of_turn = np.abs(turns - turns.clip(self._fewest, self._most)).sum()
        return _RotaFaults(broken, out_of_turn, parted)

    def _draw(self, rng: np.random.Generator) -> Array:
        rota = self._given & self._locked
        # Singles make up odd numbers, so some draws save them for last. Others favour nobody.
        singles_wait = rng.choice([0, rng.random(), 1])
        for at in range(len(rota)):
            if self._event.sitting_out(at):
                self._fill(rota, at, singles_wait, rng)
        return rota

    def _fill(self, rota: Array, at: int, singles_wait: float, rng: np.random.Generator) -> None:
        """Fills one bench: with those who must, then whole parties and singles, then anyone."""
        bench, turns = rota[at], rota[:at].sum(axis=0)
        free = self._present[at] & ~self._locked[at]
        must, may = turns < self._fewest[at], turns < self._most[at]
        if at and least_twice_running(self._event, at):  # whoever has just played
            must |= ~rota[at - 1]
        elif at:
            may &= ~rota[at - 1]
        # The sessions until each person's next turn is overdue, with lots to part equals.
        slack = (self._fewest[at:] <= turns).sum(axis=0) + rng.random(len(turns)) / 4

        def seats_short() -> int:
            return self._event.sitting_out(at) - int(bench.sum())

        queue = np.argsort(slack)
        bench[queue[(free & must)[queue]][: max(0, seats_short())]] = True
        units = self._parties_and_singles(at, bench, free & may & ~bench, slack, singles_wait)
        codes, _, most = self._quotas[at]
        room = most - np.bincount(codes[bench], minlength=len(most))
        bench[_adding_up(units, max(0, seats_short()), codes, room)] = True
        rest = np.lexsort((slack, ~may))
        bench[rest[(free & ~bench)[rest]][: max(0, seats_short())]] = True

    def _parties_and_singles(
        self, at: int, bench: Array, able: Array, slack: Array, singles_wait: float
    ) -> list[list[int]]:
        """Lists the parties and singles who can sit out, the most urgent first.

        The rest of a party that is partly on the bench come before all.
        """
        is_single, ranked = able.copy(), []
        for party in self._parties[at]:
            is_single[party] = False
            rest = [person for person in party if not bench[person]]
            if rest and all(able[person] for person in rest):
                ranked.append((slack[party[0]] if rest == party else -1, rest))
        singles = np.flatnonzero(is_single).tolist()
        ranked += [(slack[person] + singles_wait / 4, [person]) for person in singles]
        return [unit for _, unit in sorted(ranked)]


def _adding_up(units: Sequence[list[int]], wanted: int, codes: Array, room: Array) -> list[int]:
    """Takes the earliest units that add up to the wanted number of people, or most nearly.

    `room` is how many more of each set, as `codes` number them, can be taken.
    """
    # Bit n of sums[i] is set if some of the units from i on add up to n.
    sums = [1] * (len(units) + 1)
    for at in reversed(range(len(units))):
        sums[at] = (sums[at + 1] | sums[at + 1] << len(units[at])) & ((2 << wanted) - 1)
    left, taken = sums[0].bit_length() - 1, []
    for unit, later in zip(units, sums[1:], strict=True):
        if len(unit) <= left and later >> (left - len(unit)) & 1:
            after = room - np.bincount(codes[unit], minlength=len(room))
            if after[codes[unit]].min() >= 0:
                room, left = after, left - len(unit)
                taken += unit
    return taken

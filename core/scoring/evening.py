"""Finding a move that makes a session's sizes more even and costs nothing that ranks above them.

No counting can tell in general how far sizes must give way. So uneven sizes are called needless
only when such a move is found, and the search ends by making all that there are.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.shares import fair_range
from boardmix.core.rules.terms import Pairs
from boardmix.core.scoring.bonds import BindingTerms, parties
from boardmix.core.scoring.choices import Numbers, rankings_of
from boardmix.core.scoring.quotas import TypeTally
from boardmix.core.scoring.spreads import type_quota_by_session
from boardmix.core.scoring.unevenness import allowed_groups, sizes_in


@dataclass(frozen=True)
class EveningParams:
    """How many moves are judged. They are counted, not timed, so that a verdict never varies."""

    most_on_quotas: int = 2_000  # which is quick
    most_on_everything: int = 40  # which takes as long as scoring the plan


_PARAMS = EveningParams()


@dataclass(frozen=True)
class Evening:
    """A move that makes a session's sizes more even.

    `going` leave the group `source` for `target`, and fewer, or nobody, are `returning`.
    """

    going: tuple[int, ...]
    returning: tuple[int, ...]
    source: int
    target: int

    @property
    def new_groups(self) -> dict[int, int]:
        return dict.fromkeys(self.going, self.target) | dict.fromkeys(self.returning, self.source)

    def made_in(self, plan: Plan, at: int) -> Plan:
        row = list(plan.seats[at])
        for person, group in self.new_groups.items():
            row[person] = group
        return replace(plan, seats=(*plan.seats[:at], tuple(row), *plan.seats[at + 1 :]))


def evening_move(
    plan: Plan, at: int, faults: Callable[[Plan], int], locked: NDArray[np.bool_] | None = None
) -> Evening | None:
    """Finds a move that serves the choices no worse, and adds nothing to the plan's `faults`."""
    candidates, quota = _candidates(plan, at, locked), type_quota_by_session(plan.event)[at]
    if quota.sets and (tally := TypeTally(plan, at, quota)).is_kept({}):
        likely = islice(candidates, _PARAMS.most_on_quotas)
        candidates = (move for move in likely if tally.is_kept(move.new_groups))
    before = None
    for move in islice(candidates, _PARAMS.most_on_everything):
        before = faults(plan) if before is None else before
        if faults(move.made_in(plan, at)) <= before:
            return move
    return None


def _candidates(plan: Plan, at: int, locked: NDArray[np.bool_] | None) -> Iterator[Evening]:
    """Lists moves of a person or a party, and then exchanges, the most evening first.

    Those that plainly break a must, or cost a choice, are left out.
    """
    event, seats, terms = plan.event, np.array(plan.seats[at]), binding_terms(plan.event)
    units = _units(plan, terms, at)
    if locked is not None:
        units = [unit for unit in units if not locked[list(unit)].any()]
    if not units:
        return
    heads, homes = np.array([len(unit) for unit in units]), seats[[unit[0] for unit in units]]
    is_open = allowed_groups(event, terms, at) & ~_among_strangers(plan, terms, at)
    may_enter = np.array([is_open[list(unit)].all(axis=0) for unit in units])
    rises = np.zeros(may_enter.shape, np.int64)
    if at in (rankings := rankings_of(event)).ranks:
        prices = rankings.prices(plan.seats, at)
        rises = np.array([prices[list(unit), :-1].sum(axis=0) for unit in units])
        rises -= rises[np.arange(len(units)), homes][:, None]

    sizes = np.array(sizes_in(event, at, seats))
    room = np.array(event.sessions[at].sizes) - sizes
    slopes = 2 * sizes - np.sum(fair_range(event, at), axis=0)

    def gains(net: Numbers, sources: Numbers, targets: Numbers) -> Numbers:
        """Gives the fall in unevenness if a net number go from some groups to others, that fit."""
        fall = net * (slopes[sources] - slopes[targets]) - 2 * net * net
        return np.where((net > 0) & (net <= room[targets]), fall, 0)

    falls = gains(heads[:, None], homes[:, None], np.arange(len(sizes)))
    for unit, target in _best_first(falls * (may_enter & (rises <= 0))):
        yield Evening(units[unit], (), int(homes[unit]), target)

    large = np.flatnonzero(heads > heads.min())
    falls = gains(heads[large, None] - heads, homes[large, None], homes)
    is_fine = may_enter[large][:, homes] & may_enter[:, homes[large]].T
    is_fine &= rises[large][:, homes] + rises[:, homes[large]].T <= 0
    for position, other in _best_first(falls * is_fine):
        unit = large[position]
        yield Evening(units[unit], units[other], int(homes[unit]), int(homes[other]))


def _best_first(falls: Numbers) -> Iterator[tuple[int, int]]:
    """Lists the rows and columns of the entries above 0, the highest first."""
    rows, columns = np.nonzero(falls > 0)
    order = np.argsort(-falls[rows, columns], kind="stable")
    return zip(rows[order].tolist(), columns[order].tolist(), strict=True)


def _units(plan: Plan, terms: BindingTerms, at: int) -> list[tuple[int, ...]]:
    """Divides those seated into what can move as one: a party's members in one group, or one."""
    found = parties(plan.event, terms, at)
    leader = {person: min(party.people) for party in found for person in party.people}
    units: dict[tuple[int, int], list[int]] = {}
    for person, group in enumerate(plan.seats[at]):
        if group != NOWHERE:
            units.setdefault((leader.get(person, person), group), []).append(person)
    return [tuple(unit) for unit in units.values()]


def _among_strangers(plan: Plan, terms: BindingTerms, at: int) -> NDArray[np.bool_]:
    """Tells, by person and group, where someone sits with whom a must does not let them share."""
    seats, groups = np.array(plan.seats[at]), plan.event.sessions[at].groups
    barred = np.zeros((len(seats), groups + 1), bool)  # the last column is for NOWHERE
    for _, term in terms:
        if not isinstance(term, Pairs) or at not in term.sessions:
            continue
        everyone = {person for people in term.sets for person in people}
        for people in map(set, term.sets):
            if term.when == "mix":
                sides = [(people, everyone - people)]
            elif term.when == "share":
                one, other = (people.intersection(side) for side in term.between or [people] * 2)
                sides = [(one, other), (other, one)]
            else:
                sides = []
            for these, those in sides:
                barred[np.array(list(these), np.int64)[:, None], seats[list(those)]] = True
    return barred[:, :-1]

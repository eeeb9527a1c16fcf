"""The best service of a crowd's choices under type quotas, which no flow can hold.

A small integer program settles only how many of each type sit in each group. It counts the choices
that are granted over a whole series of like sessions, and does not tell alike people apart. Every
plan is one of its solutions, so its optimum is a bound. Flows then find the people for the seats.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.scoring.choices import FREE, Numbers
from boardmix.core.scoring.flows import Series, seats_with_headcounts, series_of
from boardmix.core.scoring.group_limits import GroupLimits
from boardmix.core.scoring.linear import EFFORT, Program
from boardmix.core.scoring.matrix import Watch
from boardmix.core.scoring.spreads import type_quota_by_session


class Seated(NamedTuple):
    """The seats of the sessions with choices, and `Allocation.floor`."""

    seats: dict[int, Numbers]
    floor: tuple[int, ...]


class _Choice(NamedTuple):
    rank: int
    groups: tuple[int, ...]


def seats_by_headcounts(event: Event, watch: Watch) -> Seated | None:
    """Seats the sessions with choices. It passes over rules and sit-outs.

    A few seats may break a quota, for annealing to mend. It gives None if the sessions form no
    independent series, if no seats are found, or if the `watch` says stop.
    """
    seats: dict[int, Numbers] = {}
    floors = []
    for series in series_of(event) or ():
        model = _Headcounts(event, series, watch)
        floors.append(model.solve())
        if not model.program.values or not watch():  # if stopped, the sizes are left uneven
            return None
        found = seats_with_headcounts(event, series, model.types, model.headcounts())
        if found is None:
            return None
        seats |= found
    return Seated(seats, tuple(map(sum, zip(*floors, strict=False)))) if seats else None


class _Headcounts:
    """A variable for each session, type and group, and for each choice of alike people."""

    def __init__(self, event: Event, series: Series, watch: Watch) -> None:
        self.program = Program(watch)
        self._series, self._limits = series, GroupLimits(self.program, event, is_tight=True)
        quota = type_quota_by_session(event)[next(iter(series.groups))]
        codes, self.types = np.unique(
            quota.codes(len(event.people))[series.people], return_inverse=True
        )
        with_quota = int((codes < len(quota.sets)).sum())
        self._counts = np.array([self._add_session(at, with_quota) for at in series.groups])
        self._ranks: dict[int, int] = {}  # of the variables that count granted choices
        self._add_choices()

    def _add_session(self, at: int, with_quota: int) -> list[list[int]]:
        """Gives the variables of its headcounts, by type and by the series' order of groups."""
        order = self._series.groups[at].tolist()
        totals = dict(enumerate(np.bincount(self.types).tolist()))
        counts = [[self.program.variable(total) for _ in order] for total in totals.values()]
        members = {}
        for code, total in totals.items():
            self.program.require(dict.fromkeys(counts[code], 1), total, total)
            for group, count in zip(order, counts[code], strict=True):
                members[code, group] = {count: 1}
        self._limits.add_session(at, members, totals, with_quota)
        return counts

    def _cohorts(self) -> Counter[tuple[int, tuple[_Choice, ...]]]:
        """Counts people by type and choices.

        Someone with no more choices than sessions could have them all, so each is counted alone.
        """
        cohorts: Counter[tuple[int, tuple[_Choice, ...]]] = Counter()
        for code, ranks in zip(self.types.tolist(), self._series.ranks, strict=True):
            by_rank = defaultdict(list)
            for group in np.flatnonzero(ranks >= 0).tolist():
                by_rank[int(ranks[group])].append(group)
            choices = tuple(_Choice(rank, tuple(by_rank[rank])) for rank in sorted(by_rank))
            if len(choices) > len(self._series.groups):
                cohorts[code, choices] += 1
            else:
                cohorts.update((code, (choice,)) for choice in choices)
        return cohorts

    def _add_choices(self) -> None:
        """Grants each choice once at most, and no more of them than there are seats."""
        program, times = self.program, len(self._series.groups)
        granted: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)  # by type and group
        for owner, ((code, choices), people) in enumerate(self._cohorts().items()):
            theirs: dict[int, int] = {}
            for rank, groups in choices:
                ways = [program.variable(people, owner=owner) for _ in groups]
                for group, way in zip(groups, ways, strict=True):
                    granted[code, group][way] = theirs[way] = 1
                    self._ranks[way] = rank
                if len(ways) > 1:
                    program.require(dict.fromkeys(ways, 1), highest=people)
            if len(choices) > times:
                program.require(theirs, highest=people * times)
        for (code, group), ways_in in granted.items():
            seats = dict.fromkeys(self._counts[:, code, group].tolist(), -1)
            program.require(ways_in | seats, highest=0)

    def solve(self) -> tuple[int, ...]:
        """Minimises the shortfall and then the unevenness, and gives the bounds that are proved."""
        program, series = self.program, self._series
        asked_for = len(series.groups) * int((series.ranks[:, 0] != FREE).sum())
        floor: list[int] = []
        grants = dict.fromkeys(self._ranks, -1)
        if program.minimise(grants, EFFORT.on_a_crowd):
            floor.append(asked_for + program.value_of(grants))
        if not program.values:
            return ()
        # Once whole numbers hold the ranks, few people can move to even the sizes.
        guide = self._limits.unevenness.costs
        if program.minimise(self._ranks, EFFORT.on_a_crowd, guide=guide) and floor:
            floor += [program.value_of(self._ranks), 0]  # repeats are left to the flows
        unevenness = self._limits.even_out_quickly()
        if len(floor) > 1 and unevenness is not None:
            floor.append(unevenness)
        return tuple(floor)

    def headcounts(self) -> Numbers:
        """Gives the solution by session, type and group."""
        found: Numbers = np.array(self.program.values)[self._counts]
        return found

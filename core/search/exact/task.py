"""What a repair has to reach: the hard terms of an event, level by level, and who may move."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.terms import Term
from boardmix.core.scoring.choices import rankings_of
from boardmix.core.scoring.unevenness import sizes_in
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.tiers import Tier
from boardmix.core.search.exact.formula import Formula
from boardmix.core.search.exact.model import Options, SeatModel
from boardmix.core.search.exact.requirements import Requirement, of_cap, of_sizes, of_term
from boardmix.core.search.exact.solver import WORK
from boardmix.core.search.kernel.records import Array

# In order of rank. The sizes belong to the first, and the cap to the second.
LEVELS: tuple[Tier, ...] = ("quota", "rule", "balance", "wish")
QUOTA, RULE, BALANCE, WISH = range(len(LEVELS))


class Asked(NamedTuple):
    """A requirement of the task. `key` tells it from all others, whichever seats are free."""

    level: int
    key: Hashable
    requirement: Requirement


class BrokenRequirement(NamedTuple):
    """A requirement that a seating breaks, and by how much."""

    level: int
    requirement: Requirement
    excess: int


@dataclass(frozen=True, eq=False)
class Task:
    """The hard terms that a seating is to keep, and who may be moved for them."""

    event: Event
    terms: Sequence[tuple[int, Term]]  # each with its level
    cap: int | None
    movable: Array  # [session, person]
    settled: Mapping[int, Sequence[int]]  # the sizes of the sessions in which they give way

    @classmethod
    def of(cls, costs: Costs) -> "Task":
        """Gives the task of keeping the hard terms of these costs."""
        tiered = (*costs.tabled, *costs.terms)
        terms = [(LEVELS.index(tier), term) for tier, term in tiered if tier in LEVELS]
        event, movable = costs.event, costs.movable
        movable[list(rankings_of(event).ranks)] = False  # the choices are served, and stay so
        settled = {at: list(sizes_in(event, at, costs.start[at])) for at in costs.uneven}
        return cls(event, terms, costs.settings.max_meetings, movable, settled)

    def model(
        self, options: Options, seats: Array, most_entries: int = WORK.most_entries
    ) -> SeatModel:
        """Gives a model of the seats, of which nothing is required yet."""
        formula = Formula(most_entries)
        return SeatModel(self.event, options, seats, formula=formula, settled=self.settled)

    @cached_property
    def _is_all_movable(self) -> bool:
        return int(self.movable.sum()) == sum(map(len, self.event.present))

    def up_to(self, level: int) -> "Task":
        """Gives the task without what ranks below this level."""
        return replace(self, terms=[(its, term) for its, term in self.terms if its <= level])

    def asked_of(self, model: SeatModel) -> Iterator[Asked]:
        """Yields all that the task requires, in the variables of a model."""
        for requirement in of_sizes(model, np.flatnonzero(self.movable.any(axis=1)).tolist()):
            yield Asked(QUOTA, ("sizes", requirement.key), requirement)
        for requirement in of_cap(model, self.cap) if self.cap else ():
            yield Asked(RULE, ("cap", requirement.key), requirement)
        for number, (level, term) in enumerate(self.terms):
            for requirement in of_term(model, term):
                yield Asked(level, (number, requirement.key), requirement)

    def faults(self, seats: Array) -> dict[Hashable, BrokenRequirement]:
        """Finds what the seating breaks, less what nobody who may move could mend."""
        model, found = self.model({}, seats), {}
        for level, key, requirement in self.asked_of(model):
            excess = max(map(model.formula.excess, requirement.limits), default=0)
            if excess and self.may_change(requirement):
                found[key] = BrokenRequirement(level, requirement, excess)
        return found

    def may_change(self, requirement: Requirement) -> bool:
        """Tells whether anyone whom the requirement concerns may move in its sessions."""
        if self._is_all_movable:
            return True
        movable = self.movable[list(requirement.sessions)]
        return bool((movable[:, list(requirement.people)] if requirement.people else movable).any())

"""A plan that is being looked at: how well it mixes, and where everyone is."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import Self

import numpy as np
from numpy.typing import NDArray

from boardmix.core.drawing.baseline import random_histogram
from boardmix.core.editing.rulebook import RuleStatus
from boardmix.core.language.alphabet import spellings
from boardmix.core.language.phrases import Phrase
from boardmix.core.marks import type_marks
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Score
from boardmix.core.scoring.figures import average_met, bystanders, never_met, without_hosts
from boardmix.core.scoring.gaps import MeasureRow, measure_rows
from boardmix.core.scoring.meetings import meetings_of, shared_sessions
from boardmix.core.scoring.score import score_of
from boardmix.core.scoring.verdict import caveats, headline, verdict
from boardmix.core.writing.whereabouts import Part, Place, places_in


@dataclass(frozen=True, eq=False)
class Figures:
    """A plan's score as people are told it. Full-time hosts and no-shows are in no figure."""

    plan: Plan
    score: Score

    @cached_property
    def _random(self) -> tuple[int, ...]:
        return random_histogram(self.plan.event)

    @cached_property
    def verdict(self) -> list[Phrase]:
        """How well people mix, in plain sentences."""
        return list(verdict(self.plan, self.score, self._random))

    @property
    def headline(self) -> Phrase:
        """How well people mix, in a few words."""
        return headline(self.plan, self.score)

    @property
    def caveats(self) -> list[Phrase]:
        """What falls short in the plan without breaking a rule."""
        return list(caveats(self.plan, self.score))

    @property
    def histogram(self) -> list[int]:
        """The numbers of pairs who meet 0, 1, 2… times."""
        return without_hosts(self.plan.event, self.score.histogram)

    @property
    def random_histogram(self) -> list[int]:
        """The histogram of a typical random draw."""
        return without_hosts(self.plan.event, self._random)

    @property
    def never_met(self) -> int:
        """The number of pairs who meet neither today nor at an earlier event."""
        return never_met(self.plan, self.score)

    @property
    def average_met(self) -> str:
        """How many others a person meets, rounded for showing."""
        return average_met(self.plan.event, self.histogram)

    def measures(self) -> Iterator[MeasureRow]:
        """Gives m, g and f, each with its meaning, bound and gap, and a random draw's value."""
        return measure_rows(self.plan, self.score, self._random)


@dataclass(frozen=True, eq=False)
class PlanView:
    """A plan with all that is slow to work out about it, so that drawing it takes no time."""

    plan: Plan
    score: Score
    figures: Figures
    seats: NDArray[np.int64]  # for counting meetings, so with nobody in the plenaries
    places: list[list[Place]]  # by session, then person
    parts: set[Part]  # that anyone plays
    rules: list[RuleStatus]
    means: dict[str, list[list[float | None]]]  # by averaged column, session, then group
    marks: dict[str, str]  # the sign of each type that has one
    bystanders: Set[int]  # full-time hosts and no-shows, who count in no figure

    @classmethod
    def of(cls, plan: Plan) -> Self:
        """Works everything out, so call it off the screen's thread."""
        figures = Figures(plan, score_of(plan))
        # These are cached from here on. Otherwise a key would wait for them.
        _ = plan.groups, figures.verdict
        for person in plan.event.people:
            spellings(person.name)
        places = [places_in(plan, at) for at in range(len(plan.seats))]
        return cls(
            plan,
            figures.score,
            figures,
            np.array(plan.counted_seats),
            places,
            {place.part for session in places for place in session},
            [RuleStatus.of(plan, rule) for rule in plan.event.rules],
            _group_means(plan),
            type_marks(plan.event),
            bystanders(plan.event),
        )

    @property
    def has_faults(self) -> bool:
        return bool(self.score.violations or self.score.wishes_missed)

    def meetings_of(self, person: int) -> NDArray[np.int64]:
        """Counts how often someone meets each of the others."""
        return meetings_of(self.seats, person)

    def shared_sessions(self, one: int, other: int) -> list[int]:
        """Lists the discussions in which two people share a group."""
        return shared_sessions(self.plan.counted_seats, one, other)


def _group_means(plan: Plan) -> dict[str, list[list[float | None]]]:
    """Works out each group's mean of each averaged column. None where nobody has a number."""

    def mean(numbers: Sequence[float | None], members: Sequence[int]) -> float | None:
        known = [number for person in members if (number := numbers[person]) is not None]
        return fmean(known) if known else None

    columns = {column: plan.event.numbers(column) for column in plan.event.average}
    return {
        column: [[mean(numbers, members) for members in groups] for groups in plan.groups]
        for column, numbers in columns.items()
    }

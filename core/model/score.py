"""How good a plan is. Over ordered pairs, m counts those who never meet, g = Σq², and
f = w·m + (1 − w)·g."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.explanation import Explanation
from boardmix.core.model.options import Goal


@dataclass(frozen=True)
class Measures:
    """How well people mix, where less is better.

    `m` counts the ordered pairs who never meet, and `g` sums the squares of their meetings. `f` is
    weight * m + (1 - weight) * g.
    """

    m: int
    g: int
    f: float

    @classmethod
    def of(cls, m: int, g: int, weight: float) -> Self:
        return cls(m, g, round(weight * m + (1 - weight) * g, 6))

    @classmethod
    def from_histogram(cls, histogram: Sequence[int], weight: float) -> Self:
        squares = sum(pairs * times**2 for times, pairs in enumerate(histogram))
        return cls.of(2 * histogram[0], 2 * squares, weight)

    def for_goal(self, goal: Goal) -> float:
        return float(getattr(self, MEASURE_OF[goal]))


MEASURE_OF: dict[Goal, str] = {"balanced": "f", "even": "g", "meet-everyone": "m"}


def gap_between(value: float, bound: float) -> float:
    return (value - bound) / value if value > bound else 0.0


@dataclass(frozen=True)
class Mixing(Measures):
    """A plan's measures, with the bounds that no plan can beat.

    `histogram[k]` pairs meet k times. `gap` is the share by which the goal's measure could at most
    still fall.
    """

    histogram: tuple[int, ...]
    bound: Measures
    gap: float


@dataclass(frozen=True)
class ChoiceCounts:
    """How many seats serve each rank of choice.

    `by_rank[0]` seats are their holder's first choice, and so on. `unchosen` seats are none.

    Only seats in sessions that offer one of their holder's choices are counted.
    """

    by_rank: tuple[int, ...]
    unchosen: int


@dataclass(frozen=True)
class Score(Mixing):
    """The plan's own meetings, and in `with_history` those and the earlier ones together.

    `optimal` means that nothing is broken, missed or off balance, that no plan keeps better to
    the guard, and that the goal's measure, with history, is at its bound. `met` is the number of
    others that each person meets. `explanation` is the plan's, if something is broken and the rules
    are still those that it is about.
    """

    with_history: Mixing | None
    optimal: bool
    violations: tuple[Phrase, ...]
    off_quota: int
    met: tuple[int, ...]
    wishes_missed: tuple[Phrase, ...] = ()
    choices: ChoiceCounts | None = None
    explanation: Explanation | None = None

"""The tiers of cost, by name. A stage of the search picks up to eight of them for the kernel."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

from boardmix.core.model.options import Settings
from boardmix.core.model.score import Measures

# In order of rank.
Tier = Literal[
    "quota",  # types; no move may make it worse
    "rule",  # rules, hosts, fair sit-outs and the cap
    "unchosen",  # seats outside their holders' choices
    "ranks",  # the sum of those of the choices granted
    "repeats",  # choices given again
    "sizes",  # their unevenness
    "squares",  # of each person's ranks, which spreads the poor ones over people
    "balance",
    "wish",
    "moves",  # when replanning: seats changed, and people to be told
    "courtesy",  # turns at sitting out in order, parties that sit out whole, and nobody alone
    "guard",  # meetings beyond it, at a steep price
    "average",
    "goal",
    "tie",  # the other measure, or under `balanced` the highest count
    "minor_ties",  # uneven turns at the odd size, and repeats of recent history
    "never",  # pairs who never meet: only shown
]
NAMES: tuple[Tier, ...] = get_args(Tier)
# The settling lowers these. The mixing has no tiers to spare for them, and holds them as they are.
SERVICE: tuple[Tier, ...] = ("unchosen", "ranks", "repeats", "sizes", "squares")


@dataclass(frozen=True)
class Weights:
    """The goal in whole numbers: Σ (never·[q = 0] + square·q²) over unordered pairs."""

    never: int
    square: int

    def of(self, measures: Measures) -> int:
        """Gives the cost of these measures."""
        return (self.never * measures.m + self.square * measures.g) // 2

    def shown(self, cost: int) -> float:
        """Turns a cost into f, g or m."""
        return 2 * cost / (self.never + self.square)


def weights_for(settings: Settings) -> Weights:
    """Gives the goal's weights as the smallest whole numbers in their ratio."""
    weight = {"balanced": settings.weight, "even": 0, "meet-everyone": 1}[settings.goal]
    # Hundredths keep costs within 32 bits; a tiny weight must still not round to none.
    clamped = weight if weight in (0, 1) else min(max(weight, 0.01), 0.99)
    share = Fraction(clamped).limit_denominator(100)
    return Weights(share.numerator, share.denominator - share.numerator)

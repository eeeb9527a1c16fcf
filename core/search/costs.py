"""What a pair's meetings cost, tier by tier. A goal or a cap is only another table."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.model.plan import Settings
from boardmix.core.model.score import Measures
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.bounds import why_cap_is_impossible
from boardmix.core.scoring.dealing import codes_of, type_codes
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.search.kernel.arrays import (
    BALANCE,
    GOAL,
    GUARD,
    NEVER,
    QUOTAS,
    RULES,
    TIE,
    TIERS,
    Array,
)


@dataclass(frozen=True)
class Weights:
    """The goal in whole numbers: Σ (never·[q = 0] + square·q²) over unordered pairs."""

    never: int
    square: int

    def of(self, measures: Measures) -> int:
        return (self.never * measures.m + self.square * measures.g) // 2

    def shown(self, cost: int) -> float:
        """The same cost as f, g or m."""
        return 2 * cost / (self.never + self.square)


@dataclass(frozen=True)
class PairKind:
    earlier: int  # meetings in the history
    forced: int  # meetings that `together` rules make
    alike: int  # balanced columns in which the two agree
    same_type: int  # 1 if they share a type that has a quota


def weights_for(settings: Settings) -> Weights:
    weight = {"balanced": settings.weight, "even": 0, "meet-everyone": 1}[settings.goal]
    # Hundredths keep costs within 32 bits; a tiny weight must still not round to none.
    clamped = weight if weight in (0, 1) else min(max(weight, 0.01), 0.99)
    share = Fraction(clamped).limit_denominator(100)
    return Weights(share.numerator, share.denominator - share.numerator)


def guard_for(event: Event, settings: Settings) -> int | None:
    """Half the sessions, rounded up, or the lowest count above that which might be had."""
    if settings.goal != "balanced" or settings.max_meetings:
        return None
    guard = (len(event.sessions) + 1) // 2
    while why_cap_is_impossible(event, guard):
        guard += 1
    return guard


def classify_pairs(event: Event) -> tuple[Array, list[PairKind]]:
    """A small number for each pair, and what each number stands for."""
    people = len(event.people)
    types = type_codes(event)
    has_quota = np.array([person.type in event.spread_types for person in event.people])
    columns = [codes_of(event.values(column)) for column in event.balance]
    earlier = meeting_matrix(event.history, people)
    forced = np.zeros((people, people), np.uint8)
    for (one, other), times in forced_meetings(event).items():
        forced[one, other] = forced[other, one] = times

    # Zeros that are never written take no memory, so a plain roster pays nothing for the matrix.
    kinds: Array = np.zeros((people, people), np.uint8)
    numbers = {0: 0}
    for person in range(people):
        traits = (earlier[person].astype(np.int64) << 24) | (forced[person].astype(np.int64) << 16)
        traits |= (types == types[person]) & has_quota
        for values in columns:
            traits += (values == values[person]) << 8
        if traits.any():
            found, where = np.unique(traits, return_inverse=True)
            row = np.array([numbers.setdefault(int(trait), len(numbers)) for trait in found])
            if len(numbers) > 256:
                kinds = kinds.astype(np.uint32, copy=False)
            kinds[person] = row[where]
    return kinds, [PairKind(*traits.to_bytes(4, "big")) for traits in numbers]


def cost_table(event: Event, settings: Settings, kinds: list[PairKind]) -> Array:
    """[kind, q, tier]: the cost of a pair that meets q times."""
    weights, guard = weights_for(settings), guard_for(event, settings)
    q = np.arange(len(event.sessions) + 2)
    table = np.zeros((len(kinds), len(q), TIERS), np.int64)
    for costs, kind in zip(table, kinds, strict=True):
        total = q + kind.earlier
        # Sizes being fixed, a value is spread within one just when its pairs in a group are fewest.
        costs[:, QUOTAS] = kind.same_type * q
        costs[:, BALANCE] = kind.alike * q
        if settings.max_meetings and not kind.forced:
            costs[:, RULES] = np.maximum(0, q - min(settings.max_meetings, len(q)))
        if guard:
            costs[:, GUARD] = np.maximum(0, q - max(guard, kind.forced))
        costs[:, NEVER] = total == 0
        costs[:, GOAL] = weights.never * (total == 0) + weights.square * total**2
        if settings.goal != "balanced":
            costs[:, TIE] = total == 0 if settings.goal == "even" else total**2
        elif not kind.forced:  # steep enough to stand for the highest count
            highest = guard or min(settings.max_meetings or 0, len(q))
            costs[:, TIE] = 16 ** np.clip(q + 4 - highest, 0, 4)
    return table

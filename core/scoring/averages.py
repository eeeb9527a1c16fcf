"""How near each group's mean of a number is to everyone's."""

from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.model.plan import Plan

_ROUNDING = 1e-9  # a mean just on its limit is within it


@dataclass(frozen=True)
class MeanRange:
    """The lowest and highest of the groups' means of one column, over the whole day.

    `off` of the groups are further than σ/(4√size) from the mean.
    """

    column: str
    lowest: float
    highest: float
    overall: float
    off: int

    def shown(self, mean: float) -> str:
        """Formats a mean with as many decimals as tell the groups' means apart."""
        width = self.highest - self.lowest
        decimals = 0 if width >= 20 else 1 if width >= 1 else 2 if width >= 0.1 else 3
        return f"{mean:,.{decimals}f}".rstrip("0").rstrip(".") if decimals else f"{mean:,.0f}"


def mean_ranges(plan: Plan) -> list[MeanRange]:
    """Gives a range for each averaged column in which anyone seated has a number."""
    plan = plan.without_plenaries
    event, found = plan.event, []
    for column in event.average:
        values = np.array(event.numbers(column), float)  # a blank becomes NaN
        known, ever_there = ~np.isnan(values), np.zeros(len(values), bool)
        means: list[float] = []
        off = 0
        for seats, present in zip(map(np.array, plan.seats), map(list, event.present), strict=True):
            ever_there[present] = True
            theirs, counted = values[present][known[present]], known & (seats != NOWHERE)
            if not len(theirs) or not counted.any():
                continue
            groups = np.unique(seats[counted])
            sums = np.bincount(seats[counted], values[counted])[groups]
            now = sums / np.bincount(seats[counted])[groups]
            limit = theirs.std() / (4 * np.sqrt(np.bincount(seats[seats != NOWHERE])[groups]))
            slack = _ROUNDING * np.abs(theirs).max()
            off += int((np.abs(now - theirs.mean()) > limit + slack).sum())
            means += now.tolist()
        if means:
            overall = float(values[known & ever_there].mean())
            found.append(MeanRange(column, min(means), max(means), overall, off))
    return found

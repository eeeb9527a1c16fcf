"""Other ways to mix the same day."""

from dataclasses import replace

from boardmix.core.model.options import GOALS, Settings
from boardmix.core.model.score import Score


def alternatives(own: Settings, score: Score) -> list[Settings]:
    """The other goals, then a cap just under the plan's highest count. None takes long."""
    base = replace(own, time=None, effort="quick" if own.effort == "quick" else "normal")
    others = [replace(base, goal=goal) for goal in GOALS if goal != own.goal]
    if (highest := len(score.histogram) - 1) > 1:
        others.append(replace(base, max_meetings=highest - 1))
    return others

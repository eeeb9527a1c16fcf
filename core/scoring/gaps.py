"""How far a plan may be from the best, in words and as a table."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import percent
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import MEASURE_OF, Measures, Score, gap_between
from boardmix.core.scoring.bounds import lower_bound_with_history
from boardmix.core.scoring.figures import strangers_to_hosts
from boardmix.core.scoring.giving_way import service_bounds
from boardmix.core.scoring.guard import guard_excess, guard_for


class MeasureRow(NamedTuple):
    """One measure of a plan, beside its bound and its value in a random draw."""

    meaning: Phrase
    value: float
    bound: float
    gap: float | None
    random: float | None


def _guarded_bound(plan: Plan, score: Score) -> float | None:
    """Bounds f among plans that keep as well to the guard, if that beats the plain bound."""
    guard, mixing = guard_for(plan.event, plan.settings), score.with_history or score
    if guard is None or not mixing.gap or score.violations:
        return None
    excess, leeway = guard_excess(score.histogram, guard), service_bounds(plan).leeway
    bound = lower_bound_with_history(plan.event, plan.settings, excess, leeway)
    return bound.f if bound.f > mixing.bound.f else None


def about_gap(plan: Plan, score: Score) -> Iterator[Phrase]:
    """Says how much better a plan could be at most.

    It says nothing of a broken plan, since the bounds hold only for plans that keep the rules.
    """
    if score.violations:
        return
    mixing = score.with_history or score
    if score.optimal:
        yield Phrase.of("This plan is optimal: it is proved that none can do better on this goal.")
    elif mixing.gap and plan.settings.goal == "meet-everyone":
        if never := mixing.bound.m // 2 - strangers_to_hosts(plan.event):
            yield Phrase.of(
                "The fewest pairs that any plan could leave unmet is at least {never:,}.",
                never=never,
            )
    elif (bound := _guarded_bound(plan, score)) is None:
        if mixing.gap:
            yield Phrase.of(
                "No plan can beat this one's mixing score by more than {gap}.",
                gap=percent(max(mixing.gap, 0.001)),
            )
    elif gap := gap_between(mixing.f, bound):
        yield Phrase.of(
            "No plan can mix more than {gap} better without keeping some pairs together more.",
            gap=percent(max(gap, 0.001)),
        )
    else:
        yield Phrase.of("No plan can mix better without keeping some pairs together more.")


def measure_rows(plan: Plan, score: Score, random: Sequence[int]) -> Iterator[MeasureRow]:
    """Yields the rows of the table of m, g and f.

    Only the measure that the search minimised has a gap, and a broken plan has none.
    """
    plan = plan.without_plenaries
    meanings = {
        "m": Phrase.of("m: pairs who never meet, counted both ways"),
        "g": Phrase.of("g: sum of squared meeting counts"),
        "f": Phrase.of(
            "f: mixing score, {weight}·m + {rest}·g",
            weight=f"{plan.settings.weight:g}",
            rest=f"{1 - plan.settings.weight:g}",
        ),
    }
    drawn, goal = Measures.from_histogram(random, plan.settings.weight), plan.settings.goal
    earlier, guarded = score.with_history, _guarded_bound(plan, score)
    mixing = earlier or score
    gap = mixing.gap if guarded is None and not score.violations else None
    for name, meaning in meanings.items():
        shown = gap if name == MEASURE_OF[goal] and not earlier else None
        value, bound = getattr(score, name), getattr(score.bound, name)
        yield MeasureRow(meaning, value, bound, shown, getattr(drawn, name))
    if earlier:
        meaning = Phrase.of("{measure}, counting earlier events", measure=MEASURE_OF[goal])
        yield MeasureRow(meaning, earlier.for_goal(goal), earlier.bound.for_goal(goal), gap, None)
    if guarded is not None:
        meaning = Phrase.of("f, among plans with no more cliques")
        yield MeasureRow(meaning, mixing.f, guarded, gap_between(mixing.f, guarded), None)

"""Breaking ties: a further objective is annealed, with all that has been reached as constraints."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.terms import Term, Turns
from boardmix.core.search.annealing.chain import Solution
from boardmix.core.search.annealing.monitor import Monitor
from boardmix.core.search.annealing.race import Race
from boardmix.core.search.encoding.costs import Costs
from boardmix.core.search.encoding.problem import Encoded, encode
from boardmix.core.search.encoding.sitouts import rounded_both_ways
from boardmix.core.search.encoding.tiers import Tier, Weights
from boardmix.core.search.kernel.records import Array


@dataclass(frozen=True)
class MinorTieParams:
    """What the minor ties may spend, in shares of the budget."""

    # Up to this size, a group of one more or fewer is felt.
    small_group: int = 4
    # For a day with such groups or with history, and for one with only larger groups of two sizes.
    felt: float = 0.1
    hardly_felt: float = 0.005
    # Short of the bound, a plan is the best of many tries, and few of its neighbours are as good.
    # It gets one part in so many of that share.
    imperfect_one_in: int = 5
    # For mixing again with even turns as a constraint, which is nearly a search of its own.
    mixing_again: float = 0.6


PARAMS = MinorTieParams()


def for_other_measure(encoded: Encoded, best: Solution) -> Encoded:
    """Encodes the lowering of m under `even`, or of g under `meet-everyone`, with the goal held."""
    costs, reached = encoded.costs, _reached(encoded, best)
    other = Weights(never=costs.weights.square, square=costs.weights.never)
    return encode(costs, (*reached, "tie"), reached, other.of(costs.bound))


def minor_ties_share(costs: Costs) -> float:
    """Gives the share of the budget for the minor ties, by how much they can matter."""
    sessions = zip(costs.event.present, costs.event.sessions, strict=True)
    sizes = [len(there) // s.groups for there, s in sessions if len(there) % s.groups]
    if costs.event.history or any(size <= PARAMS.small_group for size in sizes):
        return PARAMS.felt
    return PARAMS.hardly_felt if sizes else 0.0


def with_minor_ties_broken(
    encoded: Encoded, best: Solution, monitor: Monitor, rng: np.random.Generator
) -> Array:
    """Gives seats that score as well as `best`, and do better by the two minor ties.

    Where groups have two sizes, everyone should be in the rarer one, the *odd size*, equally often.
    Where a pair must meet again, it should be one that met long ago.
    """
    costs, reached = encoded.costs, _reached(encoded, best)
    share = minor_ties_share(costs)
    sizes = np.array([_sizes(row, encoded.problem.nowhere + 1) for row in best.seats])
    is_felt = sizes[sizes > 0].min() <= PARAMS.small_group
    turns = _odd_size_turns(costs, sizes) if is_felt or best.is_perfect else None
    if monitor.is_over or not (share and (turns or costs.event.history)):
        return best.seats

    def annealed(ranks: Sequence[Tier], start: Array, share: float) -> tuple[Solution, int]:
        """Anneals for the last of the ranks. Gives the result, and its cost in the minor ties."""
        objective = ranks[-1]
        allowed = {tier: cost for tier, cost in reached.items() if tier != objective}
        extra: list[tuple[Tier, Term]] = [("minor_ties", turns)] if turns else []
        stage = replace(encode(costs, ranks, allowed, 0, extra), target=reached.get(objective, 0))
        if turns:  # which groups have the odd size must stay as it is
            stage = replace(stage, problem=replace(stage.problem, fewest=sizes, most=sizes))
        found = Race(stage, start, monitor, rng).refine(share)
        return found, stage.read(found.tally)["minor_ties"]

    if not (best.is_perfect or costs.event.history):
        share /= PARAMS.imperfect_one_in
    found, left = annealed((*reached, "minor_ties"), best.seats, share)
    if left and is_felt and best.is_perfect and not (costs.event.history or "tie" in reached):
        # No swap is free in a tight day, so it is mixed again with even turns as a constraint.
        ranks: list[Tier] = [*list(reached)[:-1], "minor_ties", "goal"]
        again, _ = annealed(ranks, found.seats, monitor.budget.spare(PARAMS.mixing_again, 1))
        found = again if again.is_perfect else found
    return found.seats


def _reached(encoded: Encoded, best: Solution) -> dict[Tier, int]:
    """Gives a solution's cost in each constraint and in the objective."""
    return dict(list(encoded.read(best.tally).items())[: encoded.problem.goal + 1])


def _sizes(row: Array, groups: int = 0) -> Array:
    return np.bincount(row[row != NOWHERE], minlength=groups)


def _odd_size(sizes: Array) -> int | None:
    """Gives the size that fewer people are in, if there are just two."""
    found, groups = np.unique(sizes[sizes > 0], return_counts=True)
    return int(found[np.argmin(found * groups)]) if len(found) == 2 else None


def _odd_size_turns(costs: Costs, sizes: Array) -> Turns | None:
    """Gives the term that shares out the odd size, with turns at earlier events counted."""
    event, places, odd_sizes = costs.event, {}, set()
    due = np.zeros(len(event.people))
    for at, session in enumerate(event.sessions):
        if len(set(session.sizes)) <= 1 and (odd := _odd_size(sizes[at])):
            places[at] = np.flatnonzero(sizes[at] == odd).tolist()
            due += costs.present[at] * odd * len(places[at]) / costs.present[at].sum()
            odd_sizes.add(odd)
    for row in map(np.array, event.history if places else ()):
        if (odd := _odd_size(_sizes(row))) in odd_sizes:
            had = _sizes(row)[row[row != NOWHERE]] == odd
            due[row != NOWHERE] += had.mean() - had
    return Turns(range(len(due)), places, rounded_both_ways(due)) if places else None

"""Breaking ties: `even` goes on to lower m, and `meet-everyone` to lower g."""

from dataclasses import replace

from boardmix.core.scoring.bounds import lower_bound_with_history
from boardmix.core.search.costs import Weights
from boardmix.core.search.encoding import Encoded
from boardmix.core.search.kernel.arrays import GOAL, GUARD, TIE
from boardmix.core.search.walker import Outcome


def for_ties(encoded: Encoded, reached: Outcome) -> Encoded:
    """The same event, with the goal's value so far as a constraint and the tie as the goal."""
    steps, origin = encoded.problem.steps.copy(), encoded.origin.copy()
    for tiers in (steps, origin):
        tiers[..., [GUARD, GOAL]] = tiers[..., [GOAL, TIE]]
    origin[GUARD] -= reached.tally[GOAL]
    weights = Weights(never=encoded.weights.square, square=encoded.weights.never)
    return replace(
        encoded,
        problem=encoded.problem._replace(steps=steps),
        origin=origin,
        weights=weights,
        target=weights.of(lower_bound_with_history(encoded.event, encoded.settings)),
    )

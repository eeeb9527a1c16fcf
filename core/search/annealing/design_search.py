"""Searching for a design on all cores, with a result that does not depend on their number."""

from collections.abc import Callable, Iterator

import numpy as np

from boardmix.core.search.annealing.parallel import interleave
from boardmix.core.search.annealing.schedule import SLICE
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import BuildStep, by_turns
from boardmix.core.search.starts.designs.fitting import EventDesigns


def search_designs(
    fit: EventDesigns, work: int, rngs: list[np.random.Generator], watch: Callable[[int], bool]
) -> Array | None:
    """Gives the longest schedule that the searches find, with one chain for each generator.

    `watch` is told of all work, and says whether to go on.
    """
    wanted = max(map(fit.rounds_of, fit.searches))
    longest = [BuildStep(0)] * len(rngs)

    def chain(number: int) -> Iterator[BuildStep]:
        rng, spent, told = rngs[number], 0, 0
        for draft in by_turns([design.build(rng) for design in fit.searches]):
            spent += draft.work
            if draft.rounds > longest[number].rounds:
                longest[number] = draft
            # The race is won in steps, so they should be of a size.
            while spent - told >= SLICE and draft.rounds < wanted:
                told += SLICE
                yield BuildStep(SLICE)
            if draft.rounds >= wanted:
                yield draft
            if draft.rounds >= wanted or spent * len(rngs) >= work:
                return

    winner = interleave(
        [chain(number) for number in range(len(rngs))],
        lambda draft: draft.rounds >= wanted,
        lambda _, draft: watch(draft.work),
    )
    return (winner or max(longest, key=lambda draft: draft.rounds)).schedule

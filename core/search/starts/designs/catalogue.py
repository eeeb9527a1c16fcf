"""Which constructions suit a shape, and in what order to try them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import comb

import numpy as np

from boardmix.core.search.starts.designs.design import Design, at_once
from boardmix.core.search.starts.designs.filling import (
    all_out_once,
    dealt_plan,
    filled,
    framed,
    punctured,
)
from boardmix.core.search.starts.designs.formulas import formulas
from boardmix.core.search.starts.designs.packing import packings, short_squares
from boardmix.core.search.starts.designs.resolvable import resolvable
from boardmix.core.search.starts.designs.rows import multiplication_table, one_more_group
from boardmix.core.search.starts.designs.transversal import squares, transversal
from boardmix.core.search.starts.designs.trimming import trimmed


@dataclass(frozen=True)
class CatalogueParams:
    """Which shapes are offered designs, and how many."""

    # With more groups, plain descent finds a day without repeats anyway.
    most_groups: int = 128
    # Two rounds without repeats are easy to anneal.
    fewest_rounds: int = 3
    # Dealing a row's plan is slow, and only days of more rounds than this would gain.
    longest_dealt: int = 50
    # Each formula that is offered costs the race a run.
    most_formulas: int = 2
    # The searches share one budget, so each further one thins the others'.
    most_searches: int = 3


_PARAMS = CatalogueParams()


def designs_for(people: int, groups: int, rounds: int, spread: int = 0) -> list[Design]:
    """Lists the best formulas for a shape, and the searches that promise more.

    `spread` people are of types that have a quota in each group.
    """
    size = -(-people // groups)
    if not 1 < size <= groups <= _PARAMS.most_groups or rounds < _PARAMS.fewest_rounds:
        return []
    # More than a few can be kept apart only by putting them in rows.
    needs_rows = comb(spread, 2) > rounds // 2

    def worth(design: Design) -> int:
        return min(rounds, design.row_rounds if needs_rows else design.rounds)

    found: list[Design] = []
    for design in _uniform(groups, size, rounds):
        found.append(trimmed(design, groups * size - people, size))
        if worth(found[-1]) == rounds and not design.kernels:
            break
    # A few rounds are no start for a long day, unless they are much of all that can be had.
    fewest = max(_PARAMS.fewest_rounds, min(rounds, people // (size - 1)) / 3)
    found = [design for design in found if design.rounds >= fewest]
    found.sort(key=lambda design: (-worth(design), -min(rounds, design.rounds)))
    sure = [design for design in found if not design.kernels]
    least = max(map(worth, sure), default=_PARAMS.fewest_rounds)
    sure = [design for design in sure if design.rounds >= least][: _PARAMS.most_formulas]
    searches = [design for design in found if design.kernels and worth(design) > least]
    return sure + _shortlist(searches, [worth(design) for design in searches])


def _shortlist(searches: list[Design], worths: list[int]) -> list[Design]:
    """Keeps the best searches, and the best packing, since that always finds something."""
    best = searches[: min(worths.count(max(worths, default=0)), _PARAMS.most_searches)]
    fallback = [design for design in searches if design.is_gradual][:1]
    return list(dict.fromkeys(best + fallback))


def _uniform(groups: int, size: int, wanted: int) -> Iterator[Design]:
    """Yields the designs for equal groups, those that take least to work out first."""
    table = multiplication_table(groups, size)
    yield table
    yield from formulas(groups, size)
    yield from one_more_group(groups, size)
    exact = [table, *transversal(groups, size)]
    yield from exact[1:]
    yield from packings(groups, size, wanted)
    for plan in _best_of(list(_plans(groups, size))):
        for outer in (*exact, *packings(groups, size, max(2, wanted + 1 - plan.rounds))):
            yield filled(outer, plan)
    yield from _frames(groups, size)
    yield from resolvable(groups, size)
    if size == groups:
        yield from squares(groups, wanted)
    if size == groups - 1:
        yield from short_squares(groups, wanted)


def _best_of(designs: list[Design]) -> list[Design]:
    """Keeps the longest formula, and the longest search if that is longer."""
    ranked = sorted(designs, key=lambda design: (-design.rounds, bool(design.kernels)))
    sure = [design for design in ranked if not design.kernels]
    return list(dict.fromkeys(sure[:1] + ranked[:1]))


@lru_cache(maxsize=64)
def _parts(groups: int, size: int) -> list[Design]:
    """Lists the best designs that can be relied on, to build larger ones with."""
    if groups < size:
        return [Design("one round", 1, at_once(lambda: np.arange(groups * size)[None] % groups))]
    designs = _uniform(groups, size, groups * size)
    return _best_of([design for design in designs if not (design.is_gradual and design.row_rounds)])


def _plans(length: int, size: int) -> Iterator[Design]:
    """Yields the schedules that the people of one row can follow among themselves."""
    if length % size == 0:
        yield from map(all_out_once, _parts(length // size, size))
    if (length + 1) % size == 0 and length >= size**2 - 1:
        yield from map(punctured, _parts((length + 1) // size, size))
    if 2 * size - 1 <= length < min(2 * size**2, _PARAMS.longest_dealt):
        yield dealt_plan(length, size)


def _frames(groups: int, size: int) -> Iterator[Design]:
    """Yields the designs that `framed` can make for this shape from smaller ones."""
    people = groups * size
    rounds, spare = divmod(people - 1, size - 1)
    for weight in range(size + 1, rounds // (size + 1) + 1) if spare <= 1 and size > 2 else ():
        outer, inner = rounds // weight * (size - 1) + 1, weight * (size - 1) + 1 + spare
        if rounds % weight == outer % size == inner % size == 0:
            table = multiplication_table(weight, size)
            blocks = table if table.rounds == weight else next(transversal(weight, size), table)
            parts = _parts(outer // size, size)[-1], blocks, _parts(inner // size, size)[-1]
            if [part.rounds for part in parts] == [rounds // weight, weight, weight]:
                yield framed(*parts)

"""Larger designs from smaller ones, by letting those meet whom a design keeps apart."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from random import Random

import numpy as np

from boardmix.core.search.kernel.records import Array
from boardmix.core.search.starts.designs.design import (
    BuildStep,
    Design,
    at_once,
    completed,
    finished,
    followed_by,
    kernels_of,
    renumbered,
)

_OUT = -1  # in a plan for one row, whoever has no group
_TRIES = 12  # random deals of a round, before one with a group fewer is tried


def filled(outer: Design, plan: Design) -> Design:
    """Lengthens a design in rows by letting the people of each row meet.

    The last round of `outer` gives way to the rounds of a `plan` for its groups, which every row
    follows. A group that is out of the plan stays together, which each may do once.
    """

    def build(rng: np.random.Generator) -> Iterator[BuildStep]:
        if (within := (yield from finished(plan, rng))) is not None:
            yield from followed_by(outer.build, partial(_fill, within))(rng)

    name, rounds = f"{outer.name}, filled with {plan.name}", outer.rounds - 1 + plan.rounds
    return Design(name, rounds, build, kernels_of(outer, plan), outer.rounds - 1, outer.is_gradual)


def _fill(within: Array, outer: Array) -> Array:
    groups = within.shape[1]
    row, played = np.arange(outer.shape[1]) // groups, within[:, outer[-1]]
    labels = np.where(played == _OUT, outer[-1], (row + 1) * groups + played)
    return np.vstack([outer[:-1], renumbered(labels)])


def all_out_once(inner: Design) -> Design:
    """Makes a row's plan from a design for as many people as the row has."""
    build = followed_by(
        inner.build, partial(np.pad, pad_width=((1, 0), (0, 0)), constant_values=_OUT)
    )
    return replace(inner, rounds=inner.rounds + 1, build=build)


def punctured(inner: Design) -> Design:
    """Makes a row's plan from a design for one person more, whose companions are out."""
    return replace(inner, name=f"punctured {inner.name}", build=followed_by(inner.build, _puncture))


def _puncture(schedule: Array) -> Array:
    return np.where(schedule == schedule[:, -1:], _OUT, schedule)[:, :-1]


def dealt_plan(length: int, size: int) -> Design:
    """Makes a plan greedily, for a row that is too short for a design."""
    plan = _dealt(length, size)
    return Design("a dealt plan", len(plan), at_once(plan.copy))


@lru_cache(maxsize=16)
def _dealt(length: int, size: int) -> Array:
    best: list[list[int]] = []
    rng = Random(0)
    for most in range(length // size, 0, -1)[:2]:
        plan: list[list[int]] = []
        while True:
            counts = (count for count in range(most, -1, -1) for _ in range(_TRIES))
            deals = (_deal(plan, length, size, count, rng) for count in counts)
            if not (seats := next(filter(None, deals), None)):
                break
            plan.append(seats)
        best = max(best, plan, key=len)
    return np.array(best)


def _deal(plan: list[list[int]], length: int, size: int, count: int, rng: Random) -> list[int]:
    """Deals one more round of `count` groups, or gives an empty list if it fails.

    Those who have been out go first, and each joins the smallest group in which they know nobody.
    """
    pasts = [
        {(at, seats[person]) for at, seats in enumerate(plan) if seats[person] != _OUT}
        for person in range(length)
    ]
    seats, sizes = [_OUT] * length, [0] * count
    known: list[set[tuple[int, int]]] = [set() for _ in range(count)]
    for person in sorted(range(length), key=lambda person: len(pasts[person]) + rng.random()):
        able = [g for g in range(count) if sizes[g] < size and known[g].isdisjoint(pasts[person])]
        if able:
            seats[person] = group = min(able, key=sizes.__getitem__)
            sizes[group] += 1
            known[group] |= pasts[person]
        elif len(pasts[person]) < len(plan):
            return []
    return seats if sum(sizes) == count * size else []


def framed(outer: Design, blocks: Design, inner: Design) -> Design:
    """Makes a large design by replacing the people of a small one with teams.

    In `outer` everyone meets everyone. All but the last become teams, and each group plays `blocks`
    with its teams as rows. The teams of the last one's group play `inner` meanwhile, with one or
    two extra people who are strangers in it.
    """

    def build(rng: np.random.Generator) -> Iterator[BuildStep]:
        parts = []
        for design in (outer, blocks, inner):
            if (part := (yield from finished(design, rng))) is None:
                return
            parts.append(part)
        yield completed(_frame(*parts))

    name = f"frame of {outer.name}, filled with {inner.name}"
    return Design(name, outer.rounds * blocks.rounds, build, kernels_of(outer, blocks, inner))


def _frame(outer: Array, blocks: Array, inner: Array) -> Array:
    weight = len(blocks)
    extras = inner.shape[1] - (blocks.shape[1] - weight)
    meetings = (inner == inner[:, -1:]).sum(axis=0)
    inner = inner[:, np.argsort(meetings != 1, kind="stable")]  # the last one's stranger goes last
    teams = np.arange((outer.shape[1] - 1) * weight).reshape(-1, weight)
    labels = np.empty((len(outer), weight, teams.size + extras), int)
    for rounds, seats in zip(labels, _puncture(outer), strict=True):
        for group in np.unique(seats[seats != _OUT]):
            rounds[:, teams[seats == group].ravel()] = blocks + (group + 1) * inner.shape[1]
        rounds[:, np.append(teams[seats == _OUT], np.arange(-extras, 0))] = inner
    return renumbered(labels.reshape(len(outer) * weight, -1))

"""How a plan keeps its group sizes, its type quotas and its balanced columns."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.person_types import type_phrase
from boardmix.core.model.plan import Plan
from boardmix.core.rules.shares import fair_range, is_even, portions
from boardmix.core.scoring.spreads import Quota, column_quotas, type_quota_by_session
from boardmix.core.scoring.unevenness import given_way

Table = NDArray[np.int64]  # groups by values


class _Counts(NamedTuple):
    """What each group holds of each set, and the fewest and the most that it may."""

    held: Table
    fewest: Table
    most: Table


def broken_quotas(plan: Plan) -> Iterator[Phrase]:
    """Reports sizes and types, session by session, but no size that may have had to give way."""
    quotas, uneven = type_quota_by_session(plan.event), _uneven(plan)
    for at, quota in sorted(quotas.items()):
        if at not in uneven:
            yield from wrong_sizes(plan, at)
        table, fewest, most = _counts(plan, at, quota, at in uneven)
        wrong, kinds = (table < fewest) | (table > most), list(quota.sets)
        for code in np.flatnonzero(wrong.any(axis=0)):
            if _was_filler_then(plan, at, kinds[code]):
                continue
            fields = {
                "session": plan.event.sessions[at].name,
                "type": type_phrase(kinds[code], plan.event.employee_word),
            }
            if is_even(plan.event, at) and at not in uneven:
                yield Phrase.of(
                    '{session}: the quota for "{type}" is broken: group {large} has {most} '
                    "and group {small} has {fewest}.",
                    **fields,
                    **_extremes(table[:, code].tolist()),
                )
            else:
                group = int(wrong[:, code].argmax())
                yield Phrase.of(
                    '{session}: the quota for "{type}" is broken: group {group} has {has}, '
                    "and its share is {fair}.",
                    **fields,
                    group=group + 1,
                    has=int(table[group, code]),
                    fair=_either(int(fewest[group, code]), int(most[group, code])),
                )


def seats_off_quota(plan: Plan) -> Counter[tuple[int, str]]:
    """Measures how far counts lie outside their fair range, by session and column."""
    off: Counter[tuple[int, str]] = Counter()
    quotas = column_quotas(plan.event)
    uneven = _uneven(plan) if quotas else ()
    for quota in quotas:
        for at in quota.sessions:
            table, fewest, most = _counts(plan, at, quota, at in uneven)
            off[at, quota.column] = int(np.abs(table - np.clip(table, fewest, most)).sum())
    return +off


class TypeTally:
    """The types in each group of a session whose sizes may give way, for judging many moves."""

    def __init__(self, plan: Plan, at: int, quota: Quota) -> None:
        event, self._seats = plan.event, np.array(plan.seats[at])
        self._codes = quota.codes(len(event.people))
        self._table = np.zeros((event.sessions[at].groups, len(quota.sets) + 1), np.int64)
        is_seated = self._seats != NOWHERE
        np.add.at(self._table, (self._seats[is_seated], self._codes[is_seated]), 1)
        self._totals = self._table.sum(axis=0)[:-1]
        self._even_sizes, self._portions = size_range(event, at), portions(event, at)

    def is_kept(self, moved: Mapping[int, int]) -> bool:
        """Tells whether the types' quota is kept once these people are in these groups."""
        table = self._table.copy()
        for person, group in moved.items():
            table[self._seats[person], self._codes[person]] -= 1
            table[group, self._codes[person]] += 1
        sizes, (fewest, most) = table.sum(axis=1), self._even_sizes
        is_even = ((fewest <= sizes) & (sizes <= most)).all()
        parts, whole = self._portions if is_even else (sizes, max(1, int(sizes.sum())))
        # A count is its share, rounded either way, just when it is less than one from it.
        return bool((np.abs(table[:, :-1] * whole - np.outer(parts, self._totals)) < whole).all())


def _uneven(plan: Plan) -> Collection[int]:
    return given_way(plan.event, plan.seats, plan.held)


def _was_filler_then(plan: Plan, at: int, kind: str) -> bool:
    """Tells whether the type was the most numerous in a session that has been held.

    That type has no quota. Late changes can alter which it is, and the past is not to blame.
    """
    if at >= plan.held:
        return False
    totals = Counter(plan.event.people[person].type for person in plan.event.present[at])
    return totals[kind] == max(totals.values())


def _counts(plan: Plan, at: int, quota: Quota, has_given_way: bool) -> _Counts:
    """Counts a quota's sets in each group of a session.

    Where sizes have given way, a share is that of the group's actual size.
    """
    event, sets = plan.event, len(quota.sets)
    seats, codes = np.array(plan.seats[at]), quota.codes(len(event.people))
    table = np.zeros((event.sessions[at].groups, sets + 1), np.int64)
    np.add.at(table, (seats[seats != NOWHERE], codes[seats != NOWHERE]), 1)
    totals = table.sum(axis=0) + np.bincount(codes[list(plan.out[at])], minlength=sets + 1)
    parts, whole = portions(event, at)
    if has_given_way:
        parts, whole = tuple(table.sum(axis=1).tolist()), max(1, int(table.sum()))
    exact = np.outer(parts, totals[:sets])
    return _Counts(table[:, :sets], exact // whole, -(-exact // whole))


def size_range(event: Event, at: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Gives each group's fewest and most people. If some sit out, both are its capacity."""
    fewest, most = fair_range(event, at)
    return np.array(fewest, np.int64), np.array(most, np.int64)


def wrong_sizes(plan: Plan, at: int) -> Iterator[Phrase]:
    """Reports the groups of a session whose sizes are not their fair share."""
    event, session = plan.event, plan.event.sessions[at]
    sizes = [len(members) for members in plan.groups[at]]
    if is_even(event, at):
        if max(sizes) - min(sizes) > 1:
            yield Phrase.of(
                "{session}: group sizes must be within one, but group {large} has {most} people "
                "and group {small} has {fewest}.",
                session=session.name,
                **_extremes(sizes),
            )
        return
    for group, (size, fewest, most) in enumerate(zip(sizes, *fair_range(event, at), strict=True)):
        if not fewest <= size <= most:
            yield Phrase.plural(
                "{session}: group {group} has {count} person, and should have {fair}.",
                "{session}: group {group} has {count} people, and should have {fair}.",
                size,
                session=session.name,
                group=group + 1,
                fair=_either(fewest, most),
            )


def _either(fewest: int, most: int) -> Phrase | int:
    return most if fewest == most else Phrase.of("{fewest} or {most}", fewest=fewest, most=most)


def _extremes(counts: list[int]) -> dict[str, int]:
    most, fewest = max(counts), min(counts)
    large, small = counts.index(most) + 1, counts.index(fewest) + 1
    return {"large": large, "most": most, "small": small, "fewest": fewest}

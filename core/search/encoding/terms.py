"""The terms that are not in the table of pairs, as the kernel's arrays."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import Event
from boardmix.core.rules.shares import portions
from boardmix.core.rules.terms import Count, Mean, Pairs, Seats, Spread, Term, Turns, Visits
from boardmix.core.search.encoding.pairs import labels_of, sides_of
from boardmix.core.search.kernel import arrays as kernel
from boardmix.core.search.kernel.arrays import BOTH_SIDES, SIDE, TIERS, Terms
from boardmix.core.search.kernel.records import Array

_PAIRS = {"share": kernel.SHARE, "split": kernel.SPLIT, "never": kernel.NEVER, "mix": kernel.MIX}

OnGroups = Pairs | Count | Spread | Mean


@dataclass(frozen=True)
class EncodedTerms:
    """The terms as the kernel takes them, with their costs before anyone is seated."""

    terms: Terms
    unmet: Array  # [session, slot], with nobody seated
    origin: Array  # [tier]: likewise, less what cannot be avoided
    bound: Array  # the people of SPLIT terms


def encode_terms(
    event: Event,
    present: Array,
    tiered: Sequence[tuple[int, Term]],
    homes: Array,
    moves_tier: int,
    uneven: Collection[int] = (),
) -> EncodedTerms:
    """Encodes terms, each of which comes with the number of its tier.

    `homes` are a replan's old seats. In `uneven` sessions, shares follow the sizes.
    """
    sessions, people = present.shape
    nowhere = max(session.groups for session in event.sessions)
    shares = np.zeros((sessions, nowhere + 1), np.int64)
    for at, row in enumerate(shares):
        parts, row[nowhere] = portions(event, at)
        if at in uneven:  # a whole that suits both capacities and sizes; the groups begin empty
            row[nowhere] *= len(event.present[at])
        else:
            row[: len(parts)] = parts

    table = np.zeros((len(tiered), 4), np.int64)
    applies = np.zeros((len(tiered), sessions), bool)
    traits = np.zeros((len(tiered), people, 5), np.int32)
    origin = np.zeros(TIERS, np.int64)
    totals, unmet = [np.zeros((sessions, 0), np.int64)], [np.zeros((sessions, 0), np.int64)]
    counts: list[Sequence[int]] = []
    places, lists, slots = [], [np.zeros(0, np.int64)], 0
    so_far = np.zeros((0, sessions, 2), np.int32)
    excusing = {
        tier
        for tier, term in tiered
        if isinstance(term, Visits) and (term.slack or any(term.floors))
    }
    for number, (tier, term) in enumerate(tiered):
        if isinstance(term, OnGroups):
            applies[number, list(term.sessions)] = True
            kind, members, width = _on_groups(term, traits[number], nowhere)
            totals.append(_totals(term, traits[number], present, width))
            unmet.append(_unmet(term, totals[-1], shares) * applies[number, :, None])
            if kind == kernel.NEVER:
                unmet[-1][0] = _pairs_in_sets(traits[number], width)
            table[number] = kind, tier, slots, len(counts)
            counts += [term.costs] if isinstance(term, Count) else []
            origin[tier] += unmet[-1].sum()
            slots += width
            lists.append(2 * members)
        else:
            places.append(np.zeros((sessions, nowhere + 1), np.int32))
            kind = _on_itineraries(event, term, traits[number], places[-1])
            table[number] = kind, tier, 0, len(places) - 1
            if isinstance(term, Turns) and term.so_far:
                so_far = np.zeros((people, sessions, 2), np.int32)
                so_far[list(term.people)] = term.so_far
            # Repeats that a pin forces are let off, so leaving it must cost more than they would.
            outweighs = isinstance(term, Seats) and tier in excusing
            traits[number, :, kernel.WEIGHT] = sessions if outweighs else 1
            origin[tier] -= 0 if isinstance(term, Seats) else term.slack
            lists.append(2 * np.array(term.people, np.int64) + 1)

    keys, longest = np.concatenate(lists), max(map(len, counts), default=1)
    order = np.argsort(keys, kind="stable")
    terms = Terms(
        table=table,
        sessions=applies,
        traits=traits,
        starts=np.searchsorted(keys[order], np.arange(2 * people + 1)),
        listed=np.repeat(np.arange(len(tiered)), [len(some) for some in lists[1:]])[order],
        counts=np.array(
            [[*row, *[row[-1]] * (longest - len(row))] for row in counts], np.int64
        ).reshape(-1, longest),
        places=np.array(places, np.int32).reshape(-1, sessions, nowhere + 1),
        totals=np.ascontiguousarray(np.hstack(totals)),
        shares=shares,
        present=present,
        so_far=so_far,
        homes=homes.astype(np.int32),
        moves_tier=moves_tier,
    )
    bound = keys[order][table[terms.listed, kernel.KIND] == kernel.SPLIT] // 2
    return EncodedTerms(terms, np.hstack(unmet), origin, bound)


def _on_groups(term: OnGroups, traits: Array, nowhere: int) -> tuple[int, Array, int]:
    """Fills in the traits. Returns the kind, whom it concerns, and how many slots it needs."""
    if isinstance(term, Mean):
        values = np.array(term.values, float)
        is_known = np.isfinite(values)
        if is_known.any() and (spread := values[is_known].std()):
            scaled = (values[is_known] - values[is_known].mean()) / spread * kernel.SIGMA
            traits[is_known, SIDE], traits[is_known, kernel.LABEL] = BOTH_SIDES, scaled.round()
        return kernel.MEAN, np.arange(len(traits)), nowhere + 1
    labels = labels_of(term.sets, len(traits))
    sides = sides_of(term, labels)
    members = np.flatnonzero(sides)
    roll = members[np.argsort(labels[members], kind="stable")]
    traits[members, SIDE], traits[members, kernel.LABEL] = sides[members], labels[members]
    traits[roll, kernel.FIRST] = np.searchsorted(labels[roll], labels[roll])
    traits[roll, kernel.SIZE] = np.bincount(labels[roll])[labels[roll]]
    traits[: len(roll), kernel.ROLL] = roll
    if isinstance(term, Pairs):
        return _PAIRS[term.when], members, nowhere + 1 if term.when == "mix" else len(term.sets)
    return kernel.COUNT if isinstance(term, Count) else kernel.SPREAD, members, len(term.sets)


def _totals(term: OnGroups, traits: Array, present: Array, width: int) -> Array:
    totals = np.zeros((len(present), width), np.int64)
    for at in term.sessions if isinstance(term, Spread | Mean) else ():
        labels = traits[present[at] & (traits[:, SIDE] > 0), kernel.LABEL]
        if isinstance(term, Spread):
            totals[at] = np.bincount(labels, minlength=width)
        elif len(labels):  # with a margin for the rounding of values
            totals[at, :2] = round(labels.mean()), max(0, int(labels.std()) - 64)
    return totals


def _unmet(term: OnGroups, totals: Array, shares: Array) -> Array:
    """Counts how far empty groups fall short of a spread's shares."""
    unmet = np.zeros_like(totals)
    for at in term.sessions if isinstance(term, Spread) else ():
        parts, groups = np.unique(shares[at, :-1], return_counts=True)
        unmet[at] = (np.outer(totals[at], parts) // shares[at, -1]) @ groups
    return unmet


def _pairs_in_sets(traits: Array, width: int) -> Array:
    left, right, both = (
        np.bincount(traits[traits[:, SIDE] == side, kernel.LABEL], minlength=width)
        for side in (1, 2, BOTH_SIDES)
    )
    pairs: Array = left * right + both * (left + right) + both * (both - 1) // 2
    return pairs


def _on_itineraries(
    event: Event, term: Seats | Visits | Turns, traits: Array, places: Array
) -> int:
    """Fills in the traits and the places, and returns the kind."""
    people = list(term.people)
    if isinstance(term, Visits):
        for at, stops in term.stops.items():
            places[at, : len(stops)] = np.array(stops) + 1
        traits[people, kernel.FLOOR] = term.floors or 0
        return kernel.IN_TURN if term.in_turn else kernel.VISITS
    if isinstance(term, Seats):  # no turn at all in any other group
        for at, groups in term.allowed.items():
            places[at, : event.sessions[at].groups] = 1
            places[at, list(groups)] = 0
        return kernel.TURNS
    for at, groups in term.places.items():
        places[at, list(groups)] = 1
    if term.so_far:
        return kernel.SO_FAR
    if not term.ranges:
        return kernel.STREAK
    traits[people, kernel.FEWEST], traits[people, kernel.MOST] = np.transpose(term.ranges)
    return kernel.TURNS

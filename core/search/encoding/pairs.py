"""What a pair's meetings cost, tier by tier. A goal, a cap or an all-day rule is only a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.model.options import Settings
from boardmix.core.rules.shares import is_even
from boardmix.core.rules.terms import Pairs, People, Spread, Term
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.guard import excess_price
from boardmix.core.scoring.meetings import meeting_matrix, pairs_when_even
from boardmix.core.search.encoding.tiers import NAMES, Tier, weights_for
from boardmix.core.search.kernel.arrays import BOTH_SIDES
from boardmix.core.search.kernel.records import Array
from boardmix.core.search.warm_start import WarmStart


@dataclass(frozen=True)
class PairCostParams:
    """The prices in the table of pairs that do not follow from the goal."""

    # Sessions of history after which a repeat is as good as any.
    recent: int = 12
    # In a replan, one meeting more than the plan had costs as much as four swaps.
    new_clique_price: int = 32
    # Under `balanced`, the tie is the highest count. A sum stands for it: the last few counts up to
    # the guard each cost so many times the one before.
    tie_steepness: int = 16
    tie_counts: int = 4


PARAMS = PairCostParams()

MOST_TABLED = 127  # terms: what sets a pair apart is counted in fields of seven bits
_EARLIER, _RECENCY, _FORCED = range(3)
_SHARING: dict[Tier, int] = {"quota": 3, "rule": 4, "balance": 5, "wish": 6}
_NEVER: dict[Tier, int] = {"rule": 7, "wish": 8}
_FIELDS, _BITS = 9, 7
_BLOCK = 1 << 18  # pairs at a time

Tabled = Sequence[tuple[Tier, Pairs | Spread]]


@dataclass(frozen=True)
class PairKinds:
    """Pairs that cost alike are of one kind."""

    numbers: Array  # [byte, person, person]
    fields: Array  # [kind, field]
    pairs: Array  # [kind]: how many there are

    @property
    def earlier(self) -> Array:
        """[kind]: how often such a pair met at earlier events."""
        return self.fields[:, _EARLIER].copy()

    @property
    def has_forced(self) -> bool:
        """Whether a rule forces some pair to meet."""
        return bool(self.fields[:, _FORCED].any())


def fits_table(event: Event, tier: Tier, term: Term) -> bool:
    """Tells whether the term's cost depends only on how often each pair meets."""
    day = range(len(event.sessions))
    if not isinstance(term, Pairs | Spread) or len(set(term.sessions)) < len(day):
        return False
    if isinstance(term, Spread):
        # A set is spread within one just when the fewest of its pairs share a group.
        return tier in _SHARING and all(is_even(event, at) for at in day)
    return tier in {"share": _SHARING, "never": _NEVER}.get(term.when, ())


def labels_of(sets: Sequence[People], people: int) -> Array:
    """Gives the number of each person's set, or -1."""
    labels = np.full(people, -1, np.int64)
    for label, members in enumerate(sets):
        labels[list(members)] = label
    return labels


def sides_of(term: Term, labels: Array) -> Array:
    """Gives each person's side in a term, or 0 for those outside it.

    Two of a set are a pair of the term if their sides, as bits, make up BOTH_SIDES.
    """
    sides = np.full(len(labels), BOTH_SIDES)
    if isinstance(term, Pairs) and term.between:
        sides[:] = 0
        for bit, people in enumerate(term.between):
            sides[list(people)] |= 1 << bit
    return np.where(labels >= 0, sides, 0)


def classify_pairs(event: Event, tabled: Tabled) -> PairKinds:
    """Sorts the pairs into kinds, by their history and the tabled terms that concern them."""
    people = len(event.people)
    counted = _past_and_forced(event)
    sets = []
    for tier, term in tabled:
        labels = labels_of(term.sets, people)
        field = (_NEVER if isinstance(term, Pairs) and term.when == "never" else _SHARING)[tier]
        sets.append((field, labels, sides_of(term, labels)))

    # Zeros that are never written take no memory, so a plain roster pays nothing for the matrix.
    numbers = np.zeros((1, people, people), np.uint8)
    kinds, pairs, height = {0: 0}, [0], max(1, _BLOCK // people)
    for top in range(0, people if counted or sets else 0, height):
        rows = slice(top, min(top + height, people))
        codes = np.zeros((rows.stop - top, people), np.int64)
        for field, matrix in counted.items():
            codes += matrix[rows].astype(np.int64) << _BITS * field
        for field, labels, sides in sets:
            ours = np.flatnonzero(sides[rows])
            is_pair = (labels[top + ours, None] == labels) & (sides > 0)
            is_pair &= sides[top + ours, None] | sides == BOTH_SIDES
            codes[ours] += is_pair.astype(np.int64) << _BITS * field
        np.fill_diagonal(codes[:, rows], 0)
        is_marked = codes > 0
        found, where, counts = np.unique(codes[is_marked], return_inverse=True, return_counts=True)
        marks = np.array([kinds.setdefault(code, len(kinds)) for code in found.tolist()], np.int64)
        pairs += [0] * (len(kinds) - len(pairs))
        for kind, count in zip(marks.tolist(), counts.tolist(), strict=True):
            pairs[kind] += count
        if len(kinds) > 256 and len(numbers) == 1:
            numbers = np.concatenate([numbers, np.zeros_like(numbers)])
        for byte, plane in enumerate(numbers):
            plane[rows][is_marked] = (marks >> 8 * byte).astype(np.uint8)[where]
    pairs[0] = people * (people - 1) - sum(pairs)
    fields = np.array(list(kinds))[:, None] >> _BITS * np.arange(_FIELDS) & MOST_TABLED
    return PairKinds(numbers, fields, np.array(pairs) // 2)


def _past_and_forced(event: Event) -> dict[int, Array]:
    people, counted = len(event.people), {}
    if event.history:
        counted[_EARLIER] = meeting_matrix(event.history, people)
        counted[_RECENCY] = recency = np.zeros((people, people), np.uint8)
        for ago, row in reversed(list(enumerate(event.history[: -PARAMS.recent - 1 : -1]))):
            seats = np.array(row)
            for group in np.unique(seats[seats != NOWHERE]):
                members = np.flatnonzero(seats == group)
                recency[np.ix_(members, members)] = PARAMS.recent - ago
    if bound := forced_meetings(event):
        counted[_FORCED] = forced = np.zeros((people, people), np.uint8)
        for (one, other), times in bound.items():
            forced[one, other] = forced[other, one] = times
    return counted


def cost_table(
    event: Event,
    settings: Settings,
    guard: int | None,
    kinds: PairKinds,
    warm: WarmStart | None = None,
) -> Array:
    """Gives [kind, q, tier]: the cost of a pair that meets q times."""
    weights, q = weights_for(settings), np.arange(len(event.sessions) + 2)
    fields = kinds.fields.T[:, :, None]
    total, is_free = q + fields[_EARLIER], fields[_FORCED] == 0
    table = np.zeros((*total.shape, len(NAMES)), np.int64)
    costs = dict(zip(NAMES, table.transpose(2, 0, 1), strict=True))
    for tier, field in _SHARING.items():
        costs[tier] += fields[field] * q
    for tier, field in _NEVER.items():
        costs[tier] += fields[field] * (q == 0)
    cap = min(settings.max_meetings or len(q), len(q))
    costs["rule"] += is_free * np.maximum(0, q - cap)
    if guard:
        prices = np.array([excess_price(excess) for excess in range(len(q))])
        costs["guard"] += prices[np.maximum(0, q - np.maximum(guard, fields[_FORCED]))]
    if warm and warm.most_meetings:
        allowed = np.maximum(warm.most_meetings, fields[_FORCED])
        costs["moves"] += PARAMS.new_clique_price * np.maximum(0, q - allowed)
    if warm and warm.opens_a_group:  # a repeat then costs as much as one more person to tell
        costs["moves"] += is_free * np.maximum(0, q - 1)
    costs["goal"] += weights.never * (total == 0) + weights.square * total**2
    if settings.goal == "balanced":
        height = np.clip(q + PARAMS.tie_counts - (guard or cap), 0, PARAMS.tie_counts)
        costs["tie"] += is_free * PARAMS.tie_steepness**height
    else:
        costs["tie"] += total == 0 if settings.goal == "even" else total**2
    costs["minor_ties"] += is_free * fields[_RECENCY] * q
    costs["never"] += total == 0
    return table


def least_sharing(event: Event, term: Spread, present: Array) -> int:
    """Counts the meetings within the term's sets when they are spread evenly."""
    labels = labels_of(term.sets, len(event.people))
    return sum(
        pairs_when_even(total, session.groups)
        for session, there in zip(event.sessions, present, strict=True)
        for total in np.bincount(labels[there] + 1)[1:].tolist()
    )

"""Scores that no valid plan can beat. docs/bounds.md derives them.

N is the number of unordered pairs, M the meetings in all, and X = Σ C(q,2), so that Σq² = M + 2X.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, comb, prod

import numpy as np

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, listed
from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.model.person_types import type_phrase
from boardmix.core.model.score import Measures
from boardmix.core.rules.masks import mask_of, partners
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.shares import largest_group
from boardmix.core.rules.terms import Pairs
from boardmix.core.scoring.bonds import bonded, certain_meetings
from boardmix.core.scoring.counting import (
    Attendance,
    attendance,
    fewest_meetings_among,
    meetings_by_session,
    overlaps,
    pairs_with_absentees,
    spread_all_day,
)
from boardmix.core.scoring.guard import excess_price, guard_for
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.meetings import histogram_of, meeting_matrix


def lower_bound(
    event: Event, settings: Settings, excess: int | None = None, leeway: Leeway | None = None
) -> Measures:
    """Bounds this day's own meetings.

    With `excess` it is for plans no further over the guard, and with `leeway` for plans whose sizes
    give way within that. Otherwise sizes are even.
    """
    there, certain = attendance(event), certain_meetings(event)
    unseated = pairs_with_absentees(there)
    pairs = comb(len(event.people), 2) - unseated
    fewest, most = _meetings(event, leeway)
    overlap = sum(overlaps(leeway.levelled(event) if leeway else event, there).values())
    bound = sum(count * times for times, count in enumerate(certain))
    repeats = max(_least_repeats(event, settings, overlap, excess), bound - sum(certain))
    never = max(pairs - most + repeats, pairs_kept_apart(event))
    if not leeway:  # these two count on each group's size
        never = max(
            never, _never_within_types(event, there), _never_for_want_of_seats(event, there)
        )
    start = [max(0, pairs - never - sum(certain)), *certain[1:]]
    squares = max(fewest + 2 * overlap, _least_squares(start, max(0, fewest - bound)))
    return Measures.of(2 * (never + unseated), 2 * squares, settings.weight)


def lower_bound_with_history(
    event: Event, settings: Settings, excess: int | None = None, leeway: Leeway | None = None
) -> Measures:
    """Bounds this day's meetings and the earlier ones together."""
    own = lower_bound(event, settings, excess, leeway)
    if not event.history:
        return own
    counts, there = meeting_matrix(event.history, len(event.people)), attendance(event)
    earlier = histogram_of(counts)
    seated = np.flatnonzero(there.any(axis=0))
    changing = (
        earlier if len(seated) == len(counts) else histogram_of(counts[np.ix_(seated, seated)])
    )
    squares = sum(pairs * times**2 for times, pairs in enumerate(earlier))
    meetings, _ = _meetings(event, leeway)
    added = _least_squares(changing, meetings) - _least_squares(changing, 0)
    first_meetings = min(changing[0], sum(earlier) - own.m // 2)
    g = 2 * squares + max(2 * added, own.g)
    return Measures.of(2 * (earlier[0] - first_meetings), g, settings.weight)


def _meetings(event: Event, leeway: Leeway | None) -> tuple[int, int]:
    """Gives the fewest and the most meetings of the day."""
    if leeway:
        return leeway.meetings(event)
    there = attendance(event)
    fewest, most = (sum(meetings_by_session(event, there, most=most)) for most in (False, True))
    return fewest, most


def why_cap_is_impossible(event: Event, cap: int) -> Phrase | None:
    """Says why some pair must meet more than `cap` times, if counting can show it."""
    if cap >= len(event.sessions):
        return None
    everyone = attendance(event)
    capped = everyone.copy()
    capped[:, bonded(event)] = False

    coarsest = sorted(range(len(event.sessions)), key=lambda at: event.sessions[at].groups)
    chosen = sorted(coarsest[: cap + 1])
    routes = prod(event.sessions[at].groups for at in chosen)
    travellers = int(capped[chosen].all(axis=0).sum()) - sum(map(event.sitting_out, chosen))
    if travellers > routes:
        return Phrase.of(
            "sessions {sessions} offer only {ways} through their groups, "
            "so two of the {people} people must meet in each",
            sessions=listed(at + 1 for at in chosen),
            ways=counted(routes, "way"),
            people=travellers,
        )
    if reason := _too_many_meetings(event, cap, capped, is_everyone=(capped == everyone).all()):
        return reason
    twice, most = overlaps(event, capped), meetings_by_session(event, everyone, most=True)
    for groups in sorted({session.groups for session in event.sessions}):
        among = {at for at, session in enumerate(event.sessions) if session.groups <= groups}
        overlap = sum(pairs for both, pairs in twice.items() if among.issuperset(both))
        if 2 * overlap > (cap - 1) * sum(most[at] for at in among):
            return Phrase.of("the groups are so large that each two sessions repeat too many pairs")
    return None


def pairs_kept_apart(event: Event) -> int:
    """Counts the pairs who have seats, but whom the rules part all day."""
    barred: dict[int, int] = defaultdict(int)
    day = len(event.sessions)
    for _, term in binding_terms(event):
        if isinstance(term, Pairs) and term.when == "share" and len(term.sessions) == day:
            for person, whom in partners(term).items():
                barred[person] |= whom
    if not barred:
        return 0
    seated = frozenset[int]().union(*event.present)
    mask = mask_of(seated)
    return sum((barred[person] & mask).bit_count() for person in seated) // 2


def _too_many_meetings(
    event: Event, cap: int, capped: Attendance, is_everyone: bool
) -> Phrase | None:
    """Says so if the day's meetings, or those within a type, exceed what the cap allows."""
    pairs = comb(int(capped.any(axis=0).sum()), 2)
    meetings = sum(
        meetings_by_session(event, capped, most=False)
        if is_everyone
        else fewest_meetings_among(event, capped)
    )
    if meetings > cap * pairs:
        return Phrase.of(
            "the day has {meetings:,} meetings, and only {pairs:,} pairs to have them",
            meetings=meetings,
            pairs=pairs,
        )
    for kind, theirs in spread_all_day(event, capped):
        pairs, meetings = comb(theirs.shape[1], 2), sum(fewest_meetings_among(event, theirs))
        if meetings > cap * pairs:
            return Phrase.of(
                'the day has {meetings:,} meetings among the people of type "{type}", '
                "and only {pairs:,} pairs to have them",
                meetings=meetings,
                type=type_phrase(kind, event.employee_word),
                pairs=pairs,
            )
    return None


def _least_repeats(event: Event, settings: Settings, overlap: int, excess: int | None) -> int:
    """Bounds Σ (q − 1) over the pairs that meet.

    It uses q(q − 1) = H(q − 1) + (q − 1)(q − H), which holds for any H.
    """
    day = highest = len(event.sessions)
    if settings.max_meetings and not bonded(event):
        highest = min(highest, settings.max_meetings)
    least = Fraction(2 * overlap, highest)
    if excess is not None and overlap and (guard := guard_for(event, settings)):
        prices = [excess_price(q - guard) for q in range(day + 1)]
        for high in range(guard, day):
            rate = max(Fraction((q - 1) * (q - high), prices[q]) for q in range(high + 1, day + 1))
            least = max(least, (2 * overlap - rate * excess) / high)
    return ceil(least)


def _never_within_types(event: Event, there: Attendance) -> int:
    """Counts the pairs of one type for whom its quota leaves no meeting."""
    return sum(
        max(0, comb(theirs.shape[1], 2) - sum(meetings_by_session(event, theirs, most=True)))
        for _, theirs in spread_all_day(event, there)
    )


def _never_for_want_of_seats(event: Event, there: Attendance) -> int:
    """Counts the pairs who cannot meet since even the largest groups hold too few."""
    company = np.array([largest_group(event, at) - 1 for at in range(len(there))])
    reach = (company @ there)[there.any(axis=0)]
    return (int(np.maximum(0, len(reach) - 1 - reach).sum()) + 1) // 2


def _least_squares(histogram: Sequence[int], meetings: int) -> int:
    """Gives Σq² after adding each further meeting to a pair that has the fewest."""
    squares = sum(pairs * times**2 for times, pairs in enumerate(histogram))
    times = lowest = 0
    while meetings and any(histogram):
        lowest += histogram[times] if times < len(histogram) else 0
        raised = min(lowest, meetings)
        squares += raised * (2 * times + 1)
        meetings -= raised
        times += 1
    return squares

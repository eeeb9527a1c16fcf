"""What a day allows, before any search. It says only what counting proves."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import comb

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.rules.shares import fair_range, largest_group
from boardmix.core.scoring.bounds import lower_bound, pairs_kept_apart
from boardmix.core.scoring.counting import (
    Attendance,
    attendance,
    meetings_by_session,
    overlaps,
    pairs_with_absentees,
    spread_all_day,
)
from boardmix.core.scoring.extra_groups import with_groups_for_musts
from boardmix.core.scoring.guard import least_together_all_day
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.scoring.unevenness import likely_uneven


def outlook(event: Event) -> list[Phrase]:
    """Says what the day allows, in short lines without full stops, the most useful first.

    Earlier events are not counted.
    """
    return list(_lines(with_groups_for_musts(event).without_plenaries))


def _lines(event: Event) -> Iterator[Phrase]:
    if out := max(map(event.sitting_out, range(len(event.sessions)))):
        yield Phrase.of("Too few seats: up to {people:,} sit out a session", people=out)
    uneven = likely_uneven(event)
    leeway = Leeway.widest(event, uneven) if uneven else None
    # Fuller groups let people meet sooner than even ones, so that count would not hold.
    needed, are_some_barred = (1, False) if leeway else sessions_to_meet(event)
    if not needed:
        yield Phrase.of("Nobody meets anyone in groups of one")
    elif needed > 1 and are_some_barred:
        yield Phrase.of(
            "For all to meet whom rules and quotas allow takes at least {count:,} sessions",
            count=needed,
        )
    elif needed > 1:
        yield Phrase.of("For everyone to meet takes at least {count:,} sessions", count=needed)
    if fresh := _fresh_sessions(event, leeway):
        yield Phrase.plural(
            "Repeats are unavoidable after {count:,} session",
            "Repeats are unavoidable after {count:,} sessions",
            fresh,
        )
    bound = lower_bound(event, Settings(), leeway=leeway)
    if never := bound.m // 2 - pairs_with_absentees(attendance(event)):
        yield Phrase.plural(
            "At least {count:,} pair will not meet", "At least {count:,} pairs will not meet", never
        )
    if len(event.sessions) > 1 and (together := least_together_all_day(event)):
        yield Phrase.plural(
            "At least {count:,} pair will be together all day",
            "At least {count:,} pairs will be together all day",
            together,
        )


def _fresh_sessions(event: Event, leeway: Leeway | None) -> int | None:
    """Bounds the sessions without a repeat. With uneven sizes only overlaps prove one."""
    if not leeway:
        return sessions_without_repeats(event)
    twice = overlaps(leeway.levelled(event), attendance(event))
    return min((later for (_, later), pairs in twice.items() if pairs), default=None)


def sessions_to_meet(event: Event) -> tuple[int, bool]:
    """Bounds the sessions, each like one of the day's, in which all who may meet do.

    It is 0 if nobody can meet. With it comes whether rules or quotas bar any pair.
    """
    there, day = attendance(event), range(len(event.sessions))
    people, meetings = int(there.any(axis=0).sum()), _most_meetings(event, there)
    within_types = [
        (comb(theirs.shape[1], 2), _most_meetings(event, theirs))
        for _, theirs in spread_all_day(event, there)
    ]
    by_rule = pairs_kept_apart(event)
    barred = by_rule + sum(pairs for pairs, each in within_types if not each)
    if not meetings:
        return 0, True
    # Of k sessions, each two share some pairs, so that (k − 1) times as many meetings are repeats.
    seated = int(there.all(axis=0).sum()) - 2 * max(map(event.sitting_out, day))
    shared = pairs_when_even(max(0, seated), max(s.groups for s in event.sessions) ** 2)
    pairs = comb(people, 2) - barred
    needs = [
        (pairs - shared, meetings - shared),
        (-(-2 * pairs // people), max(largest_group(event, at) for at in day) - 1),
        *((total - by_rule, each) for total, each in within_types),
    ]
    return max([1, *(-(-total // each) for total, each in needs if each > 0)]), bool(barred)


def _most_meetings(event: Event, there: Attendance) -> int:
    return max(meetings_by_session(event, there, most=True))


def sessions_without_repeats(event: Event) -> int | None:
    """Bounds the sessions, from the first, that can pass without a repeat.

    A day of like sessions is taken to go on in the same way. It is None if no repeat is proved.
    """
    there, day = attendance(event), range(len(event.sessions))
    people = int(there.any(axis=0).sum())
    uses = [(meetings_by_session(event, there, most=False), comb(people, 2))]
    uses += [
        (meetings_by_session(event, theirs, most=False), comb(theirs.shape[1], 2))
        for _, theirs in spread_all_day(event, there)
    ]
    if there.all(axis=0).any() and not any(map(event.sitting_out, day)):
        uses.append(([max(0, min(fair_range(event, at)[0]) - 1) for at in day], people - 1))
    limits = [later for (_, later), pairs in overlaps(event, there).items() if pairs]
    shapes = {(s.groups, s.sizes, event.present[at]) for at, s in enumerate(event.sessions)}
    if (
        len(day) == 1
        and len(event.present[0]) - 2 * event.sitting_out(0) > event.sessions[0].groups ** 2
    ):
        limits.append(1)
    limits += [n for each, total in uses if (n := _lasts(each, total, goes_on=len(shapes) == 1))]
    return min(limits, default=None)


def _lasts(each: Sequence[int], total: int, goes_on: bool) -> int | None:
    """Counts the sessions before they have used more than the total."""
    if goes_on:
        return total // each[0] if each[0] else None
    return next((at for at, used in enumerate(accumulate(each)) if used > total), None)

"""Pairs who stay together, and why, in plain words."""

from collections.abc import Iterator, Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.model.plan import Plan
from boardmix.core.scoring.bonds import certain_meetings
from boardmix.core.scoring.counting import overlaps
from boardmix.core.scoring.dealing import attendance
from boardmix.core.scoring.guard import guard_for, least_guard_excess, least_together_all_day
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.unevenness import given_way


def about_cliques(plan: Plan, histogram: Sequence[int], random: Sequence[int]) -> Iterator[Phrase]:
    event, day = plan.event, len(plan.event.sessions)
    if day == 1:
        return
    all_day = sum(histogram[day:])
    if not all_day:
        guard = guard_for(event, plan.settings)
        if guard and guard > 1 and least_guard_excess(event, guard):
            yield Phrase.of(
                "With groups this large, some pairs must be together more than {times} times.",
                times=guard,
            )
        return
    by_rule, least = certain_meetings(event)[day], least_together_all_day(event)
    if day == 2:
        level = Leeway.widest(event, given_way(event, plan.seats, plan.held)).levelled(event)
        least = max(least, overlaps(level, attendance(level))[0, 1])
    if by_rule:
        yield Phrase.plural(
            "The rules keep {count:,} pair together all day.",
            "The rules keep {count:,} pairs together all day.",
            by_rule,
        )
    if least > by_rule:
        yield Phrase.of(
            "With so few groups, some pairs must stay together all day: at least {least:,}. "
            "This plan has {pairs:,}, and a random draw {random:,}.",
            least=least,
            pairs=all_day,
            random=sum(random[day:]),
        )
    if all_day <= max(least, by_rule):
        return
    if plan.settings.goal == "meet-everyone":
        yield Phrase.plural(
            "The goal meet-everyone keeps {count:,} pair together all day, so that others meet "
            "more people. The goal balanced avoids that where it can.",
            "The goal meet-everyone keeps {count:,} pairs together all day, so that others meet "
            "more people. The goal balanced avoids that where it can.",
            all_day - by_rule,
        )
    elif least <= by_rule:
        yield Phrase.of(
            "Pairs who stay together all day: {pairs:,}; a random draw has {random:,}.",
            pairs=all_day,
            random=sum(random[day:]),
        )

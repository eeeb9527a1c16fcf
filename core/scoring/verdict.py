"""A score in plain words, for someone who has never heard of f."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import comb

import numpy as np

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, listed, quoted
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Mixing, Score
from boardmix.core.rules.registry import terms_of
from boardmix.core.scoring.averages import mean_ranges
from boardmix.core.scoring.bonds import certain_meetings
from boardmix.core.scoring.counting import attendance, overlaps
from boardmix.core.scoring.figures import (
    average_met,
    bystanders,
    guest_count,
    never_met,
    without_hosts,
)
from boardmix.core.scoring.gaps import about_gap
from boardmix.core.scoring.giving_way import about_choices, about_sizes
from boardmix.core.scoring.guard import guard_for, least_guard_excess, least_together_all_day
from boardmix.core.scoring.hosts import host_visits
from boardmix.core.scoring.leeway import Leeway
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.scoring.quotas import seats_off_quota
from boardmix.core.scoring.sitouts import about_turns
from boardmix.core.scoring.unevenness import given_way
from boardmix.core.scoring.violations import breaches_of


def headline(plan: Plan, score: Score) -> Phrase:
    """Says how well people mix, in a few words."""
    histogram = without_hosts(plan.event, score.histogram)
    if not histogram[0]:
        return Phrase.of("everyone meets everyone")
    return Phrase.plural(
        "each meets {met} of {others:,}, {count:,} pair never meets",
        "each meets {met} of {others:,}, {count:,} pairs never meet",
        histogram[0],
        met=average_met(plan.event, histogram),
        others=guest_count(plan.event) - 1,
    )


def verdict(plan: Plan, score: Score, random: Sequence[int]) -> Iterator[Phrase]:
    """Yields the sentences that describe a plan.

    `random` is the histogram of a random draw. Bystanders are in none of the figures.
    """
    plan = plan.without_plenaries
    yield from sitting_out(plan)
    if score.with_history:
        yield _about_acquaintance(plan, score, score.with_history, random)
    if len(plan.seats) > 1 or not score.with_history:  # or any draw would do as well
        yield from _meetings(plan, score, without_hosts(plan.event, random))
    yield from _about_cliques(plan, score.histogram, random)
    if score.choices and _looks_worse(score.histogram, random):
        yield Phrase.of("The random draw ignores the choices, so it can look better.")
    elif _has_rules_or_hosts(plan) and _looks_worse(score.histogram, random):
        yield Phrase.of("The random draw ignores the rules and hosts, so it can look better.")
    yield from about_choices(plan, is_valid=not score.violations)
    yield from about_sizes(plan)
    if score.with_history:
        yield Phrase.of(
            "Counting the earlier events too, pairs who have still never met: {never:,}.",
            never=never_met(plan, score),
        )
    if hosts := len(plan.event.always_hosts):
        yield Phrase.plural(
            "The host on the roster is left out of these figures.",
            "The {count:,} hosts on the roster are left out of these figures.",
            hosts,
        )
    if away := len(bystanders(plan.event)) - hosts:
        yield Phrase.plural(
            "One person is in no discussion, and is left out of these figures.",
            "{count:,} people are in no discussion, and are left out of these figures.",
            away,
        )
    for means in mean_ranges(plan):
        yield Phrase.of(
            "The groups' means of {column} run from {lowest} to {highest}; everyone's is {mean}.",
            column=quoted(means.column),
            lowest=means.shown(means.lowest),
            highest=means.shown(means.highest),
            mean=means.shown(means.overall),
        )
    yield from _wishes(plan)
    yield from about_gap(plan, score)
    yield from caveats(plan, score)


def sitting_out(plan: Plan) -> Iterator[Phrase]:
    """Says how many people sit out, and how often at most."""
    turns = Counter(person for bench in plan.out for person in bench)
    if turns:
        yield Phrase.plural(
            "There are too few seats, so people sit out in turn: "
            "{people} in all, none more than once.",
            "There are too few seats, so people sit out in turn: "
            "{people} in all, none more than {count} times.",
            max(turns.values()),
            people=counted(len(turns), "person"),
        )


def _least_served(plan: Plan, score: Score) -> Phrase:
    """Says how the person fares who meets the fewest, among those who are there all day."""
    all_day = frozenset.intersection(*plan.event.present)
    guests = frozenset(range(len(score.met))) - bystanders(plan.event)
    fewest = min(score.met[person] for person in all_day or guests)
    if all_day and all_day != guests:
        return Phrase.of(
            "Of those who are there all day, the least well served meets {people}.",
            people=counted(fewest, "person"),
        )
    return Phrase.of(
        "The least well served person meets {met:,} of the other {others:,}.",
        met=fewest,
        others=len(guests) - 1,
    )


def _has_rules_or_hosts(plan: Plan) -> bool:
    event = plan.event
    return any(terms_of(event, rule) for rule in event.rules) or bool(host_visits(event, ()))


def _looks_worse(own: Sequence[int], random: Sequence[int]) -> bool:
    is_worse = own[0] > random[0] or (len(own), own[-1]) > (len(random), random[-1])
    return is_worse and len(own) > 2


def _meetings(plan: Plan, score: Score, random: Sequence[int]) -> Iterator[Phrase]:
    event, histogram = plan.event, without_hosts(plan.event, score.histogram)
    is_board = {person.type for person in event.people} == {EMPLOYEE, OUTSIDE}
    yield Phrase.of(
        "Each {person} meets {met} of the other {others:,} on average; "
        "a random draw gives {random}.",
        person=Phrase.of("director") if is_board else Phrase.of("person"),
        met=average_met(event, histogram),
        others=guest_count(event) - 1,
        random=average_met(event, random),
    )
    if histogram[0]:
        yield _least_served(plan, score)
        yield Phrase.of(
            "Pairs who never share a group: {never:,} of {pairs:,}; "
            "a random draw leaves {random:,}.",
            never=histogram[0],
            pairs=sum(histogram),
            random=random[0],
        )
    else:
        yield Phrase.of("Everyone meets everyone else.")
    if len(histogram) > 2:
        yield Phrase.of(
            "No two people meet more than {most} times; in a random draw the most is {random}.",
            most=len(histogram) - 1,
            random=len(random) - 1,
        )
    elif score.with_history:
        yield Phrase.of("Nobody meets anyone twice within this plan.")
    else:
        yield Phrase.of("Nobody meets anyone twice.")


def _wishes(plan: Plan) -> Iterator[Phrase]:
    wishes = [rule for rule in plan.event.rules if rule.wish]
    if missed := sum(any(breaches_of(plan, wish)) for wish in wishes):
        yield Phrase.of(
            "Wishes kept in full: {kept:,} of {all:,}.", kept=len(wishes) - missed, all=len(wishes)
        )
    elif wishes:
        yield Phrase.of("Every wish is kept.")


def caveats(plan: Plan, score: Score) -> Iterator[Phrase]:
    """Yields what a reader should know although nothing is broken, such as a missed balance."""
    plan = plan.without_plenaries
    if score.off_quota:
        off: Counter[str] = Counter()
        for (_, column), seats in seats_off_quota(plan).items():
            off[column] += seats
        yield Phrase.of(
            "The balanced columns are not all even: {columns}. "
            "Seats off quota in the whole day: {seats:,}.",
            columns=listed((quoted(column) for column, _ in off.most_common()), 20),
            seats=score.off_quota,
        )
    for means in mean_ranges(plan):
        if means.off:
            yield Phrase.plural(
                "In {count:,} group the mean of {column} stays off its target.",
                "In {count:,} groups the mean of {column} stays off its target.",
                means.off,
                column=quoted(means.column),
            )
    yield from about_turns(plan)
    if plan.stopped:
        yield Phrase.of("The search was stopped early, so the same seed may give another plan.")
    elif plan.settings.time:
        yield Phrase.of("The search ran by the clock, so this plan is not repeatable.")


def _about_acquaintance(plan: Plan, own: Mixing, together: Mixing, random: Sequence[int]) -> Phrase:
    """Says how many of the plan's pairs know each other from earlier sessions.

    `together` counts the earlier meetings too.
    """
    event = plan.event
    earlier = meeting_matrix(event.history, len(event.people))
    strangers = comb(len(earlier), 2) - int(np.count_nonzero(earlier)) // 2
    pairs = sum(own.histogram[1:])
    again = pairs - (strangers - together.histogram[0])
    seated = sorted(frozenset[int]().union(*event.present))
    acquainted = int(np.count_nonzero(earlier[np.ix_(seated, seated)])) // 2
    by_chance = round(sum(random[1:]) * acquainted / max(1, comb(len(seated), 2)))
    if not again:
        return Phrase.of(
            "Nobody sits with anyone from an earlier session; in a random draw about {random:,} "
            "of the {pairs:,} pairs would.",
            random=by_chance,
            pairs=pairs,
        )
    return Phrase.plural(
        "Of this plan's {pairs:,} pairs, {count:,} has met in an earlier session; "
        "a random draw has about {random:,}.",
        "Of this plan's {pairs:,} pairs, {count:,} have met in an earlier session; "
        "a random draw has about {random:,}.",
        again,
        pairs=pairs,
        random=by_chance,
    )


def _about_cliques(plan: Plan, histogram: Sequence[int], random: Sequence[int]) -> Iterator[Phrase]:
    """Says which pairs stay together all day or too often, and why."""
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

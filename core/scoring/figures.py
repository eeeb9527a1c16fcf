"""The numbers that people are shown. Someone who is in no discussion is in none of them."""

from collections.abc import Sequence
from math import comb

from boardmix.core.language.text import figure
from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan
from boardmix.core.model.score import Score
from boardmix.core.scoring.meetings import meetings_of


def bystanders(event: Event) -> frozenset[int]:
    """Finds those who have no part in any discussion: full-time hosts, and the absent all day."""
    everyone = frozenset(range(len(event.people)))
    return everyone.difference(*(event.present[at] for at in event.discussions))


def guest_count(event: Event) -> int:
    """Counts the people who take part in some discussion."""
    return len(event.people) - len(bystanders(event))


def without_hosts(event: Event, histogram: Sequence[int]) -> list[int]:
    """Takes the pairs with a bystander in them out of a histogram of meetings."""
    with_hosts = comb(len(event.people), 2) - comb(guest_count(event), 2)
    return [max(0, histogram[0] - with_hosts), *histogram[1:]]


def strangers_to_hosts(event: Event) -> int:
    """Counts the pairs with a bystander in them who did not meet at earlier events either."""
    hosts, strangers = bystanders(event), 0
    for host in hosts:
        met = meetings_of(event.history, host) if event.history else [0] * len(event.people)
        strangers += sum(not n and (p > host or p not in hosts) for p, n in enumerate(met))
    return strangers


def never_met(plan: Plan, score: Score) -> int:
    """Counts the pairs who meet neither today nor at an earlier event, bystanders apart."""
    return (score.with_history or score).histogram[0] - strangers_to_hosts(plan.event)


def average_met(event: Event, histogram: Sequence[int]) -> str:
    """Formats how many different people a guest meets on average."""
    people = guest_count(event)
    mean = 2 * sum(histogram[1:]) / people
    # Rounding must not claim that everyone meets everyone.
    exact = people < 12 or (histogram[0] and round(mean) == people - 1)
    return figure(int(mean * 10) / 10) if exact else f"{mean:,.0f}"

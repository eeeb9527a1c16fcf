"""How often people must come back to a stop, such as a host or a room, for want of another."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate
from math import comb

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.rules.matching import cheapest_loads
from boardmix.core.rules.shares import fair_range, is_even, most_turns_out
from boardmix.core.rules.terms import People, Visits

Stops = Mapping[int, Sequence[int]]
Pins = Mapping[tuple[int, int], Sequence[int]]  # by session and person, the only groups allowed
Range = tuple[list[int], list[int]]
Ahead = tuple[tuple[int, tuple[int, ...] | None], ...]  # sessions to attend, each with any pin
Itinerary = tuple[tuple[int, ...], Ahead]  # the stops already visited, and what is ahead


def tour(
    event: Event,
    people: People,
    stops: Stops,
    pins: Pins,
    quotas: Sequence[People] = (),
    past: Seating = (),
    may_sit_out: bool = True,
) -> Visits:
    """Makes the term for a tour in which only avoidable repeats cost.

    `quotas` are sets that are spread evenly. The sessions of the `past` are beyond mending, so no
    repeat within them is avoidable. Unless people `may_sit_out`, their floors are those of having a
    seat whenever they are present.
    """
    ahead = {at: offer for at, offer in stops.items() if at >= len(past)}
    days = {
        p: (_stops_visited(p, stops, past), _sessions_ahead(event, p, ahead, pins)) for p in people
    }
    offers = {at: Counter(offer) for at, offer in ahead.items()}
    turns = _most_turns_out(event, ahead) if may_sit_out else Counter[int]()
    kinds = {person: (day, turns[person]) for person, day in days.items()}
    least = {kind: _least_alone(*kind, ahead, offers) for kind in set(kinds.values())}
    floors = {person: least[kind] for person, kind in kinds.items()}

    def slack(among: frozenset[int], ranges: Mapping[int, Range]) -> int:
        """Latecomers flatter the bound, so it is also taken for the regulars alone."""
        touring = among.intersection(days)
        regulars = frozenset(p for p in touring if sum(map(len, days[p])) == len(stops))
        found = 0
        for some in {touring, regulars}:
            others = {at: len((among - some) & event.present[at]) for at in ahead}
            theirs = Counter(days[person] for person in some)
            crowded = _least_together(event, theirs, ahead, ranges, others)
            found = max(found, crowded - sum(floors[person] for person in some))
        return found

    rest, sizes = frozenset(range(len(event.people))), {at: fair_range(event, at) for at in ahead}
    whole, by_quota = slack(rest, sizes), 0
    for members in map(frozenset, quotas):
        ranges = {at: fair_range(event, at, len(members & event.present[at])) for at in ahead}
        by_quota += slack(members, ranges)
        rest, sizes = rest - members, {at: _range_left(sizes[at], ranges[at]) for at in ahead}
    if quotas:
        by_quota += slack(rest, sizes)
    return Visits(people, stops, floors=list(floors.values()), slack=max(whole, by_quota))


def is_carousel(event: Event, stops: Stops) -> bool:
    """Tells whether equal groups have the same stops all day, so that all can go in turn."""
    every = sorted({stop for offer in stops.values() for stop in offer})
    return all(is_even(event, at) and sorted(offer) == every for at, offer in stops.items())


def _stops_visited(person: int, stops: Stops, past: Seating) -> tuple[int, ...]:
    groups = ((at, row[person]) for at, row in enumerate(past) if at in stops)
    return tuple(sorted(stops[at][group] for at, group in groups if group != NOWHERE))


def _sessions_ahead(event: Event, person: int, stops: Stops, pins: Pins) -> Ahead:
    attended = (at for at in stops if person in event.present[at])
    return tuple((at, tuple(pins[at, person]) if (at, person) in pins else None) for at in attended)


def _range_left(whole: Range, part: Range) -> Range:
    """Gives the range of seats in each group that a part leaves for everyone else."""
    fewest = [max(0, size - taken) for size, taken in zip(whole[0], part[1], strict=True)]
    return fewest, [size - taken for size, taken in zip(whole[1], part[0], strict=True)]


def _most_turns_out(event: Event, stops: Stops) -> Counter[int]:
    """Counts how many of these sessions each person may fairly sit out."""
    short = [at for at in stops if event.sitting_out(at)]
    turns = most_turns_out(event) if short else {}
    return Counter(
        {p: min(n, sum(p in event.present[at] for at in short)) for p, n in turns.items()}
    )


def _least_alone(
    day: Itinerary, skipped: int, stops: Stops, offers: Mapping[int, Counter[int]]
) -> int:
    """Gives the least Σ C(visits, 2) of one person who may choose freely, and skip some."""
    been, ahead = day
    choices = [Counter(stops[at][g] for g in pin) if pin else offers[at] for at, pin in ahead]
    # With a stop for every session to choose from, one of them is always new.
    tight = [choice for choice in choices if len(choice) < len(been) + len(ahead)]
    visits = cheapest_loads(tight, [1] * len(tight), Counter(been), lambda _, load: load)
    before = Counter(been)
    costs = sorted(cost for stop, times in visits.items() for cost in range(before[stop], times))
    return sum(comb(times, 2) for times in before.values()) + sum(costs[: -skipped or None])


def _least_together(
    event: Event,
    days: Counter[Itinerary],
    stops: Stops,
    ranges: Mapping[int, Range],
    others: Mapping[int, int],
) -> int:
    """Bounds Σ C(visits, 2) over people who must fill the groups, with `others` to help.

    A stop's visits are at best dealt evenly among those who can come to it.
    """
    pinned: Counter[tuple[int, int]] = Counter()
    free: Counter[int] = Counter()
    steps: dict[int, Counter[int]] = defaultdict(Counter)  # how many further visits cost so much
    repeats = 0
    alike: dict[Ahead, Counter[tuple[int, ...]]] = defaultdict(Counter)
    for (been, ahead), people in days.items():
        alike[ahead][been] = people
    for ahead, pasts in alike.items():
        bound, possible, people = [], Counter[int](), pasts.total()
        for at, pin in ahead:
            if pin and len(pin) == 1 and not event.sitting_out(at):
                pinned[at, pin[0]] += people
                bound.append(stops[at][pin[0]])
            else:
                free[at] += people
                possible.update(set(stops[at]))
        visitors = Counter({(stop, 0): people for stop in possible})  # by stop and certain visits
        for been, some in pasts.items():
            for stop, times in Counter((*been, *bound)).items():
                repeats += some * comb(times, 2)
                visitors.update({(stop, 0): -some, (stop, times): some})
        for (stop, certain), some in visitors.items():
            for cost in range(certain, certain + possible[stop]):
                steps[stop][cost] += some

    offers, wanted, loads = [], [], Counter[int]()
    for at, (fewest, most) in ranges.items():
        offer, seated = Counter[int](), free[at] - event.sitting_out(at)
        for group, stop in enumerate(stops[at]):
            low = max(0, fewest[group] - others[at] - pinned[at, group])
            offer[stop] += max(0, most[group] - pinned[at, group] - low)
            loads[stop] += low
            seated -= low
        offers.append(offer)
        wanted.append(seated)

    costs = {stop: [*sorted(steps[stop]), MAX_SESSIONS] for offer in offers for stop in offer}
    ends = {stop: list(accumulate(steps[stop][c] for c in costs[stop][:-1])) for stop in costs}

    def price(stop: int, load: int) -> int:
        return costs[stop][bisect(ends[stop], load)]

    for stop, load in cheapest_loads(offers, wanted, loads, price).items():
        for cost, count in sorted(steps[stop].items()):
            repeats += cost * min(count, load)
            load -= min(count, load)
    return repeats

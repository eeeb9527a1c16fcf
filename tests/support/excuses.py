"""The referee's view of repeats, of a host or a stop, that the seats make unavoidable.

boardmix proves such a repeat by counting. The referee instead tries hard to avoid it, and excuses
what it cannot, so the two agree only if the proof is both true and tight. For up to some 40 people.
"""

import random
from functools import cache

from support import referee

_STEPS = 6_000
_UPHILL = 0.02  # the chance of taking a step that costs one more


def is_blameless(event, seats):
    """Valid, but for repeats that could not be avoided."""
    rotations = [rule for rule in event.rules if rule.kind == "rotate" and not rule.wish]
    return (
        referee.is_valid(event, seats, tours=False, giving_way=True)
        and hosts_are_excused(event, seats)
        and all(rotation_is_excused(event, rule, seats) for rule in rotations)
    )


def hosts_are_excused(event, seats):
    hosts, everyone = referee.hosts_of(event), range(len(event.people))
    pins = [rule for rule in event.rules if rule.kind == "fixed" and not rule.wish]
    return referee.keeps_hosts(event, seats) or not _can_fall(
        event, seats, hosts, everyone, referee.repeated_stops, pins
    )


def rotation_is_excused(event, rule, seats):
    stops, people = referee.stops_of(event, rule), referee.who(event, rule)
    return referee.keeps_rotate(event, rule, seats) or not (
        _can_fall(event, seats, stops, people, referee.repeated_stops)
        or _can_fall(event, seats, stops, people, referee.out_of_turn, below=1)
    )


def _can_fall(event, seats, stops, people, measure, pins=(), below=None):
    """Whether a walk over seatings that keep the quotas and pins finds a lower measure."""
    rng, seats, people = random.Random(0), [list(row) for row in seats], set(people)
    cost = measure(stops, people, seats)
    below = cost if below is None else below
    allowed = {
        (s, person): referee.groups_named(event.sessions[s], rule.group)
        for rule in pins
        for s in referee.when(event, rule)
        for person in referee.who(event, rule)
    }
    types = [person.type for person in event.people]
    is_known_fair = {}

    def keeps_quotas(s):
        key = s, tuple(sorted(zip(types, seats[s], strict=True)))
        if key not in is_known_fair:
            is_known_fair[key] = referee.keeps_quotas(event, s, seats[s])
        return is_known_fair[key]

    seated = cache(lambda s: [person for person, group in enumerate(seats[s]) if group >= 0])
    for _ in range(_STEPS):
        s = rng.choice(list(stops))
        row, (one, other) = seats[s], rng.choices(seated(s), k=2)
        move = {one: row[other]} if rng.random() < 0.2 else {one: row[other], other: row[one]}
        if any(group not in allowed.get((s, person), [group]) for person, group in move.items()):
            continue
        before, movers = row.copy(), people.intersection(move)
        rise = -measure(stops, movers, seats)
        for person, group in move.items():
            row[person] = group
        rise += measure(stops, movers, seats)
        if (rise <= 0 or rng.random() < _UPHILL**rise) and keeps_quotas(s):
            if (cost := cost + rise) < below:
                return True
        else:
            row[:] = before
    return False

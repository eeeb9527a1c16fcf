"""A group's fair share of those present, or of any set of them."""

from collections import defaultdict

from boardmix.core.model.event import Event


def portions(event: Event, at: int) -> tuple[tuple[int, ...], int]:
    """Gives each group's share as a part of a whole. The parts fall short if people sit out."""
    session = event.sessions[at]
    if not session.sizes:
        return (1,) * session.groups, session.groups
    return session.sizes, max(sum(session.sizes), len(event.present[at]))


def fair_range(event: Event, at: int, total: int | None = None) -> tuple[list[int], list[int]]:
    """Gives the fewest and the most that each group may hold of so many, or of all present."""
    parts, whole = portions(event, at)
    people = len(event.present[at]) if total is None else total
    return [people * part // whole for part in parts], [-(-people * p // whole) for p in parts]


def largest_group(event: Event, at: int) -> int:
    """Gives the size of the largest group when sizes are even."""
    parts, whole = portions(event, at)
    return -(-len(event.present[at]) * max(parts) // whole)


def may_give_way(event: Event, at: int) -> bool:
    """Tells whether a session's sizes are ceilings with seats to spare, so that they can differ."""
    session = event.sessions[at]
    return session.groups > 1 and sum(session.sizes) > len(event.present[at])


def sessions_with_room(event: Event, held: int = 0) -> list[int]:
    """Lists the sessions still to come whose sizes can give way, since they have spare seats."""
    return [at for at in range(held, len(event.sessions)) if may_give_way(event, at)]


def possible_range(event: Event, at: int, total: int | None = None) -> tuple[list[int], list[int]]:
    """Gives `fair_range` with the sizes giving way as far as they can, and the shares too."""
    if not may_give_way(event, at):
        return fair_range(event, at, total)
    present, sizes = len(event.present[at]), event.sessions[at].sizes
    people, spare = present if total is None else total, sum(sizes) - present
    fewest = [people * max(0, size - spare) // present for size in sizes]
    return fewest, [-(-people * min(size, present) // present) for size in sizes]


def largest_possible(event: Event, at: int) -> int:
    """Gives the most people that a must can have in one group."""
    if may_give_way(event, at):
        return min(max(event.sessions[at].sizes), len(event.present[at]))
    return largest_group(event, at)


def is_even(event: Event, at: int) -> bool:
    """Tells whether everyone present has a seat, in groups whose sizes are within one."""
    return len(set(event.sessions[at].sizes)) <= 1 and not event.sitting_out(at)


def peers(event: Event) -> list[list[int]]:
    """Sorts people into lists of equal attendance. Within each, sit-outs may differ by one."""
    found = defaultdict(list)
    for person in range(len(event.people)):
        found[tuple(person in present for present in event.present)].append(person)
    return list(found.values())


def most_turns_out(event: Event) -> dict[int, int]:
    """Gives the most sessions that each person can fairly be asked to sit out."""
    turns = sum(map(event.sitting_out, range(len(event.sessions))))
    return {person: -(-turns // len(some)) for some in peers(event) for person in some}


def extreme_counts(event: Event, at: int, total: int, crowded: bool) -> list[int]:
    """Gives the fair counts of `total` people that make the most pairs, or the fewest."""
    counts, most = fair_range(event, at, total)
    spare = total - sum(counts) - (0 if crowded else event.sitting_out(at))
    roomy = [group for group, count in enumerate(counts) if count < most[group]]
    for group in sorted(roomy, key=counts.__getitem__, reverse=crowded)[: max(0, spare)]:
        counts[group] += 1
    return counts

"""The sizes, the cap and the terms of `rules.terms`, as limits on a model's seats.

Each is cut into small requirements that know whom they concern, so that a broken one shows where
to work. A seating keeps all of a term's requirements just when the term costs it nothing.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from boardmix.core.model.event import NOWHERE
from boardmix.core.rules.masks import partners, people_in
from boardmix.core.rules.terms import Count, Pairs, Seats, Spread, Term, Turns, Visits
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.meetings import pairs_when_even
from boardmix.core.search.exact.formula import (
    ONE,
    UNLIMITED,
    ZERO,
    Limit,
    Variable,
    at_most,
    between,
    no_more_than,
)
from boardmix.core.search.exact.model import SeatModel


class Requirement(NamedTuple):
    """`key` tells it from the others of its term, whichever seats are free."""

    key: Hashable
    people: Sequence[int]
    sessions: Sequence[int]
    limits: Sequence[Limit]
    group: int | None = None  # the one that it is about, if it is about one


def of_term(model: SeatModel, term: Term) -> Iterator[Requirement]:
    """Translates a term. A `Mean` is only ever an aim, and is left to the annealer."""
    match term:
        case Pairs(when="share"):
            yield from _never_sharing(model, term)
        case Pairs(when="split"):
            yield from _never_split(model, term)
        case Pairs(when="mix"):
            yield from _never_mixed(model, term)
        case Pairs(when="never"):
            yield from _meeting_once(model, term)
        case Count():
            yield from _counts(model, term)
        case Spread():
            yield from _spread(model, term)
        case Seats():
            yield from _seats(model, term)
        case Visits(in_turn=True):
            yield from _in_turn(model, term)
        case Visits():
            yield from _fewest_returns(model, term)
        case Turns():
            yield from (_turns_in_range if term.ranges else _turns_apart)(model, term)


def of_sizes(model: SeatModel, sessions: Iterable[int]) -> Iterator[Requirement]:
    """Holds each group to its even share, or where sizes give way to its ceiling."""
    event = model.event
    for at in sessions:
        is_even, uneven = model.is_even(at), []
        for group, (fewest, most) in enumerate(model.shares(at)):
            size = model.size(at, group)
            limits = [between(size, fewest, most, is_even)]
            if is_even != ONE:
                uneven.append(model.formula.variable())
                outside = (-1, fewest - 1), (most + 1, UNLIMITED)
                limits.append(Limit(size, outside, when=uneven[-1]))
                limits.append(at_most(size, event.sessions[at].sizes[group]))
            yield Requirement((at, group), (), (at,), limits, group)
        model.formula.require_any(is_even, *uneven)


def of_cap(model: SeatModel, cap: int) -> Iterator[Requirement]:
    """Lets no pair meet more often than the cap, except those whom a rule keeps together."""
    day, exempt = range(len(model.places)), forced_meetings(model.event)
    if cap >= len(day):
        return
    model.formula.expect(len(model.event.people) ** 2 * len(day))
    for pair in combinations(range(len(model.event.people)), 2):
        if pair not in exempt:
            meetings = [v for at in day if (v := model.sharing(at, *pair)) != ZERO]
            if len(meetings) > cap:
                yield Requirement(pair, pair, day, [at_most(meetings, cap)])


def _never_sharing(model: SeatModel, term: Pairs) -> Iterator[Requirement]:
    first, second = map(set, term.between or ((), ()))
    for number, people in enumerate(term.sets):
        # People of one list alone may share a group, so there they count as one.
        on_both = [p for p in people if not term.between or (p in first and p in second)]
        sides = [[p for p in people if p in one] for one in (first - second, second - first)]
        for at in term.sessions:
            counted = model.by_group(at, on_both)
            for side in sides:
                for group, seated in model.by_group(at, side).items():
                    counted[group].append(model.formula.any_of(seated))
            for group, seated in counted.items():
                if len(seated) > 1:
                    key = number, at, group
                    yield Requirement(key, people, (at,), [at_most(seated, 1)], group)


def _never_split(model: SeatModel, term: Pairs) -> Iterator[Requirement]:
    for at in term.sessions:
        for number, people in enumerate(term.sets):
            there = [person for person in people if person in model.places[at]]
            if any(NOWHERE in model.places[at][person] for person in there):
                used = map(model.formula.any_of, model.by_group(at, there).values())
                limits = [at_most(list(used), 1)]
            else:  # equal variables, which the solver merges
                limits = [
                    Limit([model.place(at, p, group) for p in pair], ((0, 0),), (1, -1))
                    for pair in pairwise(there)
                    for group in model.by_group(at, pair)
                ]
            yield Requirement((number, at), there, (at,), limits)


def _never_mixed(model: SeatModel, term: Pairs) -> Iterator[Requirement]:
    everyone = [person for people in term.sets for person in people]
    for at in term.sessions:
        camps = defaultdict(list)
        for people in term.sets:
            for group, seated in model.by_group(at, people).items():
                camps[group].append(model.formula.any_of(seated))
        for group, present in camps.items():
            yield Requirement((at, group), everyone, (at,), [at_most(present, 1)], group)


def _meeting_once(model: SeatModel, term: Pairs) -> Iterator[Requirement]:
    wanted = partners(term)
    model.formula.expect(sum(map(int.bit_count, wanted.values())) * len(term.sessions))
    for one, others in wanted.items():
        for other in people_in(others >> one << one):
            if not any(model.is_meeting(at, one, other) for at in term.sessions):
                meetings = [model.meeting(at, one, other) for at in term.sessions]
                limit = between(meetings, 1, UNLIMITED)
                yield Requirement((one, other), (one, other), term.sessions, [limit])


def _counts(model: SeatModel, term: Count) -> Iterator[Requirement]:
    ranges = []
    for is_free, run in groupby(range(len(term.costs)), lambda count: not term.costs[count]):
        counts = list(run)
        if is_free:
            is_last = counts[-1] == len(term.costs) - 1
            ranges.append((counts[0], UNLIMITED if is_last else counts[-1]))
    for at in term.sessions:
        for number, people in enumerate(term.sets):
            for group, seated in model.by_group(at, people).items():
                limit = Limit(seated, tuple(ranges))
                yield Requirement((number, at, group), people, (at,), [limit], group)


def _spread(model: SeatModel, term: Spread) -> Iterator[Requirement]:
    event = model.event
    for at in term.sessions:
        is_even, everyone = model.is_even(at), len(event.present[at])
        for number, people in enumerate(term.sets):
            total, seated = len(event.present[at].intersection(people)), model.by_group(at, people)
            for group, (fewest, most) in enumerate(model.shares(at, total)):
                limits = [between(seated[group], fewest, most, is_even)]
                if is_even != ONE:  # less than one person from total * size / everyone
                    size = model.size(at, group)
                    weights = [everyone] * len(seated[group]) + [-total] * len(size)
                    within = ((1 - everyone, everyone - 1),)
                    limits.append(Limit([*seated[group], *size], within, weights, ~is_even))
                yield Requirement((number, at, group), people, (at,), limits, group)


def _seats(model: SeatModel, term: Seats) -> Iterator[Requirement]:
    for at, allowed in term.allowed.items():
        for person in term.people:
            places = model.places[at].get(person, {})
            barred = [v for group, v in places.items() if group != NOWHERE and group not in allowed]
            yield Requirement((at, person), (person,), (at,), [at_most(barred, 0)])


def _stops_taken(
    model: SeatModel, term: Visits, person: int, sessions: Iterable[int]
) -> defaultdict[int, list[Variable]]:
    """Gives, for each stop, the variables whose sum is the person's visits in these sessions."""
    found = defaultdict(list)
    for at in sessions:
        for group, variable in model.places[at].get(person, {}).items():
            if group != NOWHERE:
                found[term.stops[at][group]].append(variable)
    return found


def _in_turn(model: SeatModel, term: Visits) -> Iterator[Requirement]:
    offers = {at: frozenset(stops) for at, stops in sorted(term.stops.items())}
    for person in term.people:
        day = [at for at in offers if person in model.places[at]]
        laps = _laps(model, person, day, offers)
        limits = [
            at_most(visits, 1)
            for lap in laps
            for visits in _stops_taken(model, term, person, lap).values()
        ]
        for position in range(sum(map(len, laps)), len(day)):
            at, before = day[position], _stops_taken(model, term, person, day[:position])
            least = model.formula.least([before[stop] for stop in sorted(offers[at])])
            for stop, ways in _stops_taken(model, term, person, [at]).items():
                limits += [no_more_than(before[stop], least)._replace(when=way) for way in ways]
        yield Requirement(person, (person,), day, limits)


def _laps(
    model: SeatModel, person: int, day: list[int], offers: dict[int, frozenset[int]]
) -> list[list[int]]:
    """Finds the first runs of sessions in which going in turn just means no stop twice."""
    kinds = {offers[at] for at in day}
    if len(kinds) == 1 and not any(NOWHERE in model.places[at][person] for at in day):
        length = len(kinds.pop())
        return [day[start : start + length] for start in range(0, len(day), length)]
    too_few = (position for position, at in enumerate(day) if len(offers[at]) <= position)
    return [day[: next(too_few, len(day))]]


def _fewest_returns(model: SeatModel, term: Visits) -> Iterator[Requirement]:
    formula, day = model.formula, list(term.stops)
    excesses: dict[int, list[Variable]] = {}
    for person, floor in zip(term.people, term.floors or [0] * len(term.people), strict=True):
        stops = _stops_taken(model, term, person, day).values()
        if not floor and not term.slack:
            yield Requirement(person, (person,), day, [at_most(visits, 1) for visits in stops])
            continue
        if not term.slack and (limits := _even_visits(model, term, person, floor)):
            yield Requirement(person, (person,), day, limits)
            continue
        # The pairs among v visits number (v − 1) + (v − 2) + … + 1.
        pairs = [
            variable
            for visits in stops
            for above in range(1, min(len(visits), len(day)))
            for variable in formula.surplus(visits, above)
        ]
        if term.slack:
            excesses[person] = formula.surplus(pairs, floor)
        else:
            yield Requirement(person, (person,), day, [at_most(pairs, floor)])
    if term.slack:
        yield _shared_slack(excesses, day, term.slack)


def _even_visits(model: SeatModel, term: Visits, person: int, floor: int) -> list[Limit]:
    """Limits each stop by itself, if the floor can only be reached by visiting all evenly."""
    day = [at for at in term.stops if person in model.places[at]]
    if not day or any(NOWHERE in model.places[at][person] for at in day):
        return []
    stops = sorted({stop for at in day for stop in term.stops[at]})
    if floor != pairs_when_even(len(day), len(stops)):
        return []
    visits, fewest = _stops_taken(model, term, person, day), len(day) // len(stops)
    return [between(visits[stop], fewest, -(-len(day) // len(stops))) for stop in stops]


def _turns_taken(model: SeatModel, term: Turns, person: int, at: int) -> list[Variable]:
    turns = (model.place(at, person, place) for place in term.places.get(at, ()))
    return [turn for turn in turns if turn != ZERO]


def _turns_in_range(model: SeatModel, term: Turns) -> Iterator[Requirement]:
    day = list(term.places)
    for person, (fewest, most) in zip(term.people, term.ranges, strict=True):
        turns = [turn for at in day for turn in _turns_taken(model, term, person, at)]
        yield Requirement(person, (person,), day, [between(turns, fewest, most)])


def _turns_apart(model: SeatModel, term: Turns) -> Iterator[Requirement]:
    day = list(term.places)
    running: dict[int, list[Variable]] = defaultdict(list)
    for person in term.people:
        for at in day:
            both = [_turns_taken(model, term, person, one) for one in (at, at + 1)]
            if all(both) and not term.slack:
                limit = at_most([*both[0], *both[1]], 1)
                yield Requirement((person, at), (person,), (at, at + 1), [limit])
            elif all(both):
                running[person] += model.formula.surplus([*both[0], *both[1]], 1)
    if term.slack:
        yield _shared_slack(running, day, term.slack)


def _shared_slack(costs: dict[int, list[Variable]], day: list[int], slack: int) -> Requirement:
    """Holds everyone's costs together to the slack. It concerns those who can have any."""
    every = [variable for variables in costs.values() for variable in variables]
    return Requirement("all", [p for p in costs if costs[p]], day, [at_most(every, slack)])

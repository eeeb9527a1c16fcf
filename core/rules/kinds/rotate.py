"""`rotate`: these people return to a stop, a room or a group number, only after all the others.

Where the seats do not allow that, they return as seldom as can be. With "number" under Group, the
stops are the group numbers whatever the rooms, as they always were in format 1.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from boardmix.core.language.keywords import words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.event import NOWHERE, Event, Rule, Seating, people_by
from boardmix.core.rules.kind import Kind
from boardmix.core.rules.scope import Scope
from boardmix.core.rules.terms import Term, Visits
from boardmix.core.rules.tours import Stops, is_carousel, tour

BY_NUMBER = "number"


class Rotate(Kind):
    label = Phrase.of("rotate")
    order = 60
    spellings = words("rotate rotation rotating visitall tour carousel 轮换 轮转 輪轉 轮流")
    help = Phrase.of("These people (blank: everyone) visit every room or group before any again.")
    takes = frozenset({"everyone", "wish"})
    modes = frozenset({BY_NUMBER})
    fewest = 0

    def sentence(self, scope: Scope) -> Phrase:
        if _goes_by_room(scope):
            return Phrase.of("Rotate {who} through the rooms {when}.", **scope.words())
        return Phrase.of("Rotate {who} through the groups {when}.", **scope.words())

    def breaches(self, scope: Scope, seats: Seating) -> Iterator[Phrase]:
        visits, by_room = _visits(scope), _goes_by_room(scope)
        for person in _to_blame(scope, seats):
            returns = list(_returns(person, visits.stops, seats))
            early = [at for at, is_early in returns if is_early]
            for at in early or [returns[-1][0]]:
                yield _too_soon(scope, person, at, seats[at][person], by_room)

    def terms(self, scope: Scope) -> Iterator[Term]:
        yield _visits(scope)

    def why_idle(self, scope: Scope) -> Phrase | None:
        if len(scope.sessions) == 1:
            return Phrase.of("rotating takes at least two sessions. Add one, or remove the rule.")
        return super().why_idle(scope)

    def as_in_format_1(self, scope: Scope) -> Rule:
        return replace(scope.rule, group=BY_NUMBER) if _goes_by_room(scope) else scope.rule


@lru_cache(maxsize=8)  # the score, the verdict and the list of rules each ask
def _to_blame(scope: Scope, seats: Seating) -> list[int]:
    from boardmix.core.rules.repeats import to_blame  # numpy, which reading does not wait for

    quotas = dict.fromkeys(scope.sessions, _types(scope.event))
    return to_blame(scope.event, _visits(scope), seats, scope.held, quotas, {})


def _returns(person: int, stops: Stops, seats: Seating) -> Iterator[tuple[int, bool]]:
    """Yields each session at a stop already visited, and whether another was visited less."""
    seen: Counter[int] = Counter()
    for at, offer in stops.items():
        if at < len(seats) and (group := seats[at][person]) != NOWHERE:
            if times := seen[offer[group]]:
                yield at, any(seen[stop] < times for stop in offer)
            seen[offer[group]] += 1


def _too_soon(scope: Scope, person: int, at: int, group: int, by_room: bool) -> Phrase:
    name, session = scope.names([person]), scope.event.sessions[at]
    if by_room and session.rooms:
        return Phrase.of(
            "{name} must rotate, but is back in {room} in {session} "
            "before visiting all the others.",
            name=name,
            room=session.rooms[group],
            session=session.name,
        )
    return Phrase.of(
        "{name} must rotate, but is back in group {group} in {session} "
        "before visiting all the others.",
        name=name,
        group=group + 1,
        session=session.name,
    )


def _goes_by_room(scope: Scope) -> bool:
    """Tells whether some room has several group numbers. If none has, numbers are the stops."""
    if fold(scope.rule.group) == BY_NUMBER:
        return False
    sessions = (scope.event.sessions[at] for at in scope.sessions)
    places = {
        (fold(room), n) for session in sessions for n, room in enumerate(session.rooms) if room
    }
    return len(places) > len(dict(places))


def _stops(scope: Scope) -> dict[int, list[int]]:
    """Numbers the stop of each group, by session."""
    by_room, stops = _goes_by_room(scope), {}
    numbers: dict[str | int, int] = {}
    for at in scope.sessions:
        session = scope.event.sessions[at]
        rooms = session.rooms if by_room and session.rooms else [""] * session.groups
        stops[at] = [numbers.setdefault(fold(r) or n, len(numbers)) for n, r in enumerate(rooms)]
    return stops


@lru_cache(maxsize=8)  # each swap by hand asks again
def _visits(scope: Scope) -> Visits:
    """Makes the rule's term: strictly in turn where that may be possible, or else a tour."""
    event, stops = scope.event, _stops(scope)
    if _may_be_in_turn(scope, stops):
        return Visits(scope.people, stops, in_turn=True)
    return tour(event, scope.people, stops, {}, _types(event), scope.past)


def _may_be_in_turn(scope: Scope, stops: Stops) -> bool:
    """Tells whether everyone might go in turn. It is false only if that is disproved.

    While no stop closes, going in turn gives each person their fewest repeats.
    """
    event, people, past = scope.event, scope.people, scope.past
    if past and any(early for person in people for _, early in _returns(person, stops, past)):
        return False
    days = list(stops)
    if days[0] >= len(past) and is_carousel(event, stops):
        return True
    closings = (n for n, (a, b) in enumerate(pairwise(days), 1) if {*stops[a]} - {*stops[b]})
    opening = next(closings, len(days))
    first_lap = min(opening, len(set(stops[days[0]])))
    starts = ({at: stops[at] for at in days[:length]} for length in sorted({first_lap, opening}))
    return not any(
        tour(event, people, start, {}, _types(event), past, may_sit_out=False).slack
        for start in starts
    )


def _types(event: Event) -> list[tuple[int, ...]]:
    everyone = people_by([person.type for person in event.people])
    return [everyone[kind] for kind in event.spread_types]


KIND = Rotate()

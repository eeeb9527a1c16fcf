"""A day's seats as variables: one for each person, session and place that they may take."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from boardmix.core.model.event import NOWHERE, Event
from boardmix.core.rules.shares import fair_range
from boardmix.core.search.exact.formula import ONE, ZERO, Formula, Variable, between
from boardmix.core.search.kernel.records import Array

Places = dict[int, Variable]  # by group, or NOWHERE for sitting out
Options = Mapping[int, Mapping[int, Sequence[int]]]  # by session and person, the places on offer


def places_in(event: Event, at: int) -> list[int]:
    """Lists a session's groups, and NOWHERE if some must sit it out."""
    groups = list(range(event.sessions[at].groups))
    return [*groups, NOWHERE] if event.sitting_out(at) else groups


def every_option(event: Event, movable: Array | None = None) -> Options:
    """Offers every place to everyone who is present, or to those marked by session and person."""
    options = {}
    for at, present in enumerate(event.present):
        people = [p for p in sorted(present) if movable is None or movable[at, p]]
        options[at] = dict.fromkeys(people, places_in(event, at))
    return options


class SeatModel:
    """Everyone present is in one place a session. All else is required by `requirements`.

    Those with `options` choose among them, and the others stay where `seats` has them.

    In the `giving_way` sessions sizes are ceilings, and quotas are shares of the actual sizes.
    Sessions whose sizes have already given way keep those that are `settled`.

    The people of each of the `pools` are only counted: the first of them stands for them all, with
    a number for each place. That suits people whom nothing but the sizes and quotas concern, and
    spares the solver from trying them in every order.
    """

    def __init__(
        self,
        event: Event,
        options: Options,
        seats: Array | None = None,
        *,
        giving_way: Iterable[int] = (),
        pools: Mapping[int, Sequence[Sequence[int]]] | None = None,
        formula: Formula | None = None,
        settled: Mapping[int, Sequence[int]] | None = None,
    ) -> None:
        self.event, self.formula = event, formula or Formula()
        self.places: list[dict[int, Places]] = []
        self._pools, self._settled = pools or {}, settled or {}
        for at, present in enumerate(event.present):
            row = seats[at].tolist() if seats is not None and at < len(seats) else None
            offered = options.get(at, {})
            pooled = self._pools.get(at, ())
            staying = sorted(present.difference(offered, *pooled))
            places = {person: {row[person]: ONE} for person in staying} if row else {}
            for person, some in offered.items():
                places[person] = self._choice(some, 1, row[person] if row else None)
            for pool in pooled:
                places[pool[0]] = self._choice(places_in(event, at), len(pool), None)
            self.places.append(places)
        self._is_even = {at: self.formula.variable() for at in giving_way}
        self._sizes: dict[tuple[int, int], list[Variable]] = {}
        self._meetings: dict[tuple[int, int, int], Variable] = {}

    def _choice(self, options: Sequence[int], people: int, guess: int | None) -> Places:
        if len(options) == 1 and people == 1:
            return {options[0]: ONE}
        places = {place: self.formula.variable(people) for place in options}
        self.formula.require(between(list(places.values()), people, people))
        if guess is not None:
            self.formula.guesses.update({v: int(place == guess) for place, v in places.items()})
        return places

    def place(self, at: int, person: int, place: int) -> Variable:
        """Gives the variable that is 1 when the person is in that group, or sits out."""
        return self.places[at].get(person, {}).get(place, ZERO)

    def by_place(self, at: int, people: Iterable[int]) -> defaultdict[int, list[Variable]]:
        """Gives, for each place, the variables whose sum is the number of these people in it."""
        found, places = defaultdict(list), self.places[at]
        for person in people:
            for place, variable in places.get(person, {}).items():
                found[place].append(variable)
        return found

    def by_group(self, at: int, people: Iterable[int]) -> defaultdict[int, list[Variable]]:
        """Is `by_place` without those who sit out."""
        found = self.by_place(at, people)
        found.pop(NOWHERE, None)
        return found

    def is_even(self, at: int) -> Variable:
        """Gives the variable that holds a session's groups to their even shares."""
        return self._is_even.get(at, ONE)

    def shares(self, at: int, total: int | None = None) -> list[tuple[int, int]]:
        """Gives the fewest and the most that each group holds of so many people, or of all."""
        if at not in self._settled:
            return list(zip(*fair_range(self.event, at, total), strict=True))
        everyone = len(self.event.present[at])
        people = everyone if total is None else total
        return [(people * n // everyone, -(-people * n // everyone)) for n in self._settled[at]]

    def size(self, at: int, place: int) -> list[Variable]:
        """Gives variables whose sum is the number of people in a place."""
        if (at, place) not in self._sizes:
            seated = self.by_place(at, self.places[at])
            for one in places_in(self.event, at):
                self._sizes[at, one] = seated[one]
                if at in self._is_even:  # every quota mentions it, so it gets one variable
                    size = self.formula.variable(len(self.event.present[at]))
                    limit = between([size, *seated[one]], 0, 0)
                    self.formula.require(limit._replace(weights=[-1] + [1] * len(seated[one])))
                    self._sizes[at, one] = [size]
        return self._sizes[at, place]

    def is_meeting(self, at: int, one: int, other: int) -> bool:
        """Tells whether the two share a group in that session whatever the solver does."""
        return self._known_meeting(at, one, other) == ONE

    def meeting(self, at: int, one: int, other: int) -> Variable:
        """Gives a variable that can be 1 only if the two share a group in that session."""
        key = at, min(one, other), max(one, other)
        if key not in self._meetings:
            self._meetings[key] = self._new_meeting(at, one, other)
        return self._meetings[key]

    def wanted_meetings(self, at: int) -> dict[int, dict[int, Variable]]:
        """Gives those that `meeting` was asked for in a session, by each of their two people."""
        found: dict[int, dict[int, Variable]] = defaultdict(dict)
        for (session, one, other), meeting in self._meetings.items():
            if session == at and meeting != ZERO:
                found[one][other] = found[other][one] = meeting
        return found

    def _new_meeting(self, at: int, one: int, other: int) -> Variable:
        if (known := self._known_meeting(at, one, other)) is not None:
            return known
        meeting = self.formula.variable()
        for first, second in ((one, other), (other, one)):
            for place, variable in self.places[at][first].items():
                beside = ZERO if place == NOWHERE else self.place(at, second, place)
                self.formula.require_any(~meeting, ~variable, beside)
        return meeting

    def sharing(self, at: int, one: int, other: int) -> Variable:
        """Gives a variable that must be 1 if the two share a group in that session."""
        if (known := self._known_meeting(at, one, other)) is not None:
            return known
        sharing = self.formula.variable()
        for place, variable in self.places[at][one].items():
            if place != NOWHERE:
                self.formula.require_any(sharing, ~variable, ~self.place(at, other, place))
        return sharing

    def _known_meeting(self, at: int, one: int, other: int) -> Variable | None:
        """Gives the meeting if it needs no variable of its own: one of the two has no choice."""
        ours, theirs = self.places[at].get(one), self.places[at].get(other)
        if not ours or not theirs:
            return ZERO
        if len(theirs) < len(ours):
            ours, theirs = theirs, ours
        if len(ours) > 1:
            return None
        [place] = ours
        return ZERO if place == NOWHERE else theirs.get(place, ZERO)

    def seating(self, values: Sequence[int], seats: Array | None = None) -> Array:
        """Reads a solution. Those who are not present stay as `seats` has them, or are nowhere."""
        shape = len(self.event.sessions), len(self.event.people)
        found = np.full(shape, NOWHERE, np.int64) if seats is None else seats.copy()
        for at, people in enumerate(self.places):
            pools = {pool[0]: list(pool) for pool in self._pools.get(at, ())}
            for person, places in people.items():
                taken = [place for place, seat in places.items() for _ in range(values[seat])]
                found[at, pools.get(person, [person])] = taken
        return found

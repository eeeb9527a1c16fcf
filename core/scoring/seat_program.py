"""People's choices as an integer program with a variable for each seat.

It knows the sizes, the types' quotas and turns at sitting out, and most of what names a group or
keeps people together or apart. Other rules can only make things worse, so what it proves is a bound
for every event, and the optimum for an event without rules.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from boardmix.core.model.event import NOWHERE, Event, Seating
from boardmix.core.rules.registry import binding_terms
from boardmix.core.rules.shares import most_turns_out, peers
from boardmix.core.rules.terms import Pairs
from boardmix.core.scoring.bonds import parties
from boardmix.core.scoring.choices import FREE, UNCHOSEN, Numbers, rankings_of
from boardmix.core.scoring.group_limits import GroupLimits
from boardmix.core.scoring.linear import EFFORT, Program
from boardmix.core.scoring.matrix import Sum, Watch
from boardmix.core.scoring.sitouts import least_twice_running
from boardmix.core.scoring.spreads import type_quota_by_session
from boardmix.core.scoring.unevenness import (
    allowed_groups,
)

OPEN = -2  # in a seating of fixed seats, one that is not
_ELSEWHERE = -2  # a place: any group, to be dealt out afterwards among people of one type

# Up to so many seats times groups, every seat of everyone who chose has a variable. Beyond it the
# unchosen ones are only counted, which leaves it to annealing to keep them from being repeats.
_MOST_SPELT_OUT = 12_000


def is_small(event: Event) -> bool:
    """Tells whether every seat of everyone who chose can have a variable of its own."""
    tables = rankings_of(event).ranks.values()
    return sum(int((table != FREE).sum()) for table in tables) <= _MOST_SPELT_OUT


class SeatProgram:
    """A variable for each person, session and place that it matters to tell apart."""

    def __init__(self, event: Event, fixed: Seating, homes: Seating | None, watch: Watch) -> None:
        self.program = Program(watch)
        self.floor: tuple[int, ...] = ()
        self.moves: dict[int, int] = {}
        self._event, self._rankings = event, rankings_of(event)
        self._places: dict[tuple[int, int], dict[int, int]] = {}  # by session and person
        self._dealt: dict[tuple[int, int], list[int]] = {}  # by session and type, one a group
        self._unchosen: dict[int, int] = {}
        self._ranks: dict[int, int] = {}
        self._repeats: dict[int, int] = {}
        self._limits = GroupLimits(self.program, event, is_tight=False)
        self._owned: dict[int, list[int]] = defaultdict(list)  # each person's priced variables
        quotas = type_quota_by_session(event)
        self._types = {at: quotas[at].codes(len(event.people)) for at in self._rankings.ranks}
        self._quotas = {at: len(quotas[at].sets) for at in self._rankings.ranks}

        self._is_spelt_out = len(self._rankings.ranks) > 1 and is_small(event)
        self._terms = binding_terms(event)
        for at in self._rankings.ranks:
            if not watch():
                return
            settled = fixed[at] if at < len(fixed) else (OPEN,) * len(event.people)
            self._add_session(at, settled, homes[at] if homes else None)
        self._add_once_a_day()
        if not fixed:
            self._add_fair_turns()

    def solve(self) -> None:
        """Minimises the shortfall and then the unevenness, and notes how far that is proved."""
        program = self.program
        if not program.watch():  # the model may lack sessions
            return
        if program.is_large:  # alone, the first has so many ties that it takes longest
            weight = len(self._places) * self._rankings.depth
            both = Counter(self._ranks)
            both.update(dict.fromkeys(self._unchosen, weight))
            stages: list[tuple[Sum, list[Sum]]] = [(both, [self._unchosen, self._ranks])]
        else:
            stages = [(terms, [terms]) for terms in (self._unchosen, self._ranks)]
        is_proved = True
        stages.append((self._repeats, [self._repeats]))
        for objective, parts in stages:
            if objective or not program.values:
                is_proved &= program.minimise(objective, EFFORT.on_proofs)
            if not program.values:
                return
            if is_proved:
                self.floor += tuple(map(program.value_of, parts))
        unevenness = self._limits.make_most_even()
        if is_proved and unevenness is not None:
            self.floor += (unevenness,)

    def _add_session(self, at: int, settled: Sequence[int], homes: Sequence[int] | None) -> None:
        """Adds a session's seats and limits. Only the `settled` seats that are OPEN can change."""
        event, people = self._event, sorted(self._event.present[at])
        movers = {person for person in people if settled[person] == OPEN}
        allowed = allowed_groups(event, self._terms, at)
        offers = {
            person: self._offer(at, person, allowed[person], homes[person] if homes else OPEN)
            if person in movers
            else [settled[person]]
            for person in people
        }
        # Those who must be together may part to sit out.
        bound = parties(event, self._terms, at) if movers and not event.sitting_out(at) else []
        for party in bound:
            shared = sorted({place for person in party.people for place in offers[person]})
            offers |= {person: shared for person in party.people if _ELSEWHERE in offers[person]}
        for person in people:
            self._add_seat(at, person, offers[person])
            if homes and homes[person] != OPEN and homes[person] in offers[person]:
                self.moves[self._places[at, person][homes[person]]] = -1
        if not movers:
            return
        self._add_groups(at)
        self._add_apart(at)
        for party in bound:
            self._add_together(at, sorted(party.people))
        if out := event.sitting_out(at):
            self.program.require(self._in_place(at, NOWHERE), out, out)

    def _add_together(self, at: int, party: Sequence[int]) -> None:
        """Requires a party's members to take the same place."""
        first = self._places[at, party[0]]
        for theirs in (self._places[at, person] for person in party[1:]):
            for place in sorted({*first, *theirs}):
                difference = {}
                if place in first:
                    difference[first[place]] = 1
                if place in theirs:
                    difference[theirs[place]] = -1
                self.program.require(difference, 0, 0)

    def _add_apart(self, at: int) -> None:
        """Allows a group one of each set that must be apart. Two lists are left to annealing."""
        for _, term in self._terms:
            if not isinstance(term, Pairs) or at not in term.sessions:
                continue
            if term.when != "share" or term.between:
                continue
            for people in term.sets:
                by_group: dict[int, dict[int, int]] = defaultdict(dict)
                for person in sorted(self._event.present[at].intersection(people)):
                    for place, variable in self._places[at, person].items():
                        by_group[place][variable] = 1
                for place, seated in by_group.items():
                    if place >= 0 and len(seated) > 1:
                        self.program.require(seated, highest=1)

    def _offer(self, at: int, person: int, allowed: Numbers, home: int) -> list[int]:
        """Lists the places to tell apart for someone who is free to move."""
        ranks = self._rankings.ranks[at][person, :-1]
        if not allowed.all() or (self._is_spelt_out and ranks[0] != FREE) or (ranks >= 0).all():
            places = np.flatnonzero(allowed).tolist()
        else:
            places = [*np.flatnonzero(ranks >= 0).tolist(), _ELSEWHERE]
            if home >= 0 and home not in places:
                places.append(home)
        return [*places, NOWHERE] if self._event.sitting_out(at) else places

    def _add_seat(self, at: int, person: int, offer: list[int]) -> None:
        """Requires a person to take one of the places on offer, and prices each."""
        program, ranks = self.program, self._rankings.ranks[at][person].tolist()
        places = {place: program.variable(owner=person) for place in offer}
        self._places[at, person] = places
        program.require(dict.fromkeys(places.values(), 1), 1, 1)
        for place, variable in places.items() if ranks[0] != FREE else ():
            rank = UNCHOSEN if place == _ELSEWHERE else ranks[place]
            if rank == UNCHOSEN:
                self._unchosen[variable] = 1
            elif rank > 0:
                self._ranks[variable] = rank
            self._owned[person].append(variable)

    def _add_once_a_day(self) -> None:
        """Counts a choice that is given again as unchosen, and not by its rank."""
        grants: dict[tuple[int, int], dict[int, list[int]]] = defaultdict(dict)
        for (at, person), places in self._places.items():
            for place, variable in places.items():
                if place >= 0 and (rank := int(self._rankings.ranks[at][person, place])) >= 0:
                    grants[person, rank].setdefault(at, []).append(variable)
        for (person, rank), by_session in grants.items():
            if len(by_session) == 1:
                continue
            terms = {variable: 1 for some in by_session.values() for variable in some}
            if any(_ELSEWHERE not in self._places[at, person] for at in by_session):
                again = self.program.variable(len(by_session) - 1, owner=person)
                terms[again] = -1
                self._unchosen[again], self._ranks[again], self._repeats[again] = 1, -rank, 1
                self._owned[person].append(again)
            self.program.require(terms, highest=1)

    def _in_place(self, at: int, place: int) -> dict[int, int]:
        """Gives the sum that counts the people in one place."""
        people = (self._places[at, person] for person in self._event.present[at])
        return {places[place]: 1 for places in people if place in places}

    def _add_groups(self, at: int) -> None:
        """Requires a session's sizes and its types' quotas."""
        event, program, types = self._event, self.program, self._types[at].tolist()
        groups = range(event.sessions[at].groups)
        members: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)  # by type and place
        totals: dict[int, int] = defaultdict(int)
        for person in sorted(event.present[at]):
            totals[types[person]] += 1
            for place, variable in self._places[at, person].items():
                members[types[person], place][variable] = 1
        for code in totals:
            if pool := members[code, _ELSEWHERE]:
                dealt = self._dealt[at, code] = [program.variable(len(pool)) for _ in groups]
                program.require(pool | dict.fromkeys(dealt, -1), 0, 0)
                for group in groups:
                    members[code, group][dealt[group]] = 1

        self._limits.add_session(at, members, totals, self._quotas[at])

    def _add_fair_turns(self) -> None:
        """Requires what `sitouts.unfair_turns` does, as far as it lies within these sessions."""
        event = self._event
        day = [at for at in self._rankings.ranks if event.sitting_out(at)]
        if len(day) < 2:
            return

        def turns(person: int, sessions: list[int]) -> dict[int, int]:
            attended = (at for at in sessions if person in event.present[at])
            return {self._places[at, person][NOWHERE]: 1 for at in attended}

        if len(day) == sum(1 for at in range(len(event.sessions)) if event.sitting_out(at)):
            for people in peers(event):
                fewest = self.program.variable(len(day))
                for person in people:
                    self.program.require(turns(person, day) | {fewest: -1}, 0, 1)
        else:
            for person, most in most_turns_out(event).items():
                self.program.require(turns(person, day), highest=most)
        for at in day:
            if at - 1 in day and not least_twice_running(event, at):
                for person in sorted(event.present[at]):
                    self.program.require(turns(person, [at - 1, at]), highest=1)

    def spread(self) -> dict[int, int]:
        """Gives `Rankings.squares` as a sum, adding to the program the variables that it takes."""
        costs: dict[int, int] = {}
        program, depth = self.program, self._rankings.depth
        for person, variables in self._owned.items():
            weights = {
                v: self._ranks.get(v, 0) + depth * self._unchosen.get(v, 0) for v in variables
            }
            if len(self._rankings.ranks) == 1:
                costs |= {variable: weight**2 for variable, weight in weights.items()}
            else:
                least, steps = program.in_steps(weights, depth * len(self._rankings.ranks), person)
                costs |= {step: 2 * n + 1 for n, step in enumerate(steps, least)}
        return costs

    def seating(self, rng: np.random.Generator) -> dict[int, Numbers]:
        """Reads the solution's seats, and draws lots for those that it only counted."""
        values = self.program.values
        seats = {at: np.full(len(self._event.people), NOWHERE) for at in self._rankings.ranks}
        for (at, person), places in self._places.items():
            seats[at][person] = next(place for place, v in places.items() if values[v])
        for (at, code), dealt in self._dealt.items():
            groups = np.repeat(np.arange(len(dealt)), [values[variable] for variable in dealt])
            is_waiting = (seats[at] == _ELSEWHERE) & (self._types[at] == code)
            seats[at][is_waiting] = rng.permutation(groups)
        return seats

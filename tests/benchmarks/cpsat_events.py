"""A CP-SAT model of any event: sizes, sit-outs, quotas, rules, hosts, wishes and averages.

It ranks plans as boardmix does, and is solved in stages, each hinted with the last: the musts,
then balance, wishes and averages, and only then the meetings, whose variables outnumber the rest.
"""

import math
import time
from collections import defaultdict
from itertools import combinations, product
from statistics import fmean, pstdev

from ortools.sat.python import cp_model

from boardmix.core import Settings
from boardmix.core.rules.shares import fair_range, peers
from boardmix.core.rules.terms import Count, Mean, Pairs, Seats, Spread, Visits
from boardmix.core.scoring.bonds import forced_meetings
from boardmix.core.scoring.guard import excess_price, guard_for
from boardmix.core.scoring.meetings import meeting_matrix
from boardmix.core.scoring.sitouts import least_twice_running
from boardmix.core.search.encoding.demands import demands

_WEIGHTS = {"balance": 1_000_000, "wish": 20_000, "average": 100}  # f / 0.4 weighs 1
_GUARD_WEIGHT = 1_000
_FIRST_STAGE = 0.25  # of the time, at most
_SCALE = 1_000  # an averaged column's σ, in whole numbers


def solve_event(event, seconds, seed):
    """The best seating found under the default goal, or None if none keeps the musts."""
    deadline, model = time.perf_counter() + seconds, EventModel(event)
    seats = model.solve(seconds, seed)
    if seats and model.penalties:
        model.minimize(sum(model.penalties))
        seats = model.solve(_FIRST_STAGE * (deadline - time.perf_counter()), seed) or seats
    if not seats:
        return None
    model.minimize(sum(model.penalties) + model.mixing(seats))
    return model.solve(deadline - time.perf_counter(), seed) or seats


class EventModel(cp_model.CpModel):
    """`sits[session][person]` has a Boolean a group, for those who are present."""

    def __init__(self, event):
        super().__init__()
        self.event, self.penalties, self.shared = event, [], {}
        self.sits = [
            {p: [self.new_bool_var("") for _ in range(session.groups)] for p in sorted(present)}
            for session, present in zip(event.sessions, event.present, strict=True)
        ]
        for at, seats in enumerate(self.sits):
            for theirs in seats.values():
                (self.add_at_most_one if event.sitting_out(at) else self.add_exactly_one)(theirs)
        self._post(Spread([range(len(event.people))], range(len(self.sits))), None)
        self._take_turns()
        for priority, term in demands(event):
            self._post(term, _WEIGHTS.get(priority))

    def solve(self, seconds, seed):
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(0, seconds)
        solver.parameters.random_seed = seed
        solver.parameters.num_workers = 8  # fewer would leave out its neighbourhood searches
        self.status = solver.solve(self)
        if self.status not in (cp_model.FEASIBLE, cp_model.OPTIMAL):
            return None
        self.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.add_hint(self.get_int_var_from_proto_index(index), value)
        rows = [[-1] * len(self.event.people) for _ in self.sits]
        for row, seats in zip(rows, self.sits, strict=True):
            for person, theirs in seats.items():
                row[person] = next((g for g, seat in enumerate(theirs) if solver.value(seat)), -1)
        return tuple(map(tuple, rows))

    def mixing(self, seats):
        """The guard and f / 0.4. A pair's cost is convex, so it is the highest of some lines."""
        event, day, costs = self.event, range(len(seats)), []
        guard, exempt = guard_for(event, Settings()), forced_meetings(event)
        earlier = meeting_matrix(event.history, len(event.people))
        for one, other in combinations(range(len(event.people)), 2):
            both = [at for at in day if one in self.sits[at] and other in self.sits[at]]
            met = [seats[at][one] == seats[at][other] >= 0 for at in both]
            times = sum(self._meet(at, one, other, it) for at, it in zip(both, met, strict=True))
            before, weight = int(earlier[one, other]), _GUARD_WEIGHT * ((one, other) not in exempt)
            table = [
                3 * (before + q == 0) + 2 * (before + q) ** 2 + weight * excess_price(q - guard)
                for q in range(len(both) + 1)
            ]
            costs.append(self.new_int_var(min(table), max(table), ""))
            self.add_hint(costs[-1], table[sum(met)])
            for q in range(len(both)):
                self.add(costs[-1] >= table[q] + (table[q + 1] - table[q]) * (times - q))
        return sum(costs)

    def _meet(self, at, one, other, hint=None):
        key = at, min(one, other), max(one, other)
        if key not in self.shared:
            meet = self.shared[key] = self.new_bool_var("")
            for mine, theirs in zip(self.sits[at][one], self.sits[at][other], strict=True):
                self.add_bool_or(~mine, ~theirs, meet)
                self.add_bool_or(~mine, theirs, ~meet)
            if self.event.sitting_out(at):
                self.add_bool_or(*self.sits[at][one], ~meet)
            if hint is not None:
                self.add_hint(meet, hint)
        return self.shared[key]

    def _count(self, at, people, group):
        return sum(self.sits[at][p][group] for p in people if p in self.sits[at])

    def _require(self, weight, *conditions):
        """All of them: always if there is no weight, and otherwise at that price."""
        constraints = [self.add(condition) for condition in conditions]
        if weight:
            kept = self.new_bool_var("")
            self.penalties.append(weight * (1 - kept))
            for constraint in constraints:
                constraint.only_enforce_if(kept)

    def _take_turns(self):
        event, day = self.event, range(len(self.sits))
        if not any(map(event.sitting_out, day)):
            return
        out = [{p: 1 - sum(theirs) for p, theirs in seats.items()} for seats in self.sits]
        for people in peers(event):
            fewest = self.new_int_var(0, len(day), "")
            for person in people:
                turns = sum(bench.get(person, 0) for bench in out)
                self.add_linear_constraint(turns - fewest, 0, 1)
        for at in day[1:]:
            again = {p: self.new_bool_var("") for p in out[at] if p in out[at - 1]}
            for person, twice in again.items():
                self.add(out[at][person] + out[at - 1][person] <= 1 + twice)
            self.add(sum(again.values()) <= least_twice_running(event, at))

    def _post(self, term, weight):
        match term:
            case Pairs():
                self._pairs(term, weight)
            case Seats():
                for (at, allowed), person in product(term.allowed.items(), term.people):
                    seats = enumerate(self.sits[at].get(person, ()))
                    self._require(weight, sum(it for g, it in seats if g not in allowed) == 0)
            case Spread():
                for at, people in product(term.sessions, term.sets):
                    ranges = fair_range(self.event, at, len(self.sits[at].keys() & people))
                    for group, (fewest, most) in enumerate(zip(*ranges, strict=True)):
                        count = self._count(at, people, group)
                        self._require(weight, count >= fewest, count <= most)
            case Count():
                for at, people in product(term.sessions, term.sets):
                    costs = [*term.costs, *[term.costs[-1]] * len(people)][: len(people) + 1]
                    free = cp_model.Domain.from_values([n for n, c in enumerate(costs) if not c])
                    for group in range(self.event.sessions[at].groups):
                        count = self.new_int_var_from_domain(free, "")
                        self._require(weight, self._count(at, people, group) == count)
            case Mean():
                for at in term.sessions:
                    self._mean(term.values, at, weight)
            case Visits():
                (self._in_turn if term.in_turn else self._tour)(term, weight)

    def _pairs(self, term, weight):
        if term.when == "never":
            for one, other in _pairs_of(term):
                both = (at for at in term.sessions if {one, other} <= self.sits[at].keys())
                self._require(weight, sum(self._meet(at, one, other) for at in both) >= 1)
            return
        for at in term.sessions:
            seats, groups = self.sits[at], range(self.event.sessions[at].groups)
            if term.when == "share" and not term.between:
                for people, group in product(term.sets, groups):
                    self._require(weight, self._count(at, people, group) <= 1)
                continue
            for one, other in (pair for pair in _pairs_of(term) if seats.keys() >= set(pair)):
                barred = seats[other]
                if term.when == "split":  # any other group, but sitting out is allowed
                    barred = [sum(barred) - seat for seat in barred]
                self._require(weight, *(seats[one][g] + barred[g] <= 1 for g in groups))

    def _mean(self, values, at, weight):
        known = {p: values[p] for p in self.sits[at] if values[p] is not None}
        if len(set(known.values())) < 2:
            return
        mean, unit = fmean(known.values()), pstdev(known.values()) / _SCALE
        for group, (fewest, most) in enumerate(zip(*fair_range(self.event, at), strict=True)):
            seats = {p: self.sits[at][p][group] for p in known}
            off = sum(round((known[p] - mean) / unit) * seat for p, seat in seats.items())
            reach = {size: int(_SCALE / 4 / math.sqrt(size or 1)) for size in (fewest, most)}
            limit = reach[most] * sum(seats.values())
            if len(known) == len(self.sits[at]):  # exact for either size
                step = most * reach[most] - fewest * reach[fewest]
                limit = fewest * reach[fewest] + step * (sum(seats.values()) - fewest)
            self._require(weight, off <= limit, -off <= limit)

    def _in_turn(self, term, weight):
        for person in term.people:
            visits = defaultdict(int)
            for at, stops in sorted(term.stops.items()):
                seats = list(zip(stops, self.sits[at].get(person, ()), strict=False))
                for (stop, seat), other in product(seats, set(stops)):
                    if other != stop:
                        self._require(weight, visits[stop] - visits[other] <= at * (1 - seat))
                for stop, seat in seats:
                    visits[stop] = visits[stop] + seat

    def _tour(self, term, weight):
        excesses = []
        for person, floor in zip(term.people, term.floors, strict=True):
            visits, repeats = defaultdict(list), []
            for at, stops in term.stops.items():
                for stop, seat in zip(stops, self.sits[at].get(person, ()), strict=False):
                    visits[stop].append(seat)
            for seats in visits.values():
                if not (floor or term.slack or weight):
                    self.add_at_most_one(seats)
                    continue
                repeats.append(self.new_int_var(0, math.comb(len(seats), 2), ""))
                for n in range(1, len(seats)):
                    self.add(repeats[-1] >= n * sum(seats) - math.comb(n + 1, 2))
            if repeats:
                excesses.append(self.new_int_var(0, len(self.sits) ** 2, ""))
                self.add(excesses[-1] >= sum(repeats) - floor)
        self._require(weight, sum(excesses) <= term.slack)


def _pairs_of(term):
    if term.when == "mix":
        return [pair for one, other in combinations(term.sets, 2) for pair in product(one, other)]
    pairs = [pair for people in term.sets for pair in combinations(people, 2)]
    if not term.between:
        return pairs
    one, other = map(set, term.between)
    return [(a, b) for a, b in pairs if (a in one and b in other) or (b in one and a in other)]
